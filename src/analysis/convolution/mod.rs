//! Convolution: from 0 by the Laplace transform, and over the whole line by the sifting property,
//! by integration, or by the Fourier transform.

mod exp_polys;

use std::collections::BTreeSet;

use super::reform::by_intervals;
use crate::error::{Error, Result};
use crate::expr::{Expr, Func, Signs, sums_by_key};
use crate::problem::{Answer, Context, Operation, Options, Step};
use crate::signal::sequence::are_sequences;
use crate::signal::{AtJump, Impulse, IndexedSum, Interval, PiecewiseSignal, Support, separate};
use crate::transform::fourier::decided::PiecewiseExpPoly;
use crate::transform::fourier::form::best_form;
use crate::transform::fourier::integral::{self, along_dummy};
use crate::transform::fourier::kernel::FourierKernel;
use crate::transform::fourier::search::{self, spectral_product};
use crate::transform::fourier::series::Series;
use crate::transform::laplace;
use exp_polys::of_exp_polys;

/// The convolution of two signals, from 0 to `t`. That of two formulas in `n` is the sum over all
/// whole numbers, and that of two rows is a row.
///
/// ```
/// let answer = heaviside::convolve(&"t".parse()?, &"t".parse()?)?;
/// assert_eq!(answer.to_string(), "t^3/6");
/// # Ok::<(), heaviside::Error>(())
/// ```
pub fn convolve(first: &Expr, second: &Expr) -> Result<Answer> {
    Options::new().convolve(first, second)
}

impl Options {
    /// As [`convolve()`], under these options; over the whole line if they are
    /// [`Options::two_sided`].
    pub fn convolve(&self, first: &Expr, second: &Expr) -> Result<Answer> {
        if are_sequences(&[first, second], self) {
            return self.convolve_sequences(first, second);
        }
        self.solve(self.in_time(Operation::CONVOLVE, &[first, second]), |cx, inputs| {
            let convolve = if cx.problem.two_sided { two_sided } else { one_sided };
            let found = convolve(&inputs[0], &inputs[1], cx)?;
            let cases = cx.unconditional(|| of_pulses_by_intervals(&found, inputs, cx))?;
            cx.show("Write it interval by interval", || {
                [found.clone()].into_iter().chain(cases.clone())
            });
            Ok(Answer::new(cases.unwrap_or(found), cx.time))
        })
    }
}

/// The convolution `found` of a pulse with another piecewise signal, unless it is one shape.
fn of_pulses_by_intervals(found: &Expr, pair: &[Expr], cx: &Context) -> Result<Option<Expr>> {
    let mut switches = BTreeSet::new();
    found.visit(&mut |part| switches.extend(part.is_switch(cx.time).then_some(part)));
    some!((switches.len() > 1 && !found.has_unknown()).then_some(()));
    let (cx, support) =
        (&cx.quiet(), if cx.problem.two_sided { Support::Whole } else { Support::Causal });
    let mut has_pulse = false;
    for x in pair {
        let signal = PiecewiseSignal::of(x, support, cx)?;
        some!(
            (signal.impulses.is_empty() && PiecewiseExpPoly::of(&signal, cx)?.is_some())
                .then_some(())
        );
        let starts = support == Support::Causal || signal.base.is_zero();
        has_pulse |= starts && cx.facts.is_zero(&signal.last_piece())?;
    }
    has_pulse.then(|| by_intervals(found, support, cx)).transpose()
}

fn conv(x: &Expr, y: &Expr, cx: &Context) -> Expr {
    Expr::call(Func::Conv, vec![x.clone(), y.clone(), cx.t()])
}

/// The integral that defines the convolution, between the given ends.
fn definition(x: &Expr, y: &Expr, ends: [Expr; 2], cx: &Context) -> Expr {
    let tau = Expr::sym(cx.fresh(&["tau", "xi", "eta"], &(x + y)));
    let body = x.subs(cx.time, &tau) * y.subs(cx.time, &(cx.t() - &tau));
    Func::Integral.between(body, tau, ends)
}

