//! A whole command in one file, as a new one is written. Only the tests have it in the registry.

use crate::expr::{Expr, Symbol};
use crate::problem::{Answer, Input, Operation, Output, Step};
use crate::report::sheet::Statement;
use crate::request::command::{Command, Question};
use crate::request::flags::{Flag, Takes};

pub(super) const AVERAGE: Command = Command {
    operation: Operation::new("average", Input::Time, Output::Signal),
    help: ["[SIGNAL]...", "The average of a signal and its earlier self"],
    examples: &["--lag 2 't^2'"],
    flags: &[Flag::new("lag", Takes::Formula, "T", "How much earlier; 1 by default")],
    variable: Some(Symbol::T),
    solve: average,
    check: |c| {
        let (t, lag) = (c.check.time, &c.answer.problem.inputs[1]);
        c.check.equal(&(2 * c.result - c.input), &c.input.subs(t, &(Expr::from(t) - lag)))
    },
    title: "Moving averages",
    statement: |_| Statement::new("average", &["@x(@t)", r"\text{lag}"], r"\bar{@x}(@t)"),
    plot: |p| vec![p.signals("Average", &[("average", p.result), ("signal", p.input)])],
    ..Command::BARE
};

fn average(q: &Question) -> crate::Result<Answer> {
    let lag = q.given.formula("lag").cloned().unwrap_or(Expr::one());
    let problem = q.options.in_time(AVERAGE.operation, &[&q.inputs[0], &lag]);
    q.options.solve(problem, |cx, inputs| {
        let mean = (&inputs[0] + inputs[0].subs(cx.time, &(cx.t() - &inputs[1]))) / 2;
        let expanded = mean.expand()?;
        cx.step(|| Step::new("Multiply out").equal([mean.clone(), expanded.clone()]));
        Ok(Answer::new(expanded, cx.time))
    })
}
