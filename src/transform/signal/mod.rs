//! The normal form of signals.
//!
//! [`Switched`] takes any formula apart into step-free pieces that are switched on at points, and
//! impulses. Where every piece is a [`Wave`], a sum of `c*t^n*exp(λ*t)`, the signal corresponds
//! exactly to a sum of rational functions times delays.

mod harmonic;
mod impulses;
mod switched;
mod thresholds;
mod wave;

pub(crate) use harmonic::{Harmonic, Oscillation, time_formula};
pub(crate) use impulses::{Impulse, limit_at};
pub(crate) use switched::{Interval, Support, Switched};
pub(crate) use wave::Wave;
