//! Sparse polynomials over the integers in any number of variables.

mod arithmetic;
mod elimination;
mod factor;
mod hensel;
mod monomial;
#[cfg(test)]
mod tests;

use std::sync::Arc;

pub(crate) use elimination::{SparseRow, eliminate};
pub(crate) use monomial::Monomial;

use super::{affordable, within_limit};
use crate::limits::{Limit, charge};
use crate::number::Int;
use crate::poly::ZPoly;

type Term = (Monomial, Int);

/// Polynomials with their exponents, standing for the product.
pub(super) type Factors = Vec<(MPoly, u32)>;

/// A polynomial in numbered variables: its non-zero terms, in falling lexicographic order.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct MPoly(Arc<Vec<Term>>);

impl MPoly {
    fn sorted(terms: Vec<Term>) -> MPoly {
        charge(1 + terms.len() as u64 / 3);
        MPoly(Arc::new(terms))
    }

    pub(crate) fn zero() -> MPoly {
        MPoly::sorted(Vec::new())
    }

    pub(crate) fn one() -> MPoly {
        MPoly::constant(Int::one())
    }

    pub(crate) fn constant(value: Int) -> MPoly {
        MPoly::term(Monomial::ONE, value)
    }

    pub(crate) fn variable(variable: usize) -> MPoly {
        MPoly::term(Monomial::power(variable, 1), Int::one())
    }

    pub(crate) fn term(monomial: Monomial, coefficient: Int) -> MPoly {
        MPoly::sorted(if coefficient.is_zero() { vec![] } else { vec![(monomial, coefficient)] })
    }

    pub(crate) fn terms(&self) -> impl ExactSizeIterator<Item = (&Monomial, &Int)> {
        self.0.iter().map(|(monomial, coefficient)| (monomial, coefficient))
    }

    /// The number of terms.
    pub(crate) fn len(&self) -> usize {
        self.0.len()
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn is_constant(&self) -> bool {
        self.0.first().is_none_or(|(monomial, _)| monomial.is_one())
    }

    pub(crate) fn is_one(&self) -> bool {
        matches!(&self.0[..], [(monomial, c)] if monomial.is_one() && c.is_one())
    }

    pub(crate) fn degree_in(&self, variable: usize) -> u32 {
        self.terms().fold(0, |degree, (monomial, _)| degree.max(monomial.exponent(variable)))
    }

    /// Each variable to its degree.
    pub(crate) fn degrees(&self) -> Monomial {
        charge(self.len() as u64 / 12);
        // With very many variables each step is long, so the budget is looked at on the way.
        let terms = self.0.chunks(32).take_while(|_| affordable(0)).flatten();
        terms.fold(Monomial::ONE, |degrees, (monomial, _)| degrees.lcm(monomial))
    }

    /// The content, and the rest with a positive leading coefficient; zero is 0 times itself.
    pub(crate) fn primitive(&self) -> (Int, MPoly) {
        let content = Int::content(self.terms().map(|(_, c)| c));
        let rest =
            if content.is_one() { self.clone() } else { self.map(|c| c.div_exact(&content)) };
        (content, rest)
    }

    /// For a `change` that takes no coefficient to zero.
    fn map(&self, change: impl Fn(&Int) -> Int) -> MPoly {
        MPoly::sorted(self.terms().map(|(monomial, c)| (monomial.clone(), change(c))).collect())
    }

    /// The coefficients of the powers of one variable, lowest first.
    pub(crate) fn coefficients_in(&self, variable: usize) -> Vec<MPoly> {
        let mut buckets = vec![Vec::new(); self.degree_in(variable) as usize + 1];
        for (monomial, c) in self.terms() {
            buckets[monomial.exponent(variable) as usize]
                .push((monomial.with(variable, 0), c.clone()));
        }
        buckets.into_iter().map(MPoly::sorted).collect()
    }

    /// The inverse of `coefficients_in`; the variable does not occur in the coefficients.
    pub(in crate::poly::field) fn from_coefficients(
        variable: usize,
        coefficients: &[MPoly],
    ) -> MPoly {
        let size: usize = coefficients.iter().map(MPoly::len).sum();
        if !within_limit(Limit::Size, size as u64) || !affordable(size as u64) {
            return MPoly::zero();
        }
        let mut terms = Vec::with_capacity(size);
        for (coefficient, k) in coefficients.iter().zip(0..) {
            terms.extend(coefficient.terms().map(|(m, c)| (m.with(variable, k), c.clone())));
        }
        terms.sort_by(|a: &Term, b: &Term| b.0.cmp(&a.0));
        MPoly::sorted(terms)
    }

    pub(super) fn from_univariate(variable: usize, poly: &ZPoly) -> MPoly {
        let terms = poly.coefficients().iter().enumerate().rev().filter(|(_, c)| !c.is_zero());
        MPoly::sorted(
            terms.map(|(k, c)| (Monomial::power(variable, k as u32), c.clone())).collect(),
        )
    }

    /// The polynomial in one variable that is left when each other one takes its `value`.
    pub(super) fn image(&self, variable: usize, value: impl Fn(usize) -> Int) -> ZPoly {
        let mut sums = vec![Int::zero(); self.degree_in(variable) as usize + 1];
        for (monomial, c) in self.terms().take_while(|_| affordable(2)) {
            let others = monomial.powers().filter(|&(v, _)| v != variable);
            sums[monomial.exponent(variable) as usize] +=
                others.fold(c.clone(), |product, (v, e)| product * value(v).pow(e));
        }
        ZPoly::new(sums)
    }

    fn derivative(&self, variable: usize) -> MPoly {
        let terms = self.terms().filter_map(|(monomial, c)| {
            let exponent = monomial.exponent(variable);
            Some((monomial.with(variable, exponent.checked_sub(1)?), c * Int::from(exponent)))
        });
        MPoly::sorted(terms.collect())
    }
}
