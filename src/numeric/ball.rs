//! Midpoint-radius arithmetic: a complex number with a running bound on its error.
//!
//! Whatever is written over [`Ball`] serves doubles and long floats alike, and says by the radius
//! of its result whether it must be done again with more bits.

use std::cmp::Ordering;
use std::ops::{Add, Div, Mul, Neg, Sub};

use num_complex::Complex64;

use super::magnitude::Magnitude;
use super::wide::{Midpoint, Wide};
use crate::number::Rat;

/// From this precision on, a tiny ball around a jump or a branch cut is taken to lie on it.
pub(crate) const SNAP_BITS: usize = 1024;

/// Where a number is known to lie exactly, which decides the side of a branch cut.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Axis {
    Real,
    Imaginary,
    Neither,
}

impl Axis {
    #[inline]
    fn times(self, other: Axis) -> Axis {
        match (self, other) {
            (Axis::Neither, _) | (_, Axis::Neither) => Axis::Neither,
            _ if self == other => Axis::Real,
            _ => Axis::Imaginary,
        }
    }
}

/// A disc that holds a number. Radius 0 means a midpoint that is exactly a double; an infinite
/// radius, a number that is undefined or beyond this precision.
#[derive(Clone, Debug)]
pub(crate) struct Ball<M> {
    pub(super) mid: M,
    pub(super) radius: Magnitude,
    pub(super) axis: Axis,
}

/// The bits between the first and the last 1 of a double.
fn significant_bits(x: f64) -> u32 {
    53 - (x.to_bits() | 1 << 52).trailing_zeros()
}

fn sum_is_exact(a: f64, b: f64) -> bool {
    a + b - a == b && a + b - b == a
}

impl<M: Midpoint> Ball<M> {
    /// A double, taken as exact.
    pub(crate) fn exact(z: Complex64, bits: usize) -> Self {
        if !z.is_finite() {
            return Self::unknown(bits);
        }
        let axis = match (z.re, z.im) {
            (_, 0.0) => Axis::Real,
            (0.0, _) => Axis::Imaginary,
            _ => Axis::Neither,
        };
        Ball { mid: M::from_wide(Wide::new(z, 0), bits), radius: Magnitude::ZERO, axis }
    }

    pub(crate) fn unknown(bits: usize) -> Self {
        Ball { radius: Magnitude::INFINITE, ..Self::exact(Complex64::ZERO, bits) }
    }

    pub(crate) fn rational(value: &Rat, bits: usize) -> Self {
        let dyadic =
            value.bits() <= 53 && value.denom().to_i64().is_some_and(|d| d.count_ones() == 1);
        if dyadic {
            return Self::exact(value.to_f64().into(), bits);
        }
        Self::rounded(M::from_rat(value, bits), Magnitude::ZERO, 1.0, Axis::Real)
    }

    pub(crate) fn pi(bits: usize) -> Self {
        Self::rounded(M::pi(bits), Magnitude::ZERO, 1.0, Axis::Real)
    }

    /// A number from elsewhere with its error; `real` if it is known to be so.
    pub(crate) fn around(mid: M, radius: Magnitude, real: bool) -> Self {
        let ball = Self::rounded(mid, radius, 1.0, Axis::Neither);
        if real { ball.re() } else { ball }
    }

    /// The same number at another precision.
    pub(crate) fn converted<N: Midpoint>(&self, bits: usize) -> Ball<N> {
        if self.radius.is_zero() {
            return Ball::exact(self.to_complex(), bits);
        }
        Ball::rounded(N::from_long(&self.mid.long(), bits), self.radius, 1.0, self.axis)
    }

    /// The result of an operation that inherits the error `carried` and rounds `times` itself.
    #[inline]
    pub(super) fn rounded(mid: M, carried: Magnitude, times: f64, axis: Axis) -> Self {
        let unit = Magnitude::two_to(-(mid.bits() as i64));
        let radius = carried + mid.wide().size() * (unit * (times * M::ULPS));
        if radius.is_finite() { Ball { mid, radius, axis } } else { Self::unknown(mid.bits()) }
    }

