//! A netlist and a quantity as the texts of a problem.

use std::borrow::Cow;
use std::path::Path;

use super::command::{Asked, Query};
use super::failure::{Failure, Outcome};
use super::options::{Found, Request};
use super::response::Response;
use crate::circuit::Circuit;
use crate::error::Error;

impl Request {
    pub(super) fn reply_to_netlist(&self, texts: &[&str]) -> Outcome<Response> {
        let (text, quantity) = match *texts {
            [text] => (text, ""),
            [text, quantity] => (text, quantity),
            _ => {
                return Err(Error::input(
                    "`circuit` takes the text of a netlist, and one quantity or none",
                )
                .into());
            }
        };
        let circuit = Circuit::read(text, self.given.text("include").map(Path::new));
        let circuit = circuit.map_err(|error| Failure::in_lines(error, text))?;
        // The options are read again, now that it is known which letters make one name.
        let names = circuit.names();
        let request =
            self.with(&[], Found { parameters: names.clone(), names, ..self.found.clone() })?;
        request.answer(Query {
            inputs: Vec::new(),
            notes: [&request.found.notes[..], &request.notes].concat(),
            options: Cow::Borrowed(request.options(circuit.has_decimals())),
            given: &request.given,
            netlist: Some(Asked { text, circuit, quantity }),
            name: "",
        })
    }
}
