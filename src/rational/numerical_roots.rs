//! The numerical roots of a polynomial that is given as a formula.

use crate::error::{Error, Result};
use crate::expr::{Algebra, Expr, Func, Symbol, is_polynomial, roots_of};
use crate::limits;
use crate::problem::Options;
use crate::roots::{LEAST_DIGITS, Root};
use crate::text::Setting;

/// The distinct roots of a polynomial in one variable, each to 12 digits at the least, with exact
/// multiplicities and rigorous radii. A row such as `[1 3 2]` lists the coefficients, highest
/// first.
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
                None => coefficients(&polynomial, self.from.unwrap_or(polynomial.main_variable()))?,
            };
            if let Some(loose) =
                coefficients.iter().find(|c| !c.is_constant() || c.has_func(Func::List))
            {
                return Err(Error::input(text!("the coefficient `{}` is not a number", loose))
                    .help(text!("give each parameter a value with {}", Setting::Let)));
            }
            roots_of(&coefficients, self.digits.unwrap_or(LEAST_DIGITS))
        })
    }
}

fn coefficients(polynomial: &Expr, variable: Symbol) -> Result<Vec<Expr>> {
    if !is_polynomial(polynomial, variable) {
        return Err(Error::input(text!("`{}` is not a polynomial in `{}`", polynomial, variable)));
    }
    let mut algebra = Algebra::new([polynomial])?;
    let polynomial = algebra.poly(polynomial, variable)?;
    Ok(polynomial.coefficients().iter().map(|c| algebra.formula(c)).collect())
}
