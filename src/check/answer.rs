//! An answer as a claim, which its command holds against a definition.

use super::{Check, RegionClaim, Verdict};
use crate::error::Result;
use crate::expr::{Expr, Facts};
use crate::problem::{Answer, Condition};

/// What an answer says, under the facts that it is stated for.
pub(crate) struct Claim<'a> {
    pub(crate) answer: &'a Answer,
    pub(crate) check: Check<'a>,
    /// The first input.
    pub(crate) input: &'a Expr,
    pub(crate) result: &'a Expr,
}

impl Answer {
    /// The verdict of `test` on what this answer claims.
    pub(crate) fn judged_by(&self, test: fn(&Claim) -> Verdict) -> Verdict {
        let problem = &self.problem;
        let facts = problem.facts().and_then(|facts| self.assuming_conditions(facts));
        match (facts, problem.inputs.first()) {
            (Ok(facts), Some(input)) => {
                let (time, frequency) = (problem.time, problem.frequency);
                let check = Check { facts: &facts, time, frequency, two_sided: problem.two_sided };
                test(&Claim { answer: self, check, input, result: &self.exact })
            }
            (Err(error), _) => Verdict::cannot(error.to_string()),
            (_, None) => Verdict::cannot("the answer belongs to no problem"),
        }
    }

    /// `facts` with the conditions of this answer.
    pub(super) fn assuming_conditions(&self, mut facts: Facts) -> Result<Facts> {
        for relation in self.conditions.iter().filter_map(Condition::as_relation) {
            facts.add(&relation)?;
        }
        Ok(facts)
    }
}

impl Claim<'_> {
    /// The verdict on a transform in either direction; `test` takes the signal first.
    pub(crate) fn pair(&self, test: impl Fn(&Expr, &Expr, RegionClaim) -> Verdict) -> Verdict {
        let Answer { problem, region, .. } = self.answer;
        if problem.operation.starts_in_frequency() {
            let given =
                problem.region.as_ref().map_or(RegionClaim::Unstated, RegionClaim::Including);
            return test(self.result, self.input, given).reversed();
        }
        test(
            self.input,
            self.result,
            region.as_ref().map_or(RegionClaim::Unstated, RegionClaim::Exactly),
        )
    }

    pub(crate) fn untested(_: &Claim) -> Verdict {
        Verdict::cannot("there is no numerical check for this kind of answer")
    }
}
