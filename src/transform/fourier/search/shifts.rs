//! The shift and modulation theorems, and multiplication by the variable.

use super::Search;
use crate::error::Result;
use crate::expr::{Expr, Facts, Func, Kind, Symbol, is_polynomial};
use crate::problem::Step;
use crate::signal::ExpPoly;
use crate::transform::fourier::form::{plain_arguments, sifted};

impl Search<'_> {
    /// `found` with its origin at `line`.
    pub(super) fn moved(&self, found: &Expr, line: &Expr) -> Expr {
        found.subs(self.kernel.target(), &(self.kernel.cx.s() - line))
    }

    /// The unevaluated transform of `x` with its origin at `line`.
    fn moved_transform(&self, x: &Expr, line: &Expr) -> Expr {
        self.moved(&self.kernel.of(x), line)
    }

    /// A factor `exp(j*b*t)` shifts the result.
    pub(super) fn carrier(&self, x: &Expr) -> Result<Option<Expr>> {
        let (kernel, cx, t) = (self.kernel, &self.kernel.cx, self.kernel.source());
        let Some(exponent) =
            x.factors().iter().find_map(|factor| factor.arg_of(Func::Exp)).filter(|x| x.has_j())
        else {
            return Ok(None);
        };
        let flat = exponent.expand()?.scaled(&1.into());
        let slopes = flat.terms().iter().filter_map(|term| Some(term.as_line(t)?.0));
        let rate = Expr::sum(
            slopes.filter(|slope| slope.has_j() && cx.facts.is_real(&(slope * Expr::j()))),
        );
        if rate.is_zero() {
            return Ok(None);
        }
        let (offset, kept) = (flat - rate.times_each(&cx.t())).split_terms(t);
        let rest = x / exponent.exp() * kept.exp();
        let Some(found) = self.transform(&rest)? else { return Ok(None) };
        let line = kernel.line(&rate);
        let title = if kernel.is_inverse() {
            "Use the delay theorem with the delay {}"
        } else {
            "Use the frequency shift theorem with the shift {}"
        };
        let middle = || offset.exp() * self.moved_transform(&rest, &line);
        self.theorem(
            || Step::new(title).about(line.clone()),
            x,
            middle,
            offset.exp() * self.moved(&found, &line),
        )
    }

    /// A formula that is built about one point other than the origin.
    pub(super) fn delay(&self, x: &Expr) -> Result<Option<Expr>> {
        let (kernel, cx, t) = (self.kernel, &self.kernel.cx, self.kernel.source());
        if x.has_func(Func::Delta) && x.factors().len() > 1 {
            return Ok(None);
        }
        let mut points = Vec::new();
        anchors(x, t, &cx.facts, &mut points)?;
        let Some(centre) =
            points.first().filter(|first| !first.is_zero() && points.iter().all(|p| p == *first))
        else {
            return Ok(None);
        };
        let inner = plain_arguments(&x.subs(t, &(cx.t() + centre)), t, &cx.facts)?;
        let inner = inner.transform(&mut |part| match part.as_call() {
            Some((func @ (Func::Exp | Func::Cos | Func::Sin), [angle])) => {
                Ok(func.of(&angle.expand()?.scaled(&1.into())))
            }
            _ => Ok(part),
        })?;
        let (constant, inner) = without_offset(&inner, t);
        let Some(found) = self.transform(&inner)? else { return Ok(None) };
        let title = if kernel.is_inverse() {
            "Use the frequency shift theorem with the shift {}"
        } else {
            "Use the delay theorem with the delay {}"
        };
        let factor = kernel.phase(centre) * constant;
        self.theorem(
            || Step::new(title).about(centre.clone()),
            x,
            || &factor * kernel.of(&inner),
            &factor * found,
        )
    }

    /// Sines and cosines as factors make shifted copies.
    pub(super) fn modulation(&self, x: &Expr) -> Result<Option<Expr>> {
        let (kernel, cx, t) = (self.kernel, &self.kernel.cx, self.kernel.source());
        let mut exp_polys = Vec::new();
        for factor in x.factors().iter().filter(|factor| factor.has_any(&[Func::Cos, Func::Sin])) {
            let is_line =
                |rate: &Expr, power| power == 0 && cx.facts.is_real(&rate.times_each(&Expr::j()));
            let exp_poly = ExpPoly::of(factor, t, &cx.facts)?;
            if exp_poly.is_some_and(|exp_poly| {
                exp_poly.modes().all(|(rate, power, _)| is_line(rate, power))
            }) {
                exp_polys.push(factor.clone());
            }
        }
        let carrier = Expr::product(exp_polys);
        let rest = x / &carrier;
        if carrier.is_one()
            || rest.is_one()
            || rest.has_func(Func::Delta) && !rest.has_func(Func::Sum)
        {
            return Ok(None);
        }
        let (Some(exp_poly), Some(found)) =
            (ExpPoly::of(&carrier, t, &cx.facts)?, self.transform(&rest)?)
        else {
            return Ok(None);
        };
        let copies = |x: &Expr| {
            Expr::sum(
                exp_poly
                    .modes()
                    .map(|(rate, _, weight)| weight * self.moved(x, &kernel.line(rate))),
            )
        };
        let title =
            || Step::new("Use the modulation theorem with the factor {}").about(carrier.clone());
        self.theorem(title, x, || copies(&kernel.of(&rest)), copies(&found))
    }

    /// A polynomial factor differentiates the result.
    pub(super) fn times_variable(&self, x: &Expr) -> Result<Option<Expr>> {
        let (kernel, t, v) = (self.kernel, self.kernel.source(), self.kernel.target());
        let polynomial = Expr::product(x.factors().iter().filter(|x| is_polynomial(x, t)).cloned());
        let rest = x / &polynomial;
        let Some(weights) =
            polynomial.as_polynomial(t)?.filter(|_| polynomial.has(t) && rest.has(t))
        else {
            return Ok(None);
        };
        let Some(found) = self.transform(&rest)? else { return Ok(None) };
        let (target, unit) = (kernel.inverse().cx.quiet(), Expr::j() / &kernel.rate);
        let weights: Vec<Expr> = weights.iter().zip(0..).map(|(c, k)| c * unit.powi(k)).collect();
        let derived = kernel.cx.optional(|| {
            let (mut slope, mut terms) = (found.clone(), vec![&weights[0] * &found]);
            for weight in &weights[1..] {
                slope = sifted(
                    &plain_arguments(&slope.derivative(v).expand()?, v, &target.facts)?,
                    &target,
                )?;
                terms.push(slope.times_each(weight));
            }
            self.polished(&Expr::sum(terms)).map(Some)
        })?;
        let Some(result) = derived.filter(|result| !result.has_func(Func::Diff)) else {
            return Ok(None);
        };
        let title = || {
            Step::new("Use the theorem of multiplication by {}, which differentiates the result")
                .about(t)
        };
        let middle = || {
            Expr::sum(
                weights
                    .iter()
                    .zip(0..)
                    .map(|(c, k)| c * Func::Derivative.over(&kernel.of(&rest), v, k)),
            )
        };
        self.theorem(title, x, middle, result)
    }
}

