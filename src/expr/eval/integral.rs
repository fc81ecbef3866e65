//! Definite integrals of formulas as numbers: impulses by their weights, the rest by quadrature.

use num_complex::Complex64;

use super::blocks::Machine;
use super::compile::{Program, Target};
use super::doubled::refine;
use super::impulses::{impulse_integral, without_impulses};
use super::landmarks::{each_term, places};
use super::precision::{Ladder, Long};
use super::scales::scales;
use super::walk::wide_value;
use crate::expr::{Expr, Func, Symbol};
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

impl Pairing {
    /// The integral from `lower` up to `upper`, impulses at both ends included; `None` if it diverges
    /// or cannot be found.
    pub(crate) fn integral(
        self,
        body: &Expr,
        variable: Symbol,
        range: [f64; 2],
    ) -> Option<Integral> {
        let [lower, upper] = range;
        let rates = scales(body, variable);
        let reach = self.extent.unwrap_or(40.0 / rates.slowest());
        let inside = |x: &f64| lower <= *x && *x <= upper && x.is_finite();
        let marks = places(body, variable, 0.0)?.into_iter().chain(range).filter(inside);
        let farthest = marks.fold(0.0, |farthest, x| x.abs().max(farthest));
        let radius = (farthest + reach).min(lower.abs().max(upper.abs()));
        let reach = self.extent.unwrap_or(reach / 4.0);
        let mut total = impulse_integral(body, variable, range, radius)?;

        let mut body = without_impulses(body);
        if self.effort == Effort::Quick && self.extent.is_some() && body.has_func(Func::Sum) {
            let range = [lower.max(-radius), upper.min(radius)];
            body = body.replace(&mut |part| written_out(part, variable, range));
        }
        let body = &body;
        let program = Program::new(body, variable, Target::default());
        if lower == upper || program.result.re.or(program.result.im).is_none() {
            return Some(total);
        }
        let (finest, tolerance, panels) = match self.effort {
            Effort::Quick => (30.0, 1e-10, 10_000),
            Effort::Thorough => (1e-5, 1e-13, 30_000),
        };
        let mut breaks = places(body, variable, radius)?;
        breaks.push(0.0);
        let (finest, finite_parts) = (finest / rates.fastest(), self.finite_parts);
        let plan = Plan { breaks, finest, reach, finite_parts, tolerance, panels };
        total += integrate(&mut sampler(body, &program), lower, upper, &plan)?;
        Some(total)
    }
}

/// The terms of a pulse train that make up its value in a range, which compile to far quicker code.
fn written_out(train: &Expr, variable: Symbol, [lower, upper]: [f64; 2]) -> Option<Expr> {
    let (radius, mut terms) = (upper.max(-lower), Vec::new());
    let args =
        train.args_of(Func::Sum).filter(|args| !args[2..].iter().any(|x| x.has(variable)))?;
    each_term(args, radius, &mut |term| {
        terms.push(term.clone());
        let nearest = places(term, variable, radius)?.into_iter().map(f64::abs).reduce(f64::min);
        nearest.filter(|_| terms.len() < 1000)
    })?;
    let sum = Expr::sum(terms);
    let same = |share: f64| {
        let point = (lower + share * (upper - lower)).into();
        let difference = wide_value(&sum, variable, point) - wide_value(train, variable, point);
        difference.is_known() && difference.may_be_zero()
    };
    [0.013, 0.477, 0.991].into_iter().all(same).then_some(sum)
}

/// What fills in the values of `body` at some points, each within a slack or to ten digits.
fn sampler(body: &Expr, program: &Program) -> impl FnMut(&[f64], f64, &mut [Estimate]) {
    let mut machine = Machine::new(program, 48, true);
    let (mut ladder, mut doubled) = (Ladder::new(body, program.variable), None);
    move |points, slack, values| {
        machine.run(points, values);
        let known = values.iter().filter(|x| x.is_known());
        let peak = known.fold(0.0, |peak, x| (x.size() - x.error).max(peak));
        let allowed = slack.max(1e-10 * peak).max(1e-280);
        let good = |x: Estimate| x.is_known() && x.error <= allowed.max(1e-10 * x.size());
        if values.iter().any(|&x| x.is_known() && !good(x)) {
            let target = Target { complex_points: false, doubled: true };
            let code = doubled.get_or_insert_with(|| Program::new(body, program.variable, target));
            refine(code, &points.iter().map(Complex64::from).collect::<Vec<_>>(), values);
        }
        for (&point, value) in points.iter().zip(values) {
            if !good(*value) {
                *value = Estimate::from(&machine.walk(body, Complex64::from(point)));
            }
            if !good(*value) {
                let point = (Rat::from_f64(point).unwrap_or_default(), Rat::zero());
                let enough = |x: &Long| x.radius() <= Magnitude::of(allowed).max(x.size() * 1e-10);
                *value = Estimate::from(&ladder.climb(&point, Wide::BITS, &enough));
            }
            if !value.is_known() {
                return;
            }
        }
    }
}
