//! A network with the quantity that is asked of it, as an answer keeps them for its check, its plot
//! and its sheet.

use super::analysis::Entry;
use super::linear::{Method, sparse};
use super::network::{Element, Kind, Network, Probe};
use super::quantity::Quantity;
use super::tableau::Bench;
use crate::error::Result;
use crate::expr::Expr;
use crate::problem::{Answer, Context, Detail, Structure, Value};

#[derive(Debug)]
pub(crate) struct Question {
    network: Network,
    quantity: Quantity,
    sign: i64,
    text: String,
}

impl Question {
    pub(super) fn new(network: &Network, text: &str) -> Result<Question> {
        let (quantity, is_negated) = Quantity::read(text, network)?;
        let sign = if is_negated { -1 } else { 1 };
        Ok(Question { network: network.clone(), quantity, sign, text: text.trim().into() })
    }

    /// The one that an answer is to, if it is about a circuit.
    pub(crate) fn of(answer: &Answer) -> Option<&Question> {
        let structure: &dyn std::any::Any = answer.problem.structure.as_deref()?;
        structure.downcast_ref()
    }

    pub(crate) fn is_in_time(&self) -> bool {
        self.quantity.is_in_time()
    }

    /// Whether the result is one function of `s` that no source is part of.
    pub(crate) fn is_transfer(&self) -> bool {
        matches!(self.quantity, Quantity::Ratio(..) | Quantity::Impedance(_))
    }

    /// The inputs of its problem.
    pub(super) fn formulas(&mut self) -> impl Iterator<Item = &Expr> {
        self.network.formulas().map(|x| &*x)
    }

    pub(super) fn answer(&self, inputs: &[Expr], cx: &Context) -> Result<Answer> {
        Bench { network: &self.network.with(inputs), cx, method: sparse }
            .answer(&self.quantity, self.sign)
    }

    /// The transforms of the formulas in the answer, row by row, by any method.
    pub(crate) fn entries(
        &self,
        inputs: &[Expr],
        method: Method,
        cx: &Context,
    ) -> Result<Vec<Entry>> {
        let bench = Bench { network: &self.network.with(inputs), cx, method };
        let mut entries = bench.entries(&self.quantity)?;
        entries.iter_mut().for_each(|entry| entry.scale(self.sign));
        Ok(entries)
    }
}

impl Structure for Question {
    fn asked(&self) -> &str {
        &self.text
    }

    fn parts(&self, inputs: &[Expr]) -> Detail {
        let mut network = self.network.with(inputs);
        let names = Vec::from_iter(network.elements.iter().map(|x| x.name.clone()));
        let row = |element: &mut Element| {
            let nodes = element.nodes.map(|node| self.network.nodes[node].as_str()).join(", ");
            let mut row = vec![
                Detail::new("element", "Element", &*element.name),
                Detail::new("nodes", "Nodes", nodes),
            ];
            let kind = described(element, &self.network.nodes, &names);
            let mut values =
                Vec::from_iter(element.formulas().into_iter().map(|x| Value::from(x.clone())));
            let values = if values.len() == 1 {
                values.pop()
            } else {
                Some(values).filter(|x| !x.is_empty()).map(Value::List)
            };
            row.push(Detail::new("kind", "Kind", kind));
            row.extend(values.map(|values| Detail::new("values", "Values", values)));
            Value::Record(row)
        };
        Detail::new("elements", "Circuit", Vec::from_iter(network.elements.iter_mut().map(row)))
    }
}

/// What an element is, in the order of its values.
fn described(element: &Element, nodes: &[String], names: &[String]) -> String {
    let initial =
        element.store().and_then(|x| x.initial.as_ref()).map_or("", |_| ", initial value");
    match &element.kind {
        Kind::Impedance(_) => "impedance".into(),
        Kind::Capacitor(_) => format!("capacitance{initial}"),
        Kind::Inductor(_, coupled) => {
            let others: String =
                coupled.iter().map(|(k, _)| format!(", coupling to {}", names[*k])).collect();
            format!("inductance{initial}{others}")
        }
        Kind::Source(source) => {
            let own = source.waveform.iter().map(|x| x.shape.label().to_owned());
            let gains = source.control.0.iter().map(|(probe, _)| match probe {
                Probe::Voltage(node) => format!("gain on v({})", nodes[*node]),
                Probe::Current(k) => format!("gain on i({})", names[*k]),
            });
            let parts =
                Vec::from_iter(own.chain(source.ac.iter().map(|_| "AC".into())).chain(gains));
            format!(
                "{}: {}",
                if source.is_voltage { "voltage" } else { "current" },
                parts.join(", ")
            )
        }
        Kind::OpAmp([plus, minus]) => {
            format!("op-amp with inputs {}, {}", nodes[*plus], nodes[*minus])
        }
        Kind::Switch { closes } => {
            format!("switch that {} at 0", if *closes { "closes" } else { "opens" })
        }
    }
}
