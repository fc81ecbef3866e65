//! Sums, products written and implied, numbers and brackets.

use std::ops::Range;

use super::matrices::unwrapped;
use super::survey::is_frequency;
use super::{Mode, Resolver, Spaces, is_condition};
use crate::error::Result;
use crate::expr::{Expr, Func, Symbol};
use crate::syntax::read::token::{Bracket, Tok};
use crate::syntax::read::vocabulary::Callee;

impl Resolver<'_> {
    /// Passes a run of signs; true if it negates.
    pub(super) fn signs(&mut self) -> bool {
        let mut negative = false;
        while let sign @ (Tok::Plus | Tok::Minus) = self.peek() {
            negative ^= sign == Tok::Minus;
            self.at += 1;
        }
        negative
    }

    /// In a row, `1 -2` is two entries and `1 - 2` is one.
    fn at_sign(&self) -> bool {
        let parts = self.mode.spaces != Spaces::Multiply
            && self.spaced(self.at)
            && !self.spaced(self.at + 1);
        matches!(self.peek(), Tok::Plus | Tok::Minus) && !parts
    }

    pub(super) fn sum(&mut self) -> Result<Expr> {
        let (from, base) = (self.at, self.stack.len());
        let first = self.parallel()?;
        if !self.at_sign() {
            return Ok(first);
        }
        self.push(first, from)?;
        while self.at_sign() {
            self.parallel().and_then(|term| self.push(term, from))?;
        }
        if self.stack[base..].iter().any(|x| self.is_matrix(x)) {
            let terms = self.stack.split_off(base);
            return self.matrix_sum(&terms, from);
        }
        let sum = Expr::sum(self.stack.drain(base..));
        self.valid(sum, from)
    }

    pub(super) fn push(&mut self, operand: Expr, from: usize) -> Result<()> {
        let operand =
            if self.is_matrix(&operand) { operand } else { self.quantity(operand, from)? };
        self.stack.push(operand);
        Ok(())
    }

    /// The product of the stack from `base` up.
    pub(super) fn product(&mut self, base: usize, negative: bool, from: usize) -> Result<Expr> {
        if negative {
            self.stack.push(Expr::int(-1));
        }
        let product = match self.stack.len() - base {
            1 => self.stack.pop().unwrap_or_default(),
            _ if self.stack[base..].iter().any(|x| self.is_matrix(x)) => {
                let factors = self.stack.split_off(base);
                self.matrix_product(factors, from)?
            }
            _ => Expr::product(self.stack.drain(base..)),
        };
        self.valid(product, from)
    }

    /// A product with its sign, or a convolution or remainder of such.
    pub(super) fn term(&mut self) -> Result<Expr> {
        let from = self.at;
        let mut term = self.factors()?;
        while self.peek() == Tok::Convolve || self.at_remainder() {
            term = self.infix(term, from)?;
        }
        Ok(term)
    }

    fn at_remainder(&self) -> bool {
        matches!(self.peek(), Tok::Function(Callee::Known(Func::Mod), _))
            && !(self.opens_arguments(self.at + 1) && self.comma(self.at + 1).is_some())
    }

    fn infix(&mut self, left: Expr, from: usize) -> Result<Expr> {
        let func = if self.peek() == Tok::Convolve { Func::Conv } else { Func::Mod };
        let is_asterisk = self.quote(self.at..self.at + 1) == "∗";
        self.at += 1;
        let right = self.factors()?;
        let mut args = vec![self.quantity(left, from)?, self.quantity(right, from)?];
        if is_asterisk {
            let is_transform = matches!(self.survey.variable, Symbol::S | Symbol::Z);
            if is_transform || !args.iter().all(|x| self.varies(x)) {
                return self.valid(Expr::product(args), from);
            }
            self.notes.add(format_args!("`∗` is read as a convolution; `*` is the product"));
        }
        if func == Func::Conv {
            args.push(self.variable_of(&Expr::list(args.clone())).into());
        }
        self.valid(Expr::call(func, args), from)
    }

    fn factors(&mut self) -> Result<Expr> {
        let mut negative = self.signs();
        let (from, base) = (self.at, self.stack.len());
        let first = self.factor()?;
        let goes_on = matches!(
            self.peek(),
            Tok::Times | Tok::TimesTenTo | Tok::Slash | Tok::Dot | Tok::Angle
        );
        let is_alternative = is_condition(&first) && self.peek() == Tok::Bar;
        if !negative && !goes_on && (is_alternative || !self.at_factor()) {
            return Ok(first);
        }
        self.push(first, from)?;
        let (mut last, mut has_angle, mut slash) = (from, false, None);
        loop {
            let (start, divided) = (self.at, slash.take());
            match self.peek() {
                Tok::Dot if matches!(self.kind(self.at + 1), Tok::End | Tok::Semicolon) => break,
                Tok::Times | Tok::Dot => {
                    if self.survey.has_matrices && self.quote(start..start + 1) == ".*" {
                        let error = self.fault(start..start + 1, "`.*` is not read among matrices");
                        return Err(error.help("`*` is the product of matrices"));
                    }
                    self.at += 1;
                    negative ^= self.signs();
                    last = self.at;
                    self.factor().and_then(|factor| self.push(factor, last))?;
                }
                Tok::Slash => {
                    negative ^= self.divide(last)?;
                    slash = Some(start);
                }
                // An angle belongs to a denominator only if the numerator has one too.
                Tok::Angle => {
                    let turn = self.turn()?;
                    if let Some(slash) = divided {
                        let [head, rest] = [from..start, start..self.at].map(|x| self.quote(x));
                        let [above, below] =
                            [from..slash + 1, slash + 1..self.at].map(|x| self.quote(x));
                        let reading = match has_angle {
                            true => format!("{above}({below})"),
                            false => format!("({head}){rest}"),
                        };
                        self.note(from..self.at, &reading);
                    }
                    self.stack.push(if divided.is_some() && has_angle {
                        turn.recip()
                    } else {
                        turn
                    });
                    has_angle = true;
                }
                Tok::TimesTenTo => self.times_ten_to()?,
                _ if self.at_factor() => {
                    self.implied_factor(last)?;
                    last = start;
                }
                _ => break,
            }
        }
        self.note_cancellation(base);
        self.product(base, negative, from)
    }

    /// The tree keeps no trace of a pole that a zero cancels, so it is told here.
    fn note_cancellation(&mut self, base: usize) {
        let variable = self.survey.variable;
        if !matches!(variable, Symbol::S | Symbol::Z) {
            return;
        }
        let factors = || {
            self.stack[base..].iter().flat_map(Expr::factors).take(64).filter(|x| x.has(variable))
        };
        let divides = |x: &Expr| x.exponent().looks_negative();
        for below in factors().filter(|x| divides(x)).map(Expr::base) {
            if factors().any(|above| above.base() == below && !divides(above)) {
                self.notes.add(format_args!("the factor `{below}` cancels"));
            }
        }
    }

    fn times_ten_to(&mut self) -> Result<()> {
        self.at += 1;
        self.decimals = true;
        let power = Expr::int(10).pow(&self.script()?);
        self.stack.push(power);
        Ok(())
    }

    /// Whether a factor starts here with no sign before it.
    pub(super) fn at_factor(&self) -> bool {
        let (next, spaced) = (self.peek(), self.spaced(self.at));
        match next {
            _ if spaced && self.mode.spaces == Spaces::Part => false,
            Tok::Number(_) => !(spaced && self.mode.spaces == Spaces::PartNumbers),
            Tok::Const(_) | Tok::Function(..) if self.parts_constants() => false,
            Tok::Name(_) | Tok::Const(_) | Tok::Open(_) | Tok::Literal(_) | Tok::Unknown(_) => true,
            Tok::Function(..) => !self.at_remainder(),
            Tok::Bar if self.at_parallel() => false,
            // Nobody writes `|2|`, so the second bar of `|2|t| - 1|` opens.
            Tok::Bar if self.mode.bars > 0 => {
                let around = [0, 1, 3, 4].map(|k| self.kind(self.at - 2 + k));
                let mut further = self.level(self.at + 3..self.end).take(32);
                matches!(around, [Tok::Bar, Tok::Number(_), Tok::Name(_), Tok::Bar])
                    && further.any(|at| self.kind(at) == Tok::Bar)
            }
            Tok::Bar => {
                let apart =
                    self.kind(self.at + 1) == Tok::Bar || spaced && self.spaced(self.at + 1);
                !(self.mode.compared && apart)
            }
            _ => false,
        }
    }

    /// Reads a factor that follows the one starting at `last` with no sign between them.
    pub(super) fn implied_factor(&mut self, last: usize) -> Result<()> {
        let (from, before) = (self.at, self.kind(self.at - 1));
        let after_number = matches!(before, Tok::Number(_)) && last + 1 == from;
        if after_number && self.at_times_ten() {
            self.at += 1;
            self.times_ten_to()?;
            self.note(last..self.at, "a number times a power of ten");
            return Ok(());
        }
        if after_number
            && matches!(self.peek(), Tok::Number(_))
            && self.kind(from + 1) != Tok::Caret
        {
            let error = self.fault(last..from + 1, "two numbers stand side by side");
            return Err(error.help("write one number without gaps, or put `*` or `+` between them"));
        }
        if self.is_index(from) {
            let error = self.fault(from..self.skip(from), "an index is not read");
            return Err(error.help("give the entry itself, or write a product with `*`"));
        }
        let factor = self.factor()?;
        let doubtful = match self.kind(from) {
            Tok::Number(_) => {
                self.at == from + 1
                    && matches!(before, Tok::Close(Bracket::Round | Bracket::Square))
            }
            Tok::Open(_) => after_number && factor.as_rat().is_some_and(|x| !x.is_integer()),
            _ => false,
        };
        if doubtful {
            let (left, right) = (self.quote(last..from), self.quote(from..self.at));
            self.note(last..self.at, &format!("the product of {left} and {right}"));
        }
        self.push(factor, from)
    }

    /// Whether the bracket at `open` holds a whole number alone, as in `[0]`, `[-1]` or `[[1]]`.
    fn is_index(&self, open: usize) -> bool {
        let is_part = |at| match self.kind(at) {
            Tok::Number(digits) => !digits.contains('.'),
            Tok::Minus => at == open + 1,
            kind => matches!(kind, Tok::Open(Bracket::Square) | Tok::Close(Bracket::Square)),
        };
        self.kind(open) == Tok::Open(Bracket::Square) && self.inside(open).all(is_part)
    }

    /// `2x10^3`.
    fn at_times_ten(&self) -> bool {
        self.peek() == Tok::Name(Symbol::of("x10")) && self.kind(self.at + 1) == Tok::Caret
    }

    /// Whether the formula has the variable that the whole input varies with.
    pub(super) fn varies(&self, x: &Expr) -> bool {
        x.has(self.survey.variable)
            || x.has(Symbol::T)
            || self.bound.iter().any(|&name| x.has(name))
    }

    /// Reads `/` and a denominator, after the factor that starts at `last`; true if it negates.
    ///
    /// What follows without a space belongs to the denominator, up to a function: `1/s(s+1)`,
    /// `t/RC`. A number over a number, and a constant over a constant before time, is a
    /// coefficient.
    fn divide(&mut self, last: usize) -> Result<bool> {
        let above = self.stack.last().cloned().unwrap_or_default();
        self.at += 1;
        let negative = self.signs();
        let from = self.at;
        let below = self.factor().and_then(|below| self.quantity(below, from))?;
        self.stack.push(self.valid(below.recip(), from)?);
        if !self.at_factor() || self.at_function() {
            return Ok(negative);
        }
        let is_coefficient = above.is_constant() && below.is_constant() && !below.has_j();
        let before_time = !self.varies(&below) && !is_frequency(self.survey.variable);
        let (mut start, mut below_end) = (from, self.at);
        loop {
            let (next, base) = (self.at, self.stack.len());
            let tight = below_end == next && !self.spaced(next) && !is_coefficient;
            let set_apart = above.is_constant() || [from, next].iter().any(|&at| self.opens(at));
            self.implied_factor(start)?;
            let factor = self.product(base, false, next)?;
            let divides = tight && !(before_time && set_apart && self.varies(&factor));
            self.stack.push(if divides { self.valid(factor.recip(), next)? } else { factor });
            (start, below_end) = (next, if divides { self.at } else { below_end });
            if !divides || !self.at_factor() || self.at_function() {
                break;
            }
        }
        self.note_denominator(last, from..below_end);
        Ok(negative)
    }

    /// Notes how much of what was read from `last` on lies `below` the line.
    fn note_denominator(&mut self, last: usize, below: Range<usize>) {
        let (above, rest) = (self.quote(last..below.start), self.quote(below.end..self.at));
        let reading = match self.quote(below.clone()) {
            all if below.end == self.at => format!("{above}({all})"),
            one if below.end == self.skip(below.start) => format!("({above}{one})*{rest}"),
            some => format!("({above}({some}))*{rest}"),
        };
        self.note(last..self.at, &reading);
    }

    pub(super) fn primary(&mut self) -> Result<Expr> {
        if let Some(leibniz) = self.leibniz(self.at) {
            return self.derivative(leibniz);
        }
        match self.peek() {
            Tok::Number(digits) => self.number(digits),
            Tok::Name(name) => self.name(name),
            Tok::Function(callee, word) => self.call(callee, word),
            Tok::Open(_) => self.group(),
            Tok::Bar => self.absolute(),
            _ => self.rare_primary(),
        }
    }

    fn rare_primary(&mut self) -> Result<Expr> {
        let next = self.kind(self.at + 1);
        match self.peek() {
            Tok::Const(constant) => {
                self.at += 1;
                Ok(Expr::constant(constant))
            }
            Tok::Literal(name) => {
                self.at += 1;
                Ok(name.into())
            }
            Tok::Unknown(name) if self.opens_arguments(self.at + 1) => {
                self.at += 1;
                Ok(Expr::apply(name, 0, self.argument()?))
            }
            Tok::And if self.opens_arguments(self.at + 1) => {
                self.call(Callee::Known(Func::And), "")
            }
            Tok::Or if self.opens_arguments(self.at + 1) => self.call(Callee::Known(Func::Or), ""),
            // Maxima's `'diff(y, t)`.
            Tok::Prime(1) if matches!(next, Tok::Function(..)) => {
                self.at += 1;
                self.primary()
            }
            _ => Err(self.missing()),
        }
    }

    pub(super) fn group(&mut self) -> Result<Expr> {
        match self.peek() {
            Tok::Open(Bracket::Matrix) => self.row(),
            Tok::Open(Bracket::Square) if self.survey.has_matrices => self.row().map(unwrapped),
            _ => self.bracketed(Mode::default(), Self::cases),
        }
    }

    fn absolute(&mut self) -> Result<Expr> {
        let (from, outer) = (self.at, self.mode);
        self.at += 1;
        self.mode = Mode { bars: outer.bars + 1, ..Mode::default() };
        let inside = self.sum()?;
        self.mode = outer;
        if !self.eat(Tok::Bar) {
            let error = self.fault(from..from + 1, "this `|` is never closed");
            return Err(error.help("close it with `|`, or write `abs(...)`"));
        }
        Ok(self.quantity(inside, from)?.abs())
    }
}
