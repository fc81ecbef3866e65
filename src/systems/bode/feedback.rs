//! A rational function times a delay as an open loop: where its gain is 1, where it turns and where
//! it is real, as roots of polynomials, and whether the loop is stable once it is closed.

use std::f64::consts::TAU;

use super::spectrum::Spectrum;
use crate::error::Result;
use crate::expr::roots_of;
use crate::number::Rat;
use crate::poly::{Coef, Poly};
use crate::problem::Context;
use crate::rational::{Inertia, Plane, from_circle};
use crate::systems::transfer::Transfer;

pub(super) struct OpenLoop {
    /// The frequencies at which the gain is 1, ascending.
    pub(super) unity: Vec<f64>,
    /// Those at which it is real; `None` with a delay in time, where they are endless.
    pub(super) real: Option<Vec<f64>>,
    /// Those at which the gain, or the phase with a delay in time, turns round.
    pub(super) turning: Vec<f64>,
    pub(super) is_stable_closed: Option<bool>,
}

/// The real and the imaginary part of a real polynomial on the imaginary axis.
fn on_axis(polynomial: &Poly) -> [Poly; 2] {
    [[1, 0, -1, 0], [0, 1, 0, -1]].map(|signs: [i64; 4]| {
        let terms = polynomial.coefficients().iter().zip(signs.iter().cycle());
        Poly::new(terms.map(|(c, &sign)| c * &Coef::from(sign)).collect())
    })
}

impl OpenLoop {
    pub(super) fn of(transfer: &Transfer, spectrum: &Spectrum, cx: &Context) -> Result<OpenLoop> {
        let (rational, plane) = (&transfer.rational, cx.plane());
        let (above, mut below) = (transfer.numerator().clone(), rational.fraction.denominator()?);
        let samples = transfer.delay.as_count().filter(|&k| k == 0 || plane == Plane::Z);
        for _ in 0..samples.unwrap_or(0) {
            crate::limits::spend(100)?;
            below = &below * &Poly::variable();
        }
        let degree = above.degree().max(below.degree());
        let parts = |x: &Poly| -> Result<_> {
            Ok(on_axis(&if plane == Plane::Z { from_circle(x, degree)? } else { x.clone() }))
        };
        let ([a, b], [c, d]) = (parts(&above)?, parts(&below)?);
        // The polynomial is even or odd.
        let frequencies = |polynomial: Poly| -> Result<Vec<f64>> {
            let coefficients = rational.formulas(&polynomial).into_iter();
            let in_square = Vec::from_iter(coefficients.skip_while(|c| c.is_zero()).step_by(2));
            let roots = if in_square.len() > 1 { roots_of(&in_square, 14)? } else { Vec::new() };
            let positive = roots.iter().filter(|x| x.im().abs() <= x.radius() && x.re() > 0.0);
            let along = |x: f64| plane.pick(x, 2.0 * x.atan());
            let mut all = Vec::from_iter(positive.map(|x| along(x.re().sqrt())));
            all.sort_by(f64::total_cmp);
            Ok(all)
        };
        let (top, bottom) = (&a * &a + &b * &b, &c * &c + &d * &d);
        let cross = |x: &Poly, y: &Poly| x * &y.derivative() - y * &x.derivative();
        let (unity, mut turning) =
            (frequencies(&top - &bottom)?, frequencies(cross(&bottom, &top))?);
        if samples.is_none() {
            let lag =
                (&top * &bottom).scaled(&Rat::from_f64(spectrum.delay).unwrap_or_default().into());
            turning.extend(frequencies(cross(&a, &b) * &bottom - cross(&c, &d) * &top - lag)?);
            let is_proper = plane == Plane::S && transfer.excess() > 0 && spectrum.delay > 0.0;
            let is_stable_closed = is_proper.then(|| by_nyquist(spectrum, &unity)).flatten();
            return Ok(OpenLoop { unity, real: None, turning, is_stable_closed });
        }
        let closed = above + below;
        let inertia = match closed.degree() == degree && !closed.is_zero() {
            true => Inertia::of(&rational.formulas(&closed), plane, &cx.facts)?,
            false => None,
        };
        let real = Some(frequencies(&(&b * &c) - &(&a * &d))?);
        Ok(OpenLoop { unity, real, turning, is_stable_closed: inertia.map(Inertia::is_stable) })
    }
}

/// Counts how often the phase passes an odd number of half turns while the gain is above 1, against
/// the poles that grow. `None` where the curve runs through -1.
fn by_nyquist(spectrum: &Spectrum, unity: &[f64]) -> Option<bool> {
    let (growing, start) = spectrum.at_rest()?;
    let (mut turns, mut from) = (0.0, (0.0, start / TAU));
    for &w in unity {
        let phase = spectrum.phase(w) / TAU;
        if (phase.abs().fract() - 0.5).abs() < 1e-10 {
            return None;
        }
        if spectrum.log_gain((from.0 + w) / 2.0) > 0.0 {
            turns += phase.round() - from.1;
        }
        from = (w, phase.round());
    }
    let touches = start != 0.0 && spectrum.log_gain(0.0).abs() < 1e-10;
    (!touches).then_some((growing - 2.0 * turns).abs() < 0.5)
}
