//! The right-sided sequence of one product: a delayed row of the table, an unknown transform, or a
//! convolution of those.

use super::at_infinity::{branches, normalised, rational_factor};
use super::hits;
use crate::error::{Error, Result};
use crate::expr::{Expr, Func, Kind, Signs, is_rational};
use crate::limits::Limit;
use crate::number::Rat;
use crate::problem::Context;
use crate::rational::Rational;
use crate::signal::sequence::convolution;
use crate::signal::{Oscillation, power};
use crate::text::{Setting, Text};
use crate::transform::search::operators::partner;
use crate::transform::search::{Found, Image, Progress, Search};
use crate::transform::table::Side;
use crate::transform::z::inverse::decide;
use crate::transform::z::poles;

/// A sequence that is 0 before `first`, and the radius outside which its transform converges.
#[derive(Clone)]
pub(super) struct DelayedSequence {
    pub(super) formula: Expr,
    /// `None` for a sequence over all `n`.
    pub(super) first: Option<Expr>,
    pub(super) radius: Expr,
    /// What gave it, for the title of a step.
    pub(super) reason: String,
}

impl DelayedSequence {
    /// With no bound on its ring.
    fn entire(formula: Expr, first: Option<Expr>, reason: &str) -> DelayedSequence {
        DelayedSequence { formula, first, radius: Expr::zero(), reason: reason.into() }
    }

    fn delayed(self, delay: &Expr, cx: &Context) -> DelayedSequence {
        if delay.is_zero() {
            return self;
        }
        DelayedSequence {
            formula: self.formula.subs(cx.time, &(cx.t() - delay)),
            first: self.first.map(|first| first + delay),
            reason: self.reason + ", and the shift theorem",
            ..self
        }
    }

    /// The formula for all `n`.
    pub(super) fn gated(&self, cx: &Context) -> Expr {
        self.first
            .as_ref()
            .map_or(self.formula.clone(), |first| &self.formula * (cx.t() - first).step())
    }

    /// The formula for n ≥ 0.
    pub(super) fn causal(&self, cx: &Context) -> Expr {
        let on = self.first.as_ref().is_some_and(|first| cx.facts.is(first, Signs::NONPOSITIVE));
        if on { self.formula.clone() } else { self.gated(cx) }
    }
}

/// The `k` above 1 for which `x` is a function of `z^k`.
pub(super) fn period(x: &Expr, cx: &Context) -> Option<Expr> {
    let mut exponents = Vec::new();
    x.replace(&mut |part| {
        (*part.base() == cx.s()).then(|| {
            exponents.push(part.exponent());
            part.clone()
        })
    });
    let body = exponents.first()?.body();
    let count = exponents.iter().fold(Rat::zero(), |count, x| count.gcd(&x.coefficient()));
    let period = Expr::with_coefficient(count, body);
    let shared = exponents.iter().all(|x| x.body() == body) && !period.is_one();
    (shared && cx.facts.is_integer(&period) && cx.facts.is_positive(&period)).then_some(period)
}

impl Image for DelayedSequence {
    fn formula(&self) -> &Expr {
        &self.formula
    }

    fn with(self, formula: Expr) -> DelayedSequence {
        DelayedSequence { formula, ..self }
    }
}

pub(super) struct Inverter<'a> {
    pub(super) two_sided: bool,
    pub(super) cx: &'a Context<'a>,
    pub(super) progress: Progress<DelayedSequence>,
}

