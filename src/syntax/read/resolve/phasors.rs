//! The signs of circuit theory: `R1 || R2` and `10∠60°`.

use super::Resolver;
use crate::error::Result;
use crate::expr::Expr;
use crate::syntax::read::token::Tok;

/// The tokens that are looked at to tell `||` from `or` and from bars.
const AHEAD: usize = 64;

impl Resolver<'_> {
    /// Whether elements in parallel are joined here. Two bars do that where no `|` is open, no
    /// condition follows, and all further bars come in such pairs.
    pub(super) fn at_parallel(&self) -> bool {
        let is_pair = |at| self.kind(at) == Tok::Bar && self.kind(at + 1) == Tok::Bar;
        if !is_pair(self.at) || self.mode.bars > 0 || self.spaced(self.at + 1) {
            return self.peek() == Tok::Parallel;
        }
        let mut ahead = self.level(self.at..self.end).take(AHEAD);
        while let Some(at) = ahead.next() {
            match self.kind(at) {
                Tok::Bar if is_pair(at) && self.kind(at + 2) != Tok::End => drop(ahead.next()),
                Tok::Bar => return false,
                Tok::Relation(_) | Tok::Assign => return !self.mode.compared,
                Tok::Comma | Tok::Semicolon => break,
                _ => {}
            }
        }
        true
    }

    /// A term, or terms in parallel. A sign in front is that of the whole.
    pub(super) fn parallel(&mut self) -> Result<Expr> {
        let from = self.at;
        let first = self.term()?;
        if !self.at_parallel() {
            return Ok(first);
        }
        let end = std::mem::replace(&mut self.at, from);
        let sign = if self.signs() { -1 } else { 1 };
        let mut whole = self.quantity(first, from)? * sign;
        let mut operands = Vec::from_iter(std::iter::once(self.at..end));
        self.at = end;
        while self.at_parallel() {
            self.at += if self.peek() == Tok::Parallel { 1 } else { 2 };
            let start = self.at;
            let next = self.term().and_then(|x| self.quantity(x, start))?;
            operands.push(start..self.at);
            whole = match [&whole, &next].map(|x| x.infinite_sign().is_some()) {
                [true, _] => next,
                [_, true] => whole,
                _ => &whole * &next / (&whole + &next),
            };
        }
        let is_operator = |at| matches!(self.kind(at), Tok::Times | Tok::Slash);
        if operands.iter().any(|range| self.level(range.clone()).any(is_operator)) {
            let each = operands.iter().map(|range| format!("({})", self.quote(range.clone())));
            self.note(operands[0].start..self.at, &Vec::from_iter(each).join(" || "));
        }
        self.valid(whole * sign, from)
    }

    /// The factor that `∠` and the angle behind it stand for.
    pub(super) fn turn(&mut self) -> Result<Expr> {
        let from = self.at;
        self.at += 1;
        let sign = if self.signs() { -1 } else { 1 };
        let start = self.at;
        let mut angle = self.factor().and_then(|x| self.quantity(x, start))?;
        let has_unit = |this: &Self| this.kind(this.at - 1) == Tok::Degree;
        if matches!(self.kind(start), Tok::Number(_)) && !has_unit(self) && !angle.is_zero() {
            if !matches!(self.peek(), Tok::Const(_)) {
                let error = self.fault(from..self.at, "this angle may be in degrees or in radians");
                return Err(error.help("write `°` or `deg` behind it, or radians in brackets"));
            }
            angle = angle * self.factor()?;
        }
        // `∠pi/3`.
        if matches!(self.kind(self.at - 1), Tok::Const(_))
            && self.peek() == Tok::Slash
            && matches!(self.kind(self.at + 1), Tok::Number(_))
            && self.kind(self.at + 2) != Tok::Angle
        {
            self.at += 1;
            angle = angle / self.factor()?;
        }
        self.valid((Expr::j() * sign * angle).exp(), from)
    }
}
