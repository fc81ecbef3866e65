//! The findings beside a result, as labelled lines and tables.

use super::pen::{Pen, beside, put, table};
use crate::expr::{Expr, Func};
use crate::problem::{Detail, Value};
use crate::report::findings::{self, phrase};
use crate::syntax::{Block, Format};

/// The nodes of a constant that reads well on one line.
const SHORT: usize = 8;

pub(super) fn write(out: &mut String, details: &[Detail], pen: &Pen) {
    if details.is_empty() {
        return;
    }
    let all = record(details, pen);
    if pen.is_pretty() {
        out.push('\n');
        put(out, &all, 0);
    } else {
        // As comments, they leave the result to be read by the next program in a pipe.
        all.to_string().lines().for_each(|line| out.extend([pen.comment_mark(), line, "\n"]));
    }
}

fn record(details: &[Detail], pen: &Pen) -> Block {
    Block::stacked(details.iter().map(|detail| labelled(detail, pen)).collect(), pen.is_pretty())
}

/// A value beside its label, or below it if it is a table or too wide.
fn labelled(detail: &Detail, pen: &Pen) -> Block {
    let mut label = Block::text(&pen.bold(&format!("{}:", pen.text(&detail.label))));
    let shown = match detail.value() {
        Value::Text(text) => pen.indented(label.width() + 1).paragraph(text),
        other => value(other, &pen.indented(2)),
    };
    let fits = pen.style.width.is_none_or(|width| label.width() + shown.width() < width);
    let first =
        if let Value::List(items) = &detail.value { items.first() } else { Some(&detail.value) };
    if fits
        && !matches!(first, Some(Value::Record(_)))
        && (pen.is_pretty() || shown.height() == 1 || matches!(detail.value(), Value::Text(_)))
    {
        label.append(&beside(" ", &shown));
    } else {
        label.stack(&shown, 2);
    }
    label
}

fn value(found: &Value, pen: &Pen) -> Block {
    let words = |value: &Value| pen.text(&phrase(value));
    match (found, findings::table(found, |field| Block::text(&words(&field.value)))) {
        (Value::Formula(x), _) => formula(x, pen),
        (Value::Record(fields), _) => record(fields, pen),
        (Value::List(records), Some((heads, mut rows))) => {
            rows.insert(0, heads.iter().map(|x| Block::text(&pen.dim(&pen.text(x)))).collect());
            match table(&rows) {
                all if pen.style.width.is_none_or(|width| all.width() <= width) => all,
                _ => Block::stacked(records.iter().map(|item| value(item, pen)).collect(), true),
            }
        }
        (Value::List(items), _) if matches!(items[..], [Value::Text(_), _, ..]) => {
            Block::stacked(items.iter().map(|item| pen.paragraph(&words(item))).collect(), false)
        }
        _ => pen.paragraph(&words(found)),
    }
}

/// A matrix is a table, even in the plain notation, and a short constant stays on one line.
fn formula(x: &Expr, pen: &Pen) -> Block {
    let row = |row: &Expr| Some(row.args_of(Func::List)?.iter().map(|x| pen.block(x)).collect());
    let rows = x.args_of(Func::List).filter(|rows| rows.len() > 1 && pen.format == Format::Plain);
    match rows.and_then(|rows| rows.iter().map(row).collect::<Option<Vec<_>>>()) {
        Some(rows) => table(&rows),
        None if x.is_constant() && x.size() <= SHORT && !x.has_func(Func::List) => {
            Block::text(&pen.inline(x))
        }
        None => pen.block(x),
    }
}
