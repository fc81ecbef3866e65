//! Rational functions times sinusoids that are switched at points. A step is 1/2 plus half a
//! sign: the first half is a problem over the whole line, and the second gives logarithms and
//! sine, cosine and exponential integrals.

use std::collections::BTreeMap;

use super::{PiecewiseExpPoly, fractions, modulated};
use crate::calculus::value_at;
use crate::error::{Error, Result};
use crate::expr::{Constant, Expr, Func, is_polynomial};
use crate::problem::Context;
use crate::rational::{Poles, Rational, laurent_sum};
use crate::signal::PiecewiseSignal;
use crate::transform::fourier::form::{collected, with_logs_joined};
use crate::transform::fourier::kernel::FourierKernel;

/// The transform of `signal`, which is `x` taken apart.
pub(super) fn transform(
    x: &Expr,
    signal: &PiecewiseSignal,
    kernel: &FourierKernel,
) -> Result<Option<Expr>> {
    let (cx, quiet) = (&kernel.cx, kernel.quiet());
    let Some([base, mut mean]) = split(&signal.base, &mut Vec::new(), cx)? else { return Ok(None) };
    let (mut switches, mut odd, mut found) = (BTreeMap::new(), Vec::new(), Vec::new());
    for (point, piece) in &signal.switches {
        let Some([entire, proper]) = split(piece, &mut found, cx)? else { return Ok(None) };
        for (rate, poles) in found.drain(..) {
            for (pole, coefficients) in poles.laurent() {
                odd.push(some!(times_sign(&rate, &pole, &coefficients, point, kernel)));
            }
        }
        if value_at(piece, cx.time, point, &cx.facts)?.is_none() {
            finite_part(x, point, kernel)?;
        }
        mean = mean + proper / 2;
        switches.insert(point.clone(), entire);
    }
    let entire = PiecewiseSignal { base, switches, impulses: signal.impulses.clone() };
    let whole = PiecewiseSignal { base: mean, ..PiecewiseSignal::default() };
    let (Some(exp_polys), Some(even)) =
        (PiecewiseExpPoly::of(&entire, cx)?, fractions::transform(x, &whole, &quiet)?)
    else {
        return Ok(None);
    };
    let (v, facts) = (kernel.target(), &cx.facts);
    let odd = with_logs_joined(&collected(&Expr::sum(odd), v, facts)?, v, facts)?;
    let result = exp_polys.transform(x, &quiet)? + even + odd;
    let title = "Write each step as $(1 + sgn)/2$ and integrate the partial fractions";
    cx.show(title, || [kernel.of(x), result.clone()]);
    Ok(Some(result))
}

fn finite_part(x: &Expr, point: &Expr, kernel: &FourierKernel) -> Result<()> {
    let place = format!("{} = {point}", kernel.source());
    if kernel.strict {
        return Err(Error::diverges(text!(
            "the integral diverges: `{}` has a pole at its jump at {}",
            x,
            place
        )));
    }
    kernel.cx.note(text!("the integral diverges at {}; Hadamard's finite part is taken", place));
    Ok(())
}

/// A step-free formula as an exponential polynomial, and the sum of principal parts on carriers.
/// The rate of each carrier and the poles on it go to `found`.
fn split(piece: &Expr, found: &mut Vec<(Expr, Poles)>, cx: &Context) -> Result<Option<[Expr; 2]>> {
    let terms = some!(modulated(piece, cx.time, &cx.facts));
    let (mut entire, mut proper) = (Vec::new(), Vec::new());
    for (rate, mut factor) in terms {
        let carrier = (&rate * cx.t()).exp();
        if !is_polynomial(&factor, cx.time) {
            let rational = some!(Rational::of(&factor, cx.time, &cx.facts));
            let poles = rational.poles(cx)?;
            if !poles.summed.is_empty() || !cx.facts.real_part(&rate)?.is_zero() {
                return Ok(None);
            }
            let parts = poles.laurent().map(|(pole, c)| laurent_sum(&c, &(cx.t() - pole)));
            proper.extend(parts.map(|part| part.times_each(&carrier)));
            found.push((rate, poles));
            factor = Expr::polynomial(rational.polynomial_part(&cx.facts)?, &cx.t());
        }
        entire.push(factor * carrier);
    }
    Ok(Some([entire, proper].map(Expr::sum)))
}

/// The transform of a principal part times `exp(rate*t)*sgn(t - point)/2`; the higher orders come
/// from the first by parts.
fn times_sign(
    rate: &Expr,
    pole: &Expr,
    coefficients: &[Expr],
    point: &Expr,
    kernel: &FourierKernel,
) -> Result<Option<Expr>> {
    let (facts, j) = (&kernel.cx.facts, Expr::j());
    let omega = (kernel.cx.s() - kernel.line(rate)) * &kernel.rate;
    let distance = (point - pole).expand()?;
    let mut integral = match facts.complex_parts(&distance)? {
        _ if distance.is_zero() => -Expr::constant(Constant::EulerGamma) - omega.abs().log(),
        (re, im) if im.is_zero() => {
            &j * Func::Si.of(&(&omega * &re)) - Func::Ci.of(&(&omega * re).abs())
        }
        (re, im) if re.is_zero() => -Func::Ei.of(&(&omega * im)),
        (re, im) if facts.is_real(&re) && facts.is_real(&im) => {
            let (ahead, above) =
                (facts.sign_or_split(&re)? as i64, facts.sign_or_split(&im)? as i64);
            if ahead * above == 0 {
                return Ok(None);
            }
            let residue = &j * Expr::pi() * (&omega * above).step() * (ahead * above);
            Func::Expint.of2(&Expr::one(), &(&j * &omega * &distance)) + residue
        }
        _ => return Ok(None),
    };
    let (spin, mut terms) = (-j * omega, Vec::new());
    for (c, order) in coefficients.iter().zip(1..) {
        terms.push(c * &integral);
        let edge = if distance.is_zero() {
            spin.powi(order.into()) / Expr::factorial(order)
        } else {
            (&spin * &distance).expand()?.exp() / distance.powi(order.into())
        };
        integral = (edge + integral.times_each(&spin)) / i64::from(order);
    }
    Ok(Some(Expr::sum(terms) * (spin * pole).expand()?.exp() * &kernel.scale))
}
