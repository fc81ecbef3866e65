//! Linear differential, integral and difference equations with constant coefficients.

pub(crate) mod algebra;
mod conditions;
mod image;
mod model;
mod past;
mod read;
mod shifts;
mod solve;
#[cfg(test)]
mod tests;
mod windows;

pub(crate) use conditions::initial_values;
pub(super) use image::linear_parts;
pub(crate) use model::{Model, Variables, offset};
pub use read::parse_equations;
pub(crate) use read::read_equations;
pub(crate) use solve::{Solved, answer as solution};

use crate::error::Result;
use crate::expr::{Expr, Symbol};
use crate::problem::{Answer, Operation, Options};

/// Solves linear equations with constant coefficients, given with their conditions in any order.
///
/// The equations may be differential, integro-differential or, in `n`, difference equations.
/// Initial values hold at 0⁻, and those that are missing stay in the solution. The details are
/// `transform`, `zero_input` and `zero_state`; `transient` and `steady_state` if the system is
/// stable; and `solutions` if there are several unknowns, of which the result is the first.
/// Equations in `s` or `z` are solved for their transforms, with the detail `transfer`.
///
/// ```
/// let equations = heaviside::parse_equations(&["y' + 2*y = 4", "y(0) = 1"])?;
/// assert_eq!(heaviside::ode(&equations)?.to_string(), "2 - exp(-2*t)");
/// # Ok::<(), heaviside::Error>(())
/// ```
pub fn ode(equations: &[Expr]) -> Result<Answer> {
    Options::new().ode(equations)
}

impl Options {
    /// As [`ode`], under these options.
    pub fn ode(&self, equations: &[Expr]) -> Result<Answer> {
        let inputs: Vec<&Expr> = equations.iter().collect();
        if let Some(s) = algebra::variable(equations).filter(|_| self.from.is_none()) {
            let problem = self.problem(Operation::ALGEBRA, &inputs, (Symbol::T, s));
            return self.solve(problem, |cx, inputs| algebra::answer(inputs, cx));
        }
        let problem = Variables::of(equations, self.from).problem(self, Operation::ODE, &inputs);
        let problem = if problem.discrete { problem.with_whole_delays() } else { problem };
        self.solve(problem, |cx, inputs| solve::answer(&Model::of(inputs, self.output, cx)?, cx))
    }

    /// As [`ode`], with the solution for `unknown` as the result.
    pub fn ode_for(&self, equations: &[Expr], unknown: &str) -> Result<Answer> {
        self.clone().output(unknown)?.ode(equations)
    }
}
