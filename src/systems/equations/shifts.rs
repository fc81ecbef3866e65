//! Difference equations as books on filters write them: in multiples of a period.

use crate::expr::{Expr, Symbol};

/// The equations with `y(n - 1)` for `y(n*T - T)`, and the period; `None` unless every function is
/// written so.
pub(super) fn with_whole_indices(formulas: &[Expr]) -> Option<(Vec<Expr>, Symbol)> {
    let places = Vec::from_iter(formulas.iter().flat_map(Expr::unknowns).map(|(.., at)| at));
    let n = ["n", "k"].map(Symbol::of).into_iter().find(|&n| places.iter().any(|x| x.has(n)))?;
    let period = places.iter().find(|x| x.has(n))?.as_line(n)?.0.as_sym()?;
    let index = |at: &Expr| (at / Expr::sym(period)).expand().ok().filter(|x| !x.has(period));
    places.iter().try_for_each(|at| index(at).map(drop))?;
    let counted = |part: &Expr| {
        let (name, order, at) = part.as_unknown()?;
        Some(Expr::apply(name, order, index(at)?))
    };
    Some((formulas.iter().map(|x| x.replace(&mut |part| counted(part))).collect(), period))
}
