//! Messages as typed text, so that a front end can typeset their formulas and name their options
//! in its own words.

use std::fmt;

use crate::expr::{Expr, Symbol};

/// A [`Text`] from a template with `{}` for each argument, which keeps its type.
///
/// In the template, backticks enclose what a user would type, and dollars fixed mathematics.
macro_rules! text {
    ($template:literal $(, $argument:expr)* $(,)?) => {{
        // The compiler counts the arguments.
        let _ = || format!($template $(, { let _ = stringify!($argument); "" })*);
        $crate::text::Text::fill($template, &[$(&$argument),*])
    }};
}

/// A message: words, formulas and the names of options. As a string, it has its formulas in the
/// plain notation and its options as the library's methods.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Text {
    spans: Vec<Span>,
    plain: String,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Span {
    /// Backticks enclose what a user would type; a pair may reach over several spans.
    Words(String),
    /// Short mathematics, whose words are in the plain notation and are set sign by sign.
    Math(Text),
    Formula(Expr),
    /// An option, with an example of its value.
    Setting(Setting, Option<String>),
}

/// How a front end writes an option, such as `let`, alone or with an example of its value.
pub type Wording = fn(option: &str, value: Option<&str>) -> String;

/// An option that a message points to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Setting {
    Assume,
    At,
    Details,
    For,
    From,
    Include,
    Length,
    Let,
    Limit,
    Rate,
    Region,
    To,
    TwoSided,
}

impl Setting {
    /// This option with an example of its value.
    pub(crate) fn with(self, value: impl fmt::Display) -> Text {
        Span::Setting(self, Some(value.to_string())).into()
    }

    fn name(self) -> String {
        match self {
            Setting::Region => "roc".into(),
            Setting::TwoSided => "two-sided".into(),
            _ => format!("{self:?}").to_lowercase(),
        }
    }

    fn as_method(self, value: Option<&str>) -> String {
        match (self, value) {
            (Setting::At, _) => "Evaluator".into(),
            (Setting::Details, _) => "Answer::details".into(),
            (Setting::For, _) => "Options::ode_for".into(),
            (Setting::TwoSided, _) => "Options::two_sided".into(),
            (Setting::Include, _) => "Circuit::from_bytes".into(),
            (Setting::Length, _) => "the argument `length`".into(),
            (Setting::Limit, _) => "Limits::with".into(),
            (Setting::Let, _) => match value.and_then(|value| value.split_once('=')) {
                Some((name, _)) => format!("Options::value({name:?}, ..)"),
                None => "Options::value".into(),
            },
            (Setting::Region, Some(value)) => format!("Options::region({value:?}.parse()?)"),
            (Setting::Region, None) => "Options::region".into(),
            (_, Some(value)) => format!("Options::{}({value:?})", self.name()),
            (_, None) => format!("Options::{}", self.name()),
        }
    }
}

/// What may stand for a `{}` in [`text!`].
pub(crate) trait Argument {
    fn spans(&self) -> Vec<Span>;
}

impl Text {
    pub(crate) fn fill(template: &str, arguments: &[&dyn Argument]) -> Text {
        let (mut spans, mut arguments) = (Vec::new(), arguments.iter());
        for (i, stretch) in template.split('$').enumerate() {
            let start = spans.len();
            for (k, words) in stretch.split("{}").enumerate() {
                if k > 0 {
                    spans.extend(arguments.next().into_iter().flat_map(|x| x.spans()));
                }
                spans.extend((!words.is_empty()).then(|| Span::Words(words.into())));
            }
            if i % 2 == 1 {
                let math = spans.drain(start..).collect();
                spans.push(Span::Math(math));
            }
        }
        spans.into_iter().collect()
    }

    pub(crate) fn as_str(&self) -> &str {
        &self.plain
    }

    /// Names the options in the words of a front end.
    pub(crate) fn reword(&mut self, wording: Wording) {
        let worded = |span| match span {
            Span::Setting(option, value) => Span::Words(wording(&option.name(), value.as_deref())),
            other => other,
        };
        if self.spans.iter().any(|span| matches!(span, Span::Setting(..))) {
            *self = self.spans.drain(..).map(worded).collect();
        }
    }

    /// The spans for typesetting, each with whether it stands in backticks. A formula that has a
    /// pair of them to itself is only being named, and so does not.
    pub(crate) fn runs(&self) -> Vec<(Span, bool)> {
        let mut stretches = vec![Vec::new()];
        for span in &self.spans {
            let pieces = match span {
                Span::Words(words) => words.split('`').map(|x| Span::Words(x.into())).collect(),
                other => vec![other.clone()],
            };
            for (i, piece) in pieces.into_iter().enumerate() {
                stretches.extend((i > 0).then(Vec::new));
                let last = stretches.len() - 1;
                stretches[last].extend(Some(piece).filter(|x| *x != Span::Words(String::new())));
            }
        }
        let runs = |(i, spans): (usize, Vec<Span>)| match spans[..] {
            [_, _, ..] | [Span::Words(_) | Span::Setting(..)] if i % 2 == 1 => {
                vec![(Span::Words(Text::from_iter(spans).plain), true)]
            }
            _ => spans.into_iter().map(|span| (span, false)).collect(),
        };
        stretches.into_iter().enumerate().flat_map(runs).collect()
    }
}

impl FromIterator<Span> for Text {
    fn from_iter<I: IntoIterator<Item = Span>>(spans: I) -> Text {
        let mut text = Text::default();
        for span in spans {
            text.plain += &span.to_string();
            match (text.spans.last_mut(), span) {
                (Some(Span::Words(before)), Span::Words(words)) => before.push_str(&words),
                (_, span) => text.spans.push(span),
            }
        }
        text
    }
}

impl fmt::Display for Span {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Span::Words(words) => words.fmt(f),
            Span::Math(math) => math.fmt(f),
            Span::Formula(formula) => formula.fmt(f),
            Span::Setting(setting, value) => setting.as_method(value.as_deref()).fmt(f),
        }
    }
}

impl fmt::Display for Text {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.plain)
    }
}

impl From<Span> for Text {
    fn from(span: Span) -> Text {
        Text { plain: span.to_string(), spans: vec![span] }
    }
}

impl<T: AsRef<str>> From<T> for Text {
    fn from(words: T) -> Text {
        Text { plain: words.as_ref().into(), spans: vec![Span::Words(words.as_ref().into())] }
    }
}

macro_rules! arguments {
    ($($($type:ty),* => $spans:expr;)*) => {$($(
        impl Argument for $type {
            fn spans(&self) -> Vec<Span> {
                let spans: fn(&$type) -> Vec<Span> = $spans;
                spans(self)
            }
        }
    )*)*};
}

arguments! {
    str, String, u32, u64, usize, i64 => |x| vec![Span::Words(x.to_string())];
    Expr => |x| vec![Span::Formula(x.clone())];
    Symbol => |&name| vec![Span::Formula(name.into())];
    Setting => |&setting| vec![Span::Setting(setting, None)];
    Text => |text| text.spans.clone();
}

impl<T: Argument + ?Sized> Argument for &T {
    fn spans(&self) -> Vec<Span> {
        (**self).spans()
    }
}
