//! The constructors, which keep every tree canonical.
//!
//! They apply only what holds for all complex values of the symbols. Whatever needs a sign is the
//! work of the simplifier.

mod call;
mod logic;
mod operators;
mod power;
mod product;
mod radical;
mod sum;
pub(super) mod trigonometric;
pub(super) mod values;
