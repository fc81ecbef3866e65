//! A formula compiled for evaluation at many points.

use std::sync::OnceLock;

use num_complex::Complex64;

use super::blocks::Machine;
use super::compile::{Program, Target};
use super::doubled::refine;
use super::precision::{Approach, Ladder, Long, Point, evaluable};
use crate::error::{Error, Result};
use crate::expr::{Expr, Symbol};
use crate::limits;
use crate::number::Rat;
use crate::numeric::{Estimate, Magnitude, Wide};

/// The relative error that a value may have.
const TOLERANCE: f64 = 1e-11;

/// The same beside a zero crossing, and for the values of integrals and slow series.
const LOOSE_TOLERANCE: f64 = 1e-7;

/// How many points are checked at a time.
const CHUNK: usize = 1024;

const UNDEFINED: Complex64 = Complex64::new(f64::NAN, f64::NAN);

/// A formula in one variable, compiled for evaluation at many points.
///
/// Every value carries a bound on its rounding error, and one that loses digits to cancellation or
/// overflow is computed again in longer numbers. Values have 11 right digits; right beside a zero
/// crossing, and for an `integral` or a slow series, at least 7. A point stands for the shortest
/// decimal that prints as it. Impulses count as 0, a removable singularity gives the limit from
/// the right, and an undefined value is NaN.
///
/// ```
/// use heaviside::Evaluator;
/// let f = Evaluator::new(&"exp(t)*erfc(sqrt(t))".parse()?, "t")?;
/// assert!((f.value(1000.0) - 0.01783233388854205).abs() < 1e-14);
/// assert_eq!(f.values(&[0.0]), [1.0]);
/// # Ok::<(), heaviside::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Evaluator {
    formula: Expr,
    variable: Symbol,
    /// For real and for complex points: in doubles, and in double-doubles.
    programs: [[OnceLock<Program>; 2]; 2],
}

impl Evaluator {
    /// Compiles `formula` as a function of `variable`.
    ///
    /// # Errors
    ///
    /// [`Error::Input`] if it holds any other symbol or an unknown function.
    pub fn new(formula: &Expr, variable: &str) -> Result<Evaluator> {
        let name = Symbol::new(variable)
            .ok_or_else(|| Error::input(text!("`{}` is not the name of a variable", variable)))?;
        evaluable(formula, Some(name))?;
        let evaluator =
            Evaluator { formula: formula.clone(), variable: name, programs: Default::default() };
        limits::metered(|| Ok(evaluator.program(Target::default())))?;
        Ok(evaluator)
    }

    fn program(&self, target: Target) -> &Program {
        let compile = || Program::new(&self.formula, self.variable, target);
        self.programs[usize::from(target.complex_points)][usize::from(target.doubled)]
            .get_or_init(compile)
    }

    /// The value at a real point; NaN if it is not real.
    pub fn value(&self, point: f64) -> f64 {
        self.values(&[point]).pop().unwrap_or(f64::NAN)
    }

    /// The values at real points; NaN for one that is not real.
    pub fn values(&self, points: &[f64]) -> Vec<f64> {
        let real =
            |z: Complex64| if z.im.abs() <= TOLERANCE * z.re.abs() { z.re } else { f64::NAN };
        self.evaluate(points, false, real)
    }

    /// The value at a complex point, each as its real and imaginary part.
    pub fn complex_value(&self, point: (f64, f64)) -> (f64, f64) {
        self.complex_values(&[point]).pop().unwrap_or((f64::NAN, f64::NAN))
    }

    /// The values at complex points, each as its real and imaginary part.
    pub fn complex_values(&self, points: &[(f64, f64)]) -> Vec<(f64, f64)> {
        let complex_points = points.iter().any(|point| point.1 != 0.0);
        let points: Vec<_> = points.iter().map(|&(re, im)| Complex64::new(re, im)).collect();
        self.evaluate(&points, complex_points, |z| (z.re, z.im))
    }

