//! Complex numbers with the digits of a machine float and an exponent that does not overflow.

use num_complex::Complex64;

use crate::number::{LongComplex, Rat, operator, power_of_two};

/// `mantissa · 2^exponent`, where the larger part of a non-zero mantissa has magnitude in [1, 2).
#[derive(Clone, Copy, Debug)]
pub(super) struct Normalised {
    pub(super) mantissa: Complex64,
    pub(super) exponent: i64,
}

impl Normalised {
    const ZERO: Normalised = Normalised { mantissa: Complex64::ZERO, exponent: i64::MIN / 4 };

    /// A mantissa below the normal floats counts as zero.
    #[inline]
    pub(super) fn new(mantissa: Complex64, exponent: i64) -> Normalised {
        let biased = mantissa.re.abs().to_bits().max(mantissa.im.abs().to_bits()) >> 52;
        if biased == 0 {
            return Normalised::ZERO;
        }
        let shift = biased as i64 - 1023;
        Normalised { mantissa: mantissa * power_of_two(-shift), exponent: exponent + shift }
    }

    pub(super) fn from_long(z: &LongComplex) -> Normalised {
        let ((re, re_power), (im, im_power)) = (z.re.split(), z.im.split());
        Normalised::new(re.into(), re_power) - Normalised::new(Complex64::new(0.0, -im), im_power)
    }

    pub(super) fn from_rats(re: &Rat, im: &Rat) -> Normalised {
        let z = Complex64::new(re.to_f64(), im.to_f64());
        if (1e-250..1e250).contains(&z.l1_norm()) || (re.is_zero() && im.is_zero()) {
            Normalised::new(z, 0)
        } else {
            Normalised::from_long(&LongComplex::from_rats(re, im, 80))
        }
    }

    pub(super) fn to_long(self, bits: u32) -> LongComplex {
        LongComplex::from_c64(self.mantissa, bits).scaled(self.exponent)
    }

    /// This number in units of `2^power`.
    #[inline]
    pub(super) fn in_units(self, power: i64) -> Complex64 {
        self.mantissa * power_of_two(self.exponent - power)
    }

    pub(super) fn is_zero(self) -> bool {
        self.exponent == Normalised::ZERO.exponent
    }

    pub(super) fn log2_abs(self) -> f64 {
        self.mantissa.norm_sqr().log2() / 2.0 + self.exponent as f64
    }
}

operator!(Normalised, sub, |x, y| {
    let power = x.exponent.max(y.exponent);
    Normalised::new(x.in_units(power) - y.in_units(power), power)
});

operator!(Normalised, mul, |x, y| Normalised::new(
    x.mantissa * y.mantissa,
    x.exponent + y.exponent
));

// For a divisor that is not zero.
operator!(Normalised, div, |x, y| Normalised::new(
    x.mantissa / y.mantissa,
    x.exponent - y.exponent
));
