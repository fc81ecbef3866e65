//! Binary floats of any precision: `dashu-float`, with an undefined value in place of its panics.

use std::cmp::Ordering;

use dashu_float::round::mode::HalfEven;
use dashu_float::{Context, FBig, FpError, FpResult, Repr};
use dashu_int::IBig;
use dashu_int::ops::{BitTest, UnsignedAbs};
use num_bigint::BigInt;

use crate::limits::{Limit, charge};
use crate::number::{Int, Rat};

/// Above this power of two a number is undefined, and below its reciprocal it is zero.
pub(super) const MAX_EXPONENT: i64 = (isize::MAX >> (isize::BITS / 4)) as i64;

/// A float that carries its precision in bits.
///
/// A result is rounded to nearest at the greater precision of its operands. A division by zero,
/// an overflow or an argument outside the domain gives an undefined value that spreads like NaN.
#[derive(Clone, Debug)]
pub(crate) struct Float {
    /// Infinity stands for the undefined value.
    pub(super) repr: Repr<2>,
    bits: u32,
}

pub(super) fn context(bits: u32) -> Context<HalfEven> {
    Context::new(bits.max(2) as usize)
}

/// The steps that one product takes at this precision.
pub(super) fn product_cost(bits: u32) -> u64 {
    let words = u64::from(bits / 64);
    2 + words * words.min(6 * words.isqrt()) / 40
}

fn to_ibig(n: &Int) -> IBig {
    n.to_i64().map_or_else(|| IBig::from_le_bytes(&n.to_bigint().to_signed_bytes_le()), IBig::from)
}

fn from_ibig(n: &IBig) -> Int {
    i64::try_from(n)
        .map_or_else(|_| BigInt::from_signed_bytes_le(&n.to_le_bytes()).into(), Int::from)
}

impl Float {
    pub(crate) fn zero(bits: u32) -> Float {
        Float { repr: Repr::zero(), bits }
    }

    pub(crate) fn one(bits: u32) -> Float {
        Float { repr: Repr::one(), bits }
    }

    pub(crate) fn undefined(bits: u32) -> Float {
        Float { repr: Repr::infinity(), bits }
    }

    fn in_range(repr: Repr<2>, bits: u32) -> Float {
        let exponent = repr.exponent() as i64;
        if repr.is_infinite() || exponent > MAX_EXPONENT {
            Float::undefined(bits)
        } else if repr.is_neg_zero() || exponent < -MAX_EXPONENT {
            Float::zero(bits)
        } else {
            Float { repr, bits }
        }
    }

    pub(super) fn from_result(result: FpResult<FBig<HalfEven, 2>>, bits: u32) -> Float {
        match result {
            Ok(rounded) => Float::in_range(rounded.value().into_repr(), bits),
            Err(FpError::Underflow(_)) => Float::zero(bits),
            Err(_) => Float::undefined(bits),
        }
    }

    fn from_ibig(n: IBig, bits: u32) -> Float {
        Float::from_result(Ok(context(bits).convert_int(n)), bits)
    }

    pub(crate) fn from_i64(n: i64, bits: u32) -> Float {
        Float::from_ibig(n.into(), bits)
    }

    pub(crate) fn from_int(n: &Int, bits: u32) -> Float {
        charge(2 + n.bits() / 256);
        Float::from_ibig(to_ibig(n), bits)
    }

    /// Within one unit of the last place.
    pub(crate) fn from_rat(value: &Rat, bits: u32) -> Float {
        if value.is_integer() {
            return Float::from_int(&value.numer(), bits);
        }
        let long = |n: Int| Float::from_int(&n, bits.saturating_add(32));
        (long(value.numer()) / long(value.denom())).with_bits(bits)
    }

    /// Undefined for NaN and the infinities.
    pub(crate) fn from_f64(value: f64, bits: u32) -> Float {
        if !value.is_finite() {
            return Float::undefined(bits);
        }
        let (mantissa, exponent, sign) = num_traits::Float::integer_decode(value);
        Float::from_i64(i64::from(sign) * mantissa as i64, bits).scaled(exponent.into())
    }

    /// The precision.
    pub(crate) fn bits(&self) -> u32 {
        self.bits
    }

    /// The same number at another precision, rounded if that is lower.
    pub(crate) fn with_bits(&self, bits: u32) -> Float {
        if bits >= self.bits || !self.is_finite() {
            return Float { repr: self.repr.clone(), bits };
        }
        Float::from_ibig(self.repr.significand().clone(), bits).scaled(self.repr.exponent() as i64)
    }

    /// False for the undefined value alone.
    pub(crate) fn is_finite(&self) -> bool {
        self.repr.is_finite()
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.repr.is_pos_zero()
    }

    pub(crate) fn is_negative(&self) -> bool {
        *self.repr.significand() < IBig::ZERO
    }

