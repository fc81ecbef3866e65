//! `simplify`, `factor` and `apart`: a formula in another form.

use crate::calculus::{carried_out, refuse_divergent};
use crate::error::Result;
use crate::expr::{Expr, Func, Symbol};
use crate::problem::{Answer, Context, Operation, Options};
use crate::rational::{Plane, Rational, delayed_terms};

/// A short form of a formula. `t` is real, `s` and `z` are complex, and parameters are positive.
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
            let x = carried_out(x, &cx.facts)?;
            // The divergences of two terms may cancel.
            let integrals =
                Vec::from_iter(x.terms().iter().filter_map(|x| x.factor_call(Func::Integral)));
            if let [only] = integrals[..] {
                refuse_divergent(only, &cx.facts)?;
            }
            Ok(Answer::new(crate::rewrite::simplify(&x, &cx.facts)?, cx.frequency))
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
        let variable = formula.subs_all(&self.values).main_variable();
        self.solve(self.problem(operation, &[formula], (Symbol::T, variable)), |cx, inputs| {
            rewrite(&inputs[0], cx)
        })
    }
}
