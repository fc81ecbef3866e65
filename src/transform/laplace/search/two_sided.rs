//! The two-sided transform: by its own pairs, or from the two halves of the signal.

use super::Laplace;
use super::growth::Growth;
use crate::error::{Error, Result};
use crate::expr::{Expr, Func, Signs, is_rational};
use crate::problem::{Region, Step};
use crate::rational::Plane;
use crate::signal::{PiecewiseSignal, Support};
use crate::transform::laplace::forward::decide;
use crate::transform::search::{Found, Search};
use crate::transform::table::Side::{Signal, Transform};

impl Laplace<'_> {
    /// The signal before 0, turned round. The impulses at 0 belong to the other half.
    fn past(&self, x: &Expr) -> Result<PiecewiseSignal> {
        let (t, cx) = (self.cx.t(), &self.cx.quiet());
        // An impulse on a jump takes its weight before the two sides change places.
        let x = match x.has_func(Func::Delta) {
            true => PiecewiseSignal::of(x, Support::Whole, cx)?.formula(&t),
            false => x.clone(),
        };
        let mut past = PiecewiseSignal::of(&x.subs(cx.time, &-&t), Support::Causal, cx)?;
        past.impulses.retain(|impulse| !impulse.point.is_zero());
        Ok(past)
    }

    /// The strip of convergence; it fails where that is proved empty.
    pub(super) fn strip(&self, x: &Expr) -> Result<Option<Region>> {
        let halves = self.one_sided();
        if let Some([first, second, _]) = x.split_factors(self.cx.time).1.args_of(Func::Conv) {
            let (first, second) = (some!(self.strip(first)), some!(self.strip(second)));
            return Plane::S.intersection(&[&first, &second], &self.cx).map(Some);
        }
        if x.has_any(&[Func::Conv, Func::Integral]) {
            return Ok(None);
        }
        let (mut bounds, mut tails) = (Vec::new(), Vec::new());
        for half in [PiecewiseSignal::of(x, Support::Causal, &self.cx.quiet())?, self.past(x)?] {
            halves.prove_no_transform(&half)?;
            bounds.push(some!(halves.growth(Signal, &half.last_piece())).rate());
            tails.push(half.last_piece());
        }
        let region = Region::new(bounds[0].take(), bounds[1].take().map(|rate| rate.negated()));
        match Plane::S.intersection(&[&region], &self.cx) {
            // Terms that cancel grow less than their bound says.
            Err(Error::Diverges { .. }) if halves.may_grow_less(&tails)? => Ok(None),
            outcome => outcome.map(Some),
        }
    }

    /// The strip of the convolution `x`, which is wider than the one that its signals have in
    /// `common` where a zero of one transform meets a pole of the other.
    pub(super) fn widened(&self, x: &Expr, transform: &Expr, common: Region) -> Result<Region> {
        let search = self.quiet();
        let by_signal = || search.strip(&some!(search.two_sided_inverse(transform, &common)));
        let by_growth = || {
            for signal in &some!(x.factor_call(Func::Conv)).children()[..2] {
                let past = search.past(signal)?;
                some!((past.is_impulsive() && past.impulses.is_empty()).then_some(()));
            }
            Ok(Some(Region::new(some!(search.one_sided().abscissa(x)).rate(), None)))
        };
        let found = self
            .cx
            .optional(by_growth)?
            .map_or_else(|| self.cx.optional(by_signal), |x| Ok(Some(x)))?;
        Ok(found.unwrap_or(common))
    }

    pub(super) fn two_sided(&self, x: &Expr) -> Found {
        let cx = &self.cx;
        let (t, s) = (self.cx.time, self.cx.frequency);
        let smooth = |x: &Expr| match x.has_any(&[Func::Step, Func::Delta, Func::Comb])
            && !x.has_func(Func::Conv)
        {
            true => Ok(None),
            false => self.linear(Signal, &self.domain(Signal).canonical(x)?),
        };
        self.cx.first(&[
            &|| Ok(decide(x, true, &cx.quiet())?.map(|(formula, _)| formula)),
            &|| smooth(x),
            &|| {
                let result = some!(smooth(&x.subs(t, &-self.cx.t()))).subs(s, &-self.cx.s());
                self.show(Signal, "Use the reflection theorem", x, None, &result);
                Ok(Some(result))
            },
            &|| self.half_by_half(x),
        ])
    }

    fn half_by_half(&self, x: &Expr) -> Found {
        let (halves, t) = (self.one_sided(), self.cx.t());
        if self.is_unknown(Signal, x) || x.has_any(&[Func::Conv, Func::Integral]) {
            return Ok(None);
        }
        let whole = PiecewiseSignal::of(x, Support::Whole, &halves.cx)?;
        if let Some(start) = whole.start(&self.facts) {
            let result = some!(halves.proper_transform(&x.subs(self.cx.time, &(&t + &start))))
                * (-&start * self.cx.s()).exp();
            self.cx.step(|| {
                Step::new("Take the one-sided transform from {} on")
                    .about(start)
                    .equal([self.way(Signal).of(x), result.clone()])
            });
            return Ok(Some(result));
        }
        let past = self.past(x)?;
        let twice = some!(halves.train_at_zero(&past.base)).subs(self.cx.frequency, &-self.cx.s());
        let (past, lost) = (past.formula(&t), some!(halves.trains_on_past_jumps(&whole)));
        let after = some!(halves.proper_transform(x));
        let before = some!(halves.proper_transform(&past)).subs(self.cx.frequency, &-self.cx.s());
        let result = &after + &before - twice + lost;
        self.cx.step(|| {
            let title = "Add the one-sided transform of the signal after 0 and that of the reflected signal at {}";
            Step::new(title).about(-self.cx.s()).equal([self.way(Signal).of(x), result.clone()])
        });
        Ok(Some(result))
    }

    /// The two halves, each in a form of its own, so that its cuts run away from the strip.
    pub(super) fn by_tidy_halves(&self, x: &Expr) -> Result<Expr> {
        let (cx, past) = (self.cx.quiet(), self.past(x)?.formula(&self.cx.t()));
        if self.is_unknown(Signal, x)
            || x.has_any(&[Func::Conv, Func::Integral, Func::Comb, Func::Sum])
        {
            return Err(Error::unknown(text!(
                "no form of the transform of `{}` was found that holds in all of its region",
                x
            )));
        }
        let before = super::super::forward(&past, false, &cx)?.0.subs(cx.frequency, &-cx.s());
        let result = super::super::forward(x, false, &cx)?.0 + before;
        let title = "Write each half with its cuts outside the region";
        self.cx.show(title, || [self.way(Signal).of(x), result.clone()]);
        Ok(result)
    }

    pub(super) fn two_sided_inverse(&self, x: &Expr, region: &Region) -> Found {
        let s = self.cx.frequency;
        self.cx.first(&[&|| self.term_in(x, region), &|| {
            let groups = self.domain(Transform).by_kernel(x)?;
            let terms: Vec<Expr> = if x.is_sum() && groups.len() == 1 {
                x.terms().to_vec()
            } else {
                groups.into_iter().map(|(kernel, c)| kernel * c).collect()
            };
            if terms.len() < 2 || !x.has(s) {
                return Ok(None);
            }
            let each = terms.iter().map(|term| self.term_in(term, region));
            let result = Expr::sum(some!(each.collect::<Result<Option<Vec<_>>>>()));
            self.show(Transform, "By linearity", x, None, &result);
            Ok(Some(result))
        }])
    }

    /// A candidate counts only if its own strip holds the region.
    fn term_in(&self, x: &Expr, region: &Region) -> Found {
        let (t, s) = (self.cx.time, self.cx.frequency);
        if is_rational(x, s) {
            return crate::transform::laplace::inverse::decide(x, Some(region), &self.cx);
        }
        let mirrored = x.subs(s, &-self.cx.s());
        let other_way =
            Region::new(region.upper().map(Expr::negated), region.lower().map(Expr::negated));
        let turned = |title: &str, found: Found| {
            let signal = some!(found).subs(t, &-self.cx.t());
            self.cx.show(title, || [self.way(Transform).of(x), signal.clone()]);
            Ok(Some(signal))
        };
        let left = "The region lies left of the singularities, so the signal is left-sided";
        self.cx.first(&[
            &|| self.by_two_sided_pairs(x, region),
            &|| self.right_sided(x, region),
            &|| turned(left, self.quiet().right_sided(&mirrored, &other_way)),
            &|| {
                turned("Use the reflection theorem", self.by_two_sided_pairs(&mirrored, &other_way))
            },
        ])
    }

    fn by_two_sided_pairs(&self, x: &Expr, region: &Region) -> Found {
        let signal = some!(self.inverse_of(x));
        Ok(match self.strip(&signal) {
            _ if self.is_unknown(Signal, &signal) => Some(signal),
            Ok(Some(strip)) => self.holds(&strip, region).then_some(signal),
            Ok(None) | Err(Error::Diverges { .. }) => None,
            Err(error) => return Err(error),
        })
    }

    /// Whether `region` lies in `strip`; where that is open, it becomes a condition.
    fn holds(&self, strip: &Region, region: &Region) -> bool {
        let gap = |own: Option<&Expr>, given: Option<&Expr>, sign: i64| {
            own.map_or(Some(Expr::zero()), |own| Some(sign * (given? - own)))
        };
        let gaps = [gap(strip.lower(), region.lower(), 1), gap(strip.upper(), region.upper(), -1)];
        if gaps.iter().any(|gap| gap.as_ref().is_none_or(|gap| self.facts.is_negative(gap))) {
            return false;
        }
        gaps.iter().flatten().for_each(|gap| self.cx.require(gap, Signs::NONNEGATIVE));
        true
    }

    /// The signal that is 0 before some time, which may lie before 0.
    fn right_sided(&self, x: &Expr, region: &Region) -> Found {
        let halves = self.one_sided();
        let rate = halves.growth(Transform, x)?.and_then(Growth::rate);
        let advance = rate.filter(|rate| self.facts.is_positive(rate)).unwrap_or_default();
        let signal = some!(halves.one_sided_inverse(&(x * (-&advance * self.cx.s()).exp())));
        if !self.holds(&Region::new(some!(halves.abscissa(&signal)).rate(), None), region) {
            return Ok(None);
        }
        let signal = halves.started(&signal)?.subs(self.cx.time, &(self.cx.t() + advance));
        let title = "The region lies right of the singularities, so the signal is right-sided";
        self.cx.show(title, || [self.way(Transform).of(x), signal.clone()]);
        Ok(Some(signal))
    }
}
