//! Roots in decimals. A printed part is within one unit of its last digit, and the printed radius
//! covers the rounding.

use std::f64::consts::LOG10_2;
use std::fmt::{self, Write};

use super::discs::ROUNDOFF;
use super::root::{LEAST_DIGITS, Root};
use crate::number::{Float, Rat};

/// The digits that survive a trip through a machine float.
const FLOAT_DIGITS: u32 = 15;

/// The powers of ten that are exact in machine floats.
pub(crate) const POWERS_OF_TEN: [f64; 23] = {
    let (mut powers, mut k) = ([1.0; 23], 1);
    while k < powers.len() {
        powers[k] = 10.0 * powers[k - 1];
        k += 1;
    }
    powers
};

fn log10(value: &Rat) -> f64 {
    Float::from_rat(value, 64).log2_abs() * LOG10_2
}

/// A terminating decimal as JSON spells it, with an exponent where zeros would run long.
fn spell(value: &Rat) -> String {
    let (mantissa, exponent) = value.to_decimal().unwrap_or_default();
    let (sign, digits) = (if value.is_negative() { "-" } else { "" }, mantissa.abs().to_string());
    let point = digits.len() as i64 + exponent;
    if exponent >= 0 && point <= i64::from(LEAST_DIGITS).max(digits.len() as i64) {
        format!("{sign}{digits}{}", "0".repeat(exponent as usize))
    } else if exponent < 0 && point > 0 {
        let (whole, fraction) = digits.split_at(point as usize);
        format!("{sign}{whole}.{fraction}")
    } else if (-4..=0).contains(&point) {
        format!("{sign}0.{}{digits}", "0".repeat(-point as usize))
    } else {
        let (first, rest) = digits.split_at(1);
        format!("{sign}{first}{}{rest}e{}", if rest.is_empty() { "" } else { "." }, point - 1)
    }
}

impl Root {
    /// A part at `digits`, or at fewer where the radius is above half a unit of the last.
    fn rounded(&self, part: &Rat, digits: u32) -> Rat {
        if part.is_zero() {
            return Rat::zero();
        }
        let place = (log10(&self.radius_exact()) + LOG10_2 + 1e-6).ceil();
        let known = (log10(part) - 1e-6).floor() + 1.0 - place;
        part.round_significant(digits.min(known as u32))
    }

    fn texts(&self, digits: u32) -> [String; 3] {
        let (re, im) = (self.re_exact(), self.im_exact());
        let (re_rounded, im_rounded) = (self.rounded(&re, digits), self.rounded(&im, digits));
        let radius = self.radius_exact() + (re - &re_rounded).abs() + (im - &im_rounded).abs();
        // Rounding to two digits takes off less than a twentieth.
        let radius = (radius * Rat::ratio(19, 18)).round_significant(2);
        [re_rounded, im_rounded, radius].map(|value| spell(&value))
    }

    /// The two parts at the digits asked for.
    pub(crate) fn rounded_parts(&self) -> [Rat; 2] {
        [self.re_exact(), self.im_exact()].map(|part| self.rounded(&part, self.digits))
    }

    /// The real part in decimals, at the digits asked for and without trailing zeros.
    pub fn re_text(&self) -> String {
        spell(&self.rounded(&self.re_exact(), self.digits))
    }

    /// The imaginary part in decimals, at the digits asked for and without trailing zeros.
    pub fn im_text(&self) -> String {
        spell(&self.rounded(&self.im_exact(), self.digits))
    }

    /// A bound on the distance of the true root from the two parts in decimals.
    pub fn radius_text(&self) -> String {
        let [_, _, radius] = self.texts(self.digits);
        radius
    }

    /// Appends `{"re":..,"im":..,"multiplicity":..,"radius":..}`. Up to [`LEAST_DIGITS`] asked
    /// for, the parts have all the digits that are known and that a machine float keeps.
    pub(crate) fn write_json(&self, out: &mut String) {
        if self.long.is_some() || self.write_short_json(out).is_none() {
            let short = self.digits <= LEAST_DIGITS;
            let [re, im, radius] = self.texts(if short { FLOAT_DIGITS } else { self.digits });
            self.open_json(&re, &im, out);
            out.push_str(&radius);
        }
        out.push('}');
    }

    #[inline]
    fn open_json(&self, re: &str, im: &str, out: &mut String) {
        out.push_str("{\"re\":");
        out.push_str(re);
        out.push_str(",\"im\":");
        out.push_str(im);
        if self.multiplicity() == 1 {
            out.push_str(",\"multiplicity\":1,\"radius\":");
        } else {
            let _ = write!(out, ",\"multiplicity\":{},\"radius\":", self.multiplicity());
        }
    }

    /// The way with no allocation; `None` if the last digit is at no exact power of ten.
    ///
    /// A whole number below 10^15 over such a power rounds to a float that prints as that quotient.
    fn write_short_json(&self, out: &mut String) -> Option<()> {
        let (re, im) = (self.re(), self.im());
        let slack = ROUNDOFF * (re.abs() + im.abs());
        let radius = (self.radius() + slack).max(5.0 * slack);
        let places = POWERS_OF_TEN.iter().filter(|&power| 2.0 * radius * power <= 1.0).count();
        let places = places.checked_sub(1).filter(|_| places < POWERS_OF_TEN.len())?;
        let scale = POWERS_OF_TEN[places];
        let round = |x: f64| (x * scale + 0.5f64.copysign(x)) as i64 as f64;
        let (re_units, im_units) = (round(re), round(im));
        let (re_moved, im_moved) = (re_units - re * scale, im_units - im * scale);
        let units = radius * scale + (re_moved * re_moved + im_moved * im_moved).sqrt();
        let (mut first, mut second) = (zmij::Buffer::new(), zmij::Buffer::new());
        let (re, im) =
            (first.format_finite(re_units / scale), second.format_finite(im_units / scale));
        self.open_json(re, im, out);

        // The radius is between 0.05 and 1.21 units.
        let hundredths = (units * 100.001) as usize + 1;
        let (tenfold, exponent) = match hundredths {
            ..10 => (10 * hundredths, places + 2),
            10..100 => (hundredths, places + 1),
            _ => (hundredths.div_ceil(10), places),
        };
        let digit = |n: usize| char::from(b'0' + (n % 10) as u8);
        let [a, b, c, d] =
            [digit(tenfold / 10), digit(tenfold), digit(exponent / 10), digit(exponent)];
        [a, '.', b, 'e', '-', c, d].into_iter().for_each(|sign| out.push(sign));
        Some(())
    }
}

impl fmt::Display for Root {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (re, im) = (self.re_text(), self.im_text());
        let (sign, size) = im.strip_prefix('-').map_or(('+', &*im), |size| ('-', size));
        match (&*re, &*im) {
            (_, "0") => f.write_str(&re),
            ("0", _) => write!(f, "{im}*j"),
            _ => write!(f, "{re} {sign} {size}*j"),
        }
    }
}
