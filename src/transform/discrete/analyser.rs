//! The spectrum of numbers: a window, padding with zeros, and the FFT or the chirp-z transform.

use num_complex::Complex64;

use crate::error::{Error, Result};
use crate::expr::Expr;
use crate::number::Rat;
use crate::numeric::fft;
use crate::problem::Options;
use crate::signal::Window;

/// The most samples, and the most bins.
pub(crate) const MOST_POINTS: usize = 1 << 25;
/// The most digits that a bin is given with.
const DIGITS: u32 = 13;

/// What is asked of a DFT beside its input.
#[derive(Default)]
pub(crate) struct Choices<'a> {
    pub(crate) length: Option<&'a Expr>,
    pub(crate) window: Option<Window>,
    /// The band that the chirp-z transform is to cover.
    pub(crate) zoom: Option<[Expr; 2]>,
    pub(crate) exact: bool,
}

pub(crate) struct Analyser {
    pub(super) length: Option<usize>,
    pub(super) window: Option<Window>,
    pub(crate) rate: Option<f64>,
    pub(super) zoom: Option<[f64; 2]>,
    pub(crate) is_inverse: bool,
}

#[derive(Debug)]
pub(crate) struct Bins {
    pub(crate) values: Vec<Complex64>,
    /// A bound on the rounding error of each.
    error: f64,
    /// The first frequency and the step, if they are known.
    pub(crate) axis: Option<[f64; 2]>,
}

impl Analyser {
    pub(crate) fn new(options: &Options, choices: &Choices, is_inverse: bool) -> Result<Analyser> {
        let number = |x: &Expr| {
            let x = x.subs_all(&options.values);
            let value = x.approximate_real().filter(|value| x.is_constant() && value.is_finite());
            value.ok_or_else(|| Error::input(text!("`{}` has to be a number here", x)))
        };
        let length = |x: &Expr| {
            let count = x.subs_all(&options.values).as_count().map(|count| count as usize);
            let cause =
                || text!("the length `{}` is not a whole number from 1 to {}", x, MOST_POINTS);
            count
                .filter(|count| (1..=MOST_POINTS).contains(count))
                .ok_or_else(|| Error::input(cause()))
        };
        let zoom = choices.zoom.as_ref().map(|[low, high]| Ok([number(low)?, number(high)?]));
        let (zoom, rate) = (zoom.transpose()?, options.rate.as_ref().map(number).transpose()?);
        if zoom.is_some_and(|[low, high]: [f64; 2]| low >= high) || rate.is_some_and(|x| x <= 0.0) {
            return Err(Error::input("a rate is positive, and a band has its lower end first"));
        }
        let length = choices.length.map(length).transpose()?;
        Ok(Analyser { length, window: choices.window.clone(), rate, zoom, is_inverse })
    }

    pub(crate) fn windowed(&self, mut samples: Vec<Complex64>) -> Result<Vec<Complex64>> {
        let size = samples.len();
        if let Some(window) = &self.window {
            let places = Vec::from_iter((0..size).map(|k| k as f64 / size as f64));
            samples.iter_mut().zip(window.values(&places)?).for_each(|(x, weight)| *x *= weight);
        }
        Ok(samples)
    }

    pub(crate) fn run(&self, samples: Vec<Complex64>) -> Result<Bins> {
        let (size, count) = (samples.len(), self.length.unwrap_or(samples.len()));
        let mut samples = self.windowed(samples)?;
        let ((values, error), axis) = match self.zoom {
            Some([low, high]) => {
                let (step, rate) =
                    ((high - low) / (count.max(2) - 1) as f64, self.rate.unwrap_or(1.0));
                (fft::chirp_z(&samples, [low / rate, step / rate], count), Some([low, step]))
            }
            None if size > count => {
                let cause =
                    format!("there are {size} samples, which is more than the length {count}");
                return Err(Error::input(cause).help("give a greater length"));
            }
            None => {
                samples.resize(count, Complex64::ZERO);
                (
                    fft::transform(samples, self.is_inverse),
                    self.rate.map(|rate| [0.0, rate / count as f64]),
                )
            }
        };
        if !error.is_finite() || values.iter().any(|x| !x.is_finite()) {
            return Err(Error::input("the sums pass the range of machine numbers"));
        }
        Ok(Bins { values, error, axis })
    }
}

impl Bins {
    /// A part of a bin with the digits that lie above the error; 0 if there are none.
    #[inline]
    pub(crate) fn significant(&self, part: f64) -> (f64, u32) {
        match ((part.abs() / self.error).log10() as u32).min(DIGITS) {
            0 => (0.0, 1),
            digits => (part, digits),
        }
    }

    pub(super) fn formulas(&self) -> impl Iterator<Item = Expr> {
        let exact = |part: f64| {
            let (part, digits) = self.significant(part);
            Rat::from_f64(part).unwrap_or_default().round_significant(digits)
        };
        self.values.iter().map(move |z| Expr::complex((exact(z.re), exact(z.im))))
    }
}
