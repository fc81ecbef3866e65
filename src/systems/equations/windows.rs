//! Integrals and sums over a window that moves with the time: convolutions with a gated kernel.

use crate::error::Result;
use crate::expr::{Expr, Signs, Symbol};
use crate::problem::Context;
use crate::transform::{laplace, z};

/// For the arguments of an integral or a sum, times `outside`: each term as the transform of its
/// kernel, and its function at the present time. `None` if a kernel varies with the time.
pub(super) fn convolutions(
    args: &[Expr],
    outside: &Expr,
    cx: &Context,
) -> Result<Option<Vec<[Expr; 2]>>> {
    let [body, index, lower, upper] = args else { return Ok(None) };
    let (t, lag) = (cx.t(), Symbol::of("_index"));
    let rename = |x: &Expr| x.subs(index.main_variable(), &lag.into());
    let each = (rename(body) * outside).expand_where(&Expr::has_unknown)?;
    let convolution = |term: &Expr| {
        let (core, weight) = term.partition_factors(Expr::has_unknown);
        let (name, order, at) = some!(core.as_unknown());
        let (slope, offset) = some!(at.as_line(lag));
        let slope = some!(slope.as_int().filter(|slope| slope.abs() == 1));
        // The lag is the present less the argument.
        let lag_at = |end: &Expr| match end.has_infinity() {
            true => Ok(-slope * end),
            false => (&t - slope * end - &offset).expand(),
        };
        let [first, last] = if slope > 0 { [upper, lower] } else { [lower, upper] }.map(lag_at);
        let (first, last) = (first?, last?);
        let moved = weight.subs(lag, &(slope * (&t - Expr::sym(lag) - &offset)));
        let kernel = moved
            .transform(&mut |x| if x.is_sum() && x.has(cx.time) { x.expand() } else { Ok(x) })?;
        if [&kernel, &first, &last].iter().any(|x| x.has(cx.time)) {
            return Ok(None);
        }
        let gate = |edge: Expr| match edge.infinite_sign() {
            Some(sign) => i64::from(sign < 0).into(),
            None => (&t - edge).step(),
        };
        let end = if last.has_infinity() { last } else { last + cx.plane().pick(0, 1) };
        if cx.problem.discrete && !end.has_infinity() && !first.has_infinity() {
            cx.require(&(&end - &first), Signs::POSITIVE);
        }
        let kernel = kernel.subs(lag, &t) * (gate(first) - gate(end));
        let forward = if cx.problem.discrete { z::forward } else { laplace::forward };
        let (gain, region) = forward(&kernel, true, &cx.quiet())?;
        Ok(region.upper().is_none().then(|| [gain, Expr::apply(name, order, t.clone())]))
    };
    each.terms().iter().map(convolution).collect()
}
