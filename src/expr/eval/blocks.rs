//! Runs compiled code on a block of points at a time, with a running bound on the rounding error
//! of every register. The loops are compiled for each vector instruction set.

use fearless_simd::{Level, Simd, dispatch};
use num_complex::Complex64;

use super::compile::{Op, Program, Register};
use super::kernels;
use super::walk::Walker;
use crate::expr::Expr;
use crate::limits;
use crate::numeric::{Ball, Estimate, Magnitude, Wide};

/// The relative error of one rounding.
const ROUNDING: f64 = f64::EPSILON / 2.0;

/// A bound on what an underflow loses.
const UNDERFLOW: f64 = 1e-300;

/// The registers of one program. NaN, as a value or an error, marks a point that doubles fail at.
pub(super) struct Machine<'a> {
    program: &'a Program,
    /// How many points a register holds.
    lanes: usize,
    /// For each register its values, then their errors.
    memory: Vec<f64>,
    pub(super) walker: Walker<Wide>,
    /// The relative error of the points.
    doubt: f64,
}

/// The values of a register and their errors.
type Lanes<'a> = (&'a [f64], &'a [f64]);
type LanesMut<'a> = (&'a mut [f64], &'a mut [f64]);

#[inline(always)]
fn unary((values, errors): LanesMut, a: Lanes, op: impl Fn(f64, f64) -> (f64, f64)) {
    let count = values.len();
    let (errors, x, ex) = (&mut errors[..count], &a.0[..count], &a.1[..count]);
    for i in 0..count {
        (values[i], errors[i]) = op(x[i], ex[i]);
    }
}

#[inline(always)]
fn binary(
    (values, errors): LanesMut,
    a: Lanes,
    b: Lanes,
    op: impl Fn(f64, f64, f64, f64) -> (f64, f64),
) {
    let count = values.len();
    let (errors, x, ex) = (&mut errors[..count], &a.0[..count], &a.1[..count]);
    let (y, ey) = (&b.0[..count], &b.1[..count]);
    for i in 0..count {
        (values[i], errors[i]) = op(x[i], ex[i], y[i], ey[i]);
    }
}

#[inline(always)]
fn rounded(value: f64, carried: f64, roundings: f64) -> (f64, f64) {
    (value, carried + roundings * ROUNDING * value.abs())
}

/// A bound that holds only while the `error` of an argument is small beside `scale`.
#[inline(always)]
fn if_small(error: f64, scale: f64, bound: f64) -> f64 {
    if error <= 0.01 * scale { 1.02 * bound } else { f64::NAN }
}

#[inline(always)]
fn product(x: f64, ex: f64, y: f64, ey: f64) -> (f64, f64) {
    rounded(x * y, x.abs() * ey + (y.abs() + ey) * ex + UNDERFLOW, 1.0)
}

#[inline(always)]
fn execute<'a, S: Simd>(_: S, op: &Op, out: LanesMut, read: impl Fn(Register) -> Lanes<'a>) {
    match *op {
        Op::Add(a, b) => binary(out, read(a), read(b), |x, ex, y, ey| rounded(x + y, ex + ey, 1.0)),
        Op::Sub(a, b) => binary(out, read(a), read(b), |x, ex, y, ey| rounded(x - y, ex + ey, 1.0)),
        Op::Mul(a, b) => binary(out, read(a), read(b), product),
        Op::Div(a, b) => binary(out, read(a), read(b), |x, ex, y, ey| {
            let inverse = 1.0 / y;
            let carried = (ex + (x * inverse).abs() * ey) * inverse.abs() + UNDERFLOW;
            rounded(x * inverse, if_small(ey, y.abs(), carried), 2.0)
        }),
        Op::Gate(a, b) => binary(out, read(a), read(b), |x, ex, y, ey| {
            if x.abs() + ex == 0.0 { (0.0, 0.0) } else { product(x, ex, y, ey) }
        }),
        Op::Exp(a) => unary(
            out,
            read(a),
            #[inline(always)]
            |x, ex| {
                let value = kernels::exp(x);
                rounded(value, if_small(ex, 1.0, value * ex + UNDERFLOW), 4.0)
            },
        ),
        Op::Sin(a, turn) => unary(
            out,
            read(a),
            #[inline(always)]
            |x, ex| rounded(kernels::sin(x, turn), ex + 1e-30 * x.abs(), 4.0),
        ),
        Op::Log(a) => unary(out, read(a), |x, ex| rounded(x.ln(), if_small(ex, x, ex / x), 2.0)),
        Op::Sqrt(a) => unary(out, read(a), |x, ex| {
            rounded(x.sqrt(), if_small(ex, x, 0.5 * ex / x.sqrt()), 1.0)
        }),
        Op::Abs(a) => unary(out, read(a), |x, ex| (x.abs(), ex)),
        Op::Step(a) => unary(out, read(a), |x, ex| {
            (if x > 0.0 { 1.0 } else { 0.0 }, if x.abs() > ex { 0.0 } else { f64::NAN })
        }),
        Op::Given | Op::Constant(..) | Op::Walk(..) => {}
    }
}

