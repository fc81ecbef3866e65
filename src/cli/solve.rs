//! A problem read, and passed to the library call that its command stands for.

use std::borrow::Cow;

use super::commands::Command;
use super::failure::{Failure, Outcome};
use super::remarks;
use super::request::{Request, Variant};
use super::task::{Task, formulas};
use crate::check::NumericalTransform;
use crate::error::{Error, Result};
use crate::expr::{Expr, Symbol};
use crate::problem::{Answer, Operation, Options};
use crate::roots::Root;
use crate::syntax::{Hints, read};
use crate::systems::{Discretisation, StateSpace, read_equations};

/// A problem as it was read.
pub(super) struct Question<'a> {
    pub(super) inputs: Vec<Expr>,
    pub(super) notes: Vec<String>,
    pub(super) options: Cow<'a, Options>,
}

impl<'a> Question<'a> {
    pub(super) fn read(request: &'a Request, task: &Task) -> Outcome<Question<'a>> {
        if has_equations(request.command, task) {
            return Question::read_equations(request, task);
        }
        let (mut inputs, mut notes) = (Vec::new(), request.notes.clone());
        let (mut decimals, mut comment) = (false, None);
        for &text in &task.parts {
            let is_inverse = matches!(request.command, Command::Ilaplace | Command::Iztransform);
            let split =
                is_inverse.then(|| remarks::split_latex(text, request.options(false))).flatten();
            let (text, beside) = split.map_or((text, None), |(text, beside)| (text, Some(beside)));
            let reading = read(text, &request.hints).map_err(|e| Failure::in_text(e, text))?;
            inputs.push(reading.formula);
            notes.extend(reading.notes);
            (decimals, comment) = (decimals || reading.decimals, reading.comment.or(beside));
        }
        let mut options = Cow::Borrowed(request.options(decimals));
        let adopted = comment.and_then(|text| remarks::adopt(request.command, &text, &options));
        if let Some((adopted, note)) = adopted {
            options = Cow::Owned(adopted);
            notes.push(note);
        }
        Ok(Question { inputs, notes, options })
    }

    fn read_equations(request: &'a Request, task: &Task) -> Outcome<Question<'a>> {
        let texts: Vec<&str> = task.parts.iter().flat_map(|part| formulas(part)).collect();
        let read = read_equations(&texts, &request.hints)
            .map_err(|(i, error)| Failure::in_text(error, texts.get(i).unwrap_or(&"")))?;
        let inputs = match read.formulas {
            several if several.len() > 1 && request.command != Command::Ode => {
                vec![Expr::list(several)]
            }
            formulas => formulas,
        };
        let notes = [request.notes.clone(), read.notes].concat();
        Ok(Question { inputs, notes, options: Cow::Borrowed(request.options(read.decimals)) })
    }

    fn first(&self) -> Result<&Expr> {
        self.inputs.first().ok_or_else(|| Error::input("there is no formula"))
    }

    pub(super) fn roots(&self, request: &Request) -> Result<(&Expr, Vec<Root>)> {
        // Decimals in the input do not shorten the roots, and `--exact` does not undo `--digits`.
        let mut options = self.options.clone().into_owned();
        options.digits = request.digits;
        Ok((self.first()?, options.roots(self.first()?)?))
    }

    pub(super) fn answer(&self, request: &Request) -> Result<Answer> {
        let (options, x, variant) = (&*self.options, self.first()?, &request.variant);
        match request.command {
            Command::Laplace => options.laplace(x),
            Command::Ilaplace => options.ilaplace(x),
            Command::Fourier if variant.spectrum => options.spectrum(x),
            Command::Fourier => options.fourier(x),
            Command::Ifourier => options.ifourier(x),
            Command::Ztransform => options.ztransform(x),
            Command::Iztransform => options.iztransform(x),
            Command::Series => match variant.terms {
                Some(terms) => options.partial_sum(x, terms),
                None => options.series(x),
            },
            Command::Convolve => match &self.inputs[..] {
                [x, y] => options.convolve(x, y),
                other => Err(miscounted("`convolve` takes two signals", other)),
            },
            Command::Hilbert => options.hilbert(x),
            Command::Energy => match &variant.band {
                Some(band) => {
                    let low = band.lower().cloned().unwrap_or(-Expr::infinity());
                    options.band_energy(x, &low, band.upper().unwrap_or(&Expr::infinity()))
                }
                None => options.energy(x),
            },
            Command::Ode => match &variant.unknown {
                Some(unknown) => options.ode_for(&self.inputs, unknown),
                None => options.ode(&self.inputs),
            },
            Command::System => options.system(x),
            Command::Response => match &variant.input {
                Some(input) => options.response(x, input),
                None if variant.impulse => options.impulse_response(x),
                None => options.step_response(x),
            },
            Command::Limits => options.limits(x),
            Command::Routh => options.routh(x),
            Command::Bode => options.bode(x),
            Command::State => self.state(x, variant),
            Command::Discretise => {
                let period = variant.period.clone().unwrap_or(Symbol::of("T").into());
                options.discretise(x, &period, variant.method.unwrap_or(Discretisation::Bilinear))
            }
            Command::Simplify => options.simplify(x),
            Command::Factor => options.factor(x),
            Command::Apart => options.apart(x),
            Command::Roots | Command::Table => Err(Error::input("this command gives no formula")),
        }
    }

    /// `None` if the command has no numerical method.
    pub(super) fn numerically(&self, request: &Request) -> Option<Result<NumericalTransform>> {
        let operation = match request.command {
            Command::Laplace => Operation::Laplace,
            Command::Ilaplace => Operation::InverseLaplace,
            Command::Fourier => Operation::Fourier,
            Command::Ifourier => Operation::InverseFourier,
            _ => return None,
        };
        Some(self.options.numerically(operation, self.inputs.first()?))
    }

    fn state(&self, first: &Expr, variant: &Variant) -> Result<Answer> {
        let variables = [self.options.from, Some(Symbol::S), Some(Symbol::Z)];
        let is_transfer_function = variables.into_iter().flatten().any(|name| first.has(name));
        let rest = match &self.inputs[1..] {
            [] if is_transfer_function && variant.initial.is_none() && variant.input.is_none() => {
                return self.options.realise(first);
            }
            rest if rest.len() <= 3 => rest,
            _ => return Err(miscounted("`state` takes at most four matrices", &self.inputs)),
        };
        let setters = [
            StateSpace::b,
            StateSpace::c,
            StateSpace::d,
            StateSpace::initial_state,
            StateSpace::input,
        ];
        let given = [
            rest.first(),
            rest.get(1),
            rest.get(2),
            variant.initial.as_ref(),
            variant.input.as_ref(),
        ];
        let mut model = StateSpace::new(first);
        for (set, value) in setters.into_iter().zip(given) {
            if let Some(value) = value {
                model = set(model, value);
            }
        }
        self.options.state(&model)
    }
}

/// Whether the problem is given by equations in unknown functions.
fn has_equations(command: Command, task: &Task) -> bool {
    use Command::*;
    // `H(s) = ...` is a formula with its name in front.
    let is_equation = |text: &&str| {
        text.contains('=')
            && read(text, &Hints::default()).map_or(true, |r| r.formula.has_unknown())
    };
    command == Ode
        || matches!(command, System | Response | Bode | Discretise)
            && task.parts.iter().any(is_equation)
}

fn miscounted(rule: &str, inputs: &[Expr]) -> Error {
    Error::input(format!("{rule}, not {}", inputs.len()))
        .help("give each in quotes of its own, or on a line with `;` between them")
}
