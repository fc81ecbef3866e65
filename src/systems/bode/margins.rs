//! Bandwidth, resonance, and the margins of a loop: from roots, and by bisection between the places
//! where the gain or the phase turns; or in closed form where parameters have no values. For a
//! function that is not rational, a grid that is dense about each resonance takes their place.

use std::f64::consts::{LN_2, PI, TAU};

use super::feedback::OpenLoop;
use super::formulas::Axis;
use super::spectrum::{DECIBELS, Spectrum};
use crate::error::Result;
use crate::expr::{Expr, Signs, Symbol};
use crate::limits::{self, Limit};
use crate::numeric::bisect;
use crate::problem::{Context, Detail, Value};
use crate::systems::transfer::Transfer;

const PER_DECADE: f64 = 30.0;

fn bandwidth(value: impl Into<Value>) -> Detail {
    Detail::new("bandwidth", "Bandwidth (-3 dB)", value)
}

fn notch_frequency(value: impl Into<Value>) -> Detail {
    Detail::new("notch_frequency", "Frequency of the notch", value)
}

fn notch_width(value: impl Into<Value>) -> Detail {
    Detail::new("notch_width", "Width of the notch (-3 dB)", value)
}

fn peak_frequency(value: impl Into<Value>) -> Detail {
    Detail::new("peak_frequency", "Peak frequency", value)
}

fn gain_crossover(value: impl Into<Value>) -> Detail {
    Detail::new("gain_crossover", "Gain crossover frequency", value)
}

fn phase_crossover(value: impl Into<Value>) -> Detail {
    Detail::new("phase_crossover", "Phase crossover frequency", value)
}

fn gain_margin(value: impl Into<Value>) -> Detail {
    Detail::new("gain_margin", "Gain margin", value)
}

/// Ascending frequencies, with the logarithm of the gain at each.
struct Sweep<'a> {
    spectrum: &'a Spectrum,
    grid: Vec<f64>,
    gains: Vec<f64>,
}

/// The figures of a system without parameters; a note takes their place if they are out of reach.
pub(super) fn measured(h: &Expr, transfer: Option<&Transfer>, cx: &Context) -> Result<Vec<Detail>> {
    let is_extreme =
        |x: &Expr| x.as_rat().is_some_and(|x| !(1e-100..1e100).contains(&x.abs().to_f64()));
    let found = limits::within(Limit::Work.value() / 4, || {
        if h.any(&is_extreme) {
            return Ok(None);
        }
        let transfer = transfer.filter(|x| x.is_real());
        let spectrum = Spectrum::with(h, transfer, cx)?;
        let exact = transfer.map(|x| OpenLoop::of(x, &spectrum, cx)).transpose()?;
        let marks = exact.iter().flat_map(|x| x.turning.iter().chain(&x.unity)).copied();
        let sweep = Sweep::of(&spectrum, marks.collect())?;
        Ok(Some([sweep.band(), sweep.margins(exact)].concat()))
    });
    Ok(found?.flatten().unwrap_or_else(|| {
        cx.note("the bandwidth and the margins could not be computed");
        Vec::new()
    }))
}

