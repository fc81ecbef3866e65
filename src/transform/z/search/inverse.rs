//! The inverse of a formula that is not rational, term by term.

use super::at_infinity::normalised;
use super::hits;
use super::pieces::{Inverter, period};
use crate::error::{Error, Result};
use crate::expr::{Expr, Func, Signs, is_rational};
use crate::limits::Limit;
use crate::problem::{Context, Region, Step};
use crate::rational::{Plane, Rational};
use crate::transform::search::{Found, Progress, Search};
use crate::transform::table::Side;
use crate::transform::z::inverse::decide;

/// The poles of a function of a higher power of `z` than this are not even looked for.
const LONG_PERIOD: i64 = 12;

/// The inverse of `x`: two-sided in `region`, or else for n ≥ 0.
pub(crate) fn inverse(x: &Expr, region: Option<&Region>, cx: &Context) -> Result<Expr> {
    let inverter = Inverter { two_sided: region.is_some(), cx, progress: Progress::default() };
    let terms = inverter.solve(x, || match region {
        Some(region) => inverter.two_sided_terms(x, region),
        None => inverter.causal_terms(x),
    })?;
    let several = terms.iter().filter(|x| !x.is_zero()).count() > 1;
    let sequence = guarded(&collected(Expr::sum(terms), cx), cx);
    if several {
        cx.show("Add the sequences", || [cx.backward(Func::InverseZ, x), sequence.clone()]);
    }
    Ok(sequence)
}

/// The one-sided inverse of a rational function of `z^k`, or of a power of a binomial, where that
/// is much shorter than the one by partial fractions.
pub(crate) fn of_special_rational(x: &Expr, cx: &Context) -> Result<Option<Expr>> {
    let sums = x.partition_factors(|x| x.base().is_sum() && x.has(cx.frequency)).0;
    let below = sums.partition_factors(|x| x.divides_by(cx.frequency)).0;
    let period = period(&below, cx).and_then(|x| x.as_int()).unwrap_or(1);
    let is_binomial = sums.exponent().as_count().is_some_and(|k| k > 3);
    if period < 3 && !is_binomial || !is_rational(x, cx.frequency) {
        return Ok(None);
    }
    let inverter = Inverter { two_sided: false, cx, progress: Progress::default() };
    let piece =
        inverter.find(x)?.filter(|piece| piece.first.as_ref().and_then(Expr::as_count).is_some());
    let piece = some!(piece);
    let sequence = guarded(&piece.causal(cx), cx);
    if period <= LONG_PERIOD
        && decide(x, None, &cx.quiet())?.is_some_and(|x| x.weight() <= 2 * sequence.weight())
    {
        return Ok(None);
    }
    inverter.explain(x, &piece.reason, &sequence);
    Ok(Some(sequence))
}

/// A sum with its common factors, steps among them, taken out where that is shorter.
fn collected(sum: Expr, cx: &Context) -> Expr {
    if sum.has_unknown() {
        sum
    } else {
        sum.clone().or_shorter(cx.facts.tidy(&sum.with_common_factor()))
    }
}

/// `x` with cases in place of a step whose other factors have no value where it is 0, as in
/// `u(n - 1)/n`.
fn guarded(x: &Expr, cx: &Context) -> Expr {
    let n = cx.time;
    let is_partial = |x: &Expr| {
        x.base().has(n) && x.exponent().looks_negative()
            || x.as_call().is_some_and(|(func, args)| {
                (func == Func::Binomial || func.has_order()) && args[0].has(n)
            })
    };
    x.replace(&mut |part| {
        let step = part.factor_call(Func::Step)?;
        let (slope, offset) = step.arg_of(Func::Step)?.as_line(n)?;
        let rest = part.partition_factors(|x| x != step).0;
        rest.find(&is_partial)?;
        let relation = if slope.looks_negative() { Func::LessEq } else { Func::GreaterEq };
        let on = relation.of2(&n.into(), &(-offset / slope).expand().ok()?);
        let (scale, rest) = rest.split_factors(n);
        let args = match rest.args_of(Func::Piecewise) {
            Some([value, condition, zero]) if zero.is_zero() => {
                vec![scale * value, Func::And.of2(&on, condition)]
            }
            _ => vec![scale * guarded(&rest, cx), on],
        };
        Some(Expr::call(Func::Piecewise, args))
    })
}

