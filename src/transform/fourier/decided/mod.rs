//! The decided transforms: piecewise sums of rational functions times exponentials, with impulses.

mod fractions;
mod half_line;
mod modulated;
mod waves;

pub(super) use modulated::{modulated, sincs_as_sines};
pub(super) use waves::Waves;

use super::kernel::Kernel;
use crate::error::Result;
use crate::expr::Expr;
use crate::transform::signal::{Support, Switched};

/// `None` if `x` lies outside that class.
pub(super) fn transform(x: &Expr, kernel: &Kernel) -> Result<Option<Expr>> {
    let signal = Switched::of(&sincs_as_sines(x, kernel.source()), Support::Whole, &kernel.cx)?;
    match Waves::of(&signal, &kernel.cx)? {
        Some(waves) => waves.transform(x, kernel).map(Some),
        None if signal.switches.is_empty() => fractions::transform(x, &signal, kernel),
        None => half_line::transform(x, &signal, kernel),
    }
}
