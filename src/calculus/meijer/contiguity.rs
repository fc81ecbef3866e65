//! A G-function from one whose parameters differ by whole numbers, by the differential operators
//! that move one parameter and their inverses modulo the differential equation (Roach's method).

use super::function::{AN, AP, BM, BQ, Meijer};
use crate::error::Result;
use crate::expr::{Expr, Symbol};

/// It stands for the argument.
pub(super) const Z: Symbol = Symbol::of("_z");
const THETA: Symbol = Symbol::of("_theta");

/// The weights of the derivatives of the base function with respect to `log(z)`.
type Weights = Vec<Expr>;

impl Meijer {
    /// The sides of its equation, as polynomials in the derivative: that of the a and that of the b.
    fn operators(&self) -> [Expr; 2] {
        let (theta, rows) = (Expr::sym(THETA), &self.rows);
        let sign = Expr::int(-1).powi((rows[AP].len() + rows[BM].len()) as i64);
        let upper = Expr::product(rows[..BM].iter().flatten().map(|a| &theta - a + 1));
        [
            sign * Expr::sym(Z) * upper,
            Expr::product(rows[BM..].iter().flatten().map(|b| &theta - b)),
        ]
    }

    /// `operator` on a combination of the derivatives of this function.
    fn applied(&self, operator: &Expr, weights: &Weights) -> Result<Option<Weights>> {
        let [upper, lower] = self.operators();
        let equation = some!((upper - lower).as_polynomial(THETA));
        let (top, equation) = some!(equation.split_last());
        let (mut power, mut total) = (weights.clone(), vec![Expr::zero(); equation.len()]);
        power.resize(equation.len(), Expr::zero());
        for (order, coefficient) in some!(operator.as_polynomial(THETA)).iter().enumerate() {
            if order > 0 {
                let carried = some!(power.last()) / top;
                let below = [Expr::zero()].into_iter().chain(power.clone());
                let next = power.iter().zip(below).zip(equation).map(|((own, below), weight)| {
                    (Expr::sym(Z) * own.derivative(Z) + below - &carried * weight).together()
                });
                power = next.collect::<Result<_>>()?;
            }
            let sums = total.iter().zip(&power).map(|(sum, x)| (sum + coefficient * x).together());
            total = sums.collect::<Result<_>>()?;
        }
        Ok(Some(total))
    }

    /// The operator that moves one parameter by `step`; `None` if two poles would meet.
    fn operator(&self, row: usize, place: usize, step: i64) -> Result<Option<Expr>> {
        let (theta, is_upper) = (Expr::sym(THETA), row < BM);
        let sign = if row == AN || row == BQ { 1 } else { -1 };
        let root = &self.rows[row][place] - i64::from(step < 0);
        if is_upper == (step < 0) {
            return Ok(Some(sign * (theta - root)));
        }
        let mut moved = self.clone();
        moved.rows[row][place] = &self.rows[row][place] + step;
        let [upper, lower] = moved.operators();
        let difference = upper - lower;
        let remainder = difference.subs(THETA, &root).expand()?;
        let quotient = ((difference - &remainder) / (theta - root)).together()?;
        Ok((!remainder.is_zero()).then(|| -sign * quotient / remainder))
    }

    /// The function with `offsets` added to its parameters, from the `formula` of this one in [`Z`].
    pub(super) fn moved(&self, offsets: &[Vec<i64>; 4], formula: &Expr) -> Result<Option<Expr>> {
        let mut steps = Vec::new();
        for (row, all) in offsets.iter().enumerate() {
            for (place, offset) in all.iter().enumerate() {
                steps.extend((0..offset.abs()).map(|_| (row, place, offset.signum())));
            }
        }
        // The steps that take the poles apart come first.
        steps.sort_by_key(|&(row, _, step)| (row < BM) != (step < 0));
        let (mut current, mut weights) = (self.clone(), vec![Expr::one()]);
        for (row, place, step) in steps {
            weights = some!(self.applied(&some!(current.operator(row, place, step)), &weights));
            current.rows[row][place] = &current.rows[row][place] + step;
        }
        let (mut derivative, mut terms) = (formula.clone(), Vec::new());
        let used = weights.iter().rposition(|x| !x.is_zero()).map_or(0, |last| last + 1);
        for (order, weight) in weights[..used].iter().enumerate() {
            if order > 0 {
                derivative = Expr::sym(Z) * derivative.derivative(Z);
            }
            terms.push(weight * &derivative);
        }
        Ok(Some(Expr::sum(terms)))
    }
}
