//! The unknown functions in a formula.

use super::{Expr, Kind, Symbol};

impl Expr {
    /// Puts `value`, a formula in `variable`, for the unknown function `name`.
    pub(crate) fn with_function(&self, name: Symbol, value: &Expr, variable: Symbol) -> Expr {
        self.replace(&mut |part| {
            let (_, order, at) = part.as_unknown().filter(|(other, ..)| *other == name)?;
            Some(value.nth_derivative(variable, order).subs(variable, at))
        })
    }

    /// Whether one of these unknown functions occurs.
    pub(crate) fn has_function(&self, names: &[Symbol]) -> bool {
        let is_named = |x: &Expr| x.as_unknown().is_some_and(|(name, ..)| names.contains(&name));
        self.has_unknown() && self.any(&is_named)
    }

    /// The name, the order of the derivative and the argument of an unknown function.
    pub(crate) fn as_unknown(&self) -> Option<(Symbol, u32, &Expr)> {
        match self.kind() {
            Kind::Apply(name, order, argument) => Some((*name, *order, argument)),
            _ => None,
        }
    }

    /// Each use of an unknown function, as [`Expr::as_unknown`] gives it.
    pub(crate) fn unknowns(&self) -> Vec<(Symbol, u32, &Expr)> {
        let mut uses = Vec::new();
        self.visit(&mut |part| uses.extend(part.as_unknown()));
        uses
    }

    /// Puts each value for the part that it is paired with.
    pub(crate) fn with_parts(&self, values: &[(Expr, Expr)]) -> Expr {
        self.replace(&mut |part| values.iter().find(|(x, _)| x == part).map(|(_, x)| x.clone()))
    }
}
