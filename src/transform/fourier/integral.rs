//! Definite integrals of exponential polynomials, of Gaussians times exponential polynomials, and
//! of rational functions times sinusoids, from their primitives.

use super::decided::modulated;
use super::form::{best_form, collected, real_form};
use crate::calculus::value_at;
use crate::error::{Error, Result};
use crate::expr::{Expr, Func, Signs, is_polynomial};
use crate::problem::Context;
use crate::rational::{Poles, PrincipalPart, Rational};
use crate::rewrite::shortest::short;
use crate::signal::{ExpPoly, Interval, PiecewiseSignal, Support};

/// The integral of `x` over the whole line of `cx.time`; `None` if no primitive is found.
pub(crate) fn total(x: &Expr, cx: &Context) -> Result<Option<Expr>> {
    let signal = PiecewiseSignal::of(&x.with_sincs_as_sines(cx.time), Support::Whole, cx)?;
    let sampled = signal.impulses.iter().filter(|impulse| impulse.order == 0);
    let mut terms: Vec<Expr> = sampled.map(|impulse| impulse.weight.clone()).collect();
    for interval in signal.intervals(cx)? {
        terms.push(some!(over(&interval, cx)));
    }
    let (sum, v) = (Expr::sum(terms).checked()?, cx.frequency);
    let sum = if sum.has_j() { real_form(&sum, v, &cx.facts)?.unwrap_or(sum) } else { sum };
    Ok(Some(if sum.has(v) { collected(&sum, v, &cx.facts)? } else { short(&sum, &cx.facts)? }))
}

/// The integral over one stretch.
pub(crate) fn over(interval: &Interval, cx: &Context) -> Result<Option<Expr>> {
    let primitive = some!(Primitive::of(&interval.value, cx));
    for pole in &primitive.poles {
        let outside =
            interval.start.as_ref().is_some_and(|start| cx.facts.is_positive(&(start - pole)))
                || interval.end.as_ref().is_some_and(|end| cx.facts.is_positive(&(pole - end)));
        if !outside && value_at(&interval.value, cx.time, pole, &cx.facts)?.is_none() {
            return Ok(None);
        }
    }
    let lower = primitive.at(interval.start.as_ref(), -1, cx)?;
    Ok(primitive.at(interval.end.as_ref(), 1, cx)?.zip(lower).map(|(upper, lower)| upper - lower))
}

/// `exp_poly + rest`, where `rest` tends to `ends` at minus and plus infinity, apart from
/// `logs*log(abs(t))`.
#[derive(Default)]
struct Primitive {
    exp_poly: ExpPoly,
    rest: Expr,
    ends: [Expr; 2],
    logs: Expr,
    /// The real poles of the terms of the integrand.
    poles: Vec<Expr>,
}

impl Primitive {
    fn of(x: &Expr, cx: &Context) -> Result<Option<Primitive>> {
        let mut primitive = Primitive::default();
        if let Some(exp_poly) = ExpPoly::of(x, cx.time, &cx.facts)? {
            primitive.exp_poly = exp_poly.pruned(&cx.facts)?.primitive(&cx.facts)?;
        } else if let Some(terms) = modulated(x, cx.time, &cx.facts)? {
            for (rate, factor) in terms {
                some!(primitive.add_fraction(&rate, &factor, cx));
            }
        } else {
            for term in x.times_each(&Expr::one()).expand_in(cx.time)?.terms() {
                some!(primitive.add_gaussian(term, cx));
            }
        }
        Ok(Some(primitive))
    }

    fn add(&mut self, term: Expr, ends: [Expr; 2]) {
        self.rest = &self.rest + term;
        self.ends = [&self.ends[0] + &ends[0], &self.ends[1] + &ends[1]];
    }

    /// Adds the primitive of `factor*exp(rate*t)`, if it has one here.
    fn add_fraction(&mut self, rate: &Expr, factor: &Expr, cx: &Context) -> Result<Option<()>> {
        let rational = some!(Rational::of(factor, cx.time, &cx.facts));
        let whole = rational.polynomial_part(&cx.facts)?.into_iter().zip(0..);
        let whole = ExpPoly::collect(whole.map(|(c, k)| (rate.clone(), k, c)));
        self.exp_poly = ExpPoly::sum([self.exp_poly.clone(), whole.primitive(&cx.facts)?]);
        let Poles { explicit: parts, summed: root_parts } = rational.poles(cx)?;
        let (t, j) = (cx.t(), Expr::j());
        let omega = rate.times_each(&-&j);
        for (pole, coefficients) in parts.iter().flat_map(PrincipalPart::laurent) {
            let (re, im) = cx.facts.complex_parts(&pole)?;
            if !rate.is_zero() && (!im.is_zero() || !cx.facts.is_real(&omega)) {
                return Ok(None);
            }
            // By parts, each order leaves a term that dies away and passes its weight one order
            // down.
            let mut weight = Expr::zero();
            for (k, c) in coefficients.iter().enumerate().rev() {
                weight = weight + c;
                if k > 0 {
                    let k = k as i64;
                    let term = -&weight * (rate * &t).exp() / (k * (&t - &pole).powi(k));
                    self.add(term, Default::default());
                    weight = weight * rate / k;
                }
            }
            let (y, quarter) = (&t - &re, Expr::pi() / 2);
            let (even, odd, far) = match (rate.is_zero(), im.is_zero()) {
                (true, true) => (y.abs().log(), Expr::zero(), Expr::zero()),
                (true, false) => (
                    (y.powi(2) + im.powi(2)).log() / 2,
                    Func::Atan.of(&(&y / &im)),
                    quarter * cx.facts.sign_or_split(&im)? as i64,
                ),
                _ => (
                    Func::Ci.of(&(&omega * &y).abs()),
                    Func::Si.of(&(&omega * &y)),
                    quarter * cx.facts.sign_or_split(&omega)? as i64,
                ),
            };
            let weight = weight * (rate * &pole).expand()?.exp();
            let far = &weight * &j * far;
            self.add(&weight * even + &weight * &j * odd, [-&far, far]);
            self.logs = &self.logs + weight * i64::from(rate.is_zero());
            self.poles.extend(im.is_zero().then_some(re));
        }
        Ok(root_parts.is_empty().then_some(()))
    }

