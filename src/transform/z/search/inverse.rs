//! The inverse of a formula that is not rational: each term as a delayed row of the table, as an
//! unknown transform, or as a convolution of those.

use super::at_infinity::{branches, normalised, rational_factor};
use super::{counterpart, hits};
use crate::error::{Error, Result};
use crate::expr::{Expr, Func, Kind, Signs};
use crate::limits::{self, Limit};
use crate::transform::rational::is_rational;
use crate::transform::table::Side;
use crate::transform::z::inverse::{decide, refuse_advance};
use crate::transform::z::modes::power;
use crate::transform::z::sequence::convolution;
use crate::transform::{Context, Region, Step};

/// A sequence that is 0 before `first`, and the radius outside which its transform converges.
#[derive(Clone)]
struct Piece {
    formula: Expr,
    /// `None` for a sequence over all `n`.
    first: Option<Expr>,
    radius: Expr,
    /// What gave it, for the title of a step.
    reason: String,
}

impl Piece {
    fn delayed(self, delay: &Expr, cx: &Context) -> Piece {
        if delay.is_zero() {
            return self;
        }
        Piece {
            formula: self.formula.subs(cx.time, &(cx.t() - delay)),
            first: self.first.map(|first| first + delay),
            reason: self.reason + ", and the shift theorem",
            ..self
        }
    }

    /// The formula for all `n`.
    fn gated(&self, cx: &Context) -> Expr {
        self.first
            .as_ref()
            .map_or(self.formula.clone(), |first| &self.formula * (cx.t() - first).step())
    }

    /// The formula for n ≥ 0.
    fn causal(&self, cx: &Context) -> Expr {
        let on = self.first.as_ref().is_some_and(|first| cx.facts.is(first, Signs::NONPOSITIVE));
        if on { self.formula.clone() } else { self.gated(cx) }
    }
}

/// The inverse of `x`: two-sided in `region`, or else for n ≥ 0.
pub(crate) fn inverse(x: &Expr, region: Option<&Region>, cx: &Context) -> Result<Expr> {
    let z = cx.frequency;
    let search = Search { two_sided: region.is_some(), cx };
    let (mut rational, mut terms, mut early) = (Vec::new(), Vec::new(), Vec::new());
    let mut given = Vec::new();
    for term in x.expand_where(&|part| !is_rational(part, z))?.terms() {
        // The form of the table holds far out, so a term that lives inside a circle is turned first.
        match region.map(|region| search.in_ring(term, region)).transpose()?.flatten() {
            Some(sequence) => terms.push(sequence),
            None => given.push(term.clone()),
        }
    }
    let given = Expr::sum(given);
    let flat = if region.is_some() { given.clone() } else { normalised(&given, cx)? };
    cx.step(|| {
        Step::new("Write it in powers of {}, as the table does")
            .about(cx.s().recip())
            .equal([given, flat.clone()])
    });
    for term in flat.terms() {
        let (scale, advance) = term.split_factors(z);
        if region.is_none() && *advance.base() == cx.s() && advance.exponent().as_count().is_some()
        {
            early.push((
                -advance.exponent(),
                scale * Func::Kronecker.of(&(cx.t() + advance.exponent())),
            ));
        } else if is_rational(term, z) {
            rational.push(term.clone());
        } else {
            let piece = if region.is_some() { None } else { search.product(term)? };
            let piece = piece.ok_or_else(|| search.refusal(term, flat.terms().len() == 1))?;
            let first = piece.first.clone().unwrap_or_default();
            if first.as_int().is_some_and(|first| first < 0) {
                early.push((first, piece.gated(cx)));
            } else {
                refuse_advance(&first, None, cx)?;
                search.explain(term, &piece.reason, &piece.causal(cx));
            }
            terms.push(piece.causal(cx));
        }
    }
    search.refuse_early_samples(&early)?;
    terms.extend(decide(&Expr::sum(rational), region, cx)?);
    let count = terms.iter().filter(|x| !x.is_zero()).count();
    let sequence = collected(Expr::sum(terms), cx)?;
    if !early.is_empty() {
        let title = "Use the table and the shift theorem; the samples before 0 cancel";
        cx.step(|| Step::new(title).equal([cx.backward(Func::InverseZ, x), sequence.clone()]));
    } else if count > 1 {
        cx.step(|| {
            Step::new("Add the sequences").equal([cx.backward(Func::InverseZ, x), sequence.clone()])
        });
    }
    Ok(sequence)
}