impl Sweep<'_> {
    fn of(spectrum: &Spectrum, marks: Vec<f64>) -> Result<Sweep<'_>> {
        let [low, high] = marks.iter().fold(spectrum.span(), |[a, b], &w| [a.min(w), b.max(w)]);
        let (low, high) =
            (low / 1e3, if spectrum.discrete { PI * (1.0 - 1e-9) } else { high * 1e3 });
        let count = ((high / low).log10().min(600.0) * PER_DECADE) as usize;
        let mut grid: Vec<f64> =
            (0..count).map(|k| low * 10f64.powf(k as f64 / PER_DECADE)).collect();
        for root in spectrum.features.iter().filter(|root| root.im > 0.0) {
            let width = root.re.abs().max(1e-9 * root.im);
            let offsets = [0.1, 0.4, 0.8, 1.5, 3.0, 8.0].into_iter().flat_map(|k| [k, -k]);
            grid.extend(offsets.map(|k| root.im + k * width));
        }
        grid.extend(marks.into_iter().filter(|&w| !spectrum.is_singular(w)));
        grid.retain(|w| (low..high).contains(w));
        grid.extend([low, high]);
        grid.sort_by(f64::total_cmp);
        grid.dedup();
        limits::spend((4 * grid.len() * (1 + spectrum.features.len())) as u64)?;
        let gains = grid.iter().map(|&w| spectrum.log_gain(w)).collect();
        Ok(Sweep { spectrum, grid, gains })
    }

    /// The zeros of a function, given its `values` on the grid; jumps and rounding noise aside.
    fn zeros(&self, f: &dyn Fn(f64) -> f64, values: Vec<f64>) -> Vec<f64> {
        let samples = self.grid.iter().zip(values);
        let clear: Vec<_> = samples.filter(|(_, value)| value.abs() > 1e-11).collect();
        let changes = clear.windows(2).filter(|pair| pair[0].1 * pair[1].1 < 0.0);
        let cost = 50 * (1 + self.spectrum.features.len()) as u64;
        let changes = changes.take_while(|_| limits::spend(cost).is_ok());
        let zeros = changes.map(|pair| bisect(f, *pair[0].0, *pair[1].0));
        zeros.filter(|&w| f(w).abs() < 1e-4).collect()
    }

    fn crossings(&self, level: f64) -> Vec<f64> {
        let excess = self.gains.iter().map(|gain| gain - level).collect();
        self.zeros(&|w| self.spectrum.log_gain(w) - level, excess)
    }

    /// Of the frequencies at which a delay makes the response negative, the first and the last
    /// between each two of the grid. The gain is monotonic there, so the others have no less margin.
    fn half_turns(&self) -> Vec<f64> {
        let turns = |w: f64| self.spectrum.phase(w) / TAU + 0.5;
        let mut all = Vec::new();
        for ends in self.grid.windows(2) {
            let (from, to) = (turns(ends[0]), turns(ends[1]));
            let levels = [from.min(to).ceil(), from.max(to).floor()];
            for level in levels.into_iter().filter(|_| levels[0] <= levels[1]) {
                limits::charge(50 * (1 + self.spectrum.features.len()) as u64);
                all.push(bisect(&|w| turns(w) - level, ends[0], ends[1]));
            }
        }
        all.sort_by(f64::total_cmp);
        all
    }

    /// The highest maximum of the gain, if that is finite and above both ends.
    fn peak(&self) -> Option<f64> {
        let top = (0..self.grid.len()).max_by(|&a, &b| self.gains[a].total_cmp(&self.gains[b]))?;
        let ends = self.gains.first()?.max(*self.gains.last()?);
        let around = (*self.grid.get(top.checked_sub(1)?)?, *self.grid.get(top + 1)?);
        let w = bisect(&|w| self.spectrum.log_slope(w).re, around.0, around.1);
        let is_smooth = (w * self.spectrum.log_slope(w * (1.0 + 1e-9)).re).abs() < 1e6;
        (is_smooth && self.gains[top] > ends + 1e-9).then_some(w)
    }

    fn band(&self) -> Vec<Detail> {
        let spectrum = self.spectrum;
        let (first, last) = (self.grid[0], self.grid[self.grid.len() - 1]);
        let is_level = |w: f64| (w * spectrum.log_slope(w).re).abs() < 0.01;
        let (mut details, peak) = (Vec::new(), self.peak());
        let reference = match peak {
            _ if is_level(first) => spectrum.log_gain(first * 1e-6),
            _ if spectrum.log_slope(first).re < 0.0 => f64::NAN,
            _ if is_level(last) => {
                spectrum.log_gain(if spectrum.discrete { PI } else { last * 1e6 })
            }
            Some(w) => spectrum.log_gain(w),
            None => f64::NAN,
        };
        let cutoffs = self.crossings(reference - LN_2 / 2.0);
        match cutoffs[..] {
            [cutoff, ..] if is_level(first) => details.push(bandwidth(cutoff)),
            [lower, upper] if !is_level(last) => details.push(bandwidth(upper - lower)),
            _ => {}
        }
        if let ([lower, upper], true) = (&cutoffs[..], is_level(first)) {
            let inside =
                self.grid.iter().zip(&self.gains).filter(|(w, _)| (lower..upper).contains(w));
            let least = inside.min_by(|a, b| a.1.total_cmp(b.1)).map(|(&w, _)| {
                let place = self.grid.partition_point(|&x| x < w);
                bisect(&|w| spectrum.log_slope(w).re, self.grid[place - 1], self.grid[place + 1])
            });
            details.extend(least.map(notch_frequency));
            details.push(notch_width(upper - lower));
        }
        if let Some(w) = peak.filter(|&w| spectrum.log_gain(w) > reference + 1e-9) {
            let edges = self.crossings(spectrum.log_gain(w) - LN_2 / 2.0);
            let lower = edges.iter().rfind(|&&edge| edge < w).unwrap_or(&0.0);
            let width = edges.iter().find(|&&edge| edge > w).map(|upper| upper - lower);
            details.extend(
                width.map(|x| Detail::new("peak_bandwidth", "Bandwidth (-3 dB from the peak)", x)),
            );
        }
        if cutoffs.len() > usize::from(is_level(first)) {
            let cutoffs: Vec<Value> = cutoffs.into_iter().map(Value::from).collect();
            details.push(Detail::new("cutoffs", "Half-power frequencies", cutoffs));
        }
        if let Some(w) = peak {
            details.push(Detail::new("peak_db", "Peak gain (dB)", decibels(spectrum.log_gain(w))));
            details.push(peak_frequency(w));
        }
        details
    }

    /// Of several crossings, those nearest to instability, and then all of them.
    fn margins(&self, exact: Option<OpenLoop>) -> Vec<Detail> {
        let spectrum = self.spectrum;
        // A delay is kept out of the wrapping, as it may take away more than a whole turn.
        let margin = |w: f64| {
            let lag = spectrum.delay * w;
            let margin = PI - (-spectrum.phase(w) - lag).rem_euclid(TAU) - lag;
            if margin.abs() < 1e-10 { 0.0 } else { margin.to_degrees() }
        };
        let headroom = |w: f64| -spectrum.log_gain(w);
        let smallest = |size: &dyn Fn(f64) -> f64, all: &[f64]| {
            all.iter().copied().min_by(|&a, &b| size(a).abs().total_cmp(&size(b).abs()))
        };
        let is_rational = exact.is_some();
        let (unity, real, is_stable_closed) = match exact {
            Some(exact) => (exact.unity, exact.real, exact.is_stable_closed),
            None => (self.crossings(0.0), None, None),
        };
        let phase_margin = |w| Detail::new("phase_margin", "Phase margin (degrees)", margin(w));
        let mut details = Vec::new();
        details.extend(
            smallest(&margin, &unity)
                .into_iter()
                .flat_map(|w| [phase_margin(w), gain_crossover(w)]),
        );
        let (sine, are_all) = (|w: f64| spectrum.phase(w).sin(), real.is_some());
        let mut opposed = real.unwrap_or_else(|| match is_rational {
            true => self.half_turns(),
            false => self.zeros(&sine, self.grid.iter().map(|&w| sine(w)).collect()),
        });
        opposed.insert(0, 0.0);
        opposed.extend(spectrum.discrete.then_some(PI));
        opposed.retain(|&w| spectrum.phase(w).cos() < -0.999 && !spectrum.is_singular(w));
        opposed.extend(spectrum.ends_negative().then_some(f64::INFINITY));
        if let Some(w) = smallest(&headroom, &opposed) {
            details.push(gain_margin(headroom(w).exp()));
            details.push(Detail::new("gain_margin_db", "Gain margin (dB)", decibels(headroom(w))));
            details.push(phase_crossover(w));
        } else if !details.is_empty() {
            details.push(gain_margin(Expr::infinity()));
        }
        let table = |all: &[f64], margin: &dyn Fn(f64) -> Detail| {
            let row = |&w: &f64| Value::from(vec![Detail::new("w", "Frequency", w), margin(w)]);
            Vec::from_iter(all.iter().map(row))
        };
        if unity.len() > 1 {
            details.push(Detail::new(
                "gain_crossovers",
                "Gain crossovers",
                table(&unity, &phase_margin),
            ));
        }
        if opposed.len() > 1 && are_all {
            let rows = table(&opposed, &|w| gain_margin(headroom(w).exp()));
            details.push(Detail::new("phase_crossovers", "Phase crossovers", rows));
        }
        let verdict = is_stable_closed.filter(|&is_stable| !is_stable || !details.is_empty());
        details.extend(
            verdict.map(|x| Detail::new("closed_loop_stable", "Stable in a closed loop", x)),
        );
        details
    }
}

