//! Rise time, overshoot and settling time of a step response.
//!
//! The response is sampled finely enough for its fastest living mode, its turning points are added
//! so that it is monotonic between samples, and each crossing is found by bisection.

use num_complex::Complex64;

use crate::error::Result;
use crate::expr::{Evaluator, Expr, Func, Signs, approximate};
use crate::limits;
use crate::problem::{Context, Detail, Value};
use crate::systems::description::damping;
use crate::systems::domain::bisect;
use crate::systems::transfer::{Transfer, is_numerical};

const BAND: f64 = 0.02;
/// A mode counts as dead after this many time constants.
const LIFE: f64 = 24.0;
const MOST_SAMPLES: usize = 100_000;

#[derive(Default)]
struct Metrics {
    rise_time: Option<Value>,
    peak: Option<Value>,
    peak_time: Option<Value>,
    overshoot: Option<Value>,
    undershoot: Option<Value>,
    full_rise_time: Option<Value>,
    settling_bound: Option<Value>,
    settling_time: Option<Value>,
}

/// Those that can be found for the `response` of the stable system `h` to a unit step.
pub(super) fn of(h: &Expr, response: &Expr, cx: &Context) -> Result<Vec<Detail>> {
    let found = limits::within(4_000_000, || Ok(details(h, response, cx).unwrap_or_default()));
    Ok(found?.unwrap_or_default())
}

fn details(h: &Expr, response: &Expr, cx: &Context) -> Result<Vec<Detail>> {
    let transfer = Transfer::required(h, cx)?;
    let last = transfer.dc_gain(cx)?.unwrap_or_default();
    let is_regular = transfer.excess() >= 0 && !transfer.poles().is_empty() && !h.has_j();
    let metrics = match () {
        () if last.is_zero() || !is_regular => Metrics::default(),
        () if is_numerical(h, cx.frequency) => measured(&transfer, response, &last, cx)?,
        () => by_formula(&transfer, &last, cx)?,
    };
    let rows = [
        ("final_value", "Final value", Some(last.into())),
        ("rise_time", "Rise time (10% to 90%)", metrics.rise_time),
        ("full_rise_time", "Rise time (0 to 100%)", metrics.full_rise_time),
        ("overshoot", "Overshoot (%)", metrics.overshoot),
        ("undershoot", "Undershoot (%)", metrics.undershoot),
        ("peak", "Peak", metrics.peak),
        ("peak_time", "Peak time", metrics.peak_time),
        ("settling_time", "Settling time (2%)", metrics.settling_time),
        ("settling_bound", "Settling time of the envelope (2%)", metrics.settling_bound),
    ];
    Ok(rows.into_iter().filter_map(|(key, label, x)| Some(Detail::new(key, label, x?))).collect())
}

/// The closed forms of the first and the second order without zeros.
fn by_formula(transfer: &Transfer, last: &Expr, cx: &Context) -> Result<Metrics> {
    let mut metrics = Metrics::default();
    let short = |x: Expr| cx.facts.shorten(&x);
    match &transfer.denominator()?[..] {
        _ if cx.problem.discrete || transfer.numerator().degree() > 0 => {}
        [rate, _] => {
            metrics.rise_time = Some(short(Expr::int(9).log() / rate)?.into());
            metrics.overshoot = Some(Expr::zero().into());
            metrics.settling_time =
                Some((short(Expr::int(50).log() / rate)? + &transfer.delay).into());
        }
        [c, b, _] if cx.facts.is(&(4 * c - b.powi(2)), Signs::NONPOSITIVE) => {
            metrics.overshoot = Some(Expr::zero().into());
        }
        [c, b, _] if cx.facts.is_positive(&(4 * c - b.powi(2))) => {
            let Some([natural, ratio]) = damping(b, c, cx)? else { return Ok(metrics) };
            let damped = cx.facts.sqrt(&(c - b.powi(2) / 4))?;
            let (time, turn) = (Expr::pi() / &damped, Expr::pi() - Func::Acos.of(&ratio));
            let envelope = 2 * (50 * natural / &damped).log() / b;
            metrics.full_rise_time = Some(cx.facts.tidy(&(turn / damped)).into());
            metrics.settling_bound = Some((cx.facts.tidy(&envelope) + &transfer.delay).into());
            let excess = cx.facts.tidy(&(-b * &time / 2)).exp();
            metrics.peak = Some((last * (1 + &excess)).into());
            metrics.peak_time = Some((cx.facts.tidy(&time) + &transfer.delay).into());
            metrics.overshoot = Some((100 * excess).into());
        }
        _ => {}
    }
    Ok(metrics)
}

/// A response over its final value, at times from its start.
struct Curve {
    value: Evaluator,
    /// `(time, value)`, with no turn between neighbours.
    samples: Vec<(f64, f64)>,
    discrete: bool,
}

