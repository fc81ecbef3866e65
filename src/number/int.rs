//! Integers of any size: one machine word while they fit, `num-bigint` beyond.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;
use std::ops::{Shl, Shr};

use dashu_int::UBig;
use dashu_int::ops::Gcd;
use num_bigint::{BigInt, BigUint};
use num_integer::{Integer, Roots};
use num_traits::{Signed, ToPrimitive};

use crate::limits::charge;

/// An exact integer.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Int(Repr);

/// `Big` never holds a value that `Small` could, so equal numbers are equal structures.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Repr {
    Small(i64),
    Big(BigInt),
}
use Repr::{Big, Small};

/// Charges a product or a division of numbers of these lengths in words.
fn charge_product(a: u64, b: u64) {
    let (short, long) = (a.min(b), a.max(b));
    // Beyond a few dozen words, splitting methods beat the schoolbook count.
    let passes = if short <= 64 { short } else { 8 * short.isqrt() };
    charge(1 + long.saturating_mul(passes) / 40);
}

impl Int {
    pub(crate) const fn zero() -> Int {
        Int(Small(0))
    }

    pub(crate) const fn one() -> Int {
        Int(Small(1))
    }

    /// Reads a non-empty run of decimal digits, with no sign.
    pub(crate) fn parse_digits(digits: &str) -> Option<Int> {
        if !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return None;
        }
        if let Ok(small) = digits.parse::<i64>() {
            return Some(small.into());
        }
        let words = digits.len() as u64 / 19;
        charge(words * words / 80);
        BigInt::parse_bytes(digits.as_bytes(), 10).map(Int::from)
    }

    pub(crate) fn is_zero(&self) -> bool {
        matches!(self.0, Small(0))
    }

    pub(crate) fn is_one(&self) -> bool {
        matches!(self.0, Small(1))
    }

    pub(crate) fn signum(&self) -> i32 {
        match &self.0 {
            Small(n) => n.signum() as i32,
            Big(n) if n.is_negative() => -1,
            Big(_) => 1,
        }
    }

    /// The length of the magnitude in bits; 0 for zero.
    pub(crate) fn bits(&self) -> u64 {
        match &self.0 {
            Small(n) => u64::from(64 - n.unsigned_abs().leading_zeros()),
            Big(n) => n.bits(),
        }
    }

    fn words(&self) -> u64 {
        self.bits() / 64 + 1
    }

    #[inline]
    pub(crate) fn to_i64(&self) -> Option<i64> {
        match self.0 {
            Small(n) => Some(n),
            Big(_) => None,
        }
    }

    /// The nearest float; infinite beyond the range of floats.
    pub(crate) fn to_f64(&self) -> f64 {
        match &self.0 {
            Small(n) => *n as f64,
            Big(n) => n.to_f64().unwrap_or(f64::NAN),
        }
    }

    pub(crate) fn to_bigint(&self) -> BigInt {
        self.big().into_owned()
    }

    fn big(&self) -> Cow<'_, BigInt> {
        match &self.0 {
            Small(n) => Cow::Owned((*n).into()),
            Big(n) => Cow::Borrowed(n),
        }
    }

    /// The caller bounds the size of the result, which is `bits() * exponent`.
    pub(crate) fn pow(&self, exponent: u32) -> Int {
        if let Some(power) = self.to_i64().and_then(|n| n.checked_pow(exponent)) {
            return power.into();
        }
        let half = self.bits().saturating_mul(exponent.into()) / 128 + 1;
        charge_product(half, half.saturating_mul(2));
        self.big().pow(exponent).into()
    }

    /// The quotient rounded towards zero, and the remainder. `divisor` is not zero.
    pub(crate) fn div_rem(&self, divisor: &Int) -> (Int, Int) {
        if let (Small(a), Small(b)) = (&self.0, &divisor.0)
            && let Some(quotient) = a.checked_div(*b)
        {
            return (quotient.into(), (a - quotient * b).into());
        }
        if self.bits() < divisor.bits() {
            return (Int::zero(), self.clone());
        }
        charge(2 + (self.words() + 2 - divisor.words()) * (divisor.words() + 4) / 32);
        let (quotient, remainder) = self.big().div_rem(&divisor.big());
        (quotient.into(), remainder.into())
    }

    /// The quotient by a non-zero number that is known to divide this one.
    pub(crate) fn div_exact(&self, divisor: &Int) -> Int {
        if divisor.is_one() { self.clone() } else { self.div_rem(divisor).0 }
    }

    /// The quotient, if `divisor` is not zero and leaves no remainder.
    pub(crate) fn checked_div_exact(&self, divisor: &Int) -> Option<Int> {
        if divisor.is_zero() {
            return None;
        }
        let (quotient, remainder) = self.div_rem(divisor);
        remainder.is_zero().then_some(quotient)
    }

    /// The quotient rounded down. `divisor` is not zero.
    pub(crate) fn div_floor(&self, divisor: &Int) -> Int {
        let (quotient, remainder) = self.div_rem(divisor);
        if remainder.signum() == -divisor.signum() { quotient - Int::one() } else { quotient }
    }

    /// The remainder with the sign of `divisor`, which is not zero.
    pub(crate) fn mod_floor(&self, divisor: &Int) -> Int {
        let remainder = self.div_rem(divisor).1;
        if remainder.signum() == -divisor.signum() { remainder + divisor } else { remainder }
    }

    /// The least non-negative residue modulo a non-zero word.
    pub(crate) fn residue(&self, modulus: u64) -> u64 {
        let rest = match &self.0 {
            Small(n) => n.unsigned_abs() % modulus,
            Big(n) => {
                charge(self.words() / 8);
                n.iter_u64_digits().rev().fold(0, |rest, word| {
                    ((u128::from(rest) << 64 | u128::from(word)) % u128::from(modulus)) as u64
                })
            }
        };
        if rest != 0 && self.is_negative() { modulus - rest } else { rest }
    }

    /// The greatest common divisor, never negative.
    pub(crate) fn gcd(&self, other: &Int) -> Int {
        match (&self.0, &other.0) {
            (Small(a), Small(b)) => word_gcd(a.unsigned_abs(), b.unsigned_abs()).into(),
            (Small(0), _) => other.abs(),
            (Small(1 | -1), _) => Int::one(),
            (Small(a), _) => word_gcd(a.unsigned_abs(), other.residue(a.unsigned_abs())).into(),
            (_, Small(_)) => other.gcd(self),
            (Big(a), Big(b)) => {
                let (m, n) = (self.words(), other.words());
                charge(6 + 5 * m.min(n) + m * n / 16);
                lehmer_gcd(a, b).into()
            }
        }
    }

    /// The gcd of the coefficients of a polynomial, with the sign of the leading one, given first.
    pub(crate) fn content<'a>(mut coefficients: impl Iterator<Item = &'a Int>) -> Int {
        let Some(leading) = coefficients.next() else { return Int::zero() };
        let gcd = |common: Int, c| (!common.is_one()).then(|| common.gcd(c));
        let common = coefficients.try_fold(leading.abs(), gcd).unwrap_or(Int::one());
        if leading.is_negative() { -common } else { common }
    }

    /// The least common multiple, never negative.
    pub(crate) fn lcm(&self, other: &Int) -> Int {
        if self.is_zero() { Int::zero() } else { (self.div_exact(&self.gcd(other)) * other).abs() }
    }

    /// The `n`th root of the magnitude, rounded down, with the sign of this number.
    pub(crate) fn root(&self, n: u32) -> Int {
        let magnitude: Int = match &self.0 {
            _ if n <= 1 || self.is_zero() => return self.clone(),
            _ if u64::from(n) >= self.bits() => Int::one(),
            Small(a) => a.unsigned_abs().nth_root(n).into(),
            Big(a) => {
                charge(20 + self.words() * self.words() / 4);
                BigInt::from(a.magnitude().nth_root(n)).into()
            }
        };
        if self.is_negative() { -magnitude } else { magnitude }
    }

    /// The real `n`th root, if it is an integer.
    pub(crate) fn exact_root(&self, n: u32) -> Option<Int> {
        (n > 0).then(|| self.root(n)).filter(|root| root.pow(n) == *self)
    }

    pub(crate) fn factorial(n: u32) -> Int {
        range_product(1, n.into())
    }

    /// The number of ways to choose `k` of `n`; 0 if `k > n`.
    pub(crate) fn binomial(n: u32, k: u32) -> Int {
        let Some(rest) = n.checked_sub(k) else { return Int::zero() };
        range_product(u64::from(k.max(rest)) + 1, n.into()).div_exact(&Int::factorial(k.min(rest)))
    }
}

