//! The short form of a result: like terms collected, and the lightest of a few equal spellings.

use super::Laplace;
use super::canonical::Domain;
use crate::error::Result;
use crate::expr::{Expr, Func, Kind, is_polynomial, sums_by_key};
use crate::number::Rat;
use crate::rewrite::shortest::{Reach, grouped, shortest, with_logs_joined};
use crate::rewrite::{elementary, spread};
use crate::signal::{PiecewiseSignal, Support, in_sinusoids};
use crate::transform::table::Side;

impl Laplace<'_> {
    /// Each kernel once, with its coefficient in lowest terms.
    pub(super) fn collected(&self, side: Side, x: &Expr) -> Result<Expr> {
        let domain = self.domain(side);
        let terms =
            domain.by_kernel(x)?.into_iter().map(|(kernel, c)| self.term(&domain, &kernel, &c));
        Expr::try_sum(terms)
    }

    /// Whole powers of a radicand move from the coefficient into the root while that is shorter.
    fn term(&self, domain: &Domain, kernel: &Expr, coefficient: &Expr) -> Result<Expr> {
        let short = |x: &Expr| self.cx.facts.shorten(x);
        let weight = |x: &Expr| x.split_factors(domain.v).1.weight();
        let (mut kernel, mut coefficient) = (kernel.clone(), short(coefficient)?);
        let roots = kernel.factors().iter().filter(|x| domain.is_root(x));
        let radicands: Vec<Expr> = roots.map(|x| x.base().clone()).collect();
        for factor in radicands.into_iter().flat_map(|base| [base.recip(), base]) {
            while coefficient.any(&Expr::is_sum) {
                let reduced = short(&(&coefficient / &factor))?;
                if weight(&reduced) > weight(&coefficient) {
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
        if side == Side::Transform && x.has_unknown() && !x.has_calls() {
            return self.by_unknown(&x);
        }
        let split = self.with_constants_split(&domain, &spread(&x, domain.v, domain.facts)?)?;
        let mut best = self.with_short_parts(&domain, &x)?;
        if split != x {
            best = best.or_shorter(self.with_short_parts(&domain, &split)?);
        }
        if x.terms()
            .iter()
            .all(|term| term.body().iter().all(|x| !x.has(domain.v) || *x.base() == domain.x()))
            && x.symbols().len() == 1
        {
            return Ok(best);
        }
        let opens = |factor: &Expr| factor.base().is_sum() && !factor.exponent().looks_negative();
        if !x.factors().iter().any(opens) && !x.has_func(Func::Log) && x.size() < 24 {
            return Ok(best);
        }
        let x = self.plain_calls(&domain.opened(&split)?)?;
        // An identity has to hold in the whole region, and not only for large real s.
        let facts = if side == Side::Signal { &self.facts } else { &self.cx.facts };
        best = shortest(&x, best, facts, &Reach::RESULT, &|variant| {
            let mut forms = self.forms(&domain, variant)?;
            if *variant == x
                && side == Side::Transform
                && x.has_any(&[Func::Atanh, Func::Ci, Func::FresnelC])
            {
                forms.extend(self.forms(&domain, &domain.canonical(&x)?)?);
            }
            if *variant == x && x.has_j() {
                forms.extend(self.forms(&domain, &in_sinusoids(&x, &self.facts))?);
            }
            Ok(forms)
        })?;
        let divided = |x: &Expr| x.is_sum() && x.any(&|part| part.divides_by(domain.v));
        if side == Side::Transform
            && best.factors().iter().any(divided)
            && best.size() < 200
            && !best.has_unknown()
        {
            best = shortest(&x, best, facts, &Reach::RESULT.without_identities(), &|x| {
                self.fractions(&domain, x)
            })?;
        }
        Ok(best)
    }

    /// Each unknown transform and each initial value once, as in `(s^2 + 3)*Y(s) - s*y(0)`.
    fn by_unknown(&self, x: &Expr) -> Result<Expr> {
        let groups = grouped(&x.expand_where(&Expr::has_unknown)?, &Expr::has_unknown);
        let terms = groups.into_iter().map(|(unknown, sum)| {
            let is_polynomial = is_polynomial(&sum, self.cx.frequency);
            let known = if is_polynomial { sum.expand()? } else { self.cx.facts.shorten(&sum)? };
            Ok(self.facts.tidy(&(known * unknown)))
        });
        Expr::try_sum(terms)
    }

    /// `x` as one fraction; a root of a line counts as the variable.
    fn fractions(&self, domain: &Domain, x: &Expr) -> Result<Vec<Expr>> {
        let mut forms = vec![x.factored()?];
        if let Some(root) = x.find(&|x| domain.is_root(x)) {
            let centre = domain.centre(root.base())?;
            let centred = domain.moved(x, &centre.negated())?.factored()?;
            forms.push(domain.moved(&centred, &centre)?);
            let mut rational = x.expand_in(domain.v)?;
            for _ in 0..4 {
                let each = |x: &Expr| Ok(domain.rationalised(x)?.unwrap_or(x.clone()));
                rational = Expr::try_sum(rational.terms().iter().map(each))?.expand_in(domain.v)?;
            }
            forms.push(self.collected(domain.side, &rational)?);
        }
        forms.iter().map(|x| self.with_short_parts(domain, x)).collect()
    }

    /// Each positive factor of a constant under a root of its own, so that like factors meet.
    fn with_constants_split(&self, domain: &Domain, x: &Expr) -> Result<Expr> {
        x.transform(&mut |part| {
            let (base, exponent) = (part.base(), part.exponent());
            if part.has(domain.v) || exponent.is_whole() {
                return Ok(part);
            }
            let apart = |x: &Expr| match x
                .base()
                .as_rat()
                .filter(|base| base.is_positive() && x.exponent().as_rat().is_none())
            {
                Some(base) => {
                    Expr::from(base.numer()).pow(&x.exponent())
                        * Expr::from(base.denom()).pow(&-x.exponent())
                }
                None => x.clone(),
            };
            Ok(Expr::product(self.facts.root(base, &exponent)?.factors().iter().map(apart)))
        })
    }

    fn forms(&self, domain: &Domain, x: &Expr) -> Result<Vec<Expr>> {
        let x = with_logs_joined(
            x,
            &|z| is_polynomial(z, domain.v),
            &|weight, logs| Ok(weight * self.joined(domain, logs)?),
            &|x| self.collected(domain.side, x),
        )?;
        let gathered = self.cx.facts.scale_out(&x)?;
        let mut forms = vec![x.with_common_factor(), gathered];
        let by_exponential = sums_by_key(x.terms().iter().map(|term| {
            let exponential = term.varying_exponent(domain.v).exp();
            (exponential.clone(), term / exponential)
        }));
        let groups = by_exponential.into_iter().map(|(exponential, sum)| {
            sum.times_each(&exponential)
                .or_shorter(&sum * &exponential)
                .or_shorter(sum.with_common_factor() * exponential)
        });
        forms.push(Expr::sum(groups));
        forms.insert(0, x);
        forms.iter().map(|x| self.with_short_parts(domain, x)).collect()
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
                * quotient.clone().or_shorter(quotient.expand()?).log())
        };
        Ok(form(1)?.or_shorter(form(-1)?).or_shorter(apart))
    }

    fn plain_calls(&self, x: &Expr) -> Result<Expr> {
        x.transform(&mut |part| {
            Ok(match part.as_call() {
                Some((Func::Erfc, [z])) if z.looks_negative() => 2 - Func::Erfc.of(&z.negated()),
                Some((Func::Gamma, [z]))
                    if x.any(&|x| x.arg_of(Func::Factorial) == Some(&(z - 1))) =>
                {
                    Func::Factorial.of(&(z - 1))
                }
                Some((Func::Gamma, [z])) if self.facts.is_integer(z) => {
                    if x.has_func(Func::Factorial) {
                        Func::Factorial.of(&(z - 1))
                    } else {
                        Func::Factorial.of(&(z - 1)).or_shorter(part.clone())
                    }
                }
                _ => part,
            })
        })
    }

    /// Shortens the arguments and the constant factors, and merges the roots.
    fn with_short_parts(&self, domain: &Domain, x: &Expr) -> Result<Expr> {
        let short = |z: &Expr| -> Result<Expr> {
            if z.find(&Expr::is_sum).is_none() || z.size() > 60 {
                return Ok(z.clone());
            }
            let flat = z.expand()?;
            Ok(z.clone().or_shorter(flat.with_common_factor()).or_shorter(flat))
        };
        let x = x.transform(&mut |part| match part.kind() {
            Kind::Call(func, _) if func.is_ordinary() => part.try_map(short),
            Kind::Pow([base, exponent])
                if is_polynomial(base, domain.v) && !exponent.is_whole() && base.has(domain.v) =>
            {
                let mut short = base.clone().or_shorter(base.expand()?);
                if short.terms().len() > 3
                    && short.as_polynomial(domain.v)?.is_some_and(|all| all.len() == 3)
                {
                    short = short.or_shorter(base.factored()?);
                }
                Ok(short.pow(exponent))
            }
            Kind::Mul(_) => {
                let part = upright(&self.rising(domain, &part)?);
                let (scale, varying) = part.split_factors(domain.v);
                let plain =
                    scale.factors().iter().all(|x| x.base().size() == 1 || x.as_call().is_some());
                Ok(if plain {
                    part
                } else {
                    part.or_shorter(self.cx.facts.shorten(&scale)? * varying)
                })
            }
            _ => Ok(part),
        })?;
        Ok(self.facts.tidy(&x))
    }

    /// A product with `1/(a - s)` as `-1/(s - a)`.
    fn rising(&self, domain: &Domain, product: &Expr) -> Result<Expr> {
        let falls = |x: &Expr| {
            x.is_sum() && x.as_line(domain.v).is_some_and(|(slope, _)| slope.looks_negative())
        };
        let turns = domain.side == Side::Transform && !self.whole_line;
        product.with_bases_negated(&|x| turns && x.is_bracket() && falls(x.base())).checked()
    }

    /// Each piece of a signal in its short form, in the time since its switch.
    pub(super) fn tidy_signal(&self, x: &Expr) -> Result<Expr> {
        let (domain, t) = (self.domain(Side::Signal), self.cx.t());
        if self.whole_line {
            return self.tidy(Side::Signal, x);
        }
        let mut signal = PiecewiseSignal::of(x, Support::Causal, &self.cx.quiet())?;
        let ends = signal.switches.len() == 1 && self.facts.is_zero(&signal.last_piece())?;
        signal.base = self.tidy(Side::Signal, &signal.base)?;
        if ends && let Some((end, _)) = signal.switches.pop_first() {
            signal.base = signal.base * (end - &t).step();
        }
        for (point, piece) in &mut signal.switches {
            let local = self.tidy(Side::Signal, &domain.moved(piece, point)?)?;
            let back = local.subs(domain.v, &(&t - point));
            *piece = self.with_short_parts(&domain, &back)?.or_shorter(back);
        }
        Ok(signal.formula(&t))
    }
}

/// A product with the number that the terms of a bracket share, and its minus sign, in front.
fn upright(product: &Expr) -> Expr {
    let Some(sum) = product.factors().iter().find(|x| x.is_sum()) else { return product.clone() };
    let mut content = Some(sum.content()).filter(Rat::is_integer).unwrap_or_else(Rat::one);
    let minuses = sum.terms().iter().filter(|term| term.looks_negative()).count();
    if product.looks_negative()
        && 2 * minuses >= sum.terms().len()
        && sum.any(&|x| x.as_call().is_some() || !x.exponent().is_whole())
    {
        content = -content;
    }
    let content = Expr::from(content);
    product / sum * sum.times_each(&content.recip()) * content
}
