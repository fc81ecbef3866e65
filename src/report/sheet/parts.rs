//! The parts of a sheet, which know no medium.

use super::prose::{Math, Prose, listed};
use crate::expr::{Expr, Func};
use crate::problem::Answer;
use crate::syntax::{is_matrix, latex_width};

pub(super) enum Part {
    /// The heading of a problem.
    Problem(String),
    Section(&'static str),
    Case(Prose),
    Step(usize, Prose),
    Paragraph(Prose),
    Labelled(Prose, Prose),
    Display(Vec<Chain>),
    /// The result, to be boxed.
    Result(Vec<Chain>),
    Table(Table),
    Note(Prose, Prose),
    Failure(Prose),
}

/// `a = b = c`, or a statement alone.
#[derive(Clone)]
pub(super) struct Chain {
    pub(super) first: Math,
    /// Each further side behind its sign.
    pub(super) rest: Vec<(&'static str, Math)>,
}

impl Chain {
    pub(super) fn of(first: Math, rest: impl IntoIterator<Item = Math>) -> Chain {
        Chain { first, rest: rest.into_iter().map(|side| ("=", side)).collect() }
    }

    pub(super) fn named(name: Option<Math>, sign: &'static str, value: Math) -> Chain {
        match name {
            Some(first) => Chain { first, rest: vec![(sign, value)] },
            None => Chain::of(value, []),
        }
    }

    /// Formulas of an answer that are all equal.
    pub(super) fn equal<'a>(
        sides: impl IntoIterator<Item = &'a Expr>,
        answer: &Answer,
    ) -> Option<Chain> {
        let mut sides = sides.into_iter().map(|x| Math::of(x, answer));
        Some(Chain::of(sides.next()?, sides))
    }

    /// This chain; or one for each entry, if it states a matrix that is wider than `room`.
    pub(super) fn by_entries(&self, room: f64) -> Vec<Chain> {
        let (name, last) = match &self.rest[..] {
            [] => (r"\text{entry}".to_owned(), &self.first),
            [(_, last)] => (format!("[{}]", self.first.whole()), last),
            _ => return vec![self.clone()],
        };
        let Math::Formula(matrix, style) = last else { return vec![self.clone()] };
        let rows = matrix.args_of(Func::List).unwrap_or_default();
        let is_wide =
            || latex_width(&name) <= 0.2 * room && latex_width(&last.whole()) >= 0.8 * room;
        if !(is_matrix(rows) && is_wide()) {
            return vec![self.clone()];
        }
        let mut chains = Vec::new();
        for (row, i) in rows.iter().zip(1..) {
            for (entry, k) in row.children().iter().zip(1..) {
                let name = Math::Fixed(format!("{name}_{{{i},{k}}}"));
                chains.push(Chain::of(name, [Math::Formula(entry.clone(), *style)]));
            }
        }
        chains
    }
}

/// A table without heads has the names of its rows in its first column.
pub(super) struct Table {
    pub(super) heads: Vec<Prose>,
    pub(super) rows: Vec<Vec<Prose>>,
}

impl Table {
    /// Each row as a line of text, for a table that is too wide.
    pub(super) fn as_lines(&self) -> impl Iterator<Item = Prose> {
        self.rows.iter().map(|row| match row.split_first() {
            Some((name, cells)) if self.heads.is_empty() => {
                let cells = cells.iter().filter(|cell| !cell.is_empty()).cloned();
                [name.clone(), vec![": ".into()], listed(cells)].concat()
            }
            _ => {
                let filled = self.heads.iter().zip(row).filter(|(_, cell)| !cell.is_empty());
                listed(filled.map(|(head, cell)| [head, &[": ".into()][..], cell].concat()))
            }
        })
    }
}
