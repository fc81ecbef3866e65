//! Tokens to a tree, by recursive descent that never goes back.
//!
//! A doubtful reading is settled by a bounded look at the tokens ahead, so time stays linear.

mod arithmetic;
mod calculus;
mod calls;
mod conditions;
mod conventions;
mod foreign;
mod matrices;
mod names;
mod numbers;
mod periods;
mod phasors;
mod powers;
mod regions;
mod roles;
mod rows;
mod survey;
mod systems;

use std::borrow::Cow;
use std::cell::OnceCell;
use std::ops::Range;

use super::source::Source;
use super::token::{Bracket, Tok, Token};
use super::{Hints, Notes, Origin, Reading, StatedRegion};
use crate::error::{Error, Result};
use crate::expr::{Expr, Func, Symbol};
use crate::limits::{self, Limit};
use survey::Survey;

/// What the signs mean inside the brackets being read.
#[derive(Clone, Copy, Default)]
struct Mode {
    /// A comma parts entries, and is no decimal comma.
    listing: bool,
    spaces: Spaces,
    /// The `|` that are open.
    bars: u32,
    /// Right of a relation, where `||` is `or`.
    compared: bool,
}

/// Whether a space parts the entries of a row.
#[derive(Clone, Copy, Default, PartialEq)]
enum Spaces {
    #[default]
    Multiply,
    Part,
    /// In a row that has commas too.
    PartNumbers,
}

struct Resolver<'a> {
    tokens: &'a [Token<'a>],
    source: &'a Source<'a>,
    hints: &'a Hints,
    origin: OnceCell<Option<Origin>>,
    at: usize,
    /// Tokens from here on are out of sight.
    end: usize,
    mode: Mode,
    depth: u64,
    survey: Survey,
    /// The indices and variables of the sums and integrals being read.
    bound: Vec<Symbol>,
    /// The terms and factors of all the sums and products being read.
    stack: Vec<Expr>,
    notes: Notes,
    decimals: bool,
    region: Option<StatedRegion>,
    /// Whether a stated interval was made a period.
    is_extended: bool,
}

pub(super) fn resolve(
    tokens: &[Token],
    source: &Source,
    hints: &Hints,
    notes: Notes,
) -> Result<Reading> {
    let mut resolver = Resolver {
        tokens,
        source,
        hints,
        origin: OnceCell::new(),
        at: 0,
        end: tokens.len(),
        mode: Mode::default(),
        depth: 0,
        survey: Survey::default(),
        bound: Vec::new(),
        stack: Vec::with_capacity(16),
        notes,
        decimals: false,
        region: None,
        is_extended: false,
    };
    resolver.take_survey();
    resolver.survey.has_matrices = resolver.finds_matrices();
    let formula = resolver.within(0..tokens.len(), Mode::default(), Resolver::whole)?;
    let formula = resolver.valid(formula, 0)?;
    resolver.refuse_enclosed_matrix(&formula)?;
    resolver.refuse_unextended()?;
    let Resolver { notes, decimals, region, .. } = resolver;
    Ok(Reading { formula, notes: notes.0, decimals, comment: None, region })
}

fn is_condition(x: &Expr) -> bool {
    x.as_truth().is_some() || x.as_call().is_some_and(|(func, _)| func.is_condition())
}

fn is_list(x: &Expr) -> bool {
    x.args_of(Func::List).is_some()
}

impl<'a> Resolver<'a> {
    fn whole(&mut self) -> Result<Expr> {
        if let Some(matrix) = self.whole_matrix()? {
            return Ok(matrix);
        }
        let formula = self.cases()?;
        match formula.as_call() {
            Some((func, [body, variable, point]))
                if func.is_transform()
                    && point.as_sym().is_some()
                    && variable.as_sym() == self.hints.variable =>
            {
                self.notes
                    .add(format_args!("the `{}` around the formula is left out", func.name()));
                Ok(body.clone())
            }
            _ => Ok(formula),
        }
    }

