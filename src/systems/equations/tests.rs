use proptest::collection::vec;
use proptest::sample::select;

use crate::systems::testing::{assert_details, parse, seeded};
use crate::{Answer, Error, Result, Verdict, ode, parse_equations};

fn solved(text: &str) -> Result<Answer> {
    ode(&parse_equations(&[text])?)
}

#[track_caller]
fn assert_satisfied(text: &str) {
    let answer = solved(text).unwrap_or_else(|error| panic!("{text}: {error}"));
    assert_eq!(answer.check(), Verdict::Agrees, "{text}: {answer}");
}

#[test]
fn a_response_splits_both_ways() {
    let answer = solved("y' + 2y = 4; y(0) = 1").unwrap();
    assert_eq!(answer.to_string(), "2 - exp(-2*t)");
    assert_details(
        &answer,
        &[
            "zero_input: exp(-2*t)",
            "zero_state: 2 - 2*exp(-2*t)",
            "transient: -exp(-2*t)",
            "steady_state: 2",
        ],
    );
}

#[test]
fn a_pulse_leaves_no_steady_state_and_a_resonance_has_none() {
    assert_details(&solved("y' + y = t - ramp(t - 3), y(0) = 0").unwrap(), &["steady_state: 3"]);
    assert_details(&solved("y' + y = u(t) - u(t - 3), y(0) = 0").unwrap(), &["steady_state: 0"]);
    assert_eq!(solved("y'' + y = cos(t)").unwrap().detail("steady_state"), None);
}

#[test]
fn solutions_by_hand() {
    for (text, expected) in [
        ("y'' + y = 0", "y(0)*cos(t) + y'(0)*sin(t)"),
        ("y'' = 2, y(0) = 0, y(3) = 0", "t^2 - 3*t"),
        ("y'' + y = 0, y(0) = 0, y(pi) = 0", "y'(0)*sin(t)"),
        ("y' = y, y(2) = 1", "exp(t - 2)"),
        ("y' + y = delta(t), y(0) = 1", "2*exp(-t)"),
        ("y' + y = x', x = u(t), y(0) = 0", "exp(-t)"),
        ("y' = 2x, y(0) = 1", "x^2 + 1"),
        ("y(t) = 1 - integral((t - v) y(v), v, 0, t)", "cos(t)"),
        ("y' = x(t), y(0) = 0", "integral(x(tau), tau, 0, t)"),
        ("a(n) = 2a(n - 1) + 1, a(1) = 1", "2^n - 1"),
        ("y[n] = 3y[n - 1], y[-1] = 1", "3*3^n"),
        ("a_n = 5a_(n - 1), a_0 = 2", "2*5^n"),
        ("y[n] = 1 + sum(y[k], k, 0, n - 1)", "2^n"),
        ("x' = y, x + y = 1, x(0) = 0", "1 - exp(-t)"),
    ] {
        let difference = solved(text).unwrap().exact - parse(expected);
        assert_eq!(difference.expand(), Ok(0.into()), "{text}");
    }
}

#[test]
fn any_unknown_may_be_the_result() {
    let equations = parse_equations(&["p' = q; q' = 0", "p(0) = 1, q(0) = 2"]).unwrap();
    assert_details(&ode(&equations).unwrap(), &["solutions: p(t), 2*t + 1; q(t), 2"]);
    assert_eq!(crate::Options::new().ode_for(&equations, "q").unwrap().to_string(), "2");
    assert!(crate::Options::new().ode_for(&equations, "y").is_err());
}

