//! A periodic signal as the sum of the copies of one pulse over the whole line; they may overlap.

use super::whole_turns;
use crate::error::Result;
use crate::expr::{Expr, Func, Symbol};
use crate::limits::Limit;
use crate::problem::Context;
use crate::signal::{ExpPoly, IndexedSum, PiecewiseSignal, Support, Train};

/// The longest pattern of weights that is looked for in a sum of copies.
const LONGEST: i64 = 4;

/// The sum of `pulse(t - k*period)` over all whole `k`.
#[derive(Clone)]
pub(crate) struct PeriodicSum {
    pub(crate) period: Expr,
    pub(crate) pulse: Expr,
}

impl PeriodicSum {
    /// `None` if `x` is not seen to be periodic.
    pub(super) fn of(x: &Expr, cx: &Context) -> Result<Option<PeriodicSum>> {
        let t = cx.time;
        if !x.has_any(&[Func::Sum, Func::Comb]) {
            let (scale, varying) = x.split_factors(t);
            let train = Train::of_formula(x, Support::Whole, &cx.quiet())?;
            let found = match (
                train.and_then(|train| train.one_period(t)),
                varying.args_of(Func::Periodic),
            ) {
                (None, Some([shape, period, _])) => Some((period.clone(), scale * shape)),
                (found, _) => found,
            };
            return found.map(|(period, shape)| PeriodicSum::cut(&shape, period, cx)).transpose();
        }
        if x.is_sum() {
            return PeriodicSum::of_sum(x, cx);
        }
        let bracket =
            x.factors().iter().find(|x| x.is_sum() && x.has_any(&[Func::Sum, Func::Comb]));
        let (train, others) = match (bracket, IndexedSum::of(x, cx)) {
            (Some(sum), _) => (PeriodicSum::of_sum(sum, cx)?, x / sum),
            (_, Some(sum)) if sum.runs_both_ways() => {
                (PeriodicSum::of_copies(&sum, cx)?, sum.factor)
            }
            _ => return Ok(None),
        };
        let mut train = some!(train);
        if others.has(t) {
            let exp_poly = some!(ExpPoly::of(&others, t, &cx.facts));
            let (period, _) = some!(super::lines(&exp_poly, cx));
            train = some!(train.extended(&period, t));
        }
        Ok(Some(PeriodicSum { pulse: train.pulse * others, ..train }))
    }

    /// The part of `shape` from 0⁻ to the end of the period.
    fn cut(shape: &Expr, period: Expr, cx: &Context) -> Result<PeriodicSum> {
        let (t, signal) = (cx.t(), PiecewiseSignal::of(shape, Support::Causal, cx)?);
        let (mut pulse, mut last) = (vec![&signal.base * t.step()], signal.base.clone());
        for (point, piece) in &signal.switches {
            if !cx.facts.at_least(point, &period)? {
                pulse.push(piece * (&t - point).step());
                last = last + piece;
            }
        }
        for impulse in &signal.impulses {
            pulse.extend(
                (!cx.facts.at_least(&impulse.point, &period)?).then(|| impulse.formula(&t)),
            );
        }
        Ok(PeriodicSum { pulse: Expr::sum(pulse) - last * (t - &period).step(), period })
    }

    /// For terms that repeat one pulse, with weights that repeat in their turn.
    fn of_copies(sum: &IndexedSum, cx: &Context) -> Result<Option<PeriodicSum>> {
        let (t, index, body) = (cx.time, sum.index, &sum.body);
        let step = some!(sum.spacing(t));
        let flat = |x: &Expr| {
            x.transform(&mut |part| {
                Ok(if part.is_sum() || part.as_line(t).is_some() { part.expand()? } else { part })
            })
        };
        let plain = flat(&whole_turns(body, index)?)?;
        let repeats = |count: &i64| {
            let next =
                body.subs_all(&[(t, cx.t() + &step * *count), (index, Expr::sym(index) + *count)]);
            whole_turns(&next, index).and_then(|next| flat(&next)).is_ok_and(|next| next == plain)
        };
        let copies = some!((1..=LONGEST).find(repeats));
        let pulse = Expr::sum((0..copies).map(|k| sum.at(k)));
        let period = cx.facts.sign_or_split(&step)? as i64 * copies * step;
        Ok(Some(PeriodicSum { period, pulse }))
    }

    fn of_sum(x: &Expr, cx: &Context) -> Result<Option<PeriodicSum>> {
        let (level, varying) = x.split_terms(cx.time);
        let mut total: Option<PeriodicSum> = None;
        for term in varying.terms() {
            let train = some!(PeriodicSum::of(term, cx));
            total = Some(match total {
                None => train,
                Some(known) => {
                    let both = known
                        .extended(&train.period, cx.time)?
                        .zip(train.extended(&known.period, cx.time)?);
                    let (a, b) = some!(both);
                    PeriodicSum { pulse: a.pulse + b.pulse, ..a }
                }
            });
        }
        let PeriodicSum { period, pulse } = some!(total);
        let pulse = pulse + level * Func::Rect.of(&(cx.t() / &period));
        Ok(Some(PeriodicSum { period, pulse }))
    }

    /// The same signal with a period that is also a multiple of `other`.
    fn extended(&self, other: &Expr, t: Symbol) -> Result<Option<PeriodicSum>> {
        let count = some!(
            (other / &self.period).together()?.as_rat().and_then(|ratio| ratio.numer().to_i64())
        );
        Limit::Degree.check(count.unsigned_abs())?;
        Ok(Some(PeriodicSum { period: &self.period * count, pulse: self.copies(0..count, t) }))
    }

    /// The sum of some of the copies.
    pub(crate) fn copies(&self, range: std::ops::Range<i64>, t: Symbol) -> Expr {
        Expr::sum(range.map(|k| self.pulse.subs(t, &(Expr::sym(t) - &self.period * k))))
    }
}
