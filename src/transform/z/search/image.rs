//! A z-transform with the radii that bound its ring.

use crate::expr::Expr;
use crate::transform::search::Image;

/// A formula in `z` that converges outside all the `inner` radii and inside all the `outer` ones.
#[derive(Clone, Debug, Default)]
pub(crate) struct Transform {
    pub(crate) formula: Expr,
    pub(crate) inner: Vec<Expr>,
    pub(crate) outer: Vec<Expr>,
}

impl Transform {
    pub(crate) fn sum(terms: Vec<Transform>) -> Transform {
        Transform {
            formula: Expr::sum(terms.iter().map(|x| x.formula.clone())),
            inner: terms.iter().flat_map(|x| x.inner.clone()).collect(),
            outer: terms.into_iter().flat_map(|x| x.outer).collect(),
        }
    }

    pub(super) fn with_radii(self, change: impl Fn(&Expr) -> Expr) -> Transform {
        let [inner, outer] = [&self.inner, &self.outer].map(|x| x.iter().map(&change).collect());
        Transform { inner, outer, ..self }
    }
}

impl Image for Transform {
    fn formula(&self) -> &Expr {
        &self.formula
    }

    fn with(self, formula: Expr) -> Transform {
        Transform { formula, ..self }
    }
}
