//! The values of the parameters at which an answer would divide by zero, stated as conditions.

use std::collections::BTreeSet;

use super::{Answer, Context, Operation};
use crate::error::{Error, Result};
use crate::expr::{Expr, Facts, Func, Signs};

pub(super) fn require_denominators(answer: &mut Answer, cx: &Context) -> Result<()> {
    // The entries of a Routh array divide by what its verdict has taken into account already.
    if cx.problem.operation == Operation::ROUTH {
        return Ok(());
    }
    let further = answer.variable.filter(|name| ![cx.time, cx.frequency].contains(name));
    let widened = further.map(|name| cx.facts.with_variable(name, Signs::REAL));
    let facts = widened.as_ref().unwrap_or(&cx.facts);
    let mut found = BTreeSet::new();
    let mut search = |x: &Expr| gather(x, facts, &mut found).map(|()| x.clone());
    search(&answer.exact)?;
    answer.change_findings(&mut search)?;
    if found.is_empty() {
        return Ok(());
    }
    // Where the problem itself has no meaning, the answer need not warn.
    let mut given = BTreeSet::new();
    cx.problem.inputs.iter().try_for_each(|x| gather(x, &cx.facts, &mut given))?;
    for denominator in found.iter().filter(|x| !given.contains(x) && !given.contains(&x.negated()))
    {
        if cx.facts.possible_signs(denominator) == Signs::ZERO {
            let fault =
                text!("`{}` is 0 by an identity; simplify the coefficients first", denominator);
            return Err(Error::unknown(fault));
        }
        // A complex number is not 0 if one of its parts is not.
        let parts = denominator.has_j().then(|| cx.facts.complex_parts(denominator)).transpose()?;
        if parts.is_none_or(|(re, im)| !cx.facts.is_nonzero(&re) && !cx.facts.is_nonzero(&im)) {
            cx.require(denominator, Signs::NONZERO);
        }
    }
    Ok(())
}

/// Collects the factors of denominators that hold parameters alone.
fn gather(x: &Expr, facts: &Facts, found: &mut BTreeSet<Expr>) -> Result<()> {
    if x.size() < 3 {
        return Ok(());
    }
    if let Some(args) = x.args_of(Func::Piecewise) {
        return gather_in_cases(args, facts, found);
    }
    let base = x.base();
    let divides = !base.is(x) && x.exponent().looks_negative() && base.as_rat().is_none();
    if divides && facts.only_parameters(base) && !base.has_unknown() {
        let factored = base.factored()?;
        let above = factored.body().iter().filter(|x| !x.exponent().looks_negative());
        found.extend(above.map(|x| x.base().clone()));
    }
    for (i, child) in x.children().iter().enumerate() {
        let inner = x.bound_in(i).map(|name| facts.with_variable(name, Signs::ANY));
        gather(child, inner.as_ref().unwrap_or(facts), found)?;
    }
    Ok(())
}

/// A branch may divide by what its own condition, or the failure of those before, keeps from 0.
fn gather_in_cases(args: &[Expr], facts: &Facts, found: &mut BTreeSet<Expr>) -> Result<()> {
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
        gather(&case[0], &inside, &mut own)?;
        found.extend(own.into_iter().filter(|x| !inside.is_nonzero(x)));
    }
    Ok(())
}