impl Search for Inverter<'_> {
    type Image = DelayedSequence;

    fn cx(&self) -> &Context<'_> {
        self.cx
    }

    fn progress(&self) -> &Progress<DelayedSequence> {
        &self.progress
    }

    fn operator(&self) -> (Func, &'static str) {
        (Func::InverseZ, "inverse z-transform")
    }

    /// Sums are not taken here, as their terms start at different indices.
    fn on_formula(&self, x: &Expr) -> Found<DelayedSequence> {
        let z = self.cx.frequency;
        let (rational, rest) = x.partition_factors(|x| is_rational(x, z));
        let (scale, rational) = rational.split_factors(z);
        let (more, whole) = (rational_factor(&rational, self.cx)? * rest).split_factors(z);
        Ok(self.find_term(&whole)?.map(|found| found.times(&(scale * more))))
    }

    /// Each method is given the term without its power of `z`, and the exponent of that.
    fn on_term(&self, x: &Expr) -> Found<DelayedSequence> {
        let (cx, z) = (self.cx, self.cx.frequency);
        let advance = x.power_of(z);
        let core = x / cx.s().pow(&advance);
        let methods = [
            Self::by_table,
            Self::of_unknown,
            Self::by_derivative,
            Self::by_polar_form,
            Self::by_upsampling,
            Self::by_convolution,
        ];
        let plain = [Self::by_upsampling, Self::by_table];
        let methods = match () {
            _ if advance.has(z) => &[],
            _ if is_rational(x, z) => &plain[..=usize::from(core.exponent().as_count().is_some())],
            _ => &methods,
        };
        let mut tried = methods.iter().map(|method| cx.attempt(|| method(self, &core, &advance)));
        tried.find_map(Result::transpose).transpose()
    }

    fn refute(&self, x: &Expr) -> Result<()> {
        let (cx, z, term) = (self.cx, self.cx.frequency, normalised(x, self.cx)?);
        if self.two_sided || term.is_sum() {
            return Ok(());
        }
        let mirrored = self.series(&term.subs(z, &cx.s().recip())).ok().flatten();
        let hint = match mirrored.filter(|(_, radius, _)| radius.is_zero() && !term.has_unknown()) {
            Some(_) => text!("; give {} for the two-sided inverse", Setting::Region),
            None if branches(&term, cx) => text!(""),
            None => return Ok(()),
        };
        Err(Error::diverges(text!(
            "no sequence that starts at 0 has this transform: `{}` is no series in $1/{}$ for large {}{}",
            term,
            z,
            z,
            hint
        )))
    }

    fn advice(&self, _: &Expr) -> Text {
        if self.two_sided { " in this region" } else { "" }.into()
    }
}

