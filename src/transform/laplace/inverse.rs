//! The inverse of rational functions times delays, by the Heaviside expansion.

use super::{steps, strip};
use crate::error::Result;
use crate::expr::{Expr, is_rational};
use crate::problem::{Context, Region};
use crate::rational::{Plane, Poles, Rational, delayed_terms};
use crate::signal::ExpPoly;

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
        let (mut poles, mut vanishes) = (Poles::default(), true);
        for rational in
            summands(formula, cx)?.into_iter().filter(|x| !x.fraction.numerator.is_zero())
        {
            signal.push(impulses(rational.polynomial_part(&cx.facts)?, &local));
            let Poles { explicit, summed } = rational.poles(cx)?;
            poles.explicit.extend(explicit);
            poles.summed.extend(summed);
            vanishes = false;
            shown.extend(cx.shows_steps().then(|| (delay.clone(), rational, formula.clone())));
        }
        signal.push(match region {
            _ if vanishes => continue,
            Some(region) => strip::two_sided(&poles, &local, region, &mut inside, cx)?,
            None if delay.is_zero() => poles.causal(&local, &cx.facts)?,
            None => {
                Plane::S.refuse_advance(delay, cx)?;
                poles.causal(&local, &cx.facts)? * local.step()
            }
        });
    }
    if !inside.is_empty() {
        let left = ExpPoly::of(&Expr::sum(inside), cx.time, &cx.facts)?;
        let left = left.map(|modes| modes.pruned(&cx.facts)?.growth_rates(&cx.facts));
        Plane::S.refuse_poles_inside(left.transpose()?.as_deref())?;
    }
    let signal = Expr::sum(signal);
    if cx.shows_steps() {
        steps::inverse::record(x, &shown, region, &signal, cx)?;
    }
    Ok(Some(signal))
}

/// The inverse at the time `t` of the polynomial with these coefficients.
pub(super) fn impulses(coefficients: Vec<Expr>, t: &Expr) -> Expr {
    Expr::sum(coefficients.into_iter().zip(0..).map(|(weight, order)| weight * t.delta(order)))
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
