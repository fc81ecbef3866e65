//! Proofs of signs that the outline of a formula does not show.
//!
//! A quantity is factored, compared with multiples of the known relations, squared across a root,
//! or tested as a quadratic form. The search is sound but not complete, and its depth is bounded.

use std::cell::{Cell, RefCell};
use std::collections::HashMap;

use super::{Facts, Signs};
use crate::error::Result;
use crate::expr::{Expr, Func, Kind, constant_sign};
use crate::limits;
use crate::number::Rat;

const DEPTH: u32 = 3;
const STEPS: u64 = 300_000;

/// The outcomes of the searches made so far. A copy starts empty, as its facts may change.
#[derive(Default)]
pub(super) struct Proofs {
    known: RefCell<HashMap<(Expr, u32), Signs>>,
    /// The searches under way. The outline of a power asks for a search of its own.
    open: Cell<u32>,
}

impl Clone for Proofs {
    fn clone(&self) -> Proofs {
        Proofs::default()
    }
}

fn settled(signs: Signs) -> bool {
    [Signs::NEGATIVE, Signs::ZERO, Signs::POSITIVE].into_iter().any(|one| signs.within(one))
}

/// The number `x/known`, if the terms of the two are in one proportion.
fn proportion(x: &Expr, known: &Expr) -> Option<Rat> {
    let ratio = x.terms().first()?.coefficient() / known.terms().first()?.coefficient();
    let alike = |(a, b): (&Expr, &Expr)| {
        a.body() == b.body() && a.coefficient() == &ratio * &b.coefficient()
    };
    (x.terms().len() == known.terms().len() && x.terms().iter().zip(known.terms()).all(alike))
        .then_some(ratio)
}

impl Facts {
    /// The signs that `x` may have, with no record that the answer relies on them.
    pub(crate) fn possible_signs(&self, x: &Expr) -> Signs {
        self.proved_signs(x, DEPTH)
    }

    /// As [`Facts::possible_signs`], after a short search only.
    pub(crate) fn signs_by_short_proof(&self, x: &Expr) -> Signs {
        self.proved_signs(x, 1)
    }

    fn proved_signs(&self, x: &Expr, depth: u32) -> Signs {
        let outline = self.signs_by_structure(x);
        if settled(outline) || x.size() == 1 && self.relations.is_empty() {
            return outline;
        }
        let key = (x.clone(), depth);
        if let Some(known) = self.proofs.known.borrow().get(&key) {
            return *known;
        }
        let open = self.proofs.open.get();
        if open > DEPTH {
            return outline;
        }
        self.proofs.open.set(open + 1);
        let proved = limits::within(STEPS, || Ok(self.prove(x, depth)));
        self.proofs.open.set(open);
        let signs = proved.ok().flatten().map_or(outline, |signs| signs.meet(outline));
        self.proofs.known.borrow_mut().insert(key, signs);
        signs
    }

    fn prove(&self, x: &Expr, depth: u32) -> Signs {
        if x.size() > 1
            && x.is_constant()
            && !x.has_infinity()
            && let Some(order) = constant_sign(x)
        {
            return Signs::of(order);
        }
        let signs = if x.is_sum() {
            self.of_sum(x)
        } else {
            self.combine(x, &|part| self.prove(part, depth))
        };
        let stated = self.relations.iter().filter_map(|(quantity, signs)| {
            let ratio = proportion(x, quantity)?;
            Some(if ratio.is_negative() { signs.negated() } else { *signs })
        });
        let signs = stated.fold(signs, Signs::meet);
        if settled(signs) || depth == 0 {
            signs
        } else {
            self.search(x, signs, depth).unwrap_or(signs)
        }
    }

    /// The constant terms are weighed together, as in `pi - 3 + a`.
    fn of_sum(&self, sum: &Expr) -> Signs {
        let (constant, others) = sum.partition_terms(Expr::is_constant);
        if others.is_zero() {
            return self.signs_by_structure(sum);
        }
        let signs = others.terms().iter().map(|term| self.prove(term, 0));
        signs.fold(self.prove(&constant, 0), Signs::plus)
    }

    fn search(&self, x: &Expr, mut signs: Signs, depth: u32) -> Result<Signs> {
        limits::spend(20 * x.size() as u64)?;
        if !x.is_sum() {
            let related = if x.is_constant() { Signs::ANY } else { self.by_relations(x, depth)? };
            return Ok(signs.meet(related));
        }
        // Parameters that are free of each other leave nothing to prove about their linear sum.
        let is_free = |x: &Expr| x.as_sym().is_some() && !self.is_integer(x);
        let is_linear = |term: &Expr| term.body().len() < 2 && term.body().iter().all(is_free);
        let is_open = self.relations.is_empty() && x.terms().iter().all(is_linear);
        if is_open || depth > 1 && self.takes_both_signs(x) {
            return Ok(signs);
        }
        if depth == DEPTH && self.is_zero(x)? {
            return Ok(Signs::ZERO);
        }
        let flat = x.expand()?;
        signs = signs.meet(self.prove(&flat, 0));
        let ways = [
            Facts::by_relations,
            Facts::by_factors,
            Facts::by_monotony,
            Facts::by_squares,
            Facts::by_discriminant,
        ];
        for way in ways {
            if settled(signs) || !flat.is_sum() {
                break;
            }
            signs = signs.meet(way(self, &flat, depth)?);
        }
        Ok(signs)
    }

