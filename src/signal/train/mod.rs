//! Trains of pulses: the normal form of whatever repeats.
//!
//! On the period number n a signal is a sum of `n^power*ratio^n` times fixed pulses. That covers
//! periodic and damped waves, staircases, and sums of delayed copies.

mod floors;
mod sums;

use std::collections::BTreeMap;

pub(crate) use floors::{angle_of, repeats};
pub(crate) use sums::IndexedSum;

use super::{PiecewiseSignal, Support, geometric_factor};
use crate::error::Result;
use crate::expr::{Expr, Func, Signs, Symbol, sums_by_key};
use crate::limits;
use crate::number::Rat;
use crate::problem::Context;
use floors::{Floors, whole_part};

/// The most pulses that may straddle t = 0.
const STRADDLING: i64 = 64;

/// The pulse that goes with `n^power*ratio^n`, by `(ratio, power)`.
type Pulses = BTreeMap<(Expr, u32), Expr>;

/// `head`, and each of the pulses delayed by n = 0, 1, 2, ... periods.
pub(crate) struct Train {
    pub(crate) head: Expr,
    pub(crate) period: Expr,
    pub(crate) pulses: Pulses,
}

impl Train {
    /// One pulse that is repeated as it is.
    pub(crate) fn of_pulse(pulse: Expr, period: Expr) -> Train {
        Train { head: Expr::zero(), period, pulses: [((Expr::one(), 0), pulse)].into() }
    }

    /// For a formula whose parts repeat. Its pulses hold from 0 to the period, and are not cut off
    /// there. Over the whole line, that period is one of its sinusoids too.
    pub(crate) fn of_formula(x: &Expr, support: Support, cx: &Context) -> Result<Option<Train>> {
        let (t, range) =
            (cx.time, if support == Support::Causal { Signs::POSITIVE } else { Signs::REAL });
        if !repeats(x, t) || x.has_any(&[Func::Sum, Func::Comb, Func::Conv, Func::Integral]) {
            return Ok(None);
        }
        let floors = Floors { cx, facts: cx.facts.with_variable(t, range) };
        let (x, mut rates) = (some!(floors.in_floors(x)), Vec::new());
        x.visit(&mut |part| match part.as_call().filter(|_| part.has(t)) {
            Some((Func::Floor, [z])) => rates.push(z.as_line(t).map(|(slope, _)| slope)),
            Some((Func::Periodic, [_, period, _])) => rates.push(Some(period.recip())),
            Some((Func::Sin | Func::Cos, [z])) if support == Support::Whole => {
                rates.extend(z.as_line(t).map(|(slope, _)| Some(slope / Expr::pi())));
            }
            _ => {}
        });
        let rates = rates.into_iter().collect::<Option<Vec<_>>>();
        let rate = rates.and_then(|all| common_measure(all.first()?, all.iter()));
        let period = some!(rate.map(|rate| rate.recip()));
        let period = period.scaled(&(cx.facts.sign_or_split(&period)? as i64).into());
        let n = cx.fresh(&["n", "k", "m"], &x);
        let pulses = some!(pulses_of(&some!(floors.on_period(&x, &period, n)), n, cx));
        Ok(Some(Train { head: Expr::zero(), period, pulses }))
    }

    /// For an endless sum of delayed copies, from its first term on, wherever that lies.
    pub(crate) fn of_sum(sum: &IndexedSum, first: i64, cx: &Context) -> Result<Option<Train>> {
        let (t, n) = (cx.time, Expr::sym(sum.index));
        let period = sum.spacing(t).filter(|x| cx.facts.is_positive(x) && sum.upper.has_infinity());
        let period = some!(period);
        let local = (sum.at(&n + first) * &sum.factor).subs(t, &(cx.t() + n * &period));
        let pulses = some!(pulses_of(&local, sum.index, cx));
        Ok(Some(Train { head: Expr::zero(), period, pulses }))
    }

