//! Elements of the field: a rational, or a scaled polynomial over a factored denominator.

mod arithmetic;
mod ring;
#[cfg(test)]
mod tests;

use std::fmt;
use std::sync::Arc;

pub(crate) use ring::Ring;
pub(super) use ring::Specialisation;

use super::MPoly;
use super::sparse::Factors;
use crate::number::Rat;

/// An element of the field of fractions of a [`Ring`].
#[derive(Clone)]
pub(crate) struct Coef(Repr);

#[derive(Clone)]
enum Repr {
    Rational(Rat),
    /// A scale that is not zero, times a quotient that is not constant.
    General(Rat, Arc<Quotient>),
}
use Repr::{General, Rational};

/// Every polynomial here is primitive and in normal form, with a positive leading term.
struct Quotient {
    ring: Ring,
    numerator: MPoly,
    /// Irreducible as polynomials in free generators, in rising order; none divides the numerator.
    denominator: Factors,
}

pub(super) static NO_GENERATORS: Ring = Ring::new();

impl Coef {
    pub(crate) const fn zero() -> Coef {
        Coef(Rational(Rat::zero()))
    }

    pub(crate) const fn one() -> Coef {
        Coef(Rational(Rat::one()))
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.as_rat().is_some_and(Rat::is_zero)
    }

    pub(crate) fn is_one(&self) -> bool {
        self.as_rat().is_some_and(Rat::is_one)
    }

    pub(crate) fn as_rat(&self) -> Option<&Rat> {
        match &self.0 {
            Rational(value) => Some(value),
            General(..) => None,
        }
    }

    fn quotient(&self) -> Option<&Quotient> {
        match &self.0 {
            Rational(_) => None,
            General(_, quotient) => Some(quotient),
        }
    }

    /// The element is `scale * numerator / denominator`.
    pub(crate) fn scale(&self) -> Rat {
        let (Rational(scale) | General(scale, _)) = &self.0;
        scale.clone()
    }

    /// Primitive, with a positive leading term; 1 for every rational.
    pub(crate) fn numerator(&self) -> MPoly {
        self.quotient().map_or_else(MPoly::one, |quotient| quotient.numerator.clone())
    }

    pub(crate) fn denominator(&self) -> &[(MPoly, u32)] {
        self.quotient().map_or(&[], |quotient| &quotient.denominator)
    }

    pub(super) fn ring(&self) -> &Ring {
        self.quotient().map_or(&NO_GENERATORS, |quotient| &quotient.ring)
    }

    /// The numerator and the factors of the denominator; nothing for a rational.
    pub(super) fn polynomials(&self) -> impl Iterator<Item = &MPoly> {
        let numerator = self.quotient().map(|quotient| &quotient.numerator);
        numerator.into_iter().chain(self.denominator().iter().map(|(factor, _)| factor))
    }

    /// Whether the generator itself occurs; one that is only under a root does not.
    pub(crate) fn has(&self, generator: usize) -> bool {
        self.polynomials().any(|poly| poly.degree_in(generator) > 0)
    }

    pub(super) fn has_roots(&self) -> bool {
        self.polynomials().any(|poly| self.ring().has_roots(poly))
    }

    /// A polynomial as an element of the ring of this one. A rational belongs to no ring, so for a
    /// polynomial that does not come from this element use [`Ring::element`].
    pub(crate) fn with(&self, poly: MPoly) -> Coef {
        self.ring().element(poly)
    }

    /// The whole denominator, as an element.
    pub(crate) fn divisor(&self) -> crate::error::Result<Coef> {
        let number = Coef::from(Rat::from(self.scale().denom()));
        let mut factors = self.denominator().iter();
        factors.try_fold(number, |all, (x, k)| Ok(all * self.with(x.clone()).pow((*k).into())?))
    }

    /// What clears all these elements of their denominators.
    pub(crate) fn common_divisor(elements: &[Coef]) -> crate::error::Result<Coef> {
        elements.iter().try_fold(Coef::one(), |scale, x| Ok((x * &scale).divisor()? * scale))
    }

    /// The coefficients of the numerator in one generator, lowest power first, each over those
    /// factors of the denominator that are free of it.
    pub(crate) fn coefficients_in(&self, generator: usize) -> Vec<Coef> {
        let mut below = self.denominator().to_vec();
        below.retain(|(factor, _)| factor.degree_in(generator) == 0);
        let over = |c| Coef::reduced(self.ring(), self.scale(), c, below.clone());
        self.numerator().coefficients_in(generator).into_iter().map(over).collect()
    }

    /// For a numerator in normal form that shares no factor with the denominator.
    fn from_parts(ring: &Ring, scale: Rat, numerator: &MPoly, mut denominator: Factors) -> Coef {
        let (content, numerator) = numerator.primitive();
        let scale = if content.is_one() { scale } else { scale * Rat::from(content) };
        denominator.retain(|(_, exponent)| *exponent > 0);
        if scale.is_zero() || numerator.is_constant() && denominator.is_empty() {
            return scale.into();
        }
        Coef(General(scale, Arc::new(Quotient { ring: ring.clone(), numerator, denominator })))
    }
}

impl From<Rat> for Coef {
    fn from(value: Rat) -> Coef {
        Coef(Rational(value))
    }
}

impl From<i64> for Coef {
    fn from(value: i64) -> Coef {
        Coef(Rational(value.into()))
    }
}

impl Default for Coef {
    fn default() -> Coef {
        Coef::zero()
    }
}

impl PartialEq for Coef {
    fn eq(&self, other: &Coef) -> bool {
        if let (Rational(a), Rational(b)) = (&self.0, &other.0) {
            return a == b;
        }
        if self.denominator() == other.denominator() {
            return self.scale() == other.scale() && self.numerator() == other.numerator();
        }
        // Without roots the form is canonical.
        (self.has_roots() || other.has_roots()) && (self - other).is_zero()
    }
}

impl fmt::Debug for Coef {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.scale())?;
        self.quotient().map_or(Ok(()), |q| write!(f, " {:?} / {:?}", q.numerator, q.denominator))
    }
}