impl<'a> Machine<'a> {
    /// For blocks of up to `points`, which are `exact` or else the roundings of what is meant.
    pub(super) fn new(program: &'a Program, points: usize, exact: bool) -> Self {
        let lanes = points.min(128).min((1 << 20) / program.ops.len()).max(1);
        let mut memory = vec![0.0; 2 * lanes * program.ops.len()];
        for (op, register) in program.ops.iter().zip(memory.chunks_exact_mut(2 * lanes)) {
            if let Op::Constant(value, error) = *op {
                register[..lanes].fill(f64::from_bits(value));
                register[lanes..].fill(f64::from_bits(error));
            }
        }
        let doubt = if exact { 0.0 } else { ROUNDING };
        Machine { program, lanes, memory, walker: Walker::wide(), doubt }
    }

    /// The value at one point by the tree walk, which has the range that the registers lack.
    pub(super) fn walk(&mut self, formula: &Expr, point: Complex64) -> Ball<Wide> {
        let whole = |x: f64| x.fract() == 0.0 && x.abs() < 9e15;
        let doubt = if whole(point.re) && whole(point.im) { 0.0 } else { self.doubt };
        let point = Ball::exact(point, Wide::BITS).widened(Magnitude::of(doubt * point.l1_norm()));
        self.walker.value_with(formula, self.program.variable, point)
    }

    pub(super) fn run<P: Copy + Into<Complex64>>(
        &mut self,
        points: &[P],
        results: &mut [Estimate],
    ) {
        let lanes = self.lanes;
        for (points, results) in points.chunks(lanes).zip(results.chunks_mut(lanes)) {
            let (re, im) = self.memory.split_at_mut(2 * lanes);
            for (i, &point) in points.iter().enumerate() {
                let point: Complex64 = point.into();
                (re[i], re[lanes + i]) = (point.re, self.doubt * point.re.abs());
                (im[i], im[lanes + i]) = (point.im, self.doubt * point.im.abs());
            }
            limits::charge((self.program.ops.len() * points.len()) as u64 / 32);
            self.dispatch(points.len());
            let result = self.program.result;
            let part = |register: Option<Register>, i: usize| {
                register.map_or((0.0, 0.0), |r| {
                    (self.memory[2 * r * lanes + i], self.memory[(2 * r + 1) * lanes + i])
                })
            };
            for (i, slot) in results.iter_mut().enumerate() {
                let (re, im) = (part(result.re, i), part(result.im, i));
                *slot = Estimate { value: Complex64::new(re.0, im.0), error: re.1 + im.1 };
            }
        }
    }

    /// Kept apart, so that the loops are not compiled again for each type of point.
    #[inline(never)]
    fn dispatch(&mut self, count: usize) {
        dispatch!(Level::new(), simd => self.block(simd, count));
    }

    #[inline(always)]
    fn block<S: Simd>(&mut self, simd: S, count: usize) {
        let lanes = self.lanes;
        for (register, op) in self.program.ops.iter().enumerate() {
            if let Op::Walk(formula, complex) = op {
                self.walk_block(formula, *complex, register, count);
                continue;
            }
            let (before, rest) = self.memory.split_at_mut(2 * register * lanes);
            let (values, errors) = rest.split_at_mut(lanes);
            execute(simd, op, (&mut values[..count], errors), |r| {
                before[2 * r * lanes..].split_at(lanes)
            });
        }
    }

    fn walk_block(&mut self, formula: &Expr, complex: bool, register: Register, count: usize) {
        let lanes = self.lanes;
        for i in 0..count {
            let ball =
                self.walk(formula, Complex64::new(self.memory[i], self.memory[2 * lanes + i]));
            let Estimate { value, error } = Estimate::from(&ball);
            let error = if ball.is_zero() { 0.0 } else { error + UNDERFLOW };
            let lost = if complex { 0.0 } else { value.im.abs() };
            for (k, part) in [value.re, error + lost, value.im, error].into_iter().enumerate() {
                self.memory[(2 * register + k) * lanes + i] = part;
            }
        }
    }
}
