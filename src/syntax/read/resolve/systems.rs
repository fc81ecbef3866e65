//! Transfer functions that are given by rows: `tf`, `filt` and `zpk`.

use super::conventions::Call;
use super::{Mode, Resolver, is_list};
use crate::error::Result;
use crate::expr::{Expr, Func, Symbol};
use crate::syntax::read::token::Tok;
use crate::syntax::read::vocabulary::Callee;

impl Resolver<'_> {
    /// The call whose name is at `from`, and whose bracket is ahead.
    pub(super) fn system(&mut self, callee: Callee, word: &str, from: usize) -> Result<Expr> {
        // `tf('s')` is the variable itself.
        if let (Tok::Text(name @ ("s" | "z")), Tok::Close(_) | Tok::Comma) =
            (self.kind(self.at + 1), self.kind(self.at + 2))
        {
            self.at = self.skip(self.at);
            return Ok(Symbol::of(name).into());
        }
        let mode = Mode { listing: true, ..Mode::default() };
        let (args, [delay, period]) = self.bracketed(mode, |resolver| {
            Ok((resolver.argument_list(callee)?, resolver.properties()?))
        })?;
        let call = Call { callee, word, square: false, args, from };
        if !callee.arity().contains(&call.args.len()) {
            return Err(self.wrong_count(&call));
        } else if call.args.iter().flat_map(|x| x.entries(Func::List)).any(is_list) {
            let message = "a transfer function is made of rows, not of matrices";
            return Err(self.fault(from..self.at, message));
        }
        let (rows, rest) = call.args.split_at(*callee.arity().start());
        let is_filter = word.eq_ignore_ascii_case("filt");
        let sampled = is_filter || rest.iter().chain([&period]).any(|time| !time.is_zero());
        let hinted = self.hints.variable.filter(|x| !matches!(x.name(), "t" | "n" | "f" | "w"));
        let x = Expr::from(if sampled { Symbol::Z } else { hinted.unwrap_or(Symbol::S) });
        let entries = |i: usize| rows[i].entries(Func::List).iter();
        let polynomial = |i| match is_filter {
            true => Expr::polynomial(entries(i).cloned(), &x.recip()),
            false => Expr::polynomial(entries(i).rev().cloned(), &x),
        };
        let quotient = if callee == Callee::Coefficients {
            polynomial(0) / polynomial(1)
        } else {
            let (zeros, poles) = (entries(0).map(|z| &x - z), entries(1).map(|p| (&x - p).recip()));
            Expr::product(zeros.chain(poles).chain(entries(2).cloned()))
        };
        self.valid(quotient * if sampled { x.pow(&-delay) } else { (-delay * &x).exp() }, from)
    }
}
