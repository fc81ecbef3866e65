//! Inverse Laplace transforms as numbers: Talbot's contour, and the Fourier series on a vertical
//! line with the Padé acceleration of de Hoog, Knight and Stokes, each held against the other.

use std::f64::consts::PI;

use num_complex::Complex64;

use super::estimate::Estimate;
use super::extrapolation::{extrapolate, fade};

/// The most terms of the Fourier series that are summed before it is accelerated.
const MAX_TERMS: f64 = 50_000.0;

/// Where the singularities of a transform lie.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Singularities {
    /// None has a greater real part.
    pub(crate) abscissa: f64,
    /// None that matters is farther from the real axis.
    pub(crate) height: f64,
    /// Whether a row of them goes on beyond that height, as for a signal with repeated jumps.
    pub(crate) endless: bool,
}

type Transform<'a> = &'a dyn Fn(Complex64) -> Estimate;

/// The inverse transform at a time after 0.
pub(crate) fn invert(transform: Transform, time: f64, bounds: Singularities) -> Estimate {
    let shifted = |s: Complex64| transform(s + bounds.abscissa);
    let one = de_hoog(&shifted, time, bounds, 2.0, 30);
    let other = de_hoog(&shifted, time, bounds, 2.7, 120);
    let mut result = one.widened(3.0 * (one - other).size() + other.error);
    // Talbot's contour is sharper, but blind to whatever it does not enclose.
    if bounds.height * time < 3.0 && !bounds.endless {
        let (coarse, fine) = (talbot(&shifted, time, 28), talbot(&shifted, time, 36));
        let fine = fine.widened((fine - coarse).size());
        if fine.error < result.error && (fine - result).size() <= result.error {
            let confirmed = result.error < 1e-6 * result.size();
            result = if confirmed { fine } else { fine.widened((fine - result).size()) };
        }
    }
    let result = result * (bounds.abscissa * time).exp();
    if result.is_known() { result } else { Estimate::UNKNOWN }
}

/// The midpoint rule on the cotangent contour, with Weideman's constants.
fn talbot(transform: Transform, time: f64, points: u32) -> Estimate {
    let n = f64::from(points);
    let terms = (0..points).map(|k| {
        let angle = PI * ((2.0 * f64::from(k) + 1.0) / n - 1.0);
        let (sin, cos) = (0.6407 * angle).sin_cos();
        let z = Complex64::new(0.5017 * angle * cos / sin - 0.6122, 0.2645 * angle) * n;
        let slope = Complex64::new(0.2645, 0.5017 * (0.6407 * angle / sin - cos) / sin);
        let term = transform(z / time) * (z.exp() * slope / time);
        term.widened(8.0 * f64::EPSILON * term.size())
    });
    terms.sum()
}

/// The series of period `2 * span * time`, summed past the singularities and by `extra` terms more.
/// Where they never end, acceleration is misled, and the series is faded out instead.
fn de_hoog(
    transform: Transform,
    time: f64,
    bounds: Singularities,
    span: f64,
    extra: u32,
) -> Estimate {
    /// The later periods are damped by this factor before they fold onto the first.
    const ALIASING: f64 = 1e-14;
    let half_period = span * time;
    let (line, spacing) = (-ALIASING.ln() / (2.0 * half_period), PI / half_period);
    let height = if bounds.endless { bounds.height.max(200.0 / time) } else { bounds.height };
    let head = 0.75 * span * height / spacing;
    if head.is_nan() || head > MAX_TERMS {
        return Estimate::UNKNOWN;
    }
    let half = |side: f64| {
        let (mut sum, mut sums) = (transform(line.into()) * 0.5, Vec::new());
        let last = head as u32 + extra + 25;
        for k in (1..=last).map(f64::from) {
            let weight = if bounds.endless { fade(k / f64::from(last)) } else { 1.0 };
            let phase = Complex64::cis(side * PI * (k / span % 2.0));
            sum += transform(Complex64::new(line, side * k * spacing)) * (phase * weight);
            sums.push(sum.value);
        }
        extrapolate(&sums).widened(sum.error + f64::EPSILON * sum.size())
    };
    let value = (half(1.0) + half(-1.0)) * ((line * time).exp() / (2.0 * half_period));
    value.widened(1e3 * ALIASING * value.size())
}
