//! Whether an endless sum converges, and for which `z` a sequence has a z-transform.
//!
//! The growth of the terms decides unless its rate is 0; then their power of the index does.

use super::growth::{Asymptotics, Growth, is_algebraic};
use super::series::{Puiseux, direction};
use crate::error::{Error, Result};
use crate::expr::{Class, End, Expr, Facts, Func, Kind, Signs, Symbol};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sense {
    Ordinary,
    /// The terms grow at most as a power of the index, as a tempered distribution needs.
    Tempered,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Convergence {
    Yes,
    /// Yes, if each of these quantities is negative.
    Provided(Vec<Expr>),
    No,
    Unknown,
}

/// Asks about `x` at large values of `v`, whatever the facts say of its sign. A sign that stays open
/// leaves the answer unknown.
fn far<T>(
    x: &Expr,
    v: Symbol,
    facts: &Facts,
    ask: impl FnOnce(Asymptotics, &Expr) -> Result<Option<T>>,
) -> Result<Option<T>> {
    const LARGE: Symbol = Symbol::of("_large");
    let (whole, facts) = (facts.is_integer(&v.into()), facts.with_variable(LARGE, Signs::POSITIVE));
    match ask(Asymptotics { whole, ..Asymptotics::new(LARGE, &facts) }, &x.subs(v, &LARGE.into())) {
        Err(Error::Undecided(_) | Error::Unknown { .. }) => Ok(None),
        outcome => outcome,
    }
}

/// The growth that `x` is proved to reach, along the whole numbers if the facts have `v` whole.
pub(crate) fn growth_reached(x: &Expr, v: Symbol, facts: &Facts) -> Result<Option<Growth>> {
    far(x, v, facts, |far, x| Asymptotics { reached: true, ..far }.growth(x))
}

/// The radius outside which the sum of `x/z^n` up to infinity converges. It is the least such,
/// unless terms cancel in a way that the zero test does not see.
pub(crate) fn radius(x: &Expr, n: Symbol, facts: &Facts) -> Result<Option<Expr>> {
    Ok(match some!(far(x, n, facts, |far, x| Asymptotics { whole: true, ..far }.growth(x))) {
        Growth::Vanishing => Some(Expr::zero()),
        Growth::Rate(rate) => Some(rate.exp()),
        Growth::Beyond => None,
    })
}

/// Whether the sum of `terms` over `n` converges towards plus infinity.
pub(crate) fn convergence(
    terms: &Expr,
    n: Symbol,
    sense: Sense,
    facts: &Facts,
) -> Result<Convergence> {
    let verdict = far(terms, n, facts, |far, terms| {
        let far = Asymptotics { whole: true, ..far };
        let (mut provisos, mut divergent) = (Vec::new(), 0);
        for term in far.separated(terms)?.terms() {
            match some!(far.convergence(term, sense)) {
                Convergence::Provided(more) => provisos.extend(more),
                verdict => divergent += usize::from(verdict == Convergence::No),
            }
        }
        // Two divergent terms may cancel.
        Ok(match (divergent, provisos.is_empty()) {
            (0, true) => Some(Convergence::Yes),
            (0, false) => Some(Convergence::Provided(provisos)),
            (1, true) => Some(Convergence::No),
            _ => far.outgrows(terms)?.then_some(Convergence::No),
        })
    })?;
    Ok(verdict.unwrap_or(Convergence::Unknown))
}

/// Whether the integral of `x` is proved to converge towards plus infinity.
///
/// The bounds behind [`convergence`] hold between the whole numbers too, and so does Dirichlet's
/// test. The variable is stretched, so that no usual frequency makes whole turns.
pub(crate) fn is_integrable_far(x: &Expr, v: Symbol, facts: &Facts) -> Result<bool> {
    let is_wave = |z: &Expr| z.as_line(v).is_some_and(|(slope, _)| facts.is_positive(&slope));
    let waves = x.transform(&mut |part| {
        let bessel = match part.as_call() {
            Some((func @ (Func::BesselJ | Func::BesselY), [order, z])) if is_wave(z) => {
                let phase = z - Expr::pi() * (2 * order + 1) / 4;
                let wave = if func == Func::BesselJ { phase.cos() } else { phase.sin() };
                Some(
                    (wave.top_as_exponentials().unwrap_or(wave) + (order + Expr::pi()) / z)
                        / z.sqrt(),
                )
            }
            Some((Func::Sin | Func::Cos, [angle])) if angle.has(v) => part.top_as_exponentials(),
            _ => None,
        };
        Ok(bessel.unwrap_or(part))
    })?;
    let stretched = waves.subs(v, &(Expr::int(2).sqrt() * Expr::sym(v)));
    let facts = &facts.with_variable(v, Signs::REAL);
    let is_gated = x.has_class(Class::Signal) || x.has_any(&[Func::Floor, Func::Ceil, Func::Mod]);
    Ok(!is_gated && convergence(&stretched, v, Sense::Ordinary, facts)? == Convergence::Yes)
}

impl Asymptotics<'_> {
    fn outgrows(&self, x: &Expr) -> Result<bool> {
        Ok(Asymptotics { reached: true, ..*self }.growth(x)?.is_some_and(|x| x.rises(self.facts)))
    }

    fn convergence(&self, product: &Expr, sense: Sense) -> Result<Option<Convergence>> {
        let (v, facts) = (self.v, self.facts);
        // Steps and pulses are bounded, and impulses at even intervals count by their weights.
        let is_gate = |x: &Expr| match x.as_call() {
            Some((Func::Delta, args)) => sense == Sense::Tempered && args[0].as_line(v).is_some(),
            Some((func, _)) => {
                func.class() == Class::Signal && !matches!(func, Func::Ramp | Func::Comb)
            }
            None => false,
        };
        let term = product.partition_factors(is_gate).1;
        let negative = |x: Expr| match facts.signs_relied_on(&x) {
            Signs::NEGATIVE => Some(Convergence::Yes),
            signs => {
                (Signs::NEGATIVE.within(signs) && facts.only_parameters(&x) && !x.is_constant())
                    .then(|| Convergence::Provided(vec![x]))
            }
        };
        match some!(self.growth(&term)) {
            Growth::Vanishing => return Ok(Some(Convergence::Yes)),
            Growth::Rate(rate) if facts.is_zero(&rate)? => {}
            Growth::Rate(rate) if !facts.is_positive(&rate) => return Ok(negative(rate)),
            _ => return Ok(self.outgrows(product)?.then_some(Convergence::No)),
        }
        let (logarithm, tight) = some!(self.logarithm(&term));
        let tight = tight && term == *product;
        let series = some!(Puiseux::beyond(&logarithm.subs(v, &Expr::sym(v).recip()), v, 0, facts));
        let power = match series.terms.first_key_value() {
            Some((order, lead)) if order.is_negative() => {
                let rises = tight && facts.is_positive(lead);
                return Ok(if rises { Some(Convergence::No) } else { negative(lead.clone()) });
            }
            Some((order, lead)) if order.is_zero() => {
                (-lead.derivative(v) * Expr::sym(v)).expand()?
            }
            _ => Expr::zero(),
        };
        // A power of the index times a turning factor converges if it falls, by Dirichlet's test.
        let rest = term.partition_factors(|x| is_algebraic(x, v)).1;
        let turn = (rest.subs(v, &(Expr::sym(v) + 1)) / &rest).expand()?;
        let turns = tight && turn.is_constant() && facts.zero_test(&(&turn - 1))? == Some(false);
        let excess = if turns { power } else { power + 1 };
        // At an excess of 0, logarithms among the other factors would decide.
        let diverges = (turns || turn.is_one()) && facts.is_nonnegative(&excess)
            || facts.is_positive(&rest) && facts.is_positive(&excess);
        Ok(match sense {
            _ if excess.has(v) => None,
            Sense::Tempered => Some(Convergence::Yes),
            Sense::Ordinary if tight && diverges => Some(Convergence::No),
            Sense::Ordinary => negative(excess),
        })
    }

    /// A bound on `log|x|` up to logarithms of logarithms, and whether it is reached.
    fn logarithm(&self, x: &Expr) -> Result<Option<(Expr, bool)>> {
        let (v, facts) = (self.v, self.facts);
        Ok(match x.kind() {
            _ if !x.has(v) => Some((Expr::zero(), true)),
            Kind::Mul(factors) => {
                let each = some!(
                    factors.iter().map(|x| self.logarithm(x)).collect::<Result<Option<Vec<_>>>>()
                );
                Some((Expr::sum(each.iter().map(|x| x.0.clone())), each.iter().all(|x| x.1)))
            }
            Kind::Pow([base, exponent]) if !exponent.has(v) => {
                let (inner, tight) = some!(self.logarithm(base));
                (tight && facts.is_real(exponent) || facts.is_positive(exponent))
                    .then(|| (inner * exponent, tight))
            }
            Kind::Pow(_) | Kind::Call(Func::Exp, _) => self.exponent(x)?.map(|x| (x, true)),
            _ => match Puiseux::leading_far(x, v, facts)? {
                Some((power, lead)) => {
                    let plain =
                        !lead.replace(&mut |x| x.arg_of(Func::Log).map(|_| Expr::pi())).has(v);
                    plain.then(|| (-Expr::from(power) * Expr::sym(v).log(), true))
                }
                None => self.logarithm_by_record(x)?,
            },
        })
    }

    fn logarithm_by_record(&self, x: &Expr) -> Result<Option<(Expr, bool)>> {
        let (v, facts) = (self.v, self.facts);
        let Some((func, args @ [.., z])) = x.as_call() else { return Ok(None) };
        let [left, right] = func.ends(args);
        let end = match direction(z, v, facts) {
            Ok(Some(1)) => right,
            Ok(Some(-1)) => left,
            // A sinusoid is bounded wherever its argument goes.
            _ => {
                return Ok(
                    (func.is_circular() && left != End::Repeats).then(|| (Expr::zero(), false))
                );
            }
        };
        let size = some!(self.logarithm(z)).0;
        Ok(match end {
            End::Power(power) => Some((power * size, true)),
            End::Within(power) => Some((power * size, false)),
            End::Rises(exponent, power) | End::Falls(exponent, power) => {
                Some((exponent + power * size, true))
            }
            End::Degree(_) | End::Repeats | End::Unknown => None,
        })
    }
}
