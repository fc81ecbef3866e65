//! The simplifier: reductions first, then the shortest form that any of the identities lead to.

use super::elementary;
use super::reduce::{is_operator, reduced};
use super::shortest::{Reach, shortest};
use crate::error::Result;
use crate::expr::{Expr, Facts};

/// A short form of `x` with the same value under the facts.
pub(crate) fn simplify(x: &Expr, facts: &Facts) -> Result<Expr> {
    let x = reduced(&in_arguments(&elementary(x, facts)?, facts)?, facts)?.checked()?;
    if x.as_call().is_some_and(|(func, _)| !func.is_pointwise()) {
        return Ok(x);
    }
    let best = reduced(&shortened(&x, facts)?, facts)?;
    if !x.has_calls() {
        return Ok(best);
    }
    if facts.is_zero(&best)? {
        return Ok(Expr::zero());
    }
    shortest(&x, best, facts, &Reach::SIMPLIFY, &|form| {
        let form = reduced(form, facts)?;
        let short = form.expand().and_then(|flat| Ok(flat.or_shorter(shortened(&form, facts)?)));
        // An identity may turn a denominator into 0.
        let Ok(short) = short else { return Ok(Vec::new()) };
        Ok(vec![reduced(&short, facts)?.or_shorter(form)])
    })
}

/// A minus sign is not left in front of a whole sum.
fn shortened(x: &Expr, facts: &Facts) -> Result<Expr> {
    let short = facts.shorten(x)?;
    Ok(if short.coefficient() == (-1).into() { short.scaled(&1.into()) } else { short })
}

fn in_arguments(x: &Expr, facts: &Facts) -> Result<Expr> {
    match x.as_call() {
        _ if !x.has_calls() && !x.has_unknown() || is_operator(x) => Ok(x.clone()),
        Some(_) => x.try_map(|argument| simplify(argument, facts)),
        None => x.try_map(|child| in_arguments(child, facts)),
    }
}
