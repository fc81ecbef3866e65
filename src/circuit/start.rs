//! The state of a circuit at 0⁻: rest or the operating point, and the values that are given.

use super::laws::Time;
use super::network::{Form, Kind, Probe};
use super::tableau::{Bench, Drive, all_fixed};
use crate::calculus::value_at;
use crate::error::{Error, Result};
use crate::expr::{Expr, is_written_before_zero};
use crate::text::Text;

impl Bench<'_> {
    /// The voltage of each capacitor and the current of each coil; 0 for any other element.
    pub(super) fn start(&self) -> Result<Vec<Expr>> {
        let (network, cx) = (self.network, self.cx);
        let (mut start, mut open) = (Vec::new(), Vec::new());
        for (k, element) in network.elements.iter().enumerate() {
            let given = element.store().map_or(Some(Expr::zero()), |store| store.initial.clone());
            let (known, rest) =
                given.map_or_else(|| self.by_nodes(network.state(k)), |x| (x, Form::default()));
            start.push(known);
            open.extend((!rest.0.is_empty()).then_some((k, rest)));
        }
        let is_free = |k: &usize| network.elements[*k].store().is_some_and(|x| x.initial.is_none());
        let states = (0..network.elements.len()).filter(is_free).flat_map(|k| network.state(k).0);
        let held = Vec::from_iter(states.map(|(probe, _)| probe));
        for (node, _) in network.initial.iter().filter(|x| !held.contains(&Probe::Voltage(x.0))) {
            cx.note(text!(
                "`.ic` for node `{}` is not used: no capacitor there takes its value from it",
                network.nodes[*node]
            ));
        }
        if network.elements.iter().all(|element| element.store().is_none()) {
            return Ok(start);
        }
        let levels = self.levels()?;
        if !levels.is_empty() && !open.is_empty() {
            let forms = Vec::from_iter(open.iter().map(|(_, form)| form.clone()));
            let gains = all_fixed(self.solve(Time::Before, &[levels], &forms)?)?;
            for ((k, _), gain) in open.iter().zip(gains) {
                start[*k] = &start[*k] + self.settled(*k, &gain[0])?;
            }
        }
        cx.note(self.description());
        start.iter().map(|x| cx.facts.shorten(x)).collect()
    }

    fn is_settled(&self) -> bool {
        self.network.is_settled || self.network.has_switch()
    }

    /// The part of a state that `.ic` gives, and the rest.
    fn by_nodes(&self, state: Form) -> (Expr, Form) {
        let given = |probe: &Probe| {
            let mut all = self.network.initial.iter();
            all.find(|(node, _)| *probe == Probe::Voltage(*node))
                .map(|(_, voltage)| voltage.clone())
        };
        let known = state.formula(&|probe| given(&probe).unwrap_or_default());
        (known, Form(state.0.into_iter().filter(|(probe, _)| given(probe).is_none()).collect()))
    }

    /// The sources that were on before 0.
    fn levels(&self) -> Result<Drive> {
        let (cx, mut levels) = (self.cx, Drive::new());
        for (k, element) in self.network.elements.iter().enumerate() {
            let Some(waveform) = element.source().and_then(|x| x.waveform.as_ref()) else {
                continue;
            };
            if self.is_settled() {
                match waveform.level(cx)? {
                    Some(level) => levels.extend((!level.is_zero()).then_some((k, level))),
                    None => cx.note(text!(
                        "`{}` is not constant, so it comes on at ${} = 0$",
                        element.name,
                        cx.time
                    )),
                }
            } else if is_written_before_zero(&waveform.values[0], cx.time, false) {
                cx.note(text!(
                    "what `{}` gives for ${} < 0$ counts only with a switch or a `.tran` card",
                    element.name,
                    cx.time
                ));
            }
        }
        Ok(levels)
    }

    /// The level that a state reaches by this gain from constant sources. As the limit of slow
    /// sources it shares charge and flux rightly where the equations at s = 0 leave them open.
    fn settled(&self, element: usize, gain: &Expr) -> Result<Expr> {
        let (element, cx) = (&self.network.elements[element], self.cx);
        value_at(gain, cx.frequency, &Expr::zero(), &cx.facts)?.ok_or_else(|| {
            let state = if matches!(element.kind, Kind::Capacitor(_)) { "voltage" } else { "current" };
            let cause = format!("there is no operating point: constant sources make the {state} of `{}` grow without end", element.name);
            element.place.locate(Error::input(cause).help("give it `IC=`, or add `uic` to a `.tran` card"))
        })
    }

    fn description(&self) -> Text {
        let network = self.network;
        let start = match (network.has_switch(), network.is_settled) {
            (true, _) => "at its operating point, as it has a switch",
            (_, true) => "at its operating point, as `.tran` has no `uic`",
            _ => "at rest",
        };
        let mut stores = network.elements.iter().filter_map(|element| element.store());
        let is_given = !network.initial.is_empty() || stores.any(|store| store.initial.is_some());
        let but = if is_given { ", but for the initial values that are given" } else { "" };
        format!("the circuit starts {start}{but}").into()
    }
}
