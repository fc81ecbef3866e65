//! Matching a formula in one variable against a pattern, up to order and a constant factor.
//!
//! The parts that hold the variable are paired by backtracking. Their coefficients and exponents
//! give equations for the slots, so `k^2/4` matches 9, and `a*t + b` matches `t`.

use super::slots::{Demands, Slots};
use super::{Conditions, Match, functions_of, spread};
use crate::error::Result;
use crate::expr::{Expr, Facts, Func, FuncSet, Kind, Signs, Symbol};

/// A formula in a variable, in which every other symbol is a slot for a constant.
pub(crate) struct Pattern {
    shape: Expr,
    variable: Symbol,
    functions: FuncSet,
    slots: Slots,
}

impl Pattern {
    pub(crate) fn new(
        formula: &Expr,
        variable: Symbol,
        conditions: &Conditions,
    ) -> Result<Pattern> {
        let mut names = formula.symbols();
        names.remove(&variable);
        let facts = conditions.facts(names.iter().copied())?.with_variable(variable, Signs::REAL);
        let slots = Slots::new(names, conditions);
        let shape = slots.hide(&spread(formula, variable, &facts)?);
        Ok(Pattern { functions: functions_of(&shape, variable), shape, variable, slots })
    }

    /// How `x`, which is [`spread`] in `variable`, is a multiple of this pattern.
    ///
    /// # Errors
    ///
    /// Where `a^2` meets a quantity of unknown sign, as [`Facts::sign_or_split`].
    pub(crate) fn find(&self, x: &Expr, variable: Symbol, facts: &Facts) -> Result<Option<Match>> {
        if functions_of(x, variable) - Func::Exp != self.functions - Func::Exp {
            return Ok(None);
        }
        let mut found = Vec::new();
        for demands in (Pairing { own: self.variable, other: variable }).scaled(&self.shape, x) {
            found.extend(self.slots.solve(&demands, facts)?);
        }
        Ok(found.into_iter().min_by_key(|found| found.open.len()))
    }
}

/// The variable of the pattern, and that of the formula.
struct Pairing {
    own: Symbol,
    other: Symbol,
}

/// A coefficient and the factors that hold the variable.
type Term = (Expr, Vec<Expr>);

/// The coefficients of the pattern's terms, each with what it has to be.
type Weights = Vec<(Expr, Expr)>;

/// The constant in an exponent counts to the coefficient.
fn split(product: &Expr, variable: Symbol) -> Term {
    let (mut free, mut varying) = (Vec::new(), Vec::new());
    for factor in product.factors() {
        match factor.kind() {
            _ if !factor.has(variable) => free.push(factor.clone()),
            Kind::Call(Func::Exp, args) if args[0].is_sum() => {
                let (offset, rest) = args[0].split_terms(variable);
                free.push(offset.exp());
                varying.push(rest.exp());
            }
            Kind::Pow([base, exponent]) if !base.has(variable) => {
                let (offset, rest) = exponent.split_terms(variable);
                free.push(base.pow(&offset));
                varying.push(base.pow(&rest));
            }
            _ => varying.push(factor.clone()),
        }
    }
    (Expr::product(free), varying)
}

/// The terms of a sum, those that differ only in their coefficients added up.
fn collected(sum: &Expr, variable: Symbol) -> Vec<Term> {
    let mut terms: Vec<Term> = Vec::new();
    for (coefficient, factors) in sum.terms().iter().map(|term| split(term, variable)) {
        match terms.iter_mut().find(|(_, known)| *known == factors) {
            Some((total, _)) => *total = &*total + coefficient,
            None => terms.push((coefficient, factors)),
        }
    }
    terms
}

pub(super) fn without<T: Clone>(items: &[T], index: usize) -> Vec<T> {
    [&items[..index], &items[index + 1..]].concat()
}

impl Pairing {
    /// The ways in which `x` is a multiple of `pattern`.
    fn scaled(&self, pattern: &Expr, x: &Expr) -> Vec<Demands> {
        let ((own, wanted), (scale, given)) = (split(pattern, self.own), split(x, self.other));
        let mut ways = self.factors(&wanted, &given);
        ways.iter_mut().for_each(|way| way.scale = &way.scale * &scale / &own);
        ways
    }

    fn factors(&self, wanted: &[Expr], given: &[Expr]) -> Vec<Demands> {
        let Some((first, rest)) = wanted.split_first().filter(|_| given.len() <= wanted.len())
        else {
            return Vec::from_iter(given.is_empty().then(Demands::none));
        };
        let mut ways = Vec::new();
        for (i, factor) in given.iter().enumerate() {
            let here = self.power(first, factor);
            if !here.is_empty() {
                ways.extend(Demands::both(&here, &self.factors(rest, &without(given, i))));
            }
        }
        if given.len() < wanted.len() {
            let exponent = first.arg_of(Func::Exp).cloned().unwrap_or_else(|| first.exponent());
            let absent = self.exact(&exponent, &Expr::zero());
            if !absent.is_empty() {
                ways.extend(Demands::both(&absent, &self.factors(rest, given)));
            }
        }
        ways
    }

