//! The Hilbert transform, which multiplies the spectrum by `-j*sgn(f)`.

use crate::error::{Error, Result};
use crate::expr::{Expr, Func};
use crate::problem::{Answer, Context, Operation, Options};
use crate::transform::fourier::decided::PiecewiseExpPoly;
use crate::transform::fourier::form::{best_form, with_logs_joined};
use crate::transform::fourier::kernel::FourierKernel;
use crate::transform::fourier::search::{self, spectral_product};
use crate::transform::fourier::series::Series;

/// The Hilbert transform: the convolution with `1/(pi*t)`, as a principal value.
///
/// ```
/// assert_eq!(heaviside::hilbert(&"cos(3t)".parse()?)?.to_string(), "sin(3*t)");
/// # Ok::<(), heaviside::Error>(())
/// ```
pub fn hilbert(signal: &Expr) -> Result<Answer> {
    Options::new().hilbert(signal)
}

impl Options {
    /// As [`hilbert()`], under these options.
    pub fn hilbert(&self, signal: &Expr) -> Result<Answer> {
        self.solve(self.in_time(Operation::HILBERT, &[signal]), |cx, inputs| {
            Ok(Answer::new(transform(&inputs[0], cx)?, cx.time))
        })
    }
}

pub(super) fn transform(x: &Expr, cx: &Context) -> Result<Expr> {
    let filtered = Expr::call(Func::Conv, vec![x.clone(), (Expr::pi() * cx.t()).recip(), cx.t()]);
    if x.has_unknown() {
        return Ok(filtered);
    }
    let exp_polys = PiecewiseExpPoly::of_formula(x, cx)?;
    if let Some(exp_polys) = &exp_polys {
        refuse_unsettled(exp_polys, x, cx)?;
    } else if let Some(found) = of_staircase(x, cx)? {
        let title = "Each periodic jump gives a logarithm, and each periodic impulse a cotangent";
        cx.show(title, || [filtered, found.clone()]);
        return Ok(found);
    } else if x.is_sum() {
        for term in x.terms().iter().filter(|term| term.has(cx.time)) {
            if of_staircase(term, cx)?.is_some() {
                return Ok(transform(term, cx)? + transform(&(x - term), cx)?);
            }
        }
    }
    let kernel = FourierKernel::aside(x, cx);
    let (inverse, spectrum) = (kernel.inverse(), search::transform(x, &kernel)?);
    let turn = -Expr::j() * Func::Sgn.of(&kernel.cx.s());
    let turned = spectral_product(&spectrum, &turn, &inverse.cx.quiet())?;
    let title = "The Hilbert transform turns each frequency by a quarter of a cycle";
    cx.show(title, || [kernel.of(&filtered), turn * kernel.of(x), turned.clone()]);
    let found = search::find(&turned, &inverse)?.ok_or_else(|| {
        Error::unknown(text!("no closed form was found for the Hilbert transform of `{}`", x))
    })?;
    if !found.has_func(Func::Log) {
        return Ok(found);
    }
    Ok(found.clone().or_shorter(best_form(&with_logs_joined(&found, cx.time, &cx.facts)?, cx)?))
}

/// A polynomial tail, or two different constant ones, make the integral diverge.
fn refuse_unsettled(exp_polys: &PiecewiseExpPoly, x: &Expr, cx: &Context) -> Result<()> {
    let [left, right] = exp_polys.undamped(cx)?;
    let level = |tail: &crate::signal::ExpPoly| {
        let still = tail.modes().filter(|(rate, ..)| rate.is_zero());
        Expr::sum(still.map(|(_, power, weight)| weight * cx.t().powi(power.into())))
    };
    let (left, right) = (level(&left), level(&right));
    let settles =
        if left.has(cx.time) { Some(false) } else { cx.facts.zero_test(&(left - right))? };
    let doubt =
        || Error::unknown(text!("it is not known whether `{}` has one level at both ends", x));
    if !settles.ok_or_else(doubt)? {
        return Err(Error::diverges(text!(
            "the Hilbert integral diverges: `{}` does not settle to one level at both ends",
            x
        )));
    }
    Ok(())
}

/// For a periodic signal that has one slope between its jumps and impulses.
fn of_staircase(x: &Expr, cx: &Context) -> Result<Option<Expr>> {
    let series = some!(Series::of(x, cx.fresh(&["n", "k"], x), &cx.quiet()));
    let edges = some!(series.edges(&cx.facts));
    // The mean of log|sin| is -log(2), and that of a Hilbert transform is 0.
    let level = Expr::sum(edges.iter().map(|[_, jump, _]| jump.clone())) * Expr::int(2).log();
    let terms = edges.into_iter().map(|[place, jump, impulse]| {
        let angle = Expr::pi() * (cx.t() / &series.period - place);
        let angle = angle.expand().unwrap_or(angle);
        jump * angle.sin().abs().log() / Expr::pi()
            + impulse * Func::Cot.of(&angle) / &series.period
    });
    let joined = with_logs_joined(&(Expr::sum(terms) + level / Expr::pi()), cx.time, &cx.facts)?;
    Ok(Some(joined.replace(&mut |part| {
        let (above, below) = part.arg_of(Func::Abs)?.as_quotient();
        let angle = above.arg_of(Func::Sin).or(above.arg_of(Func::Cos))?;
        let quotients = [(angle.cos(), Func::Tan), (angle.sin(), Func::Cot)];
        let (_, func) = quotients.into_iter().find(|(other, _)| *other == below)?;
        Some(func.of(angle).abs())
    })))
}
