//! The steady state of a stable system under a periodic input, and its distortion.

use super::domain;
use super::output::Output;
use crate::analysis::reform::by_intervals;
use crate::error::Result;
use crate::expr::{Expr, Func, Signs};
use crate::problem::{Answer, Context};
use crate::signal::{ExpPoly, PiecewiseSignal, Support};
use crate::transform::fourier::series::Series;

/// Adds the findings on `output`, if one periodic signal drives it from 0 on.
pub(super) fn with_findings(mut answer: Answer, output: &Output, cx: &Context) -> Result<Answer> {
    let ([drive], false) = (&output.forcing_terms[..], cx.problem.discrete) else {
        return Ok(answer);
    };
    let is_start = |x: &Expr| *x == cx.t().step();
    let input = Expr::sum(drive.signal.terms().iter().map(|x| x.partition_factors(is_start).1));
    let (n, f) = (cx.fresh(&["n", "k", "m"], &input), cx.fresh(&["f", "nu"], &input));
    let found = cx.unconditional(|| {
        let series = some!(Series::of(&input, n, cx));
        let gain = drive.gain.subs(cx.frequency, &(2 * Expr::pi() * Expr::j() * Expr::sym(f)));
        let facts = cx.facts.with_variable(f, Signs::REAL);
        Ok(series.filtered(&gain, f, &facts)?.map(|filtered| (series, filtered)))
    })?;
    let Some((series, filtered)) = found else { return Ok(answer) };
    let mut closed = None;
    if answer.detail("steady_state").is_none() {
        closed = cx.unconditional(|| over_one_period(&drive.gain, &series, cx))?;
        let sum = cx.unconditional(|| filtered.in_sinusoids(cx).map(Some))?;
        if let Some(steady) = closed.clone().or(sum.clone()) {
            answer = answer.with("steady_state", "Steady state", steady);
        }
        if let Some(sum) = sum.filter(|_| closed.is_some()) {
            answer = answer.with("steady_series", "Fourier series of the steady state", sum);
        }
    }
    let has_harmonics = !series.general.is_zero() || series.special.keys().any(|k| k.abs() > 1);
    let distortion = cx.unconditional(|| {
        some!(has_harmonics.then_some(()));
        let power = match closed.as_ref().and_then(|x| x.args_of(Func::Periodic)) {
            Some([shape, period, _]) => {
                Func::Integral.between(shape.powi(2), cx.time, [0.into(), period.clone()]) / period
            }
            _ => filtered.power(cx)?,
        };
        filtered.distortion(&power, &cx.facts)
    })?;
    Ok(distortion.into_iter().fold(answer, Answer::with_distortion))
}

/// The response to one period of the input, and the tails of all those before it: a geometric series.
fn over_one_period(gain: &Expr, input: &Series, cx: &Context) -> Result<Option<Expr>> {
    let (t, period) = (cx.t(), &input.period);
    let one = some!(input.between(&[&Expr::zero(), period], cx)) * (1 - (&t - period).step());
    let response = domain::inverse(&(gain * domain::forward(&one, cx)?), cx)?;
    let mut pieces = PiecewiseSignal::of(&response, Support::Causal, cx)?;
    let tail = some!(ExpPoly::of(&pieces.last_piece(), cx.time, &cx.facts)).pruned(&cx.facts)?;
    let (k, z) = (cx.fresh(&["k", "m"], &response), cx.fresh(&["z", "q"], &response));
    let earlier = tail.formula(&t, &cx.facts)?.subs(cx.time, &(&t + (Expr::sym(k) + 1) * period));
    let tails = cx.sampled(k, z, |cx| domain::forward(&earlier, cx))?.subs(z, &Expr::one());
    pieces.base = pieces.base + tails.checked()?;
    pieces.switches.retain(|point, _| !cx.facts.is_nonnegative(&(point - period)));
    some!((pieces.impulses.is_empty()).then_some(()));
    let shape = by_intervals(&pieces.formula(&t), Support::Causal, cx)?;
    Ok(Some(Expr::call(Func::Periodic, vec![shape, period.clone(), t])))
}
