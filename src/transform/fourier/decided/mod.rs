//! The decided transforms: piecewise sums of rational functions times exponentials, with impulses.

mod exp_polys;
mod fractions;
mod half_line;
mod modulated;

pub(crate) use exp_polys::PiecewiseExpPoly;
pub(crate) use modulated::modulated;

use super::kernel::FourierKernel;
use crate::error::Result;
use crate::expr::Expr;
use crate::problem::Step;
use crate::signal::{PiecewiseSignal, Support};

/// `None` if `x` lies outside that class.
pub(crate) fn transform(x: &Expr, kernel: &FourierKernel) -> Result<Option<Expr>> {
    let signal =
        PiecewiseSignal::of(&x.with_sincs_as_sines(kernel.source()), Support::Whole, &kernel.cx)?;
    match PiecewiseExpPoly::of(&signal, &kernel.cx)? {
        Some(exp_polys) => exp_polys.transform(x, kernel).map(Some),
        None if signal.switches.is_empty() => fractions::transform(x, &signal, kernel),
        None => half_line::transform(x, &signal, kernel),
    }
}

/// A step with the transform of each term of a short sum that has one by itself.
fn term_by_term(mut step: Step, sum: &Expr, kernel: &FourierKernel) -> Result<Step> {
    for term in sum.terms().iter().filter(|_| (2..=8).contains(&sum.terms().len())) {
        let found = kernel.cx.optional(|| transform(term, &kernel.quiet()))?;
        step = step.equal([kernel.of(term)].into_iter().chain(found));
    }
    Ok(step)
}
