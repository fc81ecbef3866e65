//! The last touches to a result that theorems have put together.

use std::collections::BTreeMap;

use super::arguments::phase_apart;
use super::{
    better, cost, gathered, neat, plain_arguments, short, sifted, with_indices, with_sincs,
};
use crate::error::Result;
use crate::expr::{Expr, Facts, Func, Symbol, approximate, is_rational};
use crate::limits;
use crate::problem::Context;
use crate::rewrite::elementary;
use crate::signal::ExpPoly;
use crate::transform::fourier::decided::sincs_as_sines;

/// The best form that is found of `x`, a formula in `cx.time`.
pub(crate) fn polished(x: &Expr, cx: &Context) -> Result<Expr> {
    let cx = &cx.with_facts(with_indices(x, &cx.facts));
    let (v, facts) = (cx.time, &cx.facts);
    let x = sifted(&plain_arguments(x, v, facts)?, cx)?;
    let mut best = with_sincs(&neat(&x, facts), v, facts);
    let others = limits::within(400_000, || {
        let mut forms = Vec::new();
        if x.find(&Expr::is_sum).is_some() {
            let grouped = collected(&x, v, facts)?;
            forms.extend([gathered(&x, facts), gathered(&grouped, facts), grouped]);
        }
        forms.extend(restated(&x, v, facts)?);
        if forms.iter().chain([&best]).all(Expr::has_j) {
            forms.extend(real_form(&x, v, facts)?);
        }
        forms
            .iter()
            .map(|form| Ok(with_sincs(&neat(&plain_arguments(form, v, facts)?, facts), v, facts)))
            .collect::<Result<Vec<_>>>()
    })?;
    for form in others.into_iter().flatten() {
        // A form that is only a little shorter is not worth the loss of the theorems' terms.
        let (invalid, complex, length) = cost(&form);
        if (invalid, complex, length + 1) < cost(&best) {
            best = form;
        }
    }
    Ok(best)
}

type Change<'a> = &'a dyn Fn(&Expr) -> Option<Expr>;

/// `x` with some of its functions written by others, for each such change that applies.
fn restated(x: &Expr, v: Symbol, facts: &Facts) -> Result<Vec<Expr>> {
    let changes: [Change; 9] = [
        &|part| match part.base().as_call()? {
            (Func::Sinc, _) if x.has_func(Func::Abs) => Some(sincs_as_sines(part, v)),
            (Func::Abs, [y]) if part.exponent().as_int() == Some(-1) => {
                Some((2 * y.step() - 1) / y)
            }
            _ => None,
        },
        &|part| phase_apart(part, v),
        &|part| {
            part.arg_of(Func::Cosh)
                .or(part.arg_of(Func::Sinh))
                .filter(|_| !part.has(v))
                .and_then(|_| part.top_as_exponentials())
        },
        &|part| Some(2 * part.arg_of(Func::Sgn)?.step() - 1),
        &|part| part.arg_of(Func::Sgn).map(|y| y.abs() / y),
        &|part| Some(1 - Func::Erfc.of(part.arg_of(Func::Erf)?)),
        &|part| Some(Func::Gamma.of(&(part.arg_of(Func::Factorial)? + 1))),
        &|part| {
            part.as_call()
                .filter(|(func, _)| func.has_order())
                .and_then(|_| elementary(part, facts).ok())
        },
        &|part| {
            part.exponent()
                .as_rat()
                .is_none()
                .then(|| facts.root(part.base(), &part.exponent()).ok())?
        },
    ];
    let mut forms = Vec::new();
    for change in changes {
        let changed = x.replace(&mut |part| change(part));
        if changed != *x && !changed.has_any(&[Func::Delta, Func::Sum]) {
            forms.push(if changed.find(&Expr::is_sum).is_some() {
                better(collected(&changed, v, facts)?, changed)
            } else {
                changed
            });
        }
    }
    forms.push(with_powers_joined(x, facts));
    Ok(forms)
}

