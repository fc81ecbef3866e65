//! `simplify`, `factor` and `apart`: a formula in another form.

use std::collections::BTreeSet;

use super::evaluation::{OPERATORS, worked_out};
use crate::calculus::carried_out;
use crate::error::Result;
use crate::expr::{Assumption, Expr, Facts, Func, Symbol};
use crate::problem::{Answer, Context, Operation, Options};
use crate::rational::{Plane, Rational, delayed_terms};
use crate::transform::fourier::form::tidy_value;

/// A short form of a formula, with its integrals, sums and limits worked out where they can be.
/// `t` is real, `s` and `z` are complex, and parameters are positive.
///
/// ```
/// let answer = heaviside::simplify(&"(s^2 - 1)/(s + 1) + sin(t)^2 + cos(t)^2".parse()?)?;
/// assert_eq!(answer.to_string(), "s");
/// # Ok::<(), heaviside::Error>(())
/// ```
pub fn simplify(formula: &Expr) -> Result<Answer> {
    Options::new().simplify(formula)
}

/// A polynomial or a rational function in real factors, with radicals where those are short.
///
/// ```
/// let answer = heaviside::factor(&"s^3 + 2s^2 + s + 2".parse()?)?;
/// assert_eq!(answer.to_string(), "(s + 2)*(s^2 + 1)");
/// # Ok::<(), heaviside::Error>(())
/// ```
pub fn factor(formula: &Expr) -> Result<Answer> {
    Options::new().factor(formula)
}

/// The real partial fractions of a rational function.
///
/// ```
/// let answer = heaviside::apart(&"1/(s (s + 1))".parse()?)?;
/// assert_eq!(answer.to_string(), "1/s - 1/(s + 1)");
/// # Ok::<(), heaviside::Error>(())
/// ```
pub fn apart(formula: &Expr) -> Result<Answer> {
    Options::new().apart(formula)
}

impl Options {
    /// As [`simplify`], under these options.
    pub fn simplify(&self, formula: &Expr) -> Result<Answer> {
        self.rewrite(Operation::SIMPLIFY, formula, |x, cx| {
            let x = carried_out(&worked_out(x, cx)?, &cx.facts)?;
            let mut short = crate::rewrite::simplify(&x, &cx.facts)?;
            short = short.transform(&mut |part| Ok(with_branches_joined(part, &cx.facts)))?;
            if let Some(open) = short.find(&|part| part.is_call(&OPERATORS)) {
                cx.note(text!("no closed form was found for `{}`", open));
            } else if short.is_constant() && short.has_j() && !short.has_func(Func::List) {
                let parts = tidy_value(&short, &cx.facts)?;
                short =
                    if parts.has_calls() && cx.options.digits.is_none() { short } else { parts };
            }
            cx.show("Simplify", || [x, short.clone()]);
            Ok(Answer::new(short, cx.frequency))
        })
    }

    /// As [`factor`], under these options.
    pub fn factor(&self, formula: &Expr) -> Result<Answer> {
        self.rewrite(Operation::FACTOR, formula, |x, cx| {
            match Rational::of(x, cx.frequency, &cx.facts)? {
                Some(rational) => rational.factored(cx),
                None => Ok(Answer::new(cx.facts.tidy(&x.factored()?), cx.frequency)),
            }
        })
    }

    /// As [`apart`], under these options.
    pub fn apart(&self, formula: &Expr) -> Result<Answer> {
        self.rewrite(Operation::APART, formula, |x, cx| {
            let (mut exact, mut over_roots) = (Vec::new(), Vec::new());
            for (delay, part) in delayed_terms(x, cx.frequency, &cx.facts)? {
                let (fractions, split) =
                    Rational::required(&part, cx)?.partial_fractions(&part, cx)?;
                let delay = Plane::S.delay(&delay, cx);
                exact.push(fractions * &delay);
                over_roots.push(split * delay);
            }
            let (exact, over_roots) = (Expr::sum(exact), Expr::sum(over_roots));
            Ok(Answer::new(exact, cx.frequency).beside(over_roots))
        })
    }

    fn rewrite(
        &self,
        operation: Operation,
        formula: &Expr,
        rewrite: fn(&Expr, &Context) -> Result<Answer>,
    ) -> Result<Answer> {
        let given = formula.subs_all(&self.values);
        let mut variable = given.main_variable();
        // In a definite integral, a letter that is no usual variable is a parameter.
        if given.has_any(&OPERATORS)
            && !["s", "t", "z", "x", "f", "w", "omega"].contains(&variable.name())
        {
            variable = Symbol::T;
        }
        let mut problem = self.problem(operation, &[formula], (Symbol::T, variable));
        problem.assumptions.extend(indices(&given).into_iter().map(Assumption::Integer));
        self.solve(problem, |cx, inputs| rewrite(&inputs[0], cx))
    }
}

/// A `piecewise` with each two neighbours of one value as one branch.
fn with_branches_joined(x: Expr, facts: &Facts) -> Expr {
    let Some(args) = x.args_of(Func::Piecewise) else { return x };
    let mut kept: Vec<Expr> = Vec::new();
    for case in args.chunks(2) {
        match (&mut kept[..], case) {
            ([.., last, before], [value, condition]) if last == value => {
                let is_wider = match (before.as_call(), condition.as_call()) {
                    (
                        Some((Func::Less | Func::LessEq, [a, low])),
                        Some((Func::Less | Func::LessEq, [b, high])),
                    ) => a == b && facts.is_positive(&(high - low)),
                    _ => false,
                };
                *before =
                    if is_wider { condition.clone() } else { Func::Or.of2(before, condition) };
            }
            _ => kept.extend_from_slice(case),
        }
    }
    Expr::call(Func::Piecewise, kept)
}

/// The free names that count the terms of a sum, or pick one of them.
fn indices(x: &Expr) -> BTreeSet<Symbol> {
    let mut names = BTreeSet::new();
    x.visit(&mut |part| {
        let Some([body, _, ends @ ..]) = part.args_of(Func::Sum) else { return };
        let places = ends.iter().chain(body.factor_arg(Func::Kronecker)).flat_map(Expr::terms);
        let lone =
            places.filter(|term| term.body().len() == 1).flat_map(|term| term.body()[0].as_sym());
        names.extend(lone.filter(|&name| x.has(name)));
    });
    names
}
