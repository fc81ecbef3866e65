//! The short form of a result: like terms collected, and the lightest of a few equal spellings.

use super::Search;
use super::canonical::{Domain, is_whole};
use super::forward::complements;
use crate::error::Result;
use crate::expr::{Expr, Func, Kind};
use crate::limits;
use crate::number::Rat;
use crate::rewrite::{elementary, lowest_orders, spread};
use crate::transform::rational::is_polynomial;
use crate::transform::signal::{Support, Switched};
use crate::transform::table::Side;

/// The work that one attempt at a shorter form may take.
const EFFORT: u64 = 150_000;

impl Search<'_> {
    /// Each kernel once, with its coefficient in lowest terms.
    pub(super) fn collected(&self, side: Side, x: &Expr) -> Result<Expr> {
        let domain = self.domain(side);
        let terms =
            domain.by_kernel(x)?.into_iter().map(|(kernel, c)| self.term(&domain, &kernel, &c));
        Ok(Expr::sum(terms.collect::<Result<Vec<_>>>()?))
    }

    /// Whole powers of a radicand move from the coefficient into the root while that is shorter.
    fn term(&self, domain: &Domain, kernel: &Expr, coefficient: &Expr) -> Result<Expr> {
        let short = |x: &Expr| self.cx.facts.shorten(x);
        let (mut kernel, mut coefficient) = (kernel.clone(), short(coefficient)?);
        let is_root = |x: &&Expr| {
            !is_whole(&x.exponent()) && x.base().is_sum() && is_polynomial(x.base(), domain.v)
        };
        let radicands: Vec<Expr> =
            kernel.factors().iter().filter(is_root).map(|x| x.base().clone()).collect();
        for factor in radicands.into_iter().flat_map(|base| [base.recip(), base]) {
            while coefficient.find(&Expr::is_sum).is_some() {
                let reduced = short(&(&coefficient / &factor))?;
                if varying_weight(&reduced, domain) > varying_weight(&coefficient, domain) {
                    break;
                }
                (kernel, coefficient) = (kernel * &factor, reduced);
            }
        }
        Ok(coefficient * kernel)
    }

    pub(super) fn tidy(&self, side: Side, x: &Expr) -> Result<Expr> {
        let domain = self.domain(side);
        let x = self.plain_calls(&elementary(x, &self.facts)?)?;
        let mut best = self.polished(&domain, &x)?;
        let opens = |factor: &Expr| factor.base().is_sum() && !factor.exponent().looks_negative();
        if !x.factors().iter().any(opens) && x.funcs() & Func::Log.bit() == 0 && x.size() < 24 {
            return Ok(best);
        }
        let x = self.plain_calls(&domain.opened(&spread(&x, domain.v, domain.facts)?)?)?;
        for variant in variants(&x)? {
            if let Some(forms) = limits::within(EFFORT, || self.forms(&domain, &variant))? {
                best = forms.into_iter().fold(best, Expr::or_lighter);
            }
        }
        if side == Side::Transform && best.is_sum() && best.size() < 150 && !best.has_unknown() {
            let factored = limits::within(EFFORT, || self.polished(&domain, &x.factored()?))?;
            best = factored.into_iter().fold(best, Expr::or_lighter);
        }
        Ok(best)
    }

    fn forms(&self, domain: &Domain, x: &Expr) -> Result<Vec<Expr>> {
        let x = self.with_logarithms_joined(domain, x)?;
        let gathered = self.cx.facts.gathered(&x)?;
        let mut forms = vec![x.with_common_factor(), gathered];
        if let Some(exponential) = x
            .terms()
            .first()
            .and_then(|x| x.factors().iter().find(|x| x.arg_of(Func::Exp).is_some()))
        {
            forms.push(x.times_each(&exponential.recip()).with_common_factor() * exponential);
        }
        forms.insert(0, x);
        forms.iter().map(|x| self.polished(domain, x)).collect()
    }

    /// Collects the terms, and joins logarithms whose coefficients are in a rational proportion.
    fn with_logarithms_joined(&self, domain: &Domain, x: &Expr) -> Result<Expr> {
        let is_log = |x: &Expr| x.arg_of(Func::Log).is_some_and(|z| is_polynomial(z, domain.v));
        let (mut logs, mut others) = (std::collections::BTreeMap::<Expr, Expr>::new(), Vec::new());
        for term in x.expand_where(&|part| part.has_func(Func::Log))?.terms() {
            match term.factors().iter().find(|x| is_log(x)) {
                Some(log) if !(term / log).has_func(Func::Log) => {
                    let sum = logs.entry(log.children()[0].clone()).or_default();
                    *sum = &*sum + term / log;
                }
                _ => others.push(term.clone()),
            }
        }
        let mut groups: Vec<(Expr, Vec<(Expr, Rat)>)> = Vec::new();
        'logs: for (argument, coefficient) in logs {
            let coefficient = self.collected(domain.side, &coefficient)?;
            for (first, members) in &mut groups {
                if let Some(ratio) = (&coefficient / &*first).together()?.as_rat() {
                    members.push((argument, ratio.clone()));
                    continue 'logs;
                }
            }
            groups.extend(
                (!coefficient.is_zero()).then(|| (coefficient, vec![(argument, Rat::one())])),
            );
        }
        let joined = groups
            .iter()
            .map(|(coefficient, members)| Ok(coefficient * self.joined(domain, members)?));
        Ok(Expr::sum(joined.collect::<Result<Vec<_>>>()?)
            + self.collected(domain.side, &Expr::sum(others))?)
    }

    /// A quotient of polynomials of degree 2 at most stays off the cut of the logarithm in the
    /// half plane right of its zeros and poles; one of higher degree does not.
    fn joined(&self, domain: &Domain, members: &[(Expr, Rat)]) -> Result<Expr> {
        let apart =
            Expr::sum(members.iter().map(|(z, weight)| Expr::from(weight.clone()) * z.log()));
        let unit = members.iter().fold(Rat::zero(), |unit, (_, weight)| unit.gcd(weight));
        let (mut degrees, mut factors) = ([Rat::zero(), Rat::zero()], Vec::new());
        for (argument, weight) in members {
            let coefficients = argument.as_polynomial(domain.v)?.unwrap_or_default();
            let rises = coefficients.last().is_some_and(|lead| self.facts.is_positive(lead));
            if !rises
                || !self.facts.is_real(argument)
                || domain.side == Side::Signal && !self.facts.is_positive(argument)
            {
                return Ok(apart);
            }
            let power = weight / &unit;
            degrees[usize::from(power.is_negative())] +=
                power.abs() * Rat::from(coefficients.len() as i64 - 1);
            factors.push(argument.pow(&power.into()));
        }
        if degrees.iter().any(|degree| *degree > Rat::from(2)) {
            return Ok(apart);
        }
        let form = |sign: i64| -> Result<Expr> {
            let quotient = Expr::product(factors.clone()).powi(sign);
            Ok(Expr::from(unit.clone())
                * sign
                * quotient.clone().or_lighter(quotient.expand()?).log())
        };
        Ok(form(1)?.or_lighter(form(-1)?).or_lighter(apart))
    }

    fn plain_calls(&self, x: &Expr) -> Result<Expr> {
        x.transform(&mut |part| {
            Ok(match part.as_call() {
                Some((Func::Erfc, [z])) if z.looks_negative() => 2 - Func::Erfc.of(&z.negated()),
                Some((Func::Gamma, [z])) if self.facts.is_integer(z) => {
                    Func::Factorial.of(&(z - 1)).or_lighter(part.clone())
                }
                _ => part,
            })
        })
    }

    /// Shortens the arguments and the constant factors, and merges the roots.
    fn polished(&self, domain: &Domain, x: &Expr) -> Result<Expr> {
        let short = |z: &Expr| -> Result<Expr> {
            if z.find(&Expr::is_sum).is_none() || z.size() > 60 {
                return Ok(z.clone());
            }
            let flat = z.expand()?;
            Ok(z.clone().or_lighter(flat.with_common_factor()).or_lighter(flat))
        };
        let x = x.transform(&mut |part| match part.kind() {
            Kind::Call(func, _) if *func <= Func::Sinc => part.try_map(short),
            Kind::Pow([base, exponent])
                if is_polynomial(base, domain.v) && !is_whole(exponent) && base.has(domain.v) =>
            {
                Ok(base.clone().or_lighter(base.expand()?).pow(exponent))
            }
            Kind::Mul(_) => {
                let (scale, varying) = part.split_factors(domain.v);
                let plain =
                    scale.factors().iter().all(|x| x.base().size() == 1 || x.as_call().is_some());
                Ok(if plain {
                    part
                } else {
                    part.or_lighter(self.cx.facts.shorten(&scale)? * varying)
                })
            }
            _ => Ok(part),
        })?;
        Ok(self.facts.tidy(&x))
    }

    /// Each piece of a signal in its short form, in the time since its switch.
    pub(super) fn tidy_signal(&self, x: &Expr) -> Result<Expr> {
        let (domain, t) = (self.domain(Side::Signal), self.cx.t());
        if self.whole_line {
            return self.tidy(Side::Signal, x);
        }
        let mut signal = Switched::of(x, Support::Causal, &self.cx.quiet())?;
        let ends = signal.switches.len() == 1 && self.facts.is_zero(&signal.last_piece())?;
        signal.base = self.tidy(Side::Signal, &signal.base)?;
        if ends && let Some((end, _)) = signal.switches.pop_first() {
            signal.base = signal.base * (end - &t).step();
        }
        for (point, piece) in &mut signal.switches {
            let local = self.tidy(Side::Signal, &domain.moved(piece, point)?)?;
            let back = local.subs(domain.v, &(&t - point));
            *piece = self.polished(&domain, &back)?.or_lighter(back);
        }
        Ok(signal.formula(&t))
    }
}

fn varying_weight(x: &Expr, domain: &Domain) -> usize {
    x.split_factors(domain.v).1.weight()
}

/// `x`, and `x` in other functions that may let its terms cancel.
fn variants(x: &Expr) -> Result<Vec<Expr>> {
    use Func::*;
    let swapped = |funcs: &[Func]| {
        x.replace(&mut |part| {
            part.as_call().filter(|(func, _)| funcs.contains(func)).map(|_| complements(part))
        })
    };
    let hyperbolic = x.replace(&mut |part| match part.as_call()? {
        (Ei, [z]) if x.has_func(Expint) => Some(Shi.of(z) + Chi.of(z)),
        (Expint, [order, z]) if x.has_func(Ei) && order.is_one() => Some(Shi.of(z) - Chi.of(z)),
        _ => None,
    });
    let mut all = vec![
        x.clone(),
        swapped(&[Erf, LowerGamma]),
        swapped(&[Erfc, UpperGamma]),
        lowest_orders(x)?,
        hyperbolic,
    ];
    all.retain(|x| !x.is_invalid());
    let mut seen = Vec::new();
    all.retain(|x| {
        !seen.contains(x) && {
            seen.push(x.clone());
            true
        }
    });
    Ok(all)
}
