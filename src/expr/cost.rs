//! The one measure by which equal forms are compared.

use super::{Expr, Kind};
use crate::number::Rat;

/// Less is better: a form with a value, then one without `j`, then the shorter.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Cost {
    invalid: bool,
    complex: bool,
    pub(crate) length: usize,
}

impl Expr {
    pub(crate) fn cost(&self) -> Cost {
        let length = self.weight() + self.clutter();
        Cost { invalid: self.is_invalid(), complex: self.has_j(), length }
    }

    /// What is harder to read than it is long: a `j` or a fraction in a bracket below the bar, and
    /// a term that is a bare quotient. The argument of a function is read as a whole.
    fn clutter(&self) -> usize {
        let divides =
            |x: &Expr| matches!(x.kind(), Kind::Pow([_, power]) if power.looks_negative());
        let count = |sum: &Expr, is: &dyn Fn(&Expr) -> bool| {
            sum.terms().iter().filter(|term| is(term)).count()
        };
        let own = match self.kind() {
            Kind::Pow([base, _]) if base.is_sum() && divides(self) => {
                2 * (usize::from(self.has_j())
                    + count(base, &|term| term.body().iter().any(divides)))
            }
            Kind::Add(_) => {
                count(self, &|term| !term.body().is_empty() && term.body().iter().all(divides))
            }
            Kind::Call(func, _) if func.is_pointwise() => return 0,
            _ => 0,
        };
        own + self.children().iter().map(Expr::clutter).sum::<usize>()
    }

    /// The better of two forms of one formula; this one on a tie.
    pub(crate) fn or_shorter(self, other: Expr) -> Expr {
        if other.cost() < self.cost() { other } else { self }
    }

    /// The length of the formula as a reader sees it: its names, numbers and operators.
    pub(crate) fn weight(&self) -> usize {
        let parts = || self.children().iter().map(Expr::weight).sum::<usize>();
        match self.kind() {
            Kind::Num(value) => {
                (if value.is_integer() { 1 } else { 3 }) + value.bits() as usize / 32
            }
            Kind::Add(terms) => parts() + terms.len() - 1,
            Kind::Mul(factors) => {
                let unwritten =
                    self.coefficient().numer().abs().is_one() && factors.len() > self.body().len();
                parts() + factors.len() - 1 - if unwritten { 2 } else { 0 }
            }
            Kind::Pow([base, exponent]) => match exponent.as_rat().map(Rat::abs) {
                Some(power) if power.is_one() => base.weight(),
                Some(power) if power == Rat::ratio(1, 2) => base.weight() + 1,
                _ => parts() + 1,
            },
            _ => parts() + 1,
        }
    }
}
