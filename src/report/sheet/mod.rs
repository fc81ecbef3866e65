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
use crate::report::plot::Plot;
use crate::syntax::Format;
pub(crate) use outline::Entry;
pub(crate) use statement::{Statement, Topic, Topics};

/// A document for pdflatex, with its plots.
pub(crate) fn latex(entries: &[Entry], topic: Topics) -> String {
    tex::document(title(entries, topic), illustrated(entries, topic))
}

/// A page that stands alone, with its plots.
pub(crate) fn html(entries: &[Entry], topic: Topics) -> String {
    page::document(title(entries, topic), illustrated(entries, topic))
}

/// The parts of each problem, and its answer with the way to plot that.
fn illustrated(
    entries: &[Entry],
    topic: Topics,
) -> impl Iterator<Item = (Vec<parts::Part>, Option<(&Answer, Plot)>)> {
    let plots = entries.iter().map(move |x| x.outcome.as_ref().ok().map(|x| (x, topic(x).plot)));
    outline::problems(entries, topic).zip(plots)
}

/// The steps, the result and the notes, for a document that loads amsmath or the body of a page.
pub(crate) fn fragment(answer: &Answer, topic: Topics, format: Format, details: bool) -> String {
    let set = if format == Format::Latex { tex::fragment } else { page::fragment };
    set(&outline::solution(answer, &(topic(answer).statement)(answer), details))
}

fn title(entries: &[Entry], topic: Topics) -> &'static str {
    entries.iter().find_map(|x| x.outcome.as_ref().ok()).map_or("Solutions", |x| topic(x).title)
}
