//! A sine over its angle as a `sinc`.

use crate::error::Result;
use crate::expr::{Expr, Facts, Func, Symbol};
use crate::rewrite::shortest::short;

/// With `sin(a*v)/v` as a `sinc`, or the other way, whichever is shorter in each product.
pub(crate) fn with_sincs(x: &Expr, v: Symbol, facts: &Facts) -> Expr {
    if !x.has(v)
        || !x.has_any(&[Func::Sin, Func::Sinc])
        || x.as_call().is_some_and(|(func, _)| func != Func::Sinc)
    {
        return x.clone();
    }
    let x = x.map(|child| with_sincs(child, v, facts));
    let sines = x.map_factors(&|factor| match factor.base().arg_of(Func::Sinc) {
        Some(inner) if through_origin(inner, v) => factor.with_sincs_as_sines(v),
        _ => factor.clone(),
    });
    x.or_shorter(facts.tidy(&as_sincs(&sines, v))).or_shorter(facts.tidy(&sines))
}

fn through_origin(x: &Expr, v: Symbol) -> bool {
    x.as_line(v).is_some_and(|(slope, offset)| offset.is_zero() && !slope.is_zero())
}

/// A product with as many of its sines as `sinc` as its power of `1/v` allows.
pub(crate) fn as_sincs(product: &Expr, v: Symbol) -> Expr {
    let mut order = -product.power_of(v).as_int().unwrap_or(0);
    // The slowest sine is the envelope.
    let mut factors: Vec<&Expr> = product.factors().iter().collect();
    factors.sort_by_key(|factor| {
        factor.base().arg_of(Func::Sin).map(|angle| angle.coefficient().abs())
    });
    Expr::product(factors.into_iter().map(|factor| {
        match (factor.base().arg_of(Func::Sin), factor.exponent().as_int()) {
            (Some(angle), Some(power @ 1..)) if order > 0 && through_origin(angle, v) => {
                let taken = power.min(order);
                order -= taken;
                (angle * Func::Sinc.of(&(angle / Expr::pi()))).powi(taken)
                    * factor.base().powi(power - taken)
            }
            _ => factor.clone(),
        }
    }))
}

/// As [`with_sincs`], for `x` or for `x` as one fraction.
pub(crate) fn short_with_sincs(x: &Expr, v: Symbol, facts: &Facts) -> Result<Expr> {
    Ok(with_sincs(x, v, facts).or_shorter(with_sincs(&short(x, facts)?, v, facts)))
}
