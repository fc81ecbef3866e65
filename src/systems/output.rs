//! The output of a linear system in time, and its split into transient and steady state.

use super::domain;
use super::terms::{in_lowest_terms, rational_terms};
use crate::error::{Error, Result};
use crate::expr::{Expr, Func};
use crate::limits::Limit;
use crate::problem::{Answer, Context};
use crate::rational::Inertia;
use crate::signal::{ExpPoly, PiecewiseSignal, Support};

/// A signal that drives a system through a transfer function.
#[derive(Clone, Debug)]
pub(crate) struct ForcingTerm {
    pub(crate) gain: Expr,
    pub(crate) signal: Expr,
    pub(crate) transform: Expr,
}

/// What makes up the transform of an output.
#[derive(Clone, Debug, Default)]
pub(crate) struct Output {
    /// The part that no signal drives.
    pub(crate) free: Expr,
    pub(crate) forcing_terms: Vec<ForcingTerm>,
}

impl Output {
    /// The whole transform, with the terms of unknown signals kept apart.
    pub(crate) fn transform(&self, cx: &Context) -> Result<Expr> {
        let (mut known, mut unknown) = (vec![self.free.clone()], Vec::new());
        for ForcingTerm { gain, signal, transform } in &self.forcing_terms {
            if signal.has_unknown() {
                unknown.push(in_lowest_terms(gain, cx)? * transform);
            } else {
                known.push(gain * transform);
            }
        }
        Ok(in_lowest_terms(&Expr::sum(known), cx)? + Expr::sum(unknown))
    }

    /// The output in time, given its [`Output::transform`]: by the inverse transform, or else with
    /// a convolution for each signal that leaves no other way.
    pub(crate) fn signal(&self, transform: &Expr, cx: &Context) -> Result<Expr> {
        // Over one denominator, a periodic or special forcing would swallow the free part.
        let is_plain = self.free.is_zero() || rational_terms(transform, cx)?.is_some();
        if is_plain && let Some(signal) = closed_form(transform, &self.forcing_terms, cx)? {
            return Ok(signal);
        }
        let mut parts = vec![domain::inverse(&in_lowest_terms(&self.free, cx)?, cx)?];
        for drive in &self.forcing_terms {
            let product = &drive.gain * &drive.transform;
            let alone = self.forcing_terms.len() == 1 && self.free.is_zero();
            let only = std::slice::from_ref(drive);
            let found = if alone { None } else { closed_form(&product, only, cx)? };
            parts.push(found.map_or_else(|| drive.convolution(cx), Ok)?);
        }
        Ok(Expr::sum(parts))
    }
}

/// The inverse, or `None` where a convolution with the `drives` has to take its place. An open sign
/// stays an error, for the split into cases.
fn closed_form(x: &Expr, drives: &[ForcingTerm], cx: &Context) -> Result<Option<Expr>> {
    if drives.iter().any(|drive| drive.signal.has_unknown()) {
        return Ok(None);
    }
    cx.attempt(|| match domain::inverse(x, cx) {
        found if drives.is_empty() => found.map(Some),
        Err(Error::Unknown { .. } | Error::Limit { limit: Limit::Work, .. }) => Ok(None),
        found => found.map(Some),
    })
}

impl ForcingTerm {
    fn convolution(&self, cx: &Context) -> Result<Expr> {
        let gain = in_lowest_terms(&self.gain, cx)?;
        let (kernel, mut terms) = self.sifted(&domain::inverse(&gain, cx)?, cx)?;
        let (operator, names) =
            cx.plane().pick((Func::Integral, ["tau", "v"]), (Func::Sum, ["k", "m"]));
        let lag = Expr::sym(cx.fresh(&names, &Expr::zero()));
        let body = kernel.subs(cx.time, &(cx.t() - &lag)) * self.signal.subs(cx.time, &lag);
        let (scale, body) = body.split_factors(lag.main_variable());
        let (constant, moving) = scale.split_factors(cx.time);
        terms.push(constant * operator.between(moving * body, lag, [Expr::zero(), cx.t()]));
        let output = Expr::sum(terms);
        cx.show("Use the convolution theorem", || {
            [cx.plane().inverse_of(&(gain * &self.transform), cx), output.clone()]
        });
        Ok(output)
    }

