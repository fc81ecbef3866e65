//! The classic low-pass prototypes, with their edge at 1 rad/s.

use super::design::{Design, Specification};
use super::{maps, refusal, require_positive, usage};
use crate::error::{Error, Result};
use crate::expr::{Expr, Func, to_digits};
use crate::limits::{self, Limit};
use crate::number::{Float, Rat};
use crate::problem::{Context, Step};
use crate::text::Setting;

/// The digits of a rounded coefficient beyond those that the answer shows.
const GUARD: u32 = 24;
/// The range of a ripple or a loss, in dB, that the working precision provides for.
const DECIBELS: std::ops::RangeInclusive<f64> = 1e-12..=1000.0;

/// A call of `butter`, `cheby1`, `cheby2`, `ellip` or `besself`.
pub(super) fn filter(func: Func, args: &[Expr], cx: &Context) -> Result<Expr> {
    let Some(order) = args[0].as_rat().filter(|x| x.is_integer() && x.is_positive()) else {
        return Err(refusal("order", func, "a whole number from 1 up", &args[0]).help(usage(func)));
    };
    let order = order.to_i64().unwrap_or(i64::MAX);
    Limit::Degree.check(order as u64)?;
    let (own, edge) = args.split_at(*func.arity().start());
    let (s, rounded) = (cx.s(), || rounded(func, order, own, cx));
    let (family, prototype) = match func {
        Func::BesselFilter => {
            cx.note("besself is normalised to a group delay of 1/wc at frequency 0, not to a loss of 3 dB at wc");
            ("Bessel", bessel(order, &s)?)
        }
        Func::Butter => ("Butterworth", exact_butterworth(order, &s).map_or_else(rounded, Ok)?),
        Func::Cheby1 => ("Chebyshev", rounded()?),
        Func::Cheby2 => ("inverse Chebyshev", rounded()?),
        _ => ("elliptic", rounded()?),
    };
    cx.step(|| {
        Step::new(format!("Write out the {family} prototype of order {order}"))
            .define([Expr::call(func, own.to_vec()), prototype.clone()])
    });
    let [edge] = edge else { return Ok(prototype) };
    require_positive(edge, "cutoff", func, cx)?;
    maps::mapped(Func::LowPass, &[prototype, edge.clone()], cx)
}

/// The reciprocal of the reverse Bessel polynomial, scaled to 1 at 0.
fn bessel(order: i64, s: &Expr) -> Result<Expr> {
    let mut coefficients = vec![Expr::one()];
    for k in (1..=order).rev() {
        limits::spend(order as u64)?;
        let higher = coefficients.last().cloned().unwrap_or_default();
        coefficients
            .push((higher * Expr::ratio(k * (2 * order - k + 1), 2 * (order - k + 1))).checked()?);
    }
    coefficients.reverse();
    Ok(coefficients[0].clone() / Expr::polynomial(coefficients, s))
}

/// The orders whose dampings `2*sin((2k - 1)*pi/(2n))` are short in square roots.
fn exact_butterworth(order: i64, s: &Expr) -> Option<Expr> {
    let root = |x: i64| Expr::int(x).sqrt();
    let dampings = match order {
        1 => vec![],
        2 => vec![root(2)],
        3 => vec![Expr::one()],
        // With a root of its own for the second damping, the two would hide a relation.
        4 => vec![(2 - root(2)).sqrt(), (1 + root(2)) * (2 - root(2)).sqrt()],
        5 => vec![(root(5) - 1) / 2, (root(5) + 1) / 2],
        6 => vec![(root(6) - root(2)) / 2, root(2), (root(6) + root(2)) / 2],
        _ => return None,
    };
    let sections = dampings.into_iter().map(|damping| s.powi(2) + damping * s + 1);
    Some(Expr::product(sections.chain((order % 2 == 1).then(|| s + 1))).recip())
}

/// A prototype as sections of the first and second order with rounded coefficients.
fn rounded(func: Func, order: i64, args: &[Expr], cx: &Context) -> Result<Expr> {
    let digits = cx.options.digits.unwrap_or(6).saturating_add(GUARD);
    Limit::Digits.check(digits.into())?;
    let names: &[&str] = if func == Func::Cheby2 { &["loss"] } else { &["ripple", "loss"] };
    let levels = args[1..].iter().zip(names).map(|(x, name)| decibels(x, name, func, digits));
    let levels = levels.collect::<Result<Vec<_>>>()?;
    // A modulus of 10^(-loss/20) is squared and taken from 1.
    let bits = 4 * digits + 128 + levels.iter().map(|x| x.to_f64() as u32).sum::<u32>();
    let level = |i: usize| Float::from_rat(&levels[i], bits);
    let specification = match func {
        Func::Butter => Specification::Flat,
        Func::Cheby1 => Specification::Ripple(level(0)),
        Func::Cheby2 => Specification::Loss(level(0)),
        _ if levels[0] < levels[1] => Specification::Both(level(0), level(1)),
        _ => {
            return Err(Error::input("the loss of `ellip` must be greater than its ripple")
                .help(usage(func)));
        }
    };
    let Design { poles, zeros, gain } = Design::of(order, &specification, bits)?;
    let number = |x: &Float| {
        let exact = x.to_rat().map(|x| Expr::from(x.round_significant(digits)));
        exact.ok_or_else(|| Error::unknown("the filter is beyond the range of numbers"))
    };
    let (s, mut factors) = (cx.s(), vec![number(&gain)?]);
    for (pole, k) in poles.iter().zip(1..) {
        let (damping, norm) = (number(&-&pole.re)?, number(&pole.norm_sqr())?);
        factors.push(if 2 * k > order {
            &damping / (&s + &damping)
        } else {
            &norm / (s.powi(2) + 2 * damping * &s + &norm)
        });
    }
    for zero in &zeros {
        let norm = number(&(zero * zero))?;
        factors.push((s.powi(2) + &norm) / norm);
    }
    cx.rounded();
    let rounding = text!("the coefficients of {} are rounded to {} digits", func.name(), digits);
    cx.note(text!("{}, so the answer is in decimals", rounding));
    Ok(Expr::product(factors))
}

fn decibels(x: &Expr, name: &str, func: Func, digits: u32) -> Result<Rat> {
    let refusal = |need: &str| refusal(name, func, need, x);
    if !x.is_constant() || x.has_infinity() {
        return Err(refusal("a number of dB")
            .help(text!("give a parameter its value with {}", Setting::Let)));
    }
    match to_digits(x, 2 * digits)? {
        (re, im) if im.is_zero() && DECIBELS.contains(&re.to_f64()) => Ok(re),
        (re, _) if re.is_positive() => Err(refusal("between 1e-12 and 1000 dB").help(usage(func))),
        _ => Err(refusal("a positive number of dB").help(usage(func))),
    }
}
