//! The two-sided inverse: poles left of the strip give the signal after 0, those right of it
//! before.

use crate::error::Result;
use crate::expr::Expr;
use crate::problem::{Context, Region};
use crate::rational::{Plane, PoleSide, Poles, PrincipalPart};
use crate::signal::Oscillation;

/// The signal of some poles at the time `t`. Those inside the strip count as left of it, and
/// their signals go to `inside` as well.
pub(super) fn two_sided(
    poles: &Poles,
    t: &Expr,
    region: &Region,
    inside: &mut Vec<Expr>,
    cx: &Context,
) -> Result<Expr> {
    let side_of = |pole: &Expr| Plane::S.side(pole, region, cx);
    let causal = |parts: &[PrincipalPart], t: &Expr| PrincipalPart::causal(parts, t, &cx.facts);
    let (mut after, mut before) = (Vec::new(), Vec::new());
    for pair in &poles.explicit {
        let straddles = match (&pair.place.offset, &pair.place.roots()[..]) {
            (Oscillation::Hyperbolic(_), [first, second]) => side_of(first)? != side_of(second)?,
            _ => false,
        };
        for part in if straddles { pair.separated(&cx.facts)? } else { vec![pair.clone()] } {
            let side = side_of(&part.place.roots()[0])?;
            if side == PoleSide::Inside {
                inside.push(causal(std::slice::from_ref(&part), t)?);
            }
            if side == PoleSide::Above { &mut before } else { &mut after }.push(part);
        }
    }
    let (on, off) = (t.step(), t.negated().step());
    let (right, left) = (causal(&after, t)?, causal(&before, t)?.negated());
    let mirrored = !right.is_zero()
        && right.size() < 200
        && cx.facts.are_equal(&causal(&after, &t.negated())?, &left)?;
    let mut signal =
        if mirrored { vec![causal(&after, &t.abs())?] } else { vec![right * &on, left * &off] };
    for part in &poles.summed {
        let division = part.division(region, Plane::S, cx)?;
        signal.push(part.two_sided(part.mode(t), &division, Plane::S, [on.clone(), -&off]));
    }
    Ok(Expr::sum(signal))
}
