//! Answers for a terminal or a pipe: one line, or text in two dimensions.

mod details;
mod pairs;
mod pen;
mod result;
mod roots;
mod steps;

pub(crate) use pairs::pair;
pub(crate) use pen::{Pen, Screen};
pub(crate) use result::TWO_SIDED;
pub(crate) use roots::roots;

use super::findings;
use super::sheet::{self, Topics};
use crate::expr::Func;
use crate::problem::Answer;
use crate::syntax::{Format, Style};

impl Screen {
    /// Whether the notation has no comments, so that the caller must show the notes elsewhere.
    pub(crate) fn omits_notes(&self, answer: &Answer) -> bool {
        matches!(self.format, Format::Latex | Format::MathMl) && !self.is_long(answer)
    }

    /// Whether an answer takes more than one line in any notation.
    pub(crate) fn is_long(&self, answer: &Answer) -> bool {
        !answer.steps().is_empty() || self.details && !answer.details().is_empty()
    }
}

/// Writes the steps if there are any, the result, and the details if they are wanted.
pub(crate) fn answer(out: &mut String, answer: &Answer, topic: Topics, view: &Screen) {
    if matches!(view.format, Format::Latex | Format::MathMl) && view.is_long(answer) {
        return out
            .extend([sheet::fragment(answer, topic, view.format, view.details).trim_end(), "\n"]);
    }
    let pen = Pen::new(view, answer.style());
    steps::write(out, answer.steps(), &pen);
    // For a reader, the table of the findings says more than the bare row of its formulas.
    let is_tabled = answer.exact().is_call(&[Func::List]) && !answer.solutions(true).is_empty();
    match view.format {
        Format::Pretty if view.details && is_tabled => result::provisos(out, answer, &pen),
        _ => result::write(out, answer, &pen),
    }
    if view.details {
        details::write(out, answer.details(), &pen);
    }
    if view.format == Format::Pretty {
        let pen = Pen::new(view, Style::default());
        findings::notes(answer).for_each(|(kind, note)| pen.note(out, kind, note));
    }
}

/// A user's text without the control characters that a terminal would obey.
pub(crate) fn printable(text: &str) -> String {
    text.replace(char::is_control, " ")
}

/// A user's text for a comment in a CSV file. A spreadsheet would take a cell that begins with a
/// sign for a formula, and takes one that begins with an apostrophe for text.
pub(crate) fn inert(text: &str) -> String {
    let cells = text.split_inclusive([',', ';']).enumerate().map(|(i, cell)| {
        let is_live = i > 0 && cell.trim_start().starts_with(['=', '+', '-', '@', '"']);
        [if is_live { "'" } else { "" }, cell]
    });
    cells.flatten().collect()
}

/// Writes a title over what follows, as a comment in the notations that have them.
pub(crate) fn heading(out: &mut String, title: &str, view: &Screen) {
    let title = printable(title);
    match view.format {
        Format::Pretty => out.push_str(&Pen::new(view, Style::default()).bold(&title)),
        Format::Latex | Format::Matlab => out.extend(["% ", &title]),
        Format::MathMl => out.extend(["<!-- ", &title.replace("--", "- - "), " -->"]),
        Format::Plain | Format::Sympy => out.extend(["# ", &title]),
    }
    out.push('\n');
}