/// `a^k*b^k` as `(a*b)^k`, for a symbolic `k` that is whole or bases that are positive but one.
fn with_powers_joined(x: &Expr, facts: &Facts) -> Expr {
    let Some(exponent) = x
        .factors()
        .iter()
        .map(Expr::exponent)
        .filter(|k| k.as_rat().is_none())
        .min_by_key(|k| (k.size(), k.looks_negative()))
    else {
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
    let mut groups: BTreeMap<Expr, BTreeMap<Expr, Vec<Expr>>> = BTreeMap::new();
    for term in x.times_each(&Expr::one()).expand_where(&is_special)?.terms() {
        let (mut shape, mut weight, mut spin) = (Vec::new(), Vec::new(), Vec::new());
        for factor in term.factors() {
            match factor.arg_of(Func::Exp).filter(|_| factor.has(v) && factor.has_j()) {
                Some(exponent) => {
                    for part in exponent.expand()?.scaled(&1.into()).terms() {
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
        group.entry(Expr::sum(spin)).or_default().push(Expr::product(weight));
    }
    let mut terms = Vec::new();
    for (shape, by_spin) in groups {
        let modes = by_spin.into_iter().map(|(spin, weights)| (spin, 0, Expr::sum(weights)));
        let exp_poly = ExpPoly::collect(modes);
        let plain = exp_poly
            .modes()
            .map(|(spin, _, weight)| Ok(short(weight, facts)? * (spin * Expr::sym(v)).exp()));
        let mut weight = Expr::sum(plain.collect::<Result<Vec<_>>>()?);
        if weight.has_j() && weight.is_sum() {
            weight = better(weight, super::pieces::exp_poly_formula(&exp_poly, &v.into(), facts)?);
        }
        terms.push(gathered(&weight, facts) * shape);
    }
    Ok(Expr::sum(terms))
}

/// `x` without `j`, if it is proved real. A sample value spares the proof where it would fail.
pub(crate) fn real_form(x: &Expr, v: Symbol, facts: &Facts) -> Result<Option<Expr>> {
    let values: Vec<_> = x
        .symbols()
        .into_iter()
        .zip(1..)
        .map(|(name, k)| (name, (0.37 + 0.213 * f64::from(k)).into()))
        .collect();
    let looks_real = approximate(x, &values).is_some_and(|z| z.im.abs() <= 1e-9 * z.re.abs());
    if !looks_real || x.has_any(&[Func::Sum, Func::RootSum]) {
        return Ok(None);
    }
    let (re, im) = facts.complex_parts(x)?;
    if re.has_any(&[Func::Re, Func::Im]) || !facts.is_zero(&im)? {
        return Ok(None);
    }
    Ok(Some(better(collected(&re, v, facts)?, short(&re, facts)?)))
}

/// With `c*log(a) - c*log(b)` as `c*log(a/b)`.
pub(crate) fn with_logs_joined(x: &Expr, v: Symbol, facts: &Facts) -> Result<Expr> {
    let mut weights: BTreeMap<Expr, Vec<Expr>> = BTreeMap::new();
    let mut others = Vec::new();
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
    for term in
        open.times_each(&Expr::one()).expand_where(&|part| part.has_func(Func::Log))?.terms()
    {
        match term
            .factors()
            .iter()
            .find_map(|x| x.arg_of(Func::Log)?.arg_of(Func::Abs).filter(|_| x.has(v)).zip(Some(x)))
        {
            Some((inner, log)) => weights.entry(inner.clone()).or_default().push(term / log),
            None => others.push(term.clone()),
        }
    }
    let mut joined: Vec<(Expr, Expr)> = Vec::new();
    for (inner, parts) in weights {
        let weight = short(&Expr::sum(parts), facts)?;
        let ratio =
            |known: &Expr| (&weight / known).together().ok()?.as_int().filter(|n| n.abs() <= 2);
        match joined.iter_mut().find_map(|(known, product)| ratio(known).zip(Some(product))) {
            Some((power, product)) => *product = &*product * inner.powi(power),
            None if weight.is_zero() => {}
            None if weight.looks_negative() => joined.push((weight.negated(), inner.recip())),
            None => joined.push((weight, inner)),
        }
    }
    let logs = joined.into_iter().map(|(weight, product)| {
        if product.as_quotient().0.is_one() {
            -weight * product.recip().abs().log()
        } else {
            weight * product.abs().log()
        }
    });
    Ok(Expr::sum(logs) + collected(&Expr::sum(others), v, facts)?)
}