/// The convolution from 0 to `cx.time`.
pub(super) fn one_sided(x: &Expr, y: &Expr, cx: &Context) -> Result<Expr> {
    let whole = || definition(x, y, [Expr::zero(), cx.t()], cx);
    if x.has_unknown() || y.has_unknown() {
        return with_unknown(x, y, cx).map(|found| found.unwrap_or_else(whole));
    }
    let side = cx.between(cx.time, cx.problem.frequency);
    let by_laplace = cx.attempt(|| {
        let product = laplace::forward(x, false, &side)?.0 * laplace::forward(y, false, &side)?.0;
        let of = |x: &Expr| side.forward(Func::Laplace, x);
        cx.show("Use the convolution theorem", || [of(&whole()), of(x) * of(y), product.clone()]);
        laplace::inverse(&product, None, &side).map(Some)
    });
    match by_laplace {
        Ok(found) => {
            let found = found.ok_or_else(|| unknown(x, y))?;
            let pulses = if found.has_func(Func::Step) {
                cx.optional(|| as_pulses(x, y, cx))?
            } else {
                None
            };
            let Some(pulses) = pulses.filter(|pulses| 2 * pulses.weight() < found.weight()) else {
                return Ok(found);
            };
            cx.show("Write the steps as pulses", || [found * cx.t().step(), pulses.clone()]);
            Ok(pulses)
        }
        Err(error @ (Error::Unknown { .. } | Error::Diverges { .. } | Error::Limit { .. })) => {
            let Some(found) = from_zero(x, y, cx)? else {
                return Err(if let Error::Diverges { .. } = error { unknown(x, y) } else { error });
            };
            cx.show("Integrate", || [whole(), found.clone()]);
            Ok(found)
        }
        Err(other) => Err(other),
    }
}

/// The one-sided convolution of two piecewise exponential polynomials, in the forms that the
/// two-sided one has.
fn as_pulses(x: &Expr, y: &Expr, cx: &Context) -> Result<Option<Expr>> {
    let from_origin = |x: &Expr| {
        let mut signal = PiecewiseSignal::of(x, Support::Causal, cx)?;
        signal.switches = sums_by_key(signal.pieces().map(|(point, x)| (point, x.clone())));
        signal.base = Expr::zero();
        PiecewiseExpPoly::of(&signal, cx)
    };
    from_origin(x)?.zip(from_origin(y)?).map(|(a, b)| of_exp_polys(&a, &b, cx)).transpose()
}

/// By a primitive, for two formulas without switches.
fn from_zero(x: &Expr, y: &Expr, cx: &Context) -> Result<Option<Expr>> {
    let x = PiecewiseSignal::of(x, Support::Causal, cx)?;
    let y = PiecewiseSignal::of(y, Support::Causal, cx)?;
    if x.points().chain(y.points()).next().is_some() {
        return Ok(None);
    }
    let inner = along_dummy(&(&x.base + &y.base), Signs::POSITIVE, cx);
    let value = x.base.subs(cx.time, &inner.t()) * y.base.subs(cx.time, &(cx.t() - inner.t()));
    let value = value.with_sincs_as_sines(inner.time);
    let interval = Interval { start: Some(Expr::zero()), end: Some(cx.t()), value };
    integral::over(&interval, &inner)?.map(|found| best_form(&found, cx)).transpose()
}

/// The one-sided convolution of an unknown function with impulses alone.
fn with_unknown(x: &Expr, y: &Expr, cx: &Context) -> Result<Option<Expr>> {
    let (unknown, known) = if x.has_unknown() { (x, y) } else { (y, x) };
    let signal = PiecewiseSignal::of(known, Support::Causal, cx)?;
    if !signal.is_impulsive() || signal.impulses.iter().any(|x| x.order > 0) {
        return Ok(None);
    }
    let gate = |point: &Expr| if point.is_zero() { Expr::one() } else { (cx.t() - point).step() };
    let copies = signal.impulses.iter().map(|x| delayed(unknown, x, cx) * gate(&x.point));
    Ok(Some(Expr::sum(copies)))
}