    /// Writes `x` as a multiple of a known quantity plus a rest, so that one term drops out.
    fn by_relations(&self, x: &Expr, depth: u32) -> Result<Signs> {
        let mut signs = Signs::ANY;
        for (known, known_signs) in self.relations.iter().chain(&self.built_in_relations(x)) {
            for (term, part) in
                x.terms().iter().flat_map(|term| known.terms().iter().map(move |part| (term, part)))
            {
                limits::spend(10)?;
                let multiple = term / part;
                let factor = self.signs_by_structure(&multiple);
                let contribution = factor.times(*known_signs);
                let shared =
                    part.body().iter().any(|a| term.body().iter().any(|b| a.base() == b.base()));
                if !shared || Signs::REAL.within(contribution) {
                    continue;
                }
                let rest = x - known.times_each(&multiple);
                if !rest.is_zero() && !settled(factor) || rest.is_invalid() {
                    continue;
                }
                signs = signs.meet(contribution.plus(self.prove(&rest, depth - 1)));
                if settled(signs) {
                    return Ok(signs);
                }
            }
        }
        Ok(signs)
    }

    /// The bounds that the parts of `x` obey by their nature.
    fn built_in_relations(&self, x: &Expr) -> Vec<(Expr, Signs)> {
        let mut parts: Vec<&Expr> = x.terms().iter().flat_map(Expr::body).map(Expr::base).collect();
        parts.sort();
        parts.dedup();
        let mut relations = Vec::new();
        for part in parts.into_iter().filter(|part| self.is_real(part)) {
            let signs = |x: &Expr| self.signs_by_structure(x);
            let above = |low: &Expr| (part - low, Signs::NONNEGATIVE);
            match part.kind() {
                Kind::Call(Func::Sin | Func::Cos, _) => {
                    relations.extend([1 - part, 1 + part].map(|x| (x, Signs::NONNEGATIVE)));
                }
                Kind::Call(Func::Cosh, args) => relations.push((part - 1, signs(&args[0].abs()))),
                Kind::Call(Func::Exp, args) => relations.push((part - 1, signs(&args[0]))),
                Kind::Call(Func::Max, args) => relations.extend(args.iter().map(above)),
                Kind::Call(Func::Min, args) => {
                    relations.extend(args.iter().map(|high| (part - high, Signs::NONPOSITIVE)));
                }
                Kind::Sym(_) if self.is_integer(part) && signs(part) == Signs::POSITIVE => {
                    relations.push(above(&Expr::one()));
                }
                _ => {}
            }
        }
        relations
    }

    fn by_factors(&self, x: &Expr, depth: u32) -> Result<Signs> {
        let factored = x.factored()?;
        if matches!(factored.body(), [only] if only.is_sum()) {
            return Ok(Signs::ANY);
        }
        Ok(self.combine(&factored, &|part| self.prove(part, depth - 1)))
    }

    /// `p - q` has the sign of `log(p) - log(q)` for positive `p` and `q`.
    fn by_monotony(&self, x: &Expr, depth: u32) -> Result<Signs> {
        let [a, b] = x.terms() else { return Ok(Signs::ANY) };
        let ratio = -a / b;
        if !ratio.has_func(Func::Exp) || self.signs_by_structure(&ratio) != Signs::POSITIVE {
            return Ok(Signs::ANY);
        }
        Ok(self.signs_by_structure(&-b).times(self.prove(&self.log_of_product(&ratio), depth - 1)))
    }

    /// With `a` and `b` of opposite signs, `a + b` has the sign of `a*(a^2 - b^2)`.
    fn by_squares(&self, x: &Expr, depth: u32) -> Result<Signs> {
        let is_root = |factor: &Expr| (2 * factor.exponent()).as_int().is_some_and(|n| n % 2 != 0);
        let Some(a) = x.terms().iter().find(|term| term.body().iter().any(is_root)) else {
            return Ok(Signs::ANY);
        };
        let b = x - a;
        let (left, right) = (self.prove(a, depth - 1), self.prove(&b, depth - 1));
        if left.times(right) != Signs::NEGATIVE {
            return Ok(left.plus(right));
        }
        Ok(left.times(self.prove(&(a.powi(2) - b.powi(2)).expand()?, depth - 1)))
    }

    /// A real quadratic with no real root has the sign of its leading coefficient.
    fn by_discriminant(&self, x: &Expr, depth: u32) -> Result<Signs> {
        for name in x.symbols().into_iter().take(3).filter(|_| self.is_real(x)) {
            if let Some([c, b, a]) = x.as_polynomial(name)?.as_deref()
                && !b.is_zero()
                && self.is_real(&name.into())
                && self.prove(&(b.powi(2) - 4 * a * c).expand()?, depth - 1) == Signs::NEGATIVE
            {
                return Ok(self.prove(a, depth - 1));
            }
        }
        Ok(Signs::ANY)
    }
}
