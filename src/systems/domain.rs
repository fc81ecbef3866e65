//! The two pairs of variables, `t` with `s` and `n` with `z`, behind one set of calls.

use crate::error::Result;
use crate::expr::Expr;
use crate::problem::Context;
use crate::rational::Plane;
use crate::signal::as_sequence;
use crate::transform::{laplace, z};

/// `x` as the signal that it is in this problem: in a sampled one, as a sequence.
pub(crate) fn as_signal(x: &Expr, cx: &Context) -> Result<Expr> {
    if cx.plane() == Plane::Z { as_sequence(x, cx.time) } else { Ok(x.clone()) }
}

/// The transform of a signal that starts at 0.
pub(crate) fn forward(x: &Expr, cx: &Context) -> Result<Expr> {
    let forward = if cx.plane() == Plane::Z { z::forward } else { laplace::forward };
    Ok(if x.is_zero() { Expr::zero() } else { forward(x, false, cx)?.0 })
}

/// The signal, from 0 on, that has this transform.
pub(crate) fn inverse(x: &Expr, cx: &Context) -> Result<Expr> {
    let inverse = if cx.plane() == Plane::Z { z::inverse } else { laplace::inverse };
    if x.is_zero() { Ok(Expr::zero()) } else { inverse(x, None, cx) }
}
