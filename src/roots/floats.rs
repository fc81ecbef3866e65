//! The library's calls for polynomials with float coefficients.

use super::exact::Exact;
use super::horner::Evaluator;
use super::laguerre::descend;
use super::root::Root;
use super::solver::{solve, support};
use super::wide::Wide;
use crate::error::{Error, Result};
use crate::limits::metered;
use crate::number::{LongComplex, Rat};

/// The exact values, constant term first.
fn exact(highest_first: impl DoubleEndedIterator<Item = f64>) -> Result<Vec<Rat>> {
    let finite =
        |x| Rat::from_f64(x).ok_or_else(|| Error::input(format!("{x} is not a finite number")));
    highest_first.rev().map(finite).collect()
}

fn exact_parts(coefficients: &[(f64, f64)]) -> Result<(Vec<Rat>, Vec<Rat>)> {
    Ok((exact(coefficients.iter().map(|a| a.0))?, exact(coefficients.iter().map(|a| a.1))?))
}

/// The distinct roots of a real polynomial, highest power first, to `digits` and to 12 at the least.
///
/// Each coefficient stands for its exact binary value. The roots come in the order of their real
/// and then imaginary parts, and the complex ones in exactly conjugate pairs.
///
/// ```
/// let roots = heaviside::roots(&[1.0, 4.0, 10.0, 12.0, 5.0], 12)?;
/// let found: Vec<_> = roots.iter().map(|root| (root.to_string(), root.multiplicity())).collect();
/// assert_eq!(found, [("-1 - 2*j".into(), 1), ("-1".into(), 2), ("-1 + 2*j".into(), 1)]);
/// # Ok::<(), heaviside::Error>(())
/// ```
///
/// # Errors
///
/// If a coefficient is not finite, if all are zero, or if a [`Limit`](crate::Limit) is passed.
pub fn roots(coefficients: &[f64], digits: u32) -> Result<Vec<Root>> {
    solve(&exact(coefficients.iter().copied())?, &[], digits)
}

/// Like [`roots`], for coefficients given as real and imaginary parts.
///
/// ```
/// let roots = heaviside::complex_roots(&[(1.0, 0.0), (0.0, 0.0), (0.0, -2.0)], 12)?;
/// assert_eq!(roots[1].to_string(), "1 + 1*j");
/// # Ok::<(), heaviside::Error>(())
/// ```
///
/// # Errors
///
/// As for [`roots`].
pub fn complex_roots(coefficients: &[(f64, f64)], digits: u32) -> Result<Vec<Root>> {
    let (re, im) = exact_parts(coefficients)?;
    solve(&re, &im, digits)
}

/// One root by Laguerre's method from `guess`: usually the nearest, and right to the last place of
/// its larger part. Numbers are real and imaginary parts, and the highest power comes first.
///
/// ```
/// let (re, im) = heaviside::root_near(&[(1.0, 0.0), (0.0, 0.0), (-2.0, 0.0)], (1.0, 0.0))?;
/// assert_eq!((re, im), (2f64.sqrt(), 0.0));
/// # Ok::<(), heaviside::Error>(())
/// ```
///
/// # Errors
///
/// As for [`roots`], and if the polynomial is a constant or the guess is not finite.
pub fn root_near(coefficients: &[(f64, f64)], guess: (f64, f64)) -> Result<(f64, f64)> {
    let (re, im) = exact_parts(coefficients)?;
    let (guess_re, guess_im) = exact_parts(&[guess])?;
    let guess = LongComplex::from_rats(&guess_re[0], &guess_im[0], 64);
    let rounded = Exact::new(&re, &im).map(Wide::from_rats);
    let (first, last) = support(&rounded)?;
    if last == 0 {
        return Err(Error::input("a constant has no root"));
    }
    if first == last {
        return Ok((0.0, 0.0));
    }
    let polynomial = Exact::new(&re[first..=last], &im[first..=last]);
    let long = |bits| Ok(polynomial.map(|re, im| LongComplex::from_rats(re, im, bits)));
    let z = metered(|| descend(&mut Evaluator::new(&long), last - first, rounded[last], &guess))?;
    if first > 0 && guess.log2_abs() <= (&z - &guess).log2_abs() {
        return Ok((0.0, 0.0));
    }
    let part = |x: &crate::number::Float| {
        if x.log2_abs() < z.log2_abs() - 56.0 { 0.0 } else { x.to_f64() }
    };
    Ok((part(&z.re), part(&z.im)))
}
