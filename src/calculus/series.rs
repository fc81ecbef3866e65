//! Series in rational powers of a variable that tends to 0 from above, by truncated arithmetic.
//!
//! A coefficient may hold the variable in a logarithm, or to a symbolic power that is positive.

use std::collections::BTreeMap;

use crate::error::Result;
use crate::expr::{End, Expr, Facts, Func, Kind, NearZero, Singular, Symbol, sums_by_key};
use crate::limits;
use crate::number::Rat;
use crate::rewrite::synonyms;

/// The order that stands for an error smaller than every power.
const FLAT: i64 = 10_000;

/// The coefficient of each power, and the power of the error.
#[derive(Clone, Debug)]
pub(crate) struct Puiseux {
    pub(crate) terms: BTreeMap<Rat, Expr>,
    order: Rat,
}

impl Puiseux {
    /// The series of `x` with an error beyond the power `reach`. The facts have `h` positive.
    pub(crate) fn beyond(
        x: &Expr,
        h: Symbol,
        reach: i64,
        facts: &Facts,
    ) -> Result<Option<Puiseux>> {
        Puiseux::until(x, h, facts, |series| series.order > reach.into())
    }

    /// The first term of the series of `x`, as its power and its coefficient.
    pub(crate) fn leading(x: &Expr, h: Symbol, facts: &Facts) -> Result<Option<(Rat, Expr)>> {
        let series = Puiseux::until(x, h, facts, |series| !series.terms.is_empty())?;
        Ok(series.and_then(|mut series| series.terms.pop_first()))
    }

    /// The same in the reciprocal of `v`, which is large.
    pub(crate) fn leading_far(x: &Expr, v: Symbol, facts: &Facts) -> Result<Option<(Rat, Expr)>> {
        Puiseux::leading(&x.subs(v, &Expr::sym(v).recip()), v, facts)
    }

    fn until(
        x: &Expr,
        h: Symbol,
        facts: &Facts,
        enough: impl Fn(&Puiseux) -> bool,
    ) -> Result<Option<Puiseux>> {
        for length in [2, 4, 8, 16] {
            if let Some(series) = (Expander { h, facts, length }).of(x)?.filter(&enough) {
                return Ok(Some(series));
            }
        }
        Ok(None)
    }

    fn monomial(coefficient: Expr, power: Rat) -> Puiseux {
        let terms = (!coefficient.is_zero()).then_some((power, coefficient)).into_iter().collect();
        Puiseux { terms, order: FLAT.into() }
    }

    fn constant(value: Expr) -> Puiseux {
        Puiseux::monomial(value, Rat::zero())
    }

    fn valuation(&self) -> Rat {
        self.terms.keys().next().unwrap_or(&self.order).clone()
    }

    fn cut(mut self, order: Rat) -> Puiseux {
        self.order = self.order.min(order);
        self.terms.split_off(&self.order);
        self
    }
}

/// The sign of the infinity to which `x` tends as `v` grows; 0 if it stays bounded.
pub(crate) fn direction(x: &Expr, v: Symbol, facts: &Facts) -> Result<Option<i64>> {
    let (scale, shape) = x.split_factors(v);
    if shape.base().as_sym() == Some(v)
        && facts.is_positive(&shape.exponent())
        && facts.is_real(&scale)
    {
        return Ok(Some(facts.sign_or_split(&scale)? as i64));
    }
    let (power, lead) = some!(Puiseux::leading_far(x, v, facts));
    if lead.has(v) || !facts.is_real(&lead) {
        return Ok(None);
    }
    Ok(Some(if power.is_negative() { facts.sign_or_split(&lead)? as i64 } else { 0 }))
}

struct Expander<'a> {
    h: Symbol,
    facts: &'a Facts,
    /// The number of terms of each Taylor series.
    length: i64,
}

type Expanded = Result<Option<Puiseux>>;

