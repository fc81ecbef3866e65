//! The tasks of a first course: integrals, systems however they are given, series, and forms.

use heaviside::{Response, Value, Verdict};

use crate::meaning::request;
use crate::{assert_close, parse};

fn respond(head: &str, inputs: &str) -> Result<Response, heaviside::Failure> {
    request(head)?.respond(&Vec::from_iter(inputs.split(" && ")))
}

/// Each line is `command option=value ;; input && input ;; expected`. That is the result as it is
/// printed, or `key = finding`, or `! words of the refusal`. The check must not fault a result.
fn prints(table: &str) {
    for line in table.lines().map(str::trim).filter(|line| !line.is_empty()) {
        let [head, inputs, expected] = line.split(" ;; ").collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        let response = match (respond(head, inputs), expected.strip_prefix("! ")) {
            (Ok(response), None) => response,
            (Err(failure), Some(cause)) if failure.to_string().contains(cause) => continue,
            (outcome, _) => panic!("{line}: {:?}", outcome.and_then(|x| x.text())),
        };
        let json: serde_json::Value = serde_json::from_str(&response.json().unwrap()).unwrap();
        let (key, wanted) = expected.split_once(" = ").unwrap_or(("result", expected));
        let found = json.get(key).unwrap_or_else(|| panic!("{line}: {json}"));
        match (found.as_f64(), found.as_str()) {
            (Some(number), _) => assert_close(number, wanted.parse().unwrap(), 1e-5, &line),
            (_, text) => assert_eq!(text.map_or(found.to_string(), String::from), wanted, "{line}"),
        }
        assert!(!matches!(response.answer().unwrap().check(), Verdict::Differs { .. }), "{line}");
    }
}

#[test]
fn integrals_sums_and_limits_are_worked_out() {
    prints(
        r"
        simplify ;; integral(t^3, t, 1, 2) ;; 15/4
        simplify ;; integral(t^2 delta(2t - 6), t, 0, 4) ;; 9/2
        simplify ;; integral(t^2 delta(t - 6), t, 0, 4) ;; 0
        simplify ;; integral(t tri(t - 1), t, -inf, inf) ;; 1
        simplify ;; integral(t exp(-3t) sin(t), t, 0, inf) ;; 3/50
        simplify ;; integral(sinc(t)^4, t, -inf, inf) ;; 2/3
        simplify ;; integral(1/(t^2 + 4), t, -inf, inf) ;; pi/2
        simplify ;; integral(1/t^2, t, -1, 1) ;; ! diverges
        simplify ;; integral(sin(t^3), t, 0, 1) ;; integral(sin(t^3), t, 0, 1)
        simplify ;; sum(n/2^n, n, 0, inf) ;; 2
        simplify ;; sum(1/n^4, n, 1, inf) ;; pi^4/90
        simplify ;; sum(1/(2n - 1)^2, n, 1, inf) ;; pi^2/8
        simplify ;; sum(n^2, n, 1, 100) ;; 338350
        simplify ;; limit((1 - cos(t))/t^2, t, 0) ;; 1/2
        simplify ;; limit(abs(t)/t, t, 0) ;; ! from the left
        simplify ;; [1 2; 3 4]*[0 1; 1 0] ;; [[2, 1], [4, 3]]
        simplify ;; inv([2 1; 1 1]) ;; [[1, -1], [-1, 2]]
        simplify ;; inv([1 2; 2 4]) ;; ! no inverse
        simplify ;; det([1 2 3; 4 5 6; 7 8 10]) ;; -3
        simplify ;; 2 || 3 || 6 ;; 1
        simplify ;; 4∠90° + 3 ;; 3 + 4*j
        simplify ;; piecewise(1, t < 0, 1, t < 1, 2) ;; piecewise(1, t < 1, 2)
        ",
    );
    let open = heaviside::simplify(&parse("integral(sin(t^3), t, 0, 1)")).unwrap();
    assert!(open.notes()[0].starts_with("no closed form"));
}

