//! Sentences as runs of words, typed text and mathematics.

use crate::expr::Expr;
use crate::syntax::{Format, Style, latex_lines, write};

#[derive(Clone, Debug)]
pub(super) enum Math {
    /// LaTeX that is too short ever to be broken.
    Fixed(String),
    Formula(Expr, Style),
}

impl Math {
    pub(super) fn whole(&self) -> String {
        match self {
            Math::Fixed(latex) => latex.clone(),
            Math::Formula(formula, style) => write(formula, Format::Latex, style),
        }
    }

    /// In lines of at most `room` points in 10-point type.
    pub(super) fn lines(&self, room: f64) -> Vec<String> {
        match self {
            Math::Fixed(latex) => vec![latex.clone()],
            Math::Formula(formula, style) => latex_lines(formula, style, room),
        }
    }

    /// Whether it would be hard to read with the small fractions of running text.
    pub(super) fn is_large(&self) -> bool {
        matches!(self, Math::Formula(formula, _) if formula.weight() > 6)
    }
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

    pub(super) fn formula(formula: &Expr, style: Style) -> Run {
        Run::Math(Math::Formula(formula.clone(), style))
    }
}

impl From<&str> for Run {
    fn from(words: &str) -> Run {
        Run::Words(words.to_owned())
    }
}

pub(super) type Prose = Vec<Run>;

/// A message of ours, in which backticks enclose typed text.
pub(super) fn message(text: &str) -> Prose {
    let pieces = text.split('`').enumerate().filter(|(_, piece)| !piece.is_empty());
    let runs = |(i, piece): (usize, &str)| match i % 2 {
        0 => piece.split_inclusive(' ').flat_map(word).collect(),
        _ => vec![Run::Typed(piece.to_owned())],
    };
    joined(pieces.flat_map(runs))
}

/// A message that stands alone, with a capital and a full stop.
pub(super) fn sentence(text: &str) -> Prose {
    let mut runs = message(text);
    if let Some(Run::Words(words)) = runs.first_mut()
        && words.bytes().take_while(u8::is_ascii_lowercase).count() > 1
    {
        words[..1].make_ascii_uppercase();
    }
    if !text.ends_with(['.', '?', '!', ':']) {
        runs.push(".".into());
    }
    runs
}

/// A word with the space behind it; set as mathematics if it is in the plain notation.
fn word(word: &str) -> Prose {
    let core = word.trim_end_matches([' ', ',', ';', '.', ':']);
    let is_letter = matches!(core.as_bytes(), [b'b'..=b'z' | b'B'..=b'H' | b'J'..=b'Z']);
    let is_formula = is_letter || core.contains(['*', '^', '/', '(']) && core.len() < 200;
    match is_formula.then(|| printed_formula(core)).flatten() {
        Some(formula) => vec![formula, word[core.len()..].into()],
        None => vec![word.into()],
    }
}

/// The formula that prints as exactly this text, so that setting it cannot change its meaning.
pub(super) fn printed_formula(text: &str) -> Option<Run> {
    // Units such as `rad/s` are left as they are.
    let formula: Expr = text.parse().ok().filter(|_| !text.starts_with("rad"))?;
    let style = Style { decimal: text.contains('.'), ..Style::default() };
    (write(&formula, Format::Plain, &style) == text).then(|| Run::formula(&formula, style))
}

/// Neighbouring words as one run.
fn joined(runs: impl Iterator<Item = Run>) -> Prose {
    let mut prose = Prose::new();
    for run in runs {
        match (prose.last_mut(), run) {
            (Some(Run::Words(before)), Run::Words(words)) => before.push_str(&words),
            (_, run) => prose.push(run),
        }
    }
    prose
}

/// Several phrases with commas between them.
pub(super) fn listed(items: impl IntoIterator<Item = Prose>) -> Prose {
    items.into_iter().flat_map(|item| [vec![", ".into()], item]).flatten().skip(1).collect()
}
