//! The details of an answer as labelled lines, displays and tables.

use super::parts::{Chain, Part, Table};
use super::prose::{Math, Prose, Run, message};
use crate::expr::{Expr, Func};
use crate::problem::{Answer, Detail};
use crate::report::findings::{phrase, table};
use crate::syntax::Style;
use crate::text::{Argument, Span, Text};

pub(super) fn parts(answer: &Answer) -> Vec<Part> {
    // The solutions of a system of equations are all in the box.
    let details = answer.details().iter().filter(|detail| detail.key() != "solutions");
    details.flat_map(|detail| finding(detail, answer)).collect()
}

fn finding(detail: &Detail, answer: &Answer) -> Vec<Part> {
    let label = message(&detail.label, answer);
    let cell = |field: &Detail| match field.rounded.clone() {
        Some(x) => vec![Run::Math(Math::Formula(x, Style { decimal: true, ..Style::default() }))],
        None => message(&phrase(&field.value), answer),
    };
    let below = match (detail.value.as_formula(), table(&detail.value, cell)) {
        (Some(array), _) if detail.key() == "array" => {
            Part::Table(routh_array(detail, array, answer))
        }
        (Some(formula), _) if formula.has_any(&[Func::List, Func::Piecewise]) => {
            Part::Display(vec![Chain::of(Math::of(formula, answer), [])])
        }
        (_, Some((heads, rows))) => {
            Part::Table(Table { heads: heads.iter().map(|x| message(x, answer)).collect(), rows })
        }
        _ => return vec![Part::Labelled(label, cell(detail))],
    };
    vec![Part::Labelled(label, Prose::new()), below]
}

/// The rows of the array behind their powers of the variable, which is the formula in its label.
fn routh_array(detail: &Detail, array: &Expr, answer: &Answer) -> Table {
    let variable = detail.label.spans().into_iter().find_map(|span| match span {
        Span::Math(power) => power.spans().into_iter().next(),
        _ => None,
    });
    let rows = array.children().iter().zip((0..array.children().len()).rev());
    let row = |(row, power): (&Expr, usize)| {
        let name = text!("${}^{}$", variable.iter().cloned().collect::<Text>(), power);
        let entries = row.children().iter().take(power / 2 + 1);
        let entries = entries.map(|x| vec![Run::formula(x, answer)]);
        [message(&name, answer)].into_iter().chain(entries).collect()
    };
    Table { heads: Vec::new(), rows: rows.map(row).collect() }
}
