//! The check of a system's response.

use super::{Check, Convergence, Verdict};
use crate::expr::{Expr, Func};

impl Check<'_> {
    /// Whether the transform of `output` is `gain` times the defining integral or sum of `input`.
    pub(crate) fn response(
        &self,
        gain: &Expr,
        input: &Expr,
        output: &Expr,
        discrete: bool,
    ) -> Verdict {
        let (t, s) = (Expr::sym(self.time), Expr::sym(self.frequency));
        let (operator, kernel) =
            if discrete { (Func::Sum, s.pow(&-&t)) } else { (Func::Integral, (-s * &t).exp()) };
        let spectrum =
            gain * Expr::call(operator, vec![input * kernel, t, Expr::zero(), Expr::infinity()]);
        let transform = if discrete { Check::z } else { Check::laplace };
        transform(self, output, &spectrum, Convergence::Unstated).reversed()
    }
}
