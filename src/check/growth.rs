//! Regions of convergence from the exponential growth of a signal far from 0.

use std::f64::consts::LN_2;

use num_complex::Complex64;

use super::verdict::Verdict;
use super::{Check, RegionClaim};
use crate::expr::{
    Expr, Func, Symbol, approximate, estimate, exactly, has_impulse, places, scales, wide_value,
};
use crate::limits;
use crate::numeric::Magnitude;
use crate::rational::Plane;

/// The functions that take time in proportion to their order.
pub(super) const RECURRENCES: &[Func] =
    &[Func::Laguerre, Func::Hermite, Func::Legendre, Func::ChebyT];

/// Bounds on the limit superior of `log|x(t)|/t`; infinite where there is no evidence.
#[derive(Clone, Copy, Debug)]
pub(super) struct MeasuredGrowth {
    at_least: f64,
    at_most: f64,
}

impl MeasuredGrowth {
    /// The growth towards the `side` 1 or -1, over whole times only if `discrete`.
    pub(super) fn of(signal: &Expr, time: Symbol, side: f64, discrete: bool) -> MeasuredGrowth {
        let slowest =
            scales(signal, time).slowest().min(if discrete { 1.0 } else { f64::INFINITY });
        let costly = signal.has_any(&[Func::Sum, Func::Integral, Func::Conv]);
        let recurs = discrete && signal.has_any(RECURRENCES);
        let late = if costly || recurs { 12.0 } else { 2e4 } / slowest;
        let measured = |start: f64, sizes: &dyn Fn(f64) -> [Magnitude; 2]| {
            [start, 8.0 * start].map(|start| {
                (0..if costly { 4 } else { 8 }).fold([f64::NEG_INFINITY; 2], |[low, high], k| {
                    let t = start * (1.0 + 0.041_421_356 * f64::from(k));
                    let t = if discrete { 2.0 * (t / 2.0).ceil() + f64::from(k) } else { t };
                    let rates = sizes(side * t).map(|size| size.log2() * LN_2 / t);
                    [low.max(rates[0]), high.max(rates[1])]
                })
            })
        };
        let in_doubles = |t: f64| {
            let value = wide_value(signal, time, t.into());
            [value.size().less(value.radius()), value.bound()]
        };
        let (mut start, [mut near, mut far]) = (late, measured(late, &in_doubles));
        // What is left where terms cancel shows only earlier, and with more digits.
        if !costly && far[0] == f64::NEG_INFINITY && far[1].is_finite() {
            let precisely = |t: f64| {
                let value = estimate(signal, time, &exactly(t.into()).unwrap_or_default());
                [(value.size() - value.error).max(0.0), value.size() + value.error]
                    .map(Magnitude::of)
            };
            let early = limits::within(500_000, || Ok(measured(12.0 / slowest, &precisely)));
            if let Ok(Some(early)) = early
                && early[0][0].is_finite()
                && early[1][1] < far[1] - slowest / 2.0
            {
                (start, [near, far]) =
                    (12.0 / slowest, early.map(|[_, high]| [f64::NEG_INFINITY, high]));
            }
        }
        if near[0] > slowest && far[0] > 1.5 * near[0] {
            return MeasuredGrowth { at_least: f64::INFINITY, at_most: f64::INFINITY };
        }
        let margin = |k: usize| 2.0 * (near[k] - far[k]).abs() + 4.0 / start;
        // A rate that is still falling may fall without end, as that of a Gaussian does.
        let steady = near[0] - far[0] < if costly { 0.1 } else { 0.01 } * (far[0].abs() + slowest);
        let at_least =
            if steady && margin(0).is_finite() { far[0] - margin(0) } else { f64::NEG_INFINITY };
        let count = |radius: f64| places(signal, time, radius / slowest).map(|all| all.len());
        // Samples may all fall between the pulses of a train.
        let train = || count(20.0).is_none() || count(20.0) != count(40.0);
        let at_most = if (has_impulse(signal) || far[1] == f64::NEG_INFINITY) && train() {
            f64::INFINITY
        } else if far[1] == f64::NEG_INFINITY {
            far[1]
        } else if far[1] < near[1] {
            far[1] + (near[1] - far[1]).min(slowest) + 4.0 / start
        } else {
            far[1] + margin(1)
        };
        MeasuredGrowth { at_least, at_most: if at_most.is_nan() { f64::INFINITY } else { at_most } }
    }

