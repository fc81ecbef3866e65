//! The known functions and operators: one record for each, in a file for each family.

#[macro_use]
mod record;
#[macro_use]
mod elementary;
#[macro_use]
mod nonanalytic;
#[macro_use]
mod special;
#[macro_use]
mod higher;
#[macro_use]
mod hypergeometric;
#[macro_use]
mod signals;
#[macro_use]
mod operators;
mod set;
#[cfg(test)]
mod tests;
mod words;

use std::ops::{Range, RangeInclusive};

use super::{Expr, Symbol};
use crate::numeric::{Ball, Midpoint};
use record::Record;
pub(crate) use record::{
    Argument, Claims, Class, End, NearZero, Parameter, Parity, Real, Singular,
};
pub(crate) use set::FuncSet;

// This is the canonical order of calls.
gather!([elementary nonanalytic special higher hypergeometric signals operators] []);

impl Func {
    fn record(self) -> &'static Record {
        RECORDS[self as usize]
    }

    /// The name in the plain notation.
    pub(crate) fn name(self) -> &'static str {
        self.record().names[0]
    }

    /// The other names under which it is read.
    pub(crate) fn aliases(self) -> &'static [&'static str] {
        &self.record().names[1..]
    }

    pub(crate) fn named(name: &str) -> Option<Func> {
        Func::ALL.iter().copied().find(|func| func.name() == name)
    }

    /// The head in LaTeX, without arguments or order.
    pub(crate) fn latex(self) -> &'static str {
        self.record().heads[0]
    }

    pub(crate) fn sympy(self) -> &'static str {
        self.record().heads[1]
    }

    pub(crate) fn matlab(self) -> &'static str {
        self.record().heads[2]
    }

    pub(crate) fn arity(self) -> RangeInclusive<usize> {
        self.record().arity.clone()
    }

    /// The parameters as a user writes them, with their names.
    pub(crate) fn parameters(self) -> &'static [(&'static str, Parameter)] {
        self.record().parameters
    }

    pub(crate) fn takes_list(self, slot: usize) -> bool {
        matches!(self.parameters().get(slot), Some((_, Parameter::List | Parameter::Lists)))
    }

    /// Whether `x` has the shape that the parameter in `slot` takes, if that takes a list.
    pub(crate) fn fits_list(self, slot: usize, x: &Expr) -> bool {
        let is_row = |x: &Expr| {
            x.args_of(Func::List).is_some_and(|x| !x.iter().any(|x| x.has_func(Func::List)))
        };
        match self.parameters().get(slot) {
            Some((_, Parameter::Lists)) => {
                matches!(x.args_of(Func::List), Some([a, b]) if is_row(a) && is_row(b))
            }
            Some((_, Parameter::List)) => is_row(x),
            _ => true,
        }
    }

    pub(crate) fn parity(self) -> Parity {
        self.record().parity
    }

    pub(crate) fn class(self) -> Class {
        self.record().class
    }

    pub(crate) fn claims(self) -> Option<&'static Claims> {
        self.record().claims.as_ref()
    }

    /// Where a call with these arguments is not analytic in the last.
    pub(crate) fn singular(self, args: &[Expr]) -> Singular {
        self.claims().and_then(|claims| (claims.singular)(args)).unwrap_or(Singular::Anywhere)
    }

    /// The size of a call as its last argument goes to minus and to plus infinity.
    pub(crate) fn ends(self, args: &[Expr]) -> [End; 2] {
        self.claims().and_then(|claims| (claims.ends)(args)).unwrap_or([End::Unknown, End::Unknown])
    }

    /// Whether a call may vanish again and again as its last argument grows.
    pub(crate) fn oscillates(self, args: &[Expr]) -> bool {
        self.ends(args).iter().any(|end| matches!(end, End::Within(_) | End::Repeats))
    }

    /// Whether a call is a number wherever its arguments are numbers, or else an impulse.
    pub(crate) fn is_pointwise(self) -> bool {
        self.claims().is_some()
    }

    /// Whether this is pointwise, and no step, pulse or impulse.
    pub(crate) fn is_ordinary(self) -> bool {
        self.is_pointwise() && self.class() != Class::Signal
    }

    /// Whether this is pointwise, or a choice among cases.
    pub(crate) fn is_pointwise_or_cases(self) -> bool {
        self.is_pointwise() || self == Func::Piecewise
    }

    pub(crate) fn is_elementary(self) -> bool {
        use Class::*;
        matches!(
            self.class(),
            Exponential | Logarithm | Circular | Hyperbolic | InverseCircular | InverseHyperbolic
        )
    }

    pub(crate) fn is_circular(self) -> bool {
        self.class() == Class::Circular
    }

    pub(crate) fn is_hyperbolic(self) -> bool {
        self.class() == Class::Hyperbolic
    }

    /// Whether a call is true or false.
    pub(crate) fn is_condition(self) -> bool {
        matches!(self.class(), Class::Relation | Class::Connective)
    }

    /// Whether a call only stands in the equations of a worked solution.
    pub(crate) fn is_unevaluated(self) -> bool {
        matches!(self.class(), Class::Unevaluated | Class::Transform)
    }

    /// The place in the canonical order of formulas, which has no other meaning.
    pub(crate) fn sort_key(self) -> usize {
        self as usize
    }

    /// Whether the first argument is an order, written as a subscript.
    pub(crate) fn has_order(self) -> bool {
        matches!(self.parameters(), [(_, Parameter::Order), ..])
    }

    /// Whether it has an order, and one letter for its head.
    pub(crate) fn has_letter(self) -> bool {
        self.has_order() && self.latex().len() == 1
    }

    pub(crate) fn is_relation(self) -> bool {
        self.class() == Class::Relation
    }

    pub(crate) fn is_transform(self) -> bool {
        self.class() == Class::Transform
    }

    /// The argument that has to be a symbol.
    pub(crate) fn variable_slot(self) -> Option<usize> {
        match self {
            Func::Periodic | Func::Conv => Some(2),
            _ => (self.class() == Class::Operator || self.is_unevaluated()).then_some(1),
        }
    }

    /// The symbol that a call binds, and the arguments in which it is bound.
    pub(super) fn binding(self, args: &[Expr]) -> Option<(Symbol, Range<usize>)> {
        let scope = match self {
            Func::RootSum => 0..3,
            Func::Sum | Func::Integral | Func::At | Func::Limit => 0..2,
            _ if self.is_transform() => 0..2,
            _ => return None,
        };
        Some((args.get(1)?.as_sym()?, scope))
    }

    pub(crate) fn of(self, x: &Expr) -> Expr {
        Expr::call(self, vec![x.clone()])
    }

    pub(crate) fn of2(self, first: &Expr, second: &Expr) -> Expr {
        Expr::call(self, vec![first.clone(), second.clone()])
    }

    /// An operator on `(body, variable, point)`, such as `At` or `Laplace`.
    pub(crate) fn over(self, body: &Expr, variable: Symbol, point: impl Into<Expr>) -> Expr {
        Expr::call(self, vec![body.clone(), variable.into(), point.into()])
    }
}

impl Expr {
    /// The children, with the items of each list that a function takes in place of that list.
    pub(crate) fn operands(&self) -> impl Iterator<Item = &Expr> {
        self.children().iter().enumerate().flat_map(|(slot, child)| {
            let taken = self.as_call().is_some_and(|(func, _)| func.takes_list(slot));
            let items = if taken { child.children() } else { std::slice::from_ref(child) };
            items.iter().flat_map(move |x| {
                if taken { x.entries(Func::List) } else { std::slice::from_ref(x) }
            })
        })
    }
}
