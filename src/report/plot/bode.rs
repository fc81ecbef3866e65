//! The magnitude and the phase of a frequency response, with asymptotes and margins.

use std::f64::consts::PI;

use super::figure::{Axis, Ink, Mark, Panel, Point, Scale, extent, padded};
use super::ticks::number;
use crate::error::{Error, Result};
use crate::expr::{Func, approximate};
use crate::problem::{Answer, Value};
use crate::systems::{FrequencyPoint, default_frequencies, frequency_response, pole_zero_map};

const SAMPLES: usize = 500;
/// How far the phase of a delay is followed below the rest, in degrees.
const DELAY_DEPTH: f64 = 540.0;
/// How far a notch or a resonance without damping is followed, in decibels.
const SPIKE: f64 = 30.0;

/// A detail that is a finite real number.
pub(super) fn measure(answer: &Answer, key: &str) -> Option<f64> {
    let number = match answer.detail(key)? {
        Value::Number(number) => *number,
        Value::Formula(formula) => approximate(formula, &[])?.re,
        _ => return None,
    };
    number.is_finite().then_some(number)
}

fn rate(answer: &Answer) -> Option<f64> {
    answer.problem.rate.as_ref()?.approximate_real()
}

pub(super) fn panels(answer: &Answer) -> Result<Vec<Panel>> {
    let discrete = answer.problem.discrete;
    let even = default_frequencies(answer, SAMPLES)?;
    let across = |w: f64| if discrete { w } else { w.log10() };
    let nothing = || Error::input("this frequency response has no values that could be drawn");
    let top = rate(answer).map(|rate| rate / 2.0);
    let axis = match extent(even.iter().map(|&w| across(w))).ok_or_else(nothing)? {
        range if !discrete && top.is_some() => Axis::new("f (Hz)", range, Scale::Decades),
        _ if top.is_some() => Axis::new("f (Hz)", [0.0, top.unwrap_or(PI)], Scale::Linear),
        _ if discrete => Axis::new("ω (rad/sample)", [0.0, PI], Scale::Radians),
        range => Axis::new("ω (rad/s)", range, Scale::Decades),
    };
    let points = frequency_response(answer, &with_resonances(even.clone(), answer))?;
    let curve = |value: &dyn Fn(&FrequencyPoint) -> Option<f64>| -> Vec<Point> {
        points.iter().filter_map(|x| Some([across(x.frequency), value(x)?])).collect()
    };
    let (gains, phases) = (curve(&|x| Some(x.magnitude_db)), curve(&|x| Some(x.phase_degrees)));
    let decibels = gain_range(&gains, &axis).ok_or_else(nothing)?;
    let degrees = phase_range(&phases, answer).ok_or_else(nothing)?;
    let mut panels = [
        Panel::new("Magnitude", axis.clone(), Axis::new("dB", decibels, Scale::Linear)),
        Panel::new("Phase", axis, Axis::new("degrees", degrees, Scale::Degrees)),
    ];
    for (i, (panel, exact)) in panels.iter_mut().zip([gains, phases]).enumerate() {
        let straight = curve(&|x| Some(x.asymptotes?[i]));
        if !straight.is_empty() {
            panel.marks.push(Mark::guide(straight));
            panel.key.push((Some(Ink::Guide), "asymptotes".to_owned()));
        }
        panel.marks.push(Mark::curve(exact, Ink::Series(0)));
    }
    margins(&mut panels, answer, across)?;
    Ok(panels.into())
}

/// More frequencies around each complex pole and zero, so that no narrow peak is missed.
fn with_resonances(mut frequencies: Vec<f64>, answer: &Answer) -> Vec<f64> {
    let [low, high] = extent(frequencies.iter().copied()).unwrap_or_default();
    for (root, _) in pole_zero_map(answer).into_iter().flatten().flatten() {
        let unit = rate(answer).map_or(1.0, |rate| rate / (2.0 * PI));
        let rate = if answer.problem.discrete { root.ln() } else { root } * unit;
        let width = rate.re.abs().max(1e-5 * rate.im);
        let offsets = (0..14).map(|k| 0.1 * 1.8f64.powi(k) * width).filter(|&x| x < 0.05 * rate.im);
        frequencies.extend(offsets.flat_map(|x| [rate.im - x, rate.im + x]));
    }
    frequencies.retain(|w| (low..=high).contains(w));
    frequencies.sort_by(f64::total_cmp);
    frequencies.dedup();
    frequencies
}

/// The range of the gains, less the tips of spikes that are too narrow to be seen.
fn gain_range(gains: &[Point], axis: &Axis) -> Option<[f64; 2]> {
    let [low, high] = extent(gains.iter().map(|point| point[1]))?;
    let coarse = gains
        .chunk_by(|a, b| (axis.share(a[0]) * 60.0).floor() == (axis.share(b[0]) * 60.0).floor());
    let [usual_low, usual_high] = extent(coarse.map(|stretch| stretch[0][1]))?;
    let [low, high] = [low.max(usual_low - SPIKE), high.min(usual_high + 2.0 * SPIKE)];
    Some(if high - low < 1.0 { [low - 5.0, high + 5.0] } else { padded([low, high], 0.08) })
}

fn phase_range(phases: &[Point], answer: &Answer) -> Option<[f64; 2]> {
    let [mut low, high] = extent(phases.iter().map(|point| point[1]))?;
    if !answer.problem.discrete && answer.problem.inputs.iter().any(|h| h.has_func(Func::Exp)) {
        low = low.max(high - DELAY_DEPTH);
    }
    let critical = measure(answer, "phase_margin").map(|_| -180.0);
    let [low, high] = extent([low, high].into_iter().chain(critical))?;
    Some(if high - low < 1.0 { [low - 45.0, high + 45.0] } else { padded([low, high], 0.08) })
}

/// A bar from each curve to its critical level, at the frequency where the other crosses its own.
fn margins(
    [gain, phase]: &mut [Panel; 2],
    answer: &Answer,
    across: impl Fn(f64) -> f64,
) -> Result<()> {
    let found = |frequency, margin| measure(answer, frequency).zip(measure(answer, margin));
    let angular = if answer.problem.discrete { "rad/sample" } else { "rad/s" };
    let unit = rate(answer).map_or(angular, |_| "Hz");
    let bar = |panel: &mut Panel, w: f64, [value, level]: [f64; 2], words: String| {
        let ([left, right], x, ink) = (panel.x.range, across(w), Ink::Series(1));
        if level.abs() > 1.0 {
            panel.marks.insert(0, Mark::curve(vec![[left, level], [right, level]], Ink::Guide));
        }
        panel.marks.push(Mark::curve(vec![[x, value], [x, level]], ink));
        panel.marks.push(Mark::dot([x, value], ""));
        panel.key.push((Some(ink), format!("{words} at {} {unit}", number(w, 3))));
    };
    if let Some((w, margin)) = found("phase_crossover", "gain_margin_db") {
        bar(gain, w, [-margin, 0.0], format!("gain margin {} dB", number(margin, 3)));
    }
    if let Some((w, margin)) = found("gain_crossover", "phase_margin") {
        for point in frequency_response(answer, &[w])? {
            let ends = [point.phase_degrees, point.phase_degrees - margin];
            bar(phase, w, ends, format!("phase margin {}°", number(margin, 3)));
        }
    }
    Ok(())
}
