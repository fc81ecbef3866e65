//! The roots of a polynomial in radicals, where those are short: degrees 1 and 2, biquadratics,
//! binomials and their cyclotomic factors.

use std::cmp::Ordering;

use num_complex::Complex64;

use super::Rational;
use crate::error::{Error, Result};
use crate::expr::{Expr, Facts, Func, Signs, roots_of};
use crate::poly::{Coef, Poly};
use crate::roots::Root;
use crate::signal::Oscillation;

/// One root `centre`, or the two roots `centre ± j*omega` or `centre ± spread`.
#[derive(Clone, Debug)]
pub(crate) struct PoleSet {
    pub(crate) centre: Expr,
    pub(crate) offset: Oscillation,
    /// The modulus and the angle of the first root, where they are the short form.
    pub(crate) polar: Option<(Expr, Expr)>,
}

impl PoleSet {
    pub(crate) fn new(centre: Expr, offset: Oscillation) -> PoleSet {
        PoleSet { centre, offset, polar: None }
    }

    /// The one or two roots.
    pub(crate) fn roots(&self) -> Vec<Expr> {
        let offset = match &self.offset {
            Oscillation::None => return vec![self.centre.clone()],
            Oscillation::Circular(omega) => Expr::j() * omega,
            Oscillation::Hyperbolic(spread) => spread.clone(),
        };
        vec![&self.centre + &offset, &self.centre - &offset]
    }
}

/// All the roots of the monic, square-free `factor`; `None` where radicals would not be short.
///
/// A real quadratic asks for the sign of its discriminant.
pub(crate) fn places(
    rational: &Rational,
    factor: &Poly,
    facts: &Facts,
) -> Result<Option<Vec<PoleSet>>> {
    let degree = factor.degree();
    let centre = -factor.coefficient(degree - 1).div(&Coef::from(degree as i64))?;
    let shown = rational.coefficient(&centre, facts)?;
    if degree == 1 {
        return Ok(Some(vec![PoleSet::new(shown, Oscillation::None)]));
    }
    if degree == 2 {
        let square = rational.algebra.formula(&(&centre * &centre - factor.coefficient(0)));
        return Ok(Some(vec![PoleSet::new(shown, square_roots(&square, facts)?)]));
    }
    if let Some(places) = on_a_circle(&rational.formulas(factor), facts)? {
        return Ok(Some(places));
    }
    if degree > 4 || !centre.is_zero() && !factor.is_rational() {
        return Ok(None);
    }
    let depressed = rational.formulas(&factor.shifted(&centre));
    let places = match &depressed[..] {
        [d, c, b, _, _] if c.is_zero() => biquadratic(b, d, facts)?,
        _ if centre.is_zero() => None,
        _ => on_a_circle(&depressed, facts)?,
    };
    let moved = |place: PoleSet| {
        if shown.is_zero() { place } else { PoleSet::new(&place.centre + &shown, place.offset) }
    };
    Ok(places.map(|places| places.into_iter().map(moved).collect()))
}

impl Rational {
    /// The sign of the discriminant of a monic quadratic, where the facts tell that it has one.
    pub(super) fn discriminant_sign(&self, factor: &Poly, facts: &Facts) -> Option<Signs> {
        let discriminant =
            factor.coefficient(1) * factor.coefficient(1) - factor.coefficient(0) * Coef::from(4);
        let signs = (factor.degree() == 2)
            .then(|| facts.possible_signs(&self.algebra.formula(&discriminant)));
        signs.filter(|signs| [Signs::POSITIVE, Signs::NEGATIVE].contains(signs))
    }

