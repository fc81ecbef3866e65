//! What the transforms are for: equations, transfer functions, stability and state space.

mod bode;
mod classify;
mod description;
pub(crate) mod design;
mod discretise;
pub(crate) mod domain;
pub(crate) mod equations;
mod given;
pub(crate) mod output;
mod periodic;
pub(crate) mod response;
mod sampled_models;
mod stability;
pub(crate) mod state;
mod structures;
mod terms;
#[cfg(test)]
mod testing;
#[cfg(test)]
mod tests;
pub(crate) mod transfer;
mod value_theorems;

pub use bode::bode;
pub(crate) use bode::{FrequencyPoint, default_frequencies, frequency_response, pole_zero_map};
pub use classify::classify;
pub use description::system;
pub(crate) use discretise::is_matrix;
pub use discretise::{Discretisation, discretise};
pub(crate) use equations::read_equations;
pub use equations::{ode, parse_equations};
pub use response::{response, step_response};
pub(crate) use stability::characteristic;
pub use stability::routh;
pub use state::{StateSpace, realise, state};
pub use value_theorems::limits;
