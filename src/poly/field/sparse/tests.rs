//! Sparse arithmetic and factoring, held against multiplication.

use super::*;
use crate::limits::metered;
use crate::poly::field::samples::Random;

fn expand(content: &Int, factors: &[(MPoly, u32)]) -> MPoly {
    factors.iter().fold(MPoly::constant(content.clone()), |p, (f, e)| &p * &f.pow(*e))
}

fn assert_factors_are(mut expected: Factors) {
    let product = expand(&Int::from(-6), &expected);
    expected.iter_mut().for_each(|(factor, _)| *factor = factor.primitive().1);
    expected.sort();
    assert_eq!(metered(|| product.factor()).unwrap().1, expected);
}

#[test]
fn packed_and_wide_monomials_agree() {
    let (low, high) = (Monomial::power(3, 100), Monomial::power(3, 200));
    assert_eq!(low.times(&low), high);
    assert_eq!(high.over(&low), Some(low.clone()));
    assert_eq!(low.over(&high), None);
    let far = Monomial::power(40, 1);
    assert!(Monomial::power(2, 1) > high && high > low && low > far && far > Monomial::ONE);
    assert_eq!(low.times(&far).powers().collect::<Vec<_>>(), [(3, 100), (40, 1)]);
    assert_eq!(low.lcm(&far).gcd(&high), low);
}

#[test]
fn division_undoes_multiplication() {
    let mut random = Random(1);
    for round in 0..100 {
        let (variables, degree) = if round % 2 == 0 { ([0, 1, 2], 3) } else { ([1, 15, 20], 90) };
        let (a, b) = (random.sparse(&variables, 6, degree), random.sparse(&variables, 4, degree));
        if !b.is_constant() {
            assert_eq!((&a * &b).div_exact(&b), Some(a.clone()));
            let off = &(&a * &b) + &(&MPoly::variable(4) - &MPoly::one());
            assert_eq!(off.div_exact(&b), None);
        }
    }
}

#[test]
fn a_power_is_a_repeated_product() {
    let mut random = Random(9);
    for round in 0..40 {
        let base = random.sparse(&[0, 1], round % 4, 40);
        let product = (0..round % 7).fold(MPoly::one(), |product, _| &product * &base);
        assert_eq!(base.pow(round as u32 % 7), product);
    }
}

#[test]
fn the_factors_of_a_product_are_those_of_its_parts() {
    let mut random = Random(2);
    for round in 0..150 {
        let variables = &[0, 2, 17, 1][..2 + round % 3];
        let (mut product, mut expected) = (MPoly::one(), std::collections::BTreeMap::new());
        for exponent in [1, 1, 1 + (round % 2) as u32] {
            let part = &random.sparse(variables, 2, 2) + &MPoly::constant(7.into());
            for (factor, count) in metered(|| part.factor()).unwrap().1 {
                *expected.entry(factor).or_insert(0) += count * exponent;
            }
            product = &product * &part.pow(exponent);
        }
        let (content, factors) = metered(|| product.factor()).unwrap();
        assert_eq!(expand(&content, &factors), product);
        assert!(product.is_zero() || factors == expected.into_iter().collect::<Factors>());
    }
}

#[test]
fn symbolic_poles_and_circuits_come_apart() {
    let v = MPoly::variable;
    assert_factors_are((1..=6).map(|k| (&v(0) + &v(k), 1 + u32::from(k < 3))).collect());
    let section = |r, l, c| &(&(&v(0) * &v(c)) * &(&(&v(0) * &v(l)) + &v(r))) + &MPoly::one();
    let lag = &(&(&v(0) * &v(7)) * &v(8)) + &MPoly::one();
    assert_factors_are(vec![(section(1, 2, 3), 2), (section(4, 5, 6), 1), (lag, 2)]);
    assert_factors_are(vec![(section(1, 2, 3), 1), (section(2, 3, 1), 1), (section(3, 1, 2), 1)]);
}

#[test]
fn a_difference_of_sixth_powers_has_four_factors() {
    let (x, y) = (MPoly::variable(0), MPoly::variable(1));
    let (squares, mixed) = (&x.pow(2) + &y.pow(2), &x * &y);
    let factors = [&x + &y, &x - &y, &squares + &mixed, &squares - &mixed];
    assert_factors_are(factors.into_iter().map(|factor| (factor, 1)).collect());
}

#[test]
fn sparse_quadratics_in_many_variables_stay_sparse() {
    let long = (1..30).fold(MPoly::one(), |product, v| &product * &MPoly::variable(v).pow(100));
    let x = MPoly::variable(0);
    assert_factors_are(vec![(&x + &long, 1), (&x - &long, 1)]);
    assert_factors_are(vec![(&(&x * &long) + &MPoly::one(), 2)]);
    assert_factors_are(vec![(&x.pow(2) + &long, 1)]);
}

#[test]
fn the_gcd_is_the_common_factor() {
    let (x, y) = (MPoly::variable(0), MPoly::variable(1));
    let common = (&(&x * &y) + &MPoly::one()).pow(2).scaled(&2.into());
    let (a, b) = (&common * &(&x + &y).scaled(&3.into()), &common * &(&y - &x));
    assert_eq!(a.gcd(&b), Ok(common.clone()));
    assert_eq!(MPoly::zero().gcd(&common.scaled(&(-1).into())), Ok(common));
}
