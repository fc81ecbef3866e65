//! Plots of answers, in the terminal and as SVG, PNG and LaTeX.
//!
//! A command chooses its panels from `subjects`, which `signal`, `spectrum`, `plane` and `bode` fill
//! with marks in the coordinates of the data. `shapes` turns marks into lines, areas and text, and
//! the media draw those.

mod bode;
mod figure;
mod frame;
mod parameters;
mod pdf;
mod plane;
#[cfg(feature = "cli")]
mod raster;
mod sequences;
mod shapes;
mod signal;
mod spectrum;
mod subjects;
#[cfg(feature = "cli")]
mod terminal;
#[cfg(test)]
mod tests;
mod ticks;
mod trace;
mod vector;
mod window;

use crate::error::Result;
use crate::problem::Answer;
use crate::transform::discrete::analyser::Bins;
use frame::Picture;
pub(crate) use subjects::{Plot, one};
pub(super) use vector::escaped;

/// The width and the height of a panel in a file, and on a page, in pixels.
const IN_A_FILE: [f64; 2] = [640.0, 280.0];
const ON_A_PAGE: [f64; 2] = [400.0, 250.0];

/// What a plot is drawn in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Medium {
    Svg,
    #[cfg(feature = "cli")]
    Png,
    /// Braille dots in these columns and rows, in colour or not. The panels share the rows, but
    /// each has at least ten.
    #[cfg(feature = "cli")]
    Terminal(usize, usize, bool),
}

pub(crate) fn draw(answer: &Answer, plot: Plot, medium: Medium) -> Result<Vec<u8>> {
    in_medium(subjects::panels(answer, plot)?, medium)
}

pub(crate) fn draw_bins(bins: &Bins, medium: Medium) -> Result<Vec<u8>> {
    in_medium(sequences::of_bins(bins)?, medium)
}

fn in_medium(panels: Vec<figure::Panel>, medium: Medium) -> Result<Vec<u8>> {
    match medium {
        Medium::Svg => Ok(vector::file(&Picture::of(&panels, IN_A_FILE)).into()),
        #[cfg(feature = "cli")]
        Medium::Png => raster::png(&Picture::of(&panels, IN_A_FILE)),
        #[cfg(feature = "cli")]
        Medium::Terminal(columns, rows, colour) => {
            Ok(terminal::draw(&panels, columns, rows, colour).into())
        }
    }
}

/// Each panel for a sheet, and a caption if parameters had to be given values. With a way to `set`
/// text in TeX they are for that, and else `<svg>` elements.
pub(super) fn illustration(
    answer: &Answer,
    plot: Plot,
    set: Option<fn(&str) -> String>,
) -> Option<(Vec<String>, Option<String>)> {
    let (answer, caption) = parameters::with_samples(answer)?;
    let panels = subjects::panels(&answer, plot).ok()?;
    let pictures = panels.chunks(1).map(|panel| Picture::of(panel, ON_A_PAGE));
    let drawn =
        pictures.map(|x| set.map_or_else(|| vector::element(&x), |set| pdf::environment(&x, set)));
    Some((drawn.collect(), caption))
}
