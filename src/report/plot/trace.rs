//! A formula sampled for drawing: on both sides of each jump, densely where it oscillates, and with
//! its impulses apart.

use num_complex::Complex64;

use super::figure::extent;
use crate::error::{Error, Result};
use crate::expr::{Evaluator, Expr, Func, Symbol, has_impulse, impulse_integral, places};
use crate::limits;
use crate::number::Rat;

/// The samples that a curve starts with, and the most that it gets.
const SAMPLES: [usize; 2] = [600, 40_000];
/// The same for an integral or an endless sum, whose values are dear.
const DEAR_SAMPLES: [usize; 2] = [300, 1200];
/// The fewest samples between two turns of a curve.
const SAMPLES_PER_TURN: usize = 14;
const MOST_IMPULSES: usize = 200;
/// How close to a jump its two sides are sampled, as a share of the window.
const BESIDE: f64 = 1e-12;

/// A formula in one variable, ready to be evaluated.
pub(super) struct Function {
    pub(super) formula: Expr,
    pub(super) variable: Symbol,
    evaluator: Evaluator,
}

pub(super) struct Impulse {
    pub(super) place: f64,
    pub(super) weight: Complex64,
    /// 0 for the impulse itself, 1 for its derivative.
    pub(super) order: u32,
}

#[derive(Default)]
pub(super) struct Trace {
    pub(super) samples: Vec<(f64, Complex64)>,
    pub(super) impulses: Vec<Impulse>,
    /// Where the values grow without bound.
    pub(super) singularities: Vec<f64>,
}

impl Function {
    pub(super) fn new(formula: &Expr, variable: Symbol) -> Result<Function> {
        let evaluator = Evaluator::new(formula, variable.name())?;
        Ok(Function { formula: formula.clone(), variable, evaluator })
    }

    pub(super) fn values(&self, points: &[f64]) -> Vec<Complex64> {
        let points: Vec<_> = points.iter().map(|&x| (x, 0.0)).collect();
        let values = self.evaluator.complex_values(&points).into_iter();
        values.map(|(re, im)| Complex64::new(re, im)).collect()
    }

    /// Where it jumps, peaks or is singular, ascending. Of places that go on for ever, those within
    /// `radius` are among them.
    pub(super) fn landmarks(&self, radius: f64) -> Vec<f64> {
        let mut found = places(&self.formula, self.variable, radius).unwrap_or_default();
        found.retain(|x| x.abs() < 1e100);
        found.sort_by(f64::total_cmp);
        found.dedup_by(|a, b| (*a - *b).abs() <= 1e-12 * b.abs());
        found
    }

    /// Whether it grows on and on towards a place, judged at distances far below `scale`.
    pub(super) fn is_singular(&self, place: f64, scale: f64) -> bool {
        [-scale, scale].into_iter().any(|side| {
            let values = self.values(&[1e-9, 1e-11, 1e-13].map(|near| place + side * near));
            let [far, near, nearest] = [0, 1, 2].map(|i| values[i].norm());
            nearest.is_infinite() || near > 1.05 * far && nearest - near > 0.5 * (near - far)
        })
    }

    pub(super) fn at_whole_numbers(&self, [first, last]: [f64; 2]) -> Trace {
        let points = (first.ceil() as i64..=last.floor() as i64).map(|n| n as f64);
        Trace { samples: self.samples(&points.collect::<Vec<_>>()), ..Trace::default() }
    }

    fn samples(&self, points: &[f64]) -> Vec<(f64, Complex64)> {
        points.iter().copied().zip(self.values(points)).collect()
    }

    pub(super) fn trace(&self, [start, end]: [f64; 2]) -> Result<Trace> {
        let (span, radius) = (end - start, start.abs().max(end.abs()));
        let mut landmarks = self.landmarks(radius);
        landmarks.retain(|x| (start..=end).contains(x));
        let mut samples = self.evenly(start, span)?;
        // A fast transient behind a jump would slip between the even samples.
        let depth = if landmarks.len() > 50 { 0 } else { 14 };
        let offsets = (0..depth).map(|k| 0.005 * 0.6f64.powi(k)).chain([BESIDE]);
        let around =
            |&place: &f64| offsets.clone().flat_map(move |x| [place - x * span, place + x * span]);
        let mut extra: Vec<f64> = landmarks.iter().chain(&[start, end]).flat_map(around).collect();
        extra.retain(|x| (start..=end).contains(x));
        samples.extend(self.samples(&extra));
        let ends = landmarks.iter().copied().chain((start == 0.0).then_some(0.0));
        let singularities: Vec<f64> = ends.filter(|&x| self.is_singular(x, span)).collect();
        samples.extend(singularities.iter().map(|&x| (x, Complex64::new(f64::NAN, f64::NAN))));
        samples.sort_by(|a, b| a.0.total_cmp(&b.0));
        Ok(Trace { samples, impulses: self.impulses(&landmarks, span, radius)?, singularities })
    }

