//! What was asked: kept with the answer, so that it can be restated, checked and plotted.

use std::any::Any;
use std::fmt::Debug;
use std::panic::RefUnwindSafe;
use std::sync::Arc;

use super::{Convention, Options, Region};
use crate::error::{Error, Result};
use crate::expr::{Assumption, Class, Expr, Func, Symbol};
use crate::text::{Argument, Setting, Text};

/// A kind of problem. An operation that is solved in the file of its command is defined there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Operation {
    /// That of its command.
    pub(crate) name: &'static str,
    pub(crate) input: Input,
    fourier: bool,
    /// Whether the frequency variable takes whole values only.
    pub(super) counts: bool,
    pub(crate) output: Output,
    /// Whether an input may be an equation, a row or a matrix.
    pub(crate) compound: bool,
    /// What a textbook calls the signal.
    pub(crate) letter: &'static str,
}

/// What the input is a function of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Input {
    Time,
    Frequency,
    /// Any one variable, which stands as the frequency: the formula is only rewritten.
    Any,
}

/// What the result is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Output {
    Formula,
    /// A transform, whose region alone may not show that it is two-sided.
    Transform,
    /// A signal that is 0 before 0, unless the problem is two-sided.
    Signal,
    /// A solution from 0 on, which says nothing of the time before.
    Solution,
    /// A number or a condition, and no function of a variable.
    Judgement,
}

#[rustfmt::skip]
impl Operation {
    pub(crate) const SIMPLIFY: Self = Self::new("simplify", Input::Any, Output::Formula).compound();
    pub(crate) const FACTOR: Self = Self::new("factor", Input::Any, Output::Formula);
    pub(crate) const APART: Self = Self::new("apart", Input::Any, Output::Formula);
    pub(crate) const LAPLACE: Self = Self { letter: "f", ..Self::new("laplace", Input::Time, Output::Transform) };
    pub(crate) const INVERSE_LAPLACE: Self = Self { letter: "f", ..Self::new("ilaplace", Input::Frequency, Output::Signal) };
    pub(crate) const FOURIER: Self = Self::new("fourier", Input::Time, Output::Formula).real();
    pub(crate) const INVERSE_FOURIER: Self = Self::new("ifourier", Input::Frequency, Output::Formula).real();
    pub(crate) const Z: Self = Self::new("ztransform", Input::Time, Output::Transform);
    pub(crate) const INVERSE_Z: Self = Self::new("iztransform", Input::Frequency, Output::Signal);
    pub(crate) const CONVOLVE: Self = Self::new("convolve", Input::Time, Output::Signal);
    pub(crate) const HILBERT: Self = Self::new("hilbert", Input::Time, Output::Formula).real();
    pub(crate) const SERIES: Self = Self::new("series", Input::Time, Output::Formula).counted();
    pub(crate) const DTFT: Self = Self::new("dtft", Input::Time, Output::Formula).real();
    pub(crate) const INVERSE_DTFT: Self = Self::new("idtft", Input::Frequency, Output::Formula).real();
    pub(crate) const DFT: Self = Self::new("dft", Input::Time, Output::Formula).counted().compound();
    pub(crate) const INVERSE_DFT: Self = Self::new("idft", Input::Frequency, Output::Formula).counted().compound();
    pub(crate) const CORRELATE: Self = Self::new("correlate", Input::Time, Output::Formula);
    pub(crate) const SAMPLE: Self = Self::new("sample", Input::Time, Output::Formula).counted();
    pub(crate) const DESIGN: Self = Self::new("design", Input::Frequency, Output::Formula).compound();
    pub(crate) const ENERGY: Self = Self::new("energy", Input::Time, Output::Formula).real();
    pub(crate) const SPECTRAL_ENERGY: Self = Self { input: Input::Frequency, ..Self::ENERGY };
    pub(crate) const CLASSIFY: Self = Self::new("classify", Input::Time, Output::Judgement).compound();
    pub(crate) const ALGEBRA: Self = Self { output: Output::Formula, ..Self::ODE };
    pub(crate) const ODE: Self = Self::new("ode", Input::Time, Output::Solution).compound();
    pub(crate) const SYSTEM: Self = Self::new("system", Input::Frequency, Output::Formula).compound();
    pub(crate) const RESPONSE: Self = Self::new("response", Input::Frequency, Output::Signal).compound();
    pub(crate) const FILTERING: Self = Self::new("response", Input::Frequency, Output::Formula).real();
    pub(crate) const LIMITS: Self = Self::new("limits", Input::Frequency, Output::Judgement).compound();
    pub(crate) const ROUTH: Self = Self::new("routh", Input::Frequency, Output::Judgement).compound();
    pub(crate) const BODE: Self = Self::new("bode", Input::Frequency, Output::Formula).compound();
    pub(crate) const STATE: Self = Self::new("state", Input::Time, Output::Formula).compound();
    pub(crate) const CIRCUIT: Self = Self::new("circuit", Input::Time, Output::Solution);
    pub(crate) const CIRCUIT_TRANSFORM: Self = Self { output: Output::Formula, ..Self::CIRCUIT };
    pub(crate) const DISCRETISE: Self = Self::new("discretise", Input::Frequency, Output::Formula).compound();
}

