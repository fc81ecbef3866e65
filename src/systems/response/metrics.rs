//! Rise time, overshoot and settling time of a step response.
//!
//! The response is sampled finely enough for its fastest living mode, its turning points are added
//! so that it is monotonic between samples, and each crossing is found by bisection.

use num_complex::Complex64;

use crate::error::{Error, Result};
use crate::expr::{Evaluator, Expr, Func, approximate};
use crate::limits;
use crate::numeric::bisect;
use crate::problem::{Context, Detail, Value};
use crate::rational::Plane;
use crate::systems::description::damping;
use crate::systems::transfer::{Transfer, is_numerical};

const BAND: f64 = 0.02;
/// A mode counts as dead after this many time constants.
const LIFE: f64 = 24.0;
const MOST_SAMPLES: usize = 100_000;

/// The key and the label of each finding, in the order in which they are shown.
const NAMES: [(&str, &str); 9] = [
    ("final_value", "Final value"),
    ("rise_time", "Rise time (10% to 90%)"),
    ("full_rise_time", "Rise time (0 to 100%)"),
    ("overshoot", "Overshoot (%)"),
    ("undershoot", "Undershoot (%)"),
    ("peak", "Peak"),
    ("peak_time", "Peak time"),
    ("settling_time", "Settling time (2%)"),
    ("settling_bound", "Settling time of the envelope (2%)"),
];

