//! The root finder against roots that are known independently.

use super::samples::*;
use super::{Root, polynomial_roots, root_near, solve, solve_approximate};
use crate::error::Error;
use crate::limits::{Limit, Limits};
use crate::number::{Float, LongComplex, Rat};

type Exact = (Rat, Rat);

fn decimal(text: &str) -> Rat {
    Rat::from_decimal(text).unwrap()
}

fn points(parts: &[(&str, &str)]) -> Vec<Exact> {
    parts.iter().map(|(re, im)| (decimal(re), decimal(im))).collect()
}

fn json_disc(root: &Root) -> [Rat; 3] {
    let mut json = String::new();
    root.write_json(&mut json);
    let fields: Vec<&str> = json.trim_matches(['{', '}']).split([',', ':']).collect();
    let keys: Vec<&str> = fields.iter().copied().step_by(2).collect();
    assert_eq!(keys, ["\"re\"", "\"im\"", "\"multiplicity\"", "\"radius\""]);
    assert_eq!(fields[5], root.multiplicity().to_string());
    [1, 3, 7].map(|field| decimal(fields[field]))
}

/// Every view of the root holds `known`, and is as narrow as `digits` need.
fn assert_holds(root: &Root, (x, y): &Exact, digits: u32) {
    let mut views = vec![
        [root.re_exact(), root.im_exact(), root.radius_exact()],
        [root.re_text(), root.im_text(), root.radius_text()].map(|text| decimal(&text)),
        json_disc(root),
    ];
    let size = x.abs() + y.abs();
    let allowed = &size * decimal(&format!("1e{}", 1 - i64::from(digits)));
    assert!(views.iter().all(|[_, _, radius]| *radius <= allowed), "{root:?} is too wide");
    if size.to_f64().is_normal() {
        views.push([root.re(), root.im(), root.radius()].map(|x| Rat::from_f64(x).unwrap()));
    }
    for [re, im, radius] in views {
        assert!((re - x).pow(2) + (im - y).pow(2) <= radius.pow(2), "{root:?} misses {x} {y}");
    }
    assert_eq!((root.re_exact().is_zero(), root.im_exact().is_zero()), (x.is_zero(), y.is_zero()));
}

/// Multiplies out the roots and finds them again.
fn assert_recovers(mut known: Vec<Exact>, digits: u32) {
    let (re, im) = with_roots(&known);
    let mut found = solve(&re, &im, digits).unwrap();
    known.sort();
    for equal in known.chunk_by(|a, b| a == b) {
        let distance = |root: &Root| {
            (root.re_exact() - &equal[0].0).abs() + (root.im_exact() - &equal[0].1).abs()
        };
        let fits = (0..found.len()).filter(|&i| found[i].multiplicity() == equal.len());
        let nearest = fits.min_by_key(|&i| distance(&found[i])).unwrap();
        assert_holds(&found.swap_remove(nearest), &equal[0], digits);
    }
    assert!(found.is_empty());
}

/// The root that Newton's method reaches on another formula for the polynomial, which gives its
/// value and slope.
fn newton(root: &Root, formula: impl Fn(&LongComplex) -> (LongComplex, LongComplex)) -> Exact {
    let mut z = LongComplex::from_rats(&root.re_exact(), &root.im_exact(), 400);
    for _ in 0..3 {
        let (value, slope) = formula(&z);
        z -= value / slope;
    }
    (z.re.to_rat().unwrap(), z.im.to_rat().unwrap())
}

fn assert_all_hold(
    polynomial: &[Rat],
    digits: u32,
    formula: impl Fn(&LongComplex) -> (LongComplex, LongComplex),
) -> Vec<Root> {
    let found = solve(polynomial, &[], digits).unwrap();
    assert_eq!(found.len(), polynomial.len() - 1);
    found.iter().for_each(|root| assert_holds(root, &newton(root, &formula), digits));
    assert!(found.windows(2).all(|pair| pair[0].to_string() != pair[1].to_string()));
    found
}

fn horner(polynomial: &[Rat]) -> impl Fn(&LongComplex) -> (LongComplex, LongComplex) {
    let long: Vec<LongComplex> =
        polynomial.iter().map(|a| Float::from_rat(a, 400).into()).collect();
    move |z| {
        let zero = LongComplex::zero(400);
        long.iter().rev().fold((zero.clone(), zero), |(p, slope), a| (&p * z + a, slope * z + &p))
    }
}

#[test]
fn wilkinson_roots_are_the_integers() {
    for (degree, digits) in [(1, 12), (8, 12), (20, 12), (20, 50), (50, 12)] {
        let found = solve(&wilkinson(degree), &[], digits).unwrap();
        assert_eq!(found.len(), degree as usize);
        for (root, k) in found.iter().zip(1..=degree) {
            assert_holds(root, &(k.into(), Rat::zero()), digits);
            assert_eq!(root.to_string(), k.to_string());
        }
    }
}

