//! The arguments of functions in their plainest form.

use crate::error::Result;
use crate::expr::{Expr, Facts, Func, Kind, Symbol};
use crate::rewrite::shortest::{factor_out, with_indices};

/// With the scale taken out of the arguments of `u`, `sgn`, `abs` and `delta`, and the other
/// arguments in their shorter form.
pub(crate) fn plain_arguments(x: &Expr, v: Symbol, facts: &Facts) -> Result<Expr> {
    if !x.has(v) {
        return plain_constant(x, facts);
    }
    let inner = x.bound_in(0).map(|_| with_indices(x, facts));
    let facts = inner.as_ref().unwrap_or(facts);
    let x = x.try_map(|child| plain_arguments(child, v, facts))?;
    match x.kind() {
        Kind::Call(func @ (Func::Step | Func::Sgn | Func::Abs | Func::Delta), args) => {
            let (scale, rest) = args[0].with_common_factor().split_factors(v);
            let is_scaled =
                *func == Func::Step && args[0].as_line(v).is_none() && facts.is_positive(&scale);
            Ok(unscaled(*func, args, v, facts)?.unwrap_or(if is_scaled {
                rest.step()
            } else {
                x.clone()
            }))
        }
        Kind::Call(
            func @ (Func::BesselJ | Func::BesselI | Func::Hermite | Func::Legendre | Func::ChebyT),
            args,
        ) if args[1].looks_negative() && facts.is_integer(&args[0]) => {
            Ok(Expr::int(-1).pow(&args[0]) * func.of2(&args[0], &args[1].negated()))
        }
        Kind::Call(func, _) if !func.is_pointwise() => Ok(x),
        Kind::Call(..) | Kind::Apply(..) => x.try_map(|argument| plain(argument, v, facts)),
        Kind::Pow([base, exponent]) => Ok(match (base.as_call(), exponent.as_int()) {
            (Some((Func::Sgn, _)), Some(n)) => base.powi(n.rem_euclid(2)),
            (Some((Func::Abs, [inner])), Some(n)) if n % 2 == 0 && facts.is_real(inner) => {
                inner.powi(n)
            }
            (_, None) if !exponent.has(v) && base.find(&Expr::is_sum).is_none() => {
                facts.root(base, exponent)?
            }
            (_, None) if !exponent.has(v) => {
                x.clone().or_shorter(facts.tidy(&facts.root(base, exponent)?))
            }
            _ => x,
        }),
        _ => Ok(x),
    }
}

/// With its roots apart, its angles multiplied out, and `b^(k*n)` as `(b^k)^n`, so that like
/// factors meet.
fn plain_constant(x: &Expr, facts: &Facts) -> Result<Expr> {
    let (base, exponent) = (x.base(), x.exponent());
    let count = Expr::from(exponent.coefficient());
    Ok(match base.as_call() {
        Some((func @ (Func::Cos | Func::Sin), [angle])) => {
            base.clone().or_shorter(func.of(&angle.flat()?)).pow(&exponent)
        }
        None if base.has_j() || base.as_int() == Some(-1) => {
            let is_whole = exponent != count
                && count.as_int().is_some()
                && facts.is_integer(&(&exponent / &count));
            if is_whole && base.is_constant() {
                base.pow(&count).pow(&(exponent / count))
            } else {
                x.clone()
            }
        }
        _ if !x.has_calls() && !base.is_sum() => facts.split_roots(x)?,
        _ => x.clone(),
    })
}

/// A sinusoid or a complex exponential with its constant phase apart, if that has a short sine.
pub(super) fn phase_apart(x: &Expr, v: Symbol) -> Option<Expr> {
    let (func @ (Func::Cos | Func::Sin | Func::Exp), [angle]) = x.as_call()? else { return None };
    let (offset, rest) = angle.flat().ok()?.split_terms(v);
    let phase = if func == Func::Exp { -Expr::j() * offset } else { offset };
    let (cos, sin) = (phase.cos(), phase.sin());
    (!phase.is_zero() && !cos.has_calls()).then(|| match func {
        Func::Cos => cos * rest.cos() - sin * rest.sin(),
        Func::Sin => sin * rest.cos() + cos * rest.sin(),
        _ => (cos + Expr::j() * sin) * rest.exp(),
    })
}

fn plain(argument: &Expr, v: Symbol, facts: &Facts) -> Result<Expr> {
    if !argument.has(v) || argument.find(&Expr::is_sum).is_none() || argument.size() > 60 {
        return Ok(argument.clone());
    }
    let flat = argument.flat()?;
    let nested = |part: &Expr| {
        part.is_sum()
            && part.terms().iter().any(|term| {
                !term.has(v) && term.body().iter().any(|x| x.exponent().looks_negative())
            })
    };
    let (given, product) = (facts.tidy(argument), factor_out(&flat, facts));
    let is_mixed = flat.has_j() && !flat.terms().iter().all(Expr::has_j);
    let shortest = if is_mixed || product.factors().iter().filter(|x| x.has(v)).count() > 1 {
        flat
    } else {
        product
    };
    Ok(if given.any(&nested) { shortest.or_shorter(given) } else { given.or_shorter(shortest) })
}

fn unscaled(func: Func, args: &[Expr], v: Symbol, facts: &Facts) -> Result<Option<Expr>> {
    let line = args[0].as_line(v).filter(|(slope, _)| !slope.is_one() && facts.is_real(&args[0]));
    let (slope, offset) = some!(line);
    let sign = some!(facts.known_sign(&slope));
    let line = Expr::sym(v) + (offset / &slope).expand()?;
    Ok(Some(match (func, args) {
        (Func::Step, _) => line.scaled(&sign.into()).step(),
        (Func::Sgn, _) => sign * Func::Sgn.of(&line),
        (Func::Abs, _) => sign * slope * line.abs(),
        (_, [_, order]) => Func::Delta.of2(&line, order) * sign / slope.pow(&(order + 1)),
        _ => line.delta(0) * sign / slope,
    }))
}
