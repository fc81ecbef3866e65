//! What the code that solves a problem is given: the facts, the variables, and the record of its
//! steps, notes and conditions.

use crate::Text;
use std::cell::RefCell;
use std::rc::Rc;

use super::{Condition, Options, Problem, Step};
use crate::error::Result;
use crate::expr::{Expr, Facts, Func, Signs, Symbol};

#[derive(Default)]
pub(super) struct Record {
    pub(super) steps: Vec<Step>,
    pub(super) notes: Vec<Text>,
    pub(super) conditions: Vec<Condition>,
    constants: Vec<Symbol>,
    /// The steps from before the attempt in hand, which must stay as they are.
    settled: usize,
    /// Whether a coefficient was rounded, so that an exact answer would only pretend.
    pub(super) rounded: bool,
}

/// Clones share one record.
#[derive(Clone)]
pub(crate) struct Context<'a> {
    pub(crate) options: &'a Options,
    pub(crate) problem: &'a Problem,
    pub(crate) facts: Facts,
    pub(crate) time: Symbol,
    pub(crate) frequency: Symbol,
    shows_steps: bool,
    record: Rc<RefCell<Record>>,
}

impl<'a> Context<'a> {
    pub(super) fn new(options: &'a Options, problem: &'a Problem, facts: Facts) -> Context<'a> {
        let Problem { time, frequency, .. } = *problem;
        Context {
            options,
            problem,
            facts,
            time,
            frequency,
            shows_steps: options.steps,
            record: Rc::default(),
        }
    }

    pub(crate) fn t(&self) -> Expr {
        self.time.into()
    }

    pub(crate) fn s(&self) -> Expr {
        self.frequency.into()
    }

    #[must_use]
    pub(crate) fn with_facts(&self, facts: Facts) -> Context<'a> {
        Context { facts, ..self.clone() }
    }

    /// For a Laplace transform between a real `time` and a complex `frequency` of the caller's own.
    #[must_use]
    pub(crate) fn between(&self, time: Symbol, frequency: Symbol) -> Context<'a> {
        let facts =
            self.facts.with_variable(time, Signs::REAL).with_variable(frequency, Signs::ANY);
        Context { facts, time, frequency, ..self.clone() }
    }

    /// For a side calculation, which is no part of the worked solution.
    #[must_use]
    pub(crate) fn quiet(&self) -> Context<'a> {
        Context { shows_steps: false, ..self.clone() }
    }

    pub(crate) fn shows_steps(&self) -> bool {
        self.shows_steps
    }

    /// Records a step, which is built only if steps are wanted. One with no equation left is
    /// trivial and is dropped; one with the title of the step before joins that.
    pub(crate) fn step(&self, build: impl FnOnce() -> Step) {
        let Some(step) = self.shows_steps.then(build).filter(|step| !step.equations.is_empty())
        else {
            return;
        };
        let mut record = self.record.borrow_mut();
        let settled = record.settled;
        match record.steps[settled..].last_mut() {
            Some(last) if last.title == step.title && last.formulas == step.formulas => {
                last.equations.extend(step.equations)
            }
            _ => record.steps.push(step),
        }
    }

    /// Records a step that is a sentence alone.
    pub(crate) fn remark(&self, build: impl FnOnce() -> Step) {
        let step = self.shows_steps.then(build);
        self.record.borrow_mut().steps.extend(step);
    }

    pub(crate) fn note(&self, note: impl Into<Text>) {
        self.record.borrow_mut().notes.push(note.into());
    }

    /// Says that an input holds rounded numbers, so that the answer comes in decimals.
    pub(crate) fn rounded(&self) {
        self.record.borrow_mut().rounded = true;
    }

    /// Makes it a condition of the answer that `quantity` has one of `signs`, unless that is known.
    /// Denominators need no such call: the driver finds them.
    pub(crate) fn require(&self, quantity: &Expr, signs: Signs) {
        if !self.facts.is(quantity, signs) {
            self.record.borrow_mut().conditions.push(Condition::on(quantity, signs));
        }
    }

    /// Runs one branch of a search. If it finds nothing, what it recorded is dropped.
    pub(crate) fn attempt<T>(
        &self,
        branch: impl FnOnce() -> Result<Option<T>>,
    ) -> Result<Option<T>> {
        let lengths =
            |record: &Record| (record.steps.len(), record.notes.len(), record.conditions.len());
        let (steps, notes, conditions) = lengths(&self.record.borrow());
        let outer = std::mem::replace(&mut self.record.borrow_mut().settled, steps);
        let outcome = branch();
        self.record.borrow_mut().settled = outer;
        if !matches!(outcome, Ok(Some(_))) {
            let mut record = self.record.borrow_mut();
            record.steps.truncate(steps);
            record.notes.truncate(notes);
            record.conditions.truncate(conditions);
        }
        outcome
    }

    /// The next of `A`, `B`, `C`, ... that neither the problem nor an earlier step uses.
    pub(crate) fn fresh_constant(&self) -> Symbol {
        let mut record = self.record.borrow_mut();
        let letters = ["A", "B", "C", "D", "E", "G", "K", "M", "N", "P", "Q"];
        let name = Symbol::fresh(&letters, |name| {
            record.constants.contains(&name) || self.problem.inputs.iter().any(|x| x.has(name))
        });
        record.constants.push(name);
        name
    }

    pub(super) fn take_record(&self) -> Record {
        self.record.take()
    }

    /// The unevaluated transform of a formula in time, for the equations of a step.
    pub(crate) fn forward(&self, transform: Func, x: &Expr) -> Expr {
        transform.over(x, self.time, self.frequency)
    }

    /// The unevaluated inverse transform of a formula in frequency.
    pub(crate) fn backward(&self, transform: Func, x: &Expr) -> Expr {
        transform.over(x, self.frequency, self.time)
    }
}