    /// A rate beyond which the integral converges, or is worth a try.
    pub(super) fn safe(self) -> f64 {
        if self.at_most < f64::INFINITY { self.at_most } else { self.at_least.max(0.0) }
    }

    /// The true bound, if it surely lies beyond `claimed`, or where that is to be `exact`, short of
    /// it.
    pub(super) fn refutes(self, claimed: f64, exact: bool) -> Option<f64> {
        let middle = match (self.at_least + self.at_most) / 2.0 {
            middle if middle.is_finite() => middle,
            _ if self.at_least > f64::NEG_INFINITY => self.at_least,
            _ => self.at_most,
        };
        (claimed < self.at_least || exact && claimed > self.at_most).then_some(middle)
    }
}

impl RegionClaim<'_> {
    /// The lower and upper bound as formulas, `open` standing for a missing lower one.
    pub(super) fn bounds(self, open: Expr) -> [Expr; 2] {
        let (RegionClaim::Exactly(region) | RegionClaim::Including(region)) = self else {
            return [open, Expr::infinity()];
        };
        [region.lower.clone().unwrap_or(open), region.upper.clone().unwrap_or_else(Expr::infinity)]
    }
}

pub(super) fn real_value(bound: &Expr) -> Option<f64> {
    match bound.infinite_sign() {
        Some(sign) => Some(f64::from(sign) * f64::INFINITY),
        None => approximate(bound, &[]).map(|z| z.re),
    }
}

impl Check<'_> {
    /// The strip in which to test, for a sequence one of `log(z)`; or the verdict on a claim
    /// about it that is wrong.
    pub(super) fn strip(
        &self,
        plane: Plane,
        signal: &Expr,
        claim: RegionClaim,
        [lower, upper]: [f64; 2],
    ) -> Result<[f64; 2], Verdict> {
        let growth = |side| MeasuredGrowth::of(signal, self.time, side, plane == Plane::Z);
        let unless_empty = |lower: f64, upper: f64, reason: &str| {
            if lower < upper { Ok([lower, upper]) } else { Err(Verdict::cannot(reason)) }
        };
        if let RegionClaim::Unstated = claim {
            // A one-sided inverse need hold only far enough to the right.
            let (lower, upper) = match growth(1.0).safe() {
                lower if self.two_sided => (lower, -growth(-1.0).safe()),
                lower => (lower.max(0.0), f64::INFINITY),
            };
            return unless_empty(lower, upper, "no region of convergence was found");
        }
        let exact = matches!(claim, RegionClaim::Exactly(_));
        let sides = [("lower", 1.0, lower), ("upper", -1.0, upper)];
        for (name, side, claimed) in sides.into_iter().take(1 + usize::from(self.two_sided)) {
            if let Some(found) = growth(side).refutes(side * claimed, exact) {
                let bound = |x: f64| Complex64::from(plane.pick(x, x.exp()));
                let place = format!("in the {name} bound of the region of convergence");
                return Err(Verdict::differs(place, bound(claimed), bound(side * found)));
            }
        }
        unless_empty(lower, upper, "the region of convergence is empty")
    }
}

/// A real part inside a strip at about `distance` from an edge, and its distance from the nearer
/// edge.
pub(super) fn inside([lower, upper]: [f64; 2], distance: f64, from_upper: bool) -> (f64, f64) {
    let step = (1.0 / distance + 1.7 / (upper - lower)).recip();
    let place = match (lower.is_finite(), upper.is_finite()) {
        (true, true) if from_upper => upper - step,
        (true, _) => lower + step,
        (false, true) => upper - step,
        (false, false) if from_upper => -step,
        (false, false) => step,
    };
    (place, step.min(place - lower).min(upper - place))
}
