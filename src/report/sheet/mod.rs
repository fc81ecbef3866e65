//! Whole documents, in LaTeX and HTML.
//!
//! `outline` turns an answer into parts that know no medium, and `tex` and `page` set those.

mod findings;
mod outline;
mod page;
mod parts;
mod prose;
mod statement;
#[cfg(test)]
mod tests;
mod tex;

use crate::problem::Answer;
pub(crate) use outline::Entry;
pub(crate) use statement::{Statement, Topic};

/// A document for pdflatex.
pub(crate) fn latex(entries: &[Entry]) -> String {
    tex::document(title(entries), outline::problems(entries).flatten())
}

/// A page that stands alone, with its plots.
pub(crate) fn html(entries: &[Entry]) -> String {
    let answers = entries.iter().map(|entry| entry.outcome.as_ref().ok());
    page::document(title(entries), outline::problems(entries).zip(answers))
}

/// The steps, the result and the notes, for a document that loads amsmath.
pub(crate) fn latex_fragment(answer: &Answer, topic: Topic, details: bool) -> String {
    tex::fragment(&outline::solution(answer, topic, details))
}

/// The steps, the result and the notes, for the body of a page.
pub(crate) fn html_fragment(answer: &Answer, topic: Topic, details: bool) -> String {
    page::fragment(&outline::solution(answer, topic, details))
}

fn title(entries: &[Entry]) -> &'static str {
    let mut answers = entries.iter().filter_map(|entry| entry.outcome.as_ref().ok());
    answers.next().map_or("Solutions", |(_, topic)| topic.title)
}
