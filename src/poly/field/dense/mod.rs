//! Dense polynomials in one variable over the field, with schoolbook arithmetic.

mod factor;
mod gcd;
#[cfg(test)]
mod tests;

use super::coef::NO_GENERATORS;
use super::{Coef, MPoly, Ring, affordable, power_by_squaring, within_limit};
use crate::error::Result;
use crate::limits::{Limit, charge, spend};
use crate::number::{Rat, operator};
use crate::poly::ZPoly;

/// A polynomial: its coefficients from the constant term up to the last that is not zero.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Poly(Vec<Coef>);

impl Poly {
    pub(crate) fn new(mut coefficients: Vec<Coef>) -> Poly {
        while coefficients.last().is_some_and(Coef::is_zero) {
            coefficients.pop();
        }
        Poly(coefficients)
    }

    pub(crate) fn zero() -> Poly {
        Poly(Vec::new())
    }

    pub(crate) fn one() -> Poly {
        Poly(vec![Coef::one()])
    }

    pub(crate) fn constant(value: Coef) -> Poly {
        Poly::new(vec![value])
    }

    pub(crate) fn variable() -> Poly {
        Poly(vec![Coef::zero(), Coef::one()])
    }

    pub(crate) fn from_integers(poly: &ZPoly) -> Poly {
        Poly(poly.coefficients().iter().map(|c| Rat::from(c.clone()).into()).collect())
    }

    /// The content and the primitive part, if all coefficients are rational.
    pub(crate) fn to_integers(&self) -> Option<(Rat, ZPoly)> {
        let rationals = || self.0.iter().map(Coef::scale).collect::<Vec<_>>();
        self.is_rational().then(|| ZPoly::from_rationals(&rationals()))
    }

    pub(crate) fn is_rational(&self) -> bool {
        self.0.iter().all(|c| c.as_rat().is_some())
    }

    pub(super) fn has_roots(&self) -> bool {
        self.0.iter().any(Coef::has_roots)
    }

    fn ring(&self) -> &Ring {
        self.0.iter().map(Coef::ring).fold(&NO_GENERATORS, Ring::longer)
    }

    /// A multiple with no denominators, in which the variable is the one numbered `variable`.
    fn to_sparse(&self, variable: usize) -> MPoly {
        let mut multiple: Vec<(&MPoly, u32)> = Vec::new();
        for (factor, exponent) in self.0.iter().flat_map(Coef::denominator) {
            match multiple.binary_search_by(|known| known.0.cmp(factor)) {
                Ok(place) => multiple[place].1 = multiple[place].1.max(*exponent),
                Err(place) => multiple.insert(place, (factor, *exponent)),
            }
        }
        let content = self.0.iter().fold(Rat::zero(), |gcd, c| gcd.gcd(&c.scale()));
        let cleared = |c: &Coef| {
            let whole = c.numerator().scaled(&(c.scale() / &content).numer());
            multiple.iter().take_while(|_| affordable(1)).fold(whole, |whole, &(factor, most)| {
                let own = c.denominator().iter().find(|(f, _)| f == factor).map_or(0, |f| f.1);
                &whole * &factor.pow(most - own)
            })
        };
        let coefficients: Vec<_> = self.0.iter().map(cleared).collect();
        self.ring().reduce(MPoly::from_coefficients(variable, &coefficients)).0
    }

    pub(super) fn from_sparse(ring: &Ring, poly: &MPoly, variable: usize) -> Poly {
        Poly::new(poly.coefficients_in(variable).into_iter().map(|c| ring.element(c)).collect())
    }

    pub(crate) fn coefficients(&self) -> &[Coef] {
        &self.0
    }

    pub(crate) fn coefficient(&self, power: usize) -> Coef {
        self.0.get(power).cloned().unwrap_or_default()
    }

    /// 0 for the zero polynomial too.
    pub(crate) fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn leading(&self) -> Coef {
        self.coefficient(self.degree())
    }

    pub(crate) fn scaled(&self, factor: &Coef) -> Poly {
        if factor.is_one() || !affordable(self.0.len() as u64 / 2) {
            return self.clone();
        }
        Poly::new(self.0.iter().map(|c| c * factor).collect())
    }

    /// Zero stays zero.
    pub(crate) fn monic(&self) -> Result<Poly> {
        let Some((leading, rest)) = self.0.split_last() else { return Ok(Poly::zero()) };
        let inverse = leading.inv()?;
        let monic = Poly(rest.iter().map(|c| c * &inverse).chain([Coef::one()]).collect());
        spend(1 + rest.len() as u64 / 2).map(|()| monic)
    }

    pub(crate) fn derivative(&self) -> Poly {
        Poly::new(self.0.iter().zip(0..).skip(1).map(|(c, k)| c * Coef::from(k)).collect())
    }