    /// As [`places`], with no split into cases: one formula serves a quadratic for every damping.
    pub(super) fn places_in_every_case(
        &self,
        factor: &Poly,
        facts: &Facts,
    ) -> Result<Option<Vec<PoleSet>>> {
        if factor.degree() != 2 || self.discriminant_sign(factor, facts).is_some() {
            return places(self, factor, facts);
        }
        let centre = factor.coefficient(1).div(&Coef::from(-2))?;
        let square = self.algebra.formula(&(&centre * &centre - factor.coefficient(0)));
        let spread = Oscillation::Hyperbolic(facts.tidy(&facts.sqrt(&square)?));
        Ok(Some(vec![PoleSet::new(self.coefficient(&centre, facts)?, spread)]))
    }

    /// The roots of a factor: in radicals, and `true`, or else in long decimals with about `digits`
    /// digits. `None` if it has neither short radicals nor numerical coefficients.
    pub(crate) fn roots(
        &self,
        factor: &Poly,
        digits: u32,
        facts: &Facts,
    ) -> Result<Option<(Vec<Expr>, bool)>> {
        if let Some(places) = self.places_in_every_case(factor, facts)? {
            return Ok(Some((places.iter().flat_map(PoleSet::roots).collect(), true)));
        }
        let coefficients = self.formulas(factor);
        if !coefficients.iter().all(Expr::is_constant) {
            return Ok(None);
        }
        Ok(Some((roots_of(&coefficients, digits)?.iter().map(centre_of).collect(), false)))
    }
}

/// The centre of the disc that holds a root, exactly.
pub(crate) fn centre_of(root: &Root) -> Expr {
    Expr::complex((root.re_exact(), root.im_exact()))
}

/// The two numbers with this square.
fn square_roots(square: &Expr, facts: &Facts) -> Result<Oscillation> {
    // Either root serves, so one that comes with `abs` can do without.
    let unsigned = |factor: &Expr| {
        factor.base().arg_of(Func::Abs).map_or(factor.clone(), |x| x.pow(&factor.exponent()))
    };
    let root = |x: &Expr| {
        facts.sqrt(x).map(|root| facts.tidy(&Expr::product(root.factors().iter().map(unsigned))))
    };
    if !facts.is_real(square) {
        let spread = root(square)?;
        if !square.is_constant() {
            return Ok(Oscillation::Hyperbolic(spread));
        }
        let (re, im) = facts.complex_parts(&spread)?;
        return Ok(Oscillation::Hyperbolic((re + Expr::j() * im).expand()?));
    }
    // Asked in this order, the cases come underdamped, critically damped, overdamped.
    let opposite = square.negated();
    match facts.sign_or_split(&opposite)? {
        Ordering::Greater => Ok(Oscillation::Circular(root(&opposite)?)),
        Ordering::Less => Ok(Oscillation::Hyperbolic(root(square)?)),
        Ordering::Equal => Err(Error::unknown(text!(
            "`{}` is 0 by an identity; simplify the coefficients first",
            square
        ))),
    }
}

/// The roots of `x^4 + b*x^2 + d`, if the signs that decide their kind are known.
fn biquadratic(b: &Expr, d: &Expr, facts: &Facts) -> Result<Option<Vec<PoleSet>>> {
    let discriminant = (b.powi(2) - 4 * d).expand()?;
    let root = |x: Expr| facts.sqrt(&x).map(|root| facts.tidy(&root));
    if facts.is_negative(&discriminant) && facts.is_real(b) {
        let twice = 2 * facts.sqrt(d)?;
        let (centre, omega) = (root((&twice - b) / 4)?, root((&twice + b) / 4)?);
        let pair = |x| PoleSet::new(x, Oscillation::Circular(omega.clone()));
        return Ok(Some(vec![pair(-&centre), pair(centre)]));
    }
    // The squares of the roots have the product d and the sum -b.
    let signs = match (facts.signs_relied_on(d), facts.signs_relied_on(b)) {
        _ if !facts.is_positive(&discriminant) || !facts.is_real(b) => return Ok(None),
        (Signs::NEGATIVE, _) => [1, -1],
        (Signs::POSITIVE, Signs::POSITIVE) => [-1, -1],
        (Signs::POSITIVE, Signs::NEGATIVE) => [1, 1],
        _ => return Ok(None),
    };
    let spread = facts.sqrt(&discriminant)?;
    let place = |(square, sign): (Expr, i64)| {
        let size = root(square * sign / 2)?;
        let offset = if sign > 0 { Oscillation::Hyperbolic } else { Oscillation::Circular };
        Ok(PoleSet::new(Expr::zero(), offset(size)))
    };
    [&spread - b, -&spread - b].into_iter().zip(signs).map(place).collect::<Result<_>>().map(Some)
}

