//! Rows of numbers as CSV, as a table on a terminal, or as JSON records.

use crate::report::screen::push_rounded;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Layout {
    Csv,
    /// Columns of this width.
    Aligned(usize),
    Json,
}

/// Takes the cells one by one, row after row.
pub(super) struct Rows {
    layout: Layout,
    heads: Vec<String>,
    column: usize,
    has_rows: bool,
}

impl Rows {
    pub(super) fn open(out: &mut String, layout: Layout, heads: Vec<String>) -> Rows {
        let mut rows = Rows { layout, heads: heads.clone(), column: 0, has_rows: false };
        match layout {
            Layout::Json => out.push_str(",\"values\":["),
            _ => heads.iter().for_each(|head| rows.cell(out, |out| out.push_str(head))),
        }
        rows
    }

    pub(super) fn close(self, out: &mut String) {
        if self.layout == Layout::Json {
            out.push(']');
        }
    }

    pub(super) fn number(&mut self, out: &mut String, x: f64, digits: u32) {
        let json = self.layout == Layout::Json;
        self.cell(out, |out| match x {
            _ if json && x.is_nan() => out.push_str("null"),
            _ if json && x.is_infinite() => out.extend(["\"", &x.to_string(), "\""]),
            _ => push_rounded(out, x, digits),
        });
    }

    pub(super) fn cell(&mut self, out: &mut String, write: impl FnOnce(&mut String)) {
        let (head, first) = (&self.heads[self.column], self.column == 0);
        if self.layout == Layout::Json {
            let opening = if self.has_rows { ",{\"" } else { "{\"" };
            out.extend([if first { opening } else { ",\"" }, head, "\":"]);
        }
        let start = out.len();
        write(out);
        self.column = (self.column + 1) % self.heads.len();
        self.has_rows = true;
        match (self.layout, self.column) {
            (Layout::Json, 0) => out.push('}'),
            (Layout::Json, _) => {}
            (_, 0) => out.push('\n'),
            (Layout::Csv, _) => out.push(','),
            (Layout::Aligned(width), _) => {
                let gap = width.max(head.len()).saturating_sub(out.len() - start) + 2;
                out.extend(std::iter::repeat_n(' ', gap));
            }
        }
    }
}
