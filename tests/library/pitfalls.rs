//! Problems on which a plausible step gives a wrong answer, each with its right value.

use heaviside::{Discretisation, Error, Evaluator, Options, Request, Value, Verdict};

use crate::meaning::check;
use crate::{assert_close, parse, value};

#[test]
fn steps_are_proved() {
    check(
        r"
        laplace ;; diff(u(t)*(u(t) - u(t - 2)), t) ;; 1 - exp(-2*s)
        laplace ;; diff(abs(t - 3)*u(t - 3), t, 2) ;; exp(-3*s)
        laplace ;; diff(exp(u(t - a)), t) ;; (exp(1) - 1)*exp(-a*s)
        laplace ;; floor(t)*delta(t - 2, 1) ;; 2*s*exp(-2*s) # after the jump
        laplace ;; integral(x^2, x, 3, t) ;; 2/s^4 - 9/s
        laplace ;; delta(t - 5/2)*integral(floor(t), t, 0, t) ;; 2*exp(-5*s/2)
        ztransform ;; (mod(n, 3) - 3)*kronecker(n - 1) ;; -2/z
        laplace ;; log(exp(2*j*t)) ;; ! no closed form
        laplace two-sided=true ;; comb(t)*2^(-abs(t)) ;; 1/(1 - exp(s)/2) + 1/(1 - exp(-s)/2) - 1
        laplace two-sided=true ;; 1 - exp(-exp(t)) ;; -uppergamma(-s, 1) - lowergamma(-s, 1) # 0 < Re(s) < 1
        laplace ;; tanh(t) - 1 ;; (digamma(s/4 + 1/2) - digamma(s/4))/2 - 2/s # Re(s) > -2
        ztransform ;; (2^-n + u(0 - n))/(n + 1) ;; 1 - 2*z*log(1 - 1/(2*z)) # |z| > 1/2
        ilaplace ;; 1/(2*s + exp(s)) ;; ! no closed form
        ilaplace ;; 1/sqrt(3 - s) ;; ! branch cut
        ilaplace ;; s^a ;; ! no closed form
        fourier ;; log(abs(t)) ;; -1/(2*abs(f)) - (euler_gamma + log(2*pi))*delta(f)
        fourier convention=omega ;; t*log(abs(t)) ;; j*pi*(sgn(w)/w^2 + 2*(1 - euler_gamma)*delta(w, 1))
        fourier convention=omega ;; conv(u(t), u(t - 1)) ;; j*pi*delta(w, 1) - pi*delta(w) - exp(-j*w)/w^2
        fourier ;; delta(t)*sgn(t) ;; 0
        fourier ;; exp(-abs(t))*delta(t, 1) ;; 2*j*pi*f
        ifourier ;; 2*pi*delta(w) + (sgn(w)/w + 1/w^2)*exp(-abs(w)) ;; 1 - (1 + t*atan(t))/pi
        fourier ;; delta(t - 1)*u(t - 1) ;; exp(-2*j*pi*f)
        fourier ;; comb(t)*2^t*u(-t) ;; 1/(1 - exp(2*j*pi*f)/2) - 1/2
        ifourier ;; rect(f/4)*(delta(f - 2) + delta(f + 2)) ;; cos(4*pi*t)
        convolve two-sided=true ;; u(t + 2)/sqrt(t + 2) && u(t - 1)/sqrt(t - 1) ;; pi*u(t + 1)
        convolve two-sided=true ;; 1/(4 + t^2) && log(abs(t)) ;; pi*log(t^2 + 4)/4
        convolve two-sided=true ;; erf(t) && rect(t/2)*comb(t) ;; erf(t) + erf(t + 1) # after the jump
        hilbert ;; mod(t, 1) ;; -(log(2) + log(abs(sin(pi*t))))/pi
        hilbert ;; comb(t) + 1/(1 + t^2) ;; cot(pi*t) + t/(1 + t^2)
        ifourier ;; sgn(f)*comb(f) ;; 2/(1 - exp(2*j*pi*t)) - 1
        convolve two-sided=true ;; rect(t) && floor(t) ;; t - 1/2
        convolve two-sided=true ;; exp(-abs(t))*delta(t, 1) && delta(t - 1) ;; delta(t - 1, 1) + delta(t - 1)
        fourier ;; sinc(t)*sum(2^-n*delta(t - n), n, 0, inf) ;; 1
        laplace ;; sin(2*t)*sgn(sin(t))*delta(t, 1) ;; -2 # after the jump
        laplace two-sided=true ;; conv(u(t + 1), delta(t, 1)) ;; exp(s) # all s
        convolve two-sided=true ;; u(t - 1)/(t^2 + 1) && 1 + cos(t) ;; ! singular at 0
        energy ;; cos(t + 1)*cos(t + 2) ;; 1/8 + cos(1)^2/4
        ifourier convention=omega ;; mod(w, 3)*u(w)*delta(w) ;; 0
        ztransform ;; 1/n! + u(1 - n)/(n + 1) ;; 1 + 1/(2*z) + exp(1/z) # |z| > 0
        laplace assume=a<1 ;; integral(u(a - x), x, 1, t) ;; (1 - exp(-a*s))/s^2 - a/s # all s
        laplace ;; diff(floor(t)^2, t) ;; ! could not be found
        laplace ;; conv(tanh(t), delta(t, 1)) ;; s*(digamma((s + 2)/4) - digamma(s/4))/2 - 1 # Re(s) > -2
        energy ;; 1/(t - 1)^2 + 1/(t^2 + 1) ;; ! energy of
        limits ;; (s + a - 2)/(s^2*(s + 4)) ;; 1/4 # a == 2
        ode ;; y'' + w^2*y = 0 && y(0) = 0 && y(L) = 0 ;; 0 # sin(w*L) != 0
    ",
    );
}

