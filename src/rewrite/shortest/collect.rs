//! Like terms collected, fractions added up, and logarithms joined.

use std::collections::BTreeMap;

use crate::error::Result;
use crate::expr::{Expr, Facts, Func};
use crate::limits;
use crate::number::Rat;

/// The terms of `x`, grouped by the product of their factors that are `keys`: for each such
/// product, the sum of what multiplies it.
pub(crate) fn grouped(x: &Expr, is_key: &dyn Fn(&Expr) -> bool) -> BTreeMap<Expr, Expr> {
    let mut groups: BTreeMap<Expr, Vec<Expr>> = BTreeMap::new();
    for term in x.terms() {
        let (key, rest): (Vec<_>, Vec<_>) = term.factors().iter().cloned().partition(is_key);
        groups.entry(Expr::product(key)).or_default().push(Expr::product(rest));
    }
    groups.into_iter().map(|(key, terms)| (key, Expr::sum(terms))).collect()
}

/// A sum of fractions as the `combined` one, if that has less than so many `fifths` of its length or
/// is rid of `j`; otherwise with its scale in front.
pub(crate) fn one_fraction(
    sum: &Expr,
    fifths: usize,
    facts: &Facts,
    combined: impl FnOnce() -> Result<Expr>,
) -> Result<Expr> {
    let (one, apart) = (limits::within(100_000, combined)?, facts.gathered(sum)?);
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
    Ok(Expr::sum(logs.collect::<Result<Vec<_>>>()?) + collected(&Expr::sum(others))?)
}
