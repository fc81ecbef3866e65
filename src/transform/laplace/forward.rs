//! The transform of a signal in the normal form: a rational function for each switch, times its
//! delay.

use std::collections::BTreeMap;

use super::fractions::{harmonics_of, transform_of};
use super::{root_sums, steps};
use crate::error::{Error, Result};
use crate::expr::{Expr, Func, Signs};
use crate::problem::{Context, Region, Step};
use crate::signal::{ExpPoly, PiecewiseSignal, Support};

/// `None` if `x` lies outside the normal form.
pub(super) fn decide(x: &Expr, two_sided: bool, cx: &Context) -> Result<Option<(Expr, Region)>> {
    let signal =
        PiecewiseSignal::of(x, if two_sided { Support::Whole } else { Support::Causal }, cx)?;
    let (start, mut abscissas) = (Expr::zero(), Vec::new());
    let mut delayed: BTreeMap<Expr, Vec<Expr>> = BTreeMap::new();
    let mut pieces = Vec::with_capacity(signal.switches.len() + 1);
    for (point, piece) in [(&start, &signal.base)].into_iter().chain(&signal.switches) {
        let (sums, others): (Vec<_>, Vec<_>) = piece
            .times_each(&Expr::one())
            .terms()
            .iter()
            .cloned()
            .partition(|x| x.has_func(Func::RootSum) && x.has(cx.time) && !two_sided);
        let Some(exp_polys) = independent_exp_polys(&others, cx)? else { return Ok(None) };
        for sum in &sums {
            let Some((transform, abscissa)) = root_sums::transform(sum, point, cx)? else {
                return Ok(None);
            };
            delayed.entry(point.clone()).or_default().push(transform);
            abscissas.push(abscissa);
        }
        pieces.push((point, exp_polys));
    }
    let growth = |pieces: &[(&Expr, Vec<ExpPoly>)]| {
        ExpPoly::sum(pieces.iter().flat_map(|(_, exp_polys)| exp_polys.clone()))
            .pruned(&cx.facts)?
            .growth_rates(&cx.facts)
    };
    let upper = if two_sided { cx.facts.extreme(Func::Min, growth(&pieces[..1])?) } else { None };
    let explicit = abscissas.is_empty();
    let region = Region::new(
        cx.facts.extreme(Func::Max, growth(&pieces)?.into_iter().chain(abscissas)),
        upper,
    );
    refuse_empty(&region, cx)?;
    // Over the whole line, the two halves of the base cancel.
    for (point, mut exp_polys) in pieces.into_iter().skip(usize::from(two_sided)) {
        if two_sided && exp_polys.len() == 2 {
            // The two sides of a signal such as exp(-abs(t)) make one fraction.
            exp_polys = vec![ExpPoly::sum(exp_polys)];
        }
        for exp_poly in exp_polys {
            let shifted = if point.is_zero() { exp_poly } else { exp_poly.shifted(point)? };
            delayed
                .entry(point.clone())
                .or_default()
                .push(transform_of(&harmonics_of(shifted, x, cx)?, cx)?);
        }
    }
    for at_one_point in signal.impulses.chunk_by(|a, b| a.point == b.point) {
        let terms = at_one_point.iter().map(|x| &x.weight * cx.s().powi(x.order.into()));
        let polynomial = Expr::sum(terms);
        let polynomial = polynomial.clone().or_lighter(polynomial.factored()?);
        delayed.entry(at_one_point[0].point.clone()).or_default().push(polynomial);
    }
    let delayed = delayed.into_iter().map(|(delay, terms)| (delay, Expr::sum(terms)));
    let transform = (with_delays(delayed, cx)?, region);
    if !explicit {
        let title = "Each root gives a pole, and the sum over them all is a rational function";
        cx.step(|| Step::new(title).equal([cx.forward(Func::Laplace, x), transform.0.clone()]));
    } else if cx.shows_steps() {
        steps::forward::record(x, &signal, two_sided, &transform, cx)?;
    }
    Ok(Some(transform))
}

/// Fails if the strip is empty, and makes it a condition that it is not where that is open.
pub(crate) fn refuse_empty(region: &Region, cx: &Context) -> Result<()> {
    let (Some(lower), Some(upper)) = (region.lower(), region.upper()) else { return Ok(()) };
    let s = cx.frequency;
    if cx.facts.is_nonnegative(&(lower - upper)) {
        return Err(Error::diverges(text!(
            "the transform does not exist: the right side needs Re({}) > {} and the left side Re({}) < {}",
            s,
            lower,
            s,
            upper
        )));
    }
    cx.require(&(upper - lower), Signs::POSITIVE);
    Ok(())
}

/// An exponential polynomial for each of the terms, those that share a rate added up, so that each
/// term's transform keeps the form that it has alone.
fn independent_exp_polys(terms: &[Expr], cx: &Context) -> Result<Option<Vec<ExpPoly>>> {
    let mut clusters: Vec<Vec<ExpPoly>> = Vec::new();
    let mut owners: BTreeMap<Expr, usize> = BTreeMap::new();
    for term in terms {
        let Some(exp_poly) = ExpPoly::of(term, cx.time, &cx.facts)? else { return Ok(None) };
        let owner = exp_poly
            .modes()
            .find_map(|(rate, ..)| owners.get(rate).copied())
            .unwrap_or(clusters.len());
        owners.extend(exp_poly.modes().map(|(rate, ..)| (rate.clone(), owner)));
        clusters.resize(clusters.len().max(owner + 1), Vec::new());
        clusters[owner].push(exp_poly);
    }
    Ok(Some(clusters.into_iter().map(ExpPoly::sum).collect()))
}

/// The sum of formulas times their delays, with delays of one formula collected: `(1 - exp(-s))/s`.
pub(crate) fn with_delays(terms: impl Iterator<Item = (Expr, Expr)>, cx: &Context) -> Result<Expr> {
    let mut by_shape: BTreeMap<Expr, Vec<Expr>> = BTreeMap::new();
    for (delay, formula) in terms {
        let (mut scale, mut shape) = formula.split_factors(cx.frequency);
        if shape.is_sum()
            && !delay.is_zero()
            && shape.terms().iter().filter(|x| x.looks_negative()).count() * 2 > shape.terms().len()
        {
            (scale, shape) = (-scale, shape.negated());
        }
        by_shape.entry(shape).or_default().push(scale * (-delay * cx.s()).exp());
    }
    let groups = by_shape
        .into_iter()
        .map(|(shape, delays)| Ok(cx.facts.gathered(&Expr::sum(delays))? * shape));
    cx.facts.gathered(&Expr::sum(groups.collect::<Result<Vec<_>>>()?))
}