fn unknown(x: &Expr, y: &Expr) -> Error {
    Error::unknown(text!("no closed form was found for the convolution of `{}` and `{}`", x, y))
}

/// The convolution over the whole line.
pub(super) fn two_sided(x: &Expr, y: &Expr, cx: &Context) -> Result<Expr> {
    let [x, y] = [x, y].map(|x| match x.may_sample_a_jump(cx.time) {
        true => with_constant_weights(x, cx),
        false => Ok(x.clone()),
    });
    let (x, y) = (&x?, &y?);
    let whole = || definition(x, y, Expr::whole_line(), cx);
    if let Some(mut found) = by_sifting(x, y, cx)?.or(by_sifting(y, x, cx)?) {
        if found.has_func(Func::Sum) && !found.has_unknown() {
            let series = || Series::of(&found, cx.fresh(&["n", "k"], &found), &cx.quiet());
            found = cx.optional(series)?.and_then(|series| series.level()).unwrap_or(found);
        }
        cx.show("Use the sifting property: an impulse delays the other signal", || {
            [conv(x, y, cx), found.clone()]
        });
        return Ok(found);
    }
    let exp_polys = (PiecewiseExpPoly::of_formula(x, cx)?, PiecewiseExpPoly::of_formula(y, cx)?);
    if let (Some(a), Some(b)) = &exp_polys {
        let found = of_exp_polys(a, b, cx)?;
        if cx.shows_steps()
            && a.base.is_empty()
            && b.base.is_empty()
            && a.switches.len() * b.switches.len() > 1
        {
            explain_pairs([(x, a), (y, b)], cx)?;
            cx.show("Add the terms", || [conv(x, y, cx), found.clone()]);
            return Ok(found);
        }
        cx.show("Integrate over the stretches where the two signals overlap", || {
            [conv(x, y, cx), whole(), found.clone()]
        });
        return Ok(found);
    }
    if x.has_unknown() || y.has_unknown() {
        return Ok(by_stretches(x, y, cx)?.or(by_stretches(y, x, cx)?).unwrap_or_else(whole));
    }
    let direct = || {
        let found = integral::convolution(x, y, cx)?;
        cx.show("Integrate", || [conv(x, y, cx), whole()].into_iter().chain(found.clone()));
        Ok(found)
    };
    // A primitive decides where it exists, whether or not the signals have Fourier transforms.
    let at_once = (exp_polys.0.is_some() || exp_polys.1.is_some())
        && !x.has_func(Func::Sinc)
        && !y.has_func(Func::Sinc);
    let early = || if at_once { direct() } else { Ok(None) };
    let started = || {
        let found = some!(laplace::convolved_from_starts(x, y, cx));
        cx.show("Convolve by the Laplace transform", || [conv(x, y, cx), found.clone()]);
        Ok(Some(found))
    };
    let causal = || of_causal(x, y, cx);
    let found = cx.first(&[&early, &causal, &started, &|| by_fourier(x, y, cx), &direct])?;
    found.ok_or_else(|| unknown(x, y))
}

/// `x` with what multiplies each impulse sampled, before any step can take another side of a jump.
fn with_constant_weights(x: &Expr, cx: &Context) -> Result<Expr> {
    let (regular, impulses) = separate(x, Support::Whole, AtJump::After, cx)?;
    Ok(regular + Expr::sum(impulses.iter().map(|impulse| impulse.formula(&cx.t()))))
}

/// Shows the convolution of each switched term of one signal with each of the other.
fn explain_pairs(signals: [(&Expr, &PiecewiseExpPoly); 2], cx: &Context) -> Result<()> {
    let (mut written, mut terms) = (Step::new("Write each signal with unit steps"), Vec::new());
    for (signal, exp_polys) in signals {
        let own = exp_polys.terms(cx)?;
        written = written.equal([signal.clone(), Expr::sum(own.clone())]);
        terms.push(own);
    }
    let mut pairs =
        Step::new("Convolve each term of the one with each of the other; their delays add up");
    for (x, y) in terms[0].iter().flat_map(|x| terms[1].iter().map(move |y| (x, y))) {
        pairs = pairs.equal([conv(x, y, cx), two_sided(x, y, &cx.quiet())?]);
    }
    cx.step(|| written);
    cx.step(|| pairs);
    Ok(())
}

