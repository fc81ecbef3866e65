//! Numerical checks of answers against their defining integrals and sums, and numerical transforms
//! where no closed form is found. Nothing here uses the rules or the normal form.

pub(crate) mod answer;
pub(crate) mod circuit;
pub(crate) mod discretise;
mod fourier;
mod growth;
mod inverse;
mod laplace;
mod numerically;
mod pointwise;
mod printed;
mod samples;
pub(crate) mod sequences;
mod series;
pub(crate) mod solutions;
pub(crate) mod systems;
#[cfg(test)]
mod tests;
mod verdict;
mod z;

pub(crate) use numerically::NumericalTransform;
pub use verdict::Verdict;
pub(crate) use verdict::shown;

use crate::expr::{Facts, Symbol};
use crate::problem::{Context, Region};

/// The setting of a check. Parameters are given seeded values that satisfy the facts, so the
/// conditions of the answer belong among them.
#[derive(Clone, Copy)]
pub(crate) struct Check<'a> {
    pub(crate) facts: &'a Facts,
    pub(crate) time: Symbol,
    pub(crate) frequency: Symbol,
    /// For Laplace and z-transforms, convolutions and equalities: whether times before 0 count.
    pub(crate) two_sided: bool,
}

impl<'a> Check<'a> {
    /// For the one-sided problem of `cx`.
    fn of(cx: &'a Context) -> Check<'a> {
        Check { facts: &cx.facts, time: cx.time, frequency: cx.frequency, two_sided: false }
    }
}

/// What is claimed about the region of convergence.
#[derive(Clone, Copy)]
pub(crate) enum RegionClaim<'a> {
    /// It is just this.
    Exactly(&'a Region),
    /// It takes in this, as when a region is given for a two-sided inverse.
    Including(&'a Region),
    Unstated,
}

const WHOLE_LINE: [f64; 2] = [f64::NEG_INFINITY, f64::INFINITY];

/// The times that a transform integrates over.
fn range(two_sided: bool) -> [f64; 2] {
    if two_sided { WHOLE_LINE } else { [0.0, f64::INFINITY] }
}
