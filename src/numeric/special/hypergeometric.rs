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

/// The convergent series pFq(upper; lower; z).
pub(crate) fn series<M: Midpoint>(upper: &[Ball<M>], lower: &[Ball<M>], z: &Ball<M>) -> Ball<M> {
    if upper.len() > lower.len() && z.bound().to_f64() >= 0.99 {
        return Ball::unknown(z.bits());
    }
    let (mut term, mut sum) = (z.constant(1.0), z.constant(1.0));
    for k in (0..MAX_TERMS).map(f64::from) {
        term = term * ratio(upper, lower, z, k);
        if term.is_zero() {
            return sum;
        }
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
