use crate::transform::table::Side;
use std::f64::consts::TAU;

use num_complex::Complex64;
use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

use super::*;
use crate::expr::approximate;
use crate::number::Rat;
use crate::problem::Step;

fn read(text: &str) -> Expr {
    text.parse().unwrap()
}

fn ring(text: &str) -> Options {
    Options::new().region(text.parse().unwrap())
}

/// The lines of a list, each cut at its semicolons.
fn rows(list: &str) -> impl Iterator<Item = Vec<&str>> {
    list.trim().lines().map(|line| line.split(';').map(str::trim).collect())
}

fn real(x: &Expr) -> f64 {
    approximate(x, &[]).unwrap().re
}

fn at_z(x: &Expr, z: Complex64) -> Complex64 {
    approximate(x, &[(Symbol::Z, z)]).unwrap_or_else(|| panic!("{x} at {z}"))
}

fn at_n(x: &Expr, n: i64) -> Complex64 {
    approximate(x, &[(Symbol::N, (n as f64).into())]).unwrap_or_else(|| panic!("{x} at {n}"))
}

fn defining_sum(x: &Expr, indices: impl Iterator<Item = i64>, z: Complex64) -> Complex64 {
    indices.map(|n| at_n(x, n) * z.powi(-n as i32)).sum()
}

/// The inversion integral, by the trapezoidal rule on a circle.
fn contour_integral(x: &Expr, radius: f64, n: i64) -> Complex64 {
    let points = (0..48).map(|k| Complex64::from_polar(radius, TAU * (f64::from(k) + 0.5) / 48.0));
    points.map(|z| at_z(x, z) * z.powi(n as i32) / 48.0).sum()
}

#[track_caller]
fn assert_close(found: Complex64, wanted: Complex64, what: impl std::fmt::Display) {
    assert!(
        (found - wanted).norm() <= 1e-8 * (1.0 + wanted.norm()),
        "{what}: {found} for {wanted}"
    );
}

#[test]
fn every_row_is_its_defining_sum_and_is_found_both_ways() {
    for pair in TABLE.pairs().unwrap() {
        let [signal, transform] =
            [&pair.signal, &pair.transform].map(|x| x.subs_all(&pair.samples));
        let two_sided = pair.kind == crate::transform::table::PairKind::TwoSided;
        let radius =
            pair.region.as_ref().unwrap().lower().map_or(0.0, |x| real(&x.subs_all(&pair.samples)));
        let first = if two_sided {
            -30
        } else {
            i64::from(signal.has_func(Func::Step) && signal.size() > 2)
        };
        let z = Complex64::from_polar(2.5 * radius.max(0.5), 2.4);
        assert_close(defining_sum(&signal, first..30, z), at_z(&transform, z), pair.name);
        // By the root test, the radius is the rate at which the far samples grow.
        let peak =
            |from: i64| (from..from + 8).map(|n| at_n(&signal, n).norm()).fold(0.0, f64::max);
        let growth = if peak(40) > 0.0 { (peak(100) / peak(40)).powf(1.0 / 60.0) } else { 0.0 };
        assert!(
            (growth - radius).abs() < if radius > 0.0 { 0.08 * radius } else { 0.15 },
            "{}: {growth}",
            pair.name
        );

        let found = Options::new().two_sided(two_sided).ztransform(&signal).unwrap();
        assert_close(at_z(found.formula(), z), at_z(&transform, z), pair.name);
        assert_close(
            found.region().unwrap().lower().map_or(0.0, real).into(),
            radius.into(),
            pair.name,
        );
        let options = if two_sided { ring("0..inf") } else { Options::new() };
        let back = options
            .iztransform(&transform)
            .unwrap_or_else(|error| panic!("{}: {error}", pair.name));
        let solve = |given: Options, side, x: &Expr| match side {
            Side::Signal => given.two_sided(two_sided).ztransform(x),
            _ => options.region.iter().cloned().fold(given, Options::region).iztransform(x),
        };
        assert!(pair.family == "Elementary sequences" || pair.is_used(&solve), "{}", pair.name);
        (first.max(-3)..8)
            .for_each(|n| assert_close(at_n(back.formula(), n), at_n(&signal, n), pair.name));
    }
}

