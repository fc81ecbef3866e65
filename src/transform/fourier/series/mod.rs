//! Fourier series: the complex coefficient for the fundamental period, as a formula in the index
//! with the harmonics at which that fails as cases.

mod jumps;
mod trains;

use std::collections::BTreeMap;

use super::decided::PiecewiseExpPoly;
use super::form::{Delayed, tidy_value};
use super::kernel::{FourierKernel, two_pi};
use super::polar::norm;
use super::search;
use crate::calculus::value_at;
use crate::error::Result;
use crate::expr::{Expr, Facts, Func, JUMPS, Signs, Symbol};
use crate::limits::{self, Limit};
use crate::number::Rat;
use crate::problem::Context;
use crate::rewrite::shortest::short;
use crate::signal::{ExpPoly, PiecewiseSignal, Support};
use crate::transform::table::{AS_WRITTEN, Hit, PairKind, SERIES, Side};
use trains::PeriodicSum;

/// Further out than this many periods, a pulse is not written out.
const MOST_COPIES: f64 = 50.0;

#[derive(Clone)]
pub(crate) struct Series {
    pub(crate) period: Expr,
    pub(crate) index: Symbol,
    pub(crate) general: Expr,
    pub(crate) special: BTreeMap<i64, Expr>,
    jumps: Option<Delayed>,
    pub(crate) train: Option<PeriodicSum>,
}

impl Series {
    /// The series of `x` in the index `n`; `None` if `x` is not seen to be periodic, or if no
    /// formula is found.
    pub(crate) fn of(x: &Expr, n: Symbol, cx: &Context) -> Result<Option<Series>> {
        let facts = cx.facts.with_index(n, Signs::REAL);
        let cx = &cx.with_facts(facts.clone());
        if !x.has(cx.time) {
            return Ok(None);
        }
        if let Some(exp_poly) = as_exp_poly(x, cx)? {
            let (period, weights) = some!(lines(&exp_poly.pruned(&cx.facts)?, cx));
            let special = weights.into_iter().map(|(k, weight)| Ok((k, short(&weight, &facts)?)));
            return Series::new(period, n, Expr::zero(), special.collect::<Result<_>>()?, &facts)
                .map(Some);
        }
        if let Some(series) = Series::from_table(x, n, cx)? {
            return Ok(Some(series));
        }
        let train = some!(PeriodicSum::of(x, cx));
        let mut series = match PiecewiseExpPoly::of_formula(&train.pulse, cx)? {
            Some(pulse) => Some(Series::of_exp_polys(&pulse, &train.period, n, cx)?),
            None => Series::by_poisson(&train, n, cx)?,
        };
        // Pulses that are added keep the spectra that they have alone, where that is much shorter.
        let is_added = x.has_func(Func::Sum) && train.pulse.is_sum();
        if let Some(whole) =
            series.as_mut().filter(|x| is_added && x.jumps.is_some() && x.period == train.period)
            && let Some(apart) = cx.unconditional(|| Series::by_poisson(&train, n, cx))?
            && 3 * apart.coefficient().weight() < 2 * whole.coefficient().weight()
        {
            (whole.general, whole.special) = (apart.general, apart.special);
        }
        Ok(series.map(|series| Series { train: Some(train), ..series }))
    }

    /// Keeps the `special` values that the `general` formula does not give.
    pub(crate) fn new(
        period: Expr,
        index: Symbol,
        general: Expr,
        special: BTreeMap<i64, Expr>,
        facts: &Facts,
    ) -> Result<Series> {
        let mut kept = BTreeMap::new();
        for (k, value) in special {
            let usual = general.subs(index, &k.into());
            if usual.is_invalid() || !facts.are_equal(&usual, &value)? {
                kept.insert(k, value);
            }
        }
        let general = general.checked()?;
        Ok(Series { period, index, general, special: kept, jumps: None, train: None })
    }

