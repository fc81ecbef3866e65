//! The prompt: commands without quoting, on a terminal with history and completion, or from a
//! script.

mod completion;
mod session;

use std::io::{IsTerminal, Read};
use std::path::PathBuf;

use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{CompletionType, Config, Editor};

use super::lines::Lines;
use super::output::Printer;
use super::words::Words;
use crate::limits::Limit;
use crate::request::{Failure, FailureKind, Outcome};
use completion::Completion;
use session::Session;

const GREETING: &str = concat!(
    "Heaviside ",
    env!("CARGO_PKG_VERSION"),
    ". Try `ilaplace 1/(s^2+2s+5)`; `help` says more, and Ctrl-D ends.\n"
);

pub(super) fn run(printer: &mut Printer) -> Outcome<()> {
    if !std::io::stdin().is_terminal() {
        return script(printer);
    }
    converse(printer)
        .map_err(|error| Failure::new(FailureKind::File, format!("the terminal failed: {error}")))
}

fn is_farewell(line: &str) -> bool {
    matches!(line.trim(), "quit" | "exit")
}

fn converse(printer: &mut Printer) -> rustyline::Result<()> {
    let config = Config::builder().completion_type(CompletionType::List).max_history_size(1000)?;
    let mut editor =
        Editor::<Completion, FileHistory>::with_config(config.auto_add_history(true).build())?;
    // The prompt works without a history, so a failure to keep it is passed over.
    let history = history_file();
    let _ = history.as_ref().map(|path| editor.load_history(path));
    let mut session = Session::default();
    printer.say(GREETING);
    loop {
        editor.set_helper(Some(Completion { names: session.names() }));
        let text = match editor.readline("> ") {
            Ok(text) if !is_farewell(&text) => text,
            Err(ReadlineError::Interrupted) => continue,
            Ok(_) | Err(ReadlineError::Eof) => return Ok(()),
            Err(error) => return Err(error),
        };
        let _ = history.as_ref().map(|path| editor.append_history(path));
        // A slip at the prompt is no failure of the program, so it has a printer of its own.
        text.lines().for_each(|line| session.obey(line, &mut Printer::default()));
    }
}

/// Runs the lines of a pipe as if they were typed; with none, shows the help.
fn script(printer: &mut Printer) -> Outcome<()> {
    let source: Box<dyn Read + Send> = Box::new(std::io::stdin());
    let mut lines = Lines::new(source, Limit::Input.value() as usize);
    let mut next = || lines.take(1).map_err(|error| Failure::file("read", "-".as_ref(), &error));
    let mut session = None;
    while let Some(line) = next()?.pop() {
        match line.text.ok_or_else(|| Limit::Input.passed())? {
            text if is_farewell(&text) => return Ok(()),
            text => session.get_or_insert_with(Session::default).obey(&text, printer),
        }
    }
    if session.is_none() { super::overview(Words::default(), printer) } else { Ok(()) }
}

fn history_file() -> Option<PathBuf> {
    let named = |name| std::env::var_os(name).map(PathBuf::from).filter(|path| path.is_absolute());
    let state = named("XDG_STATE_HOME").or_else(|| named("LOCALAPPDATA"));
    let folder = state.or_else(|| Some(named("HOME")?.join(".local/state")))?.join("heaviside");
    std::fs::create_dir_all(&folder).ok()?;
    Some(folder.join("history"))
}
