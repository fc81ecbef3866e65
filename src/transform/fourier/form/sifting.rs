//! Impulses in a result: each at its own place, with a constant weight.

use crate::error::{Error, Result};
use crate::expr::{Expr, Facts, Func, Signs};
use crate::problem::Context;
use crate::rewrite::shortest::short;
use crate::signal::{Impulse, PiecewiseSignal, Support};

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
    let is_impulse = |part: &Expr| part.base().arg_of(Func::Delta).is_some_and(|x| x.has(cx.time));
    if !x.has_func(Func::Delta) {
        return Ok(x.clone());
    }
    let (mut regular, mut impulses) = (Vec::new(), Vec::new());
    let open = x.with_impulses_apart()?;
    for term in open.terms() {
        let (deltas, rest): (Vec<_>, Vec<_>) = term.factors().iter().cloned().partition(is_impulse);
        let Some(delta) = deltas
            .first()
            .filter(|delta| delta.children().get(1).is_none_or(|order| order.as_count().is_some()))
        else {
            regular.push(term.clone());
            continue;
        };
        let smooth = mean_near(&Expr::product(rest), delta, cx)?;
        let found =
            PiecewiseSignal::of(&(smooth * Expr::product(deltas.clone())), Support::Whole, cx)?;
        impulses.extend(found.impulses);
        regular.push(PiecewiseSignal { impulses: Vec::new(), ..found }.formula(&cx.t()));
    }
    Ok(Expr::sum(regular) + impulse_sum(impulses, &cx.t(), &cx.facts)?)
}

/// The mean of the step-free formulas that `x` has on the two sides of an impulse.
fn mean_near(x: &Expr, delta: &Expr, cx: &Context) -> Result<Expr> {
    let line = delta.arg_of(Func::Delta).and_then(|argument| argument.as_line(cx.time));
    let Some((slope, offset)) = line.filter(|_| x.has(cx.time)) else { return Ok(x.clone()) };
    let (point, signal) = (-offset / slope, PiecewiseSignal::of(x, Support::Whole, cx)?);
    let mut pieces = vec![signal.base];
    for (start, piece) in signal.switches {
        if !cx.facts.are_equal(&point, &start)? {
            let gap = (&point - &start).with_common_factor();
            gap.body().iter().for_each(|factor| cx.require(factor.base(), Signs::NONZERO));
            pieces.extend(cx.facts.at_least(&point, &start)?.then_some(piece));
        } else if delta.children().len() == 1 {
            pieces.push(piece / 2);
        } else {
            return Err(Error::unknown(text!(
                "`{}` meets a corner of `{}`, and their product has no meaning",
                delta,
                x
            )));
        }
    }
    Ok(Expr::sum(pieces))
}
