//! Sums by merging, products by merging halves, and exact quotients by Johnson's heap.
//!
//! A product of m and n terms, or a quotient of m terms by n, costs O(mn log m). Once the budget
//! is spent every operation returns at once, with a value that means nothing.

use std::cmp::Ordering;
use std::collections::BinaryHeap;
use std::collections::binary_heap::PeekMut;

use super::{MPoly, Monomial, Term};
use crate::limits::Limit;
use crate::number::{Int, operator};
use crate::poly::field::{affordable, power_by_squaring, within_limit};

fn merge(
    mut left: impl ExactSizeIterator<Item = Term>,
    mut right: impl ExactSizeIterator<Item = Term>,
) -> Vec<Term> {
    let size = left.len() + right.len();
    if !affordable(1 + size as u64 / 3) {
        return Vec::new();
    }
    let mut sum = Vec::with_capacity(size);
    let (mut a, mut b) = (left.next(), right.next());
    while let (Some(x), Some(y)) = (&mut a, &b) {
        match x.0.cmp(&y.0) {
            Ordering::Greater => sum.extend(std::mem::replace(&mut a, left.next())),
            Ordering::Less => sum.extend(std::mem::replace(&mut b, right.next())),
            Ordering::Equal => {
                x.1 += &y.1;
                b = right.next();
                sum.extend(std::mem::replace(&mut a, left.next()).filter(|x| !x.1.is_zero()));
            }
        }
    }
    sum.extend(a.into_iter().chain(left));
    sum.extend(b.into_iter().chain(right));
    if within_limit(Limit::Size, sum.len() as u64) { sum } else { Vec::new() }
}

fn times_term<'a>(terms: &'a [Term], by: &'a Term) -> impl ExactSizeIterator<Item = Term> + 'a {
    terms.iter().map(|(monomial, c)| (monomial.times(&by.0), c * &by.1))
}

fn product(short: &[Term], long: &[Term]) -> Vec<Term> {
    match short {
        _ if !affordable(1) => Vec::new(),
        [] => Vec::new(),
        [only] => times_term(long, only).collect(),
        [first, second] => merge(times_term(long, first), times_term(long, second)),
        _ => {
            let (high, low) = short.split_at(short.len() / 2);
            merge(product(high, long).into_iter(), product(low, long).into_iter())
        }
    }
}

/// The binomial theorem, each term from the one before; `first` is the greater of the two.
fn binomial_power(first: &Term, second: &Term, exponent: u32) -> Vec<Term> {
    let leading = MPoly::term(first.0.clone(), first.1.clone()).pow(exponent);
    let mut left = (1..=exponent).rev().take_while(|_| affordable(2));
    let next = |(monomial, c): &Term| {
        let k = left.next()?;
        let c =
            (c * (&second.1 * Int::from(k))).div_exact(&(&first.1 * Int::from(exponent - k + 1)));
        Some((monomial.over(&first.0)?.times(&second.0), c))
    };
    std::iter::successors(leading.0.first().cloned(), next).collect()
}

impl MPoly {
    pub(crate) fn scaled(&self, factor: &Int) -> MPoly {
        if factor.is_zero() || !affordable(0) {
            return MPoly::zero();
        }
        if factor.is_one() { self.clone() } else { self.map(|c| c * factor) }
    }

    /// `a * self + b * other`, for `a` and `b` that are not zero.
    pub(crate) fn combination(&self, a: &Int, other: &MPoly, b: &Int) -> MPoly {
        let left = self.terms().map(|(monomial, c)| (monomial.clone(), c * a));
        MPoly::sorted(merge(left, other.terms().map(|(monomial, c)| (monomial.clone(), c * b))))
    }

    pub(crate) fn pow(&self, exponent: u32) -> MPoly {
        match &self.0[..] {
            _ if exponent == 1 => self.clone(),
            [] | [_] => power_by_squaring(self, exponent, |a, b| a * b).unwrap_or_else(MPoly::one),
            [first, second] => {
                let degree = u64::from(self.degrees().height()) * u64::from(exponent);
                let within = within_limit(Limit::Degree, degree);
                MPoly::sorted(if within { binomial_power(first, second, exponent) } else { vec![] })
            }
            // Squaring would multiply two long polynomials, which costs more than all these steps.
            _ => (0..exponent)
                .take_while(|_| affordable(1))
                .fold(MPoly::one(), |power, _| &power * self),
        }
    }

