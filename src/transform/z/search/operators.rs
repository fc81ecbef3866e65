//! Convolutions, running sums and trains of delayed copies.

use super::forward::ZForward;
use super::image::ZImage;
use crate::error::Result;
use crate::expr::{Expr, Func, Signs, Symbol};
use crate::rational::Plane;
use crate::signal::{IndexedSum, Sequence, Train};
use crate::transform::search::operators::{convolutions, lagged};
use crate::transform::search::theorems::period_step;
use crate::transform::search::{Found, Image};

impl ZForward<'_> {
    pub(super) fn of_operator(&self, x: &Expr) -> Found<ZImage> {
        let n = self.cx.time;
        if self.start.is_some_and(|start| !start.is_zero()) {
            return Ok(None);
        }
        match x.args_of(Func::Sum) {
            Some([.., lower, upper]) if upper.has_infinity() && lower.is_whole() => self.train(x),
            Some([body, index, lower, upper]) if !lower.has(n) => {
                index.as_sym().map_or(Ok(None), |k| self.running_sum(x, body, k, lower, upper))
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
    ) -> Found<ZImage> {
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

    /// A sum of delayed copies from a fixed first one on.
    fn train(&self, x: &Expr) -> Found<ZImage> {
        let (cx, facts) = (self.cx, &self.cx.facts);
        let sum = IndexedSum::of(x, cx).filter(|_| !self.two_sided || self.start.is_none());
        let (first, sum) = some!(sum.and_then(|sum| Some((sum.lower.as_int()?, sum))));
        let train = some!(Train::of_sum(&sum, first, cx));
        for pulse in train.pulses.values() {
            if !facts.is_integer(&train.period) || !self.two_sided && !self.starts_late(pulse)? {
                return Ok(None);
            }
        }
        self.of_train(x, &train).map(Some)
    }

    /// The period theorem: each pulse times a geometric series in the delay of one period.
    pub(super) fn of_train(&self, x: &Expr, train: &Train) -> Result<ZImage> {
        let (cx, mut terms) = (self.cx, Vec::new());
        for (pulse, ratio, series) in
            train.series(&Plane::Z.delay(&train.period, cx), cx.frequency)?
        {
            let mut term = self.anew(pulse)?.times(&series);
            let radius = cx.facts.modulus(ratio)?.pow(&train.period.recip());
            term.inner.extend((!term.formula.is_zero()).then_some(radius));
            terms.push(term);
        }
        let total = ZImage::sum(terms);
        let formula = self.best_form(total.formula.clone())?;
        cx.step(|| period_step(train).equal([cx.forward(Func::Z, x), formula.clone()]));
        Ok(total.with(formula))
    }

    /// Whether `x` is proved to vanish before 0.
    fn starts_late(&self, x: &Expr) -> Result<bool> {
        let sequence = Sequence::of(x, true, self.cx)?;
        let mut indices = sequence.samples.keys().chain(sequence.tails.keys());
        Ok(sequence.head.is_none()
            && indices.all(|index| self.cx.facts.is(index, Signs::NONNEGATIVE)))
    }
}
