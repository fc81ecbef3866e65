//! The order of the terms of a sum, by one key for each term and a sort.

use std::cmp::Ordering;

use smallvec::SmallVec;

use super::Layout;
use super::estimate::rank;
use crate::expr::{Constant, Expr, Func, Kind, Symbol};
use crate::number::Rat;

/// The kinds of term, in the order in which they are written.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Class {
    Unknown,
    Impulse,
    #[default]
    Polynomial,
    Fraction,
    Exponential,
    Sinusoid,
    Other,
}

impl Class {
    /// The class of a product of the two.
    fn with(self, other: Class) -> Class {
        let strength = |class| [5, 6, 0, 1, 3, 2, 4][class as usize];
        if strength(other) > strength(self) { other } else { self }
    }
}

/// What the factors of a term say of it.
#[derive(Clone, Copy, Default)]
struct Traits {
    class: Class,
    delay: f64,
    growth: f64,
    frequency: f64,
    derivative: f64,
    pole: (i32, i32),
    pole_order: f64,
    degree: f64,
    sine: bool,
}

/// The fields are in the order of their weight.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Key {
    delay: (i32, bool),
    class: Class,
    decay: i32,
    frequency: i32,
    derivative: i32,
    pole: (i32, i32),
    pole_order: i32,
    imaginary_part: bool,
    degree: i32,
    sine: bool,
    imaginary: bool,
}

fn is_negative(term: &Expr) -> bool {
    term.factors().first().and_then(Expr::as_rat).is_some_and(Rat::is_negative)
}

impl Layout {
    /// The terms in the order in which they are written; anything but a sum is one term.
    pub(in crate::syntax::write) fn terms(self, formula: &Expr) -> SmallVec<[&Expr; 8]> {
        let Kind::Add(terms) = formula.kind() else { return smallvec::smallvec![formula] };
        let mut keyed: SmallVec<[(Key, &Expr); 8]> = SmallVec::with_capacity(terms.len());
        for term in terms {
            keyed.push((self.key(term), term));
        }
        keyed.sort_by(|a, b| a.0.cmp(&b.0).then_with(|| self.by_parameters(a.1, b.1)));
        // The taps of a filter stay in their order.
        let is_tap = |term: &Expr| term.as_monomial(Symbol::Z).is_some_and(|(_, power)| power <= 0);
        let are_taps = || self.variable == Symbol::Z && terms.len() > 2 && terms.iter().all(is_tap);
        if let Some(opener) = opener(&keyed).filter(|&place| place > 0 && !are_taps()) {
            keyed[..=opener].rotate_right(1);
        }
        keyed.iter().map(|&(_, term)| term).collect()
    }

    fn key(self, term: &Expr) -> Key {
        let mut traits = Traits::default();
        self.gather(term, &mut traits);
        let Traits { class, delay, degree, .. } = traits;
        let descending = class <= Class::Fraction;
        let complex_plane = [Symbol::S, Symbol::Z].contains(&self.variable);
        Key {
            // A spectrum is written from its centre outwards.
            delay: if self.is_frequency() {
                (rank(delay.abs()), delay < 0.0)
            } else {
                (rank(delay), false)
            },
            class,
            decay: rank(-traits.growth),
            frequency: rank(traits.frequency),
            derivative: rank(-traits.derivative),
            pole: traits.pole,
            pole_order: rank(traits.pole_order),
            imaginary_part: class == Class::Polynomial && !complex_plane && has_factor_j(term),
            degree: rank(if descending { -degree } else { degree }),
            sine: traits.sine,
            imaginary: has_factor_j(term),
        }
    }

