//! Pairs that Mellin's method derives, against their defining integrals.

use heaviside::Verdict;

use crate::meaning::request;

#[test]
fn derived_pairs_agree_with_their_integrals_in_the_simplest_functions() {
    for (command, input, function) in [
        ("laplace", "besselj(1, t)^2", "ellipe"),
        ("laplace", "sqrt(t)*besselk(0, t)", "ellipk"),
        ("laplace", "exp(-t^3)", "hyp0f1"),
        ("laplace", "exp(t^(1/3))", "hyper"),
        ("laplace", "u(1 - t)*t^(1/3)*(1 - t)^(1/4)", "hyp1f1"),
        ("laplace", "hyp1f1(2, 1, -t)", "Re(s) > -1"),
        ("ilaplace", "exp(-s^(1/3))", "besselk"),
        ("ilaplace", "exp(-2*s)*besselk(1/3, s)", "u(t - 3)"),
        ("ilaplace", "exp(-1/s^2)/s", "hyper"),
        ("fourier", "exp(-t^4)", "hyper"),
    ] {
        let response = request(command).unwrap().respond(&[input]).unwrap();
        let answer = response.answer().unwrap();
        assert!(answer.to_string().contains(function), "{input}: {answer}");
        assert_eq!(answer.check(), Verdict::Agrees, "{input}: {answer}");
    }
}

#[test]
fn what_has_no_transform_or_would_meet_a_cut_is_refused() {
    for (command, input) in [
        ("laplace", "exp(t^3)"),
        ("laplace", "besselk(2, t)/t^(1/3)"),
        ("laplace", "struvel(0, t) - besseli(0, t)"),
        ("ilaplace", "besselj(0, s)"),
        ("ilaplace", "exp(-s^(3/2))"),
        ("ilaplace", "exp(s^(1/3))"),
    ] {
        assert!(request(command).unwrap().respond(&[input]).is_err(), "{input}");
    }
}
