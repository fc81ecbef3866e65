//! Rationals in lowest terms: two machine words while they fit, two long integers beyond.
//!
//! Sums and products follow Henrici, taking common factors out before they multiply.

use std::cmp::Ordering;
use std::fmt;
use std::ops::Mul;
use std::sync::Arc;

use num_rational::Ratio;
use num_traits::{Float, ToPrimitive};

use super::int::{Int, word_gcd};

/// An exact rational number.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Rat(Repr);

/// The denominator is positive, and `Big` never holds a value that `Small` could.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Repr {
    Small(i64, i64),
    Big(Arc<(Int, Int)>),
}
use Repr::{Big, Small};

impl Rat {
    pub(crate) const fn zero() -> Rat {
        Rat(Small(0, 1))
    }

    pub(crate) const fn one() -> Rat {
        Rat(Small(1, 1))
    }

    /// `None` if the denominator is zero.
    pub(crate) fn new(numer: Int, denom: Int) -> Option<Rat> {
        (!denom.is_zero()).then(|| Rat::reduced(numer, denom))
    }

    /// For a denominator that is known not to be zero.
    pub(crate) fn ratio(numer: i64, denom: i64) -> Rat {
        Rat::reduced(numer.into(), denom.into())
    }

    pub(super) fn reduced(numer: Int, denom: Int) -> Rat {
        let common = numer.gcd(&denom);
        if common.is_one() {
            return Rat::coprime(numer, denom);
        }
        Rat::coprime(numer.div_exact(&common), denom.div_exact(&common))
    }

    #[inline]
    fn coprime(numer: Int, denom: Int) -> Rat {
        debug_assert!(!denom.is_zero(), "division by zero");
        let (numer, denom) = if denom.is_negative() { (-numer, -denom) } else { (numer, denom) };
        Rat(match (numer.to_i64(), denom.to_i64()) {
            (Some(n), Some(d)) => Small(n, d),
            _ => Big(Arc::new((numer, denom))),
        })
    }

    /// The exact value of a finite float.
    pub(crate) fn from_f64(value: f64) -> Option<Rat> {
        if !value.is_finite() {
            return None;
        }
        let (mantissa, exponent, sign) = Float::integer_decode(value);
        if mantissa == 0 {
            return Some(Rat::zero());
        }
        let twos = mantissa.trailing_zeros();
        let odd = Int::from((mantissa >> twos) as i64 * i64::from(sign));
        let exponent = i64::from(exponent) + i64::from(twos);
        let shift = exponent.unsigned_abs();
        Some(if exponent < 0 {
            Rat::coprime(odd, &Int::one() << shift)
        } else {
            (&odd << shift).into()
        })
    }

    #[inline]
    pub(crate) fn numer(&self) -> Int {
        match &self.0 {
            Small(n, _) => (*n).into(),
            Big(r) => r.0.clone(),
        }
    }

    /// Always positive.
    pub(crate) fn denom(&self) -> Int {
        match &self.0 {
            Small(_, d) => (*d).into(),
            Big(r) => r.1.clone(),
        }
    }

    pub(crate) fn is_zero(&self) -> bool {
        matches!(self.0, Small(0, _))
    }

    pub(crate) fn is_one(&self) -> bool {
        matches!(self.0, Small(1, 1))
    }

    pub(crate) fn is_integer(&self) -> bool {
        match &self.0 {
            Small(_, d) => *d == 1,
            Big(r) => r.1.is_one(),
        }
    }

    pub(crate) fn signum(&self) -> i32 {
        match &self.0 {
            Small(n, _) => n.signum() as i32,
            Big(r) => r.0.signum(),
        }
    }

    /// The length in bits of the longer of numerator and denominator.
    pub(crate) fn bits(&self) -> u64 {
        match &self.0 {
            Small(n, d) => u64::from(64 - (n.unsigned_abs() | d.unsigned_abs()).leading_zeros()),
            Big(r) => r.0.bits().max(r.1.bits()),
        }
    }

    /// The value, if it is an integer that fits.
    pub(crate) fn to_i64(&self) -> Option<i64> {
        match self.0 {
            Small(n, 1) => Some(n),
            _ => None,
        }
    }

    /// The nearest float; infinite or zero beyond the range of floats.
    pub(crate) fn to_f64(&self) -> f64 {
        match &self.0 {
            Small(n, d) if *d == 1 || self.bits() <= 53 => *n as f64 / *d as f64,
            Small(n, d) => Ratio::new_raw(*n, *d).to_f64().unwrap_or(f64::NAN),
            Big(r) => Ratio::new_raw(r.0.to_bigint(), r.1.to_bigint()).to_f64().unwrap_or(f64::NAN),
        }
    }

    pub(crate) fn recip(&self) -> Option<Rat> {
        (!self.is_zero()).then(|| Rat::coprime(self.denom(), self.numer()))
    }

    pub(crate) fn checked_div(&self, divisor: &Rat) -> Option<Rat> {
        (!divisor.is_zero()).then(|| self / divisor)
    }

    /// The caller bounds the size of the result, which is `bits() * exponent`.
    pub(crate) fn pow(&self, exponent: u32) -> Rat {
        Rat::coprime(self.numer().pow(exponent), self.denom().pow(exponent))
    }

