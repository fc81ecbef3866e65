//! The last touches to a result that theorems have put together.

use std::collections::BTreeMap;

use super::arguments::phase_apart;
use super::{plain_arguments, sifted, with_sincs};
use crate::error::Result;
use crate::expr::{Expr, Facts, Func, Symbol, approximate, is_rational};
use crate::number::Rat;
use crate::problem::Context;
use crate::rewrite::elementary;
use crate::rewrite::shortest::{
    self, Reach, factor_out, rebracketed, short, shortest, with_indices,
};
use crate::signal::ExpPoly;

/// The best form that is found of `x`, a formula in `cx.time`.
pub(crate) fn best_form(x: &Expr, cx: &Context) -> Result<Expr> {
    let cx = &cx.with_facts(with_indices(x, &cx.facts));
    let (v, facts) = (cx.time, &cx.facts);
    let x = &sifted(&plain_arguments(x, v, facts)?, cx)?;
    let finished = |x: &Expr| with_sincs(&rebracketed(x, facts), v, facts);
    // An identity that fails at one point does not hold beside an impulse there.
    let is_ordinary = !x.has_any(&[Func::Delta, Func::Sum]);
    let effort = if is_ordinary { &Reach::SPECTRUM } else { &Reach::SPECTRUM.without_identities() };
    shortest(x, finished(x), facts, effort, &|variant| {
        let with_terms_collected = |x: Expr| {
            Ok(if x.any(&Expr::is_sum) { collected(&x, v, facts)?.or_shorter(x) } else { x })
        };
        let mut forms = Vec::new();
        if variant != x {
            forms.push(with_terms_collected(variant.clone())?);
        } else {
            if x.any(&Expr::is_sum) {
                let grouped = collected(x, v, facts)?;
                forms.extend([factor_out(x, facts), factor_out(&grouped, facts), grouped]);
                forms.push(x.map(|factor| factor_out(factor, facts)));
            }
            for form in restated(x, v, facts).into_iter().filter(|form| is_ordinary && form != x) {
                forms.push(with_terms_collected(form)?);
            }
            forms.push(with_powers_joined(x, facts));
            if forms.iter().all(Expr::has_j) {
                forms.extend(real_form(x, v, facts)?);
            }
        }
        forms.iter().map(|form| Ok(finished(&plain_arguments(form, v, facts)?))).collect()
    })
}

/// `x` with its phases, its constants or its poles written in another way.
fn restated(x: &Expr, v: Symbol, facts: &Facts) -> [Expr; 5] {
    [
        x.replace(&mut |part| match part.base().as_call()? {
            (Func::Sinc, _) if x.has_func(Func::Abs) => Some(part.with_sincs_as_sines(v)),
            (Func::Abs, [y]) if part.exponent().as_int() == Some(-1) => {
                Some((2 * y.step() - 1) / y)
            }
            _ => None,
        }),
        x.replace(&mut |part| phase_apart(part, v)),
        x.replace(&mut |part| match part.as_call()? {
            (Func::Cosh | Func::Sinh, _) if !part.has(v) => part.top_as_exponentials(),
            _ => None,
        }),
        x.replace(&mut |part| {
            part.as_call()?.0.has_order().then(|| elementary(part, facts).ok())?
        }),
        x.replace(&mut |part| {
            let exponent = Some(part.exponent()).filter(|x| x.as_rat().is_none())?;
            facts.root(part.base(), &exponent).ok()
        }),
    ]
}

/// `a^k*b^k` as `(a*b)^k`, for a symbolic `k` that is whole or bases that are positive but one.
fn with_powers_joined(x: &Expr, facts: &Facts) -> Expr {
    let symbolic = x.factors().iter().map(Expr::exponent).filter(|k| k.as_rat().is_none());
    let Some(exponent) = symbolic.min_by_key(|k| (k.size(), k.looks_negative())) else {
        return x.clone();
    };
    let (mut bases, mut rest, mut signed) = (Vec::new(), Vec::new(), false);
    for factor in x.factors() {
        let sign =
            [1, -1].into_iter().find(|&sign| factor.exponent() == exponent.scaled(&sign.into()));
        let is_free = facts.is_integer(&exponent) || facts.is_positive(factor.base());
        match sign {
            Some(sign) if is_free || sign == 1 && !std::mem::replace(&mut signed, true) => {
                bases.push(factor.base().powi(sign))
            }
            _ => rest.push(factor.clone()),
        }
    }
    Expr::product(bases).pow(&exponent) * Expr::product(rest)
}

