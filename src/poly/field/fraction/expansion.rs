//! The Heaviside expansion: Taylor series of the cofactor about a generic root of one factor.
//!
//! For a factor of degree n and multiplicity m in a denominator of degree d it takes O(m·d)
//! products in a field of degree n, and no linear system.

use super::Fraction;
use super::quotient_ring::{Digits, Element, QuotientRing, Scalar, Taylor};
use crate::error::{Error, Result};
use crate::limits::spend;
use crate::number::Int;
use crate::poly::field::{Coef, Poly, power_by_squaring};

/// Up to this exponent, multiplying a divisor out is cheaper than a series for its power.
const SMALL_EXPONENT: u32 = 8;

impl Fraction {
    /// For `poles[index] = (q, m)`, the polynomials c₁ … cₘ of lower degree than q such that near
    /// each root r of q the function is Σ cₖ(r)/(s − r)ᵏ plus a regular part.
    pub(crate) fn principal_part(&self, index: usize) -> Result<Vec<Poly>> {
        match Local::integral(self, index)? {
            Some(local) => local.principal_part(),
            None => Local::general(self, index).principal_part(),
        }
    }

    /// Each cₖ of `principal_part` as a numerator and a denominator, with no inverse modulo q.
    /// For m = 1 they are N(r) and D′(r).
    pub(crate) fn principal_part_unreduced(&self, index: usize) -> Result<Vec<(Poly, Poly)>> {
        self.pole(index)?;
        Local::general(self, index).unreduced()
    }

    /// For `poles[index] = (q, m)`, the numerators A₁ … Aₘ of the partial fractions Aₖ/qᵏ.
    pub(crate) fn partial_numerators(&self, index: usize) -> Result<Vec<Poly>> {
        let (pole, multiplicity) = self.pole(index)?;
        if pole.degree() == 1 {
            return self.principal_part(index);
        }
        let mut others = self.poles.clone();
        others.remove(index);
        if *multiplicity == 1 {
            return Ok(vec![residue_class(self.numerator.clone(), pole, &others)?]);
        }
        // The digits of numerator/cofactor in base q, the lowest first.
        let inverse = residue_class(Poly::one(), pole, &others)?;
        let cofactor = Fraction { numerator: Poly::one(), poles: others }.denominator()?;
        let mut rest = self.numerator.clone();
        let mut numerators = Vec::new();
        for _ in 0..*multiplicity {
            let digit = (rest.div_rem(pole)?.1 * &inverse).div_rem(pole)?.1;
            rest = (rest - &digit * &cofactor).div_rem(pole)?.0;
            numerators.push(digit);
        }
        numerators.reverse();
        spend(1).map(|()| numerators)
    }

    fn pole(&self, index: usize) -> Result<&(Poly, u32)> {
        let pole = self.poles.get(index).filter(|(q, m)| q.degree() > 0 && *m > 0);
        pole.ok_or_else(|| Error::unknown("the function has no such pole"))
    }
}

/// The numerator over the product of `divisors`, modulo a monic polynomial coprime to them.
fn residue_class(numerator: Poly, modulus: &Poly, divisors: &[(Poly, u32)]) -> Result<Poly> {
    let mut poles = divisors.to_vec();
    poles.push((modulus.clone(), 1));
    let fraction = Fraction { numerator, poles };
    match Local::integral(&fraction, divisors.len())? {
        Some(local) => local.residue_class(),
        None => Local::general(&fraction, divisors.len()).residue_class(),
    }
}

/// A function seen from one of its poles, in the variable x = stretch·s in which that pole is
/// monic. It is `scale · numerator(x) / Π poles(x)`.
struct Local<T> {
    scale: Element<T>,
    stretch: T,
    numerator: Digits<T>,
    poles: Vec<(Digits<T>, u32)>,
    index: usize,
}

impl Local<Coef> {
    fn general(fraction: &Fraction, index: usize) -> Local<Coef> {
        let digits = |poly: &Poly| poly.coefficients().iter().cloned().collect();
        Local {
            scale: Element::integer(1),
            stretch: Coef::one(),
            numerator: digits(&fraction.numerator),
            poles: fraction.poles.iter().map(|(pole, m)| (digits(pole), *m)).collect(),
            index,
        }
    }

    /// Division of series with the powers of the first term of the divisor kept apart.
    fn unreduced(&self) -> Result<Vec<(Poly, Poly)>> {
        let ring = self.ring();
        let mut divisor = vec![Element::integer(1)];
        for k in 0..self.poles.len() {
            divisor = self.gather(&divisor, k)?;
        }
        let dividend = ring.taylor(&self.numerator, 0)?;
        let mut powers = vec![Element::integer(1)];
        let (mut weighted, mut numerators) = (vec![Element::integer(0)], Vec::new());
        for k in 0..ring.length {
            spend(1)?;
            let term = dividend.get(k).map_or(Element::integer(0), |n| ring.times(n, &powers[k]));
            numerators.push(ring.convolve(term, (&weighted, &numerators), k, &|_| -1));
            weighted.extend(divisor.get(k + 1).map(|d| ring.times(d, &powers[k])));
            powers.push(ring.times(&powers[k], &divisor[0]));
        }
        let poly = |element: &Element<Coef>| Poly::new(element.digits.to_vec());
        let pairs = numerators.iter().zip(&powers[1..]).rev().map(|(n, d)| (poly(n), poly(d)));
        spend(0).map(|()| pairs.collect())
    }
}

