//! The transform of a system or an output as rational functions times delays, in lowest terms.

use crate::error::Result;
use crate::expr::{Expr, to_digits};
use crate::poly::Poly;
use crate::problem::Context;
use crate::rational::{Plane, Rational, delayed_terms};

type Show<'a> = &'a dyn Fn(&Poly) -> Result<Expr>;

/// A formula for each delay. Those of a sequence are powers of `z`, and stay in its one formula.
fn by_delay(x: &Expr, cx: &Context) -> Result<Vec<(Expr, Expr)>> {
    match cx.plane() {
        Plane::S => delayed_terms(x, cx.frequency, &cx.facts),
        Plane::Z => Ok(vec![(Expr::zero(), x.clone())]),
    }
}

/// The terms of a transform as `(delay, rational function)`; `None` if it has other terms.
pub(super) fn rational_terms(x: &Expr, cx: &Context) -> Result<Option<Vec<(Expr, Rational)>>> {
    let rational = |(delay, x): (Expr, Expr)| {
        Ok(Rational::of(&x, cx.frequency, &cx.facts)?.map(|rational| (delay, rational)))
    };
    by_delay(x, cx)?.into_iter().map(rational).collect()
}

/// A transform as one fraction in lowest terms for each delay.
pub(super) fn in_lowest_terms(x: &Expr, cx: &Context) -> Result<Expr> {
    let reduced = |x: &Expr| match Rational::of(x, cx.frequency, &cx.facts)? {
        Some(rational) if cx.options.digits.is_some() || has_long_number(x) => {
            with_monic_factors(&rational, cx)
        }
        Some(rational) => {
            let (above, below) = rational.formula()?.as_quotient();
            let gathered = above.map(Expr::with_common_factor).with_common_factor();
            let cleared = cx.facts.tidy(&(gathered / &below).or_shorter(above / below));
            let is_surd = |x: &Expr| x.is_constant() && x.exponent().as_int().is_none();
            Ok(match x.find(&is_surd) {
                Some(_) => cleared.or_shorter(with_monic_factors(&rational, cx)?),
                None => cleared,
            })
        }
        None => x.clone().checked(),
    };

    // One fraction with several delays above it is kept as it is where that is shorter.
    let terms = by_delay(x, cx)?;
    let terms = terms.iter().map(|(delay, x)| Ok(reduced(x)? * cx.plane().delay(delay, cx)));
    let terms = terms.collect::<Result<Vec<_>>>()?;
    Ok(if terms.len() > 1 { Expr::sum(terms).or_shorter(x.clone()) } else { Expr::sum(terms) })
}

/// Whether `x` holds a number that no one would print whole, as a rounded filter does.
pub(super) fn has_long_number(x: &Expr) -> bool {
    x.any(&|part| part.as_rat().is_some_and(|number| !number.is_integer() && number.bits() > 80))
}

/// A constant in decimals.
pub(super) fn rounded(x: &Expr, digits: u32) -> Result<Expr> {
    to_digits(x, digits).map(Expr::complex)
}

/// The form for decimals, in which whole numbers are no virtue.
fn with_monic_factors(rational: &Rational, cx: &Context) -> Result<Expr> {
    let show = |polynomial: &Poly| -> Result<Expr> {
        let coefficients = rational.formulas(polynomial).into_iter().map(|c| shown(&c, cx));
        Ok(Expr::polynomial(coefficients.collect::<Result<Vec<_>>>()?, &cx.s()))
    };
    over_poles(show(&rational.fraction.numerator)?, rational, &show)
}

/// `above` over the factors of the denominator of `rational`.
pub(super) fn over_poles(above: Expr, rational: &Rational, show: Show) -> Result<Expr> {
    let mut poles = rational.fraction.poles.iter();
    poles.try_fold(above, |x, (factor, count)| Ok(x * show(factor)?.powi(-i64::from(*count))))
}

/// A coefficient as it is best printed: for decimals, with a number multiplied into its bracket.
pub(super) fn shown(x: &Expr, cx: &Context) -> Result<Expr> {
    if cx.options.digits.is_some() && x.body().len() == 1 { x.expand() } else { Ok(x.clone()) }
}