fn decibels(log_gain: f64) -> f64 {
    if log_gain.abs() < 1e-11 { 0.0 } else { DECIBELS * log_gain }
}

/// Those that are the one positive root of an equation of the first or second degree in `w^2`.
pub(super) fn by_formula(transfer: &Transfer, w: Symbol, cx: &Context) -> Result<Vec<Detail>> {
    let axis = Axis { w: w.into(), cx };
    let (above, below) =
        (transfer.rational.formulas(transfer.numerator()), transfer.denominator()?);
    let (top, bottom) = (axis.cross(&above, &above)?, axis.cross(&below, &below)?);
    let mut details = Vec::new();
    match transfer.dc_gain(cx)? {
        Some(gain) if gain.is_zero() => {}
        Some(gain) => {
            details.extend(only_root(&(2 * &top - gain.powi(2) * &bottom), w, cx)?.map(bandwidth))
        }
        None => details.extend(only_root(&(&top - &bottom), w, cx)?.map(gain_crossover)),
    }
    details.extend(of_second_order(&above, &below, cx)?);
    let ([a, b], [c, d]) = (axis.parts(&above), axis.parts(&below));
    if transfer.delay.is_zero()
        && let Some(crossover) = only_root(&(&b * &c - &a * &d), w, cx)?
    {
        let margin = (-bottom / (a * c + b * d)).subs(w, &crossover);
        // The phase may jump across half a turn at a zero of the gain, where there is no margin.
        let margin = cx.optional(|| cx.facts.shorten(&margin).map(Some))?;
        if let Some(margin) = margin.filter(|x| cx.facts.is_positive(x)) {
            details.extend([gain_margin(margin), phase_crossover(crossover)]);
        }
    }
    Ok(details)
}

