//! What only exact arithmetic decides: multiplicities, and whether a root lies on an axis.

use crate::error::{Error, Result};
use crate::limits::Limit;
use crate::number::{Float, Rat};
use crate::poly::{Coef, Poly, Ring, ZPoly};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Axis {
    Real,
    Imaginary,
}

/// The real and the imaginary parts of a factor's coefficients, and its multiplicity.
type Factor = ([Vec<Rat>; 2], usize);

/// A polynomial over the Gaussian rationals, constant term first. A missing part is zero.
pub(super) struct Exact<'a> {
    re: &'a [Rat],
    im: &'a [Rat],
    /// For each axis, once it is needed, the real polynomial whose real roots are the roots on it.
    on_axis: [Option<ZPoly>; 2],
}

impl<'a> Exact<'a> {
    pub(super) fn new(re: &'a [Rat], im: &'a [Rat]) -> Self {
        Exact { re, im, on_axis: [None, None] }
    }

    /// A function of the two parts of each coefficient.
    pub(super) fn map<T>(&self, mut convert: impl FnMut(&Rat, &Rat) -> T) -> Vec<T> {
        let zero = Rat::zero();
        (0..self.re.len().max(self.im.len()))
            .map(|k| convert(self.re.get(k).unwrap_or(&zero), self.im.get(k).unwrap_or(&zero)))
            .collect()
    }

    /// The square-free decomposition, or `None` if there is no multiple root.
    pub(super) fn repeated_factors(&self) -> Result<Option<Vec<Factor>>> {
        let factors = if self.im.iter().all(Rat::is_zero) {
            let factor = |(factor, power): (ZPoly, u32)| {
                let re = factor.coefficients().iter().cloned().map(Rat::from).collect();
                ([re, Vec::new()], power as usize)
            };
            ZPoly::from_rationals(self.re).1.square_free()?.into_iter().map(factor).collect()
        } else {
            self.gaussian_factors()?
        };
        Ok(factors.iter().any(|(_, power)| *power > 1).then_some(factors))
    }

    /// Euclid's algorithm swells, so it runs only within the common factor of `|p|²` and `|p'|²`,
    /// which the integers find quickly and which holds every repeated factor.
    fn gaussian_factors(&self) -> Result<Vec<Factor>> {
        let j = Ring::new().push_root(2, &Coef::from(-1));
        let coefficient = |re: &Rat, im: &Rat| Coef::from(re.clone()) + Coef::from(im.clone()) * &j;
        let whole = Poly::new(self.map(coefficient)).monic()?;
        let slope = whole.derivative();
        let suspect = Poly::from_integers(&norm(&whole)?.gcd(&norm(&slope)?)?);
        let excess = suspect.gcd(&whole)?.gcd(&slope)?;
        if excess.degree() == 0 {
            return Ok(Vec::new());
        }
        let (mut simple, mut factors) = (whole.div_rem(&excess)?.0, Vec::new());
        for (factor, power) in excess.square_free()? {
            simple = simple.div_rem(&factor)?.0;
            factors.push((parts(&factor)?, power as usize + 1));
        }
        if simple.degree() > 0 {
            factors.push((parts(&simple)?, 1));
        }
        Ok(factors)
    }

    /// The common factor of the real and the imaginary part of the polynomial along an axis.
    fn restricted_to(&self, axis: Axis) -> Result<ZPoly> {
        let mut turns = (0..4).cycle().map(|turns| if axis == Axis::Real { 0 } else { turns });
        let turned = self.map(|re, im| match turns.next() {
            Some(1) => (-im, re.clone()),
            Some(2) => (-re, -im),
            Some(3) => (im.clone(), -re),
            _ => (re.clone(), im.clone()),
        });
        let (re, im): (Vec<Rat>, Vec<Rat>) = turned.into_iter().unzip();
        ZPoly::from_rationals(&re).1.gcd(&ZPoly::from_rationals(&im).1)
    }

    /// Whether the simple root within `2^log_radius` of the point `along` an axis lies on it. No
    /// other root may be within twice that distance.
    pub(super) fn has_root_on(
        &mut self,
        axis: Axis,
        along: &Float,
        log_radius: f64,
    ) -> Result<bool> {
        let restricted = match self.on_axis[axis as usize].take() {
            Some(known) => known,
            None => self.restricted_to(axis)?,
        };
        let restricted = self.on_axis[axis as usize].insert(restricted);
        let width = Float::from_f64(1.5 * log_radius.fract().exp2(), 8).scaled(log_radius as i64);
        let (centre, width) =
            along.to_rat().zip(width.to_rat()).ok_or_else(|| Limit::Digits.passed())?;
        Ok(restricted.sign_at(&(&centre - &width))? != restricted.sign_at(&(centre + width))?)
    }
}

/// A multiple of the product of a polynomial and its conjugate.
fn norm(polynomial: &Poly) -> Result<ZPoly> {
    let [(a, re), (b, im)] = parts(polynomial)?.map(|part| ZPoly::from_rationals(&part));
    let (re, im) = (re.scaled(&(a.numer() * b.denom())), im.scaled(&(b.numer() * a.denom())));
    Ok(&re * &re + &im * &im)
}

/// The real and the imaginary parts of the coefficients, where j is the only generator. No
/// denominator holds it, as it is the root of a number.
fn parts(polynomial: &Poly) -> Result<[Vec<Rat>; 2]> {
    let mut parts = [Vec::new(), Vec::new()];
    for coefficient in polynomial.coefficients() {
        let mut split = coefficient.coefficients_in(0).into_iter();
        for part in &mut parts {
            let value = split.next().unwrap_or_default().as_rat().cloned();
            part.push(value.ok_or_else(|| Error::unknown("a repeated factor is not rational"))?);
        }
    }
    Ok(parts)
}
