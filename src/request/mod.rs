//! The commands, and the one call from a request to its response that every front end makes.

mod answer;
mod column;
mod command;
mod commands;
mod failure;
mod flags;
mod netlist;
mod options;
mod pasted;
mod quantities;
mod read;
mod response;
mod split;
mod values;
mod variable;

pub use answer::{html_sheet, latex_sheet};
pub use command::Command;
pub use commands::commands;
#[cfg(any(feature = "cli", test))]
pub(crate) use commands::topic;
pub use failure::Failure;
pub use options::Request;
pub use response::Response;
#[cfg(feature = "cli")]
pub(crate) use {
    command::Reads,
    commands::named,
    failure::{FailureKind, Outcome, guarded},
    flags::{Flag, Scope, Takes},
    pasted::{command_for, is_declaration},
    split::{assignments, formulas, words_outside_brackets},
    values::Layout,
};
