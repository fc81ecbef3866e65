//! A term as it is written: its sign, and its factors in order above and below the line.

use smallvec::SmallVec;

use super::{Layout, Number};
use crate::expr::{Constant, Expr, Func, Kind, Symbol};
use crate::number::{Int, Rat};

#[derive(Clone, Copy)]
pub(in crate::syntax::write) enum Exponent<'a> {
    One,
    Half,
    /// A formula, with its sign changed if the flag is set.
    Other(&'a Expr, bool),
}

#[derive(Clone, Copy)]
pub(in crate::syntax::write) struct Factor<'a> {
    pub base: &'a Expr,
    pub exponent: Exponent<'a>,
}

/// A numerator or a denominator: `j` if it leads, a number other than 1, and the other factors.
#[derive(Default)]
pub(in crate::syntax::write) struct Row<'a> {
    pub j: bool,
    pub number: Option<Number>,
    pub factors: SmallVec<[Factor<'a>; 4]>,
}

#[derive(Default)]
pub(in crate::syntax::write) struct Product<'a> {
    pub negative: bool,
    pub above: Row<'a>,
    pub below: Row<'a>,
}

impl<'a> Row<'a> {
    pub fn len(&self) -> usize {
        usize::from(self.j) + usize::from(self.number.is_some()) + self.factors.len()
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The formula that is all there is in this row.
    pub fn sole(&self) -> Option<&'a Expr> {
        match self.factors[..] {
            [Factor { base, exponent: Exponent::One }] if self.len() == 1 => Some(base),
            _ => None,
        }
    }
}

/// The kinds of factor, in the order in which they are written.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Place {
    J,
    Radical,
    Constant,
    Frequency,
    Parameter,
    ConstantBracket,
    Variable,
    Polynomial,
    ConstantFunction,
    Geometric,
    Exponential,
    Bracket,
    Function,
    Unknown,
    Window,
    Switch,
    Operator,
}

const SWITCHES: [Func; 5] = [Func::Step, Func::Delta, Func::Comb, Func::Kronecker, Func::Rect];

/// Gains first, `R*L*C`, `zeta*w_n`, and times last.
fn custom(name: Symbol) -> i32 {
    match name.name().as_bytes() {
        [b'T', ..] | [b't', b'a', b'u', ..] | [b't'] | [b't', b'0'..=b'9' | b'_', ..] => 6,
        [b'R', ..] => 1,
        [b'L', ..] => 2,
        [b'C', ..] => 3,
        [b'A'..=b'Z', ..] => 0,
        b"zeta" | b"xi" => 4,
        _ => 5,
    }
}

/// A factor as it is written, and whether it goes below the line.
fn split(factor: &Expr) -> (Factor<'_>, bool) {
    let Kind::Pow([base, exponent]) = factor.kind() else {
        return (Factor { base: factor, exponent: Exponent::One }, false);
    };
    // `2^(-n)` is the custom, and a positive power of a switch would be the switch itself.
    let stays = base.as_rat().is_some() || base.is_call(&SWITCHES);
    let below = !stays && exponent.looks_negative();
    let exponent = match (exponent.as_rat(), exponent.factors()) {
        (Some(power), _) if below && power.to_i64() == Some(-1) => Exponent::One,
        (Some(power), _) if is_half(power) && power.is_negative() == below => Exponent::Half,
        (_, [sign, rest]) if below && sign.as_int() == Some(-1) => Exponent::Other(rest, false),
        _ => Exponent::Other(exponent, below),
    };
    (Factor { base, exponent }, below)
}

fn is_half(power: &Rat) -> bool {
    power.denom() == Int::from(2) && power.numer().abs().is_one()
}

