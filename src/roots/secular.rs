//! The Aberth–Ehrlich iteration on the secular equation `1 + Σ w_j / (z - b_j) = 0`, which has the
//! roots of a polynomial and is the better conditioned the nearer its nodes `b_j` lie to them.

use fearless_simd::f64x8;
use fearless_simd::prelude::*;

use super::discs::ROUNDOFF;
use super::lanes::{LANES, Lanes};
use super::sweep::{Iteration, Points, Step};

/// The relative error of the weights, below which a residual means nothing.
const NOISE: f64 = 1e-14;

/// The equation, multiplied by `constant` to keep the weights in range.
pub(super) struct Secular {
    pub(super) constant: f64,
    pub(super) nodes: Points,
    pub(super) weights: Points,
}

impl Iteration for Secular {
    const PAIRS_PER_STEP: usize = 70;

    /// Each point takes the equation times the distance from its own node, which has no pole there.
    #[inline(always)]
    fn step<S: Simd>(&self, simd: S, points: &Points, indices: &[usize; LANES]) -> Step<S> {
        let zero = Lanes::splat(simd, 0.0, 0.0);
        let z = points.gather(simd, indices);
        let own = f64x8::load_array(simd, indices.map(|index| index as f64));
        let mut sum = Lanes::splat(simd, self.constant, 0.0);
        let (mut size, mut falling, mut repulsion) = (sum.re, zero, zero);
        for j in 0..points.re.len() {
            let node = Lanes::splat(simd, self.nodes.re[j], self.nodes.im[j]);
            let pole = Lanes::select(own.simd_eq(j as f64), zero, z.minus(node)).recip_add(zero);
            let term = pole.times(Lanes::splat(simd, self.weights.re[j], self.weights.im[j]));
            sum = sum.plus(term);
            size += term.l1_norm();
            falling = term.mul_add(pole, falling);
            let other = Lanes::splat(simd, points.re[j], points.im[j]);
            repulsion = z.minus(other).recip_add(repulsion.minus(pole));
        }
        let offset = z.minus(self.nodes.gather(simd, indices));
        let weight = self.weights.gather(simd, indices);
        let value = offset.mul_add(sum, weight);
        let slope = sum.minus(offset.times(falling));
        let correction = value.over(slope.minus(value.times(repulsion)));
        let noise = offset.l1_norm().mul_add(size, weight.l1_norm()) * NOISE;
        let bound = correction.l1_norm();
        let finished =
            value.l1_norm().simd_le(noise) | bound.simd_le(z.l1_norm() * (2.0 * ROUNDOFF));
        Step { next: z.minus(correction), finished, bound }
    }
}
