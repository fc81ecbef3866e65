//! A formula in other functions: by the simplifier's rules, and by the few identities that depend
//! on the rest of the formula.

use super::Reach;
use crate::error::Result;
use crate::expr::{Expr, Facts, Func, FuncSet, Parity};
use crate::limits;
use crate::rewrite::in_two_orders;
use crate::rewrite::reduce::is_operator;
use crate::rewrite::rule::{IDENTITIES, PRODUCTS, Rule};

/// The formulas that one identity makes of `x`.
pub(super) fn variants(x: &Expr, facts: &Facts, reach: &Reach) -> Result<Vec<Expr>> {
    if reach.rounds == 0 {
        return Ok(Vec::new());
    }
    let mut forms = vec![aligned(x)];
    for lowest in 0..if x.is_sum() { 3 } else { 1 } {
        forms.push(in_two_orders(x, lowest)?);
    }
    let counts = |funcs: FuncSet| reach.elementary || !funcs.iter().all(Func::is_elementary);
    let mut rules = IDENTITIES.chosen(&|funcs| funcs.is_subset(x.funcs()) && counts(funcs))?;
    if reach.elementary {
        forms.extend([split_logarithms(x, facts), with_halved_angles(x), x.expand()?]);
        forms.extend(limits::within(reach.steps / 10, || linearised(x, facts)).ok().flatten());
        rules.extend(PRODUCTS.fitting(x)?);
    }
    for rule in rules {
        forms.push(everywhere(rule, x, facts, reach.elementary)?);
    }
    Ok(forms)
}

/// With the products of sinusoids written as sums.
fn linearised(x: &Expr, facts: &Facts) -> Result<Expr> {
    let mut x = x.expand()?;
    loop {
        let apply = |x: Expr, rule| everywhere(rule, &x, facts, true)?.expand();
        let next = PRODUCTS.fitting(&x)?.into_iter().try_fold(x.clone(), apply)?;
        if next == x {
            return Ok(x);
        }
        x = next;
    }
}

/// One of the two signs for the argument of an even or odd function, so that `sin(a - b)` meets
/// `sin(b - a)`.
fn oriented(func: Func, z: &Expr) -> Result<Expr> {
    let z = z.expand()?.or_shorter(z.together()?);
    if func.parity() == Parity::Neither || !z.terms().last().is_some_and(Expr::looks_negative) {
        return Ok(func.of(&z));
    }
    Ok(func.of(&z.negated()) * if func.parity() == Parity::Odd { -1 } else { 1 })
}

/// `x` with a rule applied to all its parts, and the new calls [`oriented`] if `orients`.
fn everywhere(rule: &Rule, x: &Expr, facts: &Facts, orients: bool) -> Result<Expr> {
    if !x.has_calls() || is_operator(x) {
        return Ok(x.clone());
    }
    let top = std::mem::discriminant(x.kind());
    let x = x.try_map(|child| everywhere(rule, child, facts, orients))?;
    // A product that has shrunk to the result of the rule is not rewritten again.
    if std::mem::discriminant(x.kind()) != top {
        return Ok(x);
    }
    Ok(match rule.apply(&x, facts)? {
        Some(next) => next.transform(&mut |part| match part.as_call() {
            Some((func, [z])) if orients && func.is_pointwise() => oriented(func, z),
            _ => Ok(part),
        })?,
        None => x,
    })
}

/// Replaces calls outside of operators.
fn calls(x: &Expr, change: &dyn Fn(Func, &Expr) -> Option<Expr>) -> Expr {
    x.replace(&mut |part| match part.as_call()? {
        _ if is_operator(part) => Some(part.clone()),
        (func, [z]) => change(func, z),
        _ => None,
    })
}

fn split_logarithms(x: &Expr, facts: &Facts) -> Expr {
    calls(x, &|func, z| (func == Func::Log).then(|| facts.log_of_product(z)))
}

/// The double-angle formulas, where the half of an angle occurs as well.
fn with_halved_angles(x: &Expr) -> Expr {
    calls(x, &|func, z| {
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
    calls(x, &|func, z| {
        let z = argument(func, z)?;
        let gaps = all.iter().filter_map(|(low, call)| {
            Some(((&z - low).as_int().filter(|gap| (0..=32).contains(gap))?, low, *call))
        });
        let (gap, low, call) = gaps.max()?;
        Some(Expr::product((0..gap).map(|k| low + k)) * call)
    })
}
