//! Non-negative doubles with an exponent of their own, for sizes and error bounds.

use std::cmp::Ordering;
use std::ops::{Add, Div, Mul};

use crate::number::power_of_two;

/// Mantissas stay within this factor of 1, so that a product of four of them is still a double.
pub(super) const MANTISSA_RANGE: f64 = 1e60;

/// Exponents stay within this bound, so that sums of them cannot overflow.
pub(super) const MAX_EXPONENT: i64 = 1 << 50;

/// `x * 2^exponent`, overflowing and underflowing as doubles do.
pub(super) fn ldexp(x: f64, exponent: i64) -> f64 {
    if exponent == 0 {
        return x;
    }
    let exponent = exponent.clamp(-3000, 3000);
    let third = exponent / 3;
    x * power_of_two(third) * power_of_two(third) * power_of_two(exponent - 2 * third)
}

/// About the binary logarithm of a finite double.
pub(super) fn exponent_of(x: f64) -> i64 {
    ((x.to_bits() >> 52) & 0x7ff) as i64 - 1023
}

/// `mantissa * 2^exponent`. Whatever is undefined becomes infinite, as suits an upper bound.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Magnitude {
    mantissa: f64,
    exponent: i64,
}

impl Magnitude {
    pub(crate) const ZERO: Self = Magnitude { mantissa: 0.0, exponent: 0 };
    pub(crate) const ONE: Self = Magnitude { mantissa: 1.0, exponent: 0 };
    pub(crate) const INFINITE: Self = Magnitude { mantissa: f64::INFINITY, exponent: 0 };

    #[inline]
    pub(crate) fn new(mantissa: f64, exponent: i64) -> Self {
        if exponent == 0 && mantissa < MANTISSA_RANGE && mantissa > 1.0 / MANTISSA_RANGE {
            Magnitude { mantissa, exponent }
        } else if mantissa == 0.0 {
            Self::ZERO
        } else {
            Self::rescaled(mantissa, exponent)
        }
    }

    fn rescaled(mantissa: f64, exponent: i64) -> Self {
        if !mantissa.is_finite() || exponent > MAX_EXPONENT {
            return Self::INFINITE;
        }
        let total = exponent + exponent_of(mantissa);
        let kept = if total.abs() < 190 { 0 } else { total };
        Magnitude { mantissa: ldexp(mantissa, exponent - kept), exponent: kept.max(-MAX_EXPONENT) }
    }

    #[inline]
    pub(crate) fn of(x: f64) -> Self {
        Self::new(x.abs(), 0)
    }

    #[inline]
    pub(crate) fn two_to(exponent: i64) -> Self {
        if exponent.abs() < 190 {
            Magnitude { mantissa: power_of_two(exponent), exponent: 0 }
        } else {
            Self::new(1.0, exponent)
        }
    }

    pub(crate) fn to_f64(self) -> f64 {
        ldexp(self.mantissa, self.exponent)
    }

    pub(crate) fn log2(self) -> f64 {
        self.mantissa.log2() + self.exponent as f64
    }

    #[inline]
    pub(crate) fn is_zero(self) -> bool {
        self.mantissa == 0.0
    }

    #[inline]
    pub(crate) fn is_finite(self) -> bool {
        self.mantissa.is_finite()
    }

    pub(crate) fn sqrt(self) -> Self {
        let odd = self.exponent.rem_euclid(2);
        Self::new(ldexp(self.mantissa, odd).sqrt(), (self.exponent - odd) / 2)
    }

    pub(crate) fn max(self, other: Self) -> Self {
        if self < other { other } else { self }
    }

    /// The difference, or 0 where it would be negative.
    #[inline]
    pub(crate) fn less(self, other: Self) -> Self {
        let (a, b, exponent) = self.aligned(other);
        Self::new((a - b).max(0.0), exponent)
    }

    #[inline]
    fn aligned(self, other: Self) -> (f64, f64, i64) {
        if self.exponent == other.exponent || other.is_zero() {
            (self.mantissa, other.mantissa, self.exponent)
        } else if self.exponent < other.exponent || self.is_zero() {
            (ldexp(self.mantissa, self.exponent - other.exponent), other.mantissa, other.exponent)
        } else {
            (self.mantissa, ldexp(other.mantissa, other.exponent - self.exponent), self.exponent)
        }
    }
}

impl PartialEq for Magnitude {
    fn eq(&self, other: &Self) -> bool {
        self.partial_cmp(other) == Some(Ordering::Equal)
    }
}

impl PartialOrd for Magnitude {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        let (a, b, _) = self.aligned(*other);
        a.partial_cmp(&b)
    }
}

impl Add for Magnitude {
    type Output = Self;
    #[inline]
    fn add(self, other: Self) -> Self {
        let (a, b, exponent) = self.aligned(other);
        Self::new(a + b, exponent)
    }
}

impl Mul for Magnitude {
    type Output = Self;
    #[inline]
    fn mul(self, other: Self) -> Self {
        Self::new(self.mantissa * other.mantissa, self.exponent + other.exponent)
    }
}

impl Mul<f64> for Magnitude {
    type Output = Self;
    #[inline]
    fn mul(self, factor: f64) -> Self {
        Self::new(self.mantissa * factor, self.exponent)
    }
}

impl Div for Magnitude {
    type Output = Self;
    #[inline]
    fn div(self, other: Self) -> Self {
        Self::new(self.mantissa / other.mantissa, self.exponent - other.exponent)
    }
}
