//! The panels that a command can have its answers drawn in.

use super::bode::{self, measure};
use super::figure::{Ink, Mark, Panel};
use super::plane::{self, Plane};
use super::signal::Time;
use super::ticks::number;
use super::trace::Function;
use super::{parameters, spectrum};
use crate::error::{Error, Result};
use crate::expr::{Expr, Func, Symbol};
use crate::limits;
use crate::problem::{Answer, Options};
use crate::report::names;
use crate::signal::as_sequence;
use crate::syntax::{Style, inline};

/// The most curves in one panel.
const MOST_CURVES: usize = 9;

/// The groups of panels for an answer. Only the first must be explained if it fails.
pub(crate) type Plot = fn(&Subject) -> Vec<Drawn>;

pub(super) type Drawn = Result<Vec<Panel>>;

/// The panels that can be drawn; if none can, the reason for the first.
pub(super) fn panels(answer: &Answer, plot: Plot) -> Drawn {
    parameters::refuse_any(answer)?;
    let result = &answer.exact;
    let groups =
        plot(&Subject { answer, input: answer.problem.inputs.first().unwrap_or(result), result });
    let failure = groups.first().ok_or_else(nothing)?.as_ref().err().cloned();
    let mut panels: Vec<Panel> = groups.into_iter().flatten().flatten().collect();
    if let Some(reason) = failure {
        let first = panels.first_mut().ok_or(reason)?;
        first.key.push((None, "the signal could not be drawn".to_owned()));
    }
    Ok(panels)
}

fn nothing() -> Error {
    Error::input("this answer has nothing that could be drawn")
}

pub(crate) struct Subject<'a> {
    pub(crate) answer: &'a Answer,
    /// The first input.
    pub(crate) input: &'a Expr,
    /// The exact result: rounded terms that cancel would leave their noise in the picture.
    pub(crate) result: &'a Expr,
}

/// One panel, drawn within a budget of its own.
pub(crate) fn one(draw: impl FnOnce() -> Result<Panel>) -> Drawn {
    limits::metered(|| Ok(vec![draw()?]))
}

