//! Formulas as numbers: each value carries a bound on its error, and is computed again with more
//! bits until that bound is small enough.

mod blocks;
mod compile;
mod digits;
mod doubled;
mod evaluator;
mod impulses;
mod integral;
mod kernels;
mod landmarks;
mod precision;
mod scales;
mod sums;
mod support;
#[cfg(test)]
mod tests;
mod walk;

pub(crate) use digits::{approximate, constant_sign, estimate, to_digits, to_digits_at};
pub use evaluator::Evaluator;
pub(crate) use impulses::{
    beside_jumps, has_impulse, has_impulse_derivative, impulse_integral, without_impulses,
};
pub(crate) use integral::{Effort, Pairing};
pub(crate) use landmarks::places;
pub(crate) use precision::evaluable;
pub(crate) use scales::{Scales, scales};
pub(crate) use support::{at_unit_parameters, is_written_before_zero};
pub(crate) use walk::{exactly, wide_value};
