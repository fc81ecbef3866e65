//! Sets of signs, and the signs of a formula that its outline shows in one pass.

use std::cmp::Ordering;

use super::Facts;
use crate::expr::functions::{Claims, Real};
use crate::expr::{Constant, Expr, Func, Kind, Singular};

/// A subset of {negative, zero, positive, not real}.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Signs(u8);

impl Signs {
    pub(crate) const NONE: Signs = Signs(0);
    pub(crate) const NEGATIVE: Signs = Signs(1);
    pub(crate) const ZERO: Signs = Signs(2);
    pub(crate) const NONPOSITIVE: Signs = Signs(3);
    pub(crate) const POSITIVE: Signs = Signs(4);
    pub(crate) const NONNEGATIVE: Signs = Signs(6);
    pub(crate) const REAL: Signs = Signs(7);
    const NOT_REAL: Signs = Signs(8);
    pub(crate) const NONZERO: Signs = Signs(13);
    pub(crate) const ANY: Signs = Signs(15);

    pub(crate) fn of(order: Ordering) -> Signs {
        Signs(1 << (order as i8 + 1))
    }

    /// The signs of `left - right` under a relation.
    pub(crate) fn of_relation(func: Func) -> Signs {
        match func {
            Func::Less => Signs::NEGATIVE,
            Func::LessEq => Signs::NONPOSITIVE,
            Func::Greater => Signs::POSITIVE,
            Func::GreaterEq => Signs::NONNEGATIVE,
            Func::Equal => Signs::ZERO,
            _ => Signs::NONZERO,
        }
    }

    /// The relation to 0 that says just this of a real quantity.
    pub(crate) fn relation(self) -> Option<Func> {
        let says_this =
            |func: &Func| Signs::of_relation(*func).meet(Signs::REAL) == self.meet(Signs::REAL);
        Func::ALL.iter().copied().filter(|func| func.is_relation()).find(says_this)
    }

    pub(crate) fn within(self, other: Signs) -> bool {
        self.0 & !other.0 == 0
    }

    pub(crate) fn meet(self, other: Signs) -> Signs {
        Signs(self.0 & other.0)
    }

    pub(crate) fn join(self, other: Signs) -> Signs {
        Signs(self.0 | other.0)
    }

    pub(crate) fn others(self) -> Signs {
        Signs(self.0 ^ Signs::ANY.0)
    }

    pub(crate) fn negated(self) -> Signs {
        Signs(self.0 & 10 | self.0 >> 2 & 1 | (self.0 & 1) << 2)
    }

    fn pairwise(self, other: Signs, combine: fn(Signs, Signs) -> Signs) -> Signs {
        let mut all = Signs::NONE;
        for pair in 0..16 {
            let (a, b) = (self.0 & 1 << (pair / 4), other.0 & 1 << (pair % 4));
            all.0 |= if a != 0 && b != 0 { combine(Signs(a), Signs(b)).0 } else { 0 };
        }
        all
    }

    pub(super) fn plus(self, other: Signs) -> Signs {
        self.pairwise(other, |a, b| match (a, b) {
            (Signs::ZERO, only) | (only, Signs::ZERO) => only,
            (Signs::NOT_REAL, Signs::NOT_REAL) => Signs::ANY,
            (Signs::NOT_REAL, _) | (_, Signs::NOT_REAL) => Signs::NOT_REAL,
            _ if a == b => a,
            _ => Signs::REAL,
        })
    }

    pub(crate) fn times(self, other: Signs) -> Signs {
        self.pairwise(other, |a, b| match (a, b) {
            (Signs::ZERO, _) | (_, Signs::ZERO) => Signs::ZERO,
            (Signs::NOT_REAL, Signs::NOT_REAL) => Signs::NONZERO,
            (Signs::NOT_REAL, _) | (_, Signs::NOT_REAL) => Signs::NOT_REAL,
            _ if a == b => Signs::POSITIVE,
            _ => Signs::NEGATIVE,
        })
    }

    pub(crate) fn modulus(self) -> Signs {
        if self.within(Signs::ZERO) { self } else { self.meet(Signs::ZERO).join(Signs::POSITIVE) }
    }
}

impl Func {
    /// Whether the relation holds between sides that compare as `order`.
    pub(crate) fn holds(self, order: Ordering) -> bool {
        Signs::of(order).within(Signs::of_relation(self))
    }
}

impl Facts {
    /// The signs that follow from those of the parts, each looked at once.
    pub(super) fn signs_by_structure(&self, x: &Expr) -> Signs {
        self.combine(x, &|part| self.signs_by_structure(part))
    }

