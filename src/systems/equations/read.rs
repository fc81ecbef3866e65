//! Equations read together, so that a name that is a function in one is a function in all.

use std::collections::BTreeSet;
use std::ops::Range;

use super::Variables;
use crate::error::{Error, Result};
use crate::expr::{Expr, Func, Symbol};
use crate::problem::{Options, drop_repeats};
use crate::syntax::{Hints, read};

/// Reads equations and conditions for [`ode`](crate::ode). A text may hold several, separated by
/// commas or semicolons.
///
/// ```
/// let equations = heaviside::parse_equations(&["y'' + y = 0", "y(0) = 0, y'(0) = 1"])?;
/// assert_eq!(equations.len(), 3);
/// # Ok::<(), heaviside::Error>(())
/// ```
pub fn parse_equations(texts: &[&str]) -> Result<Vec<Expr>> {
    Options::new().parse_equations(texts)
}

impl Options {
    /// As [`parse_equations`], with the variable and the names of these options.
    pub fn parse_equations(&self, texts: &[&str]) -> Result<Vec<Expr>> {
        let readings = read_equations(texts, &self.hints(self.from));
        readings.map(|readings| readings.formulas).map_err(|(_, error)| error)
    }
}

/// Equations, and what was noticed in reading them.
#[derive(Clone, Debug, Default)]
pub(crate) struct Readings {
    pub(crate) formulas: Vec<Expr>,
    pub(crate) notes: Vec<crate::text::Text>,
    pub(crate) decimals: bool,
}

/// An error comes with the number of the text that its span points into.
pub(crate) fn read_equations(texts: &[&str], hints: &Hints) -> Result<Readings, (usize, Error)> {
    let pieces: Vec<(usize, usize, &str)> = (texts.iter().enumerate())
        .flat_map(|(i, text)| pieces(text).into_iter().map(move |at| (i, at.start, &text[at])))
        .collect();
    // A caller that expected a transfer function may have named its variable.
    let named = hints.variable.filter(|&name| name != Symbol::S);
    let mut hints = Hints { equation: true, variable: named, ..hints.clone() };
    let unnamed = Hints { functions: Vec::new(), ..hints.clone() };
    let alone = pieces.iter().filter_map(|(.., piece)| read(piece, &unnamed).ok());
    let alone: Vec<Expr> = alone.map(|reading| reading.formula).collect();
    if let Some(s) = super::algebra::variable(&alone).filter(|_| named.is_none()) {
        // Among transforms, `I` is a current.
        hints.names.push(Symbol::of("I"));
        hints.functions = alone.iter().flat_map(Expr::unknowns).map(|(name, ..)| name).collect();
        return read_all(&pieces, &Hints { variable: Some(s), ..hints });
    }
    let functions = alone.iter().flat_map(Expr::unknowns).map(|(name, ..)| name);
    hints.functions.extend(functions.chain(pieces.iter().filter_map(|(.., x)| given_a_value(x))));
    hints.variable = Some(Variables::of(&alone, hints.variable).time);
    let mut all = read_all(&pieces, &hints)?;
    let missing = missing_functions(&all.formulas, &hints);
    if !missing.is_empty() {
        hints.functions.extend(missing);
        all = read_all(&pieces, &hints)?;
    }
    if let Some((formulas, period)) = super::shifts::with_whole_indices(&all.formulas) {
        all.notes.push(text!("the samples are `{}` apart, and are counted by their index", period));
        return Ok(Readings { formulas, ..all });
    }
    if named.is_none() && hints.variable == Some(Symbol::T) && is_about_x(&all.formulas) {
        hints.variable = Some(Symbol::of("x"));
        let in_x = read_all(&pieces, &hints).ok();
        if let Some(mut in_x) = in_x.filter(|in_x| !in_x.formulas.iter().any(|x| x.has(Symbol::T)))
        {
            let mend = crate::text::Setting::From.with("t");
            in_x.notes.push(text!("`x` is taken as the variable; {} makes it a constant", mend));
            return Ok(in_x);
        }
    }
    Ok(all)
}

