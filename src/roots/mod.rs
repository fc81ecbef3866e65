//! All roots of a polynomial to any number of digits, each with a proved radius and its exact
//! multiplicity. `docs/roots.md` describes the method.

mod aberth;
mod discs;
mod exact;
mod finish;
mod floats;
mod horner;
mod isolate;
mod laguerre;
mod lanes;
mod normalised;
mod pair;
mod root;
#[cfg(test)]
mod samples;
mod secular;
mod solver;
mod start;
mod sweep;
#[cfg(test)]
mod tests;
mod text;

pub use floats::{polynomial_roots, root_near};
pub use root::Root;
pub(crate) use root::{LEAST_DIGITS, sort};
pub(crate) use solver::{solve, solve_approximate};
pub(crate) use text::POWERS_OF_TEN;
