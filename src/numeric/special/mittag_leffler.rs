//! The Mittag-Leffler function: its series, and far out its exponentials with an asymptotic series.

use std::f64::consts::PI;

use super::confluent::is_far;
use super::gamma::{gamma, reciprocal_gamma};
use super::hypergeometric::{MAX_TERMS, charge_term, real_if, sharper};
use crate::numeric::{Ball, Magnitude, Midpoint};

pub(crate) fn mittag_leffler<M: Midpoint>(a: &Ball<M>, b: &Ball<M>, z: &Ball<M>) -> Ball<M> {
    let unknown = || Ball::unknown(z.bits());
    if !a.is_real() || a.sign().is_none_or(|x| x.is_le()) {
        return unknown();
    }
    let peak = z.abs().pow(&a.recip());
    let near = || by_series(a, b, z, peak.size().to_f64()).unwrap_or_else(unknown);
    let value = match peak.is_known() && is_far(&peak) {
        true => sharper(far_out(a, b, z, &peak).unwrap_or_else(unknown), near),
        false => near(),
    };
    real_if(value, true, [b, z])
}

/// The terms fall once the argument of their gamma function has passed `peak`.
fn by_series<M: Midpoint>(a: &Ball<M>, b: &Ball<M>, z: &Ball<M>, peak: f64) -> Option<Ball<M>> {
    let (mut sum, mut power, mut last) = (z.constant(0.0), z.constant(1.0), Magnitude::INFINITE);
    (peak < z.bits() as f64 * 4.0).then_some(())?;
    for k in (0..MAX_TERMS).map(f64::from).take_while(|_| charge_term(z)) {
        let place = a * k + b;
        let term = reciprocal_gamma(&place) * &power;
        (sum, power) = (sum + &term, power * z);
        let shrinking = (term.bound() / last).to_f64();
        let is_small = term.bound() <= sum.radius().max(sum.size() * z.epsilon());
        if power.is_zero() || is_small && place.to_complex().re > peak + 3.0 && shrinking < 0.99 {
            let tail = if power.is_zero() { 0.0 } else { 2.0 / (1.0 - shrinking) };
            return Some(sum.blurred(term.bound() * tail, false));
        }
        last = term.is_known().then(|| term.bound())?;
    }
    None
}

/// `peak` is the modulus of the roots `z^(1/a)`, each of which on the principal sheet adds a wave.
fn far_out<M: Midpoint>(a: &Ball<M>, b: &Ball<M>, z: &Ball<M>, peak: &Ball<M>) -> Option<Ball<M>> {
    let (order, turn) = (a.to_complex().re, Ball::pi(z.bits()) * 2.0);
    let (mut sum, mut error) = (z.constant(0.0), Magnitude::ZERO);
    let reach = (order < 1000.0).then_some(order as i32 / 2 + 1)?;
    for k in (-reach..=reach).map(f64::from) {
        let angle = (z.arg() + &turn * k) / a;
        let (log, size) = (peak.ln() + angle.times_j(), angle.to_complex().re.abs());
        let wave = || (log.exp() + &log * (-b + 1.0)).exp() / a;
        if size < PI {
            sum = sum + wave();
        }
        // Near the edge of the sheet a wave is switched on smoothly.
        if (size - PI).abs() < 0.1 {
            error = error + wave().bound();
        }
    }
    let mut power = z.constant(1.0);
    for k in (1..MAX_TERMS).map(f64::from).take_while(|_| charge_term(z)) {
        let place = a * k - b + 1.0;
        power = power / z;
        // By the reflection formula, this bounds the term also where that is 0.
        let size = place.to_complex().re;
        let envelope = (size > 1.0).then(|| (gamma(&place.re()) * &power).bound());
        let floor = sum.size() * z.epsilon() * 0.01;
        if let Some(envelope) = envelope.filter(|x| *x < floor || size > peak.size().to_f64()) {
            let spread =
                (PI * b.to_complex().im.abs()).exp() * (8.0 + 4.0 * k.sqrt()) / order.min(1.0);
            return Some(sum.blurred(error + envelope * spread, false));
        }
        sum = sum - reciprocal_gamma(&(-place + 1.0)) * &power;
    }
    None
}
