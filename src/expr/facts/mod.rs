//! What is known of the symbols, and which of it an answer has relied on.
//!
//! A symbol is a positive real unless it is declared otherwise.

mod proof;
mod samples;
mod signs;

use std::cell::{RefCell, RefMut};
use std::cmp::Ordering;
use std::rc::Rc;

use super::{Expr, Func, Kind, Symbol};
use crate::error::{Error, Result};
use crate::number::Rat;
pub(crate) use signs::Signs;

/// One thing that a user says of the parameters.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Assumption {
    Holds(Expr),
    Integer(Symbol),
    /// The signs that a symbol may have, in place of the default.
    Ranges(Symbol, Signs),
}

/// A sign that the form of an answer depends on and that the facts leave open.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Question {
    pub(crate) quantity: Expr,
    /// The sets of signs that have to be told apart.
    pub(crate) cases: &'static [Signs],
}

impl Question {
    /// The refusal where the cases are not gone through.
    pub(crate) fn unanswered(&self) -> Error {
        Error::unknown(text!(
            "the answer depends on the sign of `{}`, which is not known; state it with an assumption",
            self.quantity
        ))
    }
}

/// A set of facts. Its clones share one record of what was relied on.
#[derive(Clone, Default)]
pub(crate) struct Facts {
    domains: Vec<(Symbol, Signs)>,
    variables: Vec<Symbol>,
    integers: Vec<Symbol>,
    /// Multiplied-out quantities with the signs that each may have.
    relations: Vec<(Expr, Signs)>,
    relied_on: Rc<RefCell<Vec<Symbol>>>,
    proofs: proof::Proofs,
}

impl Facts {
    /// The facts that a user has stated. `zeta<1` adds to positivity; `k<0` and `k>-1` replace it.
    pub(crate) fn assuming(assumptions: &[Assumption]) -> Result<Facts> {
        let mut facts = Facts::default();
        let mut relations = Vec::new();
        for assumption in assumptions {
            match assumption {
                Assumption::Integer(name) => facts.integers.push(*name),
                Assumption::Ranges(name, signs) => facts.domains.push((*name, *signs)),
                Assumption::Holds(condition) => relations.extend(as_relations(condition)?),
            }
        }
        for (quantity, signs) in &relations {
            if let Some(name) = lifts_positivity(quantity, *signs)
                && facts.domains.iter().all(|(known, _)| *known != name)
            {
                facts.domains.push((name, Signs::REAL));
            }
        }
        for (quantity, signs) in relations {
            if facts.possible_signs(&quantity).meet(signs) == Signs::NONE {
                return Err(Error::input("the assumptions contradict each other, or the rule that a parameter is positive")
                    .help("declare a parameter that may be negative, as in `a real`"));
            }
            facts.relate(&quantity, signs)?;
        }
        Ok(facts)
    }

    /// These facts with `name` as a variable of the problem, not a parameter, ranging over `signs`.
    #[must_use]
    pub(crate) fn with_variable(&self, name: Symbol, signs: Signs) -> Facts {
        let mut facts = self.clone();
        facts.domains.push((name, signs));
        facts.variables.push(name);
        facts
    }

    /// These facts with `name` as a variable that takes whole values.
    #[must_use]
    pub(crate) fn with_index(&self, name: Symbol, signs: Signs) -> Facts {
        let mut facts = self.with_variable(name, signs);
        facts.integers.push(name);
        facts
    }

    /// These facts for a formula in `main` that belongs to no transform: `s` and `z` are complex,
    /// and `t` and `main` are real, unless the user has said otherwise.
    #[must_use]
    pub(crate) fn with_usual_variables(&self, main: Symbol) -> Facts {
        let mut facts = self.clone();
        for name in [Symbol::S, Symbol::Z, Symbol::T, main] {
            let usual =
                if [Symbol::S, Symbol::Z].contains(&name) { Signs::ANY } else { Signs::REAL };
            facts = facts.with_variable(name, self.declared(name).unwrap_or(usual));
        }
        facts
    }

    /// These facts with the parameter `name` real, unless the user has said what it is.
    #[must_use]
    pub(crate) fn with_real(&self, name: Symbol) -> Facts {
        let mut facts = self.clone();
        facts.domains.insert(0, (name, Signs::REAL));
        facts
    }

    /// Adds that `quantity` has one of `signs`.
    pub(crate) fn relate(&mut self, quantity: &Expr, signs: Signs) -> Result<()> {
        let quantity = quantity.expand()?;
        self.proofs = proof::Proofs::default();
        if let [only] = quantity.body()
            && let Some(name) = only.as_sym()
        {
            let signs = if quantity.looks_negative() { signs.negated() } else { signs };
            self.domains.push((name, self.domain(name).meet(signs)));
        } else {
            self.relations.push((quantity, signs));
        }
        Ok(())
    }

