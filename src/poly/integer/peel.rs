//! A fast path to linear and quadratic factors: Laguerre's method finds a root in floats, a
//! continued fraction guesses the factor, and exact division proves it. Each root costs a few
//! passes over the coefficients.
//!
//! Roots are taken from the origin outwards, where they are best conditioned, and exact division
//! keeps errors from building up. Whatever is missed here is found by the general method.

use num_complex::Complex64;

use super::ZPoly;
use crate::limits::charge;
use crate::number::Int;

/// Beyond this degree floats seldom resolve a root.
const MAX_DEGREE: usize = 64;
const MAX_ITERATIONS: u32 = 40;
/// The search ends after this many roots in a row that give no factor.
const MAX_MISSES: u32 = 7;
/// Floats hold every integer below this.
const EXACT: f64 = (1u64 << 53) as f64;

/// A number with an estimate of its absolute error.
#[derive(Clone, Copy)]
struct Estimate {
    value: Complex64,
    error: f64,
}

/// Divides factors of degree 1 and 2 out of `f`, which has no root at zero, until its degree is 2
/// or less or no more are found. The quadratics may be reducible.
pub(super) fn peel(f: &mut ZPoly, mut found: impl FnMut(ZPoly)) {
    let (mut floats, mut unmatched) = (Vec::new(), Vec::new());
    let mut misses = 0;
    while (3..=MAX_DEGREE).contains(&f.degree())
        && unmatched.len() < f.degree()
        && misses < MAX_MISSES
    {
        floats.clear();
        floats.extend(f.coefficients().iter().map(Int::to_f64));
        let Some(root) = laguerre(&floats, &unmatched) else { return };
        misses += 1;
        if let Some((factor, quotient)) = factor_at(f, root, &mut unmatched) {
            found(factor);
            (*f, misses) = (quotient, 0);
        }
    }
}

/// The factor that has `root`, and the quotient. A real root may pair with one of `unmatched`,
/// and a root that gives no factor joins them.
fn factor_at(f: &ZPoly, root: Estimate, unmatched: &mut Vec<Estimate>) -> Option<(ZPoly, ZPoly)> {
    let prove = |guess: Option<ZPoly>| guess.and_then(|g| f.div_exact(&g).map(|rest| (g, rest)));
    if root.value.im.abs() > root.error {
        let conjugate = Estimate { value: root.value.conj(), ..root };
        let proved = prove(quadratic(f, root, conjugate));
        if proved.is_none() {
            unmatched.extend([root, conjugate]);
        }
        return proved;
    }
    let root = Estimate { value: root.value.re.into(), ..root };
    if let Some(proved) = prove(linear(f, root)) {
        return Some(proved);
    }
    for (index, &other) in unmatched.iter().enumerate().filter(|(_, other)| other.value.im == 0.0) {
        if let Some(proved) = prove(quadratic(f, root, other)) {
            unmatched.swap_remove(index);
            return Some(proved);
        }
    }
    unmatched.push(root);
    None
}

fn linear(f: &ZPoly, root: Estimate) -> Option<ZPoly> {
    let (numer, denom) = fraction_near(-root.value.re, root.error)?;
    candidate(f, &[numer, denom])
}

fn quadratic(f: &ZPoly, a: Estimate, b: Estimate) -> Option<ZPoly> {
    let (middle, denom) = fraction_near(-(a.value + b.value).re, a.error + b.error)?;
    let error = a.error * b.value.l1_norm() + b.error * a.value.l1_norm();
    let (constant, extra) = fraction_near((a.value * b.value).re * denom, error * denom)?;
    candidate(f, &[constant, middle * extra, denom * extra])
}

/// The primitive polynomial with these coefficients, if it could divide `f`.
fn candidate(f: &ZPoly, coefficients: &[f64]) -> Option<ZPoly> {
    let leading = *coefficients.last()?;
    let is_plausible = coefficients.iter().all(|c| c.abs() < EXACT)
        && f.leading().residue(leading.abs() as u64) == 0;
    let integers = coefficients.iter().map(|&c| Int::from(c as i64));
    is_plausible.then(|| integers.collect::<ZPoly>().primitive())
}

