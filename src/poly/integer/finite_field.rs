//! Polynomials modulo a prime of 25 bits, by schoolbook methods that are quadratic in the degree.
//!
//! The primes are short enough for thousands of products to be summed in a word before one
//! reduction, and for three to be summed exactly in a float, so the inner loops vectorise.
//! Products and divisions are therefore good up to degree 8,000; the gcd has no such bound.

use super::ZPoly;
use crate::error::Result;
use crate::limits::{charge, spend};
use crate::number::{Int, is_prime};

/// The largest primes below 2²⁵, which spare most problems a search.
const FIRST_PRIMES: [u32; 16] = [
    33_554_393, 33_554_383, 33_554_371, 33_554_347, 33_554_341, 33_554_317, 33_554_291, 33_554_273,
    33_554_267, 33_554_249, 33_554_239, 33_554_221, 33_554_201, 33_554_167, 33_554_159, 33_554_137,
];

/// Multiplications with an addition in one step of work.
const PRODUCTS_PER_STEP: usize = 160;

/// Residues with the constant term first and no zero at the end.
pub(super) type ModPoly = Vec<u32>;

/// The integers modulo a prime.
#[derive(Clone, Copy)]
pub(super) struct PrimeField {
    pub(super) prime: u32,
    /// 2⁶⁴ over the prime, for Barrett's reduction.
    reciprocal: u64,
}

pub(super) fn trimmed(mut a: ModPoly) -> ModPoly {
    while a.last() == Some(&0) {
        a.pop();
    }
    a
}

/// `sums += factor * terms`, unreduced.
#[inline]
pub(super) fn accumulate(sums: &mut [u64], factor: u32, terms: &[u32]) {
    for (sum, &term) in sums.iter_mut().zip(terms) {
        *sum += u64::from(factor) * u64::from(term);
    }
}

pub(super) fn cost(rows: usize, columns: usize) -> u64 {
    1 + (rows * (columns + 12) / PRODUCTS_PER_STEP) as u64
}

impl PrimeField {
    /// The fields of the primes of 25 bits, largest first.
    pub(super) fn all() -> impl Iterator<Item = PrimeField> {
        let later = (1 << 24..FIRST_PRIMES[15]).rev().filter(|&n| is_prime(n.into()));
        let primes = FIRST_PRIMES.into_iter().chain(later);
        primes.map(|prime| PrimeField { prime, reciprocal: u64::MAX / u64::from(prime) })
    }

    #[inline]
    pub(super) fn reduce(self, n: u64) -> u32 {
        let quotient = ((u128::from(n) * u128::from(self.reciprocal)) >> 64) as u64;
        let rest = (n - quotient * u64::from(self.prime)) as u32;
        rest.min(rest.wrapping_sub(self.prime))
    }

    #[inline]
    pub(super) fn times(self, a: u32, b: u32) -> u32 {
        self.reduce(u64::from(a) * u64::from(b))
    }

    pub(super) fn residue(self, n: &Int) -> u32 {
        n.residue(self.prime.into()) as u32
    }

    /// The inverse of a non-zero residue.
    pub(super) fn inverse(self, a: u32) -> u32 {
        let (mut r, mut next_r, mut t, mut next_t) = (self.prime as i32, a as i32, 0, 1);
        while next_r > 1 {
            let quotient = r / next_r;
            (r, next_r, t, next_t) = (next_r, r - quotient * next_r, next_t, t - quotient * next_t);
        }
        next_t.rem_euclid(self.prime as i32) as u32
    }

    pub(super) fn image(self, f: &ZPoly) -> ModPoly {
        charge(cost(f.degree(), 0));
        trimmed(f.coefficients().iter().map(|c| self.residue(c)).collect())
    }

    pub(super) fn reduce_all(self, sums: &[u64]) -> ModPoly {
        trimmed(sums.iter().map(|&sum| self.reduce(sum)).collect())
    }

    pub(super) fn scaled(self, mut a: ModPoly, factor: u32) -> ModPoly {
        a.iter_mut().for_each(|c| *c = self.times(*c, factor));
        a
    }

