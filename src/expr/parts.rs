//! Views of a formula as a number, a sum, a product, a power, a line or a polynomial.

use std::collections::BTreeSet;

use super::{Class, Constant, Expr, Func, Kind, Symbol};
use crate::error::Result;
use crate::limits::Limit;
use crate::number::Rat;

impl Expr {
    pub(crate) fn as_rat(&self) -> Option<&Rat> {
        if let Kind::Num(value) = self.kind() { Some(value) } else { None }
    }

    pub(crate) fn as_int(&self) -> Option<i64> {
        self.as_rat()?.to_i64()
    }

    /// Whether this is a whole number itself; `Facts::is_integer` knows of parameters too.
    pub(crate) fn is_whole(&self) -> bool {
        self.as_rat().is_some_and(Rat::is_integer)
    }

    /// The number among the terms.
    pub(crate) fn rational_term(&self) -> Rat {
        self.terms().first().and_then(Expr::as_rat).cloned().unwrap_or_default()
    }

    /// The value of a whole number from 0 up.
    pub(crate) fn as_count(&self) -> Option<u32> {
        self.as_int()?.try_into().ok()
    }

    pub(crate) fn as_sym(&self) -> Option<Symbol> {
        if let Kind::Sym(name) = self.kind() { Some(*name) } else { None }
    }

    pub(crate) fn as_call(&self) -> Option<(Func, &[Expr])> {
        if let Kind::Call(func, args) = self.kind() { Some((*func, args)) } else { None }
    }

    /// The arguments, if this is a call of `func`.
    pub(crate) fn args_of(&self, func: Func) -> Option<&[Expr]> {
        self.as_call().filter(|(called, _)| *called == func).map(|(_, args)| args)
    }

    /// The arguments of a call of `func`, such as a list; anything else is one entry.
    pub(crate) fn entries(&self, func: Func) -> &[Expr] {
        self.args_of(func).unwrap_or(std::slice::from_ref(self))
    }

    /// The first argument, if this is a call of `func`.
    pub(crate) fn arg_of(&self, func: Func) -> Option<&Expr> {
        self.args_of(func)?.first()
    }

    pub(crate) fn as_truth(&self) -> Option<bool> {
        match self.kind() {
            Kind::Const(Constant::True) => Some(true),
            Kind::Const(Constant::False) => Some(false),
            _ => None,
        }
    }

    /// Whether this is the number 0 itself; `Facts::is_zero` looks deeper.
    pub(crate) fn is_zero(&self) -> bool {
        self.as_rat().is_some_and(Rat::is_zero)
    }

    pub(crate) fn is_one(&self) -> bool {
        self.as_rat().is_some_and(Rat::is_one)
    }

    pub(crate) fn is_const(&self, constant: Constant) -> bool {
        *self.kind() == Kind::Const(constant)
    }

    pub(crate) fn is_sum(&self) -> bool {
        matches!(self.kind(), Kind::Add(_))
    }

    /// 1 for `inf`, -1 for `-inf`.
    pub(crate) fn infinite_sign(&self) -> Option<i32> {
        matches!(self.body(), [only] if only.is_const(Constant::Infinity))
            .then(|| self.coefficient().signum())
    }

    /// The terms of a sum; anything else but 0 is one term.
    pub(crate) fn terms(&self) -> &[Expr] {
        match self.kind() {
            Kind::Add(terms) => terms,
            _ if self.is_zero() => &[],
            _ => std::slice::from_ref(self),
        }
    }

    /// The factors of a product; anything else but 1 is one factor.
    pub(crate) fn factors(&self) -> &[Expr] {
        match self.kind() {
            Kind::Mul(factors) => factors,
            _ if self.is_one() => &[],
            _ => std::slice::from_ref(self),
        }
    }

    /// The rational factor.
    pub(crate) fn coefficient(&self) -> Rat {
        self.factors().first().and_then(Expr::as_rat).cloned().unwrap_or_else(Rat::one)
    }

    /// The factors but the rational one.
    pub(crate) fn body(&self) -> &[Expr] {
        match self.factors() {
            [first, rest @ ..] if first.as_rat().is_some() => rest,
            all => all,
        }
    }

    /// The base of a power, or the formula itself. `exp(x)` is a call, not a power.
    pub(crate) fn base(&self) -> &Expr {
        if let Kind::Pow([base, _]) = self.kind() { base } else { self }
    }

    pub(crate) fn exponent(&self) -> Expr {
        if let Kind::Pow([_, exponent]) = self.kind() { exponent.clone() } else { Expr::one() }
    }

