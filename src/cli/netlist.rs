//! The netlist of a command line, and a problem for each quantity that follows it.

use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::Path;

use super::job::Job;
use super::output::{Page, Printer};
use super::respond::respond;
use super::task::Task;
use crate::expr::Expr;
use crate::limits::Limit;
use crate::request::{Failure, Outcome};
use crate::syntax::decode;

/// Answers each quantity, or all at once if none is named, and gives back the last result.
pub(super) fn answer(job: &Job, inputs: &[String], printer: &mut Printer) -> Outcome<Option<Expr>> {
    let is_quantity = |word: &str| word == "state" || word.ends_with(')');
    let (path, quantities) = match (&job.files[..], inputs) {
        ([file], _) => (file.as_path(), inputs),
        ([], [first, rest @ ..]) if !is_quantity(first) || Path::new(first).exists() => {
            (Path::new(first), rest)
        }
        ([], _) if !io::stdin().is_terminal() => (Path::new("-"), inputs),
        _ => {
            return Err(Failure::usage("one netlist is needed")
                .help("write `circuit FILE 'v(out)'`; `-` is standard input"));
        }
    };
    job.refuse_replacing_source(path)?;
    let text = read(path).map_err(|error| Failure::file("read", path, &error))?;
    let all = [String::new()];
    let (mut page, mut last) = (Page::default(), None);
    for task in
        Task::from_arguments(&job.request, if quantities.is_empty() { &all } else { quantities })
    {
        last = respond(job, &Task { netlist: Some(&text), ..task }, &mut page, &mut |page| {
            printer.print(page)
        });
        printer.print(&mut page);
    }
    Ok(last)
}

/// So much of a file that the limit on the input is seen to be passed, if it is.
fn read(path: &Path) -> io::Result<String> {
    let source: Box<dyn Read> =
        if path == "-" { Box::new(io::stdin()) } else { Box::new(File::open(path)?) };
    let mut bytes = Vec::new();
    source
        .take(Limit::Input.value().saturating_mul(2).saturating_add(4))
        .read_to_end(&mut bytes)?;
    Ok(decode(&bytes))
}
