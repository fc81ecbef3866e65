//! Lowest terms, and partial fractions held against the function that they expand.

use super::*;
use crate::limits::{Limits, metered};
use crate::number::{Int, Rat};
use crate::poly::field::Ring;
use crate::poly::field::samples::{Random, assert_same_factors, expand, fields, integers, monic};

/// Σ c(r)/(x − r)ᵏ over the roots r of q. For k = 1 it is (c·q′ mod q)/q, and each further k is a
/// derivative of that.
fn root_sum(c: &Poly, q: &Poly, k: usize, x: &Coef) -> Coef {
    let mut top = (c * q.derivative()).div_rem(q).unwrap().1;
    for i in 1..k as i64 {
        top = &top * q.derivative() - (top.derivative() * q).scaled(&Rat::ratio(1, i).into());
    }
    top.eval(x) * q.eval(x).pow(-(k as i64)).unwrap()
}

fn assert_expansions_add_up(fraction: &Fraction) {
    let x = Coef::from(101);
    let value = fraction.numerator.eval(&x);
    let value =
        fraction.poles.iter().fold(value, |v, (q, m)| v * q.eval(&x).pow(-i64::from(*m)).unwrap());
    let mut by_roots = fraction.polynomial_part().unwrap().eval(&x);
    let mut by_factors = by_roots.clone();
    for (i, (q, m)) in fraction.poles.iter().enumerate() {
        let part = fraction.principal_part(i).unwrap();
        let unreduced = fraction.principal_part_unreduced(i).unwrap();
        let numerators = fraction.partial_numerators(i).unwrap();
        assert_eq!([part.len(), unreduced.len(), numerators.len()], [*m as usize; 3]);
        for (k, (top, bottom)) in unreduced.iter().enumerate() {
            assert!(part[k].degree() < q.degree() && numerators[k].degree() < q.degree());
            assert!(!bottom.is_zero());
            assert_eq!(&(&part[k] * bottom).div_rem(q).unwrap().1, top);
            by_roots += root_sum(&part[k], q, k + 1, &x);
            by_factors += numerators[k].eval(&x) * q.eval(&x).pow(-1 - k as i64).unwrap();
        }
    }
    assert_eq!(by_roots, value);
    assert_eq!(by_factors, value);
}

#[test]
fn rational_expansions_add_up() {
    let mut random = Random(6);
    for round in 0..60 {
        let mut factor = |degree, most| {
            let degree = random.range(1, degree);
            (random.poly(&[], degree), random.range(1, most) as u32)
        };
        let denominators = vec![factor(4, 2), factor(2, 3), factor(2, 1 + round % 12)];
        let numerator = random.poly(&[], round % 9);
        let fraction = Fraction::new(numerator.clone(), denominators.clone()).unwrap();
        assert_eq!(
            &fraction.numerator * expand(&denominators),
            numerator * fraction.denominator().unwrap()
        );
        assert_expansions_add_up(&fraction);
    }
}

#[test]
fn expansions_add_up_over_each_field() {
    let mut random = Random(7);
    for generators in fields() {
        for shape in [[(1, 2), (1, 3)], [(2, 1), (1, 2)], [(2, 2), (1, 1)], [(3, 1), (1, 1)]] {
            let denominators = shape.map(|(degree, m)| (random.poly(&generators, degree), m));
            let numerator = random.poly(&generators, 4);
            let fraction = metered(|| Fraction::new(numerator, denominators.to_vec())).unwrap();
            assert_expansions_add_up(&fraction);
        }
    }
}

#[test]
fn poles_merge_and_cancel_over_the_extension() {
    let mut ring = Ring::new();
    let (s, two) = (ring.push_free(), ring.push_root(2, &2.into()));
    let (plus, minus, both) = (monic(&[&two]), monic(&[&-&two]), integers(&[1, 0, -2]));
    let merged = Fraction::new(Poly::one(), vec![(both.clone(), 1), (plus.clone(), 1)]).unwrap();
    assert_same_factors(&merged.poles, &[(plus.clone(), 2), (minus.clone(), 1)]);
    let value = both.eval(&s).inv().unwrap() * plus.eval(&s).inv().unwrap();
    assert_same_factors(&Fraction::from_coef(&value, 0).unwrap().poles, &merged.poles);
    let cancelled = Fraction::new(plus.clone(), vec![(both, 2)]).unwrap();
    assert_eq!(cancelled.numerator, Poly::one());
    assert_same_factors(&cancelled.poles, &[(plus, 1), (minus, 2)]);
}

#[test]
fn a_generator_becomes_the_variable() {
    let mut ring = Ring::new();
    let (a, s) = (ring.push_free(), ring.push_free());
    let value = (&a * &a * &s * &s + &a * &s).inv().unwrap();
    let fraction = Fraction::from_coef(&value, 1).unwrap();
    assert_eq!(fraction.numerator, Poly::constant(a.pow(-2).unwrap()));
    assert_same_factors(
        &fraction.poles,
        &[(Poly::variable(), 1), (monic(&[&a.inv().unwrap()]), 1)],
    );
    assert!(Fraction::from_coef(&ring.push_root(2, &s), 1).is_err());
    assert!(Fraction::new(Poly::one(), vec![(Poly::zero(), 1)]).is_err());
}

#[test]
fn high_multiplicities_fit_the_budget() {
    let poles = vec![(integers(&[1, 1]), 1000), (integers(&[1, 2]), 1000)];
    let part = metered(|| Fraction::new(Poly::one(), poles)?.principal_part(0)).unwrap();
    // The coefficient of x^999 in (1 + x)^-1000.
    assert_eq!(part[0], Poly::constant(Rat::from(-Int::binomial(1998, 999)).into()));
}

#[test]
fn a_tight_limit_gives_the_same_answer_or_none() {
    let mut random = Random(8);
    for generators in fields() {
        let [a, b, numerator] = [1, 2, 3].map(|degree| random.poly(&generators, degree));
        let solve = || {
            let fraction = Fraction::new(&numerator * &a, vec![(a.pow(3)? * &b, 1)])?;
            for i in 0..fraction.poles.len() {
                fraction.principal_part_unreduced(i)?;
                fraction.principal_part(i)?;
            }
            let value = &fraction.numerator * &a * &a * &b;
            Ok(value.div_rem(&fraction.denominator()?)?.0)
        };
        let mut refusals = 0;
        for limit in [Limit::Work, Limit::Size, Limit::Degree] {
            let last = if limit == Limit::Work { 40_000 } else { 40 };
            for value in
                std::iter::successors(Some(1), |v| Some(v + 1 + v / 4)).take_while(|&v| v < last)
            {
                match Limits::default().with(limit, value).apply(|| metered(solve)) {
                    Err(Error::Limit { .. }) => refusals += 1,
                    outcome => assert_eq!(outcome, Ok(numerator.clone())),
                }
            }
        }
        assert!(refusals > 0);
    }
}
