//! Linearity, and the steps of the search that are the same in both directions.

use super::fractions::{ScaledTerm, total};
use super::{Found, Search};
use crate::error::Result;
use crate::expr::{Expr, Func};
use crate::limits;
use crate::problem::Step;
use crate::rewrite::functions_of;
use crate::signal::ExpPoly;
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
        let depth = self.state.depth.get();
        if x.is_zero() || depth >= DEEPEST {
            return Ok(x.is_zero().then(Expr::zero));
        }
        self.state.depth.set(depth + 1);
        let found = self.by_any_way(side, x);
        self.state.depth.set(depth);
        found
    }

    fn by_any_way(&self, side: Side, x: &Expr) -> Found {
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
            &|| self.by_parts_together(side, x),
            &|| if side == Side::Signal { self.sum_times_t(x) } else { self.as_derivatives(x) },
        ])
    }

    pub(super) fn pieces(&self, side: Side, x: &Expr) -> Result<Vec<ScaledTerm>> {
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
        if side == Side::Signal
            && self.cx.shows_steps()
            && let Some((part, found)) = self.diverging_terms(&mut pieces)?
        {
            parts.push((Expr::one(), part));
            results.push(found);
        }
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

    /// For a worked solution, takes out the terms that diverge alone, and shows one step for them
    /// all.
    fn diverging_terms(&self, pieces: &mut Vec<ScaledTerm>) -> Result<Option<(Expr, Expr)>> {
        let (mut steep, mut others) = (Vec::new(), Vec::new());
        for piece in pieces.iter() {
            let falls = piece
                .1
                .factors()
                .iter()
                .any(|x| *x.base() == self.cx.t() && x.exponent().looks_negative());
            if falls && !self.is_integrable(&piece.1)? { &mut steep } else { &mut others }
                .push(piece.clone());
        }
        let x = total(&steep);
        if steep.len() < 2 || !self.is_integrable(&x)? {
            return Ok(None);
        }
        let found = some!(Search { cx: self.cx.quiet(), ..self.clone() }.linear(Side::Signal, &x));
        let inner = self.first(&[&|| self.linear(Side::Signal, &x.times_each(&self.cx.t()))])?;
        let middle = inner.map(|inner| self.integral_from_s(&self.shown(Side::Transform, &inner)));
        self.show(Side::Signal, "Use the theorem on division by t", &x, middle, &found);
        *pieces = others;
        Ok(Some((x, found)))
    }

    /// A pair that accounts for several of the pieces: their sum, its other side, and the pieces
    /// left.
    fn several_at_once(
        &self,
        side: Side,
        pieces: &[ScaledTerm],
    ) -> Result<Option<(Expr, Expr, Vec<ScaledTerm>)>> {
        let special = |shape: &Expr| !functions_of(shape, self.domain(side).v).is_subset(Func::Exp);
        for (scale, shape) in pieces.iter().filter(|(_, shape)| pieces.len() > 1 && special(shape))
        {
            for hit in self.hits(side, shape)?.into_iter().filter(|hit| !hit.rest.is_zero()) {
                let part = (shape + &hit.rest).times_each(scale);
                let left = self.pieces(side, &(total(pieces) - &part))?;
                if left.len() + 1 < pieces.len()
                    && let Some(found) = self.take(side, &hit)?
                {
                    return Ok(Some((part, found * scale, left)));
                }
            }
        }
        Ok(None)
    }

    /// One partial fraction times a kernel. A piece met again inside its own search is a dead end.
    pub(super) fn piece(&self, side: Side, x: &Expr) -> Found {
        let (path, solved) = (&self.state.path, &self.state.solved);
        // A constant is a piece of either side, and a worked solution needs its steps again.
        let remembers = x.has(self.domain(side).v) && !self.cx.shows_steps();
        if let Some(found) = solved.borrow().get(x).filter(|_| remembers) {
            return Ok(Some(found.clone()));
        }
        if path.borrow().len() >= DEEPEST || path.borrow().contains(x) {
            return Ok(None);
        }
        path.borrow_mut().push(x.clone());
        let found = self.first(&[&|| self.decided(side, x), &|| match side {
            Side::Signal => self.transform_of_piece(x),
            Side::Transform => self.inverse_of_piece(x),
        }]);
        path.borrow_mut().pop();
        if let (Ok(Some(found)), true) = (&found, remembers) {
            solved.borrow_mut().insert(x.clone(), found.clone());
        }
        found
    }

    /// By the normal form, which needs no search.
    fn decided(&self, side: Side, x: &Expr) -> Found {
        if self.whole_line {
            return Ok(None);
        }
        let cx = &self.cx;
        if side == Side::Signal {
            some!(ExpPoly::of(x, cx.time, &cx.facts));
            return self.elementary_transform(x);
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
        self.of_derivative(side, x, g, rest)
    }

    /// For terms that have no closed form alone, and together are a derivative.
    fn by_parts_together(&self, side: Side, x: &Expr) -> Found {
        let pieces = self.pieces(side, x)?;
        for (scale, shape) in pieces.iter().filter(|_| (2..=12).contains(&pieces.len())) {
            let Some((g, rest)) = self.domain(side).by_parts(shape)? else { continue };
            let others = self.pieces(side, &(total(&pieces) + (rest - shape).times_each(scale)))?;
            if others.len() + 1 < pieces.len()
                || others
                    .iter()
                    .all(|(_, x)| pieces.iter().any(|(_, known)| known == x && x != shape))
            {
                return self.of_derivative(side, x, g * scale, total(&others));
            }
        }
        Ok(None)
    }

    /// The other side of `x`, which is the derivative of `g` plus `rest`.
    fn of_derivative(&self, side: Side, x: &Expr, g: Expr, rest: Expr) -> Found {
        if self.whole_line && side == Side::Signal {
            return Ok(None);
        }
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

    /// A quadratic in the denominator, by its two roots, which may be complex.
    pub(super) fn over_two_roots(&self, side: Side, x: &Expr) -> Found {
        let divides = |x: &&Expr| x.exponent().as_int() == Some(-1) && x.base().is_sum();
        let Some(quadratic) = x.factors().iter().find(divides).filter(|_| !x.has_j()) else {
            return Ok(None);
        };
        let coefficients = some!(quadratic.base().as_polynomial(self.domain(side).v));
        let [c, b, a] = &coefficients[..] else { return Ok(None) };
        let (centre, spread) =
            (self.domain(side).x() + b / (2 * a), self.facts.sqrt(&(b.powi(2) / 4 - a * c))? / a);
        let [first, second] =
            [&centre - &spread, centre + &spread].map(|line| x / quadratic / line);
        let result =
            (some!(self.piece(side, &first)) - some!(self.piece(side, &second))) / (2 * a * spread);
        self.show(side, "Add the partial fractions at the two roots", x, None, &result);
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
