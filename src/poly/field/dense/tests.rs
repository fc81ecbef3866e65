//! Dense arithmetic, gcds and factoring over each kind of field.

use super::*;
use crate::limits::metered;
use crate::poly::field::samples::{Random, assert_same_factors, expand, fields, integers, monic};

#[test]
fn division_shift_and_power_agree_with_products() {
    let mut random = Random(4);
    for generators in fields() {
        let (a, b) = (random.poly(&generators, 5), random.poly(&generators, 2) * Poly::variable());
        let (quotient, remainder) = a.div_rem(&b).unwrap();
        assert!(remainder.degree() < 3);
        assert_eq!(quotient * &b + remainder, a);
        let (x, shift) = (random.coef(&generators), random.coef(&generators));
        assert_eq!(a.shifted(&shift).eval(&x), a.eval(&(x + shift)));
        assert_eq!(b.pow(5).unwrap(), &b * &b * &b * &b * &b);
    }
}

#[test]
fn factors_multiply_back_and_gcds_find_them() {
    let mut random = Random(5);
    for generators in fields() {
        for _ in 0..5 {
            let [a, b, c] = [1, 1, 2].map(|degree| random.poly(&generators, degree));
            let product = &a * &a * &b * &c;
            let (leading, factors) = metered(|| product.factor()).unwrap();
            assert_eq!(expand(&factors).scaled(&leading), product);
            assert!(factors.iter().any(|(q, m)| *q == a.monic().unwrap() && *m >= 2));
            assert!(factors.iter().all(|(q, _)| q.degree() <= 2), "{factors:?}");
            let next = &c + &Poly::one();
            assert_eq!(metered(|| (&a * &b * &c).gcd(&(&a * &b * next))), (a * b).monic());
        }
    }
}

#[test]
fn roots_split_what_free_generators_would_not() {
    let mut ring = Ring::new();
    let (two, three) = (ring.push_root(2, &2.into()), ring.push_root(2, &3.into()));
    let (j, a) = (ring.push_root(2, &(-1).into()), ring.push_free());
    let cases = [
        vec![(monic(&[&two]), 2)],
        vec![(monic(&[&three]), 1), (monic(&[&two, &Coef::one()]), 1)],
        vec![(monic(&[&two]), 2), (monic(&[&-&two]), 1), (integers(&[1, 0, -3]), 1)],
        vec![(monic(&[&(&a * &j)]), 3), (monic(&[&(&a + &j)]), 1)],
        vec![(monic(&[&(&two + &j)]), 1), (monic(&[&(&three * &two)]), 1), (monic(&[&j]), 1)],
    ];
    for expected in cases {
        assert_same_factors(&metered(|| expand(&expected).factor()).unwrap().1, &expected);
    }
}
