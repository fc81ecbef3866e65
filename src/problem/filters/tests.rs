use num_complex::Complex64;

use crate::error::{Error, Result};
use crate::expr::{Expr, Symbol, approximate, to_digits};
use crate::problem::{Answer, Operation, Options};

type Roots = &'static [[f64; 2]];

/// A call with its gain, poles and zeros by SciPy, one of each conjugate pair.
#[rustfmt::skip]
const BY_SCIPY: &[(&str, f64, Roots, Roots)] = &[
    ("butter(4)", 1.0,
        &[[-0.382683432365, 0.923879532511], [-0.923879532511, 0.382683432365]], &[]),
    ("butter(5)", 1.0,
        &[[-0.309016994375, 0.951056516295], [-0.809016994375, 0.587785252292], [-1.0, 0.0]], &[]),
    ("butter(6, 3)", 729.0,
        &[[-0.776457135308, 2.89777747887], [-2.12132034356, 2.12132034356], [-2.89777747887, 0.776457135308]], &[]),
    ("butter(7)", 1.0,
        &[[-0.222520933956, 0.974927912182], [-0.623489801859, 0.781831482468], [-0.900968867902, 0.433883739118], [-1.0, 0.0]], &[]),
    ("cheby1(4, 1/2)", 0.357846895155,
        &[[-0.175353069578, 1.01625289272], [-0.423339758778, 0.420945730964]], &[]),
    ("cheby1(3, 1)", 0.49130668209,
        &[[-0.247085302471, 0.965998674995], [-0.494170604942, 0.0]], &[]),
    ("cheby2(5, 40)", 0.0500025001875,
        &[[-0.787770266857, 0.0], [-0.524799478613, 0.485389011299], [-0.155915595278, 0.61087031764]],
        &[[0.0, 1.7013016167], [0.0, 1.05146222424]]),
    ("cheby2(4, 30)", 0.0316227766017,
        &[[-0.68362851326, 0.364635375839], [-0.198786916605, 0.617984809718]],
        &[[0.0, 2.61312592975], [0.0, 1.08239220029]]),
    ("ellip(1, 1, 40)", 1.96522672836,
        &[[-1.96522672836, 0.0]], &[]),
    ("ellip(4, 1, 40)", 0.01,
        &[[-0.364290595873, 0.478602767641], [-0.105281264621, 0.993710811209]],
        &[[0.0, 3.525287433], [0.0, 1.60955040123]]),
    ("ellip(7, 1/10, 80)", 0.00103849956013,
        &[[-0.427741229944, 0.0], [-0.355560988352, 0.524579502195], [-0.206743482046, 0.876477862557], [-0.0645338588856, 1.03456557506]],
        &[[0.0, 3.49441708849], [0.0, 2.03276899894], [0.0, 1.69015074475]]),
    ("besself(4)", 105.0,
        &[[-2.10378939718, 2.65741804186], [-2.89621060282, 0.867234128935]], &[]),
    ("bandpass(cheby1(2, 1), 10, 2)", 3.93045345672,
        &[[-0.499859449646, 9.12996004185], [-0.597874878918, 10.9202171899]],
        &[[0.0, 0.0], [0.0, 0.0]]),
    ("highpass(ellip(3, 1, 40), 5)", 1.0,
        &[[-9.54706743994, 0.0], [-1.13026555927, 4.85692904204]],
        &[[0.0, 1.8126822433], [0.0, 0.0]]),
    ("bandstop(butter(2), 10, 2)", 1.0,
        &[[-0.657107406159, 9.29301821491], [-0.757106156214, 10.7072317773]],
        &[[0.0, 10.0], [0.0, 10.0]]),
];

fn written(text: &str, options: &Options) -> Result<Expr> {
    let problem = options.problem(Operation::SYSTEM, &[&text.parse()?], (Symbol::T, Symbol::S));
    let answer =
        options.solve(problem, |cx, inputs| Ok(Answer::new(inputs[0].clone(), cx.frequency)))?;
    Ok(answer.exact)
}

fn filter(text: &str) -> Expr {
    written(text, &Options::new()).unwrap()
}

fn loss(filter: &Expr, w: f64) -> f64 {
    -20.0 * approximate(filter, &[(Symbol::S, Complex64::new(0.0, w))]).unwrap().norm().log10()
}

