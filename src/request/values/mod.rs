//! The values of an answer at points, streamed as CSV, a table or JSON.

mod columns;
mod estimates;
mod points;
mod rows;

use super::command::Tabulated;
use crate::error::{Error, Result};
use crate::problem::Answer;
use crate::syntax::{Format, Style, write_into};
use crate::systems::frequency_response;
use columns::Column;
pub(super) use estimates::{Estimates, response_table, write_bins};
use estimates::{cells, response_heads};
use points::Grid;
pub(super) use points::Points;
use rows::{FLOAT_DIGITS, POINT_DIGITS, Rows, heads};
pub(crate) use rows::{Layout, Spill};

/// The digits that the roots behind a frequency response leave of it.
const RESPONSE_DIGITS: u32 = 9;
/// Up to this many points such as `pi` are put in exactly, so that `sin(pi)` is 0.
const MOST_EXACT: u64 = 2000;
/// The rows that are computed and printed at a time.
const CHUNK: u64 = 2048;

/// Values that are ready to be written.
#[derive(Debug)]
pub(super) enum Values {
    /// At least one.
    Formulas(Vec<Column>),
    /// With whether the magnitude is plain, and not in decibels.
    FrequencyResponse(Box<Answer>, bool),
    Estimates(Estimates),
}

impl Values {
    /// What the values leave out is added to the answer's notes.
    pub(super) fn of(
        points: &Points,
        what: Tabulated,
        answer: &mut Answer,
        is_plain: bool,
    ) -> Result<Values> {
        match what {
            Tabulated::Result => columns::of(answer, None, points).map(Values::Formulas),
            Tabulated::Finding(key) => columns::of(answer, Some(key), points).map(Values::Formulas),
            _ if points.are_complex() => Err(Error::input("a frequency must be real")),
            _ => frequency_response(answer, &[])
                .map(|_| Values::FrequencyResponse(answer.clone().into(), is_plain)),
        }
    }
}

impl Points {
    /// Writes the rows, and gives the note that has to follow them.
    pub(super) fn write(
        &self,
        values: &Values,
        layout: Layout,
        out: &mut String,
        spill: Spill,
    ) -> Result<Option<&'static str>> {
        let has_nan = match values {
            Values::Formulas(columns) => {
                let mut names = heads(columns[0].variable.name(), self.are_complex());
                names.extend(columns.iter().flat_map(|column| heads(&column.name, column.complex)));
                let mut rows = Rows::new(out, layout, self.digits, names);
                for grid in &self.grids {
                    for start in (0..grid.count).step_by(CHUNK as usize) {
                        self.write_chunk(&mut rows, columns, grid, start);
                        if !spill(rows.out) {
                            return Ok(None);
                        }
                    }
                }
                rows.has_nan
            }
            &Values::FrequencyResponse(ref answer, is_plain) => {
                let names = response_heads(answer, is_plain).map(|(key, _)| key.into()).into();
                let mut rows = Rows::new(out, layout, self.digits.min(RESPONSE_DIGITS), names);
                let mut frequencies = self.floats().map(|point| point.re).peekable();
                while frequencies.peek().is_some() && spill(rows.out) {
                    let chunk: Vec<f64> = frequencies.by_ref().take(16 * CHUNK as usize).collect();
                    for [w, values @ ..] in
                        frequency_response(answer, &chunk)?.iter().map(|at| cells(at, is_plain))
                    {
                        rows.number(w, FLOAT_DIGITS);
                        values.into_iter().for_each(|value| rows.number(value, rows.digits));
                    }
                }
                rows.has_nan
            }
            // Their gaps have a note of their own.
            Values::Estimates(all) => {
                all.write(out, layout, self.digits.min(FLOAT_DIGITS));
                false
            }
        };
        Ok(has_nan.then_some("`nan` stands where a value is undefined, or cannot be computed"))
    }

    fn write_chunk(&self, rows: &mut Rows, columns: &[Column], grid: &Grid, start: u64) {
        let (digits, complex_points) = (self.digits, self.are_complex());
        let exactly = digits > FLOAT_DIGITS || !grid.decimal && self.count() <= MOST_EXACT;
        let points: Vec<_> =
            (start..grid.count.min(start + CHUNK)).map(|k| grid.float(k)).collect();
        let values: Vec<_> = columns.iter().map(|x| (x, x.values(&points))).collect();
        let point_digits = if grid.decimal { POINT_DIGITS } else { FLOAT_DIGITS };
        for (i, &point) in points.iter().enumerate() {
            rows.value(point, complex_points, point_digits);
            let exact = exactly.then(|| grid.exact(start + i as u64));
            for (column, values) in &values {
                let exact = exact.as_ref().filter(|_| !values[i].is_nan());
                let Some(parts) = exact.and_then(|point| column.exactly(point, digits)) else {
                    rows.value(values[i], column.complex, digits.min(FLOAT_DIGITS));
                    continue;
                };
                let style = Style { decimal: true, ..Style::default() };
                for part in &parts[..=column.complex.into()] {
                    rows.cell(|out| write_into(out, part, Format::Plain, &style));
                }
            }
        }
    }
}
