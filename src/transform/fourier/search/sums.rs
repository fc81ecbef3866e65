//! Sums over an index, which are transformed term by term and closed where they are geometric.

use super::Fourier;
use crate::calculus::{Convergence, Sense, convergence};
use crate::error::{Error, Result};
use crate::expr::{Expr, Facts, Func, JUMPS, Signs, Symbol};
use crate::problem::{Context, Step};
use crate::signal::{IndexedSum, geometric_factor};
use crate::transform::fourier::decided::PiecewiseExpPoly;
use crate::transform::fourier::form::{collected, plain_arguments};
use crate::transform::fourier::kernel::{FourierKernel, two_pi};
use crate::transform::fourier::series::{endless_sum, whole_turns};
use crate::transform::search::theorems::UNPROVED_SUM;
use crate::transform::search::{Found, Search};

impl Fourier<'_> {
    pub(super) fn infinite_sum(&self, x: &Expr) -> Found {
        let (kernel, cx) = (self.kernel, &self.kernel.cx);
        let sum = some!(IndexedSum::of(x, cx).filter(|_| x.has_func(Func::Sum)));
        let IndexedSum { factor: rest, index: n, lower, upper, body } = &sum;
        let (n, body) = (*n, body * rest);
        let weight = if body.factor_call(Func::Delta).is_some() { &body } else { rest };
        if body.has_func(Func::Delta) && self.has_pole(weight) {
            return Ok(None);
        }
        let range = if cx.facts.is_nonnegative(lower) { Signs::NONNEGATIVE } else { Signs::REAL };
        let inner = kernel.with_facts(cx.facts.with_index(n, range)).quiet();
        if sum.runs_both_ways()
            && let Some(result) = inner.cx.optional(|| repeated(&body, n, &inner))?
        {
            let step = Step::new("Use Poisson's formula: sampling repeats the result");
            return self.conclude(step, x, result);
        }
        let found = match sampled(&body, &inner) {
            Some(found) => Some(found),
            None => inner.cx.optional(|| super::find(&body, &inner))?,
        };
        let term = some!(
            found.filter(|term| !term.is_invalid() && !term.has_any(&[Func::Comb, Func::Sum]))
        );
        if let Some(only) = only_term(&term, &sum, &inner.cx.facts) {
            return self.conclude(Step::new("Keep the one term that is not 0"), x, only);
        }
        let term = term.replace(&mut |part| {
            Some(
                Func::Kronecker
                    .of(part.arg_of(Func::Sinc).filter(|y| inner.cx.facts.is_integer(y))?),
            )
        });
        let mut term = whole_turns(&term, n)?.replace(&mut |part| {
            part.arg_of(Func::Sgn)
                .filter(|y| !y.has(kernel.target()))
                .and_then(|_| plain_arguments(part, n, &inner.cx.facts).ok())
        });
        if sum.runs_both_ways() {
            // Terms of one size add up to impulses, which the jumps of their common factor may
            // meet.
            if log_ratio(&term, n, &inner.cx.facts).is_some()
                && term.has_any(&[Func::Sgn, Func::Step, Func::Abs])
            {
                return Ok(None);
            }
            let image = whole_turns(&term.subs(n, &-Expr::sym(n)), n)?;
            let backwards = term.any(&|part| {
                part.arg_of(Func::Delta)
                    .and_then(|line| line.as_line(n))
                    .is_some_and(|(slope, _)| !slope.looks_negative())
            });
            let paired = if term.has_j() { with_mirror_image(&term, n, &inner)? } else { None };
            term = paired.unwrap_or(if backwards { image } else { term });
        }
        let summed = |body: Expr| Func::Sum.between(body, n, [lower.clone(), upper.clone()]);
        let result = match geometric(&term, n, lower, upper, &inner)? {
            Some(closed) => closed,
            None if converges(&sum, &body, &term, &inner.cx)? => {
                let (scale, varying) = term.split_factors(n);
                scale * summed(varying)
            }
            None => return Ok(None),
        };
        let middle = || Some(summed(kernel.of(&body)));
        self.show(Step::new("Transform the sum term by term"), x, &middle, &result);
        Ok(Some(result))
    }
}

