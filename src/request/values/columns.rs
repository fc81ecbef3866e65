//! The formulas of an answer that `at` gives values of.

use num_complex::Complex64;

use super::points::Points;
use super::rows::FLOAT_DIGITS;
use crate::error::{Error, Result};
use crate::expr::{Evaluator, Expr, Func, Symbol, has_impulse, to_digits, to_digits_at};
use crate::problem::{Answer, Output};

#[derive(Debug)]
pub(crate) struct Column {
    pub(super) name: String,
    formula: Expr,
    pub(super) variable: Symbol,
    evaluator: Evaluator,
    /// Whether it is shown as a real and an imaginary part.
    pub(super) complex: bool,
}

impl Column {
    /// Both parts at an exact point.
    pub(super) fn exactly(&self, point: &Expr, digits: u32) -> Option<[Expr; 2]> {
        let Column { formula, variable, .. } = self;
        let value = match point.as_rat() {
            Some(x) => to_digits_at(formula, *variable, &(x.clone(), Default::default()), digits),
            None => to_digits(&formula.subs(*variable, point), digits),
        };
        value.ok().map(|(re, im)| [re.into(), im.into()])
    }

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

/// The columns of the result, or of the finding with this `key`.
pub(super) fn of(answer: &mut Answer, key: Option<&str>, points: &Points) -> Result<Vec<Column>> {
    let variable = answer.variable.filter(|_| key.is_none()).unwrap_or(answer.problem.frequency);
    let mut formulas = formulas(answer, key)?;
    if formulas.iter().any(|(_, formula)| has_impulse(formula)) {
        answer.notes.push("the values leave out the impulses".into());
    }
    let is_causal = !answer.problem.two_sided && answer.problem.operation.output == Output::Signal;
    if is_causal && points.ends().any(|point| point.re < 0.0) {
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
        Ok(Column { name, formula, variable, evaluator, complex })
    };
    let columns = formulas.into_iter().map(column).collect::<Result<Vec<_>>>()?;
    let by_quadrature = |x: &Column| x.formula.has_any(&[Func::Integral, Func::Conv]);
    if points.digits > FLOAT_DIGITS && columns.iter().any(by_quadrature) {
        answer.notes.push(text!("an integral is computed to {} digits at most", FLOAT_DIGITS));
    }
    Ok(columns)
}

fn formulas(answer: &Answer, key: Option<&str>) -> Result<Vec<(String, Expr)>> {
    let detail = |key: &str| Some((key.to_owned(), answer.formula_of(key)?.clone()));
    let solution = |[name, x]: [&Expr; 2]| {
        Some((name.to_string().split(['(', '[']).next()?.to_owned(), x.clone()))
    };
    let mut formulas = match (key, answer.solutions(true)) {
        (Some(key), _) => detail(key).into_iter().collect(),
        _ if answer.problem.operation.output == Output::Judgement => Vec::new(),
        (_, rows) if rows.is_empty() => entries("value", answer.exact()),
        (_, rows) => rows.into_iter().filter_map(solution).collect(),
    };
    formulas.extend(["amplitude", "phase"].into_iter().filter_map(detail));
    if formulas.is_empty() {
        return Err(Error::input("this answer is no function, so it has no values"));
    }
    Ok(formulas)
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

fn leaves_region(answer: &Answer, points: &Points) -> bool {
    let Some(region) = answer.region() else { return false };
    let bound = |x: Option<&Expr>| Some(super::points::float(x?).ok()?.re);
    let (lower, upper) = (bound(region.lower()), bound(region.upper()));
    let mut places = points.ends().map(|z| if answer.problem.discrete { z.norm() } else { z.re });
    places.any(|x| lower.is_some_and(|lower| x <= lower) || upper.is_some_and(|upper| x >= upper))
}
