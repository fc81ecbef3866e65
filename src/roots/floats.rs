//! The library's calls for polynomials with float coefficients.

use num_complex::Complex64;

use super::exact::Exact;
use super::horner::Evaluator;
use super::laguerre::descend;
use super::normalised::Normalised;
use super::root::Root;
use super::solver::{solve, support};
use crate::error::{Error, Result};
use crate::limits::metered;
use crate::number::{Float, LongComplex, Rat};

/// The exact real and imaginary parts, constant term first.
fn exact(real: &[f64], imaginary: &[f64]) -> Result<(Vec<Rat>, Vec<Rat>)> {
    if !imaginary.is_empty() && imaginary.len() != real.len() {
        return Err(Error::input("the real and the imaginary parts differ in number"));
    }
    let finite = |&x: &f64| {
        Rat::from_f64(x).ok_or_else(|| Error::input(format!("{x} is not a finite number")))
    };
    let part = |values: &[f64]| values.iter().rev().map(finite).collect::<Result<Vec<Rat>>>();
    Ok((part(real)?, part(imaginary)?))
}

/// The distinct roots of a polynomial, to `digits` and to 12 at the least.
///
/// The highest power comes first, and `imaginary` is empty for real coefficients. Each stands for
/// its exact binary value. The roots come in the order of their real and then imaginary parts;
/// those of a real polynomial are real or in exactly conjugate pairs.
///
/// ```
/// let roots = heaviside::polynomial_roots(&[1.0, 4.0, 10.0, 12.0, 5.0], &[], 12)?;
/// let found: Vec<_> = roots.iter().map(|root| (root.to_string(), root.multiplicity())).collect();
/// assert_eq!(found, [("-1 - 2*j".into(), 1), ("-1".into(), 2), ("-1 + 2*j".into(), 1)]);
/// # Ok::<(), heaviside::Error>(())
/// ```
///
/// # Errors
///
/// If a coefficient is not finite, if all are zero, if the two lists differ in length, or if a
/// [`Limit`](crate::Limit) is passed.
pub fn polynomial_roots(real: &[f64], imaginary: &[f64], digits: u32) -> Result<Vec<Root>> {
    let (re, im) = exact(real, imaginary)?;
    solve(&re, &im, digits)
}

/// One root by Laguerre's method from `guess`: usually the nearest, and right to the last place of
/// its larger part. The coefficients are those of [`polynomial_roots`].
///
/// ```
/// let (re, im) = heaviside::root_near(&[1.0, 0.0, -2.0], &[], (1.0, 0.0))?;
/// assert_eq!((re, im), (2f64.sqrt(), 0.0));
/// # Ok::<(), heaviside::Error>(())
/// ```
///
/// # Errors
///
/// As for [`polynomial_roots`], and if the polynomial is a constant or the guess is not finite.
pub fn root_near(real: &[f64], imaginary: &[f64], guess: (f64, f64)) -> Result<(f64, f64)> {
    let (re, im) = exact(real, imaginary)?;
    let guess = LongComplex::from_c64(Complex64::new(guess.0, guess.1), 53);
    if !guess.is_finite() {
        return Err(Error::input("the guess is not a finite number"));
    }
    let rounded = Exact::new(&re, &im).map(Normalised::from_rats);
    let (first, last) = support(&rounded)?;
    if last == 0 {
        return Err(Error::input("a constant has no root"));
    }
    if first == last {
        return Ok((0.0, 0.0));
    }
    let polynomial = Exact::new(&re[first..=last], im.get(first..=last).unwrap_or_default());
    let long = |bits| Ok(polynomial.map(|re, im| LongComplex::from_rats(re, im, bits)));
    let z = metered(|| descend(&mut Evaluator::new(&long), last - first, rounded[last], &guess))?;
    if first > 0 && guess.log2_abs() <= (&z - &guess).log2_abs() {
        return Ok((0.0, 0.0));
    }
    let part = |x: &Float| {
        if x.log2_abs() < z.log2_abs() - 56.0 { 0.0 } else { x.to_f64() }
    };
    Ok((part(&z.re), part(&z.im)))
}
