//! Seeded and named polynomials for the tests of this folder.

use super::ZPoly;
use crate::number::Int;

pub(super) fn poly(coefficients: &[i64]) -> ZPoly {
    coefficients.iter().map(|&c| Int::from(c)).collect()
}

/// xⁿ + `constant`
pub(super) fn binomial(n: usize, constant: i64) -> ZPoly {
    (0..=n).map(|k| Int::from(if k == 0 { constant } else { i64::from(k == n) })).collect()
}

pub(super) fn product(factors: &[ZPoly]) -> ZPoly {
    factors.iter().fold(ZPoly::one(), |product, factor| &product * factor)
}

pub(super) fn expand(powers: &[(ZPoly, u32)]) -> ZPoly {
    let repeated = powers.iter().flat_map(|(factor, power)| vec![factor.clone(); *power as usize]);
    product(&repeated.collect::<Vec<_>>())
}

/// The irreducible polynomial whose roots are the sums of ±√p over the given primes.
pub(super) fn swinnerton_dyer(primes: &[i64]) -> ZPoly {
    let x = poly(&[0, 1]);
    primes.iter().fold(x.clone(), |f, &prime| {
        // f(x + √p) = a + b√p by Horner's rule, and its norm is a² − pb².
        let (mut a, mut b, prime) = (poly(&[]), poly(&[]), Int::from(prime));
        for c in f.coefficients().iter().rev() {
            let constant = ZPoly::new(vec![c.clone()]);
            (a, b) = (&(&(&a * &x) + &b.scaled(&prime)) + &constant, &(&b * &x) + &a);
        }
        &(&a * &a) - &(&b * &b).scaled(&prime)
    })
}

/// A linear congruential generator.
pub(super) struct Random(u64);

impl Random {
    pub(super) fn new(seed: u64) -> Random {
        Random(seed)
    }

    fn below(&mut self, bound: u32) -> i64 {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (((self.0 >> 32) * u64::from(bound)) >> 32) as i64
    }

    /// Of either sign, with at most `bits` bits.
    pub(super) fn int(&mut self, bits: u64) -> Int {
        let magnitude = (0..bits).fold(Int::zero(), |n, _| &n + &n + Int::from(self.below(2)));
        if self.below(2) == 0 { magnitude } else { -magnitude }
    }

    pub(super) fn poly(&mut self, degree: usize, bits: u64) -> ZPoly {
        let mut coefficients: Vec<Int> = (0..degree).map(|_| self.int(bits)).collect();
        coefficients.push(self.int(bits).abs() + Int::one());
        ZPoly::new(coefficients)
    }

    /// Primitive, and irreducible by Eisenstein's criterion at 2.
    pub(super) fn irreducible(&mut self, degree: usize, bits: u64) -> ZPoly {
        let mut coefficients = self.poly(degree, bits).scaled(&2.into()).coefficients().to_vec();
        coefficients[0] = &coefficients[0] * Int::from(2) + Int::from(2);
        coefficients[degree] += Int::one();
        ZPoly::new(coefficients).primitive()
    }

    /// Irreducible linear and quadratic factors with small coefficients and this total degree.
    pub(super) fn textbook_factors(&mut self, mut order: usize) -> Vec<ZPoly> {
        let mut factors: Vec<ZPoly> = Vec::new();
        while order > 0 {
            let (a, b, c) = (1 + self.below(2) * self.below(4), self.below(12), 1 + self.below(30));
            let factor = match (self.below(6), factors.last()) {
                (0, Some(last)) => last.clone(),
                (1 | 2, _) if Int::from(b * b - 4 * a * c).exact_root(2).is_none() => {
                    poly(&[c, b, a])
                }
                _ => poly(&[c - 4, a]),
            };
            if factor.degree() <= order {
                order -= factor.degree();
                factors.push(factor.primitive());
            }
        }
        factors
    }
}
