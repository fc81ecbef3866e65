//! Equal formulas that the pairs and the theorems may fit better.

use super::Fourier;
use crate::error::Result;
use crate::expr::{Expr, Func, Kind, Signs, has_impulse};
use crate::problem::Context;
use crate::rewrite::{elementary, synonyms};
use crate::signal::{ExpPoly, Interval, PiecewiseSignal, Support};
use crate::transform::fourier::form::{plain_arguments, rectangle};
use crate::transform::fourier::polar::norm;
use crate::transform::search::{Found, theorems};

type Rewrite = fn(&Expr, &Context) -> Result<Expr>;

const REWRITES: [(&str, Rewrite); 6] = [
    ("Write the formula with the functions of the table", tabulated),
    ("Multiply out", |x, cx| x.expand_in(cx.time)),
    ("Write the formula stretch by stretch", by_stretches),
    ("Write the step with a sign", with_sign),
    ("Use Euler's formula", by_euler),
    ("Write the formula as one fraction", as_one_fraction),
];

/// An impulse that went over the fraction bar would be multiplied by the 0 of the denominator.
fn as_one_fraction(x: &Expr, _: &Context) -> Result<Expr> {
    let (lines, regular) = x.partition_terms(has_impulse);
    Ok(regular.factored()? + lines)
}

impl Fourier<'_> {
    pub(super) fn rewriting(&self, x: &Expr) -> Found {
        let cx = &self.kernel.cx;
        for (i, (title, rewrite)) in
            REWRITES.iter().enumerate().filter(|(i, _)| self.rewritten >> i & 1 == 0)
        {
            // Only multiplying out, which ends by itself, may be done again further in.
            let done = if i == 1 { 1 << 5 } else { 1 << i };
            let inner = Fourier { rewritten: self.rewritten | done, ..*self };
            let found = cx.attempt(|| {
                theorems::rewritten(&inner, title, x, &rewrite(x, cx)?, &|x| Ok(x.clone()))
            })?;
            if found.is_some() {
                return Ok(found);
            }
        }
        Ok(None)
    }
}

fn tabulated(x: &Expr, cx: &Context) -> Result<Expr> {
    let (t, facts) = (cx.time, &cx.facts);
    let plain = elementary(&x.with_sincs_as_sines(t), facts)?.transform(&mut |part| {
        let exponent = part.exponent();
        let helps = part.arg_of(Func::Atan).is_none_or(|y| y.recip().as_line(t).is_some());
        if part.has(t)
            && helps
            && let Some(other) = synonyms::FOURIER.synonym(&part, facts)?
        {
            return Ok(other);
        }
        Ok(match part.kind() {
            _ if !part.has(t) => part,
            // This is no identity, as it fails at the jumps.
            Kind::Call(Func::Ceil, args) => &args[0] + 1 - Func::Mod.of2(&args[0], &Expr::one()),
            Kind::Mul(factors) => match part.factor_arg(Func::Sinh) {
                Some(y) if factors.iter().any(|x| x.base().arg_of(Func::Sech) == Some(y)) => {
                    &part / Func::Sinh.of(y) / Func::Sech.of(y) * Func::Tanh.of(y)
                }
                _ => part,
            },
            Kind::Pow([base, _]) if base.is_sum() && exponent.as_int().is_some_and(|n| n < 0) => {
                reciprocal_of_exponentials(base, cx)?.map_or(part, |x| x.pow(&-exponent))
            }
            Kind::Call(Func::Log, args) => log_of_modulus(&args[0], cx)?.unwrap_or(part),
            Kind::Call(Func::Abs | Func::Conj | Func::Re | Func::Im, args)
                if !facts.is_real(&args[0]) && !part.has_unknown() =>
            {
                let (re, im) = facts.complex_parts(&args[0])?;
                match part.as_call().map(|(func, _)| func) {
                    Some(Func::Re) => re,
                    Some(Func::Im) => im,
                    Some(Func::Conj) => facts.conjugate(&args[0])?,
                    _ => facts.sqrt(&(re.powi(2) + im.powi(2)).together()?)?,
                }
            }
            Kind::Pow([base, _]) if !base.has(t) && facts.is_positive(base) => {
                (exponent * base.log()).exp()
            }
            _ => part,
        })
    })?;
    Ok(with_levels(&plain_arguments(&plain, t, facts)?))
}

