//! Two formulas compared in numbers: between all their landmarks, on each of their scales, and under
//! a bell at each impulse.

use num_complex::Complex64;

use super::domain::Domain;
use crate::check::{Check, shown};
use crate::expr::{Expr, Symbol, estimate, has_impulse, impulse_integral, places, scales};
use crate::number::Rat;
use crate::numeric::Estimate;
use crate::problem::Context;
use crate::text::{Span, Text};

/// The most landmarks that are looked at, those nearest to 0 first.
const MOST_MARKS: usize = 48;

pub(super) enum Outcome {
    Agrees,
    /// Where, and how.
    Differs(Text),
    Unsure,
}

/// One number that is taken from a formula.
struct Probe {
    point: Expr,
    /// The width of the bell, if it weighs the impulses about the point.
    bell: Option<f64>,
    /// What the rounding of the typed decimals may change it by.
    slack: f64,
}

/// The probes for one set of values of the parameters.
struct Sample {
    values: Vec<(Symbol, Expr)>,
    probes: Vec<Probe>,
}

pub(super) struct Comparison<'a> {
    check: Check<'a>,
    /// The unknown functions, in the order in which they get their specimens.
    names: Vec<String>,
    samples: Vec<Sample>,
    is_whole: bool,
}

/// A number with as few digits as leave it within a small part of `step`.
fn short(x: f64, step: f64) -> Expr {
    let digits = (x.abs() / step).log10().max(0.0).ceil().min(14.0) as u32 + 2;
    Rat::from_f64(x).unwrap_or_default().round_significant(digits).into()
}

fn probes(
    formulas: &[Expr; 2],
    [low, high]: [f64; 2],
    domain: &Domain,
    is_real: bool,
) -> Vec<Probe> {
    let v = domain.variable;
    let plain = |point| Probe { point, bell: None, slack: 0.0 };
    if !formulas.iter().any(|x| x.has(v)) {
        return vec![plain(Expr::zero())];
    }
    let rates = scales(&formulas[0], v).with(scales(&formulas[1], v).0);
    let reach = 3.0 / rates.slowest();
    let mut marks =
        Vec::from_iter(formulas.iter().flat_map(|x| places(x, v, reach).unwrap_or_default()));
    marks.extend([0.0, low, high]);
    marks.retain(|x| x.is_finite() && (low..=high).contains(x));
    marks.sort_by(|a, b| a.abs().total_cmp(&b.abs()));
    marks.truncate(2 * MOST_MARKS);
    marks.sort_by(f64::total_cmp);
    marks.dedup_by(|b, a| *b - *a <= 1e-9 * a.abs());
    let lengths = rates.0.iter().map(|rate| rate.recip()).chain([reach / 3.0]);
    let steps = Vec::from_iter(
        lengths.flat_map(|x| [0.37 * x, 1.13 * x, 2.3 * x]).take(24).chain([3.1 * reach]),
    );
    // Between a pole and its rounding, any two values differ.
    let is_wide = |x: &&[f64]| is_real || x[1] - x[0] > 0.1 * x[1].abs();
    let gaps = marks
        .windows(2)
        .filter(is_wide)
        .flat_map(|x| [0.43, 0.81].map(|k| (x[0], k * (x[1] - x[0]))));
    let outwards = [(marks.last(), 1.0), (marks.first(), -1.0), (marks.first(), 1.0)];
    let beyond = outwards.into_iter().flat_map(|(mark, side)| {
        mark.into_iter()
            .flat_map(|&mark| steps.iter().map(move |x| (mark, side * x)).collect::<Vec<_>>())
            .collect::<Vec<_>>()
    });
    let mut points =
        Vec::from_iter(gaps.chain(beyond).map(|(mark, step)| (mark + step, step.abs())));
    if domain.is_whole {
        let near =
            marks.iter().flat_map(|mark| (0..9).chain(-4..0).map(move |k| mark + f64::from(k)));
        let mut all = Vec::from_iter(near.chain(points.iter().map(|x| x.0)).map(f64::round));
        all.retain(|x| (low..=high).contains(x) && x.abs() < 1e9);
        all.sort_by(|a, b| {
            (a.abs(), -a).partial_cmp(&(b.abs(), -b)).unwrap_or(std::cmp::Ordering::Equal)
        });
        all.dedup();
        return all.into_iter().map(|x| plain(Expr::int(x as i64))).collect();
    }
    points.retain(|(x, _)| low < *x && *x < high);
    let mut all = Vec::from_iter(points.into_iter().map(|(x, step)| plain(short(x, step))));
    if formulas.iter().any(has_impulse) {
        // Places that differ by a rounding share a bell.
        let gaps = marks.windows(2).map(|x| x[1] - x[0]).filter(|gap| *gap > 2e-2 * reach / 3.0);
        let width = gaps.fold(reach, f64::min) / 4.0;
        let weighed = |&x: &f64| Probe { bell: Some(width), ..plain(short(x, width / 1e4)) };
        all.extend(marks.iter().map(weighed));
    }
    all
}

