//! One case for each sign that the form of an answer depends on and the facts leave open.
//!
//! The solver simply asks for signs. When one is not known it returns the question, and is
//! run again under each possible reply. The answers are joined with `piecewise`.

use super::{
    Answer, Condition, Context, Detail, Options, Problem, Region, Step, Value, conditions,
};
use crate::error::{Error, Result};
use crate::expr::{Expr, Facts, Func, Question, Signs, Symbol};

/// Beyond this many open signs in a row the cases are too many to read.
const DEEPEST: u32 = 5;

pub(super) fn solve(
    options: &Options,
    problem: &Problem,
    facts: &Facts,
    solver: Solver,
) -> Result<Answer> {
    let cases = Cases { options, solver };
    let outcome = cases.solve(problem, facts, 0);
    if let Err(Error::Unknown { .. }) = outcome {
        // Two poles may be one by an identity, as `sin(2*a)` and `2*sin(a)*cos(a)` are.
        let inputs = problem.inputs.iter().map(|x| facts.with_identities_shown(x));
        let inputs = inputs.collect::<Result<Vec<_>>>()?;
        if inputs != problem.inputs && inputs.iter().all(|x| !x.is_invalid()) {
            return cases.solve(&Problem { inputs, ..problem.clone() }, facts, 0).or(outcome);
        }
    }
    outcome
}

struct Cases<'a> {
    options: &'a Options,
    solver: Solver<'a>,
}

impl Cases<'_> {
    fn solve(&self, problem: &Problem, facts: &Facts, depth: u32) -> Result<Answer> {
        match one_case(self.options, problem, facts, self.solver) {
            Err(Error::Undecided(question)) if depth < DEEPEST => {
                self.split(problem, facts, &question, depth + 1)
            }
            Err(Error::Undecided(question)) => Err(question.unanswered()),
            outcome => outcome,
        }
    }

    fn split(
        &self,
        problem: &Problem,
        facts: &Facts,
        question: &Question,
        depth: u32,
    ) -> Result<Answer> {
        let quantity = essential(&question.quantity, facts)?;
        let possible = facts.possible_signs(&quantity);
        let (mut solved, mut covered, mut failure) = (Vec::new(), Signs::NONE, None);
        for &case in question.cases.iter().filter(|case| case.meet(possible) != Signs::NONE) {
            let outcome = if case == Signs::ZERO {
                self.solve_where_zero(problem, facts, &quantity, depth)
            } else {
                let mut narrowed = facts.clone();
                narrowed.relate(&quantity, case)?;
                narrowed.relate(&question.quantity, case)?;
                self.solve(problem, &narrowed, depth)
            };
            match outcome {
                Ok(answer) => {
                    solved.push((Condition::on(&quantity, case), answer));
                    covered = covered.join(case);
                }
                Err(limit @ Error::Limit { .. }) => return Err(limit),
                // That there is no answer is proved only if it is in each case.
                Err(open @ Error::Unknown { .. }) if !is_open(&failure) => failure = Some(open),
                Err(error) => failure = failure.or(Some(error)),
            }
        }
        // One value of a parameter that happens to have a closed form is no condition of the problem.
        let is_unsolved = is_open(&failure);
        let mut answer =
            joined(solved, self.options.steps).filter(|_| !is_unsolved || covered != Signs::ZERO);
        if let Some(error) = failure {
            let answer = answer.as_mut().ok_or(error)?;
            answer.conditions.push(Condition::on(&quantity, covered));
            let note = text!("for another sign of `{}` no closed form was found", quantity);
            answer.notes.extend(is_unsolved.then_some(note));
        }
        answer.ok_or_else(|| Error::input("the assumptions contradict each other"))
    }

    /// Eliminates whichever parameter gives the shortest answer.
    fn solve_where_zero(
        &self,
        problem: &Problem,
        facts: &Facts,
        quantity: &Expr,
        depth: u32,
    ) -> Result<Answer> {
        let refusal = text!("the case `{} == 0` could not be solved for a parameter", quantity);
        let mut best: Result<Answer> = Err(Error::unknown(refusal));
        for (name, value) in solutions(quantity, facts)?.into_iter().rev().take(3) {
            let narrowed = problem.clone().given(&[(name, value.clone())]);
            let outcome = narrowed
                .and_then(|narrowed| self.solve(&narrowed, &facts.given(name, &value)?, depth));
            best = match (best, outcome) {
                (_, Err(limit @ Error::Limit { .. })) => return Err(limit),
                (Ok(best), Ok(other)) if other.exact.weight() >= best.exact.weight() => Ok(best),
                (Ok(best), Err(_)) => Ok(best),
                (_, outcome) => outcome,
            };
        }
        best
    }
}

fn is_open(failure: &Option<Error>) -> bool {
    matches!(failure, Some(Error::Unknown { .. }))
}

/// A quantity with the sign of `x`, without the factors whose sign is known.
fn essential(x: &Expr, facts: &Facts) -> Result<Expr> {
    let mut kept = Vec::new();
    for factor in facts.split_roots(x)?.factored()?.factors() {
        match facts.signs_relied_on(factor) {
            Signs::POSITIVE => {}
            Signs::NEGATIVE => kept.push(Expr::int(-1)),
            _ => kept.push(match factor.exponent().as_int() {
                Some(power) => factor.base().powi(2 - power.rem_euclid(2)),
                None => factor.clone(),
            }),
        }
    }
    let kept = Expr::product(kept);
    Ok(kept.scaled(&1.into()).or_shorter(kept.expand()?))
}

