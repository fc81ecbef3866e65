//! The transform of a sum of modes over the roots of a polynomial, which is a rational function.
//!
//! Over the roots `r` of `p`, the sum of `c(r)/(s - r)` is `(c*p' mod p)/p`.

use crate::error::Result;
use crate::expr::{Algebra, Expr, Func, Signs, Symbol, is_polynomial, is_rational, roots_of};
use crate::number::Rat;
use crate::problem::Context;
use crate::signal::ExpPoly;

/// The transform of `scale*rootsum(...)` at `t + shift`, and its abscissa of convergence.
pub(super) fn transform(term: &Expr, shift: &Expr, cx: &Context) -> Result<Option<(Expr, Expr)>> {
    let (scale, sum) = term.split_factors(cx.time);
    let Some([polynomial, root, body]) = sum.args_of(Func::RootSum) else { return Ok(None) };
    let Some(r) =
        root.as_sym().filter(|&r| is_polynomial(polynomial, r) && !polynomial.has(cx.time))
    else {
        return Ok(None);
    };
    let body = body.subs(cx.time, &(cx.t() + shift));
    let Some(exp_poly) = ExpPoly::of(&body, cx.time, &cx.facts.with_variable(r, Signs::ANY))?
    else {
        return Ok(None);
    };
    let Some(abscissa) = rightmost(polynomial, r)? else { return Ok(None) };
    let mut fractions = Vec::new();
    for (rate, power, weight) in exp_poly.modes() {
        let Some(simple) = (rate == root)
            .then(|| over_roots(weight, polynomial, r, cx.frequency))
            .transpose()?
            .flatten()
        else {
            return Ok(None);
        };
        fractions
            .push(Expr::int(-1).powi(power.into()) * simple.nth_derivative(cx.frequency, power));
    }
    Ok(Some(((scale * Expr::sum(fractions)).together()?, abscissa)))
}

/// The sum of `weight/(s - r)`; `None` unless the weight is rational and the roots are simple.
fn over_roots(weight: &Expr, polynomial: &Expr, r: Symbol, s: Symbol) -> Result<Option<Expr>> {
    if !is_rational(weight, r) {
        return Ok(None);
    }
    let (above, below) = weight.together()?.as_quotient();
    let mut algebra = Algebra::new([&above, &below, polynomial])?;
    let (above, below, p) =
        (algebra.poly(&above, r)?, algebra.poly(&below, r)?, algebra.poly(polynomial, r)?);
    if p.gcd(&(&below * &p.derivative()))?.degree() > 0 {
        return Ok(None);
    }
    let numerator = (above * p.derivative() * below.inverse_modulo(&p)?).div_rem(&p)?.1;
    Ok(Some(algebra.polynomial(&numerator, &s.into()) / algebra.polynomial(&p, &s.into())))
}

/// The greatest real part among the roots, exactly: the mean over those right of a short number.
fn rightmost(polynomial: &Expr, r: Symbol) -> Result<Option<Expr>> {
    let Some(coefficients) = polynomial
        .as_polynomial(r)?
        .filter(|all| all.len() > 1 && all.iter().all(Expr::is_constant))
    else {
        return Ok(None);
    };
    let mut parts: Vec<Rat> = roots_of(&coefficients, 40)?
        .iter()
        .map(|root| root.re_exact().round_significant(30))
        .collect();
    parts.sort();
    let Some(top) = parts.last().cloned() else { return Ok(None) };
    let count = parts.iter().filter(|&part| *part == top).count() as i64;
    let next = parts.iter().rfind(|&part| *part < top).cloned().unwrap_or(&top - &Rat::one());
    let middle = (&top + &next) * Rat::ratio(1, 2);
    let line = (1..40)
        .map(|digits| middle.round_significant(digits))
        .find(|line| next < *line && *line < top)
        .unwrap_or(middle);
    let real_part = Func::Re.of(&r.into());
    let share = Expr::call(
        Func::Piecewise,
        vec![&real_part / count, Func::Greater.of2(&real_part, &line.into())],
    );
    Ok(Some(if top.is_zero() {
        Expr::zero()
    } else {
        Expr::call(Func::RootSum, vec![polynomial.clone(), r.into(), share])
    }))
}
