//! Values that come from no formula: numerical transforms, frequency responses and bins.

use num_complex::Complex64;

use super::points::Points;
use super::rows::{FLOAT_DIGITS, Layout, POINT_DIGITS, Rows, Spill, heads};
use crate::check::NumericalTransform;
use crate::error::{Error, Result};
use crate::numeric::Estimate;
use crate::problem::{Answer, Detail, Value};
use crate::request::failure::Failure;
use crate::systems::{FrequencyPoint, default_frequencies, frequency_response};
use crate::text::Text;
use crate::transform::discrete::analyser::Bins;

/// Each point takes an integral, and all are held until their columns are known.
const MOST_INTEGRALS: u64 = 100_000;

/// The keys and the labels of the columns of a frequency response.
const RESPONSE: [(&str, &str); 5] = [
    ("w", "Frequency"),
    ("magnitude_db", "Magnitude (dB)"),
    ("phase_degrees", "Phase (degrees)"),
    ("phase_delay", "Phase delay"),
    ("group_delay", "Group delay"),
];

/// About this many frequencies are shown if none are asked for.
const OVERVIEW: usize = 9;

/// A transform at points, each value with an estimate of its error.
#[derive(Debug)]
pub(crate) struct Estimates {
    variable: String,
    rows: Vec<(Complex64, Result<Estimate>)>,
}

impl Estimates {
    /// Fails if there is no value at any of the points.
    pub(crate) fn of(transform: &NumericalTransform, points: &Points) -> Result<Estimates> {
        if points.count() > MOST_INTEGRALS {
            let message = format!("a numerical transform takes at most {MOST_INTEGRALS} points");
            return Err(Error::input(message).help("take a longer step"));
        }
        let rows: Vec<_> = points.floats().map(|point| (point, transform.at(point))).collect();
        match rows.first() {
            Some((_, Err(error))) if rows.iter().all(|(_, value)| value.is_err()) => {
                Err(error.clone())
            }
            _ => Ok(Estimates { variable: transform.variable().to_string(), rows }),
        }
    }

    /// A note on the first point that has no value.
    pub(crate) fn gap(&self) -> Option<Text> {
        let (point, error) =
            self.rows.iter().find_map(|(z, value)| Some((z, value.as_ref().err()?)))?;
        let place = point.to_string().replace("+0i", "").replace("-0i", "").replace('i', "j");
        let cause = Failure::from(error.clone()).sentence();
        Some(text!("there is no value at {} = {}: {}", self.variable, place, cause))
    }

    pub(crate) fn write(&self, out: &mut String, layout: Layout, most: u32) {
        let complex_points = self.rows.iter().any(|(point, _)| point.im != 0.0);
        let complex = self.rows.iter().flat_map(|(_, value)| value).any(|x| x.value.im != 0.0);
        let names =
            [heads(&self.variable, complex_points), heads("value", complex), heads("error", false)];
        let mut rows = Rows::new(out, layout, most, names.concat());
        let unknown = Estimate { value: Complex64::new(f64::NAN, f64::NAN), error: f64::NAN };
        for (point, estimate) in &self.rows {
            let Estimate { value, error } = *estimate.as_ref().unwrap_or(&unknown);
            rows.value(*point, complex_points, POINT_DIGITS);
            let mut error_shown = error;
            for part in [value.re, value.im].into_iter().take(1 + usize::from(complex)) {
                let digits = ((part.abs() / error).log10() as u32).clamp(1, most);
                let last_place = part.abs().log10().floor() + 1.0 - f64::from(digits);
                error_shown += 10f64.powf(last_place) / 2.0;
                rows.number(part, digits);
            }
            // Rounding to two digits takes off less than a twentieth.
            rows.number(error_shown * 1.06, 2);
        }
    }
}

/// The columns of the response of `answer`, whose magnitude is in decibels unless it `is_plain`.
pub(super) fn response_heads(answer: &Answer, is_plain: bool) -> [(&'static str, &'static str); 5] {
    let mut heads = RESPONSE;
    heads[0] = if answer.problem.rate.is_some() { ("f", "Frequency (Hz)") } else { heads[0] };
    heads[1] = if is_plain { ("magnitude", "Magnitude") } else { heads[1] };
    heads
}

pub(super) fn cells(at: &FrequencyPoint, is_plain: bool) -> [f64; 5] {
    let magnitude = if is_plain { 10f64.powf(at.magnitude_db / 20.0) } else { at.magnitude_db };
    [at.frequency, magnitude, at.phase_degrees, at.phase_delay, at.group_delay]
}

/// A row for each bin: its index, its frequency if that is known, its parts and its magnitude.
pub(crate) fn write_bins(
    bins: &Bins,
    (most, is_inverse): (Option<u32>, bool),
    layout: Layout,
    out: &mut String,
    spill: Spill,
) {
    let most = most.unwrap_or(FLOAT_DIGITS);
    let index = if is_inverse { "n" } else { "k" };
    let names = [index].into_iter().chain(bins.axis.map(|_| "f")).chain(["re", "im", "magnitude"]);
    let mut rows =
        Rows::new(out, layout, most.min(FLOAT_DIGITS), names.map(String::from).collect());
    for (k, value) in bins.values.iter().enumerate() {
        rows.number(k as f64, POINT_DIGITS);
        bins.axis
            .iter()
            .for_each(|[first, step]| rows.number(first + step * k as f64, FLOAT_DIGITS));
        for part in [value.re, value.im, value.norm()] {
            let (part, digits) = bins.significant(part);
            rows.number(part, digits.min(most));
        }
        if k % 2048 == 2047 && !spill(rows.out) {
            return;
        }
    }
}

/// A short table of the frequency response; `None` while a parameter has no value.
pub(crate) fn response_table(answer: &Answer, is_plain: bool) -> Option<Detail> {
    let points = frequency_response(answer, &default_frequencies(answer, OVERVIEW).ok()?).ok()?;
    let row = |at: &FrequencyPoint| {
        let fields = response_heads(answer, is_plain).into_iter().zip(cells(at, is_plain));
        Value::Record(fields.map(|((key, label), x)| Detail::new(key, label, x)).collect())
    };
    Some(Detail::new("table", "Response", points.iter().map(row).collect::<Vec<_>>()))
}
