//! Arithmetic in the stem field K[r]/(q) of a monic polynomial q, and in power series over it.
//!
//! A product costs O(n²) for q of degree n. An inverse comes from the Faddeev–LeVerrier recurrence:
//! n products and a single division, by the norm, so no spurious denominator ever arises.

use std::ops::{AddAssign, SubAssign};

use smallvec::{SmallVec, smallvec};

use crate::error::{Error, Result};
use crate::limits::{charge, spend};
use crate::number::{Int, Rat};
use crate::poly::field::{Coef, Poly, affordable, power_by_squaring};

pub(super) type Digits<T> = SmallVec<[T; 3]>;

/// What a stem field is built over: the integers, with one denominator for a whole element so that
/// few gcds are paid, or the field of coefficients, whose denominators are inside and factored.
pub(super) trait Scalar:
    Clone + Default + PartialEq + From<i64> + AddAssign + SubAssign
{
    /// Whether to multiply divisors together and invert once, rather than keep them apart.
    const GATHERS: bool;
    fn is_zero(&self) -> bool;
    fn times(&self, other: &Self) -> Self;
    /// The quotient by a positive number that is known to divide this one.
    fn part(&self, divisor: usize) -> Self;
    /// Two denominators with what they share taken out.
    fn coprime(a: &Self, b: &Self) -> (Self, Self);
    /// Brings an element to lowest terms.
    fn tidy(element: &mut Element<Self>) -> Result<()>;
    fn over(&self, denominator: &Self) -> Result<Coef>;
}

impl Scalar for Int {
    const GATHERS: bool = true;
    fn is_zero(&self) -> bool {
        Int::is_zero(self)
    }
    #[inline]
    fn times(&self, other: &Int) -> Int {
        self * other
    }
    fn part(&self, divisor: usize) -> Int {
        self.div_exact(&divisor.into())
    }
    fn coprime(a: &Int, b: &Int) -> (Int, Int) {
        let common = a.gcd(b);
        (a.div_exact(&common), b.div_exact(&common))
    }
    fn tidy(element: &mut Element<Int>) -> Result<()> {
        let common = element.digits.iter().fold(element.denominator.clone(), |gcd, c| gcd.gcd(c));
        if !common.is_one() {
            for c in element.digits.iter_mut().chain([&mut element.denominator]) {
                *c = c.div_exact(&common);
            }
        }
        spend(1)
    }
    fn over(&self, denominator: &Int) -> Result<Coef> {
        Rat::new(self.clone(), denominator.clone()).map(Coef::from).ok_or_else(shared_root)
    }
}

impl Scalar for Coef {
    const GATHERS: bool = false;
    fn is_zero(&self) -> bool {
        Coef::is_zero(self)
    }
    fn times(&self, other: &Coef) -> Coef {
        self * other
    }
    fn part(&self, divisor: usize) -> Coef {
        self * Coef::from(Rat::ratio(1, divisor as i64))
    }
    fn coprime(a: &Coef, b: &Coef) -> (Coef, Coef) {
        (a.clone(), b.clone())
    }
    fn tidy(element: &mut Element<Coef>) -> Result<()> {
        let inverse = std::mem::replace(&mut element.denominator, Coef::one()).inv()?;
        element.digits.iter_mut().for_each(|c| *c *= &inverse);
        spend(1)
    }
    fn over(&self, denominator: &Coef) -> Result<Coef> {
        self.div(denominator)
    }
}

fn shared_root() -> Error {
    Error::unknown("two factors of the denominator could not be told apart")
}

/// A polynomial in the root, of lower degree than the modulus, over a denominator.
#[derive(Clone)]
pub(super) struct Element<T> {
    /// The last one is not zero.
    pub(super) digits: Digits<T>,
    pub(super) denominator: T,
}

impl<T: Scalar> Element<T> {
    #[inline]
    pub(super) fn new(mut digits: Digits<T>, denominator: T) -> Self {
        while digits.last().is_some_and(T::is_zero) {
            digits.pop();
        }
        Element { digits, denominator }
    }

    pub(super) fn integer(value: i64) -> Self {
        Element::new(smallvec![value.into()], 1.into())
    }

