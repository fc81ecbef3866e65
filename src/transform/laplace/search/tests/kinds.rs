//! Problems of each kind. An answer has to agree with the defining integral, region included.

use crate::check::Verdict;
use crate::error::{Error, Result};
use crate::expr::Expr;
use crate::problem::{Answer, Options};
use crate::transform::{ilaplace, laplace};

fn read(text: &str) -> Expr {
    text.trim().parse().unwrap()
}

/// Applies `judge` to the outcome of each of the problems, which stand between semicolons.
fn assert_all(
    problems: &str,
    solve: impl Fn(&Expr) -> Result<Answer>,
    judge: fn(&Result<Answer>) -> bool,
) {
    let outcomes = problems.split(';').map(|text| (text.trim(), solve(&read(text))));
    let faults = outcomes.filter(|(_, outcome)| !judge(outcome));
    let faults: Vec<_> = faults
        .map(|(text, outcome)| format!("{text}: {:?}", outcome.map(|x| x.to_string())))
        .collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

fn agrees(outcome: &Result<Answer>) -> bool {
    outcome.as_ref().is_ok_and(|answer| answer.check() == Verdict::Agrees)
}

#[test]
fn terms_that_diverge_alone() {
    let signals =
        "(t - sin(t))/t^3; (1 - exp(-t))^2/t^2; (1 - cos(t))/t^(3/2); (besselj(0, t) - cos(t))/t";
    assert_all(signals, laplace, agrees);
    let transforms =
        "s*log((s - 1)/(s + 1)) + 2; log((s + 2)/(2*s + 1)); sqrt(s + 3) - sqrt(s); atan(2/s^2)";
    assert_all(transforms, ilaplace, agrees);
}

#[test]
fn regions_where_terms_cancel_or_the_signal_ends() {
    let signals =
        "1 - erf(sqrt(t)); Chi(t) - Shi(t); u(1 - t)/sqrt(t); floor(t)*u(3 - t); 1 - tanh(t);
        gamma(4/3) - lowergamma(4/3, 2*t); integral(exp(-v)/v, v, t, inf); 2^floor(t);
        erf(t) - 1/(1 + exp(-t))";
    assert_all(signals, laplace, agrees);
}

#[test]
fn partial_fractions_in_t_and_in_roots() {
    assert_all(
        "1/(t^2 + 2*t + 2); 1/(sqrt(t)*(t + 1)^(3/2)); abs(log(t)); sqrt(sinh(t));
        1/(t^2 + 1)^2; t/((t + 1)*(t + 2)); sqrt(t)/(t + 2); exp(-t)*u(t - 1)/t^2",
        laplace,
        agrees,
    );
    let transforms =
        "1/(s + 3*sqrt(s) + 2); 1/(sqrt(s) + 1)^3; sqrt(s)/(sqrt(s) + 1); 1/(s^2*sqrt(s + 1));
        exp(-sqrt(s))/(sqrt(s) + 2)^2; 1/(sqrt(s + 1) + sqrt(s + 3)); sqrt((s + 1)/(s - 1));
        1/(s + sqrt(s) + 1)";
    assert_all(transforms, ilaplace, agrees);
}

#[test]
fn periodic_signals() {
    let signals = "t*abs(sin(t)); abs(sin(t) + cos(t)); u(sin(t) - 1/2); mod(floor(t), 2); asin(sin(t));
        periodic(t, 1)*u(t - 2); sum(tri(t - 3*n), n, -inf, inf); t*comb(t); delta(sin(t)); floor(t) + floor(t/pi)";
    assert_all(signals, laplace, agrees);
    let transforms = "1/(s^2*cosh(s)); cosh(s)/(s*cosh(2*s)); 1/(s*(exp(s) - 2)); 1/(s*(1 - exp(-s))^2);
        1/(s + exp(-s)); 1/(s*cosh(sqrt(s))); exp(-3*s)*tanh(s)/s; coth(pi*(s + 1)/2)/(s^2 + 2*s + 2)";
    assert_all(transforms, ilaplace, agrees);
}

#[test]
fn an_impulse_on_a_jump_before_zero_takes_the_value_after_it() {
    let signals = "u(-t - 1)*(delta(t + 1) + exp(t)*sqrt(-t)); u(-2*t - 3)*comb(2*t);
        floor(t)*u(-t)*(1 + delta(t + 2)); sgn(t + 1)*exp(-abs(t))*comb(t)";
    assert_all(signals, |x| Options::new().two_sided(true).laplace(x), agrees);
}

#[test]
fn a_train_on_a_jump_is_not_turned_round_for_a_convolution() {
    let [train, pulse] = ["u(2 - t)*comb(t)", "abs(t - 1)*rect(t/2)"].map(|x| x.parse().unwrap());
    let found = Options::new().two_sided(true).convolve(&train, &pulse);
    assert!(found.is_err_and(|error| matches!(error, crate::Error::Unknown { .. })));
}

#[test]
fn two_sided_signals() {
    let signals = "t*exp(-(t - 1)^2); exp(-abs(t))/sqrt(abs(t)); 1/(1 + exp(t)); u(t + 1)/sqrt(t + 1); erfc(t)";
    assert_all(signals, |x| Options::new().two_sided(true).laplace(x), agrees);
    let strip = Options::new().region("-1..1".parse().unwrap());
    assert_all(
        "s*exp(s^2); 1/sqrt(s + 1) + 1/sqrt(1 - s); exp(s)/sqrt(s + 1)",
        |x| strip.ilaplace(x),
        agrees,
    );
    assert_all("1/sqrt(s); exp(-s^2)", |x| strip.ilaplace(x), |outcome| outcome.is_err());
}

#[test]
fn theorems_on_unknown_functions() {
    for (signal, transform) in [
        ("y''(t)", "s^2*Y(s) - s*y(0) - y'(0)"),
        ("t*x(t)", "-X'(s)"),
        ("x(t - a)*u(t - a)", "exp(-a*s)*X(s)"),
        ("exp(-3*t)*x(2*t)", "X((s + 3)/2)/2"),
        ("integral(x(tau), tau, 0, t)", "X(s)/s"),
        ("conv(x(t), h(t))", "X(s)*H(s)"),
    ] {
        assert_eq!(laplace(&read(signal)).unwrap().exact, read(transform));
        assert_eq!(ilaplace(&read(transform)).unwrap().exact, read(signal));
    }
}

#[test]
fn divergence_is_claimed_only_where_it_is_proved() {
    let diverges = |outcome: &Result<Answer>| matches!(outcome, Err(Error::Diverges { .. }));
    let signals = "tan(t); 1/(t - 1); cos(t)/t; 1/t^2; exp(1/t); t^t; exp(t^2)*sin(t); erfi(t); besselk(1, t); 1/log(t)";
    assert_all(signals, laplace, diverges);
    assert_all("exp(s^2); exp(-s^2); tan(s); exp(s)/sqrt(s)", ilaplace, diverges);
    assert_all("1/(1 + t^2); abs(sin(t))", |x| Options::new().two_sided(true).laplace(x), diverges);
    let inside = "conv(1/t, sin(t)); periodic(1/t, 1); integral(1/v, v, 0, t); integral(exp(-v)/v^2, v, t, inf)";
    assert_all(inside, laplace, |outcome| outcome.is_err());
    assert_all("sqrt(s); log(s)/(1 - exp(-s)); sqrt(s)*X(s)", ilaplace, |outcome| outcome.is_err());
    // All of these have a transform.
    let signals =
        "t*exp(t^2)*cos(exp(t^2)); exp(t^2)*u(1 - t); sin(1/t)/t^(3/2); sin(t - 1)/(t - 1);
        1/sqrt(abs(t - 1)); u(1/2 - t)/(t*log(t)^2); exp(t^2)*erfc(t); exp(t^2)*u(2 - t - t^5)";
    assert_all(signals, laplace, |outcome| matches!(outcome, Ok(_) | Err(Error::Unknown { .. })));
}
