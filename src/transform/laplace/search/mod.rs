//! The table and the theorems, for what lies outside the normal form.

use crate::error::{Error, Result};
use crate::expr::Expr;
use crate::transform::{Context, Region};

pub(super) fn forward(x: &Expr, _two_sided: bool, _cx: &Context) -> Result<(Expr, Region)> {
    Err(Error::unknown(format!("no closed form was found for the transform of `{x}`")))
}

pub(super) fn inverse(x: &Expr, _region: Option<&Region>, _cx: &Context) -> Result<Expr> {
    Err(Error::unknown(format!("no closed form was found for the inverse transform of `{x}`")))
}
