//! Functions that a quadratic iteration gives: the complete elliptic integrals by the arithmetic-
//! geometric mean, and Lambert's function by Newton's method.

use std::f64::consts::E;

use super::hypergeometric::{charge_term, real_if};
use crate::numeric::{Ball, Magnitude, Midpoint};

/// K and E of the parameter `m`, which is the square of the modulus.
pub(crate) fn elliptic<M: Midpoint>(m: &Ball<M>) -> (Ball<M>, Ball<M>) {
    let unknown = Ball::unknown(m.bits());
    if (m - 1.0).vanishes() {
        return (unknown, m.constant(1.0));
    }
    let (mut a, mut b) = (m.constant(1.0), (-m + 1.0).sqrt());
    let (mut lost, mut weight) = (m * 0.5, 1.0);
    for _ in (0..64).take_while(|_| charge_term(m)) {
        let gap = (&a - &b) * 0.5;
        (a, b) = ((&a + &b) * 0.5, a.sqrt() * b.sqrt());
        (lost, weight) = (lost + gap.square() * weight, 2.0 * weight);
        if gap.may_be_zero() || gap.size() < a.size() * m.epsilon().sqrt() {
            let error = gap.square().bound() / a.size();
            let first = Ball::pi(m.bits()) / (a.widened(error) * 2.0);
            return (first.clone(), first * (-lost.widened(error * error * weight) + 1.0));
        }
    }
    (unknown.clone(), unknown)
}

/// The principal branch, whose cut belongs to its upper side.
pub(crate) fn lambertw<M: Midpoint>(z: &Ball<M>) -> Ball<M> {
    let centre = |x: &Ball<M>| Ball::around(x.mid().clone(), Magnitude::ZERO, x.is_real());
    let (point, gap) = (z.to_complex(), z * z.constant(1.0).exp() + 1.0);
    if z.is_zero() || gap.vanishes() {
        return z.constant(if z.is_zero() { 0.0 } else { -1.0 });
    }
    let mut w = if (point + 1.0 / E).norm() < 1.0 && point.norm() > 0.25 {
        let p = (&gap * 2.0).sqrt();
        &p - p.square() / 3.0 + p.powi(3) * 0.11 - 1.0
    } else if point.norm() < 3.0 && point.re > -0.5 {
        (z + 1.0).ln() * if point.norm() < 0.25 { 1.0 } else { 0.8 }
    } else {
        let log = z.ln();
        &log - log.ln() + log.ln() / &log
    };
    for _ in (0..100).take_while(|_| charge_term(z)) {
        w = centre(&w);
        let step = (&w - z * (-&w).exp()) / (&w + 1.0);
        if step.may_be_zero() && step.is_known() {
            // Each other branch has an imaginary part of the other sign, or one beyond pi.
            let height = w.to_complex().im * if z.im().leans_left() { -1.0 } else { 1.0 };
            let is_principal =
                (-1e-9..3.15).contains(&height) && (height > 1e-9 || !(&w + 1.0).leans_left());
            let value = real_if(w.blurred(step.bound() * 2.0, false), !gap.leans_left(), [z]);
            return if is_principal { value } else { Ball::unknown(z.bits()) };
        }
        w = &w - &step / (-(&step * (&w + 2.0) / ((&w + 1.0) * 2.0)) + 1.0);
    }
    Ball::unknown(z.bits())
}
