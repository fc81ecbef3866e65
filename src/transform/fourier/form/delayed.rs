//! Sums of rational functions times delays on the imaginary axis, with the delays paired into
//! cosines and sines about their centre, or factored into a product of those.

use std::collections::BTreeMap;

use super::{short_with_sincs, sort_by_point, with_sincs};
use crate::error::Result;
use crate::expr::{Expr, Facts, Symbol, sums_by_key};
use crate::rewrite::shortest::{common_denominator, factor_out, rebracketed, short};

/// Beyond this many delays, only the forms whose cost is linear are tried.
const MANY: usize = 16;

/// `Σ formula(s)*exp(-point*s)`, as `(point, formula)`.
#[derive(Clone, Debug)]
pub(crate) struct Delayed {
    pub(crate) s: Symbol,
    pub(crate) terms: Vec<(Expr, Expr)>,
}

fn phase(omega: &Expr, point: &Expr) -> Expr {
    (-Expr::j() * omega * point).exp()
}

impl Delayed {
    /// With the terms of one point added up.
    pub(crate) fn new(s: Symbol, terms: impl IntoIterator<Item = (Expr, Expr)>) -> Delayed {
        Delayed { s, terms: sums_by_key(terms).into_iter().collect() }
    }

    #[must_use]
    pub(crate) fn scaled(mut self, factor: &Expr) -> Delayed {
        self.terms.iter_mut().for_each(|(_, formula)| *formula = &*formula * factor);
        self
    }

    fn on_axis(&self, formula: &Expr, omega: &Expr) -> Expr {
        formula.subs(self.s, &(Expr::j() * omega))
    }

    /// Term by term at `s = j*omega`.
    pub(crate) fn plain(&self, omega: &Expr) -> Expr {
        Expr::sum(self.terms.iter().map(|(point, x)| self.on_axis(x, omega) * phase(omega, point)))
    }

    /// The best form at `s = j*omega`, where `omega` is a multiple of `v`.
    pub(crate) fn formula(&self, omega: &Expr, v: Symbol, facts: &Facts) -> Result<Expr> {
        let mut terms: Vec<_> =
            self.terms.iter().map(|(p, x)| (p.clone(), self.on_axis(x, omega))).collect();
        match &terms[..] {
            [] => return Ok(Expr::zero()),
            [(point, only)] => return Ok(short(only, facts)? * phase(omega, point)),
            _ => {}
        }
        let few = terms.len() <= MANY;
        if few {
            sort_by_point(&mut terms, |(point, _)| point, facts);
            if let Some(product) = self.as_product(&terms, omega, v, facts)? {
                return Ok(product.or_shorter(by_shape(&terms, omega, v, facts)?));
            }
        }
        let mut best = by_shape(&terms, omega, v, facts)?;
        for centre in centres(&terms)? {
            let mut paired = about(&terms, &centre, omega, v, facts)?;
            if few {
                paired = short_with_sincs(&paired, v, facts)?;
            }
            best = best.or_shorter(paired * phase(omega, &centre));
        }
        Ok(best)
    }

    /// One rational function times sines and cosines, if the delays factor into binomials.
    fn as_product(
        &self,
        sorted: &[(Expr, Expr)],
        omega: &Expr,
        v: Symbol,
        facts: &Facts,
    ) -> Result<Option<Expr>> {
        let is_constant = |x: &Expr| !x.has(v);
        let shape = &sorted[0].1;
        let mut weights = Vec::with_capacity(sorted.len());
        for (point, formula) in sorted {
            let ratio = (formula / shape).together()?;
            if !is_constant(&ratio) {
                return Ok(None);
            }
            weights.push((point.clone(), ratio));
        }
        let (mut factors, mut delay) = (Vec::new(), Expr::zero());
        while factors.len() < 2 * MANY
            && let Some((gap, sign, quotient)) = binomial_factor(&weights, facts)?
        {
            let angle = omega * &gap / 2;
            factors.push(2 * if sign == 1 { Expr::j() * angle.sin() } else { angle.cos() });
            (weights, delay) = (quotient, delay + gap / 2);
        }
        let [(point, weight)] = &weights[..] else { return Ok(None) };
        let (scale, sinusoids) = Expr::product(factors).partition_factors(is_constant);
        let shape = shape * weight * scale;
        let rest = sinusoids * phase(omega, &(delay + point).expand()?);
        let [first, second] =
            [rebracketed(&facts.split_roots(&shape)?.factored()?, facts), short(&shape, facts)?]
                .map(|shape| with_sincs(&(shape * &rest), v, facts));
        Ok(Some(first.or_shorter(second)))
    }
}