/// The product of `first..=last`, by halves so that the operands are balanced.
fn range_product(first: u64, last: u64) -> Int {
    if last < first + 8 {
        return (first..=last).fold(Int::one(), |product, k| product * Int::from(k));
    }
    let middle = first.midpoint(last);
    range_product(first, middle) * range_product(middle + 1, last)
}

/// One Euclidean step evens the sizes, which the binary algorithm is slow to do.
pub(super) fn word_gcd(a: u64, b: u64) -> u64 {
    match (a.min(b), a.max(b)) {
        (0, large) => large,
        (1, _) => 1,
        (small, large) => Integer::gcd(&small, &(large % small)),
    }
}

/// `dashu-int` has Lehmer's algorithm, which takes a word a pass where `num-bigint` takes a bit.
fn lehmer_gcd(a: &BigInt, b: &BigInt) -> BigInt {
    let convert = |n: &BigInt| {
        let mut bytes = Vec::with_capacity(8 * n.iter_u64_digits().len());
        n.iter_u64_digits().for_each(|word| bytes.extend_from_slice(&word.to_le_bytes()));
        UBig::from_le_bytes(&bytes)
    };
    BigUint::from_bytes_le(&Gcd::gcd(convert(a), convert(b)).to_le_bytes()).into()
}

/// One operation on two integers, in a word if that holds its result.
macro_rules! widening {
    ($left:ident.$method:ident($right:ident), $checked:ident, $charge:expr) => {{
        #[inline(never)]
        fn long(left: &Int, right: &Int) -> Int {
            $charge(left.words(), right.words());
            match (&left.0, &right.0) {
                (Small(a), Small(b)) => i128::from(*a).$method(i128::from(*b)).into(),
                (Small(a), Big(b)) => a.$method(b).into(),
                (Big(a), Small(b)) => a.$method(b).into(),
                (Big(a), Big(b)) => a.$method(b).into(),
            }
        }
        if let (Small(a), Small(b)) = (&$left.0, &$right.0)
            && let Some(result) = a.$checked(*b)
        {
            return Int(Small(result));
        }
        long($left, $right)
    }};
}

