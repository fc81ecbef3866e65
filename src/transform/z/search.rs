//! The sequences that are no sums of modes, and the transforms that are not rational.

use crate::error::{Error, Result};
use crate::expr::Expr;
use crate::transform::{Context, Region};

pub(super) fn tail(x: &Expr, _: &Expr, _: bool, _: &Context) -> Result<(Expr, Option<Expr>)> {
    Err(Error::unknown(format!("no closed form was found for the z-transform of `{x}`")))
}

pub(super) fn head(x: &Expr, end: &Expr, cx: &Context) -> Result<(Expr, Option<Expr>)> {
    tail(x, end, true, cx)
}

pub(super) fn inverse(x: &Expr, _: Option<&Region>, _: &Context) -> Result<Expr> {
    Err(Error::unknown(format!("no closed form was found for the inverse z-transform of `{x}`")))
}