/// `1/(a*exp(p) + b*exp(q))`: with hyperbolic functions if the exponents are real, and as a
/// geometric series if they are imaginary.
fn reciprocal_of_exponentials(sum: &Expr, cx: &Context) -> Found {
    let (t, facts) = (cx.t(), &cx.facts);
    let exp_poly = some!(ExpPoly::of(sum, cx.time, facts));
    let [(p, 0, a), (q, 0, b)] = exp_poly.modes().collect::<Vec<_>>()[..] else { return Ok(None) };
    let ratio = b / a;
    if !facts.is_real(&(p - q)) {
        let size = norm(&ratio, facts)?;
        let is_small =
            facts.is_negative(&(&size - 1)) || !facts.is_nonnegative(&(&size - 1)) && p.is_zero();
        if !facts.real_part(&(p - q))?.is_zero() || !is_small && !facts.is_positive(&(&size - 1)) {
            return Ok(None);
        }
        let (p, a, q, ratio) = if is_small { (p, a, q, ratio) } else { (q, b, p, ratio.recip()) };
        cx.require(&(1 - facts.sqrt(&norm(&ratio, facts)?)?), Signs::POSITIVE);
        let n = Expr::sym(cx.fresh(&["n", "k", "m"], sum));
        let term = (-ratio).pow(&n) * (((q - p) * &n - p) * t).exp();
        return Ok(Some(Func::Sum.between(term, n, [Expr::zero(), Expr::infinity()]) / a));
    }
    let (func, size) = match facts.signs_relied_on(&ratio) {
        Signs::POSITIVE => (Func::Sech, ratio),
        Signs::NEGATIVE => (Func::Csch, -ratio),
        _ => return Ok(None),
    };
    let angle = ((p - q) * &t - facts.log_of_product(&size)) / 2;
    Ok(Some(func.of(&angle) * (-(p + q) * t / 2).exp() / (2 * a * facts.sqrt(&size)?)))
}

/// `exp(y)*sech(y)` and `exp(y)*csch(y)`, which do not die away, with their levels apart.
fn with_levels(x: &Expr) -> Expr {
    for (func, odd) in [(Func::Sech, Func::Tanh), (Func::Csch, Func::Coth)] {
        let Some(y) = x.factor_arg(func) else { continue };
        for sign in [1, -1] {
            let rest = x / func.of(y) * (y * -sign).exp();
            if !rest.has_func(Func::Exp) {
                let level =
                    if func == Func::Sech { 1 + sign * odd.of(y) } else { odd.of(y) + sign };
                return rest * level;
            }
        }
    }
    x.clone()
}

/// `log(abs(p/q))` as a sum over the factors, for a quotient of lines.
fn log_of_modulus(argument: &Expr, cx: &Context) -> Found {
    let inner = argument.arg_of(Func::Abs).unwrap_or(argument);
    if !cx.facts.is_real(inner) || inner == argument && !cx.facts.is_nonnegative(inner) {
        return Ok(None);
    }
    let (scale, powers) = inner.monic_factors(cx.time)?;
    let size = |x: Expr| if cx.facts.is_nonnegative(&x) { x } else { x.abs() };
    let logs = powers.into_iter().map(|(base, power)| power * size(base).log());
    Ok(Some(Expr::sum(logs) + cx.facts.with_known_signs(&scale.abs()).log()))
}

/// Each stretch times its own gate: a rectangle, or a step if it has no end.
fn by_stretches(x: &Expr, cx: &Context) -> Result<Expr> {
    let signal = PiecewiseSignal::of(x, Support::Whole, cx)?;
    let t = cx.t();
    let mut terms: Vec<Expr> = signal.impulses.iter().map(|impulse| impulse.formula(&t)).collect();
    for Interval { start, end, value } in signal.intervals(cx)? {
        let value = value.clone().or_shorter(value.expand_in(cx.time)?);
        let gate = match (start, end) {
            (None, None) => Expr::one(),
            (Some(start), None) => (&t - start).step(),
            (None, Some(end)) => (end - &t).step(),
            (Some(start), Some(end)) => rectangle(&t, &start, &end),
        };
        terms.push(value * gate);
    }
    Ok(Expr::sum(terms))
}

/// A step as `(1 + sgn)/2`, where the rest is even or odd and so as tame on one side as on the
/// other.
fn with_sign(x: &Expr, cx: &Context) -> Result<Expr> {
    let t = cx.time;
    let Some(edge) =
        x.factors().iter().find_map(|factor| factor.arg_of(Func::Step).filter(|y| y.has(t)))
    else {
        return Ok(x.clone());
    };
    let rest = x / edge.step();
    let image = plain_arguments(&rest.subs(t, &-cx.t()), t, &cx.facts)?;
    let is_symmetric = image == rest || image == -&rest;
    Ok(if is_symmetric { &rest / 2 + rest * Func::Sgn.of(edge) / 2 } else { x.clone() })
}

/// Circular and hyperbolic sines and cosines as exponentials, where they are factors.
fn by_euler(x: &Expr, cx: &Context) -> Result<Expr> {
    let open = theorems::by_euler(x, &[Func::Cos, Func::Sin, Func::Cosh, Func::Sinh], &|_| true);
    if open == *x {
        Ok(open)
    } else {
        open.expand_where(&|part| part.has(cx.time) && part.has_func(Func::Exp))
    }
}
