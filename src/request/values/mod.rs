//! The values of an answer at points, streamed as CSV, a table or JSON.

mod columns;
mod estimates;
mod points;
mod rows;

use std::sync::Arc;

use num_complex::Complex64;

use super::command::Tabulated;
use crate::check::NumericalTransform;
use crate::error::{Error, Result};
use crate::expr::{Expr, to_digits, to_digits_at};
use crate::problem::Answer;
use crate::report::screen::{self, View};
use crate::syntax::{Format, Style, write_into};
use crate::systems::frequency_response;
use crate::text::Text;
use columns::Column;
pub(super) use estimates::response_table;
use estimates::{Estimates, RESPONSE, cells};
use points::Grid;
pub(super) use points::Points;
pub(super) use rows::Layout;
use rows::{FLOAT_DIGITS, POINT_DIGITS, Rows, heads};

/// The digits that the roots behind a frequency response leave of it.
const RESPONSE_DIGITS: u32 = 9;
/// Up to this many points such as `pi` are put in exactly, so that `sin(pi)` is 0.
const MOST_EXACT: u64 = 2000;
/// The rows that are computed and printed at a time.
const CHUNK: u64 = 2048;

/// Where a response is written.
pub(crate) trait Sink {
    fn text(&mut self) -> &mut String;

    /// Offers to pass on the text so far; false if nobody reads on.
    fn spill(&mut self) -> bool {
        true
    }

    /// A note that the text has no place for.
    fn aside(&mut self, note: &str, view: &View) {
        screen::heading(self.text(), note, view);
    }
}

impl Sink for String {
    fn text(&mut self) -> &mut String {
        self
    }
}

/// Values that are ready to be written.
#[derive(Debug)]
pub(super) struct Values {
    points: Arc<Points>,
    digits: u32,
    source: Source,
}

#[derive(Debug)]
enum Source {
    /// At least one.
    Formulas(Vec<Column>),
    FrequencyResponse(Box<Answer>),
    Estimates(Estimates),
}

impl Values {
    /// What the values leave out is added to the answer's notes.
    pub(super) fn of(
        points: &Arc<Points>,
        digits: Option<u32>,
        what: Tabulated,
        answer: &mut Answer,
    ) -> Result<Values> {
        let source = match what {
            Tabulated::Result => Source::Formulas(columns::of(answer, None, points)?),
            Tabulated::Finding(key) => Source::Formulas(columns::of(answer, Some(key), points)?),
            _ if points.are_complex() => return Err(Error::input("a frequency must be real")),
            _ => Source::FrequencyResponse(
                frequency_response(answer, &[]).map(|_| answer.clone())?.into(),
            ),
        };
        Ok(Values { points: points.clone(), digits: digits.unwrap_or(FLOAT_DIGITS), source })
    }

    pub(super) fn estimated(
        points: &Arc<Points>,
        digits: Option<u32>,
        transform: &NumericalTransform,
    ) -> Result<Values> {
        let source = Source::Estimates(Estimates::of(transform, points)?);
        Ok(Values { points: points.clone(), digits: digits.unwrap_or(FLOAT_DIGITS), source })
    }

    /// A note on the first point at which a numerical transform has no value.
    pub(super) fn gap(&self) -> Option<Text> {
        if let Source::Estimates(estimates) = &self.source { estimates.gap() } else { None }
    }

    pub(super) fn write(&self, layout: Layout, out: &mut dyn Sink) -> Result<()> {
        match &self.source {
            Source::Formulas(columns) => self.write_formulas(columns, layout, out),
            Source::FrequencyResponse(answer) => self.write_response(answer, layout, out)?,
            Source::Estimates(all) => all.write(out.text(), layout, self.digits.min(FLOAT_DIGITS)),
        }
        Ok(())
    }

    fn write_response(&self, answer: &Answer, layout: Layout, out: &mut dyn Sink) -> Result<()> {
        let (digits, names) =
            (self.digits.min(RESPONSE_DIGITS), RESPONSE.map(|(key, _)| key.into()));
        let mut rows = Rows::open(out.text(), layout, digits, names.into());
        let mut frequencies = self.points.floats().map(|point| point.re).peekable();
        while frequencies.peek().is_some() && out.spill() {
            let chunk: Vec<f64> = frequencies.by_ref().take(16 * CHUNK as usize).collect();
            for [frequency, values @ ..] in frequency_response(answer, &chunk)?.iter().map(cells) {
                rows.number(out.text(), frequency, FLOAT_DIGITS);
                values.into_iter().for_each(|value| rows.number(out.text(), value, digits));
            }
        }
        rows.close(out.text());
        Ok(())
    }

    fn write_formulas(&self, columns: &[Column], layout: Layout, out: &mut dyn Sink) {
        let mut names = heads(columns[0].variable.name(), self.points.are_complex());
        names.extend(columns.iter().flat_map(|column| heads(&column.name, column.complex)));
        let mut rows = Rows::open(out.text(), layout, self.digits, names);
        for grid in self.points.grids() {
            for start in (0..grid.count).step_by(CHUNK as usize) {
                self.write_chunk(&mut rows, out.text(), columns, grid, start);
                if !out.spill() {
                    return;
                }
            }
        }
        rows.close(out.text());
    }

    fn write_chunk(
        &self,
        rows: &mut Rows,
        out: &mut String,
        columns: &[Column],
        grid: &Grid,
        start: u64,
    ) {
        let (digits, complex_points) = (self.digits, self.points.are_complex());
        let exactly = digits > FLOAT_DIGITS || !grid.decimal && self.points.count() <= MOST_EXACT;
        let points: Vec<_> =
            (start..grid.count.min(start + CHUNK)).map(|k| grid.float(k)).collect();
        let values: Vec<_> = columns.iter().map(|column| column.values(&points)).collect();
        let point_digits = if grid.decimal { POINT_DIGITS } else { FLOAT_DIGITS };
        for (i, &point) in points.iter().enumerate() {
            rows.value(out, point, complex_points, point_digits);
            let exact = exactly.then(|| grid.exact(start + i as u64));
            for (column, values) in columns.iter().zip(&values) {
                match exact.as_ref().and_then(|point| self.long_value(column, point, values[i])) {
                    Some(parts) => {
                        let style = Style { decimal: true, ..Style::default() };
                        for part in &parts[..1 + usize::from(column.complex)] {
                            rows.cell(out, |out| write_into(out, part, Format::Plain, &style));
                        }
                    }
                    None => rows.value(out, values[i], column.complex, digits.min(FLOAT_DIGITS)),
                }
            }
        }
    }

    /// Both parts at an exact point; `None` leaves it at the `rough` value.
    fn long_value(&self, column: &Column, point: &Expr, rough: Complex64) -> Option<[Expr; 2]> {
        let (formula, digits) = (&column.formula, self.digits);
        let value = match point.as_rat() {
            _ if rough.is_nan() => return None,
            Some(x) => {
                to_digits_at(formula, column.variable, &(x.clone(), Default::default()), digits)
            }
            None => to_digits(&formula.subs(column.variable, point), digits),
        };
        value.ok().map(|(re, im)| [re.into(), im.into()])
    }
}
