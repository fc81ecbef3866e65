//! Formulas: the canonical tree, its functions, and the reasoning that needs no rewrite rule.

mod algebra;
mod build;
mod cost;
mod derivative;
mod eval;
mod expand;
mod facts;
mod functions;
mod jumps;
mod matrix;
mod node;
mod order;
mod parts;
mod select;
mod shapes;
mod substitute;
mod symbol;
mod unit_steps;
mod unknowns;
mod view;

pub(crate) use algebra::Algebra;
pub(crate) use algebra::polynomials::{is_polynomial, is_rational, roots_of};
pub use eval::*;
pub use facts::Question;
pub(crate) use facts::{Assumption, Facts, Signs};
pub(crate) use functions::{Class, End, Func, FuncSet, NearZero, Parameter, Parity, Singular};
pub(crate) use jumps::JUMPS;
pub(crate) use matrix::Matrix;
pub use node::Expr;
pub(crate) use node::{Constant, Fault, Kind};
pub(crate) use select::sums_by_key;
pub(crate) use symbol::Symbol;
pub use view::*;
