//! `--plot` and `--output`: pictures, and whole documents.

use std::path::{Path, PathBuf};

use super::failure::Outcome;
use super::output::replace_file;
use super::request::{Plot, Request, has_ending};
use super::task::Task;
use crate::problem::Answer;
use crate::report::plot;
use crate::report::sheet::{self, Entry};

/// The rows and columns that a picture is drawn for where there is no terminal to measure.
const USUAL_SIZE: (usize, usize) = (24, 80);
const LARGEST_SIZE: (usize, usize) = (30, 120);
/// The rows that are left for the answer above a picture and the shell's prompt below it.
const MARGIN: usize = 4;

/// Writes the picture to its file, or gives it back as text.
pub(super) fn draw(request: &Request, task: &Task, answer: &Answer) -> Outcome<Option<String>> {
    match &request.plot {
        None => Ok(None),
        Some(Plot::Terminal) => {
            let (rows, columns) = request.view.size.unwrap_or(USUAL_SIZE);
            let rows = rows.min(LARGEST_SIZE.0).saturating_sub(MARGIN);
            let colour = request.view.colour && !request.json;
            Ok(Some(plot::terminal(answer, columns.min(LARGEST_SIZE.1), rows, colour)?))
        }
        Some(Plot::File(path)) => {
            let picture = if has_ending(path, "png") {
                plot::png(answer)?
            } else {
                plot::svg(answer)?.into()
            };
            replace_file(&numbered(path, task.ordinal), &picture).map(|()| None)
        }
    }
}

/// `plot-2.svg` for the second of several problems.
fn numbered(path: &Path, ordinal: Option<usize>) -> PathBuf {
    let Some(ordinal) = ordinal else { return path.to_owned() };
    let mut name = path.file_stem().unwrap_or_default().to_owned();
    name.push(format!("-{ordinal}."));
    name.push(path.extension().unwrap_or_default());
    path.with_file_name(name)
}

pub(super) fn entry(task: &Task, outcome: Result<Answer, String>) -> Entry {
    Entry { label: task.label.map(String::from), text: task.statement(), outcome }
}

/// A sheet with no answer on it would only replace one that may have some, so it is not written.
pub(super) fn write_sheet(path: &Path, entries: &[Entry]) -> Outcome<()> {
    if entries.iter().all(|entry| entry.outcome.is_err()) {
        return Ok(());
    }
    let document =
        if has_ending(path, "tex") { sheet::latex(entries) } else { sheet::html(entries) };
    replace_file(path, document.as_bytes())
}
