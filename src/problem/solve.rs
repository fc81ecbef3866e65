//! The path that every problem takes: values and facts in, cases, conditions and decimals out.

use std::collections::BTreeSet;

use super::context::Record;
use super::{
    Answer, Condition, Context, Input, Operation, Options, Problem, cases, decimal, filters,
};
use crate::error::{Error, Result};
use crate::expr::{Assumption, Expr, Facts, Func, Signs, Symbol, is_written_before_zero};
use crate::limits;
use crate::text::{Setting, Text};

impl Options {
    pub(crate) fn solve(
        &self,
        problem: Problem,
        solver: impl Fn(&Context, &[Expr]) -> Result<Answer>,
    ) -> Result<Answer> {
        self.answer(problem, &solver)
    }

    fn answer(&self, problem: Problem, solver: cases::Solver) -> Result<Answer> {
        limits::metered(|| {
            let (problem, facts, written_out) = self.prepared(problem)?;
            let mut answer = cases::solve(self, &problem, &facts, solver)?;
            answer.steps.splice(0..0, written_out.steps);
            answer.notes.splice(0..0, problem.reading.iter().cloned().chain(written_out.notes));
            answer.notes.extend(problem.note_on_cut());
            answer.conditions.splice(0..0, assumed(&problem, &facts).chain(written_out.conditions));
            drop_repeats(&mut answer.conditions);
            drop_implied(&mut answer.conditions);
            drop_repeats(&mut answer.notes);
            let is_rounded = problem.is_rounded;
            answer.problem = problem;
            let digits = self.digits.or(is_rounded.then_some(decimal::USUAL_DIGITS));
            decimal::round(&mut answer, digits, &facts)?;
            if let Some(digits) = digits.filter(|_| is_rounded) {
                let clean = &mut |x: &Expr| Ok(filters::without_noise(x, digits));
                answer.decimal = answer.decimal.as_ref().map(&mut *clean).transpose()?;
                answer.change_findings(clean)?;
            }
            Ok(answer)
        })
    }

    /// Runs `work` on a problem, with no cases, for a result that is not an answer.
    pub(crate) fn examine<T>(
        &self,
        problem: Problem,
        work: impl FnOnce(&Context, &[Expr]) -> Result<T>,
    ) -> Result<T> {
        limits::metered(|| {
            let (problem, facts, _) = self.prepared(problem)?;
            work(&Context::new(self, &problem, facts), &problem.inputs)
        })
    }

    /// The problem with its values put in and its filters written out, and the record of that.
    fn prepared(&self, problem: Problem) -> Result<(Problem, Facts, Record)> {
        let problem = problem.given(&self.values)?;
        problem.inputs.iter().try_for_each(|x| problem.refuse_misplaced(x))?;
        let facts = problem.facts()?;
        let is_rate =
            |x: &Expr| facts.only_parameters(x) && !x.has_infinity() && facts.is_positive(x);
        if let Some(rate) = problem.rate.as_ref().filter(|rate| !is_rate(rate)) {
            return Err(Error::input(text!("the rate `{}` is not a positive constant", rate)));
        }
        let cx = Context::new(self, &problem, facts.clone());
        let inputs = problem
            .inputs
            .iter()
            .map(|x| filters::written_out(&unshadowed(x, &cx), &cx)?.checked());
        let (inputs, record) = (inputs.collect::<Result<_>>()?, cx.take_record());
        let is_rounded = problem.is_rounded || record.rounded;
        Ok((Problem { inputs, is_rounded, ..problem }, facts, record))
    }
}

impl Answer {
    /// This answer after `revise` has changed its exact form, with its cases, conditions and decimals
    /// found anew. A sum over numerical roots comes with its terms written out, as its `decimal`.
    pub(crate) fn revised(
        &self,
        in_degrees: bool,
        revise: &dyn Fn(Answer, &Context) -> Result<Answer>,
    ) -> Result<Answer> {
        let digits = self.in_decimals.then_some(self.digits);
        let options = Options { digits, steps: !self.steps.is_empty(), ..Options::new() };
        let details =
            if self.exact_details.is_empty() { &self.details } else { &self.exact_details };
        let mut answer =
            options.solve(Problem { in_degrees, ..self.problem.clone() }, |cx, _| {
                let mut cx = cx.clone();
                for relation in self.conditions.iter().filter_map(Condition::as_relation) {
                    cx.facts.add(&relation)?;
                }
                let bare = Answer {
                    exact: self.exact.clone(),
                    variable: self.variable,
                    decimal: decimal::with_roots_written_out(&self.exact, digits, &cx.facts)?,
                    region: self.region.clone(),
                    details: details.clone(),
                    ..Answer::default()
                };
                revise(bare, &cx)
            })?;
        answer.steps.splice(0..0, self.steps.iter().cloned());
        answer.notes.splice(0..0, self.notes.iter().cloned());
        answer.conditions.splice(0..0, self.conditions.iter().cloned());
        drop_repeats(&mut answer.notes);
        drop_repeats(&mut answer.conditions);
        Ok(answer)
    }
}

