//! The transforms that make up the answer to each quantity.

use super::laws::Time;
use super::network::{Network, Node};
use super::ports::missing;
use super::quantity::{Model, Quantity, Signal, function};
use super::tableau::{Bench, Drive, all_fixed};
use crate::error::{Error, Result};
use crate::expr::{Expr, Symbol};
use crate::problem::Step;
use crate::systems::output::Output;

/// One formula of an answer, by its name and its transform.
pub(crate) struct Entry {
    pub(super) name: Expr,
    pub(crate) output: Output,
}

/// An entry that no signal drives.
fn fixed(name: Expr, formula: Expr) -> Entry {
    Entry { name, output: Output { free: formula, forcing_terms: Vec::new() } }
}

impl Bench<'_> {
    /// The entries row by row. Those of state equations are the rows of their matrix.
    pub(super) fn entries(&self, quantity: &Quantity) -> Result<Vec<Entry>> {
        let s = self.cx.frequency;
        let named = |letter: &str| Expr::apply(Symbol::of(letter), 0, s.into());
        match *quantity {
            Quantity::All => self.responses(&self.network.signals(), true),
            Quantity::InTime(signal) | Quantity::Transform(signal) => {
                self.responses(&[signal], false)
            }
            Quantity::Ratio(above, below) => Ok(vec![self.transfer([above, below])?]),
            Quantity::Impedance(nodes) => {
                let impedance = self.impedance(nodes)?;
                let title = "Set the sources to 0, and feed in a current of 1: the voltage is then the impedance";
                self.show_fed(title, &[nodes], &[Expr::one()])?;
                Ok(vec![fixed(named("Z"), impedance)])
            }
            Quantity::Ports(model @ (Model::Thevenin | Model::Norton), ref ports) => {
                self.equivalent(model, ports[0])
            }
            Quantity::Ports(model, ref ports) => {
                let network = &self.without_sources_across(ports);
                let bench = Bench { network, ..*self };
                let entries = bench.at_ports(model, ports, &[])?.ok_or_else(|| missing(model))?;
                let title = "Set the sources to 0, and feed a current into each port";
                bench.show_fed(title, ports, &["p1", "p2"].map(|x| function("I", x, s)))?;
                let entries = entries.concat().into_iter().enumerate();
                Ok(entries.map(|(k, x)| fixed(parameter(model, k, s), x)).collect())
            }
            Quantity::State => {
                let entries = self.state_equations()?.matrix.0.concat().into_iter();
                Ok(entries.map(|x| fixed(Expr::zero(), x)).collect())
            }
        }
    }

    /// With `any`, the voltages that have no value are left out.
    fn responses(&self, signals: &[Signal], any: bool) -> Result<Vec<Entry>> {
        let (excitation, forms) =
            (self.excitation()?, Vec::from_iter(signals.iter().map(|x| x.form())));
        let gains = self.solve(Time::After, &excitation.drives, &forms)?;
        self.show_excitation(&excitation);
        self.show_equations(&excitation.transforms(), signals)?;
        if !any {
            all_fixed(gains.clone())?;
        } else if gains.contains(&None) {
            self.cx.note("the nodes that open switches leave floating have no voltage");
        }
        let entry = |(signal, gains): (&Signal, Option<Vec<Expr>>)| {
            let name = signal.name(self.network, self.cx.frequency, true);
            Some(Entry { name, output: excitation.output(&gains?) })
        };
        Ok(signals.iter().zip(gains).filter_map(entry).collect())
    }

    fn transfer(&self, signals: [Signal; 2]) -> Result<Entry> {
        let [above, below] = signals.map(|x| x.name(self.network, self.cx.frequency, true));
        let mut drive = self.driver(signals[1])?;
        let network = &match signals[1] {
            _ if !drive.is_empty() => self.network.clone(),
            Signal::Voltage(nodes) => {
                self.cx.note("the circuit has no source, so one is put at the input");
                drive.push((self.network.elements.len(), Expr::one()));
                self.network.clone().with_voltage(nodes)
            }
            Signal::Current(_) => {
                return Err(Error::input("no source drives the circuit")
                    .help("add one, such as `V1 in 0 AC 1`"));
            }
        };
        let bench = Bench { network, ..*self };
        let ratio = bench.ratio(signals, &drive)?;
        self.cx.remark(|| Step::new("Take the circuit at rest. The ratio is the same for any input, so let that have the transform 1"));
        bench.show_equations(&drive, &signals)?;
        Ok(fixed(above / below, ratio))
    }

    /// Records the equations with a current fed into each port.
    fn show_fed(&self, title: &str, ports: &[[Node; 2]], currents: &[Expr]) -> Result<()> {
        self.cx.remark(|| Step::new(title));
        let network = &ports.iter().copied().fold(self.network.clone(), Network::with_port);
        let drive = Drive::from_iter((self.network.elements.len()..).zip(currents.iter().cloned()));
        let wanted = Vec::from_iter(ports.iter().copied().map(Signal::Voltage));
        Bench { network, ..*self }.show_equations(&drive, &wanted)
    }

    /// The source and the impedance that act as the circuit does at a port.
    fn equivalent(&self, model: Model, port: [Node; 2]) -> Result<Vec<Entry>> {
        let (excitation, s) = (self.excitation()?, self.cx.frequency);
        let gains = self.at_ports(model, &[port], &excitation.drives)?;
        let mut gains = gains.ok_or_else(|| missing(model))?.concat();
        let own = gains.pop().unwrap_or_default();
        self.show_excitation(&excitation);
        self.show_equations(&excitation.transforms(), &[])?;
        // The current of a short circuit flows out of the port.
        let (names, sign) =
            if model == Model::Thevenin { (["V", "Z", "th"], 1) } else { (["I", "Y", "n"], -1) };
        let output = excitation.output(&Vec::from_iter(gains.iter().map(|gain| sign * gain)));
        let [source, other] = [0, 1].map(|k| function(names[k], names[2], s));
        Ok(vec![Entry { name: source, output }, fixed(other, own)])
    }
}

/// The name of entry number `k` of a two-port.
fn parameter(model: Model, k: usize, s: Symbol) -> Expr {
    let letter = match model {
        Model::Abcd => return Expr::apply(Symbol::of(&"ABCD"[k..=k]), 0, s.into()),
        Model::H => "h",
        Model::Y => "y",
        _ => "z",
    };
    function(letter, &format!("{}{}", 1 + k / 2, 1 + k % 2), s)
}
