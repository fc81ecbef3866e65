//! Answers about sequences, by their defining sums and integrals.

use std::f64::consts::PI;

use num_complex::Complex64;

use super::answer::Claim;
use super::verdict::{Tally, Verdict, plain, shown};
use super::{Check, WHOLE_LINE};
use crate::expr::{
    Expr, Func, Pairing, Signs, approximate, beside_jumps, estimate, exactly, impulse_integral,
    roots_of, without_impulses,
};
use crate::problem::Value;
use crate::signal::as_sequence;
use crate::signal::sequence::convolution;
use crate::systems::design::{Mask, Method, Specification};
use crate::transform::discrete::analyser::{Analyser, Bins};

/// The most entries of a row that are compared.
const ENTRIES: usize = 16;

impl Check<'_> {
    /// Holds samples of the sequence against the integral of the spectrum over one turn.
    pub(crate) fn dtft(&self, sequence: &Expr, spectrum: &Expr) -> Verdict {
        let (check, w) = (Check { two_sided: true, ..*self }, self.frequency);
        check.sampled_with(&|k| check.geometric(k), [sequence, spectrum], &|[
            sequence,
            spectrum,
        ]| {
            // Where another term is 0/0, the value is taken from close by.
            let widened = |x: &Expr| {
                x.as_line(self.time)
                    .filter(|(slope, offset)| slope.is_one() && offset.is_whole())
                    .map(|_| Func::Rect.of(x))
            };
            let sequence = sequence.replace(&mut |part| widened(part.arg_of(Func::Kronecker)?));
            let spectrum = beside_jumps(&spectrum, w, &|_| true);
            let regular = without_impulses(&spectrum);
            // A turn of a periodic formula can start away from a pole at π.
            let value = |x: f64| approximate(&regular, &[(w, x.into())]);
            let repeats = |x: f64| {
                value(x)
                    .zip(value(x + 2.0 * PI))
                    .is_some_and(|(a, b)| (a - b).norm() <= 1e-9 * a.norm())
            };
            let shift = if [-3.1, -3.02, -2.93].into_iter().all(repeats) { 0.2173 } else { 0.0 };
            let lines = if spectrum.has_any(&[Func::Sum, Func::Comb]) {
                [0.01 - PI, 0.01 + PI]
            } else {
                WHOLE_LINE
            };
            let rates = check.rates(&[&sequence]).with([1.0]);
            let marks = check.marks(&sequence, &rates).into_iter().chain([-3.0]).collect();
            let verdict = check.at_points(&sequence, marks, &rates, &|n, effort| {
                let kernel = (Expr::j() * n * Expr::sym(w)).exp() / (2 * Expr::pi());
                let pairing = Pairing { effort, finite_parts: true, extent: None };
                let mut total =
                    pairing.integral(&(&regular * &kernel), w, [shift - PI, shift + PI])?;
                if regular != spectrum {
                    total += impulse_integral(&(&spectrum * kernel), w, lines, 100.0)?;
                }
                Some(total)
            });
            verdict.reversed()
        })
    }

    /// Holds entries of a row, or values of a formula in `self.frequency`, against `given` there.
    fn entries(&self, claimed: &Expr, given: &Expr, count: &Expr) -> Verdict {
        let k = self.frequency;
        self.each_case(&[claimed.clone(), given.clone()], &|values| {
            let [claimed, given, count] = [claimed, given, count].map(|x| x.subs_all(values));
            let (count, mut tally) = (count.as_count().unwrap_or(0) as usize, Tally::default());
            let size = |i: usize| {
                claimed
                    .args_of(Func::List)
                    .and_then(|row| approximate(row.get(i)?, &[]))
                    .map_or(0.0, Complex64::norm)
            };
            let (stride, largest) = (
                count.div_ceil(ENTRIES).max(1),
                (0..count).max_by(|&a, &b| size(a).total_cmp(&size(b))),
            );
            for i in (0..count).step_by(stride).chain(largest) {
                let entry = claimed.args_of(Func::List).map_or(Some(&claimed), |row| row.get(i));
                tally.probe(&format!("at {k} = {i}"), &|_| {
                    let [entry, mut sum] =
                        [entry?, &given].map(|x| plain(estimate(x, k, &(i as i64).into())));
                    sum.mass = largest.map_or(0.0, size).max(1e-6);
                    Some([entry, sum])
                });
            }
            tally.verdict(count.clamp(1, 2), "the defining sum")
        })
    }
}

