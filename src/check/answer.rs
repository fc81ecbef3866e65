//! An answer as a claim, which its command holds against a definition.

use super::{Check, RegionClaim, Verdict};
use crate::error::Result;
use crate::expr::Expr;
use crate::problem::{Answer, Condition, Context, Options};

type SystemTest = fn(&Answer, &[Expr], &Context) -> Result<Verdict>;

/// What an answer says, under the facts that it is stated for.
pub(crate) struct Claim<'a> {
    pub(crate) answer: &'a Answer,
    pub(crate) check: Check<'a>,
    /// The first input.
    pub(crate) input: &'a Expr,
    pub(crate) result: &'a Expr,
    cx: &'a Context<'a>,
}

impl Answer {
    /// The verdict of `test` on what this answer claims.
    pub(crate) fn judged_by(&self, test: fn(&Claim) -> Verdict) -> Verdict {
        let verdict = Options::new().examine(self.problem.clone(), |cx, inputs| {
            let Some(input) = inputs.first() else {
                return Ok(Verdict::cannot("the answer belongs to no problem"));
            };
            let mut cx = cx.clone();
            for relation in self.conditions.iter().filter_map(Condition::as_relation) {
                cx.facts.add(&relation)?;
            }
            let check = Check { two_sided: cx.problem.two_sided, ..Check::of(&cx) };
            Ok(test(&Claim { answer: self, check, input, result: &self.exact, cx: &cx }))
        });
        Verdict::of(verdict)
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
        let stated = region.as_ref().map_or(RegionClaim::Unstated, RegionClaim::Exactly);
        test(self.input, self.result, stated)
    }

    /// The verdict of `test` on each case of a problem about a system.
    pub(crate) fn examined(&self, test: SystemTest) -> Verdict {
        Verdict::of(test(self.answer, &self.cx.problem.inputs, self.cx))
    }

    pub(crate) fn untested(_: &Claim) -> Verdict {
        Verdict::cannot("there is no numerical check for this kind of answer")
    }
}
