//! Hurwitz's zeta function by the Euler-Maclaurin formula, and the polygamma functions and the
//! polylogarithm, which come down to it.

use super::bessel::half_turns;
use super::gamma::{gamma, steps_to, stirling, stirling_start};
use super::hypergeometric::{MAX_TERMS, charge_term, real_if, removable};
use crate::numeric::{Ball, Magnitude, Midpoint};

/// At the exponent 1 it is what is left without the pole, which is minus the digamma function.
fn euler_maclaurin<M: Midpoint>(x: &Ball<M>, a: &Ball<M>) -> Option<Ball<M>> {
    let n = x - 1.0;
    let steps = steps_to(a, stirling_start(a) + 2.0 * n.bound().to_f64() + 1.0)?;
    // The last term stands for the remainder only once the terms fall.
    (x.to_complex().re > -(a.bits() as f64) / 8.0).then_some(())?;
    let far = a + f64::from(steps);
    let mut weight = x * 0.5;
    let tail = stirling(&far, |k| {
        if k > 1.0 {
            let rise = (&n + (2.0 * k - 2.0)) * (&n + (2.0 * k - 1.0));
            weight = &weight * rise / ((2.0 * k - 1.0) * 2.0 * k);
        }
        weight.clone()
    })?;
    let power = far.pow(&-&n);
    let integral = if n.is_zero() { -far.ln() } else { &power / &n };
    let mut sum = integral + (far.recip() * 0.5 + tail) * power;
    for k in 0..steps {
        sum = sum + (a + f64::from(k)).pow(&-x);
        charge_term(a).then_some(())?;
    }
    Some(sum)
}

pub(crate) fn zeta<M: Midpoint>(x: &Ball<M>, a: &Ball<M>) -> Ball<M> {
    let sum = (!(x - 1.0).may_be_zero()).then(|| euler_maclaurin(x, a)).flatten();
    sum.unwrap_or_else(|| Ball::unknown(a.bits()))
}

pub(crate) fn digamma<M: Midpoint>(z: &Ball<M>) -> Ball<M> {
    if z.leans_left() {
        let (sin, cos) = z.sin_cos_pi();
        return digamma(&(-z + 1.0)) - Ball::pi(z.bits()) * cos / sin;
    }
    euler_maclaurin(&z.constant(1.0), z).map_or_else(|| Ball::unknown(z.bits()), |x| -x)
}

/// The derivative of a whole order of the digamma function.
pub(crate) fn polygamma<M: Midpoint>(order: &Ball<M>, z: &Ball<M>) -> Ball<M> {
    match order.integer() {
        Some(0) => digamma(z),
        Some(n @ 1..) => {
            let x = z.constant(n as f64 + 1.0);
            zeta(&x, z) * gamma(&x) * if n % 2 == 1 { 1.0 } else { -1.0 }
        }
        _ => Ball::unknown(z.bits()),
    }
}

/// Beyond the reach of its series by Jonquière's formula. The cut belongs to its lower side.
pub(crate) fn polylog<M: Midpoint>(order: &Ball<M>, z: &Ball<M>) -> Ball<M> {
    if (z - 1.0).vanishes() {
        let converges = (order - 1.0).sign().is_some_and(|x| x.is_gt());
        return if converges { zeta(order, &z.constant(1.0)) } else { Ball::unknown(z.bits()) };
    }
    if z.size() < Magnitude::of(0.8) {
        let (mut sum, mut power) = (z.constant(0.0), z.constant(1.0));
        for k in (1..MAX_TERMS).map(f64::from).take_while(|_| charge_term(z)) {
            power = power * z;
            let term = z.constant(k).pow(&-order) * &power;
            sum = sum + &term;
            if term.bound() <= sum.bound() * z.epsilon() && k > -10.0 * order.to_complex().re {
                return sum.blurred(term.bound() * 10.0, order.is_real() && z.is_real());
            }
        }
        return Ball::unknown(z.bits());
    }
    let two_pi = Ball::pi(z.bits()) * 2.0;
    let turns = -((-z).ln() / &two_pi).times_j();
    let gaps = Vec::from_iter((order.to_complex().re > -0.5).then(|| order.clone()));
    let value = removable(z, &gaps, |shift| {
        let x = -(order + shift) + 1.0;
        let half = |side: f64| zeta(&x, &(&turns * side + 0.5)) * half_turns(&(&x * (0.5 * side)));
        (half(1.0) + half(-1.0)) * gamma(&x) / two_pi.pow(&x)
    });
    real_if(value, (z - 1.0).leans_left(), [order, z])
}
