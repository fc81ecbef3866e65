use super::{bode, default_frequencies, frequency_response};
use crate::systems::testing::{assert_details, parse};
use crate::{Answer, Evaluator, Value};

fn of(h: &str) -> Answer {
    bode(&parse(h)).unwrap()
}

#[track_caller]
fn assert_near(found: f64, expected: f64, about: &str) {
    assert!(
        (found - expected).abs() < 1e-6 * expected.abs().max(1.0),
        "{about}: {found}, not {expected}"
    );
}

#[test]
fn values_agree_with_scipy() {
    // Frequency, decibels and degrees from scipy.signal.bode, and from freqz with unwrap.
    let cases = [
        (
            "(s - 2)/(s^3 + 2s^2 + 3s + 1)",
            [[0.3, 4.5501398, 124.67615], [12.0, -42.988579, -160.9107]],
        ),
        (
            "(3s + 1)/(s^5 + 2s^2 + 3s + 1)",
            [[1.7, -11.653838, -25.005155], [12.0, -76.789987, -1.657215]],
        ),
        (
            "5exp(-s/2)/(s^4 + 3s^3 + 6s^2 + 4s + 1)",
            [[1.7, -7.052966, -273.5255], [12.0, -72.266665, -689.28416]],
        ),
        ("10/(s^3 + 3s^2 + 2s)", [[0.3, 23.966077, -115.23001], [12.0, -44.899922, -255.77404]]),
        (
            "(z^2 + z/2)/(z^2 - z/2 + 1/4)",
            [[0.3, 6.1838264, -6.2292457], [2.9, -10.269347, -20.953303]],
        ),
        (
            "(z - 2)/(z^3 - z^2/2 + 3z/10 - 1/10)",
            [[0.3, 3.68822, 108.05813], [2.9, 4.120298, -333.17862]],
        ),
    ];
    for (h, rows) in cases {
        let points = frequency_response(&of(h), &rows.map(|[w, ..]| w)).unwrap();
        for (point, [_, decibels, degrees]) in points.iter().zip(rows) {
            assert_near(point.magnitude_db, decibels, h);
            assert_near(point.phase_degrees, degrees, h);
        }
    }
    let point = frequency_response(&of(cases[4].0), &[2.9]).unwrap()[0];
    assert_near(point.group_delay, -1.4054783, "group delay");
}

#[test]
fn formulas_agree_with_the_roots() {
    for h in [
        "-3(s - 1)/(s^2 (s + 2)^2)",
        "1/((s - 1)(s^2 - s + 4))",
        "(s^2 + 2)/(s^2 + 3s + 1)",
        "exp(-2s)/(s^3 + 2s^2 + 3s + 1)",
        "s/(s^4 + 3s^3 + 6s^2 + 4s + 1)",
        "1/(s^5 + 2s^2 + 3s - 1)",
        "(z + 1)/((z - 1)(z + 1/2)(z - 3))",
        "(z^2 + z + 1)/(z^2 - z + 2)",
        "(z + 2)/(10z^3 - 5z^2 + 3z - 1)",
    ] {
        let answer = of(h);
        for point in frequency_response(&answer, &[0.1, 0.9, 1.6, 3.0]).unwrap() {
            let at = |x| Evaluator::new(x, "w").unwrap().value(point.frequency);
            let detail = |key| match answer.detail(key) {
                Some(Value::Formula(x)) => at(x),
                other => panic!("{other:?}"),
            };
            assert_near(20.0 * at(answer.exact()).log10(), point.magnitude_db, h);
            assert_near(detail("phase").to_degrees(), point.phase_degrees, h);
            assert_near(detail("phase_delay"), point.phase_delay, h);
            assert_near(detail("group_delay"), point.group_delay, h);
        }
    }
}

#[test]
fn a_phase_without_roots_is_followed() {
    // The magnitude is 2 + 2cos(w), and the phase -4w.
    let point = frequency_response(&of("exp(-3s)(1 + exp(-s))^2"), &[3.0]).unwrap()[0];
    assert_near(point.phase_degrees, (-12f64).to_degrees(), "phase");
    assert_near(point.group_delay, 4.0, "group delay");
}

#[test]
fn margins_and_bands_by_hand() {
    // The phase is a half turn at sqrt(3), where the gain is 4/8; the gain is 1 at sqrt(4^(2/3) -
    // 1).
    assert_details(
        &of("4/(s + 1)^3"),
        &["gain_margin: 2.0000", "phase_crossover: 1.7321", "gain_crossover: 1.2328"],
    );
    assert_details(&of("exp(-s)/s"), &["gain_margin: 1.5708", "phase_margin: 32.7042"]);
    assert_details(&of("10^8/s"), &["phase_margin: 90.0000", "gain_margin: inf"]);
    assert_details(&of("1/(z - 1)"), &["gain_margin: 2.0000", "phase_margin: 60.0000"]);
    assert_details(
        &of("s/(s^2 + s/100 + 900)"),
        &["bandwidth: 0.0100", "peak_db: 40.0000", "peak_frequency: 30.0000"],
    );
    assert_details(&of("butter(5, 3)"), &["bandwidth: 3.0000"]);
    assert_details(&of("K/(s + 1)^3"), &["gain_margin: 8/K", "phase_crossover: sqrt(3)"]);
    assert_details(&of("1/(T s + 1)"), &["bandwidth: 1/T"]);
}

#[test]
fn asymptotes_and_decades() {
    let answer = of("100/(s(s + 10))");
    let lines = |w| frequency_response(&answer, &[w]).unwrap()[0].asymptotes.unwrap();
    for (w, decibels, degrees) in [(1.0, 20.0, -90.0), (10.0, 0.0, -135.0), (100.0, -40.0, -180.0)]
    {
        assert_near(lines(w)[0], decibels, "magnitude");
        assert_near(lines(w)[1], degrees, "phase");
    }
    assert_eq!(default_frequencies(&answer, 3).unwrap(), [1.0, 10.0, 100.0]);
    assert!(frequency_response(&of("1/(s + a)"), &[1.0]).is_err());
}