    /// A real double at the precision of this number.
    pub(crate) fn constant(&self, x: f64) -> Self {
        Self::exact(x.into(), self.bits())
    }

    pub(crate) fn widened(mut self, error: Magnitude) -> Self {
        self.radius = self.radius + error;
        self
    }

    /// Widened by an error that may point in any direction, unless the number is `real`.
    pub(crate) fn blurred(self, error: Magnitude, real: bool) -> Self {
        let ball = Ball { axis: Axis::Neither, ..self.widened(error) };
        if real { ball.re() } else { ball }
    }

    pub(crate) fn bits(&self) -> usize {
        self.mid.bits()
    }

    /// The relative size of one rounding.
    pub(crate) fn epsilon(&self) -> Magnitude {
        Magnitude::two_to(-(self.bits() as i64))
    }

    pub(crate) fn mid(&self) -> &M {
        &self.mid
    }

    pub(crate) fn radius(&self) -> Magnitude {
        self.radius
    }

    /// The modulus of the midpoint.
    #[inline]
    pub(crate) fn size(&self) -> Magnitude {
        self.mid.wide().size()
    }

    /// An upper bound on the modulus.
    pub(crate) fn bound(&self) -> Magnitude {
        self.size() + self.radius
    }

    pub(crate) fn to_complex(&self) -> Complex64 {
        self.mid.wide().to_complex()
    }

    pub(crate) fn is_known(&self) -> bool {
        self.radius.is_finite()
    }

    pub(crate) fn is_real(&self) -> bool {
        self.axis == Axis::Real
    }

    #[inline]
    pub(crate) fn is_zero(&self) -> bool {
        self.radius.is_zero() && self.size().is_zero()
    }

    pub(crate) fn may_be_zero(&self) -> bool {
        // Radii are themselves rounded, so a near miss proves nothing.
        self.size() <= self.radius * 1.01
    }

    /// Whether this is 0, or so near it at so high a precision that it is taken to be.
    pub(crate) fn vanishes(&self) -> bool {
        self.is_zero()
            || self.bits() >= SNAP_BITS && self.may_be_zero() && self.radius < self.epsilon().sqrt()
    }

    /// The sign of the real part; `None` if this precision cannot tell.
    pub(crate) fn sign(&self) -> Option<Ordering> {
        let part = self.re();
        if part.may_be_zero() {
            part.vanishes().then_some(Ordering::Equal)
        } else {
            part.mid.wide().mantissa.re.partial_cmp(&0.0)
        }
    }

    /// Whether the midpoint lies left of the imaginary axis: for choosing among equal formulas.
    pub(crate) fn leans_left(&self) -> bool {
        self.mid.wide().mantissa.re < 0.0
    }

    /// The whole number that this is, if it is one.
    pub(crate) fn integer(&self) -> Option<i64> {
        let nearest = self.to_complex().re.round();
        (nearest.abs() < 9e15 && (self - nearest).vanishes()).then_some(nearest as i64)
    }

    /// This number as a real one, or unknown if it is not.
    pub(crate) fn as_real(&self) -> Self {
        if self.is_real() || self.im().vanishes() { self.re() } else { Self::unknown(self.bits()) }
    }

    pub(crate) fn re(&self) -> Self {
        match self.axis {
            Axis::Real => self.clone(),
            Axis::Imaginary if self.is_known() => self.constant(0.0),
            _ => Ball { mid: self.mid.re(), radius: self.radius, axis: Axis::Real },
        }
    }

    pub(crate) fn im(&self) -> Self {
        match self.axis {
            Axis::Real if self.is_known() => self.constant(0.0),
            _ => Ball { mid: self.mid.im(), radius: self.radius, axis: Axis::Real },
        }
    }

    pub(crate) fn times_j(&self) -> Self {
        let axis = self.axis.times(Axis::Imaginary);
        Ball { mid: self.mid.times_j(), radius: self.radius, axis }
    }

    pub(crate) fn conj(&self) -> Self {
        Ball { mid: self.mid.re().add(&self.mid.im().times_j().neg()), ..*self }
    }

    pub(crate) fn recip(&self) -> Self {
        self.constant(1.0) / self
    }

