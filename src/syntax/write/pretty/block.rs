//! Rectangles of text with a baseline, which are set beside and below one another.

use std::fmt;

use unicode_width::UnicodeWidthStr;

/// A line and the columns that it fills; it may hold colour codes, which fill none.
#[derive(Clone, Debug, Default)]
struct Line {
    text: String,
    width: usize,
}

impl Line {
    /// Adds text that starts in a column at or beyond the end of this line.
    fn place(&mut self, column: usize, text: &str, width: usize) {
        if width > 0 {
            self.text.extend((self.width..column).map(|_| ' '));
            self.text.push_str(text);
            self.width = column + width;
        }
    }
}

/// Lines of text, one of which is level with the text on either side. It displays with no
/// trailing spaces and no final line end.
#[derive(Clone, Debug)]
pub(crate) struct Block {
    lines: Vec<Line>,
    baseline: usize,
    width: usize,
}

impl Default for Block {
    fn default() -> Block {
        Block { lines: vec![Line::default()], baseline: 0, width: 0 }
    }
}

/// The columns that a text fills, its ANSI colour codes aside.
fn columns(text: &str) -> usize {
    let mut runs = text.split('\x1b');
    let first = runs.next().map_or(0, str::width);
    first + runs.map(|run| run.split_once('m').map_or(0, |(_, shown)| shown.width())).sum::<usize>()
}

impl Block {
    /// One line of text, which may hold ANSI colour codes.
    pub(crate) fn text(text: &str) -> Block {
        let mut block = Block::default();
        block.push(text);
        block
    }

    pub(crate) fn width(&self) -> usize {
        self.width
    }

    pub(crate) fn height(&self) -> usize {
        self.lines.len()
    }

    /// The lines above the baseline.
    pub(super) fn rise(&self) -> usize {
        self.baseline
    }

    /// Adds text on the right, on the baseline.
    pub(crate) fn push(&mut self, text: &str) {
        let width = columns(text);
        self.lines[self.baseline].place(self.width, text, width);
        self.width += width;
    }

    /// Adds a block on the right, with the baselines level.
    pub(crate) fn append(&mut self, right: &Block) {
        let rise = right.baseline.saturating_sub(self.baseline);
        self.lines.splice(0..0, (0..rise).map(|_| Line::default()));
        self.baseline += rise;
        let top = self.baseline - right.baseline;
        self.lines.resize(self.height().max(top + right.height()), Line::default());
        for (line, added) in self.lines[top..].iter_mut().zip(&right.lines) {
            line.place(self.width, &added.text, added.width);
        }
        self.width += right.width;
    }

    /// Adds a block underneath, `indent` columns in; the baseline stays where it is.
    pub(crate) fn stack(&mut self, below: &Block, indent: usize) {
        for added in &below.lines {
            let mut line = Line::default();
            line.place(indent, &added.text, added.width);
            self.lines.push(line);
        }
        self.width = self.width.max(indent + below.width);
    }

    /// Blocks one below another; if `airy`, with an empty line next to each that has several.
    pub(crate) fn stacked(blocks: Vec<Block>, airy: bool) -> Block {
        let mut blocks = blocks.into_iter();
        let mut all = blocks.next().unwrap_or_default();
        let mut above = all.height();
        for block in blocks {
            all.lines.extend((airy && above.max(block.height()) > 1).then(Line::default));
            all.stack(&block, 0);
            above = block.height();
        }
        all
    }

    /// Each row of cells as a block, in columns that are `gutter` apart and centred or flush left.
    pub(crate) fn aligned(rows: &[Vec<Block>], gutter: usize, centred: bool) -> Vec<Block> {
        let widest = |i| rows.iter().filter_map(|row| row.get(i)).map(Block::width).max();
        let widths: Vec<usize> = (0..).map_while(widest).collect();
        let row = |cells: &Vec<Block>| {
            let mut row = Block::default();
            for (i, (cell, width)) in cells.iter().zip(&widths).enumerate() {
                let spare = width - cell.width;
                let after = if centred { spare / 2 } else { spare };
                row.width += if i > 0 { gutter } else { 0 } + spare - after;
                row.append(cell);
                row.width += after;
            }
            row
        };
        rows.iter().map(row).collect()
    }

    /// Blocks centred one below another, on the baseline of block number `level`.
    pub(super) fn centred(blocks: &[Block], level: usize) -> Block {
        let width = blocks.iter().map(Block::width).max().unwrap_or(0);
        let above: usize = blocks[..level].iter().map(Block::height).sum();
        let mut column =
            Block { lines: Vec::new(), baseline: above + blocks[level].baseline, width };
        blocks.iter().for_each(|block| column.stack(block, (width - block.width) / 2));
        column
    }

    /// This block with its baseline on the given line, counted from the top.
    pub(super) fn levelled(mut self, line: usize) -> Block {
        self.lines.resize(self.height().max(line + 1), Line::default());
        self.baseline = line;
        self
    }

    /// A column of signs as tall as this block and level with it.
    pub(super) fn side<'a>(&self, sign: impl Fn(usize) -> &'a str) -> Block {
        let line = |i| Line { text: sign(i).to_owned(), width: columns(sign(i)) };
        let lines: Vec<Line> = (0..self.height()).map(line).collect();
        let width = lines.iter().map(|line| line.width).max().unwrap_or(0);
        Block { lines, baseline: self.baseline, width }
    }

    /// The text, if it is one line.
    pub(super) fn as_line(&self) -> Option<&str> {
        if let [only] = &self.lines[..] { Some(&only.text) } else { None }
    }
}

impl fmt::Display for Block {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (i, line) in self.lines.iter().enumerate() {
            write!(f, "{}{}", if i > 0 { "\n" } else { "" }, line.text.trim_end())?;
        }
        Ok(())
    }
}
