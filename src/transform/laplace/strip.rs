//! The two-sided inverse: poles left of the strip give the signal after 0, those right of it
//! before.

use super::inverse::causal;
use crate::error::{Error, Result};
use crate::expr::{Expr, Func, Signs, roots_of};
use crate::problem::{Context, Region};
use crate::rational::{PrincipalPart, RootSumPart};
use crate::signal::{ExpPoly, Oscillation};
use crate::text::Setting;

/// The region that the problem gives for an inverse.
pub(crate) fn given<'a>(cx: &Context<'a>) -> Result<Option<&'a Region>> {
    let Some(region) = &cx.problem.region else {
        let missing = Error::input("a two-sided inverse depends on the region of convergence")
            .help(text!("give it as in {}", Setting::Region.with("-3..2")));
        return if cx.problem.two_sided { Err(missing) } else { Ok(None) };
    };
    if let (Some(lower), Some(upper)) = (region.lower(), region.upper())
        && cx.facts.is_nonnegative(&(lower - upper))
    {
        return Err(Error::input(text!("the region {}..{} is empty", lower, upper))
            .help("give the lower bound first"));
    }
    Ok(Some(region))
}

/// Where a pole lies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    /// At or below the lower bound.
    Below,
    Inside,
    Above,
}

/// Where a pole whose real part, or modulus, is `measure` lies. A symbolic one is taken to lie
/// outside the region, on a condition.
pub(crate) fn side(measure: &Expr, region: &Region, cx: &Context) -> Result<Side> {
    let facts = &cx.facts;
    let below = region.lower().map(|lower| lower - measure).filter(|gap| !facts.is_negative(gap));
    let above = region.upper().map(|upper| measure - upper).filter(|gap| !facts.is_negative(gap));
    let (side, gap) = match (below, above) {
        (None, None) => return Ok(Side::Inside),
        (Some(below), Some(above))
            if facts.is_nonnegative(&above) || !facts.at_least(&below, &Expr::zero())? =>
        {
            (Side::Above, above)
        }
        (Some(below), _) => (Side::Below, below),
        (None, Some(above)) => (Side::Above, above),
    };
    cx.require(&gap, Signs::NONNEGATIVE);
    Ok(side)
}

/// The signal of some poles at the time `t`. Those inside the strip count as left of it, and
/// their signals go to `inside` as well.
pub(super) fn two_sided(
    parts: &[PrincipalPart],
    root_parts: &[RootSumPart],
    t: &Expr,
    region: &Region,
    inside: &mut Vec<(Expr, Expr)>,
    cx: &Context,
) -> Result<Expr> {
    let side_of = |pole: &Expr| side(&cx.facts.real_part(pole)?, region, cx);
    let (mut after, mut before) = (Vec::new(), Vec::new());
    for pair in parts {
        let straddles = match (&pair.place.offset, &pair.place.roots()[..]) {
            (Oscillation::Hyperbolic(_), [first, second]) => side_of(first)? != side_of(second)?,
            _ => false,
        };
        for part in if straddles { pair.separated(&cx.facts)? } else { vec![pair.clone()] } {
            let pole = part.place.roots().swap_remove(0);
            let side = side_of(&pole)?;
            if side == Side::Inside {
                inside.push((pole, causal(std::slice::from_ref(&part), &[], t, cx)?));
            }
            if side == Side::Above { &mut before } else { &mut after }.push(part);
        }
    }
    let (on, off) = (t.step(), t.negated().step());
    let (right, left) = (causal(&after, &[], t, cx)?, causal(&before, &[], t, cx)?.negated());
    let mirrored = !right.is_zero()
        && right.size() < 200
        && cx.facts.are_equal(&causal(&after, &[], &t.negated(), cx)?, &left)?;
    let mut signal = if mirrored {
        vec![causal(&after, &[], &t.abs(), cx)?]
    } else {
        vec![right * &on, left * &off]
    };
    for part in root_parts {
        let mode = part.mode(t);
        signal.push(match division(part, region, false, cx)? {
            Division::All(Side::Above) => -part.sum(mode) * &off,
            Division::All(_) => part.sum(mode) * &on,
            Division::At(line) => {
                let is_left = Func::Less.of2(&Func::Re.of(&part.root.into()), &line);
                part.sum(mode * Expr::call(Func::Piecewise, vec![on.clone(), is_left, -&off]))
            }
        });
    }
    Ok(Expr::sum(signal))
}

/// How a region parts the roots of a polynomial.
pub(crate) enum Division {
    All(Side),
    /// At this real part, or modulus.
    At(Expr),
}

/// How the strip parts the roots; for a `ring`, by their moduli in place of their real parts.
pub(crate) fn division(
    part: &RootSumPart,
    region: &Region,
    ring: bool,
    cx: &Context,
) -> Result<Division> {
    let division = match (region.lower().filter(|lower| !(ring && lower.is_zero())), region.upper())
    {
        (Some(lower), Some(upper)) => Division::At((lower + upper) / 2),
        (_, None) => Division::All(Side::Below),
        (None, _) => Division::All(Side::Above),
    };
    let coefficients = part.polynomial.as_polynomial(part.root)?.unwrap_or_default();
    if !coefficients.iter().chain(region.bounds()).all(Expr::is_constant) {
        cx.note(text!("the answer holds if no root of {} lies inside the region", part.polynomial));
        return Ok(division);
    }
    let mut sides = Vec::new();
    for root in roots_of(&coefficients, 30)? {
        let (centre, shown) = match ring {
            true => (
                Expr::from(root.re_exact().pow(2) + root.im_exact().pow(2)).sqrt(),
                root.re().hypot(root.im()),
            ),
            false => (root.re_exact().into(), root.re()),
        };
        // A root on the edge of the region is on its side of it.
        let radius = Expr::from(root.radius_exact());
        let ends =
            [side(&(&centre - &radius), region, cx)?, side(&(&centre + &radius), region, cx)?];
        let outside = ends.into_iter().find(|&side| side != Side::Inside);
        sides.push(outside.ok_or_else(|| pole_inside(&format!("{shown:.6}"), ring))?);
    }
    Ok(match sides.first() {
        Some(&first) if sides.iter().all(|&side| side == first) => Division::All(first),
        _ => division,
    })
}

/// Poles inside the strip have to cancel between the delays, as those of a pulse do.
pub(super) fn refuse_poles_inside(inside: &[(Expr, Expr)], cx: &Context) -> Result<()> {
    let Some((pole, _)) = inside.first() else { return Ok(()) };
    let total = ExpPoly::of(
        &Expr::sum(inside.iter().map(|(_, signal)| signal.clone())),
        cx.time,
        &cx.facts,
    )?;
    match total.map(|exp_poly| exp_poly.pruned(&cx.facts)).transpose()? {
        Some(exp_poly) if exp_poly.is_empty() => Ok(()),
        left => {
            let stubborn = left
                .as_ref()
                .and_then(|exp_poly| exp_poly.modes().next())
                .map_or(pole, |(rate, ..)| rate);
            Err(pole_inside(&cx.facts.real_part(stubborn)?, false))
        }
    }
}

pub(crate) fn pole_inside(place: &dyn crate::text::Argument, ring: bool) -> Error {
    let measure = if ring { "modulus" } else { "real part" };
    Error::input(text!("a pole with the {} {} lies inside the region", measure, place))
        .help("a region of convergence ends at the poles")
}
