//! One problem from its text to what is printed for it.

use std::borrow::Cow;
use std::panic::{AssertUnwindSafe, catch_unwind};

use super::commands::Command;
use super::documents;
use super::failure::{Failure, Kind, Outcome};
use super::output::{Page, Spill};
use super::request::Request;
use super::solve::Question;
use super::task::Task;
use super::values::{Estimates, Values, response_table};
use crate::check::Verdict;
use crate::error::Error;
use crate::expr::Expr;
use crate::problem::Answer;
use crate::report::screen::{self, CHECK, Json};
use crate::roots::{self, LEAST_DIGITS};
use crate::syntax::{Format, read_row};

/// Answers a problem or says why not, and gives back the result for the prompt to keep.
pub(super) fn respond(
    request: &Request,
    task: &Task,
    page: &mut Page,
    spill: Spill,
) -> Option<Expr> {
    // A defect that one line of a file meets must not cost the answers to the others.
    let outcome = catch_unwind(AssertUnwindSafe(|| match request.command {
        Command::Roots => roots(request, task, page).map(|()| None),
        _ => answer(request, task, page, spill),
    }));
    let outcome = outcome.unwrap_or_else(|_| Err(Failure::defect()));
    outcome.map_err(|failure| refuse(request, task, &failure, page)).ok()?
}

pub(super) fn refuse(request: &Request, task: &Task, failure: &Failure, page: &mut Page) {
    page.fail(failure, Some(task), request.json);
    if request.sheet.is_some() {
        page.entries.push(documents::entry(task, Err(failure.sentence())));
    }
}

fn answer(request: &Request, task: &Task, page: &mut Page, spill: Spill) -> Outcome<Option<Expr>> {
    let question = Question::read(request, task)?;
    let mut answer = match question.answer(request) {
        Err(Error::Unknown { reason, .. }) => {
            return numerically(request, task, &question, reason, page).map(|()| None);
        }
        outcome => outcome?,
    };
    answer.notes.splice(0..0, question.notes.into_iter().map(Into::into));
    let values =
        request.points.as_ref().map(|at| Values::of(request, at, &mut answer)).transpose()?;
    let picture = documents::draw(request, task, &answer)?;
    if request.command == Command::Bode && values.is_none() && request.plot.is_none() {
        answer.details.extend(response_table(&answer));
    }
    let verdict = request.check.then(|| answer.check());
    if verdict.as_ref().is_some_and(Verdict::is_mismatch) {
        page.mark(Kind::Mismatch);
    }
    let check_note = verdict.as_ref().map(|verdict| format!("{CHECK}{verdict}"));
    if request.json {
        let mut written = Ok(());
        page.text.push('{');
        let mut json = Json(&mut page.text);
        json.answer(&question.inputs, &answer);
        json.notation(&answer, request.view.format);
        verdict.iter().for_each(|verdict| json.check(verdict));
        picture.iter().for_each(|picture| json.key("plot").text(picture));
        place(&mut json, task);
        values.iter().for_each(|values| written = values.write(&answer, page, spill));
        page.text.push_str("}\n");
        written?;
        answer.notes.extend(check_note.map(Into::into));
    } else {
        answer.notes.extend(check_note.map(Into::into));
        show(request, task, &answer, page);
        values.iter().try_for_each(|values| values.write(&answer, page, spill))?;
        page.text.extend(picture.iter().flat_map(|picture| ["\n", picture.trim_end(), "\n"]));
    }
    let result = answer.exact.clone();
    if request.sheet.is_some() {
        page.entries.push(documents::entry(task, Ok(answer)));
    }
    Ok(Some(result))
}

/// The way on where no closed form was found, for this `reason`.
fn numerically(
    request: &Request,
    task: &Task,
    question: &Question,
    reason: String,
    page: &mut Page,
) -> Outcome<()> {
    let refusal = Failure::new(Kind::Unknown, &reason);
    let (transform, points) = match (question.numerically(request), &request.points) {
        (None | Some(Err(Error::Unknown { .. })), _) => return Err(refusal),
        (Some(Ok(transform)), Some(points)) => (transform, points),
        (Some(Ok(_)), None) => {
            return Err(refusal.help("`--at 1,2,3` computes its values numerically"));
        }
        (Some(Err(error)), _) => {
            return Err(
                refusal.help(format!("`--at` computes its values numerically, but {error}"))
            );
        }
    };
    let estimates = Estimates::of(&transform, points)?;
    let mut notes = question.notes.clone();
    notes.push(format!("{reason}; the values are computed numerically"));
    if request.sheet.is_some() {
        page.entries.push(documents::entry(task, Err(reason)));
    }
    if let Some(gap) = estimates.gap() {
        page.mark(Kind::Unknown);
        notes.push(gap);
    }
    if request.json {
        Json::line(&mut page.text, |json| {
            json.unanswered(&question.inputs, &notes);
            place(json, task);
            estimates.write(request, json.0);
        });
    } else {
        heading(request, task, page, true);
        notes.iter().for_each(|note| page.remark(note, Some(task)));
        estimates.write(request, &mut page.text);
    }
    Ok(())
}

/// The answer as text. Into a pipe, values stand alone, so that they can be read as CSV.
fn show(request: &Request, task: &Task, answer: &Answer, page: &mut Page) {
    let view = &request.view;
    if request.sheet.is_some() && request.points.is_none() {
        return;
    }
    heading(request, task, page, request.is_serial() || view.is_long(answer));
    let only_values =
        request.points.is_some() && view.format == Format::Plain && answer.steps().is_empty();
    if !only_values {
        screen::answer(&mut page.text, answer, view);
        page.text.push_str(if request.points.is_some() { "\n" } else { "" });
    }
    if only_values || view.omits_notes(answer) {
        answer.notes().iter().for_each(|note| page.remark(note, Some(task)));
    }
}

/// Says which of several problems is answered, unless each answer is one line of a pipe.
fn heading(request: &Request, task: &Task, page: &mut Page, long: bool) {
    if let Some(ordinal) = task.ordinal.filter(|_| long || request.view.format == Format::Pretty) {
        let title =
            task.label.map_or(task.statement(), |label| format!("{label} {}", task.statement()));
        page.text.push_str(if ordinal > 1 { "\n" } else { "" });
        screen::heading(&mut page.text, &title, &request.view);
    }
}

fn place(json: &mut Json, task: &Task) {
    if let Some(label) = task.label {
        json.key("label").text(label);
    }
}

fn roots(request: &Request, task: &Task, page: &mut Page) -> Outcome<()> {
    let text = task.parts.first().copied().unwrap_or_default();
    let (input, roots, notes) = match read_row(text) {
        Some(mut row) => {
            row.reverse();
            let roots = roots::solve(&row, &[], request.digits.unwrap_or(LEAST_DIGITS))?;
            (Cow::Borrowed(text), roots, Vec::new())
        }
        None => {
            let question = Question::read(request, task)?;
            let (polynomial, roots) = question.roots(request)?;
            (
                if request.json { polynomial.to_string().into() } else { text.into() },
                roots,
                question.notes,
            )
        }
    };
    if request.json {
        Json::line(&mut page.text, |json| {
            json.roots(&input, &roots, &notes);
            place(json, task);
        });
    } else {
        heading(request, task, page, false);
        screen::roots(&mut page.text, &roots, &request.view);
        notes.iter().for_each(|note| page.remark(note, Some(task)));
    }
    Ok(())
}
