//! Formulas that jump, and products of those, to which the product rule does not apply.

use std::collections::BTreeSet;

use super::{Expr, Func, Kind, Symbol, has_impulse, has_impulse_derivative, without_impulses};
use crate::limits;

/// The functions that jump at single points.
pub(crate) const JUMPS: [Func; 4] = [Func::Step, Func::Sgn, Func::Rect, Func::Piecewise];
const STAIRS: [Func; 4] = [Func::Floor, Func::Ceil, Func::Mod, Func::Periodic];

impl Expr {
    /// Whether this is a call whose value jumps as `variable` moves.
    pub(crate) fn is_jump(&self, variable: Symbol) -> bool {
        match self.as_call() {
            Some((Func::Piecewise, args)) => {
                args.iter().skip(1).step_by(2).any(|x| x.has(variable))
            }
            _ => self.has(variable) && (self.is_call(&JUMPS) || self.is_call(&STAIRS)),
        }
    }

    pub(crate) fn has_jump(&self, variable: Symbol) -> bool {
        (self.has_any(&JUMPS) || self.has_any(&STAIRS)) && self.any(&|x| x.is_jump(variable))
    }

    /// Whether this call has a jump, or a corner, which the derivative of an impulse sees as one.
    pub(crate) fn is_switch(&self, variable: Symbol) -> bool {
        let corners = [Func::Abs, Func::Ramp, Func::Tri, Func::Max, Func::Min];
        self.is_jump(variable) || self.is_call(&corners) && self.has(variable)
    }

    /// Whether an impulse in this formula may lie where its weight has two values. One inside an
    /// integral or a convolution is that operator's affair.
    pub(crate) fn may_sample_a_jump(&self, variable: Symbol) -> bool {
        has_impulse(self)
            && without_impulses(self) != *self
            && (self.has_jump(variable)
                || has_impulse_derivative(self) && self.any(&|x| x.is_switch(variable)))
    }

    /// Whether the only jump of this product is a factor that switches it on.
    pub(crate) fn is_switched_on(&self, variable: Symbol) -> bool {
        let jumps = self.partition_factors(|x| x.has_jump(variable)).0;
        let line = jumps.arg_of(Func::Step).and_then(|x| x.as_line(variable));
        line.is_some_and(|(slope, _)| !slope.looks_negative())
    }

    /// Whether jumps are multiplied with each other, or stand inside a function.
    pub(super) fn compounds_jumps(&self, variable: Symbol) -> bool {
        let jumps = |x: &&Expr| x.has_jump(variable);
        let least = match self.kind() {
            _ if !self.has_jump(variable) || self.has_func(Func::Delta) => return false,
            Kind::Mul(_) => 2,
            Kind::Call(func, _) if !func.is_pointwise() => return false,
            Kind::Pow(_) | Kind::Call(..) | Kind::Apply(..) => 1,
            _ => return false,
        };
        self.children().iter().filter(jumps).count() >= least
    }

    /// The same formula with each step once, as a factor; `None` unless all jumps are at points.
    pub(super) fn linear_in_steps(&self, variable: Symbol) -> Option<Expr> {
        let (mut points, t) = (BTreeSet::new(), Expr::sym(variable));
        let mut x = self.with_rising_steps(variable, &mut points)?;
        let mut points = Vec::from_iter(points.into_iter().map(|x| (x.approximate_real(), x)));
        let step = |point: &Expr| (&t - point).step();
        if points.iter().all(|(place, _)| place.is_some()) {
            points.sort_by(|a, b| a.0.unwrap_or(0.0).total_cmp(&b.0.unwrap_or(0.0)));
            let mut values = Vec::from_iter(points.iter().map(|(_, x)| (step(x), Expr::zero())));
            let mut terms = vec![x.with_parts(&values)];
            let mut before = terms[0].clone();
            for i in 0..values.len() {
                limits::spend(x.size() as u64).ok()?;
                values[i].1 = Expr::one();
                let after = x.with_parts(&values);
                terms.push((&after - before) * &values[i].0);
                before = after;
            }
            return Some(Expr::sum(terms)).filter(|x| !x.is_invalid());
        }
        for (_, point) in &points {
            limits::spend(10 * x.size() as u64).ok()?;
            let [before, after] = [0, 1].map(|level| x.with_parts(&[(step(point), level.into())]));
            x = (after - &before) * step(point) + before;
        }
        // Points that are free of each other may be one, so the later stands for both.
        let joined = |term: &Expr| {
            let is_step = |x: &Expr| x.is_jump(variable) && x.arg_of(Func::Step) != Some(&t);
            let (steps, rest) = term.partition_factors(is_step);
            let points = steps.factors().iter().filter_map(|x| Some(&t - x.arg_of(Func::Step)?));
            let points = Vec::from_iter(points);
            match points.iter().any(|point| point.symbols() != points[0].symbols()) {
                true => rest * step(&Expr::call(Func::Max, points)),
                false => term.clone(),
            }
        };
        let open = x.expand_where(&|part| part.has_jump(variable)).ok()?;
        Some(Expr::sum(open.terms().iter().map(joined))).filter(|x| !x.is_invalid())
    }

    /// With every jump written by a step `u(variable - point)`; those are added to `points`.
    fn with_rising_steps(&self, variable: Symbol, points: &mut BTreeSet<Expr>) -> Option<Expr> {
        if !self.has_jump(variable) {
            return Some(self.clone());
        } else if let Some(argument) = self.arg_of(Func::Step) {
            let (slope, offset) = argument.as_line(variable)?;
            let point = (-offset / &slope).expand().ok()?;
            let step = (Expr::sym(variable) - &point).step();
            points.insert(point);
            // A slope with a parameter has the sign that the facts give it.
            return Some(match slope.approximate_real() {
                Some(slope) if slope > 0.0 => step,
                Some(_) => 1 - step,
                None => slope.step() * &step + (-slope).step() * (1 - step),
            });
        } else if self.is_jump(variable) {
            return self.top_as_steps()?.with_rising_steps(variable, points);
        } else if self.as_call().is_some_and(|(func, _)| !func.is_pointwise_or_cases()) {
            return None;
        }
        let children = self.children().iter().map(|x| x.with_rising_steps(variable, points));
        Some(self.with_children(children.collect::<Option<_>>()?))
    }
}
