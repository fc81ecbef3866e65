//! Formulas, words and tables as blocks of text in the notation, colours and width of a view.

use std::fmt::Write;

use crate::expr::Expr;
use crate::syntax::{Block, Format, Style, block, inline, write};
use crate::text::{Span, Text};

/// The columns that text is laid out for where there is no terminal to measure.
const USUAL_WIDTH: usize = 100;

/// How answers are shown.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Screen {
    pub(crate) format: Format,
    pub(crate) colour: bool,
    /// The rows and columns of the terminal.
    pub(crate) size: Option<(usize, usize)>,
    /// Whether the findings beside the result are shown.
    pub(crate) details: bool,
}

#[derive(Clone, Copy)]
pub(crate) struct Pen {
    pub(super) format: Format,
    pub(super) style: Style,
}

impl Pen {
    pub(crate) fn new(view: &Screen, style: Style) -> Pen {
        let colour = view.colour && view.format == Format::Pretty;
        let width = view.size.map(|(_, columns)| columns);
        Pen { format: view.format, style: Style { colour, width, ..style } }
    }

    pub(crate) fn is_pretty(&self) -> bool {
        self.format == Format::Pretty
    }

    /// What opens a comment, in the notations that are code.
    pub(super) fn comment_mark(&self) -> &'static str {
        if self.format == Format::Matlab { "% " } else { "# " }
    }

    pub(super) fn width(&self) -> usize {
        self.style.width.unwrap_or(USUAL_WIDTH)
    }

    /// This pen for what stands `indent` columns in.
    pub(super) fn indented(&self, indent: usize) -> Pen {
        let width = self.style.width.map(|width| width.saturating_sub(indent));
        Pen { style: Style { width, ..self.style }, ..*self }
    }

    pub(crate) fn block(&self, formula: &Expr) -> Block {
        match self.format {
            Format::Pretty => block(formula, &self.style),
            _ => Block::text(&self.inline(formula)),
        }
    }

    pub(crate) fn inline(&self, formula: &Expr) -> String {
        match self.format {
            Format::Pretty => inline(formula, &self.style),
            format => write(formula, format, &self.style),
        }
    }

    fn paint(&self, code: u8, text: &str) -> String {
        if self.style.colour { format!("\x1b[{code}m{text}\x1b[22m") } else { text.to_owned() }
    }

    pub(crate) fn bold(&self, text: &str) -> String {
        self.paint(1, text)
    }

    pub(crate) fn dim(&self, text: &str) -> String {
        self.paint(2, text)
    }

    /// Words, broken at spaces on a terminal.
    pub(super) fn paragraph(&self, text: &str) -> Block {
        let mut lines = vec![Block::default()];
        for word in text.split(' ') {
            let (word, room) = (Block::text(word), self.style.width.unwrap_or(usize::MAX));
            match lines.last_mut() {
                Some(line) if line.width() == 0 => *line = word,
                Some(line) if line.width() + word.width() < room => {
                    line.push(" ");
                    line.append(&word);
                }
                _ => lines.push(word),
            }
        }
        Block::stacked(lines, false)
    }

    /// A message on one line, with its formulas in this notation.
    pub(crate) fn text(&self, text: &Text) -> String {
        let run = |run| match run {
            (typed, true) => format!("`{typed}`"),
            (Span::Formula(formula), _) => self.inline(&formula),
            (Span::Math(math), _) if self.is_pretty() => self.text(&math).replace('*', "·"),
            (other, _) => other.to_string(),
        };
        text.runs().into_iter().map(run).collect()
    }

    pub(super) fn note(&self, out: &mut String, kind: &str, note: &Text) {
        let words = self.indented(kind.len() + 2).paragraph(&self.text(note));
        put(out, &beside(&self.dim(&format!("{kind}: ")), &words), 0);
    }
}

/// Writes a block and its line end, `indent` columns in.
pub(super) fn put(out: &mut String, block: &Block, indent: usize) {
    let _ = writeln!(out, "{}", beside(&" ".repeat(indent), block));
}

pub(super) fn beside(left: &str, right: &Block) -> Block {
    let mut both = Block::text(left);
    both.append(right);
    both
}

/// Rows of cells, in columns that are flush left.
pub(super) fn table(rows: &[Vec<Block>]) -> Block {
    Block::stacked(Block::aligned(rows, 3, false), true)
}
