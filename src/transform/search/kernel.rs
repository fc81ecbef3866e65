//! What the shared theorems need to know of a transform.
//!
//! Each is an integral or a sum of `x(t)*exp(-p*t)`. The exponent `p` is `s` for Laplace's, `-t`
//! for its inverse, `j*w` or `j*2*pi*f` for Fourier's, and `log(z)` for the z-transform.

use super::{Found, Image, Search};
use crate::error::Result;
use crate::expr::{Expr, Func};
use crate::signal::ExpPoly;

pub(crate) trait Kernel: Search {
    /// `p`, in the variable of the result.
    fn exponent(&self) -> Expr;

    /// The transform of a sum, from those of its terms.
    fn added(&self, terms: Vec<Self::Image>) -> Result<Self::Image>;

    /// The transform of one of the two signals of a convolution.
    fn operand(&self, x: &Expr) -> Found<Self::Image>;

    /// The transform of a convolution, from those of its two signals.
    fn convolved(&self, first: Self::Image, second: Self::Image) -> Result<Self::Image>;

    /// The transform of `t*x(t)`, from that of `x`.
    fn times_variable(&self, found: &Expr) -> Found;

    /// That of `t^order*x(t)` with its derivative left standing, if a step can show it so.
    fn differentiated(&self, found: &Expr, order: i64) -> Option<Expr> {
        let v = self.variables()[1];
        let factor = -self.exponent().derivative(v).recip();
        Some(match factor.has(v) {
            true => {
                (0..order).fold(found.clone(), |x, _| &factor * Func::Derivative.over(&x, v, 1))
            }
            false => factor.powi(order) * Func::Derivative.over(found, v, order),
        })
    }

    /// The transform of `exp(rate*t)*x(t)` is that of `x` at this point.
    fn point(&self, rate: &Expr) -> Expr {
        let v = self.variables()[1];
        Expr::sym(v) - rate.times_each(&self.exponent().derivative(v).recip())
    }

    /// The transform of `exp(rate*t)*x(t)`, from that of `x`.
    fn shifted(&self, found: Self::Image, rate: &Expr) -> Result<Self::Image> {
        let formula = found.formula().subs(self.variables()[1], &self.point(rate));
        Ok(found.with(formula))
    }

    /// The real form of the transform of `carrier*x`, where it holds in the whole region.
    fn in_real_form(&self, _found: &Expr, _carrier: &ExpPoly) -> Found {
        Ok(None)
    }

    /// What stands for the transform of `x`, which is `found`, inside a step.
    fn quoted(&self, x: &Expr, _found: &Expr) -> Expr {
        self.of(x)
    }
}
