//! Roots of positive numbers: a rational times whole bases with unlike exponents between 0 and 1.
//!
//! So `sqrt(8)` is `2*sqrt(2)`, `1/sqrt(2)` is `sqrt(2)/2` and `sqrt(2)*sqrt(3)` is `sqrt(6)`.

use std::collections::{BTreeMap, HashMap};

use super::power::whole_power;
use crate::expr::{Expr, Fault, Kind};
use crate::limits::Limit;
use crate::number::{Int, Rat};

/// The product of positive bases, each to its power.
pub(super) fn product(powers: &[(Rat, Rat)]) -> Expr {
    // The exponent of each prime, or of each factor too large to split.
    let mut exponents: BTreeMap<Int, Rat> = BTreeMap::new();
    for (base, power) in powers {
        for (part, power) in [(base.numer(), power.clone()), (base.denom(), -power)] {
            for (prime, count) in part.factor_partly() {
                *exponents.entry(prime).or_default() += &power * &Rat::from(count);
            }
        }
    }
    let (mut coefficient, mut bases) = (Rat::one(), HashMap::new());
    for (prime, power) in exponents {
        let whole = power.floor();
        let Some(outside) = whole_power(&prime.clone().into(), &whole) else {
            return Expr::invalid(Fault::Beyond(Limit::Digits));
        };
        coefficient *= &outside;
        if !power.is_integer() {
            *bases.entry(power - Rat::from(whole)).or_insert_with(Int::one) *= &prime;
        }
    }
    let root = |(power, base): (Rat, Int)| Expr::raw(Kind::Pow([base.into(), power.into()]));
    let mut roots: Vec<Expr> = bases.into_iter().map(root).collect();
    roots.sort();
    Expr::with_coefficient(coefficient, &roots)
}
