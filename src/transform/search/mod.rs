//! The one search, for what the normal forms do not decide: depth first through the table and the
//! theorems, within a share of the work limit.
//!
//! A transform brings its methods as a [`Search`]. With a [`Kernel`] it has the shared theorems too.

mod driver;
mod kernel;
pub(crate) mod operators;
pub(crate) mod theorems;

pub(crate) use driver::{Found, Image, Progress, Search};
pub(crate) use kernel::Kernel;
