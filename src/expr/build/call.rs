//! Calls of known functions: arity, parity, and the operators that can be carried out at once.

use super::logic;
use crate::expr::{Expr, Fault, Func, Kind, Parity, Symbol};

impl Expr {
    pub(crate) fn call(func: Func, mut args: Vec<Expr>) -> Expr {
        let variable = func.variable_slot().map(|slot| args.get(slot).and_then(Expr::as_sym));
        let unlisted = |(i, x): (usize, &Expr)| !func.fits_list(i, x);
        if !func.arity().contains(&args.len())
            || variable == Some(None)
            || args.iter().enumerate().any(unlisted)
        {
            return Expr::invalid(Fault::Outside(func));
        }
        match func {
            Func::Piecewise => return logic::piecewise(args),
            Func::And | Func::Or => return logic::connective(func, args),
            Func::Max | Func::Min => return logic::extreme(func, args),
            Func::Delta if args.get(1).is_some_and(Expr::is_zero) => args.truncate(1),
            _ => {}
        }
        if let Some(invalid) = args.iter().find(|x| x.is_invalid()) {
            return invalid.clone();
        }
        let value = match &args[..] {
            [x] if func.parity() != Parity::Neither && x.looks_negative() => {
                let mirrored = func.of(&if x.is_sum() { x.negated() } else { -x });
                Some(if func.parity() == Parity::Odd { -mirrored } else { mirrored })
            }
            [a, b] if func.is_relation() => logic::relation(func, a, b),
            _ => match func.claims() {
                Some(claims) => (claims.exact)(&args),
                None => variable.flatten().and_then(|name| operator(func, &args, name)),
            },
        };
        value.unwrap_or_else(|| Expr::raw(Kind::Call(func, args)))
    }

    pub(crate) fn exp(&self) -> Expr {
        Func::Exp.of(self)
    }

    pub(crate) fn log(&self) -> Expr {
        Func::Log.of(self)
    }

    pub(crate) fn sin(&self) -> Expr {
        Func::Sin.of(self)
    }

    pub(crate) fn cos(&self) -> Expr {
        Func::Cos.of(self)
    }

    pub(crate) fn abs(&self) -> Expr {
        Func::Abs.of(self)
    }

    pub(crate) fn step(&self) -> Expr {
        Func::Step.of(self)
    }

    pub(crate) fn delta(&self, order: u32) -> Expr {
        Func::Delta.of2(self, &i64::from(order).into())
    }

    pub(crate) fn factorial(n: u32) -> Expr {
        Func::Factorial.of(&i64::from(n).into())
    }

    pub(crate) fn list(items: impl IntoIterator<Item = Expr>) -> Expr {
        Expr::call(Func::List, items.into_iter().collect())
    }
}

fn operator(func: Func, args: &[Expr], variable: Symbol) -> Option<Expr> {
    match (func, args) {
        (Func::Diff, [x, _, order]) => x.try_derivative(variable, order.as_count()?),
        (Func::Derivative, [x, _, order]) if order.is_zero() => Some(x.clone()),
        (Func::Periodic, [_, period, _])
            if period.is_zero() || period.looks_negative() || period.has(variable) =>
        {
            Some(Expr::invalid(Fault::Outside(func)))
        }
        (Func::Periodic, [shape, ..]) if !shape.has(variable) => Some(shape.clone()),
        (Func::Sum | Func::Integral, [body, ..]) | (Func::RootSum, [_, _, body])
            if body.is_zero() =>
        {
            Some(Expr::zero())
        }
        (Func::Conv, [x, y, _]) if x.is_zero() || y.is_zero() => Some(Expr::zero()),
        _ => None,
    }
}
