//! The inverse of rational functions times delays, by the Heaviside expansion.

use super::{steps, strip};
use crate::error::{Error, Result};
use crate::expr::{Expr, Signs, is_rational};
use crate::problem::{Context, Region};
use crate::rational::{PrincipalPart, Rational, RootSumPart, delayed_terms};
use crate::signal::time_formula;
use crate::text::Setting;

const MANY_TERMS: usize = 8;

/// `None` if `x` is not a sum of rational functions times delays.
pub(super) fn decide(x: &Expr, region: Option<&Region>, cx: &Context) -> Result<Option<Expr>> {
    let terms = delayed_terms(x, cx.frequency, &cx.facts)?;
    if !terms.iter().all(|(_, formula)| is_rational(formula, cx.frequency)) {
        return Ok(None);
    }
    let (mut signal, mut inside, mut shown) = (Vec::new(), Vec::new(), Vec::new());
    for (delay, formula) in &terms {
        let local = cx.t() - delay;
        let (mut parts, mut root_parts, mut vanishes) = (Vec::new(), Vec::new(), true);
        for rational in
            summands(formula, cx)?.into_iter().filter(|x| !x.fraction.numerator.is_zero())
        {
            let weights = rational.polynomial_part(&cx.facts)?;
            signal.extend(
                weights.into_iter().zip(0..).map(|(weight, order)| weight * local.delta(order)),
            );
            let (explicit, over_roots) = rational.parts(cx)?;
            parts.extend(explicit);
            root_parts.extend(over_roots);
            vanishes = false;
            shown.extend(cx.shows_steps().then(|| (delay.clone(), rational, formula.clone())));
        }
        signal.push(match region {
            _ if vanishes => continue,
            Some(region) => strip::two_sided(&parts, &root_parts, &local, region, &mut inside, cx)?,
            None if delay.is_zero() => causal(&parts, &root_parts, &local, cx)?,
            None => {
                refuse_advance(delay, cx)?;
                causal(&parts, &root_parts, &local, cx)? * local.step()
            }
        });
    }
    strip::refuse_poles_inside(&inside, cx)?;
    let signal = Expr::sum(signal);
    if cx.shows_steps() {
        steps::inverse::record(x, &shown, region, &signal, cx)?;
    }
    Ok(Some(signal))
}

/// Rational functions that add up to `x`: its terms, where there are many and their like modes
/// will collect by themselves, as a common denominator costs time quadratic in their number.
fn summands(x: &Expr, cx: &Context) -> Result<Vec<Rational>> {
    let of = |x: &Expr| Rational::of(x, cx.frequency, &cx.facts);
    if x.terms().len() > MANY_TERMS && !cx.shows_steps() {
        let terms: Vec<Rational> =
            x.terms().iter().filter_map(|term| of(term).transpose()).collect::<Result<_>>()?;
        let is_plain = |Rational { fraction, .. }: &Rational| {
            fraction.numerator.is_rational()
                && fraction.poles.iter().all(|(q, _)| q.degree() <= 2 && q.is_rational())
        };
        if terms.iter().all(is_plain) {
            return Ok(terms);
        }
    }
    Ok(of(x)?.into_iter().collect())
}

/// The signal of some poles after it has started, at the time `t`.
pub(super) fn causal(
    parts: &[PrincipalPart],
    root_parts: &[RootSumPart],
    t: &Expr,
    cx: &Context,
) -> Result<Expr> {
    let explicit = time_formula(parts.iter().flat_map(PrincipalPart::harmonics), t, &cx.facts)?;
    Ok(Expr::sum(root_parts.iter().map(|part| part.sum(part.mode(t))).chain([explicit])))
}

/// A signal that starts at 0 has no `exp(a*s)` with a positive `a` in its transform.
pub(crate) fn refuse_advance(delay: &Expr, cx: &Context) -> Result<()> {
    if cx.facts.is_negative(delay) {
        let advance = (-delay * cx.s()).exp();
        return Err(Error::diverges(text!(
            "no signal that starts at 0 has this transform: `{}` is an advance; give {} for the two-sided inverse",
            advance,
            Setting::Region
        )));
    }
    cx.require(delay, Signs::NONNEGATIVE);
    Ok(())
}