#[test]
fn pairs_have_the_form_of_a_table_both_ways() {
    let pairs = "
        kronecker(n - k) ; z^(-k)
        T*n*exp(-a*T*n) ; T*z*exp(-a*T)/(z - exp(-a*T))^2
        a^(n - 1)*u(n - 1) ; 1/(z - a)
        n*(n - 1)*a^(n - 2)/2 ; z/(z - a)^3
        binomial(5, n) ; (1 + 1/z)^5
        binomial(n, 6) ; z/(z - 1)^7
        n*cos(b*n) ; z*(z^2*cos(b) - 2*z + cos(b))/(z^2 - 2*z*cos(b) + 1)^2
        r^n*sin(b*n + p) ; z*(z*sin(p) + r*sin(b - p))/(z^2 - 2*r*z*cos(b) + r^2)
        a^n*cosh(b*n) ; z*(z - a*cosh(b))/(z^2 - 2*a*z*cosh(b) + a^2)
        2^n*sin(pi*n/4) ; sqrt(2)*z/(z^2 - 2*sqrt(2)*z + 4)
        5^n*cos(n*atan(4/3)) ; z*(z - 3)/(z^2 - 6*z + 25)
        ((1 + sqrt(5))/2)^n + ((1 - sqrt(5))/2)^n ; z*(2*z - 1)/(z^2 - z - 1)
        sqrt(5)*(((1 + sqrt(5))/2)^n - ((1 - sqrt(5))/2)^n)/5 ; z/(z^2 - z - 1)
        1 - u(n - N) ; (1 - z^(-N))/(1 - 1/z)
        piecewise(1, mod(n, N) == 0, 0) ; 1/(1 - z^(-N))
        piecewise(1/n, n >= 1, 0) ; -log(1 - 1/z)
        1/factorial(n + 1) ; z*exp(1/z) - z
        x(n + 1) ; z*X(z) - z*x(0)
        x(n - 2)*u(n - 2) ; X(z)/z^2
        n*x(n) ; -z*X'(z)
        a^n*x(n) ; X(z/a)
        sum(x(k), k, 0, n) ; z*X(z)/(z - 1)";
    for pair in rows(pairs) {
        let [sequence, transform] = [0, 1].map(|i| read(pair[i]));
        assert_eq!(ztransform(&sequence).unwrap().formula().to_string(), transform.to_string());
        assert_eq!(iztransform(&transform).unwrap().formula().to_string(), sequence.to_string());
    }
}

#[test]
fn an_even_sequence_is_written_with_abs() {
    let answer = ring("1/2..2").iztransform(&read("-3*z/((2*z - 1)*(z - 2))")).unwrap();
    assert_eq!(*answer.formula(), read("(1/2)^abs(n)"));
}

#[test]
fn the_ring_is_the_true_one() {
    let rings = "
        1 ; kronecker(n) ; ..
        1 ; 3^n*(u(n) - u(n - 9)) ; 0..
        1 ; 2*cosh(n) - exp(n) ; exp(-1)..
        1 ; 3^n*(cos(pi*n) - (-1)^n) + 2^n ; 2..
        1 ; conv(kronecker(n) - 3*kronecker(n - 1), 3^n + 1) ; 1..
        1 ; binomial(5, n) ; 0..
        1 ; (1 + j)^n ; sqrt(2)..
        2 ; 2^n*u(-n) ; ..2
        2 ; 2^n*u(3 - n) ; 0..2
        2 ; u(-n - 1)/n + 3^(-n)*u(n) ; 1/3..1";
    for row in rows(rings) {
        let answer = Options::new().two_sided(row[0] == "2").ztransform(&read(row[1])).unwrap();
        assert_eq!(answer.region(), Some(&row[2].parse().unwrap()), "{}", row[1]);
    }
}

