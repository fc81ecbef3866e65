//! The panels that each kind of answer is drawn in.

use super::figure::{Ink, Mark, Panel};
use super::plane::Plane;
use super::signal::Time;
use super::ticks::number;
use super::trace::Function;
use super::{bode, names, parameters, spectrum};
use crate::error::{Error, Result};
use crate::expr::{Expr, Func, Symbol, approximate};
use crate::limits;
use crate::problem::{Answer, Operation, Options, Value};
use crate::syntax::{Style, inline};

/// The most curves in one panel.
const MOST_CURVES: usize = 9;

/// The panels that can be drawn; if none can, the reason for the first.
pub(super) fn panels(answer: &Answer) -> Result<Vec<Panel>> {
    parameters::refuse_any(answer)?;
    let subject = Subject { answer, input: answer.problem.inputs.first().unwrap_or(&answer.exact) };
    let groups = subject.groups();
    let failure = groups.first().and_then(|group| group.as_ref().err()).cloned();
    let mut panels: Vec<Panel> = groups.into_iter().flatten().flatten().collect();
    if let Some(reason) = failure {
        let first = panels.first_mut().ok_or(reason)?;
        first.key.push((None, "the signal could not be drawn".to_owned()));
    }
    Ok(panels)
}

/// A detail that is a finite real number.
pub(super) fn measure(answer: &Answer, key: &str) -> Option<f64> {
    let number = match answer.detail(key)? {
        Value::Number(number) => *number,
        Value::Formula(formula) => approximate(formula, &[])?.re,
        _ => return None,
    };
    number.is_finite().then_some(number)
}

struct Subject<'a> {
    answer: &'a Answer,
    /// The first input.
    input: &'a Expr,
}

/// One panel, drawn within a budget of its own.
fn one(draw: impl FnOnce() -> Result<Panel>) -> Result<Vec<Panel>> {
    limits::metered(|| Ok(vec![draw()?]))
}

