//! Horner's rule at any precision, on signed digits with no allocation in the loop, and with a
//! bound on its error. It costs the degree times the lengths of the point and of the result.

use num_bigint::{BigInt, Sign};

use super::normalised::Normalised;
use crate::error::Result;
use crate::limits::{Limit, spend};
use crate::number::{Float, Int, LongComplex};

/// The coefficients, constant term first, each within a few units of the last of so many bits.
pub(super) type Coefficients<'a> = &'a dyn Fn(u32) -> Result<Vec<LongComplex>>;

/// The bits in a digit. The spare bits of a word let a column of products be summed with no carry.
const RADIX: i64 = 56;

/// The precision up to which such a column fits 128 bits.
const MAX_BITS: u32 = 800_000;

/// The products of a complex digit and a real one that are charged as one step of work.
const PRODUCTS_PER_STEP: u64 = 50;

/// A digit of the real part and one of the imaginary part.
type Digit = [i64; 2];

/// The sum of `digits[i] · 2^(exponent + RADIX i)`.
struct Digits {
    digits: Vec<Digit>,
    exponent: i64,
    log2_abs: f64,
}

impl Digits {
    /// Rounds both parts to `bits` of the larger one, whose top digit is then nearly full.
    fn new(z: &LongComplex, bits: u32) -> Digits {
        let wide = Normalised::from_long(z);
        if wide.is_zero() {
            return Digits { digits: Vec::new(), exponent: 0, log2_abs: f64::NEG_INFINITY };
        }
        let count = i64::from(bits) / RADIX + 1;
        let exponent = wide.exponent + 2 - RADIX * count;
        let mut digits = vec![[0; 2]; count as usize];
        for (part, value) in [&z.re, &z.im].into_iter().enumerate() {
            let whole = value.scaled(-exponent).round().unwrap_or_default();
            let (sign, bytes) = whole.to_bigint().to_bytes_le();
            for (digit, bytes) in digits.iter_mut().zip(bytes.chunks(RADIX as usize / 8)) {
                let size = bytes.iter().rev().fold(0, |size, &byte| size << 8 | i64::from(byte));
                digit[part] = if sign == Sign::Minus { -size } else { size };
            }
        }
        let zeros = digits.iter().take_while(|digit| **digit == [0; 2]).count();
        digits.drain(..zeros);
        Digits { digits, exponent: exponent + RADIX * zeros as i64, log2_abs: wide.log2_abs() }
    }
}

/// A place to evaluate at. Its two parts end at the same binary place, so its digits are exact.
pub(super) struct Point {
    pub(super) z: LongComplex,
    digits: Digits,
}

impl Point {
    /// The point next to `z` whose larger part has `bits`.
    pub(super) fn near(z: &LongComplex, bits: u32) -> Point {
        let place = Normalised::from_long(z).exponent + 1 - i64::from(bits);
        let round = |part: &Float| {
            Float::from_int(&part.scaled(-place).round().unwrap_or_default(), bits).scaled(place)
        };
        let z = LongComplex::new(round(&z.re), round(&z.im));
        Point { digits: Digits::new(&z, bits + 1), z }
    }
}

/// A computed value, with the binary logarithms of its modulus and of a bound on its error.
pub(super) struct Value {
    pub(super) value: LongComplex,
    pub(super) log_size: f64,
    pub(super) log_error: f64,
}

impl Value {
    /// The leading bits that are right.
    pub(super) fn right_bits(&self) -> f64 {
        self.log_size - self.log_error
    }

    /// The binary logarithm of a bound on the modulus.
    pub(super) fn log_most(&self) -> f64 {
        self.log_size.max(self.log_error) + (1.0 + (-self.right_bits().abs()).exp2()).log2()
    }

    /// The binary logarithm of a bound on the modulus of the quotient by `slope`.
    pub(super) fn log_quotient_bound(&self, slope: &Value) -> f64 {
        // A divisor right to 8 bits is at most 0.006 too large in its logarithm.
        if slope.right_bits() > 8.0 {
            self.log_most() - slope.log_size + 0.01
        } else {
            f64::INFINITY
        }
    }
}

/// A polynomial and its first two derivatives, made longer as they are needed.
pub(super) struct Evaluator<'a> {
    coefficients: Coefficients<'a>,
    long: Vec<LongComplex>,
    bits: u32,
    derivatives: [Option<Vec<Digits>>; 3],
}

impl<'a> Evaluator<'a> {
    pub(super) fn new(coefficients: Coefficients<'a>) -> Self {
        Evaluator { coefficients, long: Vec::new(), bits: 0, derivatives: [None, None, None] }
    }

    /// The derivative of an order up to 2, to `bits` of its largest term.
    pub(super) fn at(&mut self, order: usize, point: &Point, bits: u32) -> Result<Value> {
        if bits.max(point.z.bits()) > MAX_BITS {
            return Err(Limit::Digits.passed());
        }
        if bits > self.bits {
            self.bits = (bits + bits / 2).max(256);
            self.long = (self.coefficients)(self.bits + 16)?;
            self.derivatives = [None, None, None];
        }
        let table = self.derivatives[order].get_or_insert_with(|| {
            let differentiate = |(power, coefficient): (usize, &LongComplex)| {
                let factor = (power + 1 - order..=power).product::<usize>() as i64;
                let scaled = coefficient.times(&Float::from_i64(factor, self.bits + 64));
                Digits::new(&scaled, self.bits + 8)
            };
            self.long.iter().enumerate().skip(order).map(differentiate).collect()
        });
        evaluate(table, &point.digits, bits)
    }
}

