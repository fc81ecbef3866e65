//! Hensel lifting of one factor from a point to all variables, one total degree at a time.
//!
//! Leading coefficients are imposed, so every correction is integral and an image that is not that
//! of a true factor soon fails. The cost is about one product of the factors moved to the point.

use super::{MPoly, Monomial};
use crate::error::Result;
use crate::limits::spend;
use crate::number::{Int, is_prime};
use crate::poly::ZPoly;
use crate::poly::field::{Coef, Poly, scatter};

/// Values for all variables but the main one.
pub(super) struct Point {
    main: usize,
    values: Vec<(usize, Int)>,
}

impl Point {
    /// Distinct primes, which tell apart the variables of a leading coefficient; they lie further
    /// apart with each attempt.
    pub(super) fn new(poly: &MPoly, main: usize, attempt: u64) -> Point {
        let mut prime = 1;
        let mut values = Vec::new();
        for (variable, _) in poly.degrees().powers().filter(|&(v, _)| v != main) {
            let random = scatter(attempt << 32 | variable as u64);
            prime += 1 + (random >> 1) % (3 << attempt.min(24));
            while !is_prime(prime) {
                prime += 1;
            }
            let value = Int::from(prime);
            values.push((variable, if random & 1 == 1 { -value } else { value }));
        }
        Point { main, values }
    }

    pub(super) fn image(&self, poly: &MPoly) -> ZPoly {
        poly.image(self.main, |variable| {
            let place = self.values.binary_search_by_key(&variable, |entry| entry.0);
            place.map_or(Int::zero(), |k| self.values[k].1.clone())
        })
    }

    /// The value of a polynomial that is free of the main variable.
    pub(super) fn value(&self, poly: &MPoly) -> Int {
        self.image(poly).coefficients().first().cloned().unwrap_or_default()
    }

    /// Adds `sign` times its value to each variable.
    fn translate(&self, poly: &MPoly, sign: i32) -> MPoly {
        self.values.iter().fold(poly.clone(), |poly, (variable, value)| {
            if poly.degree_in(*variable) == 0 {
                return poly;
            }
            let line = &MPoly::variable(*variable) + &MPoly::constant(value * Int::from(sign));
            let coefficients = poly.coefficients_in(*variable).into_iter().rev();
            coefficients.reduce(|sum, c| &(&sum * &line) + &c).unwrap_or(poly)
        })
    }

    /// The Taylor expansion about the point, split by total degree.
    fn expansion(&self, poly: &MPoly) -> Vec<MPoly> {
        let mut parts = vec![Vec::new()];
        for (monomial, c) in self.translate(poly, 1).terms() {
            let others = monomial.powers().filter(|&(v, _)| v != self.main);
            let degree: usize = others.map(|(_, e)| e as usize).sum();
            parts.resize(parts.len().max(degree + 1), Vec::new());
            parts[degree].push((monomial.clone(), c.clone()));
        }
        parts.into_iter().map(MPoly::sorted).collect()
    }
}

/// The primitive factor of `poly` that has the simple factor `image` at the point, if there is one
/// whose leading coefficient is `share` times a divisor of `content`.
pub(super) fn lift(
    poly: &MPoly,
    image: &ZPoly,
    content: &Int,
    share: &MPoly,
    point: &Point,
) -> Result<Option<MPoly>> {
    let whole = poly.scaled(content);
    let Some((mut factor, mut cofactor)) = start(&whole, image, &share.scaled(content), point)
    else {
        return spend(0).map(|()| None);
    };
    let mut target = point.expansion(&whole);
    target.push(MPoly::zero());
    factor.resize(target.len(), MPoly::zero());
    cofactor.resize(target.len(), MPoly::zero());
    let solver = Solver::new(&factor[0], &cofactor[0], point)?;
    let mut untried = true;
    for (k, part) in target.iter().enumerate().skip(1) {
        spend(k as u64)?;
        let pairs = (0..=k).filter(|&i| !factor[i].is_zero());
        let error = pairs.fold(part.clone(), |error, i| &error - &(&factor[i] * &cofactor[k - i]));
        let Some(step) = solver.solve(&error) else { break };
        factor[k] = &factor[k] + &step;
        if !factor[k].is_zero() {
            untried = true;
        } else if std::mem::take(&mut untried) {
            let sum = factor.iter().fold(MPoly::zero(), |sum, part| &sum + part);
            let candidate = point.translate(&sum, -1).primitive().1;
            if poly.div_exact(&candidate).is_some() {
                return spend(0).map(|()| Some(candidate));
            }
        }
        let Some(step) = (&error - &(&step * &cofactor[0])).div_exact(&factor[0]) else { break };
        cofactor[k] = &cofactor[k] + &step;
    }
    spend(0).map(|()| None)
}

/// The expansions of factor and cofactor as far as they are known: the images and leading terms.
fn start(
    whole: &MPoly,
    image: &ZPoly,
    leading: &MPoly,
    point: &Point,
) -> Option<(Vec<MPoly>, Vec<MPoly>)> {
    let main = point.main;
    let multiple = point.value(leading).checked_div_exact(image.coefficients().last()?)?;
    let factor = MPoly::from_univariate(main, image).scaled(&multiple);
    let cofactor = MPoly::from_univariate(main, &point.image(whole)).div_exact(&factor)?;
    let other_leading = whole.coefficients_in(main).last()?.div_exact(leading)?;
    let known = |image: MPoly, leading: &MPoly| {
        let top = MPoly::term(Monomial::power(main, image.degree_in(main)), Int::one());
        let mut parts = point.expansion(&(leading * &top));
        parts[0] = image;
        parts
    };
    Some((known(factor, leading), known(cofactor, &other_leading)))
}

/// Division by the image of the cofactor, modulo that of the factor.
struct Solver {
    main: usize,
    /// The quotient of each power of the main variable, times `denominator`.
    quotients: Vec<MPoly>,
    denominator: MPoly,
}

impl Solver {
    fn new(factor: &MPoly, cofactor: &MPoly, point: &Point) -> Result<Solver> {
        let dense = |poly| Poly::from_integers(&point.image(poly));
        let (modulus, cofactor) = (dense(factor).monic()?, dense(cofactor));
        let mut quotient = cofactor.inverse_modulo(&modulus)?;
        let mut rows = Vec::new();
        for _ in 0..modulus.degree() + cofactor.degree() {
            let next = (&quotient * &Poly::variable()).div_rem(&modulus)?.1;
            rows.push(std::mem::replace(&mut quotient, next));
        }
        let entries = rows.iter().flat_map(Poly::coefficients);
        let denominator = entries.fold(Int::one(), |lcm, c| lcm.lcm(&c.scale().denom()));
        let cleared = |c: &Coef| c.scale().numer() * denominator.div_exact(&c.scale().denom());
        let row = |poly: &Poly| ZPoly::new(poly.coefficients().iter().map(cleared).collect());
        let quotients = rows.iter().map(|p| MPoly::from_univariate(point.main, &row(p))).collect();
        Ok(Solver { main: point.main, quotients, denominator: MPoly::constant(denominator) })
    }

    fn solve(&self, error: &MPoly) -> Option<MPoly> {
        let parts = error.coefficients_in(self.main);
        let products = parts.iter().zip(&self.quotients).map(|(part, quotient)| part * quotient);
        products.fold(MPoly::zero(), |sum, product| &sum + &product).div_exact(&self.denominator)
    }
}