    fn from_table(x: &Expr, n: Symbol, cx: &Context) -> Result<Option<Series>> {
        let (level, x) = x.split_terms(cx.time);
        if !x.has_any(&[Func::Sin, Func::Cos]) {
            return Ok(None);
        }
        let kinds = [PairKind::Special];
        let hits = SERIES.lookup(Side::Signal, &kinds, &AS_WRITTEN, &x, cx.time, &cx.facts)?;
        let Hit { pair, found, .. } = some!(hits.iter().find(|hit| hit.admit(cx)));
        let fill = |x: &Expr| found.fill(x, Symbol::N, &n.into());
        let general = cx.facts.with_known_signs(&(fill(&pair.transform) * &found.scale));
        let (scale, varying) = cx.facts.split_roots(&general)?.split_factors(n);
        let powers = varying.factors().iter().map(|x| {
            Ok(if x.base().has(n) {
                x.clone()
            } else {
                short(x.base(), &cx.facts)?.pow(&x.exponent())
            })
        });
        let general =
            short(&scale, &cx.facts)? * Expr::product(powers.collect::<Result<Vec<_>>>()?);
        let mean = BTreeMap::from([(0, general.subs(n, &Expr::zero()) + level)]);
        Series::new(fill(&(two_pi() / Expr::sym(Symbol::of("b")))), n, general, mean, &cx.facts)
            .map(Some)
    }

    /// The coefficients are samples of the transform of the pulse.
    fn by_poisson(train: &PeriodicSum, n: Symbol, cx: &Context) -> Result<Option<Series>> {
        let kernel =
            FourierKernel { in_series: true, ..FourierKernel::aside(&train.pulse, &cx.quiet()) };
        let spectrum = some!(search::find(&train.pulse, &kernel));
        let singular = [Func::Log, Func::Ci, Func::Expint, Func::LowerGamma, Func::UpperGamma];
        let lines = [Func::Delta, Func::Comb, Func::Sum];
        if [&JUMPS[..], &singular, &lines].iter().any(|funcs| spectrum.has_any(funcs)) {
            return Ok(None);
        }
        let target = kernel.inverse().cx;
        let facts = cx.facts.with_index(n, Signs::REAL);
        let sample = spectrum.subs(target.time, &(Expr::sym(n) / &train.period));
        let general = whole_turns(&(sample / &train.period), n)?;
        let mut mean = BTreeMap::new();
        for k in vanishing(&general, n)? {
            let value =
                some!(value_at(&spectrum, target.time, &(k / &train.period), &target.facts));
            mean.insert(k, value / &train.period);
        }
        Series::new(train.period.clone(), n, facts.tidy(&general), mean, &facts).map(Some)
    }

    /// The complex coefficient, as one formula.
    pub(crate) fn coefficient(&self) -> Expr {
        let (n, mut places) = (Expr::sym(self.index), Vec::<(&Expr, Vec<Expr>)>::new());
        let mut harmonics = Vec::from_iter(&self.special);
        harmonics.sort_by_key(|(k, _)| (k.abs(), -**k));
        for (&k, value) in harmonics {
            let is_even = k != 0 && self.special.get(&-k) == Some(value);
            let place = Func::Equal.of2(&if is_even { n.abs() } else { n.clone() }, &k.into());
            match places.iter_mut().find(|(known, _)| *known == value) {
                _ if is_even && k < 0 => {}
                Some((_, all)) => all.push(place),
                None => places.push((value, vec![place])),
            }
        }
        let cases = places.into_iter().flat_map(|(x, all)| [x.clone(), Expr::call(Func::Or, all)]);
        let mut cases = Vec::from_iter(cases);
        cases.push(self.general.clone());
        Expr::call(Func::Piecewise, cases)
    }

    pub(crate) fn at(&self, k: i64, facts: &Facts) -> Result<Expr> {
        let general = || tidy_value(&self.general.subs(self.index, &k.into()).checked()?, facts);
        self.special.get(&k).cloned().map_or_else(general, Ok)
    }

    /// The signal, if it has its mean value throughout.
    pub(crate) fn level(&self) -> Option<Expr> {
        let is_flat = self.general.is_zero() && self.special.keys().all(|&k| k == 0);
        is_flat.then(|| self.special.get(&0).cloned().unwrap_or_default())
    }

    /// The coefficient, if it is the same for every harmonic.
    pub(crate) fn constant(&self) -> Option<&Expr> {
        (self.special.is_empty() && !self.general.has(self.index)).then_some(&self.general)
    }

