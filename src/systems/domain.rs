//! The two pairs of variables, `t` with `s` and `n` with `z`, behind one set of calls.

use crate::error::Result;
use crate::expr::{Expr, Func, Symbol};
use crate::poly::Poly;
use crate::problem::Context;
use crate::rational::{Rational, delayed_terms};
use crate::transform::{laplace, z};

/// The transform of a signal that starts at 0.
pub(super) fn forward(x: &Expr, cx: &Context) -> Result<Expr> {
    if x.is_zero() {
        return Ok(Expr::zero());
    }
    if cx.problem.discrete {
        return Ok(z::forward(&crate::signal::as_sequence(x, cx.time)?, false, cx)?.0);
    }
    Ok(laplace::forward(x, false, cx)?.0)
}

/// The signal, from 0 on, that has this transform.
pub(super) fn inverse(x: &Expr, cx: &Context) -> Result<Expr> {
    if x.is_zero() {
        return Ok(Expr::zero());
    }
    if cx.problem.discrete {
        return z::inverse(x, None, cx);
    }
    laplace::inverse(x, None, cx)
}

/// The transform of `x`, unevaluated.
pub(super) fn transform_of(x: &Expr, cx: &Context) -> Expr {
    cx.forward(if cx.problem.discrete { Func::Z } else { Func::Laplace }, x)
}

/// The inverse transform of `x`, unevaluated.
pub(super) fn inverse_of(x: &Expr, cx: &Context) -> Expr {
    cx.backward(if cx.problem.discrete { Func::InverseZ } else { Func::InverseLaplace }, x)
}

/// The frequency of a constant signal: s = 0, or z = 1.
pub(super) fn rest(cx: &Context) -> Expr {
    Expr::int(cx.problem.discrete.into())
}

/// A name from `wishes` that the problem uses neither as a symbol nor as a function.
pub(super) fn unused(wishes: &[&str], cx: &Context) -> Symbol {
    Symbol::fresh(wishes, |name| {
        [cx.time, cx.frequency].contains(&name)
            || cx.problem.inputs.iter().any(|x| x.has(name) || x.has_function(&[name]))
    })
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
            let cleared = cx.facts.tidy(&(gathered / &below).or_lighter(above / below));
            let is_surd = |x: &Expr| x.is_constant() && x.exponent().as_int().is_none();
            Ok(match x.find(&is_surd) {
                Some(_) => cleared.or_lighter(with_monic_factors(&rational, cx)?),
                None => cleared,
            })
        }
        None => x.clone().checked(),
    };
    if cx.problem.discrete {
        return reduced(x);
    }
    // One fraction with several delays above it is kept as it is where that is shorter.
    let terms = delayed_terms(x, cx.frequency, &cx.facts)?;
    let terms = terms.iter().map(|(delay, x)| Ok(reduced(x)? * (-delay * cx.s()).exp()));
    let terms = terms.collect::<Result<Vec<_>>>()?;
    Ok(if terms.len() > 1 { Expr::sum(terms).or_lighter(x.clone()) } else { Expr::sum(terms) })
}

/// Whether `x` holds a number that no one would print whole, as a rounded filter does.
pub(super) fn has_long_number(x: &Expr) -> bool {
    x.find(&|part| part.as_rat().is_some_and(|number| !number.is_integer() && number.bits() > 80))
        .is_some()
}

/// The form for decimals, in which whole numbers are no virtue.
fn with_monic_factors(rational: &Rational, cx: &Context) -> Result<Expr> {
    let show = |polynomial: &Poly| -> Result<Expr> {
        let coefficients = rational.formulas(polynomial).into_iter().map(|c| shown(&c, cx));
        Ok(Expr::polynomial(coefficients.collect::<Result<Vec<_>>>()?, &cx.s()))
    };
    let mut formula = show(&rational.fraction.numerator)?;
    for (factor, count) in &rational.fraction.poles {
        formula = formula * show(factor)?.powi(-i64::from(*count));
    }
    Ok(formula)
}

/// A coefficient as it is best printed: for decimals, with a number multiplied into its bracket.
pub(super) fn shown(x: &Expr, cx: &Context) -> Result<Expr> {
    if cx.options.digits.is_some() && x.body().len() == 1 { x.expand() } else { Ok(x.clone()) }
}

/// A point between `low` and `high` at which `f` changes its sign, to about 13 digits.
pub(super) fn bisect(f: impl Fn(f64) -> f64, mut low: f64, mut high: f64) -> f64 {
    let starts_negative = f(low) < 0.0;
    for _ in 0..44 {
        let middle = low.midpoint(high);
        *(if (f(middle) < 0.0) == starts_negative { &mut low } else { &mut high }) = middle;
    }
    low.midpoint(high)
}