#[test]
fn a_system_is_taken_however_it_is_given() {
    prints(
        r"
        system ;; 3/(2 + j w) ;; 3/(s + 2)
        system ;; 2/(2 - exp(-j w)) ;; dc_gain = 2
        system ;; t exp(-t) u(t) ;; 1/(s + 1)^2
        system ;; y(t) = integral(x(v), v, t - 2, t)/2 ;; (1 - exp(-2*s))/(2*s)
        system ;; y(t) = integral(x(v), v, t - 2, t)/2 ;; stability = stable
        system ;; y' = x(t) + x(t - 1) ;; stability = not stable
        system ;; y = x(t + 1) - x(t) ;; causal = false
        system ;; y = x(t) + y(t - 1)/2 ;; dc_gain = 2
        system for=v ;; e = x(t) - y; v' = 2e(t); y' + y = v ;; 2*(s + 1)/(s^2 + s + 2)
        system ;; s + 2 + 1/s ;; positive_real = true
        system ;; (s^2 + s + 1)/(s^2 + s + 4) ;; positive_real = true
        system ;; (s^2 + s + 1)/(s^2 + s + 5) ;; positive_real = false
        system ;; 1/(s + 1)^2 ;; passive = true
        system ;; 1/(s - 1) ;; passive = false
        system ;; s^2 ;; lumped = false
        response input=cos(t)+cos(5*t) ;; rect(w/4) ;; cos(t)
        response ;; rect(f/2) ;; 1/2 + Si(2*pi*t)/pi
        response input=cos(pi*n/4)+cos(3*n) ;; rect(w/pi) ;; cos(pi*n/4)
        response input=cos(t) ;; exp(-abs(t)) ;; cos(t)
        ode ;; E = R - H Y && Y = G E ;; transfer = G/(G*H + 1)
        ode ;; E = R - Y && Y = G E && G = 4/(s + 1) ;; transfer = 4/(s + 5)
        ode for=I2 ;; (s + 1) I1 - I2 = 1 && -I1 + 2 I2 = 0 ;; 1/(2*s + 1)
        ode ;; y' + y = delta(t + 1) && y(-2) = 0 ;; exp(-t - 1)
        ode ;; y' = u(t + 1) && y(-3) = 2 ;; t + 3
        ode ;; y[n] = 2y[n-1] && y[-4] = 1 ;; 16*2^n
        ode for=y ;; v' + v = 1 && y = 2v && v(0) = 0 ;; 2 - 2*exp(-t)
        state ;; y''' + 2y' + y = 3x ;; [[0, 1, 0, 0], [0, 0, 1, 0], [-1, -2, 0, 3], [1, 0, 0, 0]]
        state ;; p' = q && q' = -p + u(t) && y = p + 2u(t) ;; [[0, 1, 0], [-1, 0, 1], [1, 0, 2]]
        state ;; y' + y = 0 && y(0) = 3 ;; 3*exp(-t)
        state form=diagonal ;; [1 2; 2 1] ;; [[3, 0], [0, -1]]
        state form=diagonal ;; [1 1; 0 1] ;; ! too few eigenvectors
        state form=jordan ;; [3 1 0; -1 1 0; 0 0 2] ;; [[2, 1, 0], [0, 2, 0], [0, 0, 2]]
        ",
    );
}

#[test]
fn a_frequency_response_has_its_figures() {
    // For 1/(s^2 + s/2 + 1) the power is half its peak where (w^2 - 7/8)^2 = 15/64.
    let [lower, upper] = [-1.0, 1.0].map(|side: f64| (0.875 + side * 15f64.sqrt() / 8.0).sqrt());
    prints(&format!("bode ;; 1/(s^2 + s/2 + 1) ;; peak_bandwidth = {}", upper - lower));
    prints(
        r#"
        bode ;; 50(s + 2)/(s (s + 10)) ;; standard_form = 10*(s/2 + 1)/(s*(s/10 + 1))
        bode ;; 50(s + 2)/(s (s + 10)) ;; slopes = [{"slope":-20.0,"w":"0"},{"slope":0.0,"w":"2"},{"slope":-20.0,"w":"10"}]
        bode ;; 1/(s^2 + 2s + 100) ;; quality = 5
        bode ;; (s^2 + 100)/(s^2 + 3s + 100) ;; notch_width = 3
        bode ;; R/(R + s L + 1/(s C)) ;; bandwidth = R/L
        bode ;; 1/(1 + j f/50) ;; bandwidth = 50
        bode ;; 1/(1 + j f/50) ;; 50/sqrt(f^2 + 2500)
        bode ;; butter(n, 2) ;; 1/sqrt((w/2)^(2*n) + 1)
        bode to=f rate=8 ;; 1/(s + 1) ;; ! sampled system
        "#,
    );
}

#[test]
fn a_system_is_classified() {
    // Linear, time-invariant, causal and memoryless: yes or no.
    let systems = [
        ("y = 3x", "yyyy"),
        ("y = 2x + 3", "nyyy"),
        ("y = x cos(w t)", "ynyy"),
        ("y = re(x)", "nyyy"),
        ("y = x'", "yyyn"),
        ("y(t) = x(t/2)", "ynnn"),
        ("y(t) = x(t + T)", "yynn"),
        ("y(t) = x(t - 1) u(t - 10)", "ynyn"),
        ("y(t) = x(t) x(t - 1)/x(t - 2)", "nyyn"),
        ("y(t) = integral(x(v), v, -inf, t)", "yyyn"),
        ("y(t) = integral(x(v), v, 0, t)", "ynnn"),
        ("y(t) = conv(x(t), exp(-abs(t)))", "yynn"),
        ("y'' + t y = x", "ynyn"),
        ("y' + y^2 = x", "nyyn"),
        ("y' + y = x(t + 1)", "yynn"),
        ("y[n] = x[-n]", "ynnn"),
        ("y[n] = n y[n-1] + x[n]", "ynyn"),
        ("y[n] = y[n-1]^2 + x[n+1]", "nynn"),
        ("y[n] = sum(x[k], k, n - 2, n)", "yyyn"),
    ];
    for (equation, flags) in systems {
        let response = respond("classify", equation).unwrap();
        let answer = response.answer().unwrap();
        let found = Vec::from_iter(answer.details().iter().map(|x| x.value().clone()));
        assert_eq!(
            found,
            Vec::from_iter(flags.chars().map(|x| Value::Flag(x == 'y'))),
            "{equation}"
        );
        let examples = answer.notes().iter().filter(|note| note.starts_with("not "));
        assert_eq!(examples.count(), flags.matches('n').count(), "{equation}");
    }
    // It is memoryless, which its form does not show.
    prints("classify ;; y' = x' ;; memoryless = null");
}

#[test]
fn series_and_steady_states() {
    // The harmonics of the output have the amplitudes 1/(n sqrt(1 + n^2 pi^2)), for odd n.
    let power = |n: f64| 1.0 / (n * n * (1.0 + (n * std::f64::consts::PI).powi(2)));
    let rest: f64 = (1..2000).map(|k| power(f64::from(2 * k + 1))).sum();
    let distortion = 100.0 * (rest / power(1.0)).sqrt();
    prints(&format!("response input=sgn(sin(pi*t)) ;; 1/(s + 1) ;; distortion = {distortion}"));
    prints(
        r"
        series form=sinusoids ;; t, -pi < t < pi ;; -2*sum((-1)^n*sin(n*t)/n, n, 1, inf)
        series half-range=sine form=sinusoids ;; 1, 0 < t < pi ;; 4*sum(sin((2*n - 1)*t)/(2*n - 1), n, 1, inf)/pi
        series half-range=cosine ;; t, 0 < t < 1 ;; symmetry = even, half-wave about its mean
        series ;; sin(6t)/4 ;; piecewise(-j/8, n == 1, j/8, n == -1, 0)
        ode ;; y' + y = abs(sin(t)) && y(0) = 0 ;; steady_state = periodic(exp(-t)/(1 - exp(-pi)) - cos(t)/2 + sin(t)/2, pi)
        energy ;; sgn(sin(t)) u(t) ;; 1/2
        energy ;; 1/(2 + j w) ;; 1/4
        ilaplace ;; 1/(s - 2), Re(s) < 2 ;; -exp(2*t)*u(-t)
        system ;; 1/(s - 2), Re(s) < 2 ;; ! does not start at 0
        ",
    );
}

#[test]
fn an_answer_comes_in_the_form_that_is_asked_for() {
    prints(
        r"
        convolve ;; u(t) - u(t - 1) && u(t) - u(t - 3) ;; piecewise(t, t < 1, 1, t < 3, 4 - t, t < 4, 0)
        convolve form=steps ;; u(t) - u(t - 1) && u(t) - u(t - 3) ;; t - ramp(t - 1) - ramp(t - 3) + ramp(t - 4)
        ilaplace form=intervals ;; (1 - exp(-2s))/s^2 ;; piecewise(t, t < 2, 2)
        ilaplace form=polar ;; (s - sqrt(3))/(s^2 + 1) ;; 2*cos(t + pi/3)
        ilaplace form=exponentials ;; 2s/(s^2 + 9) ;; exp(j*3*t) + exp(-j*3*t)
        simplify form=sinusoids ;; 2cos(t + pi/3) ;; cos(t) - sqrt(3)*sin(t)
        laplace form=fraction ;; 1 - exp(-t) ;; 1/(s*(s + 1))
        laplace form=partial ;; sin(t)^2 ;; 1/(2*s) - s/(2*(s^2 + 4))
        laplace form=polar ;; exp(-t) ;; ! real variable
        fourier convention=omega spectrum=true ;; (exp(-t) + exp(-3t)) u(t) ;; phase = atan(w/2) - atan(w) - atan(w/3)
        ilaplace ;; (m + 1)!/s^(m + 2) ;; t^(m + 1)
        ",
    );
    let polar = respond("response input=cos(2*t) form=polar digits=3 latex=true", "2/(s + 2)");
    assert!(polar.unwrap().text().unwrap().starts_with(r"0.707\cos(2t - 45^{\circ})"));
}

#[test]
fn steps_can_go_by_residues() {
    let inputs = [("ilaplace", "s^3/((s + 1)^2 (s + 3))", 2), ("iztransform", "z/(z^2 + 1/4)", 2)];
    for (command, transform, poles) in inputs {
        let response = respond(&format!("{command} steps=true residues=true"), transform).unwrap();
        let answer = response.answer().unwrap();
        let steps = answer.steps().iter().filter(|step| step.title().starts_with("The residue at"));
        assert_eq!(steps.clone().count(), poles);
        for sides in steps.map(|step| step.equations()[0].sides()) {
            let limit = parse(&sides[0].to_string().replace("derivative", "diff"));
            let gap = (limit - &sides[1]).substitute(answer.variable().unwrap(), &3.into());
            assert_eq!(heaviside::simplify(&gap.unwrap()).unwrap().to_string(), "0", "{sides:?}");
        }
    }
}
