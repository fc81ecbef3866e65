//! Inverses with exponentials in a denominator, by the geometric series: a periodic signal, a
//! staircase, or a sum of delayed copies.

use super::Laplace;
use crate::calculus::{Convergence, Puiseux, Sense, convergence};
use crate::error::{Error, Result};
use crate::expr::{Expr, Func, Signs, Symbol};
use crate::rewrite::functions_of;
use crate::signal::{PiecewiseSignal, Support, common_measure};
use crate::transform::search::theorems::UNPROVED_SUM;
use crate::transform::search::{Found, Search};
use crate::transform::table::Side::{Signal, Transform};

/// The highest order of a root of unity that a denominator is tested for.
const LONGEST: i64 = 12;

/// `numerator/(1 - ratio*unit)^power`, in which `unit` is an exponential that vanishes for large s.
struct Geometric {
    numerator: Expr,
    ratio: Expr,
    unit: Expr,
    power: i64,
}

impl Laplace<'_> {
    fn has_exponential(&self, x: &Expr) -> bool {
        functions_of(x, self.cx.frequency).contains(Func::Exp)
    }

    /// `x` factored, with each sum of exponentials divided by its largest: `1 - exp(-s)`.
    fn factored_in_delays(&self, x: &Expr) -> Result<Expr> {
        let (s, domain) = (self.cx.frequency, self.domain(Transform));
        let mut factors = Vec::new();
        for factor in x.factored()?.factors() {
            let base = factor.base();
            if !base.is_sum() || !self.has_exponential(base) {
                factors.push(factor.clone());
                continue;
            }
            let exponent = |term: &Expr| term.varying_exponent(s);
            let largest = self.facts.extreme(Func::Max, base.terms().iter().map(exponent));
            let mut scale = largest.filter(|x| !x.has_func(Func::Max)).unwrap_or_default().exp();
            let mut sum = domain.opened(&base.times_each(&scale.recip()))?;
            if sum.partition_terms(|x| self.has_exponential(x)).1.looks_negative() {
                (sum, scale) = (sum.negated(), -scale);
            }
            factors.extend([sum, scale].map(|x| x.pow(&factor.exponent())));
        }
        Ok(Expr::product(factors))
    }

    /// The short form of a transform with a geometric series in it.
    pub(super) fn in_delays(&self, x: &Expr) -> Result<Expr> {
        let factored = self.factored_in_delays(x)?;
        let mut best = factored.clone();
        for factor in factored.factors() {
            let unit = factor.base() - 1;
            if let (Some(z), Some(power)) = (unit.arg_of(Func::Exp), factor.exponent().as_int()) {
                let func = if power < 0 { Func::Tanh } else { Func::Coth };
                let (call, quotient) = (func.of(&(-z / 2)), (1 - &unit) / (1 + &unit));
                best = best.or_shorter(&factored * quotient.powi(power) * call.powi(power.abs()));
            }
        }
        // 1 - E and 1 + E together are shorter as 1 - E^2.
        for (product, power) in [(best.clone(), -1), (factored.clone(), -2), (factored, -3)] {
            let is_below =
                |x: &Expr| x.exponent().as_int() == Some(power) && self.has_exponential(x);
            let (sums, rest) = product.partition_factors(is_below);
            let bases = Expr::product(sums.factors().iter().map(|x| x.base().clone()));
            best = best.or_shorter(rest * bases.expand()?.powi(power));
        }
        let grouped = |x: &Expr| {
            Ok(if x.is_sum() {
                x.clone().or_shorter(self.collected(Transform, x)?)
            } else {
                x.clone()
            })
        };
        let best = Expr::product(best.factors().iter().map(grouped).collect::<Result<Vec<_>>>()?);
        Ok(self.cx.facts.tidy(&if 3 * x.weight() < 2 * best.weight() { x.clone() } else { best }))
    }

    /// The inverse of a formula with exponentials or hyperbolic functions in a denominator.
    pub(super) fn geometric(&self, x: &Expr) -> Found {
        let s = self.cx.frequency;
        let is_hyperbolic = |x: &Expr| x.has(s) && x.as_call().is_some_and(|x| x.0.is_hyperbolic());
        let open = x.transform(&mut |part| {
            Ok(part.top_as_exponentials().filter(|_| is_hyperbolic(&part)).unwrap_or(part))
        })?;
        let divides = |part: &Expr| {
            part.base().is_sum()
                && part.exponent().as_int().is_some_and(|n| n < 0)
                && self.has_exponential(part)
        };
        if open.find(&divides).is_none() {
            return if open == *x { Ok(None) } else { self.inverse_of(&open) };
        }
        let factored = self.factored_in_delays(&open)?;
        let (below, above) = factored.partition_factors(divides);
        if below.is_one() {
            return self.inverse_of(&above);
        }
        let Some(series) = self.as_geometric(above, &below.recip())? else {
            let terms = x.expand_in(s)?;
            let invert = |x| self.cx.first(&[&|| self.geometric(x), &|| self.inverse_of(x)]);
            let each = || terms.terms().iter().map(invert).collect::<Found<Vec<_>>>();
            return Ok(if terms.is_sum() { each()?.map(Expr::sum) } else { None });
        };
        let quotient = &series.numerator / (1 - &series.ratio * &series.unit).powi(series.power);
        self.cx
            .show("Write the denominator as that of a geometric series", || [x.clone(), quotient]);
        let closed = || self.named_wave(x, some!(self.in_closed_form(&series))).map(Some);
        let result = some!(self.cx.first(&[&closed, &|| self.as_sum(&series)]));
        self.cx.show("Use the period theorem", || [self.way(Transform).of(x), result.clone()]);
        Ok(Some(result))
    }

    fn as_geometric(&self, above: Expr, below: &Expr) -> Result<Option<Geometric>> {
        let (domain, name) = (self.domain(Transform), self.cx.fresh(&["E"], &Expr::zero()));
        let (e, groups) = (Expr::sym(name), domain.by_kernel(&domain.opened(&below.expand()?)?)?);
        let mut terms = Vec::new();
        for (kernel, coefficient) in &groups {
            let exponent = kernel.factor_arg(Func::Exp).cloned().unwrap_or_default();
            terms.push((coefficient * kernel / exponent.exp(), exponent));
        }
        let (_, first) = some!(terms.iter().find(|(_, exponent)| !exponent.is_zero()));
        let measure = some!(common_measure(first, terms.iter().map(|(_, z)| z)));
        let unit = measure.exp();
        let polynomial = Expr::sum(terms.iter().map(|(c, z)| c * e.pow(&(z / &measure))));
        let coefficients = some!(polynomial.as_polynomial(name));
        let [constant, slope, rest @ ..] = &coefficients[..] else {
            return Ok(None);
        };
        if constant.is_zero() || !self.facts.is_negative(&measure) {
            return Ok(None);
        }
        let degree = rest.len() as i64 + 1;
        let ratio = self.cx.facts.shorten(&(-slope / (constant * degree)))?;
        if self.cx.facts.are_equal(&polynomial, &(constant * (1 - &ratio * &e).powi(degree)))? {
            return Ok(Some(Geometric { numerator: above / constant, ratio, unit, power: degree }));
        }
        for (power, order) in
            (1..=degree.min(3)).flat_map(|power| (2..=LONGEST).map(move |order| (power, order)))
        {
            let quotient = ((1 - e.powi(order)).powi(power) / &polynomial).together()?;
            if crate::expr::is_polynomial(&quotient, name) {
                let (numerator, unit) = (above * quotient.subs(name, &unit), unit.powi(order));
                return Ok(Some(Geometric { numerator, ratio: Expr::one(), unit, power }));
            }
        }
        Ok(None)
    }

    /// Where the numerator's signal is over, or constant, after one or two periods.
    fn in_closed_form(&self, series: &Geometric) -> Found {
        let Geometric { numerator, ratio, unit, power } = series;
        let period = -&unit.children()[0] / self.cx.s();
        if period.has(self.cx.frequency) || ratio.has(self.cx.frequency) {
            return Ok(None);
        }
        if let Some(exponent) = ratio.body().first().and_then(|x| x.arg_of(Func::Exp)) {
            let rate = exponent / &period;
            let numerator = self.domain(Transform).moved(numerator, &rate)?;
            let (ratio, unit) = (ratio / exponent.exp(), unit.clone());
            let wave =
                self.quiet().in_closed_form(&Geometric { numerator, ratio, unit, ..*series })?;
            return Ok(wave.map(|wave| wave * (rate * self.cx.t()).exp()));
        }
        if *power > 1 {
            return if ratio.is_one() {
                self.rising_stairs(numerator, &period, *power)
            } else {
                Ok(None)
            };
        }
        let once = || self.repeating(numerator, ratio, &period);
        let twice =
            || self.repeating(&(numerator * (1 + ratio * unit)), &ratio.powi(2), &(2 * &period));
        if ratio.as_int() == Some(-1) {
            self.cx.first(&[&twice])
        } else {
            self.cx.first(&[&once, &twice])
        }
    }

    /// Steps over `(1 - exp(-period*s))^power` add up to binomial coefficients.
    fn rising_stairs(&self, numerator: &Expr, period: &Expr, power: i64) -> Found {
        let parts =
            PiecewiseSignal::of(&some!(self.inverse_of(numerator)), Support::Causal, &self.cx)?;
        let periods = Func::Floor.of(&(self.cx.t() / period));
        let stair = |(point, height): (Expr, &Expr)| {
            let late = (point / period)
                .as_int()
                .filter(|&late| late <= power && !height.has(self.cx.time))?;
            Some(height * Expr::product((1..=power).map(|k| (&periods + k - late) / k)))
        };
        let stairs = parts.pieces().map(stair).collect::<Option<Vec<_>>>();
        let stairs = some!(stairs.filter(|_| parts.impulses.is_empty()));
        self.facts.shorten(&Expr::sum(stairs)).map(Some)
    }

    /// A rectified or clipped sinusoid by its own formula, if that has the transform `x`.
    fn named_wave(&self, x: &Expr, wave: Expr) -> Result<Expr> {
        let Some([pulse, period, _]) = wave.args_of(Func::Periodic) else {
            return Ok(wave);
        };
        let (scale, first) =
            PiecewiseSignal::of(pulse, Support::Causal, &self.cx)?.base.split_factors(self.cx.time);
        let angle = 2 * Expr::pi() * self.cx.t() / period;
        let shapes = match first.as_call() {
            Some((Func::Sin | Func::Cos, _)) => [first.abs(), Func::Max.of2(&first, &Expr::zero())],
            None if first.is_one() && !angle.factors().contains(&Expr::pi()) => {
                [angle.sin(), angle.cos()].map(|x| Func::Sgn.of(&x))
            }
            _ => return Ok(wave),
        };
        for shape in shapes.map(|shape| shape * &scale) {
            if let Some(found) = self.quiet().periodic(&shape)?
                && self.cx.facts.are_equal(&found, x)?
            {
                return Ok(shape);
            }
        }
        Ok(wave)
    }

    fn repeating(&self, numerator: &Expr, ratio: &Expr, period: &Expr) -> Found {
        let (t, facts) = (self.cx.t(), &self.facts);
        let pulse = some!(self.inverse_of(numerator));
        let mut parts = PiecewiseSignal::of(&pulse, Support::Causal, &self.cx)?;
        let level = self.tidy(Signal, &parts.last_piece())?;
        let level = if facts.is_zero(&level)? { Expr::zero() } else { level };
        let settled = level.has(self.cx.time) && facts.is_zero(&level.derivative(self.cx.time))?;
        let level = if settled { facts.shorten(&level.subs(self.cx.time, period))? } else { level };
        if !parts.impulses.is_empty() || level.has(self.cx.time) {
            return Ok(None);
        }
        if !parts.switches.keys().all(|point| facts.is_nonnegative(&(period - point))) {
            let start =
                facts.extreme(Func::Min, parts.switches.keys().cloned()).unwrap_or_default();
            if !parts.base.is_zero() || start.has_func(Func::Min) {
                return Ok(None);
            }
            let early =
                some!(self.repeating(&(numerator * (&start * self.cx.s()).exp()), ratio, period));
            return Ok(Some(early.subs(self.cx.time, &(&t - &start)) * (t - start).step()));
        }
        // The sum of the first `count` powers of the ratio.
        let powers = |count: Expr| {
            if ratio.is_one() { count } else { (ratio.pow(&count) - 1) / (ratio - 1) }
        };
        if !ratio.is_one() && !facts.is_nonzero(&(ratio - 1)) && !level.is_zero() {
            return Ok(None);
        }
        let periods = Func::Floor.of(&(&t / period));
        let stair = |(point, height): (Expr, &Expr)| {
            let count = if point.is_zero() {
                &periods + 1
            } else {
                Func::Floor.of(&((&t + period - point) / period))
            };
            (!height.has(self.cx.time)).then(|| height * powers(count))
        };

        let stairs = parts.pieces().map(stair).collect::<Option<Vec<_>>>();
        parts.switches.retain(|point, _| facts.possible_signs(&(period - point)) != Signs::ZERO);
        let shape = Expr::call(Func::Periodic, vec![parts.formula(&t), period.clone(), t.clone()]);
        let general = shape * ratio.pow(&periods) + &level * powers(periods.clone());
        Ok(Some(match stairs.filter(|_| !level.is_zero()) {
            Some(stairs) => general.or_shorter(facts.shorten(&Expr::sum(stairs))?),
            None => general,
        }))
    }

    fn as_sum(&self, series: &Geometric) -> Found {
        let name = self.cx.fresh(&["n", "k", "m"], &Expr::zero());
        match self.sum_from(series, name, 0) {
            Ok(None) | Err(Error::Unknown { .. }) => {
                let later = some!(self.sum_from(series, name, 1));
                Ok(Some(some!(self.inverse_of(&series.numerator)) + later))
            }
            outcome => outcome,
        }
    }

    fn sum_from(&self, series: &Geometric, name: Symbol, first: i64) -> Found {
        let Geometric { numerator, ratio, unit, power } = series;
        let (n, exponent) = (Expr::sym(name), &unit.children()[0]);
        let period = -exponent / self.cx.s();
        let (scale, varying) = ratio.split_factors(self.cx.frequency);
        let delays = !period.has(self.cx.frequency);
        // A delay is not small along a vertical line, so the ratio has to be bounded there.
        if delays && !varying.is_one() {
            let (power, lead) =
                some!(Puiseux::leading_far(&varying, self.cx.frequency, &self.facts));
            if power.is_negative() || lead.has(self.cx.frequency) {
                return Ok(None);
            }
        }
        let copy = if varying.is_one() && delays {
            self.started(&some!(self.inverse_of(numerator)))?
        } else {
            let search = self
                .with_index(name, if first == 0 { Signs::NONNEGATIVE } else { Signs::POSITIVE });
            let spent = if delays { Expr::one() } else { (exponent * &n).exp() };
            let copy = some!(search.inverse_of(&(numerator * varying.pow(&n) * spent)));
            if delays { search.started(&copy)? } else { copy }
        };
        let copy =
            if delays { copy.subs(self.cx.time, &(self.cx.t() - &n * period)) } else { copy };
        let weight = Expr::product((1..*power).map(|k| (&n + k) / k)) * scale.pow(&n);
        let term = weight * copy;
        // Of delayed copies, only finitely many have begun at any time.
        match (!delays)
            .then(|| convergence(&term, name, Sense::Ordinary, &self.facts))
            .transpose()?
        {
            None | Some(Convergence::Yes) => {}
            Some(Convergence::No) => return Ok(None),
            Some(Convergence::Provided(_) | Convergence::Unknown) => self.cx.note(UNPROVED_SUM),
        }
        Ok(Some(Func::Sum.between(term, n, [first.into(), Expr::infinity()])))
    }
}
