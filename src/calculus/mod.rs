//! Series, limits, growth and convergence, for all transforms alike.

mod series;

pub(crate) use series::{Puiseux, direction};
