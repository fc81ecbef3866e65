//! A formula as a book sets it, in any medium: what is stacked, raised, bracketed and spaced.
//!
//! A medium may decline a shape that it cannot draw or that is too wide for it. The formula is
//! then written in a running form that can be broken across lines.

mod calls;
mod lines;
mod medium;
mod name;
mod operators;

pub(super) use lines::{Joint, Seam, filled};
pub(super) use medium::{Cell, Fence, Gap, Glyph, Medium, Part, Shape};
pub(super) use name::Name;
pub(crate) use name::greek;

use super::layout::{Exponent, Factor, Layout, Row, logical_rank, spellings};
use crate::expr::{Constant, Expr, Func, Kind};

const MINUS: Glyph = ["-", "−"];

pub(super) struct Book<M> {
    pub(super) medium: M,
    pub(super) layout: Layout,
    /// Whether fractions are written with a slash, as they are in an exponent.
    pub(super) flat: bool,
}

/// How a factor looks at one of its ends, which decides the gap to its neighbour.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Edge {
    Digit,
    Letter,
    /// A name that would be taken for a function if a bracket followed.
    Callable,
    /// A name of several letters.
    Word,
    Bracket,
    Root,
    Exponential,
    /// A function with an upright name, such as `sin`.
    Named,
    /// A function whose name is a letter, such as `u`.
    Lettered,
    Fraction,
}

fn gap(left: Edge, right: Edge) -> Gap {
    use Edge::*;
    match (left, right) {
        (_, Digit) | (Callable | Word, Bracket) => Gap::Dot,
        (Fraction, _) | (_, Named) => Gap::Space,
        (Digit, _) => Gap::None,
        (Root | Word, _) | (_, Lettered | Word) | (Named | Lettered, Letter | Callable) => {
            Gap::Thin
        }
        (_, Exponential) | (Exponential, _) => Gap::Space,
        _ => Gap::None,
    }
}

impl<M: Medium> Book<M> {
    pub(super) fn put(&mut self, glyph: Glyph) {
        self.medium.put(glyph);
    }

    pub(super) fn formula(&mut self, formula: &Expr) {
        match formula.kind() {
            Kind::Const(constant) => {
                let [.., latex, unicode] = spellings(*constant);
                self.put([latex, unicode]);
            }
            Kind::Sym(name) => self.medium.name(&Name::of(name)),
            Kind::Call(func, args) => self.call(*func, args),
            Kind::Apply(name, order, argument) => self.unknown(*name, *order, argument),
            Kind::Invalid(_) => self.put([r"\text{undefined}", "undefined"]),
            _ => self.sum(formula, false),
        }
    }

    /// Writes a part under another layout.
    fn under(&mut self, layout: Layout, part: impl FnOnce(&mut Self)) {
        let outer = std::mem::replace(&mut self.layout, layout);
        part(self);
        self.layout = outer;
    }

    /// Writes a part with slashes for its fractions.
    pub(super) fn flattened(&mut self, part: Part<M>) {
        let outer = std::mem::replace(&mut self.flat, true);
        part(self);
        self.flat = outer;
    }

    fn sum(&mut self, formula: &Expr, negated: bool) {
        for (i, term) in self.layout.terms(formula).iter().enumerate() {
            let mut product = self.layout.product(term);
            let negative = product.negative != negated;
            if i > 0 {
                self.medium.joint(Seam::Term);
                self.put(if negative { [" - ", " − "] } else { [" + ", " + "] });
            } else if negative {
                self.put(MINUS);
            }
            if product.below.is_empty() {
                self.row(&product.above, None);
            } else if self.flat {
                self.slashed(&product.above, &product.below);
            } else {
                let beside = self.layout.detach(&mut product);
                self.fraction(&product.above, &product.below, &beside);
            }
        }
    }

    fn fraction(&mut self, above: &Row, below: &Row, beside: &Row) {
        let level = |book: &mut Self, row: &Row| match row.sole() {
            Some(only) => book.formula(only),
            None => book.row(row, None),
        };
        if !M::set(self, Shape::Fraction(&|book| level(book, above), &|book| level(book, below))) {
            if beside.is_empty() {
                return self.slashed(above, below);
            }
            M::fence(self, Fence::Round, &|book| book.slashed(above, below));
        }
        if !beside.is_empty() {
            self.row(beside, Some(Edge::Fraction));
        }
    }

    fn slashed(&mut self, above: &Row, below: &Row) {
        if above.factors.last().is_some_and(|last| operators::is_open(last.base)) {
            M::fence(self, Fence::Round, &|book| book.row(above, None));
        } else {
            self.row(above, None);
        }
        self.medium.joint(Seam::Term);
        self.put(["/", "/"]);
        if below.len() == 1 && !below.sole().is_some_and(operators::is_open) {
            self.row(below, None);
        } else {
            M::fence(self, Fence::Round, &|book| book.row(below, None));
        }
    }

