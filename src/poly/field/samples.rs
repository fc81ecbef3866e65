//! Seeded random elements and polynomials for the tests.

use super::{Coef, MPoly, Monomial, Poly, Ring, scatter};
use crate::number::{Int, Rat};

pub(super) struct Random(pub(super) u64);

impl Random {
    pub(super) fn range(&mut self, low: i64, high: i64) -> i64 {
        self.0 += 1;
        low + (scatter(self.0) % (high - low + 1) as u64) as i64
    }

    pub(super) fn sparse(&mut self, variables: &[usize], terms: usize, degree: i64) -> MPoly {
        (0..terms).fold(MPoly::zero(), |sum, _| {
            let constant = MPoly::constant(Int::from(self.range(-5, 5)));
            let term = variables.iter().fold(constant, |term, &v| {
                let exponent = self.range(-1, degree).max(0) as u32;
                &term * &MPoly::term(Monomial::power(v, exponent), Int::one())
            });
            &sum + &term
        })
    }

    /// A small fraction, or a sum of that and a multiple of one of the generators.
    pub(super) fn coef(&mut self, generators: &[Coef]) -> Coef {
        let number = Coef::from(Rat::ratio(self.range(-4, 4), self.range(1, 3)));
        match generators.get(self.range(0, generators.len() as i64) as usize) {
            Some(generator) => number + generator * Coef::from(self.range(-2, 2)),
            None => number,
        }
    }

    pub(super) fn poly(&mut self, generators: &[Coef], degree: i64) -> Poly {
        let mut coefficients: Vec<_> = (0..degree).map(|_| self.coef(generators)).collect();
        coefficients.push(self.range(1, 3).into());
        Poly::new(coefficients)
    }
}

/// The generators of fields of each kind: none, parameters, roots of numbers, and all together.
pub(super) fn fields() -> Vec<Vec<Coef>> {
    let mut ring = Ring::new();
    let (a, b) = (ring.push_free(), ring.push_free());
    let (j, two) = (ring.push_root(2, &(-1).into()), ring.push_root(2, &2.into()));
    let cosine = ring.push_root(2, &(Coef::from(Rat::ratio(1, 4)) - &a * &a));
    let cube = ring.push_root(3, &5.into());
    vec![
        vec![],
        vec![a.clone(), b.clone()],
        vec![j.clone(), two],
        vec![cube],
        vec![b, j],
        vec![a, cosine],
    ]
}

/// The monic polynomial with these coefficients below its leading one, the highest first.
pub(super) fn monic(lower: &[&Coef]) -> Poly {
    Poly::new(lower.iter().rev().map(|&c| c.clone()).chain([Coef::one()]).collect())
}

/// The polynomial with these coefficients, the highest first.
pub(super) fn integers(coefficients: &[i64]) -> Poly {
    Poly::new(coefficients.iter().rev().map(|&c| c.into()).collect())
}

pub(super) fn expand(factors: &[(Poly, u32)]) -> Poly {
    factors.iter().fold(Poly::one(), |product, (q, m)| product * q.pow(*m).unwrap())
}

pub(super) fn assert_same_factors(found: &[(Poly, u32)], expected: &[(Poly, u32)]) {
    let same = found.len() == expected.len() && expected.iter().all(|f| found.contains(f));
    assert!(same, "found {found:?}, expected {expected:?}");
}
