//! Special functions of numeric order in terms of simpler ones, by their three-term recurrences.

use crate::error::Result;
use crate::expr::Class;
use crate::expr::{Expr, Facts, Func};
use crate::limits;
use crate::number::Rat;

/// Beyond this order the written-out form is too long to be of use.
const HIGHEST: i64 = 60;

/// Orthogonal polynomials written out, Bessel functions of half-integer order as circular or
/// hyperbolic functions, and incomplete gamma functions of whole or half order as `erfc` or
/// `expint`.
pub(crate) fn elementary(x: &Expr, facts: &Facts) -> Result<Expr> {
    if !x.funcs().iter().any(|func| func.has_order() || func.class() == Class::IntegralFunction) {
        return Ok(x.clone());
    }
    x.transform(&mut |part| {
        let Some((func, [order, z])) = part.as_call() else { return Ok(part) };
        let bessel = func.class() == Class::Bessel;
        if bessel && let Some(mirrored) = mirrored(func, order, z, facts) {
            return elementary(&mirrored, facts);
        }
        let Some(twice) = (2 * order).as_int().filter(|twice| twice.abs() <= 2 * HIGHEST) else {
            return Ok(part);
        };
        let half = twice % 2 != 0;
        Ok(match func {
            Func::Laguerre | Func::Hermite | Func::Legendre | Func::ChebyT
                if !half && twice > 0 =>
            {
                polynomial(func, twice / 2, z)?
            }
            _ if bessel && half => climb(func, spherical(func, z), Rat::ratio(-1, 2), twice, z)?,
            Func::UpperGamma => upper_gamma(twice, z)?,
            Func::LowerGamma if twice > 0 => Func::Gamma.of(order) - upper_gamma(twice, z)?,
            Func::Expint if twice != 2 => {
                upper_gamma(2 - twice, z)?.times_each(&z.pow(&(order - 1)))
            }
            _ => part,
        })
    })
}

/// Bessel functions of whole order in terms of those of the orders `low` and `low + 1`.
pub(crate) fn in_two_orders(x: &Expr, low: i64) -> Result<Expr> {
    x.transform(&mut |part| match part.as_call() {
        Some((func, [order, z])) if func.class() == Class::Bessel => {
            let Some(order @ 0..=HIGHEST) = order.as_int() else { return Ok(part) };
            climb(func, [low, low + 1].map(|n| func.of2(&n.into(), z)), low.into(), 2 * order, z)
        }
        _ => Ok(part),
    })
}

/// A Bessel function of negative order or argument by its symmetry, where it has one.
fn mirrored(func: Func, order: &Expr, z: &Expr, facts: &Facts) -> Option<Expr> {
    let whole = facts.is_integer(order);
    let sign = || Expr::int(-1).pow(order);
    match func {
        Func::BesselK if order.looks_negative() => Some(func.of2(&order.negated(), z)),
        _ if !whole => None,
        Func::BesselI if order.looks_negative() => Some(func.of2(&order.negated(), z)),
        _ if order.looks_negative() => Some(sign() * func.of2(&order.negated(), z)),
        Func::BesselJ | Func::BesselI if z.looks_negative() => {
            Some(sign() * func.of2(order, &z.negated()))
        }
        _ => None,
    }
}

fn polynomial(func: Func, degree: i64, z: &Expr) -> Result<Expr> {
    let (mut before, mut current) = (Expr::zero(), Expr::one());
    for n in 0..degree {
        limits::spend(current.size() as u64)?;
        let next = match func {
            Func::Laguerre => ((2 * n + 1 - z) * &current - n * before) / (n + 1),
            Func::Hermite => 2 * z * &current - 2 * n * before,
            Func::Legendre => ((2 * n + 1) * z * &current - n * before) / (n + 1),
            _ => (1 + n.min(1)) * z * &current - before,
        };
        (before, current) = (current, next.expand()?);
    }
    Ok(current)
}

/// The functions of orders -1/2 and 1/2.
fn spherical(func: Func, z: &Expr) -> [Expr; 2] {
    let waves = match func {
        Func::BesselJ => [z.cos(), z.sin()],
        Func::BesselY => [z.sin(), -z.cos()],
        Func::BesselI => [Func::Cosh.of(z), Func::Sinh.of(z)],
        _ => [0, 1].map(|_| Expr::pi() * (-z).exp() / 2),
    };
    waves.map(|wave| Expr::int(2).sqrt() * wave / (Expr::pi().sqrt() * z.sqrt()))
}

/// The function of order `twice/2`, from those of orders `order` and `order + 1`.
fn climb(
    func: Func,
    [mut low, mut high]: [Expr; 2],
    mut order: Rat,
    twice: i64,
    z: &Expr,
) -> Result<Expr> {
    // C(n + 1) = ahead*2n/z*C(n) + behind*C(n - 1).
    let (ahead, behind) = match func {
        Func::BesselI => (-1, 1),
        Func::BesselK => (1, 1),
        _ => (1, -1),
    };
    let pull = |order: &Rat, x: &Expr| x.times_each(&(2 * ahead * Expr::from(order.clone()) / z));
    let wanted = Rat::ratio(twice, 2);
    while order < wanted {
        limits::spend(high.size() as u64)?;
        order += Rat::one();
        (low, high) = (high.clone(), pull(&order, &high) + behind * low);
    }
    while order > wanted {
        limits::spend(low.size() as u64)?;
        (low, high) = ((high - pull(&order, &low)).scaled(&behind.into()), low);
        order -= Rat::one();
    }
    Ok(low)
}

/// Γ(twice/2, z), by Γ(a + 1, z) = a Γ(a, z) + z^a exp(-z).
fn upper_gamma(twice: i64, z: &Expr) -> Result<Expr> {
    let (start, mut value) = match twice % 2 {
        0 => (0, Func::Expint.of2(&Expr::one(), z)),
        _ => (1, Expr::pi().sqrt() * Func::Erfc.of(&z.sqrt())),
    };
    let edge = |a: &Expr| z.pow(a) * (-z).exp();
    for a in (start..twice).step_by(2).map(|k| Expr::ratio(k, 2)) {
        value = value.times_each(&a) + edge(&a);
    }
    for a in (twice..start).step_by(2).map(|k| Expr::ratio(k, 2)).collect::<Vec<_>>().iter().rev() {
        value = (value - edge(a)).times_each(&a.recip());
    }
    value.checked()
}
