//! The bridge between formulas and the field of coefficients.
//!
//! Symbols, `pi`, `sin(2)`, `exp(-a*T)` and the like become generators of a field of rational
//! functions, and roots become generators with a relation. The other files build common
//! denominators, factoring and the exact zero test on that.

mod complex;
mod generators;
mod modulus;
mod normal;
pub(super) mod polynomials;
mod roots;
mod tidy;
mod zero;

use std::collections::HashMap;

use super::{Constant, Expr, Func, Kind};
use crate::error::Result;
use crate::limits::{self, Limit};
use crate::number::Rat;
use crate::poly::{Coef, MPoly, Poly, Ring};
use generators::{Units, as_powers};

/// A field that holds some given formulas.
pub(crate) struct Algebra {
    ring: Ring,
    units: Units,
    /// The formula that each generator stands for.
    atoms: Vec<Expr>,
    elements: HashMap<Expr, Coef>,
}

impl Algebra {
    /// Formulas made from the parts of `formulas` may be converted later as well.
    pub(crate) fn new<'a>(formulas: impl IntoIterator<Item = &'a Expr>) -> Result<Algebra> {
        Algebra::relating(&mut formulas.into_iter(), 64)
    }

    /// As [`Algebra::new`], with exponentials related up to this power of one generator.
    fn relating(formulas: &mut dyn Iterator<Item = &Expr>, highest: u64) -> Result<Algebra> {
        let units = Units::of(formulas, highest)?;
        Ok(Algebra { ring: Ring::new(), units, atoms: Vec::new(), elements: HashMap::new() })
    }

    pub(crate) fn element(&mut self, x: &Expr) -> Result<Coef> {
        limits::spend(1)?;
        match x.kind() {
            Kind::Num(value) => Ok(value.clone().into()),
            Kind::Add(terms) => self.fold(terms, &|a, b| a + b),
            Kind::Mul(factors) => self.fold(factors, &|a, b| a * b),
            Kind::Invalid(_) => x.clone().checked().map(|_| Coef::zero()),
            Kind::Pow([base, exponent]) if exponent.is_whole() => {
                self.whole_power(base, exponent.as_int().ok_or_else(|| Limit::Degree.passed())?)
            }
            _ => {
                let mut product = Coef::one();
                for power in as_powers(x)? {
                    for (base, monomial, count) in self.units.split(power) {
                        product *= self.power(&base, &monomial, &count)?;
                    }
                }
                Ok(product)
            }
        }
    }

    /// Combines by halves, so that a long sum costs O(n log n).
    fn fold(&mut self, items: &[Expr], combine: &dyn Fn(Coef, Coef) -> Coef) -> Result<Coef> {
        if let [only] = items {
            return self.element(only);
        }
        let (left, right) = items.split_at(items.len() / 2);
        Ok(combine(self.fold(left, combine)?, self.fold(right, combine)?))
    }

    /// The reciprocal comes first, so that the base is factored and not its power.
    fn whole_power(&mut self, base: &Expr, power: i64) -> Result<Coef> {
        let base = self.element(base)?;
        if power < 0 { base.inv()?.pow(power.saturating_neg()) } else { base.pow(power) }
    }

    /// `base^(count*monomial)`.
    fn power(&mut self, base: &Expr, monomial: &Expr, count: &Rat) -> Result<Coef> {
        let unit = self.units.unit(base, monomial, count);
        let power = (count / &unit).to_i64().ok_or_else(|| Limit::Degree.passed())?;
        let atom = base.pow(&(monomial * Expr::from(unit.clone())));
        if let Some(known) = self.elements.get(&atom) {
            return known.pow(power);
        }
        let element = match base.kind() {
            _ if !monomial.is_one() || base.arg_of(Func::Exp).is_some() => self.adjoin(&atom, None),
            Kind::Num(_) | Kind::Add(_) | Kind::Mul(_) | Kind::Pow(_) => {
                let radicand = self.element(base)?;
                self.root(&atom, &radicand, &unit)?
            }
            Kind::Const(Constant::J) if unit.is_one() => {
                self.adjoin(&atom, Some((2, &Coef::from(-1))))
            }
            Kind::Call(Func::Cos, args) if unit.is_one() && self.units.has(&args[0].sin()) => {
                let square = self.element(&(1 - args[0].sin().powi(2)))?;
                self.adjoin(&atom, Some((2, &square)))
            }
            _ => self.adjoin(&atom, None),
        };
        self.elements.insert(atom, element.clone());
        element.pow(power)
    }

    /// `atom`, which is `radicand^unit`. The generator is that times the radicand's denominator.
    fn root(&mut self, atom: &Expr, radicand: &Coef, unit: &Rat) -> Result<Coef> {
        let degree = unit.denom().to_i64().unwrap_or(i64::MAX);
        Limit::Degree.check(degree as u64)?;
        if degree == 1 || radicand.is_zero() {
            return Ok(radicand.clone());
        }
        let below = radicand.divisor()?;
        let power = radicand * below.pow(degree)?;
        self.adjoin(&(atom * self.formula(&below)), Some((degree as u32, &power))).div(&below)
    }

    fn adjoin(&mut self, atom: &Expr, relation: Option<(u32, &Coef)>) -> Coef {
        self.atoms.push(atom.clone());
        match relation {
            Some((degree, power)) => self.ring.push_root(degree, power),
            None => self.ring.push_free(),
        }
    }

    /// A polynomial in the generators as a formula.
    pub(crate) fn multiplied_out(&self, polynomial: &MPoly) -> Expr {
        Expr::sum(polynomial.terms().map(|(monomial, coefficient)| {
            let powers = monomial.powers().map(|(i, k)| self.atoms[i].powi(k.into()));
            Expr::product(powers.chain([coefficient.clone().into()]))
        }))
    }

    fn quotient(&self, value: &Coef, above: impl IntoIterator<Item = Expr>) -> Expr {
        let power = |(factor, k): &(MPoly, u32)| self.multiplied_out(factor).powi(-i64::from(*k));
        let below = value.denominator().iter().map(power);
        Expr::product(above.into_iter().chain(below).chain([value.scale().into()]))
    }

    /// One fraction, multiplied out above and factored below.
    pub(crate) fn formula(&self, value: &Coef) -> Expr {
        match value.as_rat() {
            Some(number) => number.clone().into(),
            None => self.quotient(value, [self.multiplied_out(&value.numerator())]),
        }
    }

    /// One fraction, factored above and below.
    pub(crate) fn factored(&self, value: &Coef) -> Result<Expr> {
        if let Some(number) = value.as_rat() {
            return Ok(number.clone().into());
        }
        let (content, factors) = value.numerator().factor()?;
        let above = factors.iter().map(|(factor, k)| self.multiplied_out(factor).powi((*k).into()));
        Ok(self.quotient(value, above.chain([content.into()])))
    }

    /// The shorter of [`Algebra::formula`] and [`Algebra::factored`].
    pub(crate) fn short(&self, value: &Coef) -> Result<Expr> {
        let plain = self.formula(value);
        if !plain.factors().iter().any(Expr::is_sum) {
            return Ok(plain);
        }
        Ok(limits::within(200_000, || self.factored(value))?
            .map_or(plain.clone(), |x| x.or_shorter(plain)))
    }

    /// A polynomial over this field as a formula in `x`.
    pub(crate) fn polynomial(&self, polynomial: &Poly, x: &Expr) -> Expr {
        Expr::polynomial(polynomial.coefficients().iter().map(|c| self.formula(c)), x)
    }
}
