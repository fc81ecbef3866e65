//! One problem from its text to what is printed for it.

use std::panic::{AssertUnwindSafe, catch_unwind};

use super::commands::Command;
use super::failure::{Failure, Outcome};
use super::output::{Page, Spill};
use super::request::Request;
use super::solve::Question;
use super::task::Task;
use crate::expr::Expr;
use crate::report::screen::{self, Json};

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
    outcome.map_err(|failure| page.fail(&failure, Some(task), request.json)).ok()?
}

fn answer(request: &Request, task: &Task, page: &mut Page, _spill: Spill) -> Outcome<Option<Expr>> {
    let question = Question::read(request, task)?;
    let mut answer = question.answer(request)?;
    answer.notes.splice(0..0, question.notes);
    if request.json {
        Json::line(&mut page.text, |json| json.answer(&question.inputs, &answer));
    } else {
        screen::answer(&mut page.text, &answer, &request.view);
    }
    Ok(Some(answer.exact))
}

fn roots(request: &Request, task: &Task, page: &mut Page) -> Outcome<()> {
    let question = Question::read(request, task)?;
    let roots = question.roots()?;
    if request.json {
        Json::line(&mut page.text, |json| json.roots(&task.statement(), &roots, &question.notes));
    } else {
        screen::roots(&mut page.text, &roots, &request.view);
    }
    Ok(())
}
