//! Limits, as the constant terms of series.

use super::convergence::growth_reached;
use super::series::Puiseux;
use crate::error::{Error, Result};
use crate::expr::{Expr, Facts, Func, Signs, Singular, Symbol, approximate};
use crate::number::Rat;
use crate::text::Text;

const SMALL: Symbol = Symbol::of("_small");

/// `x` as a formula in the small distance from `point` on one `side`; the facts for that.
fn beside(x: &Expr, v: Symbol, point: &Expr, side: i64, facts: &Facts) -> (Expr, Facts) {
    let h = Expr::sym(SMALL);
    let place =
        point.infinite_sign().map_or_else(|| point + side * &h, |sign| i64::from(sign) / &h);
    (x.subs(v, &place), facts.with_variable(SMALL, Signs::POSITIVE))
}

/// The limit along the real line, from both sides of a finite point; `None` unless it is found
/// and finite.
pub(crate) fn limit(x: &Expr, v: Symbol, point: &Expr, facts: &Facts) -> Result<Option<Expr>> {
    let right = some!(limit_from(x, v, point, 1, facts));
    if point.has_infinity() {
        return Ok(Some(right));
    }
    let left = some!(limit_from(x, v, point, -1, facts));
    Ok(facts.are_equal(&left, &right)?.then_some(right))
}

/// As [`limit`], from the right if `side` is 1 and from the left if it is -1.
pub(crate) fn limit_from(
    x: &Expr,
    v: Symbol,
    point: &Expr,
    side: i64,
    facts: &Facts,
) -> Result<Option<Expr>> {
    let (near, facts) = beside(x, v, point, side, facts);
    let series = some!(Puiseux::beyond(&near, SMALL, 0, &facts));
    let Some((power, lead)) = series.terms.first_key_value().filter(|x| !x.0.is_positive()) else {
        return Ok(Some(Expr::zero()));
    };
    let lasts = |term: &&Expr| term.body().iter().all(|x| x.base().as_sym() != Some(SMALL));
    let level = Expr::sum(lead.terms().iter().filter(lasts).cloned());
    Ok((power.is_zero() && !level.has(SMALL)).then_some(level))
}

/// The coefficient of `1/(v - pole)`, for a function that has no cut there.
pub(crate) fn residue(x: &Expr, v: Symbol, pole: &Expr, facts: &Facts) -> Result<Option<Expr>> {
    let (near, facts) = beside(x, v, pole, 1, facts);
    let mut series = some!(Puiseux::beyond(&near, SMALL, -1, &facts));
    Ok(Some(series.terms.remove(&Rat::from(-1)).unwrap_or_default()))
}

/// Refuses a limit that is proved not to exist as a number.
pub(crate) fn refuse_missing_limit(x: &Expr, v: Symbol, point: &Expr, facts: &Facts) -> Result<()> {
    let missing = |why: Text| {
        Err(Error::diverges(text!("`{}` has no limit as {} tends to {}: {}", x, v, point, why)))
    };
    for side in [1, -1] {
        let (near, facts) = beside(x, v, point, side, facts);
        let far = near.subs(SMALL, &Expr::sym(SMALL).recip());
        let is_unbounded = match Puiseux::leading(&near, SMALL, &facts)? {
            Some((power, lead)) => {
                let (weight, shape) = lead.split_factors(SMALL);
                let is_log = shape == Expr::sym(SMALL).log() && !power.is_positive();
                (is_log || shape.is_one() && power.is_negative()) && facts.is_nonzero(&weight)
            }
            None => growth_reached(&far, SMALL, &facts)?.is_some_and(|x| x.rises(&facts)),
        };
        if is_unbounded {
            let from = if side > 0 { " on the right" } else { " on the left" };
            let from = if point.has_infinity() { "" } else { from };
            return missing(text!("it grows without bound{}", from));
        }
    }
    match [-1, 1].map(|side| limit_from(x, v, point, side, facts)) {
        [Ok(Some(left)), Ok(Some(right))] if facts.is_nonzero(&(&left - &right)) => {
            missing(text!("it tends to {} from the left, and to {} from the right", left, right))
        }
        _ => Ok(()),
    }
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
