//! The poles of a rational function and their residues, as data.

use super::{Rational, RootSumPart, centre_of};
use crate::error::{Error, Result};
use crate::expr::{Expr, Func, Symbol, roots_of, to_digits};
use crate::limits::Limit;
use crate::problem::{Operation, Options};

/// Enough to tell every `f64`.
const DIGITS: u32 = 17;

/// A pole of a rational function, with its principal part.
#[derive(Clone, Debug, PartialEq)]
pub struct Pole {
    value: Expr,
    laurent: Vec<Expr>,
    exact: bool,
}

/// The distinct poles of a rational function of `s`, of `z`, or of its only symbol. With parameters
/// they hold wherever those keep them distinct.
///
/// # Errors
///
/// [`Error::Unknown`] if a factor of the denominator has parameters and no short radicals.
///
/// ```
/// let poles = heaviside::poles(&"z/(z - 2)^2".parse()?)?;
/// assert_eq!((poles[0].value(), poles[0].multiplicity()), (&2.into(), 2));
/// assert_eq!(poles[0].laurent(), [1.into(), 2.into()]);
/// # Ok::<(), heaviside::Error>(())
/// ```
pub fn poles(x: &Expr) -> Result<Vec<Pole>> {
    Options::new().poles(x)
}

impl Options {
    /// As [`poles`], with the variable, the facts, the values and the digits of these options.
    pub fn poles(&self, x: &Expr) -> Result<Vec<Pole>> {
        let variable = x.subs_all(&self.values).main_variable();
        self.examine(self.problem(Operation::APART, &[x], (Symbol::T, variable)), |cx, inputs| {
            let rational = Rational::required(&inputs[0], cx)?;
            let found = rational.poles_at(Rational::places_in_every_case, cx)?;
            let mut poles = Vec::new();
            for (value, laurent) in found.laurent() {
                let laurent = laurent.iter().map(|c| cx.facts.shorten(c)).collect::<Result<_>>()?;
                poles.push(Pole { value, laurent, exact: true });
            }
            for part in &found.summed {
                poles.extend(rounded(part, self.digits.unwrap_or(DIGITS))?);
            }
            Ok(poles)
        })
    }
}

/// A coefficient may lose digits of its root, so the precision rises until two rounds agree.
fn rounded(part: &RootSumPart, digits: u32) -> Result<Vec<Pole>> {
    if !part.equation.iter().all(Expr::is_constant) {
        return Err(Error::unknown(text!(
            "the roots of `{}` have no short radicals",
            part.polynomial
        )));
    }
    let (mut precision, mut previous) = (digits, Vec::new());
    loop {
        precision = precision.saturating_mul(2);
        Limit::Digits.check(precision.into())?;
        let mut poles = Vec::new();
        for root in roots_of(&part.equation, precision)?.iter().map(centre_of) {
            let at = |x: &Expr| at_root(x, part.root, &root, digits);
            let laurent = part.coefficients.iter().map(at).collect::<Result<_>>()?;
            poles.push(Pole { value: at(&part.root.into())?, laurent, exact: false });
        }
        if poles == previous {
            return Ok(poles);
        }
        previous = poles;
    }
}

/// `x` with each part that holds no parameter rounded, where `name` is the number `root`.
fn at_root(x: &Expr, name: Symbol, root: &Expr, digits: u32) -> Result<Expr> {
    if !x.has(name) || x.symbols().len() > 1 {
        return x.try_map(|part| at_root(part, name, root, digits));
    }
    to_digits(&Func::At.over(x, name, root.clone()), digits).map(Expr::complex)
}

impl Pole {
    /// Where it lies. [`Complex64::try_from`](num_complex::Complex64) gives that in floats.
    pub fn value(&self) -> &Expr {
        &self.value
    }

    /// False where radicals would not be short. The value and the coefficients are then rounded,
    /// to 17 digits unless [`Options::digits`] says otherwise.
    pub fn is_exact(&self) -> bool {
        self.exact
    }

    /// Its order.
    pub fn multiplicity(&self) -> usize {
        self.laurent.len()
    }

    /// The coefficient of `1/(s - pole)`.
    pub fn residue(&self) -> &Expr {
        &self.laurent[0]
    }

    /// The coefficients of `1/(s - pole)`, `1/(s - pole)^2` and so on, up to its order.
    pub fn laurent(&self) -> &[Expr] {
        &self.laurent
    }
}
