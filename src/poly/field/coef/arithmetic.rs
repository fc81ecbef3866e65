//! Field operations. Inversion factors its operand, so cancelling is trial division and no sum or
//! product needs a greatest common divisor.

use super::{Coef, General, Quotient, Rational, Ring};
use crate::error::{Error, Result};
use crate::limits::{Limit, charge, spend};
use crate::number::{Rat, operator};
use crate::poly::field::sparse::Factors;
use crate::poly::field::{MPoly, affordable, power_by_squaring, within_limit};

/// Each factor of either list with its exponent in both, in rising order.
fn align<'a>(a: &'a [(MPoly, u32)], b: &'a [(MPoly, u32)]) -> Vec<(&'a MPoly, u32, u32)> {
    charge((a.len() + b.len()) as u64);
    let mut all: Vec<_> = a.iter().map(|(factor, e)| (factor, *e, 0)).collect();
    for (factor, exponent) in b {
        match all.binary_search_by(|entry| entry.0.cmp(factor)) {
            Ok(place) => all[place].2 = *exponent,
            Err(place) => all.insert(place, (factor, 0, *exponent)),
        }
    }
    all
}

/// The product of two scales, unless it is far beyond the limit on digits.
#[inline]
fn scale_product(a: &Rat, b: &Rat) -> Rat {
    let bits = a.bits() + b.bits();
    // Numbers on the way to an answer may be a few times longer than any that is shown.
    if bits > 4096 && !(within_limit(Limit::Digits, bits / 16) && affordable(0)) {
        return Rat::one();
    }
    a * b
}

impl Coef {
    /// For any numerator: brings it to normal form and cancels.
    pub(super) fn reduced(
        ring: &Ring,
        scale: Rat,
        numerator: MPoly,
        mut denominator: Factors,
    ) -> Coef {
        let (mut numerator, divisor) = ring.reduce(numerator);
        let mut scale = if divisor.is_one() { scale } else { scale / Rat::from(divisor) };
        for (factor, exponent) in &mut denominator {
            *exponent -= numerator.remove(factor, *exponent);
        }
        for (factor, exponent) in &mut denominator {
            if *exponent > 0 && !numerator.is_constant() && ring.has_roots(factor) {
                *exponent -= remove_by_norm(ring, &mut scale, &mut numerator, factor, *exponent);
            }
        }
        Coef::from_parts(ring, scale, &numerator, denominator)
    }

    pub(crate) fn inv(&self) -> Result<Coef> {
        let scale = self.scale().recip().ok_or_else(|| Error::input("division by zero"))?;
        let Some(Quotient { ring, numerator, denominator }) = self.quotient() else {
            return Ok(scale.into());
        };
        let mut top = Coef::from(scale);
        let mut bottom = Vec::new();
        for (factor, exponent) in numerator.factor()?.1 {
            match ring.is_numeric(&factor).then(|| ring.norm(&factor)).flatten() {
                None => bottom.push((factor, exponent)),
                Some((_, norm)) if norm.is_zero() => {
                    return Err(Error::unknown("the roots in a denominator depend on each other"));
                }
                Some((cofactor, norm)) => {
                    top *= (cofactor * Coef::from(norm.scale()).inv()?).power(exponent)
                }
            }
        }
        let numerator = denominator.iter().fold(top.numerator(), |p, (f, e)| &p * &f.pow(*e));
        let inverse = if self.has_roots() {
            Coef::reduced(ring, top.scale(), numerator, bottom)
        } else {
            Coef::from_parts(ring, top.scale(), &numerator, bottom)
        };
        spend(1).map(|()| inverse)
    }

    pub(crate) fn div(&self, divisor: &Coef) -> Result<Coef> {
        Ok(self * divisor.inv()?)
    }

    pub(crate) fn pow(&self, exponent: i64) -> Result<Coef> {
        let base = if exponent < 0 { self.inv()? } else { self.clone() };
        let count = exponent.unsigned_abs();
        if let Rational(value) = &base.0 {
            let power = value.powi(count.try_into().unwrap_or(i64::MAX - 1));
            return power.map(Coef::from).ok_or_else(|| Limit::Digits.passed());
        }
        Limit::Digits.check((base.scale().bits() - 1).saturating_mul(count) / 4)?;
        if !base.polynomials().all(|poly| base.ring().is_numeric(poly)) {
            let degree = base.polynomials().map(|poly| poly.degrees().height()).max();
            Limit::Degree.check(count.saturating_mul(degree.unwrap_or(0).into()))?;
        }
        if !base.has_roots() {
            Limit::Size.check(terms_in_power(&base.numerator(), count))?;
        }
        let power = base.power(count.try_into().map_err(|_| Limit::Degree.passed())?);
        spend(1).map(|()| power)
    }

    pub(in crate::poly::field) fn power(&self, exponent: u32) -> Coef {
        match &self.0 {
            General(scale, quotient) if exponent > 1 && !self.has_roots() => {
                let raise = |(factor, e): &(MPoly, u32)| {
                    (factor.clone(), bounded(e.saturating_mul(exponent)))
                };
                let denominator = quotient.denominator.iter().map(raise).collect();
                let scale = Coef::from(scale.clone()).power(exponent).scale();
                let numerator = quotient.numerator.pow(exponent);
                Coef::from_parts(&quotient.ring, scale, &numerator, denominator)
            }
            _ => power_by_squaring(self, exponent, |a, b| a * b).unwrap_or(Coef::one()),
        }
    }
}