/// With the terms that share their special functions collected, and conjugate phases paired.
pub(crate) fn collected(x: &Expr, v: Symbol, facts: &Facts) -> Result<Expr> {
    let is_special = |part: &Expr| part.has(v) && !is_rational(part, v);
    let mut groups: BTreeMap<Expr, Vec<_>> = BTreeMap::new();
    for term in x.times_each(&Expr::one()).expand_where(&is_special)?.terms() {
        let (mut shape, mut weight, mut spin) = (Vec::new(), Vec::new(), Vec::new());
        for factor in term.factors() {
            match factor.arg_of(Func::Exp).filter(|_| factor.has(v) && factor.has_j()) {
                Some(exponent) => {
                    for part in exponent.flat()?.terms() {
                        match part.as_line(v) {
                            _ if !part.has(v) => weight.push(part.exp()),
                            Some((slope, _)) if part.has_j() => spin.push(slope),
                            _ => shape.push(part.exp()),
                        }
                    }
                }
                None if is_special(factor) => shape.push(factor.clone()),
                None => weight.push(factor.clone()),
            }
        }
        let group = groups.entry(Expr::product(shape)).or_default();
        group.push((Expr::sum(spin), 0, Expr::product(weight)));
    }
    let mut terms = Vec::new();
    for (shape, modes) in groups {
        let exp_poly = ExpPoly::collect(modes);
        let plain = exp_poly
            .modes()
            .map(|(spin, _, weight)| Ok(short(weight, facts)? * (spin * Expr::sym(v)).exp()));
        let mut weight = Expr::try_sum(plain)?;
        if weight.has_j() && weight.is_sum() {
            weight = weight.or_shorter(super::pieces::written(&exp_poly, &v.into(), facts)?);
        }
        terms.push(factor_out(&weight, facts) * shape);
    }
    Ok(Expr::sum(terms))
}

/// `x` without `j`, if it is proved real. A sample value spares the proof where it would fail.
pub(crate) fn real_form(x: &Expr, v: Symbol, facts: &Facts) -> Result<Option<Expr>> {
    let samples = (1..).map(|k| (0.37 + 0.213 * f64::from(k)).into());
    let values: Vec<_> = x.symbols().into_iter().zip(samples).collect();
    let looks_real = approximate(x, &values).is_some_and(|z| z.im.abs() <= 1e-9 * z.re.abs());
    if !looks_real || x.has_any(&[Func::Sum, Func::RootSum]) {
        return Ok(None);
    }
    let (re, im) = facts.complex_parts(x)?;
    if re.has_any(&[Func::Re, Func::Im]) || !facts.is_zero(&im)? {
        return Ok(None);
    }
    Ok(Some(collected(&re, v, facts)?.or_shorter(short(&re, facts)?)))
}

/// With `c*log(a) - c*log(b)` as `c*log(a/b)`.
pub(crate) fn with_logs_joined(x: &Expr, v: Symbol, facts: &Facts) -> Result<Expr> {
    let open = plain_arguments(x, v, facts)?.transform(&mut |part| {
        Ok(part.arg_of(Func::Log).map_or(part.clone(), |inner| {
            let (scale, rest) = inner.split_factors(v);
            if facts.is_positive(&scale) {
                facts.log_of_product(&scale) + rest.log()
            } else {
                part.clone()
            }
        }))
    })?;
    let joined = |weight: &Expr, logs: &[(Expr, Rat)]| {
        let unit = logs.iter().fold(Rat::zero(), |unit, (_, multiple)| unit.gcd(multiple));
        let unit = if weight.looks_negative() { -unit } else { unit };
        let powers =
            logs.iter().map(|(z, multiple)| z.children()[0].pow(&(multiple / &unit).into()));
        let (weight, product) = (weight.scaled(&unit), Expr::product(powers));
        let sign = if product.as_quotient().0.is_one() { -1 } else { 1 };
        Ok(sign * weight * product.powi(sign).abs().log())
    };
    let is_modulus = |z: &Expr| z.has(v) && z.arg_of(Func::Abs).is_some();
    shortest::with_logs_joined(&open, &is_modulus, &joined, &|x| collected(x, v, facts))
}
