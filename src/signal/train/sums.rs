//! Sums over an index and combs, read as copies of a pulse.

use crate::expr::{Expr, Func, Symbol};
use crate::problem::Context;

/// `factor` times the sum of `body` over `index` from `lower` to `upper`.
#[derive(Clone)]
pub(crate) struct IndexedSum {
    pub(crate) factor: Expr,
    pub(crate) body: Expr,
    pub(crate) index: Symbol,
    pub(crate) lower: Expr,
    pub(crate) upper: Expr,
}

impl IndexedSum {
    /// For a product with one sum or comb in the variable, whose bounds are fixed.
    pub(crate) fn of(x: &Expr, cx: &Context) -> Option<IndexedSum> {
        let t = cx.time;
        let is_sum = |x: &Expr| x.has(t) && x.has_any(&[Func::Sum, Func::Comb]);
        let sum = x.factors().iter().find(|x| is_sum(x) && x.as_call().is_some())?;
        let (factor, fresh) = (x / sum, cx.fresh(&["n", "k", "m"], x));
        let (body, index, [lower, upper]) = match sum.as_call()? {
            (Func::Comb, [line]) => {
                let rising = i64::from(line.as_line(t)?.0.coefficient().signum()) * line;
                ((rising - Expr::sym(fresh)).delta(0), fresh, Expr::whole_line())
            }
            (Func::Sum, [body, index, lower, upper]) if !lower.has(t) && !upper.has(t) => {
                let own = index.as_sym()?;
                let index = if factor.has(own) || own == cx.frequency { fresh } else { own };
                (body.subs(own, &index.into()), index, [lower.clone(), upper.clone()])
            }
            _ => return None,
        };
        let is_single = !is_sum(&factor) && !is_sum(&body);
        is_single.then_some(IndexedSum { factor, body, index, lower, upper })
    }

    pub(crate) fn runs_both_ways(&self) -> bool {
        self.lower.has_infinity() && self.upper.has_infinity()
    }

    /// The term with the index `k`, without the factor.
    pub(crate) fn at(&self, k: impl Into<Expr>) -> Expr {
        self.body.subs(self.index, &k.into())
    }

    /// By how much each term comes later than the one before.
    pub(crate) fn spacing(&self, t: Symbol) -> Option<Expr> {
        let spacing = |part: &Expr| {
            let line = match part.as_call() {
                Some((func, [left, right])) if func.is_relation() => left - right,
                _ => Some(part).filter(|part| part.is_sum())?.clone(),
            };
            Some(-line.as_line(self.index)?.0 / line.as_line(t)?.0)
                .filter(|x| !x.has(t) && !x.has(self.index) && !x.is_invalid() && !x.is_zero())
        };
        // A switch shows it best, as the line in a sinusoid may be another.
        let switches = |part: &Expr| {
            part.as_call().is_some_and(|(func, _)| !func.is_ordinary() && func != Func::Piecewise)
                && part.any(&|part| spacing(part).is_some())
        };
        let within = self.body.find(&switches).unwrap_or(&self.body);
        within.find(&|part| spacing(part).is_some()).and_then(spacing)
    }
}
