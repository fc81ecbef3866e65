//! The dense polynomial over the integers and its schoolbook arithmetic, quadratic in the degree.

use crate::error::Result;
use crate::limits::{charge, spend};
use crate::number::{Int, Rat, operator};

/// Operations on word-sized coefficients in one step of work; longer ones charge for themselves.
const OPERATIONS_PER_STEP: u64 = 10;

pub(super) fn steps(operations: usize) -> u64 {
    1 + operations as u64 / OPERATIONS_PER_STEP
}

/// A polynomial in one variable with integer coefficients.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct ZPoly(Vec<Int>);

impl ZPoly {
    /// From coefficients with the constant term first.
    pub(crate) fn new(mut coefficients: Vec<Int>) -> ZPoly {
        while coefficients.last().is_some_and(Int::is_zero) {
            coefficients.pop();
        }
        ZPoly(coefficients)
    }

    pub(crate) fn one() -> ZPoly {
        ZPoly(vec![Int::one()])
    }

    /// The signed content, and the primitive part with a positive leading coefficient.
    pub(crate) fn from_rationals(coefficients: &[Rat]) -> (Rat, ZPoly) {
        let common = coefficients.iter().fold(Int::one(), |common, c| common.lcm(&c.denom()));
        let cleared = coefficients.iter().map(|c| c.numer() * common.div_exact(&c.denom()));
        let (content, primitive) = cleared.collect::<ZPoly>().split_content();
        (Rat::from(content) / Rat::from(common), primitive)
    }

    /// Constant term first, with no zero at the end: empty for the zero polynomial.
    pub(crate) fn coefficients(&self) -> &[Int] {
        &self.0
    }

    /// 0 for the zero polynomial.
    pub(crate) fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// 0 for the zero polynomial.
    pub(crate) fn leading(&self) -> &Int {
        self.coefficient(self.degree())
    }

    /// The coefficient of the `power`th power; 0 beyond the degree.
    pub(crate) fn coefficient(&self, power: usize) -> &Int {
        static ZERO: Int = Int::zero();
        self.0.get(power).unwrap_or(&ZERO)
    }

    /// The length in bits of the longest coefficient.
    pub(crate) fn bits(&self) -> u64 {
        self.0.iter().map(Int::bits).max().unwrap_or(0)
    }

    /// The polynomial over its content; the leading coefficient is positive.
    pub(super) fn primitive(self) -> ZPoly {
        self.split_content().1
    }

    pub(super) fn split_content(mut self) -> (Int, ZPoly) {
        let content = Int::content(self.0.iter().rev());
        if !content.is_one() {
            self.0.iter_mut().for_each(|c| *c = c.div_exact(&content));
        }
        (content, self)
    }

    pub(crate) fn scaled(&self, factor: &Int) -> ZPoly {
        self.0.iter().map(|c| c * factor).collect()
    }

    pub(crate) fn derivative(&self) -> ZPoly {
        self.0.iter().enumerate().skip(1).map(|(power, c)| c * Int::from(power)).collect()
    }

    #[cfg(test)]
    fn eval(&self, x: &Int) -> Int {
        charge(steps(self.0.len()));
        self.0.iter().rev().fold(Int::zero(), |value, c| value * x + c)
    }

    /// The sign of the value at `x`.
    pub(crate) fn sign_at(&self, x: &Rat) -> Result<i32> {
        let (numer, denom) = (x.numer(), x.denom());
        let (mut value, mut scale) = (Int::zero(), Int::one());
        for coefficient in self.0.iter().rev() {
            spend(1)?;
            value = value * &numer + coefficient * &scale;
            scale *= &denom;
        }
        Ok(value.signum())
    }