    fn power(&self, pattern: &Expr, x: &Expr) -> Vec<Demands> {
        let (wanted, given, exponent) = (pattern.base(), x.base(), x.exponent());
        let exponents = self.exact(&pattern.exponent(), &exponent);
        let bases = match (wanted.kind(), given.kind()) {
            _ if exponents.is_empty() => return exponents,
            _ if !wanted.has(self.own) => self.exact(wanted, given),
            (Kind::Sym(_), _) => {
                Vec::from_iter((given.as_sym() == Some(self.other)).then(Demands::none))
            }
            (Kind::Add(_), _) if !exponent.has(self.other) => {
                self.proportional(wanted, given, &exponent)
            }
            (Kind::Call(func, args), Kind::Call(other, others)) if func == other => {
                self.arguments(*func, args, others)
            }
            (Kind::Call(..), _) => Vec::new(),
            _ => self.exact(wanted, given),
        };
        Demands::both(&exponents, &bases)
    }

    fn arguments(&self, func: Func, wanted: &[Expr], given: &[Expr]) -> Vec<Demands> {
        // An impulse of order 0 is written without it.
        let order = (func == Func::Delta && given.len() < wanted.len()).then(Expr::zero);
        if wanted.len() != given.len() + order.iter().len() {
            return Vec::new();
        }
        let pairs = wanted.iter().zip(given.iter().chain(&order));
        pairs.fold(vec![Demands::none()], |ways, (a, b)| Demands::both(&ways, &self.exact(a, b)))
    }

    /// The ways in which `x` equals `pattern`.
    fn exact(&self, pattern: &Expr, x: &Expr) -> Vec<Demands> {
        if let Some(items) = pattern.args_of(Func::List) {
            let given = x.args_of(Func::List);
            return given.map_or(Vec::new(), |given| self.arguments(Func::List, items, given));
        }
        if !pattern.has(self.own) {
            return Vec::from_iter(Demands::equal(pattern, x).filter(|_| !x.has(self.other)));
        }
        let ways = self.terms(&collected(pattern, self.own), &collected(x, self.other));
        ways.into_iter().filter_map(|(way, weights)| weighed(way, &weights, &Expr::one())).collect()
    }

    /// The ways in which a power of the sum `x` is a multiple of that of `pattern`.
    fn proportional(&self, pattern: &Expr, x: &Expr, exponent: &Expr) -> Vec<Demands> {
        let settle = |(way, weights): (Demands, Weights)| {
            let present = weights.iter().filter(|(_, given)| !given.is_zero());
            let (own, given) = present.min_by_key(|(own, _)| (!own.is_constant(), own.size()))?;
            let ratio = given / own;
            let mut way = weighed(way, &weights, &ratio)?;
            way.scale = ratio.pow(exponent);
            way.positive.extend((!exponent.is_whole()).then_some(ratio));
            Some(way)
        };
        let ways = self.terms(&collected(pattern, self.own), &collected(x, self.other));
        ways.into_iter().filter_map(settle).collect()
    }

    fn terms(&self, wanted: &[Term], given: &[Term]) -> Vec<(Demands, Weights)> {
        let Some(((own, factors), rest)) =
            wanted.split_first().filter(|_| given.len() <= wanted.len())
        else {
            return Vec::from_iter(given.is_empty().then(|| (Demands::none(), Vec::new())));
        };
        let mut ways = Vec::new();
        let mut go_on = |mut here: Demands, weight: Expr, left: &[Term]| {
            here.scale = Expr::one();
            for (way, mut weights) in self.terms(rest, left) {
                weights.push((own.clone(), weight.clone()));
                let joined = Demands::both(std::slice::from_ref(&here), &[way]);
                ways.extend(joined.into_iter().map(|way| (way, weights.clone())));
            }
        };
        for (i, (coefficient, others)) in given.iter().enumerate() {
            for here in self.factors(factors, others) {
                let weight = coefficient * &here.scale;
                go_on(here, weight, &without(given, i));
            }
        }
        if given.len() < wanted.len() && !own.is_constant() {
            go_on(Demands::none(), Expr::zero(), given);
        }
        ways
    }
}

/// Adds that each coefficient of the formula is `ratio` times that of the pattern.
fn weighed(mut way: Demands, weights: &Weights, ratio: &Expr) -> Option<Demands> {
    for (own, given) in weights {
        way.equations.extend(Demands::equal(own, &(given / ratio))?.equations);
    }
    Some(way)
}
