//! The transforms of a quantity as an answer: collected in `s`, inverted, and described.

use super::analysis::Entry;
use super::network::{Kind, Network};
use super::quantity::{Model, Quantity, function};
use super::state::StateEquations;
use super::tableau::Bench;
use crate::error::Result;
use crate::expr::Matrix;
use crate::expr::{Expr, Symbol, sums_by_key};
use crate::limits;
use crate::problem::{Answer, Context, Detail, Step, Value};
use crate::signal::{ExpPoly, Oscillation};
use crate::systems::output::{self, Output};
use crate::transform::search::operators::partner;

/// The work that may go into the factors of the coefficients of one formula.
const FACTORING: u64 = 100_000;

impl Bench<'_> {
    /// The answer for a quantity times `sign`.
    pub(super) fn answer(&self, quantity: &Quantity, sign: i64) -> Result<Answer> {
        let cx = self.cx;
        if *quantity == Quantity::State {
            return self.state_answer();
        }
        let mut entries = self.entries(quantity)?;
        entries.iter_mut().for_each(|entry| entry.scale(sign));
        let transforms =
            entries.iter().map(|x| x.output.transform(cx)).collect::<Result<Vec<_>>>()?;
        let shown = transforms.iter().map(|x| collected(x, cx)).collect::<Result<Vec<_>>>()?;
        let title = match quantity {
            Quantity::Ports(Model::Thevenin, _) => {
                "Solve with the port open, and with the sources at 0 and a test current"
            }
            Quantity::Ports(Model::Norton, _) => {
                "Solve with the port shorted, and with the sources at 0 and a test voltage"
            }
            Quantity::Ports(..) => {
                "Solve with each given quantity of the ports at 1 in turn, and the other at 0"
            }
            _ => "Solve these equations",
        };
        cx.step(|| {
            let chains =
                entries.iter().zip(&shown).map(|(entry, x)| [entry.name.clone(), x.clone()]);
            chains.fold(Step::new(title), Step::equal)
        });
        let names = Vec::from_iter(entries.iter().map(|entry| entry.name.clone()));
        match (quantity, &entries[..]) {
            (Quantity::InTime(_), [only]) => in_time(only, [&transforms[0], &shown[0]], cx),
            (Quantity::All, _) => {
                let invert = |(entry, x): (&Entry, &Expr)| entry.output.signal(x, &cx.quiet());
                let signals =
                    entries.iter().zip(&transforms).map(invert).collect::<Result<Vec<_>>>()?;
                let names = Vec::from_iter(names.iter().map(|name| across(name, &cx.t())));
                let chains = names.iter().zip(&signals).map(|(name, x)| [name.clone(), x.clone()]);
                cx.step(|| chains.fold(Step::new("Invert each transform"), Step::equal));
                Ok(listed(Answer::new(Expr::list(signals.clone()), cx.time), &names, &signals))
            }
            (Quantity::Ports(Model::Thevenin | Model::Norton, _), [source, _]) => {
                let answer =
                    listed(Answer::new(Expr::list(shown.clone()), cx.frequency), &names, &shown);
                let signal =
                    cx.optional(|| source.output.signal(&transforms[0], &cx.quiet()).map(Some))?;
                let label = text!("The source in time, {}", across(&source.name, &cx.t()));
                Ok(signal
                    .into_iter()
                    .fold(answer, |answer, x| answer.with("source", label.clone(), x)))
            }
            (Quantity::Ports(..), _) => {
                let matrix = Expr::list(shown.chunks(2).map(|row| Expr::list(row.to_vec())));
                Ok(listed(Answer::new(matrix, cx.frequency), &names, &shown))
            }
            _ => Ok(Answer::new(shown[0].clone(), cx.frequency)),
        }
    }

    fn state_answer(&self) -> Result<Answer> {
        let StateEquations { states, inputs, matrix } = self.state_equations()?;
        let (network, cx, order) = (self.network, self.cx, states.len());
        let names =
            Vec::from_iter(states.iter().chain(&inputs).map(|&k| own_signal(network, k, cx.time)));
        let rates = Vec::from_iter(names.iter().map(|name| name.derivative(cx.time)));
        let terms = Matrix(
            names
                .iter()
                .chain(&rates[order..])
                .take(matrix.width())
                .map(|x| vec![x.clone()])
                .collect(),
        );
        let sides = matrix.times(&terms)?.0.concat();
        let chains = rates.iter().zip(&sides).map(|(rate, side)| [rate.clone(), side.clone()]);
        let title = "With a source in place of each state, find the current of each capacitor and the voltage of each coil, and so their rates";
        let sources = inputs.iter().zip(&names[order..]).map(|(&k, x)| (k, across(x, &cx.s())));
        self.show_equations(&sources.collect(), &[])?;
        cx.step(|| chains.fold(Step::new(title), Step::equal));
        let block =
            |first: usize, count| Matrix::of(order, count, |i, k| matrix.0[i][first + k].clone());
        let (a, b) = (block(0, order), block(order, inputs.len()));
        let start = self.start()?;
        let answer = listed(Answer::new(a.formula(), cx.frequency), &rates[..order], &sides)
            .with("states", "States", Expr::list(names[..order].to_vec()))
            .with("initial", "Initial state", Expr::list(states.iter().map(|&k| start[k].clone())))
            .with("a", "A", a.formula());
        if inputs.is_empty() {
            return Ok(answer);
        }
        let answer = answer.with("inputs", "Inputs", Expr::list(names[order..].to_vec())).with(
            "b",
            "B",
            b.formula(),
        );
        let e = (matrix.width() > names.len()).then(|| block(names.len(), inputs.len()).formula());
        Ok(e.into_iter()
            .fold(answer, |answer, e| answer.with("e", "Weights of the rates of the inputs", e)))
    }
}

