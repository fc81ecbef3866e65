//! Branch cuts that cancel, so that the transform of a pulse is right in the whole plane.
//!
//! `expint(1, x) + log(x)` is entire. A logarithm of a quadratic, or an arctangent, has its cut
//! between two branch points instead, and is taken apart into the logarithms of its lines.

use crate::error::Result;
use crate::expr::{Expr, Func, Signs};
use crate::problem::{Context, Region};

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

/// `x` in a form that also holds in the part of `region` that lies left of 0, where the cuts of its
/// terms have to lie on one line to cancel.
pub(super) fn right_on_the_left(x: &Expr, region: &Region, cx: &Context) -> Result<Expr> {
    let s = cx.frequency;
    x.transform(&mut |part| {
        let (scale, shape) = part.base().split_factors(s);
        let is_root = !part.exponent().is_whole() && shape == cx.s().recip();
        Ok(match part.args_of(Func::Expint) {
            // On the negative axis, the root of 1/s is not the reciprocal of the root of s.
            _ if is_root && cx.facts.possible_signs(&scale) == Signs::POSITIVE => {
                scale.pow(&part.exponent()) * cx.s().pow(&-part.exponent())
            }
            Some([order, z]) if order.is_one() && z.has(s) => {
                let Some((slope, offset)) = z.as_line(s) else { return Ok(part) };
                let (line, tip) = (
                    cx.s() + (&offset / &slope).expand()?,
                    cx.facts.real_part(&(-offset / &slope))?,
                );
                let is_outside =
                    region.lower().is_some_and(|x| cx.facts.is_nonnegative(&(x - tip)));
                let turns = slope.has_j() && !is_outside;
                if turns { &part + z.log() - slope.log() - line.log() } else { part }
            }
            _ => part,
        })
    })
}

/// The logarithm of a rational function that is positive far to the right.
fn logarithms(x: &Expr, cx: &Context) -> Result<Option<Expr>> {
    let ((scale, powers), mut logs) = (x.monic_factors(cx.frequency)?, Vec::new());
    for (base, power) in powers {
        let roots = match base.as_polynomial(cx.frequency)?.as_deref() {
            Some([b, _]) => vec![-b],
            Some([c, b, _]) => {
                let spread = Expr::j() * cx.facts.sqrt(&(4 * c - b.powi(2)))?;
                vec![(&spread - b) / 2, (-&spread - b) / 2]
            }
            _ => return Ok(None),
        };
        for root in roots {
            logs.push(&power * (cx.s() - root.expand()?).log());
        }
    }
    let scale = cx.facts.shorten(&scale)?;
    Ok(cx.facts.is_positive(&scale).then(|| Expr::sum(logs) + scale.log()))
}
