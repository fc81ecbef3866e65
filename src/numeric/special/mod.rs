//! Special functions of balls: series and expansions at any precision, and for doubles the
//! quicker routines of other crates where there are any.

mod bessel;
mod error_function;
mod gamma;
mod hypergeometric;
mod incomplete_gamma;
mod orthogonal;
#[cfg(test)]
mod tests;

pub(crate) use bessel::{Bessel, bessel};
pub(crate) use error_function::{erf, erfc, erfi, fresnel};
pub(crate) use gamma::{binomial, euler_gamma, gamma, polygamma};
pub(super) use hypergeometric::series;
pub(crate) use incomplete_gamma::{ei, expint, lower_gamma, shi_chi, si_ci, upper_gamma};
pub(crate) use orthogonal::{chebyshev, hermite, laguerre, legendre};
