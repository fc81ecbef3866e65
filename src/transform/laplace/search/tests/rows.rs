//! The rows against the defining integral, and the search on rows in disguise.

use num_complex::Complex64;
use proptest::prelude::Rng;
use proptest::test_runner::TestRunner;

use crate::check::{Check, RegionClaim, Verdict};
use crate::error::Result;
use crate::expr::{Expr, Facts, Func, Signs, Symbol, approximate, estimate};
use crate::problem::{Options, Region};
use crate::rational::Plane;
use crate::transform::table::{LAPLACE, Pair, PairKind, Side};
use crate::transform::{ilaplace, laplace};

const T: Symbol = Symbol::T;
const S: Symbol = Symbol::S;

/// A signal, its transform and its region, with no parameters.
#[derive(Clone)]
struct Sample {
    signal: Expr,
    transform: Expr,
    region: Region,
}

fn sample(pair: &Pair) -> Sample {
    sample_at(pair, &pair.samples)
}

fn sample_at(pair: &Pair, values: &[(Symbol, Expr)]) -> Sample {
    let put = |x: &Expr| x.subs_all(values);
    let region = pair.region.as_ref().unwrap().try_map(|x| Ok(put(x))).unwrap();
    Sample { signal: put(&pair.signal), transform: put(&pair.transform), region }
}

