//! The exponential, sine and cosine without branches or calls, so that loops over them become
//! vector code: Cody-Waite reduction and a Taylor polynomial, good to about one rounding.

use std::f64::consts::{FRAC_2_PI, LOG2_E};

/// Added to a double, this rounds it to a whole number and leaves that in the lowest bits.
const ROUNDER: f64 = 6_755_399_441_055_744.0;

/// 1/k!.
const TAYLOR: [f64; 18] = {
    let (mut table, mut factorial, mut k) = ([1.0; 18], 1.0, 1);
    while k < table.len() {
        factorial *= k as f64;
        table[k] = 1.0 / factorial;
        k += 1;
    }
    table
};

/// NaN beyond 708, and 0 below -708.
#[inline(always)]
pub(super) fn exp(x: f64) -> f64 {
    /// log(2) in parts, the first short enough for exact multiples.
    const LN_2: [f64; 2] = [0.693_147_180_369_123_8, 1.908_214_929_270_587_7e-10];
    let shifted = x * LOG2_E + ROUNDER;
    let twos = shifted - ROUNDER;
    let rest = x - twos * LN_2[0] - twos * LN_2[1];
    let (mut sum, mut k) = (TAYLOR[13], 13);
    while k > 0 {
        k -= 1;
        sum = sum * rest + TAYLOR[k];
    }
    let value = sum * f64::from_bits(shifted.to_bits().wrapping_add(1023) << 52);
    let value = if x < -708.0 { 0.0 } else { value };
    if x > 708.0 { f64::NAN } else { value }
}

/// The sine of `x` plus some right angles; NaN beyond a million.
#[inline(always)]
pub(super) fn sin(x: f64, right_angles: u64) -> f64 {
    /// pi/2 in parts, the first two short enough for exact multiples.
    const HALF_PI: [f64; 3] =
        [1.570_796_326_734_125_6, 6.077_100_506_303_966e-11, 2.022_266_248_795_950_6e-21];
    let shifted = x * FRAC_2_PI + ROUNDER;
    let quarters = shifted - ROUNDER;
    let rest = x - quarters * HALF_PI[0] - quarters * HALF_PI[1] - quarters * HALF_PI[2];
    let square = -rest * rest;
    let (mut odd, mut even, mut k) = (TAYLOR[17], TAYLOR[16], 16);
    while k > 0 {
        k -= 2;
        odd = odd * square + TAYLOR[k + 1];
        even = even * square + TAYLOR[k];
    }
    let quadrant = shifted.to_bits().wrapping_add(right_angles);
    let value = if quadrant & 1 == 0 { odd * rest } else { even };
    let value = f64::from_bits(value.to_bits() ^ (quadrant & 2) << 62);
    if x.abs() > 1e6 { f64::NAN } else { value }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn kernels_keep_within_the_error_that_is_charged_for_them() {
        for i in -20_000..20_000 {
            let x = f64::from(i) * 0.035_371;
            let close = |a: f64, b: f64| (a - b).abs() <= 2.0 * f64::EPSILON * b.abs();
            assert!(close(exp(x), x.exp()), "exp {x}");
            for angle in [x / 100.0, x * 1400.0] {
                assert!(
                    close(sin(angle, 0), angle.sin()) && close(sin(angle, 1), angle.cos()),
                    "{angle}"
                );
            }
        }
    }
}
