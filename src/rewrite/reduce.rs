//! The rewrites that are always wanted: the reducing rules, and what no pattern can say.

use super::rule::REDUCTIONS;
use crate::error::Result;
use crate::expr::{Class, Expr, Facts, Func, Kind};
use crate::limits;

/// Reduces every part of `x`, innermost first. Sums, integrals and the like stay as they are, since
/// the facts say nothing of their variables.
pub(super) fn reduced(x: &Expr, facts: &Facts) -> Result<Expr> {
    if x.size() == 1 || is_operator(x) {
        return Ok(x.clone());
    }
    let mut x = match x.args_of(Func::Piecewise) {
        Some(args) => cases(args, facts)?,
        None => x.try_map(|child| reduced(child, facts))?,
    };
    while let Some(next) = once(&x, facts)?.filter(|next| *next != x && !next.is_invalid()) {
        limits::spend(next.size() as u64)?;
        x = if is_operator(&next) { next } else { next.try_map(|child| reduced(child, facts))? };
    }
    Ok(x)
}

pub(super) fn is_operator(x: &Expr) -> bool {
    x.as_call()
        .is_some_and(|(func, _)| func.variable_slot().is_some() || func.class() == Class::Filter)
}

/// Each value under its own condition; the cases that the facts decide drop out.
fn cases(args: &[Expr], facts: &Facts) -> Result<Expr> {
    let mut kept = Vec::new();
    for case in args.chunks(2) {
        let condition = case.get(1).map(|x| facts.truth(x).map_or(x.clone(), Expr::truth));
        if condition.as_ref().and_then(Expr::as_truth) == Some(false) {
            continue;
        }
        let mut inside = facts.clone();
        let known = condition.as_ref().is_some_and(|condition| inside.add(condition).is_ok());
        kept.push(reduced(&case[0], if known { &inside } else { facts })?);
        kept.extend(condition);
    }
    Ok(Expr::call(Func::Piecewise, kept))
}

fn once(x: &Expr, facts: &Facts) -> Result<Option<Expr>> {
    if !x.is_sum() && (x.has_calls() || x.base().as_int() == Some(-1)) {
        for rule in REDUCTIONS.fitting(x)? {
            if let Some(next) = rule.apply(x, facts)? {
                return Ok(Some(next));
            }
        }
    }
    let Kind::Call(func, args) = x.kind() else { return Ok(None) };
    let plain = |x: Expr| Some(x).filter(|x| !x.has_any(&[Func::Re, Func::Im]));
    Ok(match (*func, &args[..]) {
        (Func::Re, [z]) => plain(facts.complex_parts(z)?.0),
        (Func::Im, [z]) => plain(facts.complex_parts(z)?.1),
        (Func::Conj, [z]) => plain(facts.conjugate(z)?),
        (Func::Arg, [z]) => facts.complex_parts(z).map(|(re, im)| plain(facts.angle(&re, &im)))?,
        (Func::Abs | Func::Sgn | Func::Step, [z]) => by_factors(*func, z, facts)?,
        (Func::Max | Func::Min, _) => facts.extreme(*func, args.clone()),
        (Func::Sin | Func::Cos | Func::Exp, [z]) => half_turns(*func, z, facts)?,
        (Func::Atan2, [im, re]) if facts.is_real(x) => Some(facts.angle(re, im)),
        _ if func.is_relation() => facts.truth(x).map(Expr::truth),
        _ => None,
    })
}

/// Takes the positive factors out of the argument; a modulus goes factor by factor.
fn by_factors(func: Func, z: &Expr, facts: &Facts) -> Result<Option<Expr>> {
    let (positive, rest) = z.partition_factors(|x| facts.is_positive(x));
    if !positive.is_one() {
        return Ok(Some(if func == Func::Abs {
            func.of(&rest) * positive
        } else {
            func.of(&rest)
        }));
    }
    if func != Func::Abs || facts.is_real(z) {
        return Ok(None);
    }
    facts.modulus(z).map(Some)
}

/// Takes a whole number of half turns out of an angle.
fn half_turns(func: Func, z: &Expr, facts: &Facts) -> Result<Option<Expr>> {
    let half_turn = if func == Func::Exp { Expr::j() * Expr::pi() } else { Expr::pi() };
    if z.find(&|part| *part == Expr::pi()).is_none() {
        return Ok(None);
    }
    let z = z.expand()?;
    let turns = z.terms().iter().find(|term| facts.is_integer(&(*term / &half_turn)));
    Ok(turns.map(|turns| Expr::int(-1).pow(&(turns / &half_turn)) * func.of(&(&z - turns))))
}
