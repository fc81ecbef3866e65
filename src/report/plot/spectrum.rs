//! Amplitude and phase spectra, and the line spectra and partial sums of Fourier series.

use std::f64::consts::{PI, TAU};

use num_complex::Complex64;

use super::figure::{Axis, Ink, Mark, Panel, Scale, padded};
use super::signal::{Layer, Time, layered, name_of};
use super::trace::{Function, Trace};
use super::window;
use crate::error::Result;
use crate::expr::{Expr, Symbol};

/// The harmonics that are shown of a series, unless it has a line of its own further out.
const HARMONICS: f64 = 10.0;
const MOST_HARMONICS: f64 = 2000.0;

/// The amplitude and the phase.
pub(super) fn continuous(spectrum: &Expr, variable: Symbol) -> Result<Vec<Panel>> {
    let function = Function::new(spectrum, variable)?;
    let window = window::for_spectrum(&function);
    polar(&function.trace(window)?, Axis::new(name_of(variable), window, Scale::Linear))
}

pub(super) fn density(density: &Expr, variable: Symbol) -> Result<Panel> {
    let window = window::for_spectrum(&Function::new(density, variable)?);
    let axis = Time { variable, discrete: false, one_sided: false, letter: None };
    let mut panel = axis.over(window, "Spectral density", &[("", density)])?;
    panel.y.label = "density".to_owned();
    Ok(panel)
}

/// The coefficients of a series, as far as they are shown.
pub(super) fn harmonics(coefficient: &Expr, index: Symbol) -> Result<Trace> {
    let function = Function::new(coefficient, index)?;
    let furthest = function.landmarks(0.0).iter().map(|n| n.abs() + 2.0).fold(HARMONICS, f64::max);
    let last = furthest.min(MOST_HARMONICS).round();
    Ok(function.at_whole_numbers([-last, last]))
}

fn last_harmonic(harmonics: &Trace) -> f64 {
    harmonics.samples.last().map_or(0.0, |&(n, _)| n)
}

pub(super) fn lines(harmonics: &Trace, index: Symbol) -> Result<Vec<Panel>> {
    let last = last_harmonic(harmonics);
    polar(harmonics, Axis::new(format!("harmonic {}", name_of(index)), [-last, last], Scale::Whole))
}

/// Two periods of a signal under a partial sum: that which is `given`, or that of the `harmonics`.
pub(super) fn partial_sum(
    signal: &Function,
    given: Option<&Function>,
    harmonics: &Trace,
    period: f64,
) -> Result<Panel> {
    let (window, last) = ([-0.55 * period, 1.55 * period], last_harmonic(harmonics));
    let whole = signal.trace(window)?;
    let (sum, name) = match given {
        Some(sum) => (sum.trace(window)?, "partial sum".to_owned()),
        None => {
            let lines = || harmonics.samples.iter().filter(|(_, c)| c.norm() > 0.0);
            let value =
                |t: f64| lines().map(|(n, c)| c * Complex64::cis(TAU * n * t / period)).sum();
            let samples = whole.samples.iter().map(|&(t, _)| (t, value(t))).collect();
            (Trace { samples, ..Trace::default() }, format!("sum to harmonic {last}"))
        }
    };
    let real = if whole.is_complex() { ", real part" } else { "" };
    let layer = |trace, name| Layer { trace, part: |x| x.re, name };
    let layers = [layer(&sum, name), layer(&whole, "signal".to_owned())];
    let time = Axis::new(name_of(signal.variable), window, Scale::Linear);
    layered(&format!("Signal and partial sum{real}"), time, "value", &layers)
}

pub(super) fn polar(trace: &Trace, frequency: Axis) -> Result<Vec<Panel>> {
    let layer = Layer { trace, part: Complex64::norm, name: String::new() };
    let amplitude = layered("Amplitude spectrum", frequency, "amplitude", &[layer])?;
    let radians = Axis::new("radians", padded([-PI, PI], 0.07), Scale::Radians);
    let (mut phase, ink) =
        (Panel::new("Phase spectrum", amplitude.x.clone(), radians), Ink::Series(0));
    // Where there is no amplitude there is no phase.
    let noise = 1e-12 * trace.extent(Complex64::norm).map_or(0.0, |[_, most]| most);
    let point = |&(x, value): &(f64, Complex64)| {
        [x, if value.norm() > noise { angle(value, x) } else { f64::NAN }]
    };
    let points = trace.samples.iter().map(point);
    if phase.x.scale == Scale::Whole {
        phase.marks.extend(points.map(|tip| Mark::Stem { tip, ink }));
    } else {
        phase.marks.push(Mark::curve(points.collect(), ink));
    }
    let lines = trace.impulses.iter().map(|x| [x.place, angle(x.weight, x.place)]);
    phase.marks.extend(lines.map(|tip| Mark::Stem { tip, ink }));
    Ok(vec![amplitude, phase])
}

/// A negative value has the phase π with the sign of the frequency, which keeps the phase odd.
fn angle(value: Complex64, frequency: f64) -> f64 {
    match value.im.abs() < -1e-9 * value.re {
        true if frequency < 0.0 => -PI,
        true => PI,
        false => value.arg(),
    }
}
