//! What the transforms are for: equations, transfer functions, stability and state space.

mod domain;
mod equations;
mod matrix;
mod output;
mod pending;
mod stability;
#[cfg(test)]
mod testing;

pub(crate) use equations::read_equations;
pub use equations::{ode, ode_for, parse_equations};
pub use pending::*;
