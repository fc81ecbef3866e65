//! Sets of signs, and the signs of a formula that its outline shows in one pass.

use std::cmp::Ordering;

use super::Facts;
use crate::expr::{Constant, Expr, Func, Kind};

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
        let orders = [Ordering::Less, Ordering::Equal, Ordering::Greater]
            .into_iter()
            .filter(|&x| func.holds(x));
        orders
            .map(Signs::of)
            .fold(if func == Func::Unequal { Signs::NOT_REAL } else { Signs::NONE }, Signs::join)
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
        let each =
            |set: Signs| [1, 2, 4, 8].into_iter().filter(move |bit| set.0 & bit != 0).map(Signs);
        each(self)
            .flat_map(|a| each(other).map(move |b| combine(a, b)))
            .fold(Signs::NONE, Signs::join)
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

    fn modulus(self) -> Signs {
        self.meet(Signs::ZERO).join(if self.within(Signs::ZERO) {
            Signs::NONE
        } else {
            Signs::POSITIVE
        })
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
            Kind::Call(func, args) if func.is_pointwise() => self.of_call(*func, args, signs),
            Kind::Call(Func::Periodic, args) => signs(&args[0]),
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
            Some(n) if signs.within(Signs::REAL) => {
                if n % 2 == 0 {
                    signs.modulus()
                } else {
                    signs
                }
            }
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

    fn of_call(&self, func: Func, args: &[Expr], signs: &dyn Fn(&Expr) -> Signs) -> Signs {
        use Func::*;
        let all: Vec<Signs> = args.iter().map(signs).collect();
        let last = all.last().copied().unwrap_or(Signs::ANY);
        let positive = |i: usize| {
            all[i] == Signs::POSITIVE
                || all[i] == Signs::REAL && self.possible_signs(&args[i]) == Signs::POSITIVE
        };
        let in_unit_interval =
            || self.possible_signs(&(1 - args[0].powi(2))).within(Signs::NONNEGATIVE);
        match func {
            Abs => last.modulus(),
            Re | Conj if last.within(Signs::REAL) => last,
            Re | Im | Arg => Signs::REAL,
            Exp if !last.within(Signs::REAL) => Signs::NONZERO,
            Gamma | Factorial if !positive(0) => Signs::NONZERO,
            _ if !all.iter().all(|x| x.within(Signs::REAL)) => Signs::ANY,
            Exp | Cosh | Sech | Erfc | Gamma | Factorial => Signs::POSITIVE,
            Sinh | Tanh | Coth | Csch | Atan | Asinh | Erf | Erfi | Si | Shi | FresnelS
            | FresnelC | Sgn => last,
            Step | Ramp | Rect | Tri | Kronecker => Signs::NONNEGATIVE,
            Log if positive(0) => self.possible_signs(&(&args[0] - 1)),
            Asin | Atanh if in_unit_interval() => last,
            Acos if in_unit_interval() => Signs::NONNEGATIVE,
            Acosh if self.possible_signs(&(&args[0] - 1)).within(Signs::NONNEGATIVE) => {
                Signs::NONNEGATIVE
            }
            Max if all.contains(&Signs::POSITIVE) => Signs::POSITIVE,
            Min if all.contains(&Signs::NEGATIVE) => Signs::NEGATIVE,
            Max | Min => all.into_iter().fold(Signs::NONE, Signs::join),
            Mod if last == Signs::POSITIVE => Signs::NONNEGATIVE,
            Floor | Ceil => last.join(Signs::ZERO),
            BesselJ | BesselI if self.is_integer(&args[0]) => Signs::REAL,
            Ci | Chi | Expint | BesselJ | BesselY | BesselI | BesselK | UpperGamma | LowerGamma
                if positive(all.len() - 1) =>
            {
                Signs::REAL
            }
            Log | Asin | Acos | Atanh | Acosh | Acoth | Ci | Chi | Expint | BesselJ | BesselY
            | BesselI | BesselK | UpperGamma | LowerGamma => Signs::ANY,
            _ => Signs::REAL,
        }
    }
}
