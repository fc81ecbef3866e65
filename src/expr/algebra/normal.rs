//! Common denominators and factoring of formulas, over the rationals and their generators.

use super::Algebra;
use crate::error::Result;
use crate::expr::{Expr, Facts};
use crate::limits;
use crate::poly::Coef;

impl Expr {
    fn through_field(&self, back: fn(&Algebra, &Coef) -> Result<Expr>) -> Result<Expr> {
        if self.find(&Expr::is_sum).is_none() {
            return self.clone().checked();
        }
        let mut algebra = Algebra::new([self])?;
        let value = algebra.element(self)?;
        back(&algebra, &value)?.checked()
    }

    /// One fraction in lowest terms, multiplied out above and factored below.
    pub(crate) fn together(&self) -> Result<Expr> {
        self.through_field(|algebra, value| Ok(algebra.formula(value)))
    }

    /// One fraction in lowest terms, factored above and below.
    pub(crate) fn factored(&self) -> Result<Expr> {
        self.through_field(Algebra::factored)
    }
}

impl Facts {
    /// The shortest of a few forms of a coefficient: as given, multiplied out, or as one fraction.
    pub(crate) fn shorten(&self, x: &Expr) -> Result<Expr> {
        if x.size() == 1 {
            return x.clone().checked();
        }
        let split = self.split_roots(x)?;
        let fraction = limits::within(2_000_000, || split.through_field(Algebra::short))?;
        let fraction = self.tidy(fraction.as_ref().unwrap_or(&split));
        if fraction.find(&Expr::is_sum).is_none() {
            return Ok(fraction);
        }
        let flat = limits::within(20_000, || split.expand())?.unwrap_or(split);
        let best = fraction.or_shorter(self.tidy(&flat)).or_shorter(self.tidy(x));
        // -(a - b) is b - a.
        Ok(if (-&best).is_sum() { (-best).negated() } else { best })
    }
}
