//! The response to one problem, put on a page, into the file of its plot and on the sheet.

use std::mem::take;
use std::path::{Path, PathBuf};

use super::complaint::as_flag;
use super::job::{Job, has_ending};
use super::output::{Page, Printer, Spill, replace_file};
use super::task::Task;
use crate::check::Verdict;
use crate::expr::Expr;
use crate::marking::Judgement;
use crate::problem::Answer;
use crate::report::screen;
use crate::report::sheet::{self, Entry};
use crate::request::{Failure, FailureKind, Layout, Outcome, guarded, topic};
use crate::syntax::Format;
use crate::text::Text;

/// Answers a problem or says why not, and gives back the result for the prompt to keep.
pub(super) fn respond(job: &Job, task: &Task, page: &mut Page, spill: Spill) -> Option<Expr> {
    let outcome = guarded(|| answer(job, task, page, spill));
    outcome.map_err(|failure| refuse(job, task, failure, page)).ok()?
}

pub(super) fn refuse(job: &Job, task: &Task, failure: Failure, page: &mut Page) {
    let failure = failure.worded(as_flag);
    page.entries.extend(job.sheet.as_ref().map(|_| entry(task, Err(failure.sentence()))));
    page.fail(failure, Some(task), job.json);
}

fn answer(job: &Job, task: &Task, page: &mut Page, spill: Spill) -> Outcome<Option<Expr>> {
    let response = match task.netlist {
        Some(netlist) => job.request.respond(&[netlist, task.text]),
        None => job.request.respond(&task.parts),
    };
    let (mut response, view) = (response?, &job.request.view);
    if let Some(path) = job.picture.as_ref().filter(|_| response.picture.is_some()) {
        let path = numbered(path, task.ordinal);
        job.refuse_replacing(&path, "plot")?;
        replace_file(&path, &response.picture.take().unwrap_or_default())?;
    }
    let judged = response.judgement().map(Judgement::kind);
    if response.verdict().is_some_and(Verdict::is_mismatch) || judged == Some("differs") {
        page.mark(FailureKind::Mismatch);
    } else if response.has_gaps() || judged == Some("cannot check") {
        page.mark(FailureKind::Unknown);
    }
    if job.json {
        response.write_json(task.label, &mut page.text);
    } else if job.sheet.is_none() || job.request.points.is_some() {
        let long = job.is_serial() || response.answer().is_some_and(|x| view.is_long(x));
        heading(task, &mut page.text, job, long);
        response.write_text(&mut page.text).iter().for_each(|note| page.remark(note, Some(task)));
    }
    let mut text = take(&mut page.text);
    let written = response.write_values(job.json.then_some(Layout::Json), &mut text, &mut |text| {
        page.text = take(text);
        let open = spill(page);
        *text = take(&mut page.text);
        open
    });
    page.text = text + if job.json { "\n" } else { "" };
    written?.inspect(|note| page.remark(note, Some(task)));
    let picture = response.plot().filter(|_| !job.json);
    page.text.extend(picture.iter().flat_map(|picture| ["\n", picture.trim_end(), "\n"]));
    if job.sheet.is_some() {
        page.entries.extend(response.answer().map(|answer| entry(task, Ok(answer.clone()))));
        if let Some(why) = response.refusal() {
            let values = Some(response.csv()?);
            page.entries.push(Entry { values, ..entry(task, Err(why.message.clone())) });
        }
    }
    Ok(response.answer().map(|answer| answer.exact.clone()))
}

/// Says which of several problems is answered, unless each answer is one line of a pipe.
fn heading(task: &Task, out: &mut String, job: &Job, long: bool) {
    let view = &job.request.view;
    if let Some(ordinal) = task.ordinal.filter(|_| long || view.format == Format::Pretty) {
        let title =
            task.label.iter().fold(task.statement(), |rest, label| format!("{label} {rest}"));
        out.push_str(if ordinal > 1 { "\n" } else { "" });
        let is_csv = job.request.points.is_some() && view.format != Format::Pretty;
        screen::heading(
            out,
            &if is_csv { screen::inert(&screen::printable(&title)) } else { title },
            view,
        );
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

fn entry(task: &Task, outcome: Result<Answer, Text>) -> Entry {
    Entry { label: task.label.map(String::from), text: task.statement(), outcome, values: None }
}

/// A sheet with no answer on it would only replace one that may have some, so it is not written.
pub(super) fn write_sheet(path: &Path, printer: &mut Printer) -> Outcome<()> {
    let entries = &printer.take_entries();
    if entries.iter().all(|entry| entry.outcome.is_err() && entry.values.is_none()) {
        if printer.exit_code() == 0 {
            let message = format!("there is no answer to write to `{}`", path.display());
            return Err(Failure::new(FailureKind::Input, message));
        }
        return Ok(());
    }
    let document = if has_ending(path, "tex") { sheet::latex } else { sheet::html };
    replace_file(path, document(entries, topic).as_bytes())
}
