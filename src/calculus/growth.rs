//! How fast a formula grows as its variable goes to infinity, measured against exponentials.
//!
//! The formula is written in functions that cannot cancel each other's leading behaviour. Each term
//! then grows like the exponential of a sum over its factors, which their records give.

use super::series::{Puiseux, direction};
use crate::error::Result;
use crate::expr::{Class, End, Expr, Facts, Func, Kind, Signs, Symbol};
use crate::rewrite::{elementary, spread, synonyms};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Growth {
    /// Falls faster than every exponential.
    Vanishing,
    Rate(Expr),
    /// Outgrows every exponential, and does not oscillate fast enough to make up for it.
    Beyond,
}

impl Growth {
    /// Whether this is proved to be exponential growth at least.
    pub(crate) fn rises(&self, facts: &Facts) -> bool {
        matches!(self, Growth::Rate(rate) if facts.is_positive(rate)) || *self == Growth::Beyond
    }

    pub(crate) fn rate(self) -> Option<Expr> {
        if let Growth::Rate(rate) = self { Some(rate) } else { None }
    }

    pub(crate) fn fastest(all: Vec<Growth>, facts: &Facts) -> Growth {
        if all.contains(&Growth::Beyond) {
            return Growth::Beyond;
        }
        let rates = all.into_iter().filter_map(Growth::rate);
        facts.extreme(Func::Max, rates).map_or(Growth::Vanishing, Growth::Rate)
    }
}

/// Whether `x` has no function in it, and no exponent in `v`.
pub(super) fn is_algebraic(x: &Expr, v: Symbol) -> bool {
    !x.has_calls() && !x.any(&|x| x.exponent().has(v))
}

type Judged = Result<Option<Growth>>;

/// What a transform knows of the calls whose records say nothing of their growth.
pub(crate) trait Operators {
    /// An integral or a convolution after its last switch, if it can be carried out.
    fn closed_form(&self, x: &Expr) -> Result<Option<Expr>>;
    fn growth_of_call(&self, x: &Expr, func: Func) -> Judged;
}

#[derive(Clone, Copy)]
pub(crate) struct Asymptotics<'a> {
    /// The variable, which the facts have positive.
    pub(crate) v: Symbol,
    pub(crate) facts: &'a Facts,
    pub(crate) operators: Option<&'a dyn Operators>,
    /// Whether only whole values count, which may all be zeros or poles of an oscillation.
    pub(crate) whole: bool,
    /// Whether a rate has to be proved to be reached, and not only to be a bound.
    pub(crate) reached: bool,
}

impl<'a> Asymptotics<'a> {
    pub(crate) fn new(v: Symbol, facts: &'a Facts) -> Self {
        Asymptotics { v, facts, operators: None, whole: false, reached: false }
    }

    pub(crate) fn growth(&self, x: &Expr) -> Judged {
        let mut groups: Vec<(Growth, Vec<Expr>)> = Vec::new();
        let mut has_tried_series = false;
        let separated = self.separated(x)?;
        for term in separated.terms() {
            let growth = some!(self.growth_of_product(term));
            let is_same = |known: &Growth| match (known, &growth) {
                (Growth::Rate(a), Growth::Rate(b)) if self.reached => {
                    self.facts.zero_test(&(a - b)).is_ok_and(|same| same != Some(false))
                }
                _ => *known == growth,
            };
            match groups.iter_mut().find(|(known, _)| is_same(known)) {
                Some((_, terms)) => terms.push(term.clone()),
                None => groups.push((growth, vec![term.clone()])),
            }
        }
        groups.retain(|(growth, _)| *growth != Growth::Vanishing);
        let lasting = Expr::sum(groups.iter().flat_map(|(_, terms)| terms.clone()));
        let mut all = Vec::new();
        for (growth, terms) in groups {
            if terms.len() > 1 && self.facts.is_zero(&Expr::sum(terms.clone()))? {
                continue;
            }
            let is_nested = |term: &Expr| {
                let holds =
                    |x: &Expr| x.children().iter().any(|x| x.any(&|x| self.rate_of(x).is_some()));
                term.factors().iter().any(holds)
            };
            if terms.len() > 1
                && terms.iter().any(is_nested)
                && !std::mem::replace(&mut has_tried_series, true)
                && let Some(rate) = self.rate_by_series(&lasting)?
            {
                return Ok(Some(Growth::Rate(rate)));
            }
            if (self.reached || growth == Growth::Beyond) && self.may_cancel(&terms)? {
                return Ok(None);
            }
            all.push(growth);
        }
        Ok(Some(Growth::fastest(all, self.facts)))
    }