#[test]
fn no_sign_is_presumed() {
    // The second sample of z/(z^2 + p*z + q) is 1, whatever p and q are.
    for (transform, a) in [("z/(z^2 + (a - 1)^2)", "2/5"), ("z/(z^2 - 2*z*sin(a) + 1)", "2")] {
        let sequence = heaviside::iztransform(&parse(transform)).unwrap();
        let sequence = sequence.exact().substitute("a", &parse(a)).unwrap();
        assert_close(value(&sequence, "n", 1.0), 1.0, 1e-12, &transform);
    }
    let pulse = heaviside::laplace(&parse("diff(u(t - a)*u(t - 1), t)")).unwrap();
    let tied = pulse.exact().substitute("a", &parse("1")).unwrap();
    assert_close(value(&tied, "s", 1.0), (-1f64).exp(), 1e-12, &pulse);
}

#[test]
fn the_transform_of_a_pulse_holds_on_the_left_too() {
    // The integrals of exp(t)/sqrt(t) and exp(t)/(1 + t^2) from 0 to 1, by mpmath.
    for (pulse, area) in [("u(1 - t)/sqrt(t)", 2.925_303_492), ("u(1 - t)/(1 + t^2)", 1.270_724_14)]
    {
        let transform = heaviside::laplace(&parse(pulse)).unwrap();
        let (re, im) = Evaluator::new(transform.exact(), "s").unwrap().complex_value((-1.0, 0.0));
        assert!((re - area).hypot(im) < 1e-8, "{transform}: {re}, {im}");
    }
}

#[test]
fn no_cut_runs_through_a_region() {
    let two_sided = Options::new().two_sided(true);
    let answers = [
        two_sided.laplace(&parse("sinc(2*t)*u(2 - t)")),
        two_sided.laplace(&parse("Si(t)*u(1 - t)")),
        heaviside::laplace(&parse("sinc(t)*u(1 - t)/sqrt(t)")),
    ];
    answers.into_iter().for_each(|answer| assert_eq!(answer.unwrap().check(), Verdict::Agrees));
}

#[test]
fn a_clipped_wave_converges_as_its_envelope_does() {
    for rate in [-2, 1] {
        let answer = heaviside::laplace(&parse(&format!("max(0, exp({rate}*t)*sin(t))"))).unwrap();
        assert_eq!(answer.region().unwrap().lower(), Some(&rate.into()), "{answer}");
    }
}

#[test]
fn waves_that_jump_together_are_multiplied_first() {
    let spectrum = heaviside::fourier(&parse("floor(t)*mod(t, 1/2)")).unwrap();
    // It is t*mod(t, 1/2) less mod(t, 1)*mod(t, 1/2), whose mean is 1/24 + 5/48.
    assert!(spectrum.to_string().contains("piecewise(7/48, n == 0"), "{spectrum}");
    assert_eq!(spectrum.check(), Verdict::Agrees);
}

#[test]
fn the_poles_in_a_sum_of_lines_count_once() {
    let signals = ["exp(-2*abs(t))", "mod(t, 2)*u(t + 3/2)"].map(parse);
    let output = Options::new().two_sided(true).convolve(&signals[0], &signals[1]).unwrap();
    // The integral of exp(-2*(x + 2))*mod(x, 2) from -3/2 on, period by period.
    let ramp = |from: f64| (from / 2.0 + 0.25) * (-2.0 * from).exp() - 1.25 * (-4f64).exp();
    let wanted = ramp(0.5) + ramp(0.0) * (-4f64).exp() / (1.0 - (-4f64).exp());
    assert_close(value(output.formula(), "t", -2.0), wanted, 1e-6, &output);
}

