//! The value of a formula at one precision, by a walk over its tree in ball arithmetic.

use std::collections::HashMap;

use num_complex::Complex64;

use super::integral::{Effort, Pairing};
use crate::expr::functions::Argument;
use crate::expr::{Constant, Expr, Func, Kind, Symbol};
use crate::limits;
use crate::number::Rat;
use crate::numeric::{Ball, Estimate, Magnitude, Midpoint, Wide, special};

/// A precision, and values for symbols. Impulses count as 0.
pub(crate) struct Walker<M> {
    pub(super) bits: usize,
    /// A later entry hides an earlier one.
    pub(super) bound: Vec<(Symbol, Ball<M>)>,
    /// The roots of each polynomial without parameters that has been met.
    pub(super) roots: HashMap<Expr, Option<Vec<Ball<M>>>>,
}

/// The value in doubles of extended range.
pub(crate) fn wide_value(formula: &Expr, variable: Symbol, point: Complex64) -> Ball<Wide> {
    Walker::wide().value_with(formula, variable, Ball::exact(point, Wide::BITS))
}

/// A double as a formula.
pub(crate) fn exactly(z: Complex64) -> Option<Expr> {
    Some(Expr::num(Rat::from_f64(z.re)?) + Expr::j() * Expr::num(Rat::from_f64(z.im)?))
}

pub(super) fn is_switch(factor: &Expr) -> bool {
    use Func::*;
    factor.is_call(&[Step, Rect, Tri, Ramp, Kronecker, Delta, Comb, Piecewise])
}

impl Walker<Wide> {
    pub(crate) fn wide() -> Self {
        Walker::new(Wide::BITS)
    }
}

impl<M: Midpoint> Walker<M> {
    pub(super) fn new(bits: usize) -> Self {
        Walker { bits, bound: Vec::new(), roots: HashMap::new() }
    }

    pub(super) fn number(&self, x: f64) -> Ball<M> {
        Ball::exact(x.into(), self.bits)
    }

    pub(super) fn unknown(&self) -> Ball<M> {
        Ball::unknown(self.bits)
    }

    pub(super) fn estimated(&self, estimate: Estimate) -> Ball<M> {
        let error = estimate.error + f64::EPSILON * estimate.size();
        Ball::exact(estimate.value, self.bits).widened(Magnitude::of(error))
    }

    pub(crate) fn value_with(&mut self, formula: &Expr, name: Symbol, value: Ball<M>) -> Ball<M> {
        self.bound.push((name, value));
        let result = self.value(formula);
        self.bound.pop();
        result
    }

    pub(super) fn value(&mut self, formula: &Expr) -> Ball<M> {
        if limits::spend(1).is_err() {
            return self.unknown();
        }
        match formula.kind() {
            Kind::Num(value) => Ball::rational(value, self.bits),
            Kind::Const(Constant::J) => Ball::exact(Complex64::I, self.bits),
            Kind::Const(Constant::Pi) => Ball::pi(self.bits),
            Kind::Const(Constant::EulerGamma) => special::euler_gamma(self.bits),
            Kind::Sym(name) => match self.bound.iter().rfind(|(bound, _)| bound == name) {
                Some((_, value)) => value.clone(),
                None => self.unknown(),
            },
            Kind::Add(terms) => terms.iter().fold(self.number(0.0), |sum, x| sum + self.value(x)),
            Kind::Mul(factors) => self.product(factors),
            Kind::Pow([base, exponent]) => match exponent.as_int() {
                Some(power) => self.value(base).powi(power),
                None => self.value(base).pow(&self.value(exponent)),
            },
            Kind::Call(func, args) => self.call(*func, args).unwrap_or_else(|| self.unknown()),
            Kind::Const(_) | Kind::Apply(..) | Kind::Invalid(_) => self.unknown(),
        }
    }

    /// A factor that is switched off makes the product 0, whether the others are defined or not.
    fn product(&mut self, factors: &[Expr]) -> Ball<M> {
        let mut product: Option<Ball<M>> = None;
        let switches = factors.iter().filter(|x| is_switch(x));
        for factor in switches.chain(factors.iter().filter(|x| !is_switch(x))) {
            let value = self.value(factor);
            if value.is_zero() && (is_switch(factor) || is_gate(factor)) {
                return value;
            }
            product = Some(match product {
                Some(product) => product * value,
                None => value,
            });
        }
        product.unwrap_or_else(|| self.number(1.0))
    }

