//! The table, and the theorems around it, for sequences that are no sums of modes and for
//! transforms that are not rational.

mod at_infinity;
mod forward;
mod growth;
mod inverse;
mod operators;
mod periodic;
mod pieces;
mod shifts;

pub(super) use forward::{Search, Transform};
pub(super) use inverse::{inverse, of_special_rational};
pub(super) use periodic::repeats;

use crate::error::Result;
use crate::expr::{Expr, Func, Kind, Symbol};
use crate::problem::Context;
use crate::rewrite::Match;
use crate::transform::table::{Pair, Side, Table};

/// The pairs of the z-transform.
pub(crate) static TABLE: Table = Table::new(
    [Symbol::N, Symbol::Z],
    &[
        include_str!("../../../../rules/z-elementary.rules"),
        include_str!("../../../../rules/z-series.rules"),
        include_str!("../../../../rules/z-two-sided.rules"),
    ],
);

/// Whether the sequence of a pair runs over all `n`, rather than from 0 on.
pub(super) fn is_two_sided(pair: &Pair) -> bool {
    pair.family == "Two-sided sequences"
}

/// Whether the two-sided transform of the product `x` is taken whole, rather than half by half.
pub(super) fn runs_over_all(x: &Expr, n: Symbol) -> bool {
    let is_endless = |part: &Expr| match part.as_call() {
        Some((Func::BesselJ | Func::BesselI, [order, _])) => order.has(n),
        Some((func, _)) => func == Func::Sum && part.has(n),
        None => matches!(part.kind(), Kind::Apply(..)) && part.has(n),
    };
    x.find(&is_endless).is_some()
        && !x.factors().iter().any(|x| x.arg_of(Func::Kronecker).is_some())
}

/// A row of the table that a formula is a multiple of one side of.
struct Hit {
    name: &'static str,
    /// The other side, with the same multiple.
    other: Expr,
    radius: Expr,
    found: Match,
}

fn hits(side: Side, x: &Expr, two_sided: bool, cx: &Context) -> Result<Vec<Hit>> {
    let (own, other) =
        if side == Side::Signal { (cx.time, cx.s()) } else { (cx.frequency, cx.t()) };
    let rows = TABLE.lookup(side, x, own, &cx.facts)?.into_iter();
    let hit = |(pair, found): (&Pair, Match)| {
        let fill = |x: &Expr| found.fill(x, TABLE.variable(side.other()), &other);
        let radius = pair.region.as_ref().and_then(|region| region.lower()).map(fill);
        let radius = radius.map(|radius| {
            radius.replace(&mut |x| super::modulus(x.arg_of(Func::Abs)?, &cx.facts).ok())
        });
        let other = &found.scale * fill(pair.side(side.other()));
        Hit { name: pair.name, other, radius: radius.unwrap_or_default(), found }
    };
    Ok(rows
        .filter(|(pair, _)| is_two_sided(pair) == two_sided)
        .map(hit)
        .filter(|hit| !hit.other.is_invalid())
        .collect())
}

impl Hit {
    fn require_conditions(&self, cx: &Context) {
        self.found.open.iter().for_each(|(quantity, signs)| cx.require(quantity, *signs));
    }
}

/// The name of the transform of an unknown sequence, or the reverse: `X` for `x`, `x` for `X`.
fn counterpart(name: Symbol, capital: bool) -> Option<Symbol> {
    let (first, rest) = name.name().split_at_checked(1)?;
    let changed = if capital { first.to_uppercase() } else { first.to_lowercase() };
    Symbol::new(&format!("{changed}{rest}")).filter(|other| *other != name)
}