/// The figures of a band-pass, a notch or a resonant low-pass over `s^2 + b*s + c`.
fn of_second_order(above: &[Expr], below: &[Expr], cx: &Context) -> Result<Vec<Detail>> {
    let facts = &cx.facts;
    let [c, b, _] = below else { return Ok(Vec::new()) };
    if !facts.is_positive(b) || !facts.is_positive(c) {
        return Ok(Vec::new());
    }
    let root =
        |x: &Expr| Ok::<_, crate::error::Error>(facts.tidy(&facts.sqrt(&facts.shorten(x)?)?));
    let (centre, width) = (root(c)?, facts.shorten(b)?);
    Ok(match above {
        [zero, _] if zero.is_zero() => vec![bandwidth(width), peak_frequency(centre)],
        [level, zero, top] if zero.is_zero() && facts.are_equal(level, &(top * c))? => {
            vec![notch_frequency(centre), notch_width(width)]
        }
        [_] if facts.is_positive(&(2 * c - b.powi(2))) => {
            vec![peak_frequency(root(&(c - b.powi(2) / 2))?)]
        }
        _ => Vec::new(),
    })
}

/// The positive root of an even or odd polynomial, if it is proved to have just one.
fn only_root(x: &Expr, w: Symbol, cx: &Context) -> Result<Option<Expr>> {
    let facts = &cx.facts;
    let coefficients = some!(x.as_polynomial(w));
    let coefficients = coefficients.iter().map(Expr::together).collect::<Result<Vec<_>>>()?;
    let in_square: Vec<&Expr> =
        coefficients.iter().skip_while(|c| c.is_zero()).step_by(2).collect();
    let square = match in_square[..] {
        [c, b] if facts.possible_signs(&(c / b)) == Signs::NEGATIVE => -c / b,
        [c, b, a] if facts.possible_signs(&(c / a)) == Signs::NEGATIVE => {
            let centre = facts.shorten(&(-b / (2 * a)))?;
            facts.sqrt(&(centre.powi(2) - c / a))? + centre
        }
        _ => return Ok(None),
    };
    facts.signs_relied_on(&(in_square[0] / in_square[in_square.len() - 1]));
    Ok(Some(facts.tidy(&facts.sqrt(&square)?)))
}