    /// An impulse response without its impulses, and the copies of the signal that those make.
    fn sifted(&self, kernel: &Expr, cx: &Context) -> Result<(Expr, Vec<Expr>)> {
        let t = cx.t();
        let delayed = |x: &Expr, by: &Expr| match by.is_zero() {
            true => x.clone(),
            false => x.subs(cx.time, &(&t - by)) * (&t - by).step(),
        };
        if !cx.problem.discrete {
            let mut switched = PiecewiseSignal::of(kernel, Support::Causal, &cx.quiet())?;
            let copies = std::mem::take(&mut switched.impulses).into_iter().map(|impulse| {
                let slope = self.signal.nth_derivative(cx.time, impulse.order);
                impulse.weight * delayed(&slope, &impulse.point)
            });
            return Ok((switched.formula(&t), copies.collect()));
        }
        let (mut regular, mut copies) = (Vec::new(), Vec::new());
        for term in kernel.terms() {
            let (weight, shape) = term.split_factors(cx.time);
            match shape.arg_of(Func::Kronecker).and_then(|x| x.as_line(cx.time)) {
                Some((slope, offset)) => {
                    copies.push(weight * delayed(&self.signal, &(-offset / slope)))
                }
                None => regular.push(term.clone()),
            }
        }
        Ok((Expr::sum(regular), copies))
    }
}

/// Whether every pole of `x` is proved to give a mode that dies out.
pub(crate) fn is_stable(x: &Expr, cx: &Context) -> Result<bool> {
    let Some(terms) = rational_terms(x, cx)? else { return Ok(false) };
    for (_, rational) in &terms {
        for (factor, _) in &rational.fraction.poles {
            if !Inertia::of_factor(factor, rational, cx)?.is_some_and(Inertia::is_stable) {
                return Ok(false);
            }
        }
    }
    Ok(true)
}

/// What is left of a signal once its switches are past and its decaying modes have died out, and
/// the transform of that if there is no delay. `lasts` tells the factors whose modes stay.
pub(super) fn lasting_part(
    transform: &Expr,
    lasts: &mut dyn FnMut(&[Expr]) -> Result<bool>,
    cx: &Context,
) -> Result<Option<(Expr, Option<Expr>)>> {
    // The modes of a sequence are the partial fractions of X(z)/z.
    let unit = cx.plane().unit(cx);
    let terms = some!(rational_terms(&(transform / &unit), cx));
    let (mut signals, mut whole) = (Vec::new(), Some(Expr::zero()));
    for (delay, rational) in &terms {
        let mut fractions = Vec::new();
        for (index, (factor, _)) in rational.fraction.poles.iter().enumerate() {
            if lasts(&rational.formulas(factor))? {
                let numerators = rational.fraction.partial_numerators(index)?;
                fractions.extend(numerators.iter().zip(1..).map(|(above, power)| {
                    rational.show(above) * rational.show(factor).powi(-power) * &unit
                }));
            }
        }
        let part = Expr::sum(fractions);
        signals.push(domain::inverse(&part, &cx.quiet())?.subs(cx.time, &(cx.t() - delay)));
        whole = whole.filter(|_| delay.is_zero()).map(|_| part);
    }
    let mut signal = Expr::sum(signals);
    if whole.is_none()
        && let Some(wave) = ExpPoly::of(&signal, cx.time, &cx.facts)?
    {
        signal = wave.pruned(&cx.facts)?.formula(&cx.t(), &cx.facts)?;
    }
    Ok(Some((signal, whole)))
}

/// Adds the transient and the steady state to the output of a stable system, unless the input
/// grows exponentially or has no rational transform.
pub(crate) fn with_steady_state(answer: Answer, transform: &Expr, cx: &Context) -> Result<Answer> {
    let mut bounded = true;
    let mut lasts = |factor: &[Expr]| {
        let inertia = Inertia::of(factor, cx.plane(), &cx.facts)?;
        bounded &= inertia.is_some_and(|inertia| inertia.growing == 0);
        Ok(bounded && !inertia.is_some_and(Inertia::is_stable))
    };
    let Some((steady, part)) = lasting_part(transform, &mut lasts, cx)?.filter(|_| bounded) else {
        return Ok(answer);
    };
    let transient = match part {
        Some(part) if !part.is_zero() => domain::inverse(&(transform - part), &cx.quiet())?,
        _ => &answer.exact - &steady,
    };
    let answer = answer.with("transient", "Transient", transient);
    Ok(answer.with("steady_state", "Steady state", steady))
}
