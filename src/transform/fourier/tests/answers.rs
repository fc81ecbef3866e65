//! Answers in the form of a textbook, each also checked numerically, and refusals.

use super::read;
use crate::check::Verdict;
use crate::error::{Error, Result};
use crate::problem::{Answer, Convention, Options, Value};

/// Each line is `problem ; answer`, with `&` between two signals.
fn assert_answers(lines: &str, solve: impl Fn(&[crate::Expr]) -> Result<Answer>) {
    let mut faults = Vec::new();
    for line in lines.lines().filter(|line| !line.trim().is_empty()) {
        let (problem, wanted) = line.split_once(';').unwrap();
        let answer = solve(&problem.split('&').map(read).collect::<Vec<_>>())
            .unwrap_or_else(|error| panic!("{line}: {error}"));
        let verdict = answer.check();
        if answer.exact().to_string() != wanted.trim() || verdict != Verdict::Agrees {
            faults.push(format!("{line}\n    {answer}\n    {verdict}"));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

fn detail(answer: &Answer, key: &str) -> String {
    match answer.detail(key) {
        Some(Value::Formula(formula)) => formula.to_string(),
        Some(Value::Text(text)) => text.clone(),
        other => panic!("{key} is {other:?}"),
    }
}

#[test]
fn spectra_in_hertz() {
    let lines = "
        u(t + 3) - u(t - 3) ; 6*sinc(6*f)
        ramp(t + 1) - 2*ramp(t) + ramp(t - 1) ; sinc(f)^2
        rect(t - 3) + rect(t + 3) ; 2*cos(6*pi*f)*sinc(f)
        sinc(t)*cos(8*pi*t) ; (rect(f - 4) + rect(f + 4))/2
        exp(t)*u(t + 1) - exp(t)*u(t) ; (1 - exp(-1 + j*2*pi*f))/(1 - j*2*pi*f)
        u(-t) ; delta(f)/2 + j/(2*pi*f)
        1/(t^2 - 1) ; -pi*sin(2*pi*abs(f))
        x(2*t - 2) ; exp(-j*2*pi*f)*X(f/2)/2
        1/(5 - 4*cos(2*pi*t)) ; sum((1/2)^(abs(n))*delta(f - n), n, -inf, inf)/3
        comb(t)*rect(t/3) ; 1 + 2*cos(2*pi*f)
        abs(cos(pi*t)) ; 2*sum((-1)^n*delta(f - n)/(1 - 4*n^2), n, -inf, inf)/pi";
    assert_answers(lines, |x| crate::fourier(&x[0]));
}

#[test]
fn signals_from_angular_spectra() {
    let lines = "
        1/((1 + j*w)*(2 - j*w)) ; (exp(2*t)*u(-t) + exp(-t)*u(t))/3
        1/(10 - w^2 + 2*j*w) ; exp(-t)*sin(3*t)*u(t)/3
        1/(j*w*(2 + j*w)) + pi*delta(w)/2 ; (1 - exp(-2*t))*u(t)/2
        4*(1 - cos(w))/w^2 ; 2*tri(t)
        (3 - j*w)/(3 + j*w) ; 6*exp(-3*t)*u(t) - delta(t)";
    assert_answers(lines, |x| crate::ifourier(&x[0]));
}

#[test]
fn coefficients_for_the_fundamental_period() {
    let lines = "
        periodic(u(t) - u(t - 1) + u(t - 2) - u(t - 3), 4) ; exp(-j*pi*n/2)*sinc(n/2)/2
        abs(sin(t)) + abs(cos(t)) ; 4/(pi*(1 - 16*n^2))
        max(cos(t), 0) ; piecewise(1/4, abs(n) == 1, cos(pi*n/2)/(pi*(1 - n^2)))
        sin(3*t)/sin(t) ; piecewise(1, n == 0 or abs(n) == 1, 0)
        cos(4*t) + cos(6*t) ; piecewise(1/2, abs(n) == 2 or abs(n) == 3, 0)
        sum(exp(-abs(t - 2*k)), k, -inf, inf) ; 1/(pi^2*n^2 + 1)
        abs(mod(t, 2) - 1) ; piecewise(1/2, n == 0, (1 - (-1)^n)/(pi^2*n^2))";
    assert_answers(lines, |x| crate::series(&x[0]));
}

#[test]
fn the_real_form_of_a_series() {
    let answer = Options::new().partial_sum(&read("mod(t, 2)"), 2).unwrap();
    assert_eq!(*answer.exact(), read("1 - 2*sin(pi*t)/pi - sin(2*pi*t)/pi"));
    let details =
        ["period", "fundamental", "a0", "an", "bn", "power"].map(|key| detail(&answer, key));
    assert_eq!(details, ["2", "pi", "1", "0", "-2/(pi*n)", "4/3"]);
}

#[test]
fn convolutions_over_the_whole_line() {
    let lines = "
        rect(t - 1) & 1 ; 1
        rect(t) & t^2 ; t^2 + 1/12
        exp(-abs(t)) & exp(-abs(t)) ; exp(-abs(t))*(1 + abs(t))
        exp(-2*t)*u(t) & exp(-t) ; exp(-t)
        exp(-t^2) & u(t) ; sqrt(pi)*(1 + erf(t))/2
        sinc(2*t) & sinc(3*t) ; sinc(2*t)/3
        delta(t, 1) - delta(t - 1) & u(t) ; delta(t) - u(t - 1)";
    assert_answers(lines, |x| Options::new().two_sided(true).convolve(&x[0], &x[1]));
}

#[test]
fn hilbert_transforms() {
    let lines = "
        2 + cos(3*t + 1) ; sin(3*t + 1)
        1/(4 + t^2) ; t/(2*(t^2 + 4))
        u(t) - u(t - 2) ; log(abs(t/(t - 2)))/pi
        exp(-t^2) ; exp(-t^2)*erfi(t)";
    assert_answers(lines, |x| crate::hilbert(&x[0]));
}

#[test]
fn energy_and_power() {
    let lines = "
        tri(t/3) ; 2
        sinc(4*t) ; 1/4
        sech(t) ; 2
        3*sin(t) + 1 ; 11/2
        u(t) ; 1/2";
    assert_answers(lines, |x| crate::energy(&x[0]));
    assert_eq!(detail(&crate::energy(&read("u(t)")).unwrap(), "kind"), "power");
}

/// A first-order pulse has half of its energy below its corner, and a square wave 8/π² of its
/// power in the first harmonic.
#[test]
fn energy_in_a_band() {
    let fraction = |options: Options, x: &str, high: &str| {
        detail(&options.band_energy(&read(x), &read("0"), &read(high)).unwrap(), "fraction")
    };
    assert_eq!(
        fraction(Options::new().convention(Convention::Omega), "exp(-a*t)*u(t)", "a"),
        "1/2"
    );
    assert_eq!(fraction(Options::new(), "sgn(sin(2*pi*t))", "2"), "8/pi^2");
}

#[test]
fn amplitude_and_phase() {
    let answer = Options::new()
        .convention(Convention::Omega)
        .spectrum(&read("exp(3 - t)*u(t - 3)"))
        .unwrap();
    assert_eq!(read(&detail(&answer, "amplitude")), read("1/sqrt(w^2 + 1)"));
    assert_eq!(read(&detail(&answer, "phase")), read("-3*w - atan(w)"));
}

#[test]
fn what_does_not_exist_is_refused() {
    let convolve = |x: &str, y: &str| Options::new().two_sided(true).convolve(&read(x), &read(y));
    let outcomes = [
        crate::fourier(&read("exp(-t)")),
        crate::fourier(&read("exp(t^2)*u(t)")),
        crate::fourier(&read("exp(t)/(1 + t^2)")),
        convolve("u(t)", "u(-t)"),
        convolve("cos(t)", "cos(t)"),
        convolve("1/t", "u(t)"),
        convolve("comb(t)", "u(t)"),
        crate::hilbert(&read("u(t)")),
        crate::energy(&read("t")),
        crate::energy(&read("1/t")),
    ];
    for outcome in outcomes {
        assert!(matches!(outcome, Err(Error::Diverges { .. })), "{outcome:?}");
    }
    for outcome in
        [crate::fourier(&read("cos(2*pi*f*t)")), crate::series(&read("cos(t) + cos(pi*t)"))]
    {
        assert!(matches!(outcome, Err(Error::Input { .. })), "{outcome:?}");
    }
}

#[test]
fn a_period_with_no_closed_form_ends_the_search() {
    assert!(matches!(crate::series(&read("sin(t)/(3 + sin(t/2))")), Err(Error::Unknown { .. })));
}

#[test]
fn steps_name_the_pair_and_the_theorems() {
    let answer = Options::new().steps(true).fourier(&read("rect(t - 1)*cos(4*pi*t)")).unwrap();
    let titles: Vec<String> = answer.steps().iter().map(|step| step.title()).collect();
    let wanted = [
        "Use the pair of the rectangle",
        "Use the modulation theorem with the factor cos(4*pi*t)",
        "Use the delay theorem with the delay 1",
    ];
    assert_eq!(titles, wanted);
}
