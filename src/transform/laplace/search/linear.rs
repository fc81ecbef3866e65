//! Linearity, and the steps of the search that are the same in both directions.

use super::fractions::total;
use super::{Laplace, OVER_T, TIMES_T};
use crate::error::Result;
use crate::expr::{Expr, Func};
use crate::rewrite::functions_of;
use crate::rewrite::synonyms::COMPLEMENTS;
use crate::signal::ExpPoly;
use crate::transform::search::theorems::ScaledTerm;
use crate::transform::search::{Found, Search, theorems};
use crate::transform::table::Side;

impl Laplace<'_> {
    /// The other side of any step-free formula in the canonical form.
    pub(super) fn linear(&self, side: Side, x: &Expr) -> Found {
        self.way(side).find(x)
    }

    /// A product with a sum in it that is one side of a pair as it stands.
    pub(super) fn by_one_pair(&self, side: Side, x: &Expr) -> Found {
        let (scale, shape) = x.split_factors(self.domain(side).v);
        let has_sum = !shape.is_sum() && shape.factors().iter().any(|x| x.base().is_sum());
        let hit = if has_sum { self.hit(side, &shape)? } else { None };
        let hit = some!(hit.filter(|hit| hit.rest.is_zero()));
        Ok(self.take(side, &hit)?.map(|found| found * &scale))
    }

    pub(super) fn pieces(&self, side: Side, x: &Expr) -> Result<Vec<ScaledTerm>> {
        let domain = self.domain(side);
        let decided = |kernel: &Expr| {
            side == Side::Transform
                && domain.without_exponential(kernel).is_ok_and(|(_, core)| core.is_one())
        };
        domain.pieces(x, &|kernel| {
            decided(kernel) || side == Side::Transform && self.is_unknown(side, kernel)
        })
    }

    pub(super) fn term_by_term(&self, side: Side, x: &Expr) -> Found {
        let (mut pieces, mut known) = (self.pieces(side, x)?, Vec::new());
        if side == Side::Signal && self.cx.shows_steps() {
            known.extend(self.diverging_terms(&mut pieces)?);
        }
        while let Some(found) = self.several_at_once(side, &mut pieces)? {
            known.push(found);
        }
        if pieces.len() > 1
            && known.is_empty()
            && self.cx.shows_steps()
            && total(&pieces) != x.expand()?
        {
            let sides = [x, &total(&pieces)].map(|x| self.way(side).of(x));
            self.cx.show("Split into simpler terms", || sides);
        }
        theorems::add_up(&self.way(side), x, &pieces, known)
    }

    /// For a worked solution, takes out the terms that diverge alone, and shows one step for them
    /// all.
    fn diverging_terms(&self, pieces: &mut Vec<ScaledTerm>) -> Found {
        let (mut steep, mut others) = (Vec::new(), Vec::new());
        for piece in pieces.iter() {
            let falls = piece.1.power_of(self.cx.time).looks_negative();
            if falls && !self.is_integrable(&piece.1)? { &mut steep } else { &mut others }
                .push(piece.clone());
        }
        let x = total(&steep);
        if steep.len() < 2 || !self.is_integrable(&x)? {
            return Ok(None);
        }
        let found = some!(Laplace { cx: self.cx.quiet(), ..self.clone() }.linear(Side::Signal, &x));
        let inner = self.cx.first(&[&|| self.linear(Side::Signal, &x.times_each(&self.cx.t()))])?;
        let middle = inner.map(|inner| self.integral_from_s(&self.shown(Side::Transform, &inner)));
        self.show(Side::Signal, OVER_T, &x, middle, &found);
        *pieces = others;
        Ok(Some(found))
    }

    /// Takes out several of the pieces that one pair accounts for, and gives their other side.
    fn several_at_once(&self, side: Side, pieces: &mut Vec<ScaledTerm>) -> Found {
        let special = |shape: &Expr| !functions_of(shape, self.domain(side).v).is_subset(Func::Exp);
        for (scale, shape) in pieces.iter().filter(|(_, shape)| pieces.len() > 1 && special(shape))
        {
            for hit in self.hits(side, shape)?.into_iter().filter(|hit| !hit.rest.is_zero()) {
                let part = (shape + &hit.rest).times_each(scale);
                let left = self.pieces(side, &(total(pieces) - &part))?;
                if left.len() + 1 < pieces.len()
                    && let Some(found) = self.take(side, &hit)?
                {
                    let found = found * scale;
                    *pieces = left;
                    return Ok(Some(found));
                }
            }
        }
        Ok(None)
    }

    /// One partial fraction times a kernel.
    pub(super) fn piece(&self, side: Side, x: &Expr) -> Found {
        self.way(side).find_term(x)
    }

    /// By the normal form, which needs no search.
    pub(super) fn decided(&self, side: Side, x: &Expr) -> Found {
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
    pub(super) fn by_parts_together(&self, side: Side, x: &Expr) -> Found {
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
            Side::Transform => (TIMES_T, -self.cx.t() * found),
        };
        let result = self.collected(side.other(), &(slope + other))?;
        let v = self.domain(side).v;
        let middle = self.way(side).of(&(Func::Derivative.over(&g, v, Expr::one()) + rest));
        self.show(side, title, x, Some(middle), &result);
        Ok(Some(result))
    }

    /// A quadratic in the denominator, by its two roots, which may be complex.
    pub(super) fn over_two_roots(&self, side: Side, x: &Expr) -> Found {
        let divides = |x: &&Expr| x.exponent().as_int() == Some(-1) && x.base().is_sum();
        let quadratic = some!(x.factors().iter().find(divides).filter(|_| !x.has_j()));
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

    pub(super) fn by_complement(&self, side: Side, x: &Expr) -> Found {
        self.rewritten(side, "Use the complement", x, &COMPLEMENTS.replaced(x, &self.facts)?)
    }

    /// The other side of `x` through an equal formula.
    pub(super) fn rewritten(&self, side: Side, title: &str, x: &Expr, equal: &Expr) -> Found {
        theorems::rewritten(&self.way(side), title, x, equal, &|x| self.domain(side).canonical(x))
    }
}
