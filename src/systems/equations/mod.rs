//! Linear differential, integral and difference equations with constant coefficients.

mod conditions;
mod image;
mod model;
mod read;
mod shifts;
mod solve;
#[cfg(test)]
mod tests;

pub(crate) use conditions::initial_values;
pub(crate) use model::{Model, Variables, offset};
pub use read::parse_equations;
pub(crate) use read::read_equations;
pub(crate) use shifts::by_symbolic_shifts;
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
        self.solve_equations(equations, None)
    }

    /// As [`ode`], with the solution for `unknown` as the result.
    pub fn ode_for(&self, equations: &[Expr], unknown: &str) -> Result<Answer> {
        let name = unknown.split(['(', '[']).next().unwrap_or(unknown);
        let name = Symbol::new(name.trim()).map_or_else(|| self.clone().name(name), Ok)?;
        self.solve_equations(equations, Some(name))
    }

    fn solve_equations(&self, equations: &[Expr], wanted: Option<Symbol>) -> Result<Answer> {
        let inputs: Vec<&Expr> = equations.iter().collect();
        let problem = Variables::of(equations, self.from).problem(self, Operation::ODE, &inputs);
        self.solve(problem, |cx, inputs| solve::answer(&Model::of(inputs, wanted, cx)?, cx))
    }
}
