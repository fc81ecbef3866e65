//! Formulas as polynomials in one variable, and the numerical roots of those.

use smallvec::SmallVec;

use super::Algebra;
use crate::error::Result;
use crate::expr::{Expr, Facts, Kind, Symbol, to_digits};
use crate::limits::Limit;
use crate::number::{LongComplex, Rat};
use crate::poly::{Coef, Poly};
use crate::roots::{self, Root};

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
        let mut terms: Vec<Parts> = Vec::new();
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
            terms.resize(terms.len().max(length), Parts::new());
            match brackets.into_iter().reduce(|product, bracket| &product * &bracket) {
                None => add_to(&mut terms[degree], weight),
                Some(product) => terms[degree..]
                    .iter_mut()
                    .zip(product.coefficients())
                    .for_each(|(sum, c)| add_to(sum, c * &weight)),
            }
        }
        let total = |parts: Parts| parts.into_iter().rev().fold(Coef::zero(), |sum, x| sum + x);
        Ok(Poly::new(terms.into_iter().map(total).collect()))
    }
}

/// A sum in parts of falling length, so that adding n terms costs O(n log n).
type Parts = SmallVec<[Coef; 1]>;

fn add_to(parts: &mut Parts, mut term: Coef) {
    let length = |x: &Coef| if x.as_rat().is_some() { 0 } else { x.numerator().len() };
    while let Some(last) = parts.last().filter(|last| length(last) <= 2 * length(&term)) {
        term += last;
        parts.pop();
    }
    parts.push(term);
}

/// The roots for constant coefficients, constant term first.
pub(crate) fn roots_of(coefficients: &[Expr], digits: u32) -> Result<Vec<Root>> {
    let facts = Facts::default();
    let parts: Vec<_> =
        coefficients.iter().map(|c| facts.complex_parts(c)).collect::<Result<_>>()?;
    let exact: Option<(Vec<Rat>, Vec<Rat>)> =
        parts.iter().map(|(re, im)| Some((re.as_rat()?.clone(), im.as_rat()?.clone()))).collect();
    if let Some((real, imaginary)) = exact {
        let imaginary = if imaginary.iter().all(Rat::is_zero) { &[] } else { &imaginary[..] };
        return roots::solve(&real, imaginary, digits);
    }
    let plain = |c| if facts.is_zero(c)? { Ok(Expr::zero()) } else { facts.split_roots(c) };
    let kept = coefficients.iter().map(plain).collect::<Result<Vec<_>>>()?;
    let mut algebra = Algebra::new(&kept)?;
    let polynomial = Poly::new(kept.iter().map(|c| algebra.element(c)).collect::<Result<_>>()?);
    let mut found = Vec::new();
    for (factor, multiplicity) in polynomial.factor()?.1 {
        let factor: Vec<Expr> = factor.coefficients().iter().map(|c| algebra.formula(c)).collect();
        let rounded = |bits: u32| {
            let long = |c| {
                to_digits(c, bits / 3 + 2).map(|(re, im)| LongComplex::from_rats(&re, &im, bits))
            };
            factor.iter().map(long).collect()
        };
        let simple =
            roots::solve_approximate(&rounded, factor.iter().all(|c| facts.is_real(c)), digits)?;
        found.extend(simple.into_iter().map(|root| root.repeated(multiplicity as usize)));
    }
    roots::sort(&mut found);
    Ok(found)
}
