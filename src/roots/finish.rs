//! Turns isolated discs into roots: decides which lie on an axis, pairs the conjugates, and
//! polishes those that lack digits.

use std::f64::consts::LOG2_10;

use num_complex::Complex64;

use super::discs::{Disc, LongDisc, RADIUS_PER_BOUND, ROUNDOFF};
use super::exact::{Axis, Exact};
use super::horner::{Coefficients, Evaluator};
use super::laguerre::polish;
use super::normalised::Normalised;
use super::root::{LEAST_DIGITS, Root};
use crate::error::Result;
use crate::number::{Float, LongComplex};

/// The radius may be this share of a unit in the last digit asked for.
const MARGIN: f64 = 0.05;

/// Up to [`LEAST_DIGITS`], the digits that a part keeps however small it is beside the other.
const LEAST_PART_DIGITS: u32 = 6;

/// Collects the roots of one square-free polynomial.
pub(super) struct Finisher<'a> {
    pub(super) polynomial: Evaluator<'a>,
    pub(super) exact: Option<Exact<'a>>,
    pub(super) degree: usize,
    /// The coefficients are real: the roots are mirrored in the real axis.
    real: bool,
    /// They are real and the odd ones are zero: the roots are mirrored in the imaginary axis too.
    even: bool,
    accuracy: Accuracy,
    pub(super) roots: Vec<Root>,
}

/// The greatest radius that leaves a root with the digits asked for.
#[derive(Clone, Copy)]
struct Accuracy {
    digits: u32,
    /// Relative to the larger part and to the smaller one; zero where machine floats do not serve.
    shares: [f64; 2],
    log_shares: [f64; 2],
}

impl Accuracy {
    fn new(digits: u32) -> Accuracy {
        let short = digits <= LEAST_DIGITS;
        let each = if short { [LEAST_DIGITS, digits.min(LEAST_PART_DIGITS)] } else { [digits; 2] };
        Accuracy {
            digits,
            shares: each.map(|digits| if short { MARGIN / 10f64.powi(digits as i32) } else { 0.0 }),
            log_shares: each.map(|digits| MARGIN.log2() - f64::from(digits) * LOG2_10),
        }
    }

    /// A root in machine floats, if they have its digits. `on_axis` says that a part is proved
    /// zero.
    fn short_root(&self, z: Complex64, radius: f64, on_axis: bool) -> Option<Root> {
        let (large, small) = (z.re.abs().max(z.im.abs()), z.re.abs().min(z.im.abs()));
        let enough = (1e-280..1e280).contains(&large)
            && radius <= self.shares[0] * large
            && (on_axis || radius <= self.shares[1] * small);
        enough.then(|| Root::short(z, radius, self.digits))
    }

    fn log_radius(&self, z: &LongComplex, on_axis: bool) -> f64 {
        let (re, im) = (z.re.log2_abs(), z.im.log2_abs());
        let small = if on_axis { f64::INFINITY } else { re.min(im) };
        (self.log_shares[0] + re.max(im)).min(self.log_shares[1] + small)
    }
}

impl<'a> Finisher<'a> {
    pub(super) fn new(
        long: Coefficients<'a>,
        rounded: &[Normalised],
        real: bool,
        digits: u32,
    ) -> Self {
        let even = real && rounded.iter().skip(1).step_by(2).all(|a| a.is_zero());
        let (degree, roots) = (rounded.len() - 1, Vec::with_capacity(rounded.len()));
        let (polynomial, accuracy) = (Evaluator::new(long), Accuracy::new(digits.max(1)));
        Finisher { polynomial, exact: None, degree, real, even, accuracy, roots }
    }

    fn push(&mut self, root: Root, paired: bool) {
        if paired {
            self.roots.push(root.conjugate());
        }
        self.roots.push(root);
    }

    /// Adds the root in an isolated disc. Where a disc meets a line of symmetry, the mirror image
    /// of its root is within its reach, and so is the root itself.
    pub(super) fn add(&mut self, disc: Disc) -> Result<()> {
        let (mut z, radius) = (disc.centre, disc.bound * RADIUS_PER_BOUND);
        let real = self.real && z.im.abs() <= radius;
        let imaginary = self.even && !real && z.re.abs() <= radius;
        if real {
            z.im = 0.0;
        } else if self.real && z.im < 0.0 {
            return Ok(());
        } else if imaginary {
            z.re = 0.0;
        }
        match self.accuracy.short_root(z, radius, real || imaginary) {
            Some(root) => self.push(root, self.real && !real),
            None => self.add_long(disc.to_long(0))?,
        }
        Ok(())
    }

    /// The same for a disc in long floats.
    pub(super) fn add_long(&mut self, mut disc: LongDisc) -> Result<()> {
        let mut axis = None;
        loop {
            let log_radius = disc.log_bound + RADIUS_PER_BOUND.log2();
            let log_size = disc.centre.log2_abs();
            let clear = log_size > log_radius + 2.0;
            if axis.is_none() && clear {
                axis = self.axis_of(&disc.centre, log_radius)?;
            }
            let zero = Float::zero(disc.centre.bits());
            match axis {
                Some(Axis::Real) => disc.centre.im = zero,
                Some(Axis::Imaginary) => disc.centre.re = zero,
                None => {}
            }
            let paired = self.real && axis != Some(Axis::Real);
            if paired && disc.centre.im.is_negative() && disc.centre.im.log2_abs() > log_radius {
                return Ok(());
            }
            let allowed = self.accuracy.log_radius(&disc.centre, axis.is_some());
            if log_radius <= allowed {
                let root = self.root(&disc.centre, log_radius, axis.is_some())?;
                self.push(root, paired);
                return Ok(());
            }
            // A part that is still lost in the radius does not tell how far there is to go.
            let doubled = log_radius - (log_size - log_radius).max(0.0);
            let farthest = doubled.min(log_size + self.accuracy.log_shares[0]) - 32.0;
            let target = (allowed - 2.0).max(farthest).min(log_size.max(log_radius) - 44.0);
            disc = polish(&mut self.polynomial, self.degree, &disc, target)?;
        }
    }

    /// The axis that the root within `2^log_radius` of `z` lies on.
    fn axis_of(&mut self, z: &LongComplex, log_radius: f64) -> Result<Option<Axis>> {
        for (axis, across, along, mirrored) in
            [(Axis::Real, &z.im, &z.re, self.real), (Axis::Imaginary, &z.re, &z.im, self.even)]
        {
            if across.log2_abs() > log_radius {
                continue;
            }
            let on_axis = match &mut self.exact {
                _ if mirrored => true,
                Some(exact) => exact.has_root_on(axis, along, log_radius)?,
                // Inexact coefficients allow no proof, so a part far below the digits counts as
                // zero.
                None => log_radius < along.log2_abs() + 2.0 * self.accuracy.log_shares[0] - 200.0,
            };
            if on_axis {
                return Ok(Some(axis));
            }
        }
        Ok(None)
    }

    fn root(&self, z: &LongComplex, log_radius: f64, on_axis: bool) -> Result<Root> {
        // A part that is zero without proof has moved the centre by up to the radius.
        let log_radius =
            if on_axis && self.exact.is_none() { log_radius + 0.5 } else { log_radius };
        let rounded = z.to_c64();
        let radius = 1.001 * (log_radius.exp2() + ROUNDOFF * rounded.l1_norm());
        match self.accuracy.short_root(rounded, radius, on_axis) {
            Some(root) => Ok(root),
            None => Root::long(z, log_radius, self.accuracy.digits),
        }
    }
}
