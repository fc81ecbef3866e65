//! A problem restated as a textbook would set it, and the name of its result.

use super::outline::{Chain, Part, bounds};
use super::prose::{Math, Prose, Run};
use crate::expr::{Expr, Func};
use crate::problem::{Answer, Operation, Value};
use crate::report::plot::names;
use crate::syntax::Style;

/// The title of a sheet of such problems.
pub(super) fn subject(operation: Operation) -> &'static str {
    use Operation::*;
    match operation {
        Simplify => "Simplification",
        Factor => "Factoring",
        Apart => "Partial fractions",
        Laplace => "Laplace transforms",
        InverseLaplace => "Inverse Laplace transforms",
        Fourier => "Fourier transforms",
        InverseFourier => "Inverse Fourier transforms",
        Z => "z-transforms",
        InverseZ => "Inverse z-transforms",
        Convolve => "Convolution",
        Hilbert => "Hilbert transforms",
        Series => "Fourier series",
        Energy => "Energy and power",
        Ode => "Linear equations with initial values",
        System => "Transfer functions",
        Response => "Responses of systems",
        Limits => "Initial and final values",
        Routh => "Routh's stability test",
        Bode => "Frequency response",
        State => "State space",
        Discretise => "Sampled systems",
    }
}

pub(super) struct Statement<'a> {
    answer: &'a Answer,

    letters: [&'static str; 3],
}