    /// The signal as finitely many copies of its pulse, right from the first of `points` to the
    /// last.
    pub(crate) fn between(&self, points: &[&Expr], cx: &Context) -> Result<Option<Expr>> {
        let train = some!(self.train.as_ref());
        let pulse = PiecewiseSignal::of(&train.pulse, Support::Whole, cx)?;
        if !pulse.impulses.is_empty() || !pulse.is_pulse(cx)? {
            return Ok(None);
        }
        let (mut first, mut last) = (i64::MAX, i64::MIN);
        for (point, edge) in
            points.iter().flat_map(|point| pulse.switches.keys().map(move |edge| (*point, edge)))
        {
            let periods = ((point - edge) / &train.period).expand()?;
            let count = some!(periods.approximate_real().filter(|x| x.abs() < MOST_COPIES));
            (first, last) = (first.min(count.floor() as i64), last.max(count.ceil() as i64));
        }
        Ok(Some(train.copies(first..last.saturating_add(1), cx.time)))
    }

    /// The series of the mirrored signal.
    pub(crate) fn mirrored(&self) -> Result<Series> {
        let general =
            whole_turns(&self.general.subs(self.index, &-Expr::sym(self.index)), self.index)?;
        let special = self.special.iter().map(|(k, value)| (-k, value.clone())).collect();
        Ok(Series { general, special, jumps: None, train: None, ..self.clone() })
    }

    /// With each harmonic times the `gain` at its frequency, a formula in hertz in `f`; `None`
    /// unless that is continuous there.
    pub(crate) fn filtered(&self, gain: &Expr, f: Symbol, facts: &Facts) -> Result<Option<Series>> {
        let lines = [Func::Delta, Func::Comb, Func::Sum, Func::Log];
        some!((!gain.has_any(&lines) && !gain.has_jump(f)).then_some(()));
        let (n, facts) = (self.index, &facts.with_index(self.index, Signs::REAL));
        let each = whole_turns(&gain.subs(f, &(Expr::sym(n) / &self.period)), n)?;
        let mut special = BTreeMap::new();
        for k in vanishing(&each, n)?.into_iter().chain(self.special.keys().copied()) {
            let there = some!(value_at(gain, f, &(k / &self.period), facts));
            special.insert(k, tidy_value(&(self.at(k, facts)? * there), facts)?);
        }
        let general = facts.tidy(&(&self.general * each));
        Series::new(self.period.clone(), n, general, special, facts).map(Some)
    }

    /// With the square of the modulus of each coefficient.
    pub(crate) fn squared(&self, facts: &Facts) -> Result<Series> {
        let facts = &facts.with_index(self.index, Signs::REAL);
        let special = self.special.iter().map(|(&k, value)| Ok((k, norm(value, facts)?)));
        let (general, special) = (norm(&self.general, facts)?, special.collect::<Result<_>>()?);
        Series::new(self.period.clone(), self.index, general, special, facts)
    }

    /// The sum over all harmonics of the coefficient times `term` of the index.
    pub(crate) fn sum(&self, term: &dyn Fn(&Expr) -> Expr, facts: &Facts) -> Result<Expr> {
        let (index, n) = (self.index, Expr::sym(self.index));
        let facts = &facts.with_index(index, Signs::REAL);
        let listed = || Expr::sum(self.special.iter().map(|(&k, value)| value * term(&k.into())));
        if self.general.is_zero() {
            return Ok(listed());
        }
        let at = |k: &Expr| short(&whole_turns(&self.general.subs(index, k), index)?, facts);
        if self.special.keys().all(|k| k % 2 == 0)
            && facts.is_zero(&at(&(2 * &n))?)?
            && (self.special.contains_key(&0) || !self.general.has_func(Func::Sinc))
        {
            let odd = 2 * &n + 1;
            return Ok(listed() + endless_sum(at(&odd)? * term(&odd), index, facts));
        }
        Ok(endless_sum(self.coefficient() * term(&n), index, facts))
    }
}

/// `x` as an exponential polynomial, which a quotient of sinusoids is if its denominator cancels.
fn as_exp_poly(x: &Expr, cx: &Context) -> Result<Option<ExpPoly>> {
    let exp_poly = ExpPoly::of(x, cx.time, &cx.facts)?;
    if exp_poly.is_some() || !x.funcs().is_subset([Func::Sin, Func::Cos]) {
        return Ok(exp_poly);
    }
    let open = x.replace(&mut |part| part.top_as_exponentials().filter(|_| part.has(cx.time)));
    limits::within(200_000, || open.together())?
        .map_or(Ok(None), |x| ExpPoly::of(&x, cx.time, &cx.facts))
}