    pub(super) fn monic(self, a: ModPoly) -> ModPoly {
        match a.last() {
            None | Some(1) => a,
            Some(&leading) => self.scaled(a, self.inverse(leading)),
        }
    }

    pub(super) fn derivative(self, a: &[u32]) -> ModPoly {
        trimmed(a.iter().zip(0..).skip(1).map(|(&c, power)| self.times(c, power)).collect())
    }

    pub(super) fn sub(self, a: &[u32], b: &[u32]) -> ModPoly {
        let at = |c: &[u32], k: usize| c.get(k).copied().unwrap_or(0);
        let difference = |k| self.reduce((at(a, k) + self.prime - at(b, k)).into());
        trimmed((0..a.len().max(b.len())).map(difference).collect())
    }

    /// Leaves the unreduced product in `sums`.
    fn convolve(a: &[u32], b: &[u32], sums: &mut Vec<u64>) {
        charge(cost(a.len(), b.len()));
        sums.clear();
        sums.resize((a.len() + b.len()).saturating_sub(1), 0);
        if !b.is_empty() {
            a.iter().enumerate().for_each(|(k, &c)| accumulate(&mut sums[k..], c, b));
        }
    }

    pub(super) fn mul(self, a: &[u32], b: &[u32]) -> ModPoly {
        let mut sums = Vec::new();
        Self::convolve(a, b, &mut sums);
        self.reduce_all(&sums)
    }

    /// Divides in place by a monic polynomial, leaving the quotient above the remainder, and
    /// returns the length of the remainder.
    fn divide(self, sums: &mut [u64], monic: &[u32]) -> usize {
        let degree = monic.len() - 1;
        charge(cost(sums.len().saturating_sub(degree), degree));
        for top in (degree..sums.len()).rev() {
            let negated = self.prime - self.reduce(sums[top]);
            accumulate(&mut sums[top - degree..top], negated, monic);
        }
        degree.min(sums.len())
    }

    pub(super) fn div_rem(self, a: &[u32], monic: &[u32]) -> (ModPoly, ModPoly) {
        let mut sums: Vec<u64> = a.iter().map(|&c| c.into()).collect();
        let split = self.divide(&mut sums, monic);
        (self.reduce_all(&sums[split..]), self.reduce_all(&sums[..split]))
    }

    /// Reduces the product in `sums` modulo a monic polynomial, into `remainder`.
    fn remainder_into(self, sums: &mut [u64], monic: &[u32], remainder: &mut ModPoly) {
        let split = self.divide(sums, monic);
        remainder.clear();
        remainder.extend(sums[..split].iter().map(|&sum| self.reduce(sum)));
    }

    pub(super) fn mul_mod(self, a: &[u32], b: &[u32], monic: &[u32]) -> ModPoly {
        let (mut sums, mut product) = (Vec::new(), Vec::new());
        Self::convolve(a, b, &mut sums);
        self.remainder_into(&mut sums, monic, &mut product);
        trimmed(product)
    }

    pub(super) fn pow_mod(self, base: &[u32], exponent: u32, monic: &[u32]) -> Result<ModPoly> {
        let (mut sums, mut power) = (Vec::with_capacity(2 * monic.len()), vec![1]);
        for bit in (0..u32::BITS - exponent.leading_zeros()).rev() {
            spend(0)?;
            Self::convolve(&power, &power, &mut sums);
            self.remainder_into(&mut sums, monic, &mut power);
            if exponent >> bit & 1 == 1 {
                Self::convolve(base, &power, &mut sums);
                self.remainder_into(&mut sums, monic, &mut power);
            }
        }
        Ok(trimmed(power))
    }

