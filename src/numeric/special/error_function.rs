//! The error functions and Fresnel integrals: in doubles from the scaled Faddeeva function, so that
//! nothing overflows, and in long floats as incomplete gamma functions.

use errorfunctions::ComplexErrorFunctions;

use super::incomplete_gamma::{lower_series, upper_gamma};
use crate::numeric::{Ball, Magnitude, Midpoint, Wide};

/// The relative error of the Faddeeva routine, on the real axis and off it.
const FADDEEVA_ERROR: [f64; 2] = [2e-15, 2e-13];

/// `exp(z^2) erfc(z)` in doubles, for `z` in the right half of the plane.
fn erfcx<M: Midpoint>(z: &Ball<M>) -> Ball<M> {
    let point = z.to_complex();
    let value = Ball::exact(point.erfcx(), z.bits());
    let slope = 3.0 / (1.0 + point.norm());
    let relative = z.radius() * slope + Magnitude::of(FADDEEVA_ERROR[usize::from(!z.is_real())]);
    let error = value.size() * relative;
    value.blurred(error, z.is_real())
}

fn is_small<M: Midpoint>(z: &Ball<M>) -> bool {
    z.size() < Magnitude::of(if z.bits() == Wide::BITS { 0.25 } else { 2.0 })
}

pub(crate) fn erfc<M: Midpoint>(z: &Ball<M>) -> Ball<M> {
    if z.leans_left() {
        return -erfc(&-z) + 2.0;
    }
    let square = z.square();
    if z.bits() == Wide::BITS && z.radius() < Magnitude::of(0.01).max(z.size() * 0.01) {
        return if z.is_zero() { z.constant(1.0) } else { erfcx(z) * (-square).exp() };
    }
    if is_small(z) {
        return -erf(z) + 1.0;
    }
    // On the negative imaginary axis, z is not the principal root of its square.
    if z.sign().is_some_and(|sign| sign.is_eq()) && z.im().leans_left() {
        return -erfc(&-z.im().times_j()) + 2.0;
    }
    upper_gamma(&z.constant(0.5), &square) / Ball::pi(z.bits()).sqrt()
}

pub(crate) fn erf<M: Midpoint>(z: &Ball<M>) -> Ball<M> {
    if is_small(z) {
        return z * lower_series(&z.constant(0.5), &z.square()) / Ball::pi(z.bits()).sqrt();
    }
    let value = -erfc(z) + 1.0;
    if z.re().is_zero() { value.im().times_j() } else { value }
}

pub(crate) fn erfi<M: Midpoint>(z: &Ball<M>) -> Ball<M> {
    -erf(&z.times_j()).times_j()
}

pub(crate) fn dawson<M: Midpoint>(z: &Ball<M>) -> Ball<M> {
    erfi(z) * (-z.square()).exp() * Ball::pi(z.bits()).sqrt() * 0.5
}

/// The integrals of `sin(pi t^2/2)` and of `cos(pi t^2/2)` from 0 to `z`.
pub(crate) fn fresnel<M: Midpoint>(z: &Ball<M>) -> (Ball<M>, Ball<M>) {
    let turn = z.constant(0.5) + z.constant(0.5).times_j();
    let scaled = z * Ball::pi(z.bits()).sqrt();
    let spiral = &turn * erf(&(&scaled * turn.conj()));
    if z.is_real() {
        return (spiral.im(), spiral.re());
    }
    let mirrored = turn.conj() * erf(&(scaled * turn));
    ((&mirrored - &spiral).times_j() * 0.5, (spiral + mirrored) * 0.5)
}
