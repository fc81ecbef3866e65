//! Exact conversion between rationals and decimal notation.

use std::f64::consts::LOG10_2;

use super::{Int, Rat};
use crate::error::{Error, Result};
use crate::limits::Limit;

fn power_of_ten(exponent: i64) -> Rat {
    let power = Int::from(10).pow(exponent.unsigned_abs() as u32);
    if exponent < 0 { Rat::reduced(Int::one(), power) } else { power.into() }
}

/// Whether the text opens with a minus sign, and the text after any sign.
fn split_sign(text: &str) -> (bool, &str) {
    (text.starts_with('-'), text.strip_prefix(['+', '-']).unwrap_or(text))
}

impl Rat {
    /// The exact value of a decimal such as `1.25e-3`, `.5` or `2.`, with an optional sign.
    pub(crate) fn from_decimal(text: &str) -> Result<Rat> {
        if text.len() <= 18
            && let Ok(whole) = text.parse::<i64>()
        {
            return Limit::Digits.check(split_sign(text).1.len() as u64).map(|()| whole.into());
        }
        let malformed = || Error::input(format!("`{text}` is not a number"));
        let (negative, unsigned) = split_sign(text);
        let (mantissa, exponent) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, "0"));
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let (shrinks, exponent) = split_sign(exponent);
        Limit::Digits.check((whole.len() + fraction.len()).max(exponent.len()) as u64)?;
        let digits = Int::parse_digits(&[whole, fraction].concat()).ok_or_else(malformed)?;
        let exponent = Int::parse_digits(exponent).ok_or_else(malformed)?;
        if digits.is_zero() {
            return Ok(Rat::zero());
        }
        let exponent = if shrinks { -exponent } else { exponent } - Int::from(fraction.len());
        let exponent = exponent.to_i64().and_then(|e| i32::try_from(e).ok());
        let exponent = i64::from(exponent.ok_or_else(|| Limit::Digits.passed())?);
        let length = (whole.len() + fraction.len()) as i64;
        Limit::Digits.check((length + exponent).max(-exponent) as u64)?;
        Ok(Rat::from(if negative { -digits } else { digits }) * power_of_ten(exponent))
    }

    /// The nearest number of `digits` significant figures; a half goes away from zero.
    pub(crate) fn round_significant(&self, digits: u32) -> Rat {
        if self.is_zero() {
            return Rat::zero();
        }
        let size = self.abs();
        let binary = size.numer().bits() as f64 - size.denom().bits() as f64;
        let mut decade = ((binary + 1.0) * LOG10_2).ceil() as i64;
        while power_of_ten(decade) > size {
            decade -= 1;
        }
        let unit = power_of_ten(decade + 1 - i64::from(digits.max(1)));
        let rounded = Rat::from((size / &unit + Rat::ratio(1, 2)).floor()) * unit;
        if self.is_negative() { -rounded } else { rounded }
    }

    /// `(m, e)` with this number equal to m·10^e and m no multiple of ten, if there are such;
    /// `(0, 0)` for zero.
    pub(crate) fn to_decimal(&self) -> Option<(Int, i64)> {
        if self.is_integer() {
            let (mantissa, zeros) = self.numer().remove_factor(&10.into());
            return Some((mantissa, zeros.into()));
        }
        let (rest, twos) = self.denom().remove_factor(&2.into());
        let (rest, fives) = rest.remove_factor(&5.into());
        let places = twos.max(fives);
        let scale = || &Int::from(5).pow(places - fives) << u64::from(places - twos);
        rest.is_one().then(|| (self.numer() * scale(), -i64::from(places)))
    }
}
