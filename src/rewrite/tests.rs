//! Tests of the reader of rules and of the matcher.

use super::*;
use crate::expr::{Func, Signs, Symbol};

fn read(text: &str) -> Expr {
    text.parse().unwrap()
}

/// The scale and the values of the slots, in the order of their names.
fn matched(pattern: &str, conditions: &[&str], x: &str) -> Option<Vec<Expr>> {
    let relations = conditions.iter().map(|text| read(text)).collect();
    let conditions = Conditions { relations, ..Conditions::default() };
    let pattern = Pattern::new(&read(pattern), Symbol::T, &conditions).unwrap();
    let facts = Facts::default().with_variable(Symbol::T, Signs::POSITIVE);
    let x = spread(&read(x), Symbol::T, &facts).unwrap();
    let found = pattern.find(&x, Symbol::T, &facts).unwrap()?;
    Some([found.scale].into_iter().chain(found.values.into_iter().map(|(_, x)| x)).collect())
}

#[test]
fn disguises_are_seen_through() {
    for (pattern, conditions, x, expected) in [
        ("sin(a*t + b)", &[][..], "3*sin(t)", &["3", "1", "0"][..]),
        ("sin(a*t + b)", &[], "sin(b*(t - a))", &["1", "b", "-a*b"]),
        ("erf(a*sqrt(t))", &["a > 0"], "erf(sqrt(4*k*t))", &["1", "2*sqrt(k)"]),
        ("exp(-k^2/(4*t))", &["k > 0"], "exp(2 - 9/t)", &["exp(2)", "6"]),
        ("1/sqrt(t^2 + a^2)", &["a > 0"], "1/sqrt(4*t^2 + 9)", &["1/2", "3/2"]),
        ("t^nu*besselj(nu, a*t)", &[], "besselj(0, 2*t)", &["1", "2", "0"]),
        ("1/(t + a)^n", &[], "1/(2 - t)^3", &["-1", "-2", "3"]),
        ("exp(-a*t^2 + b*t)", &[], "exp(-(t - 1)^2)", &["exp(-1)", "1", "2"]),
    ] {
        let expected: Vec<Expr> = expected.iter().map(|text| read(text)).collect();
        assert_eq!(matched(pattern, conditions, x), Some(expected), "{pattern} against {x}");
    }
}

#[test]
fn near_misses_are_no_matches() {
    assert_eq!(matched("1/sqrt(t^2 + a^2)", &[], "1/sqrt(t^2 - 4)"), None);
    assert_eq!(matched("1/sqrt(t + a)", &[], "1/sqrt(1 - t)"), None);
    assert_eq!(matched("1/(t + a)", &["a > 0"], "1/(t - 1)"), None);
    assert_eq!(matched("t^nu*besselj(nu, t)", &[], "t*besselj(2, t)"), None);
    assert_eq!(matched("sin(a*t)", &[], "sin(j*t + 1)"), None);
}

#[test]
fn an_entry_is_indexed_and_read() {
    let file = "family: Some\n\n[one]\nsignal: gamma(n)*erf(sqrt(a*t))\n  + 1 # why\nif: a > 0, n integer\nregion: -a..inf\nsample: a = 1/2\n";
    let source = Source::all(file)[0];
    assert_eq!((source.family, source.name), ("Some", "one"));
    assert_eq!(source.functions("signal", Some(Symbol::T)), Func::Erf.bit());
    let entry = source.parse().unwrap();
    assert_eq!(entry.formula("signal"), Ok(read("gamma(n)*erf(sqrt(a*t)) + 1")));
    assert_eq!(entry.range("region"), Some([Some(read("-a")), None]));
    assert_eq!(entry.values("sample"), [(Symbol::of("a"), read("1/2"))]);
    assert_eq!(entry.conditions().integers, [Symbol::N]);
}
