//! Tests of integers and rationals, against `num-bigint` and `num-rational` where they overlap.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{ToPrimitive, Zero};

use super::{Int, Rat, is_prime};
use crate::limits::Limit;

/// Values on both sides of every change of representation.
fn edges() -> Vec<BigInt> {
    let near_power = |bits: u32| [-1, 0, 1].map(|offset| (BigInt::from(1) << bits) + offset);
    let mut values: Vec<BigInt> = [0, 32, 63, 64, 200].into_iter().flat_map(near_power).collect();
    values.extend([BigInt::from(6).pow(24), BigInt::from(15).pow(90), BigInt::from(21).pow(70)]);
    values.iter().flat_map(|n| [n.clone(), -n]).collect()
}

fn rat(r: &BigRational) -> Rat {
    Rat::new(r.numer().clone().into(), r.denom().clone().into()).unwrap()
}

fn decimal(text: &str) -> Rat {
    Rat::from_decimal(text).unwrap()
}

#[test]
fn integers_agree_with_the_reference() {
    for a in &edges() {
        let x = Int::from(a.clone());
        assert_eq!((-&x, x.bits(), x.pow(3)), ((-a).into(), a.bits(), a.pow(3).into()));
        assert_eq!([&x << 63, &x >> 70], [a << 63u32, a >> 70u32].map(Int::from));
        assert_eq!(x.pow(3).exact_root(3), Some(x.clone()));
        for b in &edges() {
            let y = Int::from(b.clone());
            let ours = [&x + &y, &x - &y, &x * &y, x.gcd(&y), x.lcm(&y)];
            assert_eq!(ours, [a + b, a - b, a * b, a.gcd(b), a.lcm(b)].map(Int::from));
            assert_eq!(x.cmp(&y), a.cmp(b));
            if !b.is_zero() {
                let ours = [x.div_rem(&y).0, x.div_rem(&y).1, x.div_floor(&y), x.mod_floor(&y)];
                assert_eq!(ours, [a / b, a % b, a.div_floor(b), a.mod_floor(b)].map(Int::from));
            }
        }
    }
}

#[test]
fn rationals_agree_with_the_reference() {
    let edges = edges();
    let pairs = edges.iter().flat_map(|n| edges.iter().map(move |d| (n.clone(), d.clone())));
    let pairs = pairs.filter(|(_, d)| !d.is_zero()).step_by(19).map(BigRational::from);
    let words = [(i64::MIN, 1), (1, i64::MAX), (i64::MIN, 3), (1, 6), (-1, 6), (3, 10)];
    let values: Vec<_> =
        pairs.chain(words.map(|(n, d)| BigRational::new(n.into(), d.into()))).collect();
    for a in &values {
        let x = rat(a);
        assert_eq!(
            (-&x, x.to_f64(), x.to_string()),
            (rat(&-a), a.to_f64().unwrap(), a.to_string())
        );
        assert_eq!([x.floor(), x.ceil()], [a.floor(), a.ceil()].map(|r| r.to_integer().into()));
        for b in &values {
            let y = rat(b);
            assert_eq!([&x + &y, &x - &y, &x * &y], [a + b, a - b, a * b].map(|r| rat(&r)));
            assert_eq!(x.checked_div(&y), (!b.is_zero()).then(|| rat(&(a / b))));
            assert_eq!(x.cmp(&y), a.cmp(b));
        }
    }
}

#[test]
fn powers_and_roots() {
    assert_eq!(Rat::ratio(-2, 3).powi(-3), Some(Rat::ratio(-27, 8)));
    assert_eq!(Rat::from(-1).powi(i64::MIN), Some(Rat::one()));
    assert_eq!(
        [-1, 0, 5].map(|n| Rat::zero().powi(n)),
        [None, Some(Rat::one()), Some(Rat::zero())]
    );
    assert_eq!(Rat::from(2).powi(1 << 31), None);
    assert_eq!(Rat::ratio(-8, 27).exact_root(3), Some(Rat::ratio(-2, 3)));
    assert_eq!(Rat::ratio(-4, 9).exact_root(2), None);
    assert_eq!(Int::from(5).exact_root(u32::MAX), None);
    assert_eq!([26, 27, -26, -27].map(|n| Int::from(n).root(3)), [2, 3, -2, -3].map(Int::from));
}

