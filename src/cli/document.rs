//! The problems in a file that was written for people: below a title, in a Markdown or LaTeX list,
//! or in a column of a spreadsheet.

use std::path::Path;

use super::job::has_ending;
use super::lines::Line;
use super::numbering;
use super::spreadsheet::Table;
use super::title::is_title;
use crate::expr::Expr;
use crate::limits::Limit;
use crate::request::{Command, is_declaration};

/// LaTeX commands that start a line and hold no problem.
const LAYOUT: &str = "documentclass usepackage title author date maketitle section subsection \
    subsubsection paragraph newpage clearpage vspace medskip bigskip smallskip pagestyle \
    setlength setcounter newcommand renewcommand centering";
const LISTS: [&str; 8] = [
    "document",
    "enumerate",
    "itemize",
    "description",
    "center",
    "multicols",
    "questions",
    "parts",
];

/// What the lines so far have shown of a file.
pub(super) struct Document {
    command: &'static Command,
    has_problems: bool,
    is_markdown: bool,
    is_latex: bool,
    is_csv: bool,
    in_preamble: bool,
    table: Option<Table>,
    /// What parts the cells of rows that have no header.
    separator: u8,
    /// A LaTeX item whose formula goes on in the next line.
    open: Option<Line>,
    /// Those of lines that were passed over, which are shown before the next problem.
    remarks: Vec<(usize, String)>,
}

impl Document {
    /// `may_have_title` is false where someone waits for the reply to each line.
    pub(super) fn new(command: &'static Command, path: &Path, may_have_title: bool) -> Self {
        Document {
            command,
            has_problems: !may_have_title,
            is_markdown: has_ending(path, "md") || has_ending(path, "markdown"),
            is_latex: false,
            is_csv: has_ending(path, "csv"),
            in_preamble: false,
            table: None,
            separator: b'\t',
            open: None,
            remarks: Vec::new(),
        }
    }

    /// The line as a problem, with only its formula for text; `None` if it holds none.
    pub(super) fn problem(&mut self, mut line: Line) -> Option<Line> {
        let is_plain = |text: &String| {
            let starts = |c: char| c.is_ascii_digit() || c == '(' || c == '[';
            text.starts_with(starts) && !text.contains('\t')
        };
        let has_cells = self.table.is_some() || self.separator != b'\t';
        let is_settled = self.has_problems && !has_cells && !self.is_latex;
        if !(is_settled && line.text.as_ref().is_none_or(is_plain)) {
            line = self.sifted(line)?;
        }
        self.has_problems = true;
        line.remarks.splice(0..0, self.remarks.drain(..));
        Some(line)
    }

    /// The item that the file ended in the middle of.
    pub(super) fn rest(&mut self) -> Option<Line> {
        self.open.take()
    }

    fn sifted(&mut self, mut line: Line) -> Option<Line> {
        let Some(text) = line.text.take() else { return Some(line) };
        self.is_latex |= ["\\item", "\\documentclass"].iter().any(|x| text.starts_with(x))
            || is_list_boundary(&text);
        let is_item = self.open.is_some() || text.starts_with(['\\', '-', '*', '+']);
        let (mut line, text) = if self.is_latex { self.latex(line, &text)? } else { (line, text) };
        let is_rule = text.len() > 2 && text.chars().all(|c| "-=_*|:~ ".contains(c));
        if is_rule || text.starts_with("```") || text.chars().all(|c| ",;\t\" ".contains(c)) {
            return None;
        }
        let text = match self.row(&mut line, &text) {
            Some(cell) => cell?,
            None => self.without_bullet(&mut line, &text).to_owned(),
        };
        let is_above = !self.has_problems && !line.is_last && line.label.is_none();
        let is_between = (self.is_latex || self.is_markdown) && !is_item && line.label.is_none();
        if (is_above || is_between) && is_title(&text) || !line.is_last && is_declaration(&text) {
            self.remarks.push((line.number, format!("`{text}` is passed over")));
            return None;
        }
        Some(Line { text: Some(text), ..line })
    }

