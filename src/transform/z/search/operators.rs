//! Convolutions, running sums and trains of delayed copies.

use super::forward::ZForward;
use super::image::Transform;
use crate::error::Result;
use crate::expr::{Expr, Func, Signs, Symbol};
use crate::problem::Step;
use crate::signal::Sequence;
use crate::transform::search::operators::{convolutions, lagged};
use crate::transform::search::{Found, Search};
use crate::transform::z::modes::geometric_factor;
use crate::transform::z::modulus;

impl ZForward<'_> {
    pub(super) fn of_operator(&self, x: &Expr) -> Found<Transform> {
        let n = self.cx.time;
        if self.start.is_some_and(|start| !start.is_zero()) {
            return Ok(None);
        }
        match x.as_call() {
            Some((Func::Sum, [body, index, lower, upper])) if !lower.has(n) => {
                let Some(k) = index.as_sym() else { return Ok(None) };
                match upper.infinite_sign() {
                    Some(1) if lower.as_int().is_some() => self.train(x, body, k, lower),
                    _ => self.running_sum(x, body, k, lower, upper),
                }
            }
            _ => Ok(None),
        }
    }

    /// `Σ f(k)*g(n - k)`, where the limits of the sum count as steps in `f` and `g`.
    fn running_sum(
        &self,
        x: &Expr,
        body: &Expr,
        k: Symbol,
        lower: &Expr,
        upper: &Expr,
    ) -> Found<Transform> {
        let (cx, n) = (self.cx, self.cx.t());
        let gap = upper.infinite_sign().is_none().then(|| &n - upper);
        let begin = lower.infinite_sign().is_none().then_some(lower);
        let fits = |edge: Option<&Expr>| match edge {
            Some(edge) => {
                !edge.has(cx.time)
                    && cx.facts.is_integer(edge)
                    && (self.start.is_none() || cx.facts.is_nonnegative(edge))
            }
            None => self.start.is_none(),
        };
        if !fits(gap.as_ref()) || !fits(begin) {
            return Ok(None);
        }
        let gate = |edge: Option<&Expr>| match edge {
            Some(edge) if self.two_sided || !edge.is_zero() => (&n - edge).step(),
            _ => Expr::one(),
        };
        let pairs = some!(lagged(body, k, cx.time)).into_iter();
        let pairs = Vec::from_iter(pairs.map(|[f, g]| [f * gate(begin), g * gate(gap.as_ref())]));
        let title = match pairs.iter().all(|[_, g]| g.is_one() || *g == n.step()) {
            true => {
                "Use the accumulation theorem: a running sum is a convolution with the unit step"
            }
            false => "Use the convolution theorem",
        };
        convolutions(self, title, x, &pairs)
    }

    /// `Σ c^k*g(n - k*period)` from `lower` on, a geometric series in `c/z^period`.
    fn train(&self, x: &Expr, body: &Expr, k: Symbol, lower: &Expr) -> Found<Transform> {
        let (cx, n) = (self.cx, self.cx.t());
        let (weight, shape) = body.split_factors(cx.time);
        let (ratio, scale) = geometric_factor(&weight, k, &cx.facts)?;
        let line =
            shape.find(&|part| part.has(k) && part.has(cx.time) && part.as_line(cx.time).is_some());
        let period = line.and_then(|line| Some(-line.as_line(k)?.0 / line.as_line(cx.time)?.0));
        let Some(period) =
            period.filter(|x| cx.facts.is_integer(x) && cx.facts.is_positive(x) && !scale.has(k))
        else {
            return Ok(None);
        };
        let moved = shape.subs(cx.time, &(&n + &period * (Expr::sym(k) - lower)));
        let first = moved.transform(&mut |part| part.expand_in(k))?;
        if first.has(k)
            || !self.two_sided && !self.starts_late(&first)?
            || self.two_sided && self.start.is_some()
        {
            return Ok(None);
        }
        let found = self.anew(&first)?;
        let formula =
            scale * ratio.pow(lower) * &found.formula / (1 - &ratio * cx.s().pow(&-&period));
        cx.step(|| {
            Step::new(
                "Each copy comes {} samples later, so their transforms are a geometric series",
            )
            .about(period.clone())
            .equal([self.of(x), formula.clone()])
        });
        let mut train = Transform { formula, ..found };
        train.inner.push(modulus(&ratio, &cx.facts)?.pow(&period.recip()));
        Ok(Some(train))
    }

    /// Whether `x` is proved to vanish before 0.
    fn starts_late(&self, x: &Expr) -> Result<bool> {
        let sequence = Sequence::of(x, true, self.cx)?;
        let mut indices = sequence.samples.keys().chain(sequence.tails.keys());
        Ok(sequence.head.is_none()
            && indices.all(|index| self.cx.facts.is(index, Signs::NONNEGATIVE)))
    }
}
