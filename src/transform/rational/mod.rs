//! Rational functions of one variable: lowest terms, poles, and the Heaviside expansion.

mod delays;
mod factors;
mod poles;
mod radicals;
mod steps;

pub(crate) use delays::delayed_terms;
pub(crate) use poles::{Part, RootPart};
pub(crate) use radicals::{Place, places};

use crate::error::Result;
use crate::expr::{Algebra, Expr, Facts, Kind, Symbol};
use crate::limits::Limit;
use crate::poly::{Coef, Fraction, Poly};

/// A rational function whose coefficients are any formulas free of its variable.
pub(crate) struct Rational {
    pub(crate) algebra: Algebra,
    pub(crate) fraction: Fraction,
    pub(crate) variable: Symbol,
}

/// Whether `x` is built from `variable` by sums, products and whole powers, with negative ones
/// only if `divides`.
fn is_built(x: &Expr, variable: Symbol, divides: bool) -> bool {
    !x.has(variable)
        || match x.kind() {
            Kind::Sym(_) => true,
            Kind::Add(items) | Kind::Mul(items) => {
                items.iter().all(|item| is_built(item, variable, divides))
            }
            Kind::Pow([base, exponent]) => {
                exponent.as_rat().is_some_and(|n| n.is_integer() && (divides || n.is_positive()))
                    && is_built(base, variable, divides)
            }
            _ => false,
        }
}

pub(crate) fn is_rational(x: &Expr, variable: Symbol) -> bool {
    is_built(x, variable, true)
}

pub(crate) fn is_polynomial(x: &Expr, variable: Symbol) -> bool {
    is_built(x, variable, false)
}

impl Algebra {
    /// `x`, which [`is_polynomial`] in `variable`, with its coefficients in this field.
    pub(crate) fn poly(&mut self, x: &Expr, variable: Symbol) -> Result<Poly> {
        let mut coefficients: Vec<Coef> = Vec::new();
        for term in x.terms() {
            let (mut weight, mut degree, mut brackets) = (Coef::one(), 0, Vec::new());
            for factor in term.factors() {
                if !factor.has(variable) {
                    weight *= self.element(factor)?;
                    continue;
                }
                let power = factor.exponent().as_int().unwrap_or(i64::MAX) as u64;
                Limit::Degree.check(power)?;
                if factor.base().is_sum() {
                    brackets.push(self.poly(factor.base(), variable)?.pow(power as u32)?);
                } else {
                    degree = power as usize;
                }
            }
            let length = degree + brackets.iter().map(Poly::degree).sum::<usize>() + 1;
            Limit::Degree.check(length as u64 - 1)?;
            coefficients.resize(coefficients.len().max(length), Coef::zero());
            match brackets.into_iter().reduce(|product, bracket| &product * &bracket) {
                None => coefficients[degree] += weight,
                Some(product) => coefficients[degree..]
                    .iter_mut()
                    .zip(product.coefficients())
                    .for_each(|(sum, c)| *sum += c * &weight),
            }
        }
        Ok(Poly::new(coefficients))
    }
}

impl Rational {
    /// `None` if `x` is not a rational function of `variable`.
    pub(crate) fn of(x: &Expr, variable: Symbol, facts: &Facts) -> Result<Option<Rational>> {
        if !is_rational(x, variable) {
            return Ok(None);
        }
        let x = facts.split_roots(x)?;
        let mut algebra = Algebra::new([&x])?;
        let fraction = if x.factors().iter().all(|factor| is_polynomial(factor.base(), variable)) {
            quotient(&x, variable, &mut algebra)?
        } else {
            algebra.element(&variable.into())?;
            Fraction::from_coef(&algebra.element(&x)?, 0)?
        };
        let mut rational = Rational { algebra, fraction, variable };
        if x.has_j() {
            rational.pair_conjugates()?;
        }
        Ok(Some(rational))
    }