/// The exponential of the constant in the exponent of `x`, and `x` without that.
fn without_offset(x: &Expr, t: Symbol) -> (Expr, Expr) {
    let exponent = x.factors().iter().find_map(|factor| factor.arg_of(Func::Exp));
    let offset = exponent.map(|exponent| exponent.split_terms(t).0).unwrap_or_default();
    (offset.exp(), x * offset.negated().exp())
}

/// Collects the points about which the parts of `x` are built. Exponential polynomials and
/// polynomials have none.
fn anchors(x: &Expr, t: Symbol, facts: &Facts, points: &mut Vec<Expr>) -> Result<()> {
    if is_polynomial(x, t) {
        return Ok(());
    }
    let (inner, is_wave) = match x.kind() {
        Kind::Call(func, _) if !func.is_pointwise() || *func == Func::Comb => {
            points.push(Expr::zero());
            return Ok(());
        }
        Kind::Call(func, args) => {
            let is_wave = matches!(func, Func::Exp | Func::Cos | Func::Sin);
            (args.iter().find(|x| x.has(t)), is_wave)
        }
        Kind::Apply(_, _, argument) => (Some(argument), false),
        Kind::Pow([base, _]) if base.has(t) => (Some(base), false),
        _ => (None, false),
    };
    let Some(inner) = inner.filter(|inner| is_polynomial(inner, t)) else {
        return x.children().iter().try_for_each(|child| anchors(child, t, facts, points));
    };
    if let [.., below, top] = &inner.as_polynomial(t)?.unwrap_or_default()[..] {
        let degree = inner.as_polynomial(t)?.map_or(1, |all| all.len() as i64 - 1);
        let growth = facts.real_part(top)?;
        let centre = match () {
            _ if is_wave && degree == 1 => return Ok(()),
            _ if is_wave && !growth.is_zero() => -facts.real_part(below)? / (growth * degree),
            _ => facts.real_part(&(-below / (top * degree)).expand()?)?,
        };
        points.push(facts.shorten(&centre)?.scaled(&1.into()));
    }
    Ok(())
}
