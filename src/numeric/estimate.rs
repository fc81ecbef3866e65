//! A complex double with an estimate of its error.

use std::iter::Sum;
use std::ops::{Add, Mul};

use num_complex::Complex64;

use super::{Ball, Midpoint};
use crate::number::operator;

/// A computed value and how far off it may be.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Estimate {
    pub(crate) value: Complex64,
    pub(crate) error: f64,
}

impl Estimate {
    pub(crate) const ZERO: Self = Estimate { value: Complex64::ZERO, error: 0.0 };
    pub(crate) const UNKNOWN: Self = Estimate { value: Complex64::ZERO, error: f64::INFINITY };

    pub(crate) fn is_known(self) -> bool {
        self.value.is_finite() && self.error.is_finite()
    }

    /// The modulus, to within a factor of sqrt(2) but without a square root.
    pub(crate) fn size(self) -> f64 {
        self.value.l1_norm()
    }

    pub(crate) fn widened(self, error: f64) -> Self {
        Estimate { error: self.error + error, ..self }
    }
}

impl<M: Midpoint> From<&Ball<M>> for Estimate {
    fn from(ball: &Ball<M>) -> Self {
        let value = ball.to_complex();
        let estimate = Estimate { value, error: ball.radius().to_f64() };
        if estimate.is_known() { estimate } else { Estimate::UNKNOWN }
    }
}

operator!(Estimate, add, |x, y| Estimate { value: x.value + y.value, error: x.error + y.error });
operator!(Estimate, sub, |x, y| Estimate { value: x.value - y.value, error: x.error + y.error });

impl Mul<f64> for Estimate {
    type Output = Self;
    fn mul(self, factor: f64) -> Self {
        Estimate { value: self.value * factor, error: self.error * factor.abs() }
    }
}

impl Mul<Complex64> for Estimate {
    type Output = Self;
    fn mul(self, factor: Complex64) -> Self {
        Estimate { value: self.value * factor, error: self.error * factor.norm() }
    }
}

impl Sum for Estimate {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(Estimate::ZERO, Add::add)
    }
}
