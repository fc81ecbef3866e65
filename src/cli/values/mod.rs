//! `--at`: the values of an answer at points, streamed as CSV, a table or JSON.

mod columns;
mod estimates;
mod points;
mod rows;

use num_complex::Complex64;

use super::output::{Page, Spill};
use super::request::Request;
use crate::error::Result;
use crate::expr::{Expr, Symbol, to_digits, to_digits_at};
use crate::problem::{Answer, Operation};
use crate::syntax::{Format, Style, write_into};
use columns::Column;
pub(super) use estimates::{Estimates, response_table};
use points::Grid;
pub(super) use points::Points;
use rows::{Layout, Rows};

/// The digits that the compiled evaluator vouches for.
const FLOAT_DIGITS: u32 = 12;
/// The digits of a point, which a machine float holds exactly.
const POINT_DIGITS: u32 = 15;
/// Up to this many points such as `pi` are put in exactly, so that `sin(pi)` is 0.
const MOST_EXACT: u64 = 2000;
/// The rows that are computed and printed at a time.
const CHUNK: u64 = 2048;

/// The values of formulas, ready to be computed.
pub(super) struct Values<'a> {
    request: &'a Request,
    points: &'a Points,
    variable: Symbol,
    columns: Vec<Column>,
}

fn digits(request: &Request) -> u32 {
    request.digits.unwrap_or(FLOAT_DIGITS)
}

fn layout(request: &Request, digits: u32) -> Layout {
    match request.view.format {
        _ if request.json => Layout::Json,
        Format::Pretty => Layout::Aligned(digits as usize + 6),
        _ => Layout::Csv,
    }
}

/// The head of a real column, or the two of a complex one.
fn heads(name: &str, complex: bool) -> Vec<String> {
    match (name, complex) {
        (_, false) => vec![name.to_owned()],
        ("value", _) => vec!["re".to_owned(), "im".to_owned()],
        _ => vec![format!("{name}_re"), format!("{name}_im")],
    }
}

fn put(rows: &mut Rows, out: &mut String, value: Complex64, complex: bool, digits: u32) {
    rows.number(out, value.re, digits);
    if complex {
        rows.number(out, value.im, digits);
    }
}

impl<'a> Values<'a> {
    pub(super) fn of(
        request: &'a Request,
        points: &'a Points,
        answer: &mut Answer,
    ) -> Result<Self> {
        let (variable, columns) = if answer.problem.operation == Operation::Bode {
            estimates::check_response(answer, points)?;
            (answer.problem.frequency, Vec::new())
        } else {
            columns::of(answer, points)?
        };
        Ok(Values { request, points, variable, columns })
    }

    pub(super) fn write(&self, answer: &Answer, page: &mut Page, spill: Spill) -> Result<()> {
        if answer.problem.operation == Operation::Bode {
            return estimates::write_response(self.request, answer, self.points, page, spill);
        }
        let mut names = heads(self.variable.name(), self.points.are_complex());
        names.extend(self.columns.iter().flat_map(|column| heads(&column.name, column.complex)));
        let mut rows =
            Rows::open(&mut page.text, layout(self.request, digits(self.request)), names);
        for grid in self.points.grids() {
            for start in (0..grid.count).step_by(CHUNK as usize) {
                self.write_chunk(&mut rows, &mut page.text, grid, start);
                if !spill(page) {
                    return Ok(());
                }
            }
        }
        rows.close(&mut page.text);
        Ok(())
    }

    fn write_chunk(&self, rows: &mut Rows, out: &mut String, grid: &Grid, start: u64) {
        let (digits, complex_points) = (digits(self.request), self.points.are_complex());
        let exactly = digits > FLOAT_DIGITS || !grid.decimal && self.points.count() <= MOST_EXACT;
        let points: Vec<_> =
            (start..grid.count.min(start + CHUNK)).map(|k| grid.float(k)).collect();
        let values: Vec<_> = self.columns.iter().map(|column| column.values(&points)).collect();
        let point_digits = if grid.decimal { POINT_DIGITS } else { FLOAT_DIGITS };
        for (i, &point) in points.iter().enumerate() {
            put(rows, out, point, complex_points, point_digits);
            let exact = exactly.then(|| grid.exact(start + i as u64));
            for (column, values) in self.columns.iter().zip(&values) {
                match exact.as_ref().and_then(|point| self.long_value(column, point, values[i])) {
                    Some(parts) => {
                        let style = Style { decimal: true, ..Style::default() };
                        for part in &parts[..1 + usize::from(column.complex)] {
                            rows.cell(out, |out| write_into(out, part, Format::Plain, &style));
                        }
                    }
                    None => put(rows, out, values[i], column.complex, digits.min(FLOAT_DIGITS)),
                }
            }
        }
    }

    /// Both parts at an exact point; `None` leaves it at the `rough` value.
    fn long_value(&self, column: &Column, point: &Expr, rough: Complex64) -> Option<[Expr; 2]> {
        let (formula, digits) = (&column.formula, digits(self.request));
        let value = match point.as_rat() {
            _ if rough.is_nan() => return None,
            Some(x) => {
                to_digits_at(formula, self.variable, &(x.clone(), Default::default()), digits)
            }
            None => to_digits(&formula.subs(self.variable, point), digits),
        };
        value.ok().map(|(re, im)| [re.into(), im.into()])
    }
}