#[test]
fn what_has_no_transform_says_why() {
    let cases = "
        z ; factorial(n) ; faster
        z ; 1 + 2^(n^2)/factorial(n) ; faster
        z ; 1/(n - 3) ; n = 3
        both ; 2^n ; the left side
        both ; factorial(-n)*u(-n) ; faster
        inverse ; z^2/(z - 1) ; advance
        inverse ; z*exp(1/z) ; advance
        inverse ; exp(z) ; no series
        inverse ; sqrt(z + 1) ; no series";
    for case in rows(cases) {
        let (options, x) = (Options::new().two_sided(case[0] == "both"), read(case[1]));
        let error =
            if case[0] == "inverse" { options.iztransform(&x) } else { options.ztransform(&x) }
                .unwrap_err();
        assert!(
            matches!(error, Error::Diverges { .. }) && error.to_string().contains(case[2]),
            "{x}: {error}"
        );
    }
    for convergent in ["factorial(n)/n^n", "exp(-n^2)", "factorial(n)*2^(-n^2)"] {
        assert!(
            matches!(ztransform(&read(convergent)), Err(Error::Unknown { .. })),
            "{convergent}"
        );
    }
    assert!(matches!(ring("1..3").iztransform(&read("z/(z - 2)")), Err(Error::Input { .. })));
}

struct Draw(TestRng);

impl Draw {
    fn new(seed: u8) -> Draw {
        Draw(TestRng::from_seed(RngAlgorithm::ChaCha, &[seed; 32]))
    }

    fn int(&mut self, low: i64, high: i64) -> i64 {
        low + i64::from(self.0.next_u32()) % (high - low + 1)
    }

    /// One of the `choices`, with a small whole number for each `#`.
    fn formula(&mut self, choices: &str) -> Expr {
        let choices: Vec<&str> = choices.split(';').collect();
        let choice = choices[self.int(0, choices.len() as i64 - 1) as usize];
        let digit = |letter| {
            if letter == '#' { format!("({})", self.int(-3, 4)) } else { String::from(letter) }
        };
        read(&choice.chars().map(digit).collect::<String>())
    }
}

#[test]
fn inverses_agree_with_long_division() {
    let mut draw = Draw::new(1);
    let factors = "z; z + #; 2*z + #; (3*z + #)^2; z^2 + #*z + #; (z^2 + #*z + 2)^2; z^3 + #; z^3 + #*z + 1; z^4 + #";
    for _ in 0..60 {
        let below =
            Expr::product((0..draw.int(1, 3)).map(|_| draw.formula(factors)).collect::<Vec<_>>());
        let divisor = below.as_polynomial(Symbol::Z).unwrap().unwrap();
        let mut rest: Vec<Expr> = divisor.iter().map(|_| draw.int(-3, 3).into()).collect();
        let transform = Expr::polynomial(rest.clone(), &Symbol::Z.into()) / &below;
        let sequence = iztransform(&transform).unwrap().exact;
        assert!(!sequence.has_j(), "{sequence}");
        for n in 0..10 {
            let digit = rest.last().unwrap() / divisor.last().unwrap();
            assert_close(at_n(&sequence, n), real(&digit).into(), &transform);
            let left = rest.iter().zip(&divisor).map(|(x, y)| x - &digit * y);
            rest = [Expr::zero()].into_iter().chain(left).take(divisor.len()).collect();
        }
    }
}

