//! Patterns, rules and the simplifier.

use crate::error::Result;
use crate::expr::{Expr, Facts};

/// A short form of `x` with the same value under the facts.
pub(crate) fn simplify(x: &Expr, facts: &Facts) -> Result<Expr> {
    facts.shorten(x)
}
