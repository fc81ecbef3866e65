//! Impulses in a result: each at its own place, with a constant weight.

use crate::error::Result;
use crate::expr::{Expr, Facts, Func};
use crate::problem::Context;
use crate::rewrite::shortest::short;
use crate::signal::{AtJump, Impulse, Support, separate};

/// One number in its best form, real or with its parts apart.
pub(crate) fn tidy_value(x: &Expr, facts: &Facts) -> Result<Expr> {
    let plain = short(x, facts)?;
    if !plain.has_j() {
        return Ok(plain);
    }
    let (re, im) = facts.complex_parts(x)?;
    let part = |x: Expr| if facts.is_zero(&x)? { Ok(Expr::zero()) } else { short(&x, facts) };
    let apart = part(re)? + Expr::j() * part(im)?;
    Ok(if apart.has_any(&[Func::Re, Func::Im]) { plain } else { apart.or_shorter(plain) })
}

/// The sum of impulses in `v`, with a weight that they share taken out.
pub(crate) fn impulse_sum(impulses: Vec<Impulse>, v: &Expr, facts: &Facts) -> Result<Expr> {
    let form = |x: &Expr| if x.any(&Expr::is_sum) { tidy_value(x, facts) } else { short(x, facts) };
    let terms = Impulse::merged(impulses, &form, facts)?.into_iter();
    let sum = Expr::sum(terms.map(|x| Impulse { point: facts.tidy(&x.point), ..x }.formula(v)));
    Ok(sum.with_common_factor().or_shorter(sum))
}

/// `x`, a formula in `cx.time`, with what multiplies each impulse sampled. At a jump the mean is
/// taken, as the Fourier integral does.
pub(crate) fn sifted(x: &Expr, cx: &Context) -> Result<Expr> {
    if !x.has_func(Func::Delta) {
        return Ok(x.clone());
    }
    let (regular, impulses) =
        separate(&x.with_impulses_apart()?, Support::Whole, AtJump::Mean, cx)?;
    Ok(regular + impulse_sum(impulses, &cx.t(), &cx.facts)?)
}
