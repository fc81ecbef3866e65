//! The inverse of rational functions times delays, by the Heaviside expansion of `X(z)/z`.

use super::delays::{self, ByDelay};
use super::modes::Modes;
use super::poles::{self, binomial};
use crate::error::{Error, Result};
use crate::expr::{Expr, Func, Symbol, is_rational};
use crate::problem::{Context, Region, Step};
use crate::rational::{Division, Plane, PoleSide, Rational};

/// More unit samples than this are written only where no delayed form is found.
const MANY_SAMPLES: usize = 24;

/// `None` if `x` is not a sum of rational functions times delays.
pub(super) fn decide(x: &Expr, region: Option<&Region>, cx: &Context) -> Result<Option<Expr>> {
    let terms = delays::symbolic(x, cx)?;
    if !terms.values().all(|formula| is_rational(formula, cx.frequency)) {
        return Ok(None);
    }
    let expansions = Expansion::of_all(&terms, cx)?;
    let samples = expansions.iter().map(Expansion::samples).max().unwrap_or(0);
    let invert = |expansions: &[Expansion], cx: &Context| Inverse { region, cx }.sum(x, expansions);
    if samples == 0 {
        return invert(&expansions, cx).map(Some);
    }
    let mut ways = vec![terms.clone()];
    for early in [true, false] {
        let causal = |way: &ByDelay| region.is_some() || !way.keys().any(Expr::looks_negative);
        let way =
            delays::whole(&terms, early, cx)?.filter(|way| causal(way) && !ways.contains(way));
        ways.extend(way);
    }
    let (mut best, mut refusal) = (None::<(usize, Vec<Expansion>)>, None);
    let delayed = ways[1..].iter().map(|way| Expansion::of_all(way, cx));
    for (i, way) in delayed.chain([Ok(expansions)]).enumerate() {
        if i + 1 == ways.len() && samples > MANY_SAMPLES && best.is_some() {
            break;
        }
        let way = way?;
        let mut weight = usize::MAX;
        let tried = cx.attempt(|| {
            weight = invert(&way, &cx.quiet())?.weight();
            Ok(None::<()>)
        });
        match tried {
            Ok(_) if best.as_ref().is_none_or(|(least, _)| weight < *least) => {
                best = Some((weight, way))
            }
            Ok(_) => {}
            Err(error @ (Error::Input { .. } | Error::Diverges { .. })) => refusal = Some(error),
            Err(error) => return Err(error),
        }
    }
    match best {
        Some((_, way)) => invert(&way, cx).map(Some),
        None => refusal.map_or(Ok(None), Err),
    }
}

/// A rational function, its delay, and the function over `z` in lowest terms.
pub(super) struct Expansion {
    delay: Expr,
    pub(super) formula: Expr,
    pub(super) over_z: Rational,
}

impl Expansion {
    fn of_all(terms: &ByDelay, cx: &Context) -> Result<Vec<Expansion>> {
        let mut all = Vec::new();
        for (delay, formula) in terms {
            let rational = Rational::of(&(formula / cx.s()), cx.frequency, &cx.facts)?;
            all.extend(rational.filter(|x| !x.fraction.numerator.is_zero()).map(|over_z| {
                Expansion { delay: delay.clone(), formula: formula.clone(), over_z }
            }));
        }
        Ok(all)
    }

    /// The number of the factor `z` of the denominator.
    fn origin(&self) -> Option<usize> {
        self.over_z.fraction.poles.iter().position(|(q, _)| q.coefficient(0).is_zero())
    }

    /// At most how many unit samples the expansion gives.
    fn samples(&self) -> usize {
        let fraction = &self.over_z.fraction;
        let advanced = (fraction.numerator.degree() + 1).saturating_sub(fraction.order() as usize);
        advanced + self.origin().map_or(0, |index| fraction.poles[index].1 as usize)
    }
}

pub(super) struct Inverse<'a> {
    region: Option<&'a Region>,
    pub(super) cx: &'a Context<'a>,
}

/// The terms of a sequence that hold from its start on, those that hold before, and the others.
#[derive(Default)]
pub(super) struct Halves {
    pub(super) after: Vec<Expr>,
    pub(super) before: Vec<Expr>,
    pub(super) whole: Vec<Expr>,
}

impl Halves {
    fn on(&mut self, side: PoleSide) -> &mut Vec<Expr> {
        if side == PoleSide::Above { &mut self.before } else { &mut self.after }
    }

    fn extend(&mut self, other: Halves) {
        self.after.extend(other.after);
        self.before.extend(other.before);
        self.whole.extend(other.whole);
    }
}

