//! The transform of a signal in the normal form: a rational function for each switch, times its
//! delay.

use std::collections::BTreeMap;

use super::fractions::{harmonics_of, transform_of};
use super::{root_sums, steps};
use crate::error::Result;
use crate::expr::{Expr, Func, sums_by_key};
use crate::problem::{Context, Region};
use crate::rational::Plane;
use crate::signal::{ExpPoly, PiecewiseSignal, Support};

/// `None` if `x` lies outside the normal form.
pub(super) fn decide(x: &Expr, two_sided: bool, cx: &Context) -> Result<Option<(Expr, Region)>> {
    let signal =
        PiecewiseSignal::of(x, if two_sided { Support::Whole } else { Support::Causal }, cx)?;
    let (start, mut abscissas) = (Expr::zero(), Vec::new());
    let mut delayed = Vec::new();
    let mut pieces = Vec::with_capacity(signal.switches.len() + 1);
    for (point, piece) in [(&start, &signal.base)].into_iter().chain(&signal.switches) {
        let is_summed = |x: &Expr| x.has_func(Func::RootSum) && x.has(cx.time) && !two_sided;
        let (sums, others): (Vec<_>, Vec<_>) =
            piece.times_each(&Expr::one()).terms().iter().cloned().partition(is_summed);
        let exp_polys = some!(independent_exp_polys(&others, cx));
        for sum in &sums {
            let (transform, abscissa) = some!(root_sums::transform(sum, point, cx));
            delayed.push((point.clone(), transform));
            abscissas.push(abscissa);
        }
        pieces.push((point, exp_polys));
    }
    let growth = |pieces: &[(&Expr, Vec<ExpPoly>)]| {
        ExpPoly::sum(pieces.iter().flat_map(|(_, exp_polys)| exp_polys.clone()))
            .pruned(&cx.facts)?
            .growth_rates(&cx.facts)
    };
    let upper = if two_sided { growth(&pieces[..1])? } else { Vec::new() };
    let explicit = abscissas.is_empty();
    let region = Plane::S.region(growth(&pieces)?.into_iter().chain(abscissas), upper, cx)?;
    // Over the whole line, the two halves of the base cancel.
    for (point, mut exp_polys) in pieces.into_iter().skip(usize::from(two_sided)) {
        // The two sides of a signal such as exp(-abs(t)) make one fraction, and so may modes that
        // are divided by the gaps between their rates.
        let is_gap =
            |x: &Expr| x.exponent().looks_negative() && x.base().is_sum() && !x.is_constant();
        let has_gaps =
            || exp_polys.iter().flat_map(ExpPoly::modes).any(|(.., weight)| weight.any(&is_gap));
        if two_sided && exp_polys.len() == 2 || exp_polys.len() > 1 && has_gaps() {
            exp_polys = vec![ExpPoly::sum(exp_polys)];
        }
        for exp_poly in exp_polys {
            let transform = transform_of(&harmonics_of(exp_poly.shifted(point)?, x, cx)?, cx)?;
            delayed.push((point.clone(), transform));
        }
    }
    for at_one_point in signal.impulses.chunk_by(|a, b| a.point == b.point) {
        let terms = at_one_point.iter().map(|x| &x.weight * cx.s().powi(x.order.into()));
        let polynomial = Expr::sum(terms);
        let polynomial = polynomial.clone().or_shorter(polynomial.factored()?);
        delayed.push((at_one_point[0].point.clone(), polynomial));
    }

    let transform = (Plane::S.with_delays(sums_by_key(delayed), cx)?, region);
    if !explicit {
        let title = "Each root gives a pole, and the sum over them all is a rational function";
        cx.show(title, || [cx.forward(Func::Laplace, x), transform.0.clone()]);
    } else if cx.shows_steps() {
        steps::forward::record(x, &signal, two_sided, &transform, cx)?;
    }
    Ok(Some(transform))
}

/// An exponential polynomial for each of the terms, those that share a rate added up, so that each
/// term's transform keeps the form that it has alone.
fn independent_exp_polys(terms: &[Expr], cx: &Context) -> Result<Option<Vec<ExpPoly>>> {
    let mut clusters: Vec<Vec<ExpPoly>> = Vec::new();
    let mut owners: BTreeMap<Expr, usize> = BTreeMap::new();
    for term in terms {
        let exp_poly = some!(ExpPoly::of(term, cx.time, &cx.facts));
        let owner = exp_poly.modes().find_map(|(rate, ..)| owners.get(rate).copied());
        let owner = owner.unwrap_or(clusters.len());
        owners.extend(exp_poly.modes().map(|(rate, ..)| (rate.clone(), owner)));
        clusters.resize(clusters.len().max(owner + 1), Vec::new());
        clusters[owner].push(exp_poly);
    }
    Ok(Some(clusters.into_iter().map(ExpPoly::sum).collect()))
}
