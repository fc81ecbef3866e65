//! The Fourier transform of a tempered distribution, by its definition: the spectrum acts on a
//! test function as the signal acts on the transform of that function.

use std::f64::consts::TAU;

use super::laplace::short;
use super::verdict::{Tally, Verdict, shown, unsettled};
use super::{Check, WHOLE_LINE};
use crate::error::Result;
use crate::expr::{Effort, Expr, Pairing, Symbol, beside_jumps, exactly, places, scales};
use crate::numeric::{Estimate, Integral};
use crate::problem::Convention;

/// Beyond this many standard deviations a Gaussian is negligible.
const DEVIATIONS: f64 = 10.0;

/// The factor before the forward integral, and that of the frequency in its exponent.
fn kernel(convention: Convention) -> (Expr, Expr) {
    let turn = 2 * Expr::pi();
    match convention {
        Convention::Hertz => (Expr::one(), turn),
        Convention::Omega => (Expr::one(), Expr::one()),
        Convention::Unitary => (turn.sqrt().recip(), Expr::one()),
    }
}

/// A Gaussian wave packet: where it is in time and in frequency, and how long it lasts.
#[derive(Clone, Copy)]
struct Packet {
    time: f64,
    frequency: f64,
    duration: f64,
}

/// Up to `count` of the landmarks of a formula other than 0, spread over all of them.
fn landmarks(formula: &Expr, variable: Symbol, radius: f64, count: usize) -> Vec<f64> {
    let mut all = places(formula, variable, radius).unwrap_or_default();
    all.retain(|x| *x != 0.0 && x.is_finite());
    all.sort_by(f64::total_cmp);
    all.dedup();
    let stride = all.len().div_ceil(count).max(1);
    all.into_iter().rev().step_by(stride).collect()
}

impl Check<'_> {
    /// Holds a pair against Gaussian test functions; poles are principal values or finite parts.
    pub(crate) fn fourier(
        &self,
        signal: &Expr,
        spectrum: &Expr,
        convention: Convention,
    ) -> Verdict {
        let (scale, turn) = kernel(convention);
        let specimen = |k: i64| {
            let [signal, spectrum] = self.bell(k, &(Expr::j() * &turn * Expr::sym(self.frequency)));
            [signal, spectrum * &scale]
        };
        let check = Check { two_sided: true, ..*self };
        check.sampled_with(&specimen, [signal, spectrum], &|[signal, spectrum]| {
            let packets = self.packets(&signal, &spectrum, convention);
            let signal = beside_jumps(&signal, self.time, &|x| !x.is_switched_on(self.time));
            let spectrum = beside_jumps(&spectrum, self.frequency, &|_| true);
            let mut tally = Tally::default();
            for packet in packets {
                let (time, frequency) = (shown(packet.time), shown(packet.frequency));
                let (t, f) = (self.time, self.frequency);
                let place = format!("on a Gaussian at {t} = {time}, {f} = {frequency}");
                tally.probe(&place, &|effort| {
                    self.act_on(packet, [&signal, &spectrum], convention, effort)
                });
            }
            tally.verdict(2, "the action on test functions")
        })
    }

    /// A long, a middling and a short packet near the origin, and some at the landmarks of each
    /// side.
    fn packets(&self, signal: &Expr, spectrum: &Expr, convention: Convention) -> Vec<Packet> {
        let turn = if convention == Convention::Hertz { TAU } else { 1.0 };
        let rates = scales(signal, self.time);
        let from_spectrum = scales(spectrum, self.frequency).0.into_iter().map(|x| turn / x);
        let rates = if rates.0.is_empty() { rates.with(from_spectrum) } else { rates };
        let (long, brief) = (1.3 / rates.slowest(), 0.45 / rates.fastest());
        let middling = (long * brief).sqrt();
        let packet = |time: f64, frequency: f64, duration: f64| {
            let width = (turn * duration).recip();
            let time = short(time + 0.37 * duration, duration);
            let frequency = short(frequency + 0.61 * width, width);
            Packet { time, frequency, duration: short(duration, duration) }
        };
        let mut packets = vec![
            packet(0.0, 0.0, long),
            packet(-middling, -1.4 / (turn * middling), middling),
            packet(0.0, -1.1 / (turn * brief), brief),
        ];
        let times = landmarks(signal, self.time, long, 2);
        let frequencies = landmarks(spectrum, self.frequency, 1.0 / (turn * brief), 2);
        packets.extend(times.into_iter().map(|time| packet(time, 0.0, middling)));
        packets.extend(frequencies.into_iter().map(|frequency| packet(0.0, frequency, long)));
        packets
    }

    fn act_on(
        &self,
        packet: Packet,
        [signal, spectrum]: [&Expr; 2],
        convention: Convention,
        effort: Effort,
    ) -> Option<[Integral; 2]> {
        let (scale, turn) = kernel(convention);
        let [centre, carrier, duration] =
            [packet.time, packet.frequency, packet.duration].map(|x| exactly(x.into()));
        let (centre, carrier, duration) = (centre?, carrier?, duration?);
        let (lag, f) = (Expr::sym(self.time) - &centre, Expr::sym(self.frequency));
        let spin = Expr::j() * &turn;
        let in_frequency =
            (&spin * centre * &f - ((f - &carrier) * &turn * &duration).powi(2) / 2).exp();
        let in_time = (-spin * carrier * &lag - (lag / &duration).powi(2) / 2).exp();
        let area = scale * (2 * Expr::pi()).sqrt() / (&turn * duration);
        let width = if turn.is_one() { 1.0 } else { 1.0 / TAU } / packet.duration;
        let act = |formula: &Expr, test: Expr, variable, extent: f64| {
            let pairing = Pairing { effort, finite_parts: true, extent: Some(DEVIATIONS * extent) };
            pairing.integral(&(formula * test), variable, WHOLE_LINE)
        };
        let computed = act(signal, area * in_time, self.time, packet.duration)?;
        Some([act(spectrum, in_frequency, self.frequency, width)?, computed])
    }
}

/// The Fourier transform or its `inverse` at one point, by quadrature. Where the integral only
/// oscillates it is the value of the distribution, whose impulses elsewhere do not show.
pub(super) fn fourier_value(
    formula: &Expr,
    variable: Symbol,
    point: f64,
    convention: Convention,
    inverse: bool,
) -> Result<Estimate> {
    let (scale, turn) = kernel(convention);
    let (scale, spin) =
        if inverse { (&turn / (2 * Expr::pi() * scale), turn) } else { (scale, -turn) };
    let pairing = Pairing { effort: Effort::Thorough, finite_parts: true, extent: None };
    let integral = exactly(point.into()).and_then(|point| {
        let body = formula * scale * (Expr::j() * spin * point * Expr::sym(variable)).exp();
        pairing.integral(&body, variable, WHOLE_LINE)
    });
    Ok(integral.ok_or_else(|| unsettled("Fourier integral", point.into()))?.estimate)
}
