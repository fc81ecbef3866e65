//! Seeded values of the parameters that satisfy the facts, found by rejection.

use std::collections::BTreeSet;

use num_complex::Complex64;

use super::{Facts, Signs};
use crate::expr::{Expr, Symbol, approximate, constant_sign};
use crate::number::Rat;

const ATTEMPTS: u64 = 400;

/// SplitMix64.
fn next(state: &mut u64) -> u64 {
    *state = state.wrapping_add(0x9e37_79b9_7f4a_7c15);
    let z = (*state ^ *state >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let z = (z ^ z >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    z ^ z >> 31
}

impl Facts {
    /// A value for each parameter of `formulas`; near 1 unless the facts forbid that.
    pub(crate) fn samples(&self, formulas: &[&Expr], seed: u64) -> Option<Vec<(Symbol, Rat)>> {
        let related = self.relations.iter().map(|(quantity, _)| quantity);
        let mut names: Vec<Symbol> =
            formulas.iter().copied().chain(related).flat_map(Expr::symbols).collect();
        names.sort();
        names.dedup();
        names.retain(|name| !self.variables.contains(name));
        let mut state = seed;
        (0..ATTEMPTS).find_map(|attempt| {
            let values: Vec<_> = names
                .iter()
                .map(|&name| (name, self.draw(name, attempt / 40, &mut state)))
                .collect();
            let numbers: Vec<_> =
                values.iter().map(|(name, value)| (*name, value.clone().into())).collect();
            let holds = |(quantity, signs): &(Expr, Signs)| {
                !self.only_parameters(quantity)
                    || Facts::default().possible_signs(&quantity.subs_all(&numbers)).within(*signs)
            };
            self.relations.iter().all(holds).then_some(values)
        })
    }

    /// Whether a point that satisfies the facts is found at which `x` is proved not to be 0.
    pub(in crate::expr) fn differs_from_zero(&self, x: &Expr) -> bool {
        let all = Facts { variables: Vec::new(), ..self.clone() };
        (0..3).filter_map(|seed| all.samples(&[x], seed)).any(|values| {
            let values: Vec<_> = values.into_iter().map(|(name, x)| (name, x.into())).collect();
            constant_sign(&x.subs_all(&values).abs()).is_some_and(|sign| sign.is_gt())
        })
    }

    /// Whether some points that satisfy the facts show `x` on both sides of 0, so that no search
    /// for a proof of its sign need be made.
    pub(super) fn takes_both_signs(&self, x: &Expr) -> bool {
        let related = self.relations.iter().map(|(quantity, _)| quantity);
        let names: BTreeSet<Symbol> = related.chain([x]).flat_map(Expr::symbols).collect();
        let (mut state, mut seen) = (0, Signs::NONE);
        for _ in 0..if names.is_empty() { 0 } else { 16 << self.relations.len().min(3) } {
            let values: Vec<_> = names
                .iter()
                .map(|&name| (name, self.draw(name, 2, &mut state).to_f64().into()))
                .collect();
            let signs = |x: &Expr| {
                let terms = x
                    .terms()
                    .iter()
                    .map(|term| approximate(term, &values))
                    .collect::<Option<Vec<_>>>()?;
                let (value, size) = (
                    terms.iter().sum::<Complex64>(),
                    terms.iter().map(|term| term.norm()).sum::<f64>(),
                );
                (value.re.abs() > 1e-9 * size).then(|| Signs::of(value.re.total_cmp(&0.0)))
            };
            if self.relations.iter().all(|(quantity, wanted)| {
                signs(quantity).is_some_and(|signs| signs.within(*wanted))
            }) {
                seen = seen.join(signs(x).unwrap_or(Signs::NONE));
            }
            if seen == Signs::NEGATIVE.join(Signs::POSITIVE) {
                return true;
            }
        }
        false
    }

    /// The size ranges over a factor of up to `3^spread` more each way.
    fn draw(&self, name: Symbol, spread: u64, state: &mut u64) -> Rat {
        let scale = Rat::from(3).pow((next(state) % (spread + 1)) as u32);
        let size = if self.integers.contains(&name) {
            Rat::from(1 + next(state) % 5) * scale
        } else {
            let near_one = Rat::ratio(41 + (next(state) % 211) as i64, 101);
            if next(state).is_multiple_of(2) { near_one * scale } else { near_one / scale }
        };
        let signs = [Signs::POSITIVE, Signs::NEGATIVE].map(|sign| sign.within(self.domain(name)));
        match signs {
            [false, false] => Rat::zero(),
            [true, true] if next(state).is_multiple_of(2) => -size,
            [false, true] => -size,
            _ => size,
        }
    }
}
