//! The registry of commands.

mod circuit;
mod design;
mod forms;
mod sequences;
mod signals;
mod systems;
pub(super) mod table;
#[cfg(test)]
mod tests;
mod transforms;

pub(super) use sequences::choices;

use super::command::Command;
use crate::problem::Answer;
use crate::report::sheet::Topic;

/// In the order of the help.
static COMMANDS: &[Command] = &[
    transforms::LAPLACE,
    transforms::ILAPLACE,
    transforms::FOURIER,
    transforms::IFOURIER,
    transforms::ZTRANSFORM,
    transforms::IZTRANSFORM,
    sequences::DTFT,
    sequences::IDTFT,
    sequences::DFT,
    sequences::IDFT,
    signals::SERIES,
    signals::CONVOLVE,
    sequences::CORRELATE,
    signals::HILBERT,
    signals::ENERGY,
    sequences::SAMPLE,
    systems::ODE,
    systems::SYSTEM,
    systems::RESPONSE,
    systems::CLASSIFY,
    systems::LIMITS,
    systems::ROUTH,
    systems::BODE,
    systems::STATE,
    systems::DISCRETISE,
    design::DESIGN,
    circuit::CIRCUIT,
    forms::SIMPLIFY,
    forms::FACTOR,
    forms::APART,
    forms::ROOTS,
    table::TABLE,
    #[cfg(test)]
    tests::AVERAGE,
];

/// Every command that a [`Request`](crate::Request) can name.
///
/// ```
/// let command = heaviside::commands().find(|command| command.name() == "ilaplace").unwrap();
/// assert!(command.options().any(|option| option == "roc"));
/// ```
pub fn commands() -> impl Iterator<Item = &'static Command> {
    COMMANDS.iter()
}

pub(crate) fn named(word: &str) -> Option<&'static Command> {
    commands().find(|command| command.name() == word || command.aliases.contains(&word))
}

/// The command of the problem that an answer is for.
pub(super) fn of(answer: &Answer) -> &'static Command {
    named(answer.problem.operation.name).unwrap_or(&Command::BARE)
}

pub(crate) fn topic(answer: &Answer) -> Topic {
    let Command { title, statement, plot, .. } = *of(answer);
    Topic { title, statement, plot }
}
