//! Long floats as the midpoints of balls.

use num_complex::Complex64;

use super::wide::{Midpoint, Wide};
use crate::number::{Float, LongComplex, Rat};

impl Midpoint for LongComplex {
    const ULPS: f64 = 4.0;

    fn from_wide(value: Wide, bits: usize) -> Self {
        LongComplex::from_c64(value.mantissa, bits as u32).scaled(value.exponent)
    }

    fn from_rat(value: &Rat, bits: usize) -> Self {
        Float::from_rat(value, bits as u32).into()
    }

    fn from_long(value: &LongComplex, bits: usize) -> Self {
        value.with_bits(bits as u32)
    }

    fn pi(bits: usize) -> Self {
        Float::pi(bits as u32).into()
    }

    fn wide(&self) -> Wide {
        let (re, exponent) = self.re.split();
        let real = Wide::new(re.into(), exponent);
        if self.im.is_zero() {
            return real;
        }
        let (im, exponent) = self.im.split();
        real.add(&Wide::new(Complex64::new(0.0, im), exponent))
    }

    fn long(&self) -> LongComplex {
        self.clone()
    }

    fn bits(&self) -> usize {
        LongComplex::bits(self) as usize
    }

    fn add(&self, other: &Self) -> Self {
        self + other
    }

    fn mul(&self, other: &Self) -> Self {
        self * other
    }

    fn div(&self, other: &Self) -> Self {
        self / other
    }

    fn neg(&self) -> Self {
        -self
    }

    fn times_j(&self) -> Self {
        LongComplex::new(-&self.im, self.re.clone())
    }

    fn re(&self) -> Self {
        self.re.clone().into()
    }

    fn im(&self) -> Self {
        self.im.clone().into()
    }

    fn exp(&self) -> Self {
        self.re.exp().into()
    }

    fn ln(&self) -> Self {
        self.re.ln().into()
    }

    fn sqrt(&self) -> Self {
        self.re.sqrt().into()
    }

    fn sin_cos(&self) -> (Self, Self) {
        let (sin, cos) = self.re.sin_cos();
        (sin.into(), cos.into())
    }

    fn atan2(&self, x: &Self) -> Self {
        self.re.atan2(&x.re).into()
    }

    fn floor(&self) -> Self {
        self.re.floor().into()
    }
}
