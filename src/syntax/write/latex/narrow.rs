//! Long formulas broken into lines. Each shape is written whole and measured, and is taken apart
//! only if it is too wide; the cost is the size of the formula times its depth.

use std::ops::Range;

use super::width::width;
use super::{Latex, delimiters, whole_fence, whole_shape};
use crate::expr::Expr;
use crate::syntax::write::book::{Book, Cell, Fence, Medium, Part, Seam, Shape, filled};
use crate::syntax::write::layout::Layout;

/// The points kept free for the sign that opens or ends a continued line.
const LEAD: f64 = 16.0;
/// The points that a brace or the ends of a fraction take, with the indent of the lines inside.
const FRAME: f64 = 40.0;
/// The most lines that are stacked in a fraction or a brace, which no page break can part.
const TALLEST: usize = 16;
/// The digits of a long number that stay together.
const DIGITS: usize = 10;

pub(in crate::syntax::write) fn lines(formula: &Expr, layout: Layout, room: f64) -> Vec<String> {
    broken(&|book| book.formula(formula), layout, room, false)
}

fn broken(part: Part<Latex>, layout: Layout, room: f64, inner: bool) -> Vec<String> {
    let written = |room| {
        let mut book =
            Book { medium: Latex { room, inner, ..Latex::default() }, layout, flat: false };
        part(&mut book);
        book.medium
    };
    let whole = written(None).out;
    if width(&whole) <= room {
        return vec![whole];
    }
    let Latex { out, joints, .. } = written(Some(room - LEAD));
    let place = |i: usize| joints.get(i).map_or(out.len(), |&(place, _)| place);
    let measured = |i: usize| (joints[i].1, width(&out[place(i)..place(i + 1)]));
    let pieces: Vec<_> = (0..joints.len()).map(measured).collect();
    let seam = |i: usize| joints.get(i).filter(|_| i > 0).map(|(_, joint)| joint.seam);
    let line = |Range { start, end }| {
        let text = out[place(start)..place(end)].trim();
        let (lead, text) = match seam(start) {
            None => ("", text),
            Some(Seam::Factor) => (r"{} \times ", text.strip_prefix(r"\cdot ").unwrap_or(text)),
            Some(_) => ("{} ", text),
        };
        [lead, text, if seam(end) == Some(Seam::Digits) { r"\backslash" } else { "" }].concat()
    };
    filled(&pieces, room - LEAD).into_iter().map(line).collect()
}

/// Writes a part unbroken, or takes it back and returns false if it is wider than `most`.
fn fits(book: &mut Book<Latex>, most: f64, part: Part<Latex>) -> bool {
    book.medium.joint(Seam::Tight);
    let (start, sticky, room) =
        (book.medium.out.len(), book.medium.sticky, book.medium.room.take());
    part(book);
    let latex = &mut book.medium;
    latex.room = room;
    let fits = width(&latex.out[start..]) <= most;
    if !fits {
        latex.out.truncate(start);
        latex.sticky = sticky;
    }
    fits
}

pub(super) fn fence(book: &mut Book<Latex>, fence: Fence, inside: Part<Latex>, room: f64) {
    book.medium.tall = false;
    if fits(book, 0.6 * room, &|book| whole_fence(book, fence, inside)) {
        return;
    }
    // `\left` and `\right` cannot be on different lines.
    let [left, right] =
        if book.medium.tall { [r"\biggl", r"\biggr"] } else { [r"\bigl", r"\bigr"] };
    let [open, close] = delimiters(fence);
    book.medium.out.push_str(left);
    book.medium.push(open);
    book.medium.depth += 1;
    inside(book);
    book.medium.depth -= 1;
    book.medium.joint(Seam::Tight);
    book.medium.out.push_str(right);
    book.medium.push(close);
}

pub(super) fn set(book: &mut Book<Latex>, shape: &Shape<Latex>, room: f64) -> bool {
    let most = match shape {
        Shape::Operator(..) => 0.4 * room,
        Shape::Raised(_) | Shape::Lowered(_) | Shape::Exponential(_) => 0.6 * room,
        // What opens the bracket has to fit on the same line.
        _ if book.medium.depth > 0 => room - FRAME - LEAD,
        _ => room - LEAD,
    };
    if fits(book, most, &|book| whole_shape(book, shape)) {
        return true;
    }
    let stacked = match *shape {
        _ if book.medium.inner => None,
        Shape::Fraction(above, below) => {
            stacked_fraction([above, below], book.layout, room - FRAME)
        }
        Shape::Cases(rows, cell) => stacked_cases(rows, cell, book.layout, room - FRAME),
        _ => None,
    };
    stacked.map(|text| book.medium.push(&text)).is_some()
}

fn stacked_fraction(parts: [Part<Latex>; 2], layout: Layout, room: f64) -> Option<String> {
    let levels = parts.map(|part| broken(part, layout, room, true));
    if levels.iter().map(Vec::len).sum::<usize>() > TALLEST / 2 {
        return None;
    }
    let [above, below] = levels.map(|lines| match &lines[..] {
        [only] => only.clone(),
        _ => format!(r"\begin{{gathered}} {} \end{{gathered}}", lines.join(r" \\ ")),
    });
    Some(format!(r"\frac{{{above}}}{{{below}}}"))
}

/// Each condition goes below its value, unless there is room for it on the value's last line.
fn stacked_cases(rows: usize, cell: Cell<Latex>, layout: Layout, room: f64) -> Option<String> {
    let (mut cases, mut height) = (Vec::new(), 0);
    for row in 0..rows {
        let [mut value, condition] =
            [0, 1].map(|column| broken(&|book| cell(book, row, column), layout, room, true));
        for line in condition {
            match value.last_mut() {
                Some(last) if width(last) + width(&line) + LEAD <= room => {
                    last.extend([r" \quad ", &line]);
                }
                _ => value.push(line),
            }
        }
        height += value.len();
        if height > TALLEST {
            return None;
        }
        cases.push(format!(r"\displaystyle {}", value.join(r" \\[1ex] \displaystyle\quad ")));
    }
    Some(format!(
        r"\left\{{\begin{{array}}{{@{{}}l@{{}}}} {} \end{{array}}\right.",
        cases.join(r" \\[3ex] ")
    ))
}

impl Latex {
    /// Lets the number that starts at `start` be broken, if it is too long for a line.
    pub(super) fn part_digits(&mut self, start: usize) {
        if self.room.is_some_and(|room| width(&self.out[start..]) > room - FRAME) {
            let joint = super::Joint { seam: Seam::Digits, depth: self.depth };
            let places = (start..self.out.len()).step_by(DIGITS).skip(1);
            self.joints.extend(places.map(|place| (place, joint)));
        }
    }
}