/// The first convergent of the nearest-integer continued fraction that is within `error` of `x`.
fn fraction_near(x: f64, error: f64) -> Option<(f64, f64)> {
    let (mut previous, mut current) = ((0.0, 1.0), (1.0, 0.0_f64));
    let mut rest = x;
    while current.1.abs() < 1e8 {
        let whole = rest.round();
        let (numer, denom) = (whole * current.0 + previous.0, whole * current.1 + previous.1);
        if (x * denom - numer).abs() <= error * denom.abs() {
            return Some((numer, denom));
        }
        (previous, current) = (current, (numer, denom));
        rest = (rest - whole).recip();
    }
    None
}

/// A root near the origin other than those `known`, which are divided out implicitly.
fn laguerre(coefficients: &[f64], known: &[Estimate]) -> Option<Estimate> {
    let degree = (coefficients.len() - 1 - known.len()) as f64;
    let mut z = Complex64::ZERO;
    for iteration in 1..=MAX_ITERATIONS {
        charge(1 + coefficients.len() as u64 / 10);
        let ([value, slope, half_curvature], noise) = evaluate(coefficients, z);
        if !noise.is_finite() {
            return None;
        }
        if value.l1_norm() <= noise {
            return Some(Estimate { value: z, error: 4.0 * noise / slope.l1_norm() });
        }
        let scale = value.l1_norm().recip();
        let inverse = (value * scale).inv() * scale;
        let mut first = slope * inverse;
        let mut second = first * first - 2.0 * half_curvature * inverse;
        for pole in known.iter().map(|root| (z - root.value).inv()) {
            first -= pole;
            second -= pole * pole;
        }
        let spread = square_root((degree - 1.0) * (degree * second - first * first));
        let larger = if (first * spread.conj()).re < 0.0 { first - spread } else { first + spread };
        let step = larger.inv() * degree;
        // A shortened and turned step now and then breaks a cycle.
        z -= match step.is_finite() {
            true if iteration % 8 == 0 => step * Complex64::new(0.5, 0.2),
            true => step,
            false => Complex64::new(0.6, 0.7),
        };
    }
    None
}

/// The first three Taylor coefficients at `z`, and the size of the rounding error in the first.
fn evaluate(coefficients: &[f64], z: Complex64) -> ([Complex64; 3], f64) {
    let radius = z.norm_sqr().sqrt();
    let ([mut value, mut slope, mut half_curvature], mut size) = ([Complex64::ZERO; 3], 0.0);
    for &coefficient in coefficients.iter().rev() {
        half_curvature = half_curvature * z + slope;
        slope = slope * z + value;
        value = value * z + coefficient;
        size = size * radius + coefficient.abs();
    }
    ([value, slope, half_curvature], 4.0 * f64::EPSILON * size)
}

/// One of the two square roots, without the trigonometry of `Complex64::sqrt`.
fn square_root(z: Complex64) -> Complex64 {
    let larger = (0.5 * (z.norm_sqr().sqrt() + z.re.abs())).sqrt();
    let smaller = if larger == 0.0 { 0.0 } else { 0.5 * z.im / larger };
    if z.re < 0.0 { Complex64::new(smaller, larger) } else { Complex64::new(larger, smaller) }
}

#[cfg(test)]
mod tests {
    use super::super::samples::{poly, product};
    use super::*;

    #[test]
    fn rational_complex_and_paired_real_roots_all_come_off() {
        let factors: [&[i64]; 7] =
            [&[1, 2], &[-7, 3], &[5, 2, 1], &[1, 3, 1], &[7, 1, 4], &[-2, 0, 3], &[9, 1]];
        let whole = product(&factors.map(poly));
        let (mut rest, mut found) = (whole.clone(), Vec::new());
        peel(&mut rest, |factor| found.push(factor));
        assert!(rest.degree() <= 2);
        assert_eq!(&product(&found) * &rest, whole);
    }

    #[test]
    fn a_near_miss_is_not_taken() {
        let linears: Vec<_> = (1..=20).map(|k| poly(&[k, 1])).collect();
        let mut perturbed = &product(&linears) + &poly(&[0, 1]);
        peel(&mut perturbed, |factor| panic!("{factor:?} is no factor"));
        assert_eq!(perturbed.degree(), 20);
    }
}
