//! The path from a problem to its answer: options, context, cases, conditions and decimals.

mod answer;
mod cases;
mod conditions;
mod context;
mod decimal;
pub(crate) mod filters;
mod options;
mod region;
mod solve;
mod statement;

pub use answer::{Answer, Condition, Detail, Equation, Step, Value};
pub(crate) use context::{Context, Premises};
pub(crate) use decimal::USUAL_DIGITS;
pub use options::{Convention, Options};
pub use region::Region;
pub(crate) use solve::drop_repeats;
pub(crate) use statement::{Input, Operation, Output, Problem, Structure};
