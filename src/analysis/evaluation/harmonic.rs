//! Endless sums of rational functions of the index times sinusoids.
//!
//! Over all whole `k`, the terms `exp(j*k*θ)/(k - p)` are the Fourier series of `exp(j*p*θ)` on one
//! turn. So a sum is minus the residues of its terms times `π*exp(j*(θ - π)*k)/sin(π*k)`.

use std::collections::BTreeSet;

use crate::calculus::residue;
use crate::error::{Error, Result};
use crate::expr::{Expr, Func, Signs, is_rational};
use crate::problem::Context;
use crate::rational::Rational;
use crate::transform::discrete::circle::principal;
use crate::transform::fourier::decided::modulated;
use crate::transform::fourier::form::tidy_value;
use crate::transform::fourier::series::whole_turns;

/// The most terms that are added or taken away singly.
const MOST_TERMS: i64 = 200;

/// A pole with its Laurent coefficients.
type Pole = (Expr, Vec<Expr>);

/// The poles of a proper rational function of the index.
fn poles(x: &Expr, cx: &Context) -> Result<Option<Vec<Pole>>> {
    let rational = some!(Rational::of(x, cx.time, &cx.facts));
    let is_proper = rational.polynomial_part(&cx.facts)?.iter().all(Expr::is_zero);
    let poles = rational.poles(cx)?;
    Ok((is_proper && poles.summed.is_empty()).then(|| poles.laurent().collect()))
}

/// Whether the function falls as the square of the index, or faster.
fn falls_fast(poles: &[(Expr, Vec<Expr>)], cx: &Context) -> Result<bool> {
    cx.facts.is_zero(&Expr::sum(poles.iter().map(|(_, laurent)| laurent[0].clone())))
}

/// The sum over all whole numbers but the poles, and those.
fn over_all(x: &Expr, cx: &Context) -> Result<Option<(Expr, BTreeSet<Expr>)>> {
    let (k, pi) = (cx.t(), Expr::pi());
    let turning = |part: &Expr| {
        (part.base().as_int() == Some(-1) && part.has(cx.time))
            .then(|| (Expr::j() * &pi * part.exponent()).exp())
    };
    let open = x.with_sincs_as_sines(cx.time).replace(&mut |part| turning(part));
    let (mut terms, mut places) = (Vec::new(), BTreeSet::new());
    for (rate, factor) in some!(modulated(&open, cx.time, &cx.facts)) {
        let (poles, angle) = (some!(poles(&factor, cx)), (rate / Expr::j()).expand()?);
        some!(cx.facts.is_real(&angle).then_some(()));
        let angle = if angle.is_constant() { principal(&angle, cx)? } else { angle };
        let kernel = if angle.is_zero() {
            some!(falls_fast(&poles, cx)?.then_some(()));
            (&pi * &k).cos()
        } else {
            let angle = if angle.looks_negative() { angle + 2 * &pi } else { angle };
            let beyond = (&angle - &pi).expand()?;
            [&pi + &beyond, &pi - &beyond].iter().for_each(|x| cx.require(x, Signs::POSITIVE));
            (Expr::j() * beyond * &k).exp()
        };
        terms.push(factor * kernel * &pi / (&pi * &k).sin());
        places.extend(poles.into_iter().map(|(pole, _)| pole));
    }
    let (whole, mut residues) = (Expr::sum(terms), Vec::new());
    for place in &places {
        some!((place.is_constant() || !cx.facts.is_integer(place)).then_some(()));
        residues.push(some!(residue(&whole, cx.time, place, &cx.facts)));
    }
    Ok(Some((tidy_value(&-Expr::sum(residues), &cx.facts)?, places)))
}

/// A sum that starts somewhere is half of that over all, if the terms are mirrored about a point.
pub(super) fn by_series(
    x: &Expr,
    [lower, upper]: [&Expr; 2],
    cx: &Context,
) -> Result<Option<Expr>> {
    some!((upper.has_infinity() && !x.has_unknown()).then_some(()));
    let (total, poles) = some!(over_all(x, cx));
    let left_out = BTreeSet::from_iter(poles.iter().filter_map(Expr::as_int));
    let terms =
        |all: &mut dyn Iterator<Item = i64>| Expr::try_sum(all.map(|k| term(x, &k.into(), cx)));
    if lower.has_infinity() {
        return Ok(Some(total + terms(&mut left_out.into_iter())?));
    }
    let twice = (2 * Expr::sum(poles.iter().cloned()) / poles.len().max(1) as i64).expand()?;
    let near = |x: &Expr| x.as_int().filter(|k| (-MOST_TERMS..=MOST_TERMS).contains(k));
    let (twice, first) = (some!(near(&twice)), some!(near(lower)));
    let mirrored = whole_turns(&x.subs(cx.time, &(twice - cx.t())), cx.time)?;
    some!(cx.facts.are_equal(&mirrored, &whole_turns(x, cx.time)?)?.then_some(()));
    let (half, is_counted) = (twice.div_euclid(2) + 1, |k: &i64| !left_out.contains(k));
    let centre = terms(&mut (twice % 2 == 0).then_some(twice / 2).into_iter().filter(is_counted))?;
    let gaps = left_out.range(first.max(half)..).copied();
    let further = terms(&mut (first..half).chain(gaps))?;
    Ok(Some((total - centre) / 2 + further - terms(&mut (half..first).filter(is_counted))?))
}

/// For a rational function with simple poles, or one with alternating signs, taken in pairs.
pub(super) fn by_digamma(
    x: &Expr,
    [lower, upper]: [&Expr; 2],
    cx: &Context,
) -> Result<Option<Expr>> {
    some!((upper.has_infinity() && !lower.has_infinity()).then_some(()));
    let at = |place: Expr| whole_turns(&x.subs(cx.time, &(place + lower)), cx.time);
    let parts = match is_rational(x, cx.time) {
        true => vec![at(cx.t())?],
        false => vec![at(2 * cx.t())?, at(2 * cx.t() + 1)?],
    };
    for part in &parts {
        some!(poles(part, cx));
    }
    let poles = some!(poles(&Expr::sum(parts), cx));
    some!((falls_fast(&poles, cx)? && poles.iter().all(|x| x.1.len() == 1)).then_some(()));
    let each = poles.iter().map(|(pole, laurent)| -&laurent[0] * Func::Digamma.of(&pole.negated()));
    Ok(Some(Expr::sum(each)))
}

pub(super) fn term(x: &Expr, index: &Expr, cx: &Context) -> Result<Expr> {
    let gap = |_| Error::input(text!("`{}` has no value at {} = {}", x, cx.time, index));
    x.subs(cx.time, index).checked().map_err(gap)
}
