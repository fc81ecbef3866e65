//! An answer as a claim, which its command holds against a definition.

use super::{Check, RegionClaim, Verdict};
use crate::error::Result;
use crate::expr::{Expr, scales};
use crate::problem::{Answer, Condition, Context, Operation, Options, USUAL_DIGITS};
use crate::rational::Plane;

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
            let claim = Claim { answer: self, check, input, result: &self.exact, cx: &cx };
            Ok(test(&claim).and(|| claim.as_printed()))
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

    /// The verdict on the decimals of the result, given that its exact form is right.
    fn as_printed(&self) -> Verdict {
        let Answer { problem, decimal, variable, digits, .. } = self.answer;
        let Some((rounded, variable)) = decimal.as_ref().zip(*variable) else {
            return Verdict::Agrees;
        };
        let plane = match problem.operation {
            Operation::DISCRETISE => Some(Plane::Z),
            operation if operation.is_fourier() || operation.is_rewrite() => None,
            _ => (variable == problem.frequency).then(|| problem.plane()),
        };
        let digits = if self.answer.in_decimals { *digits } else { USUAL_DIGITS };
        let is_inverse = problem.operation == Operation::INVERSE_LAPLACE;
        let lengths = is_inverse.then(|| scales(self.input, problem.frequency).0);
        let rates = Vec::from_iter(lengths.into_iter().flatten().map(f64::recip));
        self.check.printed([rounded, self.result], (variable, plane), digits, &rates)
    }

    /// The verdict of `test` on each case of a problem about a system.
    pub(crate) fn examined(&self, test: SystemTest) -> Verdict {
        Verdict::of(test(self.answer, &self.cx.problem.inputs, self.cx))
    }

    pub(crate) fn untested(_: &Claim) -> Verdict {
        Verdict::cannot("there is no numerical check for this kind of answer")
    }
}