fn measured(transfer: &Transfer, response: &Expr, last: &Expr, cx: &Context) -> Result<Metrics> {
    let discrete = cx.problem.discrete;
    let poles = transfer.roots(transfer.poles())?;
    let Some(times) = sample_times(&poles, discrete) else { return Ok(Metrics::default()) };
    let mut scaled = response.subs(cx.time, &(cx.t() + &transfer.delay)) / last;
    if !discrete {
        scaled = scaled.replace(&mut |x| x.arg_of(Func::Step).map(|_| Expr::one()));
    }
    let curve = Curve::of(&scaled, &times, cx)?;
    let number = |x: &Expr| approximate(x, &[]).map_or(f64::NAN, |z| z.re);
    let (delay, last) = (number(&transfer.delay), number(last));
    let Some(settled) = curve.settling_time() else { return Ok(Metrics::default()) };
    let rise = curve.first_time_at(0.9).zip(curve.first_time_at(0.1));
    let highest = |best: (f64, f64), &next: &(f64, f64)| if next.1 > best.1 { next } else { best };
    let (time, peak) = curve.samples.iter().fold((0.0, 0.0), highest);
    let overshoots = peak > 1.0 + 1e-8;
    let dip = curve.samples.iter().map(|(_, y)| -y).fold(0.0, f64::max);
    Ok(Metrics {
        rise_time: rise.map(|(end, start)| (end - start).into()),
        peak: overshoots.then(|| (peak * last).into()),
        peak_time: overshoots.then(|| (time + delay).into()),
        overshoot: Some(if overshoots { 100.0 * (peak - 1.0) } else { 0.0 }.into()),
        undershoot: (dip > 1e-8).then(|| (100.0 * dip).into()),
        settling_time: Some((settled + delay).into()),
        ..Metrics::default()
    })
}

/// From 0 until every mode is dead; `None` if that takes too many samples.
fn sample_times(poles: &[(Complex64, usize)], discrete: bool) -> Option<Vec<f64>> {
    let order = poles.iter().map(|(_, count)| *count).sum::<usize>() as f64;
    let modes = poles.iter().map(|&(pole, count)| {
        let rate = if discrete { pole.ln() } else { pole };
        (rate.norm(), (LIFE + 3.0 * count as f64) / -rate.re + if discrete { order } else { 0.0 })
    });
    let modes: Vec<(f64, f64)> = modes.collect();
    let mut times = vec![0.0];
    while times.len() < MOST_SAMPLES {
        let now = times[times.len() - 1];
        let living = modes.iter().filter(|(_, end)| now <= end.abs());
        let Some(fastest) = living.map(|(speed, _)| *speed).reduce(f64::max) else {
            return Some(times);
        };
        times.push(now + if discrete { 1.0 } else { 0.4 / fastest });
    }
    None
}

impl Curve {
    fn of(response: &Expr, times: &[f64], cx: &Context) -> Result<Curve> {
        limits::spend((times.len() * response.size() / 8) as u64)?;
        let value = Evaluator::new(response, cx.time.name())?;
        let mut samples: Vec<_> = times.iter().copied().zip(value.values(times)).collect();
        if !cx.problem.discrete {
            let slope = Evaluator::new(&response.derivative(cx.time), cx.time.name())?;
            let top = samples.iter().map(|(_, y)| y - 1.0).fold(1e-9, f64::max);
            // Only a turn near the peak or outside the band can change a metric.
            let matters = |y: f64| y - 1.0 > 0.8 * top || (y - 1.0).abs() > 0.8 * BAND;
            let pairs = samples.windows(2).filter(|pair| matters(pair[0].1) || matters(pair[1].1));
            let turning =
                pairs.filter(|pair| slope.value(pair[0].0) * slope.value(pair[1].0) < 0.0);
            let turns = turning.map(|pair| bisect(|t| slope.value(t), pair[0].0, pair[1].0));
            let turns: Vec<_> = turns.map(|t| (t, value.value(t))).collect();
            samples.extend(turns);
            samples.sort_by(|a, b| a.0.total_cmp(&b.0));
        }
        Ok(Curve { value, samples, discrete: cx.problem.discrete })
    }

    /// Where the curve is at `level` between sample `i` and the one before it.
    fn crossing(&self, i: usize, level: f64) -> f64 {
        if i == 0 || self.discrete {
            return self.samples[i].0;
        }
        bisect(|t| self.value.value(t) - level, self.samples[i - 1].0, self.samples[i].0)
    }

    fn first_time_at(&self, level: f64) -> Option<f64> {
        Some(self.crossing(self.samples.iter().position(|(_, y)| *y >= level)?, level))
    }

    /// `None` if the samples do not end well inside the band.
    fn settling_time(&self) -> Option<f64> {
        let is_sound = self.samples.iter().all(|(_, y)| y.is_finite());
        self.samples.last().filter(|(_, y)| is_sound && (y - 1.0).abs() < BAND / 100.0)?;
        Some(match self.samples.iter().rposition(|(_, y)| (y - 1.0).abs() > BAND) {
            Some(i) => self.crossing(i + 1, 1.0 + BAND.copysign(self.samples[i].1 - 1.0)),
            None => 0.0,
        })
    }
}
