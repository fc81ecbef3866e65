//! What was asked: kept with the answer, so that it can be restated, checked and plotted.

use super::{Convention, Options, Region};
use crate::error::{Error, Result};
use crate::expr::Class;
use crate::expr::{Assumption, Expr, Func, Symbol};
use crate::text::Setting;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Operation {
    #[default]
    Simplify,
    Factor,
    Apart,
    Laplace,
    InverseLaplace,
    Fourier,
    InverseFourier,
    Z,
    InverseZ,
    Convolve,
    Hilbert,
    Series,
    Energy,
    Ode,
    System,
    Response,
    Limits,
    Routh,
    Bode,
    State,
    Discretise,
}

impl Operation {
    /// Whether the input is a function of the frequency variable.
    pub(crate) fn starts_in_frequency(self) -> bool {
        use Operation::*;
        matches!(
            self,
            InverseLaplace
                | InverseFourier
                | InverseZ
                | System
                | Response
                | Limits
                | Routh
                | Bode
                | Discretise
        )
    }

    /// Whether the frequency variable is real.
    pub(crate) fn is_fourier(self) -> bool {
        use Operation::*;
        matches!(self, Fourier | InverseFourier | Hilbert | Series | Energy)
    }

    /// Whether the formula is only rewritten, in one variable that stands as the frequency.
    pub(crate) fn is_rewrite(self) -> bool {
        matches!(self, Operation::Simplify | Operation::Factor | Operation::Apart)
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
    pub(crate) assumptions: Vec<Assumption>,
}

impl Default for Problem {
    fn default() -> Problem {
        Options::new().problem(Operation::Simplify, &[], (Symbol::T, Symbol::S))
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
        }
    }
}

impl Problem {
    /// Refuses a matrix, a condition or `inf` where a signal or its transform belongs.
    pub(super) fn refuse_misplaced(&self, x: &Expr) -> Result<()> {
        use Operation::*;
        if matches!(self.operation, Simplify | Ode | System | Response | Routh | State)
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
            Some((func, _))
                if func == Func::RootSum
                    || func.is_unevaluated()
                    || func.class() == Class::Filter =>
            {
                Ok(())
            }
            _ if x.infinite_sign().is_some() => {
                Err(Error::input("`inf` can only be a bound of a sum, an integral or a case"))
            }
            _ => x.children().iter().try_for_each(|part| self.refuse_misplaced(part)),
        }
    }

    /// Refuses an input that holds the variable of the answer; `other` is the opposite command.
    pub(crate) fn refuse_wrong_variable(&self, x: &Expr, other: &str) -> Result<()> {
        let backwards = self.operation.starts_in_frequency();
        let (own, wrong) =
            if backwards { (self.frequency, self.time) } else { (self.time, self.frequency) };
        if own == wrong {
            Err(Error::input(text!("`{}` is the variable of both the input and the answer", own))
                .help(text!("name two with {} and {}", Setting::From, Setting::To)))
        } else if !x.has(wrong) {
            Ok(())
        } else if x.has(own) {
            Err(Error::input(text!(
                "`{}` is the variable of the answer, so it cannot be a parameter",
                wrong
            ))
            .help(text!("rename it, or name another variable with {}", Setting::To)))
        } else {
            Err(Error::input(text!("this is a formula in `{}`, not in `{}`", wrong, own))
                .help(text!("did you mean `{}`?", other)))
        }
    }
}
