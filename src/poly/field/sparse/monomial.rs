//! Products of powers of numbered variables, in lexicographic order with variable 0 first.

use std::cmp::Ordering;
use std::fmt;

use crate::limits::charge;

/// A product of powers of variables.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Monomial(Repr);

/// `Wide` never holds what `Packed` could, nor a zero at its end.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Repr {
    /// A byte for each variable, the most significant for variable 0.
    Packed(u128),
    Wide(Box<[u32]>),
}
use Repr::{Packed, Wide};

const SLOTS: usize = 16;
/// The top bit of each byte stays clear, to catch a carry or a borrow.
const GUARDS: u128 = u128::from_be_bytes([0x80; SLOTS]);

impl Monomial {
    pub(crate) const ONE: Monomial = Monomial(Packed(0));

    pub(crate) fn power(variable: usize, exponent: u32) -> Monomial {
        Monomial::ONE.with(variable, exponent)
    }

    fn from_exponents(mut exponents: Vec<u32>) -> Monomial {
        charge(1 + exponents.len() as u64 / 8);
        exponents.truncate(exponents.iter().rposition(|&e| e != 0).map_or(0, |last| last + 1));
        if exponents.len() > SLOTS || exponents.iter().any(|&e| e >= 0x80) {
            return Monomial(Wide(exponents.into()));
        }
        let byte = |k| exponents.get(k).map_or(0, |&e: &u32| e as u8);
        Monomial(Packed(u128::from_be_bytes(std::array::from_fn(byte))))
    }

    /// No variable from this number on occurs.
    fn width(&self) -> usize {
        match &self.0 {
            Packed(word) => SLOTS - word.trailing_zeros() as usize / 8,
            Wide(exponents) => exponents.len(),
        }
    }

    pub(crate) fn is_one(&self) -> bool {
        matches!(self.0, Packed(0))
    }

    #[inline]
    pub(crate) fn exponent(&self, variable: usize) -> u32 {
        match &self.0 {
            Packed(word) => word.to_be_bytes().get(variable).map_or(0, |&e| e.into()),
            Wide(exponents) => exponents.get(variable).copied().unwrap_or(0),
        }
    }

    /// Each variable that occurs with its exponent, by rising number.
    pub(crate) fn powers(&self) -> impl Iterator<Item = (usize, u32)> + '_ {
        (0..self.width()).map(|v| (v, self.exponent(v))).filter(|&(_, e)| e != 0)
    }

    /// This monomial with the exponent of one variable replaced.
    pub(super) fn with(&self, variable: usize, exponent: u32) -> Monomial {
        match self.0 {
            Packed(word) if variable < SLOTS && exponent < 0x80 => {
                let shift = 8 * (SLOTS - 1 - variable);
                Monomial(Packed(word & !(0xff << shift) | u128::from(exponent) << shift))
            }
            _ => {
                let pick = |v| if v == variable { exponent } else { self.exponent(v) };
                Monomial::from_exponents((0..self.width().max(variable + 1)).map(pick).collect())
            }
        }
    }

    #[inline]
    fn combine(&self, other: &Monomial, rule: impl Fn(u32, u32) -> u32) -> Monomial {
        let width = self.width().max(other.width());
        let exponents = (0..width).map(|v| rule(self.exponent(v), other.exponent(v)));
        Monomial::from_exponents(exponents.collect())
    }

    #[inline]
    pub(super) fn times(&self, other: &Monomial) -> Monomial {
        match (&self.0, &other.0) {
            (Packed(a), Packed(b)) if (a + b) & GUARDS == 0 => Monomial(Packed(a + b)),
            _ => self.combine(other, u32::saturating_add),
        }
    }

    /// The quotient, if it is a monomial.
    #[inline]
    pub(super) fn over(&self, divisor: &Monomial) -> Option<Monomial> {
        if let (Packed(a), Packed(b)) = (&self.0, &divisor.0) {
            return (((a | GUARDS) - b) & GUARDS == GUARDS).then(|| Monomial(Packed(a - b)));
        }
        let divides = divisor.powers().all(|(v, e)| e <= self.exponent(v));
        divides.then(|| self.combine(divisor, |a, b| a - b))
    }

    #[inline]
    pub(crate) fn lcm(&self, other: &Monomial) -> Monomial {
        match (&self.0, &other.0) {
            (&Packed(a), &Packed(b)) => Monomial(Packed(b ^ ((a ^ b) & at_least(a, b)))),
            _ => self.combine(other, u32::max),
        }
    }

    #[inline]
    pub(super) fn gcd(&self, other: &Monomial) -> Monomial {
        match (&self.0, &other.0) {
            (&Packed(a), &Packed(b)) => Monomial(Packed(a ^ ((a ^ b) & at_least(a, b)))),
            _ => self.combine(other, u32::min),
        }
    }

    /// The greatest exponent.
    pub(crate) fn height(&self) -> u32 {
        match &self.0 {
            Packed(word) => word.to_le_bytes().into_iter().fold(0, u8::max).into(),
            Wide(exponents) => exponents.iter().copied().fold(0, u32::max),
        }
    }

    #[inline(never)]
    fn compare_wide(&self, other: &Monomial) -> Ordering {
        let width = self.width().max(other.width());
        (0..width).map(|v| self.exponent(v)).cmp((0..width).map(|v| other.exponent(v)))
    }
}

/// A mask of the exponents in which `a` is at least `b`.
fn at_least(a: u128, b: u128) -> u128 {
    let kept = ((a | GUARDS) - b) & GUARDS;
    kept - (kept >> 7)
}

impl Ord for Monomial {
    #[inline]
    fn cmp(&self, other: &Monomial) -> Ordering {
        match (&self.0, &other.0) {
            (Packed(a), Packed(b)) => a.cmp(b),
            _ => self.compare_wide(other),
        }
    }
}

impl PartialOrd for Monomial {
    #[inline]
    fn partial_cmp(&self, other: &Monomial) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Debug for Monomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.powers().try_for_each(|(variable, exponent)| write!(f, "*g{variable}^{exponent}"))
    }
}
