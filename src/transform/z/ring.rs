//! Rings of convergence.

use crate::error::Result;
use crate::expr::{Expr, Facts};
use crate::problem::{Context, Region};
use crate::rational::Plane;

pub(crate) fn modulus(x: &Expr, facts: &Facts) -> Result<Expr> {
    facts.modulus(x)
}

pub(super) fn given(cx: &Context) -> Result<Option<Region>> {
    Plane::Z.given_region(cx)
}
