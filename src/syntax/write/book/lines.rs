//! The choice of line breaks: each line is filled in turn and cut at the joint where depth of
//! nesting and unused room cost least together. The time is the pieces times the pieces in a line.

use std::ops::Range;

/// What a joint lies between.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(in crate::syntax::write) enum Seam {
    /// Cases or rows, which start a line each.
    Row,
    Term,
    Factor,
    /// The digits of one number.
    Digits,
    /// Signs that belong together, and are parted only where nothing else helps.
    #[default]
    Tight,
}

/// The start of a piece that cannot be broken.
#[derive(Clone, Copy, Default)]
pub(in crate::syntax::write) struct Joint {
    pub seam: Seam,
    /// The number of brackets around it.
    pub depth: usize,
}

impl Joint {
    fn cost(self) -> f64 {
        12.0 * self.depth as f64
            + match self.seam {
                Seam::Row | Seam::Term => 0.0,
                Seam::Factor => 30.0,
                Seam::Digits => 60.0,
                Seam::Tight => 200.0,
            }
    }
}

/// The cost of a line left empty.
const EMPTY: f64 = 60.0;

/// The pieces of each line, given the joint before each piece and its width.
pub(in crate::syntax::write) fn filled(pieces: &[(Joint, f64)], room: f64) -> Vec<Range<usize>> {
    let line = |start| start..next_start(pieces, start, room).unwrap_or(pieces.len());
    let next = |last: &Range<usize>| (last.end < pieces.len()).then(|| line(last.end));
    std::iter::successors(Some(line(0)), next).collect()
}

fn next_start(pieces: &[(Joint, f64)], start: usize, room: f64) -> Option<usize> {
    let mut filled = pieces.get(start)?.1;
    let mut best = (f64::INFINITY, start + 1);
    for (i, &(joint, width)) in pieces.iter().enumerate().skip(start + 1) {
        if joint.seam == Seam::Row {
            return Some(i);
        }
        let cost = joint.cost() + EMPTY * (1.0 - filled / room).powi(2);
        if cost <= best.0 {
            best = (cost, i);
        }
        filled += width;
        if filled > room {
            return Some(best.1);
        }
    }
    None
}
