//! The amplitude and the phase of a spectrum, factor by factor.

use super::form::plain_arguments;
use crate::error::Result;
use crate::expr::{Expr, Facts, Func, is_rational};
use crate::problem::Context;
use crate::rewrite::shortest::short;
use crate::signal::{Impulse, PiecewiseSignal, Support};

/// The amplitude and the phase of a formula in `cx.time`. An impulse keeps its place, with the
/// modulus of its weight; the phase at that place is that of the weight.
pub(crate) fn amplitude_and_phase(x: &Expr, cx: &Context) -> Result<(Expr, Expr)> {
    let (facts, v) = (&cx.facts, cx.t());
    let (scale, shape) = x.split_factors(cx.time);
    if let Some([body, index, lower, upper]) = shape.args_of(Func::Sum)
        && let (Some(n), Some(delta)) = (index.as_sym(), body.factor_call(Func::Delta))
        && let Some(own) = delta.children()[0].zero_in(n)
    {
        let (weight, facts) = (body / delta * scale, facts.with_index(n, crate::expr::Signs::REAL));
        let lines =
            Func::Sum.between(facts.modulus(&weight)? * delta, n, [lower.clone(), upper.clone()]);
        return Ok((lines, angle(&weight, &facts)?.subs(n, &own)));
    }
    let ordinary = x.replace(&mut |part| part.arg_of(Func::Delta).map(|_| Expr::zero()));
    let impulses = if ordinary == *x {
        Vec::new()
    } else {
        PiecewiseSignal::of(x, Support::Whole, cx)?.impulses
    };
    let (mut amplitude, mut cases) = (vec![facts.modulus(&ordinary)?], Vec::new());
    for impulse in impulses {
        cases.extend([angle(&impulse.weight, facts)?, Func::Equal.of2(&v, &impulse.point)]);
        amplitude.push(Impulse { weight: facts.modulus(&impulse.weight)?, ..impulse }.formula(&v));
    }
    cases.push(angle(&in_factors(&ordinary, cx)?, facts)?);
    let amplitude = plain_arguments(&Expr::sum(amplitude), cx.time, facts)?;
    Ok((amplitude, Expr::call(Func::Piecewise, cases)))
}

/// A sum of fractions in `j*v` as one, in factors, so that its phase is a sum of arctangents.
fn in_factors(x: &Expr, cx: &Context) -> Result<Expr> {
    let in_real = x.subs(cx.time, &(cx.t() / Expr::j()));
    let has_fractions =
        x.factors().iter().any(|x| x.base().is_sum() && x.base().any(&|x| x.divides_by(cx.time)));
    let (delays, rational) = in_real.partition_factors(|x| !is_rational(x, cx.time));
    if !has_fractions || rational.has_j() {
        return Ok(x.clone());
    }
    Ok((rational.factored()? * delays).subs(cx.time, &(Expr::j() * cx.t())))
}

/// The square of the modulus.
pub(crate) fn norm(x: &Expr, facts: &Facts) -> Result<Expr> {
    facts.modulus_to(x, 2, &|sum, power| Ok(short(sum, facts)?.pow(power)))
}

/// The sum of the angles of the factors, which is not wrapped into one turn.
fn angle(x: &Expr, facts: &Facts) -> Result<Expr> {
    let (mut angles, mut signed) = (Vec::new(), Vec::new());
    for factor in x.factors().iter().filter(|factor| !facts.is_nonnegative(factor)) {
        let (base, exponent) = (factor.base(), factor.exponent());
        match factor.arg_of(Func::Exp) {
            _ if facts.is_real(factor) || *factor == Expr::j() => signed.push(factor.clone()),
            Some(inner) => angles.push(facts.complex_parts(inner)?.1),
            _ if factor.args_of(Func::Piecewise).is_some() => {
                angles.push(factor.by_case(&|x| angle(x, facts))?)
            }
            _ if base.has_unknown() || !facts.is_real(&exponent) => {
                angles.push(Func::Arg.of(factor))
            }
            _ => {
                let (re, im) = facts.complex_parts(base)?;
                angles.push(exponent * facts.angle(&short(&re, facts)?, &short(&im, facts)?));
            }
        }
    }
    let is_imaginary = signed.contains(&Expr::j());
    let is_negative = signed.iter().filter(|x| facts.is_negative(x)).count() % 2 == 1;
    let open = signed.iter().filter(|x| **x != Expr::j() && !facts.is_negative(x));
    let sign = Expr::product(open.map(|x| x.base().clone())) * if is_negative { -1 } else { 1 };
    angles.push(if is_imaginary {
        Expr::pi() / 2 * Func::Sgn.of(&sign)
    } else {
        Func::Arg.of(&sign)
    });
    Ok(facts.tidy(&Expr::sum(angles)))
}
