//! A short cut to two roots that nearly coincide, which any iteration on the roots themselves nears
//! only linearly: Newton's method finds the root of the derivative between them, quadratically.

use super::horner::{Evaluator, Point};
use crate::error::Result;
use crate::number::LongComplex;

/// The bits by which each step, and the pair at the end, must be smaller than what went before.
const GAIN: f64 = 16.0;

/// Guesses at two roots within about `2^extent` of `start`, if they are much closer than that.
pub(super) fn split_pair(
    polynomial: &mut Evaluator,
    start: &LongComplex,
    extent: i64,
) -> Result<Option<[LongComplex; 2]>> {
    let log_size = start.log2_abs();
    let (mut z, mut log_step) = (start.clone(), extent as f64 + GAIN + 4.0);
    let mut guard_bits = 128;
    loop {
        let point = Point::near(&z, z.bits());
        let bits = 2 * z.bits() + guard_bits;
        let (value, slope) = (polynomial.at(0, &point, bits)?, polynomial.at(1, &point, bits)?);
        let bend = polynomial.at(2, &point, bits)?;
        if value.right_bits() < 60.0 || bend.right_bits() < f64::from(z.bits()) {
            if guard_bits > 4 * z.bits() {
                return Ok(None);
            }
            guard_bits *= 2;
            continue;
        }
        let step = &slope.value / &bend.value;
        let half_gap = (-value.value.scaled(1) / &bend.value).with_bits(64).sqrt();
        let (log_half_gap, next_log_step) = (half_gap.log2_abs(), step.log2_abs());
        if next_log_step < log_half_gap - GAIN {
            let middle = (point.z - step).with_bits(53 + (log_size - log_half_gap) as u32);
            let pair = [&middle + &half_gap, middle - half_gap];
            return Ok((log_half_gap < extent as f64 - GAIN).then_some(pair));
        }
        if next_log_step > log_step - GAIN {
            return Ok(None);
        }
        log_step = next_log_step;
        z = (point.z - step).with_bits(32 + 2 * (log_size - log_step) as u32);
    }
}
