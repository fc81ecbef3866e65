//! The gamma function by Stirling's series, after a shift to the
//! right; O(bits²) operations for the Bernoulli numbers, which come from the tangent numbers.

use super::hypergeometric::{MAX_TERMS, charge_term};
use crate::numeric::{Ball, Magnitude, Midpoint, Wide};

/// B(2), B(4), ..., as many as Stirling's series needs from [`stirling_start`] on.
fn bernoulli<M: Midpoint>(like: &Ball<M>) -> Option<Vec<Ball<M>>> {
    let count = like.bits() / 8 + 4;
    let mut tangent = vec![like.constant(1.0)];
    for k in 1..count {
        tangent.push(&tangent[k - 1] * k as f64);
    }
    for k in 1..count {
        for i in k..count {
            tangent[i] = &tangent[i - 1] * (i - k) as f64 + &tangent[i] * (i - k + 2) as f64;
            charge_term(like).then_some(())?;
        }
    }
    let mut power = like.constant(1.0);
    let numbers = tangent.into_iter().zip(1u32..).map(|(tangent, k)| {
        power = &power * 4.0;
        let sign = if k % 2 == 1 { 2.0 } else { -2.0 };
        tangent * (sign * f64::from(k)) / (&power * (&power - 1.0))
    });
    Some(numbers.collect())
}

/// The real part from which Stirling's series reaches the precision of `like`.
pub(super) fn stirling_start<M: Midpoint>(like: &Ball<M>) -> f64 {
    let bits = like.bits() as f64;
    if like.bits() == Wide::BITS { 8.0 } else { 0.3 * bits }
}

/// The whole steps that take `z` to the right of `start`.
pub(super) fn steps_to<M: Midpoint>(z: &Ball<M>, start: f64) -> Option<u32> {
    let steps = (start - z.to_complex().re).ceil().max(0.0);
    (z.is_known() && steps < f64::from(MAX_TERMS)).then_some(steps as u32)
}

/// The sum of `weight(k) B(2k) / z^(2k)` from k = 1, its last term standing for the remainder.
pub(super) fn stirling<M: Midpoint>(
    z: &Ball<M>,
    mut weight: impl FnMut(f64) -> Ball<M>,
) -> Option<Ball<M>> {
    let step = z.square().recip();
    let (mut power, mut sum, mut last) = (z.constant(1.0), z.constant(0.0), Magnitude::ZERO);
    for (number, k) in bernoulli(z)?.into_iter().zip(1u32..) {
        power = power * &step;
        let term = number * weight(f64::from(k)) * &power;
        last = term.bound();
        sum = sum + term;
    }
    let is_real = sum.is_real();
    Some(sum.blurred(last * 2.0, is_real))
}

fn right_half_gamma<M: Midpoint>(z: &Ball<M>) -> Option<Ball<M>> {
    let pi = Ball::pi(z.bits());
    if let Some(halves @ 1..400) = (z * 2.0).integer() {
        let first = if halves % 2 == 1 { pi.sqrt() } else { z.constant(1.0) };
        let factors = (1..halves - 1).rev().step_by(2);
        return Some(factors.fold(first, |product, twice| product * (twice as f64 / 2.0)));
    }
    let steps = steps_to(z, stirling_start(z))?;
    let passed = (0..steps).fold(z.constant(1.0), |product, k| product * (z + f64::from(k)));
    let far = z + f64::from(steps);
    let correction = stirling(&far, |k| &far / (2.0 * k * (2.0 * k - 1.0)))?;
    Some(((&far - 0.5) * far.ln() - &far + correction).exp() * (pi * 2.0).sqrt() / passed)
}

pub(crate) fn gamma<M: Midpoint>(z: &Ball<M>) -> Ball<M> {
    if z.leans_left() {
        return reciprocal_gamma(z).recip();
    }
    right_half_gamma(z).unwrap_or_else(|| Ball::unknown(z.bits()))
}

/// 1/gamma(z), which has no poles.
pub(super) fn reciprocal_gamma<M: Midpoint>(z: &Ball<M>) -> Ball<M> {
    if z.to_complex().re < 0.25 {
        gamma(&(-z + 1.0)) * z.sin_cos_pi().0 / Ball::pi(z.bits())
    } else {
        gamma(z).recip()
    }
}

pub(crate) fn binomial<M: Midpoint>(n: &Ball<M>, k: &Ball<M>) -> Ball<M> {
    if k.integer().is_some_and(|k| k < 0) {
        return n.constant(0.0);
    }
    let short = |k: &Ball<M>| k.integer().filter(|k| (0..1000).contains(k));
    match short(k).or_else(|| short(&(n - k))) {
        Some(k) => (0..k).fold(n.constant(1.0), |c, i| c * (n - i as f64) / (i + 1) as f64),
        None => gamma(&(n + 1.0)) * reciprocal_gamma(&(k + 1.0)) * reciprocal_gamma(&(n - k + 1.0)),
    }
}

pub(crate) fn beta<M: Midpoint>(a: &Ball<M>, b: &Ball<M>) -> Ball<M> {
    gamma(a) * gamma(b) * reciprocal_gamma(&(a + b))
}

/// Euler's constant, in long floats by the algorithm of Brent and McMillan.
pub(crate) fn euler_gamma<M: Midpoint>(bits: usize) -> Ball<M> {
    let one = Ball::<M>::exact(1.0.into(), bits);
    if bits == Wide::BITS {
        return one.constant(0.577_215_664_901_532_9).widened(one.epsilon());
    }
    let n = (bits as f64 * 0.174 + 2.0).ceil();
    let (mut weighted, mut plain) = (-one.constant(n).ln(), one.clone());
    let (mut above, mut below) = (weighted.clone(), plain.clone());
    for k in (1..(3.6 * n) as u32 + 2).map(f64::from) {
        plain = plain * (n * n) / (k * k);
        weighted = (weighted * (n * n) / k + &plain) / k;
        (above, below) = (above + &weighted, below + &plain);
        if !charge_term(&one) {
            return Ball::unknown(bits);
        }
    }
    (above / below).widened(one.epsilon())
}