    pub(crate) fn eval(&self, point: &Coef) -> Coef {
        let coefficients = self.0.iter().rev().take_while(|_| affordable(1));
        coefficients.fold(Coef::zero(), |value, c| value * point + c)
    }

    /// p(x + shift).
    pub(crate) fn shifted(&self, shift: &Coef) -> Poly {
        let mut result = self.0.clone();
        let passes = if shift.is_zero() { 0 } else { self.degree() };
        for done in (0..passes).take_while(|done| affordable((passes - done) as u64)) {
            for k in (done..passes).rev() {
                result[k] = &result[k] + &result[k + 1] * shift;
            }
        }
        Poly(result)
    }

    pub(crate) fn pow(&self, exponent: u32) -> Result<Poly> {
        Limit::Degree.check((self.degree() as u64).saturating_mul(exponent.into()))?;
        let power = match &self.0[..] {
            _ if exponent == 1 => self.clone(),
            [constant] => Poly::constant(constant.pow(exponent.into())?),
            _ if exponent > 4 && !self.is_zero() && self.is_rational() => {
                self.miller_power(exponent)?
            }
            _ => power_by_squaring(self, exponent, |a, b| a * b).unwrap_or_else(Poly::one),
        };
        spend(1).map(|()| power)
    }

    /// J. C. P. Miller's recurrence, from p·(pⁿ)′ = n·p′·pⁿ: O(degree) for each coefficient.
    fn miller_power(&self, exponent: u32) -> Result<Poly> {
        let zeros = self.0.iter().take_while(|c| c.is_zero()).count();
        let base = &self.0[zeros..];
        let mut power = vec![base[0].pow(exponent.into())?];
        for k in 1..=(base.len() - 1) * exponent as usize {
            spend(base.len().min(k) as u64)?;
            let weight = |i: usize| Coef::from((i64::from(exponent) + 1) * i as i64 - k as i64);
            let terms = (1..base.len().min(k + 1)).map(|i| weight(i) * &base[i] * &power[k - i]);
            let sum = terms.fold(Coef::zero(), |sum, term| sum + term);
            power.push(sum.div(&(&base[0] * Coef::from(k as i64)))?);
        }
        power.splice(0..0, vec![Coef::zero(); zeros * exponent as usize]);
        Ok(Poly::new(power))
    }

    pub(crate) fn div_rem(&self, divisor: &Poly) -> Result<(Poly, Poly)> {
        let degree = divisor.degree();
        if self.degree() < degree {
            return Ok((Poly::zero(), self.clone()));
        }
        let inverse = divisor.leading().inv()?;
        let mut rest = self.0.clone();
        for top in (degree..rest.len()).rev() {
            let (lower, digit) = rest.split_at_mut(top);
            spend(1)?;
            if digit[0].is_zero() {
                continue;
            }
            spend(degree as u64)?;
            digit[0] *= &inverse;
            for (c, d) in lower[top - degree..].iter_mut().zip(&divisor.0) {
                *c -= &digit[0] * d;
            }
        }
        let quotient = rest.split_off(degree);
        spend(0).map(|()| (Poly::new(quotient), Poly::new(rest)))
    }

    fn zip_with(&self, other: &Poly, rule: impl Fn(&Coef, &Coef) -> Coef) -> Poly {
        let length = self.0.len().max(other.0.len());
        if !affordable(1 + length as u64 / 2) {
            return Poly::zero();
        }
        let zero = Coef::zero();
        let at = |k| rule(self.0.get(k).unwrap_or(&zero), other.0.get(k).unwrap_or(&zero));
        Poly::new((0..length).map(at).collect())
    }
}

operator!(Poly, add, |x, y| x.zip_with(y, |a, b| a + b));

operator!(Poly, sub, |x, y| x.zip_with(y, |a, b| a - b));

operator!(Poly, neg, |x| Poly(x.0.iter().map(|c| -c).collect()));

operator!(Poly, mul, |x, y| {
    let degree = x.degree() + y.degree();
    if x.is_zero() || y.is_zero() || !within_limit(Limit::Degree, degree as u64) {
        return Poly::zero();
    }
    let mut product = vec![Coef::zero(); degree + 1];
    let right: Vec<_> = y.0.iter().enumerate().filter(|(_, b)| !b.is_zero()).collect();
    let left = x.0.iter().enumerate().filter(|(_, a)| !a.is_zero());
    charge(degree as u64 / 4);
    for (i, a) in left.take_while(|_| affordable(right.len() as u64)) {
        for &(j, b) in &right {
            product[i + j] += a * b;
        }
    }
    Poly::new(product)
});