    fn kind(&self, at: usize) -> Tok<'a> {
        if at < self.end { self.tokens[at].kind } else { Tok::End }
    }

    fn peek(&self) -> Tok<'a> {
        self.kind(self.at)
    }

    fn eat(&mut self, kind: Tok) -> bool {
        let found = self.peek() == kind;
        self.at += usize::from(found);
        found
    }

    fn spaced(&self, at: usize) -> bool {
        at < self.end && self.tokens[at].spaced
    }

    fn opens(&self, at: usize) -> bool {
        matches!(self.kind(at), Tok::Open(_))
    }

    /// The place after the token at `at`, or after the whole bracket that it opens.
    fn skip(&self, at: usize) -> usize {
        if self.opens(at) { self.tokens[at].partner + 1 } else { at + 1 }
    }

    /// The tokens inside the bracket that opens at `open`.
    fn inside(&self, open: usize) -> Range<usize> {
        open + 1..self.skip(open) - 1
    }

    /// The places in `range` that are in no inner bracket.
    fn level(&self, range: Range<usize>) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(range.start), |&at| Some(self.skip(at)))
            .take_while(move |&at| at < range.end)
    }

    /// The first comma that belongs to the bracket at `open`.
    fn comma(&self, open: usize) -> Option<usize> {
        self.level(self.inside(open)).find(|&at| self.kind(at) == Tok::Comma)
    }

    /// Whether a bracket that can hold arguments opens at `at`.
    fn opens_arguments(&self, at: usize) -> bool {
        matches!(self.kind(at), Tok::Open(bracket) if !matches!(bracket, Bracket::Fraction | Bracket::Matrix))
    }

    /// Reads exactly the tokens in `range`, and stops after them.
    fn within<T>(
        &mut self,
        range: Range<usize>,
        mode: Mode,
        read: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let outer = (self.end, self.mode);
        (self.at, self.end, self.mode) = (range.start, range.end, mode);
        let value = read(self)?;
        if self.at < self.end {
            return Err(self.unexpected());
        }
        (self.end, self.mode) = outer;
        Ok(value)
    }

    /// Reads what the bracket ahead holds, and passes it.
    fn bracketed<T>(&mut self, mode: Mode, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let value = self.within(self.inside(self.at), mode, read)?;
        self.at += 1;
        Ok(value)
    }

    /// Counts a level of nesting; every recursion that no bracket bounds passes through here.
    fn descend(&mut self) -> Result<()> {
        Limit::Depth.check(self.depth)?;
        self.depth += 1;
        limits::spend(1)
    }

    fn span(&self, range: Range<usize>) -> Range<usize> {
        let text_end = self.tokens.last().map_or(0, |last| last.end);
        let start = self.tokens.get(range.start).map_or(text_end, |first| first.start);
        let last = range.end.checked_sub(1).and_then(|at| self.tokens.get(at));
        start..last.map_or(text_end, |last| last.end).max(start)
    }

    fn quote(&self, range: Range<usize>) -> Cow<'a, str> {
        self.source.quote(self.span(range))
    }

    fn fault(&self, range: Range<usize>, message: impl AsRef<str>) -> Error {
        Error::input(message.as_ref()).at(self.span(range))
    }

    /// Notes how the tokens in `range` are read.
    fn note(&mut self, range: Range<usize>, reading: &str) {
        self.notes.add(format_args!("`{}` is read as {reading}", self.quote(range)));
    }

    /// The formula just read from token `from` on, or why it has no value.
    fn valid(&self, x: Expr, from: usize) -> Result<Expr> {
        x.checked().map_err(|error| error.at(self.span(from..self.at)))
    }

    /// An operand of arithmetic. A condition counts as 1 where it holds, as in MATLAB.
    fn quantity(&self, x: Expr, from: usize) -> Result<Expr> {
        if is_condition(&x) {
            return self.valid(Expr::call(Func::Piecewise, vec![Expr::one(), x]), from);
        }
        if is_list(&x) {
            return Err(self.fault(from..self.at, "a row or a matrix cannot be part of a formula"));
        }
        Ok(x)
    }

    /// The error for a token where a formula has to start.
    fn missing(&self) -> Error {
        let (sign, place) = match self.at.checked_sub(1).filter(|_| self.peek() == Tok::End) {
            Some(before) if self.opens(before) => return self.empty(before..self.at + 1),
            Some(before) => (before..self.at, "follow"),
            None => (self.at..self.at + 1, "come before"),
        };
        let message = format!("a formula has to {place} `{}`", self.quote(sign.clone()));
        self.fault(sign, message).help("add one, or remove this")
    }

    fn empty(&self, brackets: Range<usize>) -> Error {
        self.fault(brackets, "these brackets are empty").help("put a formula in them")
    }

    /// The error for a token that is left over after a formula.
    fn unexpected(&self) -> Error {
        let here = self.at..self.at + 1;
        let error = self.fault(here.clone(), format!("`{}` is out of place", self.quote(here)));
        error.help(match self.peek() {
            Tok::Comma | Tok::Semicolon => "give one formula at a time",
            Tok::Colon => "put `#` before a title or a remark",
            Tok::Underscore => "a subscript goes on a name, as in `w_n`",
            Tok::Text(_) => "only `tf` and `zpk` take arguments in quotes",
            Tok::Assign => "give the formula alone, or as `f(t) = ...`",
            _ => "remove it, or add what it belongs to",
        })
    }
}
