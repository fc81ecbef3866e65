//! Rows and matrices, by MATLAB's rules, and the tuples that other programs put among arguments.

use super::{Mode, Resolver, Spaces, is_list};
use crate::error::Result;
use crate::expr::{Constant, Expr, Func};
use crate::syntax::read::token::{Bracket, Tok};

impl Resolver<'_> {
    /// The row or matrix that the whole input is, if it is one.
    pub(super) fn whole_matrix(&mut self) -> Result<Option<Expr>> {
        let Tok::Open(bracket) = self.peek() else { return Ok(None) };
        let end = self.skip(0);
        // MATLAB's `'` conjugates, and its `.'` does not.
        let dotted = self.kind(end) == Tok::Dot;
        let transposed = self.kind(end + usize::from(dotted)) == Tok::Prime(1);
        if end + usize::from(transposed) * (1 + usize::from(dotted)) < self.end {
            return Ok(None);
        }
        let listed = match bracket {
            Bracket::Curly => self.comma(0).is_some(),
            _ => matches!(bracket, Bracket::Square | Bracket::Matrix),
        };
        let is_case = |at| matches!(self.kind(at), Tok::Relation(_) | Tok::Assign | Tok::Case);
        if !listed || self.level(self.inside(0)).any(is_case) {
            return Ok(None);
        }
        let list = self.row()?;
        self.at = self.end;
        Ok(Some(match list.children() {
            [] => return Err(self.empty(0..end)),
            [only] if !is_list(only) && bracket == Bracket::Square => match transposed {
                true => only.derivative(self.survey.variable),
                false => only.clone(),
            },
            _ if transposed && dotted => transpose(&list),
            _ if transposed => transpose(&conjugate(&list)),
            _ => list,
        }))
    }

    /// The list in the bracket ahead; a list of rows if it has semicolons or holds lists.
    pub(super) fn row(&mut self) -> Result<Expr> {
        let from = self.at;
        let spaces = match self.peek() {
            Tok::Open(Bracket::Square) if self.comma(from).is_some() => Spaces::PartNumbers,
            Tok::Open(Bracket::Square) if !self.is_column(from) => Spaces::Part,
            _ => Spaces::Multiply,
        };
        if spaces == Spaces::Multiply && self.peek() == Tok::Open(Bracket::Square) {
            self.note(from..self.skip(from), "a column, with one entry in each row");
        }
        self.descend()?;
        let mut rows =
            self.bracketed(Mode { listing: true, spaces, ..Mode::default() }, Self::entries)?;
        self.depth -= 1;
        let list = match rows.len() {
            1 => Expr::list(rows.swap_remove(0)),
            _ => Expr::list(rows.into_iter().map(Expr::list)),
        };
        let length = |row: &Expr| row.args_of(Func::List).map(<[Expr]>::len);
        if list.children().windows(2).any(|pair| length(&pair[0]) != length(&pair[1])) {
            let error = self.fault(from..self.at, "the rows of this matrix differ in length");
            return Err(error.help("give each row the same number of entries"));
        }
        self.valid(list, from)
    }

    /// Whether a row of the matrix at `open` is one entry beyond doubt, so that each is.
    fn is_column(&self, open: usize) -> bool {
        let tokens = Vec::from_iter(self.level(self.inside(open)));
        let rows =
            tokens.split(|&at| self.kind(at) == Tok::Semicolon).filter(|row| !row.is_empty());
        let is_tight = |row: &[usize]| !row[1..].iter().any(|&at| self.spaced(at));
        let is_numbers = |row: &[usize]| {
            row.iter().all(|&at| matches!(self.kind(at), Tok::Number(_) | Tok::Minus))
        };
        let (tight, spaced): (Vec<_>, Vec<_>) = rows.partition(|row| is_tight(row));
        !tight.is_empty() && !spaced.is_empty() && !spaced.into_iter().any(is_numbers)
    }

    fn entries(&mut self) -> Result<Vec<Vec<Expr>>> {
        let (mut rows, mut row) = (Vec::new(), Vec::new());
        while self.peek() != Tok::End {
            let from = self.at;
            row.push(self.entry(false)?);
            if self.parts_constants() {
                let end =
                    if self.opens(self.at + 1) { self.skip(self.at + 1) } else { self.at + 1 };
                self.note(from..end, "two entries, as in MATLAB");
            }
            if self.eat(Tok::Semicolon) {
                rows.push(std::mem::take(&mut row));
            } else if !self.eat(Tok::Comma)
                && self.peek() != Tok::End
                && !self.parts_entries(self.at)
            {
                return Err(self.unexpected());
            }
        }
        if !row.is_empty() || rows.is_empty() {
            rows.push(row);
        }
        Ok(rows)
    }

    /// Whether a space parts two constants in a row that has commas too: `[1, 3 sqrt(2)]`.
    pub(super) fn parts_constants(&self) -> bool {
        let is_spaced = self.mode.spaces == Spaces::PartNumbers && self.spaced(self.at);
        let is_constant = match self.peek() {
            _ if !is_spaced || !matches!(self.kind(self.at - 1), Tok::Number(_)) => false,
            Tok::Function(..) if self.opens(self.at + 1) => {
                !self.inside(self.at + 1).take(32).any(|at| matches!(self.kind(at), Tok::Name(_)))
            }
            kind => matches!(kind, Tok::Const(_)),
        };
        let end = || if self.opens(self.at + 1) { self.skip(self.at + 1) } else { self.at + 1 };
        is_constant && !matches!(self.kind(end()), Tok::Name(_))
    }

    fn parts_entries(&self, at: usize) -> bool {
        self.mode.spaces != Spaces::Multiply && self.spaced(at)
    }

    /// An argument of a function that takes lists. These may be empty, and of any lengths.
    pub(super) fn parameters(&mut self) -> Result<Expr> {
        let (open, end) = (self.at, self.skip(self.at));
        let is_list = match self.peek() {
            Tok::Open(Bracket::Round) => self.comma(open).is_some() || end == open + 2,
            kind => matches!(kind, Tok::Open(Bracket::Square | Bracket::Curly | Bracket::Group)),
        };
        if !is_list || !matches!(self.kind(end), Tok::Comma | Tok::End) {
            return self.disjunction();
        }
        if end == open + 2 {
            self.at = end;
            return Ok(Expr::list([]));
        }
        if self.comma(open).is_none()
            && self.kind(open) == Tok::Open(Bracket::Square)
            && self.kind(open + 1) != Tok::Minus
            && self.level(self.inside(open)).all(|at| matches!(self.kind(at), Tok::Number(_)))
        {
            return self.row();
        }
        self.descend()?;
        let items = self.bracketed(Mode { listing: true, ..Mode::default() }, |resolver| {
            let mut items = vec![resolver.parameters()?];
            while resolver.eat(Tok::Comma) && resolver.peek() != Tok::End {
                items.push(resolver.parameters()?);
            }
            Ok(items)
        })?;
        self.depth -= 1;
        Ok(Expr::list(items))
    }

    /// An entry or an argument; a list if it is one bracket, round ones counting among `tuples`.
    pub(super) fn entry(&mut self, tuples: bool) -> Result<Expr> {
        let end = self.skip(self.at);
        let fills = match self.kind(end) {
            Tok::Comma | Tok::Semicolon | Tok::End => true,
            Tok::Open(_) => self.parts_entries(end),
            _ => false,
        };
        let listed = match self.peek() {
            _ if !fills => false,
            Tok::Open(Bracket::Square | Bracket::Curly | Bracket::Matrix) => true,
            Tok::Open(Bracket::Group) => self.comma(self.at).is_some(),
            Tok::Open(Bracket::Round) => tuples && self.comma(self.at).is_some(),
            _ => false,
        };
        if listed { self.row() } else { self.disjunction() }
    }
}

/// Parameters count as real.
pub(super) fn conjugate(x: &Expr) -> Expr {
    x.replace(&mut |part| part.is_const(Constant::J).then(|| -Expr::j()))
}

/// A row counts as a matrix of one row.
pub(super) fn transpose(matrix: &Expr) -> Expr {
    let is_row = matrix.children().iter().any(|entry| !is_list(entry));
    let rows = if is_row { std::slice::from_ref(matrix) } else { matrix.children() };
    let width = rows.first().map_or(0, |row| row.children().len());
    let column =
        |i: usize| Expr::list(rows.iter().filter_map(|row| row.children().get(i).cloned()));
    Expr::list((0..width).map(column))
}
