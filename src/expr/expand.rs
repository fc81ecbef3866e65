//! Multiplying out products and whole powers of sums. The arguments of functions stay as they are.

use super::{Expr, Func, Kind, Symbol};
use crate::error::Result;
use crate::limits::{self, Limit};

impl Expr {
    pub(crate) fn expand(&self) -> Result<Expr> {
        self.expand_where(&|_| true)
    }

    /// Multiplies out only the sums in which `variable` occurs.
    pub(crate) fn expand_in(&self, variable: Symbol) -> Result<Expr> {
        self.expand_where(&|sum| sum.has(variable))
    }

    /// Multiplies out only the parts that pass `wanted`.
    pub(crate) fn expand_where(&self, wanted: &dyn Fn(&Expr) -> bool) -> Result<Expr> {
        let opens = |x: &Expr| {
            x.base().is_sum() && x.exponent().as_int().is_some_and(|n| n > 0) && wanted(x)
        };
        match self.kind() {
            Kind::Add(_) if wanted(self) => {
                self.try_map(|term| term.expand_where(wanted))?.checked()
            }
            Kind::Mul(factors) if factors.iter().any(opens) => {
                let (sums, rest): (Vec<_>, Vec<_>) = factors.iter().cloned().partition(opens);
                let mut terms = vec![Expr::product(rest)];
                for sum in sums {
                    terms = distributed(&terms, sum.expand_where(wanted)?.terms(), wanted)?;
                }
                Expr::sum(terms).checked()
            }
            Kind::Pow([base, exponent]) if opens(self) => {
                let power = exponent.as_int().unwrap_or(1);
                Limit::Degree.check(power as u64)?;
                let base = base.expand_where(wanted)?;
                let mut terms = base.terms().to_vec();
                for _ in 1..power {
                    terms = distributed(&terms, base.terms(), wanted)?;
                }
                Expr::sum(terms).checked()
            }
            _ => self.clone().checked(),
        }
    }

    /// Each term of this formula times `factor`.
    pub(crate) fn times_each(&self, factor: &Expr) -> Expr {
        match self.body() {
            [only] if only.is_sum() && !self.is_sum() => self.scaled(&1.into()).times_each(factor),
            _ if factor.is_one() => self.clone(),
            _ => Expr::sum(self.terms().iter().map(|term| term * factor)),
        }
    }

    /// Every `sum` between whole numbers as its terms.
    pub(crate) fn with_finite_sums_written_out(&self) -> Result<Expr> {
        self.transform(&mut |part| {
            let Some([body, index, lower, upper]) = part.args_of(Func::Sum) else {
                return Ok(part);
            };
            let Some(index) = index.as_sym().filter(|_| lower.is_whole() && upper.is_whole())
            else {
                return Ok(part);
            };
            let count = (upper - lower + 1).as_int().unwrap_or(i64::MAX).max(0);
            Limit::Size.check((count as u64).saturating_mul(body.size() as u64))?;
            let term =
                |k| limits::spend(body.size() as u64).map(|()| body.subs(index, &(lower + k)));
            Expr::try_sum((0..count).map(term))?.checked()
        })
    }
}

/// The collected terms of a product of two sums.
fn distributed(left: &[Expr], right: &[Expr], wanted: &dyn Fn(&Expr) -> bool) -> Result<Vec<Expr>> {
    let count = left.len() as u64 * right.len() as u64;
    Limit::Size.check(count)?;
    limits::spend(4 * count)?;
    // A product of roots can be a sum again, which is why each is expanded in turn.
    let products = left.iter().flat_map(|a| {
        right.iter().map(move |b| limits::spend(0).and_then(|()| (a * b).expand_where(wanted)))
    });
    Ok(Expr::try_sum(products)?.checked()?.terms().to_vec())
}
