//! Helpers for the tests of this folder.

use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::TestRunner;

use crate::{Answer, Expr, Value};

/// The same `count` values on every run.
pub(super) fn seeded<S: Strategy>(strategy: S, count: usize) -> Vec<S::Value> {
    let mut runner = TestRunner::deterministic();
    (0..count).map(|_| strategy.new_tree(&mut runner).unwrap().current()).collect()
}

/// The polynomial with these coefficients, constant term first.
pub(super) fn polynomial(coefficients: &[i64], variable: &str) -> Expr {
    Expr::polynomial(coefficients.iter().map(|&c| c.into()), &parse(variable))
}

pub(super) fn equations(text: &str) -> Expr {
    Expr::list(crate::parse_equations(&[text]).unwrap())
}

/// Holds details against their text, given as `key: text`.
#[track_caller]
pub(super) fn assert_details(answer: &Answer, expected: &[&str]) {
    for (key, text) in expected.iter().map(|line| line.split_once(": ").unwrap()) {
        assert_eq!(shown(answer, key), text, "{key} of {answer}");
    }
}

pub(super) fn parse(text: &str) -> Expr {
    text.parse().unwrap()
}

/// A detail in the plain notation.
fn shown(answer: &Answer, key: &str) -> String {
    text(answer.detail(key).unwrap_or_else(|| panic!("no {key} in {:?}", answer.details)))
}

fn text(value: &Value) -> String {
    let joined = |parts: Vec<String>, by| parts.join(by);
    match value {
        Value::Formula(x) => x.to_string(),
        Value::Number(x) => format!("{x:.4}"),
        Value::Count(x) => x.to_string(),
        Value::Flag(x) => x.to_string(),
        Value::Text(x) => x.clone(),
        Value::Undecided => "undecided".into(),
        Value::List(items) => joined(items.iter().map(text).collect(), "; "),
        Value::Record(fields) => joined(fields.iter().map(|x| text(x.value())).collect(), ", "),
    }
}
