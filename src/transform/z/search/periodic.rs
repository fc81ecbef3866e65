//! Sequences that repeat, and those whose formula repeats, as that of `floor(n/3)` does.

use super::forward::ZForward;
use super::image::ZImage;
use crate::error::{Error, Result};
use crate::expr::{Expr, Func, Symbol};
use crate::limits::Limit;
use crate::number::{Int, Rat};
use crate::problem::Step;
use crate::signal::Train;

const STAIRS: [Func; 4] = [Func::Mod, Func::Floor, Func::Ceil, Func::Periodic];

/// Whether `x` repeats in a way that sums of modes do not show.
pub(crate) fn repeats(x: &Expr, n: Symbol) -> bool {
    let folds = |part: &Expr| {
        let switches =
            [Func::Abs, Func::Sgn, Func::Step, Func::Kronecker, Func::Max, Func::Min, Func::Ramp];
        let bent =
            part.as_call().is_some_and(|(func, _)| switches.contains(&func) || func.is_relation())
                || part.base().is_sum() && part.exponent().looks_negative();
        let stairs = part.is_call(&STAIRS);
        part.has(n) && (stairs || bent && part.any(&|inner| turns(inner, n).is_some()))
    };
    !x.has_func(Func::Sum) && x.any(&folds)
}

/// The full turns for each sample, if `x` is a circular function or a power of -1 that repeats.
fn turns(x: &Expr, n: Symbol) -> Option<Rat> {
    let half_turns = match x.as_call() {
        Some((func, [angle])) if func.is_circular() => angle.as_line(n)?.0 / Expr::pi(),
        None if x.base().as_int() == Some(-1) => x.exponent().as_line(n)?.0,
        _ => return None,
    };
    half_turns.as_rat().filter(|x| !x.is_zero()).map(|x| x * &Rat::ratio(1, 2))
}

/// The whole cycles for each sample of the top of `x`.
fn cycles(x: &Expr, n: Symbol) -> Option<Rat> {
    let rate = match x.as_call() {
        Some((Func::Floor | Func::Ceil, [line])) => line.as_line(n)?.0,
        Some((Func::Mod, [line, period])) => line.as_line(n)?.0 / period,
        _ => return turns(x, n),
    };
    rate.as_rat().cloned()
}

impl ZForward<'_> {
    /// The transform of a sequence that [`repeats`].
    pub(crate) fn of_repeating(&self, given: &Expr) -> Result<ZImage> {
        let (cx, n) = (self.cx, self.cx.t());
        let x = given.transform(&mut |part| {
            Ok(match part.as_call() {
                Some((Func::Periodic, [shape, period, _])) => {
                    shape.subs(cx.time, &Func::Mod.of2(&n, period))
                }
                _ => part,
            })
        })?;
        let wrapped = x.find(&|part| part.arg_of(Func::Mod) == Some(&n));
        if let Some((wrapped, [_, period])) = wrapped.and_then(|x| Some((x, x.args_of(Func::Mod)?)))
            && cx.facts.is_integer(period)
            && cx.facts.is_positive(period)
        {
            let rest = if self.two_sided { &x / n.step() } else { x.clone() };
            let put =
                |value: &Expr| rest.replace(&mut |part| (part == wrapped).then(|| value.clone()));
            if !put(&Symbol::of("_remainder").into()).has(cx.time) {
                let pulse = put(&n) * (n.step() - (&n - period).step());
                return self.of_train(given, &Train::of_pulse(pulse, period.clone()));
            }
        }
        self.by_phases(given, &x)
    }

    /// The polyphase decomposition: every `period`-th sample has a formula without stairs.
    fn by_phases(&self, given: &Expr, x: &Expr) -> Result<ZImage> {
        let (cx, n) = (self.cx, self.cx.time);
        let stubborn =
            || Error::unknown(text!("no closed form was found for the z-transform of `{}`", given));
        let mut period = Int::one();
        x.visit(&mut |part| {
            if let Some(count) = cycles(part, n).map(|x| x.denom()) {
                period = count.div_exact(&period.gcd(&count)) * &period;
            }
        });
        let period = period.to_i64().unwrap_or(i64::MAX);
        Limit::Degree.check(period as u64)?;
        let (z, mut phases) = (cx.s(), Vec::new());
        for i in 0..period {
            let phase = x.subs(n, &(period * cx.t() + i)).transform(&mut |part| {
                let Some(count) = cycles(&part, n).filter(Rat::is_integer) else { return Ok(part) };
                let climbs = matches!(part.as_call(), Some((Func::Floor | Func::Ceil, _)));
                Ok(part.subs(n, &Expr::zero()) + Expr::from(count) * cx.t() * i64::from(climbs))
            })?;
            let phase = phase.checked()?;
            if repeats(&phase, n) && phase.size() >= x.size() {
                return Err(stubborn());
            }
            phases.push((phase, z.powi(-i)));
        }
        cx.step(|| {
            let spread = |(phase, delay): &(Expr, Expr)| {
                Func::At.over(&cx.forward(Func::Z, phase), cx.frequency, z.powi(period)) * delay
            };
            Step::new(format!("Sort the samples by the remainder of {{}} on division by {period}"))
                .about(cx.t())
                .equal([cx.forward(Func::Z, given), Expr::sum(phases.iter().map(spread))])
        });
        let spread = |(phase, delay): &(Expr, Expr)| {
            let found = self.anew(phase)?.with_radii(|radius| radius.pow(&Expr::ratio(1, period)));
            let formula = found.formula.subs(cx.frequency, &z.powi(period)) * delay;
            Ok(ZImage { formula, ..found })
        };
        let mut total = ZImage::sum(phases.iter().map(spread).collect::<Result<_>>()?);
        total.formula = self.best_form(total.formula)?;
        if total.inner.is_empty() && total.formula.has(cx.frequency) {
            total.inner.push(Expr::zero());
        }
        cx.show("Put in the transforms", || [cx.forward(Func::Z, given), total.formula.clone()]);
        Ok(total)
    }
}
