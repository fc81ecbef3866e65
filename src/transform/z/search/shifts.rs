//! A row of the table, or an unknown sequence, moved by some samples.

use std::collections::BTreeSet;

use super::forward::ZForward;
use super::hits;
use super::image::ZImage;
use crate::error::Result;
use crate::expr::{Expr, Func, Signs};
use crate::limits::Limit;
use crate::number::Rat;
use crate::problem::Step;
use crate::signal::power;
use crate::signal::sequence::sample;
use crate::transform::search::operators::{UnknownCall, partner};
use crate::transform::search::{Found, Image, Search};
use crate::transform::table::Side;
use crate::transform::z::delays;

impl ZForward<'_> {
    /// `ratio^n*core` as a row of the table, moved by some samples.
    pub(super) fn by_table(&self, ratio: &Expr, core: &Expr) -> Found<ZImage> {
        let (cx, n) = (self.cx, self.cx.t());
        if core.has_unknown() || core.has_func(Func::Sum) {
            return Ok(None);
        }
        // A ratio of 1 is not written, so the row is met with a name in its place.
        let name = cx.fresh(&["rho"], &(core * ratio));
        let sign = if ratio.looks_negative() { -1 } else { 1 };
        let named = cx.with_facts(cx.facts.with_variable(name, Signs::POSITIVE));
        let stand_in =
            if self.start.is_some() { (sign * Expr::sym(name)).pow(&n) } else { Expr::one() };
        if self.start.is_none() && !ratio.is_one() {
            return Ok(None);
        }
        for advance in self.shifts(core) {
            let row = core.subs(cx.time, &(&n - advance));
            for first in [0, 1] {
                let gate = if first == 0 { Expr::one() } else { (&n - first).step() };
                let sought = &row * &stand_in * gate;
                let hits = hits(Side::Signal, &sought, self.start.is_none(), &named)?;
                let Some((hit, other, radius)) = hits.iter().find(|(hit, ..)| hit.admit(cx)) else {
                    continue;
                };
                let formula = other.subs(name, &(sign * ratio)).checked()?;
                let finite = self.is_finite(&formula)?;
                let radius = radius.subs(name, &cx.facts.modulus(ratio)?);
                let row = power(ratio, &n) * row;
                let own = Expr::int(first);
                let plain = ZForward::new(self.start.and(Some(&own)), self.two_sided, cx);
                let step = Step::new(format!("Use the pair of the {}", hit.pair.name));
                plain.show(step, &row, &|| None, &formula);
                let formula =
                    self.advanced(&row, first, &formula, &advance.into())? * ratio.powi(-advance);
                if advance != 0 || plain.start != self.start {
                    self.explain_shift(&(power(ratio, &n) * core), &formula);
                }
                let inner = vec![if finite { Expr::zero() } else { radius }];
                return Ok(Some(ZImage { formula, inner, outer: Vec::new() }));
            }
        }
        Ok(None)
    }

    /// Whether `x` is a polynomial in `1/z`, as a binomial series of a whole order is.
    fn is_finite(&self, x: &Expr) -> Result<bool> {
        let facts = &self.cx.facts;
        let whole =
            |x: &Expr| facts.is_integer(&x.exponent()) && facts.is_nonnegative(&x.exponent());
        let varying = x.split_factors(self.cx.frequency).1;
        Ok(whole(&varying) && delays::powers(varying.base(), self.cx)?.is_some())
    }

    /// The advances by which `core` may differ from a row, whose lines are `n`, `2*n` and
    /// `2*n + 1`.
    fn shifts(&self, core: &Expr) -> Vec<i64> {
        let mut shifts = BTreeSet::from([0]);
        core.visit(&mut |part| {
            let lead =
                part.as_line(self.cx.time).and_then(|(a, b)| (b / a).as_rat().map(Rat::floor));
            let lead = lead.and_then(|k| i32::try_from(k.to_i64()?).ok());
            shifts.extend(lead.iter().flat_map(|&k| [i64::from(k), i64::from(k) - 1]));
        });
        let mut shifts = Vec::from_iter(shifts);
        shifts.sort_by_key(|k| k.abs());
        shifts
    }

    /// The transform of `row` at `n + advance`, given the `formula` of `row` from `first` on.
    fn advanced(&self, row: &Expr, first: i64, formula: &Expr, advance: &Expr) -> Result<Expr> {
        let (cx, z) = (self.cx, self.cx.s());
        let Some(start) = self.start else { return Ok(z.pow(advance) * formula) };
        let (begin, given) = (start + advance, row.subs(cx.time, &(cx.t() + advance)));
        let term = |k: &Expr| Ok(sample(&given, &(k - advance), cx)? * z.pow(&(advance - k)));
        let corrections = match begin.as_int() {
            Some(begin) => {
                Limit::Degree.check(begin.abs_diff(first))?;
                let terms = (begin.min(first)..begin.max(first)).map(|k| term(&k.into()));
                Expr::try_sum(terms)? * if begin < first { 1 } else { -1 }
            }
            None => {
                let k = cx.fresh(&["k", "m"], row);
                let sum = |lower: Expr, end: Expr| {
                    Ok(Func::Sum.between(term(&k.into())?, k, [lower, end - 1]))
                };
                if cx.facts.at_least(&begin, &first.into())? {
                    -sum(first.into(), begin)?
                } else {
                    sum(begin, first.into())?
                }
            }
        };
        Ok(z.pow(advance) * formula + corrections)
    }

    fn explain_shift(&self, x: &Expr, formula: &Expr) {
        let title = match self.start {
            Some(_) => "Use the shift theorem, minding any samples that pass the start",
            None => "Use the shift theorem",
        };
        self.show(Step::new(title), x, &|| None, formula);
    }

    pub(super) fn of_unknown(&self, x: &Expr) -> Found<ZImage> {
        let cx = self.cx;
        let is_plain = |call: &UnknownCall| call.order == 0 && cx.facts.is_integer(&call.offset);
        let UnknownCall { name, slope, offset: advance, .. } =
            some!(UnknownCall::of(x, cx.time).filter(is_plain));
        let (row, image) = (Expr::apply(name, 0, cx.t()), Expr::apply(partner(name), 0, cx.s()));
        let formula = match slope.as_int() {
            Some(1) if self.start.is_none() || !self.two_sided => {
                self.advanced(&row, 0, &image, &advance)?
            }
            Some(-1) if self.start.is_none() => {
                let formula =
                    image.subs(cx.frequency, &cx.s().recip()) * cx.s().pow(&advance.negated());
                let step = Step::new("Use the theorem on time reversal");
                return self.conclude(step, x, ZImage::default().with(formula));
            }
            _ => return Ok(None),
        };
        if formula != image {
            self.explain_shift(x, &formula);
        }
        Ok(Some(ZImage { formula, ..ZImage::default() }))
    }
}
