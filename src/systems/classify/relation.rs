//! An equation solved for the latest value or the highest derivative of its output, and that output
//! for a given input.

use crate::analysis::evaluation::worked_out;
use crate::error::{Error, Result};
use crate::expr::{Expr, Func, Symbol};
use crate::problem::Context;
use crate::systems::equations::{Model, linear_parts};
use crate::transform::fourier::form::tidy_value;

/// The most steps that a difference equation is followed for.
const MOST_STEPS: i64 = 12;

pub(super) struct Relation<'a> {
    pub(super) cx: Context<'a>,
    pub(super) equation: &'a Expr,
    pub(super) input: Symbol,
    pub(super) output: Symbol,
    /// The derivative of the output, at the present time, that `value` gives.
    pub(super) order: u32,
    pub(super) value: Expr,
}

impl<'a> Relation<'a> {
    pub(super) fn of(equation: &'a Expr, cx: &Context<'a>) -> Result<Relation<'a>> {
        let model = Model::of(std::slice::from_ref(equation), cx.problem.output, cx)?;
        let ([[left, right]], &[output], &[input], []) =
            (&model.equations[..], &model.unknowns[..], &model.inputs[..], &model.conditions[..])
        else {
            return Err(Error::input(
                "a system is one equation between one input and one output, with no conditions",
            )
            .help(text!("write one such as `y({}) = x({})^2`", cx.time, cx.time)));
        };
        let difference = (left - right).with_finite_sums_written_out()?.transform(&mut |part| {
            Ok(part
                .args_of(Func::Conv)
                .and_then(|x| Expr::convolution_integral(x, Expr::whole_line()))
                .unwrap_or(part))
        })?;
        let uses =
            Vec::from_iter(difference.unknowns().into_iter().filter(|(name, ..)| *name == output));
        let leads = |(_, order, at): &&(_, u32, &Expr)| {
            uses.iter()
                .all(|(_, other, place)| other <= order && cx.facts.is_nonnegative(&(*at - *place)))
        };
        let unsolved = || {
            Error::unknown(text!(
                "the equation could not be solved for the latest value of `{}`",
                output
            ))
        };
        let &(_, order, at) = uses.iter().find(leads).ok_or_else(unsolved)?;
        let (shift, top) = (at - cx.t(), Expr::apply(output, order, at.clone()));
        let (weights, rest) = linear_parts(&difference, &[top]).map_err(|_| unsolved())?;
        if shift.has(cx.time) || weights[0].is_zero() {
            return Err(unsolved());
        }
        let value = (rest.negated() / &weights[0]).subs(cx.time, &(cx.t() - shift));
        let relation = Relation { cx: cx.quiet(), equation, input, output, order, value };
        if relation.is_recursive() {
            cx.note("the system is taken to be at rest until its input starts");
        }
        Ok(relation)
    }

    /// Whether the output depends on its own past.
    pub(super) fn is_recursive(&self) -> bool {
        self.order > 0 || self.value.has_function(&[self.output])
    }

    /// Whether the output is known by its derivatives at the start, and not by its values.
    pub(super) fn is_differential(&self) -> bool {
        self.order > 0
    }

    /// The output at the time `at`, for an input `x` that is 0 before `start` if the system is recursive;
    /// `None` unless it has one value, whatever a step is at its jump.
    pub(super) fn at(&self, x: &Expr, start: &Expr, at: &Expr) -> Result<Option<Expr>> {
        let cx = &self.cx;
        let formula = self.value.with_function(self.input, x, cx.time);
        if !self.is_recursive() {
            return self.number(&formula, at);
        }
        let uses = self.value.unknowns().into_iter().filter(|(name, ..)| *name == self.input);
        let advance = uses.filter_map(|(.., place)| (place - cx.t()).as_int()).fold(0, i64::max);
        let first = start - advance;
        let steps =
            some!((at - &first).as_int().filter(|&k| cx.problem.discrete && k < MOST_STEPS));
        let mut known = vec![Expr::zero()];
        for k in 0..=steps {
            let earlier = formula.replace(&mut |part| {
                let lag = (cx.t() - part.as_unknown()?.2).as_count()? as usize;
                Some(known[known.len().saturating_sub(lag)].clone())
            });
            known.push(some!(self.number(&earlier, &(&first + k))));
        }
        Ok(known.pop())
    }

    /// The derivative of the output that is `further` above its order, just after an input starts that is
    /// `x` from then on. `None` if the input is delayed, or could make the output jump.
    pub(super) fn rate(&self, x: &Expr, start: &Expr, further: u32) -> Result<Option<Expr>> {
        let (t, is_plain) = (self.cx.time, |(name, order, at): (Symbol, u32, &Expr)| {
            *at == self.cx.t() && (order == 0 || name == self.output)
        });
        some!(self.value.unknowns().into_iter().all(is_plain).then_some(()));
        let mut formula = self.value.with_function(self.input, x, t);
        let mut rates = vec![Expr::zero(); self.order as usize];
        for _ in 0..=further {
            let known =
                formula.replace(&mut |part| rates.get(part.as_unknown()?.1 as usize).cloned());
            rates.push(some!(self.number(&known, start)));
            formula = formula.derivative(t);
        }
        Ok(rates.pop())
    }

    fn number(&self, x: &Expr, at: &Expr) -> Result<Option<Expr>> {
        let cx = &self.cx;
        let is_on_jump = |part: &Expr| {
            let edge =
                part.is_call(&[Func::Step, Func::Delta, Func::Sgn]).then(|| &part.children()[0]);
            edge.is_some_and(|x| x.has(cx.time) && x.subs(cx.time, at).is_zero())
        };
        some!((cx.problem.discrete || !x.any(&is_on_jump)).then_some(()));
        cx.unconditional(|| {
            let value = worked_out(&x.subs(cx.time, at).checked()?, cx)?;
            let value = value.replace(&mut |x| x.arg_of(Func::Ramp).map(|x| (x + x.abs()) / 2));
            let value = if value.has_j() { tidy_value(&value, &cx.facts)? } else { value };
            let value = cx.facts.shorten(&cx.facts.with_known_signs(&value))?;
            let is_open = value.has_unknown()
                || value.has_infinity()
                || value.has_any(&[Func::Integral, Func::Sum, Func::Delta]);
            Ok((!is_open && !value.is_invalid()).then_some(value))
        })
    }
}
