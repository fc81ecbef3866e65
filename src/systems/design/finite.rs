//! Filters without feedback and with a linear phase: by a window, or equiripple.

use std::f64::consts::{PI, TAU};

use num_complex::Complex64;

use super::mask::number;
use super::{Mask, Method, Specification, incomplete};
use crate::error::{Error, Result};
use crate::expr::{Expr, Func};
use crate::number::Rat;
use crate::numeric::remez::equiripple;
use crate::problem::{Answer, Context, Step};
use crate::signal::Window;
use crate::systems::structures::with_rows;
use crate::systems::terms::rounded;

const MOST_TAPS: usize = 1001;
/// The digits of a tap that the exchange algorithm finds.
const EXCHANGE_DIGITS: u32 = 12;

fn gain(taps: &[f64], turns: f64) -> f64 {
    let point = Complex64::cis(TAU * turns);
    taps.iter().fold(Complex64::ZERO, |sum, tap| sum * point + tap).norm()
}

struct Designer<'a> {
    wanted: &'a Specification,
    mask: Option<&'a Mask>,
    rate: f64,
    cx: &'a Context<'a>,
}

pub(super) fn design(
    wanted: &Specification,
    mask: Option<&Mask>,
    cx: &Context,
) -> Result<(Answer, Option<[f64; 2]>)> {
    let missing = || Error::input("a filter with taps is a sampled one").help("give its `rate`");
    let designer =
        Designer { wanted, mask, rate: number(wanted.rate.as_ref().ok_or_else(missing)?)?, cx };
    match wanted.taps {
        Some(count) if !(3..=MOST_TAPS).contains(&(count as usize)) => {
            return Err(Error::input(format!("the number of taps is from 3 to {MOST_TAPS}")));
        }
        Some(count) if count % 2 == 0 && wanted.band.passes_top() => {
            let cause = "with an even number of symmetric taps the gain is 0 at half the rate";
            return Err(Error::input(format!(
                "{cause}, which a {} filter has to pass",
                wanted.band.name()
            ))
            .help("give an odd number"));
        }
        _ => {}
    }
    let taps = match &wanted.method {
        Method::Window(window) => designer.by_window(window.as_ref())?,
        _ => designer.by_exchange()?,
    };
    let values = Vec::from_iter(taps.iter().map(|x| x.approximate_real().unwrap_or(f64::NAN)));
    let answer = Answer::new(Expr::polynomial(taps.clone(), &cx.s().recip()), cx.frequency);
    let answer = answer.with("order", "Order", taps.len() as u64 - 1).with(
        "delay",
        "Delay (samples)",
        Expr::ratio(taps.len() as i64 - 1, 2),
    );
    let last = taps.iter().rposition(|x| !x.is_zero()).unwrap_or(0);
    Ok((
        with_rows(answer, &[taps[..=last].to_vec(), vec![Expr::one()]], cx),
        mask.map(|mask| designer.reached(mask, &values)),
    ))
}

