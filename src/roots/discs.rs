//! The proof that each approximation lies near a root of its own.
//!
//! Let `b >= |p/p'|` at a point. Since `p'/p` is the sum of `1/(z - root)`, some root lies within
//! `n b` of it. If the `n` discs of radius `4 n b` are disjoint, each holds just one root, and that
//! is simple. The other roots then add at most `1/(4b)` to the sum, so it lies within `4b/3`.

use num_complex::Complex64;

use crate::error::Result;
use crate::limits::spend;
use crate::number::LongComplex;

/// The greatest relative error of one operation on machine floats.
pub(super) const ROUNDOFF: f64 = f64::EPSILON / 2.0;

/// The radius that holds an isolated root, over its bound.
pub(super) const RADIUS_PER_BOUND: f64 = 4.0 / 3.0;

/// The radius of the disc that must meet no other, over the bound.
pub(super) fn reach_per_bound(degree: usize) -> f64 {
    4.0 * degree as f64
}

/// A point in machine floats, with a bound on `|p/p'|` there.
#[derive(Clone, Copy, Debug)]
pub(super) struct Disc {
    pub(super) centre: Complex64,
    pub(super) bound: f64,
}

/// A point in long floats, with the binary logarithm of a bound on `|p/p'|` there.
#[derive(Clone, Debug)]
pub(super) struct LongDisc {
    pub(super) centre: LongComplex,
    pub(super) log_bound: f64,
}

impl Disc {
    /// The same disc times `2^shift`.
    pub(super) fn to_long(self, shift: i64) -> LongDisc {
        let centre = LongComplex::from_c64(self.centre, 53).scaled(shift);
        LongDisc { centre, log_bound: self.bound.log2() + shift as f64 }
    }
}

/// For discs in the order of their real parts, whether each may reach another. Only those that
/// `counts` accepts are compared, and the rest are reported as crowded.
pub(super) fn crowded(discs: &[Disc], counts: impl Fn(&Disc) -> bool) -> Result<Vec<bool>> {
    let reach = reach_per_bound(discs.len());
    let mut crowded: Vec<bool> = discs.iter().map(|disc| !counts(disc)).collect();
    for (i, disc) in discs.iter().enumerate().filter(|(_, disc)| counts(disc)) {
        // Of two discs that meet, the larger finds the other within twice its reach.
        let near =
            |&j: &usize| (discs[j].centre.re - disc.centre.re).abs() <= 2.0 * reach * disc.bound;
        let mut compared = 0;
        for j in (0..i).rev().take_while(near).chain((i + 1..discs.len()).take_while(near)) {
            let (other, gap) = (&discs[j], discs[j].centre - disc.centre);
            if gap.re.abs().max(gap.im.abs()) <= reach * (disc.bound + other.bound) && counts(other)
            {
                (crowded[i], crowded[j]) = (true, true);
            }
            compared += 1;
        }
        if compared >= 32 {
            spend(compared / 32)?;
        }
    }
    Ok(crowded)
}
