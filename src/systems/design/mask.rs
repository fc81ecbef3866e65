//! The bands of a specification, and how a response lies within them.

use std::f64::consts::TAU;

use num_complex::Complex64;

use super::Specification;
use crate::error::{Error, Result};
use crate::expr::{Expr, Func};

/// The decibels by which rounding may seem to pass a bound that is met exactly.
const SLACK: f64 = 1e-7;
/// Without a rate, the last band is followed to this multiple of its edge.
const REACH: f64 = 1e4;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Band(pub(super) Func);

impl Band {
    pub(crate) fn named(word: &str) -> Result<Band> {
        let name = word.to_lowercase().replace(['-', '_', ' '], "");
        let all = [Func::LowPass, Func::HighPass, Func::BandPass, Func::BandStop];
        all.into_iter().find(|func| func.name() == name).map(Band).ok_or_else(|| {
            Error::input(format!("`{word}` is no kind of filter"))
                .help("write lowpass, highpass, bandpass or bandstop")
        })
    }

    pub(crate) fn name(self) -> &'static str {
        self.0.name()
    }

    pub(super) fn passes_zero(self) -> bool {
        matches!(self.0, Func::LowPass | Func::BandStop)
    }

    /// Whether it passes the highest frequencies.
    pub(crate) fn passes_top(self) -> bool {
        matches!(self.0, Func::HighPass | Func::BandStop)
    }

    /// The values of the edges of one kind, which must rise between 0 and `top`.
    pub(super) fn edges(self, given: &[Expr], top: f64) -> Result<Vec<f64>> {
        let is_single = self.passes_zero() != self.passes_top();
        if given.len() != if is_single { 1 } else { 2 } {
            let form =
                if is_single { "one frequency" } else { "two frequencies, as in `300..3400`" };
            return Err(Error::input(format!("each edge of a {} filter is {form}", self.name())));
        }
        let edges = given.iter().map(number).collect::<Result<Vec<_>>>()?;
        if edges.iter().any(|&edge| edge >= top) {
            return Err(Error::input(format!(
                "an edge has to lie below half the rate, which is {top} Hz"
            )));
        } else if !edges.is_sorted_by(|a, b| a < b) {
            return Err(Error::input("the lower edge comes first"));
        }
        Ok(edges)
    }
}

pub(super) fn number(x: &Expr) -> Result<f64> {
    let value =
        x.approximate_real().filter(|value| x.is_constant() && (1e-100..1e100).contains(value));
    value.ok_or_else(|| {
        Error::input(text!("`{}` is not a positive number, as each figure of a design must be", x))
    })
}

pub(crate) struct Mask {
    /// From the lowest frequency up: the ends in hertz, and whether it is passed.
    pub(crate) bands: Vec<([f64; 2], bool)>,
    pub(crate) ripple: Option<f64>,
    pub(crate) loss: Option<f64>,
    pub(crate) rate: Option<f64>,
}

impl Mask {
    /// `None` if no edges are given.
    pub(crate) fn of(wanted: &Specification) -> Result<Option<Mask>> {
        let value = |x: &Option<Expr>| x.as_ref().map(number).transpose();
        let (ripple, loss, rate) =
            (value(&wanted.ripple)?, value(&wanted.loss)?, value(&wanted.rate)?);
        match (wanted.pass.is_empty(), wanted.stop.is_empty()) {
            (true, true) if ripple.or(loss).is_none() => return Ok(None),
            (false, false) => {}
            _ => return Err(super::incomplete()),
        }
        let (band, top) = (wanted.band, rate.map_or(f64::INFINITY, |rate| rate / 2.0));
        let (pass, stop) = (band.edges(&wanted.pass, top)?, band.edges(&wanted.stop, top)?);
        let [outer, inner] = if band.passes_zero() { [pass, stop] } else { [stop, pass] };
        let ends = [&[0.0, outer[0]][..], &inner, &outer[1..], &[top]].concat();
        if !ends.is_sorted_by(|a, b| a < b) {
            let place = match band.0 {
                Func::LowPass => "above its pass band",
                Func::HighPass => "below its pass band",
                Func::BandPass => "to both sides of its pass band",
                _ => "between its pass bands",
            };
            return Err(Error::input(format!(
                "a {} filter stops {place}, with a gap for the transition",
                band.name()
            )));
        } else if ripple.zip(loss).is_some_and(|(ripple, loss)| loss <= ripple) {
            return Err(Error::input("the loss must be greater than the ripple"));
        } else if [ripple, loss].into_iter().flatten().any(|x| !(1e-9..=1e3).contains(&x)) {
            return Err(Error::input("a ripple or a loss lies between 1e-9 and 1000 dB"));
        }
        let bands = ends
            .chunks(2)
            .enumerate()
            .map(|(k, x)| ([x[0], x[1]], (k % 2 == 0) == band.passes_zero()));
        Ok(Some(Mask { bands: bands.collect(), ripple, loss, rate }))
    }

    /// The value of `s` or `z` at a frequency.
    pub(crate) fn point(&self, hertz: f64) -> Complex64 {
        self.rate
            .map_or(Complex64::new(0.0, TAU * hertz), |rate| Complex64::cis(TAU * hertz / rate))
    }

    /// The frequency at a `share` of a band. The points crowd at the ends, as the ripples do.
    pub(crate) fn within([low, high]: [f64; 2], share: f64) -> f64 {
        let share = (1.0 - (share * TAU / 2.0).cos()) / 2.0;
        if high.is_finite() {
            low + (high - low) * share
        } else {
            low / (1.0 - share).max(1.0 / REACH)
        }
    }

    /// The ripple from peak to peak and the least loss, of a gain with up to `turns` extremes.
    pub(super) fn reached(&self, gain: &dyn Fn(f64) -> f64, turns: usize) -> [f64; 2] {
        let (mut highest, mut lowest, mut leak) = (0f64, f64::INFINITY, 0f64);
        for &(ends, passes) in &self.bands {
            let at = |share: f64| gain(Mask::within(ends, share));
            if passes {
                highest = highest.max(peak(&at, turns));
                lowest = lowest.min(-peak(&|share| -at(share), turns));
            } else {
                leak = leak.max(peak(&at, turns));
            }
        }
        [20.0 * (highest / lowest).log10(), -20.0 * leak.log10()]
    }

    pub(crate) fn admits(&self, [ripple, loss]: [f64; 2]) -> bool {
        self.ripple.is_none_or(|most| ripple <= most + SLACK)
            && self.loss.is_none_or(|least| loss >= least - SLACK)
    }
}

/// The greatest value from 0 to 1: on a grid, and then by thirds about each high point of that.
fn peak(f: &dyn Fn(f64) -> f64, turns: usize) -> f64 {
    let count = 8 * turns + 200;
    let values = Vec::from_iter((0..=count).map(|k| f(k as f64 / count as f64)));
    let mut tops =
        Vec::from_iter((1..count).filter(|&k| values[k] >= values[k - 1].max(values[k + 1])));
    tops.sort_by(|&a, &b| values[b].total_cmp(&values[a]));
    let refined = tops.into_iter().take(8).map(|k| {
        let mut ends = [k - 1, k + 1].map(|k| k as f64 / count as f64);
        for _ in 0..30 {
            let [a, b] = [1.0, 2.0].map(|k| ends[0] + k * (ends[1] - ends[0]) / 3.0);
            ends = if f(a) < f(b) { [a, ends[1]] } else { [ends[0], b] };
        }
        f(ends[0])
    });
    refined.chain(values.iter().copied()).fold(f64::NEG_INFINITY, f64::max)
}