    /// Adds a relation, or several joined by `and`.
    pub(crate) fn add(&mut self, condition: &Expr) -> Result<()> {
        as_relations(condition)?
            .iter()
            .try_for_each(|(quantity, signs)| self.relate(quantity, *signs))
    }

    /// The facts that remain once `value` is put for the parameter `name`.
    pub(crate) fn given(&self, name: Symbol, value: &Expr) -> Result<Facts> {
        let mut facts = Facts { relations: Vec::new(), ..self.clone() };
        for (quantity, signs) in self.relations.iter().chain(&[(name.into(), self.domain(name))]) {
            let quantity = quantity.subs(name, value);
            if !facts.possible_signs(&quantity).within(*signs) {
                facts.relate(&quantity, *signs)?;
            }
        }
        Ok(facts)
    }

    fn declared(&self, name: Symbol) -> Option<Signs> {
        self.domains.iter().rev().find(|(known, _)| *known == name).map(|(_, signs)| *signs)
    }

    fn domain(&self, name: Symbol) -> Signs {
        self.declared(name).unwrap_or(Signs::POSITIVE)
    }

    /// Whether no variable of the problem occurs in `x`.
    pub(crate) fn only_parameters(&self, x: &Expr) -> bool {
        !self.variables.iter().any(|&name| x.has(name))
    }

    /// The signs that `x` may have. Use [`Facts::possible_signs`] where only the look of an answer
    /// is at stake.
    pub(crate) fn signs_relied_on(&self, x: &Expr) -> Signs {
        let signs = self.possible_signs(x);
        if !Signs::REAL.within(signs) {
            self.rely_on(x);
        }
        signs
    }

    fn rely_on(&self, x: &Expr) {
        if !x.is_constant() {
            let defaults = x.symbols().into_iter().filter(|&name| self.declared(name).is_none());
            self.rely_on_all(defaults);
        }
    }

    /// Whether `x` is proved to have one of `signs`.
    pub(crate) fn is(&self, x: &Expr, signs: Signs) -> bool {
        let proved =
            self.signs_by_structure(x).within(signs) || self.possible_signs(x).within(signs);
        if proved {
            self.rely_on(x);
        }
        proved
    }

    pub(crate) fn is_positive(&self, x: &Expr) -> bool {
        self.is(x, Signs::POSITIVE)
    }

    pub(crate) fn is_negative(&self, x: &Expr) -> bool {
        self.is(x, Signs::NEGATIVE)
    }

    pub(crate) fn is_nonnegative(&self, x: &Expr) -> bool {
        self.is(x, Signs::NONNEGATIVE)
    }

    pub(crate) fn is_nonzero(&self, x: &Expr) -> bool {
        self.is(x, Signs::NONZERO)
    }

    pub(crate) fn is_real(&self, x: &Expr) -> bool {
        self.signs_by_structure(x).within(Signs::REAL)
    }

    pub(crate) fn is_integer(&self, x: &Expr) -> bool {
        match x.kind() {
            Kind::Num(value) => value.is_integer(),
            Kind::Sym(name) => self.integers.contains(name),
            Kind::Add(items) | Kind::Mul(items) => items.iter().all(|item| self.is_integer(item)),
            Kind::Pow([base, exponent]) => {
                self.is_integer(base)
                    && self.is_integer(exponent)
                    && (base.as_int() == Some(-1) || self.is_nonnegative(exponent))
            }
            Kind::Call(func, _) => {
                matches!(func, Func::Floor | Func::Ceil | Func::Step | Func::Sgn | Func::Kronecker)
            }
            _ => false,
        }
    }

    /// Whether a condition is proved true or false.
    pub(crate) fn truth(&self, condition: &Expr) -> Option<bool> {
        condition.truth_by(&mut |func, left, right| {
            let (difference, wanted) = (left - right, Signs::of_relation(func));
            let signs = self.possible_signs(&difference);
            let holds = signs.within(wanted);
            let decided = holds || signs.meet(wanted) == Signs::NONE;
            decided.then_some(holds).inspect(|_| self.rely_on(&difference))
        })
    }

    /// The sign of `x`. Where it is open, the error is a [`Question`] for a split into cases.
    pub(crate) fn sign_or_split(&self, x: &Expr) -> Result<Ordering> {
        let case = self.choose(x, &[Signs::POSITIVE, Signs::ZERO, Signs::NEGATIVE])?;
        Ok([Ordering::Greater, Ordering::Equal, Ordering::Less][case])
    }