/// A sum with its common factors, steps among them, taken out where that is shorter.
fn collected(sum: Expr, cx: &Context) -> Result<Expr> {
    if !sum.is_sum() || sum.has_unknown() {
        return Ok(sum);
    }
    let common = cx.facts.tidy(&sum.with_common_factor());
    let divides_by_step =
        common.find(&|x| x.base().arg_of(Func::Step).is_some() && x.exponent().looks_negative());
    Ok(if divides_by_step.is_some() { sum } else { sum.or_lighter(common) })
}

struct Search<'a> {
    two_sided: bool,
    cx: &'a Context<'a>,
}

impl Search<'_> {
    fn explain(&self, term: &Expr, reason: &str, sequence: &Expr) {
        let cx = self.cx;
        cx.step(|| {
            Step::new(format!("Use {reason}"))
                .equal([cx.backward(Func::InverseZ, term), sequence.clone()])
        });
    }

    fn refusal(&self, term: &Expr, alone: bool) -> Error {
        let (cx, z) = (self.cx, self.cx.frequency);
        let mirrored = self.series(&term.subs(z, &cx.s().recip())).ok().flatten();
        let entire =
            mirrored.as_ref().is_some_and(|(_, radius, _)| radius.is_zero()) && !term.has_unknown();
        if alone && !self.two_sided && (entire || branches(term, cx)) {
            let mend = if entire { "; give --roc for the two-sided inverse" } else { "" };
            return Error::diverges(format!(
                "no sequence that starts at 0 has this transform: `{term}` is no series in 1/{z} for large {z}{mend}"
            ));
        }
        let place = if self.two_sided { " in this region" } else { "" };
        Error::unknown(format!(
            "no closed form was found for the inverse z-transform of `{term}`{place}"
        ))
    }

    /// The terms that start before 0 have to cancel there.
    fn refuse_early_samples(&self, early: &[(Expr, Expr)]) -> Result<()> {
        let cx = self.cx;
        let first = early.iter().filter_map(|(first, _)| first.as_int()).min().unwrap_or(0);
        Limit::Degree.check(first.unsigned_abs())?;
        for index in first..0 {
            let started = early.iter().filter(|(first, _)| first.as_int() <= Some(index));
            let sample = Expr::sum(started.map(|(_, x)| x.subs(cx.time, &index.into())));
            if !cx.facts.is_zero(&sample.with_finite_sums_written_out()?)? {
                return refuse_advance(&index.into(), None, cx);
            }
        }
        Ok(())
    }

    /// The right-sided sequence of any formula, for all `n`, with its radius and its reason.
    fn series(&self, x: &Expr) -> Result<Option<(Expr, Expr, String)>> {
        let cx = self.cx;
        let (mut terms, mut radii, mut reason) = (Vec::new(), vec![Expr::zero()], String::new());
        for term in normalised(x, cx)?.terms() {
            let (scale, monomial) = term.split_factors(cx.frequency);
            let order = if monomial.is_one() {
                Some(0)
            } else {
                monomial.exponent().as_int().filter(|_| *monomial.base() == cx.s())
            };
            if let Some(order) = order {
                terms.push(scale * Func::Kronecker.of(&(cx.t() + order)));
                continue;
            }
            let Some(piece) = self.product(term)? else { return Ok(None) };
            terms.push(piece.gated(cx));
            radii.push(piece.radius);
            reason = piece.reason;
        }
        Ok(Some((Expr::sum(terms), cx.facts.extreme(Func::Max, radii).unwrap_or_default(), reason)))
    }

    /// The sequence of a term that is not rational, right-sided or left-sided as the ring demands.
    fn in_ring(&self, term: &Expr, region: &Region) -> Result<Option<Expr>> {
        let (cx, z) = (self.cx, self.cx.frequency);
        if is_rational(term, z) {
            return Ok(None);
        }
        if let Some(hit) = hits(Side::Transform, term, true, cx)?.first() {
            self.explain(term, &format!("the pair of the {}", hit.name), &hit.other);
            return Ok(Some(hit.other.clone()));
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
                let sequence = collected(sequence.subs(cx.time, &(direction * cx.t())), cx)?;
                let reversal = if direction < 0 { ", and time reversal" } else { "" };
                self.explain(term, &(reason + reversal), &sequence);
                return Ok(Some(sequence));
            }
        }
        Ok(None)
    }

    fn product(&self, x: &Expr) -> Result<Option<Piece>> {
        let (cx, z) = (self.cx, self.cx.frequency);
        limits::spend(50 * x.size() as u64)?;
        let (scale, varying) = x.split_factors(z);
        let (rational, rest): (Vec<_>, Vec<_>) =
            varying.factors().iter().cloned().partition(|x| is_rational(x, z));
        let whole = rational_factor(&Expr::product(rational), cx)? * Expr::product(rest);
        let (more, whole) = whole.split_factors(z);
        let advance = whole
            .factors()
            .iter()
            .find(|x| *x.base() == cx.s())
            .map(Expr::exponent)
            .unwrap_or_default();
        let core = whole / cx.s().pow(&advance);
        let mut found = None;
        for way in [Self::by_table, Self::of_unknown, Self::by_upsampling, Self::by_convolution] {
            if found.is_none() && !advance.has(z) {
                found = way(self, &core, &advance)?;
            }
        }
        Ok(found.map(|piece| Piece { formula: piece.formula * scale * more, ..piece }))
    }

    /// The piece of `z^advance*core`, given that of `z^own*core`.
    fn moved(&self, piece: Piece, own: &Expr, advance: &Expr) -> Option<Piece> {
        let delay = own - advance;
        self.cx.facts.is_integer(&delay).then(|| piece.delayed(&delay, self.cx))
    }

    fn by_table(&self, core: &Expr, advance: &Expr) -> Result<Option<Piece>> {
        let cx = self.cx;
        let mut found = Vec::new();
        for own in [Expr::zero(), Expr::ratio(1, 2)] {
            for hit in hits(Side::Transform, &(core * cx.s().pow(&own)), false, cx)? {
                let late = hit.other.factors().contains(&(cx.t() - 1).step());
                let factors = hit.other.factors().iter().filter(|x| x.arg_of(Func::Step).is_none());
                let factors = factors.map(|x| match x.exponent().has(cx.time) {
                    true => power(x.base(), &x.exponent()),
                    false => x.clone(),
                });
                let piece = Piece {
                    formula: Expr::product(factors),
                    first: Some(i64::from(late).into()),
                    radius: hit.radius.clone(),
                    reason: format!("the pair of the {}", hit.name),
                };
                found.extend(self.moved(piece, &own, advance).map(|piece| (piece, hit)));
            }
        }
        // A binomial whose lower entry is not the index has poles where that of the index has none.
        found.retain(|(piece, _)| {
            piece
                .formula
                .find(&|x| {
                    x.args_of(Func::Binomial)
                        .is_some_and(|x| !x[1].has(cx.time) && !cx.facts.is_integer(&x[1]))
                })
                .is_none()
        });
        let alternates = |x: &Expr| x.exponent().has(cx.time) && x.base().looks_negative();
        let best = found.into_iter().min_by_key(|(piece, hit)| {
            (
                hit.found.open.len(),
                piece.formula.find(&alternates).is_some(),
                piece.formula.weight(),
            )
        });
        Ok(best.map(|(piece, hit)| {
            hit.require_conditions(cx);
            piece
        }))
    }

    /// `X(z/a)` and its derivatives.
    fn of_unknown(&self, core: &Expr, advance: &Expr) -> Result<Option<Piece>> {
        let (cx, n) = (self.cx, self.cx.t());
        let Kind::Apply(name, order, argument) = core.kind() else { return Ok(None) };
        let (slope, monomial) = argument.split_factors(cx.frequency);
        let Some(name) = counterpart(*name, false).filter(|_| monomial == cx.s()) else {
            return Ok(None);
        };
        Limit::Degree.check((*order).into())?;
        let order = i64::from(*order);
        let rising = Expr::product((0..order).map(|k| -(&n + k)));
        let theorem = match (order, slope.is_one()) {
            (0, true) => "the definition of the transform",
            (0, false) => "the scaling theorem",
            _ => "the theorem on multiplication by the index",
        };
        let piece = Piece {
            formula: rising
                * power(&slope.recip(), &(&n + order))
                * Expr::apply(name, 0, n.clone()),
            first: (!self.two_sided).then(Expr::zero),
            radius: Expr::zero(),
            reason: theorem.into(),
        };
        Ok(self.moved(piece, &order.into(), advance))
    }

    /// `F(z^k)` has the samples of `F` at the multiples of `k`, and zeros between them.
    fn by_upsampling(&self, core: &Expr, advance: &Expr) -> Result<Option<Piece>> {
        let (cx, z, n) = (self.cx, self.cx.s(), self.cx.t());
        let mut factor = crate::number::Rat::zero();
        let mut seen = core.clone();
        seen = seen.replace(&mut |part| {
            (*part.base() == z).then(|| {
                factor = factor.gcd(
                    &part.exponent().as_rat().cloned().unwrap_or_else(crate::number::Rat::one),
                );
                part.clone()
            })
        });
        let Some(factor) = factor.to_i64().filter(|&factor| factor > 1) else { return Ok(None) };
        let slow = seen
            .replace(&mut |part| (*part.base() == z).then(|| z.pow(&(part.exponent() / factor))));
        let Some(piece) = self.product(&slow)? else { return Ok(None) };
        let multiple = Func::Equal.of2(&Func::Mod.of2(&n, &factor.into()), &Expr::zero());
        let piece = Piece {
            formula: Expr::call(
                Func::Piecewise,
                vec![piece.formula.subs(cx.time, &(&n / factor)), multiple],
            ),
            first: piece.first.map(|first| first * factor),
            radius: piece.radius.pow(&Expr::ratio(1, factor)),
            reason: piece.reason + ", with zeros between the samples",
        };
        Ok(self.moved(piece, &Expr::zero(), advance))
    }

    fn by_convolution(&self, core: &Expr, advance: &Expr) -> Result<Option<Piece>> {
        let (cx, z, n) = (self.cx, self.cx.frequency, self.cx.t());
        let Some(one) = core.factors().iter().find(|x| !is_rational(x, z)) else { return Ok(None) };
        let one = if one.base().has_unknown() && one.exponent().as_count().is_some() {
            one.base()
        } else {
            one
        };
        let other = core / one;
        if other.is_one() || self.two_sided && !core.has_unknown() || core.size() > 60 {
            return Ok(None);
        }
        let Some(first) = self.product(one)? else { return Ok(None) };
        let second = match is_rational(&other, z) {
            true if self.two_sided => None,
            true => decide(&other, None, &cx.quiet())?.map(|formula| Piece {
                formula,
                first: Some(Expr::zero()),
                ..first.clone()
            }),
            false => self.product(&other)?,
        };
        let Some(second) = second else { return Ok(None) };
        let lower = first.first.clone().unwrap_or(-Expr::infinity());
        let upper = second.first.as_ref().map_or(Expr::infinity(), |gap| &n - gap);
        let formula = convolution(&first.formula, &second.formula, cx.time, [lower, upper]);
        let start = first.first.zip(second.first).map(|(a, b)| a + b);
        let piece = Piece {
            formula,
            first: start,
            radius: Expr::zero(),
            reason: "the convolution theorem".into(),
        };
        Ok(self.moved(piece, &Expr::zero(), advance))
    }
}
