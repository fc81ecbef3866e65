//! Where a step-free formula changes its sign: lines, rational functions whose real roots are
//! radicals, and monotone functions of those.

use std::cmp::Ordering;

use super::piecewise::{PiecewiseSignal, Splitter, Support};
use crate::error::Result;
use crate::expr::{Expr, Facts, Func, Signs, Symbol};

/// `u(argument)` as switches between 0 and 1; `None` if its points are not found.
pub(super) fn step_of(argument: &Expr, splitter: &Splitter) -> Result<Option<PiecewiseSignal>> {
    let (facts, t) = (&splitter.cx.facts, splitter.cx.time);
    let level = |on: bool| Ok(Some(PiecewiseSignal::plain(i64::from(on).into())));
    if !argument.has(t) {
        return level(facts.reaches_zero(argument)?);
    }
    if let Some((slope, offset)) = argument.as_line(t).filter(|_| facts.is_real(argument)) {
        return match facts.sign_or_split(&slope)? {
            Ordering::Equal => step_of(&offset, splitter),
            direction => splitter.edge(&(-offset / slope), direction.is_gt()).map(Some),
        };
    }
    let in_view = if splitter.support == Support::Causal {
        facts.with_variable(t, Signs::POSITIVE)
    } else {
        facts.clone()
    };
    if in_view.is_nonnegative(argument) || in_view.is_negative(argument) {
        return level(in_view.is_nonnegative(argument));
    }
    if !in_view.is_real(argument) {
        return Ok(None);
    }
    if let Some(simpler) = unwrapped(argument, t, &in_view)? {
        return step_of(&simpler, splitter);
    }
    let factors = some!(sign_factors(argument, t, &in_view));
    let mut sign = PiecewiseSignal::plain(Expr::one());
    for factor in &factors {
        let step = some!(step_of(factor, splitter));
        sign = splitter.times(&sign, &affine(step, &2.into(), &(-1).into()))?;
    }
    let half = Expr::ratio(1, 2);
    Ok(Some(affine(sign, &half, &half)))
}

fn affine(mut x: PiecewiseSignal, scale: &Expr, offset: &Expr) -> PiecewiseSignal {
    x.base = x.base * scale + offset;
    x.switches.values_mut().for_each(|piece| *piece = &*piece * scale);
    x
}

/// For `a*f(g) + b` with `f` increasing, `a*(g - f⁻¹(-b/a))`, which has the same sign.
pub(super) fn unwrapped(x: &Expr, t: Symbol, facts: &Facts) -> Result<Option<Expr>> {
    let (offset, varying) = x.split_terms(t);
    let (scale, outer) = varying.split_factors(t);
    let level = -offset / &scale;
    let (base, exponent) = (outer.base(), outer.exponent());
    let (inner, threshold) = match outer.as_call() {
        Some((Func::Exp, [inner])) if facts.is_positive(&level) => {
            (inner, facts.log_of_product(&level))
        }
        Some((Func::Log, [inner])) => (inner, level.exp()),
        Some((Func::Sinh, [inner])) => (inner, Func::Asinh.of(&level)),
        Some((Func::Tanh | Func::Atan | Func::Erf | Func::Asinh, [inner])) if level.is_zero() => {
            (inner, level)
        }
        None if !exponent.is_one()
            && !exponent.has(t)
            && facts.is_positive(&exponent)
            && facts.is_positive(&level)
            && facts.is_nonnegative(base) =>
        {
            (base, facts.root(&level, &exponent.recip())?)
        }
        _ => return Ok(None),
    };
    Ok(Some(scale * (inner - threshold)))
}

/// Simpler formulas whose product has the sign of `x` almost everywhere.
pub(super) fn sign_factors(x: &Expr, t: Symbol, facts: &Facts) -> Result<Option<Vec<Expr>>> {
    let factored = x.factored()?;
    let (scale, varying) = factored.split_factors(t);
    let mut factors = vec![scale];
    for factor in varying.factors() {
        let base = factor.base();
        match (factor.exponent().as_int(), base.as_polynomial(t)?.as_deref()) {
            _ if facts.is_nonnegative(factor) => {}
            (Some(_), Some([c, b, a])) => {
                factors.push(a.clone());
                let discriminant = b.powi(2) - 4 * a * c;
                if facts.sign_or_split(&discriminant)?.is_gt() {
                    let root = facts.sqrt(&discriminant)?;
                    factors
                        .extend([&root, &-&root].map(|root| Expr::sym(t) + (b + root) / (2 * a)));
                }
            }
            (Some(_), _) if base.weight() < x.weight() || base.as_line(t).is_some() => {
                factors.push(base.clone())
            }
            _ => return Ok(None),
        }
    }
    Ok(Some(factors))
}
