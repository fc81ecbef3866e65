//! A failure as the programs show it: with its exit code, and its place underlined.

use std::io::IsTerminal;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

use super::task::Task;
use crate::report::screen::{Pen, Screen, printable};
use crate::request::{Failure, FailureKind};
use crate::syntax::{Format, Style};

/// The bytes of a long line that are shown on either side of the fault.
const CONTEXT: usize = 200;

pub(super) fn has_colour(stream: &impl IsTerminal) -> bool {
    stream.is_terminal()
        && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
        && std::env::var_os("TERM").is_none_or(|name| name != "dumb")
}

/// An option as it is typed on a command line.
pub(super) fn as_flag(name: &str, value: Option<&str>) -> String {
    match (name, value) {
        (_, None) => format!("--{name}"),
        ("roc", Some(value)) => format!("--roc={value}"),
        ("let", Some(value)) => format!("--let '{value}'"),
        (_, Some(value)) => format!("--{name} {value}"),
    }
}

/// An excerpt without control characters, in which each place keeps its byte.
fn same_length(text: &str) -> String {
    let stand_in = |c: char| if c.len_utf8() == 1 { '?' } else { '¿' };
    text.chars().map(|c| if c.is_control() && c != '\t' { stand_in(c) } else { c }).collect()
}

impl FailureKind {
    pub(super) fn exit_code(self) -> u8 {
        match self {
            FailureKind::File => 1,
            FailureKind::Usage | FailureKind::Input => 2,
            FailureKind::Diverges => 3,
            FailureKind::Unknown => 4,
            FailureKind::Limit => 5,
            FailureKind::Mismatch => 6,
            FailureKind::Defect => 101,
        }
    }
}

impl Failure {
    /// Points into the line of a file, rather than into the formula on it.
    pub(super) fn on_line(mut self, task: Option<&Task>) -> Failure {
        let line = task.filter(|task| task.line.is_some()).map(|task| task.text);
        let in_line = line.and_then(|line| Some((line.to_owned(), self.place_within(line)?)));
        self.place = in_line.or(self.place);
        self.worded(as_flag)
    }

    pub(super) fn text(&self, task: Option<&Task>) -> String {
        let line = task.and_then(|task| task.line);
        let format = if std::io::stderr().is_terminal() { Format::Pretty } else { Format::Plain };
        let pen = Pen::new(&Screen { format, ..Screen::default() }, Style::default());
        let message =
            if pen.is_pretty() { pen.text(&self.message) } else { self.message.to_string() };
        let title = line.iter().fold(message, |text, (_, number)| format!("line {number}: {text}"));
        // A line of a file is always shown.
        let excerpt = self.place().or(line.and(task).map(|task| (task.text, 0..task.text.len())));
        let mut group = Group::with_title(Level::ERROR.primary_title(printable(&title)));
        if let Some((text, span)) = excerpt.filter(|(text, _)| !text.is_empty()) {
            let from = text.floor_char_boundary(span.start.saturating_sub(CONTEXT));
            let to = text.floor_char_boundary(span.start + CONTEXT);
            let mark = AnnotationKind::Primary.span(span.start - from..span.end.min(to) - from);
            let snippet = Snippet::source(same_length(&text[from..to])).annotation(mark);
            group = group.element(match line {
                Some((file, number)) => snippet.line_start(number).path(file.map(printable)),
                None => snippet.line_start(self.line.unwrap_or(1)),
            });
        }
        let help =
            self.help.iter().map(|help| Level::HELP.secondary_title(printable(help.as_str())));
        let coloured = has_colour(&std::io::stderr());
        let renderer = if coloured { Renderer::styled() } else { Renderer::plain() };
        let columns = console::Term::stderr().size_checked().map_or(140, |(_, columns)| columns);
        let renderer = renderer.term_width(columns.max(40).into());
        let groups = [group].into_iter().chain(help.map(Group::with_title));
        groups.map(|group| renderer.render(&[group]) + "\n").collect()
    }
}
