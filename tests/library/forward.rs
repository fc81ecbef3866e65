//! Forward transforms in the normal form, each worked by hand from the integral.

use heaviside::{Error, Options, laplace};

use crate::{line, parse};

fn transforms(cases: &[(&str, &str)]) {
    for (signal, transform) in cases {
        assert_eq!(line(laplace(&parse(signal))), *transform, "for {signal}");
    }
}

#[test]
fn products_of_powers_exponentials_and_sinusoids() {
    transforms(&[
        ("t^3 exp(2t)", "6/(s - 2)^4  # Re(s) > 2"),
        ("t cos(3t)", "(s^2 - 9)/(s^2 + 9)^2  # Re(s) > 0"),
        ("5 cosh(2t)", "5*s/(s^2 - 4)  # Re(s) > 2"),
        ("exp(-t) sinh(3t)", "3/((s + 1)^2 - 9)  # Re(s) > 2"),
        ("sin(t) cos(t)", "1/(s^2 + 4)  # Re(s) > 0"),
        ("3^t", "1/(s - log(3))  # Re(s) > log(3)"),
        (
            "sin(p t) cos(q t)",
            "(p - q)/(2*(s^2 + (p - q)^2)) + (p + q)/(2*(s^2 + (p + q)^2))  # Re(s) > 0",
        ),
    ]);
}

#[test]
fn the_region_is_the_true_one() {
    transforms(&[
        ("exp(5t) u(1-t)", "(1 - exp(5 - s))/(s - 5)  # all s"),
        ("cosh(t) - sinh(t)", "1/(s + 1)  # Re(s) > -1"),
        ("exp(-p t) + exp(-q t)", "1/(s + p) + 1/(s + q)  # Re(s) > max(-p, -q)"),
    ]);
}

#[test]
fn steps_and_impulses_of_any_argument() {
    transforms(&[
        ("u(t^2 - 9)", "exp(-3*s)/s  # Re(s) > 0"),
        ("delta(t^2 - 9)", "exp(-3*s)/6  # all s"),
        ("delta(3t)", "1/3  # all s"),
        ("t delta(t, 1)", "-1  # all s"),
        ("sin(3t)/t delta(t)", "3  # all s"),
        ("min(t, 2)", "(1 - exp(-2*s))/s^2  # Re(s) > 0"),
    ]);
    assert!(matches!(laplace(&parse("delta(t)^2")), Err(Error::Input { .. })));
    assert!(matches!(laplace(&parse("delta(t)/t")), Err(Error::Input { .. })));
}

#[test]
fn an_open_order_of_switches_gives_cases() {
    transforms(&[(
        "u(t-p) u(t-q)",
        "piecewise(exp(-p*s)/s, p >= q, exp(-q*s)/s)  # Re(s) > 0, p > 0, q > 0",
    )]);
}

#[test]
fn two_sided_signals_have_a_strip() {
    let options = Options::new().two_sided(true);
    assert_eq!(line(options.laplace(&parse("exp(-3 abs(t))"))), "6/(9 - s^2)  # -3 < Re(s) < 3");
    assert!(matches!(options.laplace(&parse("cos(t)")), Err(Error::Diverges { .. })));
}

#[test]
fn a_modulated_pulse_is_right_left_of_its_branch_points() {
    // Simpson's rule on the defining integral, at s = -2.
    let integrand = |t: f64| if t == 0.0 { 1.0 } else { t.sin() / t * (2.0 * t).exp() };
    let weight = |k: i32| if k % 200 == 0 { 1.0 } else { f64::from(2 + 2 * (k % 2)) };
    let wanted =
        (0..=200).map(|k| weight(k) * integrand(f64::from(k) / 200.0)).sum::<f64>() / 600.0;
    let answer = laplace(&parse("sin(t)/t u(1-t)")).unwrap();
    crate::assert_close(crate::value(answer.formula(), "s", -2.0), wanted, 1e-8, &answer);
    for pulse in ["sin(t)/sqrt(t) u(2-t)", "cos(t) sqrt(t) u(2-t)", "sin(t) t^(1/3) u(2-t)"] {
        assert_eq!(laplace(&parse(pulse)).unwrap().check(), heaviside::Verdict::Agrees, "{pulse}");
    }
}

#[test]
fn an_unknown_function_has_no_known_region() {
    assert_eq!(line(laplace(&parse("y'"))), "s*Y(s) - y(0)");
}

#[test]
fn a_matrix_a_condition_and_infinity_are_no_signals() {
    for text in ["[1 2; 3 4]", "t < 1", "inf t"] {
        assert!(matches!(laplace(&parse(text)), Err(Error::Input { .. })), "{text}");
    }
}

#[test]
fn a_narrow_pulse_in_a_long_period() {
    // The first period gives (1 - exp(-13*x/1000))/x at x = s + 1.
    let answer = laplace(&parse("exp(-t) periodic(1 - u(t - 13/1000), 1)")).unwrap();
    let wanted = (1.0 - (-0.039_f64).exp()) / (3.0 * (1.0 - (-3.0_f64).exp()));
    crate::assert_close(crate::value(answer.formula(), "s", 2.0), wanted, 1e-12, &answer);
}

#[test]
fn a_case_on_a_parameter_keeps_its_border() {
    transforms(&[("piecewise(t, k == 1, 1)", "piecewise(1/s^2, k == 1, 1/s)  # Re(s) > 0, k > 0")]);
}
