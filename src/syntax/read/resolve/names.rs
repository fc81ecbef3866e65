//! Names: parameters, constants, named results and unknown functions with their derivatives.

use super::roles::{Role, parts};
use super::survey::VARIABLES;
use super::{Mode, Resolver};
use crate::error::Result;
use crate::expr::{Expr, Func, Symbol};
use crate::number::Rat;
use crate::syntax::read::token::{Bracket, Tok};

/// The value of a subscript such as `2`, `nu` or `2pi`.
fn subscript_value(subscript: &str) -> Option<Expr> {
    let letters = subscript.trim_start_matches(|c: char| c.is_ascii_digit());
    let number = match &subscript[..subscript.len() - letters.len()] {
        "" => Rat::one(),
        digits => Rat::from_decimal(digits).ok()?,
    };
    let name = match letters {
        "" => Expr::one(),
        "pi" => Expr::pi(),
        _ => Symbol::new(letters)?.into(),
    };
    Some(name * Expr::from(number))
}

impl Resolver<'_> {
    pub(super) fn name(&mut self, name: Symbol) -> Result<Expr> {
        let next = self.kind(self.at + 1);
        if matches!(next, Tok::Open(_) | Tok::Prime(_) | Tok::Underscore | Tok::Caret) {
            return self.marked_name(name);
        }
        self.at += 1;
        Ok(self.bare_name(name, 0))
    }

    fn bare_name(&mut self, name: Symbol, order: u32) -> Expr {
        if order > 0 || self.survey.unknowns.contains(&name) && !self.bound.contains(&name) {
            return Expr::apply(name, order, self.survey.time.into());
        }
        if let Some(formula) = self.definition(name) {
            return formula.clone();
        }
        match name.name() {
            "i" | "j" | "I" if !self.is_given(name) => {
                if name.name() != "j" {
                    self.note_split_unit(name);
                }
                Expr::j()
            }
            "E" if self.is_euler(self.at - 1) => {
                self.notes.add(format_args!("`E` is read as exp(1); `Symbol('E')` is a parameter"));
                Expr::one().exp()
            }
            "e" if !self.is_given(name) => {
                self.note_lost_caret();
                Expr::one().exp()
            }
            _ => self.sequence_member(name).unwrap_or_else(|| name.into()),
        }
    }

    /// `y_n` beside `y_{n-1}`.
    fn sequence_member(&self, name: Symbol) -> Option<Expr> {
        if !self.hints.equation {
            return None;
        }
        let (stem, subscript) = parts(&name);
        let stem = Symbol::of(stem);
        let is_index = matches!(subscript, "n" | "k") && self.survey.applied.contains(&stem);
        is_index.then(|| Expr::apply(stem, 0, Symbol::of(subscript).into()))
    }

    /// An `i` in a run of letters may have been a subscript or a current.
    fn note_split_unit(&mut self, unit: Symbol) {
        let (text, span) = (self.source.text(), self.tokens[self.at - 1].span());
        let is_letter = |c: char| c.is_ascii_alphabetic();
        let start = text[..span.start].trim_end_matches(is_letter).len();
        let end = text.len() - text[span.end..].trim_start_matches(is_letter).len();
        if end - start > 1 && !text[..start].ends_with('\\') {
            let run = self.source.quote(start..end);
            self.notes.add(format_args!("the `{unit}` of `{run}` is read as the imaginary unit"));
        }
    }

    /// `e−2t`, as a PDF pastes an exponential.
    fn note_lost_caret(&mut self) {
        let (sign, variable) = (self.at, Tok::Name(self.survey.variable));
        if self.peek() == Tok::Minus
            && !self.spaced(sign)
            && let Some(last) = (sign + 1..sign + 4).find(|&at| self.kind(at) == variable)
        {
            let mend = format!("write `e^({})` for an exponential", self.quote(sign..last + 1));
            self.note(sign - 1..last + 1, &format!("a difference; {mend}"));
        }
    }

    /// A name with primes, a script or a bracket after it.
    fn marked_name(&mut self, name: Symbol) -> Result<Expr> {
        let from = self.at;
        self.at += 1;
        if self.peek() == Tok::Underscore {
            return self.subscripted(name, from);
        }
        let has_order = self.survey.unknowns.contains(&name)
            || self.role(name, from, self.at + 1) == Role::Signal(Func::Step);
        let order = if has_order { self.order_marks()? } else { 0 };
        if self.peek() == Tok::Caret {
            return self.power_of_call(name, order, from);
        }
        let role = self.role(name, from, self.at);
        if matches!(role, Role::Factor | Role::DoubtfulFactor) {
            if role == Role::DoubtfulFactor {
                self.note_factor(name, from)?;
            }
            return Ok(self.bare_name(name, order));
        }
        let argument = self.argument()?;
        let value = self.applied(name, role, order, argument, from);
        self.valid(value, from)
    }

    pub(super) fn argument(&mut self) -> Result<Expr> {
        let from = self.at;
        self.bracketed(Mode::default(), Self::sum).and_then(|x| self.quantity(x, from))
    }

    /// Passes primes or `^(4)`, and gives the order of the derivative.
    fn order_marks(&mut self) -> Result<u32> {
        let from = self.at;
        let Some(inside) = self.bracketed_order(from) else { return Ok(self.primes()) };
        let order = self.within(inside.clone(), Mode::default(), Self::sum)?;
        self.at = self.skip(from + 1);
        if inside.start == from + 2 {
            self.note(from - 1..self.at, "a derivative, not as a power");
        }
        order.as_count().ok_or_else(|| {
            self.fault(inside, "the order of a derivative has to be a whole number")
                .help("write a power of a function as `y(t)^p`")
        })
    }

    pub(super) fn primes(&mut self) -> u32 {
        let mut order = 0u32;
        while let Tok::Prime(count) = self.peek() {
            order = order.saturating_add(count);
            self.at += 1;
        }
        order
    }

    /// `x^2(t)`; for any other power, the name alone.
    fn power_of_call(&mut self, name: Symbol, order: u32, from: usize) -> Result<Expr> {
        let open = self.skip(self.at + 1);
        if self.lone_variable(open).is_some()
            && !matches!(self.kind(self.at + 1), Tok::Function(..))
            && self.kind(self.at + 1) != Tok::Name(Symbol::of("u"))
            && self.role(name, from, open) == Role::Unknown
            && !self.is_variable(name)
            || self.lone_variable(open) == Some(Symbol::T)
                && matches!(name.name(), "x" | "f")
                && !matches!(self.kind(self.at + 1), Tok::Function(..))
        {
            self.at += 1;
            let power = self.script()?;
            let call = Expr::apply(name, order, self.argument()?);
            return self.valid(call.pow(&power), from);
        }
        if name.name() == "E" && !self.is_given(name) && !self.is_euler(from) {
            let reading = "a power of the parameter E; write `exp(...)` for an exponential";
            self.note(from..open, reading);
        }
        Ok(self.bare_name(name, order))
    }

    fn note_factor(&mut self, name: Symbol, from: usize) -> Result<()> {
        let (open, end) = (self.at, self.skip(self.at));
        let bracket = self.quote(open..end);
        if name.name() == "e" && !self.is_given(name) && !self.contents(open, name).is_number {
            let error = self.fault(from..end, "`e` stands before a bracket with no `^`");
            return Err(error.help(format!("did you mean `e^{bracket}`?")));
        }
        self.note(from..end, &format!("the product {}*{bracket}", self.quote(from..open)));
        Ok(())
    }

    fn applied(&mut self, name: Symbol, role: Role, order: u32, x: Expr, from: usize) -> Expr {
        let (stem, subscript) = parts(&name);
        let (func, args) = match (role, subscript_value(subscript), self.definition(name)) {
            (Role::Defined, _, Some(formula)) => {
                let variable = VARIABLES.into_iter().find(|&x| formula.has(x)).unwrap_or(Symbol::S);
                return formula.subs(variable, &x);
            }
            (Role::Signal(Func::Step), ..) if order > 0 => return x.delta(order - 1),
            (Role::Signal(Func::Step), ..) if name.name() == "u" => return x.step(),
            (Role::Signal(func), ..) => (func, vec![x]),
            (Role::Delayed(func), Some(delay), _) => (func, vec![x - delay]),
            (Role::Ordered(func), Some(order), _) => (func, vec![order, x]),
            _ => {
                let usual =
                    stem.len() > 1 && !stem.ends_with('u') || "fghxyviqFGHXYVIU".contains(stem);
                if !usual && !self.hints.equation && !self.survey.unknowns.contains(&name) {
                    self.note(from..self.at, "an unknown function; write `*` for a product");
                }
                let is_square = self.kind(self.at - 1) == Tok::Close(Bracket::Square);
                if is_square && x.is_constant() && !self.hints.equation {
                    self.note(from..self.at, "the value of an unknown function, not as an index");
                }
                return Expr::apply(name, order, x);
            }
        };
        let reading: &str = match (role, func) {
            (_, Func::BesselJ) => return Expr::call(func, args),
            (Role::Delayed(_), Func::Step) => &format!("the unit step delayed by {subscript}"),
            (Role::Delayed(_), _) => &format!("the impulse delayed by {subscript}"),
            (_, Func::Step) => "the unit step",
            (_, Func::Ramp) => "the ramp",
            _ => &format!("`{}` of order {subscript}", func.name()),
        };
        self.note(from..self.at, reading);
        Expr::call(func, args)
    }

    /// A subscript that is a formula: `J_{1/2}(t)`, `u_{2.5}(t)`, `y_{n-1}`.
    fn subscripted(&mut self, name: Symbol, from: usize) -> Result<Expr> {
        self.at += 1;
        let subscript = self.script()?;
        if !self.opens_arguments(self.at) {
            if subscript.is_constant() && !self.hints.equation {
                let error = self.fault(from..self.at, "this subscript cannot be part of a name");
                return Err(error.help("use letters and digits, as in `w_n` or `a_12`"));
            }
            return Ok(Expr::apply(name, 0, subscript));
        }
        let ordered =
            Func::ALL.iter().find(|func| func.has_letter() && func.latex() == name.name());
        let x = self.argument()?;
        let (value, reading) = match (name.name(), ordered, subscript.as_int()) {
            (_, Some(func), _) => return self.valid(func.of2(&subscript, &x), from),
            ("u", _, Some(-1)) => (x.step(), "the unit step"),
            ("u", _, Some(-2)) => (Func::Ramp.of(&x), "the ramp"),
            ("u", ..) => ((x - subscript).step(), "a delayed unit step"),
            ("delta", ..) => ((x - subscript).delta(0), "a delayed impulse"),
            _ => {
                let error =
                    self.fault(from..self.at, "no function is written with such a subscript");
                return Err(error.help("name a function with a letter and digits, as in `x_1(t)`"));
            }
        };
        self.note(from..self.at, reading);
        self.valid(value, from)
    }
}
