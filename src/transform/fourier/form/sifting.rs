//! Impulses in a result: each at its own place, with a constant weight.

use crate::rewrite::shortest::short;
use std::collections::BTreeMap;

use crate::error::{Error, Result};
use crate::expr::{Expr, Facts, Func, Signs};
use crate::problem::Context;
use crate::signal::{Impulse, PiecewiseSignal, Support};

/// The sum of impulses in `v`, with a weight that they share taken out.
pub(crate) fn impulse_sum(impulses: Vec<Impulse>, v: &Expr, facts: &Facts) -> Result<Expr> {
    let mut weights: BTreeMap<(Expr, u32), Vec<Expr>> = BTreeMap::new();
    for Impulse { point, order, weight } in impulses {
        weights.entry((point, order)).or_default().push(weight);
    }
    let mut terms = Vec::new();
    for ((point, order), parts) in weights {
        let mut weight = short(&Expr::sum(parts), facts)?;
        if weight.has_j() && weight.find(&Expr::is_sum).is_some() {
            let (re, im) = facts.complex_parts(&weight)?;
            weight = weight.or_lighter(facts.shorten(&re)? + Expr::j() * facts.shorten(&im)?);
        }
        if !facts.is_zero(&weight)? {
            terms.push(Impulse { point: facts.tidy(&point), order, weight }.formula(v));
        }
    }
    let sum = Expr::sum(terms);
    Ok(sum.with_common_factor().or_lighter(sum))
}

/// `x`, a formula in `cx.time`, with what multiplies each impulse sampled. At a jump the mean is
/// taken, as the Fourier integral does.
pub(crate) fn sifted(x: &Expr, cx: &Context) -> Result<Expr> {
    let is_impulse = |part: &Expr| part.base().arg_of(Func::Delta).is_some_and(|x| x.has(cx.time));
    if !x.has_func(Func::Delta) {
        return Ok(x.clone());
    }
    let (mut regular, mut impulses) = (Vec::new(), Vec::new());
    let open = x.times_each(&Expr::one()).expand_where(&|part| part.has_func(Func::Delta))?;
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