    /// Whether a condition holds; `None` if this precision cannot tell.
    fn holds(&mut self, condition: &Expr) -> Option<bool> {
        condition.truth_by(&mut |func, left, right| {
            // A relation with an infinite side has been decided by its constructor.
            let difference = self.value(left) - self.value(right);
            let unordered = matches!(func, Func::Equal | Func::Unequal);
            let measure = if unordered { difference.abs() } else { difference.as_real() };
            Some(func.holds(measure.sign()?))
        })
    }

    fn call(&mut self, func: Func, args: &[Expr]) -> Option<Ball<M>> {
        match (func, args) {
            (Func::Delta | Func::Comb, _) => Some(self.number(0.0)),
            (Func::Piecewise, _) => {
                for case in args.chunks(2) {
                    if case.len() == 1 || self.holds(&case[1])? {
                        return Some(self.value(&case[0]));
                    }
                }
                Some(self.number(0.0))
            }
            _ if func.variable_slot().is_some() => self.operator(func, args),
            (_, [x]) => func.value(&[self.argument(x)?]),
            _ => func.value(&args.iter().map(|x| self.argument(x)).collect::<Option<Vec<_>>>()?),
        }
    }

    fn argument(&mut self, x: &Expr) -> Option<Argument<M>> {
        let mut known = |x: &Expr| Some(self.value(x)).filter(Ball::is_known);
        match x.args_of(Func::List) {
            Some([a, b]) if a.is_call(&[Func::List]) => {
                let [a, b] =
                    [a, b].map(|x| x.children().iter().map(&mut known).collect::<Option<_>>());
                Some(Argument::Lists([a?, b?]))
            }
            Some(items) => items.iter().map(known).collect::<Option<_>>().map(Argument::List),
            None => known(x).map(Argument::Number),
        }
    }

    fn operator(&mut self, func: Func, args: &[Expr]) -> Option<Ball<M>> {
        let slot = args.get(func.variable_slot()?)?;
        let variable = slot.as_sym()?;
        match (func, args) {
            (Func::Sum, [body, _, lower, upper]) => self.sum(body, variable, lower, upper),
            (Func::RootSum, [polynomial, _, body]) => self.root_sum(polynomial, variable, body),
            (Func::Integral, [body, _, lower, upper]) => {
                self.integral(body, variable, lower, upper)
            }
            (Func::Conv, _) => {
                let integral = Expr::convolution_integral(args, [Expr::zero(), slot.clone()])?;
                Some(self.value(&integral))
            }
            (Func::Periodic, [shape, period, _]) => {
                let phase = Func::Mod.value(&[self.argument(slot)?, self.argument(period)?])?;
                // Just at the end of a period the phase is in doubt, and the shape need not be.
                let settled = phase.radius() < self.value(period).size() * 0.5;
                settled.then(|| self.value_with(shape, variable, phase))
            }
            (Func::At, [body, _, point]) => {
                let point = self.value(point);
                Some(self.value_with(body, variable, point))
            }
            (Func::Derivative, [x, _, order]) => {
                Some(self.value(&x.nth_derivative(variable, order.as_count()?)))
            }
            _ => None,
        }
    }

    /// Quadrature works in doubles, whatever the precision.
    fn integral(&mut self, body: &Expr, along: Symbol, from: &Expr, to: &Expr) -> Option<Ball<M>> {
        let mut end = |limit: &Expr| match limit.infinite_sign() {
            Some(sign) => Some(f64::from(sign) * f64::INFINITY),
            None => {
                Some(self.value(limit).as_real()).filter(Ball::is_known).map(|x| x.to_complex().re)
            }
        };
        let (from, to) = (end(from)?, end(to)?);
        let outer = self.bound.iter().rev().filter(|(name, _)| *name != along);
        let values = outer.map(|(name, value)| {
            Some((*name, exactly(value.to_complex()).filter(|_| value.is_known())?))
        });
        let body = body.subs_all(&values.collect::<Option<Vec<_>>>()?);
        let body = super::beside_jumps(&body, along, &|_| false);
        let effort = if self.bits == Wide::BITS { Effort::Quick } else { Effort::Thorough };
        let pairing = Pairing { effort, finite_parts: false, extent: None };
        let integral = pairing.integral(&body, along, [from.min(to), from.max(to)])?;
        Some(self.estimated(integral.estimate * if from > to { -1.0 } else { 1.0 }))
    }
}

/// Whether a factor is a sum of switched terms, such as `u(t) - u(t - 1)`.
fn is_gate(factor: &Expr) -> bool {
    factor.is_sum()
        && factor.terms().iter().all(|x| x.as_rat().is_some() || x.factors().iter().any(is_switch))
}
