//! A root with its proved radius, and the order of roots.

use std::cmp::Ordering;

use num_complex::Complex64;

use super::discs::ROUNDOFF;
use crate::error::Result;
use crate::limits::Limit;
use crate::number::{Float, LongComplex, Rat};

/// Every root is found to at least this many digits.
pub(crate) const LEAST_DIGITS: u32 = 12;

/// A root of a polynomial, with a radius within which the true root is proved to lie.
///
/// It displays as `re ± im*j` at the digits asked for.
///
/// ```
/// let roots = heaviside::polynomial_roots(&[1.0, 0.0, -2.0], &[], 30)?;
/// assert!((roots[1].re() - 2f64.sqrt()).abs() <= roots[1].radius());
/// assert_eq!(roots[1].re_text(), "1.41421356237309504880168872421");
/// # Ok::<(), heaviside::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Root {
    pub(crate) z: Complex64,
    radius: f64,
    /// The real part, the imaginary part and the radius, where machine floats do not hold them.
    pub(super) long: Option<Box<[Rat; 3]>>,
    multiplicity: usize,
    pub(super) digits: u32,
}

impl Root {
    pub(super) fn short(z: Complex64, radius: f64, digits: u32) -> Root {
        Root { z, radius, long: None, multiplicity: 1, digits }
    }

    pub(super) fn long(z: &LongComplex, log_radius: f64, digits: u32) -> Result<Root> {
        let exact = |x: &Float| x.to_rat().ok_or_else(|| Limit::Digits.passed());
        let radius = Float::from_f64((log_radius.fract().exp2() * 256.0).floor() + 2.0, 16);
        let radius = radius.scaled(log_radius as i64 - 8);
        let long = Some(Box::new([exact(&z.re)?, exact(&z.im)?, exact(&radius)?]));
        let z = z.to_c64();
        let radius = 1.001 * (radius.to_f64() + ROUNDOFF * z.l1_norm()) + f64::MIN_POSITIVE;
        Ok(Root { z, radius, long, multiplicity: 1, digits })
    }

    /// The same root of the polynomial's power.
    pub(crate) fn repeated(self, times: usize) -> Root {
        Root { multiplicity: self.multiplicity * times, ..self }
    }

    pub(super) fn conjugate(&self) -> Root {
        let mut mirrored = Root { z: self.z.conj(), ..self.clone() };
        if let Some([_, im, _]) = mirrored.long.as_deref_mut() {
            *im = -&*im;
        }
        mirrored
    }

    /// The real part; exactly 0 for an imaginary root. Beyond the range of `f64` it is infinite or
    /// zero, and only [`re_text`](Self::re_text) tells it.
    pub fn re(&self) -> f64 {
        self.z.re
    }

    /// The imaginary part; exactly 0 for a real root.
    pub fn im(&self) -> f64 {
        self.z.im
    }

    /// A bound on the distance of the true root from [`re`](Self::re) and [`im`](Self::im).
    pub fn radius(&self) -> f64 {
        self.radius
    }

    /// How many times the root occurs.
    pub fn multiplicity(&self) -> usize {
        self.multiplicity
    }

    /// In the order of `long`.
    fn floats(&self) -> [f64; 3] {
        [self.z.re, self.z.im, self.radius]
    }

    fn exact(&self, part: usize) -> Rat {
        match &self.long {
            Some(parts) => parts[part].clone(),
            None => Rat::from_f64(self.floats()[part]).unwrap_or_default(),
        }
    }

    /// The real part of the centre, not rounded to the digits; zero only on the imaginary axis.
    pub(crate) fn re_exact(&self) -> Rat {
        self.exact(0)
    }

    /// The imaginary part of the centre, not rounded to the digits; zero only on the real axis.
    pub(crate) fn im_exact(&self) -> Rat {
        self.exact(1)
    }

    /// A bound on the distance of the true root from that centre.
    pub(crate) fn radius_exact(&self) -> Rat {
        self.exact(2)
    }

    fn cmp_part(&self, other: &Root, part: usize) -> Ordering {
        match self.floats()[part].partial_cmp(&other.floats()[part]) {
            Some(order) if order.is_ne() || (self.long.is_none() && other.long.is_none()) => order,
            _ => self.exact(part).cmp(&other.exact(part)),
        }
    }

    /// Whether the radii leave it open which real part is the greater.
    fn is_level_with(&self, other: &Root) -> bool {
        if (self.z.re - other.z.re).abs() > self.radius + other.radius {
            return false;
        }
        (self.long.is_none() && other.long.is_none())
            || (self.re_exact() - other.re_exact()).abs()
                <= self.radius_exact() + other.radius_exact()
    }
}

/// Orders roots by real part, and by imaginary part where the real parts agree within the radii.
pub(crate) fn sort(roots: &mut [Root]) {
    let by_part = |roots: &mut [Root], part| roots.sort_by(|a, b| a.cmp_part(b, part));
    by_part(roots, 0);
    roots.chunk_by_mut(Root::is_level_with).for_each(|level| by_part(level, 1));
}