/// If `y` consists of impulses.
fn by_sifting(x: &Expr, y: &Expr, cx: &Context) -> Result<Option<Expr>> {
    if let Some(IndexedSum { factor, body, index, lower, upper }) = IndexedSum::of(y, cx)
        && !factor.has(cx.time)
        && !x.has(index)
        && (lower.has_infinity() || upper.has_infinity())
    {
        let dies = match PiecewiseExpPoly::of_formula(x, cx)? {
            Some(exp_polys) => exp_polys.dies_away(cx)?,
            None => {
                x.has_unknown()
                    || integral::total(x, cx)
                        .is_ok_and(|area| area.is_some() && x.has_func(Func::Exp))
            }
        };
        let inner = cx.with_facts(cx.facts.with_index(index, Signs::REAL));
        let copy = if dies { by_sifting(x, &body, &inner)? } else { None };
        return Ok(copy.map(|copy| factor * Func::Sum.between(copy, index, [lower, upper])));
    }
    let signal = PiecewiseSignal::of(y, Support::Whole, cx)?;
    if !signal.is_impulsive() {
        return Ok(None);
    }
    let copies = signal.impulses.iter().map(|impulse| delayed(x, impulse, cx));
    best_form(&Expr::sum(copies), cx).map(Some)
}

fn delayed(x: &Expr, impulse: &Impulse, cx: &Context) -> Expr {
    &impulse.weight
        * x.nth_derivative(cx.time, impulse.order).subs(cx.time, &(cx.t() - &impulse.point))
}

/// For an unknown `x`, one integral of it for each stretch of `y`.
fn by_stretches(x: &Expr, y: &Expr, cx: &Context) -> Result<Option<Expr>> {
    if y.has_unknown() {
        return Ok(None);
    }
    let signal = PiecewiseSignal::of(y, Support::Whole, cx)?;
    let back = |end: Option<Expr>, open: Expr| end.map_or(open, |end| cx.t() - end);
    let integrals = signal.intervals(cx)?.into_iter().map(|Interval { start, end, value }| {
        definition(x, &value, [back(end, -Expr::infinity()), back(start, Expr::infinity())], cx)
    });
    Ok(Some(Expr::sum(
        integrals.chain(signal.impulses.iter().map(|impulse| delayed(x, impulse, cx))),
    )))
}

/// Two signals that start at 0 have their one-sided convolution.
fn of_causal(x: &Expr, y: &Expr, cx: &Context) -> Result<Option<Expr>> {
    for signal in [x, y] {
        let signal = PiecewiseSignal::of(signal, Support::Whole, cx)?;
        if !signal.base.is_zero()
            || !signal.impulses.is_empty()
            || !signal.switches.keys().all(|p| cx.facts.is_nonnegative(p))
        {
            return Ok(None);
        }
    }
    cx.optional(|| Ok(Some(one_sided(x, y, cx)? * cx.t().step())))
}

fn by_fourier(x: &Expr, y: &Expr, cx: &Context) -> Result<Option<Expr>> {
    let kernel = FourierKernel::aside(&(x + y), cx);
    let both =
        kernel.cx.optional(|| Ok(search::find(x, &kernel)?.zip(search::find(y, &kernel)?)))?;
    let (a, b) = some!(both);
    let inverse = kernel.inverse();
    let product = spectral_product(&a, &b, &inverse.cx.quiet())?;
    cx.show("Use the convolution theorem", || {
        [kernel.of(&conv(x, y, cx)), kernel.of(x) * kernel.of(y), product.clone()]
    });
    match search::find(&product, &inverse) {
        // A logarithm has a finite part for its spectrum, and a convolution all the same.
        Err(Error::Diverges { .. }) if x.has_func(Func::Log) || y.has_func(Func::Log) => Ok(None),
        outcome => outcome,
    }
}
