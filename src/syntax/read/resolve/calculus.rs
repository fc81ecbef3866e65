//! Leibniz's `dy/dt`, and the sums, integrals and limits that are written with scripts.

use std::ops::Range;

use super::{Mode, Resolver};
use crate::error::Result;
use crate::expr::{Expr, Func, Symbol};
use crate::syntax::read::token::{Bracket, Tok};
use crate::syntax::read::vocabulary::Callee;

const D: Tok = Tok::Name(Symbol::of("d"));

/// `d^2y/dt^2` or `d/dt`, as places among the tokens.
pub(super) struct Leibniz {
    /// Empty where the operand follows the fraction.
    pub operand: Range<usize>,
    pub variable: Symbol,
    /// The orders above and below the line.
    orders: [u32; 2],
    pub end: usize,
}

/// The stem and the order of `d2` or `t2`, as a PDF pastes them.
fn flattened_power(name: Symbol) -> Option<(Symbol, u32)> {
    match *name.name().as_bytes() {
        [_, digit @ b'2'..=b'9'] => Some((Symbol::of(&name.name()[..1]), u32::from(digit - b'0'))),
        _ => None,
    }
}

impl Resolver<'_> {
    /// The derivative written at `at`, perhaps in brackets.
    pub(super) fn leibniz(&self, at: usize) -> Option<Leibniz> {
        let first = (at..at + 3).find(|&i| !self.opens(i))?;
        if !matches!(self.kind(first), Tok::Name(name) if name.name().starts_with('d')) {
            return None;
        } else if let Some(leibniz) = self.leibniz_fraction(at) {
            return Some(leibniz);
        }
        let inner = self.leibniz_fraction(at + 1).filter(|_| first > at)?;
        (inner.end + 1 == self.skip(at)).then_some(Leibniz { end: inner.end + 1, ..inner })
    }

    fn leibniz_fraction(&self, at: usize) -> Option<Leibniz> {
        let enclosed = self.opens(at);
        let (d, above, start) = self.with_order(at + usize::from(enclosed))?;
        let mut end = start;
        if enclosed {
            end = self.skip(at) - 1;
        } else {
            end += usize::from(matches!(self.kind(end), Tok::Name(_) | Tok::Function(..)));
            end = if self.opens_arguments(end) { self.skip(end) } else { end };
        }
        let slash = end + usize::from(enclosed);
        let enclosed = usize::from(self.opens(slash + 1));
        if [Tok::Name(d), self.kind(slash), self.kind(slash + 1 + enclosed)] != [D, Tok::Slash, D] {
            return None;
        }
        let (variable, below, last) = self.with_order(slash + 2 + enclosed)?;
        let closed = enclosed == 0 || last + 1 == self.skip(slash + 1);
        let leibniz =
            Leibniz { operand: start..end, variable, orders: [above, below], end: last + enclosed };
        (closed && self.is_variable(variable)).then_some(leibniz)
    }

    /// A name, its whole power, and the place after them.
    fn with_order(&self, at: usize) -> Option<(Symbol, u32, usize)> {
        let Tok::Name(name) = self.kind(at) else { return None };
        if self.kind(at + 1) != Tok::Caret {
            let (name, order) = flattened_power(name).unwrap_or((name, 1));
            return Some((name, order, at + 1));
        }
        let end = self.skip(at + 2);
        // The power stands bare, or alone in a bracket.
        let Tok::Number(order) = self.kind(at + 2 + usize::from(end == at + 5)) else {
            return None;
        };
        Some((name, order.parse().ok()?, end))
    }

    pub(super) fn derivative(&mut self, leibniz: Leibniz) -> Result<Expr> {
        let (from, Leibniz { operand, variable, orders: [order, below], end }) = (self.at, leibniz);
        if order != below {
            let error = self.fault(from..end, "the orders above and below the line differ");
            return Err(error.help("write a second derivative as `d^2y/dt^2`"));
        }
        let body = if operand.is_empty() {
            self.at = end;
            self.eat(Tok::Times);
            if self.opens_arguments(self.at) { self.factor() } else { self.term() }?
        } else {
            let body = self.within(operand, Mode::default(), Self::sum)?;
            self.at = end;
            body
        };
        let mut derivative = self.quantity(body, from)?.nth_derivative(variable, order);
        // `dy/dt(0)` and `dy/dt (t)`.
        let is_point =
            self.kind(self.at + 1) == Tok::Number("0") || self.lone_variable(self.at).is_some();
        if self.at == end && self.peek() == Tok::Open(Bracket::Round) && is_point {
            derivative = derivative.subs(variable, &self.group()?);
        }
        self.valid(derivative, from)
    }

    /// Makes `index` a plain name until `bound` is cut back. Under an integral a bare `y` is a
    /// function of its variable.
    pub(super) fn bind(&mut self, index: Symbol, integrates: bool) {
        self.bound.push(index);
        if integrates {
            self.survey.time = index;
        }
    }

    /// The operator, if the name just passed is not followed by its arguments in brackets.
    pub(super) fn operator_with_limits(&self, callee: Callee) -> Option<Func> {
        let Callee::Known(func @ (Func::Sum | Func::Integral | Func::Limit)) = callee else {
            return None;
        };
        let has_differential = func == Func::Integral && self.kind(self.skip(self.at)) == D;
        (!self.opens_arguments(self.at) || has_differential).then_some(func)
    }

    pub(super) fn big_operator(&mut self, func: Func, from: usize) -> Result<Expr> {
        let outer = (self.bound.len(), self.survey.time);
        let value =
            if func == Func::Integral { self.integral(from) } else { self.indexed(func, from) }?;
        self.bound.truncate(outer.0);
        self.survey.time = outer.1;
        self.valid(value, from)
    }

    fn integral(&mut self, from: usize) -> Result<Expr> {
        let (mut lower, mut upper) = (None, None);
        for _ in 0..2 {
            if self.eat(Tok::Underscore) {
                lower = Some(self.script()?);
            } else if self.eat(Tok::Caret) {
                upper = Some(self.script()?);
            }
        }
        let found = self.differential().filter(|_| lower.is_some() == upper.is_some());
        let Some((differential, variable)) = found else {
            let mend = r"write `\int_0^t y(\tau) d\tau` or `integral(y(tau), tau, 0, t)`";
            let message = "this integral lacks a limit or its differential";
            return Err(self.fault(from..self.at, message).help(mend));
        };
        self.bind(variable, true);
        let end = differential
            - usize::from(differential > self.at && self.kind(differential - 1) == Tok::Times);
        let body = if end == self.at {
            Expr::one()
        } else {
            self.within(self.at..end, Mode::default(), Self::sum)?
        };
        self.at = differential + 2;
        if lower.is_none() {
            self.note(from..self.at, "the integral from 0");
        }
        let bounds = [lower.unwrap_or_default(), upper.unwrap_or_else(|| variable.into())];
        Ok(Func::Integral.between(self.quantity(body, from)?, variable, bounds))
    }

    /// The place and the variable of the `dt` that ends the integral in hand.
    fn differential(&self) -> Option<(usize, Symbol)> {
        let mut inner = 0;
        for at in self.level(self.at..self.end) {
            let ends = matches!(self.kind(at + 2), Tok::End | Tok::Plus | Tok::Minus | Tok::Assign);
            let is_differential =
                |name| !self.spaced(at + 1) || self.is_variable(name) && self.spaced(at) && ends;
            match (self.kind(at), self.kind(at + 1)) {
                (Tok::Function(Callee::Known(Func::Integral), _), _) => {
                    inner += usize::from(!self.opens_arguments(at + 1));
                }
                (D, Tok::Name(name)) if is_differential(name) && inner > 0 => inner -= 1,
                (D, Tok::Name(name)) if is_differential(name) => return Some((at, name)),
                _ => {}
            }
        }
        None
    }

    /// `\sum_{n=0}^{\infty}`, `\lim_{s \to 0}` and `\sum_{r: p(r) = 0}`, with the product after
    /// them.
    fn indexed(&mut self, func: Func, from: usize) -> Result<Expr> {
        let lacks = |resolver: &Self| {
            let error =
                resolver.fault(from..resolver.at, "this operator lacks its index or a limit");
            error.help(r"write `\sum_{n=0}^{\infty}` or `sum(body, n, 0, inf)`")
        };
        let open = self.at + 1;
        let (Tok::Underscore, Tok::Open(_), Tok::Name(index), sign @ (Tok::Assign | Tok::Colon)) =
            (self.peek(), self.kind(open), self.kind(open + 1), self.kind(open + 2))
        else {
            return Err(lacks(self));
        };
        self.bind(index, false);
        let first =
            self.within(open + 3..self.skip(open) - 1, Mode::default(), Self::disjunction)?;
        self.at += 1;
        let upper = if self.eat(Tok::Caret) { Some(self.script()?) } else { None };
        let body = self.term().and_then(|body| self.quantity(body, from))?;
        Ok(match (func, first.args_of(Func::Equal), upper) {
            (Func::Sum, Some([left, right]), None) if sign == Tok::Colon => {
                Expr::call(Func::RootSum, vec![left - right, index.into(), body])
            }
            (Func::Sum, None, Some(upper)) => {
                func.between(body, index, [self.quantity(first, from)?, upper])
            }
            (Func::Limit, None, None) => func.over(&body, index, self.quantity(first, from)?),
            _ => return Err(lacks(self)),
        })
    }
}
