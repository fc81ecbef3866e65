//! Factoring in several variables: contents by recursion, then Wang's evaluation and lifting.
//!
//! The main variable is one of least degree, so a polynomial that is linear in any variable needs
//! trial divisions alone, and a quadratic one a square root. Otherwise the cost is that of lifting,
//! which is dense in the variables.

use super::hensel::{Point, lift};
use super::{Factors, MPoly, Monomial};
use crate::error::Result;
use crate::limits::spend;
use crate::number::Int;

impl MPoly {
    /// The content, and the irreducible factors in rising order with positive leading terms.
    ///
    /// A square-free part that factoring in one variable gives up on is left whole.
    pub(crate) fn factor(&self) -> Result<(Int, Factors)> {
        let (content, mut rest) = self.primitive();
        let monomials = rest.terms().map(|(monomial, _)| monomial.clone());
        let common = monomials.reduce(|a, b| a.gcd(&b)).unwrap_or(Monomial::ONE);
        let mut factors: Factors = common.powers().map(|(v, e)| (MPoly::variable(v), e)).collect();
        if rest.len() > 1 {
            if !common.is_one() {
                rest.remove(&MPoly::term(common, Int::one()), 1);
            }
            split(rest, &mut factors)?;
        }
        factors.sort();
        spend(1)?;
        Ok((content, factors))
    }

    /// The greatest common divisor, with a positive leading term, from the factors of the shorter.
    pub(crate) fn gcd(&self, other: &MPoly) -> Result<MPoly> {
        let (short, long) = if self.len() <= other.len() { (self, other) } else { (other, self) };
        let (long_content, mut rest) = long.primitive();
        if short.is_zero() {
            return Ok(rest.scaled(&long_content.abs()));
        }
        let (content, factors) = short.factor()?;
        let mut common = MPoly::constant(content.gcd(&long_content));
        for (factor, exponent) in &factors {
            common = &common * &factor.pow(rest.remove(factor, *exponent));
        }
        spend(0).map(|()| common)
    }

    /// Term by term, as with the digits of a number.
    fn square_root(&self) -> Option<MPoly> {
        let Some((monomial, c)) = self.terms().next() else { return Some(self.clone()) };
        let (room, top) = (self.degrees().square_root()?, monomial.square_root()?);
        let leading = c.is_positive().then(|| c.exact_root(2))??;
        let mut root = MPoly::term(top.clone(), leading.clone());
        let mut rest = self - &(&root * &root);
        while let Some((monomial, c)) = rest.0.first() {
            let monomial = monomial.over(&top).filter(|m| room.over(m).is_some())?;
            let term = MPoly::term(monomial, c.checked_div_exact(&(&leading + &leading))?);
            let next = &root + &term;
            rest = &rest - &(&term * &(&root + &next));
            root = next;
        }
        Some(root)
    }

    fn reversed(&self, variable: usize) -> MPoly {
        let mut coefficients = self.coefficients_in(variable);
        coefficients.reverse();
        MPoly::from_coefficients(variable, &coefficients).primitive().1
    }
}

/// Factors a primitive polynomial that no variable divides.
///
/// Each recursion is on a coefficient with at most half of the terms, which bounds the depth.
fn split(mut poly: MPoly, factors: &mut Factors) -> Result<()> {
    spend(poly.len() as u64)?;
    let degrees = poly.degrees();
    let Some((main, degree)) = degrees.powers().min_by_key(|&(_, e)| e) else { return Ok(()) };
    if degree > 1 && degrees.powers().count() == 1 {
        let found = poly.image(main, |_| Int::zero()).factor()?.factors;
        factors
            .extend(found.iter().map(|(f, e)| (MPoly::from_univariate(main, f).primitive().1, *e)));
        return Ok(());
    }
    let coefficients = poly.coefficients_in(main);
    let shortest = coefficients.iter().filter(|c| !c.is_zero()).min_by_key(|c| c.len());
    if let Some(shortest) = shortest.filter(|c| c.len() > 1) {
        for (candidate, most) in shortest.factor()?.1 {
            let count = poly.remove(&candidate, most);
            factors.extend((count > 0).then_some((candidate, count)));
        }
    }
    if degree == 1 {
        factors.push((poly, 1));
        return Ok(());
    }
    // The leading coefficient has to be factored, so the shorter end is made to lead.
    let count = |k| poly.terms().filter(|(monomial, _)| monomial.exponent(main) == k).count();
    if count(0) < count(degree) {
        let found = split_primitive(poly.reversed(main), main)?;
        factors.extend(found.iter().map(|(factor, e)| (factor.reversed(main), *e)));
    } else {
        factors.extend(split_primitive(poly, main)?);
    }
    Ok(())
}

