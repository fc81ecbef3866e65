//! Bessel functions, reflected into the right half of the plane: in doubles by Amos's scaled
//! routines, and otherwise by Hankel's expansions far out and the power series near 0.

use std::cmp::Ordering;

use super::gamma::reciprocal_gamma;
use super::hypergeometric::{asymptotic, series};
use crate::number::LongComplex;
use crate::numeric::{Ball, Magnitude, Midpoint, Wide};

/// The four kinds of Bessel function.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Bessel {
    J,
    Y,
    I,
    K,
}

pub(crate) fn bessel<M: Midpoint>(kind: Bessel, order: &Ball<M>, z: &Ball<M>) -> Ball<M> {
    if z.leans_left() {
        return reflected(kind, order, z);
    }
    let value = amos(kind, order, z)
        .or_else(|| hankel(kind, order, z))
        .unwrap_or_else(|| near_zero(kind, order, z));
    let real = order.is_real() && z.is_real() && (order.integer().is_some() || z.sign().is_some());
    if real { value.re() } else { value }
}

/// `exp(j pi x)`.
pub(super) fn half_turns<M: Midpoint>(x: &Ball<M>) -> Ball<M> {
    let (sin, cos) = x.sin_cos_pi();
    cos + sin.times_j()
}

fn reflected<M: Midpoint>(kind: Bessel, order: &Ball<M>, z: &Ball<M>) -> Ball<M> {
    let entire = matches!(kind, Bessel::J | Bessel::I) && order.integer().is_some();
    let side = match z.im().sign() {
        Some(Ordering::Less) => -1.0,
        None if !entire => return Ball::unknown(z.bits()),
        _ => 1.0,
    };
    continued(kind, order, z, side)
}

/// The value at `z`, reached from `-z` by a half turn to this `side`.
pub(super) fn continued<M: Midpoint>(
    kind: Bessel,
    order: &Ball<M>,
    z: &Ball<M>,
    side: f64,
) -> Ball<M> {
    let opposite = |kind| bessel(kind, order, &-z);
    let turn = half_turns(&(order * side));
    match kind {
        Bessel::J | Bessel::I => opposite(kind) * turn,
        Bessel::Y => {
            let cos = order.sin_cos_pi().1;
            opposite(kind) / turn + (opposite(Bessel::J) * cos * (2.0 * side)).times_j()
        }
        Bessel::K => {
            opposite(kind) / turn - (opposite(Bessel::I) * Ball::pi(z.bits()) * side).times_j()
        }
    }
}

fn amos<M: Midpoint>(kind: Bessel, order: &Ball<M>, z: &Ball<M>) -> Option<Ball<M>> {
    let (nu, point) = (order.to_complex().re, z.to_complex());
    let modulus = point.norm();
    let usable = z.bits() == Wide::BITS && order.is_real() && (1e-50..1e4).contains(&modulus);
    // Of a negative order, the value may hang on digits of the order that a double does not have.
    let is_delicate =
        kind != Bessel::K && modulus < 1.0 - nu && nu < -1.0 && order.integer().is_none();
    if !usable || is_delicate || z.radius() > Magnitude::of(0.01 * modulus.min(1.0)) {
        return None;
    }
    let centre = Ball::exact(point, z.bits());
    let (scaled, exponent) = match kind {
        Bessel::J => (complex_bessel::besselj_scaled(nu, point), centre.im().abs()),
        Bessel::Y => (complex_bessel::bessely_scaled(nu, point), centre.im().abs()),
        Bessel::I => (complex_bessel::besseli_scaled(nu, point), centre.re()),
        Bessel::K => (complex_bessel::besselk_scaled(nu, point), -centre),
    };
    let scaled = scaled.ok().filter(|value| value.norm().is_normal())?;
    // Where the function oscillates, its error follows the envelope and not the value.
    let monotone = kind == Bessel::K || kind == Bessel::I && z.is_real() && nu >= 0.0;
    let oscillates = !monotone && modulus > nu.abs().max(0.5);
    let size = scaled.norm() + if oscillates { modulus.sqrt().recip() } else { 0.0 };
    let shift = z.radius().to_f64() + f64::EPSILON * modulus;
    let by_order = modulus.ln().abs() + nu.abs().ln_1p() + 4.0;
    let relative = (1.0 + (nu.abs() + 1.0) / modulus) * shift
        + by_order * (order.radius().to_f64() + f64::EPSILON * (8.0 + nu.abs()));
    let value = Ball::exact(scaled, z.bits()).blurred(Magnitude::of(size * relative), false);
    Some(value * exponent.exp())
}

