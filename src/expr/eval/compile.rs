//! Turns a formula into straight-line code over real registers. Constants are folded, common
//! parts are computed once, and complex arithmetic is split into its real and imaginary parts.

use std::collections::HashMap;

use super::walk::Walker;
use crate::expr::{Expr, Func, Kind, Symbol};
use crate::number::LongComplex;
use crate::numeric::{Ball, Estimate, Wide};

pub(super) type Register = usize;

/// One step; the step numbered k writes register k.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Op {
    /// Filled from outside: a part of the point, or the imaginary part of a `Walk` before it.
    Given,
    /// The bits of a value, and of its error or in doubled code of its correction.
    Constant(u64, u64),
    Add(Register, Register),
    Sub(Register, Register),
    Mul(Register, Register),
    Div(Register, Register),
    /// A product that is 0 where its first factor is, whatever the second may be.
    Gate(Register, Register),
    Exp(Register),
    /// The sine, after a turn by some right angles.
    Sin(Register, u64),
    Log(Register),
    Sqrt(Register),
    Abs(Register),
    Step(Register),
    /// A part that is left to the tree walk, and whether it may be complex.
    Walk(Expr, bool),
}

/// The registers of a complex number; `None` for a part that is 0.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Pair {
    pub(super) re: Option<Register>,
    pub(super) im: Option<Register>,
}

/// Registers 0 and 1 hold the point.
#[derive(Clone, Debug)]
pub(super) struct Program {
    pub(super) variable: Symbol,
    pub(super) ops: Vec<Op>,
    pub(super) result: Pair,
}

/// The precision at which constants are found when doubles lose digits.
const CONSTANT_BITS: usize = 192;

/// What a program is compiled for.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Target {
    pub(super) complex_points: bool,
    /// For double-double arithmetic.
    pub(super) doubled: bool,
}

struct Compiler {
    doubled: bool,
    variable: Symbol,
    input: Pair,
    ops: Vec<Op>,
    emitted: HashMap<Op, Register>,
    /// Holds the root in hand while a sum over roots is written out.
    long: Walker<LongComplex>,
}

impl Program {
    pub(super) fn new(formula: &Expr, variable: Symbol, target: Target) -> Program {
        let mut compiler = Compiler {
            doubled: target.doubled,
            variable,
            input: Pair { re: Some(0), im: target.complex_points.then_some(1) },
            ops: vec![Op::Given, Op::Given],
            emitted: HashMap::new(),
            long: Walker::new(CONSTANT_BITS),
        };
        let result = compiler.value(formula).unwrap_or_else(|| compiler.walk(formula));
        Program { variable, ops: compiler.ops, result }
    }
}

fn real(register: Register) -> Pair {
    Pair { re: Some(register), im: None }
}

impl Compiler {
    fn emit(&mut self, op: Op) -> Register {
        *self.emitted.entry(op).or_insert_with_key(|op| {
            self.ops.push(op.clone());
            self.ops.len() - 1
        })
    }

    fn number(&mut self, x: f64) -> Register {
        self.emit(Op::Constant(x.to_bits(), 0))
    }

    fn doubled_constant(&mut self, formula: &Expr) -> Pair {
        let value = self.long.value(formula);
        let sure = value.radius() <= value.size() * 1e-33;
        let mut part = |part: Ball<LongComplex>| {
            let high = if sure { part.to_complex().re } else { f64::NAN };
            let low = (&part - high).to_complex().re;
            (!part.is_zero()).then(|| self.emit(Op::Constant(high.to_bits(), low.to_bits())))
        };
        Pair { re: part(value.re()), im: part(value.im()) }
    }

    fn constant(&mut self, formula: &Expr) -> Pair {
        if self.doubled {
            return self.doubled_constant(formula);
        }
        let mut value = Walker::wide().value(formula);
        if value.radius() > value.size() * 4e-15 {
            value = self.long.value(formula).converted(Wide::BITS);
        }
        let mut part = |part: Ball<Wide>| {
            let Estimate { value, error } = Estimate::from(&part);
            let error = if part.radius().is_zero() { 0.0 } else { error.max(f64::MIN_POSITIVE) };
            (!part.is_zero()).then(|| self.emit(Op::Constant(value.re.to_bits(), error.to_bits())))
        };
        Pair { re: part(value.re()), im: part(value.im()) }
    }

