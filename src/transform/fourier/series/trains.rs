//! A periodic signal as one pulse that is repeated; the copies may overlap.

use super::whole_turns;
use crate::error::Result;
use crate::expr::{Expr, Func, Symbol};
use crate::limits::Limit;
use crate::problem::Context;
use crate::signal::{ExpPoly, PiecewiseSignal, Support};
use crate::transform::laplace::one_period;

/// The longest pattern of weights that is looked for in a sum of copies.
const LONGEST: i64 = 4;

/// The sum of `pulse(t - k*period)` over all whole `k`.
#[derive(Clone)]
pub(crate) struct Train {
    pub(crate) period: Expr,
    pub(crate) pulse: Expr,
}

impl Train {
    /// `None` if `x` is not seen to be periodic.
    pub(super) fn of(x: &Expr, cx: &Context) -> Result<Option<Train>> {
        let t = cx.time;
        if !x.has_any(&[Func::Sum, Func::Comb]) {
            let (scale, varying) = x.split_factors(t);
            let found = match (one_period(&with_sawteeth(x), cx)?, varying.args_of(Func::Periodic))
            {
                (None, Some([shape, period, _])) => Some((period.clone(), scale * shape)),
                (found, _) => found,
            };
            return found.map(|(period, shape)| Train::cut(&shape, period, cx)).transpose();
        }
        if x.is_sum() {
            return Train::of_sum(x, cx);
        }
        let (trains, others): (Vec<_>, Vec<_>) = x
            .factors()
            .iter()
            .cloned()
            .partition(|x| x.has(t) && x.has_any(&[Func::Sum, Func::Comb]));
        let ([train], others) = (&trains[..], Expr::product(others)) else { return Ok(None) };
        let train = match train.as_call() {
            Some((Func::Comb, [line])) => Train::of_comb(line, cx)?,
            Some((Func::Sum, [body, index, lower, upper]))
                if lower.has_infinity() && upper.has_infinity() =>
            {
                index.as_sym().map_or(Ok(None), |index| Train::of_copies(body, index, cx))?
            }
            _ if train.is_sum() => Train::of_sum(train, cx)?,
            _ => None,
        };
        let Some(mut train) = train else { return Ok(None) };
        if others.has(t) {
            let Some(exp_poly) = ExpPoly::of(&others, t, &cx.facts)? else { return Ok(None) };
            let Some((period, _)) = super::lines(&exp_poly, cx)? else { return Ok(None) };
            let Some(longer) = train.extended(&period, t)? else { return Ok(None) };
            train = longer;
        }
        Ok(Some(Train { pulse: train.pulse * others, ..train }))
    }

    /// The part of `shape` from 0⁻ to the end of the period.
    fn cut(shape: &Expr, period: Expr, cx: &Context) -> Result<Train> {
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
        Ok(Train { pulse: Expr::sum(pulse) - last * (t - &period).step(), period })
    }

    fn of_comb(argument: &Expr, cx: &Context) -> Result<Option<Train>> {
        let Some((slope, _)) = argument.as_line(cx.time) else { return Ok(None) };
        Ok(Some(Train {
            period: cx.facts.sign_or_split(&slope)? as i64 / slope,
            pulse: argument.delta(0),
        }))
    }

    /// For terms that repeat one pulse, with weights that repeat in their turn.
    fn of_copies(body: &Expr, index: Symbol, cx: &Context) -> Result<Option<Train>> {
        let t = cx.time;
        let step = |part: &Expr| {
            Some(-part.as_line(index)?.0 / part.as_line(t)?.0)
                .filter(|x| !x.has(t) && !x.has(index) && !x.is_invalid() && !x.is_zero())
        };
        let Some(step) = body.find(&|part| part.is_sum() && step(part).is_some()).and_then(step)
        else {
            return Ok(None);
        };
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
        let Some(copies) = (1..=LONGEST).find(repeats) else { return Ok(None) };
        let pulse = Expr::sum((0..copies).map(|k| body.subs(index, &k.into())));
        Ok(Some(Train { period: cx.facts.sign_or_split(&step)? as i64 * copies * step, pulse }))
    }

    fn of_sum(x: &Expr, cx: &Context) -> Result<Option<Train>> {
        let (level, varying) = x.split_terms(cx.time);
        let mut total: Option<Train> = None;
        for term in varying.terms() {
            let Some(train) = Train::of(term, cx)? else { return Ok(None) };
            total = Some(match total {
                None => train,
                Some(known) => {
                    let both = known
                        .extended(&train.period, cx.time)?
                        .zip(train.extended(&known.period, cx.time)?);
                    let Some((a, b)) = both else { return Ok(None) };
                    Train { pulse: a.pulse + b.pulse, ..a }
                }
            });
        }
        Ok(total.map(|train| Train {
            pulse: &train.pulse + level * Func::Rect.of(&(cx.t() / &train.period)),
            ..train
        }))
    }

    /// The same signal with a period that is also a multiple of `other`.
    fn extended(&self, other: &Expr, t: Symbol) -> Result<Option<Train>> {
        let Some(count) =
            (other / &self.period).together()?.as_rat().and_then(|ratio| ratio.numer().to_i64())
        else {
            return Ok(None);
        };
        Limit::Degree.check(count.unsigned_abs())?;
        Ok(Some(Train { period: &self.period * count, pulse: self.copies(0..count, t) }))
    }

    /// The sum of some of the copies.
    pub(crate) fn copies(&self, range: std::ops::Range<i64>, t: Symbol) -> Expr {
        Expr::sum(range.map(|k| self.pulse.subs(t, &(Expr::sym(t) - &self.period * k))))
    }
}

/// A formula that is clipped at two numbers, with ramps.
fn clipped(x: &Expr) -> Option<Expr> {
    let (outer, [first, inner]) = x.as_call()? else { return None };
    let [second, y] = inner.args_of(if outer == Func::Max { Func::Min } else { Func::Max })? else {
        return None;
    };
    let (low, high) = if outer == Func::Max { (first, second) } else { (second, first) };
    (low.as_rat()? < high.as_rat()?)
        .then(|| low + Func::Ramp.of(&(y - low)) - Func::Ramp.of(&(y - high)))
}

/// With staircases, clipping, and inverse circular functions of their own functions written as
/// sawteeth and ramps.
fn with_sawteeth(x: &Expr) -> Expr {
    let (pi, quarter) = (Expr::pi(), Expr::pi() / 2);
    let centred = |y: &Expr, half: &Expr| Func::Mod.of2(&(y + half), &(2 * half)) - half;
    x.replace(&mut |part| {
        let (outer, inner) = match part.as_call()? {
            (Func::Mod, [steps, count]) if count.as_count().is_some() => {
                let y = steps.arg_of(Func::Floor)?;
                return Some(Func::Mod.of2(y, count) - Func::Mod.of2(y, &Expr::one()));
            }
            (Func::Max | Func::Min, [_, _]) => return clipped(part),
            (outer, [inner]) => (outer, inner),
            _ => return None,
        };
        Some(match (outer, inner.as_call()?) {
            (Func::Acos, (Func::Cos, [y])) => centred(y, &pi).abs(),
            (Func::Asin, (Func::Cos, [y])) => &quarter - centred(y, &pi).abs(),
            (Func::Asin, (Func::Sin, [y])) => &quarter - centred(&(y - &quarter), &pi).abs(),
            (Func::Atan, (Func::Tan, [y])) => centred(y, &quarter),
            _ => return None,
        })
    })
}
