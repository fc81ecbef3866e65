//! Generated problems of every kind, held against their defining integrals and sums. A claim that
//! there is no answer is held against numbers too.
//!
//! `HEAVISIDE_SEEDS=0..8000 cargo test --release --test library never_wrong -- --nocapture` runs
//! the long trial; the usual run is its first few seeds.

use std::collections::BTreeMap;
use std::ops::Range;

use heaviside::{Error, Evaluator, Expr, Region, Verdict};

use crate::parse;
use crate::problems::{KINDS, Problem, problem};

const SYSTEM_KINDS: [&str; 10] = [
    "ode",
    "recurrence",
    "response",
    "state",
    "system",
    "limits",
    "routh",
    "bode",
    "discretise",
    "energy",
];
const USUAL_SEEDS: Range<u64> = 0..20;

pub fn seeds() -> Range<u64> {
    let Ok(text) = std::env::var("HEAVISIDE_SEEDS") else { return USUAL_SEEDS };
    let (first, last) = text.split_once("..").expect("HEAVISIDE_SEEDS is a range such as 0..100");
    first.parse().unwrap()..last.parse().unwrap()
}

/// `x` with values for the parameters; a proof that there is no answer holds for all of them.
fn with_values(x: &Expr) -> Expr {
    x.substitute("a", &parse("7/5")).unwrap().substitute("b", &parse("9/4")).unwrap()
}

/// The values at 64 points from `start` away from 0, which are whole numbers for a sequence.
fn window(x: &Expr, variable: &str, start: f64) -> Vec<f64> {
    let step = if variable == "n" { 1.0 } else { 0.11f64 }.copysign(start);
    let points: Vec<f64> = (0..64).map(|k| start + step * f64::from(k)).collect();
    Evaluator::new(&with_values(x), variable).unwrap().values(&points)
}

/// Whether no exponential weight makes a signal die away on both sides. Such a weight cancels in
/// `x(t)*x(-t)`, so it is enough that this product does not die away.
fn has_no_region(x: &Expr, variable: &str) -> bool {
    let size =
        |start: f64| window(x, variable, start).into_iter().map(f64::abs).fold(0.0, f64::max);
    let [near, far] = [15.0, 45.0].map(|start| size(start) * size(-start));
    near > 0.0 && far > near / 2.0
}

/// Whether a quotient is huge at a numerical root of its denominator that lies in the region.
fn has_a_pole_in(region: &Region, quotient: &str, variable: &str) -> bool {
    let below = with_values(&parse(&quotient[quotient.find(")/(").unwrap() + 2..]));
    let whole = Evaluator::new(&with_values(&parse(quotient)), variable).unwrap();
    let bound = |x: Option<&Expr>| crate::value(x.unwrap(), "t", 0.0);
    heaviside::roots(&below).unwrap().iter().any(|root| {
        let measure = if variable == "z" { root.re().hypot(root.im()) } else { root.re() };
        let (re, im) = whole.complex_value((root.re() + 1e-9, root.im()));
        bound(region.lower()) < measure && measure < bound(region.upper()) && re.hypot(im) > 1e5
    })
}

/// Whether the signal with this transform, once confirmed, is still moving when it is late.
fn keeps_moving(transform: &Expr) -> bool {
    let sampled = transform.free_symbols().contains(&"z".into());
    let inverse = if sampled { heaviside::iztransform } else { heaviside::ilaplace };
    let signal = inverse(&with_values(transform)).unwrap();
    let values = window(signal.exact(), signal.variable().unwrap(), 2000.0);
    let is_near = |x: &f64| (x - values[0]).abs() < 1e-4;
    signal.check() == Verdict::Agrees && !values.iter().all(is_near)
}

/// Whether numbers bear out the claim that a problem has no answer. All but these kinds are made
/// so that they have one.
fn has_no_answer(problem: &Problem) -> bool {
    let (input, region) = (&problem.inputs[0], problem.flags.strip_prefix(" --roc="));
    match (problem.command, region.map(|text| text.parse().unwrap()), &problem.flags[..]) {
        ("laplace", _, " --two-sided") => has_no_region(&parse(input), "t"),
        ("ztransform", _, " --two-sided") => has_no_region(&parse(input), "n"),
        ("ilaplace", Some(strip), _) => has_a_pole_in(&strip, input, "s"),
        ("iztransform", Some(ring), _) => has_a_pole_in(&ring, input, "z"),
        ("series", ..) => window(&parse(input), "t", 0.01).windows(2).all(|x| x[0] == x[1]),
        ("limits", ..) => keeps_moving(&parse(input)),
        _ => false,
    }
}

/// How many problems of one kind had each outcome.
fn trial(kind: &'static str) -> BTreeMap<&'static str, u64> {
    let mut outcomes = BTreeMap::new();
    for problem in seeds().map(|seed| problem(kind, seed)) {
        let (outcome, why) = match problem.solve(false).map(|answer| answer.check()) {
            Ok(Verdict::Agrees) => ("confirmed", None),
            Ok(verdict @ Verdict::Differs { .. }) => ("wrong", Some(verdict.to_string())),
            Ok(verdict) => ("cannot check", Some(verdict.to_string())),
            Err(error @ (Error::Diverges { .. } | Error::Input { .. })) => {
                match has_no_answer(&problem) {
                    true => ("confirmed", None),
                    false => ("wrong", Some(error.to_string())),
                }
            }
            Err(error) => ("refused", Some(error.to_string())),
        };
        if let Some(why) = why {
            println!("{outcome}: {problem}  # {why}");
        }
        *outcomes.entry(outcome).or_default() += 1;
    }
    println!("{kind}: {outcomes:?}");
    outcomes
}

/// None may be wrong. Of each kind nine in ten must be confirmed, and of all nineteen in twenty.
fn none_is_wrong(kinds: &[&'static str]) {
    let trials: Vec<_> = kinds.iter().map(|kind| (kind, trial(kind))).collect();
    let (count, mut confirmed) = (seeds().end - seeds().start, 0);
    for (kind, outcomes) in trials {
        assert_eq!(outcomes.get("wrong"), None, "among the problems of the kind `{kind}`");
        assert!(10 * outcomes["confirmed"] >= 9 * count, "too few of `{kind}`: {outcomes:?}");
        confirmed += outcomes["confirmed"];
    }
    assert!(20 * confirmed >= 19 * count * kinds.len() as u64, "only {confirmed} were confirmed");
}

#[test]
fn laplace_transforms() {
    none_is_wrong(&KINDS[..7]);
}

#[test]
fn fourier_and_z_transforms() {
    none_is_wrong(&KINDS[7..]);
}

#[test]
fn systems_and_energy() {
    none_is_wrong(&SYSTEM_KINDS);
}

#[test]
fn a_false_claim_that_there_is_no_answer_would_be_caught() {
    assert!(has_no_region(&parse("t*cos(t)"), "t") && has_no_region(&parse("2^n"), "n"));
    assert!(!has_no_region(&parse("t^2*exp(t - abs(t)/8)"), "t"));
    assert!(!has_no_region(&parse("2^n*u(n + 2)"), "n"));
    let strip = "0..2".parse().unwrap();
    assert!(has_a_pole_in(&strip, "(s)/((s - 1)*(s + 3))", "s"));
    assert!(!has_a_pole_in(&strip, "(s^2 - 1)/((s - 1)*(s + 3))", "s"));
    assert!(keeps_moving(&parse("1/(s^2 + 1)")) && !keeps_moving(&parse("1/(s*(s + 1))")));
}