impl<'a> Statement<'a> {
    pub(super) fn of(answer: &'a Answer) -> Statement<'a> {
        Statement { answer, letters: names::letters(answer) }
    }

    /// A function of time, such as `x(t)` or `x[n]`.
    fn signal(&self, name: &str) -> String {
        let problem = &self.answer.problem;
        let time = Expr::from(problem.time).latex();
        if problem.discrete { format!("{name}[{time}]") } else { format!("{name}({time})") }
    }

    /// The transform of the signal with this letter.
    fn image(&self, letter: &str) -> String {
        format!("{}({})", letter.to_uppercase(), Expr::from(self.answer.problem.frequency).latex())
    }

    fn math(&self, formula: &Expr) -> Math {
        Math::of(formula, self.answer)
    }

    pub(super) fn question(&self) -> [Part; 2] {
        [Part::Paragraph(self.task()), Part::Display(self.given())]
    }

    fn task(&self) -> Prose {
        use Operation::*;
        let (answer, problem) = (self.answer, &self.answer.problem);
        let sides = if problem.two_sided { "two-sided " } else { "" };
        let transform = |name: &str| format!("Find the {sides}{name} of");
        let words = match problem.operation {
            Laplace => &transform("Laplace transform"),
            InverseLaplace => &transform("inverse Laplace transform"),
            Z => &transform("z-transform"),
            InverseZ => &transform("inverse z-transform"),
            Convolve => &transform("convolution"),
            Simplify => "Simplify",
            Factor => "Factor",
            Apart => "Expand in partial fractions",
            Fourier => "Find the Fourier transform of",
            InverseFourier => "Find the inverse Fourier transform of",
            Hilbert => "Find the Hilbert transform of",
            Series => "Find the Fourier series of",
            Energy if answer.detail("power").is_some() => "Find the average power of",
            Energy => "Find the energy of",
            Ode => "Solve",
            System if answer.detail("a").is_some() => "Find a state-space realisation of",
            System => "Describe the system",
            Response => "Find the response from rest for this system and input:",
            Limits => "Find the initial and final values of the signal with the transform",
            Routh => "Apply Routh's test to",
            Bode => "Find the frequency response of",
            State => "Solve the system in state space with",
            Discretise => "Find the sampled equivalent of",
        };
        let mut task = vec![words.into()];
        if let Some(region) = &problem.region {
            task = [vec!["For ".into()], bounds(region, answer)].concat();
            task.push(Run::Words(words.replacen("Find", ", find", 1)));
        }
        if let (Energy, [_, low, high]) = (problem.operation, &problem.inputs[..]) {
            let [low, high] = [low, high].map(|x| Run::Math(self.math(x)));
            task = vec!["In the band from ".into(), low, " to ".into(), high];
            task.push(Run::Words(words.replacen("Find", ", find", 1)));
        }
        task
    }

    /// The inputs under their names; an equation needs none.
    fn given(&self) -> Vec<Chain> {
        use Operation::*;
        let (problem, [x, y, h]) = (&self.answer.problem, self.letters);
        let names = match problem.operation {
            Simplify | Factor | Apart | Ode | Routh => Vec::new(),
            Laplace | Fourier | Z | Hilbert | Series | Energy => vec![self.signal(x)],
            InverseLaplace | InverseFourier | InverseZ | Limits => vec![self.image(x)],
            Convolve => vec![self.signal(x), self.signal(y)],
            System | Response | Bode => vec![self.image(h), self.signal(x)],
            Discretise => vec![self.image(h), r"\text{sampling period}".to_owned()],
            State => ["A", "B", "C", "D", r"\mathbf{x}(0)", &self.signal(r"\mathbf{u}")]
                .map(str::to_owned)
                .into(),
        };
        let count = if names.is_empty() { usize::MAX } else { names.len() };
        let mut chains = Vec::new();
        for (i, input) in problem.inputs.iter().enumerate().take(count) {
            let items = input.args_of(Func::List).unwrap_or(std::slice::from_ref(input));
            let is_equation = |x: &Expr| x.args_of(Func::Equal).is_some();
            match names.get(i) {
                _ if items.iter().all(is_equation) => {
                    chains.extend(items.iter().map(|x| self.equation(x)));
                }

                Some(name) => chains.push(Chain::of(Math::Fixed(name.clone()), [self.math(input)])),
                None => chains.push(self.equation(input)),
            }
        }
        chains
    }

    fn equation(&self, formula: &Expr) -> Chain {
        match formula.args_of(Func::Equal) {
            Some([left, right]) => Chain::of(self.math(left), [self.math(right)]),
            _ => Chain::of(self.math(formula), []),
        }
    }

    /// The result under its name, with the decimal form that stands beside it.
    pub(super) fn result(&self) -> Vec<Chain> {
        let answer = self.answer;
        if let Some(Value::List(rows)) = answer.detail("solutions") {
            return rows.iter().filter_map(|row| self.solution(row)).collect();
        }
        let value = self.math(answer.formula());
        let mut chain = match (self.name(), answer.formula().as_truth()) {
            (_, Some(truth)) if answer.problem.operation == Operation::Routh => {
                let verdict = if truth { r"\text{always stable}" } else { r"\text{never stable}" };
                Chain::of(Math::Fixed(verdict.to_owned()), [])
            }
            (Some(name), _) => {
                let is_condition = answer.problem.operation == Operation::Routh
                    && answer.formula().as_count().is_none();
                let sign = if is_condition { r"\Longleftrightarrow" } else { "=" };
                Chain { first: Math::Fixed(name), rest: vec![(sign, value)] }
            }
            (None, _) => Chain::of(value, []),
        };
        if let Some(decimal) = answer.decimal.clone().filter(|_| !answer.in_decimals) {
            let style = Style { decimal: true, ..answer.style() };
            chain.rest.push((r"\approx", Math::Formula(decimal, style)));
        }
        vec![chain]
    }

    fn solution(&self, row: &Value) -> Option<Chain> {
        let Value::Record(fields) = row else { return None };
        let mut sides = fields.iter().filter_map(|field| match field.value() {
            Value::Formula(formula) => Some(self.math(formula)),
            _ => None,
        });
        Some(Chain::of(sides.next()?, sides))
    }

    fn name(&self) -> Option<String> {
        use Operation::*;
        let (answer, problem, [x, y, h]) = (self.answer, &self.answer.problem, self.letters);
        let variable = Expr::from(answer.variable.unwrap_or(problem.frequency)).latex();
        let has = |key| answer.detail(key).is_some();
        let system = h.to_uppercase();
        Some(match problem.operation {
            Simplify | Factor | Apart => return None,
            Laplace | Fourier | Z => self.image(x),
            InverseLaplace | InverseFourier | InverseZ => self.signal(x),
            Convolve => self.signal(&format!(r"({x} \ast {y})")),
            Hilbert => self.signal(&format!(r"\hat{{{x}}}")),
            Series if has("coefficient") => r"\text{partial sum}".to_owned(),
            Series => format!("c_{{{variable}}}"),
            Energy => if has("power") { r"\text{power}" } else { r"\text{energy}" }.to_owned(),
            Ode => self.signal(&Expr::from(names::unknown(answer)?).latex()),
            System if has("a") => r"\begin{bmatrix} A & B \\ C & D \end{bmatrix}".to_owned(),
            System => self.image(h),
            Response => self.signal(y),
            Limits => format!(r"{x}(\infty)"),
            Routh if answer.formula().as_count().is_none() => r"\text{stable}".to_owned(),
            Routh if problem.discrete => r"\text{roots outside the unit circle}".to_owned(),
            Routh => r"\text{roots in the right half-plane}".to_owned(),
            Bode if problem.discrete => format!(r"\lvert {system}(e^{{j {variable}}}) \rvert"),
            Bode => format!(r"\lvert {system}(j {variable}) \rvert"),
            State if has("output") => self.signal(r"\mathbf{y}"),
            State if has("state") => self.signal(r"\mathbf{x}"),
            State if has("transfer") => self.image(h),
            State if problem.discrete => format!("A^{{{variable}}}"),
            State => format!("e^{{A {variable}}}"),
            Discretise => format!("{system}_d({variable})"),
        })
    }
}
