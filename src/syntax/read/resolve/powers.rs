//! Factors: powers, exponentials with a bare exponent, and the marks that follow an operand.

use super::{Mode, Resolver};
use crate::error::Result;
use crate::expr::{Expr, Func};
use crate::syntax::read::Origin;
use crate::syntax::read::token::Tok;

impl Resolver<'_> {
    pub(super) fn factor(&mut self) -> Result<Expr> {
        self.descend()?;
        let from = self.at;
        let mut x = if self.at_exponential() { self.exponential() } else { self.primary() }?;
        while matches!(self.peek(), Tok::Caret | Tok::Bang | Tok::Prime(_) | Tok::Degree)
            || matches!(self.peek(), Tok::Underscore | Tok::Method(_))
        {
            x = self.postfix(x, from)?;
        }
        self.depth -= 1;
        Ok(x)
    }

    /// The exponent after the sign at `caret`. MATLAB works a chain of powers from the left.
    fn exponent(&mut self, caret: usize) -> Result<Expr> {
        let is_chained = self.kind(self.skip(self.at)) == Tok::Caret;
        let is_matlab =
            || self.quote(caret..caret + 1) == ".^" || self.origin() == Some(Origin::Matlab);
        if !(is_chained && is_matlab()) {
            return self.factor();
        }
        self.within(self.at..self.skip(self.at), Mode::default(), Self::factor)
    }

    fn postfix(&mut self, x: Expr, from: usize) -> Result<Expr> {
        if self.is_matrix(&x) {
            return self.matrix_postfix(&x, from);
        }
        let x = self.quantity(x, from)?;
        let mark = self.peek();
        self.at += 1;
        let result = match mark {
            Tok::Caret => self.power(&x, from),
            Tok::Underscore => self.evaluated(&x),
            Tok::Method(word) => self.method(x, word),
            Tok::Degree => Ok(x * Expr::pi() / 180),
            Tok::Prime(order) => Ok(x.nth_derivative(self.variable_of(&x), order)),
            _ if self.peek() == Tok::Bang => Err(self
                .fault(self.at - 1..self.at + 1, "the double factorial is not read")
                .help("write it with `factorial` or `gamma`")),
            _ => Ok(Func::Factorial.of(&x)),
        };
        self.valid(result?, from)
    }

    fn power(&mut self, base: &Expr, from: usize) -> Result<Expr> {
        let (decimals, start) = (self.decimals, self.at);
        let negative = self.signs();
        let exponent = self.exponent(start - 1).and_then(|x| self.quantity(x, start))?;
        let exponent = if negative { -exponent } else { exponent };
        if exponent.as_rat().is_some() {
            self.decimals = decimals;
        }
        self.note_short_exponent(base, &exponent, from);
        Ok(base.pow(&exponent))
    }

    /// `2^3t` and `t^1/2` are seldom meant as they are written.
    fn note_short_exponent(&mut self, base: &Expr, exponent: &Expr, from: usize) {
        let end = self.at;
        if !matches!(self.kind(end - 1), Tok::Number(_) | Tok::Name(_)) || self.spaced(end) {
            return;
        }
        let (sign, to) = match self.peek() {
            Tok::Slash if exponent.as_int().is_some_and(|n| n.abs() == 1) => ("", end + 2),
            Tok::Name(name) if name == self.survey.variable && base.as_rat().is_some() => {
                ("*", end + 1)
            }
            _ => return,
        };
        if sign == "*" || matches!(self.kind(end + 1), Tok::Number(_)) {
            let (power, rest) = (self.quote(from..end), self.quote(end..to));
            self.note(from..to, &format!("({power}){sign}{rest}"));
        }
    }

    /// `\left. x \right|_{s = 1}`, the underscore having been passed.
    fn evaluated(&mut self, x: &Expr) -> Result<Expr> {
        if let (Tok::Open(_), Tok::Name(name), Tok::Assign) =
            (self.peek(), self.kind(self.at + 1), self.kind(self.at + 2))
        {
            let point =
                self.within(self.at + 3..self.skip(self.at) - 1, Mode::default(), Self::sum)?;
            self.at += 1;
            return Ok(Func::At.over(x, name, point));
        }
        self.at -= 1;
        Err(self.unexpected())
    }

    /// A subscript, or a limit of a sum: one signed number, name or bracket.
    pub(super) fn script(&mut self) -> Result<Expr> {
        let from = self.at;
        let negative = self.signs();
        let x = match self.peek() {
            Tok::Name(name) | Tok::Literal(name) => {
                self.at += 1;
                Ok(name.into())
            }
            Tok::Number(_) | Tok::Const(_) => {
                self.within(self.at..self.at + 1, Mode::default(), Self::primary)
            }
            Tok::Open(_) => self.group(),
            _ => Err(self.missing()),
        }?;
        self.quantity(x, from).map(|x| if negative { -x } else { x })
    }

    pub(super) fn at_exponential(&self) -> bool {
        let Tok::Name(name) = self.peek() else { return false };
        let is_e = || match name.name() {
            "E" => self.survey.capital_e && !self.is_square_of_capital_e(),
            other => other == "e",
        };
        self.kind(self.at + 1) == Tok::Caret
            && is_e()
            && !(self.is_given(name) || self.survey.unknowns.contains(&name))
    }

    /// In LaTeX, `E^{2}` is a parameter squared.
    fn is_square_of_capital_e(&self) -> bool {
        let exponent = [self.kind(self.at + 3), self.kind(self.at + 4)];
        self.source.is_latex() && matches!(exponent, [Tok::Number(_), Tok::Close(_)])
    }

    /// Whether a function, known or not, starts here.
    pub(super) fn at_function(&self) -> bool {
        match self.peek() {
            Tok::Function(..) | Tok::Unknown(_) => true,
            _ => self.at_exponential() || self.is_call(self.at) || self.leibniz(self.at).is_some(),
        }
    }

    /// After `e^` a bare exponent runs to the next space, operator or function, and to a bracket
    /// once it has the variable. In LaTeX an unsigned one is a single factor, as it is set.
    fn exponential(&mut self) -> Result<Expr> {
        let from = self.at;
        self.at += 2;
        let (start, base) = (self.at, self.stack.len());
        let negative = self.signs();
        let (mut last, enclosed) = (self.at, self.opens(start));
        let runs_on = !enclosed && (negative || !self.source.is_latex());
        self.factor().and_then(|first| self.push(first, start))?;
        let mut varies = false;
        while runs_on && self.at_factor() && !self.spaced(self.at) && !self.at_function() {
            varies |= self.stack.last().is_some_and(|x| self.varies(x));
            if varies && self.opens(self.at) {
                break;
            }
            let next = self.at;
            self.implied_factor(last)?;
            last = next;
        }
        let exponent = self.product(base, negative, start)?;
        if !enclosed {
            self.note_bare_exponent(&exponent, from);
        }
        self.valid(exponent.exp(), from)
    }

    fn note_bare_exponent(&mut self, exponent: &Expr, from: usize) {
        let end = self.at;
        let (varies, tight) = (self.varies(exponent), !self.spaced(end));
        let is_variable = |at| self.kind(at) == Tok::Name(self.survey.variable);
        let to = match self.peek() {
            Tok::Slash if tight && !is_variable(end + 1) && !self.opens(end + 1) => end + 2,
            Tok::Times if !varies && self.at - from > 3 && is_variable(end + 1) => end + 2,
            Tok::Open(_) if tight => self.skip(end),
            Tok::Name(_) if !varies && is_variable(end) => end + 1,
            _ => return,
        };
        let times = if matches!(self.peek(), Tok::Slash | Tok::Times) { "" } else { "*" };
        let (exponent, rest) = (self.quote(from + 2..end), self.quote(end..to));
        self.note(from..to, &format!("exp({exponent}){times}{rest}"));
    }
}