    fn walk(&mut self, formula: &Expr) -> Pair {
        let complex = self.input.im.is_some() || formula.has_j();
        let re = self.emit(Op::Walk(formula.clone(), complex));
        if re + 1 == self.ops.len() {
            self.ops.push(Op::Given);
        }
        Pair { re: Some(re), im: complex.then_some(re + 1) }
    }

    /// `None` for a part that needs the tree walk but depends on a root in hand.
    fn value(&mut self, formula: &Expr) -> Option<Pair> {
        if !formula.has(self.variable) {
            return Some(self.constant(formula));
        }
        let compiled = match formula.kind() {
            Kind::Sym(_) => Some(self.input),
            Kind::Add(terms) => terms.iter().try_fold(Pair::default(), |sum, term| {
                let term = self.value(term)?;
                Some(self.plus(sum, term))
            }),
            Kind::Mul(factors) => self.product(factors),
            Kind::Pow([base, exponent]) => self.power(base, exponent),
            Kind::Call(func, args) => self.call(*func, args),
            _ => None,
        };
        let free = self.long.bound.iter().all(|(root, _)| !formula.has(*root));
        compiled.or_else(|| free.then(|| self.walk(formula)))
    }

    fn add(&mut self, a: Option<Register>, b: Option<Register>) -> Option<Register> {
        a.zip(b).map(|(a, b)| self.emit(Op::Add(a, b))).or(a).or(b)
    }

    fn sub(&mut self, a: Option<Register>, b: Option<Register>) -> Option<Register> {
        let Some(b) = b else { return a };
        let a = a.unwrap_or_else(|| self.number(0.0));
        Some(self.emit(Op::Sub(a, b)))
    }

    fn mul(&mut self, a: Option<Register>, b: Option<Register>) -> Option<Register> {
        Some(self.emit(Op::Mul(a?, b?)))
    }

    fn plus(&mut self, a: Pair, b: Pair) -> Pair {
        Pair { re: self.add(a.re, b.re), im: self.add(a.im, b.im) }
    }

    fn times(&mut self, a: Pair, b: Pair) -> Pair {
        let (rr, ii) = (self.mul(a.re, b.re), self.mul(a.im, b.im));
        let (ri, ir) = (self.mul(a.re, b.im), self.mul(a.im, b.re));
        Pair { re: self.sub(rr, ii), im: self.add(ri, ir) }
    }

    fn each(&mut self, z: Pair, op: impl Fn(Register) -> Op) -> Pair {
        Pair { re: z.re.map(|x| self.emit(op(x))), im: z.im.map(|x| self.emit(op(x))) }
    }

    fn norm(&mut self, z: Pair) -> Option<Register> {
        let (re, im) = (self.mul(z.re, z.re), self.mul(z.im, z.im));
        self.add(re, im)
    }

    fn recip(&mut self, z: Pair) -> Option<Pair> {
        if z.im.is_none() {
            let one = self.number(1.0);
            return Some(real(self.emit(Op::Div(one, z.re?))));
        }
        let (norm, conjugate) = (self.norm(z)?, Pair { im: self.sub(None, z.im), ..z });
        Some(self.each(conjugate, |x| Op::Div(x, norm)))
    }

    fn product(&mut self, factors: &[Expr]) -> Option<Pair> {
        let is_gate = |x: &Expr| x.has(self.variable) && x.is_call(&[Func::Step, Func::Rect]);
        let (gates, rest): (Vec<&Expr>, Vec<&Expr>) = factors.iter().partition(|x| is_gate(x));
        let (varying, fixed): (Vec<&Expr>, Vec<&Expr>) =
            rest.into_iter().partition(|x| x.has(self.variable));
        let fixed = Expr::product(fixed.into_iter().cloned());
        let mut product = (!fixed.is_one()).then(|| self.constant(&fixed));
        for factor in varying.into_iter().chain(gates.iter().copied()) {
            let value = self.value(factor)?;
            product = Some(match (product, value) {
                (None, _) => value,
                (Some(product), Pair { re: Some(gate), im: None }) if gates.contains(&factor) => {
                    self.each(product, |x| Op::Gate(gate, x))
                }
                (Some(product), _) => self.times(product, value),
            });
        }
        product
    }

