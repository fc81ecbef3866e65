//! Every row of the tables, at its sample values.

use crate::check::{Check, Verdict};
use crate::expr::{Constant, Expr, Facts, Func, Signs, Symbol, approximate};
use crate::problem::{Convention, Options};
use crate::transform::fourier::kernel::two_pi;
use crate::transform::fourier::{FOURIER, SERIES};
use crate::transform::table::{Pair, Side};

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
        let mut verdicts = pair.variants().into_iter().map(|values| {
            let [signal, transform] = [&pair.signal, &pair.transform].map(|x| x.subs_all(&values));
            with_check(Symbol::W, |check| check.fourier(&signal, &transform, Convention::Omega))
        });
        verdicts.find(|verdict| *verdict != Verdict::Agrees).unwrap_or(Verdict::Agrees)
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
    let (options, mut faults) = (Options::new().convention(Convention::Omega), Vec::new());
    for pair in FOURIER.pairs().unwrap() {
        let [signal, transform] = sampled(pair);
        let found = [options.fourier(&signal).unwrap(), options.ifourier(&transform).unwrap()];
        for (answer, wanted) in found.iter().zip([transform, signal]) {
            let v = answer.variable.unwrap();
            if !are_equal(&answer.exact, &wanted, v) {
                faults.push(format!("{}: {answer}, not {wanted}", pair.name));
            }
        }
        let solve = |options: Options, side, x: &Expr| {
            let options = options.convention(Convention::Omega);
            if side == Side::Signal { options.fourier(x) } else { options.ifourier(x) }
        };
        if !pair.is_used(&solve) {
            faults.push(format!("{}: not used", pair.name));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

/// Whether two distributions have the same values at some points, and the same impulses.
fn are_equal(a: &Expr, b: &Expr, v: Symbol) -> bool {
    let difference = (a - b).with_impulses_apart().unwrap();
    let (impulses, rest) = difference.partition_terms(|x| x.has_any(&[Func::Delta, Func::Comb]));
    let bell = (-(Expr::sym(v) - Expr::ratio(1, 3)).powi(2)).exp();
    let weighed = Func::Integral.between(impulses * bell, v, Expr::whole_line());
    let values = [-1.37, -0.41, 0.23, 0.83, 2.19].map(|x| approximate(&rest, &[(v, x.into())]));
    values
        .into_iter()
        .chain([approximate(&weighed, &[])])
        .all(|x| x.is_some_and(|x| x.norm() < 1e-7))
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