#[test]
fn a_sum_of_finite_parts_gains_impulses_when_it_is_differentiated() {
    let signal = parse("t*log(abs(t))*mod(t, 1)");
    let back = heaviside::ifourier(heaviside::fourier(&signal).unwrap().exact()).unwrap();
    let found = Evaluator::new(back.exact(), "t").unwrap().complex_value((1.3, 0.0)).0;
    assert_close(found, 1.3 * 1.3f64.ln() * 0.3, 1e-6, &back);
}

#[test]
fn decimals_are_the_same_signal_or_system() {
    let options = Options::new().digits(6);
    for method in [Discretisation::Bilinear, Discretisation::StepInvariant] {
        for system in ["butter(4)", "1/(s + 1)^3", "3/(s^3 + 2*s^2 + 4*s + 3)"] {
            let filter = options.discretise(&parse(system), &parse("1/100"), method).unwrap();
            assert_close(value(filter.formula(), "z", 1.0), 1.0, 1e-5, &filter);
            let described = heaviside::system(filter.formula()).unwrap();
            assert_eq!(described.detail("stability"), Some(&Value::from("stable")), "{filter}");
        }
        let slow = options.discretise(&parse("1/(1000s + 1)^2"), &parse("1/10"), method).unwrap();
        assert_close(value(slow.formula(), "z", 1.0), 1.0, 1e-5, &slow);
        let held = options.discretise(&parse("1/(s*(s + 3))"), &parse("1/10"), method).unwrap();
        assert!(held.to_string().contains("(z - 1)"), "{held}");
    }
    // A parameter may lie near the border of its case, or near a root.
    let held = options.discretise(
        &parse("1/s - 1/(s^2 + s/100 + a)"),
        &parse("1/10"),
        Discretisation::StepInvariant,
    );
    let driven = heaviside::response(&parse("1/(s^3 + 3*s + 3)"), &parse("exp(-a*t)"));
    [held, driven]
        .into_iter()
        .for_each(|answer| assert_eq!(answer.unwrap().check(), heaviside::Verdict::Agrees));
    // The slow pole is at -1.7/12345.6 to eight digits.
    let stiff = options.ilaplace(&parse("1/(s^2 + 12345.6*s + 1.7)")).unwrap();
    let late = (-1.7e4 / 12345.6f64).exp() / 12345.6;
    assert_close(value(stiff.formula(), "t", 1e4), late, 2e-5, &stiff);
    // Doubles hold neither exp(800) nor 2^2000.
    for far in [&["y'' = y", "y(0) = 1", "y(800) = 1"][..], &["y[n] = y[n-1]/2", "y[2000] = 1"]] {
        let answer = options.ode(&heaviside::parse_equations(far).unwrap()).unwrap();
        assert!(
            !answer.to_string().contains("e-3") && !answer.to_string().contains("e6"),
            "{answer}"
        );
        let (variable, end) = if far.len() == 3 { ("t", 800.0) } else { ("n", 2000.0) };
        assert_close(value(answer.formula(), variable, end), 1.0, 1e-5, &answer);
    }
    let equations = ["x' = y", "y' = -2.0 x", "x(0) = 1", "y(0) = 0"];
    let values = Request::new("ode", &[("at", "1000")]).unwrap().respond(&equations).unwrap();
    let expected = format!("1000,{:.9}", (1000.0 * 2f64.sqrt()).cos());
    assert!(values.csv().unwrap().contains(&expected), "{expected}");
}

#[test]
fn margins_are_roots() {
    let finding = |system, key| heaviside::bode(&parse(system)).unwrap().detail(key).cloned();
    // By Routh, s^3 + 3e4*s^2 + 2e8*s + K is stable for K < 6e12.
    let Some(Value::Number(margin)) = finding("1/(s (s + 10000) (s + 20000))", "gain_margin")
    else {
        panic!()
    };
    assert_close(margin, 6e12, 1e-10, &"the gain margin");
    let Some(Value::List(crossovers)) = finding("0.573/(s^2 + 0.6s + 1)", "gain_crossovers") else {
        panic!()
    };
    assert_eq!(crossovers.len(), 2);
    // (1 - s)/(2*(s + 2)) ends at -1/2. The resonance passes a gain of 1 near w = 162, by mpmath.
    let far = [("(1 - s)/(2s + 4)", 2.0), ("100 s exp(-5s)/(s^2 + s + 10000)", 1.008_593_890_2)];
    for (system, wanted) in far {
        let Some(Value::Number(margin)) = finding(system, "gain_margin") else {
            panic!("{system}")
        };
        assert_close(margin, wanted, 1e-9, &system);
    }
    // With a delay T, 2/(s - 1) is stable for T < pi/(3*sqrt(3)), which is 0.6046.
    let loops = [
        ("7/(s + 1)^3", true),
        ("9/(s + 1)^3", false),
        ("2 exp(-0.6s)/(s - 1)", true),
        ("2 exp(-0.61s)/(s - 1)", false),
        ("0.9/(z (z - 1))", true),
        ("1.1/(z (z - 1))", false),
    ];
    for (system, is_stable) in loops {
        assert_eq!(finding(system, "closed_loop_stable"), Some(is_stable.into()), "{system}");
    }
}