    pub(crate) fn square(&self) -> Self {
        self * self
    }

    /// Both numbers as doubles, if both are exact and of ordinary size.
    #[inline]
    fn both_exact(&self, other: &Self) -> Option<(Complex64, Complex64)> {
        if !(self.radius.is_zero() && other.radius.is_zero()) {
            return None;
        }
        let (a, b) = (self.mid.wide(), other.mid.wide());
        (a.exponent == 0 && b.exponent == 0).then_some((a.mantissa, b.mantissa))
    }

    fn plus(&self, other: &Self) -> Self {
        if let Some((a, b)) = self.both_exact(other)
            && sum_is_exact(a.re, b.re)
            && sum_is_exact(a.im, b.im)
        {
            return Self::exact(a + b, self.bits());
        }
        if self.is_zero() || other.is_zero() {
            return if self.is_zero() { other.clone() } else { self.clone() };
        }
        let axis = if self.axis == other.axis { self.axis } else { Axis::Neither };
        Self::rounded(self.mid.add(&other.mid), self.radius + other.radius, 1.0, axis)
    }

    fn minus(&self, other: &Self) -> Self {
        self.plus(&-other)
    }

    fn times(&self, other: &Self) -> Self {
        let axis = self.axis.times(other.axis);
        if let Some((a, b)) = self.both_exact(other)
            && axis != Axis::Neither
            && product_is_exact(a.re + a.im, b.re + b.im)
        {
            return Self::exact(a * b, self.bits());
        }
        let carried = self.size() * other.radius + other.bound() * self.radius;
        let roundings = if axis == Axis::Neither { 3.0 } else { 1.0 };
        Self::rounded(self.mid.mul(&other.mid), carried, roundings, axis)
    }

    fn over(&self, other: &Self) -> Self {
        if other.may_be_zero() {
            return Self::unknown(self.bits());
        }
        let axis = self.axis.times(other.axis);
        if let Some((a, b)) = self.both_exact(other)
            && self.is_real()
            && other.is_real()
            && product_is_exact(a.re / b.re, b.re)
            && a.re / b.re * b.re == a.re
        {
            return self.constant(a.re / b.re);
        }
        let mid = self.mid.div(&other.mid);
        let least = other.size().less(other.radius);
        let carried = (self.radius + mid.wide().size() * other.radius) / least;
        Self::rounded(mid, carried, if other.is_real() { 1.0 } else { 6.0 }, axis)
    }
}

fn product_is_exact(a: f64, b: f64) -> bool {
    let (a, b) = (significant_bits(a), significant_bits(b));
    a + b <= 53 || a == 1 || b == 1
}

impl<M: Midpoint> Neg for &Ball<M> {
    type Output = Ball<M>;
    fn neg(self) -> Ball<M> {
        Ball { mid: self.mid.neg(), ..*self }
    }
}

impl<M: Midpoint> Neg for Ball<M> {
    type Output = Ball<M>;
    fn neg(self) -> Ball<M> {
        -&self
    }
}

/// An operator for balls, owned or borrowed, and for exact doubles on its right.
macro_rules! operator {
    ($name:ident, $method:ident, $work:ident) => {
        operator!($name, $method, $work, Ball<M>);
        operator!($name, $method, $work, &Ball<M>);
    };
    ($name:ident, $method:ident, $work:ident, $left:ty) => {
        impl<M: Midpoint> $name<&Ball<M>> for $left {
            type Output = Ball<M>;
            fn $method(self, other: &Ball<M>) -> Ball<M> {
                self.$work(other)
            }
        }

        impl<M: Midpoint> $name<Ball<M>> for $left {
            type Output = Ball<M>;
            fn $method(self, other: Ball<M>) -> Ball<M> {
                self.$work(&other)
            }
        }

        impl<M: Midpoint> $name<f64> for $left {
            type Output = Ball<M>;
            fn $method(self, other: f64) -> Ball<M> {
                self.$work(&self.constant(other))
            }
        }
    };
}

operator!(Add, add, plus);
operator!(Sub, sub, minus);
operator!(Mul, mul, times);
operator!(Div, div, over);
