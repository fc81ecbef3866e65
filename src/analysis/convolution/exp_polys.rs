//! The convolution of two piecewise exponential polynomials over the whole line, pair of pieces by
//! pair of pieces.

use std::collections::BTreeMap;

use crate::error::{Error, Result};
use crate::expr::{Expr, Signs};
use crate::number::Int;
use crate::problem::Context;
use crate::signal::{ExpPoly, Impulse};
use crate::transform::fourier::decided::PiecewiseExpPoly;
use crate::transform::fourier::form::{Pieces, best_form, impulse_sum};

/// Each signal is its left tail plus jumps. Every pair of these is integrated with the same linear
/// primitive, whose values at the ends of the line add up to 0 if the integral converges.
pub(super) fn of_exp_polys(
    x: &PiecewiseExpPoly,
    y: &PiecewiseExpPoly,
    cx: &Context,
) -> Result<Expr> {
    refuse_divergent(&x.last(cx)?, &y.base, cx)?;
    refuse_divergent(&y.last(cx)?, &x.base, cx)?;
    let local = |exp_polys: &PiecewiseExpPoly| -> Result<Vec<(Expr, ExpPoly)>> {
        let moved = |(point, x): &(Expr, ExpPoly)| Ok((point.clone(), x.shifted(point)?));
        exp_polys.switches.iter().map(moved).collect()
    };
    let (first, second) = (local(x)?, local(y)?);
    let (mut base, mut jumps, mut impulses) =
        (Vec::new(), BTreeMap::<Expr, Vec<ExpPoly>>::new(), Vec::new());
    let origin = Expr::zero();
    for ((p, a), (q, b)) in first.iter().flat_map(|a| second.iter().map(move |b| (a, b))) {
        let [start, end] = overlap(a, b, [&origin, &origin], cx)?;
        jumps.entry(p + q).or_default().extend([end, start.scaled(&(-1).into())]);
    }
    for (p, a) in &x.switches {
        base.push(overlap(a, &y.base, [p, &origin], cx)?[0].scaled(&(-1).into()));
    }
    for (q, b) in &y.switches {
        let [_, end] = overlap(&x.base, b, [&origin, q], cx)?;
        base.push(end);
    }
    for (kicks, other, switches) in [(&x.impulses, y, &second), (&y.impulses, x, &first)] {
        for Impulse { point, order, weight } in kicks {
            base.push(derivative(&other.base, *order).scaled(weight).shifted(&point.negated())?);
            for (start, exp_poly) in switches {
                let jump = derivative(exp_poly, *order).scaled(weight);
                jumps.entry(point + start).or_default().push(jump);
                for k in 0..*order {
                    let weight = weight * derivative(exp_poly, k).value_at(&Expr::zero())?;
                    impulses.push(Impulse { point: point + start, order: order - 1 - k, weight });
                }
            }
        }
    }
    for (a, b) in x.impulses.iter().flat_map(|a| y.impulses.iter().map(move |b| (a, b))) {
        let (point, weight) = (&a.point + &b.point, &a.weight * &b.weight);
        impulses.push(Impulse { point, order: a.order + b.order, weight });
    }
    let jumps =
        jumps.into_iter().map(|(point, exp_polys)| (point, ExpPoly::sum(exp_polys))).collect();
    let pieces = Pieces::from_jumps(ExpPoly::sum(base), jumps, &cx.facts)?;
    let regular = pieces.formula(cx.time, &cx.facts)?;
    best_form(&(regular + impulse_sum(impulses, &cx.t(), &cx.facts)?), cx)
}

/// The primitive in τ of `a(τ)*b(t - τ)` at τ = p and at τ = t - q, as exponential polynomials in
/// t.
fn overlap(a: &ExpPoly, b: &ExpPoly, [p, q]: [&Expr; 2], cx: &Context) -> Result<[ExpPoly; 2]> {
    let (mut start, mut end) = (Vec::new(), Vec::new());
    for (rate, power, weight) in b.modes() {
        for k in 0..=power {
            let binomial = Expr::from(Int::binomial(power, k));
            let outer = ExpPoly::collect([(rate.clone(), power - k, weight.times_each(&binomial))]);
            let inner = ExpPoly::collect([(rate.clone(), k, Expr::one())]).mirrored();
            let primitive = a.times(&inner)?.primitive(&cx.facts)?;
            start.push(outer.scaled(&primitive.value_at(p)?));
            end.push(outer.times(&primitive.shifted(&q.negated())?)?);
        }
    }
    Ok([ExpPoly::sum(start), ExpPoly::sum(end)])
}

fn derivative(exp_poly: &ExpPoly, order: u32) -> ExpPoly {
    (0..order).fold(exp_poly.clone(), |exp_poly, _| {
        ExpPoly::collect(exp_poly.modes().flat_map(|(rate, power, weight)| {
            [
                (rate.clone(), power, weight * rate),
                (rate.clone(), power.saturating_sub(1), weight * i64::from(power)),
            ]
        }))
    })
}

/// The `right` tail of one signal meets the `left` tail of the other.
fn refuse_divergent(right: &ExpPoly, left: &ExpPoly, cx: &Context) -> Result<()> {
    for growth in right.growth_rates(&cx.facts)? {
        for other in left.growth_rates(&cx.facts)? {
            let margin = &other - &growth;
            if cx.facts.is(&margin, Signs::NONPOSITIVE) {
                return Err(Error::diverges(
                    "the convolution integral diverges: the right tail of one signal times the mirrored left tail of the other does not die away",
                ));
            }
            cx.require(&margin, Signs::POSITIVE);
        }
    }
    Ok(())
}
