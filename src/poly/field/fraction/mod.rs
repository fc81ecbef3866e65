//! Rational functions in lowest terms over a factored denominator.

mod expansion;
mod quotient_ring;
#[cfg(test)]
mod tests;

use super::{Coef, Poly};
use crate::error::{Error, Result};
use crate::limits::{Limit, spend};

/// A rational function in lowest terms.
#[derive(Clone, Debug)]
pub(crate) struct Fraction {
    pub(crate) numerator: Poly,
    /// The factors of the denominator with their exponents: monic, square-free, pairwise coprime,
    /// and irreducible over their own generators as far as the budget allows.
    pub(crate) poles: Vec<(Poly, u32)>,
}

impl Fraction {
    /// Factors each of the denominators by itself, merges the factors, and cancels.
    pub(crate) fn new(mut numerator: Poly, denominators: Vec<(Poly, u32)>) -> Result<Fraction> {
        let mut poles = Vec::new();
        for (denominator, exponent) in denominators.iter().filter(|(_, exponent)| *exponent > 0) {
            let (leading, factors) = denominator.factor()?;
            if !leading.is_one() {
                numerator = numerator.scaled(&leading.pow(-i64::from(*exponent))?);
            }
            merge(&mut poles, factors, *exponent)?;
        }
        Fraction::cancelled(numerator, poles)
    }

    /// An element of the field as a function of one of its free generators.
    pub(crate) fn from_coef(value: &Coef, generator: usize) -> Result<Fraction> {
        let ring = value.ring();
        if value.polynomials().any(|poly| ring.hides(poly, generator)) {
            return Err(Error::unknown("the variable stands under a root"));
        }
        let mut scale = Coef::one();
        let mut poles = Vec::new();
        for (factor, exponent) in value.denominator() {
            let factor = Poly::from_sparse(ring, factor, generator);
            if factor.degree() > 0 {
                scale *= factor.leading().pow(-i64::from(*exponent))?;
                merge(&mut poles, factor.monic()?.factor_over_roots()?, *exponent)?;
            }
        }
        let numerator = Poly::new(value.coefficients_in(generator)).scaled(&scale);
        if value.has_roots() || poles.iter().any(|(pole, _)| !pole.is_plain()) {
            return Fraction::cancelled(numerator, poles);
        }
        Fraction { numerator, poles }.bounded()
    }

    fn cancelled(mut numerator: Poly, mut poles: Vec<(Poly, u32)>) -> Result<Fraction> {
        if numerator.is_zero() {
            poles.clear();
        }
        // Most poles do not divide the numerator, and a division over the integers shows it
        // quickly.
        let integral = numerator.to_integers().map(|(_, primitive)| primitive);
        let mut k = 0;
        while let Some((pole, exponent)) = poles.get_mut(k).filter(|_| numerator.degree() > 0) {
            let common = match (&integral, pole.to_integers()) {
                _ if *exponent == 0 => Poly::one(),
                (Some(whole), Some((_, q))) if pole.is_plain() && whole.div_exact(&q).is_none() => {
                    Poly::one()
                }
                _ => numerator.gcd(pole)?,
            };
            if common.degree() == 0 {
                k += 1;
                continue;
            }
            numerator = numerator.div_rem(&common)?.0;
            if common.degree() == pole.degree() {
                *exponent -= 1;
            } else {
                *pole = pole.div_rem(&common)?.0;
                let left = *exponent - 1;
                poles.push((common, left));
            }
        }
        poles.retain(|(_, exponent)| *exponent > 0);
        Fraction { numerator, poles }.bounded()
    }

    fn bounded(self) -> Result<Fraction> {
        Limit::Degree.check(self.order())?;
        spend(1).map(|()| self)
    }

    /// The degree of the denominator.
    pub(crate) fn order(&self) -> u64 {
        let degrees = self.poles.iter().map(|(q, m)| q.degree() as u64 * u64::from(*m));
        degrees.fold(0, u64::saturating_add)
    }

    pub(crate) fn denominator(&self) -> Result<Poly> {
        let product = self.poles.iter().try_fold(Poly::one(), |p, (q, m)| Ok(p * q.pow(*m)?));
        spend(0).and(product)
    }

    pub(crate) fn polynomial_part(&self) -> Result<Poly> {
        if (self.numerator.degree() as u64) < self.order() {
            return Ok(Poly::zero());
        }
        Ok(self.numerator.div_rem(&self.denominator()?)?.0)
    }
}

/// Multiplies the poles by a power of a product of coprime factors.
fn merge(poles: &mut Vec<(Poly, u32)>, factors: Vec<(Poly, u32)>, exponent: u32) -> Result<()> {
    let known = poles.len();
    factors.into_iter().try_for_each(|(factor, count)| {
        let count = count.checked_mul(exponent).ok_or_else(|| Limit::Degree.passed())?;
        factor.merge_into(poles, count, known)
    })
}