/// The row as a formula in `n`, or the formula itself.
fn formula(x: &Expr, check: &Check) -> Expr {
    as_sequence(x, check.time).unwrap_or(x.clone())
}

pub(crate) fn check_dft(claim: &Claim) -> Verdict {
    let (answer, mut check) = (claim.answer, claim.check);
    let (length, is_inverse) =
        (&answer.problem.inputs[1], answer.problem.operation.starts_in_frequency());
    if is_inverse {
        (check.time, check.frequency) = (check.frequency, check.time);
    }
    let (n, k, x) = (
        Expr::sym(check.time),
        Expr::sym(check.frequency),
        answer.formula_of("windowed").unwrap_or(claim.input),
    );
    let turns = match answer.formula_of("zoom").and_then(|row| row.args_of(Func::List)) {
        Some([first, second, ..]) => {
            (first + (second - first) * k) / answer.problem.rate.clone().unwrap_or_else(Expr::one)
        }
        Some(_) => return Verdict::cannot("there is one point only"),
        None => k / length,
    };
    let (sign, scale) = if is_inverse { (1, length.recip()) } else { (-1, Expr::one()) };
    let kernel = |n: &Expr| (2 * sign * Expr::pi() * Expr::j() * &turns * n).exp();
    let sum = match x.args_of(Func::List) {
        Some(row) => Expr::sum(row.iter().zip(0..).map(|(x, n): (_, i64)| x * kernel(&n.into()))),
        None => Func::Sum.between(x * kernel(&n), check.time, [Expr::zero(), length - 1]),
    };
    check.entries(claim.result, &(scale * sum), length)
}

/// Holds the largest of some `bins`, and others spread among them, against their sums.
pub(crate) fn check_bins(bins: &Bins, windowed: &[Complex64], analyser: &Analyser) -> Verdict {
    let count = bins.values.len();
    let largest =
        (0..count).max_by(|&a, &b| bins.values[a].norm().total_cmp(&bins.values[b].norm()));
    let (sign, scale) = if analyser.is_inverse { (1.0, 1.0 / count as f64) } else { (-1.0, 1.0) };
    let size = scale * windowed.iter().map(|x| x.norm()).sum::<f64>();
    let each = largest.into_iter().chain((0..7).map(|i| i * (count - 1) / 6)).map(|k| {
        let hertz = bins.axis.map(|[first, step]| first + step * k as f64);
        let turns = hertz.map_or(k as f64 / count as f64, |f| f / analyser.rate.unwrap_or(1.0));
        let wave =
            |n: usize| Complex64::cis(sign * std::f64::consts::TAU * (turns * n as f64).fract());
        let sum = scale * windowed.iter().enumerate().map(|(n, x)| x * wave(n)).sum::<Complex64>();
        match (sum - bins.values[k]).norm() <= 1e-14 * size * (100 + windowed.len()) as f64 {
            true => Verdict::Agrees,
            false => Verdict::differs(format!("in bin {k}"), bins.values[k], sum),
        }
    });
    Verdict::all(each)
}

