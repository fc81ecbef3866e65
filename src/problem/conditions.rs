//! The values of the parameters at which an answer would divide by zero, stated as conditions.

use std::collections::BTreeSet;

use super::{Answer, Context, Operation};
use crate::error::{Error, Result};
use crate::expr::{Expr, Facts, Func, Signs, Symbol};

pub(super) fn require_denominators(answer: &mut Answer, cx: &Context) -> Result<()> {
    // The entries of a Routh array divide by what its verdict has taken into account already.
    if cx.problem.operation == Operation::ROUTH {
        return Ok(());
    }
    let further = answer.variable.filter(|name| ![cx.time, cx.frequency].contains(name));
    let widened = further.map(|name| cx.facts.with_variable(name, Signs::REAL));
    let facts = widened.as_ref().unwrap_or(&cx.facts);
    let mut found = BTreeSet::new();
    let mut search = |x: &Expr| gather(x, facts, &mut Vec::new(), &mut found).map(|()| x.clone());
    search(&answer.exact)?;
    for detail in &mut answer.details {
        detail.value.change_formulas(&mut search)?;
    }
    if found.is_empty() {
        return Ok(());
    }
    // Where the problem itself has no meaning, the answer need not warn.
    let mut given = BTreeSet::new();
    cx.problem.inputs.iter().try_for_each(|x| gather(x, &cx.facts, &mut Vec::new(), &mut given))?;
    for denominator in found.iter().filter(|x| !given.contains(x) && !given.contains(&x.negated()))
    {
        if cx.facts.possible_signs(denominator) == Signs::ZERO {
            return Err(Error::unknown(text!(
                "`{}` is 0 by an identity; simplify the coefficients first",
                denominator
            )));
        }
        // A complex number is not 0 if one of its parts is not.
        let (re, im) = if denominator.has_j() {
            cx.facts.complex_parts(denominator)?
        } else {
            Default::default()
        };
        if !denominator.has_j() || !cx.facts.is_nonzero(&re) && !cx.facts.is_nonzero(&im) {
            cx.require(denominator, Signs::NONZERO);
        }
    }
    Ok(())
}

/// Collects the factors of denominators that hold parameters alone.
fn gather(
    x: &Expr,
    facts: &Facts,
    bound: &mut Vec<Symbol>,
    found: &mut BTreeSet<Expr>,
) -> Result<()> {
    if x.size() < 3 {
        return Ok(());
    }
    if let Some(args) = x.args_of(Func::Piecewise) {
        return gather_in_cases(args, facts, bound, found);
    }
    let base = x.base();
    let is_power = !base.is(x);
    if is_power
        && x.exponent().looks_negative()
        && base.as_rat().is_none()
        && facts.only_parameters(base)
        && !bound.iter().any(|&name| base.has(name))
        && !base.has_unknown()
    {
        found.extend(
            base.factored()?
                .body()
                .iter()
                .filter(|x| !x.exponent().looks_negative())
                .map(|x| x.base().clone()),
        );
    }
    for (i, child) in x.children().iter().enumerate() {
        let depth = bound.len();
        bound.extend(x.bound_in(i));
        gather(child, facts, bound, found)?;
        bound.truncate(depth);
    }
    Ok(())
}

/// A branch may divide by what its own condition, or the failure of those before, keeps from 0.
fn gather_in_cases(
    args: &[Expr],
    facts: &Facts,
    bound: &mut Vec<Symbol>,
    found: &mut BTreeSet<Expr>,
) -> Result<()> {
    let mut remaining = facts.clone();
    for case in args.chunks(2) {
        let mut inside = remaining.clone();
        if let Some((func, [left, right])) =
            case.get(1).and_then(Expr::as_call).filter(|(func, _)| func.is_relation())
        {
            let signs = Signs::of_relation(func);
            inside.relate(&(left - right), signs)?;
            remaining.relate(&(left - right), signs.others())?;
        }
        let mut own = BTreeSet::new();
        gather(&case[0], &inside, bound, &mut own)?;
        found.extend(own.into_iter().filter(|x| !inside.is_nonzero(x)));
    }
    Ok(())
}