    pub(super) fn scaled(&self, factor: &T) -> Self {
        let digits = self.digits.iter().map(|c| c.times(factor)).collect();
        Element::new(digits, self.denominator.clone())
    }

    pub(super) fn tidied(mut self) -> Result<Self> {
        T::tidy(&mut self).map(|()| self)
    }

    /// `self + weight * other`
    pub(super) fn plus(mut self, weight: i64, other: &Self) -> Self {
        if other.digits.is_empty() {
            return self;
        }
        let mut weight = T::from(weight);
        if self.digits.is_empty() {
            return other.scaled(&weight);
        }
        if self.denominator != other.denominator {
            let (own, others) = T::coprime(&self.denominator, &other.denominator);
            self.digits.iter_mut().for_each(|c| *c = c.times(&others));
            self.denominator = self.denominator.times(&others);
            weight = weight.times(&own);
        }
        self.digits.resize(self.digits.len().max(other.digits.len()), T::default());
        for (sum, c) in self.digits.iter_mut().zip(&other.digits) {
            *sum += c.times(&weight);
        }
        Element::new(self.digits, self.denominator)
    }
}

/// A truncated power series; the terms beyond those held are zero.
pub(super) type Taylor<T> = Vec<Element<T>>;

/// The field K[r]/(q), with series cut off after `length` terms.
pub(super) struct QuotientRing<'a, T> {
    /// The coefficients of q below its leading 1.
    lower: &'a [T],
    pub(super) length: usize,
}

impl<'a, T: Scalar> QuotientRing<'a, T> {
    /// For a monic modulus that is not constant.
    pub(super) fn new(modulus: &'a [T], length: usize) -> Self {
        QuotientRing { lower: &modulus[..modulus.len().saturating_sub(1)], length }
    }

    fn reduce(&self, digits: &mut Digits<T>) {
        let degree = self.lower.len();
        while digits.len() > degree
            && let Some(top) = digits.pop()
        {
            if !top.is_zero() && affordable(degree as u64 / 4) {
                let start = digits.len() - degree;
                for (c, q) in digits[start..].iter_mut().zip(self.lower) {
                    *c -= top.times(q);
                }
            }
        }
    }

    /// The value of a polynomial at the root.
    pub(super) fn value(&self, poly: &[T]) -> Element<T> {
        charge(1 + poly.len() as u64 / 2);
        let mut digits = poly.iter().cloned().collect();
        self.reduce(&mut digits);
        Element::new(digits, 1.into())
    }

    pub(super) fn times(&self, a: &Element<T>, b: &Element<T>) -> Element<T> {
        let (m, n) = (a.digits.len(), b.digits.len());
        if m == 0 || n == 0 || !affordable(1 + (m * n) as u64 / 4) {
            return Element::integer(0);
        }
        let mut digits: Digits<T> = b.digits.iter().map(|y| a.digits[0].times(y)).collect();
        for (i, x) in a.digits.iter().enumerate().skip(1) {
            for (sum, y) in digits[i..].iter_mut().zip(&b.digits) {
                *sum += x.times(y);
            }
            digits.push(x.times(&b.digits[n - 1]));
        }
        self.reduce(&mut digits);
        Element::new(digits, a.denominator.times(&b.denominator))
    }

    pub(super) fn inverse(&self, element: &Element<T>) -> Result<Element<T>> {
        let (adjugate, norm) = self.adjugate(&Element::new(element.digits.clone(), 1.into()))?;
        if norm.is_zero() {
            return spend(0).and(Err(shared_root()));
        }
        Element::new(adjugate.scaled(&element.denominator).digits, norm).tidied()
    }

    /// An element whose product with an integral one is a scalar, and that scalar.
    fn adjugate(&self, element: &Element<T>) -> Result<(Element<T>, T)> {
        let mut adjugate = Element::integer(1);
        let mut product = element.clone();
        let traces = if element.digits.len() > 1 { self.power_sums()? } else { Digits::new() };
        for k in 1..self.lower.len() {
            if product.digits.len() <= 1 {
                break;
            }
            let mut trace = T::default();
            product.digits.iter().zip(&traces).for_each(|(c, sum)| trace += c.times(sum));
            product.digits[0] -= trace.part(k);
            adjugate = product;
            product = self.times(element, &adjugate);
        }
        spend(0).map(|()| (adjugate, product.digits.first().cloned().unwrap_or_default()))
    }

