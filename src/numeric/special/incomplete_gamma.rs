//! The incomplete gamma functions and the exponential, sine and cosine integrals: the power series
//! near 0 and along the negative axis, Legendre's continued fraction or the asymptotic series
//! beyond.

use std::cmp::Ordering;

use super::gamma::{euler_gamma, gamma};
use super::hypergeometric::{MAX_TERMS, asymptotic, charge_term, series};
use crate::numeric::{Ball, Magnitude, Midpoint, Wide};

/// Whether the series at 0 loses few enough bits, about `|z| + Re(z)`, to be the cheaper way.
fn series_serves<M: Midpoint>(a: &Ball<M>, z: &Ball<M>) -> bool {
    let (order, point) = (a.to_complex().re, z.to_complex());
    let allowed = if z.bits() == Wide::BITS { 3.0 } else { 0.2 * z.bits() as f64 };
    point.norm() + point.re < allowed || point.norm() < order
}

/// `exp(z) z^-a uppergamma(a, z)` from the first levels of the continued fraction.
fn convergent<M: Midpoint>(a: &Ball<M>, z: &Ball<M>, depth: u32) -> Ball<M> {
    let shifted = z - a;
    let mut tail = z.constant(0.0);
    for k in (1..=depth).rev().map(f64::from) {
        tail = (a - k) * k / (&shifted + (2.0 * k + 1.0) + tail);
        if !charge_term(z) {
            return Ball::unknown(z.bits());
        }
    }
    (shifted + 1.0 + tail).recip()
}

/// `exp(z) z^-a uppergamma(a, z)`, where `z` is too large for the series.
fn far_out<M: Midpoint>(a: &Ball<M>, z: &Ball<M>) -> Option<Ball<M>> {
    let nats = 0.7 * z.bits() as f64;
    if z.size() > Magnitude::of(nats)
        && let Some(sum) = asymptotic(&[z.constant(1.0), -a + 1.0], &-z.recip())
    {
        return Some(sum / z);
    }
    if series_serves(a, z) {
        return None;
    }
    // The error after n levels falls as exp(-4 Re sqrt(n z)).
    let point = z.to_complex();
    let depth = nats * nats / (8.0 * (point.norm() + point.re)) + nats / 4.0 + a.size().to_f64();
    let depth = (depth < f64::from(MAX_TERMS)).then_some(depth as u32)?;
    let (coarse, fine) = (convergent(a, z, depth), convergent(a, z, depth + depth / 4 + 2));
    let change = (&fine - coarse).size();
    Some(fine.widened(change))
}

/// The sum of `(-z)^k / (k! (k - skip))` over all k but `skip`.
fn logarithmic_series<M: Midpoint>(skip: u32, z: &Ball<M>) -> Ball<M> {
    let (one, two) = (z.constant(1.0), z.constant(2.0));
    let (mut term, mut sum) = (one.clone(), z.constant(0.0));
    for k in 0..=skip {
        if k < skip {
            sum = sum - &term / f64::from(skip - k);
        }
        term = -term * z / f64::from(k + 1);
    }
    sum + term * series(&[one.clone(), one], &[two, z.constant(f64::from(skip) + 2.0)], &-z)
}

/// `uppergamma(-n, z)` near 0.
fn at_negative_integer<M: Midpoint>(n: u32, z: &Ball<M>) -> Ball<M> {
    let harmonic = (1..=n).fold(z.constant(0.0), |h, k| h + z.constant(f64::from(k)).recip());
    let sign = if n % 2 == 1 { -1.0 } else { 1.0 };
    let factorial = gamma(&z.constant(f64::from(n) + 1.0));
    (harmonic - euler_gamma(z.bits()) - z.ln()) * sign / factorial
        - logarithmic_series(n, z) * z.powi(-i64::from(n))
}

/// `z^-a lowergamma(a, z)` by whichever series does not alternate.
pub(super) fn lower_series<M: Midpoint>(a: &Ball<M>, z: &Ball<M>) -> Ball<M> {
    if z.leans_left() {
        series(std::slice::from_ref(a), &[a + 1.0], &-z) / a
    } else {
        series(&[z.constant(1.0)], &[a + 1.0], z) * (-z).exp() / a
    }
}

pub(crate) fn upper_gamma<M: Midpoint>(a: &Ball<M>, z: &Ball<M>) -> Ball<M> {
    if let Some(scaled) = far_out(a, z) {
        return scaled * z.pow(a) * (-z).exp();
    }
    match a.integer() {
        Some(n @ -10_000..=0) => at_negative_integer(n.unsigned_abs() as u32, z),
        _ => gamma(a) - z.pow(a) * lower_series(a, z),
    }
}

pub(crate) fn lower_gamma<M: Midpoint>(a: &Ball<M>, z: &Ball<M>) -> Ball<M> {
    match far_out(a, z) {
        Some(scaled) => gamma(a) - scaled * z.pow(a) * (-z).exp(),
        None => z.pow(a) * lower_series(a, z),
    }
}

pub(crate) fn expint<M: Midpoint>(order: &Ball<M>, z: &Ball<M>) -> Ball<M> {
    if z.is_zero() && (order - 1.0).sign() == Some(Ordering::Greater) {
        return (order - 1.0).recip();
    }
    z.pow(&(order - 1.0)) * upper_gamma(&(-order + 1.0), z)
}

fn e1<M: Midpoint>(z: &Ball<M>) -> Ball<M> {
    upper_gamma(&z.constant(0.0), z)
}

/// The entire function `expint(1, z) + log(z) + euler_gamma`.
fn ein<M: Midpoint>(z: &Ball<M>) -> Ball<M> {
    match far_out(&z.constant(0.0), z) {
        Some(scaled) => scaled * (-z).exp() + z.ln() + euler_gamma(z.bits()),
        None => -logarithmic_series(0, z),
    }
}

/// Ei, continued from each half of the real axis into its half of the plane.
pub(crate) fn ei<M: Midpoint>(z: &Ball<M>) -> Ball<M> {
    match z.sign() {
        None => Ball::unknown(z.bits()),
        Some(Ordering::Less) => -e1(&-z),
        Some(_) => z.ln() + euler_gamma(z.bits()) - ein(&-z).blurred(Magnitude::ZERO, z.is_real()),
    }
}

/// The sine and cosine integrals.
pub(crate) fn si_ci<M: Midpoint>(z: &Ball<M>) -> (Ball<M>, Ball<M>) {
    let turned = z.times_j();
    if z.is_real() && z.to_complex().re > 3.0 {
        let both = e1(&turned);
        return (both.im() + Ball::pi(z.bits()) * 0.5, -both.re());
    }
    let (odd, even) = parts_of_ein(&turned);
    (-odd.times_j(), z.ln() + euler_gamma(z.bits()) - even)
}

/// The hyperbolic sine and cosine integrals.
pub(crate) fn shi_chi<M: Midpoint>(z: &Ball<M>) -> (Ball<M>, Ball<M>) {
    let (odd, even) = parts_of_ein(z);
    (odd, z.ln() + euler_gamma(z.bits()) - even)
}

/// The odd and the even part of [`ein`], which is real on the real axis.
fn parts_of_ein<M: Midpoint>(z: &Ball<M>) -> (Ball<M>, Ball<M>) {
    let here = ein(z);
    if z.re().is_zero() {
        return (here.im().times_j(), here.re());
    }
    let opposite = ein(&-z);
    let half = |twice: Ball<M>| (twice * 0.5).blurred(Magnitude::ZERO, z.is_real());
    (half(&here - &opposite), half(here + opposite))
}
