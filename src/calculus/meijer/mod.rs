//! Meijer's G as the integral of Mellin and Barnes: a quotient of gamma functions, into which an
//! integral transform multiplies a few more (DLMF 16.17).

mod contiguity;
mod function;
mod gammas;
mod reduction;
mod representation;

pub(crate) use function::Gamma;
pub(crate) use gammas::with_gammas_joined;
pub(crate) use reduction::{Sides, complexity, forms};
pub(crate) use representation::{Term, representations};