impl Designer<'_> {
    fn reached(&self, mask: &Mask, taps: &[f64]) -> [f64; 2] {
        mask.reached(&|hertz| gain(taps, hertz / self.rate), taps.len())
    }

    /// The mask, with the greatest errors that it allows in the pass band and in the stop band.
    fn tolerances(&self) -> Result<(&Mask, [f64; 2])> {
        let mask = self.mask.ok_or_else(incomplete)?;
        let (ripple, loss) = mask.ripple.zip(mask.loss).ok_or_else(incomplete)?;
        let swing = 10f64.powf(ripple / 20.0);
        Ok((mask, [(swing - 1.0) / (swing + 1.0), 10f64.powf(-loss / 20.0)]))
    }

    fn too_long(&self, way: &str) -> Error {
        Error::unknown(format!(
            "no filter of up to {MOST_TAPS} taps was found {way} that meets this specification; widen the transition, or ask for less loss"
        ))
    }

    fn by_window(&self, window: Option<&Window>) -> Result<Vec<Expr>> {
        let (wanted, cx) = (self.wanted, self.cx);
        let middle = || wanted.pass.iter().zip(&wanted.stop).map(|(a, b)| (a + b) / 2).collect();
        let cutoffs: Vec<Expr> =
            if wanted.cutoff.is_empty() { middle() } else { wanted.cutoff.clone() };
        let edges = if cutoffs.is_empty() {
            return Err(incomplete());
        } else {
            wanted.band.edges(&cutoffs, self.rate / 2.0)?
        };
        let window = window.cloned().map_or_else(|| self.kaiser(), Ok)?;
        let count = wanted
            .taps
            .map_or_else(|| self.least_windowed(&edges, &window), |count| Ok(count as usize))?
            as i64;
        // Each cutoff adds or takes away an ideal low-pass.
        let rate = wanted.rate.clone().unwrap_or_default();
        let ideal = |m: &Expr| {
            let low = |f: &Expr| 2 * f / &rate * Func::Sinc.of(&(2 * f / &rate * m));
            let steps = cutoffs.iter().enumerate().map(|(k, f)| self.sign(k) * low(f));
            Expr::sum(steps) + i64::from(wanted.band.passes_top()) * Func::Sinc.of(m)
        };
        let tap =
            |n: &Expr| ideal(&(n - Expr::ratio(count - 1, 2))) * window.at(&(n / (count - 1)));
        cx.remark(|| Step::new("Delay the ideal response to the middle of {} taps, and weigh it with the window: {}").about(count).about(tap(&cx.t())));
        let digits = cx.options.digits.unwrap_or(0).saturating_add(24);
        let exact = |n: i64| {
            Ok(match tap(&n.into()) {
                x if x.approximate_real().is_some_and(|x| x.abs() < 1e-14)
                    && cx.facts.is_zero(&x.with_sincs_as_sines(cx.time))? =>
                {
                    Expr::zero()
                }
                x => rounded(&x, digits)?,
            })
        };
        (0..count).map(exact).collect()
    }

    /// Whether the gain falls or rises at cutoff number `k`.
    fn sign(&self, k: usize) -> i64 {
        if k.is_multiple_of(2) == self.wanted.band.passes_zero() { 1 } else { -1 }
    }

    /// By Kaiser's empirical formula.
    fn kaiser(&self) -> Result<Window> {
        let [pass, stop] = self.tolerances()?.1;
        let beta = match -20.0 * pass.min(stop).log10() {
            loss @ 50.0.. => 0.1102 * (loss - 8.7),
            loss @ 21.0.. => 0.5842 * (loss - 21.0).powf(0.4) + 0.07886 * (loss - 21.0),
            _ => 0.0,
        };
        self.cx.note(format!("the Kaiser window has the beta {beta:.4}"));
        Window::named("kaiser", Some(&Expr::ratio((beta * 1e4).round() as i64, 10_000)))
    }

    /// The ripples do not fall steadily with the length, so each length is tried in turn.
    fn least_windowed(&self, cutoffs: &[f64], window: &Window) -> Result<usize> {
        let mask = self.tolerances()?.0;
        let sinc = |x: f64| if x == 0.0 { 1.0 } else { (PI * x).sin() / (PI * x) };
        for count in (3..=MOST_TAPS).step_by(1 + usize::from(self.wanted.band.passes_top())) {
            let last = (count - 1) as f64;
            let mut taps = window.values(&Vec::from_iter((0..count).map(|n| n as f64 / last)))?;
            for (n, tap) in taps.iter_mut().enumerate() {
                let m = n as f64 - last / 2.0;
                let low = |(k, f): (usize, &f64)| {
                    self.sign(k) as f64 * 2.0 * f / self.rate * sinc(2.0 * f / self.rate * m)
                };
                *tap *= cutoffs.iter().enumerate().map(low).sum::<f64>()
                    + f64::from(self.wanted.band.passes_top()) * sinc(m);
            }
            if mask.admits(self.near_edges(mask, &taps)) && mask.admits(self.reached(mask, &taps)) {
                self.cx.remark(|| Step::new("With this window, the least number of taps that meets the specification is {}").about(count as i64));
                return Ok(count);
            }
        }
        Err(self.too_long("with this window"))
    }

    /// The figures of the first ripples beside each edge, which are never worse than the true ones.
    fn near_edges(&self, mask: &Mask, taps: &[f64]) -> [f64; 2] {
        let (mut highest, mut lowest, mut leak) = (0f64, f64::INFINITY, 0f64);
        for &([low, high], passes) in &mask.bands {
            let offsets = (0..16)
                .map(|k| (f64::from(k) * self.rate / (8 * taps.len()) as f64).min(high - low));
            for size in offsets.flat_map(|x| [low + x, high - x]).map(|f| gain(taps, f / self.rate))
            {
                match passes {
                    true => (highest, lowest) = (highest.max(size), lowest.min(size)),
                    false => leak = leak.max(size),
                }
            }
        }
        [20.0 * (highest / lowest).log10(), -20.0 * leak.log10()]
    }

    fn by_exchange(&self) -> Result<Vec<Expr>> {
        let mask = self.mask.filter(|_| self.wanted.cutoff.is_empty()).ok_or_else(incomplete)?;
        let weight = self.tolerances().map_or(1.0, |(_, [pass, stop])| pass / stop);
        let band = |&(ends, passes): &([f64; 2], bool)| {
            (
                ends.map(|f| (f / self.rate).min(0.5)),
                f64::from(passes),
                if passes { 1.0 } else { weight },
            )
        };
        let bands = Vec::from_iter(mask.bands.iter().map(band));
        // By Kaiser's estimate, each tap adds this many decibels.
        let gain = 14.6
            * mask
                .bands
                .windows(2)
                .map(|x| (x[1].0[0] - x[0].0[1]) / self.rate)
                .fold(0.5, f64::min);
        let taps = match self.wanted.taps { Some(count) => (gain * f64::from(count) < 300.0).then(|| equiripple(count as usize, &bands)).flatten().ok_or_else(|| {
                Error::unknown("the exchange algorithm did not settle; with so many taps the error may be lost in rounding")
            })?,
            None => self.shortest(&bands)?,
        };
        self.cx.remark(|| {
            let title = format!("Exchange extremes until the greatest error of {} taps is least, that in the stop band counting {weight:.4} times", taps.len());
            Step::new(title)
        });
        let gaps = mask.bands.windows(2).map(|x| ([x[0].0[1], x[1].0[0]], false)).collect();
        let swell = -self.reached(&Mask { bands: gaps, ..*mask }, &taps)[1];
        if swell > self.reached(mask, &taps)[0] + 0.1 {
            self.cx.note(format!("the gain rises to {swell:.1} dB in a transition band; make both equally wide to avoid that"));
        }
        let largest = taps.iter().fold(0.0, |most, x| x.abs().max(most));
        let tap = |&x: &f64| {
            Rat::from_f64(x)
                .filter(|_| x.abs() > 1e-13 * largest)
                .unwrap_or_default()
                .round_significant(EXCHANGE_DIGITS)
                .into()
        };
        Ok(taps.iter().map(tap).collect())
    }

    /// Two more taps are never worse, so the odd and the even lengths are each searched by halves.
    fn shortest(&self, bands: &[([f64; 2], f64, f64)]) -> Result<Vec<f64>> {
        let mask = self.tolerances()?.0;
        if mask.loss > Some(200.0) {
            return Err(self.too_long("in machine numbers"));
        }
        let trial = |count: usize| {
            equiripple(count, bands).filter(|taps| mask.admits(self.reached(mask, taps)))
        };
        let least = |first: usize| {
            let (mut failed, mut count) = (first - 2, first);
            let mut best = loop {
                match trial(count) {
                    Some(taps) => break taps,
                    None if count + 2 > MOST_TAPS => return None,
                    None => {
                        (failed, count) =
                            (count, count + 2 * (count / 8).clamp(1, (MOST_TAPS - count) / 2))
                    }
                }
            };
            while best.len() - failed > 2 {
                let count = failed + (best.len() - failed) / 4 * 2;
                match trial(count) {
                    Some(taps) => best = taps,
                    None => failed = count,
                }
            }
            Some(best)
        };
        let odd = least(3).ok_or_else(|| self.too_long("by the exchange algorithm"))?;
        let even = if self.wanted.band.passes_top() { None } else { least(4) };
        Ok(even.filter(|even| even.len() < odd.len()).unwrap_or(odd))
    }
}