/// Findings by their keys.
type Metrics = Vec<(&'static str, Value)>;

/// Those that can be found for the `response` of the stable system `h` to a unit step; a note says
/// so if those of a numerical one cannot.
pub(super) fn of(h: &Expr, response: &Expr, cx: &Context) -> Result<Vec<Detail>> {
    let transfer = if cx.facts.is_zero(h)? { None } else { Transfer::of(h, cx)? };
    let Some(transfer) = transfer else { return Ok(Vec::new()) };
    let Some(last) = transfer.dc_gain(cx)? else { return Ok(Vec::new()) };
    let is_regular = transfer.excess() >= 0 && !transfer.poles().is_empty() && transfer.is_real();
    let found = limits::within(4_000_000, || match () {
        () if last.is_zero() || !is_regular => Ok(Some(Vec::new())),
        () if is_numerical(h, cx.frequency) => measured(&transfer, response, &last, cx),
        () => by_formula(&transfer, &last, cx).map(Some),
    });
    let found = if let Err(Error::Unknown { .. }) = found { None } else { found?.flatten() };
    let mut found = match found {
        Some(found) => found,
        None => {
            let closed = cx.optional(|| by_formula(&transfer, &last, cx).map(Some))?;
            let closed = closed.unwrap_or_default();
            cx.note(match closed.is_empty() {
                true => "the rise time, the overshoot and the settling time could not be computed",
                false => {
                    "the response rings too long to be followed, so these are the closed forms"
                }
            });
            closed
        }
    };
    found.push(("final_value", last.into()));
    let detail = |(key, label): (&'static str, &str)| {
        found.iter().find(|(name, _)| *name == key).map(|(_, x)| Detail::new(key, label, x.clone()))
    };
    Ok(NAMES.into_iter().filter_map(detail).collect())
}

/// The closed forms of the first and the second order without zeros.
fn by_formula(transfer: &Transfer, last: &Expr, cx: &Context) -> Result<Metrics> {
    let (facts, delay) = (&cx.facts, &transfer.delay);
    let formulas = match &transfer.denominator()?[..] {
        _ if cx.plane() == Plane::Z || transfer.numerator().degree() > 0 => Vec::new(),
        [rate, _] => vec![
            ("rise_time", facts.shorten(&(Expr::int(9).log() / rate))?),
            ("overshoot", Expr::zero()),
            ("settling_time", facts.shorten(&(Expr::int(50).log() / rate))? + delay),
        ],
        [c, b, _] if facts.is_nonnegative(&(b.powi(2) - 4 * c)) => {
            vec![("overshoot", Expr::zero())]
        }
        [c, b, _] if facts.is_positive(&(4 * c - b.powi(2))) => {
            let Some([natural, ratio]) = damping(b, c, cx)? else { return Ok(Vec::new()) };
            let damped = facts.sqrt(&(c - b.powi(2) / 4))?;
            let (time, turn) = (Expr::pi() / &damped, Expr::pi() - Func::Acos.of(&ratio));
            let excess = facts.tidy(&(-b * &time / 2)).exp();
            vec![
                ("full_rise_time", facts.tidy(&(turn / &damped))),
                ("settling_bound", facts.tidy(&(2 * (50 * natural / damped).log() / b)) + delay),
                ("peak", last * (1 + &excess)),
                ("peak_time", facts.tidy(&time) + delay),
                ("overshoot", 100 * excess),
            ]
        }
        _ => Vec::new(),
    };
    Ok(formulas.into_iter().map(|(key, x)| (key, x.into())).collect())
}

/// A response over its final value, at times from its start.
struct Curve {
    value: Evaluator,
    /// `(time, value)`, with no turn between neighbours.
    samples: Vec<(f64, f64)>,
    discrete: bool,
}

fn measured(h: &Transfer, response: &Expr, last: &Expr, cx: &Context) -> Result<Option<Metrics>> {
    let discrete = cx.problem.discrete;
    let poles = h.roots(h.poles())?;
    let times = some!(sample_times(&poles, discrete));
    let mut scaled = response.subs(cx.time, &(cx.t() + &h.delay)) / last;
    if !discrete {
        scaled = scaled.replace(&mut |x| x.arg_of(Func::Step).map(|_| Expr::one()));
    }
    let curve = Curve::of(&scaled, &times, cx)?;
    let number = |x: &Expr| approximate(x, &[]).map_or(f64::NAN, |z| z.re);
    let (delay, last) = (number(&h.delay), number(last));
    let settled = some!(curve.settling_time());
    let rise = curve.first_time_at(0.9).zip(curve.first_time_at(0.1));
    let highest = |best: (f64, f64), &next: &(f64, f64)| if next.1 > best.1 { next } else { best };
    let (time, peak) = curve.samples.iter().fold((0.0, 0.0), highest);
    let overshoots = peak > 1.0 + 1e-8;
    let dip = curve.samples.iter().map(|(_, y)| -y).fold(0.0, f64::max);
    let found = [
        ("rise_time", rise.map(|(end, start)| end - start)),
        ("peak", overshoots.then_some(peak * last)),
        ("peak_time", overshoots.then_some(time + delay)),
        ("overshoot", Some(if overshoots { 100.0 * (peak - 1.0) } else { 0.0 })),
        ("undershoot", (dip > 1e-8).then_some(100.0 * dip)),
        ("settling_time", Some(settled + delay)),
    ];
    Ok(Some(found.into_iter().filter_map(|(key, x)| Some((key, x?.into()))).collect()))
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
            let bottom = samples.iter().map(|(_, y)| -y).fold(1e-9, f64::max);
            let risen = samples.iter().find(|(_, y)| *y >= 0.9).map_or(0.0, |(t, _)| *t);
            let late = samples.iter().rfind(|(_, y)| (y - 1.0).abs() > BAND).map_or(0.0, |x| x.0);
            // Only a turn during the rise, near an extreme, or near the last time outside the band
            // can change a metric. A sample misses a turn by a fiftieth of the swing at most.
            let matters = |t: f64, y: f64| {
                t <= risen
                    || y - 1.0 > 0.95 * top
                    || -y > bottom - 0.05 * (1.0 + bottom)
                    || t >= late && (y - 1.0).abs() > 0.95 * BAND
            };
            let mut refined = Vec::new();
            for (&(start, y), &(end, next)) in samples.iter().zip(&samples[1..]) {
                refined.push((start, y));
                if (matters(start, y) || matters(end, next))
                    && slope.value(start) * slope.value(end) < 0.0
                {
                    let turn = bisect(&|t| slope.value(t), start, end);
                    refined.push((turn, value.value(turn)));
                }
            }
            samples.splice(..samples.len() - 1, refined);
        }
        Ok(Curve { value, samples, discrete: cx.problem.discrete })
    }

    /// Where the curve is at `level` between sample `i` and the one before it.
    fn crossing(&self, i: usize, level: f64) -> f64 {
        if i == 0 || self.discrete {
            return self.samples[i].0;
        }
        bisect(&|t| self.value.value(t) - level, self.samples[i - 1].0, self.samples[i].0)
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
