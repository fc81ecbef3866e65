//! Fractions, scripts, operators and tables drawn in characters.

use std::iter::repeat_n;

use super::signs::{self, LOWERED, RAISED, Script, fenced, small};
use super::{Block, LEAD, NARROWEST, Text, apart};
use crate::syntax::write::book::{Book, Cell, Fence, Part, Shape};

/// The columns between two entries of a table.
const GUTTER: usize = 2;

type Grid = Vec<Vec<Block>>;

pub(super) fn set(book: &mut Book<Text>, shape: &Shape<Text>) -> bool {
    let mut loose_end = false;
    let drawn = match *shape {
        Shape::Raised(power) | Shape::Exponential(power) => {
            let (mut block, shoulder) = match shape {
                Shape::Raised(_) => (Block::default(), book.medium.shoulder),
                _ => (Block::text("e"), 0),
            };
            let power = script(book, power);
            loose_end = book.flat && shrunk(&power, RAISED).is_none();
            let power = raised(&power, book.flat);
            let level = power.rise().max(shoulder);
            block.append(&power.levelled(level));
            Some(block)
        }
        Shape::Lowered(index) => Some(lowered(&script(book, index), book.flat)),
        Shape::Operator([_, sign], below, above) => Some(operator(book, sign, below, above)),
        Shape::Root(_) | Shape::Overline(_) => None,
        _ if book.flat => None,
        Shape::Fraction(above, below) => Some(fraction(book, [above, below])),
        Shape::Binomial(above, below) => {
            let levels = [whole(book, above), Block::default(), whole(book, below)];
            Some(fenced(Fence::Round, &Block::centred(&levels, 1)))
        }
        Shape::Cases(rows, cell) => Some(cases(book, rows, cell)),
        Shape::Matrix(rows, columns, cell) => {
            let rows = Block::aligned(&entries(book, [rows, columns], None, cell), GUTTER, true);
            Some(fenced(Fence::Square, &rows_apart(rows)))
        }
    };
    let text = &mut book.medium;
    let fits = |block: &Block| text.room.is_none_or(|room| block.width() + LEAD <= room);
    let Some(block) = drawn.filter(fits) else { return false };
    text.append(&block);
    text.loose_end = loose_end;
    true
}

/// A part with no line breaks.
fn whole(book: &mut Book<Text>, part: Part<Text>) -> Block {
    apart(book, None, part).wrapped()
}

/// A part on one line with no colour, so that it can be turned into small characters.
fn script(book: &mut Book<Text>, part: Part<Text>) -> Block {
    whole(book, &|book| {
        book.medium.colour = false;
        book.flattened(part);
    })
}

fn shrunk(script: &Block, characters: Script) -> Option<Block> {
    small(script.as_line()?, characters).map(|text| Block::text(&text))
}

/// A script that has no small form, on the line itself after `mark`.
fn marked(mark: &str, script: &Block) -> Block {
    let mut block = Block::text(mark);
    block.append(&if script.width() == 1 { script.clone() } else { fenced(Fence::Round, script) });
    block
}

fn raised(power: &Block, flat: bool) -> Block {
    // Small letters are hard to read, so they are kept for where there is no line above.
    let legible = |c: char| c.is_ascii_digit() || "−()n".contains(c);
    let small = flat || power.as_line().is_some_and(|text| text.chars().all(legible));
    match shrunk(power, RAISED) {
        Some(block) if small => block,
        _ if flat => marked("^", power),
        _ => power.clone().levelled(power.height()),
    }
}

fn lowered(index: &Block, flat: bool) -> Block {
    shrunk(index, LOWERED).unwrap_or_else(|| match flat {
        true => marked("_", index),
        false => Block::stacked(vec![Block::default(), index.clone()], false),
    })
}

fn operator(
    book: &mut Book<Text>,
    sign: &str,
    below: Part<Text>,
    above: Option<Part<Text>>,
) -> Block {
    let (below, above) = (script(book, below), above.map(|part| script(book, part)));
    let mut block = Block::text(sign);
    if book.flat {
        block.append(&lowered(&below, true));
        above.inspect(|above| block.append(&raised(above, true)));
        return block;
    }
    let level = usize::from(above.is_some());
    Block::centred(&above.into_iter().chain([block, below]).collect::<Vec<_>>(), level)
}

/// The room inside a shape whose frame takes `frame` columns; with too little, nothing is wrapped.
fn inner_room(book: &Book<Text>, frame: usize) -> Option<usize> {
    book.medium.room?.checked_sub(frame + LEAD).filter(|&left| left >= NARROWEST)
}

fn fraction(book: &mut Book<Text>, parts: [Part<Text>; 2]) -> Block {
    // Once the parts are wrapped the fraction is sure to fit, and is not written a second time.
    let room = inner_room(book, LEAD + 2);
    let [above, below] = parts.map(|part| apart(book, room, part).wrapped());
    let nested = above.height().max(below.height()) > 2;
    let bar = "─".repeat(above.width().max(below.width()) + 2 * usize::from(nested));
    Block::centred(&[above, Block::text(&bar), below], 1)
}

/// Rows with an empty line between them if any is tall, level with the text at their middle.
fn rows_apart(rows: Vec<Block>) -> Block {
    let gap = usize::from(rows.len() == 2 || rows.iter().any(|row| row.height() > 1));
    let lines = rows.into_iter().flat_map(|row| repeat_n(Block::default(), gap).chain([row]));
    let block = Block::stacked(lines.skip(gap).collect(), false);
    let middle = (block.height() - 1) / 2;
    block.levelled(middle)
}

/// The entries of so many rows and columns, each for lines of `room` columns.
fn entries(book: &mut Book<Text>, size: [usize; 2], room: Option<usize>, cell: Cell<Text>) -> Grid {
    let mut entry = |row, column| apart(book, room, &|book| cell(book, row, column)).wrapped();
    (0..size[0]).map(|row| (0..size[1]).map(|column| entry(row, column)).collect()).collect()
}

fn cases(book: &mut Book<Text>, rows: usize, cell: Cell<Text>) -> Block {
    let room = inner_room(book, 2 * GUTTER);
    let entries = entries(book, [rows, 2], room, cell);
    let mut rows = Block::aligned(&entries, GUTTER, false);
    if room.is_some_and(|room| rows.iter().any(|row| row.width() > room + GUTTER)) {
        // Each condition goes below its value.
        for (row, entry) in rows.iter_mut().zip(entries) {
            row.clone_from(&entry[0]);
            row.stack(&entry[1], GUTTER);
        }
    }
    let table = rows_apart(rows);
    let mut block = signs::stretched(signs::brackets(Fence::Curly)[0], &table);
    block.push(" ");
    block.append(&table);
    block
}
