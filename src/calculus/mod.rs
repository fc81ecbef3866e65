//! Series, limits, growth and convergence, for all transforms alike.

mod convergence;
mod growth;
mod limit;
mod series;
mod sifting;
#[cfg(test)]
mod tests;

pub(crate) use convergence::{Convergence, Sense, convergence, growth_reached, radius};
pub(crate) use growth::{Asymptotics, Growth, Operators};
pub(crate) use limit::{limit, refuse_divergent, value_at};
pub(crate) use series::{Puiseux, direction};
pub(crate) use sifting::{carried_out, sift};
