//! A network with the quantity that is asked of it, as an answer keeps them for its check, its plot
//! and its sheet.

use super::analysis::Entry;
use super::linear::{Method, sparse};
use super::network::{Element, Kind, Network, Store};
use super::quantity::{Quantity, Signal};
use super::tableau::Bench;
use crate::error::Result;
use crate::expr::{Expr, Symbol};
use crate::problem::{Answer, Context, Structure};
use crate::text::Text;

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

    fn table(&self, inputs: &[Expr]) -> Vec<Vec<Text>> {
        let network = self.network.with(inputs);
        let row = |element: &Element| {
            let [plus, minus] = element.nodes.map(|node| &network.nodes[node]);
            vec![
                text!("`{}`", element.name),
                text!("`{}`, `{}`", plus, minus),
                network.described(element),
            ]
        };
        let heads = ["Element", "Nodes", "Value"].map(Text::from).into();
        let initial = network.initial.iter().map(|(node, voltage)| {
            vec![
                "`.ic`".into(),
                text!("`{}`", network.nodes[*node]),
                text!("starts at {}", voltage),
            ]
        });
        [heads].into_iter().chain(network.elements.iter().map(row)).chain(initial).collect()
    }
}

fn joined(parts: impl IntoIterator<Item = Text>) -> Text {
    parts.into_iter().reduce(|all, next| text!("{}, {}", all, next)).unwrap_or_default()
}

impl Network {
    fn described(&self, element: &Element) -> Text {
        let stored = |store: &Store| {
            let initial = store.initial.iter().map(|x| text!("starting at {}", x));
            Vec::from_iter([text!("{}", store.value)].into_iter().chain(initial))
        };
        match &element.kind {
            Kind::Impedance(value) => text!("{}", value),
            Kind::Capacitor(store) => joined(stored(store)),
            Kind::Inductor(store, coupled) => {
                let others = coupled.iter().map(|(other, k)| {
                    text!("coupled to `{}` by {}", self.elements[*other].name, k)
                });
                joined(stored(store).into_iter().chain(others))
            }
            Kind::Source(source) => {
                let own = source.waveform.iter().map(|waveform| {
                    let values = joined(waveform.values.iter().map(|x| text!("{}", x)));
                    text!("{}{}", waveform.shape.keyword(), values)
                });
                let control = source
                    .control
                    .formula(&|probe| Signal::from(probe).name(self, Symbol::T, false));
                let control = (!control.is_zero()).then(|| text!("{}", control));
                joined(own.chain(control).chain(source.ac.iter().map(|x| text!("AC {}", x))))
            }
            Kind::OpAmp([plus, minus]) => {
                text!("op-amp with the inputs `{}`, `{}`", self.nodes[*plus], self.nodes[*minus])
            }
            Kind::Switch { closes } => {
                text!("{} at $t = 0$", if *closes { "closes" } else { "opens" })
            }
        }
    }
}