    fn gather(self, term: &Expr, traits: &mut Traits) {
        for factor in term.body().iter().filter(|factor| factor.has(self.variable)) {
            let (base, power) = match factor.kind() {
                Kind::Pow([base, exponent]) if exponent.has(self.variable) => {
                    traits.class = traits.class.with(Class::Exponential);
                    traits.growth +=
                        self.tangent(base).value.abs().ln() * self.tangent(exponent).slope;
                    continue;
                }
                Kind::Pow([base, exponent]) => (base, self.tangent(exponent).value),
                _ => (factor, 1.0),
            };
            match base.kind() {
                Kind::Call(func, args) => self.gather_call(*func, args, traits),
                Kind::Apply(_, order, argument) => {
                    traits.class = traits.class.with(Class::Unknown);
                    traits.derivative = f64::from(*order);
                    traits.delay = self.tangent(argument).root();
                }
                _ if power < 0.0 => {
                    traits.class = traits.class.with(Class::Fraction);
                    (traits.pole, traits.pole_order) = (self.pole(base), -power);
                }
                Kind::Add(terms) if self.is_transcendental(base) => {
                    if let Some(typical) = terms.iter().find(|x| self.is_transcendental(x)) {
                        self.gather(typical, traits);
                    }
                }
                _ => traits.degree += power * self.degree(base),
            }
        }
    }

    fn gather_call(self, func: Func, args: &[Expr], traits: &mut Traits) {
        use Func::*;
        let line = || args.first().map(|x| self.tangent(x));
        let slope = || line().map_or(0.0, |line| line.slope);
        if matches!(func, Step | Delta | Kronecker | Ramp | Rect | Tri | Sgn | Sinc) {
            traits.delay = line().map_or(0.0, |line| line.root());
        }
        let class = match func {
            Exp => {
                traits.growth += slope();
                Class::Exponential
            }
            Cos | Sin | Cosh | Sinh => {
                traits.frequency += slope().abs();
                traits.sine |= matches!(func, Sin | Sinh);
                Class::Sinusoid
            }
            Delta | Kronecker | Comb => {
                traits.derivative = args.get(1).map_or(0.0, |order| self.tangent(order).value);
                Class::Impulse
            }
            Step | Ramp | Rect | Tri | Sgn => Class::Polynomial,
            _ if func.is_transform() => Class::Unknown,
            _ => Class::Other,
        };
        traits.class = traits.class.with(class);
    }

    /// Monomials in the parameters as in a dictionary, then the number, then reciprocals, roots
    /// and functions.
    fn by_parameters(self, a: &Expr, b: &Expr) -> Ordering {
        let free = |factor: &&Expr| !factor.has(self.variable);
        let tier = |term: &Expr| {
            let mut tier = 1;
            for factor in term.body().iter().filter(free) {
                match factor.base().kind() {
                    Kind::Sym(_) if !factor.children().iter().any(is_negative) => tier = 0,
                    Kind::Sym(_) | Kind::Num(_) | Kind::Const(_) if tier == 0 => {}
                    Kind::Sym(_) | Kind::Num(_) | Kind::Const(_) => tier = 2,
                    _ => return 3,
                }
            }
            tier
        };
        let letters = |term| {
            let named = Expr::body(term).iter().filter(free).filter_map(|factor| {
                let power = factor.children().get(1).map_or(1.0, |x| self.tangent(x).value);
                Some((false, factor.base().as_sym()?, rank(-power)))
            });
            // The closing mark puts `a*b` before `a`.
            named.chain([(true, self.variable, 0)])
        };
        tier(a).cmp(&tier(b)).then_with(|| letters(a).cmp(letters(b)))
    }
}

fn has_factor_j(term: &Expr) -> bool {
    term.has_j() && term.body().iter().any(|x| x.is_const(Constant::J))
}

/// The term to bring forward so that the sum does not open with a minus sign.
fn opener(terms: &[(Key, &Expr)]) -> Option<usize> {
    let place = terms.iter().position(|(_, term)| !is_negative(term))?;
    let (first, found) = (terms[0].0, terms[place].0);
    let in_polynomial = |key: &Key| key.class == Class::Polynomial && !key.imaginary_part;
    let spoils_polynomial = in_polynomial(&first)
        && first.degree <= rank(-2.0)
        && terms.iter().filter(|(key, _)| in_polynomial(key)).count() > 2;
    let spoils_parts = found.imaginary && !first.imaginary && found.class == Class::Polynomial;
    let spoils_delays = found.delay != first.delay && terms.len() > 2;
    (!spoils_polynomial && !spoils_parts && !spoils_delays).then_some(place)
}
