//! Linearity, and the steps of the search that are the same in both directions.

use super::fractions::{Piece, total};
use super::{Found, Search};
use crate::error::Result;
use crate::expr::{Expr, Func};
use crate::limits;
use crate::rewrite::functions_of;
use crate::transform::Step;
use crate::transform::signal::Wave;
use crate::transform::table::Side;

/// The most theorems that are applied one inside another.
const DEEPEST: usize = 24;

impl Search<'_> {
    /// The first of `ways` that finds something.
    pub(super) fn first(&self, ways: &[&dyn Fn() -> Found]) -> Found {
        for way in ways {
            if let Some(found) = self.cx.attempt(|| Ok(way()?.filter(|x| !x.is_invalid())))? {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }

    /// The other side of any step-free formula in the canonical form.
    pub(super) fn linear(&self, side: Side, x: &Expr) -> Found {
        limits::spend(50 + x.size() as u64)?;
        if x.is_zero() {
            return Ok(Some(Expr::zero()));
        }
        let (scale, shape) = x.split_factors(self.domain(side).v);
        let has_sum = !shape.is_sum() && shape.factors().iter().any(|x| x.base().is_sum());
        self.first(&[
            &|| self.decided(side, x),
            &|| if side == Side::Signal { self.over_t(x) } else { self.by_differentiating(x) },
            &|| {
                let hit = if has_sum { self.hit(side, &shape)? } else { None };
                let Some(hit) = hit.filter(|hit| hit.rest.is_zero()) else { return Ok(None) };
                Ok(self.take(side, &hit)?.map(|found| found * &scale))
            },
            &|| self.term_by_term(side, x),
        ])
    }

    fn pieces(&self, side: Side, x: &Expr) -> Result<Vec<Piece>> {
        let domain = self.domain(side);
        let decided = |kernel: &Expr| {
            side == Side::Transform
                && domain.without_exponential(kernel).is_ok_and(|(_, core)| core.is_one())
        };
        domain.pieces(x, |kernel| {
            decided(kernel) || side == Side::Transform && self.is_unknown(side, kernel)
        })
    }

    fn term_by_term(&self, side: Side, x: &Expr) -> Found {
        let mut pieces = self.pieces(side, x)?;
        let (mut parts, mut results) = (Vec::new(), Vec::new());
        let before = pieces.len();
        while let Some((part, found, left)) = self.several_at_once(side, &pieces)? {
            parts.push((Expr::one(), part));
            results.push(found);
            pieces = left;
        }
        if before > 1
            && parts.is_empty()
            && self.cx.shows_steps()
            && total(&pieces) != x.expand()?
        {
            self.cx.step(|| {
                Step::new("Split into simpler terms")
                    .equal([self.operator(side, x), self.operator(side, &total(&pieces))])
            });
        }
        for (scale, shape) in pieces {
            let Some(found) = self.piece(side, &shape)? else {
                self.state.stubborn.replace(Some(shape));
                return Ok(None);
            };
            results.push(&scale * found);
            parts.push((scale, shape));
        }
        let result = Expr::sum(results);
        if parts.len() > 1 || parts.iter().any(|(_, shape)| shape != x) {
            self.show(side, "By linearity", x, None, &result);
        }
        Ok(Some(result))
    }

    /// A pair that accounts for several of the pieces: their sum, its other side, and the pieces left.
    fn several_at_once(
        &self,
        side: Side,
        pieces: &[Piece],
    ) -> Result<Option<(Expr, Expr, Vec<Piece>)>> {
        let special =
            |shape: &Expr| functions_of(shape, self.domain(side).v) >> Func::Gamma as u32 != 0;
        for (scale, shape) in pieces.iter().filter(|(_, shape)| pieces.len() > 1 && special(shape))
        {
            let Some(hit) = self.hit(side, shape)?.filter(|hit| !hit.rest.is_zero()) else {
                continue;
            };
            let part = (shape + &hit.rest).times_each(scale);
            let left = self.pieces(side, &(total(pieces) - &part))?;
            if left.len() + 1 < pieces.len()
                && let Some(found) = self.take(side, &hit)?
            {
                return Ok(Some((part, found * scale, left)));
            }
        }
        Ok(None)
    }

    /// One partial fraction times a kernel. A piece met again inside its own search is a dead end.
    pub(super) fn piece(&self, side: Side, x: &Expr) -> Found {
        let path = &self.state.path;
        if path.borrow().len() >= DEEPEST || path.borrow().contains(x) {
            return Ok(None);
        }
        path.borrow_mut().push(x.clone());
        let found = self.first(&[&|| self.decided(side, x), &|| match side {
            Side::Signal => self.transform_of_piece(x),
            Side::Transform => self.inverse_of_piece(x),
        }]);
        path.borrow_mut().pop();
        found
    }

    /// By the normal form, which needs no search.
    fn decided(&self, side: Side, x: &Expr) -> Found {
        if self.whole_line {
            return Ok(None);
        }
        let cx = &self.cx;
        if side == Side::Signal {
            some!(Wave::of(x, cx.time, &cx.facts));
            return Ok(super::super::forward::decide(x, false, cx)?.map(|(formula, _)| formula));
        }
        let domain = self.domain(side);
        for kernel in domain.by_kernel(x)?.into_keys() {
            let (rate, core) = domain.without_exponential(&kernel)?;
            if !core.is_one() || !self.facts.is_real(&rate) || self.facts.is_positive(&rate) {
                return Ok(None);
            }
        }
        super::super::inverse::decide(x, None, cx)
    }

    /// Lowers the order of a pole: by the derivative theorem forward, by that on `t*x(t)` backward.
    pub(super) fn by_parts(&self, side: Side, x: &Expr) -> Found {
        let (g, rest) = some!(self.domain(side).by_parts(x));
        let (found, other) = (some!(self.linear(side, &g)), some!(self.linear(side, &rest)));
        let (title, slope) = match side {
            Side::Signal => ("Integrate by parts", self.cx.s() * found - some!(self.boundary(&g))),
            Side::Transform => ("Use the theorem on multiplication by t", -self.cx.t() * found),
        };
        let result = self.collected(side.other(), &(slope + other))?;
        let v = self.domain(side).v;
        let middle = self.operator(side, &(Func::Derivative.over(&g, v, Expr::one()) + rest));
        self.show(side, title, x, Some(middle), &result);
        Ok(Some(result))
    }

    /// The other side of `x` through an equal formula.
    pub(super) fn rewritten(&self, side: Side, title: &str, x: &Expr, equal: &Expr) -> Found {
        if equal == x {
            return Ok(None);
        }
        self.cx.step(|| Step::new(title).equal([x.clone(), equal.clone()]));
        self.linear(side, &self.domain(side).canonical(equal)?)
    }
}