#[test]
fn every_row_and_its_region_agree_with_the_integral() {
    let facts = Facts::default().with_variable(T, Signs::REAL).with_variable(S, Signs::ANY);
    let mut faults = Vec::new();
    let pairs = LAPLACE.pairs().unwrap().into_iter();
    for (pair, values) in pairs.flat_map(|pair| pair.variants().into_iter().map(move |x| (pair, x)))
    {
        let Sample { signal, transform, region } = sample_at(pair, &values);
        // Doubles have too few digits of a Mittag-Leffler function of a low order for a quadrature.
        let is_low = |x: &Expr| {
            x.arg_of(Func::MittagLeffler).is_some_and(|order| facts.is_negative(&(2 * order - 1)))
        };
        if signal.any(&is_low) {
            continue;
        }
        let check = Check {
            facts: &facts,
            time: T,
            frequency: S,
            two_sided: pair.kind == PairKind::TwoSided,
        };
        let mut verdict =
            check.transform(Plane::S, &signal, &transform, RegionClaim::Exactly(&region));
        if matches!(verdict, Verdict::CannotCheck { .. }) {
            // A power of t damps an oscillation at 0 that no quadrature can follow.
            let (signal, transform) =
                (&signal * Expr::sym(T).powi(6), transform.nth_derivative(S, 6));
            verdict = check.transform(Plane::S, &signal, &transform, RegionClaim::Exactly(&region));
        }
        faults.extend(
            (verdict != Verdict::Agrees).then(|| format!("{}, {signal}: {verdict}", pair.name)),
        );
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

/// Whether two formulas have the same values at the points. Impulses count as 0 there.
fn same_values(a: &Expr, b: &Expr, variable: Symbol, points: &[Expr]) -> bool {
    let close = |a: Complex64, b: Complex64| (a - b).norm() <= 1e-6 * (a.norm() + 1e-3);
    points.iter().all(|point| {
        let rough = [a, b].map(|x| approximate(x, &[(variable, approximate(point, &[])?)]));
        matches!(rough, [Some(a), Some(b)] if close(a, b))
            || close(estimate(a, variable, point).value, estimate(b, variable, point).value)
    })
}

impl Sample {
    fn fits_transform(&self, found: &crate::Answer) -> bool {
        let region = found.region().unwrap();
        let same = |a: Option<&Expr>, b: Option<&Expr>| match (a, b) {
            (Some(a), Some(b)) => same_values(a, b, S, &[1.into()]),
            _ => a == b,
        };
        let low = self.region.lower().cloned().unwrap_or_default();
        let points = [(3, 9), (11, -23)].map(|(re, im)| &low + (re + im * Expr::j()) / 10);
        same(region.lower(), self.region.lower())
            && same(region.upper(), self.region.upper())
            && same_values(&self.transform, &found.exact, S, &points)
    }

    fn fits_signal(&self, found: &Expr) -> bool {
        same_values(&self.signal, found, T, &[41, 127, 293].map(|n| Expr::ratio(n, 100)))
    }

    /// The pair after one of the theorems.
    fn after(&self, theorem: u32, amount: &Expr) -> Sample {
        let (t, s, Sample { signal, transform, region }) = (Expr::sym(T), Expr::sym(S), self);
        let moved = |change: &dyn Fn(&Expr) -> Expr| region.try_map(|x| Ok(change(x))).unwrap();
        let (signal, transform, region) = match theorem {
            0 => (
                signal * (-amount * &t).exp(),
                transform.subs(S, &(s + amount)),
                moved(&|x| x - amount),
            ),
            1 => (
                (signal * t.step()).subs(T, &(t - amount)),
                transform * (-amount * s).exp(),
                region.clone(),
            ),
            2 => (
                signal.subs(T, &(amount * t)),
                transform.subs(S, &(s / amount)) / amount,
                moved(&|x| x * amount),
            ),
            // Not every derivative has a closed form.
            3 if !transform.derivative(S).has_func(Func::Diff) => {
                (signal * t, -transform.derivative(S), region.clone())
            }
            _ => (signal * amount, transform * amount, region.clone()),
        };
        Sample { signal, transform, region }
    }
}

#[test]
fn every_row_is_found_both_ways() {
    let mut faults = Vec::new();
    for pair in LAPLACE.pairs().unwrap() {
        let given = sample(pair);
        let (forward, backward) = match pair.kind == PairKind::TwoSided {
            true => (Options::new().two_sided(true), Options::new().region(given.region.clone())),
            false => (Options::new(), Options::new()),
        };
        let transform = forward.laplace(&given.signal);
        let signal = backward.ilaplace(&given.transform);

        if !transform.as_ref().is_ok_and(|found| given.fits_transform(found)) {
            faults.push(format!("{}: {:?}", pair.name, transform.map(|x| x.to_string())));
        }

        if !signal.as_ref().is_ok_and(|found| given.fits_signal(&found.exact)) {
            faults.push(format!("{}, inverse: {:?}", pair.name, signal.map(|x| x.to_string())));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn rows_are_found_behind_one_to_three_theorems() {
    const DRAWS: usize = 200;
    let mut runner = TestRunner::deterministic();
    let mut below = |bound: usize| runner.rng().next_u32() as usize % bound;
    let mut pairs = LAPLACE.pairs().unwrap();
    pairs.retain(|pair| {
        pair.kind != PairKind::TwoSided && !pair.signal.has_any(&[Func::Delta, Func::Periodic])
    });
    let (mut unsolved, mut wrong) = ([Vec::new(), Vec::new()], Vec::new());
    for _ in 0..DRAWS {
        let mut given = sample(pairs[below(pairs.len())]);
        for _ in 0..=below(3) {
            let amount = Expr::ratio([2, 3, 4, 8][below(4)], 4 + 2 * below(2) as i64);
            given = given.after(below(5) as u32, &amount);
        }
        let (signal, transform) =
            (given.signal.expand().unwrap(), given.transform.expand().unwrap());
        let outcomes: [Result<bool>; 2] = [
            laplace(&signal).map(|found| given.fits_transform(&found)),
            ilaplace(&transform).map(|found| given.fits_signal(&found.exact)),
        ];
        for ((outcome, input), unsolved) in
            outcomes.into_iter().zip([signal, transform]).zip(&mut unsolved)
        {
            match outcome {
                Ok(true) => {}
                Err(crate::Error::Unknown { .. } | crate::Error::Limit { .. }) => {
                    unsolved.push(input.to_string())
                }
                _ => wrong.push(input.to_string()),
            }
        }
    }
    assert!(wrong.is_empty(), "wrong:\n{}", wrong.join("\n"));
    for inputs in unsolved {
        assert!(20 * inputs.len() <= DRAWS, "unsolved:\n{}", inputs.join("\n"));
    }
}

#[test]
fn every_row_is_used_unless_a_theorem_comes_first() {
    let mut unused = LAPLACE.pairs().unwrap();
    unused.retain(|pair| {
        !pair.is_used(&|options, side, x| match (side, pair.kind == PairKind::TwoSided) {
            (Side::Signal, two_sided) => options.two_sided(two_sided).laplace(x),
            (_, true) => options.region(sample(pair).region).ilaplace(x),
            _ => options.ilaplace(x),
        })
    });
    let divided_by_t = [
        "versine over t",
        "Bessel function of order 0 over t",
        "modified Bessel function of order 0 over t",
    ];
    assert_eq!(Vec::from_iter(unused.iter().map(|pair| pair.name)), divided_by_t);
}