impl Local<Int> {
    /// `None` unless all coefficients are rational.
    fn integral(fraction: &Fraction, index: usize) -> Result<Option<Local<Int>>> {
        let (pole, _) = fraction.pole(index)?;
        let mut polys = fraction.poles.iter().map(|(pole, _)| pole).chain([&fraction.numerator]);
        if !polys.all(Poly::is_rational) {
            return Ok(None);
        }
        let stretch = common_denominator(pole.coefficients());
        let (below, numerator) = stretched(&fraction.numerator, &stretch);
        let mut above = Int::one();
        let mut poles = Vec::with_capacity(fraction.poles.len());
        for (k, (pole, exponent)) in fraction.poles.iter().enumerate() {
            spend(pole.degree() as u64)?;
            let (mut multiple, mut digits) = stretched(pole, &stretch);
            if k == index && !stretch.is_one() {
                digits.iter_mut().chain([&mut multiple]).for_each(|c| *c = c.div_exact(&stretch));
            }
            if !multiple.is_one() {
                spend(multiple.bits().saturating_mul((*exponent).into()) / 8)?;
                above *= multiple.pow(*exponent);
            }
            poles.push((digits, *exponent));
        }
        let scale = Element::new([above].into_iter().collect(), below);
        Ok(Some(Local { scale, stretch, numerator, poles, index }))
    }
}

fn common_denominator(coefficients: &[Coef]) -> Int {
    let fractions = coefficients.iter().filter_map(Coef::as_rat).filter(|c| !c.is_integer());
    fractions.fold(Int::one(), |lcm, c| lcm.lcm(&c.denom()))
}

/// For rational p, a number c and the integer coefficients of c·p(x/stretch).
fn stretched(poly: &Poly, stretch: &Int) -> (Int, Digits<Int>) {
    let mut multiple = common_denominator(poly.coefficients());
    let rationals = poly.coefficients().iter().filter_map(Coef::as_rat);
    if multiple.is_one() && stretch.is_one() {
        return (multiple, rationals.map(|c| c.numer()).collect());
    }
    let mut digits = Digits::new();
    for c in rationals.rev().take_while(|_| spend(1).is_ok()) {
        if !digits.is_empty() {
            multiple *= stretch;
        }
        digits.push(c.numer() * multiple.div_exact(&c.denom()));
    }
    digits.reverse();
    (multiple, digits)
}

impl<T: Scalar> Local<T> {
    fn ring(&self) -> QuotientRing<'_, T> {
        let (pole, multiplicity) = &self.poles[self.index];
        QuotientRing::new(pole, *multiplicity as usize)
    }

    /// The series of one factor about the root; that of the pole itself is divided by x − r.
    fn divisor(&self, k: usize) -> Result<Taylor<T>> {
        self.ring().taylor(&self.poles[k].0, usize::from(k == self.index))
    }

    /// `product` times the series of one factor to its power.
    fn gather(&self, product: &Taylor<T>, k: usize) -> Result<Taylor<T>> {
        let times = |a: &Taylor<T>, b: &Taylor<T>| self.ring().product(a, b);
        let power = power_by_squaring(&self.divisor(k)?, self.poles[k].1, times);
        Ok(power.map_or_else(|| product.clone(), |power| times(product, &power)))
    }

    /// The series of the numerator over all factors but the one that is `omitted`.
    fn series(&self, omitted: Option<usize>) -> Result<Taylor<T>> {
        let ring = &self.ring();
        let mut series = ring.taylor(&self.numerator, 0)?;
        // Without gathering the numerator comes last, so that it meets each denominator once.
        let mut reciprocal = vec![self.scale.clone()];
        let mut gathered = vec![Element::integer(1)];
        for (k, &(ref pole, exponent)) in self.poles.iter().enumerate() {
            if Some(k) == omitted || k == self.index && pole.len() == 2 {
                continue;
            } else if T::GATHERS && ring.length == 1 && exponent == 1 && k != self.index {
                gathered[0] = ring.times(&gathered[0], &ring.value(pole));
            } else if T::GATHERS && exponent <= SMALL_EXPONENT {
                gathered = self.gather(&gathered, k)?;
            } else {
                reciprocal = ring.quotient(reciprocal, &self.divisor(k)?, exponent)?;
            }
        }
        series = ring.product(&series, &reciprocal);
        if T::GATHERS { ring.quotient(series, &gathered, 1) } else { Ok(series) }
    }

    fn principal_part(&self) -> Result<Vec<Poly>> {
        let mut series = self.series(None)?;
        series.resize(self.ring().length, Element::integer(0));
        let mut power = T::from(1);
        let coefficients = series.into_iter().rev().map(|mut element| {
            power = power.times(&self.stretch);
            element.denominator = element.denominator.times(&power);
            self.unstretched(&element)
        });
        coefficients.collect()
    }

    /// The value at the root of the function times the factor of the pole, which is simple.
    fn residue_class(&self) -> Result<Poly> {
        let mut value = self.series(Some(self.index))?.pop().unwrap_or(Element::integer(0));
        for _ in 1..self.poles[self.index].0.len() {
            value.denominator = value.denominator.times(&self.stretch);
        }
        self.unstretched(&value)
    }

    /// A polynomial in x as one in s.
    fn unstretched(&self, element: &Element<T>) -> Result<Poly> {
        let mut power = T::from(1);
        let coefficients = element.digits.iter().map(|digit| {
            let coefficient = digit.times(&power).over(&element.denominator);
            power = power.times(&self.stretch);
            coefficient
        });
        let poly = Poly::new(coefficients.collect::<Result<_>>()?);
        spend(1).map(|()| poly)
    }
}
