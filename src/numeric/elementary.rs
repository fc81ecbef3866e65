//! Elementary functions of balls, on their principal branches: a cut belongs to its upper side.

use std::cmp::Ordering;

use super::ball::{Axis, Ball};
use super::magnitude::{MAX_EXPONENT, Magnitude};
use super::wide::Midpoint;
use crate::number::power_by_squaring;

/// The largest exponent and angle: beyond it the exponential leaves the range of a magnitude.
const LARGEST_ARGUMENT: f64 = (MAX_EXPONENT / 32) as f64;

impl<M: Midpoint> Ball<M> {
    fn is(&self, x: f64) -> bool {
        self.radius.is_zero() && self.size() == Magnitude::of(x) && self.to_complex() == x.into()
    }

    fn real_result(mid: M, carried: Magnitude) -> Self {
        Self::rounded(mid, carried, 2.0, Axis::Real)
    }

    pub(crate) fn exp(&self) -> Self {
        if !self.is_real() {
            let (sin, cos) = self.im().sin_cos();
            return self.re().exp() * (cos + sin.times_j());
        }
        if self.is_zero() {
            return self.constant(1.0);
        }
        let (x, radius) = (self.to_complex().re, self.radius.to_f64());
        if x < -LARGEST_ARGUMENT && self.radius < self.size() * 0.5 {
            return self.constant(0.0).widened(Magnitude::two_to(-MAX_EXPONENT / 64));
        }
        if x.abs() > LARGEST_ARGUMENT || radius > 100.0 {
            return Self::unknown(self.bits());
        }
        let mid = self.mid.exp();
        let growth =
            if radius < 0.01 { self.radius * 1.01 } else { Magnitude::of(radius.exp_m1()) };
        let carried = mid.wide().size() * growth;
        Self::real_result(mid, carried)
    }

    pub(crate) fn sin_cos(&self) -> (Self, Self) {
        if !self.is_real() {
            let (sin, cos) = self.re().sin_cos();
            let (sinh, cosh) = self.im().sinh_cosh();
            return (&sin * &cosh + (&cos * &sinh).times_j(), cos * cosh - (sin * sinh).times_j());
        }
        if self.is_zero() {
            return (self.clone(), self.constant(1.0));
        }
        if self.radius > Magnitude::ONE || self.size() * self.epsilon() > Magnitude::ONE {
            let spread = if self.is_known() { Magnitude::ONE } else { Magnitude::INFINITE };
            let any = self.constant(0.0).widened(spread);
            return (any.clone(), any);
        }
        let (sin, cos) = self.mid.sin_cos();
        (Self::real_result(sin, self.radius), Self::real_result(cos, self.radius))
    }

    /// Sine and cosine of `pi` times this number, exact at the multiples of 1/2.
    pub(crate) fn sin_cos_pi(&self) -> (Self, Self) {
        let quarters = (2.0 * self.to_complex().re).round();
        let (sin, cos) = ((self - quarters / 2.0) * Self::pi(self.bits())).sin_cos();
        match quarters.rem_euclid(4.0) as u8 {
            0 => (sin, cos),
            1 => (cos, -sin),
            2 => (-sin, -cos),
            _ => (-cos, sin),
        }
    }

    pub(crate) fn sinh_cosh(&self) -> (Self, Self) {
        if self.axis == Axis::Imaginary {
            let (sin, cos) = self.im().sin_cos();
            return (sin.times_j(), cos);
        }
        let (up, down) = (self.exp(), (-self).exp());
        let cosh = (&up + &down) * 0.5;
        if self.bound() < Magnitude::of(0.01) {
            let series = super::special::series(&[], &[self.constant(1.5)], &(self.square() / 4.0));
            return (self * series, cosh);
        }
        ((up - down) * 0.5, cosh)
    }

    pub(crate) fn tanh(&self) -> Self {
        if self.to_complex().re.abs() < 1.0 {
            let (sinh, cosh) = self.sinh_cosh();
            return sinh / cosh;
        }
        let sign = if self.leans_left() { -1.0 } else { 1.0 };
        let decay = (self * (-2.0 * sign)).exp();
        (-&decay + 1.0) / (decay + 1.0) * sign
    }

    pub(crate) fn abs(&self) -> Self {
        match self.axis {
            Axis::Real if self.leans_left() => -self,
            Axis::Real => self.clone(),
            Axis::Imaginary => self.im().abs(),
            Axis::Neither => {
                let (re, im) = (self.mid.re(), self.mid.im());
                Self::real_result(re.mul(&re).add(&im.mul(&im)).sqrt(), self.radius)
            }
        }
    }

    /// This number as a real one if it is on the negative axis; unknown if that is in doubt.
    fn off_the_cut(&self) -> Self {
        if self.leans_left() && self.im().may_be_zero() { self.as_real() } else { self.clone() }
    }

