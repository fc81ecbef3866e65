//! What went wrong, its exit code, and its message as text or JSON.

use std::ops::Range;
use std::path::Path;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

use super::output;
use super::task::Task;
use crate::error::Error;
use crate::report::screen::Json;

pub(super) type Outcome<T> = Result<T, Failure>;

/// The bytes of a long line that are shown on either side of the fault.
const CONTEXT: usize = 200;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    File,
    Usage,
    Input,
    Diverges,
    Unknown,
    Limit,
    Mismatch,
    Defect,
}

impl Kind {
    pub(super) fn exit_code(self) -> u8 {
        [1, 2, 2, 3, 4, 5, 6, 101][self as usize]
    }

    fn name(self) -> &'static str {
        ["file", "usage", "input", "diverges", "unknown", "limit", "mismatch", "defect"]
            [self as usize]
    }
}

#[derive(Clone, Debug)]
pub(super) struct Failure {
    pub(super) kind: Kind,
    message: String,
    help: Option<String>,
    /// The text at fault, and the bytes of it.
    place: Option<(String, Range<usize>)>,
}

impl From<Error> for Failure {
    fn from(error: Error) -> Failure {
        match error {
            Error::Input { message, help, .. } => {
                Failure { help, ..Failure::new(Kind::Input, message) }
            }
            Error::Diverges { reason, .. } => Failure::new(Kind::Diverges, reason),
            Error::Undecided(question) => question.unanswered().into(),
            Error::Unknown { reason, .. } => Failure::new(Kind::Unknown, reason),
            Error::Limit { limit, value } => Failure::new(Kind::Limit, error.to_string()).help(
                format!("raise it with `--limit {}={}`", limit.name(), value.saturating_mul(10)),
            ),
        }
    }
}

impl Failure {
    pub(super) fn new(kind: Kind, message: impl Into<String>) -> Failure {
        Failure { kind, message: message.into(), help: None, place: None }
    }

    pub(super) fn defect() -> Failure {
        Failure::new(Kind::Defect, "the program failed on this problem")
            .help("please report it, with the input")
    }

    /// `action` is "read" or "write".
    pub(super) fn file(action: &str, path: &Path, error: &std::io::Error) -> Failure {
        let cause = error.to_string();
        let cause = cause.split(" (os error").next().unwrap_or_default().to_lowercase();
        Failure::new(Kind::File, format!("cannot {action} `{}`: {cause}", path.display()))
    }

    /// An error in reading `text`, which its span refers to.
    pub(super) fn in_text(error: Error, text: &str) -> Failure {
        let place = match &error {
            Error::Input { span: Some(span), .. } => Some((text.to_owned(), span.clone())),
            _ => None,
        };
        Failure { place, ..error.into() }
    }

    /// An error in `part` of the value of an option, shown within the option as it was typed.
    pub(super) fn in_option(error: Error, name: &str, value: &str, part: &str) -> Failure {
        let mut failure = Failure::in_text(error, part);
        failure.place.get_or_insert_with(|| (part.to_owned(), 0..part.len()));
        let typed = format!("--{name} {value}");
        Failure { place: failure.place_within(&typed).map(|span| (typed, span)), ..failure }
    }

    #[must_use]
    pub(super) fn help(self, mend: impl Into<String>) -> Failure {
        Failure { help: Some(mend.into()), ..self }
    }

    fn place_within(&self, whole: &str) -> Option<Range<usize>> {
        let (part, span) = self.place.as_ref()?;
        let start = whole.rfind(part.as_str())?;
        Some(start + span.start..start + span.end)
    }

    /// The text to show, and the bytes to underline. A line of a file is always shown.
    fn excerpt<'a>(&'a self, task: Option<&'a Task>) -> Option<(&'a str, Range<usize>)> {
        let line = task.filter(|task| task.line.is_some()).map(|task| task.text);
        let in_line = line.and_then(|line| Some((line, self.place_within(line)?)));
        let own = self.place.as_ref().map(|(text, span)| (text.as_str(), span.clone()));
        let (text, span) = in_line.or(own).or(line.map(|line| (line, 0..line.len())))?;
        let start = text.floor_char_boundary(span.start);
        Some((text, start..text.ceil_char_boundary(span.end.min(text.len())).max(start)))
    }

    pub(super) fn text(&self, task: Option<&Task>) -> String {
        let line = task.and_then(|task| task.line);
        let title = match line {
            Some((_, number)) => format!("line {number}: {}", self.message),
            None => self.message.clone(),
        };
        let mut group = Group::with_title(Level::ERROR.primary_title(title));
        if let Some((text, span)) = self.excerpt(task).filter(|(text, _)| !text.is_empty()) {
            let from = text.floor_char_boundary(span.start.saturating_sub(CONTEXT));
            let to = text.floor_char_boundary(span.start + CONTEXT);
            let mark = AnnotationKind::Primary.span(span.start - from..span.end.min(to) - from);
            let snippet = Snippet::source(&text[from..to]).annotation(mark);
            group = group.element(match line {
                Some((file, number)) => snippet.line_start(number).path(file),
                None => snippet,
            });
        }
        let help =
            self.help.iter().map(|help| Group::with_title(Level::HELP.secondary_title(help)));

        let coloured = output::has_colour(&std::io::stderr());
        let renderer = if coloured { Renderer::styled() } else { Renderer::plain() };
        let columns = console::Term::stderr().size_checked().map_or(140, |(_, columns)| columns);
        let renderer = renderer.term_width(columns.max(40).into());
        [group].into_iter().chain(help).map(|group| renderer.render(&[group]) + "\n").collect()
    }

    /// The message with its mend.
    pub(super) fn sentence(&self) -> String {
        self.help.iter().fold(self.message.clone(), |message, help| format!("{message}; {help}"))
    }

    pub(super) fn write_json(&self, out: &mut String, task: Option<&Task>) {
        Json::line(out, |json| {
            json.key("error").object(|json| {
                json.key("kind").text(self.kind.name());
                json.key("message").text(&self.sentence());
                if let Some((_, number)) = task.and_then(|task| task.line) {
                    json.key("line").raw(number);
                }
                if let Some((text, span)) = self.place.as_ref().and(self.excerpt(task)) {
                    json.key("column").raw(text[..span.start].chars().count() + 1);
                }
            });
        });
    }
}
