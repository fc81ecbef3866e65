//! Sentences as runs of words, typed text and mathematics.

use crate::expr::Expr;
use crate::problem::Answer;
use crate::syntax::{Format, Style, latex_lines, write};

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

/// A message of ours, in which backticks enclose typed text.
pub(super) fn message(text: &str) -> Prose {
    let pieces = text.split('`').enumerate().filter(|(_, piece)| !piece.is_empty());
    let runs = |(i, piece): (usize, &str)| match i % 2 {
        0 => with_mathematics(piece),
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

/// Words, of which those are set as mathematics that can be nothing else, and short ones beside a
/// sign.
fn with_mathematics(text: &str) -> Prose {
    let words: Vec<&str> = text.split_inclusive(' ').collect();
    let core = |i: usize| words.get(i).map(|word| word.trim_end_matches([' ', ',', ';', '.', ':']));
    let is_sign = |i: usize| matches!(core(i), Some("+" | "-" | "=" | "<" | ">"));
    let runs = |(i, word): (usize, &&str)| {
        let core = core(i).unwrap_or_default();
        let is_math = matches!(core.as_bytes(), [b'b'..=b'z' | b'B'..=b'H' | b'J'..=b'Z'])
            || core.contains(['*', '^'])
            || core.find('(') == Some(1)
            || (i.saturating_sub(1)..=i + 1).any(is_sign);
        match is_math.then(|| spelled(core)).flatten() {
            Some(latex) => vec![Run::fixed(latex), word[core.len()..].into()],
            None => vec![(*word).into()],
        }
    };
    words.iter().enumerate().flat_map(runs).collect()
}

/// A short piece of plain notation in LaTeX, sign by sign; `None` if it holds a word of English.
fn spelled(plain: &str) -> Option<String> {
    let is_power = |(_, power): (&str, &str)| {
        let power = power.strip_prefix('-').unwrap_or(power);
        !power.is_empty() && power.bytes().all(|b| b.is_ascii_alphanumeric())
    };
    let is_plain = plain.bytes().all(|b| b.is_ascii_alphanumeric() || b"()+-=<>*/^.".contains(&b));
    (is_plain && (1..=32).contains(&plain.len()) && plain.split_once('^').is_none_or(is_power))
        .then_some(())?;
    let mut latex = String::new();
    for piece in plain.as_bytes().chunk_by(|a, b| a.is_ascii_lowercase() && b.is_ascii_lowercase())
    {
        match str::from_utf8(piece).ok()? {
            name @ ("exp" | "sin" | "cos" | "pi" | "omega") => latex.extend(["\\", name, " "]),
            name if name.len() > 1 => return None,
            "*" if plain.contains("**") => return None,
            "*" => latex.push_str(r"\,"),
            "^" => latex.push_str("^{"),
            other => latex.push_str(other),
        }
    }
    // Of two numbers side by side, the reader would make one.
    let joins = |x: &[u8]| x[0].is_ascii_digit() && x[1] == b'*' && x[2].is_ascii_digit();
    let is_clear = !plain.as_bytes().windows(3).any(joins)
        && !plain.starts_with(['^', '*'])
        && !plain.ends_with('*');
    is_clear.then(|| latex + if plain.contains('^') { "}" } else { "" })
}

/// The formula that prints as exactly this text, so that setting it cannot change its meaning.
pub(super) fn printed_formula(text: &str) -> Option<Run> {
    let formula: Expr = text.parse().ok()?;
    let style = Style { decimal: text.contains('.'), ..Style::default() };
    (write(&formula, Format::Plain, &style) == text)
        .then_some(Run::Math(Math::Formula(formula, style)))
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
