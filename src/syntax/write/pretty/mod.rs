//! Unicode for a terminal, on one line or in two dimensions, wrapped to a width.

mod block;
mod shapes;
mod signs;

use std::ops::Range;

pub(crate) use block::Block;
pub(crate) use signs::superscript;

use super::book::{Book, Fence, Gap, Glyph, Joint, Medium, Name, Part, Seam, Shape, filled};
use super::layout::{Layout, Number};
use super::{Style, greek};
use crate::expr::{Expr, Func};
use signs::{LOWERED, small};

const NUMBER_COLOUR: &str = "\x1b[36m";
const FUNCTION_COLOUR: &str = "\x1b[34m";
const PLAIN_COLOUR: &str = "\x1b[39m";

/// The columns kept free for the indent and the sign of a continued line.
const LEAD: usize = 3;
/// The fewest columns that anything is wrapped to.
const NARROWEST: usize = 16;

#[derive(Default)]
pub(super) struct Text {
    /// What is written so far, up to the last joint.
    done: Vec<(Joint, Block)>,
    joint: Joint,
    piece: Block,
    depth: usize,
    /// The columns of a line; without them there are no joints.
    room: Option<usize>,
    colour: bool,
    /// Whether the last thing written would swallow a factor set close to it, as `w_d` would.
    loose_end: bool,
    /// How far above the baseline the last thing written ends, if it is a tall bracket.
    shoulder: usize,
}

/// With `flat`, the block is one line.
pub(super) fn block(formula: &Expr, style: &Style, flat: bool) -> Block {
    let room = style.width.filter(|_| !flat).map(|width| width.max(NARROWEST));
    let medium = Text { room, colour: style.colour, ..Text::default() };
    let mut book = Book { medium, layout: Layout::new(formula, style), flat };
    book.formula(formula);
    book.medium.wrapped()
}

/// Writes a part by itself, for lines of `room` columns.
fn apart(book: &mut Book<Text>, room: Option<usize>, part: Part<Text>) -> Text {
    let fresh = Text { room, colour: book.medium.colour, ..Text::default() };
    let outer = std::mem::replace(&mut book.medium, fresh);
    part(book);
    std::mem::replace(&mut book.medium, outer)
}

impl Text {
    fn push(&mut self, text: &str) {
        self.piece.push(text);
        (self.loose_end, self.shoulder) = (false, 0);
    }

    fn append(&mut self, block: &Block) {
        self.joint(Seam::Tight);
        self.piece.append(block);
        (self.loose_end, self.shoulder) = (false, 0);
    }

    fn paint(&mut self, colour: &str, text: &str) {
        self.joint(Seam::Tight);
        if self.colour {
            self.push(&[colour, text, PLAIN_COLOUR].concat())
        } else {
            self.push(text)
        }
    }

    fn width(&self) -> usize {
        self.done.iter().map(|(_, piece)| piece.width()).sum::<usize>() + self.piece.width()
    }

    fn into_pieces(mut self) -> Vec<(Joint, Block)> {
        self.done.push((self.joint, self.piece));
        self.done
    }

    /// All that was written, on as many lines as it needs.
    fn wrapped(self) -> Block {
        let room = self.room.filter(|&room| self.width() > room);
        let pieces = self.into_pieces();
        let line = |Range { start, end }: Range<usize>| {
            let mut line = Block::text(match pieces[start].0.seam {
                _ if start == 0 => "",
                Seam::Factor => " ×",
                _ => " ",
            });
            pieces[start..end].iter().for_each(|(_, piece)| line.append(piece));
            if pieces.get(end).is_some_and(|(joint, _)| joint.seam == Seam::Digits) {
                line.push("\\");
            }
            line
        };
        let Some(room) = room else { return line(0..pieces.len()) };
        let widths: Vec<_> = pieces.iter().map(|(joint, x)| (*joint, x.width() as f64)).collect();
        let lines = filled(&widths, room.saturating_sub(LEAD) as f64);
        Block::stacked(lines.into_iter().map(line).collect(), true)
    }
}

impl Medium for Text {
    fn put(&mut self, [_, unicode]: Glyph) {
        self.joint(Seam::Tight);
        self.push(unicode);
    }

    fn name(&mut self, name: &Name) {
        self.joint(Seam::Tight);
        self.push(greek(name.stem).unwrap_or(name.stem));
        match small(name.subscript, LOWERED) {
            Some(subscript) => self.push(&subscript),
            None => {
                self.push("_");
                self.push(greek(name.subscript).unwrap_or(name.subscript));
                self.loose_end = true;
            }
        }
    }

    fn head(&mut self, func: Func) {
        self.paint(FUNCTION_COLOUR, signs::head(func));
    }

    fn number(&mut self, number: &Number) -> bool {
        let mut digits = String::new();
        let decade = number.write(&mut digits);
        let long = self.room.is_some_and(|room| digits.len() + LEAD > room);
        let mut rest = digits.as_str();
        while long && rest.len() > NARROWEST / 2 {
            let (group, after) = rest.split_at(NARROWEST / 2);
            self.paint(NUMBER_COLOUR, group);
            self.joint(Seam::Digits);
            rest = after;
        }
        match decade.map(superscript) {
            Some(power) if digits == "1" => self.paint(NUMBER_COLOUR, &format!("10{power}")),
            Some(power) => self.paint(NUMBER_COLOUR, &format!("{rest}×10{power}")),
            None => self.paint(NUMBER_COLOUR, rest),
        }
        decade.is_some()
    }

    fn gap(&mut self, gap: Gap) {
        self.joint(Seam::Factor);
        self.push(match gap {
            Gap::None if !self.loose_end => "",
            Gap::Dot => "·",
            _ => " ",
        });
    }

    fn joint(&mut self, seam: Seam) {
        if self.room.is_some() && self.piece.width() > 0 {
            let joint = std::mem::replace(&mut self.joint, Joint { seam, depth: self.depth });
            self.done.push((joint, std::mem::take(&mut self.piece)));
        }
    }

    fn fence(book: &mut Book<Self>, fence: Fence, inside: Part<Self>) {
        let inside = apart(book, book.medium.room, inside);
        let text = &mut book.medium;
        if text.room.is_none_or(|room| inside.width() + 2 + LEAD <= room) {
            let block = signs::fenced(fence, &inside.wrapped());
            text.append(&block);
            text.shoulder = if block.height() > 2 { block.rise() } else { 0 };
            return;
        }
        let [[open, ..], [close, ..]] = signs::brackets(fence);
        text.put(["", open]);
        let depth = text.depth;
        for (joint, piece) in inside.into_pieces() {
            text.depth = depth + 1 + joint.depth;
            text.joint(joint.seam);
            text.append(&piece);
        }
        text.depth = depth;
        text.put(["", close]);
    }

    fn set(book: &mut Book<Self>, shape: Shape<Self>) -> bool {
        shapes::set(book, &shape)
    }
}
