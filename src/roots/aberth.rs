//! The Aberth–Ehrlich iteration in machine floats, with a running bound on the rounding errors.
//! A sweep costs the square of the degree, and a dozen sweeps are usual.

use fearless_simd::f64x8;
use fearless_simd::prelude::*;

use super::discs::{Disc, ROUNDOFF};
use super::lanes::{LANES, Lanes};
use super::normalised::Normalised;
use super::sweep::{Iteration, Points, Step, iterate};
use crate::error::Result;

const SWEEPS: usize = 200;

/// Points are kept within this many powers of two from 1, so that their squares are in range.
const RANGE: i64 = 450;

/// Covers all that underflow can lose in one evaluation, where the coefficients are below 3.
const UNDERFLOW: f64 = 1e-290;

/// The coefficients, constant term first.
struct Aberth<const REAL: bool>(Points);

/// Horner's rule at `x`, for the polynomial or its reverse.
struct Horner<S: Simd> {
    value: Lanes<S>,
    slope: Lanes<S>,
    /// The sum of `|h_k| |x|^k` over the partial values `h_k`.
    size: f64x8<S>,
}

impl<S: Simd> Horner<S> {
    /// A bound on `|p / (z p')|`, given the computed `z p'` on the scale of `value`.
    ///
    /// With u the roundoff, a step from h to h' errs by at most 2u (|h x| + |h'|), fused or not,
    /// and its coefficient was rounded by u (|h x| + |h'|): 6u `size` in all. The slope takes in
    /// each of those errors, and its own, at most `degree` times.
    #[inline(always)]
    fn newton_bound(&self, derivative: Lanes<S>, degree: f64) -> f64x8<S> {
        let error = self.size.mul_add(6.1 * ROUNDOFF, UNDERFLOW);
        let scale = error.recip();
        let least = derivative.scaled(scale).abs() - 5.0 * degree;
        let bound = (self.value.scaled(scale).abs() + 1.0) / least;
        least.simd_gt(0.0).select(bound, f64x8::splat(bound.simd, f64::INFINITY))
    }
}

impl<const REAL: bool> Iteration for Aberth<REAL> {
    const PAIRS_PER_STEP: usize = 300;

    #[inline(always)]
    fn step<S: Simd>(&self, simd: S, points: &Points, indices: &[usize; LANES]) -> Step<S> {
        let (zero, one) = (Lanes::splat(simd, 0.0, 0.0), Lanes::splat(simd, 1.0, 0.0));
        let degree = points.re.len();
        let z = points.gather(simd, indices);
        let modulus = z.abs();
        // Outside the unit circle the reversed polynomial is taken at 1/z, so no power overflows.
        let outside = modulus.simd_gt(1.0);
        let norm = z.re.mul_add(z.re, z.im * z.im);
        let x = Lanes::select(outside, Lanes { re: z.re / norm, im: -z.im / norm }, z);
        let x_modulus = x.abs();

        let (re, im) = (&self.0.re[..=degree], &self.0.im[..=degree]);
        let (others_re, others_im) = (&points.re[..degree], &points.im[..degree]);
        let first = Lanes::splat(simd, re[0], im[0]);
        let value = Lanes::select(outside, first, Lanes::splat(simd, re[degree], im[degree]));
        let mut horner = Horner { value, slope: zero, size: value.l1_norm() };
        let mut repulsion = zero;
        // One loop does both sums, so that the divisions overlap the products.
        for k in 0..degree {
            let rising = Lanes::splat(simd, re[k + 1], im[k + 1]);
            let falling = Lanes::splat(simd, re[degree - 1 - k], im[degree - 1 - k]);
            let mut coefficient = Lanes::select(outside, rising, falling);
            if REAL {
                coefficient.im = -zero.im;
            }
            horner.slope = horner.slope.mul_add(x, horner.value);
            horner.value = horner.value.mul_add(x, coefficient);
            horner.size = horner.size.mul_add(x_modulus, horner.value.l1_norm());
            repulsion =
                z.minus(Lanes::splat(simd, others_re[k], others_im[k])).recip_add(repulsion);
        }

        let inner = horner.slope.times(x);
        let outer = horner.value.scaled(one.re * degree as f64).minus(inner);
        let derivative = Lanes::select(outside, outer, inner);
        let divisor = derivative.minus(horner.value.times(repulsion.times(z)));
        let next = z.minus(horner.value.over(divisor).times(z));
        let finished = horner.value.l1_norm().simd_le(horner.size * (4.0 * ROUNDOFF));
        let mut bound = modulus;
        if finished.any_true() {
            // The second term is for the rounding of 1/z.
            bound *= horner.newton_bound(derivative, degree as f64) * 1.001 + 4.0 * ROUNDOFF;
        }
        Step { next, finished, bound }
    }
}

/// The roots as far as machine floats can find them, in units of `2^shift`.
pub(super) struct Approximation {
    /// In the order of their real parts.
    pub(super) discs: Vec<Disc>,
    pub(super) shift: i64,
}

/// `None` if no scaling brings the coefficients and the roots into the range of machine floats.
pub(super) fn approximate(
    coefficients: &[Normalised],
    starts: &[Normalised],
    real: bool,
) -> Result<Option<Approximation>> {
    let degree = starts.len();
    let spread = coefficients[0].exponent - coefficients[degree].exponent;
    let shift = (spread as f64 / degree as f64).round() as i64;
    let exponent = |k: usize| coefficients[k].exponent + shift * k as i64;
    let top = (0..=degree).map(exponent).max().unwrap_or(0);
    if top - exponent(0).min(exponent(degree)) > 2 * RANGE
        || starts.iter().any(|z| (z.exponent - shift).abs() > RANGE)
    {
        return Ok(None);
    }
    let scaled = (0..=degree).map(|k| coefficients[k].in_units(top - shift * k as i64)).collect();
    let mut points: Points = starts.iter().map(|z| z.in_units(shift)).collect();
    let all = (0..degree).collect();
    let bounds = if real {
        iterate(&Aberth::<true>(scaled), &mut points, all, SWEEPS)?
    } else {
        iterate(&Aberth::<false>(scaled), &mut points, all, SWEEPS)?
    };
    let disc = |(index, &bound): (usize, &f64)| {
        let centre = points.get(index);
        let trusted = bound > 0.0 && centre.l1_norm() > 1e-145;
        Disc { centre, bound: if trusted { bound } else { f64::INFINITY } }
    };
    let mut discs: Vec<Disc> = bounds.iter().enumerate().map(disc).collect();
    discs.sort_unstable_by(|a, b| a.centre.re.total_cmp(&b.centre.re));
    Ok(Some(Approximation { discs, shift }))
}
