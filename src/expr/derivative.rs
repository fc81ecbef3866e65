//! Derivatives in the sense of distributions: a jump gives an impulse.

use super::{Expr, Fault, Func, Kind, Symbol};
use crate::limits::{self, Limit};

impl Expr {
    /// The derivative, with `diff` left standing on parts that have no formula for it.
    pub(crate) fn derivative(&self, variable: Symbol) -> Expr {
        if limits::spend(1).is_err() {
            return Expr::invalid(Fault::Beyond(Limit::Work));
        }
        if let Some(both) = self.as_two_steps(variable) {
            return both.derivative(variable);
        }
        self.derivative_by_rule(variable).unwrap_or_else(|| match self.args_of(Func::Diff) {
            Some([x, along, order]) if along.as_sym() == Some(variable) => {
                Func::Diff.over(x, variable, order + 1)
            }
            _ => {
                Expr::raw(Kind::Call(Func::Diff, vec![self.clone(), variable.into(), Expr::one()]))
            }
        })
    }

    /// `u(abs(y) - c)` as `u(y - c) + u(-y - c)`, for a positive number `c`.
    fn as_two_steps(&self, variable: Symbol) -> Option<Expr> {
        let (offset, rest) = self.arg_of(Func::Step)?.split_terms(variable);
        let y = rest
            .arg_of(Func::Abs)
            .filter(|y| !y.has_j() && offset.as_rat().is_some_and(|c| c.is_negative()))?;
        Some((y + &offset).step() + (offset - y).step())
    }

    pub(crate) fn nth_derivative(&self, variable: Symbol, order: u32) -> Expr {
        Func::Diff.over(self, variable, i64::from(order))
    }

    /// `None` where the top of the formula has no rule.
    pub(super) fn try_derivative(&self, variable: Symbol, order: u32) -> Option<Expr> {
        if u64::from(order) > Limit::Degree.value() {
            return Some(Expr::invalid(Fault::Beyond(Limit::Degree)));
        }
        let mut result = if order == 0 { self.clone() } else { self.derivative_by_rule(variable)? };
        for _ in 1..order {
            if limits::spend(8 * result.size() as u64).is_err() {
                return Some(Expr::invalid(Fault::Beyond(Limit::Work)));
            }
            // Like terms collect only once products are multiplied out.
            result = result.expand().unwrap_or(result).derivative(variable);
        }
        Some(result)
    }

    fn derivative_by_rule(&self, variable: Symbol) -> Option<Expr> {
        if !self.has(variable) {
            return Some(if self.is_invalid() { self.clone() } else { Expr::zero() });
        }
        let d = |x: &Expr| x.derivative(variable);
        if self.compounds_jumps(variable) {
            return Some(self.linear_in_steps(variable)?.derivative_of_steps(variable));
        }
        Some(match self.kind() {
            Kind::Add(terms) => Expr::sum(terms.iter().map(d)),
            Kind::Mul(factors) => {
                let varying = (0..factors.len()).filter(|&i| factors[i].has(variable));
                Expr::sum(varying.map(|i| self.derivative_inside(i, variable)))
            }
            Kind::Pow([base, exponent]) if exponent.has(variable) => {
                self * d(&(exponent * base.log()))
            }
            Kind::Pow([base, exponent]) => {
                Expr::product([exponent.clone(), base.pow(&(exponent - 1)), d(base)])
            }
            Kind::Apply(name, order, x) => {
                Expr::apply(*name, order.checked_add(1)?, x.clone()) * d(x)
            }
            Kind::Call(func, args) => self.derivative_of_call(*func, args, variable)?,
            _ => Expr::one(),
        })
    }

    /// Of a formula in which no two steps that are multiplied jump at one point.
    fn derivative_of_steps(&self, variable: Symbol) -> Expr {
        let children = self.children();
        let inside = |slot: usize| {
            let mut factors = children.to_vec();
            factors[slot] = factors[slot].derivative_of_steps(variable);
            Expr::product(factors)
        };
        match self.kind() {
            Kind::Add(_) => Expr::sum(children.iter().map(|x| x.derivative_of_steps(variable))),
            Kind::Mul(_) if self.has_jump(variable) => Expr::sum((0..children.len()).map(inside)),
            _ => self.derivative(variable),
        }
    }

    /// This formula with only its child number `slot` differentiated.
    fn derivative_inside(&self, slot: usize, variable: Symbol) -> Expr {
        let mut children = self.children().to_vec();
        children[slot] = children[slot].derivative(variable);
        self.with_children(children)
    }

    fn derivative_of_call(&self, func: Func, args: &[Expr], variable: Symbol) -> Option<Expr> {
        let d = |x: &Expr| x.derivative(variable);
        let fixed = |parts: &[Expr]| !parts.iter().any(|x| x.has(variable));
        let inside = |slot: usize| self.derivative_inside(slot, variable);
        if let [order @ .., x] = args
            && fixed(order)
            && let Some(outer) = func.claims().and_then(|claims| (claims.derivative)(args))
        {
            return Some(outer * d(x));
        }
        Some(match (func, args) {
            (Func::Delta, [x, order @ ..]) if fixed(order) => {
                Func::Delta.of2(x, &(Expr::sum(order.to_vec()) + 1)) * d(x)
            }
            (Func::Atan2, [y, x]) => (x * d(y) - y * d(x)) / (x.powi(2) + y.powi(2)),
            (Func::Re | Func::Im | Func::Conj, _) => inside(0),
            (Func::Mod, [x, m]) => d(&(x - m * Func::Floor.of(&(x / m)))),
            (Func::Piecewise, _) if args.iter().skip(1).step_by(2).all(|x| !x.has(variable)) => {
                self.by_case(&|x| Ok(d(x))).ok()?
            }
            (Func::Piecewise | Func::Max | Func::Min, _) => d(&self.top_as_steps()?),
            (Func::Sum, [_, _, bounds @ ..]) if fixed(bounds) => inside(0),
            (Func::RootSum, [polynomial, ..]) if !polynomial.has(variable) => inside(2),
            (Func::Integral, [body, along, lower, upper]) => {
                let along = along.as_sym()?;
                let end = |x: &Expr| {
                    if x.has(variable) { body.subs(along, x) * d(x) } else { Expr::zero() }
                };
                end(upper) - end(lower) + if along == variable { Expr::zero() } else { inside(0) }
            }
            _ => return None,
        })
    }
}
