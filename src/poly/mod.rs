//! Polynomials: over the integers, and over the field of coefficients.

mod field;
mod integer;

pub(crate) use field::*;
pub(crate) use integer::*;
