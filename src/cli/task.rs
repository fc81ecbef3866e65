//! One problem as the user gave it: an argument, several arguments, or a line of a file.

use smallvec::{SmallVec, smallvec};

use super::numbering;
use crate::request::{Command, Reads, Request, formulas};

pub(super) struct Task<'a> {
    /// The whole argument or line; of several arguments, the first.
    pub(super) text: &'a str,
    /// The formulas in it.
    pub(super) parts: SmallVec<[&'a str; 2]>,
    /// The text of the netlist that it is a quantity of.
    pub(super) netlist: Option<&'a str>,
    /// Its number on a sheet, such as `1.` or `(a)`.
    pub(super) label: Option<&'a str>,
    /// The name of the file, if it has one, and the number of the line.
    pub(super) line: Option<(Option<&'a str>, usize)>,
    /// Its place among the problems, counted from 1, if there are several.
    pub(super) ordinal: Option<usize>,
}

impl<'a> Task<'a> {
    fn new(command: &Command, text: &'a str) -> Task<'a> {
        let parts = if command.takes_several() { formulas(text).into() } else { smallvec![text] };
        Task { text, parts, netlist: None, label: None, line: None, ordinal: None }
    }

    pub(super) fn from_arguments(request: &Request, arguments: &'a [String]) -> Vec<Task<'a>> {
        let command = request.command;
        let mut tasks = arguments.iter().map(|text| Task::new(command, text));
        if request.joins(arguments) || command.reads == Reads::Words {
            let all = (command.reads == Reads::Words).then(|| Task::new(command, ""));
            let Some(mut first) = all.or_else(|| tasks.next()) else { return Vec::new() };
            first.parts.extend(tasks.flat_map(|task| task.parts));
            return vec![first];
        }
        let several = arguments.len() > 1;
        tasks.zip(1..).map(|(task, k)| Task { ordinal: several.then_some(k), ..task }).collect()
    }

    pub(super) fn from_line(command: &Command, text: &'a str) -> Task<'a> {
        let (label, problem) = numbering::split(text);
        Task { text, label, ..Task::new(command, problem) }
    }

    /// The problem without its label.
    pub(super) fn statement(&self) -> String {
        self.parts.join("; ")
    }
}
