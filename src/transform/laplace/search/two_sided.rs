//! The two-sided transform: by its own pairs, or from the two halves of the signal.

use super::growth::Growth;
use super::{Found, Search};
use crate::error::{Error, Result};
use crate::expr::{Expr, Func, Signs};
use crate::transform::laplace::forward::{decide, refuse_empty};
use crate::transform::rational::is_rational;
use crate::transform::signal::{Support, Switched};
use crate::transform::table::Side::{Signal, Transform};
use crate::transform::{Region, Step};

impl Search<'_> {
    /// The signal before 0, turned round. The impulses at 0 belong to the other half.
    fn past(&self, x: &Expr) -> Result<Switched> {
        let t = self.cx.t();
        let mut past =
            Switched::of(&x.subs(self.cx.time, &-&t), Support::Causal, &self.cx.quiet())?;
        past.impulses.retain(|impulse| !impulse.point.is_zero());
        Ok(past)
    }

    /// The strip of convergence; it fails where that is proved empty.
    pub(super) fn strip(&self, x: &Expr) -> Result<Option<Region>> {
        let halves = self.one_sided();
        if let Some([first, second, _]) = x.split_factors(self.cx.time).1.args_of(Func::Conv) {
            let (first, second) = (some!(self.strip(first)), some!(self.strip(second)));
            let bound = |func, pick: fn(&Region) -> Option<&Expr>| {
                self.facts.extreme(func, [&first, &second].into_iter().filter_map(pick).cloned())
            };
            let region =
                Region::new(bound(Func::Max, Region::lower), bound(Func::Min, Region::upper));
            return refuse_empty(&region, &self.cx).map(|()| Some(region));
        }
        if x.has_any(&[Func::Conv, Func::Integral]) {
            return Ok(None);
        }
        let mut bounds = Vec::new();
        for half in [Switched::of(x, Support::Causal, &self.cx.quiet())?, self.past(x)?] {
            halves.prove_no_transform(&half)?;
            bounds.push(match some!(halves.growth(Signal, &half.last_piece())) {
                Growth::Rate(rate) => Some(rate),
                _ => None,
            });
        }
        let region = Region::new(bounds[0].take(), bounds[1].take().map(|rate| rate.negated()));
        refuse_empty(&region, &self.cx)?;
        Ok(Some(region))
    }

    pub(super) fn two_sided(&self, x: &Expr) -> Found {
        let cx = &self.cx;
        let (t, s) = (self.cx.time, self.cx.frequency);
        let smooth =
            |x: &Expr| match x.has_any(&[Func::Step, Func::Delta]) && !x.has_func(Func::Conv) {
                true => Ok(None),
                false => self.linear(Signal, &self.domain(Signal).canonical(x)?),
            };
        self.first(&[
            &|| Ok(decide(x, true, cx)?.map(|(formula, _)| formula)),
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
        let past = self.past(x)?.formula(&t);
        let after = some!(halves.proper_transform(x));
        let before = some!(halves.proper_transform(&past)).subs(self.cx.frequency, &-self.cx.s());
        let result = &after + &before;
        self.cx.step(|| {
            let title = "Add the one-sided transform of the signal after 0 and that of the reflected signal at {}";
            Step::new(title).about(-self.cx.s()).equal([self.operator(Signal, x), result.clone()])
        });
        Ok(Some(result))
    }

    pub(super) fn two_sided_inverse(&self, x: &Expr, region: &Region) -> Found {
        let s = self.cx.frequency;
        self.first(&[&|| self.term_in(x, region), &|| {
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
        let turned = |found: Option<Expr>| found.map(|signal| signal.subs(t, &-self.cx.t()));
        let by_pairs = |x: &Expr| {
            let found = some!(self.linear(Transform, &self.domain(Transform).canonical(x)?));
            self.tidy_signal(&found).map(Some)
        };
        let fitting = |title: &str, found: Option<Expr>| {
            let Some(signal) = found else { return Ok(None) };
            if !self.is_unknown(Signal, &signal) && !self.converges_in(&signal, region)? {
                return Ok(None);
            }
            self.cx.step(|| Step::new(title).equal([self.operator(Transform, x), signal.clone()]));
            Ok(Some(signal))
        };
        self.first(&[
            &|| fitting("The signal's strip holds the region", by_pairs(x)?),
            &|| {
                fitting(
                    "The region lies right of the singularities, so the signal is right-sided",
                    self.right_sided(x)?,
                )
            },
            &|| {
                fitting(
                    "The region lies left of the singularities, so the signal is left-sided",
                    turned(self.right_sided(&mirrored)?),
                )
            },
            &|| fitting("Use the reflection theorem", turned(by_pairs(&mirrored)?)),
        ])
    }

    fn converges_in(&self, signal: &Expr, region: &Region) -> Result<bool> {
        let strip = match self.strip(signal) {
            Ok(Some(strip)) => strip,
            Ok(None) | Err(Error::Diverges { .. }) => return Ok(false),
            Err(error) => return Err(error),
        };
        let gap = |own: Option<&Expr>, given: Option<&Expr>, sign: i64| {
            own.map_or(Some(Expr::zero()), |own| Some(sign * (given? - own)))
        };
        let gaps = [gap(strip.lower(), region.lower(), 1), gap(strip.upper(), region.upper(), -1)];
        if gaps.iter().any(|gap| gap.as_ref().is_none_or(|gap| self.facts.is_negative(gap))) {
            return Ok(false);
        }
        gaps.iter().flatten().for_each(|gap| self.cx.require(gap, Signs::NONNEGATIVE));
        Ok(true)
    }

    /// The signal that is 0 before some time, which may lie before 0.
    fn right_sided(&self, x: &Expr) -> Found {
        let halves = self.one_sided();
        let advance = match halves.growth(Transform, x)? {
            Some(Growth::Rate(rate)) if self.facts.is_positive(&rate) => rate,
            _ => Expr::zero(),
        };
        let signal = some!(halves.proper_inverse(&(x * (-&advance * self.cx.s()).exp())));
        Ok(Some(halves.started(&signal)?.subs(self.cx.time, &(self.cx.t() + advance))))
    }
}
