//! The functions of Struve, Kelvin and Airy, through Bessel functions wherever their series cancel.

use super::bessel::{Bessel, bessel, continued, half_turns};
use super::confluent::{is_far, regular_limit};
use super::gamma::reciprocal_gamma;
use super::hypergeometric::{least_term, real_if, removable, series, sharper};
use crate::numeric::{Ball, Magnitude, Midpoint};

/// Struve's H for the `sign` -1, and the modified function L for 1.
pub(crate) fn struve<M: Midpoint>(sign: f64, order: &Ball<M>, z: &Ball<M>) -> Ball<M> {
    let (half, root) = (z * 0.5, Ball::pi(z.bits()).sqrt());
    let near = || {
        let pole = Vec::from_iter((order.to_complex().re < -1.0).then(|| order + 1.5));
        let sum = removable(z, &pole, |shift| {
            let lower = [order + shift + 1.5, z.constant(1.5)];
            series(&[z.constant(1.0)], &lower, &(half.square() * sign))
                * reciprocal_gamma(&lower[0])
        });
        real_if(sum, true, [order, z]) * half.pow(&(order + 1.0)) * 2.0 / &root
    };
    if sign > 0.0 || !is_far(z) || z.leans_left() {
        return near();
    }
    let upper = [z.constant(1.0), z.constant(0.5), -order + 0.5];
    let rest = least_term(&upper, &-half.square().recip()) * half.pow(&(order - 1.0));
    sharper(bessel(Bessel::Y, order, z) + rest * reciprocal_gamma(&(order + 0.5)) / &root, near)
}

/// The mean of `f(1)` and `f(-1)`, and their difference over 2j.
fn parts<M: Midpoint>(is_real: bool, f: impl Fn(f64) -> Ball<M>) -> (Ball<M>, Ball<M>) {
    let up = f(1.0);
    if is_real {
        return (up.re(), up.im());
    }
    let down = f(-1.0);
    ((&up + &down) * 0.5, (down - up).times_j() * 0.5)
}

pub(crate) fn ber_bei<M: Midpoint>(order: &Ball<M>, z: &Ball<M>) -> (Ball<M>, Ball<M>) {
    let half = z * 0.5;
    let (ber, bei) = parts(order.is_real() && z.is_real(), |side| {
        regular_limit(&(order + 1.0), &(half.square() * side).times_j())
            * half_turns(&(order * (0.75 * side)))
    });
    (ber * half.pow(order), bei * half.pow(order))
}

pub(crate) fn ker_kei<M: Midpoint>(order: &Ball<M>, z: &Ball<M>) -> (Ball<M>, Ball<M>) {
    let Some(upper) = (if z.leans_left() { z.im().sign() } else { Some(0.cmp(&0)) }) else {
        return (Ball::unknown(z.bits()), Ball::unknown(z.bits()));
    };
    parts(order.is_real() && z.is_real() && !z.leans_left(), |side| {
        let turned = z * half_turns(&z.constant(0.25 * side));
        let value = match z.leans_left() {
            true => continued(Bessel::K, order, &turned, if upper.is_lt() { -1.0 } else { 1.0 }),
            false => bessel(Bessel::K, order, &turned),
        };
        value * half_turns(&(order * (-0.5 * side)))
    })
}

/// Ai and Bi.
pub(crate) fn airy<M: Midpoint>(is_first: bool, z: &Ball<M>) -> Ball<M> {
    let (three, third) = (z.constant(3.0), z.constant(1.0) / 3.0);
    if is_first && z.size() > Magnitude::ONE && !z.leans_left() {
        let value = bessel(Bessel::K, &third, &(z * z.sqrt() * 2.0 / 3.0));
        return value * (z / 3.0).sqrt() / Ball::pi(z.bits());
    }
    let (cube, root) = (z.powi(3) / 9.0, three.pow(&third));
    let even = regular_limit(&(&third * 2.0), &cube) / root.square();
    let odd = regular_limit(&(&third * 4.0), &cube) * z / root.powi(4);
    if is_first { even - odd } else { (even + odd) * three.sqrt() }
}
