//! The stretch of an axis on which a formula shows all that it does: its delays and jumps, and
//! then its decay, or a few periods, or the start of its growth.

use std::f64::consts::TAU;

use num_complex::Complex64;

use super::figure::extent;
use super::trace::Function;
use crate::expr::{Expr, Func, Kind, Symbol, approximate, roots_of, scales};
use crate::roots::{LEAST_DIGITS, Root};

/// The share of its greatest departure within which a formula counts as settled: for an
/// exponential, and for the longer tails of powers and spectra.
const SETTLED: f64 = 0.008;
const FADED: f64 = 0.07;
/// The most terms of a sequence on either side of 0.
const MOST_TERMS: f64 = 2000.0;

/// The window for signals, which starts at 0 for one-sided ones.
pub(super) fn for_signals(signals: &[Function], one_sided: bool) -> [f64; 2] {
    let tolerance = |x: &Function| if x.formula.has_func(Func::Exp) { SETTLED } else { FADED };
    let furthest = |side| signals.iter().map(|x| reach(x, side, tolerance(x))).fold(0.0, f64::max);
    match (if one_sided { 0.0 } else { furthest(-1.0) }, furthest(1.0)) {
        (0.0, 0.0) => [if one_sided { 0.0 } else { -2.0 }, 2.0],
        (_, right) if one_sided => [0.0, right],
        (left, right) => [-left.max(0.15 * right), right.max(0.15 * left)],
    }
}

pub(super) fn for_spectrum(spectrum: &Function) -> [f64; 2] {
    let half = reach(spectrum, -1.0, FADED).max(reach(spectrum, 1.0, FADED));
    // A train of lines shows its envelope only over more of them.
    let half = half * if spectrum.formula.has_func(Func::Sum) { 2.5 } else { 1.0 };
    if half > 0.0 { [-half, half] } else { [-2.0, 2.0] }
}

pub(super) fn for_sequences(sequences: &[Function], one_sided: bool) -> [f64; 2] {
    let furthest = |side| sequences.iter().map(|x| terms(x, side)).fold(0.0, f64::max);
    [if one_sided { 0.0 } else { -furthest(-1.0).max(3.0) }, furthest(1.0).max(8.0)]
}

/// The complex rates of the exponentials, powers and sinusoids in a formula, in which the root of
/// an enclosing sum has the value in `bound`.
fn modes(formula: &Expr, variable: Symbol, bound: &[(Symbol, Complex64)]) -> Vec<Complex64> {
    let slope = |x: &Expr| approximate(&x.as_line(variable)?.0, bound);
    let own = || match formula.kind() {
        Kind::Call(Func::Exp | Func::Sinh | Func::Cosh, args) => slope(&args[0]),
        Kind::Call(Func::Sin | Func::Cos, args) => Some(slope(&args[0])? * Complex64::I),
        Kind::Call(Func::BesselJ | Func::BesselY, args) => Some(slope(&args[1])? * Complex64::I),
        Kind::Pow([base, exponent]) => Some(approximate(base, bound)?.ln() * slope(exponent)?),
        _ => None,
    };
    match formula.args_of(Func::RootSum) {
        _ if !formula.has(variable) => Vec::new(),
        Some([polynomial, root, body]) => {
            let name = root.as_sym().unwrap_or(variable);
            let coefficients = polynomial.as_polynomial(name).ok().flatten();
            let roots = coefficients.and_then(|all| roots_of(&all, LEAST_DIGITS).ok());
            let at = |root: &Root| modes(body, variable, &[(name, root.z)]);
            roots.iter().flatten().flat_map(at).collect()
        }
        _ => {
            let inner = formula.children().iter().flat_map(|part| modes(part, variable, bound));
            inner.chain(own().filter(|rate| (1e-100..1e100).contains(&rate.norm()))).collect()
        }
    }
}

