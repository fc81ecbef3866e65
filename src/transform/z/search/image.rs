//! A z-transform with the radii that bound its ring.

use crate::expr::Expr;
use crate::transform::search::Image;

/// A formula in `z` that converges outside all the `inner` radii and inside all the `outer` ones.
#[derive(Clone, Debug, Default)]
pub(crate) struct ZImage {
    pub(crate) formula: Expr,
    pub(crate) inner: Vec<Expr>,
    pub(crate) outer: Vec<Expr>,
}

impl ZImage {
    pub(crate) fn sum(terms: Vec<ZImage>) -> ZImage {
        ZImage {
            formula: Expr::sum(terms.iter().map(|x| x.formula.clone())),
            inner: terms.iter().flat_map(|x| x.inner.clone()).collect(),
            outer: terms.into_iter().flat_map(|x| x.outer).collect(),
        }
    }

    pub(super) fn with_radii(self, change: impl Fn(&Expr) -> Expr) -> ZImage {
        let [inner, outer] = [&self.inner, &self.outer].map(|x| x.iter().map(&change).collect());
        ZImage { inner, outer, ..self }
    }
}

impl Image for ZImage {
    fn formula(&self) -> &Expr {
        &self.formula
    }

    fn with(self, formula: Expr) -> ZImage {
        ZImage { formula, ..self }
    }
}
