//! Definite integrals, sums and limits, worked out.

mod harmonic;
mod integrals;
mod substitutions;
mod sums;
mod transforms;

pub(crate) use integrals::{integral, stretches};
pub(super) use transforms::has_no_pole;

use crate::calculus::{limit, refuse_missing_limit};
use crate::error::Result;
use crate::expr::{Expr, Func, Signs, Symbol};
use crate::problem::Context;

pub(super) const OPERATORS: [Func; 3] = [Func::Integral, Func::Sum, Func::Limit];

/// `x` with each of these replaced by its value, where that is found.
pub(crate) fn worked_out(x: &Expr, cx: &Context) -> Result<Expr> {
    let (func, body, variable, ends) = match x.as_call() {
        _ if !x.has_any(&OPERATORS) => return Ok(x.clone()),
        Some((func, [body, variable, ends @ ..])) if OPERATORS.contains(&func) => {
            (func, body, variable.main_variable(), ends)
        }
        // A case that does not hold need not converge.
        Some((func, _)) if func.variable_slot().is_some() || func == Func::Piecewise => {
            return Ok(x.clone());
        }
        _ => return x.try_map(|part| worked_out(part, cx)),
    };
    let ends = ends.iter().map(|end| worked_out(end, cx)).collect::<Result<Vec<_>>>()?;
    let is_taken = ends.iter().any(|end| end.has(variable));
    let name = if is_taken { cx.fresh(&["tau", "k", "xi"], x) } else { variable };
    let body = body.subs(variable, &name.into());
    let other = Symbol::fresh(&["s", "p", "q"], |other| other == name || is_used(other, x, cx));
    let inside = |cx: &Context| {
        let inner = cx.unconditional(|| worked_out(&body, &within(&ends, cx).quiet()).map(Some))?;
        let body = inner.unwrap_or(body.clone());
        let found = cx.attempt(|| match (func, &ends[..]) {
            (Func::Integral, [lower, upper]) => integral(&body, [lower, upper], cx),
            (Func::Sum, [lower, upper]) => sums::sum(&body, [lower, upper], cx),
            // An unknown function need not be continuous.
            (_, [point]) if !body.has_unknown() => at_limit(&body, point, cx),
            _ => Ok(None),
        })?;
        Ok(found.unwrap_or_else(|| Expr::call(func, [vec![body, cx.t()], ends.clone()].concat())))
    };
    match func {
        Func::Sum => cx.sampled(name, other, inside),
        _ => cx.continuous(name, other, |cx| inside(&cx.between(name, other))),
    }
}

fn is_used(name: Symbol, x: &Expr, cx: &Context) -> bool {
    cx.problem.inputs.iter().chain([x]).any(|x| x.any(&|part| part.as_sym() == Some(name)))
}

/// With the variable positive, if both ends are.
fn within<'a>(ends: &[Expr], cx: &Context<'a>) -> Context<'a> {
    let least = if cx.problem.discrete { Signs::POSITIVE } else { Signs::NONNEGATIVE };
    let is_right = |end: &Expr| end.infinite_sign() == Some(1) || cx.facts.is(end, least);
    let is_positive = ends.iter().all(is_right) && ends.iter().any(|end| !end.is_zero());
    cx.with_facts(match is_positive {
        true => cx.facts.with_variable(cx.time, Signs::POSITIVE),
        false => cx.facts.clone(),
    })
}

fn at_limit(x: &Expr, point: &Expr, cx: &Context) -> Result<Option<Expr>> {
    let Some(value) = limit(x, cx.time, point, &cx.facts)? else {
        return refuse_missing_limit(x, cx.time, point, &cx.facts).map(|()| None);
    };
    cx.show("Expand in a series about the point, and keep its constant term", || {
        [Func::Limit.over(x, cx.time, point.clone()), value.clone()]
    });
    Ok(Some(value))
}
