//! Complex numbers over long floats, with the principal branches.

use num_complex::Complex64;

use super::Float;
use crate::number::Rat;

/// A complex number whose parts are [`Float`]s.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct LongComplex {
    pub(crate) re: Float,
    pub(crate) im: Float,
}

impl LongComplex {
    pub(crate) fn new(re: Float, im: Float) -> LongComplex {
        LongComplex { re, im }
    }

    pub(crate) fn zero(bits: u32) -> LongComplex {
        Float::zero(bits).into()
    }

    pub(crate) fn one(bits: u32) -> LongComplex {
        Float::one(bits).into()
    }

    pub(crate) fn from_rats(re: &Rat, im: &Rat, bits: u32) -> LongComplex {
        LongComplex::new(Float::from_rat(re, bits), Float::from_rat(im, bits))
    }

    pub(crate) fn from_c64(z: Complex64, bits: u32) -> LongComplex {
        LongComplex::new(Float::from_f64(z.re, bits), Float::from_f64(z.im, bits))
    }

    pub(crate) fn to_c64(&self) -> Complex64 {
        Complex64::new(self.re.to_f64(), self.im.to_f64())
    }

    pub(crate) fn bits(&self) -> u32 {
        self.re.bits().max(self.im.bits())
    }

    pub(crate) fn with_bits(&self, bits: u32) -> LongComplex {
        LongComplex::new(self.re.with_bits(bits), self.im.with_bits(bits))
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.re.is_zero() && self.im.is_zero()
    }

    pub(crate) fn is_finite(&self) -> bool {
        self.re.is_finite() && self.im.is_finite()
    }

    pub(crate) fn conj(&self) -> LongComplex {
        LongComplex::new(self.re.clone(), -&self.im)
    }

    pub(crate) fn times(&self, factor: &Float) -> LongComplex {
        LongComplex::new(&self.re * factor, &self.im * factor)
    }

    /// This number times `2^power`, exactly.
    pub(crate) fn scaled(&self, power: i64) -> LongComplex {
        LongComplex::new(self.re.scaled(power), self.im.scaled(power))
    }

    pub(crate) fn norm_sqr(&self) -> Float {
        &self.re * &self.re + &self.im * &self.im
    }

    pub(crate) fn abs(&self) -> Float {
        if self.im.is_zero() { self.re.abs() } else { self.norm_sqr().sqrt() }
    }

    /// The binary logarithm of the modulus: minus infinity for zero, NaN if undefined.
    pub(crate) fn log2_abs(&self) -> f64 {
        let (re, im) = (self.re.log2_abs(), self.im.log2_abs());
        if self.is_zero() {
            re
        } else {
            re.max(im) + (1.0 + (-2.0 * (re - im).abs()).exp2()).log2() / 2.0
        }
    }

    pub(crate) fn recip(&self) -> LongComplex {
        LongComplex::one(self.bits()) / self
    }

    pub(crate) fn sqrt(&self) -> LongComplex {
        if self.is_zero() {
            return self.clone();
        }
        let large = (self.abs() + self.re.abs()).scaled(-1).sqrt();
        let small = (&self.im / &large).scaled(-1);
        match (self.re.is_negative(), self.im.is_negative()) {
            (false, _) => LongComplex::new(large, small),
            (true, false) => LongComplex::new(small, large),
            (true, true) => LongComplex::new(-small, -large),
        }
    }
}

impl From<Float> for LongComplex {
    fn from(re: Float) -> LongComplex {
        LongComplex { im: Float::zero(re.bits()), re }
    }
}

operator!(LongComplex, add, |x, y| LongComplex::new(&x.re + &y.re, &x.im + &y.im));

operator!(LongComplex, sub, |x, y| LongComplex::new(&x.re - &y.re, &x.im - &y.im));

operator!(LongComplex, mul, |x, y| {
    if y.im.is_zero() {
        return x.times(&y.re);
    }
    LongComplex::new(&x.re * &y.re - &x.im * &y.im, &x.re * &y.im + &x.im * &y.re)
});

operator!(LongComplex, div, |x, y| {
    if y.im.is_zero() {
        return LongComplex::new(&x.re / &y.re, &x.im / &y.re);
    }
    let (product, norm) = (x * y.conj(), y.norm_sqr());
    LongComplex::new(product.re / &norm, product.im / norm)
});

operator!(LongComplex, neg, |x| LongComplex::new(-&x.re, -&x.im));
