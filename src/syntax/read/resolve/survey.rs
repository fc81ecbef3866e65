//! One pass ahead of the tree, to learn the formula's variable and which names are functions.

use std::collections::BTreeSet;

use super::Resolver;
use crate::expr::{Func, Symbol};
use crate::syntax::read::token::{Bracket, Tok};
use crate::syntax::read::vocabulary::Callee;

const X: Symbol = Symbol::of("x");

/// The usual variables, the likeliest first.
pub(super) const VARIABLES: [Symbol; 10] = [
    Symbol::T,
    Symbol::S,
    Symbol::Z,
    Symbol::W,
    Symbol::of("omega"),
    Symbol::N,
    Symbol::F,
    X,
    Symbol::of("p"),
    Symbol::of("tau"),
];

pub(super) struct Survey {
    /// What the formula most likely varies with.
    pub variable: Symbol,
    /// What a prime differentiates by, and a bare `y` is applied to.
    pub time: Symbol,
    /// Functions even where they stand bare.
    pub unknowns: BTreeSet<Symbol>,
    /// Functions wherever a bracket follows them.
    pub applied: BTreeSet<Symbol>,
    /// Whether `E^2` is Mathematica's.
    pub capital_e: bool,
    /// Whether a function is called as Mathematica does it.
    pub has_square_call: bool,
    /// Whether matrices may be calculated with.
    pub has_matrices: bool,
}

impl Default for Survey {
    fn default() -> Self {
        let (unknowns, applied, capital_e, has_square_call) = Default::default();
        let (variable, time) = (Symbol::T, Symbol::T);
        Survey {
            variable,
            time,
            unknowns,
            applied,
            capital_e,
            has_square_call,
            has_matrices: false,
        }
    }
}

/// Whether a variable belongs to the frequency domain.
pub(super) fn is_frequency(name: Symbol) -> bool {
    matches!(name.name(), "s" | "z" | "w" | "omega" | "Omega" | "f" | "p")
}

