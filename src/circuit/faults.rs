//! Why the equations of a network have no single solution, in the terms of the circuit.

use super::graph::Forest;
use super::laws::Time;
use super::network::{Element, GROUND, Kind, Network, Node, Probe};
use crate::error::{Error, Result};

/// How an element joins its nodes.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    /// It sets their voltage, whatever the current.
    Voltage,
    /// It sets the current, whatever the voltage.
    Current,
    Open,
    Other,
}

impl Element {
    pub(super) fn role(&self, time: Time) -> Role {
        match &self.kind {
            Kind::Source(source) if source.is_voltage => Role::Voltage,
            Kind::Source(_) => Role::Current,
            Kind::OpAmp(_) => Role::Voltage,
            Kind::Switch { closes } => {
                if time.conducts(*closes) {
                    Role::Voltage
                } else {
                    Role::Open
                }
            }
            Kind::Impedance(value) if value.is_zero() => Role::Voltage,
            Kind::Inductor(store, _) if store.value.is_zero() => Role::Voltage,
            Kind::Capacitor(store) if store.value.is_zero() => Role::Open,
            _ => Role::Other,
        }
    }
}

impl Network {
    /// The forest of the elements whose role passes `test`.
    fn forest(&self, time: Time, test: impl Fn(Role) -> bool) -> Forest {
        Forest::of(self, (0..self.elements.len()).filter(|&k| test(self.elements[k].role(time))))
    }

    pub(super) fn listed(&self, elements: impl IntoIterator<Item = usize>) -> String {
        let mut names =
            Vec::from_iter(elements.into_iter().map(|k| format!("`{}`", self.elements[k].name)));
        let last = names.pop().unwrap_or_default();
        if names.is_empty() { last } else { format!("{} and {last}", names.join(", ")) }
    }

    /// An error on the line of the first element that touches or senses a node.
    fn at_node(&self, node: Node, error: Error) -> Error {
        let senses = |x: &&Element| match &x.kind {
            Kind::OpAmp(inputs) => inputs.contains(&node),
            Kind::Source(source) => {
                source.control.0.iter().any(|(x, _)| *x == Probe::Voltage(node))
            }
            _ => false,
        };
        let mut all = self.elements.iter();
        let first = all.clone().find(|x| x.nodes.contains(&node)).or_else(|| all.find(senses));
        first.into_iter().fold(error, |error, element| element.place.locate(error))
    }

    /// Fails with the cause, unless the unknowns that are `open` are just the levels of parts that
    /// open switches cut off. Those leave all currents, and the voltages within each part, fixed.
    pub(super) fn explain(&self, open: &[Probe], time: Time) -> Result<()> {
        let when = match (self.has_switch(), time) {
            (false, _) => "",
            (true, Time::Before) => " before t = 0",
            (true, Time::After) => " from t = 0 on",
        };
        self.refuse_floating()?;
        let sources = self.forest(time, |role| role == Role::Voltage);
        if let Some(&link) = sources.links.first() {
            let mut members = Vec::from_iter(sources.mesh(self, link).into_iter().map(|(k, _)| k));
            members.sort_unstable();
            let cause = format!(
                "there is a loop of voltage sources or shorts{when}: {}",
                self.listed(members)
            );
            return Err(self.elements[link]
                .place
                .locate(Error::input(cause).help("put a resistance into it")));
        }
        let paths = self.forest(time, |role| role == Role::Voltage || role == Role::Other);
        let parts = Vec::from_iter((1..self.nodes.len()).filter(|&node| paths.root(node) == node));
        for &part in &parts {
            let crosses =
                |x: &Element| x.nodes.iter().filter(|&&node| paths.root(node) == part).count() == 1;
            let feeds = |&k: &usize| {
                self.elements[k].role(time) == Role::Current && crosses(&self.elements[k])
            };
            let cut = Vec::from_iter((0..self.elements.len()).filter(feeds));
            if let Some(&last) = cut.last() {
                let cause = format!(
                    "only current sources lead to node `{}`{when}: {}",
                    self.nodes[part],
                    self.listed(cut)
                );
                return Err(self.elements[last].place.locate(
                    Error::input(cause).help("give their current a path, such as a resistance"),
                ));
            }
        }
        let is_level =
            |probe: &&Probe| matches!(probe, Probe::Voltage(node) if paths.root(*node) != GROUND);
        match open.iter().find(|probe| !is_level(probe)).or(open.get(parts.len())) {
            Some(&probe) => Err(self.unfixed(probe, when)),
            None => Ok(()),
        }
    }

    fn refuse_floating(&self) -> Result<()> {
        if self.elements.iter().all(|element| !element.nodes.contains(&GROUND)) {
            let error =
                Error::input("the circuit has no ground").help("call one node `0` or `gnd`");
            return Err(self.elements[0].place.locate(error));
        }
        let all = self.forest(Time::After, |_| true);
        let Some(node) = (1..self.nodes.len()).find(|&node| all.root(node) != GROUND) else {
            return Ok(());
        };
        let cause =
            format!("node `{}` floats: no element leads from it to the ground", self.nodes[node]);
        Err(self.at_node(
            node,
            Error::input(cause).help("connect it, or look for a slip in the name of a node"),
        ))
    }

    /// The fault where controlled sources, op-amps, couplings or negative values are the cause.
    fn unfixed(&self, probe: Probe, when: &str) -> Error {
        let op_amps = Vec::from_iter(
            (0..self.elements.len()).filter(|&k| matches!(self.elements[k].kind, Kind::OpAmp(_))),
        );
        let mend = match op_amps.is_empty() {
            true => "look for a loop gain of exactly 1, values that cancel, or sources on coils with k = 1".into(),
            false => format!("an ideal op-amp needs feedback to its inputs: look at {}", self.listed(op_amps)),
        };
        let error =
            |what: String| Error::input(format!("nothing fixes the {what}{when}")).help(mend);
        match probe {
            Probe::Voltage(node) => {
                self.at_node(node, error(format!("voltage of node `{}`", self.nodes[node])))
            }
            Probe::Current(k) => self.elements[k]
                .place
                .locate(error(format!("current of `{}`", self.elements[k].name))),
        }
    }
}
