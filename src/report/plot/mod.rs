//! Plots of answers, in the terminal and as SVG and PNG.
//!
//! `subjects` chooses the panels for an answer, which `signal`, `spectrum`, `plane` and `bode` fill
//! with marks in the coordinates of the data. `shapes` turns marks into lines, areas and text, and
//! the three media draw those.

mod bode;
mod figure;
mod frame;
pub(super) mod names;
mod parameters;
mod plane;
mod raster;
mod shapes;
mod signal;
mod spectrum;
mod subjects;
mod terminal;
#[cfg(test)]
mod tests;
mod ticks;
mod trace;
mod vector;
mod window;

use crate::error::Result;
use crate::problem::Answer;
use frame::Picture;
pub(super) use vector::escaped;

/// The width and the height of a panel in a file, and on a page, in pixels.
const IN_A_FILE: [f64; 2] = [640.0, 280.0];
const ON_A_PAGE: [f64; 2] = [400.0, 250.0];

/// Braille dots for a terminal of this size. The panels share its rows, but each has at least ten.
pub(crate) fn terminal(
    answer: &Answer,
    columns: usize,
    rows: usize,
    colour: bool,
) -> Result<String> {
    Ok(terminal::draw(&subjects::panels(answer)?, columns, rows, colour))
}

pub(crate) fn svg(answer: &Answer) -> Result<String> {
    Ok(vector::file(&Picture::of(&subjects::panels(answer)?, IN_A_FILE)))
}

pub(crate) fn png(answer: &Answer) -> Result<Vec<u8>> {
    raster::png(&Picture::of(&subjects::panels(answer)?, IN_A_FILE))
}

/// An `<svg>` element for each panel, and a caption if parameters had to be given values.
pub(super) fn illustration(answer: &Answer) -> Option<(Vec<String>, Option<String>)> {
    let (answer, caption) = parameters::with_samples(answer)?;
    let panels = subjects::panels(&answer).ok()?;
    let element = |panel| vector::element(&Picture::of(panel, ON_A_PAGE));
    Some((panels.chunks(1).map(element).collect(), caption))
}