    fn evaluate<P: Copy + Into<Complex64>, T>(
        &self,
        points: &[P],
        complex_points: bool,
        finish: impl Fn(Complex64) -> T,
    ) -> Vec<T> {
        let program = self.program(Target { complex_points, doubled: false });
        let mut machine = Machine::new(program, points.len(), false);
        let mut ladder = Ladder::new(&self.formula, self.variable);
        let mut results = Vec::with_capacity(points.len());
        let mut estimates = vec![Estimate::ZERO; points.len().min(CHUNK)];
        for points in points.chunks(CHUNK) {
            let estimates = &mut estimates[..points.len()];
            machine.run(points, estimates);
            let doubtful =
                Vec::from_iter((0..points.len()).filter(|&i| !is_accurate(estimates[i])));
            let (points, mut better): (Vec<Complex64>, Vec<_>) =
                doubtful.iter().map(|&i| (points[i].into(), estimates[i])).unzip();
            if better.iter().any(|estimate| estimate.is_known()) {
                let doubled = self.program(Target { complex_points, doubled: true });
                refine(doubled, &points, &mut better);
            }
            for ((i, point), better) in doubtful.into_iter().zip(points).zip(better) {
                estimates[i] = better;
                if !is_accurate(better) && !is_beside_zero(&mut machine, point, better) {
                    let value = limits::metered(|| Ok(careful(&mut machine, &mut ladder, point)));
                    estimates[i].value = value.ok().flatten().unwrap_or(UNDEFINED);
                }
            }
            results.extend(estimates.iter().map(|estimate| finish(estimate.value)));
        }
        results
    }
}

/// The value at a point that doubles fail at, in ever longer numbers.
fn careful(machine: &mut Machine, ladder: &mut Ladder, point: Complex64) -> Option<Complex64> {
    let least_double = Magnitude::two_to(-1075);
    let wide = machine.walk(ladder.formula, point);
    if wide.radius() <= wide.size() * TOLERANCE || wide.bound() < least_double {
        return Some(wide.to_complex());
    }
    let decimal = |x: f64| Rat::from_decimal(&format!("{x:e}")).ok();
    let point: Point = (decimal(point.re)?, decimal(point.im)?);
    let enough = |x: &Long| x.radius() <= x.size() * 1e-15 || x.bound() < least_double;
    let mut value = ladder.climb(&point, Wide::BITS, &enough);
    if !value.is_known() {
        value = match ladder.approach(&point, Wide::BITS)? {
            Approach::Finite(limit) => limit,
            Approach::Infinite(direction) => {
                let part = |x: f64| if x.abs() < TOLERANCE { 0.0 } else { x * f64::INFINITY };
                return Some(Complex64::new(part(direction.re), part(direction.im)));
            }
        };
    }
    if value.may_be_zero() {
        return (value.radius() < Magnitude::of(TOLERANCE)).then_some(Complex64::ZERO);
    }
    (value.radius() <= value.size() * LOOSE_TOLERANCE).then(|| value.to_complex())
}

fn is_accurate(estimate: Estimate) -> bool {
    estimate.error <= TOLERANCE * estimate.size() && estimate.error < f64::INFINITY
}

/// Beside a zero crossing few digits are left, but no more are lost than a change in the last
/// places of the point would cost. The slope tells such a point from real cancellation.
fn is_beside_zero(machine: &mut Machine, point: Complex64, estimate: Estimate) -> bool {
    const NUDGE: f64 = 1e-8;
    estimate.is_known() && estimate.error <= LOOSE_TOLERANCE * estimate.size() && {
        let mut beside = [Estimate::UNKNOWN];
        machine.run(&[point * (1.0 + NUDGE)], &mut beside);
        let change = beside[0] - estimate;
        estimate.error <= (change.size() - change.error) / NUDGE * 64.0 * f64::EPSILON
    }
}