/// For a convolution, linear or circular, and with `is_turned` for a correlation.
pub(crate) fn check_convolution(claim: &Claim, is_turned: bool) -> Verdict {
    let (problem, check) = (&claim.answer.problem, claim.check);
    let (n, [x, y, length @ ..]) = (Expr::sym(check.time), &problem.inputs[..]) else {
        return Claim::untested(claim);
    };
    let count = |x: &Expr| x.entries(Func::List).len() as i64;
    let first = if is_turned { 1 - count(y) } else { 0 };
    let (x, y) = if problem.discrete {
        (formula(x, &check), formula(y, &check))
    } else {
        (x.clone(), y.clone())
    };
    let y = y.subs(check.time, &if is_turned { -&n } else { n.clone() });
    let y = if is_turned && y.has_j() {
        y.replace(&mut |part| (*part == Expr::j()).then(|| -Expr::j()))
    } else {
        y
    };
    if !problem.discrete {
        return check.convolution(&x, &y, claim.result);
    }
    let sum = match length {
        [length] => convolution(
            &x,
            &y.subs(check.time, &Func::Mod.of2(&n, length)),
            check.time,
            [Expr::zero(), length - 1],
        ),
        _ if claim.result.has_func(Func::List) => {
            convolution(&x, &y, check.time, [Expr::zero(), (count(claim.input) - 1).into()])
        }
        _ => {
            return check.equal(claim.result, &convolution(&x, &y, check.time, Expr::whole_line()));
        }
    };
    let moved = sum.subs(check.time, &(n + first));
    Check { frequency: check.time, ..check }.entries(
        claim.result,
        &moved,
        &count(claim.result).into(),
    )
}

pub(crate) fn check_energy(claim: &Claim) -> Verdict {
    let (check, square) = (claim.check, claim.input.abs().powi(2));
    let is_power = claim.answer.detail("power").is_some();
    // Under a wide bell the mean of tones is reached to many digits.
    let (n, width) = (Expr::sym(check.time), 300);
    let bell = (-(&n / width).powi(2)).exp() / (Expr::pi().sqrt() * width);
    let fades = |part: &Expr| {
        part.divides_by(check.time)
            || part.exponent().has(check.time) && part.base().as_int() != Some(-1)
    };
    if is_power
        && (claim.input.any(&fades)
            || !claim.input.funcs().is_subset([Func::Sin, Func::Cos, Func::Exp]))
    {
        return Verdict::cannot(
            "the mean square settles too slowly, unless the sequence is a sum of tones",
        );
    }
    let total = match is_power {
        true => Func::Sum.between(square * bell, check.time, [-6, 6].map(|k| Expr::int(k * width))),
        false => Func::Sum.between(square, check.time, Expr::whole_line()),
    };
    check.entries(claim.result, &total, &Expr::one())
}

/// The sequence and what is made of it again must both have the values of the signal.
pub(crate) fn check_samples(claim: &Claim) -> Verdict {
    let (problem, n) = (&claim.answer.problem, claim.check.frequency);
    let instant = Expr::sym(n) / problem.rate.clone().unwrap_or_else(Expr::one);
    let at = |x: &Expr| x.subs(problem.time, &instant);
    let w = claim
        .answer
        .formula_of("spectrum")
        .map(Expr::main_variable)
        .filter(|w| ["w", "omega"].contains(&w.name()));
    let facts =
        w.iter().fold(claim.check.facts.clone(), |facts, &w| facts.with_variable(w, Signs::REAL));
    let check = Check { facts: &facts, time: n, frequency: w.unwrap_or(n), two_sided: true };
    let back = claim.answer.formula_of("reconstruction").filter(|x| !x.has_func(Func::Sum));
    let values = [claim.input].into_iter().chain(back).map(|x| check.equal(claim.result, &at(x)));
    let spectrum = claim
        .answer
        .formula_of("spectrum")
        .filter(|_| w.is_some())
        .map(|x| check.dtft(claim.result, x));
    Verdict::all(values.chain(spectrum))
}

