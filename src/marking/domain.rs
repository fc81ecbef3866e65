//! The values of its variable for which an answer is stated, and the proof that a formula is 0 there.

use crate::analysis::evaluation::stretches;
use crate::error::Result;
use crate::expr::{Expr, Facts, Signs, Symbol, has_impulse};
use crate::problem::{Answer, Condition, Context, Operation, Output};
use crate::rewrite::simplify;
use crate::signal::{PiecewiseSignal, Sequence, Support};
use crate::transform::fourier::series::whole_turns;

pub(super) struct Domain {
    pub(super) variable: Symbol,
    pub(super) ends: [Expr; 2],
    pub(super) is_whole: bool,
}

pub(super) fn is_condition(x: &Expr) -> bool {
    x.as_truth().is_some() || x.as_call().is_some_and(|(func, _)| func.is_condition())
}

impl Domain {
    pub(super) fn of(answer: &Answer, cx: &Context) -> Domain {
        let (problem, operation) = (cx.problem, cx.problem.operation);
        let gain = answer.exact.symbols().pop_first().filter(|_| is_condition(&answer.exact));
        let variable = gain.or(answer.variable).unwrap_or(cx.frequency);
        let (zero, [low, high]) = (Expr::zero(), Expr::whole_line());
        let starts = matches!(operation.output, Output::Signal | Output::Solution)
            || operation == Operation::STATE;
        let ends = match (answer.region(), operation) {
            _ if gain.is_some() => [low, high],
            // Equal transforms may be written with cuts that differ on the left.
            (Some(region), _) => match (region.lower().cloned(), region.upper().cloned()) {
                (Some(lower), None) => [
                    cx.facts.extreme(crate::expr::Func::Max, [lower, zero.clone()]).unwrap_or(zero),
                    high,
                ],
                (None, Some(upper)) if !region.is_ring() => [low, upper],
                (lower, upper) => [lower.unwrap_or(zero), upper.unwrap_or(high)],
            },
            (_, Operation::DFT | Operation::INVERSE_DFT) => [zero, &problem.inputs[1] - 1],
            (_, Operation::DTFT) => [-Expr::pi(), Expr::pi()],
            (_, Operation::BODE) if problem.discrete => {
                [zero, problem.rate.as_ref().map_or(Expr::pi(), |rate| rate / 2)]
            }
            _ if variable == cx.time && starts && !problem.two_sided => [zero, high],
            _ if cx.facts.possible_signs(&variable.into()) == Signs::REAL => [low, high],
            _ => [zero, high],
        };
        Domain { variable, ends, is_whole: cx.facts.is_integer(&variable.into()) }
    }

    /// Those under which the answer is stated.
    pub(super) fn facts(&self, answer: &Answer, cx: &Context) -> Result<Facts> {
        let mut facts = cx.facts.clone();
        if is_condition(&answer.exact) {
            facts = answer.exact.symbols().into_iter().fold(facts, |facts, x| facts.with_real(x));
        }
        for relation in answer.conditions.iter().filter_map(Condition::as_relation) {
            facts.add(&relation)?;
        }
        Ok(match facts.only_parameters(&self.variable.into()) {
            true if cx.problem.operation == Operation::DISCRETISE => {
                facts.with_variable(self.variable, Signs::ANY)
            }
            true => facts.with_variable(self.variable, Signs::REAL),
            false => facts,
        })
    }

    /// Whether `x` is proved to be 0 here, but perhaps at the very places of its jumps.
    pub(super) fn vanishes(&self, x: &Expr, cx: &Context) -> Result<bool> {
        let (v, other) = (self.variable, cx.fresh(&["p", "q"], x));
        let is_zero = |x: &Expr| Ok(cx.facts.is_zero(x)? || simplify(x, &cx.facts)?.is_zero());
        if cx.facts.is_zero(x)? {
            return Ok(true);
        } else if !x.has(v) || !cx.facts.is_real(&v.into()) {
            return is_zero(x);
        }
        let is_causal = self.ends[0].is_zero();
        let parts = match self.is_whole {
            true => cx.sampled(v, other, |cx| {
                let sequence = Sequence::of(x, !is_causal, cx)?.written_out(cx)?;
                let head = sequence.head.into_iter().map(|(_, head)| head);
                let parts = sequence.samples.into_values().chain(sequence.tails.into_values());
                parts.chain(head).map(|x| whole_turns(&x, v)).collect::<Result<Vec<_>>>()
            })?,
            false => cx.continuous(v, other, |cx| {
                let support = if is_causal { Support::Causal } else { Support::Whole };
                let impulses = match has_impulse(x) {
                    true => PiecewiseSignal::of(x, support, cx)?.impulses,
                    false => Vec::new(),
                };
                let values = stretches(x, self.ends.each_ref(), cx)?.into_iter().map(|x| x.value);
                Ok(values.chain(impulses.into_iter().map(|x| x.weight)).collect())
            })?,
        };
        parts.iter().try_fold(true, |so_far, x| Ok(so_far && is_zero(x)?))
    }
}
