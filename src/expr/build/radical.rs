//! Roots of positive numbers: a rational times whole bases with unlike exponents between 0 and 1.
//!
//! So `sqrt(8)` is `2*sqrt(2)`, `1/sqrt(2)` is `sqrt(2)/2` and `sqrt(2)*sqrt(3)` is `sqrt(6)`.

use std::collections::BTreeMap;

use super::power::whole_power;
use crate::expr::{Expr, Fault, Kind};
use crate::limits::Limit;
use crate::number::{Int, Rat};

/// The exponent of each prime, or of each factor too large to split.
#[derive(Default)]
struct Exponents(BTreeMap<Int, Rat>);

impl Exponents {
    fn multiply(&mut self, base: &Rat, power: &Rat) {
        for (part, power) in [(base.numer(), power.clone()), (base.denom(), -power)] {
            for (prime, count) in part.factor_partly() {
                *self.0.entry(prime).or_default() += &power * &Rat::from(count);
            }
        }
    }

    fn into_expr(self) -> Expr {
        let mut coefficient = Rat::one();
        let mut bases: BTreeMap<Rat, Int> = BTreeMap::new();
        for (prime, power) in self.0 {
            let whole = power.floor();
            let Some(outside) = whole_power(&prime.clone().into(), &whole) else {
                return Expr::invalid(Fault::Beyond(Limit::Digits));
            };
            coefficient *= &outside;
            if !power.is_integer() {
                *bases.entry(power - Rat::from(whole)).or_insert_with(Int::one) *= &prime;
            }
        }
        let mut roots: Vec<Expr> = bases
            .into_iter()
            .map(|(power, base)| Expr::raw(Kind::Pow([base.into(), power.into()])))
            .collect();
        roots.sort();
        Expr::with_coefficient(coefficient, &roots)
    }
}

pub(super) fn power(base: &Rat, power: &Rat) -> Expr {
    let mut exponents = Exponents::default();
    exponents.multiply(base, power);
    exponents.into_expr()
}

pub(super) fn product(roots: &[Expr]) -> Expr {
    let mut exponents = Exponents::default();
    for root in roots {
        if let (Some(base), Some(power)) = (root.base().as_rat(), root.exponent().as_rat()) {
            exponents.multiply(base, power);
        }
    }
    exponents.into_expr()
}
