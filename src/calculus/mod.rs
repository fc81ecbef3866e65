//! Series, limits, growth and convergence, for all transforms alike.

mod convergence;
mod growth;
mod limit;
pub(crate) mod meijer;
mod series;
mod sifting;
#[cfg(test)]
mod tests;

pub(crate) use convergence::{
    Convergence, Sense, convergence, growth_reached, is_integrable_far, radius,
};
pub(crate) use growth::{Asymptotics, Growth, Operators};
pub(crate) use limit::{
    limit, limit_from, refuse_divergent, refuse_missing_limit, residue, value_at,
};
pub(crate) use series::{Puiseux, direction};
pub(crate) use sifting::{carried_out, sift};