    /// Multiplies out the complex factors of the denominator if that makes it real.
    fn pair_conjugates(&mut self) -> Result<()> {
        let has_j =
            |poly: &Poly| poly.coefficients().iter().any(|c| self.algebra.formula(c).has_j());
        let (complex, mut real): (Vec<_>, Vec<_>) =
            self.fraction.poles.iter().cloned().partition(|(q, _)| has_j(q));
        let mut paired = false;
        for multiplicity in
            complex.iter().map(|(_, m)| *m).collect::<std::collections::BTreeSet<_>>()
        {
            let alike: Vec<_> =
                complex.iter().filter(|(_, m)| *m == multiplicity).cloned().collect();
            let product = alike.iter().fold(Poly::one(), |product, (q, _)| &product * q);
            if has_j(&product) {
                real.extend(alike);
            } else {
                real.push((product, multiplicity));
                paired = true;
            }
        }
        if paired {
            self.fraction = Fraction::new(self.fraction.numerator.clone(), real)?;
        }
        Ok(())
    }

    /// A polynomial over this function's field, as a formula in its variable.
    pub(crate) fn show(&self, polynomial: &Poly) -> Expr {
        self.algebra.polynomial(polynomial, &self.variable.into())
    }

    /// A monic factor, and the number that it is multiplied by to clear it of fractions.
    pub(crate) fn cleared(&self, factor: &Poly) -> Result<(Poly, Coef)> {
        let mut scale = Coef::one();
        for c in factor.coefficients() {
            let scaled = c * &scale;
            scale *= Coef::from(crate::number::Rat::from(scaled.scale().denom()));
            for (below, count) in scaled.denominator() {
                scale *= scaled.with(below.clone()).pow((*count).into())?;
            }
        }
        Ok((factor.scaled(&scale), scale))
    }

    /// The function in lowest terms, multiplied out above and factored below, with no nested fraction.
    pub(crate) fn formula(&self) -> Result<Expr> {
        self.formula_over_poles(&self.fraction.numerator)
    }

    /// `numerator` over this function's denominator.
    fn formula_over_poles(&self, numerator: &Poly) -> Result<Expr> {
        let (mut above, mut below) = (numerator.clone(), Vec::new());
        for (factor, multiplicity) in &self.fraction.poles {
            let (cleared, scale) = self.cleared(factor)?;
            above = above.scaled(&scale.pow((*multiplicity).into())?);
            below.push(self.show(&cleared).powi(-i64::from(*multiplicity)));
        }
        let (cleared, scale) = self.cleared(&above)?;
        let above = self.show(&cleared);
        let above = if above.looks_negative() { -above.negated() } else { above };
        Ok(Expr::product(below) * above / self.algebra.formula(&scale))
    }

    /// The coefficients of the polynomial part, constant term first.
    pub(crate) fn polynomial_part(&self, facts: &Facts) -> Result<Vec<Expr>> {
        self.fraction
            .polynomial_part()?
            .coefficients()
            .iter()
            .map(|c| self.coefficient(c, facts))
            .collect()
    }

    /// An element of the field in its printed form.
    pub(crate) fn coefficient(&self, value: &Coef, facts: &Facts) -> Result<Expr> {
        match value.as_rat() {
            Some(number) => Ok(number.clone().into()),
            None => Ok(facts.tidy(&self.algebra.short(value)?)),
        }
    }
}

/// A product of powers of polynomials, whose denominators are factored one by one.
fn quotient(x: &Expr, variable: Symbol, algebra: &mut Algebra) -> Result<Fraction> {
    let divides = |factor: &Expr| factor.has(variable) && factor.exponent().looks_negative();
    let (below, above): (Vec<_>, Vec<_>) = x.factors().iter().cloned().partition(divides);
    let mut denominators = Vec::with_capacity(below.len());
    for factor in &below {
        let multiplicity = factor.exponent().as_int().map_or(u64::MAX, i64::unsigned_abs);
        let base = algebra.poly(factor.base(), variable)?;
        Limit::Degree.check(multiplicity.saturating_mul(base.degree().max(1) as u64))?;
        denominators.push((base, multiplicity as u32));
    }
    Fraction::new(algebra.poly(&Expr::product(above), variable)?, denominators)
}
