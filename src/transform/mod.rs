//! The transforms, their derivations and their checks, and the path from a problem to its answer.

mod answer;
mod cases;
pub(crate) mod check;
mod conditions;
mod context;
mod decimal;
mod filters;
pub(crate) mod fourier;
pub(crate) mod laplace;
mod options;
mod problem;
pub(crate) mod rational;
mod rewrites;
pub(crate) mod signal;
mod solve;
pub(crate) mod table;
pub(crate) mod z;
mod zeros;

pub use answer::{Answer, Condition, Detail, Equation, Region, Step, Value};
pub use check::*;
pub(crate) use context::Context;
pub use fourier::*;
pub use laplace::{ilaplace, laplace};
pub use options::{Convention, Options};
pub(crate) use problem::{Operation, Problem};
pub use rewrites::{apart, factor, simplify};
pub use z::*;
pub use zeros::roots;
pub(crate) use zeros::roots_of;
