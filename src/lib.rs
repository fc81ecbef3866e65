//! Exact Laplace, Fourier and z-transforms in the form a textbook prints.
#![allow(dead_code, unused_imports)]

mod error;
mod expr;
mod limits;
mod number;
mod numeric;
mod poly;
mod rewrite;
mod roots;
mod syntax;
mod transform;

pub use error::{Error, Result};
pub use expr::Expr;
pub use limits::{Limit, Limits};
pub use roots::Root;
pub use syntax::Format;
pub use transform::*;
