//! Sums of `weight*t^power*exp(rate*t)` with complex rates, closed under sums and products.

use std::collections::BTreeMap;

use super::{Harmonic, Oscillation};
use crate::error::Result;
use crate::expr::{Expr, Facts, Func, Kind, Signs, Symbol, sums_by_key};
use crate::limits::{self, Limit};
use crate::number::Int;

/// The weight for each rate and power. Rates and weights are multiplied out.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct ExpPoly(BTreeMap<(Expr, u32), Expr>);

impl ExpPoly {
    /// `None` if `x` is not such a sum in `t`.
    pub(crate) fn of(x: &Expr, t: Symbol, facts: &Facts) -> Result<Option<ExpPoly>> {
        if !x.has(t) {
            return Ok(Some(ExpPoly::collect([(Expr::zero(), 0, x.clone())])));
        }
        let parts = |items: &[Expr]| {
            items.iter().map(|x| ExpPoly::of(x, t, facts)).collect::<Result<Option<Vec<_>>>>()
        };
        Ok(match x.kind() {
            Kind::Sym(_) => Some(ExpPoly::collect([(Expr::zero(), 1, Expr::one())])),
            Kind::Add(terms) => parts(terms)?.map(ExpPoly::sum),
            Kind::Mul(factors) => match parts(factors)?.as_deref() {
                Some([first, rest @ ..]) => {
                    Some(rest.iter().try_fold(first.clone(), |product, x| product.times(x))?)
                }
                _ => None,
            },
            Kind::Pow([base, exponent]) => ExpPoly::of_power(base, exponent, t, facts)?,
            Kind::Call(
                func @ (Func::Exp | Func::Cos | Func::Sin | Func::Cosh | Func::Sinh),
                args,
            ) => args[0]
                .as_line(t)
                .map(|(slope, offset)| ExpPoly::of_line(*func, &slope, &offset))
                .transpose()?,
            _ => None,
        })
    }

    fn of_line(func: Func, slope: &Expr, offset: &Expr) -> Result<ExpPoly> {
        let unit = if matches!(func, Func::Cos | Func::Sin) { Expr::j() } else { Expr::one() };
        let (rate, phase) = ((slope * &unit).expand()?, (offset * &unit).expand()?);
        let (weight, mirrored) = match func {
            Func::Exp => return Ok(ExpPoly::collect([(rate, 0, phase.exp())])),
            Func::Cos | Func::Cosh => (Expr::ratio(1, 2), Expr::ratio(1, 2)),
            _ => {
                let weight = (2 * unit).recip();
                (weight.clone(), -weight)
            }
        };
        let falling = (rate.negated(), 0, mirrored * phase.negated().exp());
        Ok(ExpPoly::collect([falling, (rate, 0, weight * phase.exp())]))
    }

    fn of_power(base: &Expr, exponent: &Expr, t: Symbol, facts: &Facts) -> Result<Option<ExpPoly>> {
        if let Some(inner) = base.arg_of(Func::Exp).filter(|inner| facts.is_real(inner)) {
            return ExpPoly::of(&(inner * exponent).exp(), t, facts);
        }
        if !base.has(t) {
            let (slope, offset) = some!(exponent.as_line(t).filter(|_| facts.is_nonzero(base)));
            let log = if facts.is_negative(base) {
                base.negated().log() + Expr::j() * Expr::pi()
            } else {
                base.log()
            };
            return Ok(Some(ExpPoly::collect([((slope * log).expand()?, 0, base.pow(&offset))])));
        }
        let count = some!(exponent.as_rat().filter(|x| x.is_integer()));
        if count.is_negative() {
            let reciprocal = [
                (Func::Sec, Func::Cos),
                (Func::Csc, Func::Sin),
                (Func::Sech, Func::Cosh),
                (Func::Csch, Func::Sinh),
            ];
            let upright =
                reciprocal.into_iter().find_map(|(func, other)| Some(other.of(base.arg_of(func)?)));
            return upright
                .map_or(Ok(None), |upright| ExpPoly::of(&upright.pow(&-exponent), t, facts));
        }
        let exp_poly = some!(ExpPoly::of(base, t, facts));
        let count = count.to_i64().unwrap_or(i64::MAX);
        Limit::Degree.check(count as u64)?;
        if let (1, Some((rate, power, weight))) = (exp_poly.0.len(), exp_poly.modes().next()) {
            let power = u64::from(power) * count as u64;
            Limit::Degree.check(power)?;
            let mode = (rate.scaled(&count.into()), power as u32, weight.powi(count));
            return Ok(Some(ExpPoly::collect([mode])));
        }
        (1..count).try_fold(exp_poly.clone(), |product, _| product.times(&exp_poly)).map(Some)
    }