    /// Adds the primitive of an exponential polynomial times `exp(-a*t^2 + ...)`, if `term` is
    /// that.
    fn add_gaussian(&mut self, term: &Expr, cx: &Context) -> Result<Option<()>> {
        let (t, facts) = (cx.t(), &cx.facts);
        let exponent = term.factor_arg(Func::Exp).filter(|x| is_polynomial(x, cx.time));
        let exponent = some!(exponent);
        let exp_poly = some!(ExpPoly::of(&(term / exponent.exp()), cx.time, facts));
        let Ok([c, b, a]) = <[Expr; 3]>::try_from(some!(exponent.as_polynomial(cx.time))) else {
            return Ok(None);
        };
        let a = a.negated();
        let is_chirp = || {
            facts.is_nonzero(&a)
                && facts.is_real(&(&a * Expr::j()))
                && exp_poly.modes().all(|(rate, power, _)| {
                    power == 0 && facts.is_real(&(&b + rate).times_each(&Expr::j()))
                })
        };
        if !facts.is_positive(&facts.real_part(&a)?) && !is_chirp() {
            return Ok(None);
        }
        let root = facts.sqrt(&a)?;
        for (rate, power, weight) in exp_poly.modes() {
            let centre = ((&b + rate) / (2 * &a)).expand()?;
            let bell = (exponent + rate * &t).exp();
            let area = (&c + &a * centre.powi(2)).expand()?.exp() * Expr::pi().sqrt() / (2 * &root);
            // Each moment is a multiple of the error function plus a polynomial times the bell.
            let (mut previous, mut moment) =
                ([Expr::zero(), Expr::zero()], [Expr::one(), Expr::zero()]);
            for k in 0..i64::from(power) {
                let next = |i: usize| &centre * &moment[i] + k * &previous[i] / (2 * &a);
                let next = [next(0).expand()?, (next(1) - t.powi(k) / (2 * &a)).expand()?];
                previous = std::mem::replace(&mut moment, next);
            }
            let half = weight * &moment[0] * area;
            let erf = Func::Erf.of(&(&root * (&t - &centre)));
            self.add(&half * erf + weight * &moment[1] * bell, [-&half, half.clone()]);
        }
        Ok(Some(()))
    }

    /// The value at a point, or at the end of the line on the given `side`.
    fn at(&self, point: Option<&Expr>, side: i64, cx: &Context) -> Result<Option<Expr>> {
        if let Some(point) = point {
            let rest = collected(&self.rest, cx.time, &cx.facts)?;
            let (entire, singular) =
                rest.partition_terms(|x| x.has_any(&[Func::Si, Func::Atan, Func::Erf]));
            let value = some!(value_at(&singular, cx.time, point, &cx.facts));
            return Ok(Some(value + entire.subs(cx.time, point) + self.exp_poly.value_at(point)?));
        }
        let mut lasts = !some!(cx.facts.zero_test(&self.logs));
        for growth in self.exp_poly.growth_rates(&cx.facts)? {
            lasts |= cx.facts.sign_or_split(&growth)? as i64 != -side;
        }
        if lasts {
            let end = if side > 0 { "inf" } else { "-inf" };
            return Err(Error::diverges(text!(
                "the integral diverges: its integrand does not die away fast enough towards {}",
                end
            )));
        }
        Ok(Some(self.ends[usize::from(side > 0)].clone()))
    }
}

/// By a primitive, where one of the two has no switches.
pub(crate) fn convolution(x: &Expr, y: &Expr, cx: &Context) -> Result<Option<Expr>> {
    let is_smooth = |x| PiecewiseSignal::of(x, Support::Whole, cx).map(|x| x.points().count() == 0);
    let (smooth, other) = match (is_smooth(x)?, is_smooth(y)?) {
        (true, _) => (x, y),
        (_, true) => (y, x),
        _ => return Ok(None),
    };
    let inner = along_dummy(&(x + y), Signs::REAL, cx);
    let product = other.subs(cx.time, &inner.t()) * smooth.subs(cx.time, &(cx.t() - inner.t()));
    total(&product, &inner)?.map(|found| best_form(&found, cx)).transpose()
}

/// A context whose `time` is a new variable of integration, and whose `frequency` is `cx.time`.
pub(crate) fn along_dummy<'a>(taken: &Expr, range: Signs, cx: &Context<'a>) -> Context<'a> {
    let inner = cx.between(cx.fresh(&["tau", "xi", "eta"], taken), cx.time).quiet();
    inner.with_facts(inner.facts.with_variable(cx.time, range))
}
