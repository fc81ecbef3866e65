//! A whole command in one file, as a new one is written. Only the tests have it in the registry.

use super::{commands, named};
use crate::expr::{Expr, Symbol};
use crate::problem::{Answer, Input, Operation, Output, Step};
use crate::report::sheet::Statement;
use crate::request::command::{Command, Query};
use crate::request::failure::guarded;
use crate::request::flags::{Flag, Takes};
use crate::{Request, Verdict, latex_sheet};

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

fn average(q: &Query) -> crate::Result<Answer> {
    let lag = q.given.formula("lag").cloned().unwrap_or(Expr::one());
    let problem = q.options.in_time(AVERAGE.operation, &[&q.inputs[0], &lag]);
    q.options.solve(problem, |cx, inputs| {
        let mean = (&inputs[0] + inputs[0].subs(cx.time, &(cx.t() - &inputs[1]))) / 2;
        let expanded = mean.expand()?;
        cx.step(|| Step::new("Multiply out").equal([mean.clone(), expanded.clone()]));
        Ok(Answer::new(expanded, cx.time))
    })
}

#[test]
fn a_command_of_one_file_has_options_json_values_a_check_a_plot_and_a_sheet() {
    let options =
        [("lag", "a"), ("let", "a=2"), ("steps", ""), ("check", ""), ("plot", ""), ("at", "3")];
    let response = Request::new("average", &options).unwrap().respond(&["t^2"]).unwrap();
    let json: serde_json::Value = serde_json::from_str(&response.json().unwrap()).unwrap();
    assert_eq!(json["result"], "t^2 - 2*t + 2");
    assert_eq!(json["steps"][0]["title"], "Multiply out");
    assert_eq!(json["values"], serde_json::json!([{"t": 3, "value": 5}]));
    assert_eq!(response.verdict(), Some(&Verdict::Agrees));
    assert!(response.plot().unwrap().contains("<title>Average</title>"));

    let mut answer = response.answer().unwrap().clone();
    let sheet = latex_sheet(std::slice::from_ref(&answer));
    for part in ["Moving averages", r"\text{lag}", r"\boxed{\bar{x}(t) = t^{2} - 2t + 2}"] {
        assert!(sheet.contains(part), "{part} is not in {sheet}");
    }
    answer.exact = &answer.exact + 1;
    assert!(answer.check().is_mismatch());
}

#[test]
fn a_panic_becomes_a_failure() {
    assert_eq!(guarded::<()>(|| panic!("a defect")).unwrap_err().kind(), "defect");
}

#[test]
fn no_two_commands_share_a_name_and_an_option_is_read_alike_by_all() {
    for command in commands() {
        let mut names = command.aliases.iter().copied().chain([command.name()]);
        assert!(names.all(|name| std::ptr::eq(named(name).unwrap(), command)));
        // The words of a command line are sorted before its command is known.
        for flag in command.all_flags() {
            let mut twins = commands().flat_map(Command::all_flags).filter(|x| x.name == flag.name);
            assert!(twins.all(|x| x.value.is_empty() == flag.value.is_empty()), "{}", flag.name);
        }
    }
}
