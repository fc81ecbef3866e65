use super::testing::{assert_details, parse};
use crate::Discretisation::{Bilinear, ImpulseInvariant, StepInvariant};
use crate::{Error, Evaluator, Options, discretise, limits};

#[test]
fn initial_and_final_values() {
    for (x, initial, last) in [
        ("(3s + 4)/(s(s + 2))", "3", "2"),
        ("1/(s^2 + s + 1)", "0", "0"),
        ("(1 - exp(-2s))/s^2", "0", "2"),
        ("(1 + exp(-pi s))/(s^2 + 1)", "0", "0"),
        ("z(3z - 1)/((z - 1)(2z + 1))", "3/2", "2/3"),
    ] {
        let details = [format!("initial_value: {initial}"), format!("final_value: {last}")];
        assert_details(&limits(&parse(x)).unwrap(), &[&details[0], &details[1]]);
    }
    let answer = limits(&parse("1/(s(s + a - 1))")).unwrap();
    assert!(
        answer.conditions().iter().any(|condition| condition.to_string() == "a > 1"),
        "{answer}"
    );
}

#[test]
fn the_theorems_are_refused_with_the_reason() {
    for (x, cause) in [
        ("1/(s(s - 1))", "right half-plane"),
        ("1/(s(s^2 + 1))", "imaginary axis"),
        ("1/s^2", "repeated"),
        ("z/(z + 1)", "on the unit circle"),
    ] {
        let refusal = limits(&parse(x));
        assert!(
            matches!(&refusal, Err(Error::Diverges { reason, .. }) if reason.contains(cause)),
            "{x}"
        );
    }
    let answer = limits(&parse("s/(s + 1)")).unwrap();
    assert!(format!("{:?}", answer.detail("initial_value")).contains("impulse at 0"));
}

#[test]
fn sampled_systems_agree_with_scipy() {
    // H(2) from scipy.signal.cont2discrete with the period 1/2.
    for (h, values) in [
        (
            "(s + 4)/(s^3 + 2s^2 + 3s + 1)",
            [0.488135593220339, 0.4401242690441996, 0.3328133349049396],
        ),
        (
            "(s + 4)/(s^3 + 3s^2 + 7s + 5)",
            [0.24201680672268888, 0.21142890403366138, 0.16764288956642584],
        ),
    ] {
        for (method, value) in [Bilinear, ImpulseInvariant, StepInvariant].into_iter().zip(values) {
            let answer =
                Options::new().digits(12).discretise(&parse(h), &parse("1/2"), method).unwrap();
            for formula in [answer.exact(), answer.formula()] {
                let found = Evaluator::new(formula, "z").unwrap().value(2.0);
                assert!((found - value).abs() < 1e-9, "{method:?} of {h}: {formula}");
            }
        }
    }
}

#[test]
fn delays_become_samples() {
    let sampled = |h, method| discretise(&parse(h), &parse("T"), method).map(|answer| answer.exact);
    assert_eq!(sampled("exp(-2T s)/s", StepInvariant), Ok(parse("T/(z^2 (z - 1))")));
    let difference =
        sampled("exp(-T s/2)/s", StepInvariant).unwrap() - parse("T(z + 1)/(2z(z - 1))");
    assert_eq!(difference.together(), Ok(0.into()));
    assert!(sampled("exp(-T s/2)/s", Bilinear).is_err());
    assert!(sampled("s/(s + 1)", ImpulseInvariant).is_err());
}
