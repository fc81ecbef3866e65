//! Zassenhaus's factoring of a square-free polynomial: factor modulo a prime, lift, recombine.
//!
//! Factors with short coefficients are taken out at a low precision first, so a product of many
//! small factors is never lifted to the length of its own coefficients.

use super::ZPoly;
use super::finite_field::{ModPoly, PrimeField};
use super::hensel::lift;
use super::recombine::{sufficient_bits, take_all, take_short};
use crate::error::Result;
use crate::limits::{Limit, within};

/// Beyond this degree the cubic cost is too high, and only linear and quadratic factors are sought.
const MAX_COMPLETE_DEGREE: usize = 500;
/// Beyond this degree even those would use up the budget.
const MAX_DEGREE: usize = 2000;
/// The budget of the search of subsets, enough for 23 modular factors of an irreducible.
const SEARCH_STEPS: u64 = 2_000_000;
/// Further primes whose patterns of degrees are compared before a costly lift or search.
const EXTRA_PRIMES: usize = 4;
/// A precision that reconstructs the product of two factors written with 15 digits.
const MEDIUM_BITS: u64 = 210;

/// The factors of a polynomial modulo one prime.
struct Image {
    field: PrimeField,
    factors: Vec<ModPoly>,
}

impl Image {
    /// By the next of `fields` in which `f` is square-free; complete up to degree `highest`.
    fn new(f: &ZPoly, fields: impl Iterator<Item = PrimeField>, highest: usize) -> Result<Image> {
        for field in fields {
            if let Some(monic) = field.square_free_image(f)? {
                return Ok(Image { field, factors: field.factor(monic, highest)? });
            }
        }
        Err(Limit::Digits.passed())
    }

    /// Divides out of `f` what a modulus of `bits` bits reveals.
    fn take_short(&mut self, f: &mut ZPoly, bits: u64, found: impl FnMut(ZPoly)) -> Result<()> {
        let lifted = lift(f, self.field, &self.factors, bits)?;
        let mut used = take_short(f, &lifted, found)?.into_iter();
        self.factors.retain(|_| used.next() == Some(false));
        Ok(())
    }

    /// Strikes out the degrees that no product of the modular factors has.
    fn restrict(&self, possible_degrees: &mut [bool]) {
        let mut reached = vec![false; possible_degrees.len()];
        reached[0] = true;
        for degree in self.factors.iter().map(|factor| factor.len() - 1) {
            (degree..reached.len()).rev().for_each(|k| reached[k] |= reached[k - degree]);
        }
        possible_degrees.iter_mut().zip(reached).for_each(|(possible, is)| *possible &= is);
    }
}

/// Divides factors out of `f`, which is primitive, square-free and has no root at zero. They are
/// irreducible if their degree exceeds 2, and so is what is left of `f` if the result is true.
///
/// `f` is at all times the cofactor of what was found, so an error loses none of the work.
pub(super) fn split(f: &mut ZPoly, mut found: impl FnMut(ZPoly)) -> Result<bool> {
    let mut fields = PrimeField::all();
    if (MAX_COMPLETE_DEGREE + 1..=MAX_DEGREE).contains(&f.degree()) {
        Image::new(f, &mut fields, 2)?.take_short(f, 0, &mut found)?;
    }
    if f.degree() > MAX_COMPLETE_DEGREE {
        return Ok(false);
    }
    let mut image = Image::new(f, &mut fields, f.degree())?;
    if image.factors.len() > 1 {
        image.take_short(f, 0, &mut found)?;
    }
    if image.factors.len() <= 1 || f.degree() <= 2 {
        return Ok(true);
    }
    let bits = sufficient_bits(f);
    let mut possible_degrees = vec![true; f.degree() + 1];
    image.restrict(&mut possible_degrees);
    let is_cheap = bits <= 48 && image.factors.len() <= 8;
    for _ in 0..if is_cheap { 0 } else { EXTRA_PRIMES } {
        let other = Image::new(f, &mut fields, f.degree())?;
        other.restrict(&mut possible_degrees);
        if !possible_degrees[1..f.degree()].contains(&true) {
            return Ok(true);
        }
        if other.factors.len() < image.factors.len() {
            image = other;
        }
    }
    if bits > 2 * MEDIUM_BITS {
        image.take_short(f, MEDIUM_BITS, &mut found)?;
        if image.factors.len() <= 1 {
            return Ok(true);
        }
    }
    let lifted = lift(f, image.field, &image.factors, sufficient_bits(f))?;
    Ok(within(SEARCH_STEPS, || take_all(f, lifted, &possible_degrees, found))?.is_some())
}
