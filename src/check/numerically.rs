//! Transforms as numbers, for problems that have no closed form.

use num_complex::Complex64;

use super::fourier::fourier_value;
use super::inverse::inverse_laplace_value;
use super::laplace::laplace_value;
use crate::error::{Error, Result};
use crate::expr::{Expr, Symbol, evaluable};
use crate::limits;
use crate::numeric::Estimate;
use crate::problem::{Operation, Options, Problem};

/// A transform that is computed anew at each point.
pub(crate) struct NumericalTransform {
    problem: Problem,
    input: Expr,
}

impl Options {
    /// The Laplace or Fourier transform of `input`, or the inverse of one, by numerical methods.
    pub(crate) fn numerically(
        &self,
        operation: Operation,
        input: &Expr,
    ) -> Result<NumericalTransform> {
        let problem = match operation {
            Operation::INVERSE_LAPLACE if self.two_sided || self.region.is_some() => {
                return Err(Error::unknown("a two-sided inverse has no numerical method"));
            }
            Operation::LAPLACE | Operation::INVERSE_LAPLACE => {
                self.problem(operation, &[input], (Symbol::T, Symbol::S))
            }
            Operation::FOURIER | Operation::INVERSE_FOURIER => self.spectral(operation, input),
            _ => {
                let reason = "only Laplace and Fourier transforms have a numerical method";
                return Err(Error::unknown(reason));
            }
        };
        let mut problem = problem.given(&self.values)?;
        let input = problem.inputs.remove(0);
        let own = if operation.starts_in_frequency() { problem.frequency } else { problem.time };
        evaluable(&input, Some(own))?;
        Ok(NumericalTransform { problem, input })
    }
}

impl NumericalTransform {
    /// The variable of the result.
    pub(crate) fn variable(&self) -> Symbol {
        let Problem { operation, time, frequency, .. } = self.problem;
        if operation.starts_in_frequency() { time } else { frequency }
    }

    /// The value and an estimate of its absolute error. A part that is within the error is 0.
    pub(crate) fn at(&self, point: Complex64) -> Result<Estimate> {
        let Problem { operation, time, frequency, two_sided, convention, .. } = self.problem;
        let Estimate { value, error } = limits::metered(|| match operation {
            Operation::LAPLACE => laplace_value(&self.input, time, point, two_sided),
            _ if point.im != 0.0 => Err(Error::input(text!("`{}` must be real", self.variable()))),
            Operation::INVERSE_LAPLACE => inverse_laplace_value(&self.input, frequency, point.re),
            Operation::FOURIER => fourier_value(&self.input, time, point.re, convention, false),
            _ => fourier_value(&self.input, frequency, point.re, convention, true),
        })?;
        let part = |x: f64| if x.abs() <= error { 0.0 } else { x };
        let tidy = Complex64::new(part(value.re), part(value.im));
        Ok(Estimate { value: tidy, error: error + (value - tidy).norm() })
    }
}