#[test]
fn chebyshev_roots_are_cosines() {
    let found = solve(&chebyshev(60), &[], 50).unwrap();
    assert_eq!(found.len(), 60);
    for (root, k) in found.iter().rev().zip(0..) {
        let angle = Float::pi(600) * Float::from_rat(&Rat::ratio(2 * k + 1, 120), 600);
        assert_holds(root, &(angle.sin_cos().1.to_rat().unwrap(), Rat::zero()), 50);
    }
}

#[test]
fn bessel_roots_are_stable_conjugate_pairs() {
    assert_eq!(bessel(3), integers(&[15, 15, 6, 1]));
    let found = assert_all_hold(&bessel(40), 12, horner(&bessel(40)));
    for pair in found.chunks(2) {
        assert!(pair[0].re() < 0.0 && pair[0].im() < 0.0);
        assert_eq!(
            (pair[0].re_exact(), -pair[0].im_exact()),
            (pair[1].re_exact(), pair[1].im_exact())
        );
    }
}

#[test]
fn mandelbrot_roots_satisfy_the_recurrence() {
    let one = LongComplex::one(400);
    assert_all_hold(&mandelbrot(6), 12, |z| {
        (0..6).fold((one.clone(), LongComplex::zero(400)), |(p, slope), _| {
            (z * &p * &p + &one, &p * (&p + (z * slope).scaled(1)))
        })
    });
}

#[test]
fn the_close_mignotte_roots_are_told_apart() {
    // The roots near 1/100 are (1 ± x^10 / sqrt 2) / 100.
    let found = assert_all_hold(&mignotte(20, 100), 30, horner(&mignotte(20, 100)));
    let texts: Vec<String> = found.iter().map(Root::to_string).collect();
    assert!(texts.contains(&"0.0100000000000000000000707106781".to_owned()), "{texts:?}");
    let found = solve(&mignotte(40, 10_000), &[], 12).unwrap();
    assert_eq!(found.iter().filter(|root| root.to_string() == "0.0001").count(), 2);
}

#[test]
fn random_polynomials_have_their_roots_in_the_discs() {
    for seed in 0..12 {
        let polynomial = random(3 + 2 * seed as usize, 100, seed);
        assert_all_hold(&polynomial, [12, 15, 25][seed as usize % 3], horner(&polynomial));
    }
}

#[test]
fn random_roots_are_recovered_with_their_multiplicities() {
    for seed in 0..40 {
        let parts = random(2 + 2 * (seed as usize % 7), 2, seed);
        let third = |x: &Rat| (x + Rat::one()) * Rat::ratio(1, 3);
        let mut known: Vec<Exact> = parts.chunks(2).map(|z| (third(&z[0]), third(&z[1]))).collect();
        if seed % 2 == 0 {
            known.extend(known.clone().into_iter().map(|(re, im)| (re, -im)));
        }
        assert_recovers(known, if seed % 3 == 0 { 30 } else { 12 });
    }
}

#[test]
fn clusters_within_clusters_are_resolved() {
    let offsets =
        [("0", "0"), ("1e-8", "0"), ("1e-30", "1e-30"), ("1e-30", "-1e-30"), ("1e-70", "0")];
    let known: Vec<Exact> =
        points(&offsets).into_iter().map(|(x, y)| (x + Rat::one(), y)).collect();
    assert_recovers(known.clone(), 12);
    assert_recovers(known[..3].to_vec(), 80);
    assert_recovers(points(&[("3", "1e-40"), ("3", "-1e-40")]), 12);
}

#[test]
fn a_cluster_gives_up_a_surplus_approximation() {
    let offsets = points(&[("0", "0"), ("-3e-43", "-3e-43"), ("3e-32", "-3e-32"), ("3e-24", "0")]);
    let upper = offsets.into_iter().map(|(x, y)| (x + decimal("1e-4"), y + decimal("2e-4")));
    let upper = upper.chain(points(&[("0", "400")]));
    assert_recovers(upper.flat_map(|(x, y)| [(x.clone(), -&y), (x, y)]).collect(), 12);
}

#[test]
fn roots_of_any_magnitude_keep_their_digits() {
    assert_recovers(points(&[("1e-40", "0"), ("-1", "0"), ("3e40", "0")]), 12);
    assert_recovers(points(&[("1e-400", "0"), ("2", "1"), ("2", "-1"), ("-7e500", "0")]), 12);
    assert_recovers(points(&[("1e400", "0"), ("2e400", "0"), ("0", "3e400")]), 20);
    assert_recovers(
        (-12..12).map(|k| (decimal(&format!("3e{}", 20 * k)), Rat::zero())).collect(),
        12,
    );
}