    /// Whether every term is written with a minus sign.
    pub(crate) fn looks_negative(&self) -> bool {
        let minus = |term: &Expr| {
            term.factors().first().and_then(Expr::as_rat).is_some_and(Rat::is_negative)
        };
        !self.is_zero() && self.terms().iter().all(minus)
    }

    /// The product of the factors free of `variable`, and the product of the others.
    pub(crate) fn split_factors(&self, variable: Symbol) -> (Expr, Expr) {
        let (with, free) = self.partition_factors(|x| x.has(variable));
        (free, with)
    }

    /// The sum of the terms free of `variable`, and the sum of the others.
    pub(crate) fn split_terms(&self, variable: Symbol) -> (Expr, Expr) {
        let (with, free) = self.partition_terms(|x| x.has(variable));
        (free, with)
    }

    /// Numerator and denominator as written: no common denominator is formed.
    pub(crate) fn as_quotient(&self) -> (Expr, Expr) {
        let coefficient = self.coefficient();
        let (mut above, mut below) =
            (vec![coefficient.numer().into()], vec![coefficient.denom().into()]);
        for factor in self.body() {
            if factor.exponent().looks_negative() {
                below.push(factor.recip())
            } else {
                above.push(factor.clone())
            }
        }
        (Expr::product(above), Expr::product(below))
    }

    /// `(slope, offset)` if this is a line in `variable`; the slope may be 0.
    pub(crate) fn as_line(&self, variable: Symbol) -> Option<(Expr, Expr)> {
        if !self.has(variable) {
            return Some((Expr::zero(), self.clone()));
        }
        match self.kind() {
            Kind::Sym(_) => Some((Expr::one(), Expr::zero())),
            Kind::Add(terms) => {
                let lines = terms.iter().map(|term| term.as_line(variable));
                let (slopes, offsets): (Vec<_>, Vec<_>) = lines.collect::<Option<_>>()?;
                Some((Expr::sum(slopes), Expr::sum(offsets)))
            }
            Kind::Mul(factors) if factors.iter().filter(|x| x.has(variable)).count() == 1 => {
                let (scale, line) = self.split_factors(variable);
                let (slope, offset) = line.as_line(variable)?;
                Some((slope * &scale, offset * &scale))
            }
            _ => None,
        }
    }

    /// The coefficients, constant term first, if this multiplies out to a polynomial in `variable`.
    pub(crate) fn as_polynomial(&self, variable: Symbol) -> Result<Option<Vec<Expr>>> {
        let mut by_power: Vec<Vec<Expr>> = Vec::new();
        for term in self.expand_in(variable)?.terms() {
            let (coefficient, power) = some!(term.as_monomial(variable));
            let power = some!(usize::try_from(power).ok());
            Limit::Degree.check(power as u64)?;
            by_power.resize(by_power.len().max(power + 1), Vec::new());
            by_power[power].push(coefficient);
        }
        Ok(Some(by_power.into_iter().map(Expr::sum).collect()))
    }

    /// The polynomial in `x` with these coefficients, constant term first.
    pub(crate) fn polynomial(coefficients: impl IntoIterator<Item = Expr>, x: &Expr) -> Expr {
        let terms = coefficients.into_iter().zip(0..).filter(|(c, _)| !c.is_zero());
        Expr::sum(terms.map(|(c, k)| c * x.powi(k)))
    }

    /// The free symbols.
    pub(crate) fn symbols(&self) -> BTreeSet<Symbol> {
        let mut names = BTreeSet::new();
        self.visit(&mut |part| names.extend(part.as_sym()));
        names.retain(|&name| self.has(name));
        names
    }

    /// Calls `see` on this formula and on every part of it, outermost first.
    pub(crate) fn visit<'a>(&'a self, see: &mut dyn FnMut(&'a Expr)) {
        see(self);
        self.children().iter().for_each(|child| child.visit(see));
    }

    /// The first part, outermost first, that passes `test`.
    pub(crate) fn find(&self, test: &dyn Fn(&Expr) -> bool) -> Option<&Expr> {
        if test(self) {
            Some(self)
        } else {
            self.children().iter().find_map(|child| child.find(test))
        }
    }

    /// The symbol that a formula is most likely meant as a function of.
    pub(crate) fn main_variable(&self) -> Symbol {
        // A filter is a function of `s`, which need not be written.
        if (self.funcs() - Func::Feedback).iter().any(|func| func.class() == Class::Filter)
            && !self.has(Symbol::Z)
        {
            return Symbol::S;
        }
        let usual = ["s", "t", "z", "x", "f", "w", "omega", "n", "p"].map(Symbol::of);
        let known = usual.into_iter().find(|&name| self.has(name));
        known.or_else(|| self.symbols().pop_last()).unwrap_or(Symbol::S)
    }
}