#[test]
fn refusals_name_their_cause() {
    for (text, cause) in [
        ("y y' = 1", "not linear"),
        ("y'' + sin(y) = 0", "not linear"),
        ("y' + t y = 0", "varies with `t`"),
        ("y'(t) = y(t - 1)", "delay equation"),
        ("y(t) = 1 + integral(t v y(v), v, 0, t)", "not a convolution"),
        ("y'' + y = 0, y(0) = 0, y(pi) = 1", "no solution"),
        ("y' = 0, y(0) = 1, y(0) = 2", "no solution"),
        ("x' + y' = 0, 2x' + 2y' = 0", "not independent"),
        ("y' = 1, y' = 2", "more equations"),
        ("y(0) = 1", "no equation"),
    ] {
        let message = solved(text).unwrap_err().to_string();
        assert!(message.contains(cause), "{text}: {message}");
    }
}

#[test]
fn an_error_points_into_the_whole_text() {
    let Err(Error::Input { span: Some(span), .. }) = parse_equations(&["y' = 1, y(0) = 2 + * 3"])
    else {
        panic!("no span")
    };
    assert!(span.start >= 17, "{span:?}");
}

#[test]
fn the_check_finds_a_wrong_start_and_a_wrong_rate() {
    for (text, wrong) in [
        ("y' + y = 0, y(0) = 1", "2exp(-t)"),
        ("y' + y = 0, y(0) = 1", "exp(-2t)"),
        ("y'' = 0, y(0) = 0, y(1) = 1", "2t"),
        ("y[n] = 2y[n - 1], y[-1] = 1", "2^n"),
        ("y[n + 1] = 2y[n], y[0] = 1", "3*2^n"),
    ] {
        let answer = Answer { exact: parse(wrong), ..solved(text).unwrap() };
        assert!(answer.check().is_mismatch(), "{text}: {wrong}");
    }
}

#[test]
fn special_kinds_satisfy_their_equations() {
    for text in [
        "m x'' + c x' + k x = F, x(0) = a",
        "i' + 3i + 2integral(i(v), v, 0, t) = sin(t), i(0) = 1",
        "y' + y = x' + 2x, y(0) = 1",
        "y'' + 4y = u(t - 1), y(0) = 1, y'(2) = 0",
        "y' + 2y = delta(t, 1), y(0) = 3",
    ] {
        assert_satisfied(text);
    }
}

#[test]
fn random_differential_equations_are_satisfied() {
    let forcing = select(&[
        "0",
        "t",
        "exp(-t)",
        "sin(2t)",
        "u(t - 1)",
        "delta(t - 2)",
        "delta(t)",
        "t exp(t)",
    ]);
    for (c, start, forcing) in seeded((vec(-3..5i64, 1..4), vec(-2..3i64, 3), forcing), 24) {
        let y = |order: usize| format!("y{}", "'".repeat(order));
        let terms: String =
            c.iter().enumerate().map(|(k, c)| format!(" + ({c})*{}", y(k))).collect();
        let values: String =
            (0..c.len()).map(|k| format!(", {}(0) = {}", y(k), start[k])).collect();
        assert_satisfied(&format!("{}{terms} = {forcing}{values}", y(c.len())));
    }
}

#[test]
fn random_systems_are_satisfied() {
    for (c, forcing) in seeded((vec(-2..3i64, 6), select(&["0", "1", "cos(t)"])), 10) {
        let [a, b, c, d, x, y] = c[..] else { unreachable!() };
        assert_satisfied(&format!(
            "x' = ({a})*x + ({b})*y + {forcing}; y' = ({c})*x + ({d})*y; x(0) = {x}; y(0) = {y}"
        ));
    }
}

#[test]
fn random_difference_equations_are_satisfied() {
    let forcing = select(&["0", "n", "(1/2)^n", "u[n - 2]", "delta[n]"]);
    let draws = (-3..4i64, select(&[-2, -1, 1, 3]), -2..2i64, forcing);
    for (b, c, first, forcing) in seeded(draws, 16) {
        assert_satisfied(&format!(
            "y[n] + ({b})*y[n - 1] + ({c})*y[n - 2] = {forcing}, y[{first}] = 1, y[{}] = 2",
            first + 1
        ));
    }
}
