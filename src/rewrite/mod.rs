//! Patterns, rules and the simplifier.

mod entry;
mod pattern;
mod slots;
mod special;
mod spread;
#[cfg(test)]
mod tests;

pub(crate) use entry::{Entry, Lazy, Source};
pub(crate) use pattern::Pattern;
pub(crate) use slots::{Conditions, Match};
pub(crate) use special::{elementary, lowest_orders};
pub(crate) use spread::{functions_of, spread};

use crate::error::Result;
use crate::expr::{Expr, Facts};

/// A short form of `x` with the same value under the facts.
pub(crate) fn simplify(x: &Expr, facts: &Facts) -> Result<Expr> {
    facts.shorten(x)
}
