//! Laguerre's method in long floats, to polish a root or to find one from any start.
//! A step costs three evaluations and triples the digits of a simple root.

use num_complex::Complex64;

use super::discs::LongDisc;
use super::horner::{Evaluator, Point, Value};
use super::normalised::Normalised;
use crate::error::Result;
use crate::number::{Float, LongComplex};

/// `n p / (p' ± sqrt((n-1) ((n-1) p'^2 - n p p'')))`, with the sign that makes it shorter.
fn correction(degree: usize, [value, slope, bend]: [&Value; 3], bits: u32) -> LongComplex {
    let [value, slope, bend] = [value, slope, bend].map(|v| v.value.with_bits(bits));
    let [n, others] = [degree, degree - 1].map(|count| Float::from_i64(count as i64, bits));
    let value = value.times(&n);
    let root = ((&slope * &slope).times(&others) - &value * bend).times(&others).sqrt();
    let (sum, difference) = (&slope + &root, slope - root);
    value / if sum.log2_abs() >= difference.log2_abs() { sum } else { difference }
}

/// Shrinks the bound of an isolated root to `2^log_target`.
///
/// The new centre is within twice the old bound, and the new bound is at most half of it, so the
/// new disc is isolated too and holds the same root.
pub(super) fn polish(
    polynomial: &mut Evaluator,
    degree: usize,
    disc: &LongDisc,
    log_target: f64,
) -> Result<LongDisc> {
    let log_target = log_target.min(disc.log_bound - 1.0);
    let log_size = disc.centre.log2_abs().max(disc.log_bound);
    let (mut z, mut known) = (disc.centre.clone(), log_size - disc.log_bound);
    let mut guard_bits = 32;
    loop {
        let wanted = (3.0 * known).max(100.0).min(log_size - log_target + 16.0) as u32;
        let (point, bits) = (Point::near(&z, z.bits()), wanted + guard_bits);
        let (value, slope) = (polynomial.at(0, &point, bits)?, polynomial.at(1, &point, bits)?);
        let log_bound = value.log_quotient_bound(&slope);
        if log_bound <= log_target && (&point.z - &disc.centre).log2_abs() <= disc.log_bound + 1.0 {
            return Ok(LongDisc { centre: point.z, log_bound });
        }
        let lacking = value.log_error - slope.log_size - (log_size - f64::from(wanted));
        if slope.right_bits() < 16.0 {
            guard_bits += bits;
        } else if lacking > 0.0 {
            guard_bits += lacking as u32 + 16;
        } else {
            let bend = polynomial.at(2, &point, bits)?;
            z = point.z.with_bits(wanted) - correction(degree, [&value, &slope, &bend], wanted);
            known = (3.0 * (log_size - log_bound)).min(wanted.into());
        }
    }
}

/// The precision of the iterates of [`descend`].
const SEARCH_BITS: u32 = 100;

/// A root, to 56 bits, of a polynomial whose constant term is not zero. The steps are shortened
/// until `|p|` falls, which rules out the cycles of the plain method.
pub(super) fn descend(
    polynomial: &mut Evaluator,
    degree: usize,
    leading: Normalised,
    start: &LongComplex,
) -> Result<LongComplex> {
    let mut point = Point::near(start, SEARCH_BITS);
    let (mut bits, mut turn) = (128, 0.0);
    loop {
        let (value, slope) = (polynomial.at(0, &point, bits)?, polynomial.at(1, &point, bits)?);
        // The nearest root is no farther than the geometric mean of the distances to all of them.
        let log_mean = (value.log_most() - leading.log2_abs()) / degree as f64;
        let log_newton = value.log_quotient_bound(&slope) + (degree as f64).log2();
        if log_mean.min(log_newton) < point.z.log2_abs() - 56.0 {
            return Ok(point.z);
        }
        if value.right_bits() < 64.0 {
            bits += bits / 2;
            continue;
        }
        let bend = polynomial.at(2, &point, bits)?;
        let step = correction(degree, [&value, &slope, &bend], SEARCH_BITS);
        let mut next = None;
        if step.is_finite() {
            let first = (step.log2_abs() - log_mean - 1.0).max(0.0) as i64;
            for halvings in first..first + 30 {
                let trial = Point::near(&(&point.z - step.scaled(-halvings)), SEARCH_BITS);
                if polynomial.at(0, &trial, bits)?.log_size < value.log_size - 1e-6 {
                    next = Some(trial);
                    break;
                }
            }
        }
        point = next.unwrap_or_else(|| {
            turn += 1.0;
            let jump = Complex64::from_polar(log_mean.fract().exp2(), turn);
            let jump = Normalised::new(jump, log_mean as i64).to_long(SEARCH_BITS);
            Point::near(&(&point.z + jump), SEARCH_BITS)
        });
    }
}
