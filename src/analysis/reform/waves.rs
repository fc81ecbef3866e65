//! Oscillations as amplitudes and phases, as sines and cosines, or as exponentials.

use std::collections::BTreeMap;

use crate::error::Result;
use crate::expr::{Expr, Facts, Func, sums_by_key};
use crate::problem::Context;
use crate::rewrite::shortest::short;
use crate::signal::ExpPoly;
use crate::transform::fourier::form::tidy_value;
use crate::transform::fourier::polar::amplitude_and_phase;

const WAVES: [Func; 2] = [Func::Sin, Func::Cos];

/// `change` of each part of `x` that is a signal by itself: a case, or the body of a sum.
fn within(x: &Expr, cx: &Context, change: fn(&Expr, &Context) -> Result<Expr>) -> Result<Expr> {
    x.transform(&mut |part| match part.as_call() {
        Some((Func::Piecewise, _)) if part.has(cx.time) => part.by_case(&|x| change(x, cx)),
        Some((Func::Periodic, [shape, rest @ ..])) => {
            Ok(part.with_children([&[change(shape, cx)?], rest].concat()))
        }
        _ => Ok(part),
    })
    .and_then(|x| change(&x, cx))
}

pub(super) fn in_exponentials(x: &Expr, cx: &Context) -> Result<Expr> {
    within(x, cx, |x, cx| {
        let spelled = |part: Expr| {
            Ok(part.top_as_exponentials().filter(|_| part.has(cx.time)).unwrap_or(part))
        };
        let open = x.with_sincs_as_sines(cx.time).transform(&mut { spelled })?;
        let open = open.expand_where(&|part| part.has_func(Func::Exp) && part.has(cx.time))?;
        let terms = sums_by_key(open.terms().iter().map(|term| {
            let (weight, shape) = term.split_factors(cx.time);
            (shape, weight)
        }));
        Expr::try_sum(
            terms.iter().map(|(shape, weight)| Ok(tidy_value(weight, &cx.facts)? * shape)),
        )
    })
}

pub(super) fn in_sinusoids(x: &Expr, cx: &Context) -> Result<Expr> {
    if !x.has(cx.time) {
        return tidy_value(x, &cx.facts);
    }
    within(x, cx, by_envelopes)
}

/// With the exponential polynomial of each other factor in real form, from where that switches on.
fn by_envelopes(x: &Expr, cx: &Context) -> Result<Expr> {
    let (t, facts) = (cx.time, &cx.facts);
    let turns = |x: &Expr| x.has(t) && (x.has_any(&WAVES) || x.has_j() && x.has_func(Func::Exp));
    let is_envelope = |factor: &Expr| !matches!(ExpPoly::of(factor, t, facts), Ok(Some(_)));
    let (waves, others) = x.expand_where(&turns)?.partition_terms(turns);
    let groups = sums_by_key(waves.terms().iter().map(|term| term.partition_factors(is_envelope)));
    let each = groups.iter().map(|(envelope, wave)| {
        let start = envelope.factor_arg(Func::Step).and_then(|x| x.zero_in(t)).unwrap_or_default();
        let Some(wave) = ExpPoly::of(wave, t, facts)? else { return Ok(envelope * wave) };
        Ok(envelope * wave.pruned(facts)?.shifted(&start)?.formula(&(cx.t() - start), facts)?)
    });
    Ok(others + Expr::try_sum(each)?)
}

pub(super) fn polar(x: &Expr, cx: &Context) -> Result<Expr> {
    if !x.has_j() {
        return within(x, cx, |x, cx| with_phases(&by_envelopes(x, cx)?, cx));
    }
    let (amplitude, phase) = amplitude_and_phase(x, cx)?;
    Ok(amplitude * (Expr::j() * phase).exp())
}

/// `a*cos(angle) + b*sin(angle)` as one cosine, or as the one term that it has.
pub(crate) fn one_cosine([a, b]: [&Expr; 2], angle: &Expr, facts: &Facts) -> Result<Expr> {
    if a.is_zero() || b.is_zero() {
        return Ok(a * angle.cos() + b * angle.sin());
    }
    let amplitude = facts.sqrt(&short(&(a.powi(2) + b.powi(2)).expand()?, facts)?)?;
    let phase = facts.angle(&short(a, facts)?, &short(&b.negated(), facts)?);
    Ok(facts.tidy(&amplitude) * (angle + phase).cos())
}

fn with_phases(x: &Expr, cx: &Context) -> Result<Expr> {
    let is_wave = |x: &Expr| x.is_call(&WAVES) && x.has(cx.time);
    let (mut groups, mut others) = (BTreeMap::<_, [Expr; 2]>::new(), Vec::new());
    for term in x.expand_where(&|part| part.any(&is_wave))?.terms() {
        let (wave, rest) = term.partition_factors(is_wave);
        let Some((func, [angle])) = wave.as_call() else {
            others.push(term.clone());
            continue;
        };
        let (weight, envelope) = rest.split_factors(cx.time);
        let sum = &mut groups.entry((envelope, angle.clone())).or_default()
            [usize::from(func == Func::Sin)];
        *sum = &*sum + weight;
    }
    for ((envelope, angle), weights) in groups {
        others.push(envelope * one_cosine(weights.each_ref(), &angle, &cx.facts)?);
    }
    Ok(Expr::sum(others))
}
