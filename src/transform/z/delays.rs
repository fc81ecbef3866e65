//! A transform as a sum of formulas times delays `z^-k`.

use std::collections::BTreeMap;

use crate::error::Result;
use crate::expr::{Expr, sums_by_key};
use crate::problem::Context;
use crate::signal::sequence::add;

/// For each delay, the formula that it multiplies.
pub(super) type ByDelay = BTreeMap<Expr, Expr>;

/// Takes out the delays that are not numbers.
pub(super) fn symbolic(x: &Expr, cx: &Context) -> Result<ByDelay> {
    let z = cx.frequency;
    let is_delay = |x: &Expr| {
        let exponent = x.exponent();
        x.base().has(z) && exponent.as_rat().is_none() && cx.facts.is_integer(&exponent)
    };
    let has_delay = |x: &Expr| x.any(&is_delay);
    if !has_delay(x) {
        return Ok(ByDelay::from([(Expr::zero(), x.clone())]));
    }
    let plain = x.transform(&mut |part| {
        let (scale, monomial) = part.base().split_factors(z);
        let raises = is_delay(&part) && monomial.base().as_sym() == Some(z);
        let count = part.exponent();
        Ok(if raises {
            scale.pow(&count) * cx.s().pow(&(monomial.exponent() * count))
        } else {
            part
        })
    })?;
    let mut terms = ByDelay::new();
    for term in plain.expand_where(&has_delay)?.terms() {
        let power = term.factors().iter().find(|x| x.base().as_sym() == Some(z) && is_delay(x));
        let exponent = power.map(Expr::exponent).unwrap_or_default();
        let delay = exponent.partition_terms(|x| x.as_rat().is_none()).0.negated();
        add(&mut terms, delay.clone(), &(term * cx.s().pow(&delay)));
    }
    Ok(terms)
}

/// The coefficient of each power of `z`, if `x` multiplies out to a sum of whole powers.
pub(super) fn powers(x: &Expr, cx: &Context) -> Result<Option<BTreeMap<i64, Expr>>> {
    let term = |x: &Expr| {
        let (scale, power) = x.as_monomial(cx.frequency)?;
        i32::try_from(power).ok().map(|_| (power, scale))
    };
    let powers: Option<Vec<_>> = x.expand_in(cx.frequency)?.terms().iter().map(term).collect();
    Ok(powers.map(sums_by_key))
}

/// Rational terms with whole delays taken out, such that what is left starts without a unit
/// sample. A denominator of degree g serves g neighbouring powers above it; `early` counts those
/// from the lowest power, which starts each term as early as may be.
pub(super) fn whole(terms: &ByDelay, early: bool, cx: &Context) -> Result<Option<ByDelay>> {
    let mut split = ByDelay::new();
    for (delay, formula) in terms {
        for term in formula.times_each(&Expr::one()).terms() {
            let mut quotient = Quotient::of(term, cx)?;
            if quotient.is_none() {
                quotient = Quotient::of(&term.together()?, cx)?;
            }
            let quotient = some!(quotient);
            for (more, part) in quotient.delayed(early, cx) {
                add(&mut split, delay + more, &part);
            }
        }
    }
    Ok(Some(split))
}

/// A sum of powers of `z` times `rest`, which is `z^-lowest` over a polynomial of `degree`.
struct Quotient {
    above: BTreeMap<i64, Expr>,
    rest: Expr,
    lowest: i64,
    degree: i64,
}

impl Quotient {
    fn of(term: &Expr, cx: &Context) -> Result<Option<Quotient>> {
        let (rest, above) =
            term.partition_factors(|x| x.base().is_sum() && x.divides_by(cx.frequency));
        let (mut lowest, mut degree) = (0i64, 0i64);
        for factor in rest.factors() {
            let count = factor.exponent().as_int().and_then(|k| i16::try_from(k).ok());
            let (Some(count), Some(powers)) = (count, powers(factor.base(), cx)?) else {
                return Ok(None);
            };
            let (first, last) = (powers.keys().next(), powers.keys().next_back());
            let (first, last) = (first.copied().unwrap_or(0), last.copied().unwrap_or(0));
            lowest -= i64::from(count) * first;
            degree -= i64::from(count) * (last - first);
        }
        Ok(powers(&above, cx)?.map(|above| Quotient { above, rest, lowest, degree }))
    }

    fn delayed(self, early: bool, cx: &Context) -> Vec<(i64, Expr)> {
        let Quotient { above, rest, lowest, degree } = self;
        let mut powers: Vec<(i64, Expr)> = above.into_iter().collect();
        if !early {
            powers.reverse();
        }
        let fits = |power: i64, delay: i64| {
            degree == 0 || (1..=degree).contains(&(power - lowest + delay))
        };
        // Over a polynomial in z, every group has the factor z.
        let common = i64::from(lowest == 0 && degree > 0);
        let mut groups: Vec<(i64, Vec<Expr>)> = Vec::new();
        for (power, scale) in powers {
            let delay = match groups.last() {
                Some(&(delay, _)) if fits(power, delay) => delay,
                _ if fits(power, 0) => 0,
                _ => lowest - power + if early { 1 } else { degree },
            };
            let term = scale * cx.s().powi(power + delay - common);
            match groups.last_mut().filter(|(last, _)| *last == delay) {
                Some((_, terms)) => terms.push(term),
                None => groups.push((delay, vec![term])),
            }
        }
        let shared = cx.s().powi(common) * rest;
        groups.into_iter().map(|(delay, terms)| (delay, Expr::sum(terms) * &shared)).collect()
    }
}
