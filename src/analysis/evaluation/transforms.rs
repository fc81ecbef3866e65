//! An integral as a transform at 0, or by Parseval's theorem. A transform may exist where the
//! integral does not, so its convergence is proved first.

use super::integrals::{of_stretch, stretches};
use crate::calculus::{is_integrable_far, limit_from, value_at};
use crate::error::{Error, Result};
use crate::expr::{Expr, Func, Signs};
use crate::problem::Context;
use crate::signal::Interval;
use crate::transform::fourier::kernel::FourierKernel;
use crate::transform::fourier::search;
use crate::transform::laplace;

/// Whether the formula is proved to be finite between the ends.
pub(crate) fn has_no_pole(stretch: &Interval, cx: &Context) -> Result<bool> {
    let (t, mut facts) = (cx.time, cx.facts.clone());
    stretch.start.iter().try_for_each(|start| facts.relate(&(cx.t() - start), Signs::POSITIVE))?;
    stretch.end.iter().try_for_each(|end| facts.relate(&(end - cx.t()), Signs::POSITIVE))?;
    let mut divisors = Vec::new();
    stretch.value.visit(&mut |part| match part.as_call() {
        _ if !part.has(t) => {}
        Some((Func::Tan | Func::Sec, [angle])) => divisors.push(angle.cos()),
        Some((Func::Cot | Func::Csc, [angle])) => divisors.push(angle.sin()),
        Some((Func::Coth | Func::Csch, [x])) => divisors.push(x.clone()),
        _ if !facts.is_positive(&(part.exponent() + 1)) && part.base().has(t) => {
            divisors.push(part.base().clone());
        }
        _ => {}
    });
    for base in divisors.iter().filter(|x| !facts.is_nonzero(x) && !is_above_waves(x, cx)) {
        // The odd functions that a spectrum divides by have one real zero.
        let is_odd = base.is_call(&[Func::Abs, Func::Sinh, Func::Tanh, Func::Atan, Func::Erf]);
        let Some(place) = if is_odd { &base.children()[0] } else { base }.zero_in(t) else {
            return Ok(false);
        };
        let is_outside = facts.is_nonzero(&(cx.t() - &place));
        if !is_outside && value_at(&stretch.value, t, &place, &cx.facts)?.is_none() {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Whether a constant outweighs the sinusoids that are added to it.
fn is_above_waves(x: &Expr, cx: &Context) -> bool {
    let (level, waves) = x.split_terms(cx.time);
    let height = |term: &Expr| {
        let (weight, shape) = term.split_factors(cx.time);
        let is_wave = |x: &Expr| {
            x.base().is_call(&[Func::Sin, Func::Cos]) && x.exponent().as_count().is_some()
        };
        let is_bounded = shape.factors().iter().all(is_wave) && cx.facts.is_real(term);
        cx.facts.modulus(&weight).ok().filter(|_| is_bounded)
    };
    let heights = waves.terms().iter().map(height).collect::<Option<Vec<_>>>().map(Expr::sum);
    let margin = heights.zip(cx.facts.modulus(&level).ok()).map(|(waves, level)| level - waves);
    margin.is_some_and(|x| cx.facts.is_positive(&x.factored().unwrap_or(x)))
}

pub(super) fn by_laplace(stretch: &Interval, cx: &Context) -> Result<Option<Expr>> {
    let (t, s, zero) = (cx.t(), cx.frequency, Expr::zero());
    let shape = match (&stretch.start, &stretch.end) {
        (Some(start), _) => stretch.value.subs(cx.time, &(&t + start)),
        (None, Some(end)) => stretch.value.subs(cx.time, &(end - &t)),
        (None, None) => {
            let half = |start, end| by_laplace(&Interval { start, end, ..stretch.clone() }, cx);
            return Ok(Some(some!(half(None, Some(zero.clone()))) + some!(half(Some(zero), None))));
        }
    };
    let length = stretch.start.as_ref().zip(stretch.end.as_ref()).map(|(start, end)| end - start);
    let gated = length.iter().fold(shape.clone(), |x, length| x * (length - &t).step());
    let (image, region) = match laplace::forward(&gated, false, cx) {
        Err(Error::Unknown { .. } | Error::Diverges { .. }) => return Ok(None),
        outcome => outcome?,
    };
    some!((!image.has_any(&[Func::Sum, Func::Integral])).then_some(()));
    let is_inside =
        region.lower().map_or(Ok(true), |x| cx.facts.sign_or_split(x).map(|x| x.is_lt()))?;
    // On the edge of the region, Abel's theorem gives the limit from inside.
    some!((is_inside || is_integrable_far(&shape, cx.time, &cx.facts)?).then_some(()));
    match limit_from(&image, s, &zero, 1, &cx.facts)? {
        None if is_inside => value_at(&image, s, &zero, &cx.facts),
        found => Ok(found),
    }
}

/// The integral up to infinity of a formula with endless impulses that die away exponentially.
pub(super) fn of_train(x: &Expr, [lower, upper]: [&Expr; 2], cx: &Context) -> Result<Option<Expr>> {
    some!(upper.has_infinity().then_some(()));
    let is_whole = lower.has_infinity();
    let shape = if is_whole { x.clone() } else { x.subs(cx.time, &(cx.t() + lower)) };
    let (image, region) = some!(cx.optional(|| laplace::forward(&shape, is_whole, cx).map(Some)));
    let is_inside = region.lower().is_none_or(|x| cx.facts.is_negative(x))
        && region.upper().is_none_or(|x| cx.facts.is_positive(x));
    some!((is_inside && !image.has_any(&[Func::Sum, Func::Integral])).then_some(()));
    value_at(&image, cx.frequency, &Expr::zero(), &cx.facts)
}

/// Whether this is the whole line, and the integral of `x` converges at both its ends.
fn dies_away(stretch: &Interval, x: &Expr, cx: &Context) -> Result<bool> {
    let (t, x) = (cx.time, x.with_sincs_as_sines(cx.time));
    Ok(stretch.start.is_none()
        && stretch.end.is_none()
        && is_integrable_far(&x, t, &cx.facts)?
        && is_integrable_far(&x.subs(t, &-cx.t()), t, &cx.facts)?)
}

fn spectrum(x: &Expr, kernel: &FourierKernel) -> Result<Option<Expr>> {
    let found = kernel.cx.optional(|| search::find(x, kernel))?;
    Ok(found.filter(|x| !x.has_any(&[Func::Delta, Func::Comb, Func::Sum, Func::Integral])))
}

pub(super) fn by_fourier(stretch: &Interval, cx: &Context) -> Result<Option<Expr>> {
    some!(dies_away(stretch, &stretch.value, cx)?.then_some(()));
    let kernel = FourierKernel::aside(&stretch.value, cx);
    let (spectrum, target) = (some!(spectrum(&stretch.value, &kernel)), kernel.inverse().cx);
    let side = |side| limit_from(&spectrum, target.time, &Expr::zero(), side, &target.facts);
    Ok(Some((some!(side(1)) + some!(side(-1))) / 2))
}

/// For a product of two real signals of finite energy.
pub(super) fn by_parseval(stretch: &Interval, cx: &Context) -> Result<Option<Expr>> {
    let (x, kernel) = (&stretch.value, FourierKernel::aside(&stretch.value, cx));
    let target = kernel.inverse().cx;
    let of = |part: &Expr| {
        let square =
            Interval { value: part.powi(2).with_sincs_as_sines(cx.time), ..stretch.clone() };
        let is_finite = dies_away(stretch, &square.value, cx)? && has_no_pole(&square, cx)?;
        if is_finite && cx.facts.is_real(part) { spectrum(part, &kernel) } else { Ok(None) }
    };
    let factors = x.factors().iter().filter(|factor| factor.has(cx.time));
    let single = |x: &Expr| x.base().powi(x.exponent().as_int().map_or(0, i64::signum));
    let halves = Expr::product(x.factors().iter().map(|x| match x.exponent().as_int() {
        Some(power) if x.has(cx.time) => x.base().powi(power / 2),
        _ => Expr::one(),
    }));
    for first in factors.flat_map(|x| [x.clone(), single(x)]).chain([halves]).take(12) {
        let Some(a) = of(&first)? else { continue };
        let Some(b) = of(&(x / &first))? else { continue };
        let (product, [lower, upper]) = (a * b.subs(target.time, &-target.t()), Expr::whole_line());
        let target = target.between(target.time, cx.frequency);
        let parts = stretches(&product, [&lower, &upper], &target)?;
        let parts = parts.iter().map(|part| of_stretch(part, false, &target));
        if let Some(parts) = parts.collect::<Result<Option<Vec<_>>>>()? {
            return Ok(Some(Expr::sum(parts)));
        }
    }
    Ok(None)
}