impl Probe {
    fn measure(&self, x: &Expr, v: Symbol) -> Option<Estimate> {
        let Some(width) = self.bell else {
            return Some(estimate(x, v, &self.point)).filter(|x| x.is_known());
        };
        // It is lopsided, so that it sees the derivative of an impulse too.
        let y = (Expr::sym(v) - &self.point) / short(width, width);
        let weighed = x * (&y / 2 - y.powi(2)).exp();
        let radius = self.point.approximate_real()?.abs() + 10.0 * width;
        let found = impulse_integral(&weighed, v, [f64::NEG_INFINITY, f64::INFINITY], radius)?;
        Some(found.estimate.widened(1e-9 * found.mass))
    }
}

impl<'a> Comparison<'a> {
    /// For the user's formula and the right one; `loosened` as for `judged`.
    pub(super) fn new(
        pair: [&Expr; 2],
        loosened: &[Vec<Expr>],
        domain: &Domain,
        cx: &'a Context,
    ) -> Comparison<'a> {
        let v = domain.variable;
        let check = Check { facts: &cx.facts, time: v, frequency: v, two_sided: true };
        let mut this =
            Comparison { check, names: Vec::new(), samples: Vec::new(), is_whole: domain.is_whole };
        let formulas = pair.map(|x| check.concrete(x, &mut this.names));
        for values in check.cases(&[&formulas[..], &domain.ends.clone().map(finite)].concat()) {
            let end = |end: &Expr| {
                let end = end.subs_all(&values);
                end.infinite_sign().map(|x| f64::from(x) * f64::INFINITY).or(end.approximate_real())
            };
            let [Some(low), Some(high)] = domain.ends.each_ref().map(end) else { continue };
            let concrete = formulas.each_ref().map(|x| x.subs_all(&values));
            let mut sample = Sample {
                probes: probes(&concrete, [low, high], domain, cx.facts.is_real(&v.into())),
                values,
            };
            let own = this.measures(pair[0], &sample);
            for ends in loosened {
                let moved = Vec::from_iter(ends.iter().map(|x| this.measures(x, &sample)));
                for (i, probe) in sample.probes.iter_mut().enumerate() {
                    let shifts = moved.iter().filter_map(|x| Some((x[i]? - own[i]?).value.norm()));
                    probe.slack += 1.05 * shifts.fold(0.0, f64::max);
                }
            }
            this.samples.push(sample);
        }
        this
    }

    pub(super) fn variable(&self) -> Symbol {
        self.check.time
    }

    fn prepared(&self, x: &Expr, sample: &Sample) -> Expr {
        self.check.concrete(x, &mut self.names.clone()).subs_all(&sample.values)
    }

    fn measures(&self, x: &Expr, sample: &Sample) -> Vec<Option<Estimate>> {
        let x = self.prepared(x, sample);
        sample.probes.iter().map(|probe| probe.measure(&x, self.variable())).collect()
    }

    /// The number that `x` has at the probe where `own` and `right` are furthest apart.
    pub(super) fn worst(
        &self,
        own: &Expr,
        right: &Expr,
    ) -> Option<impl Fn(&Expr) -> Option<Complex64>> {
        let sample = self.samples.first()?;
        let [own, right] = [own, right].map(|x| self.measures(x, sample));
        let gap = |&i: &usize| own[i].zip(right[i]).map_or(0.0, |(a, b)| (a - b).value.norm());
        let probe = &sample.probes[(0..own.len()).max_by(|i, k| gap(i).total_cmp(&gap(k)))?];
        Some(move |x: &Expr| Some(probe.measure(&self.prepared(x, sample), self.variable())?.value))
    }

    pub(super) fn of(&self, own: &Expr, right: &Expr) -> Outcome {
        let mut is_sure = !self.samples.is_empty();
        for sample in &self.samples {
            let (mut known, mut worst) = (0, None);
            let pair = [own, right].map(|x| self.prepared(x, sample));
            for probe in &sample.probes {
                // At an index, a formula has a value only if its limit there is the right one.
                let has_gap =
                    self.is_whole && pair[0].subs(self.variable(), &probe.point).is_invalid();
                if let Some(due) = probe.measure(&pair[1], self.variable()).filter(|_| has_gap) {
                    let limit = probe.measure(&pair[0], self.variable());
                    if due.size() > due.error
                        && limit.is_none_or(|x| (x - due).size() > 1e-6 * due.size())
                    {
                        let (v, at) = (self.variable(), &probe.point);
                        return Outcome::Differs(text!("at ${}$ = {}: yours has no value", v, at));
                    }
                    known += 1;
                    continue;
                }
                let [Some(a), Some(b)] = pair.each_ref().map(|x| probe.measure(x, self.variable()))
                else {
                    continue;
                };
                let (gap, size) = ((a - b).value.norm(), a.size().max(b.size()));
                let error = a.error + b.error;
                known += usize::from(error <= 1e-5 * size + 1e-50 || probe.bell.is_some());
                if gap <= probe.slack + 1e-11 * size + 100.0 * error + 1e-50 {
                    continue;
                } else if probe.bell.is_none() {
                    return Outcome::Differs(self.place(probe, sample, [a, b]));
                } else if worst.as_ref().is_none_or(|(most, _)| gap > *most) {
                    worst = Some((gap, self.place(probe, sample, [a, b])));
                }
            }
            if let Some((_, place)) = worst {
                return Outcome::Differs(place);
            }
            is_sure &= 4 * known > 3 * sample.probes.len();
        }
        if is_sure { Outcome::Agrees } else { Outcome::Unsure }
    }

    fn place(&self, probe: &Probe, sample: &Sample, pair: [Estimate; 2]) -> Text {
        let number = |z: Complex64| Text::from(Span::Math(shown(z).into()));
        let point = number(probe.point.approximate_real().unwrap_or(f64::NAN).into());
        let at = (sample.probes.len() > 1).then(|| text!("${}$ = {}", self.variable(), point));
        let values = sample.values.iter().map(|(name, value)| text!("{} = {}", name, value));
        let place = at.into_iter().chain(values).reduce(|a, b| text!("{}, {}", a, b));
        let [own, right] =
            pair.map(|x| number(if x.size() > x.error { x.value } else { 0.0.into() }));
        match (place, probe.bell) {
            (Some(place), Some(_)) => text!("in its impulses at {}", place),
            (Some(place), None) => text!("at {}: yours gives {}, not {}", place, own, right),
            (None, _) => text!("in its value: yours is {}, not {}", own, right),
        }
    }
}

/// What of a bound has parameters.
fn finite(bound: Expr) -> Expr {
    bound.replace(&mut |part| part.infinite_sign().map(|_| Expr::zero()))
}
