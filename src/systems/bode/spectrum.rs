//! The frequency response in numbers: summed over the poles and zeros, which unwraps the phase at
//! any single frequency, or else evaluated and followed upwards in small steps.

use std::f64::consts::{FRAC_PI_2, LN_10, PI, TAU};

use num_complex::Complex64;

use crate::error::Result;
use crate::expr::{Evaluator, Expr, approximate, scales};
use crate::limits;
use crate::problem::Context;
use crate::systems::transfer::Transfer;

/// Decibels in one unit of the natural logarithm of a gain.
pub(super) const DECIBELS: f64 = 20.0 / LN_10;

/// The response at one angular frequency.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct FrequencyPoint {
    pub(crate) frequency: f64,
    pub(crate) magnitude_db: f64,
    pub(crate) phase_degrees: f64,
    pub(crate) phase_delay: f64,
    pub(crate) group_delay: f64,
    /// The straight-line magnitude in decibels and phase in degrees, for a rational H(s).
    pub(crate) asymptotes: Option<[f64; 2]>,
}

pub(super) struct Spectrum {
    source: Source,
    pub(super) discrete: bool,
    pub(super) delay: f64,
    /// The poles and zeros away from rest, as complex frequencies; or else the scales of the
    /// formula.
    pub(super) features: Vec<Complex64>,
}

enum Source {
    /// The leading coefficient, and each zero or pole with its positive or negative power.
    Roots(f64, Vec<(Complex64, f64)>),
    /// The function, and its derivative.
    Values(Box<[Evaluator; 2]>),
}

impl Spectrum {
    pub(super) fn of(h: &Expr, cx: &Context) -> Result<Spectrum> {
        Spectrum::with(h, Transfer::of(h, cx)?.filter(Transfer::is_real).as_ref(), cx)
    }

    /// As [`Spectrum::of`], given what `h` is if it is a real rational function times a delay.
    pub(super) fn with(h: &Expr, transfer: Option<&Transfer>, cx: &Context) -> Result<Spectrum> {
        let discrete = cx.problem.discrete;
        let Some(transfer) = transfer else {
            let evaluator = |x: &Expr| Evaluator::new(x, cx.frequency.name());
            let pair = [evaluator(h)?, evaluator(&h.derivative(cx.frequency))?];
            let features = scales(h, cx.frequency).0.into_iter().map(|x| Complex64::from(-x));
            let source = Source::Values(Box::new(pair));
            return Ok(Spectrum { source, discrete, delay: 0.0, features: features.collect() });
        };
        let number = |x: &Expr| approximate(x, &[]).map_or(f64::NAN, |z| z.re);
        let mut roots = Vec::new();
        for (factors, sign) in [(&transfer.zeros()?[..], 1.0), (transfer.poles(), -1.0)] {
            roots.extend(transfer.roots(factors)?.into_iter().map(|(z, k)| (z, sign * k as f64)));
        }
        let features = roots.iter().map(|&(root, _)| if discrete { root.ln() } else { root });
        let features = features.filter(|z| z.norm().is_normal()).collect();
        let gain = number(&transfer.rational.algebra.formula(&transfer.numerator().leading()));
        let delay = number(&transfer.delay);
        Ok(Spectrum { source: Source::Roots(gain, roots), discrete, delay, features })
    }

    fn point(&self, w: f64) -> Complex64 {
        if self.discrete { Complex64::cis(w) } else { Complex64::new(0.0, w) }
    }

    fn is_on_boundary(&self, root: Complex64) -> bool {
        if self.discrete { (root.norm() - 1.0).abs() < 1e-14 } else { root.re == 0.0 }
    }

    /// Whether a root is at the frequency `w`, as far as doubles can tell.
    fn meets(&self, root: Complex64, w: f64) -> bool {
        self.is_on_boundary(root) && (self.point(w) - root).norm() <= 4e-15 * w.abs()
    }

    /// Whether the gain is 0 or infinite at a frequency that was found by calculation.
    pub(super) fn is_singular(&self, w: f64) -> bool {
        let is_near = |&(root, _): &(Complex64, f64)| {
            self.is_on_boundary(root) && (self.point(w) - root).norm() <= 1e-9 * w
        };
        match &self.source {
            Source::Roots(_, roots) => roots.iter().any(is_near),
            Source::Values(_) => self.log_gain(w).is_nan() || self.log_gain(w).abs() >= 25.0,
        }
    }

