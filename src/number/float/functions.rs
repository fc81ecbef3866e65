//! Elementary functions of long floats, each undefined once the budget of work is spent.

use dashu_float::round::mode::HalfEven;
use dashu_float::{Context, FBig, FpResult};

use super::real::{Float, MAX_EXPONENT, context, product_cost};
use crate::limits::spend;
use crate::number::power_by_squaring;

/// Pays for a series at this precision before it is summed.
fn afford_series(bits: u64) -> bool {
    u32::try_from(bits)
        .is_ok_and(|bits| spend(product_cost(bits) * (100 + 20 * u64::from(bits.isqrt()))).is_ok())
}

impl Float {
    fn series(
        &self,
        function: impl FnOnce(Context<HalfEven>) -> FpResult<FBig<HalfEven, 2>>,
    ) -> Float {
        if self.is_finite() && afford_series(self.bits().into()) {
            Float::from_result(function(context(self.bits())), self.bits())
        } else {
            Float::undefined(self.bits())
        }
    }

    /// Whether the square is lost beside 1, so that a series ends with its linear term.
    fn is_tiny(&self) -> bool {
        self.is_zero() || self.split().1 < -i64::from(self.bits() / 2) - 2
    }

    pub(crate) fn pi(bits: u32) -> Float {
        Float::zero(bits).series(|context| Ok(context.pi(None)))
    }

    pub(crate) fn sqrt(&self) -> Float {
        let bits = self.bits();
        if !self.is_finite() || self.is_negative() || spend(8 * product_cost(bits)).is_err() {
            return Float::undefined(bits);
        }
        Float::from_result(context(bits).sqrt(&self.repr), bits)
    }

    pub(crate) fn powi(&self, exponent: i64) -> Float {
        let count = exponent.unsigned_abs();
        let length = u64::BITS - count.leading_zeros();
        let base = self.with_bits(self.bits().saturating_add(length + 2));
        let base = if exponent < 0 { base.recip() } else { base };
        let power = power_by_squaring(&base, count, |a, b| a * b);
        power.unwrap_or_else(|| Float::one(base.bits())).with_bits(self.bits())
    }

    pub(crate) fn exp(&self) -> Float {
        match self.to_f64() {
            _ if self.is_tiny() => Float::one(self.bits()) + self,
            x if x < -MAX_EXPONENT as f64 => Float::zero(self.bits()),
            x if x > MAX_EXPONENT as f64 => Float::undefined(self.bits()),
            _ => self.series(|context| context.exp(&self.repr, None)),
        }
    }

    pub(crate) fn ln(&self) -> Float {
        if self.is_zero() || self.is_negative() {
            return Float::undefined(self.bits());
        }
        // Taking out a large power of two keeps the cost independent of the magnitude.
        let (bits, exponent) = (self.bits(), self.split().1);
        if exponent.abs() > 1024 {
            let two = Float::from_i64(2, bits.saturating_add(8));
            let whole = two.ln() * Float::from_i64(exponent, two.bits());
            return (whole + self.scaled(-exponent).ln()).with_bits(bits);
        }
        self.series(|context| context.ln(&self.repr, None))
    }

    pub(crate) fn sin_cos(&self) -> (Float, Float) {
        let bits = self.bits();
        if self.is_tiny() {
            return (self.clone(), Float::one(bits));
        }
        // Reducing the argument takes as many more bits of pi as its whole part has.
        let whole_bits = self.split().1.max(0).unsigned_abs();
        if !self.is_finite() || whole_bits > 1 << 20 || !afford_series(u64::from(bits) + whole_bits)
        {
            return (Float::undefined(bits), Float::undefined(bits));
        }
        let (sin, cos) = context(bits).sin_cos(&self.repr, None);
        (Float::from_result(sin, bits), Float::from_result(cos, bits))
    }

    pub(crate) fn sinh_cosh(&self) -> (Float, Float) {
        let bits = self.bits();
        if self.is_tiny() {
            return (self.clone(), Float::one(bits));
        }
        let cancelled = (-self.split().1).max(0) as u32;
        let rising = self.abs().with_bits(bits.saturating_add(cancelled + 8)).exp();
        let falling = rising.recip();
        let half = |sum: Float| sum.scaled(-1).with_bits(bits);
        let sinh = half(&rising - &falling);
        (if self.is_negative() { -sinh } else { sinh }, half(rising + falling))
    }

    /// The angle of the point `(x, self)`, in (-pi, pi]; 0 at the origin.
    pub(crate) fn atan2(&self, x: &Float) -> Float {
        let bits = self.bits().max(x.bits());
        let long = bits.saturating_add(8);
        let turn = |angle: Float| if self.is_negative() { -angle } else { angle };
        let angle = if self.is_zero() && x.is_zero() {
            Float::zero(bits)
        } else if self.abs() > x.abs() {
            turn(Float::pi(long).scaled(-1)) - (x.with_bits(long) / self).small_atan()
        } else if x.is_negative() {
            turn(Float::pi(long)) + (self.with_bits(long) / x).small_atan()
        } else {
            (self.with_bits(long) / x).small_atan()
        };
        angle.with_bits(bits)
    }

    /// The arctangent of a number of magnitude at most 1. Halving the angle first keeps the series
    /// to the length that is paid for, the square root of the bits.
    fn small_atan(self) -> Float {
        if self.is_tiny() || !self.is_finite() {
            return self;
        }
        let bits = self.bits();
        let halvings = (i64::from(bits.isqrt() / 2) + self.split().1).max(0);
        let mut x = self.with_bits(bits.saturating_add(16));
        let one = Float::one(x.bits());
        for _ in 0..halvings {
            x = &x / &(&one + &(&one + &(&x * &x)).sqrt());
        }
        x.series(|context| context.atan(&x.repr, None)).scaled(halvings).with_bits(bits)
    }
}