/// The roots of a real factor of `x^n ± radius^n`, at angles that are multiples of `π/n`.
fn on_a_circle(coefficients: &[Expr], facts: &Facts) -> Result<Option<Vec<PoleSet>>> {
    let degree = coefficients.len() as i64 - 1;
    let constant = &coefficients[0];
    let size = match facts.possible_signs(constant) {
        _ if degree > 24 || constant.is_sum() => return Ok(None),
        Signs::POSITIVE => constant.clone(),
        Signs::NEGATIVE => -constant,
        _ => return Ok(None),
    };
    // On one circle, the second coefficients from either end vanish together or are in proportion.
    let (low, high) = (&coefficients[1], &coefficients[degree as usize - 1]);
    if low.powi(2 * degree) != high.powi(2 * degree) * size.powi(2 * degree - 4) {
        return Ok(None);
    }
    let radius = facts.root(&size, &Expr::ratio(1, degree))?;
    let scale = |(c, k)| (facts.split_roots(c).ok()? * radius.powi(k)).as_int();
    let scaled = coefficients.iter().zip(-degree..).map(scale);
    let scaled = some!(scaled.collect::<Option<Vec<i64>>>());
    let n = some!(half_order(&scaled).filter(|&n| degree > 4 || ![4, 6].contains(&n)));
    facts.signs_relied_on(&size);
    let mut places = Vec::new();
    for k in 0..=n {
        // The roots are roots of unity, far enough apart for doubles to tell which they are.
        let point = Complex64::cis(std::f64::consts::PI * k as f64 / n as f64);
        if scaled.iter().rev().fold(Complex64::ZERO, |value, &c| value * point + c as f64).norm()
            < 1e-9
        {
            let angle = Expr::ratio(k, n) * Expr::pi();
            let (cos, sin) = cos_sin(&angle);
            let offset = if sin.is_zero() {
                Oscillation::None
            } else {
                Oscillation::Circular(facts.tidy(&(&radius * sin)))
            };
            let polar = Some((radius.clone(), angle));
            places.push(PoleSet { centre: facts.tidy(&(&radius * cos)), offset, polar });
        }
    }
    Ok((places.iter().map(|place| place.roots().len() as i64).sum::<i64>() == degree)
        .then_some(places))
}

/// The cosine and sine of a rational multiple of π, by an angle in the first quadrant.
pub(super) fn cos_sin(angle: &Expr) -> (Expr, Expr) {
    let turns = angle.coefficient();
    let whole = Expr::from(turns.floor());
    let (sign, part) = (Expr::int(-1).pow(&whole), Expr::from(turns) - whole);
    let obtuse = (Expr::ratio(1, 2) - &part).looks_negative();
    let acute = if obtuse { 1 - part } else { part } * Expr::pi();
    (&sign * if obtuse { -acute.cos() } else { acute.cos() }, sign * acute.sin())
}

/// The least `n` for which the monic `polynomial` divides `x^n - 1` or `x^n + 1`.
fn half_order(polynomial: &[i64]) -> Option<i64> {
    let degree = polynomial.len() - 1;
    let mut power = vec![0i64; degree];
    power[0] = 1;
    (1..=60).find(|_| {
        power.rotate_right(1);
        let top = std::mem::take(&mut power[0]);
        for (x, c) in power.iter_mut().zip(polynomial) {
            *x = x.saturating_sub(top.saturating_mul(*c));
        }
        matches!(power[0], 1 | -1) && power[1..].iter().all(|&x| x == 0)
    })
}
