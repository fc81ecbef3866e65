//! Transfer functions that are written as calls: `feedback`, the filter prototypes and their maps.

mod design;
mod maps;
mod noise;
mod prototypes;
#[cfg(test)]
mod tests;

pub(crate) use maps::substituted;
pub(super) use noise::without_noise;

use super::{Context, Operation, Step};
use crate::error::{Error, Result};
use crate::expr::{Class, Expr, Func, Signs, is_polynomial};

/// `x` with every such call written out in the frequency variable.
pub(crate) fn written_out(x: &Expr, cx: &Context) -> Result<Expr> {
    if !x.has_class(Class::Filter) {
        return Ok(x.clone());
    }
    // The magnitude of one prototype is known for any order.
    let shape = x.partition_factors(|x| x.has_class(Class::Filter) || x.has(cx.frequency)).0;
    let is_open = shape.is_call(&[Func::Butter, Func::Cheby1, Func::Cheby2])
        && !shape.children()[0].is_constant();
    if is_open && cx.problem.operation == Operation::BODE && !cx.problem.discrete {
        return Ok(x.clone());
    }
    x.transform(&mut |part| match part.as_call().filter(|(func, _)| func.class() == Class::Filter) {
        None => Ok(part),
        Some((Func::Feedback, args)) => closed_loop(args, cx),
        Some((func, _)) if cx.problem.discrete || cx.problem.operation.is_fourier() => {
            Err(Error::input(text!("`{}` gives an analog filter H(s), not a formula in `{}`", func.name(), cx.frequency))
                .help("use it with `ilaplace`, `system`, `response` or `bode`, or map it to z with `discretise`"))
        }
        Some((func @ (Func::LowPass | Func::HighPass | Func::BandPass | Func::BandStop), args)) => maps::mapped(func, args, cx),
        Some((func, args)) => prototypes::filter(func, args, cx),
    })
}

/// `G/(1 - sign*G*H)` as one fraction, in which a pole that a zero hides is still seen.
fn closed_loop(args: &[Expr], cx: &Context) -> Result<Expr> {
    let (forward, back) = (&args[0], args.get(1).cloned().unwrap_or_else(Expr::one));
    let sign = args.get(2).map_or(Some(-1), Expr::as_int).filter(|sign| matches!(sign, 1 | -1));
    let sign = sign.ok_or_else(|| {
        Error::input("the third argument of `feedback` is a sign")
            .help("write -1 for negative feedback, which is the default, or 1 for positive")
    })?;
    let fraction = |x: &Expr| -> Result<(Expr, Expr)> {
        let plain = x.factors().iter().all(|factor| is_polynomial(factor.base(), cx.frequency));
        Ok(if plain { x.as_quotient() } else { x.together()?.as_quotient() })
    };
    let ((g, g_below), (h, h_below)) = (fraction(forward)?, fraction(&back)?);
    let below = (g_below * &h_below - sign * &g * h).expand()?;
    if cx.facts.is_zero(&below)? {
        return Err(Error::input("the loop has no transfer function: its gain is exactly 1")
            .help("check the sign of the feedback"));
    }
    let below = below.as_polynomial(cx.frequency)?.map_or(below, |c| Expr::polynomial(c, &cx.s()));
    let closed = (g * h_below / below).checked()?;
    cx.step(|| {
        let kind = if sign < 0 { "negative" } else { "positive" };
        Step::new(format!("Close the {kind} feedback loop around {{}} through {{}}"))
            .about(forward.clone())
            .about(back.clone())
            .equal([forward / (1 - sign * forward * &back), closed.clone()])
    });
    Ok(closed)
}

/// Refuses an argument of `func`, called `what`, that is not a positive constant of the problem.
fn require_positive(x: &Expr, what: &str, func: Func, cx: &Context) -> Result<()> {
    if !cx.facts.only_parameters(x)
        || cx.facts.possible_signs(x).meet(Signs::POSITIVE) == Signs::NONE
    {
        return Err(refusal(what, func, "a positive constant", x).help(usage(func)));
    }
    cx.require(x, Signs::POSITIVE);
    Ok(())
}

/// That the argument `x` of `func`, called `what`, is not what it has to be.
fn refusal(what: &str, func: Func, need: &str, x: &Expr) -> Error {
    Error::input(text!("the {} of `{}` must be {}, not `{}`", what, func.name(), need, x))
}

/// How a call is written, as the hint of an error.
fn usage(func: Func) -> String {
    let arguments = match func {
        Func::Cheby1 => "order, ripple in dB, [edge in rad/s]",
        Func::Cheby2 => "order, loss in dB, [edge in rad/s]",
        Func::Ellip => "order, ripple in dB, loss in dB, [edge in rad/s]",
        Func::LowPass | Func::HighPass => "H, cutoff in rad/s",
        Func::BandPass | Func::BandStop => "H, centre in rad/s, bandwidth in rad/s",
        _ => "order, [cutoff in rad/s]",
    };
    format!("write {}({arguments})", func.name())
}
