//! Rational functions of one variable, in s and in z alike: lowest terms, poles with their
//! principal parts, and regions of convergence.

mod delays;
mod factors;
mod inertia;
mod numerical_roots;
mod plane;
mod poles;
mod radicals;
mod regions;
mod residue_steps;
mod residues;
mod root_sums;
mod steps;

pub(crate) use delays::delayed_terms;
pub(crate) use inertia::{HalfPlane, Inertia, from_circle};
pub use numerical_roots::roots;
pub(crate) use plane::Plane;
pub(crate) use poles::{Poles, PrincipalPart};
pub(crate) use radicals::{PoleSet, centre_of, places};
pub(crate) use regions::PoleSide;
pub use residues::{Pole, poles};
pub(crate) use root_sums::{Division, RootSumPart};

use std::collections::BTreeSet;

use crate::error::{Error, Result};
use crate::expr::{Algebra, Expr, Facts, Symbol, is_polynomial, is_rational};
use crate::limits::Limit;
use crate::poly::{Coef, Fraction, Poly};
use crate::problem::Context;
use crate::text::Setting;

/// A rational function whose coefficients are any formulas free of its variable.
pub(crate) struct Rational {
    pub(crate) algebra: Algebra,
    pub(crate) fraction: Fraction,
    pub(crate) variable: Symbol,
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

    /// As [`Rational::of`] in the frequency variable, for an input that has to be rational.
    pub(crate) fn required(x: &Expr, cx: &Context) -> Result<Rational> {
        Rational::of(x, cx.frequency, &cx.facts)?.ok_or_else(|| {
            Error::input(text!("`{}` is not a rational function of `{}`", x, cx.frequency))
                .help(text!("name another variable with {}", Setting::From))
        })
    }

    /// Multiplies out the complex factors of the denominator if that makes it real.
    fn pair_conjugates(&mut self) -> Result<()> {
        let has_j = |poly: &Poly| self.formulas(poly).iter().any(Expr::has_j);
        let (complex, mut real): (Vec<_>, Vec<_>) =
            self.fraction.poles.iter().cloned().partition(|(q, _)| has_j(q));
        let mut paired = false;
        for multiplicity in complex.iter().map(|(_, m)| *m).collect::<BTreeSet<_>>() {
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

    /// The coefficients of a polynomial over this function's field, constant term first.
    pub(crate) fn formulas(&self, polynomial: &Poly) -> Vec<Expr> {
        polynomial.coefficients().iter().map(|c| self.algebra.formula(c)).collect()
    }

    /// The constant, and the monic irreducible factors with their powers, of a function other than 0.
    pub(crate) fn powers(&self) -> Result<(Coef, Vec<(Poly, i64)>)> {
        let (scale, zeros) = self.fraction.numerator.factor()?;
        let poles = self.fraction.poles.iter().map(|(q, m)| (q.clone(), -i64::from(*m)));
        Ok((scale, zeros.into_iter().map(|(q, m)| (q, m.into())).chain(poles).collect()))
    }

    /// A monic factor, and the number that it is multiplied by to clear it of fractions.
    pub(crate) fn cleared(&self, factor: &Poly) -> Result<(Poly, Coef)> {
        let scale = Coef::common_divisor(factor.coefficients())?;
        Ok((factor.scaled(&scale), scale))
    }

    /// The function in lowest terms, multiplied out above and factored below, with no nested
    /// fraction.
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
        let whole = self.fraction.polynomial_part()?;
        whole.coefficients().iter().map(|c| self.coefficient(c, facts)).collect()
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
    let (below, above): (Vec<_>, Vec<_>) =
        x.factors().iter().cloned().partition(|x| x.divides_by(variable));
    let mut denominators = Vec::with_capacity(below.len());
    for factor in &below {
        let multiplicity = factor.exponent().as_int().map_or(u64::MAX, i64::unsigned_abs);
        let base = algebra.poly(factor.base(), variable)?;
        Limit::Degree.check(multiplicity.saturating_mul(base.degree().max(1) as u64))?;
        denominators.push((base, multiplicity as u32));
    }
    Fraction::new(algebra.poly(&Expr::product(above), variable)?, denominators)
}

/// The principal part with these Laurent coefficients, at the distance `x` from its pole.
pub(crate) fn laurent_sum(coefficients: &[Expr], x: &Expr) -> Expr {
    Expr::sum(coefficients.iter().zip(1..).map(|(c, power)| c * x.powi(-power)))
}
