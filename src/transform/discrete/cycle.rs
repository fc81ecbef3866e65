//! One sum that stands for the DFT and its inverse.

use crate::expr::{Expr, Func};
use crate::problem::Context;
use crate::transform::fourier::kernel::two_pi;

/// The sum of `x[n]*exp(sign*j*2*pi*k*n/length)`, over the length if the sign is 1.
pub(super) struct Cycle<'a> {
    pub(super) sign: i64,
    pub(super) length: &'a Expr,
    /// Its `time` is the index of the input, and its `frequency` that of the result.
    pub(super) cx: &'a Context<'a>,
}

impl Cycle<'_> {
    pub(super) fn scale(&self) -> Expr {
        if self.sign > 0 { self.length.recip() } else { Expr::one() }
    }

    pub(super) fn angle(&self, turns: &Expr) -> Expr {
        self.sign * two_pi() * turns / self.length
    }

    pub(super) fn definition(&self, x: &Expr) -> Expr {
        let body = x * (Expr::j() * self.angle(&(self.cx.s() * self.cx.t()))).exp();
        self.scale() * Func::Sum.between(body, self.cx.time, [Expr::zero(), self.length - 1])
    }
}
