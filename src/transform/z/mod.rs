//! The z-transform and its inverse: decided on sums of modes and on rational functions, and
//! searched for in the table beyond them.

mod delays;
mod forward;
mod inverse;
mod modes;
mod pairs;
mod phase;
mod poles;
mod search;
mod steps;
#[cfg(test)]
mod tests;

pub(crate) use super::table::Z as TABLE;
pub(crate) use forward::forward;
pub(crate) use modes::Modes;

use crate::error::{Error, Result};
use crate::expr::{Assumption, Expr, Func, Signs, Symbol, is_polynomial};
use crate::problem::{Answer, Context, Operation, Options, Problem, Region};
use crate::rational::Plane;
use crate::signal::{as_sequence, in_sinusoids, with_convolutions_as_sums};
use crate::text::Setting;

/// The one-sided z-transform of a formula in `n`, with its region of convergence.
///
/// ```
/// let answer = heaviside::ztransform(&"n*3^n".parse()?)?;
/// assert_eq!(answer.to_string(), "3*z/(z - 3)^2  # |z| > 3");
/// # Ok::<(), heaviside::Error>(())
/// ```
pub fn ztransform(sequence: &Expr) -> Result<Answer> {
    Options::new().ztransform(sequence)
}

/// The inverse z-transform of a formula in `z`, for n ≥ 0.
///
/// ```
/// let answer = heaviside::iztransform(&"z/(z^2 + 1)".parse()?)?;
/// assert_eq!(answer.to_string(), "sin(pi*n/2)");
/// # Ok::<(), heaviside::Error>(())
/// ```
pub fn iztransform(transform: &Expr) -> Result<Answer> {
    Options::new().iztransform(transform)
}

impl Options {
    /// As [`ztransform`], under these options.
    pub fn ztransform(&self, sequence: &Expr) -> Result<Answer> {
        let n = self.from.unwrap_or(Symbol::N);
        let sequence = with_convolutions_as_sums(&as_sequence(sequence, n)?, n, self.two_sided)?;
        let problem = self.problem(Operation::Z, &[&sequence], (Symbol::N, Symbol::Z));
        self.solve(problem.with_whole_delays(), |cx, inputs| {
            cx.problem.refuse_wrong_variable(&inputs[0], "iztransform")?;
            refuse_other_index(&inputs[0], cx)?;
            let (formula, region) = forward(&inputs[0], cx.problem.two_sided, cx)?;
            let known = !formula.has_function_of(cx.frequency);
            let answer = Answer::new(formula, cx.frequency);
            Ok(if known { answer.within(region) } else { answer })
        })
    }

    /// As [`iztransform`], under these options; two-sided if they give a [`Options::region`].
    pub fn iztransform(&self, transform: &Expr) -> Result<Answer> {
        let problem = self.problem(Operation::INVERSE_Z, &[transform], (Symbol::N, Symbol::Z));
        self.solve(problem.with_whole_delays(), |cx, inputs| {
            cx.problem.refuse_wrong_variable(&inputs[0], "ztransform")?;
            let region = Plane::Z.given_region(cx)?;
            Ok(Answer::new(inverse(&inputs[0], region.as_ref(), cx)?, cx.time))
        })
    }
}

/// A formula in `k` or `t` alone is most likely not meant as a constant.
fn refuse_other_index(x: &Expr, cx: &Context) -> Result<()> {
    let n = cx.time;
    let other = [Symbol::of("k"), Symbol::T].into_iter().find(|&name| x.has(name));
    match other.filter(|_| !x.has(n) && cx.options.from.is_none()) {
        Some(other) => Err(Error::input(text!("this is a formula in `{}`, not in `{}`", other, n))
            .help(text!(
                "give {}, or sample it by writing {}*T for {}",
                Setting::From.with(other),
                n,
                other
            ))),
        None => Ok(()),
    }
}

/// The inverse of a formula in `cx.frequency`: two-sided in `region`, or else for n ≥ 0.
pub(crate) fn inverse(x: &Expr, region: Option<&Region>, cx: &Context) -> Result<Expr> {
    let x = &with_real_factors(x, cx)?;
    if region.is_none()
        && let Some(sequence) = cx.attempt(|| search::of_special_rational(x, cx))?
    {
        return Ok(sequence);
    }
    match cx.attempt(|| inverse::decide(x, region, cx))? {
        Some(sequence) => Ok(sequence),
        None => search::inverse(x, region, cx),
    }
}

/// `x` with each two conjugate factors multiplied out.
fn with_real_factors(x: &Expr, cx: &Context) -> Result<Expr> {
    let is_complex =
        |x: &Expr| x.has_j() && x.base().is_sum() && x.has(cx.frequency) && x.exponent().is_whole();
    let (complex, mut product) = x.partition_factors(is_complex);
    let (facts, mut left) =
        (cx.facts.with_variable(cx.frequency, Signs::REAL), complex.factors().to_vec());
    while let Some(factor) = left.pop().filter(|x| !x.is_one()) {
        let mirror = factor
            .base()
            .replace(&mut |part| (*part == Expr::j()).then(|| -Expr::j()))
            .pow(&factor.exponent());
        let Some(partner) = left.iter().position(|x| *x == mirror) else {
            product = product * factor;
            continue;
        };
        let pair = (factor.base() * left.remove(partner).base()).expand()?;
        product = product * in_sinusoids(&pair, &facts).expand()?.pow(&factor.exponent());
    }
    Ok(if product.has_j() { x.clone() } else { product })
}

impl Problem {
    /// This problem with the assumption that a parameter which counts samples, as `N` does in
    /// `u(n - N)` and `z^-N`, is an integer.
    #[must_use]
    pub(crate) fn with_whole_delays(mut self) -> Problem {
        let (n, z) = (self.time, self.frequency);
        let shift = |x: &Expr| {
            let (slope, offset) = x.as_line(n)?;
            matches!(slope.as_int(), Some(1 | -1)).then_some(offset)
        };
        let delay = |part: &Expr| match part.as_call() {
            Some((Func::Step | Func::Kronecker | Func::Abs | Func::Ramp | Func::Sgn, [x])) => {
                shift(x)
            }
            Some((func, [left, right])) if func.is_relation() => shift(&(left - right)),
            Some((Func::Periodic, [_, period, _]) | (Func::Mod, [_, period])) => {
                Some(period.clone())
            }
            Some((Func::Binomial, [top, bottom])) if shift(top).is_some_and(|x| x.is_zero()) => {
                Some(bottom.clone())
            }
            Some((Func::Sum, [body, _, lower, upper])) if body.has_unknown() => Some(upper - lower),
            Some(_) => None,
            None if part.has_unknown() && part.children().len() == 1 => shift(&part.children()[0]),
            None => {
                let (above, below) = part.base().as_quotient();
                let grows = |x: &Expr| x.has(z) && is_polynomial(x, z);
                (grows(&above) != grows(&below)).then(|| part.exponent())
            }
        };
        let mut counts = Vec::new();
        for input in &self.inputs {
            input.visit(&mut |part| {
                let Some(delay) = delay(part) else { return };
                let lone = delay.terms().iter().filter_map(|term| match term.body() {
                    [only] if term.coefficient().is_integer() => only.as_sym(),
                    _ => None,
                });
                counts.extend(lone.filter(|&name| name != n && name != z && input.has(name)));
            });
        }
        self.assumptions.extend(counts.into_iter().map(Assumption::Integer));
        self
    }
}