impl Operation {
    /// An operation on formulas, with a complex frequency.
    pub(crate) const fn new(name: &'static str, input: Input, output: Output) -> Operation {
        Operation {
            name,
            input,
            fourier: false,
            counts: false,
            output,
            compound: false,
            letter: "x",
        }
    }

    const fn real(self) -> Operation {
        Operation { fourier: true, ..self }
    }

    const fn counted(self) -> Operation {
        Operation { counts: true, ..self.real() }
    }

    pub(crate) const fn compound(self) -> Operation {
        Operation { compound: true, ..self }
    }

    pub(crate) fn starts_in_frequency(self) -> bool {
        self.input == Input::Frequency
    }

    /// Whether the frequency variable is real.
    pub(crate) fn is_fourier(self) -> bool {
        self.fourier
    }

    pub(crate) fn is_rewrite(self) -> bool {
        self.input == Input::Any
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Problem {
    pub(crate) operation: Operation,
    pub(crate) inputs: Vec<Expr>,
    /// `t`, or the index `n` of a sequence.
    pub(crate) time: Symbol,
    /// `s`, `f`, `w`, `z`, or the index `n` of a Fourier coefficient.
    pub(crate) frequency: Symbol,
    /// Whether `time` takes whole values only.
    pub(crate) discrete: bool,
    pub(crate) two_sided: bool,
    /// The region given for a two-sided inverse.
    pub(crate) region: Option<Region>,
    pub(crate) convention: Convention,
    /// The samples in a second.
    pub(crate) rate: Option<Expr>,
    pub(crate) assumptions: Vec<Assumption>,
    pub(crate) structure: Option<Arc<dyn Structure>>,
    /// The function that is the output of some equations, if it was named.
    pub(crate) output: Option<Symbol>,
    /// How an input was taken that was given in another way.
    pub(crate) reading: Option<Text>,
    /// Whether an input holds rounded coefficients, so that an exact answer would only pretend.
    pub(crate) is_rounded: bool,
    /// Whether phases are shown in degrees, in the notations that have a sign for them.
    pub(crate) in_degrees: bool,
}

/// What the inputs of a problem are the values of, where they alone do not state it.
pub(crate) trait Structure: Any + Debug + Send + Sync + RefUnwindSafe {
    /// What is asked, as it was typed.
    fn asked(&self) -> &str;
    /// The rows of a table that restates it with these inputs, the heads first.
    fn table(&self, inputs: &[Expr]) -> Vec<Vec<Text>>;
}

impl Default for Problem {
    fn default() -> Problem {
        Options::new().problem(Operation::SIMPLIFY, &[], (Symbol::T, Symbol::S))
    }
}

impl Options {
    /// Whether the inputs or the values use `name`.
    pub(crate) fn is_parameter(&self, name: Symbol, inputs: &[&Expr]) -> bool {
        inputs.iter().any(|x| x.has(name))
            || self.values.iter().any(|(given, value)| *given == name || value.has(name))
    }

    /// A problem whose answer is in the variable of its inputs.
    pub(crate) fn in_time(&self, operation: Operation, inputs: &[&Expr]) -> Problem {
        let unused = Symbol::fresh(&["s", "p"], |name| {
            self.is_parameter(name, inputs) || self.from == Some(name)
        });
        Problem { frequency: unused, ..self.problem(operation, inputs, (Symbol::T, unused)) }
    }

    /// A problem in the `usual` time and frequency variables, unless the options name others.
    pub(crate) fn problem(
        &self,
        operation: Operation,
        inputs: &[&Expr],
        usual: (Symbol, Symbol),
    ) -> Problem {
        let backwards = operation.starts_in_frequency() || operation.is_rewrite();
        let (time, frequency) = if backwards { (self.to, self.from) } else { (self.from, self.to) };
        Problem {
            operation,
            inputs: inputs.iter().copied().cloned().collect(),
            time: time.unwrap_or(usual.0),
            frequency: frequency.unwrap_or(usual.1),
            discrete: usual.1 == Symbol::Z,
            two_sided: self.two_sided || self.region.is_some(),
            region: self.region.clone(),
            convention: self.convention.unwrap_or_default(),
            assumptions: self.assumptions.clone(),
            rate: self.rate.clone(),
            structure: None,
            output: self.output,
            reading: None,
            is_rounded: false,
            in_degrees: false,
        }
    }
}

impl Problem {
    /// Whether an input that could be a transform is a formula in the time or the index, or a row.
    pub(crate) fn has_for_signal(&self, x: &Expr) -> bool {
        let is_signal = x.has(self.time) || self.discrete && x.args_of(Func::List).is_some();
        is_signal && !x.has(self.frequency) && !(x.has_func(Func::Equal) && x.has_unknown())
    }

    /// Refuses a matrix, a condition or `inf` where a signal or its transform belongs.
    pub(super) fn refuse_misplaced(&self, x: &Expr) -> Result<()> {
        if self.operation.compound
            || !x.has_infinity() && x.funcs().iter().all(Func::is_pointwise_or_cases)
        {
            return Ok(());
        }
        match x.as_call() {
            Some((Func::List, _)) => Err(Error::input("a row or a matrix is not a formula")
                .help("give its entries one at a time")),
            Some((func, _)) if func.is_condition() => {
                Err(Error::input(text!("`{}` is a condition, not a formula", x))
                    .help("put it in `piecewise(1, ..., 0)`, or use the step `u`"))
            }
            Some((Func::Piecewise, args)) => {
                args.iter().step_by(2).try_for_each(|value| self.refuse_misplaced(value))
            }
            Some((Func::Sum | Func::Integral, args)) => self.refuse_misplaced(&args[0]),
            Some((Func::RootSum, _)) => Ok(()),
            Some((func, _)) if func.is_unevaluated() || func.class() == Class::Filter => Ok(()),
            _ if x.infinite_sign().is_some() => {
                Err(Error::input("`inf` can only be a bound of a sum, an integral or a case"))
            }
            _ => x.operands().try_for_each(|part| self.refuse_misplaced(part)),
        }
    }

    /// Refuses an input that holds the variable of the answer; `other` is the opposite command.
    pub(crate) fn refuse_wrong_variable(&self, x: &Expr, other: impl Argument) -> Result<()> {
        let backwards = self.operation.starts_in_frequency();
        let (own, wrong) =
            if backwards { (self.frequency, self.time) } else { (self.time, self.frequency) };
        if own == wrong {
            Err(Error::input(text!("`{}` is the variable of both the input and the answer", own))
                .help(text!("name two with {} and {}", Setting::From, Setting::To)))
        } else if !x.has(wrong) {
            Ok(())
        } else if x.has(own) {
            let message =
                text!("`{}` is the variable of the answer, so it cannot be a parameter", wrong);
            let hint = text!("rename it, or name another variable with {}", Setting::To);
            Err(Error::input(message).help(hint))
        } else {
            Err(Error::input(text!("this is a formula in `{}`, not in `{}`", wrong, own))
                .help(text!("did you mean `{}`?", other)))
        }
    }
}
