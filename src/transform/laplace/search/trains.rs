//! Infinite sums of shifted pulses, and combs, as geometric series of delays.

use super::Laplace;
use super::growth::Growth;
use super::periodic::Modes;
use crate::error::Result;
use crate::expr::Class;
use crate::expr::{Expr, Func, Symbol};
use crate::problem::Step;
use crate::signal::{PiecewiseSignal, Support};
use crate::transform::search::Found;
use crate::transform::table::Side::Signal;

/// The most pulses that may straddle t = 0.
const STRADDLING: i64 = 64;

/// From 0 on: `head`, and each of the modes delayed by 0, 1, 2, ... periods.
struct Train {
    head: Expr,
    modes: Modes,
    period: Expr,
}

impl Laplace<'_> {
    pub(super) fn train(&self, x: &Expr) -> Found {
        if self.whole_line || !x.has_any(&[Func::Sum, Func::Comb]) {
            return Ok(None);
        }
        let Train { head, modes, period } = some!(self.as_train(x));
        let head = if head.is_zero() { head } else { some!(self.causal(&head)) };
        let result = head + some!(self.repeated(&modes, &period));
        self.cx.step(|| {
            let title = "Add up the geometric series of the delays by multiples of {}";
            Step::new(title).about(period).equal([self.operator(Signal, x), result.clone()])
        });
        Ok(Some(result))
    }

    pub(super) fn growth_of_train(&self, x: &Expr) -> Result<Option<Growth>> {
        let Train { head, modes, period } = some!(self.as_train(x));
        let of_series = |(ratio, _): &(Expr, u32)| {
            let size = if self.facts.is_negative(ratio) { ratio.negated() } else { ratio.clone() };
            let rate = self.facts.real_part(&self.facts.log_of_product(&size))? / &period;
            Ok(Some(Growth::Rate(rate)))
        };
        let of_pulses = modes.values().chain([&head]).map(|pulse| self.abscissa(pulse));
        self.fastest(modes.keys().map(of_series).chain(of_pulses))
    }

    /// The body, the index and the first value of the index of a product with one endless sum.
    fn as_series(&self, x: &Expr) -> Option<(Expr, Symbol, Expr)> {
        let n = self.cx.fresh(&["n", "k", "m"], &Expr::zero());
        let endless = |x: &&Expr| {
            x.has(self.cx.time)
                && x.as_call().is_some_and(|(func, _)| matches!(func, Func::Sum | Func::Comb))
        };
        let factor = x.factors().iter().find(endless)?;
        let (body, first) = match factor.children() {
            [z] => (
                (z.as_line(self.cx.time)?.0.coefficient().signum() as i64 * z - Expr::sym(n))
                    .delta(0),
                -Expr::infinity(),
            ),
            [body, index, lower, upper] if upper.infinite_sign() == Some(1) => {
                let body = body.subs(index.as_sym()?, &n.into());
                let backward = lower.has_infinity() && self.period_of(&body, n)?.looks_negative();
                (if backward { body.subs(n, &-Expr::sym(n)) } else { body }, lower.clone())
            }
            _ => return None,
        };
        Some((body * (x / factor), n, first))
    }

    fn period_of(&self, body: &Expr, n: Symbol) -> Option<Expr> {
        let t = self.cx.time;
        let switch = body.find(&|part| {
            part.has(t)
                && part.has(n)
                && part.as_call().is_some_and(|(func, _)| {
                    matches!(func.class(), Class::Signal | Class::Relation)
                })
        })?;
        let z = match switch.as_call()? {
            (func, [left, right]) if func.is_relation() => left - right,
            (_, args) => args.first()?.clone(),
        };
        Some(-z.as_line(n)?.0 / z.as_line(t)?.0).filter(|period| !period.has(t) && !period.has(n))
    }

    fn as_train(&self, x: &Expr) -> Result<Option<Train>> {
        let Some((body, n, lower)) = self.as_series(x) else { return Ok(None) };
        let Some(period) = self.period_of(&body, n).filter(|period| self.facts.is_positive(period))
        else {
            return Ok(None);
        };
        let modes_of = |body: &Expr| {
            self.modes(&body.subs(self.cx.time, &(self.cx.t() + Expr::sym(n) * &period)), n)
        };
        let (mut points, mut ends) = (Vec::new(), true);
        for pulse in some!(modes_of(&body)).values() {
            let parts = PiecewiseSignal::of(pulse, Support::Whole, &self.cx.quiet())?;
            if !self.facts.is_zero(&parts.base)? {
                return Ok(None);
            }
            ends &= self.facts.is_zero(&parts.last_piece())?;
            points.extend(
                parts.switches.into_keys().chain(parts.impulses.into_iter().map(|x| x.point)),
            );
        }
        // The least index from which on the given point of a pulse lies at or after 0.
        let index = |func| match self.facts.extreme(func, points.clone()) {
            Some(point) => Ok(self.whole_part(&(point / &period))?.map(|whole| -whole)),
            None => Ok::<_, crate::error::Error>(None),
        };
        let starts_late = lower.as_int().filter(|&lower| {
            points.iter().all(|point| self.facts.is_nonnegative(&(point + lower * &period)))
        });
        let (from, first) = match (starts_late, lower.as_int()) {
            (Some(lower), _) => (lower, lower),
            (None, Some(lower)) => (lower, some!(index(Func::Min)).max(lower)),
            (None, None) if ends && lower.infinite_sign() == Some(-1) => {
                (some!(index(Func::Max)), some!(index(Func::Min)))
            }
            _ => return Ok(None),
        };
        if first.saturating_sub(from) > STRADDLING {
            return Ok(None);
        }
        let head = Expr::sum((from..first).map(|k| body.subs(n, &k.into())));
        let modes = some!(modes_of(&body.subs(n, &(Expr::sym(n) + first))));
        Ok(Some(Train { head, modes, period }))
    }
}
