//! The response of a filter whose taps, or those of a factor, are even or odd about their centre:
//! a real amplitude times a phase that is a line.

use super::formulas::Formulas;
use crate::error::Result;
use crate::expr::{Expr, Func, Symbol};
use crate::problem::{Context, Detail, Step};
use crate::systems::transfer::Transfer;
use crate::transform::discrete::forms::{LinearPhase, multiplied_out, upright};

/// The formulas, and the further findings if the whole phase is linear.
pub(super) fn of(h: &Expr, w: Symbol, cx: &Context) -> Result<Option<(Formulas, Vec<Detail>)>> {
    let (z, v, facts) = (cx.frequency, Expr::sym(w), &cx.facts);
    some!((cx.problem.discrete && !h.has_j()).then_some(()));
    let mut split = LinearPhase::split(h, z, &v)?;
    let mut h = h.clone();
    if !split.1.is_one()
        && let Some(flat) = cx.optional(|| multiplied_out(&h).map(Some))?
    {
        let whole = LinearPhase::split(&flat, z, &v)?;
        (split, h) = if whole.1.is_one() { (whole, flat) } else { (split, h) };
    }
    let (LinearPhase { amplitude, quarters, slope }, others) = split;
    some!((amplitude.has(w) && facts.is_real(&amplitude)).then_some(()));
    // The sign is chosen so that the amplitude starts positive.
    let early = amplitude.subs(w, &Expr::ratio(1, 1 << 20));
    let turned = early.approximate_real().map_or(amplitude.looks_negative(), |x| x < 0.0);
    let (amplitude, quarters) =
        if turned { (-amplitude, 2 - 3 * quarters) } else { (amplitude, quarters) };
    let amplitude = upright(&amplitude);
    let line = &slope * &v + Expr::pi() * Expr::ratio(quarters, 2);
    let mut formulas = match others.is_one() {
        true => Formulas::of_unit_gain(),
        false => Formulas::by_factors(&some!(Transfer::of(&others, cx)), w, &cx.quiet())?,
    };
    let (scale, shape) = amplitude.split_factors(w);
    let size = facts.modulus(&scale)? * facts.modulus(&shape)?.or_shorter(shape.abs());
    let jumps = if facts.is_nonnegative(&amplitude) {
        Expr::zero()
    } else {
        Func::Arg.of(if facts.is_positive(&scale) { &shape } else { &amplitude })
    };
    formulas.multiply([upright(&size), &line + jumps, slope.negated()]);
    cx.step(|| {
        let own = (h / &others).subs(z, &cx.plane().on_axis(&v));
        Step::new("Take out the delay of the centre, and pair the mirrored taps")
            .equal([own, &amplitude * (Expr::j() * &line).exp()])
    });
    let details = [
        Detail::new("linear_phase", "Linear phase (rad)", line),
        Detail::new("signed_amplitude", "Amplitude, with its sign", amplitude),
    ];
    Ok(Some((formulas, details.into_iter().filter(|_| others.is_one()).collect())))
}
