//! The choice of generators: every power in some formulas is a whole power of one of them.
//!
//! With `exp(-a)` and `exp(a/2)` the generator is `exp(a/2)`; with `a` and `sqrt(a)` it is
//! `sqrt(a)`; with `sqrt(6)` and `sqrt(10)` there are three, the roots of 2, 3 and 5.
//!
//! `exp(-s)` and `exp(-13*s/1000)` would be the powers 1000 and 13 of one generator, and
//! `1 - exp(-s)` would fall into cyclotomic factors. Beyond a given degree such exponentials are
//! independent generators, which can miss an identity but never makes a false one.

use std::collections::HashMap;

use crate::error::Result;
use crate::expr::{Expr, Func, Kind};
use crate::number::{Int, Rat};

/// `(base, monomial, count)` stands for `base^(count*monomial)`.
pub(super) type Power = (Expr, Expr, Rat);

/// A factor as a product of powers, one for each term of its exponent.
pub(super) fn as_powers(x: &Expr) -> Result<Vec<Power>> {
    let (base, exponent) = match x.kind() {
        Kind::Call(Func::Exp, args) => (Expr::one().exp(), args[0].expand()?),
        Kind::Pow([base, exponent]) => (base.clone(), exponent.expand()?),
        _ => return Ok(vec![(x.clone(), Expr::one(), Rat::one())]),
    };
    let power = |term: &Expr| {
        (base.clone(), Expr::with_coefficient(Rat::one(), term.body()), term.coefficient())
    };
    Ok(exponent.terms().iter().map(power).collect())
}

#[derive(Default)]
pub(super) struct Units {
    /// For a base and a monomial, the count of each generator with the largest count that it
    /// serves.
    counts: HashMap<(Expr, Expr), Vec<(Rat, Rat)>>,
    /// The highest power of an exponential generator.
    highest: Rat,
    /// Coprime numbers of which every whole radicand is a product.
    radicands: Vec<Int>,
}

impl Units {
    pub(super) fn of(formulas: &mut dyn Iterator<Item = &Expr>, highest: u64) -> Result<Units> {
        let mut powers = Vec::new();
        for x in formulas {
            gather(x, &mut powers)?;
        }
        let mut units = Units { highest: highest.into(), ..Units::default() };
        powers.iter().filter_map(whole_radicand).for_each(|radicand| units.refine(radicand));
        for power in powers {
            for (base, monomial, count) in units.split(power) {
                units.admit(base, monomial, &count);
            }
        }
        Ok(units)
    }

    fn refine(&mut self, mut radicand: Int) {
        for known in std::mem::take(&mut self.radicands) {
            let common = known.gcd(&radicand);
            radicand = radicand.div_exact(&common);
            self.radicands
                .extend([known.div_exact(&common), common].into_iter().filter(|x| !x.is_one()));
        }
        self.radicands.extend(Some(radicand).filter(|x| !x.is_one()));
    }

    /// The root of a whole number as roots of the coprime radicands; any other power as it is.
    pub(super) fn split(&self, power: Power) -> Vec<Power> {
        let Some(mut rest) = whole_radicand(&power) else { return vec![power] };
        let mut parts = Vec::new();
        for known in &self.radicands {
            if let Some(quotient) = rest.checked_div_exact(known) {
                parts.push(known.clone());
                rest = quotient;
            }
        }
        parts.extend(Some(rest).filter(|x| !x.is_one()));
        parts.into_iter().map(|part| (part.into(), power.1.clone(), power.2.clone())).collect()
    }

    /// Makes a generator serve `base^(count*monomial)`.
    fn admit(&mut self, base: Expr, monomial: Expr, count: &Rat) {
        let is_root = is_root(&base, &monomial);
        let generators = self.counts.entry((base, monomial)).or_default();
        for (unit, largest) in generators.iter_mut() {
            let (finer, larger) = (unit.gcd(count), count.abs().max(largest.clone()));
            if is_root || larger <= &finer * &self.highest {
                // Where all are `exp(-x)`, a generator `exp(x)` would put each in a denominator.
                (*unit, *largest) = (if unit.is_negative() { -finer } else { finer }, larger);
                return;
            }
        }
        generators
            .push((if is_root { count.gcd(&Rat::one()) } else { count.clone() }, count.abs()));
    }

    /// The count of the generator that serves `base^(count*monomial)`.
    pub(super) fn unit(&self, base: &Expr, monomial: &Expr, count: &Rat) -> Rat {
        let is_root = is_root(base, monomial);
        let generators = self.counts.get(&(base.clone(), monomial.clone())).into_iter().flatten();
        let serves = |unit: &&Rat| {
            (count / *unit).is_integer() && (is_root || count.abs() <= unit.abs() * &self.highest)
        };
        let own = || if is_root { count.gcd(&Rat::one()) } else { count.clone() };
        generators.map(|(unit, _)| unit).find(serves).cloned().unwrap_or_else(own)
    }

    pub(super) fn has(&self, atom: &Expr) -> bool {
        self.counts.contains_key(&(atom.clone(), Expr::one()))
    }
}

/// Whether the powers are numerical ones of a formula, and not exponentials.
fn is_root(base: &Expr, monomial: &Expr) -> bool {
    monomial.is_one() && base.arg_of(Func::Exp).is_none()
}

fn whole_radicand((base, monomial, _): &Power) -> Option<Int> {
    base.as_rat()
        .filter(|base| monomial.is_one() && base.is_integer() && base.is_positive())
        .map(Rat::numer)
}

fn gather(x: &Expr, powers: &mut Vec<Power>) -> Result<()> {
    match x.kind() {
        Kind::Num(_) | Kind::Sym(_) | Kind::Const(_) => Ok(()),
        Kind::Add(items) | Kind::Mul(items) => {
            items.iter().try_for_each(|item| gather(item, powers))
        }
        Kind::Pow([base, exponent]) => {
            if !exponent.is_whole() {
                powers.extend(as_powers(x)?);
            }
            gather(base, powers)
        }
        _ => as_powers(x).map(|found| powers.extend(found)),
    }
}
