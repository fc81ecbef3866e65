//! Names of variables, parameters and unknown functions.

use std::cmp::Ordering;
use std::fmt;

/// A short ASCII name, held inline so that it is `Copy` and needs no table.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Symbol([u8; Symbol::LONGEST]);

impl Symbol {
    pub(crate) const LONGEST: usize = 24;
    pub(crate) const T: Symbol = Symbol::of("t");
    pub(crate) const S: Symbol = Symbol::of("s");
    pub(crate) const F: Symbol = Symbol::of("f");
    pub(crate) const W: Symbol = Symbol::of("w");
    pub(crate) const N: Symbol = Symbol::of("n");
    pub(crate) const K: Symbol = Symbol::of("k");
    pub(crate) const Z: Symbol = Symbol::of("z");

    /// A name written in the source; for names from outside see [`Symbol::new`].
    pub(crate) const fn of(name: &str) -> Symbol {
        let (text, mut bytes, mut i) = (name.as_bytes(), [0; Symbol::LONGEST], 0);
        while i < text.len() && i < Symbol::LONGEST {
            bytes[i] = text[i];
            i += 1;
        }
        Symbol(bytes)
    }

    /// `None` unless `name` is a letter, then letters, digits and underscores, and short enough.
    pub(crate) fn new(name: &str) -> Option<Symbol> {
        let valid = name.len() <= Symbol::LONGEST
            && name.starts_with(|c: char| c.is_ascii_alphabetic())
            && name.bytes().all(|b| b.is_ascii_alphanumeric() || b == b'_');
        valid.then(|| Symbol::of(name))
    }

    pub(crate) fn name(&self) -> &str {
        let length = self.0.iter().position(|&b| b == 0).unwrap_or(Symbol::LONGEST);
        std::str::from_utf8(&self.0[..length]).unwrap_or_default()
    }

    /// The first of `wishes` that is not `taken`, or else the first with a number appended.
    pub(crate) fn fresh(wishes: &[&str], taken: impl Fn(Symbol) -> bool) -> Symbol {
        Symbol::first_free(wishes, &taken)
    }

    fn first_free(wishes: &[&str], taken: &dyn Fn(Symbol) -> bool) -> Symbol {
        let stem = wishes.first().copied().unwrap_or("x");
        let numbered = (1..).map(|k: u64| Symbol::of(&format!("{stem}{k}")));
        let mut candidates = wishes.iter().map(|name| Symbol::of(name)).chain(numbered);
        candidates.find(|&name| !taken(name)).unwrap_or(Symbol::of(stem))
    }

    /// This name's bit in a set of symbols. Single letters have a bit of their own.
    pub(super) fn bit(self) -> u64 {
        1 << match self.0 {
            [letter @ b'a'..=b'z', 0, ..] => letter - b'a',
            [letter @ b'A'..=b'Z', 0, ..] => letter - b'A' + 26,
            _ => 52 + (self.digest() % 12) as u8,
        }
    }

    pub(super) fn owns_its_bit(self) -> bool {
        self.0[1] == 0 && self.0[0].is_ascii_alphabetic()
    }

    pub(super) fn digest(self) -> u64 {
        let bytes = self.0.iter().take_while(|&&b| b != 0);
        bytes.fold(0, |digest: u64, &b| digest.wrapping_mul(131).wrapping_add(b.into()))
    }
}

/// Alphabetical; most names differ in their first letter, which spares the call of `memcmp`.
impl Ord for Symbol {
    fn cmp(&self, other: &Symbol) -> Ordering {
        if self == other {
            Ordering::Equal
        } else {
            self.0[0].cmp(&other.0[0]).then_with(|| self.0.cmp(&other.0))
        }
    }
}

impl PartialOrd for Symbol {
    fn partial_cmp(&self, other: &Symbol) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl fmt::Debug for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