impl Layout {
    pub(in crate::syntax::write) fn product(self, term: &Expr) -> Product<'_> {
        let mut product = Product::default();
        if let Some(value) = term.factors().first().and_then(Expr::as_rat) {
            product.negative = value.is_negative();
            (product.above.number, product.below.number) = Number::split(value, self.decimal);
        }
        for factor in term.body() {
            let (factor, below) = split(factor);
            if below { &mut product.below } else { &mut product.above }.factors.push(factor);
        }
        self.arrange(&mut product.above);
        self.arrange(&mut product.below);
        product
    }

    /// The layout of an exponent: a number there stays a fraction.
    pub(in crate::syntax::write) fn raised(self, exponent: &Expr) -> Layout {
        Layout { decimal: self.decimal && exponent.as_rat().is_none(), ..self }
    }

    /// Takes from a numerator the factors that a book sets after the fraction: the signal that a
    /// constant fraction multiplies, and in any case steps, impulses and operators.
    pub(in crate::syntax::write) fn detach<'a>(self, product: &mut Product<'a>) -> Row<'a> {
        let varies = |factor: &Factor| {
            factor.base.has(self.variable)
                || matches!(factor.exponent, Exponent::Other(x, _) if x.has(self.variable))
        };
        let place = |factor: &Factor| self.place(*factor).0;
        // An exponential alone stays above a sum, as in e^(-at)/(b - a).
        let over_sum = product.below.factors.iter().any(|factor| factor.base.is_sum());
        let least = if over_sum { Place::Bracket } else { Place::Geometric };
        let signal = !product.below.factors.iter().any(varies)
            && product.above.factors.iter().any(|factor| place(factor) >= least);
        let mut beside = Row::default();
        product.above.factors.retain(|factor| {
            let leaves = signal && varies(factor) || place(factor) >= Place::Window;
            if leaves {
                beside.factors.push(*factor);
            }
            !leaves
        });
        beside
    }

    fn arrange(self, row: &mut Row) {
        if row.factors.len() < 2 {
            return;
        }
        let mut keyed: SmallVec<[_; 4]> = row.factors.iter().map(|&x| (self.place(x), x)).collect();
        keyed.sort_by_key(|&(place, _)| place);
        row.j = keyed[0].0.0 == Place::J
            && matches!(keyed[1].1.base.kind(), Kind::Sym(_) | Kind::Const(Constant::Pi));
        row.factors.clear();
        row.factors.extend(keyed[usize::from(row.j)..].iter().map(|&(_, factor)| factor));
    }

    fn place(self, Factor { base, exponent }: Factor) -> (Place, (i32, i32)) {
        let varies = base.has(self.variable);
        let geometric = matches!(exponent, Exponent::Other(x, _) if x.has(self.variable));
        let place = match base.kind() {
            Kind::Const(Constant::J) if matches!(exponent, Exponent::One) => Place::J,
            _ if geometric && !varies => Place::Geometric,
            Kind::Num(_) => Place::Radical,
            Kind::Const(_) => Place::Constant,
            Kind::Sym(_) if varies && self.is_frequency() => Place::Frequency,
            Kind::Sym(_) if varies => Place::Variable,
            Kind::Sym(name) => return (Place::Parameter, (custom(*name), 0)),
            Kind::Call(func, _) if func.variable_slot() == Some(1) && !func.is_transform() => {
                Place::Operator
            }
            Kind::Call(Func::Piecewise | Func::List, _) => Place::Operator,
            Kind::Call(func, _) if func.is_transform() => Place::Unknown,
            Kind::Call(..) | Kind::Apply(..) if !varies => Place::ConstantFunction,
            Kind::Call(Func::Exp, _) => Place::Exponential,
            Kind::Call(func, _) if SWITCHES.contains(func) => Place::Switch,
            Kind::Call(..) => Place::Function,
            Kind::Apply(..) => Place::Unknown,
            _ if !varies => Place::ConstantBracket,
            _ if !self.is_transcendental(base) => return (Place::Polynomial, self.pole(base)),
            _ if base.has_any(&SWITCHES) => Place::Window,
            _ => Place::Bracket,
        };
        (place, (0, 0))
    }
}