type Weights = Vec<(Expr, Expr)>;

/// `(gap, sign, quotient)` for a factor `1 - sign*exp(-gap*s)` of a weighted sum of delays. One
/// whose quotient needs no new point is preferred.
fn binomial_factor(weights: &Weights, facts: &Facts) -> Result<Option<(Expr, i64, Weights)>> {
    for (sign, fills) in [(1, false), (-1, false), (1, true)] {
        for (point, _) in weights.iter().skip(1) {
            let gap = point - &weights[0].0;
            if let Some(quotient) = divided(weights.clone(), &gap, sign, fills, facts)? {
                return Ok(Some((gap, sign, quotient)));
            }
        }
    }
    Ok(None)
}

/// Long division from the first point on; `None` if something is left over.
fn divided(
    mut rest: Weights,
    gap: &Expr,
    sign: i64,
    fills: bool,
    facts: &Facts,
) -> Result<Option<Weights>> {
    let mut quotient = Vec::new();
    while !rest.is_empty() {
        let (point, weight) = rest.remove(0);
        if facts.is_zero(&weight)? {
            continue;
        }
        let next = &point + gap;
        let is_passed =
            |(point, _): &(Expr, Expr)| (point - &next).looks_negative() || *point == next;
        match rest.iter().position(|(point, _)| *point == next) {
            Some(i) => rest[i].1 = &rest[i].1 + sign * &weight,
            None if fills
                && quotient.len() < MANY
                && !gap.is_sum()
                && !rest.iter().all(is_passed) =>
            {
                let place = rest.iter().take_while(|x| is_passed(x)).count();
                rest.insert(place, (next.clone(), sign * &weight));
            }
            None => return Ok(None),
        }
        quotient.push((point, weight));
    }
    Ok(Some(quotient))
}

/// With the delays of each rational function collected.
fn by_shape(terms: &[(Expr, Expr)], omega: &Expr, v: Symbol, facts: &Facts) -> Result<Expr> {
    let groups = sums_by_key(terms.iter().map(|(point, formula)| {
        let (scale, shape) = facts.tidy(formula).split_factors(v);
        (shape, scale * phase(omega, point))
    }));
    let term = |(shape, delays)| Ok(factor_out(delays, facts) * short(shape, facts)?);
    let apart = Expr::try_sum(groups.iter().map(term))?;
    let below = common_denominator(&apart, v);
    Ok(factor_out(&apart, facts).or_shorter(apart.times_each(&below).with_common_factor() / below))
}

/// The origin, and the mean of the points if they lie symmetrically about it.
fn centres(terms: &[(Expr, Expr)]) -> Result<Vec<Expr>> {
    let points = || terms.iter().map(|(point, _)| point);
    let mean = (Expr::sum(points().cloned()) / terms.len() as i64).flat()?;
    let symmetric =
        terms.len() <= MANY && points().all(|p| points().any(|q| (p + q - 2 * &mean).is_zero()));
    Ok([Expr::zero()].into_iter().chain((symmetric && !mean.is_zero()).then_some(mean)).collect())
}

/// The sum without the delay `centre`, in cosines and sines.
fn about(
    terms: &[(Expr, Expr)],
    centre: &Expr,
    omega: &Expr,
    v: Symbol,
    facts: &Facts,
) -> Result<Expr> {
    let mut pairs: BTreeMap<Expr, (Expr, Expr)> = BTreeMap::new();
    for (point, formula) in terms {
        let offset = point - centre;
        let left = offset.terms().first().is_some_and(Expr::looks_negative);
        let (even, odd) = pairs.entry(if left { offset.negated() } else { offset }).or_default();
        (*even, *odd) = (&*even + formula, &*odd + formula * if left { 1 } else { -1 });
    }
    let mut groups = Vec::new();
    for (offset, (even, odd)) in pairs {
        let angle = omega * offset;
        for (weight, sinusoid) in [(even, angle.cos()), (Expr::j() * odd, angle.sin())] {
            if !sinusoid.is_zero() {
                let (scale, shape) = short(&weight, facts)?.split_factors(v);
                groups.push((shape, scale * sinusoid));
            }
        }
    }
    Ok(Expr::sum(sums_by_key(groups).iter().map(|(shape, sum)| factor_out(sum, facts) * shape)))
}