fn hankel<M: Midpoint>(kind: Bessel, order: &Ball<M>, z: &Ball<M>) -> Option<Ball<M>> {
    if z.size() < Magnitude::of(0.36 * z.bits() as f64 + 3.0) {
        return None;
    }
    let pi = Ball::pi(z.bits());
    let wave =
        |w: &Ball<M>| Some(asymptotic(&[order + 0.5, -order + 0.5], &(w * 2.0).recip())? * w.exp());
    let sum = match kind {
        Bessel::K => wave(&-z)? * &pi,
        Bessel::I => {
            let side = if z.im().leans_left() { -1.0 } else { 1.0 };
            wave(z)? + wave(&-z)? * half_turns(&((order + 0.5) * side))
        }
        Bessel::J | Bessel::Y => {
            let lag = half_turns(&(order * 0.5 + if kind == Bessel::J { 0.25 } else { 0.75 }));
            wave(&z.times_j())? / &lag + wave(&-z.times_j())? * lag
        }
    };
    Some(sum / (pi * z * 2.0).sqrt())
}

fn near_zero<M: Midpoint>(kind: Bessel, order: &Ball<M>, z: &Ball<M>) -> Ball<M> {
    match (kind, order.integer()) {
        (Bessel::J, Some(n @ ..0)) if n % 2 != 0 => -near_zero(kind, &-order, z),
        (Bessel::J | Bessel::I, Some(..0)) => near_zero(kind, &-order, z),
        (Bessel::J | Bessel::I, _) => {
            let half = z * 0.5;
            let argument = if kind == Bessel::J { -half.square() } else { half.square() };
            half.pow(order)
                * reciprocal_gamma(&(order + 1.0))
                * series(&[], &[order + 1.0], &argument)
        }
        (_, Some(n)) => whole_order(kind, n, z),
        (_, None) => second_kind(kind, order, z),
    }
}

/// Y or K of an order that is not whole.
fn second_kind<M: Midpoint>(kind: Bessel, order: &Ball<M>, z: &Ball<M>) -> Ball<M> {
    let (sin, cos) = order.sin_cos_pi();
    if kind == Bessel::Y {
        (near_zero(Bessel::J, order, z) * cos - near_zero(Bessel::J, &-order, z)) / sin
    } else {
        let difference = near_zero(Bessel::I, &-order, z) - near_zero(Bessel::I, order, z);
        difference * Ball::pi(z.bits()) / (sin * 2.0)
    }
}

/// Y or K of a whole order, where the formula for other orders is 0/0: the mean of two very near
/// orders, with the bits added that this costs.
fn whole_order<M: Midpoint>(kind: Bessel, order: i64, z: &Ball<M>) -> Ball<M> {
    let long: Ball<LongComplex> = z.converted(2 * z.bits() + 64);
    let centre = Ball::around(long.mid().clone(), Magnitude::ZERO, z.is_real());
    let step = long.constant(0.5).powi(z.bits() as i64 / 2 + 8);
    let [above, below] = [&step, &-&step].map(|d| second_kind(kind, &(d + order as f64), &centre));
    let size = above.bound() + (&above - &below).size() / step.size();
    let slope = Magnitude::of(2.0)
        + Magnitude::of(2.0 + 2.0 * (order as f64).abs()) / z.size().less(z.radius());
    let error = size * (z.radius() * slope + z.epsilon() * (1.0 + z.size().log2().powi(2)));
    ((above + below) * 0.5).blurred(error, false).converted(z.bits())
}
