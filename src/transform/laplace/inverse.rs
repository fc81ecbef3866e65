//! The inverse of rational functions times delays, by the Heaviside expansion.

use super::{steps, strip};
use crate::error::{Error, Result};
use crate::expr::{Expr, Signs};
use crate::transform::rational::{Part, Rational, RootPart, delayed_terms, is_rational};
use crate::transform::signal::time_formula;
use crate::transform::{Context, Region};

/// `None` if `x` is not a sum of rational functions times delays.
pub(super) fn decide(x: &Expr, region: Option<&Region>, cx: &Context) -> Result<Option<Expr>> {
    let terms = delayed_terms(x, cx.frequency, &cx.facts)?;
    if !terms.iter().all(|(_, formula)| is_rational(formula, cx.frequency)) {
        return Ok(None);
    }
    let (mut signal, mut inside, mut shown) = (Vec::new(), Vec::new(), Vec::new());
    for (delay, formula) in &terms {
        let Some(rational) = Rational::of(formula, cx.frequency, &cx.facts)? else {
            return Ok(None);
        };
        if rational.fraction.numerator.is_zero() {
            continue;
        }
        let local = cx.t() - delay;
        let weights = rational.polynomial_part(&cx.facts)?;
        signal.extend(
            weights.into_iter().zip(0..).map(|(weight, order)| weight * local.delta(order)),
        );
        let (parts, root_parts) = rational.parts(cx)?;
        signal.push(match region {
            Some(region) => strip::two_sided(&parts, &root_parts, &local, region, &mut inside, cx)?,
            None if delay.is_zero() => causal(&parts, &root_parts, &local, cx)?,
            None => {
                refuse_advance(delay, cx)?;
                causal(&parts, &root_parts, &local, cx)? * local.step()
            }
        });
        shown.extend(cx.shows_steps().then(|| (delay.clone(), rational, formula.clone())));
    }
    strip::refuse_poles_inside(&inside, cx)?;
    let signal = Expr::sum(signal);
    if cx.shows_steps() {
        steps::inverse::record(x, &shown, region, &signal, cx)?;
    }
    Ok(Some(signal))
}

/// The signal of some poles after it has started, at the time `t`.
pub(super) fn causal(
    parts: &[Part],
    root_parts: &[RootPart],
    t: &Expr,
    cx: &Context,
) -> Result<Expr> {
    let explicit = time_formula(parts.iter().flat_map(Part::harmonics).collect(), t, &cx.facts)?;
    Ok(Expr::sum(root_parts.iter().map(|part| part.sum(part.mode(t))).chain([explicit])))
}

/// A signal that starts at 0 has no `exp(a*s)` with a positive `a` in its transform.
pub(crate) fn refuse_advance(delay: &Expr, cx: &Context) -> Result<()> {
    if cx.facts.is_negative(delay) {
        let advance = (-delay * cx.s()).exp();
        return Err(Error::diverges(format!(
            "no signal that starts at 0 has this transform: `{advance}` is an advance; give --roc for the two-sided inverse"
        )));
    }
    cx.require(delay, Signs::NONNEGATIVE);
    Ok(())
}
