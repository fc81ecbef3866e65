//! The steps that a student writes before the algebra: the model of each element, and the node or the
//! loop equations.

use super::faults::Role;
use super::graph::Forest;
use super::laws::Time;
use super::network::{Form, GROUND, Kind, Probe};
use super::quantity::{Signal, function};
use super::response::Excitation;
use super::tableau::{Bench, Drive};
use crate::error::Result;
use crate::expr::Expr;
use crate::problem::Step;

/// The laws of the elements with the transforms of their sources, in named unknowns.
pub(super) struct Equations<'a> {
    bench: Bench<'a>,
    laws: Vec<Form>,
    sources: Vec<Expr>,
}

impl Bench<'_> {
    /// Records the state at 0⁻, and the transform of each source.
    pub(super) fn show_excitation(&self, excitation: &Excitation) {
        let (network, cx) = (self.network, self.cx);
        cx.step(|| {
            let stores = network.elements.iter().enumerate().filter(|(_, x)| x.store().is_some());
            stores.fold(Step::new("Take the state just before $t = 0$"), |step, (k, element)| {
                let letter = if matches!(element.kind, Kind::Capacitor(_)) { "v" } else { "i" };
                let name =
                    function(letter, &network.label(k), cx.time).subs(cx.time, &Expr::zero());
                step.define([name, excitation.start[k].clone()])
            })
        });
        cx.step(|| {
            excitation.sources.iter().fold(Step::new("Transform the sources"), |step, (_, term)| {
                step.equal([cx.plane().transform_of(&term.signal, cx), term.transform.clone()])
            })
        });
    }

    /// Records the models and the equations under a `drive`, with those currents that are `wanted`.
    pub(super) fn show_equations(&self, drive: &Drive, wanted: &[Signal]) -> Result<()> {
        if !self.cx.shows_steps() {
            return Ok(());
        }
        let equations = Equations::new(*self, drive)?;
        let title = match drive.iter().any(|(k, _)| self.network.elements[*k].store().is_some()) {
            true => "Write the model of each element, with a source for its initial value",
            false => "Write the model of each element",
        };
        self.cx.step(|| equations.models().into_iter().fold(Step::new(title), Step::equal));
        let (title, all) = match self.cx.options.loops {
            true => {
                let (paths, all) = equations.by_loops(wanted);
                self.cx.remark(|| Step::new(format!("Give each loop a current: {paths}")));
                (
                    "Add up the voltages around each loop, and write what is wanted in the loop currents",
                    all,
                )
            }
            false => (
                "Add up the currents that leave each node, and keep the law of each source",
                equations.by_nodes(wanted),
            ),
        };
        self.cx.step(|| all.into_iter().fold(Step::new(title), Step::equal));
        Ok(())
    }
}

