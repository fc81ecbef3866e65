//! The one error type.

use std::fmt;
use std::ops::Range;

use crate::expr::Question;
use crate::limits::Limit;
use crate::text::Text;

/// The result of any fallible call in this crate.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// The value of an `Option` or of a `Result<Option<_>>`; returns the error, or `Ok(None)`.
macro_rules! some {
    ($found:expr) => {
        match $crate::error::Maybe::into_result($found)? {
            Some(value) => value,
            None => return Ok(None),
        }
    };
}

/// What `some!` takes.
pub(crate) trait Maybe<T> {
    fn into_result(self) -> Result<Option<T>>;
}

impl<T> Maybe<T> for Option<T> {
    fn into_result(self) -> Result<Option<T>> {
        Ok(self)
    }
}

impl<T> Maybe<T> for Result<Option<T>> {
    fn into_result(self) -> Result<Option<T>> {
        self
    }
}

/// Why there is no answer.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The input is malformed, or is not a problem of the kind asked for.
    #[non_exhaustive]
    Input {
        /// What is wrong.
        message: String,
        /// The bytes of the input text at fault, where they are known.
        span: Option<Range<usize>>,
        /// How to mend it.
        help: Option<String>,
        #[doc(hidden)]
        typed: Box<Typed>,
    },
    /// The transform or limit provably does not exist.
    #[non_exhaustive]
    Diverges {
        /// The proof, in a sentence.
        reason: String,
        #[doc(hidden)]
        typed: Box<Typed>,
    },
    /// No closed form was found; one may still exist.
    #[non_exhaustive]
    Unknown {
        /// The stubborn part.
        reason: String,
        #[doc(hidden)]
        typed: Box<Typed>,
    },
    /// A limit of size, depth or work was passed.
    #[non_exhaustive]
    Limit {
        /// Which limit.
        limit: Limit,
        /// Its value at the time.
        value: u64,
    },
    /// The form of the answer depends on a sign that is open. The problem is then solved for each
    /// sign, so no public call returns this.
    #[doc(hidden)]
    #[non_exhaustive]
    Undecided(Question),
}

/// The message and the hint with their formulas. Outside the crate it has no name and no contents.
#[derive(Clone, PartialEq, Eq)]
pub struct Typed(pub(crate) Text, pub(crate) Option<Text>);

impl fmt::Debug for Typed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("..")
    }
}

impl Error {
    pub(crate) fn input(message: impl Into<Text>) -> Self {
        let typed = Box::new(Typed(message.into(), None));
        Error::Input { message: typed.0.to_string(), span: None, help: None, typed }
    }

    pub(crate) fn diverges(reason: impl Into<Text>) -> Self {
        let typed = Box::new(Typed(reason.into(), None));
        Error::Diverges { reason: typed.0.to_string(), typed }
    }

    pub(crate) fn unknown(reason: impl Into<Text>) -> Self {
        let typed = Box::new(Typed(reason.into(), None));
        Error::Unknown { reason: typed.0.to_string(), typed }
    }

    /// Points an input error at the bytes at fault.
    pub(crate) fn at(mut self, place: Range<usize>) -> Self {
        if let Error::Input { span, .. } = &mut self {
            *span = Some(place);
        }
        self
    }

    /// With the bytes at fault counted in another text.
    pub(crate) fn moved(mut self, change: &dyn Fn(Range<usize>) -> Range<usize>) -> Self {
        if let Error::Input { span, .. } = &mut self {
            *span = span.take().map(change);
        }
        self
    }

    pub(crate) fn shifted(self, by: usize) -> Self {
        self.moved(&|span| span.start + by..span.end + by)
    }

    /// An input error with another message, and with its hint and its place.
    pub(crate) fn reworded(mut self, change: impl FnOnce(Text) -> Text) -> Self {
        if let Error::Input { message, typed, .. } = &mut self {
            typed.0 = change(std::mem::take(&mut typed.0));
            *message = typed.0.to_string();
        }
        self
    }

    /// An input error that points at no bytes, as those were of a text that the user never saw.
    pub(crate) fn unplaced(mut self) -> Self {
        if let Error::Input { span, .. } = &mut self {
            *span = None;
        }
        self
    }

    /// Adds the hint to an input error.
    pub(crate) fn help(mut self, hint: impl Into<Text>) -> Self {
        if let Error::Input { help, typed, .. } = &mut self {
            *help = Some(typed.1.insert(hint.into()).to_string());
        }
        self
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Error::Input { message, help: Some(help), .. } => write!(f, "{message}; {help}"),
            Error::Input { message, .. } => f.write_str(message),
            Error::Diverges { reason, .. } | Error::Unknown { reason, .. } => f.write_str(reason),
            Error::Undecided(question) => question.unanswered().fmt(f),
            Error::Limit { limit, value } => {
                write!(f, "the `{}` limit of {value} {} was passed", limit.name(), limit.unit())
            }
        }
    }
}

impl std::error::Error for Error {}