    /// The number of poles that grow, and the phase at small positive `s`; if the roots are known.
    pub(super) fn at_rest(&self) -> Option<(f64, f64)> {
        let Source::Roots(gain, roots) = &self.source else { return None };
        let growing = roots.iter().filter(|(root, power)| *power < 0.0 && root.re > 0.0);
        Some((growing.map(|(_, power)| -power).sum(), self.starting_phase(*gain, roots)))
    }

    /// Whether the response tends to a negative number at high frequencies, or circles at a distance.
    pub(super) fn ends_negative(&self) -> bool {
        let Source::Roots(gain, roots) = &self.source else { return false };
        let is_level = roots.iter().map(|(_, power)| power).sum::<f64>() == 0.0;
        !self.discrete && is_level && (*gain < 0.0 || self.delay != 0.0)
    }

    /// The natural logarithm of the magnitude.
    pub(super) fn log_gain(&self, w: f64) -> f64 {
        let point = self.point(w);
        match &self.source {
            Source::Roots(gain, _) if w.is_infinite() && self.ends_negative() => gain.abs().ln(),
            Source::Roots(gain, roots) => {
                let distance =
                    |&root| if self.meets(root, w) { 0.0 } else { (point - root).norm() };
                let terms = roots.iter().map(|(root, power)| power * distance(root).ln());
                clean_sum(terms.chain([gain.abs().ln()]))
            }
            Source::Values(pair) => value(&pair[0], point).norm().ln(),
        }
    }

    /// Unwrapped if the roots are known, and else the principal value.
    pub(super) fn phase(&self, w: f64) -> f64 {
        match &self.source {
            Source::Roots(gain, roots) => {
                let terms = roots.iter().map(|&(root, power)| power * self.turn(root, w));
                clean_sum(terms.chain([self.starting_phase(*gain, roots), -self.delay * w]))
            }
            Source::Values(pair) => value(&pair[0], self.point(w)).arg(),
        }
    }

    /// The angle through which a linear factor has turned since rest. A root on the axis counts as
    /// one just on its stable side.
    fn turn(&self, root: Complex64, w: f64) -> f64 {
        let (root, along, spin) = match self.discrete {
            true if (root + 1.0).norm() < 1e-12 => return w / 2.0,
            true => ((root - 1.0) / (root + 1.0), (w / 2.0).tan().abs().copysign(w), w / 2.0),
            false => (root, w, 0.0),
        };
        if root.norm() == 0.0 {
            return spin + FRAC_PI_2.copysign(w);
        }
        let ratio = 1.0 - Complex64::new(0.0, along) / root;
        let on_axis = root.re.abs() <= if self.discrete { 1e-12 * root.norm() } else { 0.0 };
        spin + match on_axis {
            true if ratio.re < -1e-14 => PI.copysign(w),
            true => 0.0,
            false => ratio.arg(),
        }
    }

    /// Half a turn forwards for a negative numerator at rest, and backwards for a negative
    /// denominator.
    fn starting_phase(&self, gain: f64, roots: &[(Complex64, f64)]) -> f64 {
        let rest = f64::from(u8::from(self.discrete));
        let is_negative = |sign: f64| {
            let beyond = roots.iter().filter(|(z, k)| k * sign > 0.0 && z.im == 0.0 && z.re > rest);
            beyond.map(|(_, power)| power.abs()).sum::<f64>() % 2.0 == 1.0
        };
        PI * f64::from(i8::from(is_negative(1.0) != (gain < 0.0)) - i8::from(is_negative(-1.0)))
    }

    /// The derivative of the logarithm by the frequency.
    pub(super) fn log_slope(&self, w: f64) -> Complex64 {
        let point = self.point(w);
        let along = |x: Complex64| Complex64::I * if self.discrete { x * point } else { x };
        let roots = match &self.source {
            Source::Roots(_, roots) => roots,
            Source::Values(pair) => return along(value(&pair[1], point) / value(&pair[0], point)),
        };
        let slopes = roots.iter().map(|&(root, power)| {
            let slope = along(power / (point - root));
            // Beside its jump, a root on the boundary turns the phase at a steady rate.
            let steady = if self.discrete { power / 2.0 } else { 0.0 };
            Complex64::new(slope.re, if self.is_on_boundary(root) { steady } else { slope.im })
        });
        let turning = clean_sum(slopes.clone().map(|x| x.im).chain([-self.delay]));
        Complex64::new(slopes.map(|x| x.re).sum(), turning)
    }