/// The sum of `term` over the range of `sum`, if a `sinc` of a whole number picks one index.
fn only_term(term: &Expr, sum: &IndexedSum, facts: &Facts) -> Option<Expr> {
    let mut sincs = term.factors().iter().filter_map(|x| x.base().arg_of(Func::Sinc));
    let index = sincs.find(|y| facts.is_integer(y))?.zero_in(sum.index).filter(Expr::is_whole)?;
    let mut gaps = [&index - &sum.lower, &sum.upper - &index].into_iter();
    gaps.all(|gap| gap.has_infinity() || facts.is_nonnegative(&gap))
        .then(|| term.subs(sum.index, &index))
}

/// The mean of each term of an endless sum and its mirror image, if that is real or imaginary.
fn with_mirror_image(term: &Expr, n: Symbol, kernel: &FourierKernel) -> Found {
    let (v, facts) = (kernel.target(), &kernel.cx.facts);
    for centre in [0, -1] {
        let image = whole_turns(&term.subs(n, &(centre - Expr::sym(n))), n)?;
        let mean = collected(&((term + image) / 2), v, facts)?;
        if !mean.has_j() || !(&mean / Expr::j()).has_j() {
            return Ok(Some(mean));
        }
    }
    Ok(None)
}

/// The transform of one impulse times a factor, which is sampled whatever the index is.
fn sampled(x: &Expr, kernel: &FourierKernel) -> Option<Expr> {
    let t = kernel.source();
    let delta = x.factor_call(Func::Delta).filter(|x| x.has(t) && x.children().len() == 1)?;
    let (slope, offset) = delta.arg_of(Func::Delta)?.as_line(t)?;
    let point = offset.negated() / &slope;
    let weight = kernel.cx.facts.with_known_signs(&((x / delta).subs(t, &point) / slope.abs()));
    Some(weight * kernel.phase(&point) * &kernel.scale).filter(|x| !x.has_func(Func::Delta))
}

/// For samples of a function whose transform dies away, that transform repeated.
fn repeated(body: &Expr, n: Symbol, kernel: &FourierKernel) -> Found {
    let (cx, target) = (&kernel.cx, kernel.inverse().cx);
    let delta = some!(body.factor_call(Func::Delta).filter(|x| x.children().len() == 1));
    let spacing = ((cx.t() - &delta.children()[0]) / Expr::sym(n)).expand()?;
    if spacing.has(n) || spacing.has(cx.time) || !cx.facts.is_positive(&spacing) {
        return Ok(None);
    }
    let envelope = (body / delta).subs(n, &(cx.t() / &spacing));
    if envelope.has_any(&JUMPS) || envelope.has_any(&[Func::Kronecker, Func::Delta]) {
        return Ok(None);
    }
    let pulse = some!(super::find(&envelope, kernel));
    let dies = match PiecewiseExpPoly::of_formula(&pulse, &target)? {
        Some(exp_polys) => exp_polys.dies_away(&target)?,
        None => {
            pulse.has_unknown()
                || pulse.funcs() == Func::Exp.into()
                    && envelope.funcs() == Func::Exp.into()
                    && !envelope.has_j()
        }
    };
    let shift = kernel.spacing(&spacing) * Expr::sym(n);
    Ok(dies.then(|| {
        endless_sum(pulse.subs(kernel.target(), &(cx.s() - shift)) / &spacing, n, &cx.facts)
    }))
}

