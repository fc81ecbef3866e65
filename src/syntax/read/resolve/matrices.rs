//! Arithmetic with matrices. The tree has no product whose order counts, so it is carried out as it
//! is read.

use super::conventions::Call;
use super::rows::{conjugate, transpose};
use super::{Resolver, is_list};
use crate::error::{Error, Result};
use crate::expr::{Expr, Facts, Func, Matrix, Symbol};
use crate::limits::Limit;
use crate::syntax::read::token::{Bracket, Tok};
use crate::syntax::read::vocabulary::Callee;

fn shape(matrix: &Matrix) -> String {
    format!("{} by {}", matrix.height(), matrix.width())
}

impl Resolver<'_> {
    /// Whether some bracket can only be a matrix, so that all square ones are rows.
    pub(super) fn finds_matrices(&self) -> bool {
        let square = Tok::Open(Bracket::Square);
        (0..self.end).any(|at| match self.kind(at) {
            Tok::Open(Bracket::Matrix) | Tok::Function(Callee::Matrix, _) => true,
            Tok::Open(Bracket::Square) => {
                let kinds = || self.level(self.inside(at)).map(|at| self.kind(at));
                let is_case = |kind| matches!(kind, Tok::Relation(_) | Tok::Assign | Tok::Case);
                let is_nested = kinds().take(3).eq([square, Tok::Comma, square]);
                (is_nested || kinds().any(|kind| kind == Tok::Semicolon)) && !kinds().any(is_case)
            }
            _ => false,
        })
    }

    /// Whether `x` is a matrix that may be calculated with.
    pub(super) fn is_matrix(&self, x: &Expr) -> bool {
        self.survey.has_matrices && is_list(x)
    }

    /// Refuses a matrix that has ended up under a function or a root.
    pub(super) fn refuse_enclosed_matrix(&self, x: &Expr) -> Result<()> {
        let encloses = |part: &Expr| !is_list(part) && part.operands().any(is_list);
        if self.survey.has_matrices && x.any(&encloses) {
            let error = self.fault(0..self.end, "a function of a matrix is not read");
            return Err(error.help("`state` gives the exponential of a matrix"));
        }
        Ok(())
    }

    fn matrix_fault(&self, from: usize, message: impl AsRef<str>) -> Error {
        self.fault(from..self.at, message)
    }

    fn matrix(&self, x: &Expr, from: usize) -> Result<Matrix> {
        Matrix::read(x).ok_or_else(|| self.matrix_fault(from, "this is not a matrix"))
    }

    fn square(&self, x: &Expr, from: usize) -> Result<Matrix> {
        let matrix = self.matrix(x, from)?;
        if matrix.height() != matrix.width() {
            let message = format!("this needs a square matrix, not one of {}", shape(&matrix));
            return Err(self.matrix_fault(from, message));
        }
        Ok(matrix)
    }

    pub(super) fn matrix_sum(&self, terms: &[Expr], from: usize) -> Result<Expr> {
        if !terms.iter().all(is_list) {
            let error = self.matrix_fault(from, "a number cannot be added to a matrix");
            return Err(error.help("the unit matrix of 2 by 2 is `eye(2)`"));
        }
        let mut sum = self.matrix(&terms[0], from)?;
        for term in &terms[1..] {
            let term = self.matrix(term, from)?;
            if shape(&term) != shape(&sum) {
                let (one, other) = (shape(&sum), shape(&term));
                let message = format!("matrices of {one} and of {other} cannot be added");
                return Err(self.matrix_fault(from, message));
            }
            sum = sum.plus(&term);
        }
        self.valid(sum.formula(), from)
    }

    pub(super) fn matrix_product(&self, factors: Vec<Expr>, from: usize) -> Result<Expr> {
        let (matrices, numbers): (Vec<_>, Vec<_>) = factors.into_iter().partition(is_list);
        let (mut product, scale) = (self.matrix(&matrices[0], from)?, Expr::product(numbers));
        for factor in &matrices[1..] {
            let factor = self.matrix(factor, from)?;
            if product.width() != factor.height() {
                let (one, other) = (shape(&product), shape(&factor));
                let message = format!("a matrix of {one} cannot be multiplied by one of {other}");
                return Err(self.matrix_fault(from, message));
            }
            product = product.times(&factor)?;
        }
        self.valid(product.try_map(|x| Ok(x * &scale))?.scalar_or_formula(), from)
    }

    /// A power or a transposition.
    pub(super) fn matrix_postfix(&mut self, x: &Expr, from: usize) -> Result<Expr> {
        let mark = self.peek();
        self.at += 1;
        let exponent = match mark {
            Tok::Prime(1) => return Ok(transpose(&conjugate(x))),
            Tok::Caret if self.quote(self.at - 1..self.at) != ".^" => self.script()?,
            _ => return Err(self.matrix_fault(from, "this is not read behind a matrix")),
        };
        if exponent.as_sym() == Some(Symbol::of("T")) {
            return Ok(transpose(x));
        }
        let Some(count) = exponent.as_int() else {
            let error = self.matrix_fault(from, "the power of a matrix has to be a whole number");
            return Err(error.help("`state --from n` gives its nth power"));
        };
        Limit::Degree.check(count.unsigned_abs())?;
        let base = if count < 0 { self.inverse(x, from)? } else { self.square(x, from)? };
        let next = |power: Matrix, _| power.times(&base)?.try_map(Expr::together);
        let power = (0..count.abs()).try_fold(Matrix::identity(base.height()), next)?;
        self.valid(power.formula(), from)
    }

    fn inverse(&self, x: &Expr, from: usize) -> Result<Matrix> {
        let found = self.square(x, from)?.inverse(&Facts::default())?;
        let singular =
            || self.matrix_fault(from, "this matrix has no inverse: its determinant is 0");
        Ok(found.ok_or_else(singular)?.0)
    }

    pub(super) fn matrix_call(&self, call: &Call) -> Result<Expr> {
        let (x, from) = (&call.args[0], call.from);
        Ok(match call.word.to_ascii_lowercase().trim_start_matches('\\') {
            "eye" => {
                let size = x.as_count().filter(|&size| size > 0);
                let size = size.ok_or_else(|| self.matrix_fault(from, "`eye` takes a size"))?;
                Limit::Size.check(u64::from(size).pow(2))?;
                Matrix::identity(size as usize).scalar_or_formula()
            }
            "inv" => self.inverse(x, from)?.scalar_or_formula(),
            "transpose" => self.matrix(x, from)?.transposed().scalar_or_formula(),
            "trace" => {
                let rows = self.square(x, from)?.0;
                Expr::sum(rows.into_iter().enumerate().map(|(i, mut row)| row.swap_remove(i)))
            }
            _ => self.square(x, from)?.determinant(&Facts::default())?,
        })
    }
}

/// A row of one entry is that entry.
pub(super) fn unwrapped(row: Expr) -> Expr {
    match row.args_of(Func::List) {
        Some([only]) if !is_list(only) => only.clone(),
        _ => row,
    }
}
