//! The confluent hypergeometric functions: the power series near 0, and the asymptotic series of
//! DLMF 13.7 wherever those are sharper.

use super::bessel::{Bessel, bessel, half_turns};
use super::gamma::{gamma, reciprocal_gamma};
use super::hypergeometric::{least_term, real_if, removable, series, sharper, terminates};
use crate::numeric::{Ball, Magnitude, Midpoint};

/// Whether an asymptotic series in `1/z` may have some digits.
pub(super) fn is_far<M: Midpoint>(z: &Ball<M>) -> bool {
    z.size() > Magnitude::of(8.0 + 0.15 * z.bits() as f64)
}

/// `0F1(; b; z)/gamma(b)`, which is entire in both.
pub(super) fn regular_limit<M: Midpoint>(b: &Ball<M>, z: &Ball<M>) -> Ball<M> {
    if z.size() < Magnitude::of(4.0) && !terminates(std::slice::from_ref(b)) || z.is_zero() {
        return series(&[], std::slice::from_ref(b), z) * reciprocal_gamma(b);
    }
    let (kind, root) =
        if z.leans_left() { (Bessel::J, (-z).sqrt()) } else { (Bessel::I, z.sqrt()) };
    bessel(kind, &(b - 1.0), &(&root * 2.0)) * root.pow(&(-b + 1.0))
}

pub(crate) fn hyp0f1<M: Midpoint>(b: &Ball<M>, z: &Ball<M>) -> Ball<M> {
    regular_limit(b, z) * gamma(b)
}

pub(crate) fn hyp1f1<M: Midpoint>(a: &Ball<M>, b: &Ball<M>, z: &Ball<M>) -> Ball<M> {
    let (upper, lower) = (std::slice::from_ref(a), std::slice::from_ref(b));
    if terminates(upper) {
        return series(upper, lower, z);
    }
    let near = || match z.leans_left() {
        true => series(&[b - a], lower, &-z) * z.exp(),
        false => series(upper, lower, z),
    };
    if !is_far(z) {
        return near();
    }
    let side = if z.im().leans_left() { -1.0 } else { 1.0 };
    let z = &if z.leans_left() && z.im().may_be_zero() { z.re() } else { z.clone() };
    let rising = least_term(&[b - a, -a + 1.0], &z.recip()) * z.exp() * z.pow(&(a - b));
    let falling = least_term(&[a.clone(), a - b + 1.0], &-z.recip()) * z.pow(&-a);
    let side = if z.is_real() { 1.0 } else { side };
    let sum = rising * reciprocal_gamma(a)
        + falling * half_turns(&(a * side)) * reciprocal_gamma(&(b - a));
    sharper(real_if(sum * gamma(b), true, [a, b, z]), near)
}

/// Tricomi's function.
pub(crate) fn hyperu<M: Midpoint>(a: &Ball<M>, b: &Ball<M>, z: &Ball<M>) -> Ball<M> {
    let upper = [a.clone(), a - b + 1.0];
    let near = || {
        removable(z, std::slice::from_ref(b), |shift| {
            let b = b + shift;
            let half = |a: &Ball<M>, b: &Ball<M>| {
                gamma(&(-b + 1.0)) * reciprocal_gamma(&(a - b + 1.0)) * hyp1f1(a, b, z)
            };
            half(a, &b) + half(&(a - &b + 1.0), &(-&b + 2.0)) * z.pow(&(-&b + 1.0))
        })
    };
    let value = match is_far(z) || terminates(&upper) && !z.may_be_zero() {
        true => sharper(least_term(&upper, &-z.recip()) * z.pow(&-a), near),
        false => near(),
    };
    real_if(value, !z.leans_left(), [a, b, z])
}
