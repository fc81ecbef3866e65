//! The rows of a table of problems, as a spreadsheet exports it or Markdown draws it.

use csv_core::{ReadFieldResult, ReaderBuilder};

use super::lines::Line;
use super::numbering;
use crate::expr::Expr;

/// Words of a header that mark the column of formulas, the plainest first.
const HEADS: [&str; 12] = [
    "formula",
    "expr",
    "equation",
    "function",
    "(",
    "signal",
    "transform",
    "input",
    "polynomial",
    "problem",
    "question",
    "exercise",
];

pub(super) struct Table {
    separator: u8,
    heads: Vec<String>,
    /// The columns that hold the problem, once a row has shown them.
    columns: Vec<usize>,
}

/// The cells of a row, without their quotes and the spaces around them.
fn cells(text: &str, separator: u8) -> Vec<String> {
    if !text.as_bytes().contains(&separator) {
        return vec![text.trim_matches('"').to_owned()];
    }
    let text = if separator == b'|' { text.trim_matches('|') } else { text };
    let mut reader = ReaderBuilder::new().delimiter(separator).build();
    let (mut rest, mut cell, mut length) = (text.as_bytes(), vec![0; text.len()], 0);
    let mut all = Vec::new();
    loop {
        let (outcome, read, written) = reader.read_field(rest, &mut cell[length..]);
        (rest, length) = (&rest[read..], length + written);
        match outcome {
            ReadFieldResult::InputEmpty => continue,
            ReadFieldResult::Field { .. } => {}
            ReadFieldResult::OutputFull | ReadFieldResult::End => return all,
        }
        all.push(String::from_utf8_lossy(&cell[..std::mem::take(&mut length)]).trim().to_owned());
    }
}

/// `2`, `3.`, `4b`, `(a)`, `Q1`.
fn is_counter(cell: &str) -> bool {
    let digits = cell.strip_prefix(['Q', 'P', '#']).unwrap_or(cell);
    let digits = digits.strip_suffix(['a', 'b', 'c', 'd']).unwrap_or(digits);
    digits.starts_with(|c: char| c.is_ascii_digit())
        && digits.chars().all(|c| "0123456789.,".contains(c))
        || numbering::split(&format!("{cell} x")).0 == Some(cell)
}

impl Table {
    /// The table that `text` is the header of: names of columns, one of which is a word.
    pub(super) fn with_header(text: &str) -> Option<Table> {
        let is_name = |cell: &String| {
            let is_plain = cell.chars().all(|c| c.is_alphabetic() || " #._-/()№".contains(c));
            is_plain
                && (cell.len() < 5
                    || cell.parse::<Expr>().is_err()
                    || !cell.contains(['(', '/', '-']))
        };
        let is_head = |cell: &String| {
            let cell = cell.to_lowercase();
            HEADS.iter().any(|head| head.len() > 1 && cell.contains(head))
                || ["no", "no.", "nr", "nr.", "#", "id", "number"].contains(&cell.as_str())
        };
        b"\t;,|".iter().find_map(|&separator| {
            let heads = cells(text, separator);
            // A title may hold a comma too, but a space follows that.
            let is_sentence = separator == b','
                && text.contains(", ")
                && text.split(' ').count() > 2 * heads.len();
            let is_header = heads.iter().filter(|head| !head.is_empty()).count() > 1
                && heads.iter().all(is_name)
                && (heads.iter().any(is_head)
                    || separator != b',' && heads.iter().any(|x| x.parse::<Expr>().is_err()));
            (is_header && !is_sentence).then_some(Table { separator, heads, columns: Vec::new() })
        })
    }

    /// The problem in a row that has numbers in cells of their own beside it.
    pub(super) fn without_header(line: &mut Line, text: &str, separator: u8) -> Option<String> {
        let cells = cells(text, separator);
        let cells: Vec<&String> = cells.iter().filter(|cell| !cell.is_empty()).collect();
        // Numbers alone are a row of coefficients.
        if cells.iter().all(|cell| cell.replace(',', ".").parse::<f64>().is_ok()) {
            return None;
        }
        let (label, rest) = match cells.split_first()? {
            (first, rest @ [_, ..]) if is_counter(first) => (Some(*first), rest),
            _ => (None, &cells[..]),
        };
        let count = rest.iter().rposition(|cell| !is_counter(cell)).unwrap_or(0) + 1;
        let (formula, numbers) = rest.split_at(count);
        let is_cut = |cell: &&String| cell.ends_with(['+', '-', '*', '/', '^', '=', '[', '(']);
        let goes_on = formula[0].starts_with(['*', '/', '^', '+']) || formula[0].starts_with("- ");
        if label.is_none() && numbers.is_empty() || formula.last().is_some_and(is_cut) || goes_on {
            return None;
        }
        if let Some(number) = numbers.first() {
            line.remarks.push((line.number, format!("the cell `{number}` is passed over")));
        }
        line.label = label.cloned();
        let joint = if separator == b',' { "," } else { "; " };
        Some(formula.iter().map(|cell| cell.as_str()).collect::<Vec<_>>().join(joint))
    }

    /// The problem in a row, which for some commands has `several` cells; `None` if they are empty.
    pub(super) fn problem(&mut self, line: &mut Line, text: &str, several: bool) -> Option<String> {
        let cells = cells(text, self.separator);
        // A comma that was not quoted has split a formula.
        if cells.iter().skip(self.heads.len()).any(|cell| !cell.is_empty()) {
            line.fault = Some("this row has more cells than the header; put the formula in quotes");
            return Some(text.to_owned());
        }
        if self.columns.is_empty() {
            self.columns = self.formula_columns(&cells, several);
            let heads = self.columns.iter().map(|&i| format!("`{}`", self.heads[i]));
            let heads = heads.collect::<Vec<_>>().join(" and ");
            line.remarks
                .push((line.number, format!("the problems are read from the column {heads}")));
        }
        let own = self.columns.iter().filter_map(|&i| cells.get(i)).filter(|cell| !cell.is_empty());
        let text = own.map(String::as_str).collect::<Vec<_>>().join("; ");
        line.label = cells.first().filter(|cell| self.columns[0] > 0 && is_counter(cell)).cloned();
        if text.is_empty() {
            line.fault = Some("this row has no formula in the column of the problems");
            return Some(cells.join(" "));
        }
        Some(text)
    }

    /// By their heads, or else the first whose cell is a formula and no number.
    fn formula_columns(&self, cells: &[String], several: bool) -> Vec<usize> {
        let rank = |&i: &usize| {
            let cell = cells.get(i).map_or("", String::as_str);
            let named = HEADS.iter().position(|head| self.heads[i].to_lowercase().contains(head));
            let is_formula = cell.parse::<Expr>().is_ok() || cell.contains('=');
            // A column called "problem" may hold its numbers.
            let is_plain = named.is_some_and(|rank| HEADS[rank..].contains(&"polynomial"));
            (!is_plain, cell.is_empty() || is_counter(cell), !is_formula, named.is_none())
        };
        let all = 0..self.heads.len();
        let best = all.clone().min_by_key(rank).unwrap_or(0);
        all.filter(|i| {
            *i == best || several && *i > best && matches!(rank(i), (_, false, false, _))
        })
        .collect()
    }
}