#[test]
fn a_tiny_part_is_neither_zero_nor_noise() {
    let texts =
        |p: &[Rat]| solve(p, &[], 6).unwrap().iter().map(Root::to_string).collect::<Vec<_>>();
    assert_eq!(texts(&["1", "1e-50", "1"].map(decimal)), ["-5e-51 - 1*j", "-5e-51 + 1*j"]);
    assert_eq!(texts(&integers(&[4, 2, 2, 1])), ["-2", "-1.41421*j", "1.41421*j"]);
    assert_eq!(texts(&integers(&[0, 0, 3, 0, 1])), ["-1.73205*j", "0", "1.73205*j"]);
}

#[test]
fn threads_do_not_change_the_roots() {
    let mut polynomial = vec![Rat::zero(); 769];
    (polynomial[0], polynomial[768]) = (Rat::one(), Rat::one());
    let discs = || {
        let found = solve(&polynomial, &[], 12).unwrap();
        found.iter().map(|root| [root.re(), root.im(), root.radius()]).collect::<Vec<_>>()
    };
    let shared = discs();
    assert_eq!(
        shared,
        rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap().install(discs)
    );
    for (k, [re, im, radius]) in shared.into_iter().rev().step_by(2).enumerate() {
        let (sin, cos) = (std::f64::consts::PI * (2 * k + 1) as f64 / 768.0).sin_cos();
        assert!((re - cos).hypot(im - sin) <= radius + 1e-15);
    }
}

#[test]
fn inexact_coefficients_are_asked_for_at_the_precision_needed() {
    // (x - pi)(x² + 2)
    let coefficients = |bits| {
        let (pi, one) = (Float::pi(bits), Float::one(bits));
        Ok([-pi.scaled(1), one.scaled(1), -pi, one].map(LongComplex::from).to_vec())
    };
    let found = solve_approximate(&coefficients, true, 40).unwrap();
    assert_eq!(found[1].to_string(), "1.41421356237309504880168872420969807857*j");
    assert_eq!(found[2].to_string(), "3.141592653589793238462643383279502884197");
}

#[test]
fn laguerre_reaches_a_root_from_any_start() {
    assert_eq!(root_near(&[1.0, -6.0, 11.0, -6.0], &[], (2.2, 0.0)), Ok((2.0, 0.0)));
    assert_eq!(root_near(&[1.0, -1.0, -1.0, 1.0], &[], (0.7, 0.1)), Ok((1.0, 0.0)));
    assert_eq!(root_near(&[1.0, -5.0, 0.0], &[], (1.0, 0.0)), Ok((0.0, 0.0)));
    assert_eq!(root_near(&[2.0, 1.0], &[0.0, 4.0], (1e300, 0.0)), Ok((-0.5, -2.0)));
    let mut circle = [0.0; 31];
    (circle[0], circle[30]) = (1.0, 1.0);
    for guess in [(0.0, 0.0), (0.1, 0.0), (1e9, 0.0)] {
        let (re, im) = root_near(&circle, &[], guess).unwrap();
        assert!((num_complex::Complex64::new(re, im).powi(30) + 1.0).norm() < 1e-14);
    }
}

#[test]
fn bad_input_and_limits_are_errors() {
    let roots = |real: &[f64], digits| polynomial_roots(real, &[], digits);
    for bad in [&[][..], &[0.0, 0.0], &[1.0, f64::NAN], &[f64::INFINITY, 1.0]] {
        assert!(matches!(roots(bad, 12), Err(Error::Input { .. })));
    }
    assert!(roots(&[0.0, 3.0], 12).unwrap().is_empty());
    assert!(root_near(&[3.0], &[], (0.0, 0.0)).is_err());
    assert!(root_near(&[3.0, 1.0], &[], (f64::NAN, 0.0)).is_err());
    assert!(polynomial_roots(&[1.0, 2.0], &[1.0], 12).is_err());
    let linear = polynomial_roots(&[0.0, 0.0, 1.0], &[0.0, 2.0, 0.0], 0).unwrap();
    assert_eq!(linear[0].to_string(), "0.5*j");
    let passed = |outcome| match outcome {
        Err(Error::Limit { limit, .. }) => Some(limit),
        _ => None,
    };
    assert_eq!(passed(roots(&vec![1.0; 20_002], 12)), Some(Limit::Degree));
    assert_eq!(passed(roots(&[1.0, 2.0], u32::MAX)), Some(Limit::Digits));
    let (limits, hard) = (Limits::default().with(Limit::Work, 20_000), wilkinson(60));
    assert_eq!(passed(limits.apply(|| solve(&hard, &[], 12))), Some(Limit::Work));
}
