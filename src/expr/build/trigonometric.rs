//! Exact values of the circular functions and their inverses at multiples of 30° and 45°.

use crate::expr::{Constant, Expr, Fault, Func};
use crate::number::Rat;

/// The angles of the first quadrant with a short sine, in twelfths of π.
const ANGLES: [i64; 5] = [0, 2, 3, 4, 6];

/// The sine of `twelfths`·π/12.
fn sine(twelfths: i64) -> Option<Expr> {
    let turn = twelfths.rem_euclid(24);
    let quadrant = (turn % 12).min(12 - turn % 12);
    // The five sines are sqrt(0)/2, sqrt(1)/2, ..., sqrt(4)/2.
    let value = Expr::int(ANGLES.iter().position(|&angle| angle == quadrant)? as i64).sqrt() / 2;
    Some(if turn < 12 { value } else { -value })
}

impl Func {
    /// This circular or hyperbolic function of the angle that has this sine and cosine.
    pub(crate) fn of_sine_and_cosine(self, sin: Expr, cos: Expr) -> Expr {
        let value = match self {
            Func::Sin | Func::Sinh => sin,
            Func::Cos | Func::Cosh => cos,
            Func::Tan | Func::Tanh => sin / cos,
            Func::Cot | Func::Coth => cos / sin,
            Func::Sec | Func::Sech => cos.recip(),
            _ => sin.recip(),
        };
        if value.is_invalid() { Expr::invalid(Fault::Outside(self)) } else { value }
    }
}

fn value_at(func: Func, twelfths: i64) -> Option<Expr> {
    Some(func.of_sine_and_cosine(sine(twelfths)?, sine(twelfths + 6)?))
}

pub(crate) fn direct(func: Func, x: &Expr) -> Option<Expr> {
    if x.is_zero() {
        return value_at(func, 0);
    }
    if let (Func::Sin, Some((Func::Asin, [y])))
    | (Func::Cos, Some((Func::Acos, [y])))
    | (Func::Tan, Some((Func::Atan, [y]))) = (func, x.as_call())
    {
        return Some(y.clone());
    }
    let is_angle = |term: &&Expr| matches!(term.body(), [only] if only.is_const(Constant::Pi));
    let angle = x.terms().iter().find(is_angle)?;
    let twelfths = angle.coefficient() * Rat::from(12);
    let twelfths =
        twelfths.is_integer().then(|| twelfths.numer().mod_floor(&24.into()).to_i64())??;
    if !x.is_sum() {
        return value_at(func, twelfths);
    }
    if twelfths % 6 != 0 || !matches!(func, Func::Sin | Func::Cos) {
        return None;
    }
    let rest = x - angle;
    let quarters = twelfths / 6 + i64::from(func == Func::Cos);
    let value = if quarters % 2 == 0 { rest.sin() } else { rest.cos() };
    Some(if quarters % 4 < 2 { value } else { -value })
}

pub(crate) fn inverse(func: Func, x: &Expr) -> Option<Expr> {
    if !x.is_constant() || x.size() > 5 || x.has_calls() {
        return None;
    }
    let direct = match func {
        Func::Asin => Func::Sin,
        Func::Acos => Func::Cos,
        Func::Atan => Func::Tan,
        _ => Func::Cot,
    };
    let widest = if func == Func::Acos { 12 } else { 6 };
    let angle = (0..=widest).find(|&angle| value_at(direct, angle).as_ref() == Some(x))?;
    Some(Expr::ratio(angle, 12) * Expr::pi())
}
