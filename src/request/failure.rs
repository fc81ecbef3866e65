//! Why a request has no response.

use std::fmt;
use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;

use crate::error::Error;
use crate::report::json;
use crate::syntax::line_ends;
use crate::text::{Setting, Text, Wording};

pub(crate) type Outcome<T> = Result<T, Failure>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FailureKind {
    Usage,
    Input,
    Diverges,
    Unknown,
    Limit,
    Defect,
    #[cfg(feature = "cli")]
    Mismatch,
    File,
}

/// Why a [`Request`](crate::Request) is refused. It displays as the cause and how to mend it.
#[derive(Clone, Debug)]
pub struct Failure {
    pub(crate) kind: FailureKind,
    pub(crate) message: Text,
    pub(crate) help: Option<Box<Text>>,
    /// The text at fault, and the bytes of it.
    pub(crate) place: Option<(String, Range<usize>)>,
    /// The number of that text among the lines of a netlist.
    pub(crate) line: Option<usize>,
}

impl From<Error> for Failure {
    fn from(error: Error) -> Failure {
        match error {
            Error::Input { typed, .. } => {
                Failure { help: typed.1.map(Box::new), ..Failure::new(FailureKind::Input, typed.0) }
            }
            Error::Diverges { typed, .. } => Failure::new(FailureKind::Diverges, typed.0),
            Error::Undecided(question) => question.unanswered().into(),
            Error::Unknown { typed, .. } => Failure::new(FailureKind::Unknown, typed.0),
            Error::Limit { limit, value } => {
                let more =
                    Setting::Limit.with(format!("{}={}", limit.name(), value.saturating_mul(10)));
                Failure::new(FailureKind::Limit, error.to_string())
                    .help(text!("raise it with `{}`", more))
            }
        }
    }
}

/// Runs `work`, so that a defect that one problem meets does not cost the answers to the others.
pub(crate) fn guarded<T>(work: impl FnOnce() -> Outcome<T>) -> Outcome<T> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|_| Err(Failure::defect()))
}

impl Failure {
    pub(crate) fn new(kind: FailureKind, message: impl Into<Text>) -> Failure {
        Failure { kind, message: message.into(), help: None, place: None, line: None }
    }

    pub(crate) fn usage(message: impl Into<Text>) -> Failure {
        Failure::new(FailureKind::Usage, message)
    }

    /// `action` is "read" or "write".
    pub(crate) fn file(action: &str, path: &Path, error: &std::io::Error) -> Failure {
        let cause = error.to_string();
        let cause = cause.split(" (os error").next().unwrap_or_default().to_lowercase();
        Failure::new(FailureKind::File, format!("cannot {action} `{}`: {cause}", path.display()))
    }

    pub(crate) fn defect() -> Failure {
        Failure::new(FailureKind::Defect, "the program failed on this problem")
            .help("please report it, with the input")
    }

    /// An error in reading `text`, which its span refers to.
    pub(crate) fn in_text(error: Error, text: &str) -> Failure {
        let place = match &error {
            Error::Input { span: Some(span), .. } => Some((text.to_owned(), span.clone())),
            _ => None,
        };
        Failure { place, ..error.into() }
    }

    /// An error in a text of several lines, shown on the one that its span starts in.
    pub(super) fn in_lines(error: Error, text: &str) -> Failure {
        let Error::Input { span: Some(span), .. } = &error else { return error.into() };
        let before = text.get(..span.start).unwrap_or_default();
        let start = before.rfind(['\n', '\r']).map_or(0, |end| end + 1);
        let own = text[start..].split(['\n', '\r']).next().unwrap_or_default();
        Failure {
            line: Some(1 + line_ends(before)),
            ..Failure::in_text(error.moved(&|x| x.start - start..x.end - start), own)
        }
    }

    #[must_use]
    pub(crate) fn help(self, mend: impl Into<Text>) -> Failure {
        Failure { help: Some(Box::new(mend.into())), ..self }
    }

    #[must_use]
    pub(crate) fn worded(mut self, wording: Wording) -> Failure {
        self.message.reword(wording);
        self.help.iter_mut().for_each(|help| help.reword(wording));
        self
    }

    /// The bytes at fault, within a longer text.
    pub(crate) fn place_within(&self, whole: &str) -> Option<Range<usize>> {
        let (part, span) = self.place.as_ref()?;
        let start = whole.rfind(part.as_str())?;
        Some(start + span.start..start + span.end)
    }

    /// The message with its mend.
    pub(crate) fn sentence(&self) -> Text {
        self.help.iter().fold(self.message.clone(), |cause, help| text!("{}; {}", cause, **help))
    }

    /// One of `usage`, `input`, `diverges`, `unknown`, `limit`, `file` and `defect`.
    pub fn kind(&self) -> &'static str {
        match self.kind {
            FailureKind::Usage => "usage",
            FailureKind::Input => "input",
            FailureKind::Diverges => "diverges",
            FailureKind::Unknown => "unknown",
            FailureKind::Limit => "limit",
            FailureKind::Defect => "defect",
            #[cfg(feature = "cli")]
            FailureKind::Mismatch => "mismatch",
            FailureKind::File => "file",
        }
    }

    /// The input or the option at fault, and the bytes of it, where they are known.
    pub fn place(&self) -> Option<(&str, Range<usize>)> {
        let (text, span) = self.place.as_ref()?;
        let start = text.floor_char_boundary(span.start);
        Some((text, start..text.ceil_char_boundary(span.end.min(text.len())).max(start)))
    }

    /// The object that the commands print for it.
    pub fn json(&self) -> String {
        self.json_on(None)
    }

    pub(crate) fn json_on(&self, line: Option<usize>) -> String {
        let column = self.place().map(|(text, span)| text[..span.start].chars().count() + 1);
        let (kind, message) = (self.kind(), json::string(self.sentence().as_str()));
        let entry = |(key, place): (&str, Option<usize>)| Some(format!(r#","{key}":{}"#, place?));
        let places: String = [("line", line.or(self.line)), ("column", column)]
            .into_iter()
            .filter_map(entry)
            .collect();
        format!(r#"{{"error":{{"kind":"{kind}","message":{message}{places}}}}}"#)
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.sentence().fmt(f)
    }
}

impl std::error::Error for Failure {}