fn charge_sum(a: u64, b: u64) {
    charge(1 + a.max(b) / 48);
}

operator!(Int, add, |a, b| widening!(a.add(b), checked_add, charge_sum));
operator!(Int, sub, |a, b| widening!(a.sub(b), checked_sub, charge_sum));
operator!(Int, mul, |a, b| widening!(a.mul(b), checked_mul, charge_product));

operator!(Int, neg, |x| match &x.0 {
    Small(n) => (-i128::from(*n)).into(),
    Big(n) => (-n).into(),
});

impl Shl<u64> for &Int {
    type Output = Int;
    fn shl(self, shift: u64) -> Int {
        match self.0 {
            Small(n) if shift < 64 => (i128::from(n) << shift).into(),
            _ => {
                charge_sum(self.words() + shift / 64, 0);
                (&*self.big() << shift).into()
            }
        }
    }
}

/// Rounds down.
impl Shr<u64> for &Int {
    type Output = Int;
    fn shr(self, shift: u64) -> Int {
        match &self.0 {
            Small(n) => (n >> shift.min(63)).into(),
            Big(n) => {
                charge_sum(self.words(), 0);
                (n >> shift).into()
            }
        }
    }
}

macro_rules! from_primitive {
    ($($type:ty)*) => {$(
        impl From<$type> for Int {
            #[inline]
            fn from(n: $type) -> Int {
                Int(n.to_i64().map_or_else(|| Big(n.into()), Small))
            }
        }
    )*};
}
from_primitive!(i32 u32 i64 u64 usize i128);

impl From<BigInt> for Int {
    #[inline]
    fn from(n: BigInt) -> Int {
        Int(n.to_i64().map_or(Big(n), Small))
    }
}

ordered_number!(Int);

impl Ord for Int {
    fn cmp(&self, other: &Int) -> Ordering {
        match (&self.0, &other.0) {
            (Small(a), Small(b)) => a.cmp(b),
            (Big(a), Big(b)) => a.cmp(b),
            (Big(_), Small(_)) => self.signum().cmp(&0),
            (Small(_), Big(_)) => 0.cmp(&other.signum()),
        }
    }
}

impl fmt::Display for Int {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Small(n) => n.fmt(f),
            Big(n) => n.fmt(f),
        }
    }
}
