//! The Laplace transform by its defining integral.

use num_complex::Complex64;

use super::growth::{MeasuredGrowth, inside, real_value};
use super::verdict::{Tally, Verdict, plain, shown, unsettled};
use super::{Check, RegionClaim, range};
use crate::error::{Error, Result};
use crate::expr::{Effort, Expr, Func, Pairing, Symbol, beside_jumps, estimate, exactly, scales};
use crate::numeric::Estimate;
use crate::rational::Plane;

/// After this many time constants an exponential is negligible.
const DECAY: f64 = 36.0;

/// A number near `x` with few bits, which keeps exact arithmetic on it in machine words.
pub(super) fn short(x: f64, resolution: f64) -> f64 {
    let unit = (resolution.log2().floor() - 10.0).exp2();
    (x / unit).round() * unit
}

impl Check<'_> {
    /// Holds `spectrum` against the integral or the sum of `signal` at points inside the region,
    /// and the region against the growth of the signal.
    pub(crate) fn transform(
        &self,
        plane: Plane,
        signal: &Expr,
        spectrum: &Expr,
        claim: RegionClaim,
    ) -> Verdict {
        let specimen = |k| if plane == Plane::S { self.decay(k) } else { self.geometric(k) };
        let claim = if signal.has_unknown() { RegionClaim::Unstated } else { claim };
        let [lower, upper] = claim.bounds(plane.pick(-Expr::infinity(), Expr::zero()));
        let formulas = [signal, spectrum, &lower, &upper];
        self.sampled_with(&specimen, formulas, &|[signal, spectrum, lower, upper]| {
            let bounds = [lower, upper].map(|x| real_value(&x).map(|x| plane.pick(x, x.ln())));
            let [Some(lower), Some(upper)] = bounds else {
                return Verdict::cannot("a bound of the region has no value");
            };
            match self.strip(plane, &signal, claim, [lower, upper]) {
                Ok(strip) if plane == Plane::S => self.laplace_in(strip, &signal, &spectrum),
                Ok(strip) => self.z_in(strip, &signal, &spectrum),
                Err(verdict) => verdict,
            }
        })
    }

    /// Signal number `k` and its Laplace transform, to stand for an unknown function.
    fn decay(&self, k: i64) -> [Expr; 2] {
        let (t, s) = (Expr::sym(self.time), Expr::sym(self.frequency));
        let (rate, slope) = (Expr::ratio(2 * k + 3, 4), Expr::ratio(k + 5, 3));
        let pole = (&s + &rate).recip();
        let decay = [(1 + &slope * &t) * (-rate * &t).exp(), &pole + slope * pole.powi(2)];
        if self.two_sided { self.bell(k, &s) } else { decay }
    }

    /// Each time scale of either formula shows best at a distance of its own from the edge.
    fn laplace_in(&self, strip: [f64; 2], signal: &Expr, spectrum: &Expr) -> Verdict {
        if signal.any(&has_endless_order) {
            let place = "in the order of its impulses, which is finite where there is a transform";
            return Verdict::differs(place.into(), 0.0.into(), f64::INFINITY.into());
        }
        let rates = scales(signal, self.time)
            .with(scales(spectrum, self.frequency).0.iter().map(|x| x.recip()));
        let (slow, fast) = (rates.slowest(), rates.fastest());
        let signal = &beside_jumps(signal, self.time, &|_| false);
        let middle = 0.7 * (slow * fast).sqrt();
        let distances = [1.1 * slow, middle, 1.9 * fast, 0.3 * fast, 0.04 * fast, 9.0 * slow];
        let mut places = Vec::from_iter(distances.into_iter().enumerate().map(|(k, distance)| {
            let (re, clearance) = inside(strip, distance, k % 2 == 1);
            (re, [0.4, -0.9, 0.7][k % 3] * clearance, clearance)
        }));
        // A formula that is right far to the right may meet a cut beside an edge, or on the left.
        let (re, clearance) = inside(strip, 0.4 * fast, strip[0] == f64::NEG_INFINITY);
        let heights = [5.3, 0.0].into_iter().take(1 + usize::from(re < 0.0));
        let has_cuts = spectrum.any(&|x| {
            x.has(self.frequency)
                && (!x.exponent().is_whole()
                    || x.as_call().is_some_and(|(func, _)| func != Func::Exp))
        });
        let further =
            Vec::from_iter(heights.filter(|_| has_cuts).map(|k| (re, k * clearance, clearance)));
        let enough = 3 + further.len();
        places.splice(0..0, further);
        let mut tally = Tally::default();
        for (re, im, clearance) in places {
            if tally.equal == enough {
                break;
            }
            let s = Complex64::new(short(re, clearance), short(im, clearance));
            tally.probe(&format!("at {} = {}", self.frequency, shown(s)), &|effort| {
                let claimed = plain(estimate(spectrum, self.frequency, &exactly(s)?));
                let pairing =
                    Pairing { effort, finite_parts: false, extent: Some(DECAY / clearance) };
                let body = damped(signal, self.time, s)?;
                Some([claimed, pairing.integral(&body, self.time, range(self.two_sided))?])
            });
        }
        tally.verdict(2, "the Laplace integral")
    }
}

/// Whether this is an endless sum of ever higher derivatives of impulses. Its integral may converge
/// near the real axis, but does so in no half-plane.
fn has_endless_order(x: &Expr) -> bool {
    let Some([body, index, _, upper]) = x.args_of(Func::Sum) else { return false };
    let rises =
        |order: &Expr| index.as_sym().is_some_and(|n| order.as_line(n).is_some() && order.has(n));
    upper.has_infinity()
        && matches!(body.factor_call(Func::Delta).map(Expr::children), Some([_, k]) if rises(k))
}

/// The integrand of the Laplace transform at `s`.
fn damped(signal: &Expr, time: Symbol, s: Complex64) -> Option<Expr> {
    Some(signal.times_each(&(-exactly(s)? * Expr::sym(time)).exp()))
}

/// The Laplace transform at one point, by quadrature.
pub(super) fn laplace_value(
    signal: &Expr,
    time: Symbol,
    s: Complex64,
    two_sided: bool,
) -> Result<Estimate> {
    let mut clearance = f64::INFINITY;
    for side in [1.0, -1.0].into_iter().take(1 + usize::from(two_sided)) {
        let growth = MeasuredGrowth::of(signal, time, side, false);
        if growth.refutes(side * s.re, false).is_some() {
            return Err(Error::input(text!("{} is outside the region of convergence", shown(s))));
        }
        clearance = clearance.min(side * s.re - growth.safe());
    }
    let extent = (clearance > 0.0 && clearance.is_finite()).then(|| DECAY / clearance);
    let pairing = Pairing { effort: Effort::Thorough, finite_parts: false, extent };
    let integral =
        damped(signal, time, s).and_then(|x| pairing.integral(&x, time, range(two_sided)));
    Ok(integral.ok_or_else(|| unsettled("Laplace integral", s))?.estimate)
}
