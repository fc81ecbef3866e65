//! Relations and their chains, `and`, `or`, and formulas given by cases.

use super::{Resolver, is_condition, is_list};
use crate::error::Result;
use crate::expr::{Expr, Func};
use crate::syntax::read::token::Tok;

impl Resolver<'_> {
    fn at_parting(&self) -> bool {
        matches!(self.peek(), Tok::Comma | Tok::Semicolon | Tok::Case | Tok::Dot)
            || self.peek() == Tok::Colon && self.at > 0 && self.kind(self.at - 1) == Tok::Case
    }

    /// One formula, several conditions, or values with their conditions: `t, t < 1; 1 otherwise`.
    pub(super) fn cases(&mut self) -> Result<Expr> {
        let from = self.at;
        let first = self.disjunction()?;
        if self.at_parting() { self.further_cases(first, from) } else { Ok(first) }
    }

    fn further_cases(&mut self, first: Expr, from: usize) -> Result<Expr> {
        let (parting, mut last) = (self.at, from);
        let mut items = vec![first];
        while self.at_parting() {
            self.at += 1;
            if !self.at_parting() && self.peek() != Tok::End {
                last = self.at;
                items.push(self.disjunction()?);
            }
        }
        if items.iter().all(is_condition) {
            return self.valid(Expr::call(Func::And, items), from);
        }
        if !items.iter().any(is_condition) {
            self.at = parting;
            return Err(self.unexpected());
        }
        if let [formula, condition] = &items[..]
            && self.depth == 0
            && !is_condition(formula)
        {
            self.region = self.region_of(formula, condition, last..self.at)?;
            if self.region.is_some() {
                return Ok(formula.clone());
            } else if self.stated_period(&items, from).is_none() {
                self.note(parting..self.at, "making the formula 0 elsewhere");
            }
        }
        self.piecewise(items, from)
    }

    /// Values and conditions by turns, and perhaps a last value.
    pub(super) fn piecewise(&mut self, items: Vec<Expr>, from: usize) -> Result<Expr> {
        let in_turn =
            |(place, x): (usize, &Expr)| is_condition(x) == (place % 2 == 1) && !is_list(x);
        if items.is_empty() || !items.iter().enumerate().all(in_turn) {
            let error = self.fault(from..self.at, "each case needs a value and then a condition");
            return Err(
                error.help("write `piecewise(t, t < 1, 1)`, the last value holding otherwise")
            );
        }
        match self.stated_period(&items, from) {
            Some(ends) => self.extended(items, ends, from),
            None => self.valid(Expr::call(Func::Piecewise, items), from),
        }
    }

    /// Conditions joined by `and` and, more loosely, by `or`; or a lone formula.
    pub(super) fn disjunction(&mut self) -> Result<Expr> {
        let from = self.at;
        let first = self.chain()?;
        match self.peek() {
            Tok::And | Tok::Or | Tok::Bar => self.connectives(first, from),
            _ => Ok(first),
        }
    }

    fn connectives(&mut self, first: Expr, from: usize) -> Result<Expr> {
        let (mut alternatives, mut together) = (Vec::new(), Vec::new());
        let (mut item, mut start) = (first, from);
        loop {
            let joined = matches!(self.peek(), Tok::And | Tok::Or);
            if !is_condition(&item) {
                if start == from && !joined {
                    return Ok(item);
                }
                let error = self.fault(start..self.at, "this is not a condition");
                return Err(error.help("`and` and `or` join conditions such as `t < 1`"));
            }
            together.push(item);
            if !self.eat(Tok::And) {
                alternatives.push(Expr::call(Func::And, std::mem::take(&mut together)));
                if self.eat(Tok::Bar) {
                    self.at += usize::from(self.peek() == Tok::Bar && !self.spaced(self.at));
                } else if !self.eat(Tok::Or) {
                    return self.valid(Expr::call(Func::Or, alternatives), from);
                }
            }
            start = self.at;
            item = self.chain()?;
        }
    }

    fn relation(&self) -> Option<Func> {
        match self.peek() {
            Tok::Relation(func) => Some(func),
            Tok::Assign => Some(Func::Equal),
            _ => None,
        }
    }

    fn chain(&mut self) -> Result<Expr> {
        let from = self.at;
        let first = self.sum()?;
        if self.relation().is_some() { self.links(first, from) } else { Ok(first) }
    }

    /// `0 < a < 1` is two conditions, and `y(0) = y'(0) = 0` gives each its value.
    fn links(&mut self, first: Expr, from: usize) -> Result<Expr> {
        let (mut sides, mut relations) = (vec![self.quantity(first, from)?], Vec::new());
        let outer = std::mem::replace(&mut self.mode.compared, true);
        while let Some(relation) = self.relation() {
            self.at += 1;
            let start = self.at;
            relations.push(relation);
            sides.push(self.sum().and_then(|side| self.quantity(side, start))?);
        }
        self.mode.compared = outer;
        let all_equal = relations.iter().all(|&relation| relation == Func::Equal);
        let links = relations.iter().enumerate().map(|(i, relation)| {
            relation.of2(&sides[i], &sides[if all_equal { relations.len() } else { i + 1 }])
        });
        self.valid(Expr::call(Func::And, links.collect()), from)
    }
}
