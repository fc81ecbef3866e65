//! The formulas of an answer that `--at` gives values of.

use num_complex::Complex64;

use super::points::Points;
use crate::error::{Error, Result};
use crate::expr::{Evaluator, Expr, Func, Symbol, has_impulse};
use crate::problem::{Answer, Detail, Operation, Value};

pub(super) struct Column {
    pub(super) name: String,
    pub(super) formula: Expr,
    evaluator: Evaluator,
    /// Whether it is shown as a real and an imaginary part.
    pub(super) complex: bool,
}

impl Column {
    pub(super) fn values(&self, points: &[Complex64]) -> Vec<Complex64> {
        if self.complex {
            let points: Vec<_> = points.iter().map(|z| (z.re, z.im)).collect();
            let values = self.evaluator.complex_values(&points);
            values.into_iter().map(|(re, im)| Complex64::new(re, im)).collect()
        } else {
            let points: Vec<_> = points.iter().map(|z| z.re).collect();
            self.evaluator.values(&points).into_iter().map(Complex64::from).collect()
        }
    }
}

/// The variable and the columns. What the values leave out is added to the answer's notes.
pub(super) fn of(answer: &mut Answer, points: &Points) -> Result<(Symbol, Vec<Column>)> {
    let (variable, mut formulas) = formulas(answer)?;
    if formulas.iter().any(|(_, formula)| has_impulse(formula)) {
        answer.notes.push("the values leave out the impulses".into());
    }
    if is_causal(answer) && points.ends().any(|point| point.re < 0.0) {
        answer.notes.push(text!("the signal is 0 for ${} < 0$", variable));
        let started = Func::GreaterEq.of2(&variable.into(), &Expr::zero());
        for (_, x) in &mut formulas {
            *x = Expr::call(Func::Piecewise, vec![x.clone(), started.clone(), Expr::zero()]);
        }
    }
    if leaves_region(answer, points) {
        let note = "outside the region of convergence the values are those of the formula alone";
        answer.notes.push(note.into());
    }
    let column = |(name, formula): (String, Expr)| {
        let evaluator = Evaluator::new(&formula, variable.name())?;
        let is_complex = |point: Complex64| {
            let (re, im) = evaluator.complex_value((point.re, point.im));
            im.abs() > 1e-12 * re.abs()
        };
        let complex = formula.has_j() || points.are_complex() || points.ends().any(is_complex);
        Ok(Column { name, formula, evaluator, complex })
    };
    Ok((variable, formulas.into_iter().map(column).collect::<Result<_>>()?))
}

fn formula(value: Option<&Value>) -> Option<Expr> {
    if let Some(Value::Formula(formula)) = value { Some(formula.clone()) } else { None }
}

fn formulas(answer: &Answer) -> Result<(Symbol, Vec<(String, Expr)>)> {
    let problem = &answer.problem;
    let variable = answer.variable.filter(|_| problem.operation != Operation::Energy);
    let variable = variable.unwrap_or(problem.frequency);
    let detail = |key: &str| Some((key.to_owned(), formula(answer.detail(key))?));
    let mut formulas = match (problem.operation, answer.detail("solutions")) {
        (Operation::Limits | Operation::Routh, _) => Vec::new(),
        (Operation::Energy, _) => detail("density").into_iter().collect(),
        (_, Some(Value::List(rows))) => rows.iter().filter_map(solution).collect(),
        _ => entries("value", answer.exact()),
    };
    formulas.extend(["amplitude", "phase"].into_iter().filter_map(detail));
    if formulas.is_empty() {
        return Err(Error::input("this answer is no function, so it has no values"));
    }
    Ok((variable, formulas))
}

/// One of the unknowns of a system of equations.
fn solution(row: &Value) -> Option<(String, Expr)> {
    let Value::Record(fields) = row else { return None };
    let field = |i: usize| formula(fields.get(i).map(Detail::value));
    Some((field(0)?.to_string().split(['(', '[']).next()?.to_owned(), field(1)?))
}

/// A formula, or the entries of a matrix with their places in their names.
fn entries(name: &str, formula: &Expr) -> Vec<(String, Expr)> {
    match formula.args_of(Func::List) {
        Some([only]) => entries(name, only),
        Some(items) => {
            items.iter().zip(1..).flat_map(|(x, k)| entries(&format!("{name}_{k}"), x)).collect()
        }
        None => vec![(name.to_owned(), formula.clone())],
    }
}

/// Whether the formula is stated from 0 on, for a signal that is 0 before.
fn is_causal(answer: &Answer) -> bool {
    use Operation::*;
    let problem = &answer.problem;
    !problem.two_sided
        && matches!(problem.operation, InverseLaplace | InverseZ | Response | Convolve)
}

fn leaves_region(answer: &Answer, points: &Points) -> bool {
    let Some(region) = answer.region() else { return false };
    let bound = |x: Option<&Expr>| Some(super::points::float(x?).ok()?.re);
    let (lower, upper) = (bound(region.lower()), bound(region.upper()));
    let mut places = points.ends().map(|z| if answer.problem.discrete { z.norm() } else { z.re });
    places.any(|x| lower.is_some_and(|lower| x <= lower) || upper.is_some_and(|upper| x >= upper))
}
