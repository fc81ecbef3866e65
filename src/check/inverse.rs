//! The inverse Laplace transform as a number: delays are taken out, the singularities are sought,
//! and the contour is laid to the right of them.

use std::collections::BTreeMap;

use num_complex::Complex64;

use super::growth::real_value;
use super::verdict::unsettled;
use crate::error::{Error, Result};
use crate::expr::{
    Expr, Func, Kind, Singular, Symbol, approximate, scales, sums_by_key, wide_value,
};
use crate::number::Rat;
use crate::numeric::{Estimate, Singularities, invert};
use crate::roots;

/// The one-sided inverse at one time, without its impulses.
pub(super) fn inverse_laplace_value(spectrum: &Expr, s: Symbol, time: f64) -> Result<Estimate> {
    let failure = || unsettled("inverse", time.into());
    let mut sum = Estimate::ZERO;
    for (delay, part) in by_delay(spectrum, s)? {
        let delay = real_value(&delay).ok_or_else(failure)?;
        let value = |point: Complex64| Estimate::from(&wide_value(&part, s, point));
        let far = 1e6 * scales(&part, s).slowest().recip().max(1.0);
        let growth = wide_value(&part, s, (2.0 * far).into()).size()
            / wide_value(&part, s, far.into()).bound();
        if delay < 0.0 || growth.is_finite() && growth.log2() > 100.0 {
            return Err(Error::diverges(
                "it grows exponentially to the right, as no one-sided transform does",
            ));
        }
        if time > delay {
            sum += invert(&value, time - delay, singularities(&part, s, time - delay));
        } else if time == delay {
            let [near, nearer] = [far.powi(2), far.powi(4)].map(|x| value(x.into()) * x);
            sum += nearer.widened((nearer - near).size());
        }
    }
    Some(sum).filter(|sum| sum.is_known()).ok_or_else(failure)
}

/// The parts of a spectrum that share a factor `exp(-delay*s)`, without it.
fn by_delay(spectrum: &Expr, s: Symbol) -> Result<BTreeMap<Expr, Expr>> {
    let mut parts = Vec::new();
    for term in spectrum.expand_where(&|x| x.has_func(Func::Exp) && x.has(s))?.terms() {
        let exponent = term.factor_arg(Func::Exp);
        let slopes = exponent.into_iter().flat_map(Expr::terms).filter_map(|x| x.as_line(s));
        let slope = Expr::sum(slopes.map(|(slope, _)| slope));
        // In `exp(s)*expint(1, s)` the exponential only makes up for the decay of the other factor.
        let delay = if real_value(&slope).is_some_and(|x| x < 0.0) { -slope } else { Expr::zero() };
        parts.push((delay.clone(), term * (delay * Expr::sym(s)).exp()));
    }
    Ok(sums_by_key(parts))
}

/// The formulas whose zeros are the poles and branch points of `spectrum`.
fn critical_parts(spectrum: &Expr, s: Symbol) -> Vec<Expr> {
    let mut parts = Vec::new();
    spectrum.visit(&mut |part| match part.kind() {
        Kind::Pow([base, exponent]) if exponent.as_count().is_none() => parts.push(base.clone()),
        Kind::Call(func, args) => parts.extend(match func.singular(args) {
            Singular::Entire => None,
            Singular::Poles(x) | Singular::PolesDownFrom(x) | Singular::Cut(x) => {
                Some(if x.exponent().as_count().is_some() { x.base().clone() } else { x })
            }
            Singular::Anywhere => args.last().cloned(),
        }),
        _ => {}
    });
    parts.retain(|part| part.has(s));
    parts.sort();
    parts.dedup();
    parts
}

fn singularities(spectrum: &Expr, s: Symbol, time: f64) -> Singularities {
    let parts = critical_parts(spectrum, s);
    let found: Vec<_> = parts.iter().flat_map(|part| zeros(part, s, time)).collect();
    let abscissa = found.iter().fold(0.0, |right, z| z.re.max(right));
    let felt = found.iter().filter(|z| (z.re - abscissa) * time > -35.0);
    let delays = |x: &Expr| {
        use Func::*;
        matches!(x.as_call(), Some((Exp | Sinh | Cosh, [line])) if line.has(s) && line.as_line(s).is_some())
    };
    let endless = parts.iter().any(|part| part.any(&delays));
    Singularities { abscissa, height: felt.fold(0.0, |top, z| z.im.abs().max(top)), endless }
}

/// All zeros of a polynomial; of anything else, those that Newton's method reaches from a polar
/// grid.
fn zeros(formula: &Expr, s: Symbol, time: f64) -> Vec<Complex64> {
    let of_polynomial = || {
        let coefficients = formula.as_polynomial(s).ok()??;
        let parts = |c: &Expr| {
            approximate(c, &[]).and_then(|c| Rat::from_f64(c.re).zip(Rat::from_f64(c.im)))
        };
        let (re, im): (Vec<_>, Vec<_>) = coefficients.iter().map(parts).collect::<Option<_>>()?;
        roots::solve(&re, &im, roots::LEAST_DIGITS).ok()
    };
    if let Some(all) = of_polynomial() {
        return all.iter().map(|root| Complex64::new(root.re(), root.im())).collect();
    }
    let rates = scales(formula, s).with([time]);
    let (inner, outer) = (0.5 / rates.fastest(), 100.0 / rates.slowest());
    let radii = (0..16).map(|k| inner * (outer / inner).powf(f64::from(k) / 15.0));
    let starts = radii
        .flat_map(|r| [0.1, 0.8, 1.5, -0.7, -1.55].map(|angle| Complex64::from_polar(r, angle)));
    starts
        .filter_map(|start| newton(formula, s, start).filter(|z| z.im.abs() < 3.0 * outer))
        .collect()
}

fn newton(formula: &Expr, s: Symbol, mut point: Complex64) -> Option<Complex64> {
    for _ in 0..40 {
        let nudge = 1e-8 * point.norm();
        let (here, beside) = (wide_value(formula, s, point), wide_value(formula, s, point + nudge));
        let step = (&here / (beside - &here)).to_complex() * nudge;
        if here.is_known() && here.may_be_zero()
            || step != Complex64::ZERO && step.norm() < 1e-7 * point.norm()
        {
            return Some(point - step);
        }
        point -= Some(step).filter(|step| step.is_finite() && *step != Complex64::ZERO)?;
    }
    None
}
