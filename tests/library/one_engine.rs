//! What the transforms share: each kind of problem is put to all that it concerns.

use heaviside::{Answer, Error, Limit, Limits, Options, Result, Verdict};
use heaviside::{fourier, laplace, series, ztransform};

use crate::{assert_close, line, parse, value};

fn checked(outcome: Result<Answer>) -> Answer {
    let answer = outcome.unwrap();
    assert_eq!(answer.check(), Verdict::Agrees, "{answer}");
    answer
}

#[test]
fn what_has_a_series_has_both_transforms() {
    for signal in
        ["atan(tan(t))", "max(min(sin(t), 1/2), -1/2)", "acos(cos(2t))", "u(cos(t) - 1/2)"]
    {
        for solve in [series, laplace, fourier] {
            checked(solve(&parse(signal)));
        }
    }
}

#[test]
fn a_signal_that_is_periodic_on_one_side_only_has_no_series() {
    // It is sgn(sin(t)) for t > 0, and minus that before.
    assert!(series(&parse("sgn(t sin(t))")).is_err());
    let transform = checked(laplace(&parse("sgn(t sin(t))")));
    assert_close(
        value(transform.formula(), "s", 1.0),
        std::f64::consts::FRAC_PI_2.tanh(),
        1e-12,
        &transform,
    );
}

#[test]
fn weighted_copies_add_up_in_s_and_in_z() {
    // The sum of k*q^k is q/(1 - q)^2, which is 8/49 for q = 1/8.
    let in_z = checked(ztransform(&parse("sum(k kronecker(n - 3k), k, 0, inf)")));
    assert_close(value(in_z.formula(), "z", 2.0), 8.0 / 49.0, 1e-12, &in_z);
    let in_s = checked(laplace(&parse("sum(k delta(t - 3k), k, 0, inf)")));
    assert_close(value(in_s.formula(), "s", 2f64.ln()), 8.0 / 49.0, 1e-12, &in_s);
}

#[test]
fn an_unknown_function_is_renamed_alike() {
    let names = [line(laplace(&parse("X(t)"))), line(ztransform(&parse("X(n)")))];
    assert_eq!(names, ["x(s)", "x(z)"]);
}

#[test]
fn the_region_is_that_of_the_whole_where_terms_cancel() {
    let sequence = parse("2^n*(1/(n + 1) + n/(n + 1) - 1) + 1");
    assert_eq!(ztransform(&sequence).unwrap().region(), Some(&"1..inf".parse().unwrap()));
    let signal = parse("exp(2t)*(1/(t + 1) + t/(t + 1) - 1) + 1");
    assert_eq!(laplace(&signal).unwrap().region(), Some(&"0..inf".parse().unwrap()));
}

#[test]
fn a_sum_that_outgrows_every_power_has_no_fourier_transform() {
    for weight in ["factorial(n)", "2^n", "exp(n^2)"] {
        let outcome = fourier(&parse(&format!("sum({weight} delta(t - n), n, 0, inf)")));
        assert!(matches!(outcome, Err(Error::Diverges { .. } | Error::Unknown { .. })), "{weight}");
    }
    assert!(fourier(&parse("sum(delta(t - n)/factorial(n), n, 0, inf)")).is_ok());
}

#[test]
fn a_sum_is_taken_term_by_term_only_where_it_converges() {
    // The terms of the transform tend to sqrt(pi/n).
    assert!(fourier(&parse("sum(exp(-n t^2), n, 1, inf)")).is_err());
    let geometric = line(fourier(&parse("sum(a^n delta(t - n), n, 0, inf)")));
    assert!(geometric.ends_with("# a > 0, a < 1"), "{geometric}");
}

#[test]
fn an_unknown_function_is_not_taken_to_be_continuous() {
    assert_eq!(line(heaviside::simplify(&parse("limit(x(t), t, 0)"))), "limit(x(t), t, 0)");
}

#[test]
fn a_spent_budget_is_not_the_lack_of_a_closed_form() {
    let problems = [
        (laplace as fn(&_) -> _, "t^3 besselj(0, t) cos(t)"),
        (fourier, "t^3 sech(t) cos(t)"),
        (ztransform, "n^3 cos(n)/n!"),
    ];
    for (solve, input) in problems {
        let (input, mut outcomes) = (parse(input), Vec::new());
        for doubling in 8..25 {
            match Limits::default().with(Limit::Work, 1 << doubling).apply(|| solve(&input)) {
                Err(Error::Limit { limit: Limit::Work, .. }) => outcomes.push(false),
                Ok(_) => outcomes.push(true),
                Err(other) => panic!("{input} on 2^{doubling} steps: {other}"),
            }
        }
        assert_eq!((outcomes.first(), outcomes.last()), (Some(&false), Some(&true)), "{input}");
    }
}

#[test]
fn the_simplifier_shortens_a_transform() {
    // By the reflection formula, gamma(1/3)*gamma(2/3) is 2*pi/sqrt(3).
    let spectrum = parse("-j*sqrt(3)*gamma(2/3)*sgn(w)*abs(w)^(-2/3)");
    let signal = checked(Options::new().ifourier(&spectrum));
    assert_eq!(signal.formula().to_string(), "sgn(t)/abs(t)^(1/3)");
}
