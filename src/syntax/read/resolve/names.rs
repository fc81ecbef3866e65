//! What a name stands for, and whether a bracket after it holds a factor or an argument.

use super::survey::{VARIABLES, is_frequency};
use super::{Mode, Resolver, Spaces};
use crate::error::Result;
use crate::expr::{Expr, Func, Symbol};
use crate::number::Rat;
use crate::syntax::read::token::{Bracket, Tok};

/// What a name before a bracket is.
#[derive(Clone, Copy, PartialEq)]
enum Role {
    Factor,
    /// A factor, where a function may have been meant.
    DoubtfulFactor,
    Unknown,
    Defined,
    /// `u(t)`, `r(t)`, `H(t - 1)`.
    Signal(Func),
    /// `u_2(t)`, which starts at 2.
    Delayed(Func),
    /// `J_0(t)`.
    Ordered(Func),
}

/// What the start of a bracket holds.
#[derive(Default)]
struct Contents {
    is_sum: bool,
    is_number: bool,
    has_function: bool,
    has_itself: bool,
    has_time: bool,
    has_frequency: bool,
}

/// A name's letter and its subscript: `w_n`, `x1`.
fn parts(name: &Symbol) -> (&str, &str) {
    let text = name.name();
    let cut = text.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(text.len());
    (&text[..cut], text[cut..].trim_start_matches('_'))
}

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

impl<'a> Resolver<'a> {
    /// Whether the options or an enclosing sum have taken a name such as `i` or `E`.
    pub(super) fn is_given(&self, name: Symbol) -> bool {
        self.bound.contains(&name) || self.hints.all_names().any(|given| given == name)
    }

