//! Sums: flattened, sorted and collected in O(n log n).

use crate::expr::{Expr, Kind};
use crate::limits;
use crate::number::Rat;

impl Expr {
    pub(crate) fn sum(terms: impl IntoIterator<Item = Expr>) -> Expr {
        Expr::sum_of(&mut terms.into_iter())
    }

    /// Compiled once, not for each of the hundreds of callers.
    fn sum_of(all: &mut dyn Iterator<Item = Expr>) -> Expr {
        let mut terms = Vec::with_capacity(4);
        all.for_each(|term| {
            if !term.is_zero() {
                terms.push(term)
            }
        });
        if terms.len() <= 1 {
            return terms.pop().unwrap_or_default();
        }
        if terms.iter().any(|term| matches!(term.body(), [only] if only.is_sum())) {
            terms = flattened(terms);
        }
        if let Some(invalid) = terms.iter().find(|term| term.is_invalid()) {
            return invalid.clone();
        }
        limits::charge(terms.len() as u64 * u64::from(terms.len().ilog2()));
        terms.sort_by(|a, b| a.body().cmp(b.body()));
        if terms.windows(2).any(|pair| pair[0].body() == pair[1].body()) {
            terms = terms.chunk_by(|a, b| a.body() == b.body()).filter_map(collected).collect();
        }
        if terms.len() <= 1 { terms.pop().unwrap_or_default() } else { Expr::raw(Kind::Add(terms)) }
    }

    /// This formula times a number, taken into each term of a sum.
    pub(crate) fn scaled(&self, scale: &Rat) -> Expr {
        match self.body() {
            _ if self.is_invalid() => self.clone(),
            [only] if only.is_sum() => {
                let scale = scale * &self.coefficient();
                Expr::sum(only.terms().iter().map(|term| term.scaled(&scale)))
            }
            body => Expr::with_coefficient(scale * &self.coefficient(), body),
        }
    }

    /// The negative, with the sign taken into each term of a sum.
    pub(crate) fn negated(&self) -> Expr {
        self.scaled(&Rat::from(-1))
    }
}

fn flattened(terms: Vec<Expr>) -> Vec<Expr> {
    let mut flat = Vec::with_capacity(2 * terms.len());
    for term in terms {
        match term.body() {
            _ if term.is_sum() => flat.extend_from_slice(term.terms()),
            [only] if only.is_sum() => {
                flat.extend(only.terms().iter().map(|x| x.scaled(&term.coefficient())))
            }
            _ => flat.push(term),
        }
    }
    flat
}

/// The sum of terms that differ only in their coefficients.
fn collected(alike: &[Expr]) -> Option<Expr> {
    let [first, rest @ ..] = alike else { return None };
    if rest.is_empty() {
        return Some(first.clone());
    }
    let total = rest.iter().fold(first.coefficient(), |total, term| total + term.coefficient());
    (!total.is_zero()).then(|| Expr::with_coefficient(total, first.body()))
}
