//! The notations by name, and the public ways to write a formula in them.

use std::fmt;
use std::str::FromStr;

use super::{Style, write};
use crate::error::Error;
use crate::expr::Expr;

/// A notation that a formula can be written in.
///
/// ```
/// use heaviside::Format;
/// assert_eq!("mathml".parse(), Ok(Format::MathMl));
/// assert_eq!(Format::Sympy.to_string(), "sympy");
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// One line of ASCII that reads back to the same formula.
    #[default]
    Plain,
    /// Unicode for a fixed-width font, on several lines where fractions or exponents need them.
    Pretty,
    /// LaTeX for mathematics mode, with no package but amsmath.
    Latex,
    /// A MathML `<math>` element.
    MathMl,
    /// Python for SymPy.
    Sympy,
    /// MATLAB with its Symbolic Math Toolbox.
    Matlab,
}

impl Format {
    pub(crate) const ALL: [Format; 6] = [
        Format::Plain,
        Format::Pretty,
        Format::Latex,
        Format::MathMl,
        Format::Sympy,
        Format::Matlab,
    ];

    pub(crate) const NAMES: [&str; 6] = ["plain", "pretty", "latex", "mathml", "sympy", "matlab"];

    pub(crate) fn name(self) -> &'static str {
        Format::NAMES[self as usize]
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Format {
    type Err = Error;

    fn from_str(name: &str) -> Result<Format, Error> {
        let named = Format::ALL.into_iter().find(|format| format.name().eq_ignore_ascii_case(name));
        named.ok_or_else(|| {
            let names = Format::NAMES.join(", ");
            Error::input(text!("there is no format `{}`", name)).help(text!("use one of {}", names))
        })
    }
}

impl Expr {
    /// This formula in a notation, with exact numbers.
    ///
    /// ```
    /// use heaviside::{Expr, Format};
    /// let x: Expr = "t^(3/2) u(t)".parse()?;
    /// assert_eq!(x.format(Format::Sympy), "t**Rational(3, 2)*Heaviside(t, 1)");
    /// # Ok::<(), heaviside::Error>(())
    /// ```
    #[must_use]
    pub fn format(&self, format: Format) -> String {
        write(self, format, &Style::default())
    }

    /// This formula in LaTeX, without the `$` signs around it.
    ///
    /// ```
    /// let x: heaviside::Expr = "1/(s+a)^2".parse()?;
    /// assert_eq!(x.latex(), r"\frac{1}{(s + a)^{2}}");
    /// # Ok::<(), heaviside::Error>(())
    /// ```
    #[must_use]
    pub fn latex(&self) -> String {
        self.format(Format::Latex)
    }
}

/// The plain notation, with exact numbers. It reads back to an equal formula.
impl fmt::Display for Expr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.format(Format::Plain))
    }
}
