//! Exact values of functions at special arguments, for the records that name them.

use super::power::quarter_turns;
use crate::expr::{Constant, Expr, Fault, Func, Kind};
use crate::limits::Limit;
use crate::number::{Int, Rat};

pub(crate) fn undefined(func: Func) -> Expr {
    Expr::invalid(Fault::Outside(func))
}

pub(crate) fn exponential(x: &Expr) -> Option<Expr> {
    if x.is_zero() {
        return Some(Expr::one());
    }
    if !x.has_j() && !x.has_func(Func::Log) {
        return None;
    }
    x.terms().iter().find_map(|term| {
        let factor = match term.body() {
            [only] => only.arg_of(Func::Log)?.pow(&term.coefficient().into()),
            [j, pi] if j.is_const(Constant::J) && pi.is_const(Constant::Pi) => {
                let quarters = term.coefficient() * Rat::from(2);
                quarters.is_integer().then(|| quarter_turns(&quarters.numer()))?
            }
            _ => return None,
        };
        Some(factor * (x - term).exp())
    })
}

/// Takes out of `abs` the factors that are positive whatever the symbols are.
pub(crate) fn modulus(x: &Expr) -> Option<Expr> {
    if let Some(number) = x.as_rat() {
        return Some(number.abs().into());
    }
    let positive = |factor: &Expr| {
        let real_power = factor.exponent().as_rat().is_some();
        real_power
            && match factor.base().kind() {
                Kind::Num(value) => value.is_positive(),
                Kind::Const(constant) => *constant == Constant::Pi,
                Kind::Call(func, _) => *func == Func::Abs,
                _ => false,
            }
    };
    let (out, rest): (Vec<_>, Vec<_>) = x.factors().iter().cloned().partition(positive);
    (!out.is_empty()).then(|| Expr::product(out) * Expr::product(rest).abs())
}

pub(crate) fn logarithm(x: &Expr) -> Option<Expr> {
    match x.as_int() {
        Some(0) => Some(undefined(Func::Log)),
        Some(1) => Some(Expr::zero()),
        _ => x.arg_of(Func::Exp).filter(|y| y.as_rat().is_some()).cloned(),
    }
}

pub(crate) fn remainder(x: &Expr, m: &Expr) -> Option<Expr> {
    let quotient = x.as_rat()?.checked_div(m.as_rat()?);
    Some(quotient.map_or_else(|| undefined(Func::Mod), |q| x - m * Expr::from(q.floor())))
}

pub(crate) fn sinc(x: &Expr) -> Option<Expr> {
    if x.as_rat()?.is_zero() {
        return Some(Expr::one());
    }
    let angle = Expr::pi() * x;
    Some(angle.sin()).filter(|sine| !sine.has_calls()).map(|sine| sine / angle)
}

/// `n` if `n!` is within the limit on digits.
fn small_enough(n: &Int) -> Option<u32> {
    let n = u32::try_from(n.to_i64()?).ok()?;
    let digits = f64::from(n) * (f64::from(n.max(3)).log10() - std::f64::consts::LOG10_E);
    (digits <= Limit::Digits.value() as f64).then_some(n)
}

/// Γ at whole and half numbers.
pub(crate) fn gamma(x: &Rat, func: Func) -> Option<Expr> {
    let too_long = || Some(Expr::invalid(Fault::Beyond(Limit::Digits)));
    if x.is_integer() {
        if !x.is_positive() {
            return Some(undefined(func));
        }
        return small_enough(&(x.numer() - Int::one()))
            .map_or_else(too_long, |n| Some(Int::factorial(n).into()));
    }
    if x.denom() != Int::from(2) {
        return None;
    }
    // Γ(1/2 + n) = √π (2n)!/(4^n n!), and Γ(1/2 + n) Γ(1/2 - n) = (-1)^n π.
    let Some(twice) = small_enough(&(x.floor().abs() * Int::from(2))) else { return too_long() };
    let n = twice / 2;
    let ratio = Expr::factorial(twice) / (Expr::int(4).powi(n.into()) * Expr::factorial(n));
    let ratio = if x.is_positive() { ratio } else { Expr::int(-1).powi(n.into()) / ratio };
    Some(ratio * Expr::pi().sqrt())
}

/// ψ at small positive whole and half numbers, by ψ(x + 1) = ψ(x) + 1/x.
pub(crate) fn digamma(x: &Rat) -> Option<Expr> {
    if x.is_integer() && !x.is_positive() {
        return Some(undefined(Func::Digamma));
    }
    let twice = (x * &Rat::from(2)).to_i64().filter(|twice| (1..=200).contains(twice))?;
    let start = -Expr::constant(Constant::EulerGamma) - 2 * (twice % 2) * Expr::int(2).log();
    Some(start + Expr::sum((2 - twice % 2..twice).step_by(2).map(|k| Expr::ratio(2, k))))
}

pub(crate) fn binomial(n: &Expr, k: &Rat) -> Option<Expr> {
    if !k.is_integer() {
        return None;
    }
    match k.to_i64()? {
        ..0 => Some(Expr::zero()),
        0 => Some(Expr::one()),
        1 => Some(n.clone()),
        k @ ..=1000 if n.as_rat().is_some_and(|n| n.bits() < 200) => {
            Some(Expr::product((0..k).map(|i| (n - i) / (i + 1))))
        }
        _ => None,
    }
}