    /// The `a` and the `b` of `exp(a*v + b)`, or of a power that equals it, for a real `a`.
    fn rate_of(&self, x: &Expr) -> Option<(Expr, Expr)> {
        let exponent = match x.kind() {
            Kind::Call(Func::Exp, args) => args[0].clone(),
            Kind::Pow([base, power]) if power.has(self.v) && self.facts.is_positive(base) => {
                power * base.log()
            }
            _ => return None,
        };
        exponent.as_line(self.v).filter(|(rate, _)| !rate.is_zero() && self.facts.is_real(rate))
    }

    /// The rate of a function of one exponential, by its series in that, which shows what cancels.
    fn rate_by_series(&self, x: &Expr) -> Result<Option<Expr>> {
        let first =
            some!(x.find(&|part| self.rate_of(part).is_some()).and_then(|x| self.rate_of(x)));
        let unit = some!(self.facts.known_sign(&first.0)) * first.0;
        const SMALL: Symbol = Symbol::of("_decay");
        let h = Expr::sym(SMALL);
        let power = |part: &Expr| {
            let (rate, offset) = self.rate_of(part)?;
            let count = Some(rate / &unit).filter(|x| x.as_rat().is_some())?;
            Some(offset.exp() * h.pow(&-count))
        };
        let near = x.replace(&mut |part| power(part));
        // What is left of the variable has to be a mere power.
        let is_tame = |term: &Expr| {
            is_algebraic(&term.split_factors(self.v).1, self.v)
                && !term.split_factors(self.v).1.has(SMALL)
        };
        if !near.terms().iter().all(is_tame) {
            return Ok(None);
        }
        let facts = self.facts.with_variable(SMALL, Signs::POSITIVE);
        let (power, lead) = some!(Puiseux::leading(&near, SMALL, &facts));
        let is_plain = !lead.replace(&mut |x| (*x == h.log()).then(Expr::pi)).has(SMALL);
        Ok(is_plain.then(|| -Expr::from(power) * unit))
    }

    /// Whether the sum of terms of like growth may be smaller than they are by more than a power.
    fn may_cancel(&self, terms: &[Expr]) -> Result<bool> {
        let [first, _, ..] = terms else { return Ok(false) };
        let alike = |sign: i64| terms.iter().all(|term| self.facts.is_positive(&(sign * term)));
        let ratio = Expr::sum(terms.iter().map(|term| term / first));
        Ok(!alike(1) && !alike(-1) && Puiseux::leading_far(&ratio, self.v, self.facts)?.is_none())
    }

    /// `x` multiplied out, with each level apart from what dies away beside it.
    pub(crate) fn separated(&self, x: &Expr) -> Result<Expr> {
        self.independent(&elementary(x, self.facts)?)?.expand_in(self.v)
    }

    fn independent(&self, x: &Expr) -> Result<Expr> {
        if !x.has_calls() || !x.has(self.v) {
            return Ok(x.clone());
        }
        let other = match (x.as_call(), self.operators) {
            (None, _) => return x.try_map(|child| self.independent(child)),
            (Some((Func::Conv | Func::Integral, _)), Some(operators)) => {
                operators.closed_form(x)?.map(|x| self.independent(&x)).transpose()?
            }
            _ => match synonyms::GROWTH.synonym(x, self.facts)? {
                None => synonyms::GROWTH_FAR
                    .synonym_far(x, self.facts, |z| direction(z, self.v, self.facts))?,
                other => other,
            },
        };
        Ok(other.unwrap_or_else(|| x.clone()))
    }

    fn growth_of_product(&self, product: &Expr) -> Judged {
        let (v, mut exponents) = (self.v, Vec::new());
        for factor in product.factors().iter().filter(|factor| factor.has(v)) {
            if factor.args_of(Func::Delta).is_some_and(|args| args[0].as_line(v).is_some()) {
                return Ok(Some(Growth::Vanishing));
            }
            exponents.push(some!(self.exponent(factor)));
        }
        let growth = some!(self.growth_of_exponential(&Expr::sum(exponents)));
        let is_bound = growth == Growth::Vanishing || !self.reached && growth != Growth::Beyond;
        Ok((is_bound || product.find(&|part| self.is_irregular(part)).is_none()).then_some(growth))
    }

