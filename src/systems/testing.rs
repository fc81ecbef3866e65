//! Helpers for the tests of this folder.

use crate::{Answer, Expr, Value};

pub(super) fn parse(text: &str) -> Expr {
    text.parse().unwrap()
}

/// A detail in the plain notation.
pub(super) fn shown(answer: &Answer, key: &str) -> String {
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
        Value::List(items) => joined(items.iter().map(text).collect(), "; "),
        Value::Record(fields) => joined(fields.iter().map(|x| text(x.value())).collect(), ", "),
    }
}