    /// The inverse of `a` modulo a monic polynomial coprime to it, by the extended Euclid.
    pub(super) fn inverse_mod(self, a: &[u32], monic: &[u32]) -> ModPoly {
        let (mut r, mut next_r) = (monic.to_vec(), self.div_rem(a, monic).1);
        let (mut t, mut next_t) = (Vec::new(), vec![1]);
        while let Some(&leading) = next_r.last() {
            let unit = self.inverse(leading);
            let (divisor, cofactor) = (self.scaled(next_r, unit), self.scaled(next_t, unit));
            let (quotient, remainder) = self.div_rem(&r, &divisor);
            (next_r, next_t) = (remainder, self.sub(&t, &self.mul(&quotient, &cofactor)));
            (r, t) = (divisor, cofactor);
        }
        t
    }

    /// The monic gcd, for any degree, by Euclid's algorithm on residues held in floats.
    pub(super) fn gcd(self, a: &[u32], b: &[u32]) -> Result<ModPoly> {
        let prime = f64::from(self.prime);
        let reciprocal = prime.recip();
        // Adding and subtracting 1.5·2⁵² rounds to an integer with no call and no branch.
        const ROUNDER: f64 = (3u64 << 51) as f64;
        let balance = move |x: f64| x - prime * ((x * reciprocal + ROUNDER) - ROUNDER);
        let residue = |x: f64| (if x < 0.0 { x + prime } else { x }) as u32;
        let floats = |c: &[u32]| c.iter().map(|&c| balance(c.into())).collect::<Vec<f64>>();
        let (mut a, mut b) = (floats(a), floats(b));
        while let Some((&leading, lower)) = b.split_last() {
            if lower.is_empty() {
                return Ok(vec![1]);
            }
            let degree = lower.len();
            spend(cost(a.len().saturating_sub(degree), degree))?;
            if a.len() == degree + 2 {
                // The usual step has a linear quotient; scaling `a` by leading² saves an inverse.
                let scale = balance(leading * leading);
                let high = balance(leading * a[degree + 1]);
                let low = balance(leading * a[degree] - a[degree + 1] * lower[degree - 1]);
                a[0] = balance(scale * a[0] - low * lower[0]);
                for ((x, same), below) in a[1..].iter_mut().zip(&lower[1..]).zip(lower) {
                    *x = balance(scale * *x - low * same - high * below);
                }
            } else if a.len() > degree {
                let unit = f64::from(self.inverse(residue(leading)));
                for top in (degree..a.len()).rev() {
                    let quotient = balance(a[top] * unit);
                    for (x, term) in a[top - degree..].iter_mut().zip(lower) {
                        *x = balance(*x - quotient * term);
                    }
                }
            }
            a.truncate(degree);
            while a.last() == Some(&0.0) {
                a.pop();
            }
            std::mem::swap(&mut a, &mut b);
        }
        Ok(self.monic(a.into_iter().map(residue).collect()))
    }

    /// The monic image of `f`, if it keeps its degree and is square-free.
    pub(super) fn square_free_image(self, f: &ZPoly) -> Result<Option<ModPoly>> {
        let image = self.image(f);
        let is_good = image.len() == f.coefficients().len()
            && self.gcd(&image, &self.derivative(&image))?.len() == 1;
        Ok(is_good.then(|| self.monic(image)))
    }
}

#[cfg(test)]
mod tests {
    use super::super::samples::Random;
    use super::*;

    #[test]
    fn the_listed_primes_are_the_largest_of_their_length() {
        let searched = (0..1 << 25).rev().filter(|&n: &u32| is_prime(n.into()));
        assert!(PrimeField::all().map(|field| field.prime).take(20).eq(searched.take(20)));
    }

    #[test]
    fn arithmetic_agrees_with_that_over_the_integers() {
        let mut random = Random::new(2);
        for (round, field) in PrimeField::all().take(60).enumerate() {
            let [a, b, c] = [round % 9, round % 13, 1 + round % 4].map(|n| random.poly(n, 70));
            let (ac, bc) = (field.image(&(&a * &c)), field.image(&(&b * &c)));
            let (a, c) = (field.image(&a), field.image(&c));
            assert_eq!(field.mul(&a, &c), ac);
            let c = field.monic(c);
            assert_eq!(field.gcd(&ac, &bc), Ok(c.clone()));
            assert_eq!(field.mul_mod(&a, &field.inverse_mod(&a, &c), &c), [1]);
        }
    }
}
