//! What is written reads back to the same tree.

use super::random::Formulas;
use super::{Format, Style, write};
use crate::expr::{Expr, Func};

/// Holds random formulas, and a call of each function, against what is read from their text.
fn assert_reads_back(mut formulas: Formulas, written: impl Fn(&Expr, &Style) -> String) {
    let mut all = formulas.calls(1);
    all.extend((0..1000).map(|i| formulas.formula(1 + i % 4)));
    let mut failures = Vec::new();
    for (i, formula) in all.iter().enumerate() {
        let text = written(formula, &Style { decimal: i % 3 == 0, ..Style::default() });
        match text.parse::<Expr>() {
            Ok(read) if read == *formula => {}
            Ok(read) => failures.push(format!("{text}\n   was {formula:?}\n  read {read:?}")),
            Err(error) => failures.push(format!("{text}\n  {error}")),
        }
    }
    failures.sort_by_key(String::len);
    let shortest = failures[..failures.len().min(20)].join("\n");
    assert!(failures.is_empty(), "{} failures, the shortest:\n{shortest}", failures.len());
}

/// The operators of a worked solution are for reading by people.
fn is_notation(func: Func) -> bool {
    !func.is_unevaluated()
}

#[test]
fn plain_reads_back() {
    assert_reads_back(Formulas::new(1, is_notation), |x, style| write(x, Format::Plain, style));
}

#[test]
fn latex_reads_back() {
    let written = |x: &Expr, style: &Style| format!("${}$", write(x, Format::Latex, style));
    assert_reads_back(Formulas::new(2, is_notation), written);
}
