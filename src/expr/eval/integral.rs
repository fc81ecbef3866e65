//! Definite integrals of formulas as numbers: impulses by their weights, the rest by quadrature.

use num_complex::Complex64;

use super::blocks::Machine;
use super::compile::{Program, Target};
use super::impulses::{impulse_integral, without_impulses};
use super::landmarks::places;
use super::precision::{Ladder, Long};
use super::scales::scales;
use crate::expr::{Expr, Symbol};
use crate::number::Rat;
use crate::numeric::{Estimate, Integral, Magnitude, Plan, Wide, integrate};

/// How hard quadrature looks for features that the formula does not show.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Effort {
    Quick,
    Thorough,
}

/// How an integral is meant.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Pairing {
    pub(crate) effort: Effort,
    /// Whether a pole inside the range means the principal value or the finite part.
    pub(crate) finite_parts: bool,
    /// The distance from the outermost landmark in which the integrand dies out, if it does.
    pub(crate) extent: Option<f64>,
}

/// The integral from `lower` up to `upper`, impulses at both ends included; `None` if it diverges
/// or cannot be found.
pub(crate) fn definite_integral(
    body: &Expr,
    variable: Symbol,
    lower: f64,
    upper: f64,
    pairing: Pairing,
) -> Option<Integral> {
    let rates = scales(body, variable);
    let reach = pairing.extent.unwrap_or(40.0 / rates.slowest());
    let inside = |x: &f64| lower <= *x && *x <= upper && x.is_finite();
    let marks = places(body, variable, 0.0)?.into_iter().chain([lower, upper]).filter(inside);
    let farthest = marks.fold(0.0, |farthest, x| x.abs().max(farthest));
    let radius = (farthest + reach).min(lower.abs().max(upper.abs()));
    let reach = pairing.extent.unwrap_or(reach / 4.0);
    let mut total = impulse_integral(body, variable, [lower, upper], radius)?;

    let body = &without_impulses(body);
    let program = Program::new(body, variable, Target::default());
    if lower == upper || program.result.re.or(program.result.im).is_none() {
        return Some(total);
    }
    let (finest, tolerance, panels) = match pairing.effort {
        Effort::Quick => (30.0, 1e-10, 10_000),
        Effort::Thorough => (1e-5, 1e-13, 30_000),
    };
    let mut breaks = places(body, variable, radius)?;
    breaks.push(0.0);
    let finest = finest / rates.fastest();
    let plan =
        Plan { breaks, finest, reach, finite_parts: pairing.finite_parts, tolerance, panels };
    let mut sampler = Sampler {
        body,
        machine: Machine::new(&program, 48, true),
        ladder: Ladder::new(body, variable),
    };
    total += integrate(
        &mut |points, slack, values| sampler.sample(points, slack, values),
        lower,
        upper,
        &plan,
    )?;
    Some(total)
}

struct Sampler<'a> {
    body: &'a Expr,
    machine: Machine<'a>,
    ladder: Ladder<'a>,
}

impl Sampler<'_> {
    fn sample(&mut self, points: &[f64], slack: f64, values: &mut [Estimate]) {
        self.machine.run(points, values);
        let peak = values
            .iter()
            .filter(|x| x.is_known())
            .fold(0.0, |peak, x| (x.size() - x.error).max(peak));
        let allowed = slack.max(1e-10 * peak).max(1e-280);
        let good = |x: Estimate| x.is_known() && x.error <= allowed.max(1e-10 * x.size());
        for (&point, value) in points.iter().zip(values) {
            if !good(*value) {
                *value = Estimate::from(&self.machine.walk(self.body, Complex64::from(point)));
            }
            if !good(*value) {
                let point = (Rat::from_f64(point).unwrap_or_default(), Rat::zero());
                let enough = |x: &Long| x.radius() <= Magnitude::of(allowed).max(x.size() * 1e-10);
                *value = Estimate::from(&self.ladder.climb(&point, Wide::BITS, enough));
            }
            if !value.is_known() {
                return;
            }
        }
    }
}