    /// Whether a part may vanish, or turn so fast, that the size of the others counts for nothing.
    fn is_irregular(&self, part: &Expr) -> bool {
        match part.kind() {
            _ if !part.has(self.v) => false,
            Kind::Pow([base, _]) => !base.has(self.v) && !self.facts.is_nonzero(base),
            Kind::Call(Func::Exp, args) => args[0].has_j() && args[0].has_calls(),
            Kind::Call(func, args) if func.oscillates(args) => {
                let steady = args.last().is_some_and(|z| z.as_line(self.v).is_some());
                self.whole || !steady || !func.is_ordinary() || func.class() == Class::Nonanalytic
            }
            Kind::Call(func, _) => !func.is_ordinary(),
            _ => false,
        }
    }

    /// A real formula whose exponential is the size of `x`, up to factors that grow more slowly.
    pub(super) fn exponent(&self, x: &Expr) -> Result<Option<Expr>> {
        let v = self.v;
        let of_rate = |growth: Option<Growth>| Some(growth?.rate()? * Expr::sym(v));
        Ok(match x.kind() {
            _ if is_algebraic(x, v) && !x.has_unknown() => Some(Expr::zero()),
            Kind::Pow([base, exponent]) if exponent.has(v) => {
                let turns = self.facts.is_negative(base);
                self.real_part(
                    &(exponent * if turns { base.negated() } else { base.clone() }.log()),
                )?
            }
            // To divide by a quantity takes a bound on it from below.
            Kind::Pow([base, power])
                if self.whole && !self.reached && !self.facts.is_positive(power) =>
            {
                Asymptotics { reached: true, ..*self }
                    .exponent(x)?
                    .filter(|_| !self.is_irregular(base))
            }
            Kind::Pow([base, exponent]) if self.facts.is_real(exponent) => {
                self.exponent(base)?.map(|x| x * exponent)
            }
            Kind::Add(_) | Kind::Mul(_) => of_rate(self.growth(x)?),
            Kind::Call(Func::Exp, args) => self.real_part(&args[0])?,
            Kind::Call(Func::Abs, args) => of_rate(self.growth(&args[0])?),
            Kind::Call(Func::Log, args) if args[0].has_func(Func::Exp) => {
                let small = of_rate(self.growth(&(&args[0] - 1))?);
                small.map(|x| if self.facts.is_negative(&x) { x } else { Expr::zero() })
            }
            Kind::Call(Func::Periodic | Func::Comb | Func::Mod, _) => Some(Expr::zero()),
            Kind::Call(func, args) if func.is_ordinary() && func.ends(args)[1] != End::Unknown => {
                self.exponent_of_call(*func, args)?
            }
            Kind::Call(func, _) => match self.operators {
                Some(operators) => of_rate(operators.growth_of_call(x, *func)?),
                None => None,
            },
            _ => None,
        })
    }

    fn real_part(&self, x: &Expr) -> Result<Option<Expr>> {
        let smooth =
            x.replace(&mut |part| part.arg_of(Func::Floor).or(part.arg_of(Func::Ceil)).cloned());
        let bounded = |term: &&Expr| term.split_factors(self.v).1.args_of(Func::Mod).is_some();
        let smooth = Expr::sum(smooth.terms().iter().filter(|term| !bounded(term)).cloned());
        Ok(Some(self.facts.real_part(&smooth)?)
            .filter(|x| !x.has_any(&[Func::Re, Func::Im]) || x.as_line(self.v).is_some()))
    }

    /// Whether `z` is real for large values of the variable.
    fn ends_real(&self, z: &Expr) -> Result<bool> {
        let mut roots = Vec::new();
        let plain = z.replace(&mut |part| {
            let is_root = part.base().has(self.v) && !part.exponent().is_whole();
            roots.extend(is_root.then(|| part.base().clone()));
            is_root.then(|| part.base().abs().pow(&part.exponent()))
        });
        for radicand in roots.iter().filter(|x| !self.facts.is_nonnegative(x)) {
            if !self.facts.is_real(radicand) || direction(radicand, self.v, self.facts)? != Some(1)
            {
                return Ok(false);
            }
        }
        Ok(self.facts.is_real(&plain))
    }