/// The harmonic 0, and the others at which a denominator that is a line in `n` vanishes.
fn vanishing(x: &Expr, n: Symbol) -> Result<Vec<i64>> {
    let (mut below, mut harmonics) = (Vec::new(), vec![0]);
    x.visit(&mut |part| below.extend(part.divides_by(n).then(|| part.base())));
    for denominator in below {
        let factored = denominator.factored()?;
        harmonics.extend(factored.factors().iter().filter_map(|x| x.base().zero_in(n)?.as_int()));
    }
    Ok(harmonics)
}

/// The sum of `body` over all whole `n`, with its constant factor in front.
pub(crate) fn endless_sum(body: Expr, n: Symbol, facts: &Facts) -> Expr {
    let (scale, body) = facts.tidy(&body).split_factors(n);
    scale * Func::Sum.between(body, n, Expr::whole_line())
}

/// The fundamental period of a sum of sinusoids and the weight of each harmonic; `None` if its
/// frequencies have no common measure.
fn lines(exp_poly: &ExpPoly, cx: &Context) -> Result<Option<(Expr, BTreeMap<i64, Expr>)>> {
    let Some((first, ..)) = exp_poly.modes().find(|(rate, ..)| !rate.is_zero()) else {
        return Ok(None);
    };
    let omega = first.times_each(&-Expr::j());
    let mut ratios = Vec::new();
    for (rate, power, weight) in exp_poly.modes() {
        match (rate / first).together()?.as_rat() {
            Some(ratio) if power == 0 && cx.facts.is_real(&omega) => {
                ratios.push((ratio.clone(), weight))
            }
            _ => return Ok(None),
        }
    }
    let unit = ratios.iter().fold(Rat::zero(), |gcd, (ratio, _)| gcd.gcd(ratio));
    let unit = unit * Rat::from(cx.facts.sign_or_split(&omega)? as i64);
    let weights = ratios.into_iter().map(|(ratio, weight)| {
        Some((ratio.checked_div(&unit)?.to_i64().filter(|&k| k > i64::MIN)?, weight.clone()))
    });
    let weights = weights.collect::<Option<_>>().ok_or_else(|| Limit::Degree.passed())?;
    Ok(Some((two_pi() / omega.scaled(&unit), weights)))
}

/// `x` for a whole `n`, without the whole and half turns in its angles.
pub(crate) fn whole_turns(x: &Expr, n: Symbol) -> Result<Expr> {
    let sign = |k: &Rat| {
        if (k / &Rat::from(2)).is_integer() { Expr::one() } else { Expr::int(-1).pow(&n.into()) }
    };
    // The whole multiple of `unit*n` in an angle, and the rest.
    let turns = |angle: &Expr, unit: &Expr| -> Result<Option<(Rat, Expr)>> {
        let angle = angle.flat()?;
        let step = unit * Expr::sym(n);
        let is_whole = |x: &&Expr| x.body() == step.factors() && x.coefficient().is_integer();
        let term = angle.terms().iter().find(is_whole);
        Ok(term.map(|term| (term.coefficient(), &angle - term)))
    };
    x.transform(&mut |part| {
        Ok(match part.as_call() {
            _ if !part.has(n) => part,
            Some((func @ (Func::Sin | Func::Cos), [angle])) => turns(angle, &Expr::pi())?
                .map_or(part.clone(), |(k, rest)| sign(&k) * func.of(&rest)),
            Some((Func::Exp, [angle])) => turns(angle, &(Expr::j() * Expr::pi()))?
                .map_or(part.clone(), |(k, rest)| sign(&k) * rest.exp()),
            Some((Func::Sinc, [y])) => turns(y, &Expr::one())?.map_or(part.clone(), |(k, rest)| {
                sign(&k) * (Expr::pi() * rest).sin() / (Expr::pi() * y)
            }),
            None if part.base().as_int() == Some(-1) => turns(&part.exponent(), &Expr::one())?
                .map_or(part.clone(), |(k, rest)| sign(&k) * part.base().pow(&rest)),
            _ => part,
        })
    })
}