impl Inverter<'_> {
    fn causal_terms(&self, x: &Expr) -> Found<Vec<Expr>> {
        let (cx, z) = (self.cx, self.cx.frequency);
        let flat = normalised(x, cx)?;
        cx.step(|| {
            Step::new("Write it in powers of {}, as the table does")
                .about(cx.s().recip())
                .equal([x.clone(), flat.clone()])
        });
        let ((mut rational, others), mut terms) =
            (flat.partition_terms(|x| is_rational(x, z)), Vec::new());
        // The terms that start before 0: their first index, their transform and their sequence.
        let mut early = Vec::new();
        if let Some(over_z) = Rational::of(&(&rational / cx.s()), z, &cx.facts)? {
            for (weight, k) in over_z.polynomial_part(&cx.facts)?.into_iter().zip(1..) {
                let advance = &weight * cx.s().powi(k);
                rational = rational - &advance;
                early.push((-k, advance, weight * Func::Kronecker.of(&(cx.t() + k))));
            }
        }
        let mut joint = Vec::new();
        for term in others.terms() {
            let piece = some!(self.or_stuck(term, self.find(term)));
            let first = piece.first.clone().unwrap_or_default();
            if let Some(first @ ..0) = first.as_int() {
                early.push((first, term.clone(), piece.gated(cx)));
                joint.push(piece.causal(cx));
            } else {
                Plane::Z.refuse_advance(&first, cx)?;
                self.explain(term, &piece.reason, &piece.causal(cx));
                terms.push(piece.causal(cx));
            }
        }
        if !early.is_empty() {
            self.refuse_early_samples(&early)?;
            let (given, joint) =
                (Expr::sum(early.into_iter().map(|(_, term, _)| term)), Expr::sum(joint));
            let reason = "the shift theorem on each pair; the samples before 0 cancel";
            self.explain(&given, reason, &joint);
            terms.push(joint);
        }
        terms.extend(decide(&rational, None, cx)?);
        Ok(Some(terms))
    }

    fn two_sided_terms(&self, x: &Expr, region: &Region) -> Found<Vec<Expr>> {
        let z = self.cx.frequency;
        let flat = x.expand_where(&|part| !is_rational(part, z))?;
        let (rational, others) = flat.partition_terms(|x| is_rational(x, z));
        let each =
            others.terms().iter().map(|term| self.or_stuck(term, self.in_ring(term, region)));
        let mut terms: Vec<Expr> = some!(each.collect::<Found<_>>());
        terms.extend(decide(&rational, Some(region), self.cx)?);
        Ok(Some(terms))
    }

    fn explain(&self, term: &Expr, reason: &str, sequence: &Expr) {
        self.show(Step::new(format!("Use {reason}")), term, &|| None, &guarded(sequence, self.cx));
    }

    /// The terms that start before 0 have to cancel there.
    fn refuse_early_samples(&self, early: &[(i64, Expr, Expr)]) -> Result<()> {
        let cx = self.cx;
        let first = early.iter().map(|(first, ..)| *first).min().unwrap_or(0);
        Limit::Degree.check(first.unsigned_abs())?;
        for index in first..0 {
            let started = early.iter().filter(|(first, ..)| *first <= index);
            let sample = Expr::sum(started.map(|(.., x)| x.subs(cx.time, &index.into())));
            match cx.facts.zero_test(&sample.with_finite_sums_written_out()?)? {
                Some(true) => {}
                Some(false) => return Plane::Z.refuse_advance(&index.into(), cx),
                None => {
                    return Err(Error::unknown(text!(
                        "the sample at {} is `{}`, which is not known to be 0",
                        index,
                        sample
                    )));
                }
            }
        }
        Ok(())
    }

    /// The sequence of a term that is not rational, right-sided or left-sided as the ring demands.
    fn in_ring(&self, term: &Expr, region: &Region) -> Result<Option<Expr>> {
        let (cx, z) = (self.cx, self.cx.frequency);
        let pairs = hits(Side::Transform, term, true, cx)?;
        if let Some((hit, sequence, _)) = pairs.into_iter().find(|(hit, ..)| hit.admit(cx)) {
            self.explain(term, &format!("the pair of the {}", hit.pair.name), &sequence);
            return Ok(Some(sequence));
        }
        let ways = [(1, region.lower().cloned()), (-1, region.upper().map(Expr::recip))];
        for (direction, bound) in ways {
            let Some((sequence, radius, reason)) =
                self.series(&term.subs(z, &cx.s().powi(direction)))?
            else {
                continue;
            };
            let gap = bound.unwrap_or_default() - radius;
            if !cx.facts.is_negative(&gap) {
                cx.require(&gap, Signs::NONNEGATIVE);
                let sequence = collected(sequence.subs(cx.time, &(direction * cx.t())), cx);
                let reversal = if direction < 0 { ", and time reversal" } else { "" };
                self.explain(term, &(reason + reversal), &sequence);
                return Ok(Some(sequence));
            }
        }
        Ok(None)
    }
}
