//! Inverse transforms of rational functions, each worked by hand from its residues.

use heaviside::{Error, Options, ilaplace};

use crate::{line, parse};

fn inverts(cases: &[(&str, &str)]) {
    for (transform, signal) in cases {
        assert_eq!(line(ilaplace(&parse(transform))), *signal, "for {transform}");
    }
}

#[test]
fn poles_of_each_kind() {
    inverts(&[
        ("(s+4)/(s^2+3s+2)", "3*exp(-t) - 2*exp(-2*t)"),
        ("(2s+3)/(s^2+2s+10)", "exp(-t)*(2*cos(3*t) + sin(3*t)/3)"),
        ("1/(s^3+6s^2+12s+8)", "t^2*exp(-2*t)/2"),
        ("s/(s^2+9)^2", "t*sin(3*t)/6"),
        ("1/(s^2+2s-1)", "sqrt(2)*exp(-t)*sinh(sqrt(2)*t)/2"),
        ("s^2/(s+3)", "delta(t, 1) - 3*delta(t) + 9*exp(-3*t)"),
        ("1/(s^3+2s+1)", "rootsum(r^3 + 2*r + 1, r, exp(r*t)/(3*r^2 + 2))"),
        ("1/(s-2j)", "exp(j*2*t)"),
    ]);
}

#[test]
fn delays_however_they_are_written() {
    inverts(&[
        ("exp(-3s)/(s+1)", "exp(-(t - 3))*u(t - 3)"),
        ("1/(s exp(2s))", "u(t - 2)"),
        ("(1 - exp(-4s))/(s (1 + exp(-2s)))", "1 - u(t - 2)"),
    ]);
    assert!(matches!(ilaplace(&parse("exp(s)/s")), Err(Error::Diverges { .. })));
}

#[test]
fn poles_that_are_one_by_an_identity() {
    inverts(&[
        ("1/((s+sqrt(3))(s^2+2sqrt(3)s+3))", "t^2*exp(-sqrt(3)*t)/2"),
        ("1/((s+sin(b)^2+cos(b)^2)(s+1))", "t*exp(-t)"),
        ("1/((s+log(10))(s+log(2)+log(5)))", "t*exp(-(log(2) + log(5))*t)"),
        ("1/((s+3+j)(s+3-j))", "exp(-3*t)*sin(t)"),
    ]);
}

#[test]
fn parameters_bring_conditions_and_cases() {
    inverts(&[
        ("1/((s+p)(s+q))", "(exp(-q*t) - exp(-p*t))/(p - q)  # p != q"),
        ("1/(s^2+b^2)", "sin(b*t)/b  # b > 0"),
        (
            "1/(s^2+2s+k)",
            "piecewise(exp(-t)*sin(sqrt(k - 1)*t)/sqrt(k - 1), k > 1, t*exp(-t), k == 1, exp(-t)*sinh(sqrt(1 - k)*t)/sqrt(1 - k))  # k > 0",
        ),
    ]);
    let options = Options::new().assume("k>2").unwrap();
    assert_eq!(
        line(options.ilaplace(&parse("1/(s^2+2s+k)"))),
        "exp(-t)*sin(sqrt(k - 1)*t)/sqrt(k - 1)  # k > 0, k > 2"
    );
    assert!(matches!(
        Options::new().assume("k>2").unwrap().assume("k<1").unwrap().ilaplace(&parse("1/(s+k)")),
        Err(Error::Input { .. })
    ));
}

#[test]
fn the_region_picks_the_side() {
    let within = |region: &str, transform: &str| {
        Options::new().region(region.parse().unwrap()).ilaplace(&parse(transform))
    };
    assert_eq!(line(within("1..inf", "1/(s-1)")), "exp(t)*u(t)");
    assert_eq!(line(within("-inf..1", "1/(s-1)")), "-exp(t)*u(-t)");
    assert_eq!(line(within("-2..2", "4/(4-s^2)")), "exp(-2*abs(t))");
    assert_eq!(line(within("-inf..inf", "(exp(3s) - 1)/s")), "u(t + 3) - u(t)");
    assert!(matches!(within("0..2", "1/(s-1)"), Err(Error::Input { .. })));
}

#[test]
fn close_poles_get_the_digits_that_cancel() {
    let answer = Options::new().digits(6).ilaplace(&parse("1/((s+1)(s+1+1/3000000))")).unwrap();
    // The limit of coinciding poles is t*exp(-t), and these are within 4e-7 of it at t = 2.
    crate::assert_close(
        crate::value(answer.formula(), "t", 2.0),
        2.0 * (-2.0f64).exp(),
        2e-5,
        &answer,
    );
}

#[test]
fn the_first_term_of_a_series_may_be_an_impulse() {
    // tanh(sqrt(s)) tends to 1, which is the transform of delta(t).
    let answer = ilaplace(&parse("tanh(sqrt(s))")).unwrap();
    assert!(
        answer.to_string().starts_with("delta(t)") && answer.conditions().is_empty(),
        "{answer}"
    );
    assert_eq!(answer.check(), heaviside::Verdict::Agrees);
}

#[test]
fn a_root_next_to_the_edge_of_a_region_is_placed_exactly() {
    let within = |region: &str, x: &str| {
        heaviside::Options::new().region(region.parse().unwrap()).ilaplace(&parse(x))
    };
    // The cubic in s^2 has three negative roots, so all six poles lie on the imaginary axis.
    let x = "1/(s^6 + 5*s^4 + 6*s^2 + 1)";
    assert!(line(within("0..1", x)).contains("u(t)") && line(within("-1..0", x)).contains("u(-t)"));
    assert!(matches!(within("-10^(-70)..1", x), Err(heaviside::Error::Input { .. })));
    assert!(matches!(within("-1..10^(-70)", x), Err(heaviside::Error::Input { .. })));
}

#[test]
fn roots_that_seem_to_tie_for_the_abscissa_are_counted_or_refused() {
    let abscissa = |p: &str| {
        let answer = heaviside::laplace(&parse(&format!("rootsum({p}, r, exp(r*t))")));
        answer.map(|answer| answer.region().unwrap().lower().unwrap().to_string())
    };
    let on_a_line = "(3*r - 1)^6 + 5*(3*r - 1)^4 + 6*(3*r - 1)^2 + 1";
    assert_eq!(abscissa(on_a_line).unwrap(), "1/3");
    // Three pairs whose real parts differ only after 70 digits.
    let nearly = abscissa(&format!("{on_a_line} + r/10^70"));
    assert!(matches!(nearly, Err(heaviside::Error::Unknown { .. })), "{nearly:?}");
}
