//! A network as it is seen from one port or two: impedances, equivalent sources and parameters.

use super::laws::Time;
use super::network::{Form, Kind, Network, Node};
use super::quantity::Model;
use super::tableau::{Bench, Drive};
use crate::error::{Error, Result};
use crate::expr::{Expr, Symbol};

impl Model {
    pub(super) fn label(self) -> &'static str {
        match self {
            Model::Thevenin => "Thevenin equivalent",
            Model::Norton => "Norton equivalent",
            Model::Z => "impedance parameters",
            Model::Y => "admittance parameters",
            Model::H => "hybrid parameters",
            Model::Abcd => "transmission parameters",
        }
    }

    /// Those of the voltages and the inward currents that are given, and those that follow.
    pub(super) fn sides<T: Clone>(self, v: &[T], i: &[T], minus: impl Fn(&T) -> T) -> [Vec<T>; 2] {
        let pair = |a: &T, b: &T| vec![a.clone(), b.clone()];
        match self {
            Model::Thevenin | Model::Z => [i.to_vec(), v.to_vec()],
            Model::Norton | Model::Y => [v.to_vec(), i.to_vec()],
            Model::H => [pair(&i[0], &v[1]), pair(&v[0], &i[1])],
            Model::Abcd => [pair(&v[1], &minus(&i[1])), pair(&v[0], &i[0])],
        }
    }
}

impl Bench<'_> {
    /// For each quantity that follows in the model, its gains from the `drives` and then from those
    /// that are given. `None` if the network has no such model.
    pub(super) fn at_ports(
        &self,
        model: Model,
        ports: &[[Node; 2]],
        drives: &[Drive],
    ) -> Result<Option<Vec<Vec<Expr>>>> {
        let first = self.network.elements.len();
        let network = &ports.iter().copied().fold(self.network.clone(), Network::with_port);
        let bench = Bench { network, ..*self };
        let voltages = Vec::from_iter(ports.iter().copied().map(Form::voltage));
        let currents = Vec::from_iter((first..network.elements.len()).map(Form::current));
        let [given, following] = model.sides(&voltages, &currents, |x| x.times(&Expr::int(-1)));
        let (mut laws, mut drives) = (self.laws(Time::After)?, drives.to_vec());
        drives.extend((first..network.elements.len()).map(|k| vec![(k, Expr::one())]));
        laws.extend(given);
        let (gains, open) = bench.attempt(&laws, &drives, &following)?;
        if open.is_empty() {
            return Ok(gains.into_iter().collect());
        }
        // With a resistance at each port, a fault that is left is the circuit's own.
        let loaded = bench.network.with_loads(first);
        let spare = (Bench { network: &loaded, ..*self }).faults()?;
        Ok(gains.into_iter().collect::<Option<_>>().filter(|_| open.len() == spare))
    }

    /// Fails with the fault of the circuit, or counts the parts that open switches cut off.
    pub(super) fn faults(&self) -> Result<usize> {
        let (_, open) = self.attempt(&self.laws(Time::After)?, &[], &[])?;
        if !open.is_empty() {
            self.network.explain(&open, Time::After)?;
        }
        Ok(open.len())
    }

    /// The impedance between two nodes, with the independent sources at 0.
    pub(super) fn impedance(&self, nodes: [Node; 2]) -> Result<Expr> {
        let gains = self.at_ports(Model::Z, &[nodes], &[])?.ok_or_else(|| {
            let [a, b] = nodes.map(|node| &self.network.nodes[node]);
            Error::diverges(format!(
                "the impedance is infinite: no current can pass from `{a}` to `{b}`"
            ))
        })?;
        let is_short = |&k: &usize| {
            let element = &self.network.elements[k];
            element.is_independent()
                && element.source().is_some_and(|x| x.is_voltage)
                && self.network.is_across(k, nodes)
        };
        if let Some(k) = (0..self.network.elements.len()).find(is_short) {
            let Network { elements, nodes, .. } = self.network;
            let (name, [a, b]) = (&elements[k].name, elements[k].nodes.map(|node| &nodes[node]));
            self.cx.note(format!("`{name}` at 0 is a short circuit; what it drives has the impedance `-V({a},{b})/I({name})`"));
        }
        Ok(gains[0][0].clone())
    }

    /// The network without the independent sources that stand across the ports, which would short them.
    pub(super) fn without_sources_across(&self, ports: &[[Node; 2]]) -> Network {
        let mut network = self.network.clone();
        for (k, element) in network.elements.iter_mut().enumerate() {
            if element.is_independent() && ports.iter().any(|&port| self.network.is_across(k, port))
            {
                self.cx.note(format!("`{}` stands across a port, and is taken away", element.name));
                element.kind = Kind::Source(Default::default());
                element.nodes = [element.nodes[0]; 2];
            }
        }
        network
    }
}

pub(super) fn missing(model: Model) -> Error {
    let why = match model {
        Model::Thevenin => "the port is a source of current, with no impedance beside it",
        Model::Norton => "the port is a source of voltage, with no impedance in series",
        Model::Z => "the two currents cannot be chosen freely",
        Model::Y => "the two voltages cannot be chosen freely",
        Model::H => "the first current and the second voltage cannot be chosen freely",
        Model::Abcd => "nothing passes from the first port to the second",
    };
    Error::diverges(format!("the circuit has no {}: {why}", model.label()))
}

impl Network {
    /// With a resistance that is like no other in place of each element from `first` on.
    fn with_loads(&self, first: usize) -> Network {
        let mut network = self.clone();
        for element in &mut network.elements[first..] {
            element.kind = Kind::Impedance(Symbol::of("_load").into());
        }
        network
    }
}
