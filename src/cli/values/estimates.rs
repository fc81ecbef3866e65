//! Values that come from no formula: numerical transforms, and frequency responses.

use num_complex::Complex64;

use super::rows::Rows;
use super::{CHUNK, FLOAT_DIGITS, POINT_DIGITS, Points, digits, heads, layout, put};
use crate::check::NumericalTransform;
use crate::cli::output::{Page, Spill};
use crate::cli::request::Request;
use crate::error::{Error, Result};
use crate::numeric::Estimate;
use crate::problem::{Answer, Detail, Value};
use crate::systems::{FrequencyPoint, default_frequencies, frequency_response};

/// Each point takes an integral, and all are held until their columns are known.
const MOST_INTEGRALS: u64 = 100_000;

/// The digits that the roots behind a frequency response leave of it.
const RESPONSE_DIGITS: u32 = 9;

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
    pub(crate) fn gap(&self) -> Option<String> {
        let (point, error) =
            self.rows.iter().find_map(|(z, value)| Some((z, value.as_ref().err()?)))?;
        let place = if point.im == 0.0 {
            point.re.to_string()
        } else {
            point.to_string().replace('i', "j")
        };
        Some(format!("there is no value at {} = {place}: {error}", self.variable))
    }

    pub(crate) fn write(&self, request: &Request, out: &mut String) {
        let most = digits(request).min(FLOAT_DIGITS);
        let complex_points = self.rows.iter().any(|(point, _)| point.im != 0.0);
        let complex = self.rows.iter().flat_map(|(_, value)| value).any(|x| x.value.im != 0.0);
        let names =
            [heads(&self.variable, complex_points), heads("value", complex), heads("error", false)];
        let mut rows = Rows::open(out, layout(request, most), names.concat());
        let unknown = Estimate { value: Complex64::new(f64::NAN, f64::NAN), error: f64::NAN };
        for (point, estimate) in &self.rows {
            let Estimate { value, error } = *estimate.as_ref().unwrap_or(&unknown);
            put(&mut rows, out, *point, complex_points, POINT_DIGITS);
            let mut error_shown = error;
            for part in [value.re, value.im].into_iter().take(1 + usize::from(complex)) {
                let digits = ((part.abs() / error).log10() as u32).clamp(1, most);
                let last_place = part.abs().log10().floor() + 1.0 - f64::from(digits);
                error_shown += 10f64.powf(last_place) / 2.0;
                rows.number(out, part, digits);
            }
            // Rounding to two digits takes off less than a twentieth.
            rows.number(out, error_shown * 1.06, 2);
        }
        rows.close(out);
    }
}

/// Fails unless the system has a response at these points.
pub(super) fn check_response(answer: &Answer, points: &Points) -> Result<()> {
    if points.are_complex() {
        return Err(Error::input("a frequency must be real"));
    }
    frequency_response(answer, &[]).map(drop)
}

pub(super) fn write_response(
    request: &Request,
    answer: &Answer,
    points: &Points,
    page: &mut Page,
    spill: Spill,
) -> Result<()> {
    let digits = digits(request).min(RESPONSE_DIGITS);
    let names = RESPONSE.map(|(key, _)| key);
    let mut rows =
        Rows::open(&mut page.text, layout(request, digits), names.map(String::from).into());
    let mut frequencies = points.floats().map(|point| point.re).peekable();
    while frequencies.peek().is_some() && spill(page) {
        let chunk: Vec<f64> = frequencies.by_ref().take(16 * CHUNK as usize).collect();
        for at in frequency_response(answer, &chunk)? {
            let [frequency, values @ ..] = cells(&at);
            rows.number(&mut page.text, frequency, FLOAT_DIGITS);
            for value in values {
                rows.number(&mut page.text, value, digits);
            }
        }
    }
    rows.close(&mut page.text);
    Ok(())
}

fn cells(at: &FrequencyPoint) -> [f64; 5] {
    [at.frequency, at.magnitude_db, at.phase_degrees, at.phase_delay, at.group_delay]
}

/// A short table of the frequency response; `None` while a parameter has no value.
pub(crate) fn response_table(answer: &Answer) -> Option<Detail> {
    let points = frequency_response(answer, &default_frequencies(answer, OVERVIEW).ok()?).ok()?;
    let row = |at: &FrequencyPoint| {
        let fields = RESPONSE.into_iter().zip(cells(at));
        Value::Record(fields.map(|((key, label), x)| Detail::new(key, label, x)).collect())
    };
    Some(Detail::new("table", "Response", points.iter().map(row).collect::<Vec<_>>()))
}
