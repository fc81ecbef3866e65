//! temp
use crate::error::Result;
use crate::expr::{Expr, Func};
use crate::transform::Context;
pub(super) fn one_period(x: &Expr, _cx: &Context) -> Result<Option<(Expr, Expr)>> {
    Ok(x.args_of(Func::Periodic).map(|args| (args[1].clone(), args[0].clone())))
}
