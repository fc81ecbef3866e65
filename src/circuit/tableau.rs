//! The sparse tableau of a network: Kirchhoff's current law at each node and the law of each element,
//! in all node voltages and all currents.

use super::laws::Time;
use super::linear::{Linear, Method, Row};
use super::network::{Form, GROUND, Network, Probe};
use crate::error::{Error, Result};
use crate::expr::Expr;
use crate::problem::Context;

/// The sources that act together, each on the law of an element.
pub(super) type Drive = Vec<(usize, Expr)>;

/// The gain from each drive to each form; `None` for the voltage of a part that floats.
pub(super) type Gains = Vec<Option<Vec<Expr>>>;

/// A network, and the way in which it is solved.
#[derive(Clone, Copy)]
pub(super) struct Bench<'a> {
    pub(super) network: &'a Network,
    pub(super) cx: &'a Context<'a>,
    pub(super) method: Method,
}

impl Bench<'_> {
    pub(super) fn laws(&self, time: Time) -> Result<Vec<Form>> {
        (0..self.network.elements.len()).map(|k| self.network.law(k, time, self.cx)).collect()
    }

    /// Solves with the `laws` of the elements, and gives the unknowns that those leave open too.
    pub(super) fn attempt(
        &self,
        laws: &[Form],
        drives: &[Drive],
        wanted: &[Form],
    ) -> Result<(Gains, Vec<Probe>)> {
        let Network { nodes, elements, .. } = self.network;
        let (voltages, unknowns) = (nodes.len() - 1, nodes.len() - 1 + elements.len());
        let column = |probe: Probe| match probe {
            Probe::Voltage(node) => node - 1,
            Probe::Current(element) => voltages + element,
        };
        let row = |form: &Form| {
            Row::from_iter(form.0.iter().map(|(probe, x)| (column(*probe), x.clone())))
        };
        let mut equations = vec![Row::new(); voltages];
        for (k, element) in elements.iter().enumerate() {
            for (node, sign) in
                element.nodes.into_iter().zip([1, -1]).filter(|(node, _)| *node != GROUND)
            {
                equations[node - 1].push((voltages + k, Expr::int(sign)));
            }
        }
        equations.extend(laws.iter().map(row));
        for (k, drive) in drives.iter().enumerate() {
            drive
                .iter()
                .for_each(|(element, x)| equations[voltages + element].push((unknowns + k, -x)));
        }
        let system = Linear {
            unknowns,
            drives: drives.len(),
            equations,
            wanted: wanted.iter().map(row).collect(),
        };
        let solution = (self.method)(&system, &self.cx.facts)?;
        let probe =
            |k: usize| k.checked_sub(voltages).map_or(Probe::Voltage(k + 1), Probe::Current);
        Ok((solution.gains, solution.open.into_iter().map(probe).collect()))
    }

    /// Solves the network as it is at a `time`, or names its fault.
    pub(super) fn solve(&self, time: Time, drives: &[Drive], wanted: &[Form]) -> Result<Gains> {
        let (gains, open) = self.attempt(&self.laws(time)?, drives, wanted)?;
        if !open.is_empty() {
            self.network.explain(&open, time)?;
        }
        Ok(gains)
    }
}

/// The gains, where each is needed.
pub(super) fn all_fixed(gains: Gains) -> Result<Vec<Vec<Expr>>> {
    gains.into_iter().collect::<Option<_>>().ok_or_else(|| {
        Error::input("an open switch leaves a node floating, so this voltage has no value")
            .help("ask for a voltage within the part that is cut off, or ground that part")
    })
}