    /// The quotient, if it has integer coefficients and there is no remainder. Also `None` once
    /// the budget of work is spent.
    pub(crate) fn div_exact(&self, divisor: &ZPoly) -> Option<ZPoly> {
        let (leading, lower) = divisor.0.split_last()?;
        if self.is_zero() {
            return Some(ZPoly::default());
        }
        let length = self.degree().checked_sub(lower.len())? + 1;
        if !self.0[0].is_zero() {
            self.0[0].checked_div_exact(&divisor.0[0])?;
        }
        // Mignotte's bound on a true quotient stops a false one before it grows.
        let most_bits = self.bits() + 2 * self.0.len() as u64;
        let mut quotient = vec![Int::zero(); length];
        for power in (0..self.0.len()).rev() {
            let first = (power + 1).saturating_sub(length);
            let mut rest = self.0[power].clone();
            let terms = lower.iter().enumerate().take(power + 1).skip(first);
            spend(terms.len() as u64 / OPERATIONS_PER_STEP).ok()?;
            for (k, coefficient) in terms.filter(|(_, c)| !c.is_zero()) {
                rest -= coefficient * &quotient[power - k];
            }
            match power.checked_sub(lower.len()) {
                Some(_) if rest.bits() > most_bits + leading.bits() => return None,
                Some(place) if leading.is_one() => quotient[place] = rest,
                Some(place) => quotient[place] = rest.checked_div_exact(leading)?,
                None if rest.is_zero() => {}
                None => return None,
            }
        }
        charge(steps(2 * self.0.len()));
        Some(ZPoly(quotient))
    }

    /// An exponent e such that every complex root is below 2^e in magnitude (Fujiwara's bound).
    pub(super) fn root_bound_bits(&self) -> u64 {
        let excess = |c: &Int| (c.bits() + 1).saturating_sub(self.leading().bits());
        let below_leading = self.0.iter().rev().zip(0..).skip(1);
        1 + below_leading.map(|(c, gap)| excess(c).div_ceil(gap)).max().unwrap_or(0)
    }

    fn zip_with(&self, other: &ZPoly, combine: impl Fn(&Int, &Int) -> Int) -> ZPoly {
        let length = self.0.len().max(other.0.len());
        charge(steps(length));
        (0..length).map(|k| combine(self.coefficient(k), other.coefficient(k))).collect()
    }
}

/// `target += factor * source`, as far as both reach.
pub(super) fn add_multiple(target: &mut [Int], factor: &Int, source: &[Int]) {
    if factor.is_zero() {
        return;
    }
    charge(steps(source.len()));
    for (sum, term) in target.iter_mut().zip(source).filter(|(_, term)| !term.is_zero()) {
        *sum += factor * term;
    }
}

impl FromIterator<Int> for ZPoly {
    fn from_iter<I: IntoIterator<Item = Int>>(coefficients: I) -> ZPoly {
        ZPoly::new(coefficients.into_iter().collect())
    }
}

operator!(ZPoly, add, |x, y| x.zip_with(y, |a, b| a + b));

operator!(ZPoly, sub, |x, y| x.zip_with(y, |a, b| a - b));

// Once the budget is spent, the product stops short and means nothing.
operator!(ZPoly, mul, |x, y| {
    let mut product = vec![Int::zero(); x.degree().saturating_add(y.0.len())];
    for (power, coefficient) in x.0.iter().enumerate().take_while(|_| spend(0).is_ok()) {
        add_multiple(&mut product[power..], coefficient, &y.0);
    }
    ZPoly::new(product)
});

#[cfg(test)]
mod tests {
    use super::super::samples::{Random, poly};
    use super::*;

    #[test]
    fn a_product_has_the_product_of_the_values_and_divides_back() {
        let mut random = Random::new(1);
        for round in 0..200 {
            let bits = [3, 40, 150][round % 3];
            let (a, b) = (random.poly(round % 7, bits), random.poly(1 + round % 5, bits));
            let (product, x) = (&a * &b, random.int(10));
            assert_eq!(product.eval(&x), a.eval(&x) * b.eval(&x));
            assert_eq!(product.div_exact(&b), Some(a));
            assert_eq!((&product + &ZPoly::one()).div_exact(&b), None);
        }
    }

    #[test]
    fn division_needs_an_integer_quotient() {
        assert_eq!(poly(&[2, 3]).div_exact(&poly(&[2])), None);
        assert_eq!(poly(&[2, 4]).div_exact(&poly(&[-2])), Some(poly(&[-1, -2])));
        assert_eq!(poly(&[1, 1]).div_exact(&poly(&[0, 1])), None);
        assert_eq!(poly(&[1, 1]).div_exact(&poly(&[])), None);
        assert_eq!(poly(&[]).div_exact(&poly(&[1, 1])), Some(poly(&[])));
    }

    #[test]
    fn the_content_carries_the_sign_and_the_denominators() {
        let rationals = [Rat::ratio(2, 3), Rat::ratio(-4, 5), Rat::zero()];
        assert_eq!(ZPoly::from_rationals(&rationals), (Rat::ratio(-2, 15), poly(&[-5, 6])));
        assert_eq!(ZPoly::from_rationals(&[]), (Rat::zero(), poly(&[])));
    }
}