    /// The text of a line without its comment and its `\item`, once its mathematics is closed.
    fn latex(&mut self, line: Line, text: &str) -> Option<(Line, String)> {
        let comment = text.match_indices('%').find(|(at, _)| !text[..*at].ends_with('\\'));
        let text = text[..comment.map_or(text.len(), |(at, _)| at)].trim();
        let name =
            text.strip_prefix('\\').and_then(|x| x.split(|c: char| !c.is_alphabetic()).next());
        self.in_preamble = name == Some("documentclass")
            || self.in_preamble && !text.starts_with("\\begin{document}");
        let is_layout = name.is_some_and(|name| LAYOUT.split(' ').any(|known| known == name));
        if self.in_preamble || is_layout || is_list_boundary(text) {
            return None;
        }
        let (mut line, text) = match self.open.take() {
            Some(mut open) => {
                let text = open.text.take().unwrap_or_default() + " " + text;
                (Line { is_last: line.is_last, ..open }, text)
            }
            None => (line, text.to_owned()),
        };
        let count = |mark: &str| text.matches(mark).count();
        let is_open = count("$") % 2 == 1
            || count("$$") % 2 == 1
            || [["\\begin", "\\end"], ["\\[", "\\]"], ["\\(", "\\)"]]
                .iter()
                .any(|[a, b]| count(a) > count(b) + count(&format!("\\{a}")));
        let mut item = ["\\item", "\\question", "\\part"].iter().find_map(|x| text.strip_prefix(x));
        if (is_open || item == Some("")) && (text.len() as u64) < Limit::Input.value() {
            self.open = Some(Line { text: Some(text), ..line });
            return None;
        }
        if let Some((label, rest)) = item.and_then(|x| x.strip_prefix('[')?.split_once(']')) {
            (line.label, item) = (Some(label.to_owned()), Some(rest));
        }
        let text = item.unwrap_or(&text).trim().trim_end_matches("\\\\").trim();
        let text = in_dollars(&mut line, text).to_owned();
        Some((line, text))
    }

    /// The formula in a row of a table; `Some(None)` for its header, and `None` for any other line.
    fn row(&mut self, line: &mut Line, text: &str) -> Option<Option<String>> {
        let several = self.command.takes_several();
        if !self.has_problems && self.table.is_none() && !line.is_last {
            self.table = Table::with_header(text);
            let is_head = self.is_csv && text.len() == 4 && text.ends_with(')');
            if self.table.is_some() || text.starts_with("sep=") || is_head && !text.starts_with('u')
            {
                self.remarks.push((line.number, format!("`{text}` is passed over as a header")));
                return Some(None);
            }
            let is_row = |&separator: &u8| {
                Table::without_header(&mut Line::default(), text, separator).is_some()
                    && (self.is_csv || !several && text.parse::<Expr>().is_err())
            };
            if let Some(separator) = [b';', b','].into_iter().find(is_row) {
                self.separator = separator;
                let note = format!("`{}` is read as the end of a cell", char::from(separator));
                line.remarks.push((line.number, note));
            }
        }
        match &mut self.table {
            Some(table) => Some(table.problem(line, text, several)),
            None => Table::without_header(line, text, self.separator).map(Some),
        }
    }

    fn without_bullet<'a>(&mut self, line: &mut Line, text: &'a str) -> &'a str {
        let Some((bullet @ ("-" | "–" | "*" | "+" | ">"), rest)) = text.split_once([' ', '\t'])
        else {
            return without_emphasis(line, text);
        };
        let rest = ["[ ] ", "[x] "]
            .iter()
            .fold(rest.trim_start(), |x, mark| x.strip_prefix(mark).unwrap_or(x));
        let is_marked = ["$", "`", "\\(", "\\[", "**"].iter().any(|mark| rest.starts_with(mark));
        let is_certain = is_marked
            || !matches!(bullet, "-" | "–")
            || rest.len() + 4 < text.len() && text.contains("] ")
            || numbering::split(rest).0.is_some();
        self.is_markdown |= is_certain && bullet != "+";
        if !is_certain {
            let reading = if self.is_markdown {
                "the mark of a list, not as a minus"
            } else {
                "a minus, not as the mark of a list"
            };
            line.remarks.push((line.number, format!("the first `{bullet}` is read as {reading}")));
        }
        if is_certain || self.is_markdown { without_emphasis(line, rest) } else { text }
    }
}

fn is_list_boundary(text: &str) -> bool {
    let name = text.strip_prefix("\\begin{").or(text.strip_prefix("\\end{"));
    name.is_some_and(|name| LISTS.iter().any(|list| name.starts_with(list)))
}

/// Takes a label in bold, as in `**1.** 1/s`.
fn without_emphasis<'a>(line: &mut Line, text: &'a str) -> &'a str {
    let bold = text.strip_prefix("**").and_then(|rest| rest.split_once("** "));
    let Some((label, rest)) = bold else { return in_dollars(line, text) };
    line.label = Some(label.to_owned());
    in_dollars(line, rest.trim_start())
}

/// The one formula in dollars among words, which are passed over with a note.
fn in_dollars<'a>(line: &mut Line, text: &'a str) -> &'a str {
    let [before, formula, after] = text.split('$').collect::<Vec<_>>()[..] else { return text };
    let is_words = |x: &str| x.chars().all(|c| c.is_alphabetic() || " .,:?()-".contains(c));
    let has_word =
        |x: &str| x.split(' ').any(|word| word.chars().filter(|c| c.is_alphabetic()).count() > 3);
    let is_sentence = is_words(before) && is_words(after) && (has_word(before) || has_word(after));
    if !is_sentence || numbering::split(text).0.is_some() {
        return text;
    }
    line.remarks.push((line.number, "the words around the formula are passed over".into()));
    &text[before.len()..before.len() + formula.len() + 2]
}