    /// More and more samples, until the turns of the curve lie well apart. Each is moved at random
    /// within its own interval, so that no frequency can hide behind the spacing.
    fn evenly(&self, start: f64, span: f64) -> Result<Vec<(f64, Complex64)>> {
        let is_dear = self.formula.has_any(&[Func::Integral, Func::Sum, Func::Conv]);
        let [mut count, most] = if is_dear { DEAR_SAMPLES } else { SAMPLES };
        loop {
            let jitter = |k: f64| (k * k * 0.618_033_988_749_895).fract();
            let point = |k: f64| start + span * (k + jitter(k)) / count as f64;
            let points: Vec<f64> = (0..count).map(|k| point(k as f64)).collect();
            let values = self.values(&points);
            limits::spend(count as u64)?;
            let turns = |stretch: &[Complex64]| {
                let turned = |x: &&[Complex64]| ((x[1] - x[0]) * (x[2] - x[1]).conj()).re < 0.0;
                let bent = |x: &&[Complex64]| (x[1].re - x[0].re) * (x[2].re - x[1].re) < 0.0;
                stretch.windows(3).filter(|x| turned(x) || bent(x)).count()
            };
            let is_smooth =
                |stretch: &[Complex64]| turns(stretch) * SAMPLES_PER_TURN <= stretch.len();
            if count * 4 > most || values.chunks(count / 10).all(is_smooth) {
                return Ok(points.into_iter().zip(values).collect());
            }
            count *= 4;
        }
    }

    /// The weight of the kth derivative of an impulse is the kth moment about its place, over
    /// `(-1)^k k!`.
    fn impulses(&self, landmarks: &[f64], span: f64, radius: f64) -> Result<Vec<Impulse>> {
        if !has_impulse(&self.formula) {
            return Ok(Vec::new());
        }
        let failure = || Error::input("the impulses of this formula cannot be drawn");
        let mut highest = 0;
        self.formula.visit(&mut |part| {
            if let Some([_, order]) = part.args_of(Func::Delta) {
                highest = order.as_count().unwrap_or(0).max(highest);
            }
        });
        if landmarks.len() > MOST_IMPULSES || places(&self.formula, self.variable, radius).is_none()
        {
            return Err(failure());
        }
        let mut found = Vec::new();
        for &place in landmarks {
            let distance =
                Expr::sym(self.variable) - Expr::from(Rat::from_f64(place).ok_or_else(failure)?);
            let (around, mut test) = ([place - 1e-13 * span, place + 1e-13 * span], Expr::one());
            for order in 0..=highest {
                limits::spend(1000)?;
                let moment =
                    impulse_integral(&(&self.formula * &test), self.variable, around, 2.0 * radius);
                let weight = moment.ok_or_else(failure)?.estimate.value;
                found.push(Impulse { place, weight, order });
                test = -test * &distance / (i64::from(order) + 1);
            }
        }
        let largest = found.iter().map(|impulse| impulse.weight.norm()).fold(0.0, f64::max);
        found.retain(|impulse| impulse.weight.norm() > 1e-11 * largest);
        Ok(found)
    }
}

impl Trace {
    pub(super) fn is_complex(&self) -> bool {
        let mut weights = self.impulses.iter().map(|impulse| &impulse.weight);
        let mut values = self.samples.iter().map(|(_, value)| value);
        let noise = 1e-9 * extent(values.clone().map(|x| x.norm())).map_or(0.0, |[_, most]| most);
        weights.any(|x| x.im.abs() > 1e-9 * x.norm()) || values.any(|x| x.im.abs() > noise)
    }

    /// The range of a part of the values, without those close to a singularity.
    pub(super) fn extent(&self, part: fn(Complex64) -> f64) -> Option<[f64; 2]> {
        let span = self.samples.last()?.0 - self.samples.first()?.0;
        let near = span * (0.1 / self.singularities.len() as f64).min(0.02);
        let is_clear = |x: f64| {
            let next = self.singularities.partition_point(|&place| place < x - near);
            self.singularities.get(next).is_none_or(|&place| place > x + near)
        };
        extent(self.samples.iter().filter(|(x, _)| is_clear(*x)).map(|&(_, value)| part(value)))
    }
}
