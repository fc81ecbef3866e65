//! Like terms collected, fractions added up, and logarithms joined.

use std::collections::BTreeMap;

use crate::error::Result;
use crate::expr::{Expr, Facts, Func, Symbol, sums_by_key};
use crate::limits;
use crate::number::Rat;

/// The terms of `x`, grouped by the product of their factors that are `keys`: for each such
/// product, the sum of what multiplies it.
pub(crate) fn grouped(x: &Expr, is_key: &dyn Fn(&Expr) -> bool) -> BTreeMap<Expr, Expr> {
    sums_by_key(x.terms().iter().map(|term| term.partition_factors(is_key)))
}

/// Each factor in `v` that divides a term of `sum`, to its highest power.
pub(crate) fn common_denominator(sum: &Expr, v: Symbol) -> Expr {
    let mut powers: BTreeMap<Expr, Expr> = BTreeMap::new();
    for x in sum.terms().iter().flat_map(Expr::body) {
        if x.has(v) && x.exponent().looks_negative() {
            let power = powers.entry(x.base().clone()).or_default();
            *power = x.exponent().min(power.clone());
        }
    }
    Expr::product(powers.into_iter().map(|(base, power)| base.pow(&-power)))
}

/// A sum of fractions in `v` as one with the factor `kept`, if that has less than so many `fifths`
/// of its length or is rid of `j`; otherwise with its scale in front.
pub(crate) fn one_fraction(
    sum: &Expr,
    kept: &Expr,
    fifths: usize,
    v: Symbol,
    facts: &Facts,
) -> Result<Expr> {
    let one = limits::within(100_000, || {
        let below = common_denominator(sum, v);
        let above = facts.shorten(&(sum.times_each(&below) / kept).expand()?)? * kept;
        // (s - a)*(s + a) is shorter multiplied out.
        let power = below.factors().iter().map(Expr::exponent).min().unwrap_or_else(Expr::one);
        let bases = below.factors().iter().map(|x| x.base().clone());
        let alike = below.factors().iter().all(|x| x.exponent() == power);
        let open = if alike { Expr::product(bases).expand()?.pow(&power) } else { below.clone() };
        Ok(above / below.or_shorter(open))
    })?;
    let apart = facts.scale_out(sum)?;
    let pays =
        |one: &Expr| 5 * one.weight() < fifths * apart.weight() || apart.has_j() && !one.has_j();
    Ok(one.filter(pays).unwrap_or(apart))
}

/// Logarithms, each as its argument and its multiple.
type Logs = [(Expr, Rat)];

/// `x` with like terms `collected`. The logarithms that `can_join`, where their weights are in a
/// rational proportion, become what `joined` makes of them and their common weight.
pub(crate) fn with_logs_joined(
    x: &Expr,
    can_join: &dyn Fn(&Expr) -> bool,
    joined: &dyn Fn(&Expr, &Logs) -> Result<Expr>,
    collected: &dyn Fn(&Expr) -> Result<Expr>,
) -> Result<Expr> {
    let open = x.times_each(&Expr::one()).expand_where(&|part| part.has_func(Func::Log))?;
    let (mut groups, mut others) = (Vec::<(Expr, Vec<(Expr, Rat)>)>::new(), Vec::new());
    'logs: for (log, weight) in grouped(&open, &|factor| factor.has_func(Func::Log)) {
        let Some(argument) = log.arg_of(Func::Log).filter(|z| can_join(z)) else {
            others.push(weight.times_each(&log));
            continue;
        };
        let weight = collected(&weight)?;
        for (first, members) in &mut groups {
            if let Some(ratio) = (&weight / &*first).together()?.as_rat() {
                members.push((argument.clone(), ratio.clone()));
                continue 'logs;
            }
        }
        groups.extend((!weight.is_zero()).then(|| (weight, vec![(argument.clone(), Rat::one())])));
    }
    let logs = groups.iter().map(|(weight, members)| joined(weight, members));
    Ok(Expr::try_sum(logs)? + collected(&Expr::sum(others))?)
}
