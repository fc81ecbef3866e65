//! A system that is given by its impulse response or by its frequency response.

use super::terms::rational_terms;
use crate::error::{Error, Result};
use crate::expr::{Expr, Func, Signs, Symbol, is_rational, is_written_before_zero};
use crate::problem::{Context, Operation};
use crate::rational::{Inertia, Plane};
use crate::signal::as_sequence;
use crate::text::Text;
use crate::transform::{laplace, z};

/// The transform of an impulse response, which starts at 0 unless it is written with a past.
pub(super) fn of_impulse_response(given: &Expr, cx: &Context) -> Result<Expr> {
    let (plane, operation) = (cx.plane(), cx.problem.operation);
    let signal = if plane == Plane::Z { as_sequence(given, cx.time)? } else { given.clone() };
    let has_past = has_past(&signal, cx.time, plane);
    let forward = if plane == Plane::Z { z::forward } else { laplace::forward };
    let (formula, region) = forward(&signal, has_past, cx)?;
    let rest = plane.rest();
    if let Some(bound) = region.upper() {
        if operation != Operation::BODE {
            let cause = "reaches back without end, so it is not that of a causal system";
            let others = plane.pick("`fourier`", "`dtft`");
            return Err(Error::input(text!("`{}` {}", given, cause))
                .help(text!("{}, `bode` and `convolve` take it", others)));
        }
        cx.require(&(bound - rest), Signs::POSITIVE);
    }
    let grows = region.lower().is_some_and(|x| cx.facts.is_positive(&(x - rest)))
        || region.upper().is_some_and(|x| cx.facts.is_positive(&(rest - x)));
    if grows && operation == Operation::BODE {
        let cause = text!("`{}` grows, so the system has no frequency response", given);
        return Err(Error::diverges(cause));
    }
    if operation != Operation::LIMITS {
        let start = if has_past { Text::default() } else { text!(", from ${} = 0$ on", cx.time) };
        cx.note(text!("this is taken as the impulse response{}", start));
    }
    Ok(formula)
}

/// Whether an impulse response is written for times before 0 too, as `exp(-abs(t))` is.
pub(super) fn has_past(signal: &Expr, time: Symbol, plane: Plane) -> bool {
    let is_even = |x: &Expr| x.is_call(&[Func::Abs, Func::Sinc]) && x.has(time);
    let is_switched = signal.has_any(&[Func::Step, Func::Piecewise, Func::Rect]);
    is_written_before_zero(signal, time, plane == Plane::Z)
        || plane == Plane::S && !is_switched && signal.any(&is_even)
}

/// The frequency response `h`, in `v`, as a formula in `z` or `s`, with the note that says so. It is
/// one in `z` if it can be, and its system `may_be_sampled`.
pub(super) fn of_frequency_response(h: &Expr, v: Symbol, may_be_sampled: bool) -> (Expr, Text) {
    let (s, z) = (Expr::sym(Symbol::S), Expr::sym(Symbol::Z));
    let turn = Expr::j() * if v == Symbol::F { 2 * Expr::pi() } else { Expr::one() };
    let point = &turn * Expr::sym(v);
    let open = h.replace(&mut |x| x.top_as_exponentials().filter(|_| x.has(v)));
    let sampled = open.replace(&mut |part| {
        let (slope, offset) = part.arg_of(Func::Exp)?.as_line(v)?;
        Some(z.powi((slope / &turn).as_int()?) * offset.exp())
    });
    let (formula, name, point) = match !sampled.has(v) && is_rational(&sampled, Symbol::Z) {
        true if may_be_sampled && v != Symbol::F => (sampled, z, point.exp()),
        _ => (h.subs(v, &(&s / turn)), s, point),
    };
    (formula, text!("this is taken as the frequency response, with {} for {}", name, point))
}

/// Whether a system is proved to be causal if `h` is its frequency response.
pub(super) fn is_causal(h: &Expr, cx: &Context) -> Result<bool> {
    let Some(terms) = rational_terms(h, cx)? else { return Ok(false) };
    for (delay, rational) in &terms {
        let fraction = &rational.fraction;
        let is_early = cx.problem.discrete && fraction.numerator.degree() as u64 > fraction.order();
        if is_early || !cx.facts.is_nonnegative(delay) {
            return Ok(false);
        }
        for (factor, _) in &fraction.poles {
            if Inertia::of_factor(factor, rational, cx)?.is_none_or(|x| x.growing > 0) {
                return Ok(false);
            }
        }
    }
    Ok(true)
}
