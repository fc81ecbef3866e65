//! Products of powers of numbered variables, in lexicographic order with variable 0 first.

use std::cmp::{Ordering, Reverse};
use std::fmt;
use std::sync::Arc;

use smallvec::SmallVec;

use crate::limits::charge;

/// A product of powers of variables.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Monomial(Repr);

/// `Wide` never holds what `Packed` could.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Repr {
    /// A byte for each variable, the most significant for variable 0.
    Packed(u128),
    /// The variables that occur with their exponents, by rising number.
    Wide(Arc<[(usize, u32)]>),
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

    /// For variables in rising order.
    fn from_powers(powers: impl Iterator<Item = (usize, u32)>) -> Monomial {
        let powers: SmallVec<[_; 8]> = powers.filter(|&(_, e)| e != 0).collect();
        charge(1 + powers.len() as u64);
        if powers.iter().any(|&(v, e)| v >= SLOTS || e >= 0x80) {
            return Monomial(Wide(powers[..].into()));
        }
        Monomial(Packed(powers.iter().map(|&(v, e)| u128::from(e) << shift(v)).sum()))
    }

    pub(crate) fn is_one(&self) -> bool {
        matches!(self.0, Packed(0))
    }

    #[inline]
    pub(crate) fn exponent(&self, variable: usize) -> u32 {
        match &self.0 {
            Packed(word) => word.to_be_bytes().get(variable).map_or(0, |&e| e.into()),
            Wide(powers) => {
                powers.binary_search_by_key(&variable, |p| p.0).map_or(0, |k| powers[k].1)
            }
        }
    }

    /// Each variable that occurs with its exponent, by rising number.
    pub(crate) fn powers(&self) -> impl Iterator<Item = (usize, u32)> + '_ {
        let (mut word, wide) = match &self.0 {
            Packed(word) => (*word, &[][..]),
            Wide(powers) => (0, &powers[..]),
        };
        let packed = std::iter::from_fn(move || {
            let variable = (word != 0).then(|| word.leading_zeros() as usize / 8)?;
            let exponent = word >> shift(variable);
            word ^= exponent << shift(variable);
            Some((variable, exponent as u32))
        });
        packed.chain(wide.iter().copied())
    }

    /// This monomial with the exponent of one variable replaced.
    pub(super) fn with(&self, variable: usize, exponent: u32) -> Monomial {
        match self.0 {
            Packed(word) if variable < SLOTS && exponent < 0x80 => {
                let shift = shift(variable);
                Monomial(Packed(word & !(0xff << shift) | u128::from(exponent) << shift))
            }
            _ => {
                let before = self.powers().take_while(|&(v, _)| v < variable);
                let after = self.powers().skip_while(|&(v, _)| v <= variable);
                Monomial::from_powers(before.chain([(variable, exponent)]).chain(after))
            }
        }
    }

    #[inline(never)]
    fn combine(&self, other: &Monomial, rule: fn(u32, u32) -> u32) -> Monomial {
        let (mut left, mut right) = (self.powers().peekable(), other.powers().peekable());
        Monomial::from_powers(std::iter::from_fn(|| {
            let variable = left.peek().into_iter().chain(right.peek()).map(|p| p.0).min()?;
            let [a, b] = [&mut left, &mut right]
                .map(|side| side.next_if(|p| p.0 == variable).map_or(0, |p| p.1));
            Some((variable, rule(a, b)))
        }))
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

    pub(super) fn square_root(&self) -> Option<Monomial> {
        let even = self.powers().all(|(_, e)| e % 2 == 0);
        even.then(|| Monomial::from_powers(self.powers().map(|(v, e)| (v, e / 2))))
    }

    /// The greatest exponent.
    pub(crate) fn height(&self) -> u32 {
        match &self.0 {
            Packed(word) => word.to_le_bytes().into_iter().fold(0, u8::max).into(),
            Wide(powers) => powers.iter().fold(0, |height, p| height.max(p.1)),
        }
    }

    #[inline(never)]
    fn compare_wide(&self, other: &Monomial) -> Ordering {
        let key = |(variable, exponent)| (Reverse(variable), exponent);
        charge(self.powers().size_hint().0 as u64 / 16);
        self.powers().map(key).cmp(other.powers().map(key))
    }
}

/// The place of the exponent of a variable in a packed word.
fn shift(variable: usize) -> usize {
    8 * (SLOTS - 1 - variable)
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