    fn power(&mut self, base: &Expr, exponent: &Expr) -> Option<Pair> {
        let halves = exponent.as_rat().and_then(|x| (x + x).to_i64());
        let Some(halves) = halves else {
            let logarithm = if base.has(self.variable) {
                self.real_value(base).map(|x| real(self.emit(Op::Log(x))))?
            } else {
                self.constant(&base.log())
            };
            let exponent = self.value(exponent)?;
            let product = self.times(logarithm, exponent);
            return Some(self.exp(product));
        };
        let (base, count) = if halves % 2 == 0 {
            (self.value(base)?, halves.unsigned_abs() / 2)
        } else {
            (self.real_value(base).map(|x| real(self.emit(Op::Sqrt(x))))?, halves.unsigned_abs())
        };
        let mut power = base;
        for bit in (0..count.checked_ilog2()?).rev() {
            power = self.times(power, power);
            if count >> bit & 1 == 1 {
                power = self.times(power, base);
            }
        }
        if halves < 0 { self.recip(power) } else { Some(power) }
    }

    fn real_value(&mut self, formula: &Expr) -> Option<Register> {
        if self.input.im.is_some() || formula.has_j() {
            return None;
        }
        self.value(formula).filter(|z| z.im.is_none())?.re
    }

    fn exp(&mut self, z: Pair) -> Pair {
        let modulus = z.re.map(|x| real(self.emit(Op::Exp(x))));
        let turn = z.im.map(|x| Pair {
            re: Some(self.emit(Op::Sin(x, 1))),
            im: Some(self.emit(Op::Sin(x, 0))),
        });
        match (modulus, turn) {
            (Some(modulus), Some(turn)) => self.times(modulus, turn),
            _ => modulus.or(turn).unwrap_or_else(|| real(self.number(1.0))),
        }
    }

    fn call(&mut self, func: Func, args: &[Expr]) -> Option<Pair> {
        use Func::*;
        match (func, args) {
            (Delta | Comb, _) => Some(Pair::default()),
            (Exp, [x]) => self.value(x).map(|z| self.exp(z)),
            (RootSum, [polynomial, root, body]) => self.root_sum(polynomial, root.as_sym()?, body),
            (Sin | Cos | Sinh | Cosh | Sinc | Log | Abs | Step | Sgn | Ramp | Rect | Tri, [x]) => {
                self.real_value(x).map(|x| real(self.real_call(func, x)))
            }
            _ => None,
        }
    }

    /// A step is in doubt at 0, so the values at the jumps are left to the tree walk.
    fn real_call(&mut self, func: Func, x: Register) -> Register {
        let op = match func {
            Func::Sin => Op::Sin(x, 0),
            Func::Cos => Op::Sin(x, 1),
            Func::Log => Op::Log(x),
            Func::Abs => Op::Abs(x),
            Func::Step => Op::Step(x),
            Func::Ramp => Op::Gate(self.emit(Op::Step(x)), x),
            Func::Sgn => Op::Div(x, self.emit(Op::Abs(x))),
            Func::Sinc => {
                let pi = self.constant(&Expr::pi()).re.unwrap_or(x);
                let angle = self.emit(Op::Mul(pi, x));
                Op::Div(self.emit(Op::Sin(angle, 0)), angle)
            }
            Func::Rect | Func::Tri => {
                let edge = self.number(if func == Func::Rect { 0.5 } else { 1.0 });
                let distance = self.emit(Op::Abs(x));
                let inside = self.emit(Op::Sub(edge, distance));
                return self
                    .real_call(if func == Func::Rect { Func::Step } else { Func::Ramp }, inside);
            }
            _ => {
                let (half, up) = (self.number(0.5), self.emit(Op::Exp(x)));
                let (up, down) = (self.emit(Op::Mul(half, up)), self.emit(Op::Div(half, up)));
                if func == Func::Sinh { Op::Sub(up, down) } else { Op::Add(up, down) }
            }
        };
        self.emit(op)
    }

    fn root_sum(&mut self, polynomial: &Expr, root: Symbol, body: &Expr) -> Option<Pair> {
        if polynomial.has(self.variable) || root == self.variable {
            return None;
        }
        let mut sum = Pair::default();
        for value in self.long.roots_of(polynomial, root)? {
            self.long.bound.push((root, value));
            let term = self.value(body);
            self.long.bound.pop();
            sum = self.plus(sum, term?);
        }
        Some(sum)
    }
}