#[test]
fn transforms_are_their_sums_and_come_back() {
    let mut draw = Draw::new(2);
    let shapes = "1; n + #; n^2; (-1)^n; cos(pi*n/3); sin(n + #); n*sin(pi*n/2); binomial(n + 5, 2); abs(n + #)";
    let gates = "1; u(n + #); u(# - n); u(2*n + #); sgn(n + #); kronecker(n + #); rect((n + #)/4); tri(n/3);
        piecewise(1, n > #, 2); piecewise(1, n <= # or n == 5, 0); u(4 - n^2); ramp(n + #)";
    for round in 0..60 {
        let two_sided = round % 2 == 1;
        let envelope = read(if two_sided { "5^(-abs(n))" } else { "(-1/5)^n" });
        let terms =
            (0..draw.int(1, 2)).map(|_| draw.formula(shapes) * draw.formula(gates) * &envelope);
        let sequence = Expr::sum(terms.collect::<Vec<_>>());
        let transform = Options::new().two_sided(two_sided).ztransform(&sequence).unwrap().exact;
        let (first, z) = (if two_sided { -24 } else { 0 }, Complex64::new(-0.6, 0.8));
        assert_close(at_z(&transform, z), defining_sum(&sequence, first..25, z), &sequence);
        let options = if two_sided { ring("1/2..2") } else { Options::new() };
        let back = options
            .iztransform(&transform)
            .unwrap_or_else(|error| panic!("{transform}: {error}"))
            .exact;
        (first.max(-7)..8)
            .for_each(|n| assert_close(at_n(&back, n), at_n(&sequence, n), &transform));
    }
}

/// A side of an equation at one `n` and one `z`, with its transforms taken by their definitions.
fn side_value(x: &Expr, two_sided: bool, n: i64, z: Complex64) -> Complex64 {
    let exact = |x: Complex64| {
        let [re, im] = [x.re, x.im].map(|x| Expr::from(Rat::from_f64(x).unwrap()));
        re + Expr::j() * im
    };
    let numerical = x.replace(&mut |part| {
        Some(exact(match part.as_call()? {
            (Func::At, [body, _, point]) => side_value(body, two_sided, n, at_z(point, z)),
            (Func::Derivative, [body, _, order]) if body.has_func(Func::Z) && order.is_one() => {
                let turns = (0..8).map(|k| {
                    Complex64::from_polar(0.01, f64::from(k) * std::f64::consts::FRAC_PI_4)
                });
                turns.map(|h| side_value(body, two_sided, n, z + h) / h / 8.0).sum()
            }
            (Func::Z, [body, _, point]) => {
                let z = at_z(point, z);
                let gated = |n: &i64| {
                    !body
                        .factors()
                        .iter()
                        .any(|x| x.has_func(Func::Step) && at_n(x, *n).norm() == 0.0)
                };
                defining_sum(body, (if two_sided { -40 } else { 0 }..40).filter(gated), z)
            }
            (Func::InverseZ, [body, ..]) => contour_integral(body, z.norm(), n),
            _ => return None,
        }))
    });
    approximate(&numerical, &[(Symbol::N, (n as f64).into()), (Symbol::Z, z)])
        .unwrap_or_else(|| panic!("{x}"))
}

#[test]
fn every_equation_of_the_steps_is_true() {
    let problems = "
        z ; n^2/2^n + 3*u(n - 2) + kronecker(n - 1)
        z ; cos(pi*n/4)^2*u(n - 3)
        z ; n/(n + 1) + n*2^n/factorial(n + 1)
        z ; cosh(n)/factorial(n + 2)
        z ; mod(n, 3)
        z ; floor(n/2)
        z ; sum(k/2^k, k, 0, n)
        z ; sum(u(n - 3*k), k, 0, inf)
        both ; u(n + 2)/3^n + u(-n)/factorial(-n)
        inverse ; (z + 2)/((z - 1)*(2*z + 1)*z)
        inverse ; (z^3 + 1)/((z - 1)*(z^2 - z + 1/2))
        inverse ; z*(z + 3)/((z - 1)^3*(z^2 - z - 1))
        inverse ; (1 - z^(-7))/(1 - 1/(2*z))
        inverse ; log(z/(z - 1))/z + z*exp(1/z) - z
        1..16 ; z^3/((z - 1)*(z - 16)^2)";
    for problem in rows(problems) {
        let (options, x) = (Options::new().steps(true), read(problem[1]));
        let answer = match problem[0] {
            "z" | "both" => options.two_sided(problem[0] == "both").ztransform(&x),
            "inverse" => options.iztransform(&x),
            region => options.region(region.parse().unwrap()).iztransform(&x),
        };
        let answer = answer.unwrap();
        let equations: Vec<_> = answer.steps().iter().flat_map(Step::equations).collect();
        let defined = equations.iter().filter(|x| x.is_definition());
        let names: Vec<_> = defined
            .map(|x| (x.sides[0].as_sym().unwrap(), x.sides.last().unwrap().clone()))
            .collect();
        assert!(equations.len() > 1, "{x}");
        for (equation, n) in equations.iter().flat_map(|x| [(x, 0), (x, 4)]) {
            let value = |side: &Expr| {
                side_value(
                    &side.subs_all(&names),
                    answer.problem.two_sided,
                    n,
                    Complex64::new(2.4, 3.2),
                )
            };
            let first = value(&equation.sides[0]);
            equation.sides[1..].iter().for_each(|side| assert_close(value(side), first, side));
        }
    }
}