#[test]
fn step_metrics_hold_for_light_damping_and_conjugate_factors() {
    let cases = [("4/(s^2 + 0.1s + 25)", 0.01), ("5/((s + 1 + 2j) (s + 1 - 2j))", 0.2f64.sqrt())];
    for (system, damping) in cases {
        let response = heaviside::step_response(&parse(system)).unwrap();
        let Some(Value::Number(overshoot)) = response.detail("overshoot") else {
            panic!("{system}")
        };
        let decrement = std::f64::consts::PI * damping / (1.0 - damping * damping).sqrt();
        assert_close(*overshoot, 100.0 * (-decrement).exp(), 1e-9, &system);
    }
}

#[test]
fn numbers_are_right_or_absent() {
    let csv =
        |command, point, input| Request::new(command, &[("at", point)])?.respond(&[input])?.csv();
    assert!(csv("bode", "pi", "1 - z^-10").unwrap().ends_with(",-inf,-90,0.5,5\n"));
    for signal in ["1/(t*(1 + log(t)^2))", "1/(t*(1 + abs(log(t))))"] {
        assert!(csv("laplace", "1", signal).is_err(), "{signal}");
    }
    let late =
        Request::new("simplify", &[("at", "-200:200:1")]).unwrap().respond(&["gamma(1 - t)^j"]);
    assert!(late.unwrap().text().unwrap().contains("# `nan` stands"));
    // By mpmath.
    let formulas = [
        ("besselj(-5.000001, t)", 0.1, -76.848_365_957_845),
        ("besselj(-10 - 10^-17, t)", 0.1, 37.169_235_532_992),
        ("sum(exp(-n^2) + exp(-(t - n)^2), n, -inf, inf)", 100.0, 3.545_274_409_653),
        // The antiderivative at t, as the lower end adds nothing in doubles.
        (
            "integral(x^2*(1 + 2000*exp(2000*(x - t))), x, 0, t)",
            14.813,
            14.813f64.powi(3) / 3.0 + 14.813 * 14.812 + 5e-7,
        ),
        ("besselj(150, t)", 10001.0, -6.319_459_808_762e-4),
    ];
    for (formula, point, wanted) in formulas {
        assert_close(value(&parse(formula), "t", point), wanted, 1e-11, &formula);
    }
}

#[test]
fn a_formula_holds_wherever_it_is_stated() {
    let sequence = parse("1/(1 + abs(n)) + (-1)^n + kronecker(n - 1)");
    let back = heaviside::idtft(heaviside::dtft(&sequence).unwrap().exact()).unwrap();
    assert_close(value(back.exact(), "n", 1.0), 0.5, 1e-12, &back);
    let problems = [
        ("laplace", "(exp(-t/2) - u(1 - t))/t"),
        ("energy", "conv(exp(-2*abs(t)), exp(-3*abs(t)))"),
        ("convolve two-sided=true", "delta(t, 1) - exp(j*t); 1/(3 + abs(t))"),
        ("discretise method=step period=1/10 digits=6", "1/(s^2 + s/300 + a)"),
        ("response input=exp(3*t/2)", "1/(s^2 + s/100 + a)"),
        ("bode", "((s + 2)/(s + 2000) - 1/(s^2 + 1))*(2000 + 1/(s^2 + 1))"),
    ];
    for (head, input) in problems {
        let response = crate::meaning::request(head).unwrap().respond(&[input]).unwrap();
        assert!(
            !matches!(response.answer().unwrap().check(), Verdict::Differs { .. }),
            "{head} {input}"
        );
    }
}

#[test]
fn the_check_does_not_fault_a_right_answer() {
    let recurrence = heaviside::parse_equations(&["y[n] = y[n-1]/2 + x[n]", "y[0] = 0"]).unwrap();
    let answers: [Result<_, Error>; 2] =
        [heaviside::series(&parse("asin(sin(t))")), heaviside::ode(&recurrence)];
    answers.into_iter().for_each(|answer| assert_eq!(answer.unwrap().check(), Verdict::Agrees));
}

#[test]
fn an_integral_keeps_its_powers_and_counts_each_impulse_once() {
    let value = |text: &str| value(heaviside::simplify(&parse(text)).unwrap().formula(), "t", 0.0);
    // 1 + 2/(e - 1), and a quadrature by mpmath.
    assert!((value("integral(exp(-abs(t))*comb(t), t, -inf, inf)") - 2.163953).abs() < 1e-6);
    assert!((value("integral(t*tanh(t), t, 0, 5/2)") - 2.733918).abs() < 1e-6);
}
