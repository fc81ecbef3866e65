//! A worked solution as numbered steps of text.

use super::pen::{Pen, beside, put};
use crate::expr::Expr;
use crate::problem::Step;
use crate::syntax::Block;

/// The columns before an equation.
const INDENT: usize = 5;

pub(super) fn write(out: &mut String, steps: &[Step], pen: &Pen) {
    let mut number = 0;
    for step in steps {
        let title = pen.text(&step.text()).replace(" == ", " = ");
        if step.as_case().is_some() {
            put(out, &pen.paragraph(&pen.bold(&title)), 0);
        } else {
            number += 1;
            let label = format!("{number}. ");
            put(out, &beside(&pen.bold(&label), &pen.indented(label.len()).paragraph(&title)), 0);
        }
        let pen = pen.indented(INDENT);
        let equations: Vec<Block> =
            step.equations().iter().map(|e| chain(e.sides(), &pen)).collect();
        if equations.iter().any(|equation| equation.height() > 1) && pen.is_pretty() {
            out.push('\n');
        }
        if !equations.is_empty() {
            put(out, &Block::stacked(equations, pen.is_pretty()), INDENT);
        }
        out.push('\n');
    }
}

/// `a = b = c` on one line if it fits, or else a line for each `=`.
fn chain(sides: &[Expr], pen: &Pen) -> Block {
    let Some((first, rest)) = sides.split_first() else { return Block::default() };
    let mut first = pen.block(first);
    let rest: Vec<Block> = rest.iter().map(|x| beside(" = ", &pen.indented(3).block(x))).collect();
    let room = pen.width().saturating_sub(first.width());
    if rest.iter().map(Block::width).sum::<usize>() <= room {
        rest.iter().for_each(|side| first.append(side));
    } else if rest.iter().all(|side| side.width() <= room) {
        first.append(&Block::stacked(rest, pen.is_pretty()));
    } else {
        first = Block::stacked([vec![first], rest].concat(), pen.is_pretty());
    }
    first
}
