//! Eight complex numbers side by side, for the vector kernels.
//!
//! Everything is inlined so that it is compiled for the instructions chosen at run time.

use fearless_simd::prelude::*;
use fearless_simd::{f64x8, mask64x8};

pub(super) const LANES: usize = 8;

/// Keeps the reciprocal of a point's distance to itself finite, so that its term is zero.
const TINY: f64 = 1e-300;

#[derive(Clone, Copy)]
pub(super) struct Lanes<S: Simd> {
    pub(super) re: f64x8<S>,
    pub(super) im: f64x8<S>,
}

impl<S: Simd> Lanes<S> {
    #[inline(always)]
    pub(super) fn splat(simd: S, re: f64, im: f64) -> Self {
        Lanes { re: f64x8::splat(simd, re), im: f64x8::splat(simd, im) }
    }

    #[inline(always)]
    pub(super) fn select(mask: mask64x8<S>, yes: Self, no: Self) -> Self {
        Lanes { re: mask.select(yes.re, no.re), im: mask.select(yes.im, no.im) }
    }

    #[inline(always)]
    pub(super) fn plus(self, other: Self) -> Self {
        Lanes { re: self.re + other.re, im: self.im + other.im }
    }

    #[inline(always)]
    pub(super) fn minus(self, other: Self) -> Self {
        Lanes { re: self.re - other.re, im: self.im - other.im }
    }

    #[inline(always)]
    pub(super) fn scaled(self, factor: f64x8<S>) -> Self {
        Lanes { re: self.re * factor, im: self.im * factor }
    }

    #[inline(always)]
    pub(super) fn times(self, other: Self) -> Self {
        Lanes {
            re: self.re.mul_sub(other.re, self.im * other.im),
            im: self.re.mul_add(other.im, self.im * other.re),
        }
    }

    /// `self · factor + addend`
    #[inline(always)]
    pub(super) fn mul_add(self, factor: Self, addend: Self) -> Self {
        Lanes {
            re: self.re.mul_add(factor.re, self.im.mul_add(-factor.im, addend.re)),
            im: self.re.mul_add(factor.im, self.im.mul_add(factor.re, addend.im)),
        }
    }

    /// `|re| + |im|`
    #[inline(always)]
    pub(super) fn l1_norm(self) -> f64x8<S> {
        self.re.abs() + self.im.abs()
    }

    /// For a modulus whose square is in range.
    #[inline(always)]
    pub(super) fn abs(self) -> f64x8<S> {
        self.re.mul_add(self.re, self.im * self.im).sqrt()
    }

    /// `sum + 1/self`, where the reciprocal of zero is zero.
    #[inline(always)]
    pub(super) fn recip_add(self, sum: Self) -> Self {
        let factor = self.re.mul_add(self.re, self.im.mul_add(self.im, TINY)).recip();
        Lanes { re: self.re.mul_add(factor, sum.re), im: self.im.mul_add(-factor, sum.im) }
    }

    /// A quotient that squares nothing large or small.
    #[inline(always)]
    pub(super) fn over(self, divisor: Self) -> Self {
        let scale = divisor.l1_norm().recip();
        let unit = divisor.scaled(scale);
        let factor = scale / unit.re.mul_add(unit.re, unit.im * unit.im);
        self.times(Lanes { re: unit.re, im: -unit.im }).scaled(factor)
    }
}