fn bounded(exponent: u32) -> u32 {
    if within_limit(Limit::Degree, exponent.into()) { exponent } else { 1 }
}

/// A bound on the terms of a power: the fewer of the choices of terms and of the monomials.
fn terms_in_power(poly: &MPoly, exponent: u64) -> u64 {
    let choices = (1..poly.len() as u64)
        .try_fold(1u64, |choices, k| Some(choices.checked_mul(exponent.checked_add(k)?)? / k));
    let span = |degree: u32| exponent.saturating_mul(degree.into()).saturating_add(1);
    let monomials = poly.degrees().powers().fold(1u64, |n, (_, e)| n.saturating_mul(span(e)));
    choices.map_or(monomials, |choices| choices.min(monomials))
}

/// Divides by a factor that holds roots as often as it goes thanks to their relations, and counts.
fn remove_by_norm(
    ring: &Ring,
    scale: &mut Rat,
    numerator: &mut MPoly,
    factor: &MPoly,
    most: u32,
) -> u32 {
    let Some((cofactor, norm)) = ring.norm(factor).filter(|(_, norm)| !norm.is_zero()) else {
        return 0;
    };
    for count in 0..most {
        let product = ring.element(numerator.clone()) * &cofactor;
        let Some(quotient) = product.numerator().div_exact(&norm.numerator()) else { return count };
        *scale *= product.scale() / norm.scale();
        *numerator = quotient;
    }
    most
}

fn general_sum(a: &Coef, b: &Coef) -> Coef {
    if a.is_zero() || b.is_zero() || !affordable(4) {
        return if a.is_zero() { b } else { a }.clone();
    }
    let ring = a.ring().longer(b.ring());
    let (mut left, mut right) = (a.numerator(), b.numerator());
    let factors = align(a.denominator(), b.denominator());
    for &(factor, i, j) in factors.iter().filter(|(_, i, j)| i != j) {
        let lacking = if i < j { &mut left } else { &mut right };
        *lacking = &*lacking * &factor.pow(i.abs_diff(j));
    }
    let scale = a.scale().gcd(&b.scale());
    let weight = |term: &Coef| (term.scale() / &scale).numer();
    let mut sum = left.combination(&weight(a), &right, &weight(b));
    if factors.iter().any(|(factor, ..)| ring.has_roots(factor)) {
        let denominator = factors.iter().map(|&(factor, i, j)| (factor.clone(), i.max(j)));
        return Coef::reduced(ring, scale, sum, denominator.collect());
    }
    // A factor can cancel only if both terms have it equally often.
    let denominator = (factors.iter())
        .map(|&(factor, i, j)| {
            (factor.clone(), if i == j { i - sum.remove(factor, i) } else { i.max(j) })
        })
        .collect();
    Coef::from_parts(ring, scale, &sum, denominator)
}

fn general_product(scale: Rat, a: &Quotient, b: &Quotient) -> Coef {
    if !affordable(4) {
        return Coef::one();
    }
    let ring = a.ring.longer(&b.ring);
    let (mut left, mut right) = (a.numerator.clone(), b.numerator.clone());
    let mut denominator = Vec::new();
    for (factor, i, j) in align(&a.denominator, &b.denominator) {
        let exponent = match (i, j) {
            (_, 0) => i - right.remove(factor, i),
            (0, _) => j - left.remove(factor, j),
            _ => bounded(i.saturating_add(j)),
        };
        denominator.extend((exponent > 0).then(|| (factor.clone(), exponent)));
    }
    let related = ring.has_roots(&left) && ring.has_roots(&right)
        || denominator.iter().any(|(factor, _)| ring.has_roots(factor));
    if related {
        Coef::reduced(ring, scale, &left * &right, denominator)
    } else {
        Coef::from_parts(ring, scale, &(&left * &right), denominator)
    }
}

operator!(Coef, add, |x, y| {
    match (&x.0, &y.0) {
        (Rational(a), Rational(b)) => (a + b).into(),
        _ => general_sum(x, y),
    }
});

operator!(Coef, sub, |x, y| {
    match (&x.0, &y.0) {
        (Rational(a), Rational(b)) => (a - b).into(),
        _ => general_sum(x, &-y),
    }
});

operator!(Coef, mul, |x, y| {
    match (&x.0, &y.0) {
        (Rational(a), Rational(b)) => scale_product(a, b).into(),
        _ if x.is_zero() || y.is_zero() => Coef::zero(),
        (Rational(a), General(b, quotient)) | (General(a, quotient), Rational(b)) => {
            Coef(General(scale_product(a, b), quotient.clone()))
        }
        (General(a, left), General(b, right)) => general_product(scale_product(a, b), left, right),
    }
});

operator!(Coef, neg, |x| {
    match &x.0 {
        Rational(value) => (-value).into(),
        General(scale, quotient) => Coef(General(-scale, quotient.clone())),
    }
});
