//! The words that records are written with.

pub(super) use super::Func::{self, *};
pub(super) use super::record::{self, End::*, NearZero::*, Real::*, Singular::*, *};
pub(super) use crate::expr::build::values::{self, undefined};
pub(super) use crate::expr::{Expr, Signs};
pub(super) use crate::numeric::{Ball, Midpoint};

pub(super) const ANY: Signs = Signs::ANY;
pub(super) const REAL: Signs = Signs::REAL;
pub(super) const POSITIVE: Signs = Signs::POSITIVE;
pub(super) const NONNEGATIVE: Signs = Signs::NONNEGATIVE;

/// The exact value at one point.
pub(super) fn at(x: &Expr, point: i64, value: i64) -> Option<Expr> {
    (x.as_int()? == point).then(|| value.into())
}

pub(super) fn undefined_at(x: &Expr, point: i64, func: Func) -> Option<Expr> {
    (x.as_int()? == point).then(|| undefined(func))
}

pub(super) fn both(end: End) -> [End; 2] {
    [end.clone(), end]
}

pub(super) fn int(value: i64) -> Expr {
    value.into()
}
