//! Limits, as the constant terms of series.

use super::series::Puiseux;
use crate::error::{Error, Result};
use crate::expr::{Expr, Facts, Func, Signs, Singular, Symbol, approximate};
use crate::number::Rat;

const SMALL: Symbol = Symbol::of("_small");

/// The limit along the real line, from both sides of a finite point; `None` unless it is found
/// and finite.
pub(crate) fn limit(x: &Expr, v: Symbol, point: &Expr, facts: &Facts) -> Result<Option<Expr>> {
    let (facts, h) = (facts.with_variable(SMALL, Signs::POSITIVE), Expr::sym(SMALL));
    let along = |place: Expr| {
        let series = some!(Puiseux::beyond(&x.subs(v, &place), SMALL, 0, &facts));
        let Some((power, lead)) = series.terms.first_key_value().filter(|x| !x.0.is_positive())
        else {
            return Ok(Some(Expr::zero()));
        };
        let lasts = |term: &&Expr| term.body().iter().all(|factor| *factor.base() != h);
        let level = Expr::sum(lead.terms().iter().filter(lasts).cloned());
        Ok((power.is_zero() && !level.has(SMALL)).then_some(level))
    };
    if let Some(sign) = point.infinite_sign() {
        return along(i64::from(sign) / &h);
    }
    let (right, left) = (some!(along(point + &h)), some!(along(point - &h)));
    Ok(facts.are_equal(&left, &right)?.then_some(right))
}

/// The value at `point`, or the limit where the formula has none.
pub(crate) fn value_at(x: &Expr, v: Symbol, point: &Expr, facts: &Facts) -> Result<Option<Expr>> {
    let direct = x.subs(v, point).transform(&mut |part| {
        Ok(if part.is_sum() && facts.is_zero(&part)? { Expr::zero() } else { part })
    })?;
    // Two calls that are infinite there may look alike, and cancel.
    let is_infinite = |call: &Expr| {
        let there = call.subs(v, point);
        let Some((func, args)) = there.as_call().filter(|_| call.has(v)) else { return false };
        matches!(func.singular(args), Singular::Cut(z) | Singular::Poles(z) if z.is_zero())
            && approximate(&there, &[]).is_none()
    };
    if direct.is_invalid() || x.any(&|part| part.as_call().is_some() && is_infinite(part)) {
        limit(x, v, point, facts)
    } else {
        Ok(Some(direct))
    }
}

/// Refuses an integral whose integrand is proved to be too large towards one of its ends.
pub(crate) fn refuse_divergent(x: &Expr, facts: &Facts) -> Result<()> {
    let Some([body, variable, lower, upper]) = x.args_of(Func::Integral) else { return Ok(()) };
    let (Some(v), h) = (variable.as_sym(), Expr::sym(SMALL)) else { return Ok(()) };
    let facts = &facts.with_variable(SMALL, Signs::POSITIVE);
    let is_open = lower.has_infinity() || upper.has_infinity();
    if !is_open && !facts.is_positive(&(upper - lower))
        || lower.infinite_sign() == Some(1)
        || upper.infinite_sign() == Some(-1)
    {
        return Ok(());
    }
    for (end, inwards) in [(lower, 1), (upper, -1)] {
        let near = match end.has_infinity() {
            true => body.subs(v, &(-inwards / &h)) / h.powi(2),
            false => body.subs(v, &(end + inwards * &h)),
        };
        if let Ok(Some((power, lead))) = Puiseux::leading(&near, SMALL, facts)
            && power <= Rat::from(-1)
            && !lead.has(SMALL)
            && !lead.has_unknown()
            && facts.is_nonzero(&lead)
        {
            return Err(Error::diverges(text!(
                "the integral of `{}` diverges at {} = {}",
                body,
                v,
                end
            )));
        }
    }
    Ok(())
}