    /// For an endless sum or a comb, from t = 0 on. The copies that straddle 0 make the head.
    pub(crate) fn from_zero(x: &Expr, cx: &Context) -> Result<Option<Train>> {
        let mut sum = some!(IndexedSum::of(x, cx));
        if sum.runs_both_ways() && sum.spacing(cx.time).is_some_and(|x| x.looks_negative()) {
            sum.body = sum.at(-Expr::sym(sum.index));
        }
        let Train { period, pulses, .. } = some!(Train::of_sum(&sum, 0, cx));
        let (facts, mut points, mut ends) = (&cx.facts, Vec::new(), true);
        for pulse in pulses.values() {
            let parts = PiecewiseSignal::of(pulse, Support::Whole, &cx.quiet())?;
            if !facts.is_zero(&parts.base)? {
                return Ok(None);
            }
            ends &= facts.is_zero(&parts.last_piece())?;
            points.extend(parts.points());
        }
        // The least index from which on the given point of a pulse lies at or after 0.
        let index = |func| {
            let point = facts.extreme(func, points.clone());
            point.map_or(Ok(None), |point| whole_part(&(point / &period), facts))
        };
        let starts_late = |lower: i64| {
            points.iter().all(|point| facts.is_nonnegative(&(point + lower * &period)))
        };
        let (from, first) = match sum.lower.as_int() {
            Some(lower) if starts_late(lower) => (lower, lower),
            Some(lower) => (lower, lower.max(-some!(index(Func::Min)))),
            None if ends && sum.runs_both_ways() => {
                (-some!(index(Func::Max)), -some!(index(Func::Min)))
            }
            None => return Ok(None),
        };
        if first.saturating_sub(from) > STRADDLING {
            return Ok(None);
        }
        let head = Expr::sum((from..first).map(|k| sum.at(k) * &sum.factor));
        Ok(Train::of_sum(&sum, first, cx)?.map(|train| Train { head, ..train }))
    }

    /// A period of a signal that repeats exactly, and its formula from 0 to that period.
    pub(crate) fn one_period(mut self, t: Symbol) -> Option<(Expr, Expr)> {
        let [even, odd] = [1, -1].map(|ratio| self.pulses.remove(&(ratio.into(), 0)));
        let (even, later) = (even.unwrap_or_else(Expr::zero), Expr::sym(t) - &self.period);
        self.pulses.is_empty().then(|| match odd {
            None => (self.period, even),
            Some(odd) => {
                let both = (&even + &odd) * (1 - later.step())
                    + (even - odd).subs(t, &later) * later.step();
                (2 * self.period, both)
            }
        })
    }

    /// Each pulse with its ratio, and the sum of `n^power*ratio^n*delay^n` over all its copies.
    /// `delay` is what one period multiplies a transform in `v` by.
    pub(crate) fn series(&self, delay: &Expr, v: Symbol) -> Result<Vec<(&Expr, &Expr, Expr)>> {
        let (mut all, rate) = (Vec::new(), delay / delay.derivative(v));
        for ((ratio, power), pulse) in &self.pulses {
            limits::spend(1000 * u64::from(*power).pow(2).min(1 << 40))?;
            let series =
                (0..*power).fold((1 - ratio * delay).recip(), |x, _| x.derivative(v) * &rate);
            all.push((pulse, ratio, series));
        }
        Ok(all)
    }
}

/// `x` as a sum of `n^power*ratio^n` times formulas free of the whole number `n`.
fn pulses_of(x: &Expr, n: Symbol, cx: &Context) -> Result<Option<Pulses>> {
    let open = x.transform(&mut |part| {
        let Some((func, _)) = part.as_call().filter(|_| part.has(n)) else { return Ok(part) };
        let part = part.try_map(Expr::expand)?;
        Ok(match part.args_of(func) {
            Some([z]) if matches!(func, Func::Sin | Func::Cos) => {
                match z.as_line(n).map(|(slope, rest)| ((slope / Expr::pi()).as_int(), rest)) {
                    Some((Some(halves), rest)) => {
                        Expr::int(1 - 2 * halves.rem_euclid(2)).pow(&n.into()) * func.of(&rest)
                    }
                    _ => part,
                }
            }
            _ if func.is_relation() => {
                func.of2(&(&part.children()[0] - &part.children()[1]), &Expr::zero())
            }
            _ => part,
        })
    })?;
    let mut pulses = Vec::new();
    for term in open.expand_in(n)?.terms() {
        limits::spend(20)?;
        let (ratio, rest) = geometric_factor(term, n, true, &cx.facts)?;
        let monomial = rest.as_monomial(n).filter(|_| !ratio.has(cx.time));
        let Some((pulse, Ok(power))) = monomial.map(|(x, k)| (x, u32::try_from(k))) else {
            return Ok(None);
        };
        pulses.push(((ratio, power), pulse));
    }
    Ok(Some(sums_by_key(pulses)))
}

/// The greatest fraction of `first` of which all `quantities` are whole multiples.
pub(crate) fn common_measure<'a>(
    first: &Expr,
    mut quantities: impl Iterator<Item = &'a Expr>,
) -> Option<Expr> {
    let share = quantities.try_fold(Rat::zero(), |all, x| Some(all.gcd((x / first).as_rat()?)))?;
    Some(first * Expr::from(share))
}
