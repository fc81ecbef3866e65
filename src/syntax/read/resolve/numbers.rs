//! Numbers: decimals with a point or a comma, and the two sides of zero.

use super::Resolver;
use crate::error::Result;
use crate::expr::{Expr, Symbol};
use crate::number::Rat;
use crate::syntax::read::token::{Bracket, Tok};

const FRACTIONS: [char; 8] = ['½', '⅓', '⅔', '¼', '¾', '⅕', '⅙', '⅛'];

impl Resolver<'_> {
    pub(super) fn number(&mut self, digits: &str) -> Result<Expr> {
        let from = self.at;
        self.at += 1;
        match self.peek() {
            Tok::Comma if !self.mode.listing => {
                if let Some(value) = self.decimal_comma(digits)? {
                    return Ok(value);
                }
            }
            Tok::Open(Bracket::Round)
                if self.quote(self.at..self.at + 1).starts_with(FRACTIONS) =>
            {
                let mixed = self.literal(digits, from)? + self.group()?;
                self.note(from..self.at, &mixed.to_string());
                return Ok(mixed);
            }
            Tok::Open(Bracket::Round) if digits == "1" && self.is_step_argument(self.at) => {
                let step = self.group()?.step();
                self.note(from..self.at, "the unit step");
                return Ok(step);
            }
            Tok::Name(unit) if self.ends_imaginary_number(unit, digits) => {
                self.decimals |= digits.contains(['.', 'e']);
                self.at += 1;
                return Ok(self.literal(digits, from)? * Expr::j());
            }
            Tok::Minus | Tok::Plus | Tok::Caret | Tok::Underscore if digits == "0" => {
                self.side_of_zero()
            }
            Tok::Name(Symbol::T | Symbol::S) if digits.contains('-') && !self.spaced(self.at) => {
                let (number, name) = (self.quote(from..self.at), self.quote(self.at..self.at + 1));
                let mend = "write `e^(...)` for an exponential";
                self.note(from..self.at + 1, &format!("the number {number} times {name}; {mend}"));
            }
            _ => {}
        }
        self.decimals |= digits.bytes().any(|b| !b.is_ascii_digit());
        self.literal(digits, from)
    }

    /// In a program `2i` is one number, also as an exponent or a divisor. Only programs write `1i`.
    fn ends_imaginary_number(&self, unit: Symbol, digits: &str) -> bool {
        let rest = &self.source.text()[self.tokens[self.at].end..];
        matches!(unit.name(), "i" | "j")
            && !self.spaced(self.at)
            && !rest.starts_with(char::is_alphanumeric)
            && !self.is_given(unit)
            && (digits == "1" || self.origin().is_some())
    }

    fn literal(&self, digits: &str, from: usize) -> Result<Expr> {
        let value =
            Rat::from_decimal(digits).map_err(|error| error.at(self.span(from..self.at)))?;
        self.valid(value.into(), from)
    }

    /// `0,5`, the whole part having been passed.
    fn decimal_comma(&mut self, whole: &str) -> Result<Option<Expr>> {
        let (from, comma) = (self.at - 1, self.at);
        let Tok::Number(fraction) = self.kind(comma + 1) else { return Ok(None) };
        let plain = whole.bytes().all(|b| b.is_ascii_digit());
        if self.spaced(comma) || self.spaced(comma + 1) || !plain {
            return Ok(None);
        }
        self.at += 2;
        let places = fraction.bytes().take_while(u8::is_ascii_digit).count();
        if places == 3 && whole.len() <= 3 && !whole.starts_with('0') || fraction.contains('.') {
            let error = self.fault(from..self.at, "this comma may mark thousands or decimals");
            return Err(error.help("write thousands without a mark, and decimals with a point"));
        }
        let digits = format!("{whole}.{fraction}");
        self.decimals = true;
        self.note(from..self.at, &self.quote(from..from + 3).replace(',', "."));
        self.literal(&digits, from).map(Some)
    }

    /// Passes the sign of `0-`, `0^-` or `0^{+}`.
    fn side_of_zero(&mut self) {
        let raised = usize::from(matches!(self.peek(), Tok::Caret | Tok::Underscore));
        let enclosed = raised * usize::from(self.opens(self.at + 1));
        let sign = self.at + raised + enclosed;
        let ends =
            matches!(self.kind(sign + 1), Tok::End | Tok::Close(_) | Tok::Comma | Tok::Caret);
        if !ends || !matches!(self.kind(sign), Tok::Plus | Tok::Minus) {
            return;
        }
        let from = self.at - 1;
        self.at = sign + 1 + enclosed;
        if self.kind(sign) == Tok::Plus {
            self.note(from..self.at, "0-, which differs only if an impulse acts at 0");
        }
    }
}
