//! The steps of an inverse transform: delays, partial fractions, completed squares and pairs.

use super::{LookUps, pair_name, unexplained};
use crate::error::{Error, Result};
use crate::expr::{Expr, Func};
use crate::poly::Poly;
use crate::problem::{Context, Region, Step};
use crate::rational::{Plane, PoleSide, Poles, PrincipalPart, Rational};
use crate::signal::{Harmonic, Oscillation};
use crate::transform::laplace::inverse::decide;

/// Records the way from `x`, taken apart into rational `terms` with their delays, to `signal`.
pub(crate) fn record(
    x: &Expr,
    terms: &[(Expr, Rational, Expr)],
    region: Option<&Region>,
    signal: &Expr,
    cx: &Context,
) -> Result<()> {
    let of = |x: &Expr| cx.backward(Func::InverseLaplace, x);
    let delayed = |delay: &Expr, formula: &Expr| Plane::S.delay(delay, cx) * formula;
    if terms.len() > 1 {
        let collected = Expr::sum(terms.iter().map(|(delay, _, formula)| delayed(delay, formula)));
        cx.show("Collect the terms by their delay, and invert each without it first", || {
            [x.clone(), collected]
        });
    }
    let mut done: Vec<Expr> = Vec::new();

    for (delay, rational, formula) in terms {
        let (scale, shape) = if terms.len() > 1 {
            formula.split_factors(cx.frequency)
        } else {
            (Expr::one(), formula.clone())
        };
        let own =
            if scale.is_one() { None } else { Rational::of(&shape, cx.frequency, &cx.facts)? };
        if !done.contains(&shape) {
            undelayed(own.as_ref().unwrap_or(rational), &shape, region, cx)?;
            done.push(shape.clone());
        }
        if !delay.is_zero()
            && let Some(shifted) = alone(&delayed(delay, formula), region, cx)?
        {
            let step = Step::new("By the delay theorem, the factor {} replaces {} by {}")
                .about(Plane::S.delay(delay, cx))
                .about(cx.t());
            cx.step(|| step.about(cx.t() - delay).equal([of(&delayed(delay, formula)), shifted]));
        }
    }
    if terms.len() > 1 || terms.is_empty() {
        cx.show("Add the pieces", || [of(x), signal.clone()]);
    }

    Ok(())
}

/// The inverse of one of the delayed terms, which has none if only their sum cancels a pole.
fn alone(x: &Expr, region: Option<&Region>, cx: &Context) -> Result<Option<Expr>> {
    match decide(x, region, &cx.quiet()) {
        Err(Error::Input { .. }) if region.is_some() => Ok(None),
        outcome => outcome,
    }
}

/// Records the inverse of one rational function.
fn undelayed(
    rational: &Rational,
    given: &Expr,
    region: Option<&Region>,
    cx: &Context,
) -> Result<()> {
    let of = |x: &Expr| cx.backward(Func::InverseLaplace, x);
    if let Some(residues) = rational.explain_residues(given, region, cx)? {
        let total = alone(given, region, cx)?;
        cx.show("Add the residues", || [of(given), residues].into_iter().chain(total));
        return Ok(());
    }
    rational.explain_partial_fractions(given, cx)?;
    let mut work =
        Work { pairs: LookUps::default(), others: Vec::new(), inverses: Vec::new(), region, cx };
    for (weight, order) in
        rational.polynomial_part(&cx.facts)?.into_iter().zip(0..).filter(|(x, _)| !x.is_zero())
    {
        let pair = if order == 0 { "impulse" } else { "impulse derivative" };
        work.look_up(pair, &weight * cx.s().powi(order.into()), weight * cx.t().delta(order));
    }
    for index in rational.printed_order() {
        for fraction in rational.fractions_over(index, cx)?.iter().filter(|x| !x.is_zero()) {
            work.fraction(fraction, true)?;
        }
    }
    let Work { pairs, others, inverses, .. } = work;
    pairs.record(cx);
    others.into_iter().for_each(|step| cx.step(|| step));
    let Some(total) = alone(given, region, cx)? else { return Ok(()) };
    if inverses.len() > 1 {
        cx.show("By linearity, add the terms", || [of(given), Expr::sum(inverses), total]);
    } else if inverses != [total.clone()] {
        cx.restate("Tidy the result", [of(given), Expr::sum(inverses), total]);
    }
    Ok(())
}

