//! Readers: text to formulas.
//!
//! Unicode is spelt out in ASCII; one of two grammars, for typed formulas and for LaTeX, makes
//! tokens; runs of letters are split into names; and one resolver builds the tree. Each pass takes
//! linear time. `docs/notation.md` has the rules.

mod code;
mod encoding;
mod idioms;
mod label;
mod latex;
mod origin;
mod prose;
mod resolve;
mod row;
mod source;
#[cfg(test)]
mod tests;
mod token;
mod typed;
mod vocabulary;
mod words;

use std::fmt;
use std::str::FromStr;

pub(crate) use encoding::*;
pub(crate) use origin::Origin;
pub(crate) use row::read_row;

use crate::error::{Error, Result};
use crate::expr::{Expr, Symbol};
use crate::limits::{self, Limit};
use source::Source;

/// What the caller knows about the names in a formula.
#[derive(Clone, Debug, Default)]
pub(crate) struct Hints {
    /// The formula's own variable.
    pub variable: Option<Symbol>,
    /// Names given in options, which are never split into letters.
    pub names: Vec<Symbol>,
    /// Unknown functions, so that a bare `y` is `y(t)`.
    pub functions: Vec<Symbol>,
    /// Named results: `H` stands for its formula, and `H(2s)` for that at `2s`.
    pub definitions: Vec<(Symbol, Expr)>,
    /// Whether `f(t) = ...` is an equation, and not a formula with a label.
    pub equation: bool,
    /// Whether the variable takes whole values only.
    pub sequence: bool,
    /// Whether the variable may be negative.
    pub two_sided: bool,
    /// The program that the formula is known to come from.
    pub origin: Option<Origin>,
    /// How a formula that is stated on an interval goes on outside; without this, it is 0 there.
    pub extension: Option<Extension>,
}

/// How a formula on an interval is made periodic.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Extension {
    Repeated,
    /// Mirrored about 0 with this sign, and then repeated.
    Mirrored(i64),
}

impl Hints {
    fn all_names(&self) -> impl Iterator<Item = Symbol> {
        let defined = self.definitions.iter().map(|(name, _)| name);
        self.names.iter().chain(&self.functions).chain(&self.variable).chain(defined).copied()
    }
}

/// A formula, and what was noticed in reading it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Reading {
    pub formula: Expr,
    /// The readings that could surprise.
    pub notes: Vec<String>,
    /// Whether a number other than an exponent was written as a decimal.
    pub decimals: bool,
    /// What followed `#`.
    pub comment: Option<String>,
    pub region: Option<StatedRegion>,
}

/// A region of convergence that followed a transform.
#[derive(Clone, Debug)]
pub(crate) struct StatedRegion {
    pub text: String,
    /// The lower and the upper one.
    pub bounds: [Option<Expr>; 2],
    /// Whether it is `s > 0`, with no `Re`, as books on the one-sided transform write it.
    pub is_bare: bool,
}

/// Each note once, and no more than anyone would read.
#[derive(Default)]
struct Notes(Vec<String>);

impl Notes {
    fn add(&mut self, note: fmt::Arguments) {
        let note = (self.0.len() < 16).then(|| note.to_string());
        self.0.extend(note.filter(|note| !self.0.contains(note)));
    }
}

/// Reads a formula, a condition, an equation or a matrix in any of the notations.
pub(crate) fn read(text: &str, hints: &Hints) -> Result<Reading> {
    Limit::Input.check(text.len() as u64)?;
    let (code, comment) = label::without_comment(text);
    let in_text = |error: Error| error.shifted(code.start);
    let source = Source::new(&text[code.clone()]).map_err(in_text)?;
    let reading = limits::metered(|| read_source(&source, hints))
        .map_err(|error| in_text(error.moved(&|span| source.locate(span))))?;
    Ok(Reading { comment: comment.map(String::from), ..reading })
}

fn read_source(source: &Source, hints: &Hints) -> Result<Reading> {
    let (text, is_latex) = (source.text(), source.is_latex());
    let raw = if is_latex { latex::tokens(text)? } else { typed::tokens(text)? };
    let mut raw = label::trimmed(&raw);
    while let Some(length) = label::label_length(raw).filter(|_| !hints.equation) {
        raw = &raw[length + 1..];
    }
    if raw.is_empty() {
        return Err(Error::input("there is no formula").help("give one such as `t*exp(-2*t)`"));
    }
    let mut notes = Notes::default();
    let raw = idioms::rearranged(raw, source, hints, &mut notes);
    let mut tokens = words::split(&raw, source, hints, &mut notes)?;
    token::pair_brackets(&mut tokens, source)?;
    resolve::resolve(&tokens, source, hints, notes)
}

/// Reads any notation that the commands read.
///
/// ```
/// use heaviside::Expr;
/// let typed: Expr = "te^-2t".parse()?;
/// assert_eq!(typed, "t*exp(-2*t)".parse()?);
/// assert_eq!(typed, r"\frac{t}{e^{2t}}".parse()?);
/// # Ok::<(), heaviside::Error>(())
/// ```
impl FromStr for Expr {
    type Err = Error;

    fn from_str(text: &str) -> Result<Expr> {
        Ok(read(text, &Hints::default())?.formula)
    }
}
