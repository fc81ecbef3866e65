//! The numerical roots of a polynomial that is given as a formula.

use super::Options;
use super::rational::is_polynomial;
use crate::error::{Error, Result};
use crate::expr::{Algebra, Expr, Facts, Func, Symbol, to_digits};
use crate::limits;
use crate::number::{LongComplex, Rat};
use crate::poly::Poly;
use crate::roots::{self, LEAST_DIGITS, Root};

/// The distinct roots of a polynomial in one variable, each to 12 digits at the least, with exact
/// multiplicities and rigorous radii. A row such as `[1 3 2]` lists the coefficients, highest first.
///
/// ```
/// let roots = heaviside::roots(&"(s + 1)^2 (s^2 + 4)".parse()?)?;
/// assert_eq!((roots.len(), roots[0].multiplicity()), (3, 2));
/// assert!((roots[0].re() + 1.0).abs() <= roots[0].radius());
/// assert_eq!(roots[2].im_text(), "2");
/// # Ok::<(), heaviside::Error>(())
/// ```
pub fn roots(polynomial: &Expr) -> Result<Vec<Root>> {
    Options::new().roots(polynomial)
}

impl Options {
    /// As [`roots()`], with the values and the digits of these options.
    pub fn roots(&self, polynomial: &Expr) -> Result<Vec<Root>> {
        limits::metered(|| {
            let polynomial = polynomial.subs_all(&self.values).checked()?;
            let coefficients = match polynomial.args_of(Func::List) {
                Some(row) => row.iter().rev().cloned().collect(),
                None => coefficients(
                    &polynomial,
                    self.from.unwrap_or_else(|| polynomial.main_variable()),
                )?,
            };
            if let Some(loose) =
                coefficients.iter().find(|c| !c.is_constant() || c.has_func(Func::List))
            {
                return Err(Error::input(format!("the coefficient `{loose}` is not a number"))
                    .help("give each parameter a value with --let"));
            }
            roots_of(&coefficients, self.digits.unwrap_or(LEAST_DIGITS))
        })
    }
}

fn coefficients(polynomial: &Expr, variable: Symbol) -> Result<Vec<Expr>> {
    if !is_polynomial(polynomial, variable) {
        return Err(Error::input(format!("`{polynomial}` is not a polynomial in `{variable}`")));
    }
    let mut algebra = Algebra::new([polynomial])?;
    Ok(algebra
        .poly(polynomial, variable)?
        .coefficients()
        .iter()
        .map(|c| algebra.formula(c))
        .collect())
}

/// The roots for constant coefficients, constant term first.
pub(crate) fn roots_of(coefficients: &[Expr], digits: u32) -> Result<Vec<Root>> {
    let facts = Facts::default();
    let parts: Vec<_> =
        coefficients.iter().map(|c| facts.complex_parts(c)).collect::<Result<_>>()?;
    let exact: Option<(Vec<Rat>, Vec<Rat>)> =
        parts.iter().map(|(re, im)| Some((re.as_rat()?.clone(), im.as_rat()?.clone()))).collect();
    if let Some((real, imaginary)) = exact {
        return roots::solve(
            &real,
            if imaginary.iter().all(Rat::is_zero) { &[] } else { &imaginary },
            digits,
        );
    }
    let kept = coefficients
        .iter()
        .map(|c| Ok(if facts.is_zero(c)? { Expr::zero() } else { facts.split_roots(c)? }));
    let kept = kept.collect::<Result<Vec<_>>>()?;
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
