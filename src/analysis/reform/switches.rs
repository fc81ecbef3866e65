//! A signal by intervals, or as a sum of steps and ramps.

use crate::error::Result;
use crate::expr::{Expr, Func, is_polynomial, sums_by_key};
use crate::problem::Context;
use crate::signal::{ExpPoly, PiecewiseSignal, Sequence, Support};

/// In a sequence, each switch holds from its own index on.
fn taken_apart(x: &Expr, support: Support, cx: &Context) -> Result<PiecewiseSignal> {
    if !cx.problem.discrete {
        return PiecewiseSignal::of(x, support, cx);
    }
    let Sequence { samples, tails, head } = Sequence::of(x, support == Support::Whole, cx)?;
    let single = samples.into_iter().flat_map(|(at, x)| [(&at + 1, x.negated()), (at, x)]);
    let ending = head.iter().map(|(end, x)| (end.clone(), x.negated()));
    let mut switches = sums_by_key(single.chain(tails).chain(ending));
    let first = if support == Support::Causal { switches.remove(&Expr::zero()) } else { None };
    let base = head.map(|(_, x)| x).or(first).unwrap_or_default();
    Ok(PiecewiseSignal { base, switches, impulses: Vec::new() })
}

/// A piece as a textbook prints it, in the distance from `start`.
fn written(piece: &Expr, start: &Expr, cx: &Context) -> Result<Expr> {
    let Some(exp_poly) = ExpPoly::of(piece, cx.time, &cx.facts)? else {
        return cx.facts.shorten(piece);
    };
    exp_poly.pruned(&cx.facts)?.shifted(start)?.formula(&(cx.t() - start), &cx.facts)
}

fn impulses(signal: &PiecewiseSignal, cx: &Context) -> Expr {
    Expr::sum(signal.impulses.iter().map(|impulse| impulse.formula(&cx.t())))
}

pub(crate) fn by_intervals(x: &Expr, support: Support, cx: &Context) -> Result<Expr> {
    let (signal, mut cases) = (taken_apart(x, support, cx)?, Vec::new());
    for interval in signal.intervals(cx)? {
        let mut value = written(&interval.value, &Expr::zero(), cx)?;
        if let Some(start) = interval.start.filter(|_| !is_polynomial(&value, cx.time)) {
            value = value.or_shorter(written(&interval.value, &start, cx)?);
        } else if is_polynomial(&value, cx.time) {
            value = value.clone().or_shorter(value.factored()?);
        }
        if cases.len() > 1 && cases[cases.len() - 2] == value {
            cases.truncate(cases.len() - 2);
        }
        cases.push(value);
        cases.extend(interval.end.map(|end| Func::Less.of2(&cx.t(), &end)));
    }
    Ok(Expr::call(Func::Piecewise, cases) + impulses(&signal, cx))
}

pub(super) fn by_steps(x: &Expr, support: Support, cx: &Context) -> Result<Expr> {
    let signal = taken_apart(x, support, cx)?;
    let mut terms = vec![written(&signal.base, &Expr::zero(), cx)?, impulses(&signal, cx)];
    for (point, piece) in &signal.switches {
        let (elapsed, mut piece) = (cx.t() - point, piece.clone());
        if let Some((slope, _)) = piece.expand()?.as_line(cx.time) {
            terms.push(cx.facts.shorten(&slope)? * Func::Ramp.of(&elapsed));
            piece = piece - slope * &elapsed;
        }
        terms.push(written(&piece, point, cx)? * elapsed.step());
    }
    Ok(Expr::sum(terms))
}
