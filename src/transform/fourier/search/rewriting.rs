//! Equal formulas that the pairs and the theorems may fit better.

use super::Search;
use crate::error::Result;
use crate::expr::{Expr, Func, Kind, Symbol};
use crate::limits::Limit;
use crate::number::Rat;
use crate::transform::fourier::form::plain_arguments;
use crate::transform::signal::{Interval, Support, Switched};
use crate::transform::{Context, Step};

type Rewrite = fn(&Expr, &Context) -> Result<Expr>;

const REWRITES: [(&str, Rewrite); 6] = [
    ("Write the formula with the functions of the table", tabulated),
    ("Multiply out", |x, cx| x.expand_in(cx.time)),
    ("Write the formula stretch by stretch", by_stretches),
    ("Write the step with a sign", |x, cx| Ok(with_sign(x, cx.time))),
    ("Use Euler's formula", by_euler),
    ("Write the formula as one fraction", |x, _| x.factored()),
];

impl Search<'_> {
    pub(super) fn rewriting(&self, x: &Expr) -> Result<Option<Expr>> {
        let cx = &self.kernel.cx;
        for (i, (title, rewrite)) in
            REWRITES.iter().enumerate().filter(|(i, _)| self.rewritten >> i & 1 == 0)
        {
            let other = rewrite(x, cx)?;
            if other == *x || other.is_invalid() {
                continue;
            }
            // Only multiplying out, which ends by itself, may be done again further in.
            let inner = Search {
                rewritten: self.rewritten | if i == 1 { 1 << 5 } else { 1 << i },
                ..*self
            };
            let found = cx.attempt(|| {
                cx.step(|| Step::new(*title).equal([x.clone(), other.clone()]));
                inner.transform(&other)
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
    let plain = x.transform(&mut |part| {
        let exponent = part.exponent();
        Ok(match (part.kind(), part.base().as_call()) {
            _ if !part.has(t) => part,
            (_, Some((Func::Cosh, [y]))) if exponent.looks_negative() => {
                Func::Sech.of(y).pow(&-exponent)
            }
            (_, Some((Func::Sinh, [y]))) if exponent.looks_negative() => {
                Func::Csch.of(y).pow(&-exponent)
            }
            (_, Some((Func::Tanh, [y]))) if exponent.as_int() == Some(2) => {
                1 - Func::Sech.of(y).powi(2)
            }
            (Kind::Call(Func::Erfc, args), _) => 1 - Func::Erf.of(&args[0]),
            (Kind::Call(Func::Hermite, args), _) => hermite(&args[0], &args[1])?.unwrap_or(part),
            (Kind::Call(Func::Log, args), _) => log_of_modulus(&args[0], cx)?.unwrap_or(part),
            (Kind::Call(Func::Abs | Func::Conj | Func::Re | Func::Im, args), _)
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
            (Kind::Pow([base, _]), _) if !base.has(t) && facts.is_positive(base) => {
                (exponent * base.log()).exp()
            }
            _ => part,
        })
    })?;
    let plain = plain_arguments(&plain, t, facts)?;
    Ok(plain)
}

/// The polynomial, by its three-term recurrence.
fn hermite(order: &Expr, y: &Expr) -> Result<Option<Expr>> {
    let Some(order) = order.as_count() else { return Ok(None) };
    Limit::Degree.check(order.into())?;
    let (mut previous, mut current) = (Expr::zero(), Expr::one());
    for k in 0..i64::from(order) {
        (previous, current) = (current.clone(), (2 * y * current - 2 * k * previous).expand()?);
    }
    Ok(Some(current))
}

/// `log(abs(p/q))` as a sum over the factors, for a quotient of lines.
fn log_of_modulus(argument: &Expr, cx: &Context) -> Result<Option<Expr>> {
    let inner = argument.arg_of(Func::Abs).unwrap_or(argument);
    if !cx.facts.is_real(inner) || inner == argument && !cx.facts.is_nonnegative(inner) {
        return Ok(None);
    }
    let (scale, varying) = inner.factored()?.split_factors(cx.time);
    let logs = varying.factors().iter().map(|factor| {
        let base = factor.base();
        factor.exponent()
            * if cx.facts.is_nonnegative(base) { base.log() } else { base.abs().log() }
    });
    Ok(Some(Expr::sum(logs) + super::settled(&scale.abs(), &cx.facts).log()))
}

/// Each stretch times its own gate: a rectangle, or a step if it has no end.
fn by_stretches(x: &Expr, cx: &Context) -> Result<Expr> {
    let signal = Switched::of(x, Support::Whole, cx)?;
    let t = cx.t();
    let mut terms: Vec<Expr> = signal.impulses.iter().map(|impulse| impulse.formula(&t)).collect();
    for Interval { start, end, value } in signal.intervals(cx)? {
        let value = value.clone().or_lighter(value.expand_in(cx.time)?);
        terms.push(
            value
                * match (start, end) {
                    (None, None) => Expr::one(),
                    (Some(start), None) => (&t - start).step(),
                    (None, Some(end)) => (end - &t).step(),
                    (Some(start), Some(end)) => Func::Rect
                        .of(&((&t - (&start + &end).scaled(&Rat::ratio(1, 2))) / (end - start))),
                },
        );
    }
    Ok(Expr::sum(terms))
}

fn with_sign(x: &Expr, t: Symbol) -> Expr {
    match x.factors().iter().find_map(|factor| factor.arg_of(Func::Step).filter(|y| y.has(t))) {
        Some(edge)
            if !x.has_unknown()
                && x.find(&|part| part.exponent().as_int().is_none()).is_none()
                && is_symmetric(&(x / edge.step()), t) =>
        {
            let rest =
                Expr::product(x.factors().iter().filter(|factor| **factor != edge.step()).cloned());
            &rest / 2 + rest * Func::Sgn.of(edge) / 2
        }
        _ => x.clone(),
    }
}

/// Whether `x` is even or odd, so that it is as tame on one side as on the other.
fn is_symmetric(x: &Expr, t: Symbol) -> bool {
    let x = Expr::product(
        x.factors().iter().filter(|x| x.base().arg_of(Func::Step).is_none()).cloned(),
    );
    let image = x.subs(t, &-Expr::sym(t));
    image == x || image == -x
}

/// Circular and hyperbolic sines and cosines as exponentials, where they are factors.
fn by_euler(x: &Expr, cx: &Context) -> Result<Expr> {
    let factors = x.factors().iter().map(|factor| match factor.base().as_call() {
        Some((Func::Cos | Func::Sin | Func::Cosh | Func::Sinh, _))
            if factor.exponent().as_count().is_some() =>
        {
            factor.base().top_as_exponentials().unwrap_or_default().pow(&factor.exponent())
        }
        _ => factor.clone(),
    });
    let open = Expr::product(factors);
    if open == *x {
        Ok(open)
    } else {
        open.expand_where(&|part| part.has(cx.time) && part.has_func(Func::Exp))
    }
}