impl Subject<'_> {
    fn groups(&self) -> Vec<Result<Vec<Panel>>> {
        use Operation::*;
        let (answer, problem, input) = (self.answer, &self.answer.problem, self.input);
        let (s, result) = (problem.frequency, self.result());
        let signal = |title, x| one(|| self.time().panel(title, &[("", x)]));
        let spectra = |x| limits::metered(|| spectrum::continuous(x, s));
        let map = |x| one(|| Plane::of(x, s, problem.discrete)?.panel("Poles and zeros"));
        let roots = |title, key| {
            one(|| {
                let panel =
                    Plane::of(&self.formula(key)?.recip(), s, problem.discrete)?.panel(title)?;
                Ok(Panel { key: Vec::new(), ..panel })
            })
        };
        match problem.operation {
            Simplify | Factor | Apart => {
                let axis = Time { variable: s, discrete: false, one_sided: false, letter: None };
                vec![one(|| axis.panel("Graph", &[("", result)]))]
            }
            Laplace | Z => vec![signal("Signal", input), one(|| self.region(&answer.exact))],
            InverseLaplace | InverseZ => vec![signal("Signal", result), one(|| self.region(input))],
            Fourier => vec![signal("Signal", input), spectra(result)],
            InverseFourier => vec![signal("Signal", result), spectra(input)],
            Convolve => self.convolution(),
            Hilbert => {
                let both = [("transform", result), ("signal", input)];
                vec![one(|| self.time().panel("Hilbert transform", &both))]
            }
            Series => self.series(),
            Energy => {
                let density = || spectrum::density(self.formula("density")?, s);
                vec![signal("Signal", input), one(density)]
            }
            Ode => vec![one(|| self.solutions())],
            Response => vec![one(|| self.response())],
            Limits => vec![one(|| self.limits())],
            System if answer.detail("a").is_some() => vec![map(input)],
            System => vec![map(&answer.exact)],
            Routh => vec![roots("Roots", "polynomial")],
            Bode => vec![limits::metered(|| bode::panels(answer))],
            State => vec![one(|| self.motion()), roots("Eigenvalues", "characteristic")],
            Discretise => {
                let z = answer.variable.unwrap_or(s);
                vec![one(|| Plane::of(&answer.exact, z, true)?.panel("Poles and zeros"))]
            }
        }
    }

    /// The exact result: rounded terms that cancel would leave their noise in the picture.
    fn result(&self) -> &Expr {
        &self.answer.exact
    }

    fn time(&self) -> Time {
        let problem = &self.answer.problem;
        let one_sided = !problem.two_sided && !problem.operation.is_fourier();
        let [first, second, _] = names::letters(self.answer).map(Symbol::of);
        let letter = match problem.operation {
            Operation::Ode => names::unknown(self.answer),
            Operation::Response => Some(second),
            Operation::Convolve | Operation::State => None,
            _ => Some(first),
        };
        Time { variable: problem.time, discrete: problem.discrete, one_sided, letter }
    }

    fn formula(&self, key: &str) -> Result<&Expr> {
        match self.answer.detail(key) {
            Some(Value::Formula(formula)) => Ok(formula),
            _ => Err(Error::input("this answer has nothing that could be drawn")),
        }
    }

    fn region(&self, transform: &Expr) -> Result<Panel> {
        let problem = &self.answer.problem;
        let plane = Plane::of(transform, problem.frequency, problem.discrete)?;
        let plane = match self.answer.region().or(problem.region.as_ref()) {
            Some(region) => plane.within(region),
            None if problem.two_sided => plane,
            None => plane.causal(),
        };
        plane.panel("Poles and zeros")
    }

    fn convolution(&self) -> Vec<Result<Vec<Panel>>> {
        let given: Vec<_> =
            ["first", "second"].into_iter().zip(&self.answer.problem.inputs).collect();
        let (time, result) = (self.time(), [("", self.result())]);
        let over = |title, signals: &[(&str, &Expr)]| {
            one(|| time.panel_over(time.window(&[&given[..], &result].concat())?, title, signals))
        };
        vec![over("Signals", &given), over("Convolution", &result)]
    }

    fn series(&self) -> Vec<Result<Vec<Panel>>> {
        let problem = &self.answer.problem;
        let coefficient = self.formula("coefficient").ok();
        let harmonics =
            spectrum::harmonics(coefficient.unwrap_or(self.result()), problem.frequency);
        let harmonics = || harmonics.as_ref().map_err(Error::clone);
        let sum = one(|| {
            let given =
                coefficient.map(|_| Function::new(self.result(), problem.time)).transpose()?;
            let period = measure(self.answer, "period").unwrap_or(1.0);
            let signal = Function::new(self.input, problem.time)?;
            spectrum::partial_sum(&signal, given.as_ref(), harmonics()?, period)
        });
        vec![sum, harmonics().and_then(|lines| spectrum::lines(lines, problem.frequency))]
    }

    fn named(&self, title: &str, signals: &[(String, &Expr)]) -> Result<Panel> {
        let shown = signals.iter().take(MOST_CURVES);
        let mut panel =
            self.time().panel(title, &shown.map(|(name, x)| (&**name, *x)).collect::<Vec<_>>())?;
        if signals.len() > MOST_CURVES {
            panel.key.push((None, format!("the first {MOST_CURVES} of {}", signals.len())));
        }
        Ok(panel)
    }

    fn solutions(&self) -> Result<Panel> {
        let Some(Value::List(rows)) = self.answer.detail("solutions") else {
            return self.time().panel("Solution", &[("", self.result())]);
        };
        let signals = rows.iter().filter_map(|row| {
            let Value::Record(fields) = row else { return None };
            match (fields.first()?.value(), fields.get(1)?.value()) {
                (Value::Formula(name), Value::Formula(x)) => {
                    Some((inline(name, &Style::default()), x))
                }
                _ => None,
            }
        });
        self.named("Solutions", &signals.collect::<Vec<_>>())
    }

    /// The outputs, or else the states, or else the entries of the transition matrix.
    fn motion(&self) -> Result<Panel> {
        let choices = [
            ("output", "Output", "y"),
            ("state", "State", "x"),
            ("transition", "Transition matrix", "entry "),
        ];
        let found = choices.into_iter().find(|(key, ..)| self.answer.detail(key).is_some());
        let (key, title, letter) = found.unwrap_or(choices[2]);
        fn items(x: &Expr) -> &[Expr] {
            x.args_of(Func::List).unwrap_or(std::slice::from_ref(x))
        }
        let mut signals = Vec::new();
        for (row, i) in items(self.formula(key)?).iter().zip(1..) {
            let name = |k| {
                if items(row).len() == 1 {
                    format!("{letter}{i}")
                } else {
                    format!("{letter}{i},{k}")
                }
            };
            signals.extend(items(row).iter().zip(1..).map(|(entry, k)| (name(k), entry)));
        }
        self.named(title, &signals)
    }

    fn limits(&self) -> Result<Panel> {
        let problem = &self.answer.problem;
        let options = Options::new().from(problem.frequency.name())?.to(problem.time.name())?;
        let inverse = if problem.discrete {
            options.iztransform(self.input)
        } else {
            options.ilaplace(self.input)
        }?;

        let mut panel = self.time().panel("Signal", &[("", &inverse.exact)])?;
        self.final_value(&mut panel);
        Ok(panel)
    }

    fn final_value(&self, panel: &mut Panel) {
        if let Some(level) = measure(self.answer, "final_value") {
            panel.marks.insert(0, Mark::guide(panel.x.range.map(|t| [t, level])));
            panel.key.push((Some(Ink::Guide), format!("final value {}", number(level, 4))));
        }
    }

    fn response(&self) -> Result<Panel> {
        let (time, output) = (self.time(), ("output", self.result()));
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
        let mut panel = time.panel_over([start, end], "Step response", &[output])?;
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
