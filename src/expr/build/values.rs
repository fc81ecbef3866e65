//! Exact values of functions at special arguments.

use super::power::quarter_turns;
use crate::expr::{Constant, Expr, Fault, Func, Kind};
use crate::limits::Limit;
use crate::number::{Int, Rat};

pub(super) fn exact(func: Func, args: &[Expr]) -> Option<Expr> {
    match (func, args) {
        (Func::Exp, [x]) => exponential(x),
        (Func::Log, [x]) if x.as_rat().is_none() => {
            x.arg_of(Func::Exp).filter(|y| y.as_rat().is_some()).cloned()
        }
        (Func::Abs, [x]) if x.as_rat().is_none() => modulus(x),
        (Func::Delta, [x, ..]) => x.as_rat().filter(|x| !x.is_zero()).map(|_| Expr::zero()),
        (_, [x]) => at_number(func, x.as_rat()?),
        (Func::Mod, [x, m]) => {
            let Some(quotient) = x.as_rat()?.checked_div(m.as_rat()?) else {
                return Some(outside(func));
            };
            Some(x - m * Expr::from(quotient.floor()))
        }
        (Func::Binomial, [n, k]) => binomial(n, k.as_rat()?),
        (Func::BesselJ | Func::BesselI, [order, x]) if x.is_zero() => {
            let order = order.as_rat().filter(|order| !order.is_negative())?;
            Some(i64::from(order.is_zero()).into())
        }
        (Func::BesselY | Func::BesselK, [_, x]) if x.is_zero() => Some(outside(func)),
        (Func::Expint, [order, x]) if order.is_zero() => Some((-x).exp() / x),
        (Func::Laguerre | Func::Hermite | Func::Legendre | Func::ChebyT, [order, _])
            if order.is_zero() =>
        {
            Some(Expr::one())
        }
        _ => None,
    }
}

fn outside(func: Func) -> Expr {
    Expr::invalid(Fault::Outside(func))
}

fn exponential(x: &Expr) -> Option<Expr> {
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
fn modulus(x: &Expr) -> Option<Expr> {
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

fn at_number(func: Func, x: &Rat) -> Option<Expr> {
    use Func::*;
    let indicator = |holds: bool| Expr::int(holds.into());
    Some(match func {
        Abs => x.abs().into(),
        Floor => x.floor().into(),
        Ceil => x.ceil().into(),
        Re | Conj => x.clone().into(),
        Im => Expr::zero(),
        Arg => indicator(x.is_negative()) * Expr::pi(),
        Sgn => Expr::int(x.signum().into()),
        Step => indicator(!x.is_negative()),
        Ramp => x.clone().max(Rat::zero()).into(),
        Rect => indicator(x.abs() < Rat::ratio(1, 2)),
        Tri => (Rat::one() - x.abs()).max(Rat::zero()).into(),
        Kronecker => indicator(x.is_zero()),
        Comb if !x.is_integer() => Expr::zero(),
        Sinc if x.is_zero() => Expr::one(),
        Sinc => {
            let angle = Expr::pi() * Expr::from(x.clone());
            Some(angle.sin()).filter(|sine| !sine.has_calls())? / angle
        }
        Gamma => gamma(x, func)?,
        Factorial => gamma(&(x + &Rat::one()), func)?,
        Digamma => digamma(x)?,
        Log | Acosh if x.is_one() => Expr::zero(),
        Atanh | Acoth if x.is_one() => outside(func),
        _ if !x.is_zero() => return None,
        Sinh | Tanh | Asinh | Atanh | Erf | Erfi | Si | Shi | FresnelS | FresnelC => Expr::zero(),
        Cosh | Sech | Erfc => Expr::one(),
        Log | Coth | Csch | Ei | Ci | Chi => outside(func),
        _ => return None,
    })
}

/// `n` if `n!` is within the limit on digits.
fn small_enough(n: &Int) -> Option<u32> {
    let n = u32::try_from(n.to_i64()?).ok()?;
    let digits = f64::from(n) * (f64::from(n.max(3)).log10() - std::f64::consts::LOG10_E);
    (digits <= Limit::Digits.value() as f64).then_some(n)
}

/// Γ at whole and half numbers.
fn gamma(x: &Rat, func: Func) -> Option<Expr> {
    let too_long = || Some(Expr::invalid(Fault::Beyond(Limit::Digits)));
    if x.is_integer() {
        if !x.is_positive() {
            return Some(outside(func));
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
fn digamma(x: &Rat) -> Option<Expr> {
    if x.is_integer() && !x.is_positive() {
        return Some(outside(Func::Digamma));
    }
    let twice = (x * &Rat::from(2)).to_i64().filter(|twice| (1..=200).contains(twice))?;
    let start = -Expr::constant(Constant::EulerGamma) - 2 * (twice % 2) * Expr::int(2).log();
    Some(start + Expr::sum((2 - twice % 2..twice).step_by(2).map(|k| Expr::ratio(2, k))))
}

fn binomial(n: &Expr, k: &Rat) -> Option<Expr> {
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