/// A tap is the window times the integral that inverts the ideal response.
fn check_taps(claim: &Claim) -> Verdict {
    let delay = claim.answer.formula_of("delay").filter(|delay| !delay.is_zero());
    let (
        Some(Specification {
            method: Method::Window(Some(window)),
            band,
            cutoff,
            rate: Some(rate),
            ..
        }),
        Some(delay),
    ) = (Specification::of(claim.answer), delay)
    else {
        return Verdict::cannot("there are no bands to hold the filter against");
    };
    let (z, f) = (claim.check.frequency, claim.check.time);
    let edges = Vec::from_iter(
        [0.into()].into_iter().chain(cutoff.iter().map(|x| x / rate)).chain([Expr::ratio(1, 2)]),
    );
    let passed =
        Vec::from_iter(edges.windows(2).rev().skip(usize::from(!band.passes_top())).step_by(2));
    let last = (2 * delay).as_int().unwrap_or(0);
    let claims = (0..=8).map(|k| k * last / 8).map(|n| {
        let wave = (2 * Expr::pi() * Expr::sym(f) * (n - delay)).cos();
        let areas = passed.iter().map(|ends| {
            Func::Integral.between(wave.clone(), f, [ends[0].clone(), ends[1].clone()])
        });
        let tap = claim
            .result
            .partition_terms(|x| x.power_of(z).as_int() == Some(-n))
            .0
            .subs(z, &Expr::one());
        // A tap of 0 is never reached to five digits.
        let floor = Expr::ratio(1, 1000);
        (
            "taps",
            [
                tap + &floor,
                2 * Expr::sum(areas) * window.at(&Expr::ratio(n, last)) + floor,
                Expr::zero(),
            ],
        )
    });
    super::systems::compare(claim.check, &Vec::from_iter(claims))
}

/// The filter as it is printed must be stable, and lie within the figures that are stated.
pub(crate) fn check_design(claim: &Claim) -> Verdict {
    let (answer, v) = (claim.answer, claim.check.frequency);
    let figure = |key| match answer.exact_detail(key)? {
        Value::Number(x) => Some(*x),
        _ => None,
    };
    let mask = Specification::of(answer).and_then(|wanted| Mask::of(wanted).ok().flatten());
    let (Some(mask), Some(ripple), Some(loss)) = (mask, figure("ripple"), figure("loss")) else {
        return check_taps(claim);
    };
    let (_, below) = answer.formula().as_quotient();
    for factor in below.factors().iter().filter(|x| x.base().is_sum()) {
        let upright =
            (factor.base() * Expr::sym(v).powi(if mask.rate.is_some() { 2 } else { 0 })).expand();
        let roots = upright.and_then(|x| roots_of(&x.as_polynomial(v)?.unwrap_or_default(), 12));
        let Ok(roots) = roots else { return Verdict::cannot("the poles could not be found") };
        let poles = roots.iter().map(|root| Complex64::new(root.re(), root.im()));
        if let Some(pole) =
            poles.into_iter().find(|p| mask.rate.map_or(p.re, |_| p.norm() - 1.0) >= 0.0)
        {
            return Verdict::differs("in its stability".into(), pole, 0.0.into());
        }
    }
    let mut passed = Vec::new();
    for (&(ends, passes), k) in mask.bands.iter().flat_map(|band| (0..=40).map(move |k| (band, k)))
    {
        let hertz = Mask::within(ends, f64::from(k) / 40.0);
        let value = exactly(mask.point(hertz)).map(|point| estimate(claim.result, v, &point));
        let Some(value) = value.filter(|x| x.error.is_finite()) else {
            return Verdict::cannot("the response has no value");
        };
        let level = 20.0 * (value.value.norm() - value.error).max(0.0).log10();
        passed.extend(passes.then_some(level));
        if !passes && level > 1e-3 - loss {
            return Verdict::differs(
                format!("in its loss at {} Hz", shown(hertz)),
                loss.into(),
                (-level).into(),
            );
        }
    }
    let swing = passed.iter().fold(f64::MIN, |a, b| a.max(*b))
        - passed.iter().fold(f64::MAX, |a, b| a.min(*b));
    match swing <= ripple * 1.001 + 1e-6 && mask.admits([ripple, loss]) {
        true => Verdict::Agrees,
        false => Verdict::differs("in its ripple".into(), ripple.into(), swing.into()),
    }
}
