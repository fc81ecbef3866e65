//! One problem as the user gave it: an argument, several arguments, or a line of a file.

use smallvec::{SmallVec, smallvec};

use super::commands::Command;
use super::numbering;

pub(super) struct Task<'a> {
    /// The whole argument or line; of several arguments, the first.
    pub(super) text: &'a str,
    /// The formulas in it.
    pub(super) parts: SmallVec<[&'a str; 2]>,
    /// Its number on a sheet, such as `1.` or `(a)`.
    pub(super) label: Option<&'a str>,
    /// The name of the file, if it has one, and the number of the line.
    pub(super) line: Option<(Option<&'a str>, usize)>,
    /// Its place among the problems, counted from 1, if there are several.
    pub(super) ordinal: Option<usize>,
}

impl<'a> Task<'a> {
    fn new(command: Command, text: &'a str) -> Task<'a> {
        let parts = if command.takes_several() { formulas(text) } else { smallvec![text] };
        Task { text, parts, label: None, line: None, ordinal: None }
    }

    pub(super) fn from_arguments(command: Command, arguments: &'a [String]) -> Vec<Task<'a>> {
        let mut tasks = arguments.iter().map(|text| Task::new(command, text));
        if command.takes_several() {
            let Some(mut first) = tasks.next() else { return Vec::new() };
            first.parts.extend(tasks.flat_map(|task| task.parts));
            return vec![first];
        }
        let several = arguments.len() > 1;
        tasks.zip(1..).map(|(task, k)| Task { ordinal: several.then_some(k), ..task }).collect()
    }

    pub(super) fn from_line(command: Command, text: &'a str) -> Task<'a> {
        let (label, problem) = numbering::split(text);
        Task { text, label, ..Task::new(command, problem) }
    }

    /// The problem without its label.
    pub(super) fn statement(&self) -> String {
        self.parts.join("; ")
    }
}

/// The pieces of `text` between those of the `separators` that stand outside all brackets.
pub(super) fn split_outside_brackets<'a>(text: &'a str, separators: &[&str]) -> Vec<&'a str> {
    let (mut pieces, mut start, mut depth) = (Vec::new(), 0, 0usize);
    for (i, sign) in text.char_indices() {
        match sign {
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth = depth.saturating_sub(1),
            // In LaTeX, `\;` and `\,` are spaces.
            _ if depth > 0 || i < start || text[..i].ends_with('\\') => {}
            _ => {
                if let Some(separator) = separators.iter().find(|s| text[i..].starts_with(**s)) {
                    pieces.push(text[start..i].trim());
                    start = i + separator.len();
                }
            }
        }
    }
    pieces.push(text[start..].trim());
    pieces
}

/// The formulas on a line that may hold several.
pub(super) fn formulas(text: &str) -> SmallVec<[&str; 2]> {
    let text = text.split('#').next().unwrap_or_default();
    split_outside_brackets(text, &["&&", ";"]).into_iter().filter(|part| !part.is_empty()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_is_split_outside_brackets_and_before_its_comment() {
        let parts = formulas(r"[0 1; -2 -3]; [0; 1] && a\;b; # not; this");
        assert_eq!(parts[..], ["[0 1; -2 -3]", "[0; 1]", r"a\;b"]);
    }
}
