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

pub(crate) use bessel::*;
pub(crate) use error_function::*;
pub(crate) use gamma::*;
pub(super) use hypergeometric::series;
pub(crate) use incomplete_gamma::*;
pub(crate) use orthogonal::*;