impl<'a> Equations<'a> {
    pub(super) fn new(bench: Bench<'a>, drive: &Drive) -> Result<Equations<'a>> {
        let mut sources = vec![Expr::zero(); bench.network.elements.len()];
        drive.iter().for_each(|(k, source)| sources[*k] = &sources[*k] + source);
        Ok(Equations { bench, laws: bench.laws(Time::After)?, sources })
    }

    pub(super) fn name(&self, probe: Probe) -> Expr {
        Signal::from(probe).name(self.bench.network, self.bench.cx.frequency, true)
    }

    /// The law of an element as its voltage or its current on the left, and the rest on the right.
    fn sides(&self, k: usize, value: &dyn Fn(Probe) -> Expr) -> [Expr; 2] {
        let terms = &self.laws[k].0;
        let element = &self.bench.network.elements[k];
        let own = match (&element.kind, terms.first()) {
            (Kind::OpAmp(inputs), _) => {
                return inputs.map(|node| Form::voltage([node, GROUND]).formula(value));
            }
            (_, Some((Probe::Current(own), weight))) if *own == k && weight.is_one() => 1,
            _ => Form::voltage(element.nodes).0.len(),
        };
        let [left, rest] = [&terms[..own], &terms[own..]].map(|terms| Form(terms.to_vec()));
        [left.formula(value), gathered(&rest.times(&Expr::int(-1)), value) + &self.sources[k]]
    }

    pub(super) fn models(&self) -> Vec<[Expr; 2]> {
        (0..self.laws.len()).map(|k| self.sides(k, &|probe| self.name(probe))).collect()
    }

    /// The current of an element in node voltages, if its law gives it so.
    fn current(&self, k: usize) -> Option<Expr> {
        let (own, others): (Vec<_>, Vec<_>) =
            self.laws[k].0.iter().cloned().partition(|(x, _)| *x == Probe::Current(k));
        let weight = Expr::sum(own.into_iter().map(|(_, weight)| weight));
        let is_plain =
            !weight.is_zero() && others.iter().all(|(x, _)| matches!(x, Probe::Voltage(_)));
        let scale = is_plain.then(|| weight.recip())?;
        Some(gathered(&Form(others).times(&-&scale), &|x| self.name(x)) + &self.sources[k] * scale)
    }

    pub(super) fn by_nodes(&self, wanted: &[Signal]) -> Vec<[Expr; 2]> {
        let elements = &self.bench.network.elements;
        let currents = Vec::from_iter((0..elements.len()).map(|k| self.current(k)));
        let value = |probe| match probe {
            Probe::Current(k) => currents[k].clone().unwrap_or_else(|| self.name(probe)),
            _ => self.name(probe),
        };
        // The equation at the one node of a grounded source would only give that source's current.
        let is_idle = |k: usize| {
            let is_sensed =
                self.laws.iter().flat_map(|law| &law.0).any(|(x, _)| *x == Probe::Current(k));
            elements[k].nodes.contains(&GROUND)
                && !is_sensed
                && !wanted.contains(&Signal::Current(k))
        };
        let mut equations = Vec::new();
        for node in 1..self.bench.network.nodes.len() {
            let sign = |k: usize| {
                i64::from(elements[k].nodes[0] == node) - i64::from(elements[k].nodes[1] == node)
            };
            let touching = Vec::from_iter((0..elements.len()).filter(|&k| sign(k) != 0));
            if !touching.iter().any(|&k| is_idle(k)) {
                let leaving = touching.iter().map(|&k| {
                    Expr::sum(value(Probe::Current(k)).terms().iter().map(|x| signed(x, sign(k))))
                });
                equations.push([Expr::sum(leaving), Expr::zero()]);
            }
        }
        equations.extend(
            (0..elements.len()).filter(|&k| currents[k].is_none()).map(|k| self.sides(k, &value)),
        );
        equations
    }

    /// The tree whose links are the loop currents: the elements that set a current are left out of it.
    pub(super) fn tree(&self) -> Forest {
        let network = self.bench.network;
        let rank = |&k: &usize| match network.elements[k].role(Time::After) {
            _ if matches!(network.elements[k].kind, Kind::OpAmp(_)) => 3,
            Role::Current | Role::Open => 4,
            // Elements to the ground are shared by neighbouring meshes.
            Role::Voltage => 0,
            Role::Other => 2 - i32::from(network.elements[k].nodes.contains(&GROUND)),
        };
        let mut order = Vec::from_iter(0..network.elements.len());
        order.sort_by_key(rank);
        Forest::of(network, order)
    }

    /// The way of each loop in words, and the equations. The last ones give what is `wanted`.
    pub(super) fn by_loops(&self, wanted: &[Signal]) -> (String, Vec<[Expr; 2]>) {
        let (network, s, tree) = (self.bench.network, self.bench.cx.frequency, self.tree());
        let (mut currents, mut ways) = (vec![Expr::zero(); network.elements.len()], Vec::new());
        for (&link, number) in tree.links.iter().zip(1..) {
            let mesh = tree.mesh(network, link);
            for &(k, sign) in &mesh {
                currents[k] = &currents[k] + sign * function("I", &number.to_string(), s);
            }
            let start = &network.nodes[network.elements[link].nodes[0]];
            let through = network.listed(mesh.iter().map(|(k, _)| *k)).replace(['$', '{', '}'], "");
            ways.push(format!(
                "$I_{number}$ from node `{}` through {through}",
                start.replace(['$', '{', '}'], "")
            ));
        }
        // The voltage of an element from its current, or else its name.
        let drop = |k: usize| {
            let (own, law) = (Form::voltage(network.elements[k].nodes).0, &self.laws[k].0);
            let voltages =
                Vec::from_iter(law.iter().filter(|(x, _)| matches!(x, Probe::Voltage(_))));
            let weight = voltages.first().zip(own.first()).map(|(term, unit)| &term.1 / &unit.1)?;
            let is_own = voltages.len() == own.len()
                && voltages.iter().zip(&own).all(|(a, b)| a.0 == b.0 && a.1 == &b.1 * &weight);
            let rest = self.laws[k].formula(&|x| {
                if let Probe::Current(k) = x { currents[k].clone() } else { Expr::zero() }
            });
            (is_own && !weight.is_zero()).then(|| &self.sources[k] / &weight - rest / weight)
        };
        let drops = Vec::from_iter((0..currents.len()).map(drop));
        let across =
            |k: usize| drops[k].clone().unwrap_or_else(|| function("U", &network.label(k), s));
        let along = |path: Vec<(usize, i64)>| {
            Expr::sum(path.into_iter().flat_map(|(k, sign)| {
                Vec::from_iter(across(k).terms().iter().map(|x| signed(x, sign)))
            }))
        };
        let value = |probe| match probe {
            Probe::Voltage(node) => along(tree.climb(node)),
            Probe::Current(k) => currents[k].clone(),
        };
        let loops = tree.links.iter().filter(|&&k| drops[k].is_some());
        let loops = loops.map(|&k| [along(tree.mesh(network, k)), Expr::zero()]);
        let others =
            (0..drops.len()).filter(|&k| drops[k].is_none()).map(|k| self.sides(k, &value));
        let results = wanted.iter().map(|x| [x.name(network, s, true), x.form().formula(&value)]);
        (ways.join("; "), loops.chain(others).chain(results).collect())
    }
}

/// A term with a sign, which goes into its bracket where it has one.
fn signed(term: &Expr, sign: i64) -> Expr {
    let term = sign * term;
    let bracket = term.factors().iter().find(|x| x.is_sum() && x.has_unknown());
    match bracket.filter(|_| term.looks_negative()).cloned() {
        Some(bracket) => term.with_bases_negated(&|x| *x == bracket),
        None => term,
    }
}

/// A form with each voltage between two nodes in a bracket.
fn gathered(form: &Form, value: &dyn Fn(Probe) -> Expr) -> Expr {
    let pairs = form.0.chunk_by(|a, b| a.1 == -&b.1);
    Expr::sum(pairs.map(|terms| match terms {
        [(plus, weight), (minus, _)] => weight * (value(*plus) - value(*minus)),
        _ => Form(terms.to_vec()).formula(value),
    }))
}
