//! Where answers go: standard output and error in order, and files that are replaced whole.

use std::io::{ErrorKind, IsTerminal, Write};
use std::path::Path;

use super::complaint::has_colour;
use super::task::Task;
use crate::report::screen::printable;
use crate::report::sheet::Entry;
use crate::request::{Failure, FailureKind, Outcome};

/// The output of some problems, not yet printed.
#[derive(Default)]
pub(super) struct Page {
    pub(super) text: String,
    /// Messages for standard error, each with the place in `text` where it comes.
    asides: Vec<(usize, String)>,
    first_failure: Option<FailureKind>,
    /// The problems for the sheet, if one is wanted.
    pub(super) entries: Vec<Entry>,
}

/// Prints a page that is still being written, if its turn has come; false if nobody reads on.
pub(super) type Spill<'a> = &'a mut dyn FnMut(&mut Page) -> bool;

impl Page {
    pub(super) fn remark(&mut self, note: &str, task: Option<&Task>) {
        let place = task.and_then(|task| task.line).map(|(_, number)| format!("line {number}: "));
        let text = format!("note: {}{}\n", place.unwrap_or_default(), printable(note));
        self.asides.push((self.text.len(), text));
    }

    pub(super) fn fail(&mut self, failure: Failure, task: Option<&Task>, json: bool) {
        self.mark(failure.kind);
        let failure = failure.on_line(task);
        if json {
            let line = task.and_then(|task| task.line).map(|(_, number)| number);
            self.text.extend([&failure.json_on(line), "\n"]);
        } else {
            self.asides.push((self.text.len(), failure.text(task)));
        }
    }

    /// Records a failure for the exit code alone.
    pub(super) fn mark(&mut self, kind: FailureKind) {
        self.first_failure.get_or_insert(kind);
    }
}

#[derive(Default)]
pub(super) struct Printer {
    first_failure: Option<FailureKind>,
    closed: bool,
    /// Whether the work goes on once nobody reads, because a sheet is wanted.
    pub(super) outlasts_output: bool,
    entries: Vec<Entry>,
    /// The line of progress that stands on the terminal.
    progress: String,
}

impl Printer {
    pub(super) fn exit_code(&self) -> u8 {
        self.first_failure.map_or(0, FailureKind::exit_code)
    }

    /// The problems for the sheet.
    pub(super) fn take_entries(&mut self) -> Vec<Entry> {
        std::mem::take(&mut self.entries)
    }

    /// Prints and empties a page; false once standard output takes no more.
    pub(super) fn print(&mut self, page: &mut Page) -> bool {
        if !self.progress.is_empty() && (!page.asides.is_empty() || std::io::stdout().is_terminal())
        {
            self.show_progress(String::new());
        }
        self.write(page);
        page.text.clear();
        self.entries.append(&mut page.entries);
        !self.closed
    }

    /// Puts a line of progress in place of the last.
    pub(super) fn show_progress(&mut self, line: String) {
        if line != self.progress {
            complain(&format!("\r{:1$}\r{line}", "", self.progress.len()));
            self.progress = line;
        }
    }

    fn write(&mut self, page: &mut Page) {
        let is_heard = |printer: &Printer| !printer.closed || printer.outlasts_output;
        if is_heard(self) {
            self.first_failure = self.first_failure.or(page.first_failure.take());
        }
        let mut done = 0;
        for (place, aside) in page.asides.drain(..) {
            self.say(&page.text[done..place]);
            done = place;
            if is_heard(self) {
                complain(&aside);
            }
        }
        self.say(&page.text[done..]);
    }

    pub(super) fn say(&mut self, text: &str) {
        if self.closed || text.is_empty() {
            return;
        }
        let mut stdout = std::io::stdout().lock();
        if let Err(error) = stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush()) {
            self.closed = true;
            if error.kind() != ErrorKind::BrokenPipe {
                self.first_failure.get_or_insert(FailureKind::File);
                complain(&Failure::file("write", "standard output".as_ref(), &error).text(None));
            }
        }
    }

    pub(super) fn remark(&mut self, note: &str) {
        let mut page = Page::default();
        page.remark(note, None);
        self.print(&mut page);
    }

    pub(super) fn fail(&mut self, failure: Failure, json: bool) {
        let mut page = Page::default();
        page.fail(failure, None, json);
        self.print(&mut page);
    }

    /// Prints the help or the version that clap has made, or turns its complaint into a failure.
    pub(super) fn relay(&mut self, reply: &clap::Error) -> Outcome<()> {
        let page = reply.render();
        if !reply.use_stderr() {
            let coloured = has_colour(&std::io::stdout());
            self.say(&if coloured { page.ansi().to_string() } else { page.to_string() });
            return Ok(());
        }
        let page = page.to_string();
        let Some(complaint) = page.strip_prefix("error: ") else {
            complain(&page);
            self.first_failure.get_or_insert(FailureKind::Usage);
            return Ok(());
        };
        let message = complaint.split("\n\n").next().unwrap_or_default();
        let tip = complaint.lines().find_map(|line| line.trim().strip_prefix("tip: "));
        let tip = tip.filter(|tip| tip.contains("similar")).unwrap_or("--help shows the usage");
        let message = message.split_whitespace().collect::<Vec<_>>().join(" ");
        Err(Failure::usage(message).help(tip))
    }
}

/// Writes to standard error; if that fails there is nowhere left to say so.
fn complain(text: &str) {
    let _ = std::io::stderr().write_all(text.as_bytes());
}

/// Writes a file under another name and renames it, so that a failure leaves the old one whole.
pub(super) fn replace_file(path: &Path, contents: &[u8]) -> Outcome<()> {
    let write = || -> std::io::Result<()> {
        // Through a symbolic link, it is the file that is replaced and not the link.
        let target = path.canonicalize().unwrap_or_else(|_| path.to_owned());
        let old = target.metadata().ok();
        if old.as_ref().is_some_and(|old| !old.is_file()) {
            return std::fs::write(&target, contents);
        }
        if old.as_ref().is_some_and(|old| old.permissions().readonly()) {
            return Err(ErrorKind::PermissionDenied.into());
        }
        let folder = target.parent().filter(|folder| !folder.as_os_str().is_empty());
        let create = |path: &Path| std::fs::File::create_new(path);
        let mut file = tempfile::Builder::new().make_in(folder.unwrap_or(".".as_ref()), create)?;
        if let Some(old) = old {
            file.as_file().set_permissions(old.permissions())?;
        }
        file.as_file_mut().write_all(contents)?;
        file.as_file().sync_all()?;
        file.persist(&target)?;
        Ok(())
    };
    write().map_err(|error| Failure::file("write", path, &error))
}
