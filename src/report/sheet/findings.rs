//! The details of an answer as labelled lines, displays and tables.

use super::outline::{Chain, Part, Table};
use super::prose::{Math, Prose, Run, listed, message, printed_formula};
use crate::expr::{Expr, Func};
use crate::problem::{Answer, Detail, Value};
use crate::report::screen::push_rounded;

/// The digits of a number that was found numerically.
const DIGITS: u32 = 6;

pub(super) fn parts(answer: &Answer) -> Vec<Part> {
    // The solutions of a system of equations are all in the box.
    let details = answer.details().iter().filter(|detail| detail.key() != "solutions");
    details.flat_map(|detail| finding(detail, answer)).collect()
}

fn finding(detail: &Detail, answer: &Answer) -> Vec<Part> {
    let label = label(detail, answer);
    let below = match detail.value() {
        Value::Formula(array) if detail.key() == "array" => {
            let label = Part::Labelled(vec!["Routh array".into()], Prose::new());
            return vec![label, Part::Table(routh_array(detail.label(), array, answer))];
        }
        Value::Formula(formula) if formula.has_any(&[Func::List, Func::Piecewise]) => {
            Part::Display(vec![Chain::of(Math::of(formula, answer), [])])
        }
        Value::List(items) if matches!(items.first(), Some(Value::Record(_))) => {
            Part::Table(records(items, answer))
        }
        other => return vec![Part::Labelled(label, cell(other, answer))],
    };
    vec![Part::Labelled(label, Prose::new()), below]
}

fn label(detail: &Detail, answer: &Answer) -> Prose {
    let [t, s] = [answer.problem.time, answer.problem.frequency].map(|x| Expr::from(x).latex());
    let (words, latex) = match detail.key() {
        "resolvent" => ("Resolvent ", format!("({s} I - A)^{{-1}}")),
        "transition" if answer.problem.discrete => ("Transition matrix ", format!("A^{{{t}}}")),
        "transition" => ("Transition matrix ", format!("e^{{A {t}}}")),
        _ => return message(detail.label()),
    };
    vec![words.into(), Run::fixed(latex)]
}

/// The rows of the array behind their powers of the variable, which its label names.
fn routh_array(label: &str, array: &Expr, answer: &Answer) -> Table {
    let variable = label.split_once('^').and_then(|(words, _)| words.rsplit(' ').next());
    let variable = variable.and_then(|name| name.parse().ok()).map(|name: Expr| name.latex());
    let variable = variable.unwrap_or_default();
    let rows = array.children().iter().zip((0..array.children().len()).rev());
    let row = |(row, power): (&Expr, usize)| {
        let entries = row.children().iter().take(power / 2 + 1).map(|x| Run::formula(x, answer));
        let name = Run::fixed(format!("{{{variable}}}^{{{power}}}"));
        [name].into_iter().chain(entries).map(|run| vec![run]).collect()
    };
    Table { heads: Vec::new(), rows: rows.map(row).collect() }
}

fn records(items: &[Value], answer: &Answer) -> Table {
    let records = items.iter().filter_map(|item| match item {
        Value::Record(fields) => Some(fields),
        _ => None,
    });
    let mut columns: Vec<&Detail> = Vec::new();
    for field in records.clone().flatten() {
        if columns.iter().all(|column| column.key() != field.key()) {
            columns.push(field);
        }
    }
    let row = |fields: &Vec<Detail>| {
        let under = |column: &&Detail| fields.iter().find(|field| field.key() == column.key());
        let shown = |field: &Detail| cell(field.value(), answer);
        columns.iter().map(|column| under(column).map(shown).unwrap_or_default()).collect()
    };
    let heads = columns.iter().map(|column| message(column.label())).collect();
    Table { heads, rows: records.map(row).collect() }
}

fn cell(value: &Value, answer: &Answer) -> Prose {
    match value {
        Value::Formula(formula) => vec![Run::formula(formula, answer)],
        Value::Number(number) if number.is_nan() => vec!["undefined".into()],
        Value::Number(number) => vec![Run::fixed(decimal(*number))],
        Value::Count(count) => vec![Run::fixed(count.to_string())],
        Value::Flag(flag) => vec![if *flag { "yes" } else { "no" }.into()],
        Value::Text(text) if text.bytes().any(|b| b.is_ascii_digit()) => {
            printed_formula(text).map_or_else(|| message(text), |formula| vec![formula])
        }
        Value::Text(text) => message(text),
        Value::List(items) if items.is_empty() => vec!["none".into()],
        Value::List(items) => listed(items.iter().map(|item| cell(item, answer))),
        Value::Record(fields) => listed(fields.iter().map(|field| {
            [message(field.label()), vec![" ".into()], cell(field.value(), answer)].concat()
        })),
    }
}

fn decimal(number: f64) -> String {
    let mut text = String::new();
    push_rounded(&mut text, number, DIGITS);
    match text.split_once('e') {
        Some((digits, decade)) => format!(r"{digits} \times 10^{{{decade}}}"),
        None => text.replace("inf", r"\infty"),
    }
}
