//! The common slips. Each is named only if it accounts for the whole difference.

use std::collections::BTreeSet;

use num_complex::Complex64;

use super::comparison::{Comparison, Outcome};
use crate::error::Result;
use crate::expr::{Expr, Func, Kind, Symbol, exactly, to_digits};
use crate::limits;
use crate::problem::Context;
use crate::syntax::{Format, Style, write};
use crate::text::Text;

type Slip = Option<(&'static str, Text)>;

/// Stands for the factor that a term is wrong by.
const FACTOR: Symbol = Symbol::of("_factor");
/// Beyond this size, a formula is not gone through term by term.
const LARGEST: usize = 150;

pub(super) fn find(
    [own, right]: [&Expr; 2],
    comparison: &Comparison,
    cx: &Context,
) -> Result<Slip> {
    let (v, turn) = (comparison.variable(), 2 * Expr::pi());
    let fits = |own: &Expr, right: &Expr| matches!(comparison.of(own, right), Outcome::Agrees);
    if own.is_zero() || right.is_zero() {
        return Ok(None);
    } else if fits(own, &-right) {
        return Ok(Some(("sign", "the sign is wrong".into())));
    }
    for (func, stand_in, name) in [(Func::Step, 1, "step"), (Func::Delta, 0, "impulse")] {
        let mut parts = BTreeSet::new();
        right.visit(&mut |part| parts.extend(part.is_call(&[func]).then_some(part)));
        let singly = parts.iter().map(|&part| vec![part]).take(12);
        for left_out in singly.chain((parts.len() > 1).then(|| Vec::from_iter(parts.clone()))) {
            if fits(own, &right.replace(&mut |x| left_out.contains(&x).then(|| stand_in.into()))) {
                let all =
                    left_out.iter().map(|x| text!("`{}`", x)).reduce(|a, b| text!("{}, {}", a, b));
                let verb = if left_out.len() > 1 { "s" } else { "" };
                return Ok(all.map(|all| (name, text!("it lacks the {}{} {}", name, verb, all))));
            }
        }
    }
    for (scale, reading) in [(turn.clone(), "`2*pi` too many"), (turn.recip(), "`2*pi` too few")] {
        let scaled = right.subs(v, &(&scale * Expr::sym(v)));
        let levels = [Expr::one(), turn.clone(), turn.recip()];
        if right.has(v) && levels.iter().any(|level| fits(own, &(&scaled * level))) {
            let slip = text!("`{}` has a factor {}: hertz and radians are mixed up", v, reading);
            return Ok(Some(("hertz", slip)));
        }
    }
    let Some(measure) = comparison.worst(own, right) else { return Ok(None) };
    let target = some!(measure(right));
    let parameters = Vec::from_iter(right.symbols().into_iter().filter(|&name| name != v));
    let mend = |open: &Expr| -> Result<Option<Expr>> {
        limits::spend(100 * open.size() as u64)?;
        let gap = |c: Complex64| Some(measure(&open.subs(FACTOR, &exactly(c)?))? - target);
        let found = [2.0, -1.0, 0.5].into_iter().filter_map(|start| zero_of(&gap, start));
        let mut all = found.flat_map(|c| spellings(c, &parameters, &|x| measure(x)));
        Ok(all.find(|factor| !factor.is_one() && fits(&open.subs(FACTOR, factor), right)))
    };
    let ratio = cx.optional(|| Ok(Some((right / own).factored()?).filter(|x| !x.has(v))))?;
    if let Some(factor) = ratio.map_or_else(|| mend(&(own * Expr::sym(FACTOR))), |x| Ok(Some(x)))? {
        let is_turn = [turn.recip(), turn].contains(&factor);
        let doubt = if is_turn { ", as between hertz and radians" } else { "" };
        let slip = text!("it has to be multiplied by {}{}", readable(&factor), doubt);
        // Any number is a multiple of any other.
        let is_telling =
            is_turn || right.has(v) || factor.weight() <= 3 && factor.coefficient().bits() < 6;
        return Ok(is_telling.then_some((if is_turn { "hertz" } else { "factor" }, slip)));
    }
    for (term, open) in sites(own).into_iter().filter(|_| own.size() <= LARGEST && right.has(v)) {
        if let Some(factor) = mend(&open)? {
            let [term, mended] = [term.clone(), term * factor].map(|x| readable(&x));
            return Ok(Some((
                "coefficient",
                text!("one coefficient is wrong: {} should be {}", term, mended),
            )));
        }
    }
    Ok(None)
}

/// A formula with a long fraction for its coefficient, in decimals.
fn readable(x: &Expr) -> Text {
    let coefficient = x.coefficient();
    if coefficient.bits() < 10 {
        return text!("`{}`", x);
    }
    let rounded =
        x / Expr::from(coefficient.clone()) * Expr::from(coefficient.round_significant(4));
    text!("`{}`", write(&rounded, Format::Plain, &Style { decimal: true, ..Style::default() }))
}

/// Each term of a sum or of an argument, and `x` with [`FACTOR`] on that term; outer ones first.
fn sites(x: &Expr) -> Vec<(Expr, Expr)> {
    let (mut own, mut inner) = (Vec::new(), Vec::new());
    if x.is_call(&[Func::Step, Func::Delta]) || super::domain::is_condition(x) {
        return own;
    }
    let is_site = match x.kind() {
        Kind::Call(func, _) => func.is_pointwise_or_cases(),
        kind => matches!(kind, Kind::Add(_)),
    };
    for (i, child) in x.children().iter().enumerate() {
        let with = |other: Expr| {
            let mut children = x.children().to_vec();
            children[i] = other;
            x.with_children(children)
        };
        if is_site && !super::domain::is_condition(child) {
            own.push((child.clone(), with(child * Expr::sym(FACTOR))));
        }
        inner.extend(sites(child).into_iter().map(|(term, open)| (term, with(open))));
    }
    [own, inner].concat()
}

/// By the secant method, from 1 and `start`.
fn zero_of(f: &dyn Fn(Complex64) -> Option<Complex64>, start: f64) -> Option<Complex64> {
    let (mut before, mut last) = ((Complex64::ONE, f(Complex64::ONE)?), Complex64::from(start));
    for _ in 0..12 {
        let value = f(last)?;
        let step = value * (last - before.0) / (value - before.1);
        (before, last) = ((last, value), last - step);
        if !last.is_finite() || last.norm() >= 1e6 {
            return None;
        } else if step.norm() < 1e-9 * last.norm() + 1e-14 {
            return Some(last);
        }
    }
    None
}

/// The short formulas that may have the value `c`. A decimal is one only where no parameter could
/// have that value by chance.
fn spellings(
    c: Complex64,
    parameters: &[Symbol],
    value: &dyn Fn(&Expr) -> Option<Complex64>,
) -> Vec<Expr> {
    let names = parameters.iter().flat_map(|&name| [Expr::sym(name), Expr::sym(name).recip()]);
    let units = [Expr::one(), Expr::j(), Expr::pi(), Expr::pi().recip()].into_iter().chain(names);
    // The sample value of a parameter is a fraction too.
    let finest = if parameters.is_empty() { 1000 } else { 24 };
    let multiple = |unit: Expr| {
        let ratio = c / crate::expr::approximate(&unit, &[]).or_else(|| value(&unit))?;
        let gap = |below: &i64| (ratio - (ratio.re * *below as f64).round() / *below as f64).norm();
        let below = (1..=finest)
            .find(|x| gap(x) < 1e-7)
            .or((1..=12).find(|x| gap(x) < 1e-2 * ratio.norm()))?;
        Some(Expr::ratio((ratio.re * below as f64).round() as i64, below) * unit)
    };
    let decimal = exactly(c).and_then(|x| to_digits(&x, 10).ok()).map(Expr::complex);
    units.filter_map(multiple).chain(decimal.filter(|_| parameters.is_empty())).collect()
}