    /// `None` for a negative power of zero, and for a result far beyond the limit on digits.
    pub(crate) fn powi(&self, exponent: i64) -> Option<Rat> {
        let base = if exponent < 0 { self.recip()? } else { self.clone() };
        let count = exponent.unsigned_abs();
        if base.bits() <= 1 && count > 0 {
            return Some(base.pow(2 - (count % 2) as u32));
        }
        let least_digits = (base.bits() - 1).saturating_mul(count) / 4;
        crate::limits::Limit::Digits.check(least_digits).ok()?;
        Some(base.pow(count.try_into().ok()?))
    }

    pub(crate) fn floor(&self) -> Int {
        self.numer().div_floor(&self.denom())
    }

    pub(crate) fn ceil(&self) -> Int {
        -(-self.numer()).div_floor(&self.denom())
    }

    /// The greatest rational of which both are whole multiples; never negative.
    pub(crate) fn gcd(&self, other: &Rat) -> Rat {
        Rat::coprime(self.numer().gcd(&other.numer()), self.denom().lcm(&other.denom()))
    }

    /// The real `n`th root, if it is rational.
    pub(crate) fn exact_root(&self, n: u32) -> Option<Rat> {
        Some(Rat::coprime(self.numer().exact_root(n)?, self.denom().exact_root(n)?))
    }
}

/// a/b + c/d
fn sum(a: Int, b: Int, c: Int, d: Int) -> Rat {
    let common = if b == d { b.clone() } else { b.gcd(&d) };
    if common.is_one() {
        return Rat::coprime(a * &d + c * &b, b * d);
    }
    let b = b.div_exact(&common);
    let numer = a * d.div_exact(&common) + c * &b;
    let common = numer.gcd(&common);
    Rat::coprime(numer.div_exact(&common), b * d.div_exact(&common))
}

/// a/b · c/d
fn product(a: Int, b: Int, c: Int, d: Int) -> Rat {
    let (g, h) = (a.gcd(&d), c.gcd(&b));
    Rat::coprime(a.div_exact(&g) * c.div_exact(&h), b.div_exact(&h) * d.div_exact(&g))
}

/// Lowest terms of a fraction of words whose denominator is positive.
#[inline]
fn small(numer: i64, denom: i64) -> Rat {
    match word_gcd(numer.unsigned_abs(), denom.unsigned_abs()) as i64 {
        1 => Rat(Small(numer, denom)),
        common => Rat(Small(numer / common, denom / common)),
    }
}

/// A sum or a difference, which `in_words` takes of words and `signed` makes a sum.
#[inline]
fn additive(
    x: &Rat,
    y: &Rat,
    in_words: impl Fn(i64, i64) -> Option<i64>,
    signed: impl Fn(Int) -> Int,
) -> Rat {
    if let (&Small(a, b), &Small(c, d)) = (&x.0, &y.0)
        && let (Some(ad), Some(cb)) = (a.checked_mul(d), c.checked_mul(b))
        && let (Some(numer), Some(denom)) = (in_words(ad, cb), b.checked_mul(d))
    {
        return if b == 1 || d == 1 { Rat(Small(numer, denom)) } else { small(numer, denom) };
    }
    sum(x.numer(), x.denom(), signed(y.numer()), y.denom())
}

operator!(Rat, add, |x, y| additive(x, y, i64::checked_add, |c| c));
operator!(Rat, sub, |x, y| additive(x, y, i64::checked_sub, |c| -c));

operator!(Rat, mul, |x, y| {
    if let (&Small(a, b), &Small(c, d)) = (&x.0, &y.0)
        && let (Some(numer), Some(denom)) = (a.checked_mul(c), b.checked_mul(d))
    {
        return small(numer, denom);
    }
    product(x.numer(), x.denom(), y.numer(), y.denom())
});

// For a divisor that is known not to be zero.
operator!(Rat, div, |x, y| x.mul(Rat::coprime(y.denom(), y.numer())));

operator!(Rat, neg, |x| {
    match x.0 {
        Small(n, d) if n != i64::MIN => Rat(Small(-n, d)),
        _ => Rat::coprime(-x.numer(), x.denom()),
    }
});

impl<T: Into<Int>> From<T> for Rat {
    #[inline]
    fn from(n: T) -> Rat {
        let n: Int = n.into();
        n.to_i64().map_or_else(|| Rat::coprime(n, Int::one()), |n| Rat(Small(n, 1)))
    }
}

ordered_number!(Rat);

impl Ord for Rat {
    fn cmp(&self, other: &Rat) -> Ordering {
        if let (&Small(a, b), &Small(c, d)) = (&self.0, &other.0) {
            return (i128::from(a) * i128::from(d)).cmp(&(i128::from(c) * i128::from(b)));
        }
        let by_sign = self.signum().cmp(&other.signum());
        by_sign.then_with(|| (self.numer() * other.denom()).cmp(&(other.numer() * self.denom())))
    }
}

impl fmt::Display for Rat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_integer() {
            self.numer().fmt(f)
        } else {
            write!(f, "{}/{}", self.numer(), self.denom())
        }
    }
}
