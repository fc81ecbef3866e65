//! Single values of formulas: a quick one, a sure sign, and any number of right digits.

use std::cmp::Ordering;

use num_complex::Complex64;

use super::precision::{Approach, Ladder, Long, Point, evaluable};
use super::walk::Walker;
use crate::error::{Error, Result};
use crate::expr::{Expr, Func, Symbol};
use crate::limits::{self, Limit};
use crate::number::{Float, LongComplex, Rat};
use crate::numeric::{Ball, Estimate, Magnitude, Midpoint, Wide};

/// The value in doubles, whatever digits they lose; `None` where it is undefined or overflows.
pub(crate) fn approximate(formula: &Expr, values: &[(Symbol, Complex64)]) -> Option<Complex64> {
    let mut walker = Walker::wide();
    walker.bound.extend(values.iter().map(|&(name, z)| (name, Ball::exact(z, Wide::BITS))));
    let estimate = Estimate::from(&walker.value(formula));
    estimate.is_known().then_some(estimate.value)
}

/// The sign of a real constant; `None` if it is not real, or 150 digits cannot tell it from 0.
pub(crate) fn constant_sign(formula: &Expr) -> Option<Ordering> {
    if let Some(value) = formula.as_rat() {
        return Some(value.signum().cmp(&0));
    }
    if let Some(sign) = formula.infinite_sign() {
        return Some(sign.cmp(&0));
    }
    // Quadrature and endless sums only estimate their errors, which proves nothing.
    let endless = formula.has_func(Func::Sum) && formula.has_infinity();
    if !formula.is_constant() || endless || formula.has_any(&[Func::Integral, Func::Conv]) {
        return None;
    }
    let long = |bits| decided_sign(&Walker::<LongComplex>::new(bits).value(formula));
    decided_sign(&Walker::wide().value(formula)).or_else(|| long(128)).or_else(|| long(512))?
}

/// `None` if more bits are needed, and `Some(None)` for a number that is not real.
fn decided_sign<M: Midpoint>(value: &Ball<M>) -> Option<Option<Ordering>> {
    let imaginary = value.im();
    if !imaginary.may_be_zero() {
        return Some(None);
    }
    let real = imaginary.bound() <= value.size() * Magnitude::two_to(-400);
    value.sign().filter(|_| real).map(Some)
}

/// The value with `variable` set to the constant `point`, to about 10 digits if it is not 0.
/// A removable singularity gives its limit.
pub(crate) fn estimate(formula: &Expr, variable: Symbol, point: &Expr) -> Estimate {
    let mut walker = Walker::wide();
    let place = walker.value(point);
    let quick = walker.value_with(formula, variable, place);
    if quick.radius() <= quick.size() * 1e-10 {
        return Estimate::from(&quick);
    }
    let enough = |x: &Long| x.radius() <= x.size() * 1e-10 || x.bound() < Magnitude::of(1e-60);
    let shifted = formula.subs(variable, &(point + Expr::sym(variable)));
    let (mut ladder, origin) = (Ladder::new(&shifted, variable), Point::default());
    let value = ladder.climb(&origin, Wide::BITS, &enough);
    match (!value.is_known()).then(|| ladder.approach(&origin, Wide::BITS)).flatten() {
        Some(Approach::Finite(limit)) => Estimate::from(&limit),
        _ => Estimate::from(&value),
    }
}

/// The real and the imaginary part of a constant, each rounded to `digits` significant digits.
pub(crate) fn to_digits(formula: &Expr, digits: u32) -> Result<(Rat, Rat)> {
    if let Some(value) = formula.as_rat() {
        return Ok((value.round_significant(digits), Rat::zero()));
    }
    evaluable(formula, None)?;
    to_digits_at(formula, Symbol::T, &Point::default(), digits)
}

/// As [`to_digits`], at an exact point. A removable singularity gives the limit from the right.
pub(crate) fn to_digits_at(
    formula: &Expr,
    variable: Symbol,
    point: &(Rat, Rat),
    digits: u32,
) -> Result<(Rat, Rat)> {
    evaluable(formula, Some(variable))?;
    Limit::Digits.check(digits.into())?;
    let wanted = digits as usize * 10 / 3 + 10;
    limits::metered(|| {
        let mut ladder = Ladder::new(formula, variable);
        let mut value = ladder.climb(point, wanted, &|x| rounded(x, digits, false).is_some());
        if !value.is_known() {
            let approach = formula.has(variable).then(|| ladder.approach(point, wanted + 20));
            value = match approach.flatten() {
                Some(Approach::Finite(limit)) => limit,
                Some(Approach::Infinite(_)) => return Err(Error::input("the value is infinite")),
                None => return Err(Error::input("the value is undefined or out of range")),
            };
        }
        if value.size().log2().abs() < f64::INFINITY && !value.may_be_zero() {
            Limit::Digits.check((value.size().log2().abs() * 0.3) as u64)?;
        }
        rounded(&value, digits, true).ok_or_else(|| {
            Error::unknown(text!("the value could not be found to {} digits", digits))
        })
    })
}

/// Both parts, if every number in the ball rounds alike. At the `last` attempt, a part that is
/// still extremely near to 0 or to a tie is taken to be on it.
fn rounded(value: &Long, digits: u32, last: bool) -> Option<(Rat, Rat)> {
    let part = |part: Long| {
        if part.may_be_zero() {
            let beside_other =
                part.radius() < value.size() * Magnitude::two_to(-1000 - 4 * i64::from(digits));
            return (part.is_zero() || beside_other || last && part.vanishes()).then(Rat::zero);
        }
        let exponent = part.radius().max(part.size() * part.epsilon()).log2().ceil();
        let error = Some(exponent).filter(|e| e.is_finite())? as i64;
        let error = Float::one(64).scaled(error).to_rat()?;
        let middle = part.mid().re.to_rat()?;
        let [low, high] = [&middle - &error, &middle + &error].map(|x| x.round_significant(digits));
        let tie = (last || part.radius().is_zero())
            && part.radius() < part.size() * part.epsilon().sqrt();
        let outer = if middle.is_negative() { &low } else { &high };
        (low == high || tie).then(|| outer.clone())
    };
    part(value.re()).zip(part(value.im()))
}
