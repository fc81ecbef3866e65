//! What a medium, such as LaTeX or a terminal, has to be able to draw.

use super::{Book, Name, Seam};
use crate::expr::Func;
use crate::syntax::write::layout::Number;

/// A sign in LaTeX and in Unicode.
pub(in crate::syntax::write) type Glyph = [&'static str; 2];

/// A piece of a formula, which a medium may write more than once to find a form that fits.
pub(in crate::syntax::write) type Part<'a, M> = &'a dyn Fn(&mut Book<M>);

/// The entry of a table at a row and a column.
pub(in crate::syntax::write) type Cell<'a, M> = &'a dyn Fn(&mut Book<M>, usize, usize);

/// What stands between two factors.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::syntax::write) enum Gap {
    None,
    /// A space in text, where TeX needs none.
    Space,
    Thin,
    Dot,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::syntax::write) enum Fence {
    Round,
    Square,
    Curly,
    Bars,
    Floor,
    Ceiling,
    /// The bar on the right that a point of evaluation hangs from.
    Evaluated,
}

pub(in crate::syntax::write) enum Shape<'a, M> {
    Fraction(Part<'a, M>, Part<'a, M>),
    Binomial(Part<'a, M>, Part<'a, M>),
    Root(Part<'a, M>),
    Overline(Part<'a, M>),
    Raised(Part<'a, M>),
    Lowered(Part<'a, M>),
    /// The number e with this exponent.
    Exponential(Part<'a, M>),
    /// A sum, integral or limit sign, with what stands below and above it.
    Operator(Glyph, Part<'a, M>, Option<Part<'a, M>>),
    /// So many rows of a value and a condition.
    Cases(usize, Cell<'a, M>),
    /// So many rows and columns.
    Matrix(usize, usize, Cell<'a, M>),
}

pub(in crate::syntax::write) trait Medium: Sized {
    fn put(&mut self, glyph: Glyph);
    fn name(&mut self, name: &Name);
    /// The name of a function.
    fn head(&mut self, func: Func);
    /// The name of a function whose usual sign would be taken for something else.
    fn upright_head(&mut self, func: Func) {
        self.head(func);
    }
    /// Returns whether the number ends in a power of ten.
    fn number(&mut self, number: &Number) -> bool;
    fn gap(&mut self, gap: Gap);
    /// Marks a place where a line may be broken.
    fn joint(&mut self, seam: Seam);
    fn fence(book: &mut Book<Self>, fence: Fence, inside: Part<Self>);
    /// Draws a shape, or draws nothing and returns false.
    fn set(book: &mut Book<Self>, shape: Shape<Self>) -> bool;
}
