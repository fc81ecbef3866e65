//! Sentences as runs of words, typed text and mathematics.

use crate::expr::Expr;
use crate::problem::Answer;
use crate::syntax::{Format, Style, greek, latex_lines, write};
use crate::text::{Span, Text};

#[derive(Clone, Debug)]
pub(super) enum Math {
    /// LaTeX that is too short ever to be broken.
    Fixed(String),
    Formula(Expr, Style),
}

impl Math {
    /// A formula of an answer, ordered by whichever variable of the problem it holds.
    pub(super) fn of(formula: &Expr, answer: &Answer) -> Math {
        let variables =
            [Some(answer.problem.frequency), answer.variable, Some(answer.problem.time)];
        let variable = variables.into_iter().flatten().find(|&name| formula.has(name));
        let variable = variable.filter(|_| formula != answer.formula()).or(answer.variable);
        Math::Formula(formula.clone(), Style { variable, ..answer.style() })
    }

    pub(super) fn whole(&self) -> String {
        match self {
            Math::Fixed(latex) => latex.clone(),
            Math::Formula(formula, style) => airy(write(formula, Format::Latex, style)),
        }
    }

    /// In lines of at most `room` points in 10-point type.
    pub(super) fn lines(&self, room: f64) -> Vec<String> {
        match self {
            Math::Fixed(latex) => vec![latex.clone()],
            Math::Formula(formula, style) => {
                latex_lines(formula, style, room).into_iter().map(airy).collect()
            }
        }
    }
}

/// With room between rows that hold fractions, which would otherwise touch.
fn airy(latex: String) -> String {
    if latex.contains(r"\frac") { latex.replace(r" \\ ", r" \\[0.9ex] ") } else { latex }
}

#[derive(Clone, Debug)]
pub(super) enum Run {
    Words(String),
    /// What a user typed or would type.
    Typed(String),
    Math(Math),
}

impl Run {
    pub(super) fn fixed(latex: impl Into<String>) -> Run {
        Run::Math(Math::Fixed(latex.into()))
    }

    pub(super) fn formula(formula: &Expr, answer: &Answer) -> Run {
        Run::Math(Math::of(formula, answer))
    }
}

impl From<&str> for Run {
    fn from(words: &str) -> Run {
        Run::Words(words.to_owned())
    }
}

pub(super) type Prose = Vec<Run>;

/// A message, with its formulas in the style of the answer that it belongs to.
pub(super) fn message(text: &Text, answer: &Answer) -> Prose {
    let run = |run| match run {
        (typed, true) => Run::Typed(format!("{typed}")),
        (Span::Formula(formula), _) => Run::formula(&formula, answer),
        (Span::Math(math), _) => Run::fixed(typeset(&math, answer)),
        (words, _) => Run::Words(words.to_string()),
    };
    text.runs().into_iter().map(run).collect()
}

/// With a capital, unless it opens with a name of one letter.
pub(super) fn capitalised(mut prose: Prose) -> Prose {
    if let Some(Run::Words(words)) = prose.first_mut()
        && words.bytes().take_while(u8::is_ascii_lowercase).count() > 1
    {
        words[..1].make_ascii_uppercase();
    }
    prose
}

/// A message that stands alone, with a capital and a full stop.
pub(super) fn sentence(text: &Text) -> Prose {
    let stop = (!text.as_str().ends_with(['.', '?', '!', ':'])).then(|| ".".into());
    capitalised(message(text, &Answer::default())).into_iter().chain(stop).collect()
}

/// Fixed mathematics in LaTeX.
fn typeset(math: &Text, answer: &Answer) -> String {
    let number = math.as_str().split_once('e').filter(|_| math.as_str().parse::<f64>().is_ok());
    if let Some((digits, decade)) = number {
        return format!(r"{digits} \times 10^{{{decade}}}");
    }
    let piece = |(span, _)| match span {
        Span::Formula(formula) => format!("{{{}}}", Math::of(&formula, answer).whole()),
        signs => spelled(&signs.to_string()),
    };
    math.runs().into_iter().map(piece).collect()
}

/// The plain notation, sign by sign. An exponent is a name or a whole number.
fn spelled(plain: &str) -> String {
    let mut latex = String::new();
    let mut rest = plain;
    while let Some(first) = rest.chars().next() {
        let letters = rest.bytes().take_while(u8::is_ascii_alphabetic).count();
        let power = rest.bytes().enumerate().take_while(|&(i, b)| {
            first == '^' && (i == 0 || b.is_ascii_alphanumeric() || (i, b) == (1, b'-'))
        });
        let piece;
        (piece, rest) = rest.split_at(letters.max(power.count()).max(first.len_utf8()));
        latex += &match piece {
            "*" => r"\,".to_owned(),
            "inf" => r"\infty ".to_owned(),
            _ if first == '^' && piece.len() > 1 => format!("^{{{}}}", &piece[1..]),
            _ if letters < 2 || piece.bytes().skip(1).any(|b| b.is_ascii_uppercase()) => {
                piece.to_owned()
            }
            _ if greek(piece).is_some() => format!(r"\{piece} "),
            _ => format!(r"\operatorname{{{piece}}}"),
        };
    }
    latex
}

/// Several phrases with commas between them.
pub(super) fn listed(items: impl IntoIterator<Item = Prose>) -> Prose {
    items.into_iter().flat_map(|item| [vec![", ".into()], item]).flatten().skip(1).collect()
}