/// Plain names that have to be functions if there are to be as many as equations: `y` in
/// `x' = y, x + y = t`; and the output in `y = 2 x(t)`.
fn missing_functions(formulas: &[Expr], hints: &Hints) -> Vec<Symbol> {
    let time = hints.variable.unwrap_or(Symbol::T);
    let parts = formulas.iter().flat_map(|x| x.entries(Func::And));
    let equations: Vec<&Expr> = parts.filter(|x| x.has(time)).collect();
    let functions: BTreeSet<Symbol> =
        equations.iter().flat_map(|x| x.unknowns()).map(|(name, ..)| name).collect();
    let defined = equations.iter().filter_map(|x| x.arg_of(Func::Equal)?.as_sym());
    let defined = Vec::from_iter(defined);
    let mut names = Vec::new();
    for name in defined.iter().copied().chain(["y", "x", "z", "v", "w"].map(Symbol::of)) {
        let is_shared = equations.iter().filter(|x| x.has(name)).count() > 1;
        let is_needed = functions.len() + names.len() < equations.len();
        let is_output = defined.contains(&name) && (is_needed || name.name() == "y");
        if name != time && (is_shared && is_needed || is_output) && !names.contains(&name) {
            names.push(name);
        }
    }
    names
}

/// Whether a plain `x` is likelier the variable, as in `y'' + y = sin(x)`, than an input.
fn is_about_x(formulas: &[Expr]) -> bool {
    let x = Symbol::of("x");
    let is_curved = |side: &Expr| side.as_line(x).is_none();
    let fits = |formula: &Expr| !formula.has(Symbol::T) || formula.children().iter().any(is_curved);
    formulas.iter().any(|formula| formula.has(x)) && formulas.iter().any(fits)
}

/// Reads pieces, each given with the number of its text and its place there.
fn read_all(pieces: &[(usize, usize, &str)], hints: &Hints) -> Result<Readings, (usize, Error)> {
    let mut all = Readings::default();
    for &(i, start, piece) in pieces {
        let reading = read(piece, hints).map_err(|error| (i, error.shifted(start)))?;
        all.formulas.push(reading.formula);
        all.decimals |= reading.decimals;
        all.notes.extend(reading.notes.into_iter().map(Into::into));
    }
    drop_repeats(&mut all.notes);
    Ok(all)
}

/// The `q` of a condition such as `q(0) = 1`, which alone could be read as a product.
fn given_a_value(text: &str) -> Option<Symbol> {
    let (name, rest) = text.split_once('=')?.0.trim().split_once('(')?;
    let point = rest.strip_suffix(')')?;
    let is_number = point.chars().all(|c| c.is_ascii_digit() || "+-./^ ".contains(c));
    Symbol::new(name.trim_end_matches('\'')).filter(|_| is_number)
}

/// The stretches between those commas and semicolons outside brackets that have an equation on
/// either side.
fn pieces(text: &str) -> Vec<Range<usize>> {
    let (mut depth, mut cuts) = (0i64, Vec::new());
    for (i, c) in text.char_indices() {
        match c {
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth -= 1,
            '\\' if text[i..].starts_with(r"\begin") => depth += 1,
            '\\' if text[i..].starts_with(r"\end") => depth -= 1,
            ',' | ';' | '\n' if depth == 0 && !text[..i].ends_with('\\') => cuts.push(i),
            _ => {}
        }
    }
    cuts.push(text.len());
    let (mut pieces, mut start, mut from, mut has_equation) = (Vec::new(), 0, 0, false);
    for cut in cuts {
        let is_equation = text[from..cut].contains('=');
        if has_equation && is_equation {
            pieces.push(start..from - 1);
            start = from;
        }
        has_equation |= is_equation;
        from = cut + 1;
    }
    pieces.push(start..text.len());
    pieces
}
