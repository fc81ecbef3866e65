//! Patterns, rules and the simplifier.

mod entry;
pub(crate) mod files;
mod pattern;
mod reduce;
mod rule;
pub(crate) mod shortest;
mod simplify;
mod slots;
mod special;
mod spread;
pub(crate) mod synonyms;
#[cfg(test)]
mod tests;

pub(crate) use entry::{Lazy, Source, header};
pub(crate) use pattern::Pattern;
pub(crate) use simplify::simplify;
pub(crate) use slots::{Conditions, Match};
pub(crate) use special::{elementary, in_two_orders};
pub(crate) use spread::{functions_of, spread};
