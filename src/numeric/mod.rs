//! Floats in, floats out: numbers that carry their error, special functions, quadrature and
//! contour inversion.

mod ball;
mod bisection;
mod contour;
mod elementary;
mod estimate;
mod extrapolation;
pub(crate) mod fft;
mod long;
mod magnitude;
mod quadrature;
pub(crate) mod remez;
pub(crate) mod special;
mod wide;

pub(crate) use ball::{Ball, SNAP_BITS};
pub(crate) use bisection::bisect;
pub(crate) use contour::{Singularities, invert};
pub(crate) use estimate::Estimate;
pub(crate) use extrapolation::slow_series;
pub(crate) use magnitude::Magnitude;
pub(crate) use quadrature::{Integral, Plan, integrate};
pub(crate) use wide::{Midpoint, Wide};
