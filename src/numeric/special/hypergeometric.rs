//! Hypergeometric series, convergent and asymptotic, term by term with a bound on what is left out.

use crate::limits;
use crate::numeric::{Ball, Magnitude, Midpoint};

/// No series, product or recurrence runs longer than this.
pub(super) const MAX_TERMS: u32 = 200_000;

/// Charges one term of a series; false once the work must stop.
pub(super) fn charge_term<M: Midpoint>(like: &Ball<M>) -> bool {
    let words = like.bits() as u64 / 64;
    limits::spend(2 + words * 8 + words * words / 8).is_ok()
}

/// Term `k + 1` over term `k`.
fn ratio<M: Midpoint>(upper: &[Ball<M>], lower: &[Ball<M>], z: &Ball<M>, k: f64) -> Ball<M> {
    let above = upper.iter().fold(z.clone(), |product, a| product * (a + k));
    above / lower.iter().fold(z.constant(k + 1.0), |product, b| product * (b + k))
}

/// A bound on the ratios from number `k` on, once no denominator is still to pass 0.
fn later_ratios<M: Midpoint>(
    upper: &[Ball<M>],
    lower: &[Ball<M>],
    z: &Ball<M>,
    k: f64,
) -> Option<f64> {
    let below = lower.iter().map(|b| k + b.to_complex().re - b.radius().to_f64());
    let mut above = upper.iter().map(|a| k + a.bound().to_f64());
    // A quotient of two rising lines moves steadily towards 1.
    let bound = [k + 1.0].into_iter().chain(below).try_fold(z.bound().to_f64(), |bound, b| {
        (b > 0.0).then(|| bound * above.next().map_or(b.recip(), |a| (a / b).max(1.0)))
    });
    bound.filter(|_| above.next().is_none())
}

pub(super) fn terminates<M: Midpoint>(upper: &[Ball<M>]) -> bool {
    upper.iter().any(|a| a.integer().is_some_and(|a| a <= 0))
}

/// The convergent series pFq(upper; lower; z).
pub(crate) fn series<M: Midpoint>(upper: &[Ball<M>], lower: &[Ball<M>], z: &Ball<M>) -> Ball<M> {
    if upper.len() > lower.len() && z.bound().to_f64() >= 0.99 && !terminates(upper) {
        return Ball::unknown(z.bits());
    }
    let (mut term, mut sum) = (z.constant(1.0), z.constant(1.0));
    for k in (0..MAX_TERMS).map(f64::from) {
        if upper.iter().any(|a| (a + k).vanishes()) || z.is_zero() {
            return sum;
        }
        term = term * ratio(upper, lower, z, k);
        if !term.is_known() || !charge_term(z) {
            break;
        }
        sum = sum + &term;
        if term.bound() < sum.radius().max(sum.size() * z.epsilon())
            && let Some(shrinking) = later_ratios(upper, lower, z, k + 1.0).filter(|x| *x < 0.99)
        {
            let real = sum.is_real() && z.is_real();
            return sum.blurred(term.bound() * (2.0 / (1.0 - shrinking)), real);
        }
    }
    Ball::unknown(z.bits())
}

/// The divergent series pF0(upper; ; z), if its terms fall to the precision before they grow.
pub(super) fn asymptotic<M: Midpoint>(upper: &[Ball<M>], z: &Ball<M>) -> Option<Ball<M>> {
    let (mut term, mut sum) = (z.constant(1.0), z.constant(1.0));
    // The terms of Hankel's expansions may rise at first, which Olver's bound makes up for.
    let first = ratio(upper, &[], z, 0.0).bound().to_f64();
    let rising = if upper.len() == 2 && (1.0..300.0).contains(&first) { first } else { 0.0 };
    let excess = (2.0 * rising).exp();
    for k in (0..MAX_TERMS).map(f64::from) {
        let step = ratio(upper, &[], z, k);
        term = term * &step;
        if term.is_zero() {
            return Some(sum);
        }
        if term.bound() * excess < z.epsilon() * 0.125 {
            // Near a Stokes line the remainder exceeds the first term left out by about sqrt(k).
            let real = sum.is_real() && z.is_real();
            return Some(sum.blurred(term.bound() * (excess * (4.0 + 2.0 * k.sqrt())), real));
        }
        if step.bound() > Magnitude::ONE && k >= 2.0 * rising || !charge_term(z) {
            break;
        }
        sum = sum + &term;
    }
    None
}

/// The divergent series pF0(upper; ; z) up to its least term, which stands for the error.
pub(super) fn least_term<M: Midpoint>(upper: &[Ball<M>], z: &Ball<M>) -> Ball<M> {
    let (mut term, mut sum) = (z.constant(1.0), z.constant(1.0));
    // A parameter near a negative integer makes one term small, and not those behind it.
    let settled = upper.iter().map(|a| 1.0 - a.to_complex().re).fold(0.0, f64::max);
    for k in (0..MAX_TERMS).map(f64::from) {
        let step = ratio(upper, &[], z, k);
        term = term * &step;
        if term.is_zero() {
            return sum;
        }
        if k >= settled && (step.bound() > Magnitude::ONE || term.bound() < z.epsilon() * 0.01) {
            let (real, is_large) = (sum.is_real() && z.is_real(), term.bound().to_f64() > 0.01);
            let error = term.bound() * (8.0 + 4.0 * k.sqrt());
            return if is_large { Ball::unknown(z.bits()) } else { sum.blurred(error, real) };
        }
        if !charge_term(z) {
            break;
        }
        sum = sum + &term;
    }
    Ball::unknown(z.bits())
}

/// The sharper of two enclosures of one number. The second is found only if the first lacks digits.
pub(super) fn sharper<M: Midpoint>(first: Ball<M>, second: impl FnOnce() -> Ball<M>) -> Ball<M> {
    if first.is_known() && first.radius() <= first.size() * first.epsilon() * 4096.0 {
        return first;
    }
    let second = second();
    if first.radius() < second.radius() { first } else { second }
}

/// `f(0)` for an analytic `f` whose formula is 0/0 where one of the `gaps` is whole. It is then the
/// mean over a small circle, whose error shows in the mean of every other point.
pub(super) fn removable<M: Midpoint>(
    like: &Ball<M>,
    gaps: &[Ball<M>],
    f: impl Fn(&Ball<M>) -> Ball<M>,
) -> Ball<M> {
    let radius = like.constant(0.5).powi(like.bits() as i64 / 8 + 3);
    let is_near = |gap: &Ball<M>| (gap - gap.to_complex().re.round()).size() < radius.size() * 0.25;
    if !gaps.iter().any(is_near) {
        return f(&like.constant(0.0));
    }
    let [even, odd] = [1.0, 3.0].map(|first| {
        let points = (0..4).map(|k| like.constant(first / 8.0 + f64::from(k) / 2.0).sin_cos_pi());
        let values = points.map(|(sin, cos)| f(&((cos + sin.times_j()) * &radius)));
        values.fold(like.constant(0.0), |sum, value| sum + value) * 0.125
    });
    let (mean, fourth) = (&even + &odd, (even - odd).size());
    let eighth = fourth * (fourth / mean.size().max(fourth) + radius.powi(4).size());
    mean.blurred(if fourth.is_zero() { fourth } else { eighth * 16.0 }, false)
}

/// `value`, which is real if all of `args` are and `holds`.
pub(super) fn real_if<'a, M: Midpoint + 'a>(
    value: Ball<M>,
    holds: bool,
    args: impl IntoIterator<Item = &'a Ball<M>>,
) -> Ball<M> {
    if holds && args.into_iter().all(Ball::is_real) { value.re() } else { value }
}
