//! Factoring over the field: as if all generators were free, then over the roots by Trager's norms.
//!
//! A norm multiplies the degree by that of the extension, so that step has a budget of its own.

use super::Poly;
use super::gcd::euclid;
use crate::error::Result;
use crate::limits::{spend, within};
use crate::poly::field::{Coef, MPoly, Ring};

/// The steps that one square-free part may take to split over the roots.
const NORM_BUDGET: u64 = 1_000_000;

impl Poly {
    /// The leading coefficient, and monic, square-free, pairwise coprime factors. As far as the
    /// budget allows they are irreducible over the generators that occur in the monic polynomial.
    pub(crate) fn factor(&self) -> Result<(Coef, Vec<(Poly, u32)>)> {
        let factors = match self.degree() {
            0 => Vec::new(),
            1 => vec![(self.monic()?, 1)],
            _ => self.nonlinear_factors()?,
        };
        Ok((self.leading(), factors))
    }

    fn nonlinear_factors(&self) -> Result<Vec<(Poly, u32)>> {
        if let Some((_, integral)) = self.to_integers() {
            let monic = |(factor, exponent)| Ok((Poly::from_integers(&factor).monic()?, exponent));
            return integral.factor()?.factors.into_iter().map(monic).collect();
        }
        let poly = if self.has_roots() { &self.monic()? } else { self };
        let (ring, variable) = (poly.ring(), poly.ring().len());
        let sparse = poly.to_sparse(variable);
        let mut factors = Vec::new();
        for (factor, exponent) in sparse.factor()?.1 {
            if factor.degree_in(variable) > 0 {
                factors.push((Poly::from_sparse(ring, &factor, variable).monic()?, exponent));
            }
        }
        if !ring.has_roots(&sparse) {
            return Ok(factors);
        }
        let extension = Extension::of(ring, &sparse);
        let mut coprime = Vec::new();
        for (factor, exponent) in factors {
            for (part, count) in extension.factor(&factor)? {
                part.merge_into(&mut coprime, count.saturating_mul(exponent), usize::MAX)?;
            }
        }
        Ok(coprime)
    }

    /// Factors a monic polynomial that is irreducible while its generators are taken as free.
    pub(in crate::poly::field) fn factor_over_roots(self) -> Result<Vec<(Poly, u32)>> {
        if self.degree() == 1 || !self.has_roots() {
            return Ok(vec![(self, 1)]);
        }
        Extension::of(self.ring(), &self.to_sparse(self.ring().len())).factor(&self)
    }

    /// Whether a factor that factoring returned is certain to be irreducible over the free
    /// generators, with no root in it. Two such are equal or coprime.
    pub(in crate::poly::field) fn is_plain(&self) -> bool {
        self.degree() <= 2 && !self.has_roots()
    }

    /// Multiplies a list of coprime factors by a power of this one, and keeps them coprime. It is
    /// known to be coprime to those from place `known` on.
    pub(in crate::poly::field) fn merge_into(
        mut self,
        factors: &mut Vec<(Poly, u32)>,
        exponent: u32,
        known: usize,
    ) -> Result<()> {
        for k in 0..known.min(factors.len()) {
            spend(1)?;
            let (other, count) = &mut factors[k];
            if self == *other {
                *count = count.saturating_add(exponent);
                return Ok(());
            }
            if self.degree() + other.degree() == 2 || self.is_plain() && other.is_plain() {
                continue;
            }
            let common = self.gcd(other)?;
            if common.degree() == 0 {
                continue;
            }
            self = self.div_rem(&common)?.0;
            let both = count.saturating_add(exponent);
            if common.degree() == other.degree() {
                *count = both;
            } else {
                *other = other.div_rem(&common)?.0;
                factors.push((common, both));
            }
            if self.degree() == 0 {
                return Ok(());
            }
        }
        factors.push((self, exponent));
        Ok(())
    }
}

/// The field that some roots generate over the free generators.
struct Extension<'a> {
    ring: &'a Ring,
    roots: Vec<Coef>,
    degree: usize,
}

impl<'a> Extension<'a> {
    fn of(ring: &'a Ring, poly: &MPoly) -> Extension<'a> {
        let roots = ring.roots_under(poly);
        Extension {
            ring,
            degree: roots.iter().fold(1, |n: usize, root| n.saturating_mul(root.degree as usize)),
            roots: roots.iter().map(|root| ring.element(MPoly::variable(root.generator))).collect(),
        }
    }

    fn factor(&self, monic: &Poly) -> Result<Vec<(Poly, u32)>> {
        if monic.degree() == 1 {
            return Ok(vec![(monic.clone(), 1)]);
        }
        let mut factors = Vec::new();
        for (part, exponent) in monic.square_free()? {
            let (mut done, mut open) = (Vec::new(), vec![(part, 0)]);
            within(NORM_BUDGET, || self.split_all(&mut open, &mut done))?;
            done.extend(open.into_iter().map(|(part, _)| part));
            factors.extend(done.into_iter().map(|factor| (factor, exponent)));
        }
        Ok(factors)
    }

    /// Moves irreducible factors from `open`, where each has its number of attempts, to `done`.
    /// Wherever the budget ends, the two lists multiply to what they did.
    fn split_all(&self, open: &mut Vec<(Poly, i64)>, done: &mut Vec<Poly>) -> Result<()> {
        while let Some(&(ref part, attempt)) = open.last() {
            let parts = self.split(part, attempt)?;
            spend(1)?;
            open.pop();
            for (part, settled) in parts {
                if settled { done.push(part) } else { open.push((part, attempt + 1)) }
            }
        }
        Ok(())
    }

    /// Splits a square-free polynomial along the factors of the norm of a translate of it, and
    /// says of each part whether no further attempt is due.
    fn split(&self, poly: &Poly, attempt: i64) -> Result<Vec<(Poly, bool)>> {
        let whole = || Ok(vec![(poly.clone(), true)]);
        if poly.degree() == 1 {
            return whole();
        }
        let weight = Coef::from(attempt);
        let shift = self.roots.iter().fold(Coef::zero(), |sum, root| (sum + root) * &weight);
        let mut rest = poly.shifted(&shift);
        let variable = self.ring.len();
        let Some((_, norm)) = self.ring.norm(&rest.to_sparse(variable)) else { return whole() };
        let mut factors = norm.numerator().factor()?.1;
        factors.retain(|(factor, _)| factor.degree_in(variable) > 0);
        factors.sort_by_key(|(factor, _)| factor.len());
        if factors.is_empty() {
            return whole();
        }
        let mut parts = Vec::new();
        for (k, (factor, _)) in factors.iter().enumerate() {
            let part = if k + 1 == factors.len() {
                rest.clone()
            } else {
                euclid(&Poly::from_sparse(self.ring, factor, variable), &rest)?
            };
            rest = rest.div_rem(&part)?.0;
            // The norm of any factor of the part is a power of this factor, so it is no shorter.
            let full = part.degree().saturating_mul(self.degree);
            let irreducible = part.degree() == 1 || full < 2 * factor.degree_in(variable) as usize;
            parts.extend((part.degree() > 0).then(|| (part.shifted(&-&shift), irreducible)));
        }
        Ok(parts)
    }
}
