//! The writers of each notation.

mod code;
mod layout;

use std::fmt;

use crate::expr::{Expr, Symbol};
use layout::Layout;

/// The choices that a writer leaves open.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Style {
    /// What terms and factors are ordered by; it is guessed if it is not given or does not occur.
    pub(crate) variable: Option<Symbol>,
    /// Whether a number that has a decimal form is written in it.
    pub(crate) decimal: bool,
    /// Whether the pretty form has ANSI colours.
    pub(crate) colour: bool,
    /// The columns that the pretty form may fill.
    pub(crate) width: Option<usize>,
}

/// The plain notation, with exact numbers. It reads back to an equal formula.
impl fmt::Display for Expr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = String::with_capacity(64);
        code::write::<code::Plain>(&mut text, self, Layout::new(self, &Style::default()));
        f.pad(&text)
    }
}