/// Factors a polynomial with no content in `main`; a quadratic by its discriminant, which keeps
/// sparse polynomials sparse.
fn split_primitive(poly: MPoly, main: usize) -> Result<Factors> {
    let [c, b, a] = &poly.coefficients_in(main)[..] else { return split_by_images(poly, main) };
    let discriminant = (b * b).combination(&Int::one(), &(a * c), &Int::from(-4));
    let Some(root) = discriminant.square_root() else { return Ok(vec![(poly, 1)]) };
    let multiple = MPoly::from_coefficients(main, &[b + &root, a.scaled(&Int::from(2))]);
    let mut factors = multiple.factor()?.1;
    factors.retain(|(factor, _)| factor.degree_in(main) > 0);
    if let [(first, exponent)] = &mut factors[..] {
        if root.is_zero() {
            *exponent = 2;
        } else if let Some(second) = poly.div_exact(first) {
            factors.push((second, 1));
        }
    }
    Ok(factors)
}

/// Factors a polynomial with no content in `main`. By Hilbert's irreducibility theorem nearly every
/// point splits it as it really splits; what a point fails to lift is left to the next.
fn split_by_images(mut rest: MPoly, main: usize) -> Result<Factors> {
    let mut found = Vec::new();
    let mut attempt = 0;
    while !rest.is_constant() {
        spend(20)?;
        let point = Point::new(&rest, main, attempt);
        attempt += 1;
        let image = point.image(&rest);
        if image.degree() != rest.degree_in(main) as usize {
            continue;
        }
        let image = image.factor()?;
        if let [(_, 1)] = image.factors[..] {
            found.push((rest, 1));
            break;
        }
        let leading = rest.coefficients_in(main).pop().unwrap_or_else(MPoly::one);
        let Some(leading) = Leading::new(&leading, &point, &image.content)? else { continue };
        for (factor, multiplicity) in &image.factors {
            if *multiplicity == 1 && factor.degree() == rest.degree_in(main) as usize {
                found.push((std::mem::replace(&mut rest, MPoly::one()), 1));
                break;
            }
            // A factor of multiplicity m is a simple factor of the derivative of order m - 1.
            let orders = (1..*multiplicity).take_while(|_| spend(1).is_ok());
            let simple = orders.fold(rest.clone(), |poly, _| poly.derivative(main));
            let share = leading.share(factor.coefficients().last().unwrap_or(&Int::one()));
            let Some(lifted) = lift(&simple, factor, &leading.content, &share, &point)? else {
                break;
            };
            let count = rest.remove(&lifted, u32::MAX);
            found.extend((count > 0).then_some((lifted, count)));
            if count != *multiplicity {
                break;
            }
        }
    }
    Ok(found)
}

/// A factored leading coefficient, at a point where the value of each factor has a prime that
/// divides neither the contents nor the value of an earlier factor.
struct Leading {
    content: Int,
    image_content: Int,
    factors: Vec<(MPoly, u32, Int)>,
}

impl Leading {
    fn new(leading: &MPoly, point: &Point, image_content: &Int) -> Result<Option<Leading>> {
        let (content, found) = leading.factor()?;
        let mut seen = &content * image_content;
        let mut factors = Vec::new();
        for (factor, exponent) in found {
            let value = point.value(&factor);
            let mut own = value.abs();
            let mut common = own.gcd(&seen);
            while !common.is_one() && !own.is_zero() {
                spend(1)?;
                own = own.div_exact(&common);
                common = own.gcd(&common);
            }
            if own <= Int::one() {
                return Ok(None);
            }
            seen *= own;
            factors.push((factor, exponent, value));
        }
        Ok(Some(Leading { content, image_content: image_content.clone(), factors }))
    }

    /// The primitive part of the leading coefficient of the factor whose image leads with `number`.
    fn share(&self, number: &Int) -> MPoly {
        let mut number = number * &self.image_content;
        let mut share = MPoly::one();
        for (factor, exponent, value) in self.factors.iter().rev() {
            for _ in 0..*exponent {
                let Some(quotient) = number.checked_div_exact(value) else { break };
                number = quotient;
                share = &share * factor;
            }
        }
        share
    }
}
