//! Rows of numbers as CSV, as a table on a terminal, or as JSON records.

use num_complex::Complex64;

use crate::report::number::push_rounded;

/// The digits that the compiled evaluator vouches for.
pub(super) const FLOAT_DIGITS: u32 = 12;
/// The digits of a point, which a machine float holds exactly.
pub(super) const POINT_DIGITS: u32 = 15;

/// The head of a real column, or the two of a complex one.
pub(super) fn heads(name: &str, complex: bool) -> Vec<String> {
    match (name, complex) {
        (_, false) => vec![name.to_owned()],
        ("value", _) => vec!["re".to_owned(), "im".to_owned()],
        _ => vec![format!("{name}_re"), format!("{name}_im")],
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Layout {
    Csv,
    Aligned,
    Json,
}

/// Passes on the text so far; false if nobody reads on.
pub(crate) type Spill<'a> = &'a mut dyn FnMut(&mut String) -> bool;

/// Takes the cells one by one, row after row.
pub(super) struct Rows<'a> {
    pub(super) out: &'a mut String,
    layout: Layout,
    /// The most digits of a value, which set the width of a column.
    pub(super) digits: u32,
    heads: Vec<String>,
    column: usize,
    has_rows: bool,
    /// Whether a cell says `nan`.
    pub(super) has_nan: bool,
}

impl<'a> Rows<'a> {
    pub(super) fn new(
        out: &'a mut String,
        layout: Layout,
        digits: u32,
        mut all: Vec<String>,
    ) -> Self {
        // The variable may be called as a column of values is.
        for i in 0..all.len() {
            if all[i + 1..].contains(&all[i]) {
                all[i].insert_str(0, "at_");
            }
        }
        let mut rows = Rows {
            out,
            layout,
            digits,
            heads: all.clone(),
            column: 0,
            has_rows: false,
            has_nan: false,
        };
        if layout != Layout::Json {
            all.iter().for_each(|head| rows.cell(|out| out.push_str(head)));
        }
        rows
    }

    pub(super) fn number(&mut self, x: f64, digits: u32) {
        let json = self.layout == Layout::Json;
        self.has_nan |= !json && x.is_nan();
        self.cell(|out| match x {
            _ if json && x.is_nan() => out.push_str("null"),
            _ if json && x.is_infinite() => out.extend(["\"", &x.to_string(), "\""]),
            _ => push_rounded(out, x, digits),
        });
    }

    /// One cell, or two if the column is `complex`.
    #[inline]
    pub(super) fn value(&mut self, z: Complex64, complex: bool, digits: u32) {
        self.number(z.re, digits);
        if complex {
            self.number(z.im, digits);
        }
    }

    #[inline]
    pub(super) fn cell(&mut self, write: impl FnOnce(&mut String)) {
        let (out, head, first) = (&mut *self.out, &self.heads[self.column], self.column == 0);
        if self.layout == Layout::Json {
            let opening = if self.has_rows { ",{\"" } else { "{\"" };
            out.extend([if first { opening } else { ",\"" }, head, "\":"]);
        }
        let start = out.len();
        write(out);
        self.column = if self.column + 1 < self.heads.len() { self.column + 1 } else { 0 };
        self.has_rows = true;
        match (self.layout, self.column) {
            (Layout::Json, 0) => out.push('}'),
            (Layout::Json, _) => {}
            (_, 0) => out.push('\n'),
            (Layout::Csv, _) => out.push(','),
            (Layout::Aligned, _) => {
                let width = self.digits as usize + 6;
                let gap = width.max(head.len()).saturating_sub(out.len() - start) + 2;
                out.extend(std::iter::repeat_n(' ', gap));
            }
        }
    }
}
