//! Whether the bracket after a name holds a factor or an argument, judged by its first tokens.

use super::survey::{VARIABLES, is_frequency};
use super::{Resolver, Spaces};
use crate::expr::{Expr, Func, Symbol};
use crate::syntax::read::token::{Bracket, Tok};

/// What a name before a bracket is.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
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
pub(super) struct Contents {
    is_sum: bool,
    pub is_number: bool,
    has_function: bool,
    has_itself: bool,
    has_time: bool,
    has_frequency: bool,
}

/// A name's letter and its subscript: `w_n`, `x1`.
pub(super) fn parts(name: &Symbol) -> (&str, &str) {
    let text = name.name();
    let cut = text.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(text.len());
    (&text[..cut], text[cut..].trim_start_matches('_'))
}

impl<'a> Resolver<'a> {
    /// Whether the options or an enclosing sum have taken a name such as `i` or `E`.
    pub(super) fn is_given(&self, name: Symbol) -> bool {
        self.bound.contains(&name) || self.hints.all_names().any(|given| given == name)
    }

    pub(super) fn definition(&self, name: Symbol) -> Option<&'a Expr> {
        let found = self.hints.definitions.iter().rfind(|(defined, _)| *defined == name);
        found.filter(|_| !self.bound.contains(&name)).map(|(_, formula)| formula)
    }

    pub(super) fn contents(&self, open: usize, name: Symbol) -> Contents {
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
                    let is_bare = match self.kind(at + 1) {
                        Tok::Open(_) => matches!(x, Symbol::T | Symbol::S | Symbol::Z | Symbol::N),
                        Tok::Caret => !self.survey.unknowns.contains(&x),
                        next => !matches!(next, Tok::Prime(_)),
                    };
                    contents.has_itself |= x == name && is_bare;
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
    pub(super) fn role(&self, name: Symbol, at: usize, open: usize) -> Role {
        let Tok::Open(bracket) = self.kind(open) else { return Role::Factor };
        let (spaced, lone) = (self.spaced(open), self.lone_variable(open));
        let is_u =
            name.name() == "u" && !self.bound.contains(&name) && self.hints.variable != Some(name);
        let encloses = matches!(bracket, Bracket::Round | Bracket::Square)
            || is_u && self.opens_arguments(open);
        if !encloses || spaced && self.mode.spaces == Spaces::Part || self.bound.contains(&name) {
            return Role::Factor;
        }
        if let Some(formula) = self.definition(name) {
            let varies = VARIABLES.iter().any(|&x| formula.has(x));
            return if varies && !spaced { Role::Defined } else { Role::Factor };
        }
        let contents = self.contents(open, name);
        let is_compound = contents.has_itself || contents.is_sum && contents.has_function;
        if self.survey.unknowns.contains(&name) {
            // In an equation, `i(R1 + R2)` is a product.
            let is_constant = !(contents.has_time || contents.has_frequency || contents.is_number);
            let multiplies = self.hints.equation && (is_compound || contents.is_sum && is_constant);
            let is_factor = multiplies || contents.has_itself;
            return if is_factor { Role::DoubtfulFactor } else { Role::Unknown };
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
        let func = Func::ALL.iter().copied().find(|func| func.has_letter() && func.latex() == stem);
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
        let usual = stem.len() == 1 && "fghxyvqFGHXYV".contains(stem);
        let is_function = match stem {
            _ if contents.is_number => usual || self.hints.equation || bracket == Bracket::Square,
            _ if !contents.is_sum => usual && (stem != "f" || subscript.is_empty()),
            "x" | "y" | "X" | "Y" if subscript.is_empty() && !self.hints.equation => true,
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
}