    /// The signs of `x`, given a way to tell those of its parts.
    pub(super) fn combine(&self, x: &Expr, signs: &dyn Fn(&Expr) -> Signs) -> Signs {
        match x.kind() {
            Kind::Num(value) => Signs::of(value.signum().cmp(&0)),
            Kind::Const(Constant::J) => Signs::NOT_REAL,
            Kind::Const(Constant::Pi | Constant::EulerGamma | Constant::Infinity) => {
                Signs::POSITIVE
            }
            Kind::Sym(name) => self.domain(*name),
            Kind::Add(terms) => terms.iter().map(signs).fold(Signs::ZERO, Signs::plus),
            Kind::Mul(factors) => factors.iter().map(signs).fold(Signs::POSITIVE, Signs::times),
            Kind::Pow([base, exponent]) => self.of_power(base, signs(base), exponent),
            Kind::Call(Func::Piecewise, args) => {
                args.iter().step_by(2).map(signs).fold(Signs::NONE, Signs::join)
            }
            Kind::Call(Func::Sum | Func::Integral, args) => self.of_total(args),
            Kind::Call(Func::Periodic, args) => signs(&args[0]),
            // A list among the parameters of a function is real if its items are.
            Kind::Call(Func::List, items) if items.iter().all(|x| self.is_real(x)) => Signs::REAL,
            Kind::Call(func, args) => {
                func.claims().map_or(Signs::ANY, |claims| self.of_call(*func, claims, args, signs))
            }
            _ => Signs::ANY,
        }
    }

    fn of_power(&self, base: &Expr, mut signs: Signs, exponent: &Expr) -> Signs {
        let whole = self.is_integer(exponent);
        if !whole && signs == Signs::REAL {
            // A root is real only if its radicand's sign is known, which is worth a proof.
            signs = self.possible_signs(base);
        }
        let power = self.signs_by_structure(exponent);
        let result = match exponent.as_int() {
            Some(n) if signs.within(Signs::REAL) && n % 2 == 0 => signs.modulus(),
            Some(_) if signs.within(Signs::REAL) => signs,
            _ if signs.within(Signs::NONNEGATIVE) && power.within(Signs::REAL) => {
                signs.join(Signs::POSITIVE)
            }
            _ if signs.within(Signs::REAL) && whole => signs.join(Signs::POSITIVE),
            _ => signs.join(Signs::NONZERO),
        };
        if power == Signs::NEGATIVE && result != Signs::ZERO {
            result.meet(Signs::NONZERO)
        } else {
            result
        }
    }

    fn is_above(&self, x: &Expr, signs: Signs, bound: i64) -> bool {
        bound <= 0 && signs.within(if bound < 0 { Signs::NONNEGATIVE } else { Signs::POSITIVE })
            || signs.within(Signs::REAL) && self.possible_signs(&(x - bound)) == Signs::POSITIVE
    }

    pub(in crate::expr) fn of_call(
        &self,
        func: Func,
        claims: &Claims,
        args: &[Expr],
        signs: &dyn Fn(&Expr) -> Signs,
    ) -> Signs {
        let joined = |row: &Expr| {
            let items = row.children().iter().flat_map(|x| x.entries(Func::List));
            items.map(signs).fold(Signs::ZERO, Signs::join)
        };
        let each = args
            .iter()
            .enumerate()
            .map(|(slot, x)| if func.takes_list(slot) { joined(x) } else { signs(x) });
        let all: Vec<Signs> = each.collect();
        let (Some(x), Some(&last)) = (args.last(), all.last()) else { return Signs::ANY };
        let nonnegative = |x: Expr| self.possible_signs(&x).within(Signs::NONNEGATIVE);
        let real = match claims.real {
            Real::Always => true,
            _ if !all.iter().all(|x| x.within(Signs::REAL)) => false,
            Real::Reals => true,
            Real::Above(bound) => self.is_above(x, last, bound),
            Real::AtLeast(bound) => nonnegative(x - bound),
            Real::Unit => nonnegative(1 - x.powi(2)),
            Real::WholeOrAbove(bound) => self.is_integer(&args[0]) || self.is_above(x, last, bound),
            Real::OffCut => match func.singular(args) {
                Singular::Cut(cut) => self.possible_signs(&cut) == Signs::POSITIVE,
                other => matches!(other, Singular::Entire),
            },
            Real::Unclaimed => false,
        };
        if real && func == Func::Log {
            return self.possible_signs(&(x - 1));
        }
        (claims.sign)(&all).map_or(Signs::ANY, |signs| signs[usize::from(!real)])
    }

    /// A sum or an integral over numbers has the sign of its body, if that has one sign.
    fn of_total(&self, args: &[Expr]) -> Signs {
        let [body, along, lower, upper] = args else { return Signs::ANY };
        let (Some(along), Some(lower)) = (along.as_sym(), lower.as_rat()) else {
            return Signs::ANY;
        };
        let rises = upper.infinite_sign() == Some(1) || upper.as_rat().is_some_and(|x| x > lower);
        let range =
            if lower.is_negative() { Signs::REAL } else { Signs::of(lower.signum().cmp(&0)) };
        let signs = self.with_variable(along, range.join(Signs::POSITIVE)).signs_by_structure(body);
        if rises && body.symbols() == [along].into() && signs.within(Signs::REAL) {
            signs
        } else {
            Signs::ANY
        }
    }
}
