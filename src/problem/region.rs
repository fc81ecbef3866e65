//! Regions of convergence.

use std::str::FromStr;

use crate::error::{Error, Result};
use crate::expr::Expr;

/// An open strip `lower < Re(s) < upper`, or for the z-transform a ring `lower < |z| < upper`.
///
/// ```
/// let strip: heaviside::Region = "-3..inf".parse()?;
/// assert_eq!((strip.lower(), strip.upper()), (Some(&(-3).into()), None));
/// # Ok::<(), heaviside::Error>(())
/// ```
#[derive(Clone, Debug, Default, Eq)]
pub struct Region {
    pub(crate) lower: Option<Expr>,
    pub(crate) upper: Option<Expr>,
    pub(crate) ring: bool,
}

/// Regions with equal bounds are equal, strip or ring.
impl PartialEq for Region {
    fn eq(&self, other: &Region) -> bool {
        self.lower == other.lower && self.upper == other.upper
    }
}

impl Region {
    /// The region between two bounds, `None` standing for no bound on that side.
    pub fn new(lower: Option<Expr>, upper: Option<Expr>) -> Region {
        Region { lower, upper, ring: false }
    }

    /// The lower bound, if there is one.
    pub fn lower(&self) -> Option<&Expr> {
        self.lower.as_ref()
    }

    /// The upper bound, if there is one.
    pub fn upper(&self) -> Option<&Expr> {
        self.upper.as_ref()
    }

    /// Whether the bounds are radii, as those of a z-transform are. A region that was built or
    /// read is no ring yet, and serves as whichever the problem needs.
    ///
    /// ```
    /// let answer = heaviside::ztransform(&"2^n".parse()?)?;
    /// assert!(answer.region().is_some_and(|ring| ring.is_ring()));
    /// assert_eq!(answer.region(), Some(&"2..inf".parse()?));
    /// # Ok::<(), heaviside::Error>(())
    /// ```
    pub fn is_ring(&self) -> bool {
        self.ring
    }

    pub(crate) fn bounds(&self) -> impl Iterator<Item = &Expr> {
        self.lower.iter().chain(&self.upper)
    }

    pub(crate) fn try_map(&self, change: impl Fn(&Expr) -> Result<Expr>) -> Result<Region> {
        let [lower, upper] = [self.lower(), self.upper()].map(|x| x.map(&change).transpose());
        Ok(Region { lower: lower?, upper: upper?, ring: self.ring })
    }
}

/// Reads `lower..upper`, in which a bound may be `-inf`, `inf` or left out.
impl FromStr for Region {
    type Err = Error;

    fn from_str(text: &str) -> Result<Region> {
        let malformed = || {
            Error::input(text!("`{}` is not a region", text))
                .help("write it as `-3..2` or `0..inf`")
        };
        let bound = |text: &str, side: i32| {
            if text.trim().is_empty() {
                return Ok(None);
            }
            match text.parse::<Expr>() {
                Ok(bound) if bound.infinite_sign() == Some(side) => Ok(None),
                Ok(bound) if !bound.has_infinity() && !bound.has_j() => Ok(Some(bound)),
                _ => Err(malformed()),
            }
        };
        let (lower, upper) = text.split_once("..").ok_or_else(malformed)?;
        Ok(Region::new(bound(lower, -1)?, bound(upper, 1)?))
    }
}
