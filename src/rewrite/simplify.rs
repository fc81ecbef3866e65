//! The simplifier: reductions first, then a best-first search through the identities for the
//! lightest form, within a budget of work.

use std::collections::BTreeSet;

use super::reduce::{is_operator, reduced};
use super::rule::{IDENTITIES, PRODUCTS, Rule};
use super::{elementary, in_two_orders};
use crate::error::Result;
use crate::expr::{Expr, Facts, Func, Parity};
use crate::limits;

/// The number of forms that the search goes on from.
const EXPLORED: usize = 8;
const STEPS: u64 = 1_500_000;

/// A short form of `x` with the same value under the facts.
pub(crate) fn simplify(x: &Expr, facts: &Facts) -> Result<Expr> {
    let x = reduced(&in_arguments(&elementary(x, facts)?, facts)?, facts)?.checked()?;
    if x.as_call().is_some_and(|(func, _)| !func.is_pointwise()) {
        return Ok(x);
    }
    let mut best = reduced(&shortened(&x, facts)?, facts)?;
    if !x.has_calls() {
        return Ok(best);
    }
    if facts.is_zero(&best)? {
        return Ok(Expr::zero());
    }
    limits::within(STEPS, || search(&x, &mut best, facts))?;
    Ok(best)
}

/// A minus sign is not left in front of a whole sum.
fn shortened(x: &Expr, facts: &Facts) -> Result<Expr> {
    let short = facts.shorten(x)?;
    Ok(if short.coefficient() == (-1).into() { short.scaled(&1.into()) } else { short })
}

/// The weight, with each call counted once more.
fn cost(x: &Expr) -> usize {
    let mut calls = 0;
    x.visit(&mut |part| calls += usize::from(part.as_call().is_some()));
    x.weight() + calls
}

fn as_exp_polys(x: &Expr, facts: &Facts) -> Result<Expr> {
    let mut x = x.expand()?;
    loop {
        let rules = PRODUCTS.fitting(&x)?;
        let next = rules
            .into_iter()
            .try_fold(x.clone(), |x, rule| everywhere(rule, &x, facts)?.expand())?;
        if next == x {
            return Ok(x);
        }
        x = next;
    }
}

/// One of the two signs for the argument of an even or odd function, so that `sin(a - b)` meets
/// `sin(b - a)`.
fn oriented(func: Func, z: &Expr) -> Result<Expr> {
    let z = z.expand()?.or_lighter(z.together()?);
    Ok(match func.parity() {
        parity @ (Parity::Even | Parity::Odd)
            if z.terms().last().is_some_and(Expr::looks_negative) =>
        {
            func.of(&z.negated()) * if parity == Parity::Odd { -1 } else { 1 }
        }
        _ => func.of(&z),
    })
}

fn in_arguments(x: &Expr, facts: &Facts) -> Result<Expr> {
    match x.as_call() {
        _ if !x.has_calls() && !x.has_unknown() || is_operator(x) => Ok(x.clone()),
        Some(_) => x.try_map(|argument| simplify(argument, facts)),
        None => x.try_map(|child| in_arguments(child, facts)),
    }
}

fn search(start: &Expr, best: &mut Expr, facts: &Facts) -> Result<()> {
    let mut waiting: BTreeSet<_> = [start, best].map(|x| (cost(x), x.clone())).into();
    let mut seen: BTreeSet<Expr> = [start.clone(), best.clone()].into();
    for _ in 0..EXPLORED {
        let Some((_, x)) = waiting.pop_first().filter(|_| best.has_calls() && best.size() > 2)
        else {
            break;
        };
        let mut moves = vec![
            aligned(&x),
            in_two_orders(&x, 0)?,
            split_logarithms(&x, facts),
            with_halved_angles(&x),
            x.expand()?,
        ];
        moves.extend(limits::within(STEPS / 10, || as_exp_polys(&x, facts)).ok().flatten());
        for rule in [IDENTITIES.fitting(&x)?, PRODUCTS.fitting(&x)?].concat() {
            moves.push(everywhere(rule, &x, facts)?);
        }
        for form in moves {
            if form.is_invalid() || !seen.insert(form.clone()) {
                continue;
            }
            let form = reduced(&form, facts)?;
            let short =
                form.expand().and_then(|flat| Ok(flat.or_lighter(shortened(&form, facts)?)));
            // An identity may turn a denominator into 0.
            let Some(short) = limits::spend(0).map(|()| short.ok())? else { continue };
            let short = reduced(&short, facts)?.or_lighter(form);
            if cost(&short) < cost(best) {
                *best = short.clone();
            }
            waiting.insert((cost(&short), short));
        }
    }
    Ok(())
}

fn everywhere(rule: &Rule, x: &Expr, facts: &Facts) -> Result<Expr> {
    if !x.has_calls() || is_operator(x) {
        return Ok(x.clone());
    }
    let (top, x) =
        (std::mem::discriminant(x.kind()), x.try_map(|child| everywhere(rule, child, facts))?);
    // A product that has shrunk to the result of the rule is not rewritten again.
    if std::mem::discriminant(x.kind()) != top {
        return Ok(x);
    }
    Ok(match rule.apply(&x, facts)? {
        Some(next) => next.transform(&mut |part| match part.as_call() {
            Some((func, [z])) if func.is_pointwise() => oriented(func, z),
            _ => Ok(part),
        })?,
        None => x,
    })
}

/// Replaces calls outside of operators.
fn calls(x: &Expr, mut change: impl FnMut(Func, &Expr) -> Option<Expr>) -> Expr {
    x.replace(&mut |part| match part.as_call()? {
        _ if is_operator(part) => Some(part.clone()),
        (func, [z]) => change(func, z),
        _ => None,
    })
}

fn split_logarithms(x: &Expr, facts: &Facts) -> Expr {
    calls(x, |func, z| (func == Func::Log).then(|| facts.log_of_product(z)))
}

/// The double-angle formulas, where the half of an angle occurs as well.
fn with_halved_angles(x: &Expr) -> Expr {
    calls(x, |func, z| {
        let half = z.scaled(&crate::number::Rat::ratio(1, 2));
        x.find(&|part| part.as_call().is_some_and(|(_, args)| args.first() == Some(&half)))?;
        let (sinh, cosh) = (Func::Sinh.of(&half), Func::Cosh.of(&half));
        match func {
            Func::Sin => Some(2 * half.sin() * half.cos()),
            Func::Cos => Some(1 - 2 * half.sin().powi(2)),
            Func::Sinh => Some(2 * sinh * cosh),
            Func::Cosh => Some(1 + 2 * sinh.powi(2)),
            _ => None,
        }
    })
}

/// Gamma functions and factorials whose arguments differ by integers, in terms of the lowest.
fn aligned(x: &Expr) -> Expr {
    let argument = |func, z: &Expr| match func {
        Func::Gamma => Some(z.clone()),
        Func::Factorial => Some(z + 1),
        _ => None,
    };
    let mut all = Vec::new();
    x.visit(&mut |part| {
        if let Some((func, [z])) = part.as_call() {
            all.extend(argument(func, z).map(|z| (z, part)));
        }
    });
    calls(x, |func, z| {
        let z = argument(func, z)?;
        let gaps = all.iter().filter_map(|(low, call)| {
            Some(((&z - low).as_int().filter(|gap| (0..=32).contains(gap))?, low, *call))
        });
        let (gap, low, call) = gaps.max()?;
        Some(Expr::product((0..gap).map(|k| low + k)) * call)
    })
}
