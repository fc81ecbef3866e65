//! Budgets of size and work. They count steps, not time, so a result is the same on every machine.
//!
//! The limits in force and the work done belong to the thread, so that arithmetic deep in an
//! algorithm can be charged without a context being passed down to it.

use std::cell::Cell;

use crate::error::{Error, Result};

/// One of the quantities that the engine bounds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Limit {
    /// Bytes in one formula as text.
    Input,
    /// Levels of nesting in a formula.
    Depth,
    /// Nodes in a formula, or terms in a polynomial, at any stage of the work.
    Size,
    /// Degree of a polynomial.
    Degree,
    /// Decimal digits in an exact number.
    Digits,
    /// Steps of work for one problem.
    Work,
    /// Elements of a circuit, with its subcircuits written out.
    Elements,
}

impl Limit {
    pub(crate) const ALL: [Limit; 7] = [
        Limit::Input,
        Limit::Depth,
        Limit::Size,
        Limit::Degree,
        Limit::Digits,
        Limit::Work,
        Limit::Elements,
    ];

    pub(crate) fn name(self) -> &'static str {
        ["input", "depth", "size", "degree", "digits", "work", "elements"][self as usize]
    }

    pub(crate) fn unit(self) -> &'static str {
        [
            "bytes",
            "levels",
            "nodes",
            "in a polynomial",
            "digits in a number",
            "steps",
            "in a circuit",
        ][self as usize]
    }

    /// The value in force on this thread.
    #[inline]
    pub(crate) fn value(self) -> u64 {
        IN_FORCE.try_with(Cell::get).unwrap_or(DEFAULT).get(self)
    }

    pub(crate) fn passed(self) -> Error {
        Error::Limit { limit: self, value: self.value() }
    }

    /// Fails if `amount` is beyond this limit.
    pub(crate) fn check(self, amount: u64) -> Result<()> {
        if amount > self.value() { Err(self.passed()) } else { Ok(()) }
    }
}

/// A value for each [`Limit`].
///
/// ```
/// use heaviside::{Limit, Limits};
/// let limits = Limits::default().with(Limit::Degree, 50);
/// assert_eq!(limits.get(Limit::Degree), 50);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits([u64; 7]);

const DEFAULT: Limits = Limits([1 << 20, 100, 1_000_000, 20_000, 100_000, 20_000_000, 1000]);

impl Default for Limits {
    fn default() -> Self {
        DEFAULT
    }
}

impl Limits {
    /// These limits with one of them changed. The default depth fits a stack of 2 MB; a greater
    /// one needs a stack larger in proportion.
    #[must_use]
    pub fn with(mut self, limit: Limit, value: u64) -> Self {
        self.0[limit as usize] = value;
        self
    }

    /// The value of one limit.
    pub fn get(&self, limit: Limit) -> u64 {
        self.0[limit as usize]
    }

    /// Runs `work` on this thread under these limits in place of the defaults.
    pub fn apply<T>(&self, work: impl FnOnce() -> T) -> T {
        let _restore = Restore::now();
        IN_FORCE.set(*self);
        work()
    }
}

thread_local! {
    static IN_FORCE: Cell<Limits> = const { Cell::new(DEFAULT) };
    /// Steps left for the problem in hand; `None` between problems.
    static LEFT: Cell<Option<u64>> = const { Cell::new(None) };
}

/// Puts the thread's state back when a scope ends, however it ends.
struct Restore(Limits, bool);

impl Restore {
    fn now() -> Self {
        Restore(IN_FORCE.get(), LEFT.get().is_some())
    }
}

impl Drop for Restore {
    fn drop(&mut self) {
        IN_FORCE.set(self.0);
        if !self.1 {
            LEFT.set(None);
        }
    }
}

/// Runs one problem on a fresh budget of work, or on that of the problem that it is part of.
///
/// Once the budget is spent the outcome is that error, whatever `work` made of its failing parts.
pub(crate) fn metered<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    let outer = Restore::now();
    if LEFT.get().is_none() {
        LEFT.set(Some(Limit::Work.value()));
    }
    let outcome = work();
    spend(0).and(outcome.map_err(|error| match error {
        Error::Undecided(question) if !outer.1 => question.unanswered(),
        error => error,
    }))
}

/// Charges `steps` of work, a step being about 50 ns, from code that cannot fail itself.
#[inline]
pub(crate) fn charge(steps: u64) {
    is_spent_after(steps);
}

/// Charges `steps` of work and fails once the budget is spent.
#[inline]
pub(crate) fn spend(steps: u64) -> Result<()> {
    if is_spent_after(steps) { Err(Limit::Work.passed()) } else { Ok(()) }
}

/// Unlike `get` and `set`, `try_with` is inlined into other codegen units.
#[inline]
fn is_spent_after(steps: u64) -> bool {
    let after = |left: &Cell<Option<u64>>| {
        left.update(|left| left.map(|left| left.saturating_sub(steps)));
        left.get()
    };
    LEFT.try_with(after) == Ok(Some(0))
}

/// Runs a piece of work on at most `steps`. A limit that it passes does not end the problem.
pub(crate) fn share<T>(steps: u64, work: impl FnOnce() -> Result<T>) -> Result<T> {
    let before = LEFT.get();
    let granted = before.map_or(steps, |left| left.min(steps));
    LEFT.set(Some(granted));
    let outcome = work();
    let unused = LEFT.get().unwrap_or(0);
    LEFT.set(before.map(|left| left - (granted - unused)));
    if unused == 0 { Err(Limit::Work.passed()) } else { outcome }
}

/// Runs an optional piece of work on at most `steps`; `None` if it needs more, or passes
/// another limit.
pub(crate) fn within<T>(steps: u64, work: impl FnOnce() -> Result<T>) -> Result<Option<T>> {
    match share(steps, work) {
        Err(Error::Limit { .. }) => spend(0).map(|()| None),
        outcome => outcome.map(Some),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_spent_budget_overrides_the_outcome() {
        let limits = Limits::default().with(Limit::Work, 10);
        let outcome = limits.apply(|| metered(|| Ok(spend(11).is_err())));
        assert_eq!(outcome, Err(Error::Limit { limit: Limit::Work, value: 10 }));
        assert_eq!(metered(|| spend(11)), Ok(()));
    }

    #[test]
    fn optional_work_gives_up_alone() {
        assert_eq!(metered(|| within(5, || spend(6))), Ok(None));
        assert_eq!(metered(|| within(5, || spend(4))), Ok(Some(())));
        assert_eq!(metered(|| within(5, || Limit::Degree.check(u64::MAX))), Ok(None));
    }
}
