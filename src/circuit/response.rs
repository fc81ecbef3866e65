//! Voltages and currents as transforms: from the sources and the initial state, or as ratios.

use super::laws::Time;
use super::network::{Element, GROUND, Kind, Network, Node, Source};
use super::quantity::Signal;
use super::tableau::{Bench, Drive, all_fixed};
use crate::error::{Error, Result};
use crate::expr::Expr;
use crate::systems::output::{ForcingTerm, Output};
use crate::systems::response::drive;

/// What makes a circuit move.
pub(super) struct Excitation {
    /// The state of each element at 0⁻.
    pub(super) start: Vec<Expr>,
    /// Each source that is not 0, with a gain of 1.
    pub(super) sources: Vec<(usize, ForcingTerm)>,
    /// That of the initial state, and then one for each source.
    pub(super) drives: Vec<Drive>,
}

impl Excitation {
    /// The output that has these gains from the drives.
    pub(super) fn output(&self, gains: &[Expr]) -> Output {
        let terms = self.sources.iter().zip(&gains[1..]).filter(|(_, gain)| !gain.is_zero());
        let terms =
            terms.map(|((_, term), gain)| ForcingTerm { gain: gain.clone(), ..term.clone() });
        Output { free: gains[0].clone(), forcing_terms: terms.collect() }
    }

    /// The transform of all that acts on the law of each element.
    pub(super) fn transforms(&self) -> Drive {
        let sources = self.sources.iter().map(|(k, term)| (*k, term.transform.clone()));
        self.drives[0].iter().cloned().chain(sources).collect()
    }
}

impl Network {
    /// This network with a further source of current, which flows into the first of the nodes.
    pub(super) fn with_port(mut self, [plus, minus]: [Node; 2]) -> Network {
        let (kind, place) = (Kind::Source(Source::default()), self.elements[0].place.clone());
        self.elements.push(Element { name: "test".into(), nodes: [minus, plus], kind, place });
        self
    }

    /// This network with a further source of voltage.
    pub(super) fn with_voltage(self, [plus, minus]: [Node; 2]) -> Network {
        let mut network = self.with_port([minus, plus]);
        let kind = Kind::Source(Source { is_voltage: true, ..Source::default() });
        network.elements.last_mut().into_iter().for_each(|added| added.kind = kind.clone());
        network
    }

    /// Every node voltage and every current.
    pub(super) fn signals(&self) -> Vec<Signal> {
        let voltages = (1..self.nodes.len()).map(|node| Signal::Voltage([node, GROUND]));
        voltages.chain((0..self.elements.len()).map(Signal::Current)).collect()
    }

    /// Whether an element stands between just these nodes, either way round.
    pub(super) fn is_across(&self, element: usize, [a, b]: [Node; 2]) -> bool {
        [[a, b], [b, a]].contains(&self.elements[element].nodes)
    }
}

impl Bench<'_> {
    pub(super) fn excitation(&self) -> Result<Excitation> {
        let (network, cx, start) = (self.network, self.cx, self.start()?);
        let (mut sources, mut initial) = (Vec::new(), Drive::new());
        for (k, element) in network.elements.iter().enumerate() {
            let stored = network.initial_source(k, &start, cx)?;
            initial.extend((!stored.is_zero()).then_some((k, stored)));
            match element.source().map(|source| (&source.waveform, &source.ac)) {
                Some((Some(waveform), _)) => {
                    let term = waveform.signal(cx).and_then(|x| drive(Expr::one(), &x, &cx.quiet()));
                    let term = term.map_err(|error| element.place.locate(error))?;
                    sources.extend((!term.transform.is_zero()).then_some((k, term)));
                }
                Some((None, Some(_))) => cx.note(format!(
                    "`{}` has only `AC`, so it is 0 in time; it drives a ratio such as `V(out)/V(in)`",
                    element.name
                )),
                _ => {}
            }
        }
        let units = sources.iter().map(|(k, _)| vec![(*k, Expr::one())]);
        Ok(Excitation { start, drives: [initial].into_iter().chain(units).collect(), sources })
    }

    /// The sources that drive a transfer function from `input`; none if the circuit has none.
    pub(super) fn driver(&self, input: Signal) -> Result<Drive> {
        let network = self.network;
        let sources =
            || network.elements.iter().enumerate().filter_map(|(k, x)| Some((k, x.source()?)));
        let phasors =
            sources().filter_map(|(k, x)| Some((k, x.ac.clone().filter(|x| !x.is_zero())?)));
        let is_on =
            |x: &Source| x.waveform.as_ref().is_some_and(|x| x.values.iter().any(|x| !x.is_zero()));
        let is_named = |k: usize| match input {
            Signal::Voltage(nodes) => {
                network.elements[k].is_independent() && network.is_across(k, nodes)
            }
            Signal::Current(element) => network.elements[k].is_independent() && element == k,
        };
        let (phasors, on) = (
            Drive::from_iter(phasors),
            Vec::from_iter(sources().filter(|(_, x)| is_on(x)).map(|(k, _)| k)),
        );
        let named = on
            .iter()
            .copied()
            .find(|&k| is_named(k))
            .or(sources().map(|(k, _)| k).find(|&k| on.is_empty() && is_named(k)));
        let chosen = match (&phasors[..], &on[..], named) {
            ([(only, _)], ..) | ([], [only], _) => *only,
            ([_, _, ..], ..) => return Ok(phasors),
            (_, [], None) => return Ok(Drive::new()),
            (_, _, Some(named)) => named,
            _ => {
                return Err(Error::input(format!(
                    "{} could each be the input",
                    network.listed(on)
                ))
                .help("give the one that is `AC 1`, or divide by its own voltage or current"));
            }
        };
        if on.iter().any(|&k| k != chosen) {
            self.cx.note(format!(
                "`{}` is the input, and the other sources are 0",
                network.elements[chosen].name
            ));
        }
        Ok(vec![(chosen, Expr::one())])
    }

    /// The ratio of two transforms under a drive.
    pub(super) fn ratio(&self, signals: [Signal; 2], drive: &Drive) -> Result<Expr> {
        let gains =
            self.solve(Time::After, std::slice::from_ref(drive), &signals.map(Signal::form))?;
        let gains = all_fixed(gains)?;
        if self.cx.facts.is_zero(&gains[1][0].as_quotient().0)? {
            let name = signals[1].name(self.network, self.cx.frequency, true);
            return Err(Error::input(text!(
                "`{}` is 0 whatever the input, so nothing can be divided by it",
                name
            )));
        }
        Ok(&gains[0][0] / &gains[1][0])
    }
}
