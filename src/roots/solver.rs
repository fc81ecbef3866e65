//! The path of a polynomial through the stages: machine floats, then only what they leave open.

use num_complex::Complex64;

use super::aberth::{Approximation, approximate};
use super::discs::{Disc, LongDisc, crowded};
use super::exact::Exact;
use super::finish::Finisher;
use super::horner::Coefficients;
use super::isolate::{SETTLED_BITS, isolate};
use super::normalised::Normalised;
use super::root::{Root, sort};
use super::start::starting_points;
use crate::error::{Error, Result};
use crate::limits::{Limit, metered, spend};
use crate::number::{LongComplex, Rat, power_of_two};

/// The distinct roots of a polynomial with exact coefficients, constant term first, in the order of
/// their real and then imaginary parts. `imaginary` is empty for a real polynomial.
pub(crate) fn solve(real: &[Rat], imaginary: &[Rat], digits: u32) -> Result<Vec<Root>> {
    metered(|| {
        let rounded = Exact::new(real, imaginary).map(Normalised::from_rats);
        with_zeros_apart(&rounded, digits, |first, last| {
            let part = |all| <[Rat]>::get(all, first..all.len().min(last + 1)).unwrap_or_default();
            solve_exact(part(real), part(imaginary), &rounded[first..=last], digits, false)
        })
    })
}

/// The same for a square-free polynomial whose coefficients can be had to any number of bits, each
/// within a few units of its last place, and exactly zero if it is zero.
///
/// A part that only symmetry could prove zero is given as zero once it is below the square of the
/// accuracy by 60 more digits.
pub(crate) fn solve_approximate(
    coefficients: Coefficients,
    real: bool,
    digits: u32,
) -> Result<Vec<Root>> {
    let checked = |bits| match coefficients(bits)? {
        long if long.iter().all(LongComplex::is_finite) => Ok(long),
        _ => Err(Error::input("a coefficient of the polynomial is not a finite number")),
    };
    metered(|| {
        let long = checked(80)?;
        let rounded: Vec<Normalised> = long.iter().map(Normalised::from_long).collect();
        for coefficient in rounded.iter().filter(|a| !a.is_zero()) {
            Limit::Digits.check(coefficient.exponent.unsigned_abs() / 4)?;
        }
        with_zeros_apart(&rounded, digits, |first, last| {
            let trimmed =
                |bits| Ok(checked(bits)?.into_iter().take(last + 1).skip(first).collect());
            let rounded = &rounded[first..=last];
            let finisher = Finisher::new(&trimmed, rounded, real, digits);
            finish(finisher, rounded, First::stage(rounded, real)?)
        })
    })
}

/// The powers of the lowest and the highest term.
pub(super) fn support(coefficients: &[Normalised]) -> Result<(usize, usize)> {
    let present = |a: &Normalised| !a.is_zero();
    let ends = coefficients.iter().position(present).zip(coefficients.iter().rposition(present));
    let (first, last) = ends.ok_or_else(|| Error::input("every number is a root of 0"))?;
    Limit::Degree.check(last as u64)?;
    Ok((first, last))
}

/// Joins the root at zero to those that `others` finds from the lowest and the highest power.
fn with_zeros_apart(
    coefficients: &[Normalised],
    digits: u32,
    others: impl FnOnce(usize, usize) -> Result<Vec<Root>>,
) -> Result<Vec<Root>> {
    Limit::Digits.check(digits.into())?;
    let (first, last) = support(coefficients)?;
    let mut roots = if first < last { others(first, last)? } else { Vec::new() };
    if first > 0 {
        roots.push(Root::short(Complex64::ZERO, 0.0, digits).repeated(first));
    }
    sort(&mut roots);
    Ok(roots)
}

fn solve_exact(
    re: &[Rat],
    im: &[Rat],
    rounded: &[Normalised],
    digits: u32,
    square_free: bool,
) -> Result<Vec<Root>> {
    let (exact, real) = (Exact::new(re, im), im.iter().all(Rat::is_zero));
    let first = First::stage(rounded, real)?;
    if !square_free
        && !matches!(first, First::Isolated(_))
        && let Some(factors) = exact.repeated_factors()?
    {
        let mut roots = Vec::new();
        for ([re, im], multiplicity) in factors {
            let rounded = Exact::new(&re, &im).map(Normalised::from_rats);
            let simple = solve_exact(&re, &im, &rounded, digits, true)?;
            roots.extend(simple.into_iter().map(|root| root.repeated(multiplicity)));
        }
        return Ok(roots);
    }
    let long = |bits| Ok(Exact::new(re, im).map(|re, im| LongComplex::from_rats(re, im, bits)));
    let mut finisher = Finisher::new(&long, rounded, real, digits);
    finisher.exact = Some(exact);
    finish(finisher, rounded, first)
}

/// How far machine floats get.
enum First {
    Isolated(Approximation),
    Crowded(Approximation),
    /// The starting points, for numbers beyond their range.
    OutOfRange(Vec<Normalised>),
}

impl First {
    fn stage(coefficients: &[Normalised], real: bool) -> Result<First> {
        spend(coefficients.len() as u64)?;
        let starts = starting_points(coefficients);
        let Some(found) = approximate(coefficients, &starts, real)? else {
            return Ok(First::OutOfRange(starts));
        };
        let narrow = |disc: &Disc| disc.bound < disc.centre.l1_norm();
        let isolated = !crowded(&found.discs, narrow)?.contains(&true);
        Ok(if isolated { First::Isolated(found) } else { First::Crowded(found) })
    }
}

/// The roots of a square-free polynomial, from what the first stage found.
fn finish(mut finisher: Finisher, coefficients: &[Normalised], first: First) -> Result<Vec<Root>> {
    let unsettled = |centre| LongDisc { centre, log_bound: f64::INFINITY };
    let discs = match first {
        First::Isolated(Approximation { discs, shift }) => {
            let scale = power_of_two(shift);
            for disc in discs {
                if shift.abs() < 400 {
                    finisher
                        .add(Disc { centre: disc.centre * scale, bound: disc.bound * scale })?;
                } else {
                    finisher.add_long(disc.to_long(shift))?;
                }
            }
            return Ok(finisher.roots);
        }
        First::Crowded(Approximation { discs, shift }) => {
            let share = (-SETTLED_BITS).exp2();
            let open = crowded(&discs, |disc| disc.bound < share * disc.centre.l1_norm())?;
            let long = discs.iter().map(|disc| disc.to_long(shift));
            long.zip(open)
                .map(|(disc, open)| if open { unsettled(disc.centre) } else { disc })
                .collect()
        }
        First::OutOfRange(starts) => starts.iter().map(|z| unsettled(z.to_long(53))).collect(),
    };
    for disc in isolate(&mut finisher.polynomial, coefficients[finisher.degree], discs)? {
        finisher.add_long(disc)?;
    }
    Ok(finisher.roots)
}
