//! Proofs that a sequence outgrows every geometric one, by the leading term of its logarithm.

use std::collections::BTreeMap;

use crate::expr::{Expr, Func, is_rational};
use crate::number::Rat;
use crate::problem::Context;
use crate::transform::z::modulus;

/// `n^power*log(n)^logs`, ordered by growth.
type Scale = (Rat, bool);

/// Whether the product `x` is proved to grow faster than `r^n` for every `r`.
pub(super) fn beats_every_power(x: &Expr, cx: &Context) -> bool {
    let mut logarithm = BTreeMap::<Scale, Expr>::new();
    for factor in x.factors() {
        let Some(terms) = beyond_geometric(factor, cx) else { return false };
        for (scale, weight) in terms {
            logarithm.entry(scale).and_modify(|sum| *sum = &*sum + &weight).or_insert(weight);
        }
    }
    logarithm
        .values()
        .rfind(|weight| !weight.is_zero())
        .is_some_and(|weight| cx.facts.is_positive(weight))
}

/// The terms of `log|factor|` that outgrow `n`; `None` where they are not known.
fn beyond_geometric(factor: &Expr, cx: &Context) -> Option<Vec<(Scale, Expr)>> {
    let (n, facts) = (cx.time, &cx.facts);
    let (base, exponent) = (factor.base(), factor.exponent());
    let slope = |x: &Expr| x.as_line(n).map(|(slope, _)| slope).filter(|x| facts.is_positive(x));
    let powers = |exponent: &Expr, weight: Expr| {
        let mut terms = Vec::new();
        for term in exponent.expand_in(n).ok()?.terms() {
            let (scale, rise) = term.split_factors(n);
            let power = rise
                .exponent()
                .as_rat()
                .filter(|_| rise.is_one() || *rise.base() == cx.t())?
                .clone();
            terms.extend((power > Rat::one()).then(|| ((power, false), scale * &weight)));
        }
        facts.is_real(exponent).then_some(terms)
    };
    match base.as_call() {
        Some((Func::Exp, [argument])) if exponent.is_one() => powers(argument, Expr::one()),
        _ if !base.has(n) && facts.is_nonzero(base) => {
            powers(&exponent, modulus(base, facts).ok()?.log())
        }
        Some((Func::Factorial, [line])) if !exponent.has(n) => {
            Some(vec![((Rat::one(), true), slope(line)? * exponent)])
        }
        _ if !exponent.has(n) => is_rational(base, n).then(Vec::new),
        _ => slope(base).and(exponent.as_line(n)).map(|(rate, _)| vec![((Rat::one(), true), rate)]),
    }
}