impl Resolver<'_> {
    pub(super) fn take_survey(&mut self) {
        let mut evident = VARIABLES.len();
        let (mut hint_occurs, mut time) = (false, None);
        self.survey.unknowns.extend(&self.hints.functions);
        for at in 0..self.end {
            if let Some(leibniz) = self.leibniz(at) {
                time.get_or_insert(leibniz.variable);
                self.survey_operand(&leibniz);
            }
            match self.kind(at) {
                Tok::Name(name) => {
                    hint_occurs |= self.hints.variable == Some(name);
                    evident =
                        VARIABLES[..evident].iter().position(|&x| x == name).unwrap_or(evident);
                    time = time.or(self.survey_name(name, at));
                }
                Tok::Function(callee, word) => {
                    let square = self.kind(at + 1) == Tok::Open(Bracket::Square);
                    self.survey.has_square_call |= square && word.starts_with(char::is_uppercase);
                    if callee == Callee::Known(Func::Diff) || word == "Derivative" {
                        time = time.or(self.survey_diff(at + 1));
                    }
                }
                Tok::Method("diff") if at > 0 => time = time.or(self.survey_method(at)),
                _ => {}
            }
        }
        self.survey.capital_e |= self.survey.has_square_call;
        let (hint, evident) = (self.hints.variable, VARIABLES.get(evident).copied());
        self.survey.variable =
            hint.filter(|_| hint_occurs).or(evident).or(hint).unwrap_or(Symbol::T);
        self.survey.time = time.or(hint).unwrap_or(Symbol::T);
        self.survey.unknowns.remove(&self.survey.time);
        self.settle_u();
    }

    /// The variable that the name at `at` is differentiated by, if it shows one.
    fn survey_name(&mut self, name: Symbol, at: usize) -> Option<Symbol> {
        let (order, open) = match self.kind(at + 1) {
            Tok::Prime(_) => (true, (at + 1..).find(|&i| !matches!(self.kind(i), Tok::Prime(_)))?),
            Tok::Caret if name.name() == "E" => {
                self.survey.capital_e |= !matches!(self.kind(at + 2), Tok::Number(_));
                return None;
            }
            Tok::Caret => (true, self.written_order(name, at + 1)?),
            Tok::Underscore if self.hints.equation => (false, at + 2),
            Tok::Open(_) => (false, at + 1),
            _ => return None,
        };
        let argument = self.lone_variable(open).filter(|&x| x != name);
        if order {
            self.survey.unknowns.insert(name);
            return argument.filter(|&x| x.name() != "tau" && self.hints.variable.is_none());
        }
        let is_sequence = open == at + 2;
        if is_sequence || argument.is_some() && self.is_unknown_call(at) {
            self.survey.applied.insert(name);
            if self.hints.equation && !is_sequence && !VARIABLES[..7].contains(&name) {
                self.survey.unknowns.insert(name);
            }
        }
        None
    }

    /// The place after `^(4)` at `caret`, where that can only be the order of a derivative.
    fn written_order(&self, name: Symbol, caret: usize) -> Option<usize> {
        let order = self.bracketed_order(caret)?;
        let end = self.skip(caret + 1);
        let whole = matches!(self.kind(order.start), Tok::Number(_)) && order.len() == 1;
        let doubled = order.start == caret + 3;
        let usual = name.name().starts_with(['x', 'y', 'f']) && self.hints.variable != Some(name);
        let marked = self.hints.equation && name != X || self.lone_variable(end).is_some();
        (whole && (doubled && !VARIABLES[..2].contains(&name) || usual && marked)).then_some(end)
    }

    /// The tokens of the order in `^(n)` or `^{(n)}` at `caret`.
    pub(super) fn bracketed_order(&self, caret: usize) -> Option<std::ops::Range<usize>> {
        let round = Tok::Open(Bracket::Round);
        match (self.kind(caret), self.kind(caret + 1)) {
            (Tok::Caret, open) if open == round => Some(self.inside(caret + 1)),
            (Tok::Caret, Tok::Open(_)) if self.kind(caret + 2) == round => {
                (self.skip(caret + 2) + 1 == self.skip(caret + 1)).then(|| self.inside(caret + 2))
            }
            _ => None,
        }
    }

    /// `dy/dt`, `d/dt y` and `d/dt(y + x)` make functions of what would otherwise give 0.
    fn survey_operand(&mut self, leibniz: &super::calculus::Leibniz) {
        let after = leibniz.end..self.skip(leibniz.end);
        let operand = if leibniz.operand.is_empty() { after } else { leibniz.operand.clone() };
        let enclosed = usize::from(self.opens(operand.start));
        let alone = operand.len() == 1 + 2 * enclosed;
        let attached = enclosed == 0 && !leibniz.operand.is_empty();
        for at in operand.clone().take(32) {
            let Tok::Name(name) = self.kind(at) else { continue };
            let goes_on =
                matches!(self.kind(operand.end), Tok::Caret | Tok::Name(_) | Tok::Function(..));
            let usual =
                name.name().starts_with(['x', 'y', 'v', 'q']) && leibniz.variable == Symbol::T;
            let sole = attached && at == operand.start
                || alone && !(leibniz.operand.is_empty() && goes_on);
            if name != leibniz.variable && (sole || usual) {
                self.survey.unknowns.insert(name);
            }
        }
    }

    /// `diff(y, t)`; gives the `t`.
    fn survey_diff(&mut self, open: usize) -> Option<Symbol> {
        let (Tok::Open(_), Tok::Name(name)) = (self.kind(open), self.kind(open + 1)) else {
            return None;
        };
        let variable = match (self.kind(open + 2), self.kind(open + 3), self.kind(open + 4)) {
            (Tok::Comma, Tok::Name(x), _) | (Tok::Comma, Tok::Open(_), Tok::Name(x)) => Some(x),
            (Tok::Comma | Tok::Close(_), ..) => None,
            _ => return None,
        };
        if variable != Some(name) {
            self.survey.unknowns.insert(name);
        }
        variable.filter(|&x| x != name)
    }

    /// `y.diff(t)`, with the method at `at`; gives the `t`.
    fn survey_method(&mut self, at: usize) -> Option<Symbol> {
        let (Tok::Name(name), Tok::Name(variable)) = (self.kind(at - 1), self.kind(at + 2)) else {
            return None;
        };
        self.survey.unknowns.extend((name != variable).then_some(name));
        Some(variable)
    }

    /// `u'(t)` is an impulse, unless `u` is the only unknown of an equation or stands bare.
    fn settle_u(&mut self) {
        let u = Symbol::of("u");
        if !self.survey.unknowns.contains(&u) || self.hints.functions.contains(&u) {
            return;
        }
        let is_bare = |at: usize| {
            let next = (at + 1..).find(|&i| !matches!(self.kind(i), Tok::Prime(_)));
            self.kind(at) == Tok::Name(u) && !next.is_some_and(|i| self.opens_arguments(i))
        };
        let sole = self.hints.equation && self.survey.unknowns.len() == 1;
        if !sole && !(0..self.end).any(is_bare) {
            self.survey.unknowns.remove(&u);
        }
    }

    pub(super) fn is_variable(&self, name: Symbol) -> bool {
        VARIABLES.contains(&name) || self.hints.variable == Some(name) || self.bound.contains(&name)
    }

    /// The variable, if it is all that the bracket at `open` holds.
    pub(super) fn lone_variable(&self, open: usize) -> Option<Symbol> {
        match self.kind(open + 1) {
            Tok::Name(name) if self.opens_arguments(open) && self.skip(open) == open + 3 => {
                let index = name.name() == "k" && self.kind(open) == Tok::Open(Bracket::Square);
                (index || self.is_variable(name)).then_some(name)
            }
            _ => None,
        }
    }
}
