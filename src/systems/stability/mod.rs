//! Where the roots of a polynomial lie, decided without finding them.

mod array;
mod range;
#[cfg(test)]
mod tests;

pub(super) use range::{StableRange, positive_quantities};

use super::equations::{Model, Solved};
use super::transfer::{self, transfer_function};
use crate::error::{Error, Result};
use crate::expr::{Expr, Func, Symbol, is_polynomial};
use crate::problem::{Answer, Context, Operation, Options, Step};
use crate::rational::{HalfPlane, Plane, Rational};
use crate::text::Setting;
use array::Array;

/// The Routh test of a polynomial, of a characteristic equation, or of the denominator of a
/// transfer function. In `z` it is the test for the unit circle.
///
/// The result is the number of roots on the right; with parameters, which are taken to be real, it
/// is the condition for stability. The details are `polynomial` and `array`; `right`, `axis`,
/// `left` and `stable` where the signs are known; and `boundaries`, the gains at which it
/// oscillates.
///
/// ```
/// let answer = heaviside::routh(&"s^3 + s^2 + 2s + 8".parse()?)?;
/// assert_eq!(answer.to_string(), "2");
/// # Ok::<(), heaviside::Error>(())
/// ```
pub fn routh(polynomial: &Expr) -> Result<Answer> {
    Options::new().routh(polynomial)
}

impl Options {
    /// As [`routh`], under these options.
    pub fn routh(&self, polynomial: &Expr) -> Result<Answer> {
        let mut problem = self.transfer_problem(Operation::ROUTH, polynomial, &[]);
        if self.from.is_none() && !polynomial.has(problem.frequency) && !polynomial.has_unknown() {
            let others = ["x", "lambda", "r", "D", "m"].map(Symbol::of);
            let other = others.into_iter().find(|&name| polynomial.has(name));
            problem.frequency = other.unwrap_or(problem.frequency);
        }
        self.solve(problem, |cx, inputs| {
            let (coefficients, cx) = characteristic(&inputs[0], cx)?;
            tested(&coefficients, &cx)
        })
    }
}

/// The coefficients of the polynomial that is meant, constant term first; and the context in which
/// its parameters are real.
pub(crate) fn characteristic<'a>(
    given: &Expr,
    cx: &Context<'a>,
) -> Result<(Vec<Expr>, Context<'a>)> {
    let facts = given.symbols().into_iter().fold(cx.facts.clone(), |facts, x| facts.with_real(x));
    let (s, cx) = (cx.frequency, &cx.with_facts(facts));
    let (x, is_equation) = match given.as_call() {
        Some((Func::Equal, [left, right])) if !given.has_unknown() => (left - right, true),
        Some((Func::List, row))
            if !row.iter().any(|x| x.has(s) || x.has_any(&[Func::List, Func::Equal])) =>
        {
            (Expr::polynomial(row.iter().rev().cloned(), &cx.s()), true)
        }
        _ if transfer::is_equation(given) => {
            let model = Model::of(std::slice::from_ref(given), None, cx)?;
            (Solved::of(&model, None, &cx.quiet())?.determinant, true)
        }
        _ => (transfer_function(given, cx)?, given.terms().contains(&Expr::one())),
    };
    let Some(rational) = Rational::of(&x, s, &cx.facts)? else {
        let message = text!("`{}` is not a polynomial or a rational function of `{}`", x, s);
        return Err(Error::input(message));
    };
    let fraction = &rational.fraction;
    let polynomial = if is_polynomial(&x, s) {
        fraction.numerator.clone()
    } else if is_equation {
        cx.note("this is taken as a characteristic equation, and cleared of its denominator");
        rational.cleared(&fraction.numerator)?.0
    } else {
        cx.note("the test is made on the denominator, in lowest terms");
        rational.cleared(&fraction.denominator()?)?.0
    };
    if polynomial.degree() == 0 {
        let message =
            text!("the polynomial does not depend on `{}`, so it has no roots to count", s);
        return Err(
            Error::input(message).help(text!("name another variable with {}", Setting::From))
        );
    }
    let coefficients =
        rational.formulas(&polynomial).iter().map(Expr::expand).collect::<Result<Vec<_>>>()?;
    match coefficients.iter().find(|c| !cx.facts.is_real(c) && !c.has_j()) {
        Some(c) => Err(Error::input(text!("the coefficient `{}` may not be real", c))),
        None => Ok((coefficients, cx.clone())),
    }
}

fn tested(coefficients: &[Expr], cx: &Context) -> Result<Answer> {
    let circle = cx.plane() == Plane::Z;
    let mut mapped = HalfPlane::of(coefficients, cx.plane(), &cx.facts)?;
    let given = Expr::polynomial(coefficients.iter().cloned(), &cx.s());
    let variable = if circle { cx.fresh(&["w", "v"], &Expr::zero()) } else { cx.frequency };
    if coefficients.iter().any(Expr::has_j) {
        cx.note("the array is that of the polynomial times its conjugate, which has twice the roots on each side");
    }
    if circle {
        let w = Expr::sym(variable);
        let z = cx.frequency;
        cx.note(text!("the array is in `{}`, where ${} = (1 + {})/(1 - {})$", w, z, w, w));
        cx.remark(|| {
            Step::new("Put {} for {}, which maps the unit circle to the imaginary axis, and clear the denominator: {}")
                .about((1 + &w) / (1 - &w))
                .about(cx.frequency)
                .about(mapped.algebra.polynomial(&mapped.polynomial, &w))
        });
    }
    let inertia = mapped.inertia(&cx.facts)?;
    let array = Array::of(&mut mapped, variable, cx)?;
    let mut answer = Answer::new(Expr::zero(), cx.frequency)
        .with("polynomial", "Polynomial", given)
        .with("array", array.label(variable), array.matrix(&mapped, cx)?);
    if let Some(inertia) = inertia {
        array.conclude(inertia, &mapped, cx)?;
        let [left, axis, right] = cx.plane().sides();
        answer.exact = Expr::int(inertia.growing as i64);
        answer = answer
            .with("right", format!("Roots {right}"), inertia.growing as u64)
            .with("axis", format!("Roots {axis}"), inertia.lasting as u64)
            .with("left", format!("Roots {left}"), inertia.decaying as u64)
            .with("stable", "Stable", inertia.is_stable());
    }
    if coefficients.iter().all(Expr::is_constant) {
        let undecided = || Error::unknown("an entry of the first column cannot be told from 0");
        return inertia.map(|_| answer).ok_or_else(undecided);
    }
    let range = StableRange::of(coefficients, cx)?;
    cx.remark(|| match range.condition.as_truth() {
        Some(true) => Step::new("The first column keeps its sign, whatever the parameters are"),
        Some(false) => {
            Step::new("No values of the parameters give the whole first column one sign")
        }
        None => Step::new("The whole first column has one sign just where {}")
            .about(range.condition.clone()),
    });
    let boundaries = range.boundaries(coefficients, cx)?;
    if !boundaries.is_empty() {
        answer = answer.with("boundaries", "Steady oscillation", boundaries);
    }
    (answer.exact, answer.decimal) = (range.condition, range.rounded);
    Ok(answer)
}
