//! Rough sizes of rates, delays and poles, good for nothing but putting terms in order.

use super::Layout;
use crate::expr::{Constant, Expr, Kind, Symbol};

/// The tangent of a formula where the main variable is 1.
#[derive(Clone, Copy)]
pub(super) struct Tangent {
    pub(super) value: f64,
    pub(super) slope: f64,
}

impl Tangent {
    fn level(value: f64) -> Tangent {
        Tangent { value, slope: 0.0 }
    }

    /// Where the tangent is 0.
    pub(super) fn root(self) -> f64 {
        1.0 - self.value / self.slope
    }
}

/// A size in a form that sorts, with the last bits of rounding dropped.
pub(super) fn rank(size: f64) -> i32 {
    if size.is_nan() {
        return 0;
    }
    let bits = (size.abs() as f32).to_bits() as i32;
    if size < 0.0 { -bits } else { bits }
}

/// A stand-in a little over 1 that rises with the name, so that `a` comes before `b` and `2*a`.
fn stand_in(name: Symbol) -> f64 {
    1.0 + name.name().bytes().rev().fold(0.0, |rest, letter| (f64::from(letter) + rest) / 256.0)
}

impl Layout {
    pub(super) fn tangent(self, formula: &Expr) -> Tangent {
        match formula.kind() {
            Kind::Num(value) => Tangent::level(value.to_f64()),
            Kind::Const(Constant::Pi) => Tangent::level(std::f64::consts::PI),
            Kind::Sym(name) if *name == self.variable => Tangent { value: 1.0, slope: 1.0 },
            Kind::Sym(name) => Tangent::level(stand_in(*name)),
            Kind::Add(terms) => terms.iter().fold(Tangent::level(0.0), |a, term| {
                let b = self.tangent(term);
                Tangent { value: a.value + b.value, slope: a.slope + b.slope }
            }),
            Kind::Mul(factors) => factors.iter().fold(Tangent::level(1.0), |a, factor| {
                let b = self.tangent(factor);
                Tangent { value: a.value * b.value, slope: a.slope * b.value + a.value * b.slope }
            }),
            Kind::Pow([base, exponent]) => {
                let (base, power) = (self.tangent(base), self.tangent(exponent).value);
                let value = base.value.abs().powf(power);
                let slope = if base.slope == 0.0 { 0.0 } else { power * value / base.value };
                Tangent { value, slope: slope * base.slope }
            }
            _ => Tangent::level(1.0),
        }
    }

    /// The degree in the main variable; a function counts as a constant.
    pub(super) fn degree(self, formula: &Expr) -> f64 {
        match formula.kind() {
            _ if !formula.has(self.variable) => 0.0,
            Kind::Sym(_) => 1.0,
            Kind::Add(terms) => terms.iter().map(|x| self.degree(x)).fold(f64::MIN, f64::max),
            Kind::Mul(factors) => factors.iter().map(|x| self.degree(x)).sum(),
            Kind::Pow([base, exponent]) => self.degree(base) * self.tangent(exponent).value,
            _ => 0.0,
        }
    }

    /// The place of a polynomial among others: the variable alone, then lines by falling root,
    /// then by degree and size.
    pub(super) fn pole(self, base: &Expr) -> (i32, i32) {
        if base.as_sym().is_some() {
            return (0, 0);
        }
        let (degree, tangent) = (self.degree(base), self.tangent(base));
        (rank(degree), rank(if degree == 1.0 { -tangent.root() } else { tangent.value }))
    }

    /// Whether the main variable occurs in a function or an exponent.
    pub(super) fn is_transcendental(self, formula: &Expr) -> bool {
        formula.has(self.variable)
            && match formula.kind() {
                Kind::Call(..) | Kind::Apply(..) => true,
                Kind::Pow([_, exponent]) if exponent.has(self.variable) => true,
                _ => formula.children().iter().any(|part| self.is_transcendental(part)),
            }
    }
}
