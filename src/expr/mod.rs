//! Formulas: the canonical tree, its functions, and the reasoning that needs no rewrite rule.

mod build;
mod derivative;
mod eval;
mod expand;
mod function;
mod node;
mod order;
mod parts;
mod steps;
mod substitute;
mod symbol;

pub use eval::*;
pub(crate) use function::{Func, Parity};
pub use node::Expr;
pub(crate) use node::{Constant, Fault, Kind};
pub(crate) use symbol::Symbol;