    /// Writes factors side by side, after something that ends in `left`.
    fn row(&mut self, row: &Row, mut left: Option<Edge>) {
        if row.is_empty() {
            return self.put(["1", "1"]);
        }
        if row.j {
            self.put(if row.number.is_some() { ["j ", "j"] } else { ["j", "j"] });
            left = Some(Edge::Letter);
        }
        if let Some(number) = &row.number {
            left = Some(if self.medium.number(number) { Edge::Root } else { Edge::Digit });
        }
        for (i, factor) in row.factors.iter().enumerate() {
            let last = i + 1 == row.factors.len();
            let bracketed = self.needs_brackets(factor, last, row.len() == 1 && left.is_none());
            let (start, end) = edges(factor, bracketed);
            if let Some(left) = left {
                self.medium.gap(gap(left, start));
            }
            self.factor(factor, bracketed);
            left = Some(end);
        }
    }

    fn needs_brackets(&self, factor: &Factor, last: bool, alone: bool) -> bool {
        let raised = !matches!(factor.exponent, Exponent::One);
        match factor.base.kind() {
            _ if matches!(factor.exponent, Exponent::Half) => false,
            Kind::Num(value) => !self.layout.is_digits(value),
            Kind::Add(_) | Kind::Mul(_) | Kind::Pow(_) => true,
            Kind::Call(Func::Exp | Func::Factorial, _) => raised,
            Kind::Call(Func::Conv, _) => raised || !alone,
            _ if operators::is_open(factor.base) => raised || !last,
            _ => logical_rank(factor.base).is_some(),
        }
    }

    fn factor(&mut self, &Factor { base, exponent }: &Factor, bracketed: bool) {
        let written_base = |book: &mut Self| book.fenced_if(bracketed, base);
        match exponent {
            Exponent::One => written_base(self),
            Exponent::Half => self.root(base),
            Exponent::Other(power, negated) => {
                let written_power = |book: &mut Self| {
                    book.under(book.layout.raised(power), |book| match negated {
                        true => book.sum(power, true),
                        false => book.formula(power),
                    });
                };
                let count = power.as_int().is_some_and(|n| (n < 0) == negated);
                match base.as_call() {
                    Some((func, [argument])) if count && calls::takes_power(func) => {
                        self.medium.head(func);
                        self.raised(&written_power);
                        self.fenced_if(true, argument);
                    }
                    _ => {
                        written_base(self);
                        self.raised(&written_power);
                    }
                }
            }
        }
    }

    fn root(&mut self, radicand: &Expr) {
        if !M::set(self, Shape::Root(&|book| book.formula(radicand))) {
            self.put([r"\surd", "√"]);
            self.fenced_if(!self.is_atom(radicand), radicand);
        }
    }

    fn raised(&mut self, power: Part<M>) {
        if !M::set(self, Shape::Raised(power)) {
            self.put([r"\mathbin{\hat{}}", "^"]);
            M::fence(self, Fence::Round, power);
        }
    }

    fn is_atom(&self, formula: &Expr) -> bool {
        match formula.kind() {
            Kind::Num(value) => self.layout.is_digits(value),
            kind => matches!(kind, Kind::Sym(_) | Kind::Const(_)),
        }
    }

    fn fenced_if(&mut self, bracketed: bool, formula: &Expr) {
        if bracketed {
            M::fence(self, Fence::Round, &|book| book.formula(formula));
        } else {
            self.formula(formula);
        }
    }
}

/// How a factor starts and ends.
fn edges(&Factor { base, exponent }: &Factor, bracketed: bool) -> (Edge, Edge) {
    let start = match base.kind() {
        _ if matches!(exponent, Exponent::Half) => Edge::Root,
        _ if bracketed => Edge::Bracket,
        Kind::Num(_) => Edge::Digit,
        Kind::Sym(name) => Name::of(name).edge(),
        Kind::Const(Constant::J | Constant::EulerGamma) => Edge::Callable,
        Kind::Call(Func::Factorial, args) => {
            let digit = args.iter().any(|x| x.as_rat().is_some());
            return (if digit { Edge::Digit } else { Edge::Lettered }, Edge::Root);
        }
        Kind::Call(func, _) => calls::edge(*func),
        Kind::Apply(..) => Edge::Lettered,
        _ => Edge::Letter,
    };
    match exponent {
        Exponent::Other(power, _) if power.as_int().is_none() => (start, Edge::Exponential),
        Exponent::Other(..) if start == Edge::Callable => (start, Edge::Letter),
        _ => (start, start),
    }
}
