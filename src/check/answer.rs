//! Which check an answer gets, by the problem that it answers.

use super::{Check, Convergence, Verdict};
use crate::error::Result;
use crate::expr::{Expr, Facts};
use crate::problem::{Answer, Condition, Operation, Value};

impl Answer {
    /// The verdict on a transform or a rewriting.
    pub(crate) fn check_by_definition(&self) -> Verdict {
        match self.facts() {
            Ok(facts) => self.check_under(&facts),
            Err(error) => Verdict::cannot(error.to_string()),
        }
    }

    fn facts(&self) -> Result<Facts> {
        let mut facts = self.problem.facts()?;
        for relation in self.conditions.iter().filter_map(Condition::as_relation) {
            facts.add(&relation)?;
        }
        Ok(facts)
    }

    fn formula_detail(&self, key: &str) -> Option<&Expr> {
        match self.detail(key)? {
            Value::Formula(formula) => Some(formula),
            _ => None,
        }
    }

    fn check_under(&self, facts: &Facts) -> Verdict {
        use Operation::*;
        let (problem, result) = (&self.problem, &self.exact);
        let (time, frequency, two_sided) = (problem.time, problem.frequency, problem.two_sided);
        let check = Check { facts, time, frequency, two_sided };
        let found = self.region.as_ref().map_or(Convergence::Unstated, Convergence::Exactly);
        let given = problem.region.as_ref().map_or(Convergence::Unstated, Convergence::Including);
        match (problem.operation, &problem.inputs[..]) {
            (Laplace, [x]) => check.laplace(x, result, found),
            (InverseLaplace, [x]) => check.laplace(result, x, given).reversed(),
            (Fourier, [x]) => check.fourier(x, result, problem.convention),
            (InverseFourier, [x]) => check.fourier(result, x, problem.convention).reversed(),
            (Z, [x]) => check.z(x, result, found),
            (InverseZ, [x]) => check.z(result, x, given).reversed(),
            (Convolve, [x, y]) if !problem.discrete => check.convolution(x, y, result),
            (Hilbert, [x]) => check.hilbert(x, result),
            (Energy, [x]) if self.detail("kind") == Some(&Value::Text("power".into())) => {
                check.power(x, result)
            }
            (Energy, [x]) => check.energy(x, result),
            (Series, [x]) => match self.formula_detail("period") {
                Some(period) => {
                    check.series(x, period, self.formula_detail("coefficient").unwrap_or(result))
                }
                None => Verdict::cannot("the period is not known"),
            },
            (Simplify | Factor | Apart, [x]) => {
                Check { time: frequency, two_sided: true, ..check }.equal(result, x)
            }
            _ => Verdict::cannot("there is no numerical check for this kind of answer"),
        }
    }
}
