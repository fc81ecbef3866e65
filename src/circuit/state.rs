//! State equations in the capacitor voltages and the coil currents.
//!
//! A normal tree picks the states. With a source in place of each, the laws that those elements had
//! are left over, and are of the first degree in `s`.

use super::faults::Role;
use super::graph::Forest;
use super::laws::Time;
use super::network::{Kind, Network};
use super::tableau::Bench;
use crate::error::{Error, Result};
use crate::expr::Expr;
use crate::expr::Matrix;

/// x' = A x + B u + E u'.
pub(super) struct StateEquations {
    /// The elements whose voltages or currents are x, and the sources that are u.
    pub(super) states: Vec<usize>,
    pub(super) inputs: Vec<usize>,
    /// A, B and, unless it is 0, E side by side.
    pub(super) matrix: Matrix,
}

impl Network {
    /// The capacitors in a normal tree, and the coils outside it.
    fn independent_states(&self) -> Vec<usize> {
        let rank = |&k: &usize| match (self.elements[k].role(Time::After), &self.elements[k].kind) {
            (Role::Voltage, _) => 0,
            (Role::Current | Role::Open, _) => 4,
            (_, Kind::Capacitor(_)) => 1,
            (_, Kind::Inductor(..)) => 3,
            _ => 2,
        };
        let mut order = Vec::from_iter(0..self.elements.len());
        // Of coils in series, the first is to be the state.
        order.sort_by_key(|k| (rank(k), if rank(k) == 3 { usize::MAX - k } else { *k }));
        let links = Forest::of(self, order).links;
        (0..self.elements.len())
            .filter(|k| rank(k) == if links.contains(k) { 3 } else { 1 })
            .collect()
    }
}

impl Bench<'_> {
    pub(super) fn state_equations(&self) -> Result<StateEquations> {
        let (network, cx, s) = (self.network, self.cx, self.cx.frequency);
        let (spare, states) = (self.faults()?, network.independent_states());
        if states.is_empty() {
            return Err(Error::input(
                "the circuit has no state: no capacitor or coil can hold one",
            ));
        }
        let is_input = |k: &usize| {
            let source = network.elements[*k].source();
            source.is_some_and(|x| {
                x.ac.is_some() || x.waveform.iter().flat_map(|x| &x.values).any(|x| !x.is_zero())
            })
        };
        let inputs = Vec::from_iter((0..network.elements.len()).filter(is_input));
        let mut laws = self.laws(Time::After)?;
        let left = Vec::from_iter(
            states.iter().map(|&k| std::mem::replace(&mut laws[k], network.state(k))),
        );
        let drives = Vec::from_iter(states.iter().chain(&inputs).map(|&k| vec![(k, Expr::one())]));
        let (gains, open) = self.attempt(&laws, &drives, &left)?;
        let tied = |why: &str| {
            Error::unknown(format!(
                "no state equations were found in {}: {why}",
                network.listed(states.clone())
            ))
        };
        let gains: Option<Vec<_>> = gains.into_iter().collect();
        let gains = gains
            .filter(|_| open.len() == spare)
            .ok_or_else(|| tied("an op-amp or a controlled source ties them together"))?;
        let mut lines = Vec::new();
        for gain in gains.iter().flatten() {
            let all = gain.together()?.as_polynomial(s)?.filter(|all| all.len() < 3);
            let mut all = all.ok_or_else(|| tied("a formula in `s` has a state of its own"))?;
            all.resize(2, Expr::zero());
            lines.push(all);
        }
        let (order, width) = (states.len(), drives.len());
        let part = |power: usize, first: usize, count| {
            Matrix::of(order, count, |i, k| lines[i * width + first + k][power].clone())
        };
        let (inverse, _) = part(1, 0, order)
            .inverse(&cx.facts)?
            .ok_or_else(|| tied("coils with k = 1 share one flux"))?;
        let rates = part(1, order, inputs.len());
        let has_rates = rates.0.iter().flatten().any(|x| !x.is_zero());
        let others = if has_rates { part(0, 0, width).beside(&rates) } else { part(0, 0, width) };
        let matrix = inverse.times(&others)?.try_map(|x| cx.facts.shorten(&-x))?;
        Ok(StateEquations { states, inputs, matrix })
    }
}