impl Problem {
    /// This problem with values put in for some of its parameters.
    pub(crate) fn given(mut self, values: &[(Symbol, Expr)]) -> Result<Problem> {
        let is_variable = |name: &Symbol| [self.time, self.frequency].contains(name);
        let variable = values.iter().map(|(name, _)| *name).find(is_variable);
        if let Some(name) = variable.filter(|_| !self.operation.is_rewrite()) {
            let message = text!("`{}` is a variable of the problem, not a parameter", name);
            let hint = text!("use {} for the values of an answer", Setting::At);
            return Err(Error::input(message).help(hint));
        }
        let put = |x: &Expr| x.subs_all(values).checked();
        self.inputs = self.inputs.iter().map(put).collect::<Result<_>>()?;
        self.region = self.region.map(|region| region.try_map(put)).transpose()?;
        self.rate = self.rate.as_ref().map(put).transpose()?;
        for assumption in &mut self.assumptions {
            if let Assumption::Holds(condition) = assumption {
                *condition = put(condition)?;
            }
        }
        Ok(self)
    }

    /// Says that a one-sided operation leaves out a part of a signal that was written for it.
    fn note_on_cut(&self) -> Option<Text> {
        let sided = [Operation::LAPLACE, Operation::Z, Operation::CONVOLVE];
        let is_cut = |x: &Expr| is_written_before_zero(x, self.time, self.discrete);
        let applies =
            !self.two_sided && sided.contains(&self.operation) && self.inputs.iter().any(is_cut);
        let keep = Setting::TwoSided;
        applies
            .then(|| text!("what lies at ${} < 0$ is left out, and {} keeps it", self.time, keep))
    }

    /// The assumptions, and the ranges of the two variables.
    pub(crate) fn facts(&self) -> Result<Facts> {
        let stated = Facts::assuming(&self.assumptions)?;
        if self.operation.is_rewrite() {
            return Ok(stated.with_usual_variables(self.frequency));
        }
        let declare = |whole| if whole { Facts::with_index } else { Facts::with_variable };
        let range = if self.operation.is_fourier() { Signs::REAL } else { Signs::ANY };
        let facts = declare(self.discrete)(&stated, self.time, Signs::REAL);
        Ok(declare(self.operation.counts)(&facts, self.frequency, range))
    }
}

/// `x` with another name for the variable of each integral or sum over a switch that has the name of
/// the problem's own, so that no rule takes the one for the other.
fn unshadowed(x: &Expr, cx: &Context) -> Expr {
    let own = if cx.problem.operation.input == Input::Time { cx.time } else { cx.frequency };
    if !x.has_any(&[Func::Integral, Func::Sum]) {
        return x.clone();
    }
    x.replace(&mut |part| {
        let [body, bound, ends @ ..] = part.args_of(Func::Integral).or(part.args_of(Func::Sum))?
        else {
            return None;
        };
        (bound.as_sym() == Some(own) && x.has(own) && body.any(&|x| x.is_switch(own))).then(|| {
            let name = Expr::sym(cx.fresh(&["tau", "k", "xi"], body));
            part.with_children([&[unshadowed(&body.subs(own, &name), cx), name], ends].concat())
        })
    })
}

/// The default assumptions that were used, and the stated ones that bear on the inputs.
fn assumed<'a>(problem: &'a Problem, facts: &Facts) -> impl Iterator<Item = Condition> + 'a {
    let occurs = |name: Symbol| problem.inputs.iter().any(|x| x.has(name));
    let defaults = BTreeSet::from_iter(facts.relied_on().clone());
    let defaults = defaults.into_iter().filter(move |&name| occurs(name));
    let stated = problem.assumptions.iter().filter(move |assumption| match assumption {
        Assumption::Holds(condition) => condition.symbols().into_iter().any(occurs),
        Assumption::Integer(name) | Assumption::Ranges(name, _) => occurs(*name),
    });
    let defaults = defaults.map(|name| Assumption::Ranges(name, Signs::POSITIVE));
    defaults.chain(stated.cloned()).map(Condition)
}

/// Drops `a != 1` beside `a < 1`.
fn drop_implied(conditions: &mut Vec<Condition>) {
    let gap =
        |x: &Condition| x.as_relation()?.args_of(Func::Unequal).map(|sides| &sides[0] - &sides[1]);
    let relations = conditions.iter().filter_map(Condition::as_relation);
    let bounds = Vec::from_iter(relations.filter(|x| x.is_call(&[Func::Less, Func::Greater])));
    let is_bound = |gap: Expr| {
        bounds
            .iter()
            .map(|x| &x.children()[0] - &x.children()[1])
            .any(|x| x == gap || x == gap.negated())
    };
    conditions.retain(|x| !gap(x).is_some_and(is_bound));
}

pub(crate) fn drop_repeats<T: PartialEq>(items: &mut Vec<T>) {
    for item in std::mem::take(items) {
        if !items.contains(&item) {
            items.push(item);
        }
    }
}