struct Work<'a> {
    pairs: LookUps,
    /// The steps that follow the look-ups.
    others: Vec<Step>,
    inverses: Vec<Expr>,
    region: Option<&'a Region>,
    cx: &'a Context<'a>,
}

impl Work<'_> {
    fn of(&self, x: &Expr) -> Expr {
        self.cx.backward(Func::InverseLaplace, x)
    }

    fn inverse(&self, x: &Expr) -> Result<Expr> {
        decide(x, self.region, &self.cx.quiet())?.ok_or_else(|| unexplained(x))
    }

    fn look_up(&mut self, pair: &'static str, transform: Expr, signal: Expr) {
        self.pairs.add(pair, [self.of(&transform), signal.clone()]);
        self.inverses.push(signal);
    }

    /// One partial fraction; one over a factor of higher degree is split further if it `may_split`.
    fn fraction(&mut self, fraction: &Expr, may_split: bool) -> Result<()> {
        let cx = self.cx;
        let Some(rational) = Rational::of(fraction, cx.frequency, &cx.facts)? else {
            return Ok(());
        };
        let poles = rational.poles(cx)?;
        match (&poles.explicit[..], self.region) {
            (_, Some(region)) => self.two_sided(fraction, &poles, region),
            ([part], None) if poles.summed.is_empty() => self.elementary(fraction, &rational, part),
            ([_, ..], None) if may_split => {
                let pieces = rational.fractions_of(&poles.explicit, cx)?;
                cx.show("The denominator splits further, by its roots in radicals", || {
                    [fraction.clone(), pieces.clone()]
                });
                pieces.terms().iter().try_for_each(|piece| self.fraction(piece, false))
            }
            _ => self.by_residues(fraction, &poles),
        }
    }

    fn by_residues(&mut self, fraction: &Expr, poles: &Poles) -> Result<()> {
        let signal = poles.causal(&self.cx.t(), &self.cx.facts)?;
        let below = fraction.as_quotient().1.split_factors(self.cx.frequency).1;
        let title = match below.exponent().is_one() {
            true => {
                "By Heaviside's expansion, each root of the denominator gives an exponential, weighted by the numerator over the derivative of the denominator there"
            }
            false => {
                "By Heaviside's expansion, each repeated root gives an exponential times a polynomial, whose weights are the Laurent coefficients there"
            }
        };
        self.others.push(Step::new(title).equal([self.of(fraction), signal.clone()]));
        self.inverses.push(signal);
        Ok(())
    }

    fn two_sided(&mut self, fraction: &Expr, poles: &Poles, region: &Region) -> Result<()> {
        let cx = self.cx;
        let poles: Vec<Expr> = poles.laurent().map(|(pole, _)| pole).collect();
        let sides: Vec<_> =
            poles.iter().map(|pole| Plane::S.side(pole, region, cx)).collect::<Result<_>>()?;
        let all = |wanted| !sides.is_empty() && sides.iter().all(|&side| side == wanted);
        let step = match poles.first() {
            Some(pole) if all(PoleSide::Below) => Step::new("The pole {} lies left of the region, so the table gives a signal for positive times").about(pole.clone()),
            Some(pole) if all(PoleSide::Above) => Step::new("The pole {} lies right of the region, so the table's signal is negated and holds for negative times").about(pole.clone()),
            Some(pole) if sides.contains(&PoleSide::Inside) => {
                cx.remark(|| Step::new("The pole {} cancels between the delayed terms, so each may be taken as right-sided").about(pole.clone()));
                return Ok(());
            }
            _ => Step::new("Poles left of the region give the signal for positive times, and those right of it for negative times"),
        };
        let signal = self.inverse(fraction)?;
        self.others.push(step.equal([self.of(fraction), signal.clone()]));
        self.inverses.push(signal);
        Ok(())
    }

    /// A fraction over a power of a line, or of a quadratic, whose square is completed first.
    fn elementary(
        &mut self,
        fraction: &Expr,
        rational: &Rational,
        part: &PrincipalPart,
    ) -> Result<()> {
        let cx = self.cx;
        let (numerator, order) = (&rational.fraction.numerator, part.weights.len() as u32);
        let (x, centre) = (cx.s() - &part.place.centre, &part.place.centre);
        let plain = Harmonic::plain(centre.clone(), order - 1, Expr::one());
        let harmonic = Harmonic { oscillation: part.place.offset.clone(), ..plain };
        let square = match &part.place.offset {
            Oscillation::None => {
                let monic = rational.coefficient(&numerator.coefficient(0), &cx.facts)?
                    * x.powi(-i64::from(order));
                cx.step(|| {
                    Step::new("Divide above and below, so that {} stands alone")
                        .about(cx.s())
                        .equal([fraction.clone(), monic.clone()])
                });
                self.look_up(pair_name(&harmonic, false), monic.clone(), self.inverse(&monic)?);
                return Ok(());
            }
            Oscillation::Circular(omega) => x.powi(2) + cx.facts.shorten(&omega.powi(2))?,
            Oscillation::Hyperbolic(spread) => x.powi(2) - cx.facts.shorten(&spread.powi(2))?,
        };
        let monic: &Poly = &rational.fraction.poles[0].0;
        cx.show("Complete the square", || [rational.show(monic), square.clone()]);
        let below = square.powi(-i64::from(order));
        let slope = rational.coefficient(&numerator.coefficient(1), &cx.facts)?;
        let rest = cx
            .facts
            .shorten(&(rational.algebra.formula(&numerator.coefficient(0)) + &slope * centre))?;
        let pieces = [slope * &x * &below, rest * &below];
        let title = if centre.is_zero() {
            Step::new("Split the numerator")
        } else {
            Step::new("Write the numerator in {} too").about(x.clone())
        };
        if pieces.iter().all(|piece| !piece.is_zero()) {
            cx.step(|| title.equal([fraction.clone(), Expr::sum(pieces.clone())]));
        }
        for (piece, odd) in
            pieces.into_iter().zip([false, true]).filter(|(piece, _)| !piece.is_zero())
        {
            let circular = matches!(harmonic.oscillation, Oscillation::Circular(_));
            let pair = match order {
                1 if circular || centre.is_zero() => {
                    Some(pair_name(&Harmonic { power: 0, ..harmonic.clone() }, odd))
                }
                2 if circular && centre.is_zero() => {
                    Some(if odd { "repeated sine" } else { "$t$ times sine" })
                }
                _ => None,
            };
            match pair {
                Some(pair) => self.look_up(pair, piece.clone(), self.inverse(&piece)?),
                None => self.by_theorems(&piece, &harmonic, odd)?,
            }
        }
        Ok(())
    }

    /// A fraction over a completed square that is no row of the table as it stands.
    fn by_theorems(&mut self, piece: &Expr, harmonic: &Harmonic, odd: bool) -> Result<()> {
        let cx = self.cx;
        let unshifted = piece.subs(cx.frequency, &(cx.s() + &harmonic.rate));
        let equation = [self.of(&unshifted), self.inverse(&unshifted)?];
        match (harmonic.power, &harmonic.oscillation) {
            (0, _) => self.pairs.add(pair_name(harmonic, odd), equation),
            (1, Oscillation::Circular(_)) => self.pairs.add(if odd { "repeated sine" } else { "$t$ times sine" }, equation),
            _ => self.others.push(Step::new("Each further power of the quadratic is a derivative in {}, and so, by the times-t theorem, a factor {}").about(cx.s()).about(cx.t()).equal(equation)),
        }
        let signal = self.inverse(piece)?;
        if !harmonic.rate.is_zero() {
            let step = Step::new("By the shift theorem, {} in place of {} is a factor {}")
                .about(cx.s() - &harmonic.rate)
                .about(cx.s());
            self.others.push(
                step.about((&harmonic.rate * cx.t()).exp()).equal([self.of(piece), signal.clone()]),
            );
        }
        self.inverses.push(signal);
        Ok(())
    }
}
