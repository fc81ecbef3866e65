//! What the code that solves a problem is given: the facts, the variables, and the record of its
//! steps, notes and conditions.

use std::cell::RefCell;
use std::rc::Rc;

use super::{Condition, Options, Problem, Step};
use crate::error::{Error, Result};
use crate::expr::{Expr, Facts, Func, Signs, Symbol};
use crate::limits;
use crate::text::Text;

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

/// The notes, conditions and assumptions that come with a partial result.
pub(crate) struct Premises {
    notes: Vec<Text>,
    conditions: Vec<Condition>,
    relied_on: Vec<Symbol>,
}

/// The steps that [`Context::optional`] grants.
const OPTIONAL_WORK: u64 = 3_000_000;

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
        let (shows_steps, record) = (options.steps, Rc::default());
        Context { options, problem, facts, time, frequency, shows_steps, record }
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

    /// Runs `work` on a problem of its own between the index `n` and a complex `z`.
    pub(crate) fn sampled<T>(
        &self,
        n: Symbol,
        z: Symbol,
        work: impl FnOnce(&Context) -> Result<T>,
    ) -> Result<T> {
        let facts = self.facts.with_index(n, Signs::REAL).with_variable(z, Signs::ANY);
        let problem = &Problem { time: n, frequency: z, discrete: true, ..self.problem.clone() };
        work(&Context { problem, facts, time: n, frequency: z, ..self.clone() })
    }

    /// Runs `work` on a problem of its own in a real `time`.
    pub(crate) fn continuous<T>(
        &self,
        time: Symbol,
        frequency: Symbol,
        work: impl FnOnce(&Context) -> Result<T>,
    ) -> Result<T> {
        let facts = self.facts.with_variable(time, Signs::REAL);
        let problem = &Problem { time, frequency, discrete: false, ..self.problem.clone() };
        work(&Context { problem, facts, time, frequency, ..self.clone() })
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
        if self.shows_steps {
            self.keep(build());
        }
    }

    fn keep(&self, step: Step) {
        let mut record = self.record.borrow_mut();
        let settled = record.settled;
        match record.steps[settled..].last_mut() {
            _ if step.equations.is_empty() => {}
            Some(last) if last.title == step.title && last.formulas == step.formulas => {
                last.equations.extend(step.equations)
            }
            _ => record.steps.push(step),
        }
    }

    /// Records a step that is one chain of equal `sides`.
    pub(crate) fn show<I: IntoIterator<Item = Expr>>(
        &self,
        title: &str,
        sides: impl FnOnce() -> I,
    ) {
        self.step(move || Step::new(title).equal(sides()));
    }

    /// Records a chain whose end restates the side before it. Where the last step ended with that
    /// side, its chain goes on instead.
    pub(crate) fn restate<const N: usize>(&self, title: &str, sides: [Expr; N]) {
        let [.., before, after] = &sides[..] else { return };
        let mut record = self.record.borrow_mut();
        let settled = record.settled;
        let last = record.steps[settled..].last_mut().and_then(|step| step.equations.last_mut());
        match last.filter(|chain| self.shows_steps && chain.sides.last() == Some(before)) {
            Some(chain) => {
                chain.sides.extend((!chain.sides.contains(after)).then(|| after.clone()))
            }
            None => {
                drop(record);
                self.show(title, || sides)
            }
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

    /// Drops the notes that end in some words, and tells whether there were any.
    pub(crate) fn withdraw_notes(&self, ending: &str) -> bool {
        let notes = &mut self.record.borrow_mut().notes;
        notes.extract_if(.., |note| note.as_str().ends_with(ending)).count() > 0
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

    /// Runs one branch of a search. If it finds nothing, what it recorded or relied on is dropped.
    pub(crate) fn attempt<T>(
        &self,
        branch: impl FnOnce() -> Result<Option<T>>,
    ) -> Result<Option<T>> {
        let mark = self.mark();
        let outer = std::mem::replace(&mut self.record.borrow_mut().settled, mark[0]);
        let outcome = branch();
        self.record.borrow_mut().settled = outer;
        // The split into cases rests on what led to its question.
        if !matches!(outcome, Ok(Some(_)) | Err(Error::Undecided(_))) {
            self.roll_back(mark);
        }
        outcome
    }

    fn mark(&self) -> [usize; 4] {
        let Record { steps, notes, conditions, .. } = &*self.record.borrow();
        [steps.len(), notes.len(), conditions.len(), self.facts.relied_on().len()]
    }

    fn roll_back(&self, [steps, notes, conditions, relied_on]: [usize; 4]) {
        let mut record = self.record.borrow_mut();
        record.steps.truncate(steps);
        record.notes.truncate(notes);
        record.conditions.truncate(conditions);
        self.facts.relied_on().truncate(relied_on);
    }

    /// The first of `ways` that finds a formula.
    pub(crate) fn first(&self, ways: &[&dyn Fn() -> Result<Option<Expr>>]) -> Result<Option<Expr>> {
        let valid = |way: &&dyn Fn() -> Result<Option<Expr>>| {
            self.attempt(|| Ok(way()?.filter(|x| !x.is_invalid()))).transpose()
        };
        ways.iter().find_map(valid).transpose()
    }

    /// Work that an answer can do without. Its refusal, a sign that it leaves open and a long search
    /// count for nothing; so does its proof of divergence, which is of a side problem.
    pub(crate) fn optional<T>(
        &self,
        work: impl FnOnce() -> Result<Option<T>>,
    ) -> Result<Option<T>> {
        let found = self.attempt(|| Ok(limits::share(OPTIONAL_WORK, work).ok().flatten()));
        limits::spend(0).and(found)
    }

    /// As [`Context::optional`], for a finding that must not put a condition on the answer.
    pub(crate) fn unconditional<T>(
        &self,
        work: impl FnOnce() -> Result<Option<T>>,
    ) -> Result<Option<T>> {
        let count = || self.record.borrow().conditions.len();
        let before = count();
        self.optional(|| Ok(work()?.filter(|_| count() == before)))
    }

    /// Runs `work`, and gives what it rested on too, for when its result is used again.
    pub(crate) fn traced<T>(&self, work: impl FnOnce() -> T) -> (T, Premises) {
        let (mark, earlier) = (self.mark(), std::mem::take(&mut *self.facts.relied_on()));
        let outcome = work();
        let relied_on = std::mem::replace(&mut *self.facts.relied_on(), earlier);
        self.facts.rely_on_all(relied_on.iter().copied());
        let record = self.record.borrow();
        let (notes, conditions) =
            (record.notes[mark[1]..].to_vec(), record.conditions[mark[2]..].to_vec());
        (outcome, Premises { notes, conditions, relied_on })
    }

    pub(crate) fn rest_on(&self, premises: &Premises) {
        let mut record = self.record.borrow_mut();
        record.notes.extend_from_slice(&premises.notes);
        record.conditions.extend_from_slice(&premises.conditions);
        self.facts.rely_on_all(premises.relied_on.iter().copied());
    }

    /// The first of `wishes` that neither the problem nor `x` uses, as a symbol or as a function.
    pub(crate) fn fresh(&self, wishes: &[&str], x: &Expr) -> Symbol {
        let variables = [self.time, self.frequency, self.problem.time, self.problem.frequency];
        Symbol::fresh(wishes, |name| {
            let uses = |x: &Expr| x.has(name) || x.has_function(&[name]);
            variables.contains(&name) || self.problem.inputs.iter().chain([x]).any(uses)
        })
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