    /// The least and the greatest frequency at which something happens, crossing 0 dB included.
    pub(super) fn span(&self) -> [f64; 2] {
        let sizes = || self.features.iter().map(|z| z.norm());
        let sizes = || sizes().chain((self.delay > 0.0).then(|| self.delay.recip()));
        let ends = [sizes().reduce(f64::min), sizes().reduce(f64::max)].map(|x| x.unwrap_or(1.0));
        let unity = |w: f64| {
            let slope = w * self.log_slope(w).re;
            Some(w * (-self.log_gain(w) / slope).exp())
                .filter(|x| slope.abs() > 0.2 && x.is_normal())
        };
        let low = unity(ends[0] / 1e3).map_or(ends[0], |w| w.min(ends[0]));
        if self.discrete {
            return [low.min(1.0), PI];
        }
        [low, unity(ends[1] * 1e3).map_or(ends[1], |w| w.max(ends[1]))]
    }

    /// In a `unit` for each radian.
    pub(super) fn overview(&self, count: usize, unit: f64) -> Vec<f64> {
        if self.discrete {
            return (1..=count).map(|k| unit * PI * k as f64 / (count + 1) as f64).collect();
        }
        let [low, high] = self.span().map(|w| (w * unit).log10());
        let (low, high) = (low.round() - 1.0, high.round() + 1.0);
        let each = ((count - 1) as f64 / (high - low)).round().max(1.0);
        (0..=((high - low) * each) as usize).map(|k| 10f64.powf(low + k as f64 / each)).collect()
    }

    pub(super) fn points(&self, frequencies: &[f64]) -> Result<Vec<FrequencyPoint>> {
        let phases = match self.source {
            Source::Roots(..) => frequencies.iter().map(|&w| self.phase(w)).collect(),
            Source::Values(_) => self.followed_phases(frequencies)?,
        };
        let point = |(&w, phase): (&f64, f64)| {
            let group_delay = -self.log_slope(w).im;
            FrequencyPoint {
                frequency: w,
                magnitude_db: DECIBELS * self.log_gain(w),
                phase_degrees: phase.to_degrees(),
                phase_delay: if w == 0.0 && phase == 0.0 { group_delay } else { -phase / w },
                group_delay,
                asymptotes: self.asymptotes(w),
            }
        };
        Ok(frequencies.iter().zip(phases).map(point).collect())
    }

    /// Starts on the branch that the slope of the magnitude suggests, far below every feature.
    fn followed_phases(&self, frequencies: &[f64]) -> Result<Vec<f64>> {
        let nearest = |phase: f64, guide: f64| phase + TAU * ((guide - phase) / TAU).round();
        let mut w = self.span()[0] / 1e3;
        let mut phase = nearest(self.phase(w), w * self.log_slope(w).re * FRAC_PI_2 + 0.1);
        let mut order: Vec<usize> = (0..frequencies.len()).collect();
        order.sort_by(|&a, &b| frequencies[a].total_cmp(&frequencies[b]));
        let mut phases = vec![0.0; frequencies.len()];
        for i in order {
            while w < frequencies[i] {
                limits::spend(20)?;
                let step = (0.5 / self.log_slope(w).norm()).min(0.1 * w).max(1e-6 * w);
                w = (w + step).min(frequencies[i]);
                phase =
                    Some(nearest(self.phase(w), phase)).filter(|x| x.is_finite()).unwrap_or(phase);
            }
            phases[i] = nearest(self.phase(frequencies[i]), phase);
        }
        Ok(phases)
    }

    /// Each root bends the magnitude at its corner, and turns the phase over the two decades about
    /// it.
    fn asymptotes(&self, w: f64) -> Option<[f64; 2]> {
        let (Source::Roots(gain, roots), false) = (&self.source, self.discrete) else {
            return None;
        };
        let (mut level, mut phase) = (gain.abs().ln(), self.starting_phase(*gain, roots));
        for (root, power) in roots {
            level += power * root.norm().max(w).ln();
            let share = ((w / root.norm()).log10() / 2.0 + 0.5).clamp(0.0, 1.0);
            phase += power * share * if root.re > 0.0 { -FRAC_PI_2 } else { FRAC_PI_2 };
        }
        Some([DECIBELS * level, (phase - self.delay * w).to_degrees()])
    }
}

/// A sum that is 0 where its terms cancel to within their rounding.
fn clean_sum(terms: impl Iterator<Item = f64>) -> f64 {
    let (sum, mass) = terms.fold((0.0, 0.0), |(sum, mass), x| (sum + x, mass + f64::abs(x)));
    if sum.is_finite() && sum.abs() <= 4e-15 * mass { 0.0 } else { sum }
}

fn value(evaluator: &Evaluator, point: Complex64) -> Complex64 {
    let (re, im) = evaluator.complex_value((point.re, point.im));
    Complex64::new(re, im)
}
