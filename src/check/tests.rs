//! Known pairs must agree, and the same pairs slightly spoiled must differ.

use num_complex::Complex64;

use super::fourier::fourier_value;
use super::inverse::inverse_laplace_value;
use super::laplace::laplace_value;
use super::*;
use crate::expr::{Expr, Signs};
use crate::numeric::Estimate;
use crate::problem::{Answer, Convention, Operation, Options, Value};
use crate::rational::Plane;

fn read(text: &str) -> Expr {
    text.parse().unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn with_check<T>(time: &str, frequency: &str, two_sided: bool, run: impl FnOnce(Check) -> T) -> T {
    let (time, frequency) = (Symbol::of(time), Symbol::of(frequency));
    let facts =
        Facts::default().with_variable(time, Signs::REAL).with_variable(frequency, Signs::ANY);
    run(Check { facts: &facts, time, frequency, two_sided })
}

fn region(bounds: &str) -> Region {
    let (lower, upper) = bounds.split_once("..").unwrap();
    let bound = |text: &str| (!text.is_empty()).then(|| read(text));
    Region::new(bound(lower), bound(upper))
}

/// Each line holds formulas between semicolons; `check` must accept them, and reject them with the
/// formula in place `spoiled` made larger by one part in a thousand.
fn assert_decides(lines: &str, spoiled: usize, check: impl Fn(&[&str]) -> Verdict) {
    let mut faults = Vec::new();
    for line in lines.lines().map(str::trim).filter(|line| !line.is_empty()) {
        let mut parts: Vec<&str> = line.split(';').map(str::trim).collect();
        let right = check(&parts);
        let larger = format!("1001/1000*({})", parts[spoiled]);
        parts[spoiled] = &larger;
        let wrong = check(&parts);
        if right != Verdict::Agrees || !wrong.is_mismatch() {
            faults.push(format!("{line}\n    {right}\n    spoiled, {wrong}"));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

fn laplace(two_sided: bool, parts: &[&str]) -> Verdict {
    let region = parts.get(2).map(|bounds| region(bounds));
    let claim = region.as_ref().map_or(RegionClaim::Unstated, RegionClaim::Exactly);
    with_check("t", "s", two_sided, |check| {
        check.transform(Plane::S, &read(parts[0]), &read(parts[1]), claim)
    })
}

#[test]
fn one_sided_laplace_pairs() {
    let pairs = "
        t^3*exp(2*t)*cos(5*t) ; 3/(s-2-5*j)^4 + 3/(s-2+5*j)^4 ; 2..
        exp(-t) + 10^6*exp(-10^6*t) ; 1/(s+1) + 10^6/(s+10^6) ; -1..
        delta(t, 2) + t*delta(2*t - 6, 1) ; s^2 + (3*s - 1)*exp(-3*s)/4 ; ..
        delta(t - 1)*sin(pi*t)/(t - 1) ; -pi*exp(-s) ; ..
        sum(delta(t - n), n, 0, N - 1) ; (1 - exp(-N*s))/(1 - exp(-s)) ; ..
        delta(t^2 - 4) ; exp(-2*s)/4 ; ..
        u(t - 40) - u(t - 41) ; (exp(-40*s) - exp(-41*s))/s ; ..
        t^(-9/10) ; gamma(1/10)/s^(1/10) ; 0..
        log(t)^2 ; ((log(s) + euler_gamma)^2 + pi^2/6)/s ; 0..
        u(t - a)/sqrt(t^2 - a^2) ; besselk(0, a*s) ; 0..
        (1 - cos(t))/t^2 ; atan(1/s) - s*log(1 + 1/s^2)/2 ; 0..
        exp(t)*erfc(sqrt(t)) ; 1/(s + sqrt(s)) ; 0..
        exp(-t^2) ; sqrt(pi)*exp(s^2/4)*erfc(s/2)/2 ; ..
        mod(t, 3) ; 1/s^2 - 3/(s*(exp(3*s) - 1)) ; 0..
        periodic(u(t - 1), 4) ; (exp(-s) - exp(-4*s))/(s*(1 - exp(-4*s))) ; 0..
        sum(n*delta(t - 2*n), n, 0, inf) ; exp(2*s)/(exp(2*s) - 1)^2 ; 0..
        rootsum(r^3 + r + 1, r, exp(r*t)/(3*r^2 + 1)) ; 1/(s^3 + s + 1)
        t*diff(x(t), t, 2) ; x(0) - 2*s*X(s) - s^2*diff(X(s), s, 1)";
    assert_decides(pairs, 1, |parts| laplace(false, parts));
}

#[test]
fn signals_that_are_themselves_sums_or_integrals() {
    let train = ["sum((-1)^n*u(t - n), n, 0, inf)", "1/(s*(1 + exp(-s)))", "0.."];
    assert_eq!(laplace(false, &train), Verdict::Agrees);
    assert_eq!(laplace(false, &["integral(exp(-tau), tau, 0, t)", "1/(s^2 + s)"]), Verdict::Agrees);
}

#[test]
fn two_sided_laplace_pairs() {
    let pairs = "
        exp(-3*t)*u(t) + exp(2*t)*u(-t) ; 1/(s+3) - 1/(s-2) ; -3..2
        -u(-t) ; 1/s ; ..0
        exp(-(t - 30)^2) ; sqrt(pi)*exp(s^2/4 - 30*s) ; ..
        1/(1 + exp(-t)) ; pi/sin(pi*s) ; 0..1";
    assert_decides(pairs, 1, |parts| laplace(true, parts));
}

#[test]
fn a_region_too_wide_or_too_narrow_differs() {
    for bounds in ["-21/10..", "-19/10..", ".."] {
        assert!(laplace(false, &["t*exp(-2*t)", "1/(s+2)^2", bounds]).is_mismatch(), "{bounds}");
    }
    assert!(laplace(false, &["1 - u(t-1)", "(1 - exp(-s))/s", "0.."]).is_mismatch());
    assert!(laplace(true, &["exp(-abs(t))", "2/(1 - s^2)", "-1..2"]).is_mismatch());
}

#[test]
fn a_divergent_integral_confirms_nothing() {
    for parts in
        [["t^(-3/2)", "-2*sqrt(pi*s)"], ["1/t", "-log(s) - euler_gamma"], ["exp(t^2)", "1/s"]]
    {
        assert!(matches!(laplace(false, &parts), Verdict::CannotCheck { .. }), "{parts:?}");
    }
}

#[test]
fn every_case_of_an_answer_is_tried() {
    let spectrum = "1/(s^2 + a - 1)";
    let cases = ["sin(sqrt(a-1)*t)/sqrt(a-1)", "t", "sinh(sqrt(1-a)*t)/sqrt(1-a)"];
    for spoiled in [None, Some(0), Some(1), Some(2)] {
        let [over, on, under] =
            [0, 1, 2].map(|k| if spoiled == Some(k) { "t^2" } else { cases[k] });
        let signal = format!("piecewise({over}, a > 1, {on}, a == 1, {under})");
        let verdict = laplace(false, &[&signal, spectrum]);
        assert!(
            if spoiled.is_some() { verdict.is_mismatch() } else { verdict == Verdict::Agrees },
            "{signal}: {verdict}"
        );
    }
}

#[test]
fn fourier_pairs_as_distributions() {
    let pairs = "
        f ; u(t - 1) ; delta(f)/2 + exp(-2*pi*j*f)/(2*pi*j*f)
        f ; cos(2000*pi*t)*tri(t) ; (sinc(f - 1000)^2 + sinc(f + 1000)^2)/2
        f ; comb(t/3) ; 3*comb(3*f)
        f ; exp(j*pi*t^2) ; exp(j*pi/4 - j*pi*f^2)
        f ; x(2*t - 1) ; X(f/2)*exp(-j*pi*f)/2
        w ; t^3 ; -2*pi*j*delta(w, 3)
        w ; t^2*u(t) ; 2*j/w^3 - pi*delta(w, 2)
        w ; t*sin(2*t)*u(t) ; pi*(delta(w - 2, 1) - delta(w + 2, 1))/2 + 4*j*w/(4 - w^2)^2
        w ; sqrt(abs(t)) ; -sqrt(pi/2)/abs(w)^(3/2)
        w ; tanh(t) ; -j*pi*csch(pi*w/2)
        u ; exp(-abs(t)) ; sqrt(2/pi)/(1 + w^2)";
    assert_decides(pairs, 2, |parts| {
        let (frequency, convention) = match parts[0] {
            "f" => ("f", Convention::Hertz),
            "w" => ("w", Convention::Omega),
            _ => ("w", Convention::Unitary),
        };
        with_check("t", frequency, true, |check| {
            check.fourier(&read(parts[1]), &read(parts[2]), convention)
        })
    });
    let without_impulse =
        |check: Check| check.fourier(&read("u(t)"), &read("1/(j*w)"), Convention::Omega);
    assert!(with_check("t", "w", true, without_impulse).is_mismatch());
}

#[test]
fn z_pairs() {
    let pairs = "
        1 ; n*(-3)^n ; -3*z/(z + 3)^2 ; 3..
        1 ; kronecker(n - 30) ; z^(-30) ; ..
        1 ; legendre(n, 1/2) ; z/sqrt(z^2 - z + 1)
        1 ; u(n - 1)*rootsum(r^12 - 1, r, r^n)/12 ; 1/(z^12 - 1) ; 1..
        1 ; 1/factorial(n) ; exp(1/z) ; ..
        1 ; kronecker(mod(n, 12)) ; z^12/(z^12 - 1) ; 1..
        2 ; 2^(-abs(n)) ; -3*z/((2*z - 1)*(z - 2)) ; 1/2..2";
    let check = |parts: &[&str]| {
        let region = parts.get(3).map(|bounds| region(bounds));
        let claim = region.as_ref().map_or(RegionClaim::Unstated, RegionClaim::Exactly);
        with_check("n", "z", parts[0] == "2", |check| {
            check.transform(Plane::Z, &read(parts[1]), &read(parts[2]), claim)
        })
    };
    assert_decides(pairs, 2, check);
    assert!(check(&["1", "2^n", "z/(z - 2)", "1.."]).is_mismatch());
}

#[test]
fn convolutions_and_hilbert_transforms() {
    let triples = "
        1 ; 1/sqrt(t) ; 1/sqrt(t) ; pi
        1 ; delta(t - 1) + 1 ; delta(t, 1) + t ; delta(t - 1, 1) + delta(t) + ramp(t - 1) + t^2/2
        2 ; rect(t) ; rect(t - 5) ; tri(t - 5)
        2 ; rect((t - 1)/5) ; rect(t - 2) ; ramp(t) - ramp(t - 1) - ramp(t - 5) + ramp(t - 6)
        2 ; sinc(t) ; sinc(2*t) ; sinc(t)/2";
    assert_decides(triples, 3, |x| {
        with_check("t", "s", x[0] == "2", |check| {
            check.convolution(&read(x[1]), &read(x[2]), &read(x[3]))
        })
    });
    let pairs = "
        cos(3*t) + 2 ; sin(3*t)
        1/(1 + t^2) ; t/(1 + t^2)
        sin(t)/t ; (1 - cos(t))/t
        mod(t, 1) ; -log(2*abs(sin(pi*t)))/pi
        delta(t - 1) ; 1/(pi*(t - 1))";
    assert_decides(pairs, 1, |x| {
        with_check("t", "f", true, |check| check.hilbert(&read(x[0]), &read(x[1])))
    });
}

#[test]
fn coefficients_energy_power_and_equality() {
    let series = "
        mod(t, 2) ; 2 ; piecewise(1, n == 0, j/(pi*n))
        comb(t/5) ; 5 ; 1
        cos(9*t) + cos(t) ; 2*pi ; (kronecker(abs(n) - 9) + kronecker(abs(n) - 1))/2";
    assert_decides(series, 2, |x| {
        with_check("t", "n", true, |check| check.series(&read(x[0]), &read(x[1]), &read(x[2])))
    });
    let energies = "sinc(2*t) ; 1/2 \n exp((j - a)*t)*u(t) ; 1/(2*a)";
    assert_decides(energies, 1, |x| {
        with_check("t", "f", true, |check| check.energy(&read(x[0]), &read(x[1])))
    });
    let powers = "cos(t) + 2*cos(11*t/10) ; 5/2 \n (1 - exp(-t))*u(t) ; 1/2";
    assert_decides(powers, 1, |x| {
        with_check("t", "f", true, |check| check.power(&read(x[0]), &read(x[1])))
    });
    let equal =
        "sin(2*t) ; 2*sin(t)*cos(t) \n t*delta(t - 2, 1) ; 2*delta(t - 2, 1) - delta(t - 2)";
    assert_decides(equal, 1, |x| {
        with_check("t", "s", true, |check| check.equal(&read(x[0]), &read(x[1])))
    });
}

#[track_caller]
fn assert_honest(found: Estimate, truth: f64, error: f64, name: &str) {
    let miss = (found.value - truth).norm();
    assert!(miss <= found.error + 1e-15 && found.error <= error, "{name}: {found:?} for {truth}");
}

#[test]
fn numerical_inverses_keep_within_their_error() {
    let cases = [
        ("exp(-sqrt(s))", 2.0, (-0.125f64).exp() / (32.0 * std::f64::consts::PI).sqrt(), 1e-10),
        ("exp(-3*s)/(s + 1) + 1/s", 3.5, 1.0 + (-0.5f64).exp(), 1e-9),
        ("exp(-3*s)/(s + 1)", 2.9, 0.0, 1e-9),
        ("1/(s + 1) + 300/(s^2 + 90000)", 2.0, (-2f64).exp() + 600f64.sin(), 1e-6),
        ("1/(s + 1) + 1/(s - 40)", 1.0, 40f64.exp(), 1e9),
        ("1/(sqrt(s)*(sqrt(s) - 5))", 2.0, 2.0 * 50f64.exp(), 1e14),
        ("tanh(s/2)/s", 7.5, -1.0, 1e-7),
        ("1/sqrt(s^2 + 1)", 30.0, -0.086_367_983_581_040_21, 1e-7),
        ("log(s)/s", 1.0, -0.577_215_664_901_532_9, 1e-9),
        ("s/(s^2 + 4)", 0.0, 1.0, 1e-9),
    ];
    for (spectrum, time, truth, error) in cases {
        assert_honest(
            inverse_laplace_value(&read(spectrum), Symbol::S, time).unwrap(),
            truth,
            error,
            spectrum,
        );
    }
    assert!(inverse_laplace_value(&read("exp(s)/s"), Symbol::S, 1.0).is_err());
}

#[test]
fn numerical_transforms_keep_within_their_error() {
    let (pi, t) = (std::f64::consts::PI, Symbol::T);
    let found = laplace_value(&read("1/(1 + exp(t))"), t, Complex64::ONE, false).unwrap();
    assert_honest(found, 1.0 - 2f64.ln(), 1e-11, "Laplace");
    assert!(laplace_value(&read("exp(2*t)"), t, Complex64::ONE, false).is_err());
    let found = fourier_value(&read("1/(1 + t^2)"), t, 3.0, Convention::Omega, false).unwrap();
    assert_honest(found, pi * (-3f64).exp(), 1e-9, "Fourier");
    let found = fourier_value(&read("1/(1 + j*t)"), t, 2.0, Convention::Omega, true).unwrap();
    assert_honest(found, (-2f64).exp(), 1e-9, "inverse Fourier");
}
#[test]
fn numerical_values_follow_the_options() {
    let options = Options::new().value("a", &read("2")).unwrap();
    let found = options.numerically(Operation::INVERSE_LAPLACE, &read("1/(s + a)")).unwrap();
    assert_eq!(found.variable(), Symbol::T);
    assert_honest(found.at(1.5.into()).unwrap(), (-3f64).exp(), 1e-10, "inverse");
    assert!(found.at(Complex64::I).is_err());
    assert!(options.numerically(Operation::LAPLACE, &read("exp(-b*t)")).is_err());
}

/// `answer` must agree, and differ once its result, or any of the findings `keys`, is spoiled.
#[track_caller]
fn assert_guards(answer: crate::Result<Answer>, keys: &[&str]) {
    fn spoil(value: &mut Value) {
        match value {
            Value::Formula(x) => *x = spoiled(x),
            Value::Number(x) => *x *= 1.001,
            Value::Count(x) => *x += 1,
            Value::Flag(x) => *x = !*x,
            Value::Text(x) if x == "stable" => *x = "unstable".into(),
            Value::Text(x) if x.ends_with("stable") => *x = "stable".into(),
            Value::Text(x) => *x = format!("1.001*({x})"),
            Value::Undecided => {}
            Value::List(rows) => spoil(&mut rows[0]),
            Value::Record(fields) => spoil(&mut fields[0].value),
        }
    }
    fn spoiled(x: &Expr) -> Expr {
        match x.as_call() {
            Some((func, [left, right])) if func.is_relation() => func.of2(&spoiled(left), right),
            Some((func, _)) if func.is_condition() => x.map(spoiled),
            _ if x.as_count().is_some() => x + 1,
            _ => x * Expr::ratio(1001, 1000),
        }
    }
    let answer = answer.unwrap();
    assert_eq!(answer.check(), Verdict::Agrees, "for {answer}");
    let wrong = Answer { exact: spoiled(&answer.exact), ..answer.clone() };
    assert!(wrong.check().is_mismatch(), "{wrong}: {}", wrong.check());
    for key in keys {
        let mut wrong = answer.clone();
        spoil(&mut wrong.details.iter_mut().find(|detail| detail.key == *key).unwrap().value);
        assert!(wrong.check().is_mismatch(), "the {key} of {answer}: {}", wrong.check());
    }
}

#[test]
fn responses() {
    for (h, input) in [("1/(s + 1)", "sin(t)"), ("z/(z - 2)", "1")] {
        assert_guards(crate::response(&read(h), &read(input)), &[]);
    }
}

#[test]
fn descriptions_of_systems() {
    let keys = ["poles", "zeros", "stability", "dc_gain"];
    for h in [
        "(s + 3)*exp(-2*s)/((s + 1)^2*(s^2 + s + 1))",
        "(s - 1)/(s^5 + s + 3)",
        "(z + 2)/(z^2 + 1)",
    ] {
        assert_guards(crate::system(&read(h)), &keys);
    }
    assert_guards(crate::system(&read("K/(s^3 + 3*s^2 + 2*s + K)")), &["stable_if"]);
}

#[test]
fn initial_and_final_values() {
    for x in ["(2*s + 3)/(s*(s + a))", "(1 - exp(-s))/s^2 + 1/(s + 1)", "z^2/((z - 1)*(z + 1/2))"] {
        assert_guards(crate::limits(&read(x)), &["initial_value"]);
    }
    // The theorem would give 0 for this sine, which has no final value.
    let mut answer = crate::limits(&read("1/(s^2 + s + 1)")).unwrap();
    assert_eq!(answer.check(), Verdict::Agrees);
    answer.problem.inputs = vec![read("1/(s^2 + 1)")];
    assert!(answer.check().is_mismatch());
}

#[test]
fn counts_of_roots_and_ranges_of_gain() {
    for p in ["s^3 + s^2 + 2*s + 8", "(s^2 + 4)^2*(s - 1)", "z^3 - z^2/2 + z - 1/2"] {
        assert_guards(crate::routh(&read(p)), &["left", "axis", "right"]);
    }
    for p in ["s^3 + 3*s^2 + 2*s + K", "z^2 - z + K"] {
        assert_guards(crate::routh(&read(p)), &[]);
    }
}

#[test]
fn frequency_responses() {
    let keys = ["phase", "group_delay", "phase_margin", "gain_crossover", "gain_margin"];
    for h in ["2*exp(-s/5)/(s*(s + 1)*(s + 2))", "(z/3 + 1/4)/((z - 1)*(z - 1/3))"] {
        assert_guards(crate::bode(&read(h)), &keys);
    }
    assert_guards(crate::bode(&read("K/(s*(s + a)*(s + b))")), &["phase", "gain_margin"]);
}

#[test]
fn sampled_systems() {
    use crate::Discretisation::*;
    for (h, period) in [("1/(s + a)", "T"), ("exp(-s)/(s^2 + s + 1)", "1/2")] {
        let answers = [Bilinear, ImpulseInvariant, StepInvariant]
            .map(|method| crate::discretise(&read(h), &read(period), method).unwrap());
        for (answer, other) in answers.iter().zip(answers.iter().cycle().skip(1)) {
            assert_guards(Ok(answer.clone()), &[]);
            assert!(Answer { exact: other.exact.clone(), ..answer.clone() }.check().is_mismatch());
        }
    }
}

#[test]
fn energy_is_that_of_the_modulus_though_no_j_is_written() {
    // The square of the modulus of sqrt(t - 1) is |t - 1|, whose integral from 0 to 1 is 1/2.
    let energy = |x: &str| {
        with_check("t", "f", true, |check| {
            check.energy(&read("sqrt(t - 1)*u(t)*u(1 - t)"), &read(x))
        })
    };
    assert_eq!(energy("1/2"), Verdict::Agrees);
    assert!(energy("-1/2").is_mismatch());
}

#[test]
fn a_check_keeps_to_one_budget() {
    let answer = crate::laplace(&read("abs(sin(t))")).unwrap();
    let verdict = crate::Limits::default().with(crate::Limit::Work, 2000).apply(|| answer.check());
    assert!(verdict.to_string().contains("`work` limit"), "{verdict}");
    assert_eq!(answer.check(), Verdict::Agrees);
}

#[test]
fn answers_are_checked_by_their_problem() {
    let mut answer = crate::ilaplace(&read("1/(m*s^2 + c*s + k)")).unwrap();
    assert_eq!(answer.check(), Verdict::Agrees);
    answer.exact = &answer.exact + 1;
    assert!(answer.check().is_mismatch());
}

#[test]
fn answers_that_a_plausible_step_gives_differ() {
    type Solver = fn(&Expr) -> crate::Result<Answer>;
    let two_sided: Solver = |x| Options::new().two_sided(true).laplace(x);
    let cases: [(Solver, &str, &str); _] = [
        (crate::iztransform, "z/(z^2 + (a-1)^2)", "abs(a - 1)^n*sin(pi*n/2)/(a - 1)"),
        (crate::iztransform, "z/(z^2 - 2*z*sin(w) + 1)", "sin(n*acos(sin(w)))/cos(w)"),
        (crate::laplace, "diff(u(t)*(u(t) - u(t-1)), t)", "2 - exp(-s)"),
        (crate::laplace, "u(1-t)/sqrt(t)", "sqrt(pi/s)*erf(sqrt(s))"),
        (crate::laplace, "comb(t)*u(2-t)", "1 + exp(-s) + exp(-2*s)"),
        (two_sided, "comb(t)*exp(-abs(t))", "1/(1 - exp(s - 1)) + 1/(1 - exp(-s - 1))"),
        (crate::ifourier, "rect(f/2)*(delta(f-1) + delta(f+1))/2", "exp(-j*2*pi*t)/2"),
        (crate::fourier, "delta(t)*sgn(t)", "1"),
        (crate::fourier, "log(abs(t))", "-euler_gamma*delta(f) - 1/(2*abs(f))"),
        (crate::fourier, "t*log(abs(t))", "j*(sgn(f)/f^2 - 2*euler_gamma*delta(f, 1))/(4*pi)"),
        (crate::ifourier, "-euler_gamma*delta(f) - 1/(2*abs(f))", "log(abs(t))"),
        (crate::laplace, "diff(abs(t - 1)*u(t - 1), t, 2)", "exp(-s)/2"),
        (crate::laplace, "floor(t)*delta(t - 1, 1)", "(s - 1)*exp(-s)"),
        (crate::simplify, "diff((u(t) - u(t - 1))^2, t)", "2*delta(t)"),
        (crate::ilaplace, "1/sqrt(s + 1)", "-j*exp(-t)/sqrt(pi*t)"),
    ];
    for (solve, input, wrong) in cases {
        let answer = solve(&read(input)).unwrap();
        assert_eq!(answer.check(), Verdict::Agrees, "{input}");
        assert!(Answer { exact: read(wrong), ..answer }.check().is_mismatch(), "{input}");
    }
}

#[test]
fn answers_to_problems_that_have_none_differ() {
    let stand_in = crate::ilaplace(&read("1/s")).unwrap();
    let cases = [
        ("1/(s + exp(s))", "sum((-1)^n*delta(t - n - 1, n), n, 0, inf)"),
        ("1/sqrt(1 - s)", "-j*exp(t)/sqrt(pi*t)"),
        ("s^a", "delta(t, 1)"),
    ];
    for (input, wrong) in cases {
        let mut answer = Answer { exact: read(wrong), ..stand_in.clone() };
        answer.problem.inputs = vec![read(input)];
        assert!(answer.check().is_mismatch(), "{input}: {}", answer.check());
    }
}

#[test]
fn regions_that_are_too_small_differ() {
    let cases = [
        (crate::laplace(&read("1/(1 + exp(-t)) - 1")), "0.."),
        (crate::ztransform(&read("(2^-n + u(0 - n))/(n + 1)")), "1.."),
    ];
    for (answer, bounds) in cases {
        let answer = answer.unwrap();
        assert_eq!(answer.check(), Verdict::Agrees, "{answer}");
        assert!(answer.within(region(bounds)).check().is_mismatch(), "{bounds}");
    }
}

#[test]
fn margins_that_miss_a_crossing_differ() {
    let mut answer = crate::bode(&read("1/(s*(s + 10000)*(s + 20000))")).unwrap();
    assert_guards(Ok(answer.clone()), &["closed_loop_stable"]);
    answer.details.retain(|x| !["gain_margin", "phase_crossover"].contains(&x.key));
    assert!(answer.check().is_mismatch());
    let mut answer = crate::bode(&read("0.573/(s^2 + 0.6*s + 1)")).unwrap();
    assert_eq!(answer.check(), Verdict::Agrees);
    answer.details.retain(|x| !x.key.contains("gain_crossover") && x.key != "phase_margin");
    assert!(answer.check().is_mismatch());
}

#[test]
fn decimals_that_are_another_signal_or_system_differ() {
    let (options, method) = (Options::new().digits(6), crate::Discretisation::StepInvariant);
    let cases = [
        (
            options.ilaplace(&read("1/(s^2 + 12345.6*s + 1.7)")),
            "0.000162001*exp(-6172.8*t)*sinh(6172.8*t)",
        ),
        (
            options.discretise(&read("1/(s + 1)^3"), &read("1/100"), method),
            "(1.65422e-7*z^2 + 6.56744e-7*z + 1.62959e-7)/(z^3 - 2.97015*z^2 + 2.9406*z - 0.970446)",
        ),
    ];
    for (answer, wrong) in cases {
        let answer = answer.unwrap();
        assert_eq!(answer.check(), Verdict::Agrees, "{answer}");
        assert!(Answer { decimal: Some(read(wrong)), ..answer }.check().is_mismatch(), "{wrong}");
    }
}
