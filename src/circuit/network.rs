//! A circuit as its nodes and elements, with subcircuits and parameters written out.

use std::ops::Range;

use super::waveform::Waveform;
use crate::error::{Error, Result};
use crate::expr::Expr;
use crate::text::Text;

/// The number of a node.
pub(super) type Node = usize;
pub(super) const GROUND: Node = 0;

/// One unknown of the equations.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Probe {
    Voltage(Node),
    /// From the first node of this element through it to the second.
    Current(usize),
}

/// A linear combination of unknowns.
#[derive(Clone, Debug, Default)]
pub(super) struct Form(pub(super) Vec<(Probe, Expr)>);

impl Form {
    pub(super) fn voltage([plus, minus]: [Node; 2]) -> Form {
        let terms = [(plus, 1), (minus, -1)].into_iter().filter(|(node, _)| *node != GROUND);
        Form(terms.map(|(node, sign)| (Probe::Voltage(node), Expr::int(sign))).collect())
    }

    pub(super) fn current(element: usize) -> Form {
        Form(vec![(Probe::Current(element), Expr::one())])
    }

    pub(super) fn times(&self, factor: &Expr) -> Form {
        Form(self.0.iter().map(|(probe, weight)| (*probe, weight * factor)).collect())
    }

    /// This form less `other` times `factor`.
    pub(super) fn less(mut self, other: &Form, factor: &Expr) -> Form {
        self.0.extend(other.times(&-factor).0);
        self
    }

    /// With a formula for each unknown.
    pub(super) fn formula(&self, value: &dyn Fn(Probe) -> Expr) -> Expr {
        Expr::sum(self.0.iter().map(|(probe, weight)| weight * value(*probe)))
    }
}

/// Where a card stands.
#[derive(Clone, Debug, Default)]
pub(super) struct Place {
    pub(super) line: usize,
    /// The file, if it is an included one.
    pub(super) file: Option<String>,
    /// The bytes of the netlist itself; for an included card, those of the card that includes it.
    pub(super) span: Range<usize>,
}

impl Place {
    pub(super) fn before(&self, message: Text) -> Text {
        match &self.file {
            Some(file) => text!("line {} of `{}`: {}", self.line, file, message),
            None => text!("line {}: {}", self.line, message),
        }
    }

    /// Gives this place to an error that has none.
    pub(super) fn locate(&self, error: Error) -> Error {
        match error {
            Error::Input { span: None, .. } => {
                error.reworded(|message| self.before(message)).at(self.span.clone())
            }
            placed => placed,
        }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Element {
    pub(super) name: String,
    pub(super) nodes: [Node; 2],
    pub(super) kind: Kind,
    pub(super) place: Place,
}

#[derive(Clone, Debug)]
pub(super) enum Kind {
    /// A resistance, or any formula in `s`.
    Impedance(Expr),
    Capacitor(Store),
    /// With each coil that it is coupled to, and their coefficient.
    Inductor(Store, Vec<(usize, Expr)>),
    Source(Source),
    /// With its two inputs.
    OpAmp([Node; 2]),
    Switch {
        closes: bool,
    },
}

/// A capacitance or an inductance, and the voltage or the current that is given for 0⁻.
#[derive(Clone, Debug)]
pub(super) struct Store {
    pub(super) value: Expr,
    pub(super) initial: Option<Expr>,
}

/// A voltage or a current that is a waveform, a multiple of others, or the sum of both.
#[derive(Clone, Debug, Default)]
pub(super) struct Source {
    pub(super) is_voltage: bool,
    pub(super) waveform: Option<Waveform>,
    /// The phasor with which it drives a transfer function.
    pub(super) ac: Option<Expr>,
    pub(super) control: Form,
}

impl Element {
    pub(super) fn source(&self) -> Option<&Source> {
        if let Kind::Source(source) = &self.kind { Some(source) } else { None }
    }

    pub(super) fn store(&self) -> Option<&Store> {
        match &self.kind {
            Kind::Capacitor(store) | Kind::Inductor(store, _) => Some(store),
            _ => None,
        }
    }

    /// Whether it is a source that nothing controls.
    pub(super) fn is_independent(&self) -> bool {
        self.source().is_some_and(|source| source.control.0.is_empty())
    }

    pub(super) fn formulas(&mut self) -> Vec<&mut Expr> {
        fn of(store: &mut Store) -> impl Iterator<Item = &mut Expr> {
            [&mut store.value].into_iter().chain(&mut store.initial)
        }
        match &mut self.kind {
            Kind::Impedance(value) => vec![value],
            Kind::Capacitor(store) => of(store).collect(),
            Kind::Inductor(store, others) => {
                of(store).chain(others.iter_mut().map(|(_, k)| k)).collect()
            }
            Kind::Source(Source { waveform, ac, control, .. }) => {
                let own = waveform.iter_mut().flat_map(|waveform| &mut waveform.values);
                own.chain(ac).chain(control.0.iter_mut().map(|(_, gain)| gain)).collect()
            }
            Kind::OpAmp(_) | Kind::Switch { .. } => Vec::new(),
        }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Network {
    /// The names, of which that of the ground is the first.
    pub(super) nodes: Vec<String>,
    pub(super) elements: Vec<Element>,
    /// The voltages at 0⁻ that `.ic` gives.
    pub(super) initial: Vec<(Node, Expr)>,
    /// Whether a `.tran` card asks for the operating point.
    pub(super) is_settled: bool,
}

/// What two spellings of one name have in common.
pub(super) fn key(name: &str) -> String {
    let name = name.replace('§', "").to_lowercase();
    if name == "gnd" { "0".into() } else { name }
}

impl Network {
    /// Every formula in it, always in one order.
    pub(super) fn formulas(&mut self) -> impl Iterator<Item = &mut Expr> {
        let own = self.elements.iter_mut().flat_map(Element::formulas);
        own.chain(self.initial.iter_mut().map(|(_, voltage)| voltage))
    }

    /// This network with other values for its [`Network::formulas`].
    pub(super) fn with(&self, values: &[Expr]) -> Network {
        let mut network = self.clone();
        network.formulas().zip(values).for_each(|(old, new)| old.clone_from(new));
        network
    }

    pub(super) fn has_switch(&self) -> bool {
        self.elements.iter().any(|element| matches!(element.kind, Kind::Switch { .. }))
    }

    /// The voltage of a capacitor, or the current of any other element.
    pub(super) fn state(&self, element: usize) -> Form {
        match &self.elements[element] {
            Element { kind: Kind::Capacitor(_), nodes, .. } => Form::voltage(*nodes),
            _ => Form::current(element),
        }
    }

    pub(super) fn node(&self, name: &str) -> Result<Node> {
        find("node", name, self.nodes.iter().collect())
    }

    pub(super) fn element(&self, name: &str) -> Result<usize> {
        find("element", name, self.elements.iter().map(|element| &element.name).collect())
    }
}

fn find(kind: &str, name: &str, names: Vec<&String>) -> Result<usize> {
    let wanted = key(name);
    names.iter().position(|known| key(known) == wanted).ok_or_else(|| {
        let mut nearest = names.clone();
        let short: String = wanted.chars().take(100).collect();
        nearest.sort_by_cached_key(|known| strsim::levenshtein(&key(known), &short));
        let few = Vec::from_iter(nearest.iter().take(8).map(|known| format!("`{known}`")));
        let more = if names.len() > few.len() { " and others" } else { "" };
        Error::input(format!("the circuit has no {kind} `{name}`"))
            .help(format!("it has {}{more}", few.join(", ")))
    })
}
