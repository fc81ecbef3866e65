//! Real modes, and their sum as a textbook prints it: grouped by exponential.

use std::collections::BTreeMap;

use crate::error::Result;
use crate::expr::{Expr, Facts, Func};
use crate::limits;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Oscillation {
    None,
    /// `cos` and `sin` at this angular frequency: the poles are `rate ± j*omega`.
    Circular(Expr),
    /// `cosh` and `sinh`: the poles are `rate ± spread`.
    Hyperbolic(Expr),
}

impl Oscillation {
    /// The even and the odd function at the time `t`.
    pub(crate) fn at(&self, t: &Expr) -> [Expr; 2] {
        match self {
            Oscillation::None => [Expr::one(), Expr::zero()],
            Oscillation::Circular(omega) => {
                [Func::Cos, Func::Sin].map(|func| func.of(&(omega.with_common_factor() * t)))
            }
            Oscillation::Hyperbolic(spread) => {
                [Func::Cosh, Func::Sinh].map(|func| func.of(&(spread.with_common_factor() * t)))
            }
        }
    }
}

/// `t^power*exp(rate*t)*(even*cos + odd*sin)`; with no oscillation, `even` is the weight.
#[derive(Clone, Debug)]
pub(crate) struct Harmonic {
    pub(crate) rate: Expr,
    pub(crate) oscillation: Oscillation,
    pub(crate) power: u32,
    pub(crate) even: Expr,
    pub(crate) odd: Expr,
}

impl Harmonic {
    pub(crate) fn plain(rate: Expr, power: u32, weight: Expr) -> Harmonic {
        Harmonic { rate, oscillation: Oscillation::None, power, even: weight, odd: Expr::zero() }
    }
}

/// The sum of the harmonics at the time `t`, which may be a delayed one such as `t - 2`.
pub(crate) fn time_formula(harmonics: Vec<Harmonic>, t: &Expr, facts: &Facts) -> Result<Expr> {
    let mut by_rate: BTreeMap<Expr, Vec<Expr>> = BTreeMap::new();
    for harmonic in harmonics {
        limits::spend(1)?;
        let rise = t.powi(harmonic.power.into());
        let terms = by_rate.entry(harmonic.rate).or_default();
        for (weight, wave) in
            [harmonic.even, harmonic.odd].into_iter().zip(harmonic.oscillation.at(t))
        {
            terms.extend((!weight.is_zero()).then(|| Expr::product([weight, rise.clone(), wave])));
        }
    }
    let mut brackets: BTreeMap<Expr, Expr> =
        by_rate.into_iter().map(|(rate, terms)| (rate, Expr::sum(terms))).collect();
    let mut groups = Vec::with_capacity(brackets.len());
    while let Some((rate, bracket)) = brackets.pop_last() {
        if rate.is_zero() {
            groups.push(bracket);
            continue;
        }
        let mirrored = (!rate.has_j() && !brackets.is_empty()).then(|| rate.negated());
        match mirrored.and_then(|mirrored| brackets.remove_entry(&mirrored)) {
            Some((mirrored, other)) => {
                let apart =
                    damped(&rate, &bracket, t, facts)? + damped(&mirrored, &other, t, facts)?;
                let [cosh, sinh] = Oscillation::Hyperbolic(rate).at(t);
                let parts = [(&bracket + &other, cosh), (&bracket - &other, sinh)];
                let joined = Expr::sum(parts.map(|(weight, wave)| weight.times_each(&wave)));
                groups.push(apart.or_shorter(joined));
            }
            None => groups.push(damped(&rate, &bracket, t, facts)?),
        }
    }
    facts.scale_out(&Expr::sum(groups))
}

fn damped(rate: &Expr, bracket: &Expr, t: &Expr, facts: &Facts) -> Result<Expr> {
    let signed = |x: &Expr| if x.is_sum() && x.looks_negative() { -x.negated() } else { x.clone() };
    Ok(signed(&facts.scale_out(bracket)?) * (signed(rate) * t).exp())
}