impl Inverter<'_> {
    /// The right-sided sequence of any formula, for all `n`, with its radius and its reason.
    pub(super) fn series(&self, x: &Expr) -> Result<Option<(Expr, Expr, String)>> {
        let cx = self.cx;
        let (mut terms, mut radii, mut reason) = (Vec::new(), vec![Expr::zero()], String::new());
        for term in normalised(x, cx)?.terms() {
            if let Some((scale, order)) = term.as_monomial(cx.frequency) {
                terms.push(scale * Func::Kronecker.of(&(cx.t() + order)));
                continue;
            }
            let piece = some!(self.find(term));
            terms.push(piece.gated(cx));
            radii.push(piece.radius);
            reason = piece.reason;
        }
        Ok(Some((Expr::sum(terms), cx.facts.extreme(Func::Max, radii).unwrap_or_default(), reason)))
    }

    /// The piece of `z^advance*core`, given that of `z^own*core`.
    fn moved(&self, piece: DelayedSequence, own: &Expr, advance: &Expr) -> Option<DelayedSequence> {
        let delay = own - advance;
        self.cx.facts.is_integer(&delay).then(|| piece.delayed(&delay, self.cx))
    }

    fn by_table(&self, core: &Expr, advance: &Expr) -> Found<DelayedSequence> {
        let cx = self.cx;
        let mut found = Vec::new();
        for own in [Expr::zero(), Expr::ratio(1, 2)] {
            for (hit, other, radius) in
                hits(Side::Transform, &(core * cx.s().pow(&own)), false, cx)?
            {
                let late = other.factors().contains(&(cx.t() - 1).step());
                let factors = other.factors().iter().filter(|x| x.arg_of(Func::Step).is_none());
                let factors = factors.map(|x| match x.exponent().has(cx.time) {
                    true => power(x.base(), &x.exponent()),
                    false => x.clone(),
                });
                let piece = DelayedSequence {
                    formula: Expr::product(factors),
                    first: Some(i64::from(late).into()),
                    radius,
                    reason: format!("the pair of the {}", hit.pair.name),
                };
                found.extend(self.moved(piece, &own, advance).map(|piece| (piece, hit)));
            }
        }
        // A binomial whose lower entry is not the index has poles where that of the index has none.
        let has_poles = |x: &Expr| {
            x.args_of(Func::Binomial)
                .is_some_and(|x| !x[1].has(cx.time) && !cx.facts.is_integer(&x[1]))
        };
        found.retain(|(piece, _)| !piece.formula.any(&has_poles));
        let is_obscure = |x: &Expr| {
            let top = x.arg_of(Func::Binomial).map(|top| top.subs(cx.time, &Expr::zero()));
            top.is_some_and(|top| {
                top.looks_negative() && top.as_rat().is_none_or(|top| top.abs() >= Rat::one())
            })
        };
        found.sort_by_key(|(piece, hit)| {
            (hit.found.open.len(), piece.formula.any(&is_obscure), piece.formula.weight())
        });
        Ok(found.into_iter().find(|(_, hit)| hit.admit(cx)).map(|(piece, _)| piece))
    }

    /// `X(z/a)` and its derivatives.
    fn of_unknown(&self, core: &Expr, advance: &Expr) -> Found<DelayedSequence> {
        let (cx, n) = (self.cx, self.cx.t());
        let Kind::Apply(name, order, argument) = core.kind() else { return Ok(None) };
        let (slope, monomial) = argument.split_factors(cx.frequency);
        if monomial != cx.s() {
            return Ok(None);
        }
        Limit::Degree.check((*order).into())?;
        let order = i64::from(*order);
        let rising = Expr::product((0..order).map(|k| -(&n + k)));
        let theorem = match (order, slope.is_one()) {
            (0, true) => "the definition of the transform",
            (0, false) => "the scaling theorem",
            _ => "the theorem on multiplication by the index",
        };
        let scaled = power(&slope.recip(), &(&n + order)) * Expr::apply(partner(*name), 0, n);
        let piece =
            DelayedSequence::entire(rising * scaled, (!self.two_sided).then(Expr::zero), theorem);
        Ok(self.moved(piece, &order.into(), advance))
    }

    /// `F(z^k)` has the samples of `F` at the multiples of `k`, and zeros between them.
    fn by_upsampling(&self, core: &Expr, advance: &Expr) -> Found<DelayedSequence> {
        let (cx, z, n) = (self.cx, self.cx.s(), self.cx.t());
        let period = some!(period(core, cx));
        let slow = core
            .replace(&mut |part| (*part.base() == z).then(|| z.pow(&(part.exponent() / &period))));
        let piece = if is_rational(&slow, cx.frequency) {
            self.of_rational(&slow)?
        } else {
            self.find(&slow)?
        };
        let piece = some!(piece);
        let multiple = Func::Equal.of2(&Func::Mod.of2(&n, &period), &Expr::zero());
        let cases = vec![piece.formula.subs(cx.time, &(&n / &period)), multiple];
        let piece = DelayedSequence {
            formula: Expr::call(Func::Piecewise, cases),
            first: piece.first.map(|first| first * &period),
            radius: piece.radius.pow(&period.recip()),
            reason: piece.reason + ", with zeros between the samples",
        };
        Ok(self.moved(piece, &Expr::zero(), advance))
    }

    /// A rational function with no advance. Its radius is looked for only where a ring is given.
    fn of_rational(&self, x: &Expr) -> Found<DelayedSequence> {
        let cx = self.cx.quiet();
        let mut radii = Some(Vec::new());
        if self.two_sided
            && let Some(rational) = Rational::of(x, cx.frequency, &cx.facts)?
        {
            radii = poles::radii(&rational, &cx)?;
        }
        let sequence = match decide(x, None, &cx) {
            // A delay outside may make up for the advance.
            Err(Error::Diverges { .. }) => None,
            outcome => outcome?,
        };
        let radius = cx.facts.extreme(Func::Max, some!(radii)).unwrap_or_default();
        let piece = DelayedSequence::entire(some!(sequence), Some(0.into()), "partial fractions");
        Ok(Some(DelayedSequence { radius, ..piece }))
    }

    /// A logarithm or an arctangent that vanishes far out, whose derivative is rational.
    fn by_derivative(&self, core: &Expr, advance: &Expr) -> Found<DelayedSequence> {
        let (cx, z) = (self.cx, self.cx.frequency);
        let excess = match core.as_call() {
            Some((Func::Log, [x])) => x - 1,
            Some((Func::Atan, [x])) => x.clone(),
            _ => return Ok(None),
        };
        let vanishes = |x: Rational| (x.fraction.numerator.degree() as u64) < x.fraction.order();
        if !Rational::of(&excess, z, &cx.facts)?.is_some_and(vanishes) {
            return Ok(None);
        }
        let piece = some!(self.of_rational(&(-cx.s() * core.derivative(z)).together()?));
        let start = [(cx.t() - 1).step(), Func::Kronecker.of(&cx.t())];
        let formula = piece
            .formula
            .replace(&mut |x| Some(i64::from(start.iter().position(|y| y == x)? == 0).into()));
        let reason =
            "the theorem on multiplication by the index, as the derivative is rational".into();
        let (formula, first) = (formula / cx.t(), Some(Expr::one()));
        let piece = DelayedSequence { formula, first, reason, ..piece };
        Ok(self.moved(piece, &Expr::zero(), advance))
    }

    /// `exp(c/z)` times the cosine or sine of `d/z`, whose row has `c` and `d` in polar form.
    fn by_polar_form(&self, core: &Expr, advance: &Expr) -> Found<DelayedSequence> {
        let (cx, facts, n) = (self.cx, &self.cx.facts, self.cx.t());
        let [growth, sinusoid] = core.factors() else { return Ok(None) };
        let (Some(c), Some((func @ (Func::Cos | Func::Sin), [d]))) =
            (growth.arg_of(Func::Exp), sinusoid.as_call())
        else {
            return Ok(None);
        };
        let (c, d) = (c * cx.s(), d * cx.s());
        if [&c, &d].iter().any(|x| x.has(cx.frequency) || !facts.is_real(x)) {
            return Ok(None);
        }
        let norm = facts.shorten(&(c.powi(2) + d.powi(2)))?;
        let (ratio, angle) = match poles::as_written(&c, &norm, facts)? {
            Some((ratio, Oscillation::Circular(angle))) if d == &ratio * angle.sin() => {
                (ratio, angle)
            }
            _ => (facts.sqrt(&norm)?, facts.angle(&c, &d)),
        };
        let formula = power(&ratio, &n) * func.of(&(angle * &n)) / Func::Factorial.of(&n);
        let name = if func == Func::Cos { "cosine" } else { "sine" };
        let reason = format!("the pair of the {name} over a factorial");
        let piece = DelayedSequence::entire(formula, Some(Expr::zero()), &reason);
        Ok(self.moved(piece, &Expr::zero(), advance))
    }

    fn by_convolution(&self, core: &Expr, advance: &Expr) -> Found<DelayedSequence> {
        let (cx, z, n) = (self.cx, self.cx.frequency, self.cx.t());
        let one = some!(core.factors().iter().find(|x| !is_rational(x, z)));
        let one = if one.base().has_unknown() && one.exponent().as_count().is_some() {
            one.base()
        } else {
            one
        };
        let other = core / one;
        if other.is_one() || self.two_sided && !core.has_unknown() || core.size() > 60 {
            return Ok(None);
        }
        let first = some!(self.find(one));
        let second = match is_rational(&other, z) {
            true if self.two_sided => None,
            true => self.of_rational(&other)?,
            false => self.find(&other)?,
        };
        let second = some!(second);
        let lower = first.first.clone().unwrap_or(-Expr::infinity());
        let upper = second.first.as_ref().map_or(Expr::infinity(), |gap| &n - gap);
        let formula = convolution(&first.formula, &second.formula, cx.time, [lower, upper]);
        let start = first.first.zip(second.first).map(|(a, b)| a + b);
        let piece = DelayedSequence::entire(formula, start, "the convolution theorem");
        Ok(self.moved(piece, &Expr::zero(), advance))
    }
}
