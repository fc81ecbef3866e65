//! Numbers as they are written: whole, decimal, or decimal times a power of ten.

use std::fmt::Write;

use crate::number::{Int, Rat};

/// The number `digits`·10^`scale`, not negative.
#[derive(Clone)]
pub(in crate::syntax::write) struct Number {
    digits: Int,
    scale: i64,
}

/// The powers of ten that are written out in zeros.
const POSITIONAL: std::ops::Range<i64> = -4..6;

impl Number {
    /// The size of `value` as a numerator and a denominator, each left out if it is 1.
    pub(super) fn split(value: &Rat, decimal: bool) -> (Option<Number>, Option<Number>) {
        let number = |digits: Int, scale| {
            (scale != 0 || !digits.is_one()).then_some(Number { digits, scale })
        };
        match decimal.then(|| value.to_decimal()).flatten() {
            Some((digits, scale)) => (number(digits.abs(), scale), None),
            None => (number(value.numer().abs(), 0), number(value.denom(), 0)),
        }
    }

    /// Writes the digits, and returns the power of ten that is still to be written, if any.
    pub fn write(&self, out: &mut String) -> Option<i64> {
        let start = out.len();
        match self.digits.to_i64() {
            Some(digit @ 0..=9) => out.push(char::from(b'0' + digit as u8)),
            _ => write!(out, "{}", self.digits).unwrap_or_default(),
        }
        if self.scale == 0 {
            return None;
        }
        let length = (out.len() - start) as i64;
        let decade = length + self.scale - 1;
        if decade < POSITIONAL.start || decade >= POSITIONAL.end && self.scale > 0 {
            if length > 1 {
                out.insert(start + 1, '.');
            }
            return Some(decade);
        }
        if self.scale > 0 {
            out.extend((0..self.scale).map(|_| '0'));
        } else if decade >= 0 {
            out.insert(start + decade as usize + 1, '.');
        } else {
            out.insert_str(start, &"0.000"[..(1 - decade) as usize]);
        }
        None
    }
}
