//! Rings of convergence.

use crate::error::Result;
use crate::expr::{Expr, Facts};

pub(crate) fn modulus(x: &Expr, facts: &Facts) -> Result<Expr> {
    facts.modulus(x)
}