impl Subject<'_> {
    /// The axis of time, for a signal with the first letter of the problem.
    pub(super) fn time(&self) -> Time {
        let problem = &self.answer.problem;
        let one_sided = !problem.two_sided && !problem.operation.is_fourier();
        let letter = Some(Symbol::of(names::letters(self.answer)[0]));
        Time { variable: problem.time, discrete: problem.discrete, one_sided, letter }
    }

    fn formula(&self, key: &str) -> Result<&Expr> {
        self.answer.formula_of(key).ok_or_else(nothing)
    }

    /// Named signals in one panel.
    pub(crate) fn signals(&self, title: &str, signals: &[(&str, &Expr)]) -> Drawn {
        one(|| self.time().panel(title, signals))
    }

    pub(crate) fn graph(&self) -> Drawn {
        let variable = self.answer.problem.frequency;
        let axis = Time { variable, discrete: false, one_sided: false, letter: None };
        one(|| axis.panel("Graph", &[("", self.result)]))
    }

    /// A signal, and the spectra of its transform or the poles in their region.
    pub(crate) fn pair(&self) -> Vec<Drawn> {
        let problem = &self.answer.problem;
        let mut pair = [self.input, self.result];
        pair.rotate_left(problem.operation.starts_in_frequency().into());
        let signal = self.signals("Signal", &[("", pair[0])]);
        if problem.operation.is_fourier() {
            let spectra = limits::metered(|| spectrum::continuous(pair[1], problem.frequency));
            return vec![signal, spectra];
        }
        let region = one(|| {
            let mut plane = Plane::of(pair[1], problem.frequency, problem.discrete)?;
            plane.region = match self.answer.region().or(problem.region.as_ref()) {
                Some(region) => plane::bounds(region),
                None => plane.causal().filter(|_| !problem.two_sided),
            };
            plane.panel("Poles and zeros")
        });
        vec![signal, region]
    }

    pub(crate) fn density(&self) -> Drawn {
        one(|| spectrum::density(self.formula("density")?, self.answer.problem.frequency))
    }

    /// The poles and zeros of a function of the variable of the answer, or else of the frequency.
    pub(crate) fn map(&self, x: &Expr, sampled: bool) -> Drawn {
        let problem = &self.answer.problem;
        let variable = self.answer.variable.filter(|_| sampled).unwrap_or(problem.frequency);
        one(|| Plane::of(x, variable, sampled || problem.discrete)?.panel("Poles and zeros"))
    }

    /// The roots of the polynomial that is the finding with this key.
    pub(crate) fn roots(&self, title: &str, key: &str) -> Drawn {
        let problem = &self.answer.problem;
        let plane = || Plane::of(&self.formula(key)?.recip(), problem.frequency, problem.discrete);
        one(|| Ok(Panel { key: Vec::new(), ..plane()?.panel(title)? }))
    }

    pub(crate) fn bode(&self) -> Drawn {
        limits::metered(|| bode::panels(self.answer))
    }

    /// The frequency response of the result, as a system.
    pub(crate) fn bode_of_result(&self) -> Drawn {
        let options = Options::new().from(self.answer.problem.frequency.name())?;
        limits::metered(|| bode::panels(&options.bode(self.result)?))
    }

    pub(crate) fn series(&self) -> Vec<Drawn> {
        let problem = &self.answer.problem;
        let coefficient = self.formula("coefficient").ok();
        let harmonics = spectrum::harmonics(coefficient.unwrap_or(self.result), problem.frequency);
        let harmonics = || harmonics.as_ref().map_err(Error::clone);
        let sum = one(|| {
            let given =
                coefficient.map(|_| Function::new(self.result, problem.time)).transpose()?;
            let period = measure(self.answer, "period").unwrap_or(1.0);
            let signal = Function::new(self.input, problem.time)?;
            spectrum::partial_sum(&signal, given.as_ref(), harmonics()?, period)
        });
        vec![sum, harmonics().and_then(|lines| spectrum::lines(lines, problem.frequency))]
    }

    fn named(&self, title: &str, signals: &[(String, &Expr)]) -> Result<Panel> {
        let shown = signals.iter().take(MOST_CURVES);
        let mut panel = Time { letter: None, ..self.time() }
            .panel(title, &shown.map(|(name, x)| (&**name, *x)).collect::<Vec<_>>())?;
        if signals.len() > MOST_CURVES {
            panel.key.push((None, format!("the first {MOST_CURVES} of {}", signals.len())));
        }
        Ok(panel)
    }

    pub(crate) fn solutions(&self) -> Result<Panel> {
        let solutions = self.answer.solutions(true).into_iter();
        let signals: Vec<_> =
            solutions.map(|[name, x]| (inline(name, &Style::default()), x)).collect();
        if signals.is_empty() {
            let time = Time { letter: names::unknown(self.answer), ..self.time() };
            return time.panel("Solution", &[("", self.result)]);
        }
        self.named("Solutions", &signals)
    }

    /// The outputs, or else the states, or else the entries of the transition matrix.
    pub(crate) fn motion(&self) -> Result<Panel> {
        let choices = [
            ("output", "Output", "y"),
            ("state", "State", "x"),
            ("transition", "Transition matrix", "entry "),
        ];
        let found = choices.into_iter().find(|(key, ..)| self.answer.detail(key).is_some());
        let (key, title, letter) = found.unwrap_or(choices[2]);
        let mut signals = Vec::new();
        for (row, i) in self.formula(key)?.entries(Func::List).iter().zip(1..) {
            let name = |k| match row.entries(Func::List) {
                [_] => format!("{letter}{i}"),
                _ => format!("{letter}{i},{k}"),
            };
            signals
                .extend(row.entries(Func::List).iter().zip(1..).map(|(entry, k)| (name(k), entry)));
        }
        self.named(title, &signals)
    }

    pub(crate) fn limits(&self) -> Result<Panel> {
        let problem = &self.answer.problem;
        let options = Options::new().from(problem.frequency.name())?.to(problem.time.name())?;
        let invert = if problem.discrete { Options::iztransform } else { Options::ilaplace };
        let signal = if problem.has_for_signal(self.input) {
            as_sequence(self.input, problem.time)?
        } else {
            invert(&options, self.input)?.exact
        };
        let mut panel = self.time().panel("Signal", &[("", &signal)])?;
        self.final_value(&mut panel);
        Ok(panel)
    }

    fn final_value(&self, panel: &mut Panel) {
        if let Some(level) = measure(self.answer, "final_value") {
            panel.marks.insert(0, Mark::guide(panel.x.range.map(|t| [t, level])));
            panel.key.push((Some(Ink::Guide), format!("final value {}", number(level, 4))));
        }
    }

    pub(crate) fn response(&self) -> Result<Panel> {
        let letter = Some(Symbol::of(names::letters(self.answer)[1]));
        let (time, output) = (Time { letter, ..self.time() }, ("output", self.result));
        let t = Expr::sym(time.variable);
        let input = self.answer.problem.inputs.get(1).unwrap_or(&t);
        if *input == t.delta(0) || *input == Func::Kronecker.of(&t) {
            return time.panel("Impulse response", &[output]);
        }
        let shape = input.split_factors(time.variable).1;
        if !shape.is_one() && shape != t.step() {
            return time.panel("Response", &[output, ("input", input)]);
        }
        let found = |key| measure(self.answer, key);
        let [start, end] = time.window(&[output])?;
        let end = end.max(1.25 * found("settling_time").unwrap_or(0.0));
        let mut panel = time.over([start, end], "Step response", &[output])?;
        self.final_value(&mut panel);
        if let Some((at, peak)) = found("peak_time").zip(found("peak")) {
            panel.marks.push(Mark::dot([at, peak], format!("peak {}", number(peak, 3))));
        }
        if let Some(at) = found("settling_time") {
            let value = Function::new(output.1, time.variable)?.values(&[at]);
            panel.marks.extend(value.iter().map(|x| Mark::guide([[at, 0.0], [at, x.re]])));
            panel.marks.push(Mark::dot([at, 0.0], "settled"));
        }
        let metrics = [
            ("rise_time", "rise time", ""),
            ("overshoot", "overshoot", " %"),
            ("settling_time", "settling time", ""),
        ];
        panel.key.extend(metrics.into_iter().filter_map(|(key, name, unit)| {
            Some((None, format!("{name} {}{unit}", number(found(key)?, 3))))
        }));
        Ok(panel)
    }
}
