//! Whether a system is linear, time-invariant, causal and memoryless. A yes is proved from the form of
//! its equation, and a no by a counterexample that is worked out exactly.

mod counterexamples;
mod proofs;
mod relation;

use super::equations::Variables;
use crate::error::Result;
use crate::expr::{Expr, Func};
use crate::problem::{Answer, Operation, Options, Step, Value};
use crate::text::Text;
use counterexamples::Search;
use relation::Relation;

/// Classifies the system with this equation between its input, such as `x(t)` or `x(n)`, and its
/// output. One with a differential or a difference equation is at rest until its input starts.
///
/// The result is the equation. The details `linear`, `time_invariant`, `causal` and `memoryless` are
/// flags, or [`Value::Undecided`]; for each that is false, a note gives a counterexample.
///
/// ```
/// use heaviside::Value;
/// let answer = heaviside::classify(&heaviside::parse_equations(&["y(t) = t x(t)"])?[0])?;
/// assert_eq!(answer.detail("linear"), Some(&Value::Flag(true)));
/// assert_eq!(answer.detail("time_invariant"), Some(&Value::Flag(false)));
/// # Ok::<(), heaviside::Error>(())
/// ```
pub fn classify(equation: &Expr) -> Result<Answer> {
    Options::new().classify(equation)
}

struct Property {
    key: &'static str,
    label: &'static str,
    is_proved: fn(&Relation) -> Result<bool>,
    /// What the proof rests on.
    reason: &'static str,
    counterexample: fn(&Search) -> Result<Option<Text>>,
}

const PROPERTIES: [Property; 4] = [
    Property {
        key: "linear",
        label: "Linear",
        is_proved: |x| x.is_linear(),
        reason: "Each term is linear in the signals",
        counterexample: |x| x.against_linearity(),
    },
    Property {
        key: "time_invariant",
        label: "Time-invariant",
        is_proved: |x| x.is_time_invariant(),
        reason: "The time enters only as the place that the signals are read from",
        counterexample: |x| x.against_invariance(),
    },
    Property {
        key: "causal",
        label: "Causal",
        is_proved: |x| x.is_causal(),
        reason: "No later value of the input is used",
        counterexample: |x| x.against_causality(),
    },
    Property {
        key: "memoryless",
        label: "Memoryless",
        is_proved: |x| x.is_memoryless(),
        reason: "Only the present value of the input is used",
        counterexample: |x| x.against_no_memory(),
    },
];

impl Options {
    /// As [`classify`], under these options.
    pub fn classify(&self, equation: &Expr) -> Result<Answer> {
        let variables = Variables::of(equation.entries(Func::List), self.from);
        let problem = variables.problem(self, Operation::CLASSIFY, &[equation]);
        let problem = if problem.discrete { problem.with_whole_delays() } else { problem };
        self.solve(problem, |cx, inputs| {
            let relation = Relation::of(&inputs[0], cx)?;
            let mut answer = Answer::new(inputs[0].clone(), cx.time);
            for Property { key, label, is_proved, reason, counterexample } in PROPERTIES {
                let word = label.to_lowercase();
                let search = |is_general| {
                    cx.optional(|| counterexample(&Search { relation: &relation, is_general }))
                };
                let value = if cx.optional(|| Ok(is_proved(&relation)?.then_some(())))?.is_some() {
                    cx.remark(|| Step::new(format!("{reason}, so the system is {word}")));
                    Value::Flag(true)
                } else if let Some(example) =
                    search(false)?.map_or_else(|| search(true), |x| Ok(Some(x)))?
                {
                    cx.note(text!("not {}: {}", word, example));
                    Value::Flag(false)
                } else {
                    cx.note(text!(
                        "neither a proof that it is {} nor a counterexample was found",
                        word
                    ));
                    Value::Undecided
                };
                answer = answer.with(key, label, value);
            }
            Ok(answer)
        })
    }
}