    /// Whether `a >= b`, for uses in which a tie may go either way; otherwise as
    /// [`Facts::sign_or_split`].
    pub(crate) fn at_least(&self, a: &Expr, b: &Expr) -> Result<bool> {
        if let (Some(a), Some(b)) = (a.as_rat(), b.as_rat()) {
            return Ok(a >= b);
        }
        let difference = a - b;
        if self.possible_signs(&difference) == Signs::NONPOSITIVE {
            self.rely_on(&difference);
            return Ok(false);
        }
        self.reaches_zero(&difference)
    }

    /// Whether `x >= 0`; otherwise as [`Facts::sign_or_split`].
    pub(crate) fn reaches_zero(&self, x: &Expr) -> Result<bool> {
        Ok(self.choose(x, &[Signs::NONNEGATIVE, Signs::NEGATIVE])? == 0)
    }

    /// 1 or -1, if `x` is proved positive or negative.
    pub(crate) fn known_sign(&self, x: &Expr) -> Option<i64> {
        match self.signs_relied_on(x) {
            Signs::POSITIVE => Some(1),
            Signs::NEGATIVE => Some(-1),
            _ => None,
        }
    }

    /// Which of `cases` holds the sign of `x`; otherwise as [`Facts::sign_or_split`].
    pub(crate) fn choose(&self, x: &Expr, cases: &'static [Signs]) -> Result<usize> {
        let signs = self.possible_signs(&x.clone().checked()?);
        if let Some(case) = cases.iter().position(|&case| signs.within(case)) {
            self.rely_on(x);
            return Ok(case);
        }
        if !signs.within(Signs::REAL) {
            let reason = text!("the answer depends on the sign of `{}`, which may not be real", x);
            return Err(Error::unknown(reason));
        }
        let question = Question { quantity: x.clone(), cases };
        let can_split = !x.is_constant() && self.only_parameters(x);
        Err(if can_split { Error::Undecided(question) } else { question.unanswered() })
    }

    /// The parameters whose being positive by default was used, in the order of first use.
    pub(crate) fn relied_on(&self) -> RefMut<'_, Vec<Symbol>> {
        self.relied_on.borrow_mut()
    }

    pub(crate) fn rely_on_all(&self, names: impl IntoIterator<Item = Symbol>) {
        let mut relied_on = self.relied_on();
        for name in names {
            if !relied_on.contains(&name) {
                relied_on.push(name);
            }
        }
    }

    /// The greatest (`Func::Max`) or least (`Func::Min`) of real values, as far as the facts tell.
    pub(crate) fn extreme(
        &self,
        func: Func,
        values: impl IntoIterator<Item = Expr>,
    ) -> Option<Expr> {
        let beats = |a: &Expr, b: &Expr| {
            self.is_nonnegative(&if func == Func::Max { a - b } else { b - a })
        };
        let mut best: Vec<Expr> = Vec::new();
        for value in values {
            if !best.iter().any(|known| *known == value || beats(known, &value)) {
                best.retain(|known| !beats(&value, known));
                best.push(value);
            }
        }
        (!best.is_empty()).then(|| Expr::call(func, best))
    }
}

/// A condition as quantities with their signs.
fn as_relations(condition: &Expr) -> Result<Vec<(Expr, Signs)>> {
    match condition.as_call() {
        Some((Func::And, parts)) => {
            Ok(parts.iter().map(as_relations).collect::<Result<Vec<_>>>()?.concat())
        }
        Some((func, [left, right])) if func.is_relation() => {
            Ok(vec![(left - right, Signs::of_relation(func))])
        }
        _ => match condition.as_truth() {
            Some(true) => Ok(Vec::new()),
            Some(false) => Err(Error::input("an assumption is false")),
            None => Err(Error::input(text!("`{}` is not a fact that can be assumed", condition))
                .help("write an inequality such as `zeta<1`, or `n integer` or `a real`")),
        },
    }
}

/// The symbol that a bound speaks of, if the bound says nothing or is false for a positive symbol.
fn lifts_positivity(quantity: &Expr, signs: Signs) -> Option<Symbol> {
    let name = quantity.symbols().into_iter().next().filter(|_| quantity.symbols().len() == 1)?;
    let (slope, offset) = quantity.as_line(name)?;
    let bound = -offset / slope;
    let at_most_zero = bound.as_rat().is_some_and(Rat::is_zero) || bound.looks_negative();
    (at_most_zero && (signs != Signs::NONZERO || bound.is_zero())).then_some(name)
}
