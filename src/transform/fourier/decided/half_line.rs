//! Rational functions times sinusoids that are switched at points. A step is 1/2 plus half a
//! sign: the first half is a problem over the whole line, and the second gives logarithms and
//! sine, cosine and exponential integrals.

use std::collections::BTreeMap;

use super::{PiecewiseExpPoly, fractions, modulated};
use crate::error::{Error, Result};
use crate::expr::{Constant, Expr, Func, is_polynomial};
use crate::problem::Step;
use crate::rational::{PrincipalPart, Rational};
use crate::signal::{PiecewiseSignal, limit_at};
use crate::transform::fourier::form::{collected, with_logs_joined};
use crate::transform::fourier::kernel::Kernel;

/// The transform of `signal`, which is `x` taken apart.
pub(super) fn transform(
    x: &Expr,
    signal: &PiecewiseSignal,
    kernel: &Kernel,
) -> Result<Option<Expr>> {
    let (cx, quiet) = (&kernel.cx, kernel.quiet());
    let Some(base) = Split::of(&signal.base, kernel)? else { return Ok(None) };
    let (mut switches, mut mean, mut odd) = (BTreeMap::new(), base.proper(kernel), Vec::new());
    for (point, piece) in &signal.switches {
        let Some(split) = Split::of(piece, kernel)? else { return Ok(None) };
        for (rate, pole, coefficients) in &split.poles {
            let Some(term) = times_sign(rate, pole, coefficients, point, kernel)? else {
                return Ok(None);
            };
            odd.push(term);
        }
        if limit_at(piece, cx.time, point, cx)?.is_none() {
            finite_part(x, point, kernel)?;
        }
        mean = mean + split.proper(kernel) / 2;
        switches.insert(point.clone(), split.exp_poly);
    }
    let entire =
        PiecewiseSignal { base: base.exp_poly, switches, impulses: signal.impulses.clone() };
    let whole = PiecewiseSignal { base: mean, ..PiecewiseSignal::default() };
    let (Some(exp_polys), Some(even)) =
        (PiecewiseExpPoly::of(&entire, cx)?, fractions::transform(x, &whole, &quiet)?)
    else {
        return Ok(None);
    };
    let odd = with_logs_joined(
        &collected(&Expr::sum(odd), kernel.target(), &cx.facts)?,
        kernel.target(),
        &cx.facts,
    )?;
    let result = exp_polys.transform(x, &quiet)? + even + odd;
    cx.step(|| {
        let title = "Write each step as (1 + sgn)/2 and integrate the partial fractions";
        Step::new(title).equal([kernel.of(x), result.clone()])
    });
    Ok(Some(result))
}

fn finite_part(x: &Expr, point: &Expr, kernel: &Kernel) -> Result<()> {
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

/// An exponential polynomial, and principal parts on carriers, each as
/// `(rate, pole, Laurent coefficients)`.
struct Split {
    exp_poly: Expr,
    poles: Vec<(Expr, Expr, Vec<Expr>)>,
}

impl Split {
    fn of(piece: &Expr, kernel: &Kernel) -> Result<Option<Split>> {
        let (cx, t) = (&kernel.cx, kernel.source());
        let Some(terms) = modulated(piece, t, &cx.facts)? else { return Ok(None) };
        let (mut exp_polys, mut poles) = (Vec::new(), Vec::new());
        for (rate, mut factor) in terms {
            if !is_polynomial(&factor, t) {
                let Some(rational) = Rational::of(&factor, t, &cx.facts)? else { return Ok(None) };
                let (parts, root_parts) = rational.parts(cx)?;
                if !root_parts.is_empty() || !cx.facts.real_part(&rate)?.is_zero() {
                    return Ok(None);
                }
                poles.extend(
                    parts
                        .iter()
                        .flat_map(PrincipalPart::laurent)
                        .map(|(pole, c)| (rate.clone(), pole, c)),
                );
                factor = Expr::polynomial(rational.polynomial_part(&cx.facts)?, &cx.t());
            }
            exp_polys.push(factor * (rate * cx.t()).exp());
        }
        Ok(Some(Split { exp_poly: Expr::sum(exp_polys), poles }))
    }

    fn proper(&self, kernel: &Kernel) -> Expr {
        let t = &kernel.cx.t();
        Expr::sum(self.poles.iter().flat_map(|(rate, pole, coefficients)| {
            coefficients
                .iter()
                .zip(1..)
                .map(move |(c, k)| c * (rate * t).exp() / (t - pole).powi(k))
        }))
    }
}

/// The transform of a principal part times `exp(rate*t)*sgn(t - point)/2`; the higher orders come
/// from the first by parts.
fn times_sign(
    rate: &Expr,
    pole: &Expr,
    coefficients: &[Expr],
    point: &Expr,
    kernel: &Kernel,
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
