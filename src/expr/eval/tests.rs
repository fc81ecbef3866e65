//! Values against closed forms and independently computed digits.

use std::cmp::Ordering;
use std::f64::consts::PI;

use super::blocks::Machine;
use super::compile::{Program, Target};
use super::*;
use crate::expr::{Expr, Symbol};
use crate::number::Rat;
use crate::numeric::Estimate;

#[test]
fn signs_of_constants_are_sure_or_withheld() {
    let (one, pi) = (Expr::one(), Expr::pi());
    assert_eq!(constant_sign(&(&pi - 3)), Some(Ordering::Greater));
    let near = (&pi * Expr::int(163).sqrt()).exp() - 262_537_412_640_768_744;
    assert_eq!(constant_sign(&near), Some(Ordering::Less));
    assert_eq!(constant_sign(&(one.sin().powi(2) + one.cos().powi(2) - 1)), None);
    assert_eq!(constant_sign(&(pi + Expr::j())), None);
}

fn read(text: &str) -> Expr {
    text.parse().unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn values(formula: &str, points: &[f64]) -> Vec<f64> {
    Evaluator::new(&read(formula), "t").unwrap().values(points)
}

#[track_caller]
fn assert_close(formula: &str, point: f64, truth: f64) {
    let value = values(formula, &[point])[0];
    assert!(
        value == truth || (value - truth).abs() <= 1e-12 * truth.abs(),
        "{formula} at {point}: {value}, not {truth}"
    );
}

#[test]
fn digits_of_constants() {
    let cases = [
        ("euler_gamma", "0.577215664901532860606512090082", "0"),
        ("gamma(1/3 + 2*j)", "0.06295942685103139451411823", "-0.07334294603150762785002813"),
        ("digamma(-7/3)", "2.860337012784840099026231", "0"),
        ("erfc(9/2)", "1.966160441542887476279160e-10", "0"),
        ("erfi(-3)", "-1629.994622601565651061648", "0"),
        ("Ei(-2 + j)", "-0.009388161310484466717319354", "-0.04446299414138538559043818"),
        ("Ei(40)", "6039718263611241.578359231", "0"),
        ("Ci(-3)", "0.1196297860080003276264723", "3.141592653589793238462643"),
        ("Shi(7)", "95.75242940861650314563979", "0"),
        ("fresnels(5/2)", "0.6191817558195929361135762", "0"),
        ("expint(5/2, 3)", "0.009718155243784016237050622", "0"),
        ("lowergamma(1/3, 20)", "2.678938534436641803090941", "0"),
        ("bessely(1, 7/3)", "0.06864438750151001141285918", "0"),
        ("besselk(1/3, -2)", "0.05827248064808262437947131", "-6.882946395504149783059304"),
        ("besselj(2, 500)", "0.03414244733461348743650293", "0"),
        ("laguerre(30, 7/3)", "-0.5952882881489720268173578", "0"),
        ("hermite(1/2, 2)", "2.028395654496731894191966", "0"),
        ("legendre(1/2, 1/3)", "0.7172881740725019229356760", "0"),
        ("asin(2) + acoth(1/3)", "1.917369917074869273939938", "-2.887754223719713327856368"),
        ("acosh(-2)*atan(2*j)", "0.3429764794214328333502532", "5.658215265154736000586326"),
        ("rootsum(r^5 - r + 1, r, exp(r))", "5.125075789047807362701478", "0"),
        ("rootsum(r^3 + pi*r + 1, r, exp(r))", "0.2209227981987658947580559", "0"),
        ("sum(1/factorial(2*n), n, 0, inf)", "1.543080634815243778477906", "0"),
        ("sum(1/n^2, n, 1, inf)", "1.64493407", "0"),
        ("sum(sin(n)/n, n, 1, inf)", "1.07079633", "0"),
        ("integral(exp(-x^2), x, -inf, inf)", "1.772453851", "0"),
        ("sin(1)^2 + cos(1)^2 - 1", "0", "0"),
        ("(sin(1)^2 + cos(1)^2)*3/20", "0.2", "0"),
    ];
    for (formula, re, im) in cases {
        let digits = re
            .trim_start_matches(['-', '0', '.'])
            .bytes()
            .take_while(|&b| b != b'e')
            .filter(u8::is_ascii_digit)
            .count();
        let truth = (Rat::from_decimal(re).unwrap(), Rat::from_decimal(im).unwrap());
        assert_eq!(to_digits(&read(formula), digits.max(1) as u32), Ok(truth), "{formula}");
    }
}

#[test]
fn what_has_no_digits_is_refused() {
    for formula in [
        "1/(sin(1)^2 + cos(1)^2 - 1)",
        "sum(1/n, n, 1, inf)",
        "sum((-1)^n, n, 0, inf)",
        "integral(1/x, x, 0, 1)",
        "a",
    ] {
        assert!(to_digits(&read(formula), 6).is_err(), "{formula}");
    }
    let error = Evaluator::new(&read("exp(-a*t)"), "t").unwrap_err();
    assert!(error.to_string().contains("`a`"), "{error}");
}

#[test]
fn cancellation_and_overflow_cost_no_digits() {
    assert_close("exp(t)*erfc(sqrt(t))", 1000.0, 0.017_832_333_888_542_05);
    assert_close(
        "10^6*(exp(-t) - exp(-1000001*t/1000000))",
        2.0,
        -1e6 * (-2f64).exp() * (-2e-6f64).exp_m1(),
    );
    assert_close("sinh(t)/cosh(t)", 5000.0, 1.0);
    assert_close("exp(-t)*besseli(0, t)", 1e6, (1.0 + 1.25e-7 + 7.03e-14) / (2e6 * PI).sqrt());
    // The inverse of 1/((s + 1)...(s + 20)), multiplied out.
    let t = Expr::sym(Symbol::T);
    let poles = ((-&t).exp() * (1 - (-&t).exp()).powi(19)).expand().unwrap();
    let value = Evaluator::new(&poles, "t").unwrap().value(0.001);
    assert!((value / ((-0.001f64).exp() * (-(-0.001f64).exp_m1()).powi(19)) - 1.0).abs() < 1e-12);
}

#[test]
fn double_doubles_cure_cancellation_in_every_operation() {
    let t = 1e-4f64;
    let cases = [
        ("exp(-t/3) - 1 + t/3", t.powi(2) / 18.0 - t.powi(3) / 162.0 + t.powi(4) / 1944.0),
        ("t - sin(t)", t.powi(3) / 6.0 - t.powi(5) / 120.0),
        ("cos(t + 1)^2 + sin(t + 1)^2 - 1 + t^3", t.powi(3)),
        (
            "log(3 + 3*t) - log(3) - t",
            -t.powi(2) / 2.0 + t.powi(3) / 3.0 - t.powi(4) / 4.0 + t.powi(5) / 5.0,
        ),
        ("u(t)/sqrt(1 + t^2) - abs(t - 1) - t", -t.powi(2) / 2.0 + 0.375 * t.powi(4)),
    ];
    for (formula, truth) in cases {
        let program = |doubled| {
            Program::new(&read(formula), Symbol::T, Target { complex_points: false, doubled })
        };
        let mut estimate = [Estimate::UNKNOWN];
        Machine::new(&program(false), 1, false).run(&[t], &mut estimate);
        doubled::refine(&program(true), &[t.into()], &mut estimate);
        let [Estimate { value, error }] = estimate;
        assert!(
            (value.re / truth - 1.0).abs() < 1e-13 && error < 1e-13 * truth.abs(),
            "{formula}: {value}"
        );
    }
}

#[test]
fn jumps_and_singular_points() {
    assert_eq!(
        values("u(t - 3/10) + delta(t)", &[0.0, 0.299_999_999_999_999_93, 0.3]),
        [0.0, 0.0, 1.0]
    );
    assert_eq!(values("u(t - 1)*log(t)", &[-1.0, 0.0]), [0.0, 0.0]);
    assert_eq!(values("sin(pi*t)", &[1.0, 7.0]), [0.0, 0.0]);
    assert_eq!(values("1/sqrt(t)", &[0.0]), [f64::INFINITY]);
    assert!(values("sqrt(t)", &[-1.0])[0].is_nan());
    assert_close("sin(t)/t", 0.0, 1.0);
    assert_close("(1 - cos(t))/t^2", 0.0, 0.5);
    assert_close("t*log(t) + exp(-1/t)/t", 0.0, 0.0);
    assert_close("periodic(t^2, 1/10)", 0.3, 0.0);
    assert_close("periodic(t^2, 2)", -0.5, 2.25);
    assert_close("sum((t - 2*n)*(u(t - 2*n) - u(t - 2*n - 1)), n, 0, inf)", 1000.25, 0.25);
    assert_close("sum(tri(t - 3*n), n, -inf, inf)", -299.5, 0.5);
    assert_close("piecewise(1, t < 0 or t > 2, t)", 2.0, 2.0);
}

#[test]
fn compiled_code_agrees_with_long_floats() {
    let formulas = [
        "exp(-t/3)*(cos(2*t) + 5*sin(2*t)/2) - t^3/(1 + t^2)^2",
        "sinc(t)*rect(t/9) + tri(t/4)*sgn(t) + ramp(t - 1)^(3/2) + cosh(t) - sinh(t/2)",
        "2^t*abs(t)^(1/3) + log(abs(t)) + besselj(1, t)*atan(t)",
        "exp(j*t)/(t + 2*j)^3 + sqrt(t)",
        "rootsum(r^5 - r + 1, r, exp(r*t)/(5*r^4 - 1))",
    ];
    let points: Vec<_> =
        (0..12).map(|k| (Rat::ratio(7 * k - 37, 8), Rat::ratio(k % 3, 4))).collect();
    for (k, formula) in formulas.map(read).iter().enumerate() {
        let points: Vec<_> = points.iter().filter(|point| point.1.is_zero() || k != 1).collect();
        let evaluator = Evaluator::new(formula, "t").unwrap();
        for point in points {
            let (re, im) = to_digits_at(formula, Symbol::T, point, 17).unwrap();
            let value = evaluator.complex_value((point.0.to_f64(), point.1.to_f64()));
            let miss = (value.0 - re.to_f64()).hypot(value.1 - im.to_f64());
            assert!(miss <= 2e-11 * re.to_f64().hypot(im.to_f64()), "{formula} at {point:?}");
        }
    }
}

#[test]
fn an_evaluator_can_be_shared_between_threads() {
    let evaluator = Evaluator::new(&read("t^2"), "t").unwrap();
    let points: Vec<f64> = (0..3000).map(f64::from).collect();
    let squares = std::thread::scope(|scope| scope.spawn(|| evaluator.values(&points)).join());
    assert!(squares.unwrap().iter().zip(&points).all(|(square, x)| *square == x * x));
}
