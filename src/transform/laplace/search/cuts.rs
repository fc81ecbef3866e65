//! Branch cuts that cancel, so that the transform of a pulse is right in the whole plane.
//!
//! `expint(1, x) + log(x)` is entire. A logarithm of a quadratic, or an arctangent, has its cut
//! between two branch points instead, and is taken apart into the logarithms of its lines.

use crate::error::Result;
use crate::expr::{Expr, Func};
use crate::problem::Context;

/// `x` with the cut of each logarithm and arctangent running left from its branch point.
pub(super) fn running_left(x: &Expr, cx: &Context) -> Result<Expr> {
    x.transform(&mut |part| {
        let opened = match part.as_call().filter(|_| part.has(cx.frequency)) {
            Some((Func::Log, [argument])) => logarithms(argument, cx)?,
            Some((Func::Atan, [argument])) => {
                let turn = Expr::j() * argument;
                logarithms(&((1 + &turn) / (1 - turn)), cx)?.map(|log| log / (2 * Expr::j()))
            }
            _ => None,
        };
        Ok(opened.unwrap_or(part))
    })
}

/// The logarithm of a rational function that is positive far to the right.
fn logarithms(x: &Expr, cx: &Context) -> Result<Option<Expr>> {
    let (mut scale, varying) = x.factored()?.split_factors(cx.frequency);
    let mut logs = Vec::new();
    for factor in varying.factors() {
        let (lead, roots) = match factor.base().as_polynomial(cx.frequency)?.as_deref() {
            Some([b, a]) => (a.clone(), vec![-b / a]),
            Some([c, b, a]) => {
                let spread = Expr::j() * cx.facts.sqrt(&(4 * a * c - b.powi(2)))?;
                (a.clone(), vec![(&spread - b) / (2 * a), (-&spread - b) / (2 * a)])
            }
            _ => return Ok(None),
        };
        scale = scale * lead.pow(&factor.exponent());
        for root in roots {
            logs.push(factor.exponent() * (cx.s() - root.expand()?).log());
        }
    }
    let scale = cx.facts.shorten(&scale)?;
    Ok(cx.facts.is_positive(&scale).then(|| Expr::sum(logs) + scale.log()))
}