#[test]
fn poles_zeros_and_gains_are_those_of_scipy() {
    for &(call, gain, poles, zeros) in BY_SCIPY {
        let filter = filter(call);
        // A point beside a root shows the place of that root to nearly all its digits.
        let beside = poles.iter().chain(zeros).map(|&[re, im]| Complex64::new(re + 0.01, im));
        for s in beside.chain([Complex64::new(0.3, 50.0)]) {
            let factor =
                |&[re, im]: &[f64; 2]| if im == 0.0 { s - re } else { (s - re).powi(2) + im * im };
            let product = |roots: Roots| roots.iter().map(factor).product::<Complex64>();
            let (found, wanted) = (
                approximate(&filter, &[(Symbol::S, s)]).unwrap(),
                gain * product(zeros) / product(poles),
            );
            assert!((found / wanted - 1.0).norm() < 1e-7, "{call} at {s}: {found} for {wanted}");
        }
    }
}

#[test]
fn ripple_and_loss_are_met_and_reached() {
    let greatest =
        |filter: &Expr| (0..=200).map(|k| loss(filter, f64::from(k) / 200.0)).fold(0.0, f64::max);
    for order in 1..=9 {
        let half_power = loss(&filter(&format!("butter({order})")), 1.0);
        assert!((half_power - 10.0 * 2f64.log10()).abs() < 1e-10, "butter({order})");
        let inverse = filter(&format!("cheby2({order}, 50)"));
        assert!((loss(&inverse, 1.0) - 50.0).abs() < 1e-9);
        assert!((1..60).all(|k| loss(&inverse, 1.0 + f64::from(k) / 19.3) > 50.0 - 1e-9));
        for call in [format!("cheby1({order}, 2)"), format!("ellip({order}, 2, 50)")] {
            let filter = filter(&call);
            assert!(
                (loss(&filter, 1.0) - 2.0).abs() < 1e-9 && greatest(&filter) < 2.0 + 1e-9,
                "{call}"
            );
        }
    }
    // An even order ends on a peak of its stop band.
    assert!((loss(&filter("ellip(6, 2, 50)"), 1e9) - 50.0).abs() < 1e-9);
}

#[test]
fn coefficients_have_the_digits_that_are_asked_for() {
    let filter = written("ellip(4, 1, 40)", &Options::new().digits(60)).unwrap();
    let edge = filter.subs(Symbol::S, &Expr::j()).abs().powi(20);
    assert_eq!(Expr::from(to_digits(&edge, 70).unwrap().0), Expr::ratio(1, 10));
}

#[test]
fn exact_forms_are_those_of_a_textbook() {
    let forms = [
        ("feedback(K/(s*(s + 1)), 1/(s + 2))", "K*(s + 2)/(s^3 + 3*s^2 + 2*s + K)"),
        ("feedback(feedback(2/s), 1, 1)", "2/s"),
        ("feedback(exp(-s)/s)", "exp(-s)/(s + exp(-s))"),
        ("butter(2, a)", "a^2/(s^2 + sqrt(2)*a*s + a^2)"),
        ("besself(3)", "15/(s^3 + 6*s^2 + 15*s + 15)"),
        ("highpass(butter(3), 2)", "s^3/((s + 2)*(s^2 + 2*s + 4))"),
        ("bandpass(1/(s + 1), a, B)", "B*s/(s^2 + B*s + a^2)"),
    ];
    for (call, form) in forms {
        assert_eq!(filter(call).to_string(), form.parse::<Expr>().unwrap().to_string());
    }
}

#[test]
fn bad_arguments_are_named() {
    let causes = [
        ("butter(5/2)", "order"),
        ("butter(3, -1)", "cutoff"),
        ("bandpass(1/s, 1, s)", "bandwidth"),
        ("cheby1(3, 0)", "ripple"),
        ("cheby2(3, a)", "loss"),
        ("ellip(3, 40, 1)", "greater than its ripple"),
        ("ellip(30, 1, 20)", "transition band"),
        ("feedback(1/s, 1, 2)", "sign"),
        ("feedback(1, 1, 1)", "gain is exactly 1"),
    ];
    for (call, cause) in causes {
        let error = written(call, &Options::new()).unwrap_err();
        assert!(
            matches!(error, Error::Input { .. }) && error.to_string().contains(cause),
            "{call}: {error}"
        );
    }
}

#[test]
fn noise_goes_and_small_terms_that_count_stay() {
    let cleaned = |text: &str| super::without_noise(&text.parse().unwrap(), 6);
    assert_eq!(cleaned("2*sin(t) + cos(t)/10^30"), "2*sin(t)".parse().unwrap());
    assert_eq!(cleaned("w^4 + w^2/10^30 + 1"), "w^4 + 1".parse().unwrap());
    for kept in ["s^2 + 10^30*s + 10^60", "sin(t) + cos(2*t)*exp(t)/10^30"] {
        assert_eq!(cleaned(kept), kept.parse().unwrap());
    }
}