/// The partial value that is yet to be multiplied by `z^k` is kept in units just below
/// `2^floor / |z|^k`, so that each step adds at most `6 · 2^floor` to the error of the result.
fn evaluate(coefficients: &[Digits], z: &Digits, bits: u32) -> Result<Value> {
    let at_zero = z.digits.is_empty();
    let coefficients =
        if at_zero { &coefficients[..coefficients.len().min(1)] } else { coefficients };
    let (terms, log_z) = (coefficients.len(), if at_zero { 0.0 } else { z.log2_abs });
    let term_sizes = coefficients.iter().enumerate().map(|(k, a)| a.log2_abs + k as f64 * log_z);
    let largest = term_sizes.fold(f64::NEG_INFINITY, f64::max);
    if largest == f64::NEG_INFINITY {
        let log_error = f64::MIN;
        return Ok(Value { value: LongComplex::zero(bits), log_size: largest, log_error });
    }
    let floor = largest - f64::from(bits);
    let greatest_unit = |k: usize| {
        let place = floor - k as f64 * log_z;
        place as i64 - i64::from(place < 0.0)
    };
    let (mut partial, mut next) = (Vec::new(), Vec::new());
    let (mut unit, mut products) = (greatest_unit(terms), 0);
    for (k, coefficient) in coefficients.iter().enumerate().rev() {
        unit += z.exponent;
        let dropped = (greatest_unit(k) - unit).div_euclid(RADIX).max(0);
        let addend = (&coefficient.digits[..], coefficient.exponent - unit);
        match z.digits[..] {
            [digit] => multiply_add(&partial, &[digit], addend, dropped as usize, &mut next),
            _ => multiply_add(&partial, &z.digits, addend, dropped as usize, &mut next),
        }
        std::mem::swap(&mut partial, &mut next);
        unit += dropped * RADIX;
        products += (partial.len() + 3) * (2 * z.digits.len() + 1);
        if products > 1 << 16 || k == 0 {
            spend(30 + std::mem::take(&mut products) as u64 / PRODUCTS_PER_STEP)?;
        }
    }
    let part = |part| Float::from_int(&whole(&partial, part), bits + 64).scaled(unit);
    let value = LongComplex::new(part(0), part(1));
    let log_size = Normalised::from_long(&value).log2_abs();
    Ok(Value { value, log_size, log_error: floor + (terms as f64).log2() + 3.0 })
}

/// Sets `result` to `partial · z + addend · 2^shift` without its lowest `dropped` digits.
/// Only the top digit of the result carries a sign.
#[inline(always)]
fn multiply_add(
    partial: &[Digit],
    z: &[Digit],
    (addend, shift): (&[Digit], i64),
    dropped: usize,
    result: &mut Vec<Digit>,
) {
    let (offset, factor) = (shift.div_euclid(RADIX), 1i64 << shift.rem_euclid(RADIX));
    let addend_end = if addend.is_empty() { 0 } else { (offset + addend.len() as i64).max(0) };
    let columns = (partial.len() + z.len()).max(addend_end as usize).max(dropped);
    let product = |a: i64, b: i64| i128::from(a) * i128::from(b);
    let (mut re, mut im) = (0i128, 0i128);
    result.resize(columns - dropped, [0; 2]);
    for column in 0..columns {
        let first = if z.len() == 1 { 0 } else { (column + 1).saturating_sub(partial.len()) };
        for (place, y) in z.iter().enumerate().take(column + 1).skip(first) {
            if let Some(x) = partial.get(column - place) {
                re += product(x[0], y[0]) - product(x[1], y[1]);
                im += product(x[0], y[1]) + product(x[1], y[0]);
            }
        }
        if let Some(a) = addend.get(column.wrapping_sub(offset as usize)) {
            re += product(a[0], factor);
            im += product(a[1], factor);
        }
        if let Some(digit) = result.get_mut(column.wrapping_sub(dropped)) {
            *digit = [re as i64 & ((1 << RADIX) - 1), im as i64 & ((1 << RADIX) - 1)];
        }
        (re, im) = (re >> RADIX, im >> RADIX);
    }
    let mut top = [re as i64, im as i64];
    while let [-1 | 0, -1 | 0] = top
        && let Some(below) = result.pop()
    {
        top = [(top[0] << RADIX) + below[0], (top[1] << RADIX) + below[1]];
    }
    result.push(top);
}

/// One part of a result of [`multiply_add`].
fn whole(digits: &[Digit], part: usize) -> Int {
    let mut bytes = Vec::with_capacity(8 * digits.len());
    for digit in digits {
        bytes.pop();
        bytes.extend(digit[part].to_le_bytes());
    }
    BigInt::from_signed_bytes_le(&bytes).into()
}
