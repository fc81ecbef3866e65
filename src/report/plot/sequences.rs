//! Panels of sequences and of their spectra, and the response of a filter in its mask.

use std::f64::consts::PI;

use num_complex::Complex64;

use super::figure::{Axis, Ink, Mark, Panel, Scale, extent, padded};
use super::signal::{Layer, Time, layered, name_of};
use super::spectrum::polar;
use super::subjects::{Drawn, Subject, one};
use super::trace::{Function, Trace};
use crate::error::{Error, Result};
use crate::expr::{Expr, Func, Symbol, approximate};
use crate::limits;
use crate::signal::as_sequence;
use crate::systems::design::{Mask, Specification};
use crate::transform::discrete::analyser::Bins;

/// The most bins that are drawn; of more, the largest of each stretch is.
const MOST_BINS: usize = 2000;
const RESPONSE_SAMPLES: u32 = 1500;

/// The amplitude and the phase of values at 0, 1, ... or along an `axis` of frequencies.
fn of_values(values: &[Complex64], axis: Option<[f64; 2]>) -> Drawn {
    let ([first, step], stride) =
        (axis.unwrap_or([0.0, 1.0]), values.len().div_ceil(MOST_BINS).max(1));
    let largest = |(i, chunk): (usize, &[Complex64])| {
        let (k, value) =
            chunk.iter().enumerate().max_by(|a, b| a.1.norm().total_cmp(&b.1.norm()))?;
        Some((first + step * (i * stride + k) as f64, *value))
    };
    let trace = Trace {
        samples: values.chunks(stride).enumerate().filter_map(largest).collect(),
        ..Trace::default()
    };
    let range = [first, first + step * (values.len().max(2) - 1) as f64];
    polar(
        &trace,
        if axis.is_some() {
            Axis::new("frequency", range, Scale::Linear)
        } else {
            Axis::new("k", range, Scale::Whole)
        },
    )
}

pub(super) fn of_bins(bins: &Bins) -> Drawn {
    of_values(&bins.values, bins.axis)
}

/// The entries of a row, or the values of a formula in `index` from 0 to below `length`.
fn values(x: &Expr, index: Symbol, length: &Expr) -> Result<Vec<Complex64>> {
    let Some(row) = x.args_of(Func::List) else {
        let places = Vec::from_iter((0..length.as_count().unwrap_or(0)).map(f64::from));
        return Ok(Function::new(x, index)?.values(&places));
    };
    Ok(row.iter().map(|x| approximate(x, &[]).unwrap_or(f64::NAN.into())).collect())
}

/// The amplitude and the phase over one turn.
fn one_turn(spectrum: &Expr, w: Symbol) -> Drawn {
    let window = [-PI, PI * (1.0 + 1e-9)];
    limits::metered(|| {
        polar(
            &Function::new(spectrum, w)?.trace(window)?,
            Axis::new(name_of(w), window, Scale::Radians),
        )
    })
}

