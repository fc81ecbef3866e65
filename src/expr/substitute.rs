//! Rebuilding a tree with parts of it changed.

use super::{Expr, Func, Kind, Symbol};
use crate::error::Result;

impl Expr {
    /// The same top over other children, made canonical.
    pub(crate) fn with_children(&self, mut children: Vec<Expr>) -> Expr {
        if children.len() == self.children().len()
            && children.iter().zip(self.children()).all(|(a, b)| a.is(b))
        {
            return self.clone();
        }
        match (self.kind(), &mut children[..]) {
            (Kind::Add(_), _) => Expr::sum(children),
            (Kind::Mul(_), _) => Expr::product(children),
            (Kind::Pow(_), [base, exponent]) => base.pow(exponent),
            (Kind::Call(func, _), _) => Expr::call(*func, children),
            (Kind::Apply(name, order, _), [argument]) => {
                Expr::apply(*name, *order, argument.clone())
            }
            _ => self.clone(),
        }
    }

    pub(crate) fn map(&self, mut change: impl FnMut(&Expr) -> Expr) -> Expr {
        let change: &mut dyn FnMut(&Expr) -> Expr = &mut change;
        self.with_children(self.children().iter().map(change).collect())
    }

    pub(crate) fn try_map(&self, mut change: impl FnMut(&Expr) -> Result<Expr>) -> Result<Expr> {
        let change: &mut dyn FnMut(&Expr) -> Result<Expr> = &mut change;
        Ok(self.with_children(self.children().iter().map(change).collect::<Result<_>>()?))
    }

    /// Replaces the outermost parts for which `change` gives a formula.
    pub(crate) fn replace(&self, change: &mut dyn FnMut(&Expr) -> Option<Expr>) -> Expr {
        change(self).unwrap_or_else(|| self.map(|child| child.replace(change)))
    }

    /// Passes every part through `change`, innermost first.
    pub(crate) fn transform(&self, change: &mut dyn FnMut(Expr) -> Result<Expr>) -> Result<Expr> {
        let rebuilt = self.try_map(|child| child.transform(change))?;
        change(rebuilt)
    }

    /// Puts `value` for the free occurrences of `name`.
    pub(crate) fn subs(&self, name: Symbol, value: &Expr) -> Expr {
        self.subs_all(&[(name, value.clone())])
    }

    /// Makes all the substitutions at once.
    pub(crate) fn subs_all(&self, values: &[(Symbol, Expr)]) -> Expr {
        if !values.iter().any(|(name, _)| self.has(*name)) {
            return self.clone();
        }
        if let Some((_, value)) = values.iter().find(|(name, _)| self.as_sym() == Some(*name)) {
            return value.clone();
        }
        let own =
            |(func, args): (Func, &[Expr])| Some((func, args[func.variable_slot()?].as_sym()?));
        match self.as_call().and_then(own) {
            Some((func, variable)) => self.subs_in_operator(func, variable, values),
            None => self.map(|child| child.subs_all(values)),
        }
    }

    /// An operator works along a variable of its own, which must not be captured or overwritten.
    fn subs_in_operator(&self, func: Func, variable: Symbol, values: &[(Symbol, Expr)]) -> Expr {
        let point = values.iter().find(|(name, _)| *name == variable).map(|(_, value)| value);
        let mut others = values.to_vec();
        others.retain(|(name, _)| *name != variable && self.has(*name));
        let taken = |name| self.has(name) || others.iter().any(|(_, value)| value.has(name));
        let captures = others.iter().any(|(_, value)| value.has(variable));
        if self.bound_in(0).is_some() {
            let mut inner = others.clone();
            if captures {
                let renamed = Symbol::fresh(&[variable.name()], |x| x == variable || taken(x));
                inner.push((variable, renamed.into()));
            }
            let children = self.children().iter().enumerate();
            let values_for = |i| if self.bound_in(i).is_some() { &inner[..] } else { values };
            return self
                .with_children(children.map(|(i, child)| child.subs_all(values_for(i))).collect());
        }
        let inside = self.map(|child| child.subs_all(&others));
        match (point, inside.as_call()) {
            (None, _) => inside,
            (Some(point), Some((same, args))) if same == func => match point.as_sym() {
                Some(name) if !inside.has(name) => inside.map(|child| child.subs(variable, point)),
                _ if func == Func::Periodic => periodic_at(&args[0], &args[1], variable, point),
                _ if *point == variable.into() => inside,
                _ => Func::At.over(&inside, variable, point.clone()),
            },
            (Some(point), _) => inside.subs(variable, point),
        }
    }
}

/// `shape` on [0, `period`), repeated, at a `point` that is not a plain variable.
fn periodic_at(shape: &Expr, period: &Expr, variable: Symbol, point: &Expr) -> Expr {
    if !shape.has_any(&[Func::Delta, Func::Comb]) {
        return shape.subs(variable, &Func::Mod.of2(point, period));
    }
    let index =
        Symbol::fresh(&["k", "m"], |name| [shape, period, point].iter().any(|x| x.has(name)));
    let local = point - Expr::sym(index) * period;
    let copy = shape.subs(variable, &local) * (local.step() - (&local - period).step());
    Func::Sum.between(copy, index, Expr::whole_line())
}
