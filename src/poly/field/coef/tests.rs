//! The laws of a field, the relations of roots, and the limits.

use super::*;
use crate::error::Error;
use crate::limits::{Limit, Limits, metered};
use crate::poly::field::samples::{Random, fields};

#[test]
fn the_laws_of_a_field_hold() {
    let mut random = Random(3);
    for generators in fields() {
        for _ in 0..25 {
            let [x, y, z] = [(); 3].map(|()| {
                let [a, b, c] = [(); 3].map(|()| random.coef(&generators));
                a.div(&(b * c + Coef::one())).unwrap_or(a)
            });
            assert_eq!((&x + &y) * &z, &x * &z + &y * &z);
            assert!((&x + &y - &x - &y).is_zero());
            assert_eq!(x.pow(3).unwrap(), &x * &x * &x);
            assert!(x.is_zero() || (&x * x.inv().unwrap()).is_one(), "{x:?}");
        }
    }
}

#[test]
fn roots_of_numbers_leave_denominators() {
    let mut ring = Ring::new();
    let two = ring.push_root(2, &2.into());
    assert_eq!((&two + Coef::one()).inv().unwrap().numerator(), (&two - Coef::one()).numerator());
    let nested = ring.push_root(2, &(&two + Coef::from(2)));
    assert!((nested + two).inv().unwrap().denominator().is_empty());
}

#[test]
fn relations_cancel_factors() {
    let mut ring = Ring::new();
    let (a, w, j) = (ring.push_free(), ring.push_free(), ring.push_root(2, &(-1).into()));
    let (pole, modulus) = (&a + &j * &w, &a * &a + &w * &w);
    let quotient = modulus.div(&pole).unwrap();
    assert!(quotient.denominator().is_empty());
    assert_eq!(quotient, &a - &j * &w);
    let parts = (Coef::from(2) + j).inv().unwrap().coefficients_in(2);
    assert_eq!(parts, [Rat::ratio(2, 5).into(), Rat::ratio(-1, 5).into()]);
}

#[test]
fn a_hidden_zero_is_not_inverted() {
    let mut ring = Ring::new();
    let sine = ring.push_free();
    let cosine = ring.push_root(2, &(Coef::one() - &sine * &sine));
    let zero = &sine * &sine + &cosine * &cosine - Coef::one();
    assert_eq!(zero.inv(), Err(Error::input("division by zero")));
}

#[test]
fn growth_ends_at_a_limit() {
    let mut ring = Ring::new();
    let sum = ring.push_free() + ring.push_free() + ring.push_free();
    assert_eq!(sum.pow(100_000), Err(Limit::Degree.passed()));
    assert_eq!(sum.pow(10_000), Err(Limit::Size.passed()));
    assert_eq!(Coef::from(3).pow(i64::MIN), Err(Limit::Digits.passed()));
    for start in [sum.clone(), sum.inv().unwrap(), Coef::from(3)] {
        let squares = || Ok((0..200).fold(start, |x, _| &x * &x));
        let outcome = Limits::default().with(Limit::Work, 100_000).apply(|| metered(squares));
        assert!(matches!(outcome, Err(Error::Limit { .. })));
    }
}
