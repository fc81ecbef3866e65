//! Special functions against identities that tie their separate methods together.

use num_complex::Complex64;

use super::*;
use crate::number::LongComplex;
use crate::numeric::{Ball, Magnitude, Midpoint, Wide};

/// On both axes and off them, in the range of the series and beyond it.
const POINTS: [(f64, f64); 10] = [
    (0.125, 0.0),
    (2.5, 0.0),
    (30.25, 0.0),
    (150.0, 0.0),
    (-3.25, 0.0),
    (0.0, 6.5),
    (0.0, -1.5),
    (4.0, 9.0),
    (-7.0, -2.0),
    (-90.0, 45.0),
];

fn points<M: Midpoint>(bits: usize) -> impl Iterator<Item = Ball<M>> {
    POINTS.into_iter().map(move |(re, im)| Ball::exact(Complex64::new(re, im), bits))
}

/// The terms must add up to 0, within an error that is small beside them.
#[track_caller]
fn assert_cancels<M: Midpoint>(z: &Ball<M>, terms: &[Ball<M>]) {
    let sum = terms.iter().fold(z.constant(0.0), |sum, term| sum + term);
    let size = terms.iter().fold(Magnitude::ZERO, |size, term| size.max(term.size()));
    assert!(sum.may_be_zero(), "not 0 at {}", z.to_complex());
    assert!(sum.radius() < size * 1e-8, "inexact at {}", z.to_complex());
}

fn identities<M: Midpoint>(bits: usize) {
    for z in points::<M>(bits) {
        let (pi, a) = (Ball::pi(bits), z.constant(0.375));
        let doubled = gamma(&z) * gamma(&(&z + 0.5)) * z.constant(2.0).pow(&(&z * 2.0 - 1.0));
        assert_cancels(&z, &[doubled, -gamma(&(&z * 2.0)) * pi.sqrt()]);
        let trigamma = |z: &Ball<M>| polygamma(&z.constant(1.0), z);
        assert_cancels(&z, &[trigamma(&z), trigamma(&(&z + 0.5)), trigamma(&(&z * 2.0)) * -4.0]);
        for a in [a, z.constant(-2.0)] {
            let step = z.pow(&a) * (-&z).exp();
            assert_cancels(&z, &[upper_gamma(&a, &z) * &a, step, -upper_gamma(&(a + 1.0), &z)]);
        }
        for order in [0.0, 0.75] {
            let f = |kind, up| bessel(kind, &z.constant(order + up), &z);
            let (j, y, i, k) = (Bessel::J, Bessel::Y, Bessel::I, Bessel::K);
            let wronskian = (&pi * &z).recip() * 2.0;
            assert_cancels(&z, &[f(j, 0.0) * f(y, 1.0), -f(j, 1.0) * f(y, 0.0), wronskian]);
            assert_cancels(&z, &[f(i, 0.0) * f(k, 1.0), f(i, 1.0) * f(k, 0.0), -z.recip()]);
        }
    }
}

#[test]
fn identities_hold_in_doubles() {
    identities::<Wide>(Wide::BITS);
}

#[test]
fn identities_hold_in_long_floats() {
    identities::<LongComplex>(128);
}

#[test]
fn the_error_bounds_of_doubles_hold() {
    fn all<M: Midpoint>(z: &Ball<M>) -> [Ball<M>; 9] {
        let ((si, ci), (shi, chi), (s, c)) = (si_ci(z), shi_chi(z), fresnel(z));
        [erfc(z), erfi(z), ei(z), si, ci, shi, chi, s, c]
    }
    for (short, long) in points::<Wide>(Wide::BITS).zip(points::<LongComplex>(128)) {
        for (short, long) in all(&short).iter().zip(all(&long)) {
            assert!((short.converted(128) - &long).may_be_zero());
            assert!(short.radius() < long.size() * 1e-9);
        }
    }
}