    pub(crate) fn arg(&self) -> Self {
        let z = self.off_the_cut();
        if z.may_be_zero() {
            return if z.vanishes() { self.constant(0.0) } else { Self::unknown(self.bits()) };
        }
        if z.is_real() {
            return if z.leans_left() { Self::pi(self.bits()) } else { self.constant(0.0) };
        }
        Self::real_result(z.mid.im().atan2(&z.mid.re()), z.radius / z.size().less(z.radius))
    }

    pub(crate) fn ln(&self) -> Self {
        if self.may_be_zero() {
            return Self::unknown(self.bits());
        }
        if self.is(1.0) {
            return self.constant(0.0);
        }
        let modulus = self.abs();
        let carried = modulus.radius / modulus.size().less(modulus.radius);
        Self::real_result(modulus.mid.ln(), carried) + self.arg().times_j()
    }

    pub(crate) fn sqrt(&self) -> Self {
        if self.vanishes() {
            return self.constant(0.0);
        }
        if self.may_be_zero() {
            return self.constant(0.0).blurred(self.bound().sqrt(), false);
        }
        let z = self.off_the_cut();
        if !z.is_known() {
            return z;
        }
        if !z.is_real() {
            let larger = ((z.abs() + z.re().abs()) * 0.5).sqrt();
            let smaller = z.im() / (&larger * 2.0);
            return match (z.leans_left(), smaller.leans_left()) {
                (false, _) => larger + smaller.times_j(),
                (true, false) => smaller + larger.times_j(),
                (true, true) => -(smaller + larger.times_j()),
            };
        }
        if z.leans_left() {
            return (-z).sqrt().times_j();
        }
        if z.radius.is_zero() {
            let guess = z.constant(z.to_complex().re.sqrt());
            if (guess.square() - &z).is_zero() {
                return guess;
            }
        }
        let mid = z.mid.sqrt();
        let carried = z.radius / mid.wide().size();
        Self::rounded(mid, carried, 1.0, Axis::Real)
    }

    pub(crate) fn powi(&self, exponent: i64) -> Self {
        let power = power_by_squaring(self, exponent.unsigned_abs(), |a, b| a * b);
        let power = power.unwrap_or_else(|| self.constant(1.0));
        if exponent < 0 { power.recip() } else { power }
    }

    pub(crate) fn pow(&self, exponent: &Self) -> Self {
        match (exponent * 2.0).integer() {
            Some(halves) if halves % 2 == 0 => self.powi(halves / 2),
            Some(halves) => self.sqrt().powi(halves),
            None if self.vanishes() && exponent.sign() == Some(Ordering::Greater) => {
                self.constant(0.0)
            }
            None => (self.ln() * exponent).exp(),
        }
    }

    pub(crate) fn floor(&self) -> Self {
        let x = self.as_real();
        if !x.is_known() {
            return x;
        }
        let whole = x.mid.floor();
        let below = if whole.wide().size() < Magnitude::of(9e15) {
            x.constant(whole.wide().to_complex().re)
        } else {
            Self::real_result(whole, Magnitude::ZERO)
        };
        match ((&x - &below).sign(), (&x - &below - 1.0).sign()) {
            (Some(Ordering::Greater | Ordering::Equal), Some(Ordering::Less)) => below,
            (_, Some(Ordering::Equal)) => below + 1.0,
            _ => below.widened(x.radius + Magnitude::ONE),
        }
    }

    pub(crate) fn atan(&self) -> Self {
        if self.is_real() {
            let least = self.size().less(self.radius);
            let carried = self.radius / (Magnitude::ONE + least * least);
            return Self::real_result(self.mid.atan2(&self.constant(1.0).mid), carried);
        }
        -self.times_j().atanh().times_j()
    }

    pub(crate) fn atanh(&self) -> Self {
        if self.axis == Axis::Imaginary {
            return self.im().atan().times_j();
        }
        ((self + 1.0).ln() - (-self + 1.0).ln()) * 0.5
    }

    pub(crate) fn asin(&self) -> Self {
        let cosine = ((self + 1.0) * (-self + 1.0)).sqrt();
        if self.is_real() && cosine.is_real() {
            return (self / (cosine + 1.0)).atan() * 2.0;
        }
        // The two factors have the product 1, and the larger one is free of cancellation.
        let (one, other) = (&cosine + self.times_j(), &cosine - self.times_j());
        if one.size() > other.size() { -one.ln().times_j() } else { other.ln().times_j() }
    }

    pub(crate) fn acos(&self) -> Self {
        if self.is(1.0) { self.constant(0.0) } else { Self::pi(self.bits()) * 0.5 - self.asin() }
    }

    pub(crate) fn asinh(&self) -> Self {
        (-self.times_j()).asin().times_j()
    }

    pub(crate) fn acosh(&self) -> Self {
        (self + (self + 1.0).sqrt() * (self - 1.0).sqrt()).ln()
    }
}