    fn exponent_of_call(&self, func: Func, args: &[Expr]) -> Result<Option<Expr>> {
        let (v, facts, [order @ .., z]) = (self.v, self.facts, args) else { return Ok(None) };
        if order.iter().any(|x| x.has(v))
            || z.any(&|x| x.arg_of(Func::Exp).is_some_and(|x| x.has(v)))
            || func != Func::Log && !self.ends_real(z)?
        {
            return Ok(None);
        }
        let ends = func.ends(args);
        let [left, right] = ends.clone().map(|end| match end {
            End::Rises(exponent, _) if func == Func::MittagLeffler => {
                let order = facts.extreme(Func::Max, [args[0].clone(), 2.into()]);
                let known =
                    exponent.replace(&mut |x| order.clone().filter(|_| x.is_call(&[Func::Max])));
                spread(&known, v, facts).ok()
            }
            End::Rises(exponent, _) | End::Falls(exponent, _) => Some(exponent),
            End::Power(_) | End::Within(_) => Some(Expr::zero()),
            End::Degree(n) => (facts.is_integer(&n) && facts.is_nonnegative(&n)).then(Expr::zero),
            End::Repeats => (!self.whole).then(Expr::zero),
            End::Unknown => None,
        });
        if left.as_ref().is_some_and(Expr::is_zero) && left == right {
            // An argument that is exponentially large or small may pass that on.
            let level = |end: &End| matches!(end, End::Power(p) | End::Within(p) if p.is_zero());
            let tame = match self.exponent(z)? {
                Some(inner) => {
                    inner.is_zero() || ends.iter().all(level) && facts.is_positive(&inner)
                }
                None => false,
            };
            let bounded = ends.iter().all(level)
                && (func == Func::Log || z.funcs().iter().all(|f| !f.is_ordinary()));
            return Ok(right.filter(|_| tame || bounded && !self.reached));
        }
        if let Some((slope, _)) = z.as_line(v)
            && [&left, &right] == [&Some(-z), &Some(z.clone())]
            && facts.possible_signs(&slope) == Signs::REAL
        {
            return Ok(Some(slope.abs() * Expr::sym(v)));
        }
        Ok(match some!(direction(z, v, facts)) {
            0 => Some(Expr::zero()),
            1 => right,
            _ => left,
        })
    }

    /// The growth of `exp(exponent)`.
    fn growth_of_exponential(&self, exponent: &Expr) -> Judged {
        let (v, by_sign) = (self.v, |x: &Expr| {
            Ok(Some(if self.facts.sign_or_split(x)?.is_gt() {
                Growth::Beyond
            } else {
                Growth::Vanishing
            }))
        });
        let exponent = exponent.expand_in(v)?;
        if let Some((slope, _)) = exponent.as_line(v) {
            return Ok(Some(Growth::Rate(slope.expand()?)));
        }
        let near_zero = exponent.subs(v, &Expr::sym(self.v).recip()) * Expr::sym(self.v);
        let Some(mut series) = Puiseux::beyond(&near_zero, v, 0, self.facts)? else {
            // A term such as exp(t) in the exponent rules all the others.
            let (steep, others) = exponent.partition_terms(|x| x.has_func(Func::Exp));
            let [steep] = steep.terms() else { return Ok(None) };
            let (scale, shape) = steep.split_factors(v);
            let rises = matches!(self.growth(&shape)?, Some(Growth::Rate(rate)) if self.facts.is_positive(&rate));
            let rules = rises && self.facts.is_positive(&shape) && !others.has_calls();
            return if rules { by_sign(&scale) } else { Ok(None) };
        };
        let Some((power, lead)) =
            series.terms.pop_first().filter(|(power, _)| !power.is_positive())
        else {
            return Ok(Some(Growth::Rate(Expr::zero())));
        };
        // The logarithm of the small variable is large and negative.
        let slope = (-lead.derivative(v) * Expr::sym(self.v)).expand()?;
        match lead.has(v) {
            false if power.is_zero() => Ok(Some(Growth::Rate(lead))),
            false => by_sign(&lead),
            true if !slope.has(v) => by_sign(&slope),
            true => Ok(None),
        }
    }
}
