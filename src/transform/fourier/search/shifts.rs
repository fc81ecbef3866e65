//! Where the shift and modulation theorems apply.

use super::Fourier;
use crate::error::Result;
use crate::expr::{Expr, Facts, Func, Kind, Symbol, is_polynomial};
use crate::problem::Step;
use crate::transform::fourier::form::plain_arguments;
use crate::transform::search::{Found, Search, theorems};

impl Fourier<'_> {
    /// `found` with its origin at `line`.
    pub(super) fn moved(&self, found: &Expr, line: &Expr) -> Expr {
        found.subs(self.kernel.target(), &(self.kernel.cx.s() - line))
    }

    /// A factor `exp(j*b*t)` shifts the result.
    pub(super) fn carrier(&self, x: &Expr) -> Found {
        let (kernel, cx, t) = (self.kernel, &self.kernel.cx, self.kernel.source());
        let exponent = some!(x.factor_arg(Func::Exp).filter(|x| x.has_j()));
        let flat = exponent.flat()?;
        let slopes = flat.terms().iter().filter_map(|term| Some(term.as_line(t)?.0));
        let rate = Expr::sum(
            slopes.filter(|slope| slope.has_j() && cx.facts.is_real(&(slope * Expr::j()))),
        );
        if rate.is_zero() {
            return Ok(None);
        }
        let (offset, kept) = (flat - rate.times_each(&cx.t())).split_terms(t);
        let rest = x / exponent.exp() * kept.exp();
        let step = shift_step(kernel.is_inverse(), kernel.line(&rate));
        theorems::shift(self, step, x, &rate, &(rest * offset.exp()))
    }

    /// A formula that is built about one point other than the origin.
    pub(super) fn delay(&self, x: &Expr) -> Found {
        let (kernel, cx, t) = (self.kernel, &self.kernel.cx, self.kernel.source());
        if x.has_func(Func::Delta) && x.factors().len() > 1 {
            return Ok(None);
        }
        let mut points = Vec::new();
        anchors(x, t, &cx.facts, &mut points)?;
        let centre = some!(
            points.first().filter(|first| !first.is_zero() && points.iter().all(|p| p == *first))
        );
        let inner = plain_arguments(&x.subs(t, &(cx.t() + centre)), t, &cx.facts)?;
        let inner = inner.transform(&mut |part| match part.as_call() {
            Some((func @ (Func::Exp | Func::Cos | Func::Sin), [angle])) => {
                Ok(func.of(&angle.flat()?))
            }
            _ => Ok(part),
        })?;
        let offset = inner.factor_arg(Func::Exp).map(|x| x.split_terms(t).0).unwrap_or_default();
        let (constant, inner) = (offset.exp(), inner * offset.negated().exp());
        let found = some!(self.find(&inner));
        let factor = kernel.phase(centre) * constant;
        let (step, result) = (shift_step(!kernel.is_inverse(), centre.clone()), &factor * found);
        self.show(step, x, &|| Some(&factor * kernel.of(&inner)), &result);
        Ok(Some(result))
    }

    /// Sines and cosines as factors make shifted copies; an impulse samples them instead.
    pub(super) fn modulation(&self, x: &Expr) -> Found {
        if !x.has_any(&[Func::Cos, Func::Sin]) || x.has_func(Func::Delta) && !x.has_func(Func::Sum)
        {
            return Ok(None);
        }
        theorems::modulation(self, x, &|factor, rate| {
            factor.has_any(&[Func::Cos, Func::Sin])
                && self.cx().facts.is_real(&rate.times_each(&Expr::j()))
        })
    }
}

fn shift_step(in_time: bool, by: Expr) -> Step {
    let delay = "Use the delay theorem with the delay {}";
    Step::new(if in_time { delay } else { "Use the frequency shift theorem with the shift {}" })
        .about(by)
}

/// Collects the points about which the parts of `x` are built. Exponential polynomials and
/// polynomials have none.
fn anchors(x: &Expr, t: Symbol, facts: &Facts, points: &mut Vec<Expr>) -> Result<()> {
    if is_polynomial(x, t) {
        return Ok(());
    }
    let (inner, oscillates) = match x.kind() {
        Kind::Call(func, _) if !func.is_pointwise() || *func == Func::Comb => {
            points.push(Expr::zero());
            return Ok(());
        }
        Kind::Call(func, args) => {
            let oscillates = matches!(func, Func::Exp | Func::Cos | Func::Sin);
            (args.iter().find(|x| x.has(t)), oscillates)
        }
        Kind::Apply(_, _, argument) => (Some(argument), false),
        Kind::Pow([base, _]) if base.has(t) => (Some(base), false),
        _ => (None, false),
    };
    let Some(inner) = inner.filter(|inner| is_polynomial(inner, t)) else {
        return x.children().iter().try_for_each(|child| anchors(child, t, facts, points));
    };
    if let [lower @ .., below, top] = &inner.as_polynomial(t)?.unwrap_or_default()[..] {
        let (degree, growth) = (lower.len() as i64 + 1, facts.real_part(top)?);
        let centre = match () {
            _ if oscillates && degree == 1 => return Ok(()),
            _ if oscillates && !growth.is_zero() => -facts.real_part(below)? / (growth * degree),
            _ => facts.real_part(&(-below / (top * degree)).expand()?)?,
        };
        points.push(facts.shorten(&centre)?.scaled(&1.into()));
    }
    Ok(())
}
