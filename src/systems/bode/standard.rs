//! The form that a Bode plot is sketched from: each factor 1 at rest, the slopes, and the resonance.

use crate::error::Result;
use crate::expr::{Expr, Signs, approximate, roots_of};
use crate::problem::{Context, Detail, Value};
use crate::rational::Plane;
use crate::systems::description::damping;

/// The coefficients of a polynomial, and its power.
pub(super) type Factor = (Vec<Expr>, i64);

/// For `scale` times the `factors` and a `delay`, in continuous time.
pub(super) fn findings(
    scale: &Expr,
    factors: &[Factor],
    delay: &Expr,
    cx: &Context,
) -> Result<Vec<Detail>> {
    let (facts, s) = (&cx.facts, cx.s());
    let (mut gain, mut form) = (scale.clone(), Plane::S.delay(delay, cx));
    let (mut slope, mut bends, mut resonances) = (0, Vec::new(), Vec::new());
    for (f, power) in factors {
        let Some(lowest) = f.iter().find(|c| !c.is_zero()).filter(|c| facts.is_nonzero(c)) else {
            return Ok(Vec::new());
        };
        let unit = f.iter().map(|c| facts.shorten(&(c / lowest))).collect::<Result<Vec<_>>>()?;
        gain = gain * lowest.powi(*power);
        form = form * Expr::polynomial(unit, &s).powi(*power);
        let corners = corners(f, cx)?;
        let change = 20 * power * (f.len() as i64 - 1);
        match corners.len() as i64 {
            0 if f[0].is_zero() => slope += change,
            0 => return Ok(Vec::new()),
            count => bends.extend(corners.into_iter().map(|corner| (corner, change / count))),
        }
        if let ([c, b, a], -1) = (&f[..], power) {
            let pair = damping(&(b / a), &(c / a), cx)?;
            let rings = |[_, ratio]: &[Expr; 2]| {
                facts.is_positive(ratio)
                    && facts.possible_signs(&(1 - ratio)).meet(Signs::POSITIVE) != Signs::NONE
            };
            resonances.extend(pair.filter(rings));
        }
    }
    let gain = facts.shorten(&gain)?;
    let mut details = vec![
        Detail::new("standard_form", "Standard form", &gain * form),
        Detail::new("standard_gain", "Gain of the standard form", gain),
        Detail::new("slopes", "Asymptotes", slopes(slope, bends)),
    ];
    if let [[frequency, ratio]] = &resonances[..] {
        details.push(Detail::new("resonance", "Resonant frequency", frequency.clone()));
        details.push(Detail::new(
            "quality",
            "Quality factor",
            facts.shorten(&(2 * ratio).recip())?,
        ));
    }
    Ok(details)
}

/// The slope from 0 on, and from each corner on; the change alone where their order is not known.
fn slopes(mut slope: i64, mut bends: Vec<(Value, i64)>) -> Vec<Value> {
    bends.sort_by(|a, b| size(&a.0).total_cmp(&size(&b.0)));
    bends.dedup_by(|later, kept| {
        let is_same = later.0 == kept.0;
        kept.1 += if is_same { later.1 } else { 0 };
        is_same
    });
    bends.retain(|(_, change)| *change != 0);
    let is_ordered = bends.len() < 2 || bends.iter().all(|(corner, _)| size(corner) < f64::MAX);
    let from = |corner: Value| Detail::new("w", "From", corner);
    let level = |slope: i64| Detail::new("slope", "Slope (dB/decade)", slope as f64);
    let first = vec![from(Expr::zero().into()), level(slope)];
    let others = bends.into_iter().map(|(corner, change)| {
        slope += change;
        let bend = Detail::new("change", "Change (dB/decade)", change as f64);
        vec![from(corner), if is_ordered { level(slope) } else { bend }]
    });
    [first].into_iter().chain(others).map(Value::from).collect()
}

/// A corner as a number; the greatest there is if it has parameters.
pub(super) fn size(corner: &Value) -> f64 {
    match corner {
        Value::Number(x) => *x,
        _ => corner.as_formula().and_then(|x| approximate(x, &[])).map_or(f64::MAX, |z| z.re),
    }
}

/// The frequencies at which the asymptotes of a factor bend.
pub(super) fn corners(f: &[Expr], cx: &Context) -> Result<Vec<Value>> {
    let [first, .., last] = f else { return Ok(Vec::new()) };
    if cx.problem.discrete || first.is_zero() {
        return Ok(Vec::new());
    }
    if f.len() > 3 {
        let roots = if f.iter().all(Expr::is_constant) { roots_of(f, 12)? } else { Vec::new() };
        return Ok(roots.iter().map(|root| root.re().hypot(root.im()).into()).collect());
    }
    let size = cx.facts.modulus(&cx.facts.shorten(&(first / last))?)?;
    Ok(vec![cx.facts.tidy(&cx.facts.root(&size, &Expr::ratio(1, f.len() as i64 - 1))?).into()])
}
