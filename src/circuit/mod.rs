//! Linear circuits: from a SPICE netlist to waveforms, transfer functions and models.

mod analysis;
mod answer;
mod faults;
mod grammar;
mod graph;
mod laws;
pub(crate) mod linear;
mod netlist;
mod network;
mod ports;
mod quantity;
mod question;
mod response;
mod start;
mod state;
mod steps;
mod tableau;
#[cfg(test)]
mod tests;
mod waveform;

use std::path::Path;
use std::str::FromStr;
use std::sync::Arc;

pub(crate) use question::Question;

use crate::error::{Error, Result};
use crate::expr::{Assumption, Symbol};
use crate::limits;
use crate::problem::{Answer, Operation, Options, Problem};
use crate::text::Setting;
use netlist::{Netlist, Reading};

/// A linear circuit, as a SPICE netlist gives it. `docs/circuits.md` describes the dialect.
///
/// An error in reading it has the line in its message, and the bytes of that line as its span.
#[derive(Clone, Debug)]
pub struct Circuit(Arc<(Netlist, Reading)>);

/// Reads a netlist, whose first line is its title. No file that it names is opened.
impl FromStr for Circuit {
    type Err = Error;

    fn from_str(netlist: &str) -> Result<Circuit> {
        Circuit::read(netlist, None)
    }
}

impl Circuit {
    /// Reads the bytes of a file in UTF-8, UTF-16 or Latin-1. `.include` and `.lib` may open the
    /// files within `folder`, and no others.
    pub fn from_bytes(netlist: &[u8], folder: Option<&Path>) -> Result<Circuit> {
        Circuit::read(&crate::syntax::decode(netlist), folder)
    }

    pub(crate) fn read(text: &str, folder: Option<&Path>) -> Result<Circuit> {
        limits::metered(|| {
            let netlist = Netlist::read(text, folder)?;
            let reading = netlist.reading(&[])?;
            Ok(Circuit(Arc::new((netlist, reading))))
        })
    }

    pub(crate) fn has_decimals(&self) -> bool {
        self.0.1.has_decimals
    }

    /// The spellings of its parameters, which an option is to read whole.
    pub(crate) fn names(&self) -> Vec<Symbol> {
        self.0.1.names.spellings().collect()
    }
}

/// A quantity of a circuit:
///
/// | Quantity | Result |
/// | --- | --- |
/// | `v(a)`, `v(a,b)`, `i(R1)` | In time, with the details `transform`, `transient`, `steady_state` and `phasors` |
/// | `V(a)`, `V(a,b)`, `I(R1)` | The transform |
/// | `V(out)/V(in)`, `Z(a,b)` | A transfer function, an impedance |
/// | `thevenin(a,b)`, `norton(a,b)` | The source, and the impedance or the admittance |
/// | `zparams(in,out)`, `yparams`, `hparams`, `abcd` | The matrix of a two-port |
/// | `state` | The matrix A, with the details `states`, `inputs`, `b` and `initial` |
/// | nothing | Every node voltage and current, named in the detail `solutions` |
///
/// ```
/// let filter: heaviside::Circuit = "Low-pass\nV1 in 0 1\nR in out\nC out 0".parse()?;
/// assert_eq!(heaviside::circuit(&filter, "v(out)")?.formula().to_string(), "1 - exp(-t/(R*C))");
/// assert_eq!(heaviside::circuit(&filter, "V(out)/V(in)")?.formula().to_string(), "1/(R*C*s + 1)");
/// # Ok::<(), heaviside::Error>(())
/// ```
pub fn circuit(circuit: &Circuit, quantity: &str) -> Result<Answer> {
    Options::new().circuit(circuit, quantity)
}

impl Options {
    /// As [`circuit()`], under these options. A value may also replace that of an element or of a
    /// `.param` card.
    pub fn circuit(&self, circuit: &Circuit, quantity: &str) -> Result<Answer> {
        let (netlist, plain) = &*circuit.0;
        let solved = limits::metered(|| {
            let given =
                (!self.values.is_empty()).then(|| netlist.reading(&self.values)).transpose()?;
            self.answer_about(given.as_ref().unwrap_or(plain), quantity)
        });
        // A fault is often the element that was taken for the title.
        solved.map_err(|error| {
            plain
                .title
                .iter()
                .fold(error, |error, title| error.reworded(|cause| text!("{} ({})", cause, title)))
        })
    }

    fn answer_about(&self, reading: &Reading, quantity: &str) -> Result<Answer> {
        let mut question = Question::new(&reading.network, quantity)?;
        let mut options = self.clone();
        for (name, value) in &mut options.values {
            *name = reading.names.find(name.name()).unwrap_or(*name);
            *value = reading.names.respelt(value);
        }
        for assumption in &mut options.assumptions {
            match assumption {
                Assumption::Holds(condition) => *condition = reading.names.respelt(condition),
                Assumption::Integer(name) | Assumption::Ranges(name, _) => {
                    *name = reading.names.find(name.name()).unwrap_or(*name);
                }
            }
        }
        let (operation, variables) = self.variables(question.is_in_time(), reading)?;
        let renamed = [(Symbol::T, variables.0.into()), (Symbol::S, variables.1.into())];
        let inputs =
            question.formulas().map(|x| reading.names.respelt(x).subs_all(&renamed)).collect();
        let question = Arc::new(question);
        let problem = Problem {
            inputs,
            time: variables.0,
            frequency: variables.1,
            structure: Some(question.clone()),
            ..options.problem(operation, &[], (Symbol::T, Symbol::S))
        };
        let mut answer = options.solve(problem, |cx, inputs| question.answer(inputs, cx))?;
        answer.notes.splice(0..0, reading.notes.iter().cloned());
        Ok(answer)
    }

    /// The operation, and the variables of time and of the transform.
    fn variables(&self, in_time: bool, reading: &Reading) -> Result<(Operation, (Symbol, Symbol))> {
        if self.from.is_some() {
            return Err(Error::input(text!(
                "a netlist is written in `t` and `s`, so {} has no meaning",
                Setting::From
            )));
        }
        let (operation, variables) = match in_time {
            true => (Operation::CIRCUIT, (self.to.unwrap_or(Symbol::T), Symbol::S)),
            false => (Operation::CIRCUIT_TRANSFORM, (Symbol::T, self.to.unwrap_or(Symbol::S))),
        };
        let is_taken = |name: &Symbol| {
            variables.0 == variables.1 || reading.names.spellings().any(|x| x == *name)
        };
        match self.to.filter(is_taken) {
            Some(name) => {
                Err(Error::input(text!("`{}` has another meaning in this circuit", name)))
            }
            None => Ok((operation, variables)),
        }
    }
}