impl Expander<'_> {
    fn of(&self, x: &Expr) -> Expanded {
        limits::spend(10)?;
        if !x.has(self.h) {
            return Ok((!x.is_invalid()).then(|| Puiseux::constant(x.clone())));
        }
        let parts = || x.children().iter().map(|x| self.of(x)).collect::<Result<Option<Vec<_>>>>();
        Ok(Some(match x.kind() {
            Kind::Sym(_) => Puiseux::monomial(Expr::one(), Rat::one()),
            Kind::Add(_) => self.sum(some!(parts()))?,
            Kind::Mul(_) => some!(parts())
                .iter()
                .try_fold(Puiseux::constant(Expr::one()), |a, b| self.times(&a, b))?,
            Kind::Pow([base, exponent]) if exponent.has(self.h) => {
                return self.of(&(exponent * base.log()).exp());
            }
            Kind::Pow([base, exponent]) if !exponent.is_whole() && self.meets_cut(base)? => {
                return Ok(None);
            }
            Kind::Pow([base, exponent]) => return self.power(some!(self.of(base)), exponent),
            Kind::Apply(name, order, argument) => {
                return self
                    .taylor(&Expr::apply(*name, *order, self.h.into()), some!(self.of(argument)));
            }
            Kind::Call(func, args) if func.is_pointwise_or_cases() => {
                return self.call(x, *func, args);
            }
            _ => return Ok(None),
        }))
    }

    fn collect(&self, terms: impl Iterator<Item = (Rat, Expr)>, order: Rat) -> Result<Puiseux> {
        let sums = sums_by_key(terms.filter(|(power, _)| *power < order));
        let mut terms = BTreeMap::new();
        for (power, sum) in sums {
            let coefficient = sum.expand()?;
            if !(coefficient.is_zero()
                || coefficient.is_sum() && self.facts.is_zero(&coefficient)?)
            {
                terms.insert(power, coefficient);
            }
        }
        Ok(Puiseux { terms, order })
    }

    fn sum(&self, parts: Vec<Puiseux>) -> Result<Puiseux> {
        let order = parts.iter().map(|part| part.order.clone()).min().unwrap_or(FLAT.into());
        self.collect(parts.into_iter().flat_map(|part| part.terms), order)
    }

    fn times(&self, a: &Puiseux, b: &Puiseux) -> Result<Puiseux> {
        limits::spend(10 * (a.terms.len() * b.terms.len()) as u64)?;
        let order = (&a.order + &b.valuation()).min(&b.order + &a.valuation());
        let order = order.min(a.valuation() + b.valuation() + Rat::from(self.length));
        let pairs = a.terms.iter().flat_map(|a| b.terms.iter().map(move |b| (a, b)));
        let kept = pairs.filter(|((p, _), (q, _))| *p + *q < order);
        self.collect(kept.map(|((p, a), (q, b))| (p + q, a * b)), order.clone())
    }

    /// `x` as `lead*h^power*rest`, in which `rest` starts with 1.
    fn normalised(&self, x: &Puiseux) -> Result<Option<(Expr, Rat, Puiseux)>> {
        let (power, lead) = some!(x.terms.first_key_value().filter(|(_, lead)| !lead.has(self.h)));
        if lead.is_sum() && self.facts.zero_test(lead)?.is_none() {
            return Ok(None);
        }
        let mut rest = self.times(x, &Puiseux::monomial(lead.recip(), -power))?;
        rest.terms.insert(Rat::zero(), Expr::one());
        Ok(Some((lead.clone(), power.clone(), rest)))
    }

    fn power(&self, base: Puiseux, exponent: &Expr) -> Expanded {
        if let Some(count @ 1..=12) = exponent.as_int() {
            return (1..count)
                .try_fold(base.clone(), |product, _| self.times(&product, &base))
                .map(Some);
        }
        let (lead, power, rest) = some!(self.normalised(&base));
        let total = exponent.scaled(&power);
        let own = total.rational_term();
        let mut floors = (-3..=2).rev().map(Rat::from).chain([own]).collect::<Vec<_>>();
        floors.sort_by(|a, b| b.cmp(a));
        let below = |floor: &Rat| self.facts.is_positive(&(&total - Expr::from(floor.clone())));
        let floor = some!(total.as_rat().cloned().or_else(|| floors.into_iter().find(below)));
        let h = Expr::sym(self.h);
        let front = lead.pow(exponent) * h.pow(&(total - Expr::from(floor.clone())));
        self.times(&Puiseux::monomial(front, floor), &some!(self.taylor(&h.pow(exponent), rest)))
            .map(Some)
    }

    /// `outer`, a formula in `h` that is analytic at the limit of `inner`, at `inner`.
    fn taylor(&self, outer: &Expr, mut inner: Puiseux) -> Expanded {
        let centre = inner.terms.remove(&Rat::zero()).unwrap_or_default();
        let reach = inner.valuation();
        if centre.has(self.h) || !reach.is_positive() {
            return Ok(None);
        }
        let (mut slope, mut power, mut parts) =
            (outer.clone(), Puiseux::constant(Expr::one()), Vec::new());
        for k in 1..=self.length {
            let value = slope.subs(self.h, &centre);
            if value.is_invalid() || value.has_func(Func::Diff) {
                return Ok(None);
            }
            parts.push(self.times(&power, &Puiseux::constant(value))?);
            if inner.terms.is_empty() || k == self.length {
                break;
            }
            slope = slope.derivative(self.h).expand()? / k;
            power = self.times(&power, &inner)?;
        }
        Ok(Some(self.sum(parts)?.cut(inner.order.min(reach * Rat::from(self.length)))))
    }

    fn call(&self, x: &Expr, func: Func, args: &[Expr]) -> Expanded {
        let [order @ .., z] = args else { return Ok(None) };
        if let Some(other) = synonyms::SERIES.synonym(x, self.facts)? {
            return self.of(&other);
        }
        match func.singular(args) {
            Singular::Anywhere => return self.with_jumps(x),
            Singular::Cut(cut) if self.meets_cut(&cut)? => return Ok(None),
            _ if order.iter().any(|x| x.has(self.h)) => return Ok(None),
            _ => {}
        }
        let inner = some!(self.of(z));
        if func == Func::Log {
            let (lead, power, rest) = some!(self.normalised(&inner));
            let log = Expr::sym(self.h).log();
            let front =
                Puiseux::constant(self.facts.log_of_product(&lead) + Expr::from(power) * &log);
            return self.sum(vec![front, some!(self.taylor(&log, rest))]).map(Some);
        }
        let near = func.claims().and_then(|claims| (claims.zero)(args));
        let (power, (near, reach)) = match (inner.terms.first_key_value(), near) {
            (Some((power, lead)), _) if power.is_negative() => {
                return self.at_infinity(x, func, lead);
            }
            (Some((power, _)), Some(NearZero::Series(head, term))) if power.is_positive() => {
                (power, (head + Expr::sum((0..=self.length).map(term)), self.length.into()))
            }
            (Some((power, _)), Some(NearZero::Leading(near, reach))) if power.is_positive() => {
                (power, (near, reach))
            }
            _ => return self.taylor(&x.with_children([order, &[self.h.into()]].concat()), inner),
        };
        let series = some!(self.of(&near));
        let order = series.valuation() + power * &reach;
        Ok(Some(series.cut(order)))
    }

    /// Whether `cut` comes to the negative axis from a side that its leading term does not show.
    fn meets_cut(&self, cut: &Expr) -> Result<bool> {
        let first = if self.facts.is_real(cut) { None } else { self.of(cut)? };
        Ok(first
            .is_some_and(|x| x.terms.values().next().is_some_and(|x| self.facts.is_negative(x))))
    }

    /// A call that is made of steps, each of which is on or off for all small `h`.
    fn with_jumps(&self, x: &Expr) -> Expanded {
        let Some((func @ (Func::Step | Func::Abs), [z])) = x.as_call() else {
            return x.top_as_steps().map_or(Ok(None), |steps| self.of(&steps));
        };
        let (lead, ..) = some!(self.normalised(&some!(self.of(z))));
        let sign = some!(self.facts.known_sign(&lead).filter(|_| self.facts.is_real(z)));
        self.of(&if func == Func::Abs { sign * z } else { Expr::int(sign).step() })
    }

    fn at_infinity(&self, x: &Expr, func: Func, lead: &Expr) -> Expanded {
        let (Some(sign), args @ [.., z]) = (self.facts.known_sign(lead), x.children()) else {
            return Ok(None);
        };
        if let Some(other) = synonyms::SERIES_FAR.synonym_far(x, self.facts, |_| Ok(Some(sign)))? {
            return self.of(&other);
        }
        let zero = Puiseux::constant(Expr::zero());
        Ok(match &func.ends(args)[usize::from(sign > 0)] {
            End::Falls(..) => Some(zero),
            End::Within(power) if self.facts.is_real(z) => {
                let reach = some!(self.of(z)).valuation();
                power.as_rat().map(|power| zero.cut(reach * power.clone()))
            }
            _ => None,
        })
    }
}
