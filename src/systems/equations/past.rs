//! The solution before 0, for a condition that is given there.

use super::{Model, Solved, offset};
use crate::error::{Error, Result};
use crate::expr::{Expr, Func};
use crate::limits::Limit;
use crate::problem::Context;

impl Model {
    /// `x` with each input 0, as it is before it starts.
    fn before_inputs(&self, x: &Expr, cx: &Context) -> Expr {
        self.inputs.iter().fold(x.clone(), |x, &name| x.with_function(name, &Expr::zero(), cx.time))
    }

    /// Whether a condition lies before 0, where the formula of the solution does not hold.
    pub(crate) fn has_other_past(&self, cx: &Context) -> bool {
        let switches = [
            Func::Step,
            Func::Delta,
            Func::Ramp,
            Func::Rect,
            Func::Tri,
            Func::Piecewise,
            Func::Abs,
            Func::Sgn,
        ];
        let is_switched =
            self.equations.iter().flatten().any(|x| x.has_any(&switches) || x.has_jump(cx.time));
        let mut places = self.conditions.iter().flatten().flat_map(Expr::unknowns);
        !cx.problem.discrete
            && (is_switched || !self.inputs.is_empty())
            && places.any(|(.., at)| !at.has_infinity() && cx.facts.is_negative(at))
    }

    /// The solutions at `-t`, from these initial values: those of the equations with time reversed.
    pub(super) fn reversed_solutions(
        &self,
        values: &[(Expr, Expr)],
        cx: &Context,
    ) -> Result<Vec<Expr>> {
        let (t, mut reversed) = (cx.t(), Model { inputs: Vec::new(), ..self.clone() });
        let sign = |order: u32| Expr::int(-1).powi(order.into());
        for side in reversed.equations.iter_mut().flatten() {
            let own = self.before_inputs(side, cx);
            if own.has_any(&[Func::Integral, Func::Conv])
                || own.unknowns().iter().any(|(.., at)| **at != t)
            {
                return Err(Error::unknown(
                    "an equation with an integral or a delay takes no condition before 0",
                ));
            }
            *side = own.subs(cx.time, &-&t).replace(&mut |part| match part.as_unknown() {
                Some((name, order, _)) => Some(sign(order) * Expr::apply(name, order, t.clone())),
                None => part
                    .arg_of(Func::Delta)
                    .filter(|x| x.subs(cx.time, &0.into()).is_zero())
                    .map(|_| 0.into()),
            });
        }
        let turned = |(name, value): &(Expr, Expr)| {
            (name.clone(), sign(name.as_unknown().map_or(0, |x| x.1)) * value)
        };
        let solved = Solved::of(&reversed, Some(&Vec::from_iter(values.iter().map(turned))), cx)?;
        solved.signals(&solved.transforms(cx)?, cx)
    }

    /// The difference equations at the indices that lead from the earliest condition to those values
    /// which the shift theorem asks for.
    pub(super) fn steps_before_zero(&self, cx: &Context) -> Result<Vec<[Expr; 2]>> {
        let earliest = |all: &[[Expr; 2]]| {
            let uses = all.iter().flatten().flat_map(Expr::unknowns);
            uses.filter(|(name, ..)| self.unknowns.contains(name))
                .filter_map(|(.., at)| offset(at, cx))
                .min()
        };
        let first = earliest(&self.conditions)
            .zip(earliest(&self.equations))
            .map(|(given, low)| given - low);
        let first = first.filter(|_| cx.problem.discrete).unwrap_or(0).min(0);
        Limit::Degree.check(first.unsigned_abs())?;
        let at = |k: i64| {
            let put = move |x: &Expr| self.before_inputs(x, cx).subs(cx.time, &k.into());
            self.equations.iter().map(move |sides| sides.each_ref().map(put))
        };
        Ok((first..0).flat_map(at).collect())
    }
}
