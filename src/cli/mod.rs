//! The commands: arguments, input files and the prompt. There is no mathematics here.

mod batch;
mod complaint;
mod document;
mod flags;
mod job;
mod lines;
mod netlist;
mod numbering;
mod output;
mod prompt;
mod respond;
mod spreadsheet;
mod task;
mod title;
mod words;

use std::ffi::OsString;
use std::io::IsTerminal;
use std::process::ExitCode;

use crate::expr::Expr;
use crate::limits::{Limit, Limits};
use crate::request::{Failure, FailureKind, Outcome, Reads};
use job::Job;
use output::{Page, Printer};
use task::Task;
use words::Words;

/// Runs `heaviside`, or the subcommand `alone` as a program of its own.
pub fn main(alone: Option<&str>) -> ExitCode {
    let words = alone.map(OsString::from).into_iter().chain(std::env::args_os().skip(1));
    let (words, mut printer) = (Words::sort(words.collect()), Printer::default());
    let json = words.wants_json();
    if let Err(failure) = dispatch(words, alone.is_some(), &mut printer) {
        printer.fail(failure, json);
    }
    ExitCode::from(printer.exit_code())
}

fn dispatch(mut words: Words, alone: bool, printer: &mut Printer) -> Outcome<()> {
    if words.is_empty() {
        return prompt::run(printer);
    }
    let named = words.take_command(alone);
    let Some(command) = named.or_else(|| words.asked_command()) else {
        return overview(words, printer);
    };
    let Some(mut job) = Job::parse(command, &words, alone, printer)? else { return Ok(()) };
    if named.is_none() && !alone {
        job.request.note_command();
    }
    run(&job, &words.into_inputs()?, printer).map(drop)
}

/// What `heaviside` does without a subcommand that solves something.
fn overview(words: Words, printer: &mut Printer) -> Outcome<()> {
    if let Some(formula) = words.lone_formula() {
        let failure = Failure::usage("a formula alone does not say what to do with it");
        return Err(failure.help(format!(
            "put a command first, as in `simplify '{formula}'`; --help lists them"
        )));
    }
    let matches = match flags::program().try_get_matches_from(words.into_all()) {
        Ok(matches) => matches,
        Err(reply) => return printer.relay(&reply),
    };
    let shell = matches.subcommand().and_then(|(_, matches)| matches.try_get_one("shell").ok()?);
    if let Some(&shell) = shell {
        printer.say(&flags::completions(shell));
    }
    Ok(())
}

/// Answers all the problems of a command line, and gives back the result of its last argument.
fn run(job: &Job, inputs: &[String], printer: &mut Printer) -> Outcome<Option<Expr>> {
    let command = job.request.command;
    with_limits(job.request.limits, || {
        let mut last = None;
        let from_stdin = inputs == ["-"] || inputs.is_empty() && job.files.is_empty();
        printer.outlasts_output = job.sheet.is_some();
        if command.reads == Reads::Netlist {
            last = netlist::answer(job, inputs, printer)?;
        } else if from_stdin && command.reads != Reads::Words {
            if std::io::stdin().is_terminal() {
                printer.remark("type one problem a line, and Ctrl-D to end");
            }
            batch::answer_file(job, "-".as_ref(), printer)?;
        } else {
            let mut page = Page::default();
            for task in Task::from_arguments(&job.request, inputs) {
                last = respond::respond(job, &task, &mut page, &mut |page| printer.print(page));
                printer.print(&mut page);
            }
        }
        for path in job.files.iter().filter(|_| command.reads != Reads::Netlist) {
            if let Err(failure) = batch::answer_file(job, path, printer) {
                printer.fail(failure, job.json);
            }
        }
        if let Some(path) = &job.sheet {
            respond::write_sheet(path, printer)?;
        }
        Ok(last)
    })
}

/// The bytes of stack that work under these limits may need: four times the library's promise.
fn stack_size(limits: Limits) -> usize {
    let usual = Limits::default().get(Limit::Depth);
    ((8 << 20) * limits.get(Limit::Depth).max(usual) / usual) as usize
}

/// Runs `work` under `limits`, on a new thread only if this one's stack may be too small.
fn with_limits<T: Send>(limits: Limits, work: impl FnOnce() -> Outcome<T> + Send) -> Outcome<T> {
    if cfg!(unix) && stack_size(limits) == stack_size(Limits::default()) {
        return limits.apply(work);
    }
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(stack_size(limits));
        let thread = thread.spawn_scoped(scope, || limits.apply(work)).map_err(|error| {
            let message = format!("there is no room for this `depth` limit: {error}");
            Failure::new(FailureKind::Limit, message)
        })?;
        thread.join().unwrap_or_else(|_| Err(Failure::defect()))
    })
}