impl Entry {
    pub(super) fn scale(&mut self, sign: i64) {
        let Output { free, forcing_terms } = &mut self.output;
        let gains = forcing_terms.iter_mut().map(|term| &mut term.gain);
        gains.chain([free, &mut self.name]).for_each(|x| *x = sign * &*x);
    }
}

/// The voltage of a capacitor or a voltage source, or the current of any other element.
fn own_signal(network: &Network, k: usize, time: Symbol) -> Expr {
    let element = &network.elements[k];
    let is_voltage = matches!(element.kind, Kind::Capacitor(_))
        || element.source().is_some_and(|x| x.is_voltage);
    function(if is_voltage { "v" } else { "i" }, &network.label(k), time)
}

/// `v_out(t)` for `V_out(s)`, or the other way round.
fn across(name: &Expr, at: &Expr) -> Expr {
    name.replace(&mut |part| Some(Expr::apply(partner(part.as_unknown()?.0), 0, at.clone())))
}

/// Adds the table of the formulas by their names.
fn listed(answer: Answer, names: &[Expr], formulas: &[Expr]) -> Answer {
    answer.with_solutions(names.iter().cloned().zip(formulas.iter().cloned()))
}

/// One voltage or current, given its transform as it is inverted and as it is shown.
fn in_time(entry: &Entry, [transform, shown]: [&Expr; 2], cx: &Context) -> Result<Answer> {
    let answer = Answer::new(entry.output.signal(transform, cx)?, cx.time);
    let answer = answer.with("transform", text!("Transform {}", entry.name), shown.clone());
    let (cx, Output { free, forcing_terms }) = (&cx.quiet(), &entry.output);
    let described = cx.optional(|| {
        for gain in forcing_terms.iter().map(|term| &term.gain).chain([free]) {
            some!((gain.is_zero() || output::is_stable(gain, cx)?).then_some(()));
        }
        let answer = output::with_steady_state(answer.clone(), transform, cx)?;
        let rows = answer.formula_of("steady_state").map(|x| phasors(x, cx)).transpose()?;
        Ok(Some(match rows.filter(|rows| !rows.is_empty()) {
            Some(rows) => answer.with("phasors", "Phasors of the steady state, for a cosine", rows),
            None => answer,
        }))
    })?;
    Ok(described.unwrap_or(answer))
}

/// A row for each sinusoid of constant amplitude.
fn phasors(signal: &Expr, cx: &Context) -> Result<Vec<Value>> {
    let (facts, mut rows) = (&cx.facts, Vec::new());
    let harmonics = ExpPoly::of(signal, cx.time, facts)?.map(|x| x.harmonics(facts)).transpose()?;
    for harmonic in harmonics.into_iter().flatten().filter(|x| x.rate.is_zero() && x.power == 0) {
        let Oscillation::Circular(omega) = &harmonic.oscillation else { continue };
        let (re, im) = (facts.shorten(&harmonic.even)?, facts.shorten(&-&harmonic.odd)?);
        let amplitude = facts.sqrt(&facts.shorten(&(re.powi(2) + im.powi(2)))?)?;
        let degrees = facts.angle(&re, &im).times_each(&(180 / Expr::pi()));
        rows.push(Value::Record(vec![
            Detail::new("w", "Angular frequency", omega.clone()),
            Detail::new("phasor", "Phasor", re + Expr::j() * im),
            Detail::new("amplitude", "Amplitude", facts.tidy(&amplitude)),
            Detail::new("phase", "Phase (degrees)", degrees),
        ]));
    }
    Ok(rows)
}

/// Each bracket of a transform by powers of `s`, with the factors of their coefficients taken out.
fn collected(transform: &Expr, cx: &Context) -> Result<Expr> {
    let s = cx.frequency;
    let gather = |part: Expr| {
        if !part.is_sum() || !part.has(s) || part.symbols().len() < 2 {
            return Ok(part);
        }
        let by_power = sums_by_key(part.terms().iter().map(|x| x.partition_factors(|x| x.has(s))));
        let term = |(power, weight): (Expr, Expr)| match power.is_one() {
            true => Ok(weight),
            false => Ok(power * weight.factored()?.or_shorter(weight)),
        };
        Expr::try_sum(by_power.into_iter().map(term))
    };
    let gathered = limits::within(FACTORING, || transform.transform(&mut &gather))?;
    Ok(gathered.unwrap_or_else(|| transform.clone()))
}