/// The logarithm of the ratio of successive terms, if that is the same for all.
fn log_ratio(term: &Expr, n: Symbol, facts: &Facts) -> Option<Expr> {
    let (ratio, rest) = geometric_factor(term, n, true, facts).ok()?;
    let log = |x: &Expr| match x.arg_of(Func::Exp) {
        Some(exponent) => exponent.clone(),
        None if x.looks_negative() => x.negated().log() + Expr::j() * Expr::pi(),
        None => x.exponent() * x.base().log(),
    };
    (!rest.has(n)).then(|| Expr::sum(ratio.factors().iter().map(log)))
}

/// Whether the transforms of the terms of `sum` add up, under conditions that are recorded.
fn converges(sum: &IndexedSum, body: &Expr, term: &Expr, cx: &Context) -> Result<bool> {
    let n = sum.index;
    // Copies that move away, in time or in frequency, may grow as powers if each dies away.
    let moves = |x: &Expr, along: Symbol, other: &Expr| {
        let sum = IndexedSum { body: x.clone(), ..sum.clone() };
        sum.spacing(along).is_some() && !other.has_func(Func::Delta)
    };
    let sense = if moves(body, cx.time, term) || moves(term, cx.frequency, body) {
        Sense::Tempered
    } else {
        Sense::Ordinary
    };
    for (end, sign) in [(&sum.upper, 1), (&sum.lower, -1)] {
        let terms = term.subs(n, &(sign * Expr::sym(n)));
        match end.has_infinity().then(|| convergence(&terms, n, sense, &cx.facts)).transpose()? {
            None | Some(Convergence::Yes) => {}
            Some(Convergence::Provided(rates)) => {
                let margin =
                    |x: &Expr| if x.has_func(Func::Log) { 1 - x.exp() } else { x.negated() };
                rates.iter().for_each(|rate| cx.require(&margin(rate), Signs::POSITIVE));
            }
            Some(Convergence::No)
                if sense == Sense::Tempered && body.factor_call(Func::Delta).is_some() =>
            {
                return Err(Error::diverges(text!(
                    "the Fourier transform does not exist, even with impulses: the weights of `{}` outgrow every power of {}",
                    body,
                    n
                )));
            }
            Some(Convergence::No) => return Ok(false),
            Some(Convergence::Unknown) => cx.note(UNPROVED_SUM),
        }
    }
    Ok(true)
}

/// The sum of a geometric series from a finite `lower` on.
fn geometric(term: &Expr, n: Symbol, lower: &Expr, upper: &Expr, kernel: &FourierKernel) -> Found {
    let (cx, Some(log)) = (&kernel.cx, log_ratio(term, n, &kernel.cx.facts)) else {
        return Ok(None);
    };
    if log.is_zero() || lower.has_infinity() {
        return Ok(None);
    }
    let growth = cx.facts.real_part(&log)?;
    if growth.is_zero() && !upper.has_infinity() {
        let half = log.times_each(&-Expr::j()) / 2;
        let middle = term.subs(n, &((lower + upper) / 2));
        return Ok(Some(middle * (&half * (upper - lower + 1)).sin() / half.sin())
            .filter(|_| !term.factors().iter().any(|x| x.base().looks_negative() && x.has(n))));
    }
    let beyond = match () {
        _ if !upper.has_infinity() => term.subs(n, &(upper + 1)),
        _ if growth.is_zero() && term.funcs() == Func::Exp.into() => {
            let lines = Func::Comb.of(&(&log / (Expr::j() * two_pi())).expand()?) / 2;
            let ordinary = term.subs(n, lower) / (1 - log.expand()?.exp());
            return Ok(Some(ordinary + term.subs(n, &Expr::zero()) * lines));
        }
        _ if cx.facts.is_nonnegative(&growth) || !cx.facts.only_parameters(&growth) => {
            return Ok(None);
        }
        _ => {
            cx.facts.signs_relied_on(&growth.exp());
            cx.require(&(1 - growth.exp()), Signs::POSITIVE);
            Expr::zero()
        }
    };
    Ok(Some((term.subs(n, lower) - beyond) / (1 - log.expand()?.exp())))
}
