//! Generated problems of every kind, held against their defining integrals and sums.
//!
//! `HEAVISIDE_SEEDS=0..8000 cargo test --release --test library never_wrong -- --nocapture` runs
//! the long trial; the usual run is its first few seeds.

use std::collections::BTreeMap;
use std::ops::Range;

use heaviside::{Error, Verdict};

use crate::problems::{KINDS, problem};

const USUAL_SEEDS: Range<u64> = 0..20;

fn seeds() -> Range<u64> {
    let Ok(text) = std::env::var("HEAVISIDE_SEEDS") else { return USUAL_SEEDS };
    let (first, last) = text.split_once("..").expect("HEAVISIDE_SEEDS is a range such as 0..100");
    first.parse().unwrap()..last.parse().unwrap()
}

/// How many problems of one kind had each outcome.
fn trial(kind: &str) -> BTreeMap<&'static str, u64> {
    let mut outcomes = BTreeMap::new();
    for seed in seeds() {
        let problem = problem(kind, seed);
        let (outcome, why) = match problem.solve(false).map(|answer| answer.check()) {
            Ok(Verdict::Agrees) => ("agrees", None),
            Ok(verdict @ Verdict::Differs { .. }) => ("differs", Some(verdict.to_string())),
            Ok(verdict) => ("cannot check", Some(verdict.to_string())),
            Err(error @ (Error::Diverges { .. } | Error::Input { .. })) => {
                ("has no answer", Some(error.to_string()))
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

fn none_is_wrong(kinds: impl Iterator<Item = &'static str>) {
    let trials: Vec<_> = kinds.map(|kind| (kind, trial(kind))).collect();
    for (kind, outcomes) in trials {
        assert_eq!(outcomes.get("differs"), None, "among the problems of the kind `{kind}`");
        assert!(
            2 * outcomes["agrees"] >= seeds().end - seeds().start,
            "too few of `{kind}` were confirmed: {outcomes:?}"
        );
    }
}

#[test]
fn laplace_transforms() {
    none_is_wrong(KINDS.into_iter().take(7));
}

#[test]
fn fourier_and_z_transforms() {
    none_is_wrong(KINDS.into_iter().skip(7));
}
