//! Conditions: initial values that go straight into the transforms, and the others, from which the
//! missing initial values are found.

use super::Model;
use super::image::{is_initial_value, linear_parts};
use crate::error::{Error, Result};
use crate::expr::Matrix;
use crate::expr::{Expr, Signs};
use crate::problem::{Context, Step};
use crate::signal::{PiecewiseSignal, Support};

/// Initial values with what they equal.
pub(super) type Values = Vec<(Expr, Expr)>;

/// The conditions that simply state one of the `needed` values, and the others.
pub(super) fn sorted(model: &Model, needed: &[Expr]) -> (Values, Vec<[Expr; 2]>) {
    let (mut values, mut others) = (Values::new(), Vec::new());
    for [left, right] in &model.conditions {
        let (name, value) = if needed.contains(left) { (left, right) } else { (right, left) };
        let is_free = needed.contains(name) || name.has_function(&model.inputs);
        if is_free && !value.has_unknown() && values.iter().all(|(known, _)| known != name) {
            values.push((name.clone(), value.clone()));
        } else {
            others.push([left.clone(), right.clone()]);
        }
    }
    (values, others)
}

/// The initial values that occur in `formulas`, each once.
pub(crate) fn initial_values<'a>(
    formulas: impl IntoIterator<Item = &'a Expr>,
    cx: &Context,
) -> Vec<Expr> {
    let mut found = std::collections::BTreeSet::new();
    for formula in formulas {
        formula.replace(&mut |part| {
            let is_value = is_initial_value(part, cx);
            found.extend(is_value.then(|| part.clone()));
            // Under an integral or a sum, `x(tau)` is no single value.
            (is_value || part.bound_in(0).is_some()).then(|| part.clone())
        });
    }
    found.into_iter().collect()
}

/// The values of as many of the `missing` as the conditions fix, given the general solutions.
/// The `pasts` are those at `-t`, if they have other formulas.
pub(super) fn fitted(
    conditions: &[[Expr; 2]],
    (known, missing): (&Values, &[Expr]),
    [pasts, solutions]: [&[Expr]; 2],
    model: &Model,
    cx: &Context,
) -> Result<Values> {
    let mut step = Step::new("Put the solution into the remaining conditions");
    let mut rows = Vec::new();
    let mut evaluated = |part: Expr| {
        let Some((name, order, at)) = part.as_unknown() else { return Ok(part) };
        match model.unknowns.iter().position(|&unknown| unknown == name) {
            Some(i) if !pasts.is_empty() && cx.facts.is_negative(at) => {
                Ok(Expr::int(-1).powi(order.into()) * value_at(&pasts[i], order, &-at, cx)?)
            }
            Some(i) if !missing.contains(&part) => value_at(&solutions[i], order, at, cx),
            _ => Ok(part),
        }
    };
    for sides in conditions {
        let left = sides[0].with_parts(known).transform(&mut evaluated)?;
        let right = sides[1].with_parts(known).transform(&mut evaluated)?;
        let (mut row, rest) = linear_parts(&(&left - &right), missing)?;
        step = step.equal([sides[0].clone(), left, right]);
        row.push(-rest);
        rows.push(row);
    }
    let echelon = Matrix(rows).echelon(missing.len(), &cx.facts)?;
    // Where a pivot vanishes, the conditions leave a solution open or rule all out.
    let pivots = echelon.determinant.factored()?.as_quotient().0;
    for pivot in pivots.body().iter().map(Expr::base).filter(|x| !x.has_unknown() && !x.has_j()) {
        cx.require(pivot, Signs::NONZERO);
    }
    for row in &echelon.rows[echelon.pivots.len()..] {
        let rest = &row[missing.len()];
        let open = text!("the conditions can be met only if `{}` is 0, which is not known", rest);
        if !cx.facts.zero_test(rest)?.ok_or_else(|| Error::unknown(open))? {
            return Err(Error::input("no solution of the equations meets all the conditions")
                .help("an equation takes as many conditions as its order, and boundary values may rule each other out"));
        }
    }
    let mut values = Values::new();
    for (row, &pivot) in echelon.rows.iter().zip(&echelon.pivots) {
        let others = missing.iter().zip(row).skip(pivot + 1).map(|(value, weight)| value * weight);
        let value = cx.facts.shorten(&(&row[missing.len()] - Expr::sum(others)))?;
        values.push((missing[pivot].clone(), value));
    }
    cx.step(|| step);
    cx.step(|| {
        let chains = values.iter().cloned().map(<[Expr; 2]>::from);
        chains.fold(Step::new("Solve for the initial values"), Step::define)
    });
    Ok(values)
}

/// A derivative of a solution at a point, from the right.
fn value_at(solution: &Expr, order: u32, at: &Expr, cx: &Context) -> Result<Expr> {
    if at.has_infinity() || cx.facts.is_negative(at) && cx.problem.discrete {
        return Err(Error::unknown(text!(
            "a condition at `{}` cannot be used: the transform follows the solution from 0 on, at finite times",
            at
        )));
    }
    if cx.problem.discrete {
        return solution.subs(cx.time, at).checked();
    }
    let switched = PiecewiseSignal::of(solution, Support::Causal, &cx.quiet())?;
    let mut pieces = vec![switched.base];
    for (point, piece) in switched.switches {
        if cx.facts.at_least(at, &point)? {
            pieces.push(piece);
        }
    }
    Expr::sum(pieces).nth_derivative(cx.time, order).subs(cx.time, at).checked()
}
