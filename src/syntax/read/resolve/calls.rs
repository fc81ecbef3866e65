//! Calls of known functions as they are written: scripts, brackets, or no brackets at all.

use super::conventions::Call;
use super::{Mode, Resolver};
use crate::error::Result;
use crate::expr::{Expr, Func, Symbol};
use crate::syntax::read::token::{Bracket, Tok};
use crate::syntax::read::vocabulary::{Callee, SQRT};

/// What stands between the name of a function and its argument.
#[derive(Default)]
struct Scripts {
    lower: Option<Expr>,
    power: Option<Expr>,
    /// Of a derivative of the impulse.
    order: Option<Expr>,
    primes: u32,
}

impl Resolver<'_> {
    pub(super) fn call(&mut self, mut callee: Callee, word: &str) -> Result<Expr> {
        let from = self.at;
        self.at += 1;
        if let Some(func) = self.operator_with_limits(callee) {
            return self.big_operator(func, from);
        }
        if matches!(callee, Callee::Coefficients | Callee::ZerosAndPoles) && self.opens(self.at) {
            return self.system(callee, word, from);
        }
        let scripts = self.scripts(&mut callee)?;
        let square = self.peek() == Tok::Open(Bracket::Square);
        let args = if self.opens_arguments(self.at) {
            self.arguments(callee)
        } else {
            self.bare_argument(callee, from)
        }?;
        self.finish(Call { callee, word, square, args, from }, scripts)
    }

    fn scripts(&mut self, callee: &mut Callee) -> Result<Scripts> {
        let mut scripts = Scripts { primes: self.primes(), ..Scripts::default() };
        loop {
            if scripts.lower.is_none() && self.eat(Tok::Underscore) {
                scripts.lower = Some(self.script()?);
            } else if scripts.power.is_none()
                && scripts.order.is_none()
                && self.peek() == Tok::Caret
            {
                let is_order = *callee == Callee::Known(Func::Delta)
                    && self.bracketed_order(self.at).is_some();
                self.at += 1;
                let raised = self.script()?;
                match callee.inverse().filter(|_| raised.as_int() == Some(-1)) {
                    Some(inverse) => (*callee, scripts.power) = (inverse, Some(Expr::one())),
                    None if is_order => scripts.order = Some(raised),
                    None => scripts.power = Some(raised),
                }
            } else {
                return Ok(scripts);
            }
        }
    }

    fn finish(&mut self, mut call: Call, scripts: Scripts) -> Result<Expr> {
        let (from, Scripts { lower, power, order, primes }) = (call.from, scripts);
        match (lower, call.callee) {
            (None, _) => {}
            (Some(base), Callee::Known(Func::Log)) => {
                call.args.push(base);
                call.square = false;
            }
            (Some(order), Callee::Known(func)) if func.has_order() => call.args.insert(0, order),
            _ => {
                let message = format!("`{}` takes no subscript", self.quote(from..from + 1));
                return Err(self
                    .fault(from..self.at, message)
                    .help("put its argument in brackets"));
            }
        }
        call.args.extend(order);
        let value = match (primes, call.args.last_mut()) {
            (0, _) | (_, None) => self.meaning(call)?,
            (_, Some(last)) => {
                // `sin'(x)` is the derivative of the function, at `x`.
                let dummy = Symbol::of("primed_argument");
                let point = std::mem::replace(last, dummy.into());
                self.meaning(call)?.nth_derivative(dummy, primes).subs(dummy, &point)
            }
        };
        self.valid(power.map_or_else(|| value.clone(), |power| value.pow(&power)), from)
    }

    /// The arguments in the bracket ahead.
    pub(super) fn arguments(&mut self, callee: Callee) -> Result<Vec<Expr>> {
        let (open, outer) = (self.at, (self.bound.len(), self.survey.time));
        if matches!(callee, Callee::Known(Func::Sum | Func::Integral | Func::RootSum)) {
            let place = self.comma(open).map(|at| at + 1 + usize::from(self.opens(at + 1)));
            if let Some(Tok::Name(index)) = place.map(|at| self.kind(at)) {
                self.bind(index, callee == Callee::Known(Func::Integral));
            }
        }
        let mode = Mode { listing: self.lists_arguments(callee), ..Mode::default() };
        let args = self.bracketed(mode, |resolver| resolver.argument_list(callee))?;
        self.bound.truncate(outer.0);
        self.survey.time = outer.1;
        Ok(args)
    }

    /// False where a comma between digits is a decimal one, as in `exp(-0,5t)` and `u(t-1,5)`.
    fn lists_arguments(&self, callee: Callee) -> bool {
        match callee {
            Callee::Known(Func::Step | Func::Atan | Func::Rect | Func::Tri) => {
                let name = self.quote(self.at - 1..self.at).to_ascii_lowercase();
                let last = self.comma(self.at).map(|at| self.quote(at + 1..self.skip(self.at) - 1));
                let is_level = last.is_some_and(|x| ["0", "1", "1/2", "0.5", ".5"].contains(&&*x));
                self.peek() == Tok::Open(Bracket::Square)
                    || name.ends_with("pulse")
                    || name == "heaviside" && is_level
            }
            Callee::Known(Func::Delta) => !self.level(self.inside(self.at)).any(|at| {
                (self.kind(at), self.kind(at + 1), self.kind(at + 2))
                    == (Tok::Minus, Tok::Number("0"), Tok::Comma)
            }),
            _ => *callee.arity().end() > 1,
        }
    }

    pub(super) fn argument_list(&mut self, callee: Callee) -> Result<Vec<Expr>> {
        use Func::{At, Conv, Derivative, Diff, Integral, List, Piecewise, RootSum, Sum};
        let takes_lists = match callee {
            Callee::Known(Piecewise | List | Conv | Diff | Derivative | Sum | Integral) => true,
            Callee::Known(RootSum) => true,
            Callee::Known(_) => false,
            Callee::Derived(_) => {
                self.quote(self.at - 2..self.at - 1).eq_ignore_ascii_case("matrix")
            }
            Callee::Coefficients | Callee::ZerosAndPoles | Callee::Matrix => true,
        };
        let takes_conditions = matches!(callee, Callee::Known(Func::And | Func::Or | At));
        let mut args = Vec::with_capacity(1);
        loop {
            let from = self.at;
            if let (Tok::Name(_), Tok::Assign, 1..) = (self.peek(), self.kind(from + 1), args.len())
                && !takes_conditions
                && callee != Callee::Known(Piecewise)
            {
                args.extend(self.range_of_index(callee)?);
                return Ok(args);
            }
            let is_parameters = matches!(callee, Callee::Known(func) if func.takes_list(0));
            let listed = takes_lists || is_parameters;
            let arg = match () {
                _ if is_parameters => self.parameters(),
                _ if listed => self.entry(true),
                _ => self.disjunction(),
            }?;
            args.push(if listed || takes_conditions { arg } else { self.quantity(arg, from)? });
            if !self.eat(Tok::Comma) || matches!(self.peek(), Tok::Text(_)) {
                return Ok(args);
            }
        }
    }

    /// Maple's `n = 0..inf` in a sum or an integral. No other argument has a name.
    fn range_of_index(&mut self, callee: Callee) -> Result<[Expr; 3]> {
        let (from, index) = (self.at, self.script()?);
        self.at += 1;
        let lower = self.sum()?;
        if !matches!(callee, Callee::Known(Func::Sum | Func::Integral)) || !self.eat(Tok::Range) {
            let message = format!("the keyword `{}` is not read", self.quote(from..from + 1));
            return Err(self
                .fault(from..self.at, message)
                .help("give the arguments in their order"));
        }
        Ok([index, lower, self.sum()?])
    }

    /// The argument of `sin 2t`, which runs to the next function or operator, and to a space or a
    /// bracket once it has the variable. A root sign takes one factor.
    fn bare_argument(&mut self, callee: Callee, from: usize) -> Result<Vec<Expr>> {
        let starts = matches!(self.peek(), Tok::Number(_) | Tok::Name(_) | Tok::Const(_))
            || matches!(self.peek(), Tok::Function(..) | Tok::Open(_) | Tok::Bar | Tok::Minus);
        if !starts || *callee.arity().start() > 2 {
            let name = self.quote(from..from + 1);
            let error = self.fault(from..self.at, format!("`{name}` lacks its argument"));
            return Err(error.help(format!("write `{name}({})`", callee.usage())));
        }
        let (start, base) = (self.at, self.stack.len());
        let negative = self.signs();
        let mut last = self.at;
        self.factor().and_then(|first| self.push(first, start))?;
        let (mut varies, mut doubtful) = (false, false);
        loop {
            varies |= self.stack.last().is_some_and(|x| self.varies(x));
            let (next, tight) = (self.at, !self.spaced(self.at));
            let is_operator = matches!(self.peek(), Tok::Times | Tok::Slash);
            self.at += usize::from(is_operator);
            let follows = self.at_factor() && !self.at_function();
            let opens = self.opens_arguments(self.at);
            doubtful |= follows
                && (is_operator && tight || opens || callee == SQRT && tight || varies && !tight);
            if !follows
                || callee == SQRT
                || varies && (is_operator || opens || !tight)
                || is_operator && !tight
            {
                self.at = next;
                break;
            }
            if is_operator {
                let factor = self.factor().and_then(|x| self.quantity(x, next))?;
                let divides = self.kind(next) == Tok::Slash;
                self.stack.push(if divides { factor.recip() } else { factor });
            } else {
                self.implied_factor(last)?;
            }
            last = next;
        }
        let end = self.at;
        let is_logarithm = callee == Callee::Known(Func::Log) && end > start + 1;
        if (doubtful || is_logarithm) && !(callee == SQRT && self.peek() == Tok::Slash) {
            let (name, argument) = (self.quote(from..start), self.quote(start..end));
            self.note(from..end, &format!("{name}({argument})"));
        }
        Ok(vec![self.product(base, negative, start)?])
    }
}
