//! Seeded values of the parameters that satisfy the facts, found by rejection.

use std::collections::BTreeSet;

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
    pub(crate) fn samples(&self, formulas: &[&Expr], seed: u64) -> Option<Vec<(Symbol, Expr)>> {
        let (mut names, mut state) = (self.names_with(formulas), seed);
        names.retain(|name| !self.variables.contains(name));
        (0..ATTEMPTS).find_map(|attempt| {
            let draw = |&name: &Symbol| (name, self.draw(name, attempt / 40, &mut state).into());
            let values: Vec<_> = names.iter().map(draw).collect();
            let holds = |(quantity, signs): &(Expr, Signs)| {
                !self.only_parameters(quantity)
                    || Facts::default().possible_signs(&quantity.subs_all(&values)).within(*signs)
            };
            self.relations.iter().all(holds).then_some(values)
        })
    }

    /// The symbols of the relations and of `formulas`.
    fn names_with(&self, formulas: &[&Expr]) -> BTreeSet<Symbol> {
        let related = self.relations.iter().map(|(quantity, _)| quantity);
        related.chain(formulas.iter().copied()).flat_map(Expr::symbols).collect()
    }

    /// Whether a point that satisfies the facts is found at which `x` is proved not to be 0.
    pub(in crate::expr) fn differs_from_zero(&self, x: &Expr) -> bool {
        let all = Facts { variables: Vec::new(), ..self.clone() };
        let mut points = (0..3).filter_map(|seed| all.samples(&[x], seed));
        points.any(|values| constant_sign(&x.subs_all(&values).abs()).is_some_and(|x| x.is_gt()))
    }

    /// Whether some points that satisfy the facts show `x` on both sides of 0, so that no search
    /// for a proof of its sign need be made.
    pub(super) fn takes_both_signs(&self, x: &Expr) -> bool {
        let (names, mut state, mut seen) = (self.names_with(&[x]), 0, Signs::NONE);
        for _ in 0..if names.is_empty() { 0 } else { 16 << self.relations.len().min(3) } {
            let draw = |&name: &Symbol| (name, self.draw(name, 2, &mut state).to_f64().into());
            let values: Vec<_> = names.iter().map(draw).collect();
            let signs = |x: &Expr| {
                let (mut value, mut size) = (0.0_f64, 0.0);
                for term in x.terms() {
                    let term = approximate(term, &values)?;
                    (value, size) = (value + term.re, size + term.norm());
                }
                (value.abs() > 1e-9 * size).then(|| Signs::of(value.total_cmp(&0.0)))
            };
            let holds = |(x, wanted): &(Expr, Signs)| signs(x).is_some_and(|x| x.within(*wanted));
            if self.relations.iter().all(holds) {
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
