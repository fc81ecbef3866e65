//! The table, and the theorems around it, for sequences that are no sums of modes and for
//! transforms that are not rational.

mod at_infinity;
mod forward;
mod image;
mod inverse;
mod operators;
mod periodic;
mod pieces;
mod shifts;

pub(super) use forward::ZForward;
pub(super) use image::ZImage;
pub(super) use inverse::{inverse, of_special_rational};
pub(super) use periodic::repeats;

use crate::error::Result;
use crate::expr::{Expr, Func, Symbol};
use crate::problem::Context;
use crate::transform::table::{AS_WRITTEN, Hit, PairKind, Side, Z};

/// Whether the two-sided transform of the product `x` is taken whole, rather than half by half.
pub(super) fn runs_over_all(x: &Expr, n: Symbol) -> bool {
    let is_endless = |part: &Expr| match part.as_call() {
        Some((Func::BesselJ | Func::BesselI, [order, _])) => order.has(n),
        _ => part.is_call(&[Func::Sum]) && part.has(n),
    };
    (x.any(&is_endless) || x.has_function_of(n)) && x.factor_call(Func::Kronecker).is_none()
}

/// The rows that `x` is a multiple of one side of: each with the same multiple of its other side,
/// and its radius.
fn hits(
    side: Side,
    x: &Expr,
    two_sided: bool,
    cx: &Context,
) -> Result<Vec<(Hit<'static>, Expr, Expr)>> {
    let (own, other) =
        if side == Side::Signal { (cx.time, cx.s()) } else { (cx.frequency, cx.t()) };
    let kind = if two_sided { PairKind::TwoSided } else { PairKind::Special };
    let filled = |hit: Hit<'static>| {
        let fill = |x: &Expr| hit.found.fill(x, Z.variable(side.other()), &other);
        let radius =
            hit.pair.region.as_ref().and_then(|region| region.lower()).map_or(Expr::zero(), fill);
        let radius = radius.replace(&mut |x| cx.facts.modulus(x.arg_of(Func::Abs)?).ok());
        let other = &hit.found.scale * fill(hit.pair.side(side.other()));
        (!other.is_invalid()).then_some((hit, other, radius))
    };
    let hits = Z.lookup(side, &[kind], &AS_WRITTEN, x, own, &cx.facts)?;
    Ok(hits.into_iter().filter_map(filled).collect())
}
