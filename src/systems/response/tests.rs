use crate::systems::testing::{assert_details, parse};
use crate::{Answer, Verdict, response, step_response};

fn stepped(h: &str) -> Answer {
    step_response(&parse(h)).unwrap()
}

#[test]
fn metrics_agree_with_scipy() {
    assert_details(
        &stepped("(8s^2 + 18s + 32)/(s^3 + 6s^2 + 14s + 24)"),
        &["rise_time: 0.2087", "overshoot: 26.5435", "peak_time: 0.6079", "settling_time: 3.4973"],
    );
}

#[test]
fn metrics_agree_with_closed_forms() {
    // log(9)/2 and 3 + log(50)/2.
    assert_details(
        &stepped("-4exp(-3s)/(s + 2)"),
        &["final_value: -2", "rise_time: 1.0986", "settling_time: 4.9560"],
    );
    // The peak is 1 + exp(-pi) at pi.
    assert_details(&stepped("2/(s^2 + 2s + 2)"), &["peak: 1.0432", "peak_time: 3.1416"]);
    // 1 - (2t + 1) exp(-t) is least at 1/2.
    assert_details(&stepped("(1 - s)/(s + 1)^2"), &["undershoot: 21.3061"]);
    // 1 - 2^-(n + 1).
    assert_details(&stepped("z/(2z - 1)"), &["rise_time: 3.0000", "settling_time: 5.0000"]);
    assert_details(&stepped("K/(T s + 1)"), &["rise_time: T*log(9)", "final_value: K"]);
}

#[test]
fn scales_far_apart_leave_the_metrics_right() {
    assert_details(
        &stepped("10^6/((s + 1)(s + 10^6))"),
        &["rise_time: 2.1972", "settling_time: 3.9120"],
    );
}

#[test]
fn a_response_stands_without_metrics() {
    for h in ["1/s", "1/(s - 1)", "1/(s^2 + s/10^9 + 1)", "s/(s + 1)", "s + 1", "1/(s + 1 + j)"] {
        assert_eq!(stepped(h).detail("settling_time"), None, "{h}");
    }
}

#[test]
fn responses_pass_their_check_and_a_wrong_one_fails() {
    for (h, input) in [
        ("(s + a)/(s + 2)", "sin(t)"),
        ("s/(s + 1)", "x(t)"),
        ("1/(z - 1/3)", "n"),
        ("exp(-s)/s", "rect(t - 1)"),
    ] {
        let answer = response(&parse(h), &parse(input)).unwrap();
        assert_eq!(answer.check(), Verdict::Agrees, "{answer}");
    }
    let answer = Answer {
        exact: parse("exp(-2t)"),
        ..crate::Options::new().impulse_response(&parse("1/(s + 1)")).unwrap()
    };
    assert!(answer.check().is_mismatch());
}

#[test]
fn metrics_that_are_out_of_reach_leave_a_note() {
    let answer = crate::step_response(&parse("1/(s^2 + s/10^6 + 1)")).unwrap();
    assert!(answer.notes().iter().any(|note| note.contains("closed forms")));
    assert!(answer.detail("overshoot").is_some() && answer.detail("settling_time").is_none());
    let answer = crate::step_response(&parse("1/((s^2 + s/10^6 + 1) (s + 1))")).unwrap();
    assert!(answer.notes().iter().any(|note| note.contains("could not be computed")));
    assert!(answer.detail("final_value").is_some() && answer.detail("overshoot").is_none());
}
