//! The writers of each notation.
//!
//! `layout` decides the order of terms and factors for all of them. `code` writes the notations
//! with explicit operators, and `book` sets a formula in the media `latex` and `pretty`.

mod book;
mod code;
mod format;
mod latex;
mod layout;
mod mathml;
mod pretty;

pub(crate) use book::greek;
pub use format::Format;
pub(crate) use latex::width as latex_width;
pub(crate) use layout::is_matrix;
pub(crate) use mathml::mathml;
pub(crate) use pretty::{Block, superscript};

use crate::expr::{Expr, Symbol};
use code::Dialect;
use layout::Layout;

/// The choices that a writer leaves open.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Style {
    /// What terms and factors are ordered by; it is guessed if it is not given or does not occur.
    pub(crate) variable: Option<Symbol>,
    /// Whether a number that has a decimal form is written in it.
    pub(crate) decimal: bool,
    /// If phases are in degrees, the digits that they have in radians; 0 if they are exact.
    pub(crate) degrees: Option<u32>,
    /// Whether the pretty form has ANSI colours.
    pub(crate) colour: bool,
    /// The columns that the two-dimensional form may fill.
    pub(crate) width: Option<usize>,
}

pub(crate) fn write(formula: &Expr, format: Format, style: &Style) -> String {
    let mut text = String::with_capacity(128);
    write_into(&mut text, formula, format, style);
    text
}

/// Adds a formula to the end of `out`.
pub(crate) fn write_into(out: &mut String, formula: &Expr, format: Format, style: &Style) {
    let layout = Layout::new(formula, style);
    match format {
        Format::Plain => code::write(out, formula, layout, Dialect::Plain),
        Format::Sympy => code::write(out, formula, layout, Dialect::Sympy),
        Format::Matlab => code::write(out, formula, layout, Dialect::Matlab),
        Format::Latex => latex::write(out, formula, layout),
        Format::MathMl => out.push_str(&mathml(&write(formula, Format::Latex, style), true)),
        Format::Pretty => out.push_str(&block(formula, style).to_string()),
    }
}

/// Unicode on one line, however long.
pub(crate) fn inline(formula: &Expr, style: &Style) -> String {
    pretty::block(formula, style, true).to_string()
}

/// Unicode in two dimensions, wrapped to the style's width.
pub(crate) fn block(formula: &Expr, style: &Style) -> Block {
    pretty::block(formula, style, false)
}

/// LaTeX in lines for `align*` or `multline*`, none wider than `points` in 10-point type. Every
/// line after the first opens with its own sign.
pub(crate) fn latex_lines(formula: &Expr, style: &Style, points: f64) -> Vec<String> {
    latex::lines(formula, Layout::new(formula, style), points)
}
