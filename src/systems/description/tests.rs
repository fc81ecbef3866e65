use crate::systems::testing::{assert_details, equations, parse};
use crate::{Answer, system};

fn described(h: &str) -> Answer {
    system(&parse(h)).unwrap()
}

#[test]
fn poles_zeros_and_gains() {
    assert_details(
        &described("6(s - 2)/((s + 1)^2 (2s^2 + 8s + 26))"),
        &[
            "poles: -1, 2; -2 + 3*j, 1; -2 - 3*j, 1",
            "zeros: 2, 1",
            "gain: 3",
            "dc_gain: -6/13",
            "minimum_phase: false",
        ],
    );
    assert_details(&described("1/(s^2 (s + 4))"), &["type: 2", "dc_gain: inf"]);
    assert_details(&described("1/(s^2 + 3s + 9)"), &["natural_frequency: 3", "damping: 1/2"]);
}

#[test]
fn kinds_of_stability() {
    for (h, kind) in [
        ("1/(s^3 + s^2 + s + 1 - 10^-30)", "stable"),
        ("1/(s^3 + s^2 + s + 1)", "marginally stable"),
        ("1/(s^3 + s^2 + s + 1 + 10^-30)", "unstable"),
        ("1/(s^4 + 2s^2 + 1)", "unstable"),
        ("1/(L C s^2 + R C s + 1)", "stable"),
        ("1/(s^2 + s - a)", "unstable"),
        ("z/(z^2 + z + 1)", "marginally stable"),
        ("1/(z + 1)^2", "unstable"),
        ("1/(2z^2 - 1)", "stable"),
    ] {
        assert_details(&described(h), &[&format!("stability: {kind}")]);
    }
    assert_details(&described("feedback(K/(s + 1)^3)"), &["stable_if: K < 8"]);
}

#[test]
fn a_cancelled_pole_is_pointed_out() {
    let answer = described("(s - 3)/(s^2 - 9)");
    assert_details(&answer, &["cancelled: 3, 1", "poles: -3, 1"]);
    assert!(answer.notes()[0].contains("does not decay"));
    assert_eq!(described("(1/s)/(1 + 1/s)").detail("cancelled"), None);
}

#[test]
fn realisability() {
    for (h, lumped) in [
        ("1/(s + 1)", true),
        ("exp(-s)/(s + 1)", false),
        ("1/(s + j)", false),
        ("s^2/(s + 1)", false),
    ] {
        assert_details(&described(h), &[&format!("lumped: {lumped}")]);
    }
    assert_details(&described("z^2/(z - 1/2)"), &["causal: false"]);
}

#[test]
fn equations_give_their_transfer_functions() {
    for (text, h) in [
        ("y'' + 4y = 2x' + x", "(2s + 1)/(s^2 + 4)"),
        ("y' + y = u' + 3u", "(s + 3)/(s + 1)"),
        ("T v' + v = K e_i", "K/(T s + 1)"),
        ("y' + y = x(t - 2)", "exp(-2s)/(s + 1)"),
        ("y' = v - y, v' = x(t) - 2v", "1/((s + 1)(s + 2))"),
        ("y[n] = x[n] - x[n - 1]", "(z - 1)/z"),
    ] {
        let difference = system(&equations(text)).unwrap().exact - parse(h);
        assert_eq!(difference.together(), Ok(0.into()), "{text}");
    }
    assert!(system(&equations("y' + y = 0")).is_err());
    assert!(system(&equations("y' + y = x(t) + f(t)")).is_err());
}

#[test]
fn conjugate_factors_are_those_of_a_real_network() {
    for (h, lumped) in [("1/((s + 5 + 2j)^3*(s + 5 - 2j)^3)", true), ("1/(s + 5 + 2j)", false)] {
        assert_eq!(crate::system(&parse(h)).unwrap().detail("lumped"), Some(&lumped.into()), "{h}");
    }
}
