//! Mellin's method in both directions, for what the table and the theorems leave.

use std::rc::Rc;

use num_complex::Complex64;

use super::Laplace;
use crate::calculus::meijer::representations;
use crate::error::Error;
use crate::expr::{Expr, Func, estimate, exactly};
use crate::rewrite::synonyms;
use crate::transform::mellin::{Derived, Integral, is_refuted};
use crate::transform::search::Found;
use crate::transform::table::Side::{self, Signal, Transform};

impl Laplace<'_> {
    /// `work`, and if the table and the theorems do not suffice, the same with Mellin's method among
    /// them. A first pass without it keeps each answer in the functions of the table if it can be.
    pub(super) fn or_derived(&self, work: &dyn Fn(&Laplace) -> Found) -> Found {
        let found = self.cx.attempt(|| work(self))?;
        if found.is_some() || self.derives || self.whole_line || self.progress.nesting() > 0 {
            return Ok(found);
        }
        let (progress, singular) = (Rc::default(), Rc::default());
        match work(&Laplace { derives: true, progress, singular, ..self.clone() }) {
            Err(Error::Input { .. }) => Ok(None),
            outcome => outcome,
        }
    }

    pub(super) fn by_mellin(&self, side: Side, x: &Expr) -> Found {
        if !self.derives || x.has_unknown() || x.has_j() {
            return Ok(None);
        }
        let domain = self.domain(side);
        if side == Signal {
            let derived = some!(self.derived(side, x));
            let (rate, s) = (&derived.term.rate, self.cx.s());
            some!(self.confirm(
                &derived,
                side,
                x,
                [&(x * (-rate * self.cx.t()).exp()), &derived.formula]
            ));
            let result = derived.formula.subs(self.cx.frequency, &(s - rate));
            self.show(side, "Reduce it, and shift it by any exponential", x, None, &result);
            return Ok(Some(result));
        }
        let apart = synonyms::MEIJER_PARTS.replaced(x, &self.facts)?;
        let x = &if apart == *x { apart } else { apart.expand_in(domain.v)? };
        for centre in domain.centres(x)? {
            let moved = domain.moved(x, &centre.negated())?;
            let Some(derived) = self.derived(side, &moved)? else { continue };
            let delay = derived.term.rate.negated();
            if !self.facts.is_nonnegative(&delay) {
                continue;
            }
            let transform = &moved * (&delay * self.cx.s()).exp();
            some!(self.confirm(&derived, side, &moved, [&derived.formula, &transform]));
            let signal = if delay.is_zero() {
                derived.formula
            } else {
                some!(self.delayed(&moved, &derived.formula, &delay))
            };
            let result = signal.times_each(&(-centre * self.cx.t()).exp());
            self.show(side, "Reduce it, and undo any shift", x, None, &result);
            return Ok(Some(result));
        }
        Ok(None)
    }

    fn derived(&self, side: Side, x: &Expr) -> Found<Derived> {
        let integral = if side == Transform { Integral::InverseLaplace } else { Integral::Laplace };
        let terms = representations(x, self.domain(side).v, &self.facts)?;
        let found = integral.of(terms, self.domain(side.other()).v, &self.facts)?;
        Ok(found.filter(|x| side == Transform || !x.formula.has_func(Func::Step)))
    }

    /// Records the conditions and the step, unless the pair differs from its integral at a point.
    fn confirm(&self, derived: &Derived, side: Side, x: &Expr, pair: [&Expr; 2]) -> Found<()> {
        let values = some!(derived.admit(x, &self.cx));
        let ([signal, transform], pace) =
            (pair.map(|x| x.subs_all(&values)), some!(derived.pace(&values)));
        let reach = 2 + derived.term.function.excess().abs();
        let s = Complex64::new(2.0, 1.0) * (pace * reach as f64).log2().ceil().exp2();
        let claimed = estimate(&transform, self.cx.frequency, &some!(exactly(s)));
        let claimed = (claimed.error < 1e-7 * claimed.size()).then_some(claimed.value);
        some!((!is_refuted(&signal, self.cx.time, s, claimed)).then_some(()));
        self.cx.remark(|| derived.step(x, self.domain(side).v));
        Ok(Some(()))
    }
}