    /// The sum of modes given as `(rate, power, weight)`, the rates multiplied out.
    pub(crate) fn collect(modes: impl IntoIterator<Item = (Expr, u32, Expr)>) -> ExpPoly {
        ExpPoly(sums_by_key(modes.into_iter().map(|(rate, power, weight)| ((rate, power), weight))))
    }

    /// Each mode as `(rate, power, weight)`.
    pub(crate) fn modes(&self) -> impl Iterator<Item = (&Expr, u32, &Expr)> {
        self.0.iter().map(|((rate, power), weight)| (rate, *power, weight))
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn sum(exp_polys: impl IntoIterator<Item = ExpPoly>) -> ExpPoly {
        ExpPoly(sums_by_key(exp_polys.into_iter().flat_map(|x| x.0)))
    }

    pub(crate) fn scaled(&self, factor: &Expr) -> ExpPoly {
        ExpPoly::collect(self.modes().map(|(rate, n, c)| (rate.clone(), n, c.times_each(factor))))
    }

    /// This exponential polynomial at `-t`.
    pub(crate) fn mirrored(&self) -> ExpPoly {
        let sign = |n: u32, c: &Expr| if n.is_multiple_of(2) { c.clone() } else { c.negated() };
        ExpPoly::collect(self.modes().map(|(rate, n, c)| (rate.negated(), n, sign(n, c))))
    }

    pub(crate) fn times(&self, other: &ExpPoly) -> Result<ExpPoly> {
        let count = self.0.len() as u64 * other.0.len() as u64;
        Limit::Size.check(count)?;
        limits::spend(20 * count)?;
        let mut modes = Vec::with_capacity(count as usize);
        for (rate, power, weight) in self.modes() {
            for (second, more, factor) in other.modes() {
                Limit::Degree.check(u64::from(power) + u64::from(more))?;
                modes.push((rate + second, power + more, (weight * factor).expand()?));
            }
        }
        Ok(ExpPoly::collect(modes))
    }

    /// This exponential polynomial at `t + by`.
    pub(crate) fn shifted(&self, by: &Expr) -> Result<ExpPoly> {
        if by.is_zero() {
            return Ok(self.clone());
        }
        let mut modes = Vec::new();
        for (rate, power, weight) in self.modes() {
            let weight = weight * (rate * by).expand()?.exp();
            for k in 0..=power {
                limits::spend(20)?;
                let binomial = Expr::from(Int::binomial(power, k)) * by.powi((power - k).into());
                modes.push((rate.clone(), k, (binomial * &weight).expand()?));
            }
        }
        Ok(ExpPoly::collect(modes))
    }

    /// Without the modes that cancel by an identity which multiplying out does not show.
    pub(crate) fn pruned(self, facts: &Facts) -> Result<ExpPoly> {
        let disguised = |rate: &Expr| {
            rate.has_calls()
                || rate.terms().iter().flat_map(Expr::body).any(|x| x.base().size() > 1)
        };
        let mut merged = self;
        if merged.0.keys().any(|(rate, _)| disguised(rate)) {
            let mut modes: Vec<(Expr, u32, Expr)> = Vec::new();
            for ((mut rate, power), weight) in merged.0 {
                for (known, ..) in &modes {
                    if facts.are_equal(known, &rate)? {
                        rate = known.clone();
                    }
                }
                modes.push((rate, power, weight));
            }
            merged = ExpPoly::collect(modes);
        }
        let mut kept = BTreeMap::new();
        for (key, weight) in merged.0 {
            if !facts.is_zero(&weight)? {
                kept.insert(key, weight);
            }
        }
        Ok(ExpPoly(kept))
    }

    /// The real part of each rate.
    pub(crate) fn growth_rates(&self, facts: &Facts) -> Result<Vec<Expr>> {
        let real = |rate: &Expr| {
            let (turns, growth) = rate.partition_terms(Expr::has_j);
            let is_plain = turns.terms().iter().all(|x| facts.is_real(&(x * Expr::j())));
            if is_plain && facts.is_real(&growth) { Ok(growth) } else { facts.real_part(rate) }
        };
        self.0.keys().map(|(rate, _)| real(rate)).collect()
    }

    /// The modes, with those of conjugate rates paired into cosines and sines.
    pub(crate) fn harmonics(&self, facts: &Facts) -> Result<Vec<Harmonic>> {
        let mut harmonics = Vec::new();
        for (rate, power, weight) in self.modes() {
            let (imaginary, growth) = rate.partition_terms(Expr::has_j);
            let partner = (!imaginary.is_zero())
                .then(|| self.0.get(&(&growth - &imaginary, power)))
                .flatten();
            let Some(other) = partner else {
                harmonics.push(Harmonic::plain(rate.clone(), power, facts.shorten(weight)?));
                continue;
            };
            let omega = imaginary.times_each(&-Expr::j());
            if is_upright(&omega, facts) {
                let real = |x: Expr| facts.shorten(&in_sinusoids(&x, facts).expand()?);
                let (even, odd) = (real(weight + other)?, real(Expr::j() * (weight - other))?);
                let oscillation = Oscillation::Circular(omega);
                harmonics.push(Harmonic { rate: growth, oscillation, power, even, odd });
            }
        }
        Ok(harmonics)
    }

    /// The exponential polynomial as a textbook prints it, at the time `t`.
    pub(crate) fn formula(&self, t: &Expr, facts: &Facts) -> Result<Expr> {
        super::time_formula(self.harmonics(facts)?, t, facts)
    }

    /// The primitive with no constant term of its own, which makes it linear in the exponential
    /// polynomial.
    pub(crate) fn primitive(&self, facts: &Facts) -> Result<ExpPoly> {
        let mut modes = Vec::new();
        for (rate, power, weight) in self.modes() {
            if facts.is_zero(rate)? {
                modes.push((Expr::zero(), power + 1, weight / (i64::from(power) + 1)));
                continue;
            }
            let mut factor = rate.recip();
            for k in (0..=power).rev() {
                limits::spend(20)?;
                modes.push((rate.clone(), k, weight.times_each(&factor)));
                factor = factor * -i64::from(k) / rate;
            }
        }
        Ok(ExpPoly::collect(modes))
    }

    /// The value of an exponential polynomial at a point.
    pub(crate) fn value_at(&self, at: &Expr) -> Result<Expr> {
        let value = |(rate, power, weight): (&Expr, u32, &Expr)| {
            Ok(weight.times_each(&(at.powi(power.into()) * (rate * at).expand()?.exp())))
        };
        Expr::try_sum(self.modes().map(value))
    }
}

/// True for exactly one of `omega` and `-omega`: the positive one, where that is known.
fn is_upright(omega: &Expr, facts: &Facts) -> bool {
    let Some(first) = omega.terms().first() else { return true };
    let leads = !first.looks_negative();
    let known = omega
        .is_sum()
        .then(|| facts.possible_signs(&if leads { omega.clone() } else { omega.negated() }));
    leads != (known == Some(Signs::NEGATIVE))
}

/// `x` with each `exp(j*phase)` as a cosine and a sine.
pub(crate) fn in_sinusoids(x: &Expr, facts: &Facts) -> Expr {
    x.replace(&mut |part| {
        let (imaginary, growth) =
            part.arg_of(Func::Exp).filter(|x| x.has_j())?.partition_terms(Expr::has_j);
        let phase = imaginary.times_each(&-Expr::j());
        let sign = if is_upright(&phase, facts) { 1 } else { -1 };
        let phase = phase.scaled(&sign.into());
        Some(growth.exp() * (phase.cos() + sign * Expr::j() * phase.sin()))
    })
}