#[test]
fn factorials_and_binomials() {
    assert_eq!(Int::factorial(0), Int::one());
    assert_eq!(Int::factorial(25).to_string(), "15511210043330985984000000");
    let row = (0..=101).fold(Int::zero(), |sum, k| sum + Int::binomial(100, k));
    assert_eq!(row, Int::from(2).pow(100));
}

#[test]
fn floats_convert_exactly() {
    for value in [0.0, -0.1, 3.0, 1e300, f64::MAX, f64::MIN_POSITIVE, 5e-324] {
        assert_eq!(Rat::from_f64(value).unwrap().to_f64(), value);
    }
    assert_eq!(Rat::from_f64(f64::NAN), None);
    assert_eq!(((decimal("1e900") + Rat::one()) / decimal("4e900")).to_f64(), 0.25);
    assert_eq!([decimal("-1e900").to_f64(), decimal("1e-900").to_f64()], [f64::NEG_INFINITY, 0.0]);
}

#[test]
fn decimals_are_read_rounded_and_written() {
    let read = ["1.25e-3", ".5", "2.", "-3E+2", "0e99999999999999999999"].map(decimal);
    assert_eq!(read, [(1, 800), (1, 2), (2, 1), (-300, 1), (0, 1)].map(|(n, d)| Rat::ratio(n, d)));
    for malformed in ["", ".", "1e", "e5", "1.2.3", "1_0", "--1", ".-5", "1e+-2"] {
        assert!(Rat::from_decimal(malformed).is_err(), "{malformed}");
    }
    for huge in ["1e999999", "1e-999999", "1e99999999999999999999"] {
        assert_eq!(Rat::from_decimal(huge), Err(Limit::Digits.passed()));
    }
    assert_eq!(Rat::ratio(-2, 3).round_significant(3), decimal("-0.667"));
    assert_eq!(decimal("9995").round_significant(3), decimal("1e4"));
    assert_eq!(decimal("1.25e-40").round_significant(2), decimal("1.3e-40"));
    assert_eq!(decimal("-0.0375").to_decimal(), Some(((-375).into(), -4)));
    assert_eq!(decimal("12e30").to_decimal(), Some((12.into(), 30)));
    assert_eq!(Rat::ratio(1, 6).to_decimal(), None);
}

#[test]
fn primes_agree_with_trial_division() {
    for n in 0..5000u64 {
        assert_eq!(is_prime(n), n > 1 && (2..=n.isqrt()).all(|d| n % d != 0), "{n}");
    }
    assert!(is_prime((1 << 61) - 1));
    assert!(!is_prime(151 * 751 * 28_351), "a strong pseudoprime to the bases 2, 3, 5 and 7");
}

#[test]
fn planted_prime_powers_come_back() {
    let planted: [&[(i64, u32)]; 7] = [
        &[],
        &[(2, 70), (3, 1), (1021, 2)],
        &[(1031, 1), (1033, 1)],
        &[(1031, 2), (1033, 1), (1039, 2)],
        &[(5, 1), (1_000_003, 1), (1_000_033, 2)],
        &[(7, 3), ((1 << 61) - 1, 6)],
        &[(10_007, 4), (10_009, 4)],
    ];
    for powers in planted {
        let powers: Vec<_> = powers.iter().map(|&(prime, k)| (Int::from(prime), k)).collect();
        let n = powers.iter().fold(-Int::one(), |n, (prime, k)| n * prime.pow(*k));
        assert_eq!(n.factor_partly(), powers);
    }
}

#[test]
fn products_of_neighbouring_primes_split() {
    let primes: Vec<u64> = (1024..2000).filter(|&n| is_prime(n)).collect();
    for pair in primes.windows(2) {
        let expected = [(pair[0].into(), 1), (pair[1].into(), 1)];
        assert_eq!(Int::from(pair[0] * pair[1]).factor_partly(), expected);
    }
}
