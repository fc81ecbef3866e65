//! The output of a system at rest.

mod filtered;
mod metrics;
#[cfg(test)]
mod tests;

use super::output::{self, ForcingTerm, Output};
use super::transfer::Transfer;
use super::{domain, periodic};
use crate::error::{Error, Result};
use crate::expr::{Expr, Func, Symbol};
use crate::problem::{Answer, Context, Operation, Options, Step};

/// The output of the system `h`, at rest until `input` starts at 0. As for
/// [`system`](crate::system), `h` is a formula in `s` or `z`, or an equation.
///
/// The details are `transform`, and `transient` and `steady_state` if the system is stable. A
/// constant input has those of [`step_response`] too, and a periodic one the `distortion`. A system
/// that is not causal takes its input for all time.
///
/// ```
/// let answer = heaviside::response(&"1/(s + 1)".parse()?, &"t".parse()?)?;
/// assert_eq!(answer.to_string(), "t - 1 + exp(-t)");
/// # Ok::<(), heaviside::Error>(())
/// ```
pub fn response(h: &Expr, input: &Expr) -> Result<Answer> {
    Options::new().response(h, input)
}

/// The [`response`] to a unit step.
///
/// That of a stable system has the details `final_value`, `rise_time` (from 10 % to 90 %),
/// `overshoot` and any `undershoot` (in percent), any `peak` and `peak_time`, and `settling_time`
/// (to within 2 %). With parameters, it has those that have a closed form.
///
/// ```
/// let answer = heaviside::step_response(&"1/(s^2 + s + 1)".parse()?)?;
/// let Some(heaviside::Value::Number(overshoot)) = answer.detail("overshoot") else { panic!() };
/// assert!((overshoot - 16.3034).abs() < 1e-4);
/// # Ok::<(), heaviside::Error>(())
/// ```
pub fn step_response(h: &Expr) -> Result<Answer> {
    Options::new().step_response(h)
}

impl Options {
    /// As [`response`], under these options.
    pub fn response(&self, h: &Expr, input: &Expr) -> Result<Answer> {
        let problem = self.transfer_problem(Operation::RESPONSE, h, &[input]);
        if let Some(answer) = self.filtered(&problem, h)? {
            return Ok(answer);
        }
        self.solve_transfer(Operation::RESPONSE, h, &[input], |cx, h, input| {
            respond(h, &input[0], cx)
        })
    }

    /// The [`response`] to a unit impulse.
    pub fn impulse_response(&self, h: &Expr) -> Result<Answer> {
        let problem = self.transfer_problem(Operation::RESPONSE, h, &[]);
        let impulse = problem.plane().pick(Func::Delta, Func::Kronecker);
        self.response(h, &impulse.of(&problem.time.into()))
    }

    /// As [`step_response`], under these options.
    pub fn step_response(&self, h: &Expr) -> Result<Answer> {
        let problem = self.transfer_problem(Operation::RESPONSE, h, &[]);
        self.response(h, &Expr::sym(problem.time).step())
    }
}

fn refuse_as_input(input: &Expr, cx: &Context) -> Result<()> {
    let (t, s) = (cx.time, cx.frequency);
    let in_other_time = [Symbol::T, Symbol::N].into_iter().any(|name| {
        name != t && input.has(name) && !input.has(t) && (cx.problem.discrete || input.has_calls())
    });
    if input.has(s) || in_other_time || input.has_func(Func::List) {
        return Err(Error::input(text!("the input `{}` is not a signal in `{}`", input, t))
            .help(text!("a system in `{}` takes an input such as `sin({})`", s, t)));
    }
    Ok(())
}

/// The drive of `gain` by a signal that a user has given.
pub(crate) fn drive(gain: Expr, input: &Expr, cx: &Context) -> Result<ForcingTerm> {
    let input = &domain::as_signal(input, cx)?;
    refuse_as_input(input, cx)?;
    let transform = match input.has_unknown() {
        true => cx.plane().transform_of(input, cx),
        false => domain::forward(input, cx)?,
    };
    Ok(ForcingTerm { gain, signal: input.clone(), transform })
}

fn respond(h: &Expr, input: &Expr, cx: &Context) -> Result<Answer> {
    if cx.problem.discrete && !h.is_zero() && Transfer::of(h, cx)?.is_some_and(|h| h.excess() < 0) {
        return Err(Error::input(
            "the system is not causal: with more zeros than poles, it would answer before its input starts",
        ));
    }
    let drive = drive(h.clone(), input, cx)?;
    let input = &drive.signal.clone();
    let (product, driving) = (h * &drive.transform, drive.transform.clone());
    let output = Output { free: Expr::zero(), forcing_terms: vec![drive] };
    let transform = output.transform(cx)?;
    let name = Expr::apply(cx.fresh(&["Y", "C"], &Expr::zero()), 0, cx.s());
    let title = "Multiply the transfer function by the transform of the input";
    cx.step(|| Step::new(title).define([name.clone(), product, transform.clone()]));
    let answer = Answer::new(output.signal(&transform, cx)?, cx.time);
    let mut answer = answer.with("transform", text!("Transform {}", name), transform.clone());
    let cx = &cx.quiet();
    if !driving.has(cx.frequency) || !output::is_stable(h, cx)? {
        return Ok(answer);
    }
    answer =
        periodic::with_findings(output::with_steady_state(answer, &transform, cx)?, &output, cx)?;
    let (height, shape) = input.split_factors(cx.time);
    if shape.is_one() || shape == cx.t().step() {
        answer.details.extend(metrics::of(&(h * height), &answer.exact, cx)?);
    }
    Ok(answer)
}
