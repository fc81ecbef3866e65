//! The normal form of signals.
//!
//! [`PiecewiseSignal`] takes any formula apart into step-free pieces that are switched on at
//! points, and impulses. Where every piece is an [`ExpPoly`], a sum of `c*t^n*exp(λ*t)`, the signal
//! corresponds exactly to a sum of rational functions times delays.

mod exp_poly;
mod geometric;
mod harmonic;
mod impulses;
mod piecewise;
pub(crate) mod sequence;
mod thresholds;
mod train;
mod window;

pub(crate) use exp_poly::{ExpPoly, in_sinusoids};
pub(crate) use harmonic::{Harmonic, Oscillation, time_formula};
pub(crate) use impulses::{AFTER_THE_JUMP, AtJump, Impulse, note_jump, separate};
pub(crate) use piecewise::{Interval, PiecewiseSignal, Support};
pub(crate) use sequence::{Sequence, as_sequence, with_convolutions_as_sums};

pub(crate) use geometric::{geometric_factor, power};
pub(crate) use train::{IndexedSum, Train, angle_of, common_measure, repeats};
pub(crate) use window::Window;
