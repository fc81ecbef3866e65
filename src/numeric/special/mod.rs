//! Special functions of balls: series and expansions at any precision, and for doubles the
//! quicker routines of other crates where there are any.

mod bessel;
mod bessel_kin;
mod confluent;
mod error_function;
mod gamma;
mod hypergeometric;
mod incomplete_gamma;
mod iterations;
mod meijer;
mod mittag_leffler;
mod orthogonal;
#[cfg(test)]
mod tests;
mod zeta;

pub(crate) use bessel::*;
pub(crate) use bessel_kin::*;
pub(crate) use confluent::*;
pub(crate) use error_function::*;
pub(crate) use gamma::*;
pub(super) use hypergeometric::series;
pub(crate) use incomplete_gamma::*;
pub(crate) use iterations::*;
pub(crate) use meijer::*;
pub(crate) use mittag_leffler::*;
pub(crate) use orthogonal::*;
pub(crate) use zeta::*;
