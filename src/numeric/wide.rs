//! Complex doubles with an exponent of their own, so that `exp(1000)*exp(-1000)` is 1, and what
//! any midpoint of a ball shares with them.

use std::f64::consts::{LN_2, PI};

use num_complex::Complex64;

use super::magnitude::{MANTISSA_RANGE, MAX_EXPONENT, Magnitude, exponent_of, ldexp};
use crate::number::{LongComplex, Rat};

/// The floating-point numbers that a ball is centred on.
///
/// From `exp` on, the functions take real numbers inside their domain.
pub(crate) trait Midpoint: Clone {
    /// The error of an operation on real numbers, in units of `2^-bits` of the result.
    const ULPS: f64;

    fn from_wide(value: Wide, bits: usize) -> Self;
    fn from_rat(value: &Rat, bits: usize) -> Self;
    fn from_long(value: &LongComplex, bits: usize) -> Self;
    fn pi(bits: usize) -> Self;
    fn wide(&self) -> Wide;
    fn long(&self) -> LongComplex;
    fn bits(&self) -> usize;
    fn add(&self, other: &Self) -> Self;
    fn mul(&self, other: &Self) -> Self;
    fn div(&self, other: &Self) -> Self;
    fn neg(&self) -> Self;
    fn times_j(&self) -> Self;
    fn re(&self) -> Self;
    fn im(&self) -> Self;
    fn exp(&self) -> Self;
    fn ln(&self) -> Self;
    fn sqrt(&self) -> Self;
    fn sin_cos(&self) -> (Self, Self);
    fn atan2(&self, x: &Self) -> Self;
    fn floor(&self) -> Self;
}

/// `mantissa * 2^exponent`; the exponent is 0 for all numbers of ordinary size.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Wide {
    pub(super) mantissa: Complex64,
    pub(super) exponent: i64,
}

fn scaled(z: Complex64, exponent: i64) -> Complex64 {
    Complex64::new(ldexp(z.re, exponent), ldexp(z.im, exponent))
}

impl Wide {
    /// The bits in a double.
    pub(crate) const BITS: usize = 53;

    #[inline]
    pub(crate) fn new(mantissa: Complex64, exponent: i64) -> Self {
        let size = mantissa.re.abs() + mantissa.im.abs();
        if exponent == 0 && size < MANTISSA_RANGE && size > 1.0 / MANTISSA_RANGE {
            return Wide { mantissa, exponent };
        }
        if size == 0.0 {
            return Wide { mantissa, exponent: 0 };
        }
        let total = exponent + exponent_of(size);
        let kept = if total.abs() < 190 { 0 } else { total };
        let mantissa = scaled(mantissa, exponent - kept);
        Wide { mantissa, exponent: kept.clamp(-2 * MAX_EXPONENT, 2 * MAX_EXPONENT) }
    }

    #[inline]
    pub(crate) fn to_complex(self) -> Complex64 {
        if self.exponent == 0 { self.mantissa } else { scaled(self.mantissa, self.exponent) }
    }

    #[inline]
    pub(crate) fn size(self) -> Magnitude {
        let Complex64 { re, im } = self.mantissa;
        let modulus = if im == 0.0 { re.abs() } else { (re * re + im * im).sqrt() };
        Magnitude::new(modulus, self.exponent)
    }

    #[inline]
    fn with(self, re: f64, im: f64) -> Self {
        Wide::new(Complex64::new(re, im), self.exponent)
    }

    fn real(x: f64) -> Self {
        Wide::new(x.into(), 0)
    }

    /// The mantissas of two numbers over one exponent.
    #[inline]
    fn aligned(self, other: Self) -> (Complex64, Complex64, i64) {
        let (a, b) = (self.mantissa, other.mantissa);
        if self.exponent == other.exponent || b == Complex64::ZERO {
            (a, b, self.exponent)
        } else if self.exponent < other.exponent || a == Complex64::ZERO {
            (scaled(a, self.exponent - other.exponent), b, other.exponent)
        } else {
            (a, scaled(b, other.exponent - self.exponent), self.exponent)
        }
    }
}

