//! The findings beside a result, as labelled lines and tables.

use super::number::push_rounded;
use super::pen::{Pen, beside, put, stacked, table};
use crate::expr::{Expr, Func};
use crate::problem::{Detail, Value};
use crate::syntax::{Block, Format};

/// The digits of a number that was found numerically.
const DIGITS: u32 = 6;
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
    stacked(details.iter().map(|detail| labelled(detail, pen)), pen.is_pretty())
}

/// A value beside its label, or below it if it is a table or too wide.
fn labelled(detail: &Detail, pen: &Pen) -> Block {
    let mut label = Block::text(&pen.bold(&format!("{}:", detail.label())));
    let shown = match detail.value() {
        Value::Text(text) => pen.indented(label.width() + 1).paragraph(text),
        other => value(other, &pen.indented(2)),
    };
    let fits = pen.style.width.is_none_or(|width| label.width() + shown.width() < width);
    if fits
        && !is_nested(detail.value())
        && (pen.is_pretty() || shown.height() == 1 || matches!(detail.value(), Value::Text(_)))
    {
        label.append(&beside(" ", &shown));
    } else {
        label.stack(&shown, 2);
    }
    label
}

fn is_nested(value: &Value) -> bool {
    match value {
        Value::List(items) => matches!(items.first(), Some(Value::List(_) | Value::Record(_))),
        other => matches!(other, Value::Record(_)),
    }
}

fn value(found: &Value, pen: &Pen) -> Block {
    match found {
        Value::Formula(x) => formula(x, pen),
        Value::Record(fields) => record(fields, pen),
        Value::List(items) if is_nested(found) => rows(items, pen),
        Value::List(items) if matches!(items[..], [Value::Text(_), _, ..]) => {
            stacked(items.iter().map(|item| pen.paragraph(&cell(item, pen))), false)
        }
        _ => pen.paragraph(&cell(found, pen)),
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

/// A value on one line.
fn cell(value: &Value, pen: &Pen) -> String {
    match value {
        Value::Formula(formula) => pen.inline(formula),
        Value::Number(number) => {
            let mut text = String::new();
            push_rounded(&mut text, *number, DIGITS);
            text
        }
        Value::Count(count) => count.to_string(),
        Value::Flag(flag) => (if *flag { "yes" } else { "no" }).to_owned(),
        Value::Text(text) => text.clone(),
        Value::List(items) if items.is_empty() => "none".to_owned(),
        Value::List(items) => {
            items.iter().map(|item| cell(item, pen)).collect::<Vec<_>>().join(", ")
        }
        Value::Record(fields) => {
            let field = |field: &Detail| format!("{} {}", field.label(), cell(field.value(), pen));
            fields.iter().map(field).collect::<Vec<_>>().join(", ")
        }
    }
}

/// A table of lists, or of records under their labels.
fn rows(items: &[Value], pen: &Pen) -> Block {
    let mut heads: Vec<&Detail> = Vec::new();
    for item in items {
        for field in if let Value::Record(fields) = item { &fields[..] } else { &[] } {
            if heads.iter().all(|head| head.key() != field.key()) {
                heads.push(field);
            }
        }
    }
    let shown = |value: &Value| Block::text(&cell(value, pen));
    let row = |item: &Value| match item {
        Value::Record(fields) => {
            let under = |head: &&Detail| fields.iter().find(|field| field.key() == head.key());
            heads
                .iter()
                .map(|head| under(head).map(|f| shown(f.value())).unwrap_or_default())
                .collect()
        }
        Value::List(cells) => cells.iter().map(shown).collect(),
        other => vec![shown(other)],
    };
    let header = heads.iter().map(|head| Block::text(&pen.dim(head.label()))).collect();
    let header = (!heads.is_empty()).then_some(header);
    let whole = table(&header.into_iter().chain(items.iter().map(row)).collect::<Vec<_>>());
    if heads.is_empty() || pen.style.width.is_none_or(|width| whole.width() <= width) {
        return whole;
    }
    stacked(items.iter().map(|item| value(item, pen)), true)
}
