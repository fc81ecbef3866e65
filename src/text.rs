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

/// A message: words, formulas and the names of options.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Text(Vec<Span>);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Span {
    /// Backticks enclose what a user would type; a pair may reach over several spans.
    Words(String),
    /// Short mathematics in the plain notation, which is set sign by sign.
    Math(String),
    Formula(Expr),
    /// An option, with an example of its value.
    Setting(Setting, Option<String>),
}

/// An option that a message points to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Setting {
    Assume,
    At,
    Details,
    For,
    From,
    Let,
    Region,
    To,
}

impl Setting {
    /// This option with an example of its value.
    pub(crate) fn with(self, value: impl fmt::Display) -> Text {
        Text(vec![Span::Setting(self, Some(value.to_string()))])
    }

    fn as_flag(self, value: Option<&str>) -> String {
        let name = if self == Setting::Region { "roc".into() } else { format!("{self:?}") };
        let flag = format!("--{}", name.to_lowercase());
        match (self, value) {
            (_, None) => flag,
            (Setting::Region, Some(value)) => format!("{flag}={value}"),
            (Setting::Let, Some(value)) => format!("{flag} '{value}'"),
            (_, Some(value)) => format!("{flag} {value}"),
        }
    }
}

/// What may stand for a `{}` in [`text!`].
pub(crate) trait Argument {
    fn spans(&self) -> Vec<Span>;
}

impl Text {
    pub(crate) fn fill(template: &str, arguments: &[&dyn Argument]) -> Text {
        let (mut text, mut arguments) = (Text::default(), arguments.iter());
        for (i, stretch) in template.split('$').enumerate() {
            let mut part = Text::default();
            for (k, words) in stretch.split("{}").enumerate() {
                if k > 0 {
                    part.0.extend(arguments.next().into_iter().flat_map(|x| x.spans()));
                }
                part.0.extend((!words.is_empty()).then(|| Span::Words(words.into())));
            }
            text.0.extend(if i % 2 == 0 { part.0 } else { vec![Span::Math(part.to_string())] });
        }
        text
    }
}

impl fmt::Display for Text {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|span| match span {
            Span::Words(words) | Span::Math(words) => f.write_str(words),
            Span::Formula(formula) => formula.fmt(f),
            Span::Setting(setting, value) => f.write_str(&setting.as_flag(value.as_deref())),
        })
    }
}

impl From<String> for Text {
    fn from(words: String) -> Text {
        Text(vec![Span::Words(words)])
    }
}

impl From<&str> for Text {
    fn from(words: &str) -> Text {
        words.to_owned().into()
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
    Text => |text| text.0.clone();
}

impl<T: Argument + ?Sized> Argument for &T {
    fn spans(&self) -> Vec<Span> {
        (**self).spans()
    }
}