impl Midpoint for Wide {
    const ULPS: f64 = 1.0;

    #[inline]
    fn from_wide(value: Wide, _: usize) -> Self {
        value
    }

    fn from_rat(value: &Rat, _: usize) -> Self {
        let near = value.to_f64();
        if near.is_normal() || value.is_zero() {
            return Wide::real(near);
        }
        let bits = |part| Rat::from(part).bits() as i64;
        let shift = bits(value.numer()) - bits(value.denom());
        let scale = Rat::ratio(2, 1).powi(-shift).unwrap_or_else(Rat::one);
        Wide::new((value * &scale).to_f64().into(), shift)
    }

    fn from_long(value: &LongComplex, _: usize) -> Self {
        value.wide()
    }

    fn pi(_: usize) -> Self {
        Wide::real(PI)
    }

    #[inline]
    fn wide(&self) -> Wide {
        *self
    }

    fn long(&self) -> LongComplex {
        LongComplex::from_wide(*self, 64)
    }

    #[inline]
    fn bits(&self) -> usize {
        Wide::BITS
    }

    #[inline]
    fn add(&self, other: &Self) -> Self {
        let (a, b, exponent) = self.aligned(*other);
        Wide::new(a + b, exponent)
    }

    #[inline]
    fn mul(&self, other: &Self) -> Self {
        Wide::new(self.mantissa * other.mantissa, self.exponent + other.exponent)
    }

    #[inline]
    fn div(&self, other: &Self) -> Self {
        let (a, b) = (self.mantissa, other.mantissa);
        Wide::new(if b.im == 0.0 { a / b.re } else { a / b }, self.exponent - other.exponent)
    }

    #[inline]
    fn neg(&self) -> Self {
        Wide { mantissa: -self.mantissa, ..*self }
    }

    fn times_j(&self) -> Self {
        self.with(-self.mantissa.im, self.mantissa.re)
    }

    #[inline]
    fn re(&self) -> Self {
        self.with(self.mantissa.re, 0.0)
    }

    fn im(&self) -> Self {
        self.with(self.mantissa.im, 0.0)
    }

    fn exp(&self) -> Self {
        let x = self.to_complex().re;
        if x.abs() < 700.0 {
            return Wide::real(x.exp());
        }
        /// What the double nearest to log(2) leaves out.
        const LN_2_REST: f64 = 2.319_046_813_846_299_6e-17;
        let twos = (x / LN_2).round();
        let rest = (-twos).mul_add(LN_2, x) - twos * LN_2_REST;
        Wide::new(rest.exp().into(), twos as i64)
    }

    fn ln(&self) -> Self {
        Wide::real(self.mantissa.re.ln() + self.exponent as f64 * LN_2)
    }

    fn sqrt(&self) -> Self {
        let odd = self.exponent.rem_euclid(2);
        Wide::new(ldexp(self.mantissa.re, odd).sqrt().into(), (self.exponent - odd) / 2)
    }

    fn sin_cos(&self) -> (Self, Self) {
        let (sin, cos) = self.to_complex().re.sin_cos();
        (if self.exponent < 0 { *self } else { Wide::real(sin) }, Wide::real(cos))
    }

    fn atan2(&self, x: &Self) -> Self {
        let (up, right, _) = self.aligned(*x);
        if right.re > up.re.abs() * 1e20 { self.div(x) } else { Wide::real(up.re.atan2(right.re)) }
    }

    fn floor(&self) -> Self {
        match self.exponent {
            0 => Wide::real(self.mantissa.re.floor()),
            1.. => *self,
            _ => Wide::real(if self.mantissa.re < 0.0 { -1.0 } else { 0.0 }),
        }
    }
}