/// The ways of making `quantity` vanish, each by the one value of one parameter that does it.
fn solutions(quantity: &Expr, facts: &Facts) -> Result<Vec<(Symbol, Expr)>> {
    let (mut linear, mut roots) = (Vec::new(), Vec::new());
    let is_positive = |x: &Expr| facts.is_positive(x);
    for name in quantity.symbols() {
        match quantity.as_polynomial(name)?.as_deref() {
            Some([offset, slope]) if facts.is_nonzero(slope) => {
                linear.push((name, facts.shorten(&(-offset / slope))?))
            }
            Some([c, b, a]) if b.is_zero() && [-c / a, name.into()].iter().all(is_positive) => {
                roots.push((name, facts.sqrt(&(-c / a))?));
            }
            _ => {}
        }
    }
    Ok(if linear.is_empty() { roots } else { linear })
}

/// One answer for all the cases; the last needs no condition, as the others leave only it.
fn joined(cases: Vec<(Condition, Answer)>, steps: bool) -> Option<Answer> {
    let relations: Vec<Expr> =
        cases.iter().filter_map(|(condition, _)| condition.as_relation()).collect();
    let by_case = |pick: &dyn Fn(&Answer) -> Expr| {
        // The cases rule each other out, so the commonest value needs no condition.
        let values = Vec::from_iter(cases.iter().map(|(_, answer)| pick(answer)));
        let usual = values.iter().max_by_key(|x| values.iter().filter(|y| y == x).count());
        let others = values.iter().zip(&relations).filter(|(x, _)| Some(*x) != usual);
        let args = others.flat_map(|(x, when)| [x, when]).chain(usual);
        Expr::call(Func::Piecewise, args.cloned().collect())
    };
    let bound = |side: fn(&Region) -> Option<&Expr>, open: Expr| {
        let bound = by_case(&|answer| answer.region().and_then(side).unwrap_or(&open).clone());
        (bound != open).then_some(bound)
    };
    let first = &cases.first()?.1;
    let exact = by_case(&|answer| answer.exact.clone());
    let region = first.region().map(|region| Region {
        lower: bound(Region::lower, -Expr::infinity()),
        upper: bound(Region::upper, Expr::infinity()),
        ring: region.ring,
    });
    let mut whole = Answer { exact, variable: first.variable, region, ..Answer::default() };
    for detail in cases.iter().flat_map(|(_, answer)| &answer.details) {
        if whole.detail(detail.key).is_some() {
            continue;
        }
        let values: Vec<_> = cases.iter().map(|(_, answer)| answer.detail(detail.key)).collect();
        let value = if values.iter().all(|value| *value == Some(&detail.value)) {
            detail.value.clone()
        } else if values.iter().all(|value| as_scalar(*value).is_some()) {
            by_case(&|answer| as_scalar(answer.detail(detail.key)).cloned().unwrap_or_default())
                .into()
        } else {
            let case = |(relation, value): (&Expr, Option<&Value>)| {
                let value = Detail::new("value", "Value", value?.clone());
                Some(vec![Detail::new("case", "Case", relation.clone()), value].into())
            };
            Value::List(relations.iter().zip(values).filter_map(case).collect())
        };
        whole.details.push(Detail { value, ..detail.clone() });
    }
    for ((_, answer), relation) in cases.into_iter().zip(relations) {
        whole.steps.extend(steps.then(|| Step::case(relation)).into_iter().chain(answer.steps));
        whole.notes.extend(answer.notes);
        whole.conditions.extend(answer.conditions);
    }
    Some(whole)
}

fn as_scalar(value: Option<&Value>) -> Option<&Expr> {
    value?.as_formula().filter(|x| !x.has_func(Func::List))
}

/// Solves a problem in which no sign is left open.
fn one_case(options: &Options, problem: &Problem, facts: &Facts, solver: Solver) -> Result<Answer> {
    let cx = Context::new(options, problem, facts.clone());
    let mut answer = solver(&cx, &problem.inputs)?;
    answer.exact = answer.exact.checked()?;
    let is_on_impulse = |x: &Expr| x.is_call(&[Func::Delta, Func::Comb]) && x.is_constant();
    if answer.exact.has_any(&[Func::Delta, Func::Comb])
        && let Some(part) = answer.exact.find(&is_on_impulse)
    {
        return Err(Error::unknown(text!("the answer would hold `{}`, which has no value", part)));
    }
    conditions::require_denominators(&mut answer, &cx)?;
    let record = cx.take_record();
    (answer.steps, answer.notes, answer.conditions) =
        (record.steps, record.notes, record.conditions);
    Ok(answer)
}

/// Computes an answer from the inputs. It runs once for each case of a sign that it asks for and
/// that the facts leave open, so it must take its formulas from its arguments alone.
pub(super) type Solver<'a> = &'a dyn Fn(&Context, &[Expr]) -> Result<Answer>;
