//! Every row of the tables, at its sample values.

use crate::check::{Check, Verdict};
use crate::expr::{Constant, Expr, Facts, Func, Signs, Symbol, approximate};
use crate::problem::{Convention, Options};
use crate::transform::fourier::kernel::two_pi;
use crate::transform::fourier::{FOURIER, SERIES};
use crate::transform::table::Pair;

fn with_check<T>(frequency: Symbol, run: impl FnOnce(Check) -> T) -> T {
    let facts = Facts::default()
        .with_variable(Symbol::T, Signs::REAL)
        .with_variable(frequency, Signs::REAL);
    run(Check { facts: &facts, time: Symbol::T, frequency, two_sided: true })
}

fn sampled(pair: &Pair) -> [Expr; 2] {
    let sides = [&pair.signal, &pair.transform].map(|side| side.subs_all(&pair.samples));
    assert!(sides.iter().all(|side| side.symbols().len() <= 1), "{} lacks a sample", pair.name);
    sides
}

fn assert_all(pairs: Vec<&Pair>, verdict: impl Fn(&Pair) -> Verdict) {
    let verdicts = pairs.into_iter().map(|pair| (pair.name, verdict(pair)));
    let faults: Vec<_> = verdicts.filter(|(_, verdict)| *verdict != Verdict::Agrees).collect();
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn every_pair_is_its_integral() {
    let mut pairs = FOURIER.pairs().unwrap();
    pairs.retain(|pair| !has_finite_part(pair));
    assert_all(pairs, |pair| {
        let [signal, transform] = sampled(pair);
        with_check(Symbol::W, |check| check.fourier(&signal, &transform, Convention::Omega))
    });
}

fn has_finite_part(pair: &Pair) -> bool {
    pair.transform.find(&|part| part.is_const(Constant::EulerGamma)).is_some()
}

/// The integral of an even `x` times `weight`. By parts, the finite part of `g/v` from 0 on is
/// the integral of `-log(v)*g'`.
fn pairing(x: &Expr, v: Symbol, weight: &str) -> f64 {
    let (weight, variable) = (super::read(weight).subs(Symbol::of("y"), &v.into()), Expr::sym(v));
    let with_impulse = |value: i64| {
        x.replace(&mut |part| {
            part.arg_of(Func::Delta).map(|_| value.into()).or(part.arg_of(Func::Abs).cloned())
        })
    };
    let impulse = (with_impulse(1) - with_impulse(0)) * weight.subs(v, &0.into());
    let body = -variable.log() * (with_impulse(0) * weight * &variable).derivative(v);
    let half = Expr::call(Func::Integral, vec![body, variable, 0.into(), Expr::infinity()]);
    approximate(&(2 * half + impulse), &[]).unwrap().re
}

#[test]
fn finite_parts_act_alike_on_a_gaussian_and_on_its_transform() {
    for pair in FOURIER.pairs().unwrap().into_iter().filter(|pair| has_finite_part(pair)) {
        let [signal, transform] = sampled(pair);
        let in_time = pairing(&signal, Symbol::T, "sqrt(pi)*exp(-y^2/4)");
        let in_frequency = pairing(&transform, Symbol::W, "exp(-y^2)");
        assert!((in_time - in_frequency).abs() < 1e-8, "{}: {in_time}, {in_frequency}", pair.name);
    }
}

#[test]
fn every_pair_is_found_in_both_directions() {
    let options = Options::new().convention(Convention::Omega);
    let is_missed = |pair: &&Pair| {
        let [signal, transform] = sampled(pair);
        options.fourier(&signal).is_err() || options.ifourier(&transform).is_err()
    };
    let missed: Vec<_> =
        FOURIER.pairs().unwrap().into_iter().filter(is_missed).map(|pair| pair.name).collect();
    assert!(missed.is_empty(), "{missed:?}");
}

#[test]
fn every_series_is_its_integral() {
    assert_all(SERIES.pairs().unwrap(), |pair| {
        let [signal, coefficient] = sampled(pair);
        let period = (two_pi() / Expr::sym(Symbol::of("b"))).subs_all(&pair.samples);
        assert_eq!(
            crate::series(&signal).unwrap().detail("period"),
            Some(&period.clone().into()),
            "{}",
            pair.name
        );
        with_check(Symbol::N, |check| check.series(&signal, &period, &coefficient))
    });
}
