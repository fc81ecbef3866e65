//! Picking out and grouping the terms and the factors of a formula.

use std::collections::BTreeMap;

use super::{Expr, Func, Symbol};
use crate::error::Result;

impl Expr {
    /// The product of the factors that pass `test`, and that of the others.
    pub(crate) fn partition_factors(&self, test: impl Fn(&Expr) -> bool) -> (Expr, Expr) {
        let (chosen, others) = partition(self.factors(), &test);
        (Expr::product(chosen), Expr::product(others))
    }

    /// The sum of the terms that pass `test`, and that of the others.
    pub(crate) fn partition_terms(&self, test: impl Fn(&Expr) -> bool) -> (Expr, Expr) {
        let (chosen, others) = partition(self.terms(), &test);
        (Expr::sum(chosen), Expr::sum(others))
    }

    /// This product with the sign taken out of the base of each chosen factor, which has to be a
    /// whole power of a sum.
    pub(crate) fn with_bases_negated(&self, chosen: &dyn Fn(&Expr) -> bool) -> Expr {
        let flip =
            |x: &Expr| x.base().negated().pow(&x.exponent()) * Expr::int(-1).pow(&x.exponent());
        self.map_factors(&|x| if chosen(x) { flip(x) } else { x.clone() })
    }

    /// Whether this is a whole power of a sum.
    pub(crate) fn is_bracket(&self) -> bool {
        self.base().is_sum() && self.exponent().as_int().is_some()
    }

    /// The argument of the first factor that is a call of `func`.
    pub(crate) fn factor_arg(&self, func: Func) -> Option<&Expr> {
        self.factor_call(func)?.children().first()
    }

    /// The exponent of `variable` among the factors.
    pub(crate) fn power_of(&self, variable: Symbol) -> Expr {
        let power = self.factors().iter().find(|x| x.base().as_sym() == Some(variable));
        power.map(Expr::exponent).unwrap_or_default()
    }

    /// The part of the exponent of the factor `exp` that holds `variable`.
    pub(crate) fn varying_exponent(&self, variable: Symbol) -> Expr {
        self.factor_arg(Func::Exp).map(|z| z.split_terms(variable).1).unwrap_or_default()
    }

    pub(crate) fn is_call(&self, funcs: &[Func]) -> bool {
        self.as_call().is_some_and(|(func, _)| funcs.contains(&func))
    }

    /// Whether some part passes `test`.
    pub(crate) fn any(&self, test: &dyn Fn(&Expr) -> bool) -> bool {
        self.find(test).is_some()
    }

    /// Multiplied out so far that each impulse is a factor of a term.
    pub(crate) fn with_impulses_apart(&self) -> Result<Expr> {
        self.times_each(&Expr::one()).expand_where(&|part| part.has_func(Func::Delta))
    }

    pub(crate) fn try_sum(terms: impl IntoIterator<Item = Result<Expr>>) -> Result<Expr> {
        let terms: &mut dyn Iterator<Item = _> = &mut terms.into_iter();
        terms.collect::<Result<Vec<_>>>().map(Expr::sum)
    }

    /// The bounds of a sum or an integral over everything.
    pub(crate) fn whole_line() -> [Expr; 2] {
        [-Expr::infinity(), Expr::infinity()]
    }

    /// The integral between `ends` that the arguments of a `conv` stand for.
    pub(crate) fn convolution_integral(args: &[Expr], ends: [Expr; 2]) -> Option<Expr> {
        let [x, y, point] = args else { return None };
        let lag = Expr::sym(Symbol::fresh(&["tau"], |name| args.iter().any(|x| x.has(name))));
        let body = x.subs(point.as_sym()?, &lag) * y.subs(point.as_sym()?, &(point - &lag));
        Some(Func::Integral.between(body, lag, ends))
    }
}

impl Func {
    /// The sum or the integral of `body` over `variable`.
    pub(crate) fn between(self, body: Expr, variable: impl Into<Expr>, ends: [Expr; 2]) -> Expr {
        Expr::call(self, [body, variable.into()].into_iter().chain(ends).collect())
    }
}

fn partition(parts: &[Expr], test: &dyn Fn(&Expr) -> bool) -> (Vec<Expr>, Vec<Expr>) {
    parts.iter().cloned().partition(test)
}

/// The sum of the terms of each key, unless that is 0.
pub(crate) fn sums_by_key<K: Ord>(terms: impl IntoIterator<Item = (K, Expr)>) -> BTreeMap<K, Expr> {
    fn add_up<K: Ord>(terms: &mut dyn Iterator<Item = (K, Expr)>) -> BTreeMap<K, Expr> {
        let (mut terms, mut sums) = (Vec::from_iter(terms), BTreeMap::new());
        terms.sort_unstable_by(|a, b| a.0.cmp(&b.0));
        while let Some((key, mut sum)) = terms.pop() {
            let start = terms.iter().rposition(|(other, _)| *other != key).map_or(0, |i| i + 1);
            if start < terms.len() {
                sum = Expr::sum(terms.drain(start..).map(|(_, term)| term).chain([sum]));
            }
            sums.extend((!sum.is_zero()).then_some((key, sum)));
        }
        sums
    }
    add_up(&mut terms.into_iter())
}
