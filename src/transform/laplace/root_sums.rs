//! The transform of a sum of modes over the roots of a polynomial, which is a rational function.
//!
//! Over the roots `r` of `p`, the sum of `c(r)/(s - r)` is `(c*p' mod p)/p`.

use crate::error::{Error, Result};
use crate::expr::{
    Algebra, Expr, Facts, Func, Signs, Symbol, is_polynomial, is_rational, roots_of,
};
use crate::number::Rat;
use crate::problem::Context;
use crate::rational::{Inertia, Plane};
use crate::signal::ExpPoly;

/// The transform of `scale*rootsum(...)` at `t + shift`, and its abscissa of convergence.
pub(super) fn transform(term: &Expr, shift: &Expr, cx: &Context) -> Result<Option<(Expr, Expr)>> {
    let (scale, sum) = term.split_factors(cx.time);
    let Some([polynomial, root, body]) = sum.args_of(Func::RootSum) else { return Ok(None) };
    let r =
        some!(root.as_sym().filter(|&r| is_polynomial(polynomial, r) && !polynomial.has(cx.time)));
    let body = body.subs(cx.time, &(cx.t() + shift));
    let exp_poly = some!(ExpPoly::of(&body, cx.time, &cx.facts.with_variable(r, Signs::ANY)));
    let abscissa = some!(rightmost(polynomial, r, &cx.facts));
    let mut fractions = Vec::new();
    for (rate, power, weight) in exp_poly.modes() {
        let simple = (rate == root).then(|| over_roots(weight, polynomial, r, cx.frequency));
        let simple = some!(simple.transpose()?.flatten());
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
fn rightmost(polynomial: &Expr, r: Symbol, facts: &Facts) -> Result<Option<Expr>> {
    let coefficients = polynomial.as_polynomial(r)?.filter(|x| x.iter().all(Expr::is_constant));
    let Some(coefficients @ [.., second, first]) = coefficients.as_deref() else { return Ok(None) };
    let roots = roots_of(coefficients, 40)?;
    let last = some!(roots.iter().max_by_key(|root| root.re_exact()));
    let (top, floor) = (last.re_exact(), last.re_exact() - last.radius_exact());
    let (level, others): (Vec<_>, Vec<_>) =
        roots.iter().partition(|root| root.re_exact() + root.radius_exact() >= floor);
    // Conjugates share their real part. Other roots that seem to are counted on their line, which
    // for an irreducible polynomial can be rational only if it passes through the mean of all.
    let is_paired = !last.im_exact().is_zero() && coefficients.iter().all(|c| facts.is_real(c));
    if level.len() > 1 + usize::from(is_paired) || top.abs() <= last.radius_exact() {
        for line in [Expr::zero(), -second / first / (coefficients.len() as i64 - 1)] {
            let line = facts.real_part(&line)?;
            let inertia = Inertia::against(coefficients, &line, Plane::S, facts)?;
            if inertia.is_some_and(|roots| roots.growing == 0 && roots.lasting > 0) {
                return Ok(Some(line));
            }
        }
        let open = text!("which roots of `{}` lie furthest right was not decided", polynomial);
        return Err(Error::unknown(open));
    }
    let next = others.iter().map(|root| root.re_exact() + root.radius_exact()).max();
    let (top, next) = (top.round_significant(30), next.unwrap_or(&top - &Rat::one()));
    let middle = (top + next.round_significant(30)) * Rat::ratio(1, 2);
    let mut lines = (1..40).map(|digits| middle.round_significant(digits));
    let line = lines.find(|x| next < *x && *x < floor).unwrap_or((next + floor) * Rat::ratio(1, 2));
    let (real_part, count) =
        (Func::Re.of(&r.into()), level.iter().map(|x| x.multiplicity()).sum::<usize>());
    let share = vec![&real_part / count as i64, Func::Greater.of2(&real_part, &line.into())];
    let share = Expr::call(Func::Piecewise, share);
    Ok(Some(Expr::call(Func::RootSum, vec![polynomial.clone(), r.into(), share])))
}
