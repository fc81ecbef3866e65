//! Tests of the library through its public API.

mod answers;
mod bounds;
mod circuits;
mod composed;
mod course;
mod derived;
mod design;
mod draw;
mod forward;
mod grammar;
mod inverse;
mod layering;
mod meaning;
mod never_wrong;
mod one_engine;
mod pitfalls;
mod problems;
mod properties;
mod released;
mod requests;
mod sequences;

use heaviside::{Answer, Evaluator, Expr};

fn parse(text: &str) -> Expr {
    text.parse().unwrap_or_else(|error| panic!("`{text}` does not read: {error}"))
}

/// The answer as one line, after a check that its formula reads back.
fn line(answer: heaviside::Result<Answer>) -> String {
    let answer = answer.unwrap();
    if answer.formula() == answer.exact() {
        assert_eq!(&parse(&answer.formula().to_string()), answer.formula());
    }
    answer.to_string()
}

fn value(formula: &Expr, variable: &str, point: f64) -> f64 {
    Evaluator::new(formula, variable).unwrap().value(point)
}

fn assert_close(got: f64, wanted: f64, tolerance: f64, what: &dyn std::fmt::Display) {
    assert!((got - wanted).abs() <= tolerance * wanted.abs(), "{what}: {got}, not {wanted}");
}
