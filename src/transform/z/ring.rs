//! Rings of convergence, and where the poles lie against them.

use crate::error::{Error, Result};
use crate::expr::{Expr, Facts, Func, Signs};
use crate::problem::{Context, Region};
use crate::text::Setting;
use crate::transform::laplace::strip;

/// The absolute value of a pole, without `abs` where the facts allow that.
pub(crate) fn modulus(x: &Expr, facts: &Facts) -> Result<Expr> {
    let of_factor = |factor: &Expr| -> Result<Expr> {
        if let Some(argument) = factor.arg_of(Func::Exp) {
            return Ok(facts.real_part(argument)?.exp());
        }
        if facts.is_nonnegative(factor) {
            return Ok(factor.clone());
        }
        if facts.is_negative(factor) {
            return Ok(factor.negated());
        }
        let (re, im) = facts.complex_parts(factor)?;
        if im.is_zero() || re.has_func(Func::Re) {
            return Ok(factor.abs());
        }
        facts.sqrt(&facts.shorten(&(re.powi(2) + im.powi(2)))?)
    };
    Ok(facts.tidy(&Expr::product(x.factors().iter().map(of_factor).collect::<Result<Vec<_>>>()?)))
}

/// The ring that the problem gives for an inverse; one with no lower bound starts at 0.
pub(super) fn given(cx: &Context) -> Result<Option<Region>> {
    let hint = text!(
        "give the radii of the ring, as in {} or {}",
        Setting::Region.with("1/2..2"),
        Setting::Region.with("0..1/2")
    );
    let Some(region) = strip::given(cx).map_err(|error| error.help(hint.clone()))? else {
        return Ok(None);
    };
    let lower = region.lower().cloned().unwrap_or_default();
    if cx.facts.is_negative(&lower)
        || region.upper().is_some_and(|x| cx.facts.is(x, Signs::NONPOSITIVE))
    {
        return Err(
            Error::input("the bounds of the region are radii, which are not negative").help(hint)
        );
    }
    Ok(Some(Region::new(Some(lower), region.upper.clone())))
}

/// The ring outside all of `inner` and inside all of `outer`; it fails if there is none.
pub(super) fn between(inner: Vec<Expr>, outer: Vec<Expr>, cx: &Context) -> Result<Region> {
    let region =
        Region::new(cx.facts.extreme(Func::Max, inner), cx.facts.extreme(Func::Min, outer));
    if let (Some(lower), Some(upper)) = (region.lower(), region.upper()) {
        let z = cx.frequency;
        if cx.facts.is_nonnegative(&(lower - upper)) {
            return Err(Error::diverges(text!(
                "the transform does not exist: the right side needs |{}| > {} and the left side |{}| < {}",
                z,
                lower,
                z,
                upper
            )));
        }
        let reciprocal = (lower * upper).is_one();
        cx.require(
            &if reciprocal { lower_than_one(lower) } else { upper - lower },
            Signs::POSITIVE,
        );
    }
    Ok(region)
}

/// A quantity that is positive just where the radius is less than 1.
fn lower_than_one(radius: &Expr) -> Expr {
    match radius.exponent().as_int() {
        Some(-1) => radius.base() - 1,
        _ => 1 - radius,
    }
}
