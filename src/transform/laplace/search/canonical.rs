//! One spelling for the formulas that the table is searched for, and for its rows.
//!
//! A signal is looked at for t > 0 and a transform for large real s, so that roots and logarithms
//! can be taken apart into monic factors.

use crate::calculus::{Puiseux, direction};
use crate::error::Result;
use crate::expr::{Expr, Facts, Func, Kind, Signs, Symbol, is_polynomial, is_rational};
use crate::rational::Rational;
use crate::rewrite::{elementary, spread, synonyms};
use crate::signal::angle_of;
use crate::transform::table::Side;

/// One side of the transform: its variable, and facts in which that is positive.
#[derive(Clone, Copy)]
pub(super) struct Domain<'a> {
    pub(super) side: Side,
    pub(super) v: Symbol,
    pub(super) facts: &'a Facts,
}

/// Bases with their exponents.
type Powers = Vec<(Expr, Expr)>;

impl Domain<'_> {
    pub(super) fn x(&self) -> Expr {
        self.v.into()
    }

    pub(super) fn canonical(&self, x: &Expr) -> Result<Expr> {
        let x = self.respelled(&elementary(x, self.facts)?)?;
        spread(&x, self.v, self.facts)?.checked()
    }

    fn respelled(&self, x: &Expr) -> Result<Expr> {
        if !x.has(self.v) || x.as_call().is_some_and(|(func, _)| !func.is_pointwise()) {
            return Ok(x.clone());
        }
        let mut x = x.try_map(|child| self.respelled(child))?;
        if x.as_call().is_some() {
            x = x.transform(&mut |part| {
                if part.has(self.v) { Ok(part) } else { self.facts.split_roots(&part) }
            })?;
        }
        match x.kind() {
            Kind::Pow([base, exponent]) if !base.has(self.v) => {
                let plain = self.facts.is_positive(base) && !exponent.has_func(Func::Floor);
                Ok(if plain { (exponent * base.log()).exp() } else { x })
            }
            Kind::Pow([base, exponent]) if !exponent.has(self.v) => self.power(&x, base, exponent),
            Kind::Call(Func::Log, args) => {
                let logs = |(base, power): (Expr, Expr)| match base.arg_of(Func::Exp) {
                    Some(argument) => power * argument,
                    None if base.has(self.v) => power * base.log(),
                    None => power * self.facts.log_of_product(&base),
                };
                Ok(self
                    .positive_factors(&args[0])?
                    .map_or(x.clone(), |all| Expr::sum(all.into_iter().map(logs))))
            }
            Kind::Call(func, args) if args.len() == 1 => match self.synonym(&x, *func, &args[0])? {
                Some(other) => self.respelled(&other),
                None if *func == Func::Atan && is_rational(&args[0], self.v) => {
                    Ok(func.of(&args[0].together()?))
                }
                None => Ok(x),
            },
            _ => Ok(x),
        }
    }

    /// A call in terms of the function that the table prefers.
    fn synonym(&self, x: &Expr, func: Func, z: &Expr) -> Result<Option<Expr>> {
        let (late, facts) = (self.side == Side::Transform, self.facts);
        let heads = |z: &Expr| direction(z, self.v, facts);
        let helps = match func {
            Func::Erfc => z.looks_negative(),
            Func::Acot if !late => facts.is_positive(z),
            Func::Atan if !late => z.recip().as_line(self.v).is_some(),
            Func::Atanh if late => heads(z)? == Some(0),
            Func::Delta if !late && facts.is_real(z) => {
                let (scale, wave) = z.split_factors(self.v);
                let comb =
                    |angle| Func::Comb.of(&(angle / Expr::pi())) / (Expr::pi() * scale.abs());
                return Ok(angle_of(&wave).map(comb));
            }
            _ => true,
        };
        match if helps { self.by_rows(x)? } else { None } {
            None if late => synonyms::ILAPLACE_FAR.synonym_far(x, facts, heads),
            other => Ok(other),
        }
    }

    fn by_rows(&self, x: &Expr) -> Result<Option<Expr>> {
        let rows = if self.side == Side::Signal { &synonyms::LAPLACE } else { &synonyms::ILAPLACE };
        rows.synonym(x, self.facts)
    }

    fn power(&self, x: &Expr, base: &Expr, exponent: &Expr) -> Result<Expr> {
        let whole = self.facts.is_integer(exponent);
        if whole
            && (self.side == Side::Signal || self.facts.is_positive(&self.x()))
            && let Some(other) = self.by_rows(x)?
        {
            return Ok(other);
        }
        if self.side == Side::Signal
            && !whole
            && base.factors().iter().any(|x| x.arg_of(Func::Sinh).is_some())
        {
            let open = base.replace(&mut |part| {
                part.arg_of(Func::Sinh).and_then(|_| part.top_as_exponentials())
            });
            return self.power(x, &open.expand_in(self.v)?, exponent);
        }
        if let Some((scale, small)) =
            self.saturating(base)?.filter(|(scale, _)| whole || self.facts.is_positive(scale))
        {
            return Ok(
                spread(&scale.pow(exponent), self.v, self.facts)? * (1 + small).pow(exponent)
            );
        }
        if base.size() == 1
            || exponent.is_whole()
                && (self.side == Side::Signal || self.radicand(base).is_none() || base.has_calls())
        {
            return Ok(x.clone());
        }
        let squares = base.terms().len() == 2
            && self.side == Side::Transform
            && exponent.as_int() != Some(-1);
        for sign in [1, -1].into_iter().take(1 + usize::from(whole)) {
            let Some(factors) = self.positive_factors(&base.scaled(&sign.into()))? else {
                continue;
            };
            let mut product = Expr::int(sign).pow(exponent);
            for (base, power) in factors {
                // (sqrt(s + a) + sqrt(s + b))^2 is a line plus the root of a quadratic.
                let is_root = |x: &Expr| {
                    x.exponent() == Expr::ratio(1, 2)
                        && x.base().as_line(self.v).is_some()
                        && x.has(self.v)
                };
                product = product
                    * if squares && base.is_sum() && base.terms().iter().all(is_root) {
                        let half = power * exponent / 2;
                        Expr::int(2).pow(&half) * (base.powi(2) / 2).expand()?.pow(&half)
                    } else {
                        base.pow(&(power * exponent))
                    };
            }
            return Ok(product);
        }
        Ok(x.clone())
    }

    /// A signal of two exponentials as `scale*(1 + small)`, in which `small` dies away.
    fn saturating(&self, x: &Expr) -> Result<Option<(Expr, Expr)>> {
        let [a, b] = x.terms() else { return Ok(None) };
        if self.side == Side::Transform || !x.has_func(Func::Exp) {
            return Ok(None);
        }
        let ((rate, core), (_, other)) =
            (self.without_exponential(&(a / b))?, self.without_exponential(b)?);
        Ok(match self.facts.possible_signs(&rate) {
            _ if core.has(self.v) || other.has(self.v) => None,
            Signs::POSITIVE => Some((a.clone(), b / a)),
            Signs::NEGATIVE => Some((b.clone(), a / b)),
            _ => None,
        })
    }

    /// `x` as a product of powers of positive bases, all of them monic but the constant one.
    fn positive_factors(&self, x: &Expr) -> Result<Option<Powers>> {
        let (mut scale, varying) = x.split_factors(self.v);
        let mut powers = Vec::new();
        for factor in varying.factors() {
            let (lead, parts) = some!(self.monic(factor.base()));
            let exponent = factor.exponent();
            if !(exponent.is_whole()
                || self.facts.is_positive(&lead) && self.facts.is_real(&exponent))
            {
                return Ok(None);
            }
            scale = scale * lead.pow(&exponent);
            powers.extend(parts.into_iter().map(|(base, power)| (base, power * &exponent)));
        }
        let known =
            |(base, _): &(Expr, Expr)| self.side == Side::Transform || self.facts.is_positive(base);
        Ok((powers.iter().all(known) && self.facts.is_positive(&scale)).then(|| {
            powers.push((scale, Expr::one()));
            powers
        }))
    }

    fn monic(&self, x: &Expr) -> Result<Option<(Expr, Powers)>> {
        if x.size() == 1 || x.arg_of(Func::Exp).is_some_and(|x| self.facts.is_real(x)) {
            return Ok(Some((Expr::one(), vec![(x.clone(), Expr::one())])));
        }
        if let Some((slope, offset)) = x.as_line(self.v) {
            let line = self.x() + (offset / &slope).expand()?;
            return Ok(Some((slope, vec![(line, Expr::one())])));
        }
        if let Some(rational) = Rational::of(x, self.v, self.facts)? {
            if rational.fraction.numerator.is_zero() {
                return Ok(None);
            }
            let (lead, powers) = rational.powers()?;
            let powers =
                powers.into_iter().map(|(q, m)| Ok((rational.show(&q).expand()?, m.into())));
            return Ok(Some((rational.algebra.formula(&lead), powers.collect::<Result<_>>()?)));
        }
        if self.side == Side::Signal || !x.is_sum() || x.has_func(Func::Exp) {
            return Ok(None);
        }
        self.monic_in_radicals(x)
    }

    /// `sqrt(s^2 + a^2) - s` goes to `a^2/(s + sqrt(s^2 + a^2))`, which does not cancel.
    fn monic_in_radicals(&self, x: &Expr) -> Result<Option<(Expr, Powers)>> {
        let divisors = x.terms().iter().flat_map(Expr::body).filter(|x| x.divides_by(self.v));
        if let Some(divisor) = divisors.min_by_key(|x| x.exponent()) {
            let (lead, mut powers) =
                some!(self.monic(&x.times_each(&divisor.recip()).expand_in(self.v)?));
            let (scale, below) = some!(self.monic(divisor.base()));
            powers
                .extend(below.into_iter().map(|(base, power)| (base, power * divisor.exponent())));
            return Ok(scale.is_one().then_some((lead, powers)));
        }
        let (power, lead) = some!(Puiseux::leading_far(x, self.v, self.facts));
        if lead.has(self.v) {
            return Ok(None);
        }
        if power.is_positive()
            && let Some(conjugate) = self.conjugate(x)
        {
            let norm = (x * &conjugate).expand()?;
            if !norm.has(self.v) {
                let (lead, powers) = some!(self.monic(&conjugate));
                let reciprocals = powers.into_iter().map(|(base, power)| (base, -power));
                return Ok(Some((norm / lead, reciprocals.collect())));
            }
        }
        let first =
            x.terms().iter().find(|term| term.has(self.v)).map(|term| term.split_factors(self.v).0);
        let scale = first.filter(|scale| self.facts.is_positive(&(&lead / scale))).unwrap_or(lead);
        Ok(Some((scale.clone(), vec![(x.times_each(&scale.recip()), Expr::one())])))
    }

    /// A radicand of a square root in the sum `x`, outside any function.
    fn radicand(&self, x: &Expr) -> Option<Expr> {
        let is_root =
            |x: &&Expr| x.has(self.v) && (2 * x.exponent()).as_int().is_some_and(|n| n % 2 != 0);
        x.terms().iter().flat_map(Expr::body).find(is_root).map(|root| root.base().clone())
    }

    /// The sum `x` with the other sign for one of its square roots.
    pub(super) fn conjugate(&self, x: &Expr) -> Option<Expr> {
        let radicand = self.radicand(x)?;
        let odd = |term: &Expr| {
            term.body().iter().any(|x| *x.base() == radicand && !x.exponent().is_whole())
        };
        Some(Expr::sum(x.terms().iter().map(|term| if odd(term) { -term } else { term.clone() })))
    }

    /// The roots of two monic lines as the root of one quadratic, as the table writes it.
    pub(super) fn merged(&self, x: &Expr) -> Result<Expr> {
        let is_root = |x: &Expr| {
            !x.exponent().is_whole()
                && !x.exponent().has(self.v)
                && x.base().as_line(self.v).is_some_and(|(slope, _)| slope.is_one())
        };
        x.transform(&mut |part| {
            let [first, second] = part.body().iter().filter(|x| is_root(x)).collect::<Vec<_>>()[..]
            else {
                return Ok(part);
            };
            let Some(gap) = (first.exponent() - second.exponent()).as_int() else {
                return Ok(part);
            };
            if self.side == Side::Signal
                && !(self.facts.is_positive(first.base()) && self.facts.is_positive(second.base()))
            {
                return Ok(part);
            }
            let least = if gap < 0 { first } else { second }.exponent();
            let quadratic = (first.base() * second.base()).expand()?.pow(&least);
            Ok(&part / (first.base().pow(&least) * second.base().pow(&least)) * quadratic)
        })
    }

    /// `x` at `v + by`, with its polynomials multiplied out again.
    pub(super) fn moved(&self, x: &Expr, by: &Expr) -> Result<Expr> {
        if by.is_zero() {
            return Ok(x.clone());
        }
        self.opened(&x.subs(self.v, &(self.x() + by)))
    }

    /// Multiplies out every argument and every polynomial base, so that equal ones are one tree.
    pub(super) fn opened(&self, x: &Expr) -> Result<Expr> {
        x.transform(&mut |part| match part.kind() {
            _ if !part.has(self.v) => Ok(part),
            Kind::Call(func, _) if !func.is_pointwise_or_cases() => Ok(part),
            Kind::Call(..) | Kind::Apply(..) => part.try_map(Expr::expand),
            Kind::Pow([base, exponent]) if is_polynomial(base, self.v) => {
                Ok(base.expand()?.pow(&exponent.expand()?))
            }
            _ => Ok(part),
        })?
        .checked()
    }

    /// A product as `exp(rate*v)*core`: the rate and the core.
    pub(super) fn without_exponential(&self, x: &Expr) -> Result<(Expr, Expr)> {
        let Some(exponent) = x.factor_arg(Func::Exp) else {
            return Ok((Expr::zero(), x.clone()));
        };
        let exponent = exponent.expand_in(self.v)?;
        let is_line = |term: &Expr| term.split_factors(self.v).1 == self.x();
        let (lines, others) = exponent.partition_terms(is_line);
        let rest = x.partition_factors(|x| x.is_call(&[Func::Exp])).1;
        Ok((lines.subs(self.v, &Expr::one()).expand()?, rest * others.exp()))
    }

    /// Whether `x` is a root of a polynomial with several terms.
    pub(super) fn is_root(&self, x: &Expr) -> bool {
        let base = x.base();
        !x.exponent().is_whole() && base.is_sum() && base.has(self.v) && is_polynomial(base, self.v)
    }

    /// The last of the [`Domain::centres`].
    pub(super) fn centre(&self, x: &Expr) -> Result<Expr> {
        Ok(self.centres(x)?.pop().unwrap_or_default())
    }

    /// 0, and each `c` for which a line or a quadratic in `x` is simplest in `v + c`.
    pub(super) fn centres(&self, x: &Expr) -> Result<Vec<Expr>> {
        let mut sums = Vec::new();
        x.visit(&mut |part| {
            sums.extend(
                (part.is_sum() && part.has(self.v) && is_polynomial(part, self.v)).then_some(part),
            )
        });
        let mut centres = vec![Expr::zero()];
        for sum in sums {
            let centre = match sum.as_polynomial(self.v)?.as_deref() {
                Some([b, a]) => (b / a).expand()?,
                Some([_, b, a]) => (b / (2 * a)).expand()?,
                _ => continue,
            };
            if !centres.contains(&centre) {
                centres.push(centre);
            }
        }
        Ok(centres)
    }
}
