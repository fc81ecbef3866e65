//! Conditions, cases and extremes, decided where they hold nothing but numbers.

use std::cmp::Ordering;

use crate::expr::{Expr, Func, Kind};

impl Expr {
    /// The truth of a condition from that of its relations, any of which may be unknown.
    pub(crate) fn truth_by(
        &self,
        judge: &mut dyn FnMut(Func, &Expr, &Expr) -> Option<bool>,
    ) -> Option<bool> {
        match self.as_call() {
            Some((func @ (Func::And | Func::Or), parts)) => {
                let decisive = func == Func::Or;
                let truths: Vec<_> = parts.iter().map(|part| part.truth_by(judge)).collect();
                let decided = truths.contains(&Some(decisive));
                (decided || !truths.contains(&None)).then_some(decided == decisive)
            }
            Some((func, [left, right])) if func.is_relation() => judge(func, left, right),
            _ => self.as_truth(),
        }
    }
}

pub(super) fn relation(func: Func, left: &Expr, right: &Expr) -> Option<Expr> {
    let order = match (left.infinite_sign(), right.infinite_sign()) {
        (None, None) if left == right => Ordering::Equal,
        (None, None) => left.as_rat()?.cmp(right.as_rat()?),
        (left, right) => left.unwrap_or(0).cmp(&right.unwrap_or(0)),
    };
    Some(Expr::truth(func.holds(order)))
}

/// The arguments with those of nested calls of `func` spliced in, each once, in the order given.
fn spliced(func: Func, args: &[Expr]) -> Vec<Expr> {
    let mut seen = std::collections::HashSet::new();
    let all = args.iter().flat_map(|x| x.entries(func));
    all.filter(|&x| seen.insert(x)).cloned().collect()
}

pub(super) fn connective(func: Func, args: Vec<Expr>) -> Expr {
    let neutral = func == Func::And;
    let mut args = spliced(func, &args);
    args.retain(|x| x.as_truth() != Some(neutral));
    match &args[..] {
        _ if args.iter().any(|x| x.as_truth().is_some()) => Expr::truth(!neutral),
        [] => Expr::truth(neutral),
        [only] => only.clone(),
        _ => Expr::raw(Kind::Call(func, args)),
    }
}

pub(super) fn extreme(func: Func, args: Vec<Expr>) -> Expr {
    let mut args = spliced(func, &args);
    args.sort();
    let numbers = args.iter().take_while(|x| x.as_rat().is_some()).count();
    if numbers > 1 {
        args.drain(if func == Func::Max { 0..numbers - 1 } else { 1..numbers });
    }
    if args.len() == 1 { args.swap_remove(0) } else { Expr::raw(Kind::Call(func, args)) }
}

pub(super) fn piecewise(args: Vec<Expr>) -> Expr {
    let mut kept = Vec::with_capacity(args.len() + 1);
    let mut otherwise = Expr::zero();
    for case in args.chunks(2) {
        match case.get(1).map_or(Some(true), Expr::as_truth) {
            Some(true) => {
                otherwise = case[0].clone();
                break;
            }
            Some(false) => {}
            None => kept.extend_from_slice(case),
        }
    }
    while kept.len() >= 2 && kept[kept.len() - 2] == otherwise {
        kept.truncate(kept.len() - 2);
    }
    if kept.is_empty() {
        return otherwise;
    }
    kept.push(otherwise);
    Expr::raw(Kind::Call(Func::Piecewise, kept))
}