    /// The quotient over the integers, if there is no remainder.
    pub(crate) fn div_exact(&self, divisor: &MPoly) -> Option<MPoly> {
        let (leading, trailing) = (divisor.0.first()?, divisor.0.last()?);
        let (Some(first), Some(last)) = (self.0.first(), self.0.last()) else {
            return Some(self.clone());
        };
        first.0.over(&leading.0)?;
        last.0.over(&trailing.0)?;
        affordable(1 + self.len() as u64 / 8).then_some(())?;
        if divisor.len() == 1 {
            let divide =
                |(m, c): &Term| Some((m.over(&leading.0)?, c.checked_div_exact(&leading.1)?));
            return self.0.iter().map(divide).collect::<Option<_>>().map(MPoly::sorted);
        }
        let room = self.degrees().over(&divisor.degrees())?;
        // Values at the point with all coordinates 1 refute most trial divisions.
        let value = |p: &MPoly| p.terms().fold(Int::zero(), |sum, (_, c)| sum + c);
        let whole = value(self);
        if !whole.is_zero() {
            whole.checked_div_exact(&value(divisor))?;
        }
        heap_quotient(&self.0, &divisor.0, &room).map(MPoly::sorted)
    }

    /// Divides by a non-constant `factor` as often as it goes, up to `most` times, and counts.
    pub(crate) fn remove(&mut self, factor: &MPoly, most: u32) -> u32 {
        let mut count = 0;
        while count < most
            && !self.is_zero()
            && let Some(quotient) = self.div_exact(factor)
        {
            *self = quotient;
            count += 1;
        }
        count
    }
}

/// The divisor has two terms or more, and each monomial of the quotient must divide `room`.
fn heap_quotient(dividend: &[Term], divisor: &[Term], room: &Monomial) -> Option<Vec<Term>> {
    let mut quotient: Vec<Term> = Vec::new();
    // For each term of the quotient, its next product with a term of the divisor.
    let mut pending: BinaryHeap<(Monomial, usize, usize)> = BinaryHeap::new();
    let mut unread = dividend.iter().peekable();
    loop {
        let next = unread.peek().map(|term| &term.0).max(pending.peek().map(|entry| &entry.0));
        let Some(monomial) = next.cloned() else { return Some(quotient) };
        let mut sum =
            unread.next_if(|term| term.0 == monomial).map_or(Int::zero(), |t| t.1.clone());
        let mut steps = 1;
        while let Some(mut top) = pending.peek_mut().filter(|top| top.0 == monomial) {
            let (i, j) = (top.1, top.2);
            sum -= &quotient[i].1 * &divisor[j].1;
            match divisor.get(j + 1) {
                Some(term) => *top = (quotient[i].0.times(&term.0), i, j + 1),
                None => drop(PeekMut::pop(top)),
            }
            steps += 1;
        }
        affordable(steps).then_some(())?;
        if !sum.is_zero() {
            let term = (monomial.over(&divisor[0].0)?, sum.checked_div_exact(&divisor[0].1)?);
            room.over(&term.0)?;
            within_limit(Limit::Size, quotient.len() as u64).then_some(())?;
            pending.push((term.0.times(&divisor[1].0), quotient.len(), 1));
            quotient.push(term);
        }
    }
}

operator!(MPoly, add, |x, y| MPoly::sorted(merge(x.0.iter().cloned(), y.0.iter().cloned())));

operator!(MPoly, sub, |x, y| x.combination(&Int::one(), y, &Int::from(-1)));

operator!(MPoly, mul, |x, y| {
    if !affordable(0) {
        return MPoly::zero();
    }
    if x.is_one() || y.is_one() {
        return if x.is_one() { y } else { x }.clone();
    }
    let degree = x.degrees().times(&y.degrees()).height();
    if !within_limit(Limit::Degree, degree.into()) {
        return MPoly::zero();
    }
    let (short, long) = if x.len() <= y.len() { (x, y) } else { (y, x) };
    MPoly::sorted(product(&short.0, &long.0))
});
