//! Runs compiled code in double-double arithmetic (Dekker), for points at which doubles lose digits
//! to cancellation. Each rounding is some 2^-53 of what it was, and so is the error of the result.

use std::f64::consts::{FRAC_PI_2, LN_2};

use fearless_simd::{Level, Simd, dispatch};
use num_complex::Complex64;

use super::compile::{Op, Program};
use crate::limits;
use crate::numeric::Estimate;

const LANES: usize = 16;

/// The error of a result over that in doubles, with a margin for the longer algorithms.
const GAIN: f64 = 1e-13;

/// 18!/k!, which are exact as doubles.
const TAYLOR: [f64; 19] = {
    let (mut table, mut k) = ([1.0; 19], 18);
    while k > 0 {
        table[k - 1] = table[k] * k as f64;
        k -= 1;
    }
    table
};

/// In each lane, the sum of a double and a correction below its last place.
#[derive(Clone, Copy)]
struct Doubled {
    high: [f64; LANES],
    low: [f64; LANES],
}

#[inline(always)]
fn two_sum(a: f64, b: f64) -> (f64, f64) {
    let sum = a + b;
    let from_b = sum - a;
    (sum, (a - (sum - from_b)) + (b - from_b))
}

impl Doubled {
    /// From a larger and a smaller part for each lane.
    #[inline(always)]
    fn each(parts: impl Fn(usize) -> (f64, f64)) -> Doubled {
        let mut result = Doubled { high: [0.0; LANES], low: [0.0; LANES] };
        for i in 0..LANES {
            let (large, small) = parts(i);
            result.high[i] = large + small;
            result.low[i] = small - (result.high[i] - large);
        }
        result
    }

    #[inline(always)]
    fn splat(high: f64, low: f64) -> Doubled {
        Doubled { high: [high; LANES], low: [low; LANES] }
    }

    /// Times a power of two, or its negative, in each lane.
    #[inline(always)]
    fn scaled(&self, factor: impl Fn(usize) -> f64) -> Doubled {
        Doubled::each(|i| (self.high[i] * factor(i), self.low[i] * factor(i)))
    }

    #[inline(always)]
    fn add(&self, other: &Doubled) -> Doubled {
        Doubled::each(|i| {
            let (sum, lost) = two_sum(self.high[i], other.high[i]);
            (sum, lost + self.low[i] + other.low[i])
        })
    }

    #[inline(always)]
    fn sub(&self, other: &Doubled) -> Doubled {
        self.add(&other.scaled(|_| -1.0))
    }

    #[inline(always)]
    fn mul(&self, other: &Doubled) -> Doubled {
        Doubled::each(|i| {
            let (a, b) = (self.high[i], other.high[i]);
            (a * b, a.mul_add(b, -(a * b)) + (a * other.low[i] + self.low[i] * b))
        })
    }

    #[inline(always)]
    fn div(&self, other: &Doubled) -> Doubled {
        let rough = Doubled::each(|i| (self.high[i] / other.high[i], 0.0));
        let rest = self.sub(&rough.mul(other));
        Doubled::each(|i| (rough.high[i], rest.high[i] / other.high[i]))
    }

    #[inline(always)]
    fn sqrt(&self) -> Doubled {
        let rough = Doubled::each(|i| (self.high[i].sqrt(), 0.0));
        let rest = self.sub(&rough.mul(&rough));
        Doubled::each(|i| (rough.high[i], rest.high[i] / (2.0 * rough.high[i])))
    }

    /// The nearest multiple of a constant, and what is left.
    #[inline(always)]
    fn reduced(&self, high: f64, low: f64) -> ([f64; LANES], Doubled) {
        let count = Doubled::each(|i| ((self.high[i] / high).round_ties_even(), 0.0));
        (count.high, self.sub(&count.mul(&Doubled::splat(high, low))))
    }

    /// The sum of `self^k / (first + k*stride)!`, for small numbers.
    #[inline(always)]
    fn taylor(&self, first: usize, stride: usize) -> Doubled {
        let mut sum = Doubled::splat(0.0, 0.0);
        for &coefficient in TAYLOR[first..].iter().step_by(stride).rev() {
            sum = sum.mul(self).add(&Doubled::splat(coefficient, 0.0));
        }
        sum.div(&Doubled::splat(TAYLOR[0], 0.0))
    }

    #[inline(always)]
    fn exp(&self) -> Doubled {
        let (twos, rest) = self.reduced(LN_2, 2.319_046_813_846_299_6e-17);
        let root = rest.scaled(|_| 0.25).taylor(0, 1);
        let square = root.mul(&root);
        square.mul(&square).scaled(|i| f64::from_bits(((twos[i] + 1023.0) as u64) << 52))
    }