    fn definition(&self, name: Symbol) -> Option<&'a Expr> {
        let found = self.hints.definitions.iter().rfind(|(defined, _)| *defined == name);
        found.filter(|_| !self.bound.contains(&name)).map(|(_, formula)| formula)
    }

    fn contents(&self, open: usize, name: Symbol) -> Contents {
        let inside = self.inside(open);
        let is_sign = |at| matches!(self.kind(at), Tok::Plus | Tok::Minus);
        let follows_operand = |at: usize| {
            !matches!(self.kind(at - 1), Tok::Open(_) | Tok::Caret | Tok::Times | Tok::Slash)
        };
        let is_sum = self
            .level(inside.clone())
            .any(|at| is_sign(at) && follows_operand(at) && at + 1 < inside.end);
        let mut contents = Contents { is_sum, is_number: true, ..Contents::default() };
        for at in inside.take(48) {
            match self.kind(at) {
                Tok::Name(x) => {
                    let is_call =
                        matches!(x.name(), "u" | "e") || self.survey.unknowns.contains(&x);
                    let is_variable = self.is_variable(x)
                        || x.name() == "k" && self.kind(open) == Tok::Open(Bracket::Square);
                    contents.is_number = false;
                    contents.has_function |= is_call;
                    contents.has_itself |= x == name;
                    contents.has_frequency |= is_variable && is_frequency(x);
                    contents.has_time |= is_variable && !is_frequency(x);
                }
                Tok::Function(..) => (contents.has_function, contents.is_number) = (true, false),
                _ => {}
            }
        }
        contents
    }

    /// Whether the bracket at `open` holds a line in time, such as `t - 1`.
    pub(super) fn is_step_argument(&self, open: usize) -> bool {
        let contents = self.contents(open, Symbol::T);
        contents.has_itself && !contents.has_function && !self.spaced(open)
    }

    /// Whether the name at `at` is a function of any kind.
    pub(super) fn is_call(&self, at: usize) -> bool {
        let Tok::Name(name) = self.kind(at) else { return false };
        self.survey.unknowns.contains(&name)
            || matches!(self.kind(at + 1), Tok::Prime(_) | Tok::Underscore)
            || !matches!(self.role(name, at, at + 1), Role::Factor | Role::DoubtfulFactor)
    }

    pub(super) fn is_unknown_call(&self, at: usize) -> bool {
        matches!(self.kind(at), Tok::Name(name) if self.role(name, at, at + 1) == Role::Unknown)
    }

    /// The role of the name at `at`, whose bracket would open at `open`.
    fn role(&self, name: Symbol, at: usize, open: usize) -> Role {
        let Tok::Open(bracket) = self.kind(open) else { return Role::Factor };
        let (spaced, lone) = (self.spaced(open), self.lone_variable(open));
        let is_u =
            name.name() == "u" && !self.bound.contains(&name) && self.hints.variable != Some(name);
        if !matches!(bracket, Bracket::Round | Bracket::Square)
            && !(is_u && self.opens_arguments(open))
            || spaced && self.mode.spaces == Spaces::Part
            || self.bound.contains(&name)
        {
            return Role::Factor;
        }
        if let Some(formula) = self.definition(name) {
            return if spaced || !VARIABLES.iter().any(|&x| formula.has(x)) {
                Role::Factor
            } else {
                Role::Defined
            };
        }
        let contents = self.contents(open, name);
        let is_compound = contents.has_itself || contents.is_sum && contents.has_function;
        if self.survey.unknowns.contains(&name) {
            return if is_compound { Role::Factor } else { Role::Unknown };
        }
        if is_u && !contents.has_itself {
            return Role::Signal(Func::Step);
        }
        let after_pi =
            at > 0 && matches!(self.kind(at - 1), Tok::Const(_)) && name.name().starts_with('f');
        let is_own = name == Symbol::T
            || self.hints.variable == Some(name)
            || name.name() == "j" && lone != Some(Symbol::T);
        if contents.has_itself || after_pi || is_own || spaced && lone.is_none() {
            return Role::Factor;
        }
        if let Some(role) = self.conventional_role(name, &contents, lone).filter(|_| !is_compound) {
            return role;
        }
        if lone.is_some() || self.survey.applied.contains(&name) && !is_compound {
            return Role::Unknown;
        }
        self.lettered_role(name, &contents, bracket)
    }

    /// The letters that books use for steps, ramps and special functions.
    fn conventional_role(
        &self,
        name: Symbol,
        contents: &Contents,
        lone: Option<Symbol>,
    ) -> Option<Role> {
        let (stem, subscript) = parts(&name);
        let in_time = contents.has_time && !contents.has_frequency;
        let is_order =
            subscript.starts_with(|c: char| c.is_ascii_digit()) || matches!(subscript, "n" | "nu");
        let func = Func::ALL.iter().copied().find(|func| func.has_order() && func.latex() == stem);
        Some(match (stem, subscript, func) {
            ("r", "", _) if in_time => Role::Signal(Func::Ramp),
            ("U" | "H", "", _) | ("u", "s", _) if in_time => Role::Signal(Func::Step),
            ("theta" | "Theta", "", _) if in_time && !self.hints.equation => {
                Role::Signal(Func::Step)
            }
            (_, "", _) => return None,
            ("u", ..) if in_time && !matches!(subscript, "in" | "out" | "e" | "C" | "R" | "L") => {
                Role::Delayed(Func::Step)
            }
            ("delta", ..) if in_time && subscript != "T" => Role::Delayed(Func::Delta),
            ("J", _, Some(func)) if !(contents.is_sum && contents.has_frequency) => {
                Role::Ordered(func)
            }
            (_, _, Some(func)) if is_order && !contents.is_sum && !self.hints.equation => {
                let is_transform = lone.is_some_and(is_frequency) && !matches!(stem, "K" | "E");
                if is_transform || stem == "E" && subscript == "0" {
                    return None;
                }
                Role::Ordered(func)
            }
            _ => return None,
        })
    }

    /// `f`, `x` and `Y` name functions; `a`, `K` and `x_0` name constants.
    fn lettered_role(&self, name: Symbol, contents: &Contents, bracket: Bracket) -> Role {
        let (stem, subscript) = parts(&name);
        let usual = matches!(
            stem,
            "f" | "g" | "h" | "x" | "y" | "v" | "q" | "F" | "G" | "H" | "X" | "Y" | "V"
        );
        let is_function = match stem {
            _ if contents.is_number => usual || self.hints.equation || bracket == Bracket::Square,
            _ if !contents.is_sum => usual && !(stem == "f" && !subscript.is_empty()),
            _ if contents.has_function || subscript == "0" => false,
            "v" | "q" => contents.has_time,
            "V" => contents.has_frequency && subscript.is_empty(),
            "f" if !subscript.is_empty() => contents.has_time && subscript.parse::<u8>().is_ok(),
            _ if usual => {
                contents.has_time
                    || contents.has_frequency
                        && (subscript.is_empty() || stem != stem.to_lowercase())
            }
            _ => bracket == Bracket::Square && self.hints.equation && contents.has_time,
        };
        if is_function {
            Role::Unknown
        } else if usual || matches!(stem, "i" | "I") || !contents.is_sum && !self.is_variable(name)
        {
            Role::DoubtfulFactor
        } else {
            Role::Factor
        }
    }

    pub(super) fn name(&mut self, name: Symbol) -> Result<Expr> {
        let marked = matches!(
            self.kind(self.at + 1),
            Tok::Open(_) | Tok::Prime(_) | Tok::Underscore | Tok::Caret
        );
        if marked {
            return self.marked_name(name);
        }
        self.at += 1;
        Ok(self.bare_name(name))
    }

    fn bare_name(&mut self, name: Symbol) -> Expr {
        if self.survey.unknowns.contains(&name) && !self.bound.contains(&name) {
            return Expr::apply(name, 0, self.survey.time.into());
        }
        if let Some(formula) = self.definition(name) {
            return formula.clone();
        }
        match name.name() {
            "i" | "j" | "I" if !self.is_given(name) => Expr::j(),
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

    /// `e−2t`, as a PDF pastes an exponential.
    fn note_lost_caret(&mut self) {
        let sign = self.at;
        if self.peek() == Tok::Minus && !self.spaced(sign) {
            let variable =
                (sign + 1..sign + 4).find(|&at| self.kind(at) == Tok::Name(self.survey.variable));
            if let Some(last) = variable {
                self.note(sign - 1..last + 1, |r| {
                    format!(
                        "a difference; write `e^({})` for an exponential",
                        r.quote(sign..last + 1)
                    )
                });
            }
        }
    }

    /// A name with primes, a script or a bracket after it.
    fn marked_name(&mut self, name: Symbol) -> Result<Expr> {
        let from = self.at;
        self.at += 1;
        if self.peek() == Tok::Underscore {
            return self.subscripted(name, from);
        }
        let is_unknown = self.survey.unknowns.contains(&name);
        let order = if is_unknown || self.role(name, from, self.at + 1) == Role::Signal(Func::Step)
        {
            self.order_marks()?
        } else {
            0
        };
        if self.peek() == Tok::Caret {
            return self.power_of_call(name, order, from);
        }
        let role = self.role(name, from, self.at);
        if matches!(role, Role::Factor | Role::DoubtfulFactor) {
            self.note_factor(name, role, from)?;
            return Ok(if order > 0 {
                Expr::apply(name, order, self.survey.time.into())
            } else {
                self.bare_name(name)
            });
        }
        let argument = self.argument()?;
        let value = self.applied(name, role, order, argument, from);
        self.valid(value, from)
    }

    fn argument(&mut self) -> Result<Expr> {
        let from = self.at;
        self.bracketed(Mode::default(), Self::sum).and_then(|x| self.quantity(x, from))
    }

    /// Passes primes or `^(4)`, and gives the order of the derivative.
    fn order_marks(&mut self) -> Result<u32> {
        let from = self.at;
        if let Some(inside) = self.bracketed_order(from) {
            let order = self.within(inside.clone(), Mode::default(), Self::sum)?;
            self.at = self.skip(from + 1);
            if inside.start == from + 2 {
                self.note(from - 1..self.at, |_| "a derivative, not as a power".into());
            }
            return order.as_count().ok_or_else(|| {
                self.fault(inside, "the order of a derivative has to be a whole number")
                    .help("write a power of a function as `y(t)^p`")
            });
        }
        Ok(self.primes())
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
            && self.role(name, from, open) == Role::Unknown
            && !self.is_variable(name)
            || self.lone_variable(open) == Some(Symbol::T) && matches!(name.name(), "x" | "f")
        {
            self.at += 1;
            let power = self.script()?;
            let call = Expr::apply(name, order, self.argument()?);
            return self.valid(call.pow(&power), from);
        }
        if name.name() == "E" && !self.is_given(name) {
            self.note(from..open, |_| {
                "a power of the parameter E; write `exp(...)` for an exponential".into()
            });
        }
        Ok(if order > 0 {
            Expr::apply(name, order, self.survey.time.into())
        } else {
            self.bare_name(name)
        })
    }

    fn note_factor(&mut self, name: Symbol, role: Role, from: usize) -> Result<()> {
        let (open, end) = (self.at, self.skip(self.at));
        let is_e = name.name() == "e" && !self.is_given(name) && role == Role::DoubtfulFactor;
        if is_e && !self.contents(open, name).is_number {
            let error = self.fault(from..end, "`e` stands before a bracket with no `^`");
            return Err(error.help(format!("did you mean `e^{}`?", self.quote(open..end))));
        }
        if role == Role::DoubtfulFactor {
            self.note(from..end, |r| {
                format!("the product {}*{}", r.quote(from..open), r.quote(open..end))
            });
        }
        Ok(())
    }

    fn applied(
        &mut self,
        name: Symbol,
        role: Role,
        order: u32,
        argument: Expr,
        from: usize,
    ) -> Expr {
        let (stem, subscript) = parts(&name);
        let (func, args) = match (role, subscript_value(subscript), self.definition(name)) {
            (Role::Defined, _, Some(formula)) => {
                let variable = VARIABLES.into_iter().find(|&x| formula.has(x)).unwrap_or(Symbol::S);
                return formula.subs(variable, &argument);
            }
            (Role::Signal(Func::Step), ..) if order > 0 => return argument.delta(order - 1),
            (Role::Signal(Func::Step), ..) if name.name() == "u" => return argument.step(),
            (Role::Signal(func), ..) => (func, vec![argument]),
            (Role::Delayed(func), Some(delay), _) => (func, vec![argument - delay]),
            (Role::Ordered(func), Some(order), _) => (func, vec![order, argument]),
            _ => {
                let usual = stem.len() > 1 || "fghxyviqFGHXYVIU".contains(stem);
                if !usual && !self.hints.equation && !self.survey.unknowns.contains(&name) {
                    self.note(from..self.at, |_| {
                        "an unknown function; write `*` for a product".into()
                    });
                }
                return Expr::apply(name, order, argument);
            }
        };
        if func != Func::BesselJ {
            self.note(from..self.at, |_| match (role, func) {
                (Role::Delayed(_), Func::Step) => format!("the unit step delayed by {subscript}"),
                (Role::Delayed(_), _) => format!("the impulse delayed by {subscript}"),
                (_, Func::Step) => "the unit step".into(),
                (_, Func::Ramp) => "the ramp".into(),
                _ => format!("`{}` of order {subscript}", func.name()),
            });
        }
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
        let ordered = Func::ALL.iter().find(|func| func.has_order() && func.latex() == name.name());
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
        self.note(from..self.at, |_| reading.into());
        self.valid(value, from)
    }
}