/// The length that shows a formula which never settles, going by its rates alone.
fn natural_length(function: &Function, side: f64) -> Option<f64> {
    let modes = modes(&function.formula, function.variable, &[]);
    let rates = |part: fn(&Complex64) -> f64, sign: f64| {
        extent(modes.iter().map(|mode| sign * part(mode)).filter(|&rate| rate > 1e-100))
    };
    let decay = rates(|mode| mode.re, -side).map(|[slowest, _]| 5.0 / slowest);
    let growth = rates(|mode| mode.re, side).map(|[_, fastest]| 4.0 / fastest);
    let mut frequencies: Vec<f64> =
        modes.iter().map(|mode| mode.im.abs()).filter(|&w| w > 0.0).collect();
    frequencies.sort_by(f64::total_cmp);
    // Close frequencies beat, and one beat is shown.
    let gaps =
        frequencies.windows(2).map(|w| w[1] - w[0]).filter(|&gap| gap > 1e-9 * frequencies[0]);
    let beat = gaps.map(|gap| TAU / gap).reduce(f64::max);
    let periods =
        frequencies.first().map(|w| (3.0 * TAU / w).max(beat.unwrap_or(0.0).min(40.0 * TAU / w)));
    let longest = decay.into_iter().chain(periods).reduce(f64::max);
    // What is no exponential, such as an envelope or a period, has scales of its own.
    let rates = scales(&function.formula, function.variable);
    let other = (!rates.0.is_empty()).then(|| 4.0 / rates.slowest());
    let other = other.map(|length| length.min(longest.map_or(length, |x| 15.0 * x)));
    let growth = growth.map(|length| length.min(periods.map_or(length, |x| 4.0 * x)));
    growth.or(longest.into_iter().chain(other).reduce(f64::max))
}

/// The distance of the last landmark on one side of 0. Of an endless train those within `radius`
/// count, and a few more.
fn last_landmark(function: &Function, side: f64, radius: f64) -> f64 {
    function.landmarks(radius).iter().map(|x| side * x).fold(0.0, f64::max)
}

/// How far from 0 the window goes on one side; 0 if nothing happens there.
fn reach(function: &Function, side: f64, tolerance: f64) -> f64 {
    let length = natural_length(function, side);
    let last = last_landmark(function, side, 0.0);
    let unit = length.unwrap_or(if last > 0.0 { 0.5 * last } else { 4.0 });
    // Distances behind the last landmark, from far below the natural length to far beyond it.
    let count = if function.formula.has_any(&[Func::Integral, Func::Sum]) { 60 } else { 400 };
    let beyond =
        (0..count).map(|k| last + unit * 1e-3 * 3e4f64.powf(f64::from(k) / f64::from(count)));
    let distances: Vec<f64> =
        (0..20).map(|k| last * (f64::from(k) + 0.37) / 20.0).chain(beyond).collect();
    let mut values = function.values(&distances.iter().map(|x| side * x).collect::<Vec<_>>());
    if last == 0.0 {
        values[..20].fill(Complex64::new(f64::NAN, 0.0));
    }
    let is_singular = function.is_singular(side * last, unit);
    match settling(&values, tolerance).filter(|_| !is_singular) {
        Some(None) if values.last().is_some_and(|x| x.norm() > 0.0) && last == 0.0 => unit.min(4.0),
        Some(None) if last_landmark(function, side, last + unit) > 1.3 * last => last + 1.1 * unit,
        Some(None) => 1.3 * last,
        Some(Some(index)) => (1.2 * distances[index]).max(1.3 * last),
        None => (last + unit).max(1.3 * last),
    }
}

/// If the values come to rest, the last that is still away from where they do.
fn settling(values: &[Complex64], tolerance: f64) -> Option<Option<usize>> {
    let limit = *values.last().filter(|limit| limit.is_finite())?;
    let [_, greatest] = extent(values.iter().map(|x| (x - limit).norm()))?;
    let last = values.iter().rposition(|x| (x - limit).norm() > tolerance * greatest);
    last.is_none_or(|index| index < values.len() * 9 / 10).then_some(last)
}

/// The terms of a sequence that are shown on one side of 0.
fn terms(sequence: &Function, side: f64) -> f64 {
    let last = last_landmark(sequence, side, 0.0);
    let length = natural_length(sequence, side).unwrap_or(10.0).max(10.0);
    let count = (last + 4.0 * length).min(MOST_TERMS);
    let values =
        sequence.values(&(0..=count as i32).map(|n| side * f64::from(n)).collect::<Vec<_>>());
    let shown = match settling(&values, SETTLED) {
        Some(index) => (index.unwrap_or(0) as f64 * 1.1).max(last) + 3.0,
        None => last + length,
    };
    shown.ceil().min(MOST_TERMS)
}