impl Inverse<'_> {
    pub(super) fn backward(&self, x: &Expr) -> Expr {
        self.cx.backward(Func::InverseZ, x)
    }

    fn refuse_advance(&self, delay: &Expr) -> Result<()> {
        if self.region.is_some() { Ok(()) } else { Plane::Z.refuse_advance(delay, self.cx) }
    }

    fn sum(&self, x: &Expr, expansions: &[Expansion]) -> Result<Expr> {
        let cx = self.cx;
        let delayed = |term: &Expansion| Plane::Z.delay(&term.delay, cx) * &term.formula;
        if expansions.len() > 1 {
            cx.show("Group the terms by their delay", || {
                [x.clone(), Expr::sum(expansions.iter().map(delayed))]
            });
        }
        let (mut terms, mut inside) = (Vec::new(), Vec::new());
        for term in expansions {
            let local = cx.t() - &term.delay;
            if !term.delay.is_zero() {
                self.refuse_advance(&term.delay)?;
                cx.remark(|| {
                    Step::new("The factor {} is a delay by {}, so invert {} first")
                        .about(Plane::Z.delay(&term.delay, cx))
                        .about(term.delay.clone())
                        .about(term.formula.clone())
                });
                if cx.shows_steps() {
                    self.term(term, &cx.t(), &mut Vec::new())?;
                }
            }
            let quiet = cx.quiet();
            let worker = Inverse { cx: if term.delay.is_zero() { cx } else { &quiet }, ..*self };
            let sequence = worker.term(term, &local, &mut inside)?;
            if !term.delay.is_zero() {
                cx.step(|| {
                    Step::new("Use the shift theorem with the delay {}")
                        .about(term.delay.clone())
                        .equal([self.backward(&delayed(term)), sequence.clone()])
                });
            }
            terms.push(sequence);
        }
        let (modes, others) = Modes::split(&Expr::sum(inside), cx.time, &cx.facts)?;
        let left = Some(modes.radii(&cx.facts)?).filter(|x| !x.is_empty() || others.is_zero());
        Plane::Z.refuse_poles_inside(left.as_deref())?;
        let sequence = Expr::sum(terms);
        if expansions.len() > 1 {
            cx.show("Add the sequences", || [self.backward(x), sequence.clone()]);
        }
        Ok(sequence)
    }

    /// The sequence of one rational function at the index `n`. Poles inside the ring count as
    /// within its inner circle, and their terms go to `inside` as well.
    fn term(&self, term: &Expansion, n: &Expr, inside: &mut Vec<Expr>) -> Result<Expr> {
        let (cx, rational) = (self.cx, &term.over_z);
        let samples = self.samples(term, n)?;
        if let Some(residues) =
            rational.explain_residues(&(&term.formula / cx.s()), self.region, cx)?
        {
            let sequence = Inverse { cx: &cx.quiet(), ..*self }.term(term, n, inside)?;
            cx.show("Add the residues", || {
                [self.backward(&term.formula), residues, sequence.clone()]
            });
            return Ok(sequence);
        }
        let factors =
            (0..rational.fraction.poles.len()).filter(|&index| Some(index) != term.origin());
        let count = factors.clone().count() + usize::from(!samples.is_zero());
        if cx.shows_steps() && factors.clone().count() > 0 {
            self.explain_fractions(term)?;
        }
        if !samples.is_zero() {
            cx.step(|| {
                let sample = |x: &Expr| x.arg_of(Func::Kronecker)?.as_line(cx.time);
                let powers =
                    samples.replace(&mut |x| sample(x).map(|(sign, k)| cx.s().pow(&(sign * k))));
                let given = if count == 1 { &term.formula } else { &powers };
                Step::new("Use the pair of the unit sample: each factor {} delays it by one")
                    .about(cx.s().recip())
                    .equal([self.backward(given), self.backward(&powers), samples.clone()])
            });
        }
        let mut all = Halves { whole: vec![samples], ..Halves::default() };
        for index in factors {
            all.extend(self.factor(rational, index, n, inside)?);
        }
        let mut sequence = self.joined(&all, n)?;
        if *n == cx.t() && self.is_even(&all)? {
            let half = cx.facts.scale_out(&Expr::sum(all.after))?.subs(cx.time, &n.abs());
            sequence = sequence.or_shorter(half + Expr::sum(all.whole));
        }
        if count > 1 {
            cx.show("Add the terms", || [self.backward(&term.formula), sequence.clone()]);
        }
        Ok(sequence)
    }

    pub(super) fn joined(&self, halves: &Halves, n: &Expr) -> Result<Expr> {
        let sum = |terms: &[Expr]| self.cx.facts.scale_out(&Expr::sum(terms.iter().cloned()));
        let on = if self.region.is_none() && *n == self.cx.t() { Expr::one() } else { n.step() };
        let switched = |x: Expr, step: Expr| match x.is_sum() && !step.is_one() {
            true if x.looks_negative() => -x.negated() * step,
            true => x.clone().or_shorter(x.with_common_factor()) * step,
            false => x * step,
        };
        let after = switched(sum(&halves.after)?, on);
        let before = switched(sum(&halves.before)?.negated(), (-n - 1).step());
        let sequence = Expr::sum(halves.whole.iter().cloned().chain([after, before]));
        Ok(sequence.replace(&mut |part| with_sign_inside(part, self.cx.time)))
    }

    /// Whether the terms before 0 are the mirror image of those after it.
    fn is_even(&self, halves: &Halves) -> Result<bool> {
        if halves.after.is_empty() || halves.before.is_empty() {
            return Ok(false);
        }
        let (n, facts) = (self.cx.time, &self.cx.facts);
        let mirrored = halves.after.iter().map(|x| x.subs(n, &-self.cx.t()));
        let (modes, others) =
            Modes::split(&Expr::sum(mirrored.chain(halves.before.clone())), n, facts)?;
        Ok(others.is_zero() && modes.radii(facts)?.is_empty())
    }

    /// The unit samples that the pole at 0 and the polynomial part give.
    fn samples(&self, term: &Expansion, n: &Expr) -> Result<Expr> {
        let (rational, facts) = (&term.over_z, &self.cx.facts);
        let mut samples = Vec::new();
        for (weight, k) in rational.polynomial_part(facts)?.into_iter().zip(1..) {
            if !weight.is_zero() {
                self.refuse_advance(&(&term.delay - k))?;
                samples.push(weight * Func::Kronecker.of(&(n + k)));
            }
        }
        if let Some(index) = term.origin() {
            for (c, k) in rational.fraction.principal_part(index)?.iter().zip(0..) {
                samples.push(
                    rational.coefficient(&c.coefficient(0), facts)? * Func::Kronecker.of(&(n - k)),
                );
            }
        }
        Ok(Expr::sum(samples))
    }

    /// The terms of one factor of the denominator.
    fn factor(
        &self,
        rational: &Rational,
        index: usize,
        n: &Expr,
        inside: &mut Vec<Expr>,
    ) -> Result<Halves> {
        let (cx, facts) = (self.cx, &self.cx.facts);
        let mut halves = Halves::default();
        let modes = poles::of_factor(rational, index, cx)?;
        for mode in modes.iter().flatten() {
            let Some(region) = self.region else {
                halves.after.push(mode.formula(n, facts)?);
                continue;
            };
            for mode in mode.clone().apart(facts)? {
                let (side, formula) =
                    (Plane::Z.side(&mode.ratio, region, cx)?, mode.formula(n, facts)?);
                inside.extend((side == PoleSide::Inside).then(|| formula.clone()));
                halves.on(side).push(formula);
            }
        }
        if modes.is_none() {
            let part = rational.root_part(index, cx)?;
            let root = Expr::sym(part.root);
            let term = |(k, c): (usize, &Expr)| c * binomial(n, k) * root.powi(-(k as i64));
            let mode = Expr::sum(part.coefficients.iter().enumerate().map(term)) * root.pow(n);
            match self.region.map(|ring| part.division(ring, Plane::Z, cx)).transpose()? {
                None => halves.after.push(part.sum(mode)),
                Some(Division::All(side)) => halves.on(side).push(part.sum(mode)),
                Some(parted) => {
                    let steps = [n.step(), -(-n - 1).step()];
                    halves.whole.push(part.two_sided(mode, &parted, Plane::Z, steps));
                }
            }
        }
        if cx.shows_steps() {
            self.explain_factor(rational, index, modes.as_deref(), &halves)?;
        }
        Ok(halves)
    }
}

/// `((1 - sqrt(5))/2)^n` for `(-(sqrt(5) - 1)/2)^n`.
fn with_sign_inside(power: &Expr, n: Symbol) -> Option<Expr> {
    let ratio = power.base();
    let [sum] = ratio.body() else { return None };
    let turns =
        ratio.looks_negative() && sum.is_sum() && sum.terms().iter().any(Expr::looks_negative);
    (turns && power.exponent().has(n))
        .then(|| (sum.negated() * Expr::from(-ratio.coefficient())).pow(&power.exponent()))
}