impl Subject<'_> {
    /// The sequence and then its spectrum, whichever is given.
    fn directed(&self) -> [&Expr; 2] {
        let is_inverse = self.answer.problem.operation.starts_in_frequency();
        if is_inverse { [self.result, self.input] } else { [self.input, self.result] }
    }

    pub(crate) fn dtft(&self) -> Vec<Drawn> {
        let [sequence, spectrum] = self.directed();
        vec![
            self.signals("Sequence", &[("", sequence)]),
            one_turn(spectrum, self.answer.problem.frequency),
        ]
    }

    pub(crate) fn dft(&self) -> Vec<Drawn> {
        let (problem, [sequence, spectrum]) = (&self.answer.problem, self.directed());
        let (n, length) = (problem.time, &problem.inputs[1]);
        let samples = one(|| {
            let samples: Vec<_> = values(sequence, n, length)?
                .into_iter()
                .zip(0..)
                .map(|(x, k): (_, u32)| (k.into(), x))
                .collect();
            let axis =
                Axis::new(name_of(n), [0.0, (samples.len().max(2) - 1) as f64], Scale::Whole);
            let trace = Trace { samples, ..Trace::default() };
            let layer = |part, name: &str| Layer { trace: &trace, part, name: name.into() };
            let layers = [layer(|x| x.re, "real part"), layer(|x| x.im, "imaginary part")];
            layered("Sequence", axis, "value", &layers[..1 + usize::from(trace.is_complex())])
        });
        let frequencies =
            self.answer.formula_of("zoom").and_then(|row| values(row, n, length).ok());
        let axis = frequencies.and_then(|all| all.first_chunk().map(|[a, b]| [a.re, b.re - a.re]));
        vec![
            samples,
            values(spectrum, problem.frequency, length).and_then(|all| of_values(&all, axis)),
        ]
    }

    /// Two signals or sequences, and what is made of them.
    pub(crate) fn combination(&self, title: &str) -> Vec<Drawn> {
        let problem = &self.answer.problem;
        let first = self
            .answer
            .formula_of("lags")
            .and_then(|x| x.children().first())
            .cloned()
            .unwrap_or_default();
        let formula = |x: &Expr| match problem.discrete {
            true => as_sequence(x, problem.time).unwrap_or_default(),
            false => x.clone(),
        };
        let gate = problem.inputs.get(2).map_or(Expr::one(), |length| {
            Expr::sym(problem.time).step() * (length - 1 - Expr::sym(problem.time)).step()
        });
        let inputs = Vec::from_iter(problem.inputs.iter().take(2).map(|x| formula(x) * &gate));
        let result = formula(self.result).subs(problem.time, &(Expr::sym(problem.time) - first));
        let given = Vec::from_iter(["first", "second"].into_iter().zip(&inputs));
        let (time, result) = (Time { letter: None, ..self.time() }, [("", &result)]);
        let over = |title, signals| {
            one(|| time.over(time.window(&[&given[..], &result].concat())?, title, signals))
        };
        vec![over("Signals", &given), over(title, &result)]
    }

    pub(crate) fn density_of_sequence(&self) -> Drawn {
        let Some(density) = self.answer.formula_of("density") else { return Ok(Vec::new()) };
        let axis = Time {
            variable: self.answer.problem.frequency,
            discrete: false,
            one_sided: false,
            letter: None,
        };
        one(|| axis.over([-PI, PI], "Spectral density", &[("", density)]))
    }

    /// The signal with its samples and with what they give back, and their spectrum.
    pub(crate) fn samples(&self) -> Vec<Drawn> {
        let problem = &self.answer.problem;
        let drawn = one(|| {
            let rate = problem
                .rate
                .as_ref()
                .and_then(Expr::approximate_real)
                .ok_or_else(|| Error::input("a plot needs a value for the rate"))?;
            let back = self
                .answer
                .formula_of("reconstruction")
                .filter(|x| !x.has_func(Func::Sum) && *x != self.input);
            let signals = Vec::from_iter(
                [("signal", self.input)].into_iter().chain(back.map(|x| ("reconstruction", x))),
            );
            let [start, end] =
                self.time().window(&signals)?.map(|t| (t * rate).round().clamp(-40.0, 40.0));
            let (start, end) = (start.min(-1.0), end.max(start + 8.0));
            let mut panel =
                self.time().over([start / rate, end / rate], "Signal and samples", &signals)?;
            let samples = Function::new(self.result, problem.frequency)?
                .at_whole_numbers([start, end])
                .samples;
            panel.marks.extend(
                samples
                    .iter()
                    .map(|(n, x)| Mark::Stem { tip: [n / rate, x.re], ink: Ink::Series(2) }),
            );
            Ok(panel)
        });
        let spectrum = self
            .answer
            .formula_of("spectrum")
            .map(|x| one_turn(x, if x.is_constant() { Symbol::W } else { x.main_variable() }));
        [drawn].into_iter().chain(spectrum).collect()
    }

    /// The gain of a designed filter, with what its specification forbids shaded.
    pub(crate) fn mask(&self) -> Result<Panel> {
        let wanted = Specification::of(self.answer)
            .ok_or_else(|| Error::input("this answer is no design"))?;
        let rate = wanted.rate.as_ref().and_then(Expr::approximate_real);
        let mask =
            Mask::of(wanted)?.unwrap_or(Mask { bands: Vec::new(), ripple: None, loss: None, rate });
        let [low, high] = extent(mask.bands.iter().flat_map(|(ends, _)| ends.map(f64::log10)))
            .unwrap_or_default();
        let axis = match rate {
            Some(rate) => Axis::new("f (Hz)", [0.0, rate / 2.0], Scale::Linear),
            None => Axis::new("f (Hz)", [(low - 0.7).floor(), (high + 0.7).ceil()], Scale::Decades),
        };
        let across = |hertz: f64| {
            if rate.is_some() { hertz } else { hertz.log10().clamp(axis.range[0], axis.range[1]) }
        };
        let floor = -mask.loss.unwrap_or(70.0) - 30.0;
        let point = |k: u32| {
            let place = axis.range[0] + axis.span() * f64::from(k) / f64::from(RESPONSE_SAMPLES);
            let at = mask.point(if rate.is_some() { place } else { 10f64.powf(place) });
            let gain = approximate(self.result, &[(self.answer.problem.frequency, at)])
                .map_or(0.0, Complex64::norm);
            [place, (20.0 * gain.log10()).max(floor - 10.0)]
        };
        let curve = Vec::from_iter((0..=RESPONSE_SAMPLES).map(point));
        let top = extent(curve.iter().map(|point| point[1])).map_or(0.0, |[_, top]| top.max(0.0));
        let levels = padded([floor, top], 0.05);
        let mut panel =
            Panel::new("Magnitude", axis.clone(), Axis::new("dB", levels, Scale::Linear));
        for &(ends, passes) in &mask.bands {
            let ([left, right], edge) =
                (ends.map(across), if passes { levels[0] } else { levels[1] });
            let bound = if passes { mask.ripple } else { mask.loss };
            panel.marks.extend(
                bound.map(|x| {
                    Mark::Shade(vec![[left, -x], [right, -x], [right, edge], [left, edge]])
                }),
            );
        }
        panel.key.extend(
            (!panel.marks.is_empty())
                .then(|| (None, "the specification forbids what is shaded".to_owned())),
        );
        panel.marks.push(Mark::curve(curve, Ink::Series(0)));
        Ok(panel)
    }
}
