//! Fractions, scripts, operators and tables drawn in characters.

use super::signs::{self, LOWERED, RAISED, Script, small};
use super::{Block, LEAD, NARROWEST, Text, apart};
use crate::syntax::write::book::{Book, Cell, Fence, Part, Shape};

/// The columns between two entries of a table.
const GUTTER: usize = 2;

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
        Shape::Fraction(above, below) => fraction(book, [above, below]),
        Shape::Binomial(above, below) => {
            let levels = [whole(book, above), Block::default(), whole(book, below)];
            Some(signs::fenced(Fence::Round, &Block::column(&levels, 1, true)))
        }
        Shape::Cases(rows, cell) => cases(book, rows, cell),
        Shape::Matrix(rows, columns, cell) => Some(matrix(book, [rows, columns], cell)),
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
    if script.width() == 1 {
        block.append(script);
    } else {
        block.append(&signs::fenced(Fence::Round, script));
    }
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
        false => Block::column(&[Block::default(), index.clone()], 0, false),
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
    Block::column(&above.into_iter().chain([block, below]).collect::<Vec<_>>(), level, true)
}

/// The room inside a shape whose frame takes `frame` columns; `None` if there is too little.
fn inner_room(book: &Book<Text>, frame: usize) -> Option<Option<usize>> {
    match book.medium.room {
        Some(room) => room.checked_sub(frame + LEAD).filter(|&left| left >= NARROWEST).map(Some),
        None => Some(None),
    }
}

fn fraction(book: &mut Book<Text>, parts: [Part<Text>; 2]) -> Option<Block> {
    // Once the parts are wrapped the fraction is sure to fit, and is not written a second time.
    let room = inner_room(book, LEAD + 2).unwrap_or(None);
    let [above, below] = parts.map(|part| apart(book, room, part).wrapped());
    let nested = above.height().max(below.height()) > 2;
    let bar = "─".repeat(above.width().max(below.width()) + 2 * usize::from(nested));
    Some(Block::column(&[above, Block::text(&bar), below], 1, true))
}

/// Rows with an empty line between them if any is tall, level with the text at their middle.
fn rows_apart(rows: Vec<Block>) -> Block {
    let spaced = rows.len() == 2 || rows.iter().any(|row| row.height() > 1);
    let mut lines = Vec::new();
    for row in rows {
        if spaced && !lines.is_empty() {
            lines.push(Block::default());
        }
        lines.push(row);
    }
    let block = Block::column(&lines, 0, false);
    let middle = (block.height() - 1) / 2;
    block.levelled(middle)
}

fn cases(book: &mut Book<Text>, rows: usize, cell: Cell<Text>) -> Option<Block> {
    let room = inner_room(book, 2 * GUTTER).unwrap_or(None);
    let mut entry = |row, column| apart(book, room, &|book| cell(book, row, column)).wrapped();
    let entries: Vec<[Block; 2]> = (0..rows).map(|row| [entry(row, 0), entry(row, 1)]).collect();
    let widest = |column: usize| entries.iter().map(|row| row[column].width()).max().unwrap_or(0);
    let values = widest(0) + GUTTER;
    let side_by_side = room.is_none_or(|room| values + widest(1) <= room + GUTTER);
    let row = |[mut value, condition]: [Block; 2]| {
        if side_by_side {
            value.pad(values - value.width());
            value.append(&condition);
        } else {
            value.stack(&condition, GUTTER);
        }
        value
    };
    let table = rows_apart(entries.into_iter().map(row).collect());
    let mut block = signs::stretched(signs::brackets(Fence::Curly)[0], &table);
    block.pad(1);
    block.append(&table);
    Some(block)
}

fn matrix(book: &mut Book<Text>, [rows, columns]: [usize; 2], cell: Cell<Text>) -> Block {
    let entry = |i| whole(book, &|book| cell(book, i / columns, i % columns));
    let entries: Vec<Block> = (0..rows * columns).map(entry).collect();
    let widest = |column| entries[column..].iter().step_by(columns).map(Block::width).max();
    let widths: Vec<usize> = (0..columns).filter_map(widest).collect();
    let row = |entries: &[Block]| {
        let mut row = Block::default();
        for (i, (entry, width)) in entries.iter().zip(&widths).enumerate() {
            let spare = width - entry.width();
            row.pad(if i > 0 { GUTTER } else { 0 } + spare - spare / 2);
            row.append(entry);
            row.pad(spare / 2);
        }
        row
    };
    signs::fenced(Fence::Square, &rows_apart(entries.chunks(columns).map(row).collect()))
}
