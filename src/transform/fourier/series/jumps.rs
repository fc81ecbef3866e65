//! The coefficients of a train of piecewise exponential polynomials, from what changes at each
//! point of a period.
//!
//! Time is measured in periods, so the harmonic `n` has the angular frequency `2*pi*n`.

use std::collections::{BTreeMap, BTreeSet};

use super::{Series, whole_turns};
use crate::error::{Error, Result};
use crate::expr::{Expr, Facts, Symbol, sums_by_key};
use crate::number::Rat;
use crate::problem::Context;
use crate::signal::ExpPoly;
use crate::transform::fourier::decided::PiecewiseExpPoly;
use crate::transform::fourier::form::{Delayed, short_with_sincs, tidy_value};
use crate::transform::fourier::kernel::two_pi;

impl Series {
    /// For a `pulse` that is repeated after each `period`.
    pub(super) fn of_exp_polys(
        pulse: &PiecewiseExpPoly,
        period: &Expr,
        n: Symbol,
        cx: &Context,
    ) -> Result<Series> {
        let facts = &cx.facts.with_index(n, crate::expr::Signs::REAL);
        if !pulse.dies_away(cx)? {
            return Err(Error::diverges(
                "the sum diverges: the pulse that it repeats does not die away",
            ));
        }
        let Delayed { s, terms } = pulse.delayed(cx)?;
        let scaled = |(point, x): &(Expr, Expr)| {
            Ok(((point / period).expand()?, x.subs(s, &(Expr::sym(s) / period)) / period))
        };
        let given = Delayed { s, terms: terms.iter().map(scaled).collect::<Result<_>>()? };
        let mut special = BTreeMap::new();
        for k in resonances(pulse, period, cx)? {
            let value = coefficient(pulse, &(two_pi() * k / period), cx)? / period;
            special.insert(k, tidy_value(&value, facts)?);
        }
        let mut jumps = wrapped(&given, facts)?;
        let count = repeats(&jumps, &special, facts)?;
        if count > 1 {
            let faster = |(point, x): &(Expr, Expr)| {
                (point.scaled(&count.into()), x.subs(s, &(Expr::sym(s) * count)))
            };
            jumps =
                wrapped(&Delayed { s, terms: jumps.terms.iter().map(faster).collect() }, facts)?;
            special.retain(|k, _| k % count == 0);
            special = special.into_iter().map(|(k, x)| (k / count, x)).collect();
        }
        let mut forms = vec![jumps.clone(), folded(&jumps, n)];
        forms.extend((count == 1).then_some(given));
        forms.dedup_by(|a, b| a.terms == b.terms);
        let mut all = Vec::new();
        for form in forms {
            let general = whole_turns(&form.formula(&(two_pi() * Expr::sym(n)), n, facts)?, n)?;
            let general = short_with_sincs(&facts.tidy(&general), n, facts)?;
            all.push(Series::new(period / count, n, general, special.clone(), facts)?);
        }
        let best = all.into_iter().min_by_key(|series| series.coefficient().cost());
        let series =
            best.ok_or_else(|| Error::unknown("no closed form was found for the coefficients"))?;
        Ok(Series { jumps: Some(jumps), ..series })
    }

    /// `[place in periods, jump, weight of the impulse]`, if the signal is constant in between.
    pub(crate) fn edges(&self, facts: &Facts) -> Result<Option<Vec<[Expr; 3]>>> {
        let Some(Delayed { s, terms }) =
            self.jumps.as_ref().filter(|_| self.special.keys().all(|&k| k == 0))
        else {
            return Ok(None);
        };
        let mut edges = Vec::new();
        for (place, formula) in terms {
            let weights = (formula * Expr::sym(*s)).together()?.as_polynomial(*s)?;
            let weights = some!(weights.filter(|weights| weights.len() <= 2));
            let weight = |k: usize| facts.shorten(&weights.get(k).cloned().unwrap_or_default());
            edges.push([place.clone(), weight(0)?, weight(1)? * &self.period]);
        }
        Ok(Some(edges))
    }
}

/// The harmonics at which the general formula is 0/0: the mean, and those that the pieces hold.
fn resonances(pulse: &PiecewiseExpPoly, period: &Expr, cx: &Context) -> Result<BTreeSet<i64>> {
    let mut found = BTreeSet::from([0]);
    for (rate, ..) in pulse.switches.iter().flat_map(|(_, exp_poly)| exp_poly.modes()) {
        let harmonic = (rate * period / (Expr::j() * two_pi())).expand()?;
        found.extend(harmonic.as_int());
        if !harmonic.is_constant() && cx.facts.is_real(&harmonic) && !harmonic.looks_negative() {
            cx.note(text!("the coefficients hold if {} is not a whole number", harmonic));
        }
    }
    Ok(found)
}

/// The transform of the pulse at one angular frequency, by primitives.
fn coefficient(pulse: &PiecewiseExpPoly, omega: &Expr, cx: &Context) -> Result<Expr> {
    let rate = (-Expr::j() * omega).expand()?;
    let kernel = ExpPoly::collect([(rate.clone(), 0, Expr::one())]);
    let mut terms = Vec::new();
    for (point, exp_poly) in &pulse.switches {
        terms.push(exp_poly.times(&kernel)?.primitive(&cx.facts)?.value_at(point)?.negated());
    }
    for impulse in &pulse.impulses {
        let phase = (&rate * &impulse.point).expand()?.exp();
        terms.push(&impulse.weight * (-&rate).powi(impulse.order.into()) * phase);
    }
    Expr::sum(terms).checked()
}

/// A point moved by whole periods into (-1/2, 1/2], as far as its number term tells.
fn wrap(point: &Expr) -> Expr {
    point - Expr::from((point.rational_term() - Rat::ratio(1, 2)).ceil())
}

/// With the points that are whole periods apart as one.
fn wrapped(delayed: &Delayed, facts: &Facts) -> Result<Delayed> {
    let mut terms = Vec::new();
    for (point, sum) in sums_by_key(delayed.terms.iter().map(|(p, x)| (wrap(p), x.clone()))) {
        terms.extend((!facts.is_zero(&sum)?).then_some((point, sum)));
    }
    Ok(Delayed { s: delayed.s, terms })
}

/// With the delay by half a period as the sign `(-1)^n`.
fn folded(jumps: &Delayed, n: Symbol) -> Delayed {
    let fold = |(point, x): (Expr, Expr)| match point == Expr::ratio(1, 2) {
        true => (Expr::zero(), x * Expr::int(-1).pow(&n.into())),
        false => (point, x),
    };
    Delayed::new(jumps.s, jumps.terms.iter().cloned().map(fold))
}

/// How many times the signal repeats itself within the period.
fn repeats(jumps: &Delayed, special: &BTreeMap<i64, Expr>, facts: &Facts) -> Result<i64> {
    let present = special.iter().filter(|(_, value)| !value.is_zero());
    let spacing =
        present.fold(Rat::zero(), |gcd, (&k, _)| gcd.gcd(&k.into())).to_i64().unwrap_or(1);
    let points = jumps.terms.len() as i64;
    if points == 0 {
        return Ok(spacing.max(1));
    }
    'counts: for count in
        (2..=points).rev().filter(|count| points % count == 0 && spacing % count == 0)
    {
        for (point, formula) in &jumps.terms {
            crate::limits::spend(points as u64)?;
            let next = wrap(&(point + Expr::ratio(1, count)));
            match jumps.terms.iter().find(|(point, _)| *point == next) {
                Some((_, other)) if facts.are_equal(formula, other)? => {}
                _ => continue 'counts,
            }
        }
        return Ok(count);
    }
    Ok(1)
}
