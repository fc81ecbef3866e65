//! Families of polynomials that are hard for a root finder, constant term first.

use crate::number::{Int, Rat};

pub(super) fn integers(coefficients: &[i64]) -> Vec<Rat> {
    coefficients.iter().map(|&a| a.into()).collect()
}

pub(super) fn product(a: &[Rat], b: &[Rat]) -> Vec<Rat> {
    let mut result = vec![Rat::zero(); a.len() + b.len() - 1];
    for (i, x) in a.iter().enumerate() {
        b.iter().zip(&mut result[i..]).for_each(|(y, sum)| *sum += x * y);
    }
    result
}

/// The real and the imaginary parts of the monic polynomial with these roots.
pub(super) fn with_roots(roots: &[(Rat, Rat)]) -> (Vec<Rat>, Vec<Rat>) {
    roots.iter().fold((vec![Rat::one()], vec![Rat::zero()]), |(re, im), (x, y)| {
        let (a, b) = ([-x, Rat::one()], [-y, Rat::zero()]);
        let re_parts = product(&re, &a).into_iter().zip(product(&im, &b));
        let im_parts = product(&re, &b).into_iter().zip(product(&im, &a));
        (re_parts.map(|(p, q)| p - q).collect(), im_parts.map(|(p, q)| p + q).collect())
    })
}

pub(super) fn wilkinson(degree: i64) -> Vec<Rat> {
    (1..=degree).fold(vec![Rat::one()], |p, k| product(&p, &integers(&[-k, 1])))
}

/// The denominator of the Bessel filter.
pub(super) fn bessel(n: u32) -> Vec<Rat> {
    let coefficient = |k| Int::binomial(2 * n - k, k) * Int::factorial(2 * (n - k));
    let divisor = |k| &Int::factorial(n - k) << u64::from(n - k);
    (0..=n).map(|k| coefficient(k).div_exact(&divisor(k)).into()).collect()
}

pub(super) fn chebyshev(degree: usize) -> Vec<Rat> {
    let (mut low, mut high) = (integers(&[1]), integers(&[0, 1]));
    for _ in 0..degree {
        let mut next = product(&high, &integers(&[0, 2]));
        next.iter_mut().zip(&low).for_each(|(a, b)| *a -= b);
        (low, high) = (high, next);
    }
    low
}

/// `p ← x p² + 1` from 1, of degree `2^steps - 1`.
pub(super) fn mandelbrot(steps: u32) -> Vec<Rat> {
    (0..steps).fold(vec![Rat::one()], |p, _| [vec![Rat::one()], product(&p, &p)].concat())
}

/// `x^degree - 2 (a x - 1)²`, with two roots very near `1/a`.
pub(super) fn mignotte(degree: usize, a: i64) -> Vec<Rat> {
    let mut coefficients = integers(&[-2, 4 * a, -2 * a * a]);
    coefficients.resize(degree, Rat::zero());
    coefficients.push(Rat::one());
    coefficients
}

/// Seeded integers from -`size` to `size`, without zero.
pub(super) fn random(count: usize, size: i64, seed: u64) -> Vec<Rat> {
    let mut state = seed.wrapping_mul(0x9e37_79b9_7f4a_7c15);
    let mut draw = || {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        let value = (state >> 33) as i64 % (2 * size) - size;
        Rat::from(if value == 0 { size } else { value })
    };
    (0..count).map(|_| draw()).collect()
}