    /// The traces of 1, r, r², and so on, by Newton's identities.
    fn power_sums(&self) -> Result<Digits<T>> {
        let n = self.lower.len();
        let mut sums: Digits<T> = smallvec![T::from(n as i64)];
        for k in 1..n {
            spend(k as u64 / 4)?;
            let mut sum = self.lower[n - k].times(&T::from(-(k as i64)));
            (1..k).for_each(|i| sum -= self.lower[n - i].times(&sums[k - i]));
            sums.push(sum);
        }
        Ok(sums)
    }

    /// The Taylor series of a polynomial about the root, less its first `skip` terms.
    pub(super) fn taylor(&self, poly: &[T], skip: usize) -> Result<Taylor<T>> {
        let count = poly.len().min(skip + self.length);
        let mut series = Vec::with_capacity(count);
        series.extend((skip == 0).then(|| self.value(poly)));
        let mut derivative = Digits::new();
        for k in 1..count {
            let source = if k == 1 { poly } else { &derivative };
            spend(source.len() as u64 / 2)?;
            let terms = source.iter().zip(0..).skip(1);
            derivative = terms.map(|(c, i)| c.times(&T::from(i)).part(k)).collect();
            series.push(self.value(&derivative));
        }
        Ok(series)
    }

    /// `start` plus the sum of `weight(i) * a[i] * b[k - i]` over the terms that both hold.
    pub(super) fn convolve(
        &self,
        start: Element<T>,
        (a, b): (&[Element<T>], &[Element<T>]),
        k: usize,
        weight: &dyn Fn(usize) -> i64,
    ) -> Element<T> {
        let places =
            ((k + 1).saturating_sub(b.len())..a.len().min(k + 1)).take_while(|_| affordable(1));
        places.fold(start, |sum, i| sum.plus(weight(i), &self.times(&a[i], &b[k - i])))
    }

    pub(super) fn product(&self, a: &Taylor<T>, b: &Taylor<T>) -> Taylor<T> {
        let count = (a.len() + b.len()).saturating_sub(1).min(self.length);
        (0..count).map(|k| self.convolve(Element::integer(0), (a, b), k, &|_| 1)).collect()
    }

    /// `dividend / divisor^exponent`
    pub(super) fn quotient(
        &self,
        dividend: Taylor<T>,
        divisor: &Taylor<T>,
        exponent: u32,
    ) -> Result<Taylor<T>> {
        let inverse = self.inverse(divisor.first().ok_or_else(shared_root)?)?;
        if exponent == 1 && (divisor.len() > 1 || self.length == 1) {
            let mut terms = dividend.into_iter();
            let mut quotient = Vec::with_capacity(self.length);
            for k in 0..self.length {
                let term = terms.next().unwrap_or_else(|| Element::integer(0));
                let rest = self.convolve(term, (divisor, &quotient), k, &|_| -1);
                quotient.push(self.times(&rest, &inverse).tidied()?);
            }
            return Ok(quotient);
        }
        // J. C. P. Miller's recurrence for a power of a series.
        let first = power_by_squaring(&inverse, exponent, |a, b| self.times(a, b));
        let mut power = vec![first.unwrap_or(Element::integer(1)).tidied()?];
        for k in 1..if divisor.len() > 1 { self.length } else { 1 } {
            let weight = |i: usize| (1 - i64::from(exponent)) * i as i64 - k as i64;
            let sum = self.convolve(Element::integer(0), (divisor, &power), k, &weight);
            let mut term = self.times(&sum, &inverse);
            term.denominator = term.denominator.times(&T::from(k as i64));
            power.push(term.tidied()?);
        }
        self.product(&dividend, &power).into_iter().map(Element::tidied).collect()
    }
}

impl Poly {
    /// The inverse modulo a monic polynomial that is coprime to this one.
    pub(crate) fn inverse_modulo(&self, modulus: &Poly) -> Result<Poly> {
        let stem = QuotientRing::new(modulus.coefficients(), 1);
        Ok(Poly::new(stem.inverse(&stem.value(self.coefficients()))?.digits.into_vec()))
    }
}