    #[inline(always)]
    fn ln(&self) -> Doubled {
        let rough = Doubled::each(|i| (self.high[i].ln(), 0.0));
        let rest = self.div(&rough.exp()).sub(&Doubled::splat(1.0, 0.0));
        rough.add(&rest).sub(&rest.mul(&rest).scaled(|_| 0.5))
    }

    #[inline(always)]
    fn sin(&self, right_angles: u64) -> Doubled {
        let (quarters, rest) = self.reduced(FRAC_PI_2, 6.123_233_995_736_766e-17);
        let eighth = rest.scaled(|_| 0.125);
        let square = eighth.mul(&eighth).scaled(|_| -1.0);
        let (mut sin, mut cos) = (square.taylor(1, 2).mul(&eighth), square.taylor(0, 2));
        for _ in 0..3 {
            let versine = sin.mul(&sin).scaled(|_| 2.0);
            (sin, cos) = (sin.mul(&cos).scaled(|_| 2.0), Doubled::splat(1.0, 0.0).sub(&versine));
        }
        Doubled::each(|i| {
            let quadrant = (quarters[i] as i64).wrapping_add(right_angles as i64);
            let (part, sign) =
                (if quadrant & 1 == 0 { &sin } else { &cos }, (1 - (quadrant & 2)) as f64);
            (sign * part.high[i], sign * part.low[i])
        })
    }
}

#[inline(always)]
fn run<S: Simd>(_: S, ops: &[Op], registers: &mut Vec<Doubled>) {
    for op in &ops[registers.len()..] {
        let r = &registers[..];
        let value = match *op {
            Op::Constant(high, low) => Doubled::splat(f64::from_bits(high), f64::from_bits(low)),
            Op::Add(a, b) => r[a].add(&r[b]),
            Op::Sub(a, b) => r[a].sub(&r[b]),
            Op::Mul(a, b) => r[a].mul(&r[b]),
            Op::Div(a, b) => r[a].div(&r[b]),
            Op::Gate(a, b) => {
                let product = r[a].mul(&r[b]);
                Doubled::each(|i| {
                    if r[a].high[i] == 0.0 { (0.0, 0.0) } else { (product.high[i], product.low[i]) }
                })
            }
            Op::Exp(a) => r[a].exp(),
            Op::Sin(a, turn) => r[a].sin(turn),
            Op::Log(a) => r[a].ln(),
            Op::Sqrt(a) => r[a].sqrt(),
            Op::Abs(a) => r[a].scaled(|i| r[a].high[i].signum()),
            Op::Step(a) => Doubled::each(|i| (if r[a].high[i] > 0.0 { 1.0 } else { 0.0 }, 0.0)),
            Op::Given | Op::Walk(..) => Doubled::splat(f64::NAN, 0.0),
        };
        registers.push(value);
    }
}

/// Improves `estimates` from doubles, for which `program` has doubled constants.
///
/// Every point takes two lanes, the second moved by its own rounding error, which doubles could
/// not tell apart from that of the arithmetic.
pub(super) fn refine(program: &Program, points: &[Complex64], estimates: &mut [Estimate]) {
    if program.ops.iter().any(|op| matches!(op, Op::Walk(..))) {
        return;
    }
    limits::charge((program.ops.len() * points.len()) as u64 / 4);
    let mut registers = Vec::with_capacity(program.ops.len());
    for (points, estimates) in points.chunks(LANES / 2).zip(estimates.chunks_mut(LANES / 2)) {
        let input = |part: fn(&Complex64) -> f64| {
            Doubled::each(|i| {
                let x = points.get(i / 2).map_or(1.0, part);
                (x, x * (i % 2) as f64 * f64::EPSILON / 2.0)
            })
        };
        registers.clear();
        registers.extend([input(|z| z.re), input(|z| z.im)]);
        dispatch!(Level::new(), simd => run(simd, &program.ops, &mut registers));
        let part =
            |register: Option<usize>, i: usize| register.map_or(0.0, |r| registers[r].high[i]);
        let value = |i| Complex64::new(part(program.result.re, i), part(program.result.im, i));
        for (i, estimate) in estimates.iter_mut().enumerate() {
            let (value, moved) = (value(2 * i), value(2 * i + 1));
            // Underflow is no better here, and a lost register makes the result NaN.
            let error = GAIN * estimate.error + (moved - value).l1_norm() + 1e-270;
            if error < estimate.error {
                *estimate = Estimate { value, error };
            }
        }
    }
}