    pub(crate) fn abs(&self) -> Float {
        if self.is_negative() { -self } else { self.clone() }
    }

    /// This number times `2^power`, exactly.
    pub(crate) fn scaled(&self, power: i64) -> Float {
        if self.is_zero() || !self.is_finite() {
            return self.clone();
        }
        let exponent = power.saturating_add(self.repr.exponent() as i64);
        let exponent = exponent.clamp(-2 * MAX_EXPONENT, 2 * MAX_EXPONENT) as isize;
        Float::in_range(Repr::new(self.repr.significand().clone(), exponent), self.bits)
    }

    /// `(m, e)` with the value `m 2^e` and `1/2 <= |m| <= 1`, but for zero and NaN, where `e` is 0.
    pub(crate) fn split(&self) -> (f64, i64) {
        if self.is_zero() || !self.is_finite() {
            return (if self.is_zero() { 0.0 } else { f64::NAN }, 0);
        }
        let magnitude = self.repr.significand().unsigned_abs();
        let length = magnitude.bit_len();
        let top = if length > 64 { magnitude >> (length - 64) } else { magnitude << (64 - length) };
        let mantissa = u64::try_from(top).unwrap_or(u64::MAX) as f64 / u64::MAX as f64;
        let exponent = self.repr.exponent() as i64 + length as i64;
        (if self.is_negative() { -mantissa } else { mantissa }, exponent)
    }

    /// The binary logarithm of the magnitude: minus infinity for zero, NaN if undefined.
    pub(crate) fn log2_abs(&self) -> f64 {
        let (mantissa, exponent) = self.split();
        mantissa.abs().log2() + exponent as f64
    }

    /// The nearest float; infinite or zero beyond the range of floats, NaN if undefined.
    pub(crate) fn to_f64(&self) -> f64 {
        match self.split() {
            (mantissa, _) if mantissa.is_nan() => f64::NAN,
            (mantissa, 1100..) => mantissa * f64::INFINITY,
            (_, ..-1100) => 0.0,
            _ => self.repr.to_f64().value(),
        }
    }

    /// The exact value; `None` if undefined or far beyond the limit on digits.
    pub(crate) fn to_rat(&self) -> Option<Rat> {
        let shift = self.repr.exponent().unsigned_abs() as u64;
        if !self.is_finite() || shift / 8 > Limit::Digits.value() {
            return None;
        }
        let significand = from_ibig(self.repr.significand());
        if self.repr.exponent() >= 0 {
            Some((&significand << shift).into())
        } else {
            Rat::new(significand, &Int::one() << shift)
        }
    }

    /// The greatest integer that is not above this number.
    pub(crate) fn floor(&self) -> Float {
        if !self.is_finite() || self.repr.exponent() >= 0 {
            return self.clone();
        }
        Float::from_ibig(self.repr.significand() >> self.repr.exponent().unsigned_abs(), self.bits)
    }

    /// The nearest integer, a half going up; `None` where `to_rat` fails.
    pub(crate) fn round(&self) -> Option<Int> {
        let twice = self.scaled(1).floor().to_rat()?.numer();
        Some(&(twice + Int::one()) >> 1)
    }

    pub(crate) fn recip(&self) -> Float {
        Float::one(self.bits) / self
    }
}

/// An operation at the greater of two precisions, which has its `cost` at that.
#[inline]
fn rounded(
    x: &Float,
    y: &Float,
    cost: impl Fn(u32) -> u64,
    operation: impl Fn(&Context<HalfEven>, &Repr<2>, &Repr<2>) -> FpResult<FBig<HalfEven, 2>>,
) -> Float {
    let bits = x.bits.max(y.bits);
    if !x.is_finite() || !y.is_finite() {
        return Float::undefined(bits);
    }
    charge(cost(bits));
    Float::from_result(operation(&context(bits), &x.repr, &y.repr), bits)
}

operator!(Float, add, |x, y| rounded(x, y, |bits| 2 + u64::from(bits) / 1024, Context::add));
operator!(Float, sub, |x, y| rounded(x, y, |bits| 2 + u64::from(bits) / 1024, Context::sub));
operator!(Float, mul, |x, y| rounded(x, y, product_cost, Context::mul));
operator!(Float, div, |x, y| rounded(x, y, |bits| 2 * product_cost(bits), Context::div));

operator!(Float, neg, |x| Float::in_range(-x.repr.clone(), x.bits));

impl PartialEq for Float {
    fn eq(&self, other: &Float) -> bool {
        self.partial_cmp(other) == Some(Ordering::Equal)
    }
}

impl PartialOrd for Float {
    fn partial_cmp(&self, other: &Float) -> Option<Ordering> {
        (self.is_finite() && other.is_finite()).then(|| self.repr.cmp(&other.repr))
    }
}
