//! Sets of functions, with a bit for each however many there are.

use std::ops::{BitOr, BitOrAssign, Sub};

use super::Func;

const WORDS: usize = Func::ALL.len().div_ceil(64);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct FuncSet([u64; WORDS]);

impl FuncSet {
    pub(crate) const EMPTY: FuncSet = FuncSet([0; WORDS]);

    pub(crate) const fn of(mut funcs: &[Func]) -> FuncSet {
        let mut set = FuncSet::EMPTY;
        while let [func, rest @ ..] = funcs {
            set.0[*func as usize / 64] |= 1 << (*func as usize % 64);
            funcs = rest;
        }
        set
    }

    pub(crate) fn contains(self, func: Func) -> bool {
        self.0[func as usize / 64] >> (func as usize % 64) & 1 == 1
    }

    pub(crate) fn is_empty(self) -> bool {
        self == FuncSet::EMPTY
    }

    pub(crate) fn len(self) -> u32 {
        self.0.iter().map(|word| word.count_ones()).sum()
    }

    pub(crate) fn is_subset(self, other: impl Into<FuncSet>) -> bool {
        (self - other).is_empty()
    }

    pub(crate) fn iter(mut self) -> impl Iterator<Item = Func> {
        std::iter::from_fn(move || {
            let (i, word) = self.0.iter_mut().enumerate().find(|(_, word)| **word != 0)?;
            let func = Func::ALL[64 * i + word.trailing_zeros() as usize];
            *word &= *word - 1;
            Some(func)
        })
    }
}

impl From<Func> for FuncSet {
    fn from(func: Func) -> FuncSet {
        FuncSet::of(&[func])
    }
}

impl<const N: usize> From<[Func; N]> for FuncSet {
    fn from(funcs: [Func; N]) -> FuncSet {
        FuncSet::of(&funcs)
    }
}

impl<T: Into<FuncSet>> BitOrAssign<T> for FuncSet {
    #[inline]
    fn bitor_assign(&mut self, other: T) {
        let other = other.into();
        (0..WORDS).for_each(|i| self.0[i] |= other.0[i]);
    }
}

impl<T: Into<FuncSet>> BitOr<T> for FuncSet {
    type Output = FuncSet;

    fn bitor(mut self, other: T) -> FuncSet {
        self |= other;
        self
    }
}

impl<T: Into<FuncSet>> Sub<T> for FuncSet {
    type Output = FuncSet;

    fn sub(mut self, other: T) -> FuncSet {
        self.0.iter_mut().zip(other.into().0).for_each(|(word, other)| *word &= !other);
        self
    }
}
