//! The table. A row is written for the kernel `exp(-j*w*t)`, and serves every convention, both
//! directions, its dual and its mirror image.

use super::Search;
use crate::error::Result;
use crate::expr::{Expr, Facts, Func, Signs, Symbol};
use crate::transform::Step;
use crate::transform::fourier::form::{as_sincs, neat, plain_arguments};
use crate::transform::fourier::kernel::turn;
use crate::transform::table::{Side, Table};

pub(crate) static FOURIER: Table = Table::new(
    [Symbol::T, Symbol::W],
    &[
        include_str!("../../../../rules/fourier-elementary.rules"),
        include_str!("../../../../rules/fourier-special.rules"),
    ],
);

impl Search<'_> {
    /// A pair whose conditions are known to hold.
    pub(super) fn pair(&self, x: &Expr) -> Result<Option<Expr>> {
        self.look_up(x, false)
    }

    /// A pair whose conditions become those of the answer.
    pub(super) fn conditional_pair(&self, x: &Expr) -> Result<Option<Expr>> {
        self.look_up(x, true)
    }

    fn look_up(&self, x: &Expr, conditional: bool) -> Result<Option<Expr>> {
        let (kernel, cx, t) = (self.kernel, &self.kernel.cx, self.kernel.source());
        if x.is_sum() || x.has_unknown() {
            return Ok(None);
        }
        let upright = as_sincs(x, t);
        let upright = if upright.funcs() == Func::Sinc.bit() { upright } else { x.clone() };
        let mirrored = plain_arguments(&upright.subs(t, &-cx.t()), t, &cx.facts)?;
        let images = [(upright.clone(), 1), (mirrored.clone(), -1)];
        let count = if mirrored == upright || mirrored == -upright { 1 } else { 2 };
        let own = if kernel.is_inverse() { Side::Transform } else { Side::Signal };
        for (image, direction) in &images[..count] {
            for side in [own, own.other()] {
                let hits = FOURIER.lookup(side, image, t, &cx.facts)?;
                let Some((pair, found)) =
                    hits.iter().find(|(_, found)| conditional || found.open.is_empty())
                else {
                    continue;
                };
                let (factor, sign) =
                    if side == Side::Signal { (Expr::one(), 1) } else { (turn(), -1) };
                let at = kernel.omega() * (sign * direction);
                let other =
                    found.fill(pair.side(side.other()), FOURIER.variable(side.other()), &at);
                let result = settled(&(other * factor * &found.scale * &kernel.scale), &cx.facts);
                if result.is_invalid() {
                    continue;
                }
                found.open.iter().for_each(|(quantity, signs)| cx.require(quantity, *signs));
                let result =
                    neat(&plain_arguments(&result, kernel.target(), &cx.facts)?, &cx.facts);
                let opening = if side == own {
                    "Use the pair of the"
                } else {
                    "Use duality and the pair of the"
                };
                let mirror = if *direction == 1 { "" } else { ", mirrored" };
                cx.step(|| {
                    Step::new(format!("{opening} {}{mirror}", pair.name))
                        .equal([kernel.of(x), result.clone()])
                });
                return Ok(Some(result));
            }
        }
        Ok(None)
    }
}

/// Without `abs` and `sgn` of parameters whose signs are known.
pub(crate) fn settled(x: &Expr, facts: &Facts) -> Expr {
    x.replace(&mut |part| {
        let (func @ (Func::Abs | Func::Sgn), [inner]) = part.as_call()? else { return None };
        let sign = match facts.only_parameters(inner).then(|| facts.signs(inner))? {
            Signs::POSITIVE => 1,
            Signs::NEGATIVE => -1,
            _ => return None,
        };
        Some(if func == Func::Abs { sign * inner } else { sign.into() })
    })
}
