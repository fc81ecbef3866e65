//! The field of coefficients, polynomials and rational functions over it, and partial fractions.
//!
//! The field is that of the fractions of polynomials in numbered generators, each either free or a
//! root of a polynomial in earlier ones. Operators cannot fail: past a limit they spend the whole
//! budget and return a value that means nothing, and `limits::metered` discards the outcome.

mod coef;
mod dense;
mod fraction;
#[cfg(test)]
mod samples;
mod sparse;

pub(crate) use coef::{Coef, Ring};
pub(crate) use dense::Poly;
pub(crate) use fraction::Fraction;
pub(crate) use sparse::{MPoly, Monomial, SparseRow, eliminate};

use crate::limits::{Limit, charge, spend};
use crate::number::power_by_squaring;

/// Charges `steps`, and tells whether any of the budget is left.
fn affordable(steps: u64) -> bool {
    spend(steps).is_ok()
}

/// Whether `amount` keeps to the limit; if it does not, the whole budget is spent.
fn within_limit(limit: Limit, amount: u64) -> bool {
    let within = amount <= limit.value();
    if !within {
        charge(u64::MAX);
    }
    within
}

/// A fixed function with no pattern to it, for choosing evaluation points (SplitMix64).
fn scatter(seed: u64) -> u64 {
    let mix = |x: u64, shift: u32, by: u64| (x ^ x >> shift).wrapping_mul(by);
    let start = seed.wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    mix(mix(mix(start, 30, 0xbf58_476d_1ce4_e5b9), 27, 0x94d0_49bb_1331_11eb), 31, 1)
}
