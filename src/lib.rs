//! Exact Laplace, Fourier and z-transforms in the form a textbook prints.
#![allow(dead_code, unused_imports)]

#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod error;
mod expr;
mod limits;
mod number;
mod numeric;
mod poly;
#[cfg(feature = "cli")]
mod report;
mod rewrite;
mod roots;
mod syntax;
mod systems;
#[cfg(test)]
mod tests;
mod transform;

#[cfg(test)]
extern crate self as heaviside;

pub use error::{Error, Result};
pub use expr::Evaluator;
pub use expr::Expr;
pub use limits::{Limit, Limits};
pub use roots::{Root, polynomial_roots, root_near};
pub use syntax::Format;
pub use systems::*;
pub use transform::*;
