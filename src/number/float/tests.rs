//! Long floats against known constants, machine floats and identities.

use num_complex::Complex64;

use super::{Float, LongComplex};
use crate::limits::metered;
use crate::number::{Int, Rat};

fn long(x: f64) -> Float {
    Float::from_f64(x, 200)
}

#[test]
fn constants_have_fifty_digits() {
    for (value, digits) in [
        (Float::pi(200), "3.14159265358979323846264338327950288419716939937510582"),
        (long(1.0).exp(), "2.71828182845904523536028747135266249775724709369995957"),
        (long(2.0).ln(), "0.69314718055994530941723212145817656807550013436025525"),
        (long(2.0).powi(-5), "0.03125"),
        (long(2.0).sqrt(), "1.41421356237309504880168872420969807856967187537694807"),
    ] {
        let known = Float::from_rat(&Rat::from_decimal(digits).unwrap(), 200);
        assert!((value - known).log2_abs() < -170.0, "{digits}");
    }
}

#[test]
fn conversions_are_exact() {
    for x in [0.0, -1.5, 0.1, 1e300, -5e-324, f64::MAX] {
        assert_eq!(long(x).to_f64(), x);
        assert_eq!(long(x).to_rat(), Rat::from_f64(x));
        assert_eq!(long(x).floor(), long(x.floor()));
    }
    assert_eq!(long(-2.6).round(), Some(Int::from(-3)));
    assert_eq!(long(2.4).round(), Some(Int::from(2)));
    assert!((-long(0.0)).is_zero() && (long(-1.0) * long(0.0)).is_zero());
    assert!(long(-3.0) < long(0.0) && long(0.5) < long(0.75));
}

#[test]
fn complex_functions_take_the_principal_branch() {
    for (re, im) in [(0.3, 2.0), (-2.0, 0.5), (-2.0, -0.5), (-4.0, 0.0), (0.0, -1.5), (3.0, 1.0)] {
        let z = Complex64::new(re, im);
        let w = LongComplex::from_c64(z, 100);
        for (ours, theirs) in [(w.sqrt(), z.sqrt()), (w.recip(), z.inv())] {
            assert!((ours.to_c64() - theirs).norm() < 1e-14 * theirs.norm(), "{z}: {theirs}");
        }
        assert!((w.log2_abs() - z.norm().log2()).abs() < 1e-14);
    }
}

#[test]
fn what_has_no_value_is_undefined() {
    let nan = long(f64::NAN);
    for value in [
        long(1.0) / long(0.0),
        long(0.0) / long(0.0),
        long(-1.0).ln(),
        long(0.0).ln(),
        long(-1.0).sqrt(),
        long(1e30).exp(),
        long(3.0).powi(i64::MAX),
        long(1.0).scaled(1 << 28).sin_cos().0,
        -&nan * long(0.0),
        nan.atan2(&long(1.0)),
        nan.exp().floor(),
    ] {
        assert!(!value.is_finite() && value.to_f64().is_nan() && value.to_rat().is_none());
    }
    assert!(metered(|| Ok(Float::pi(100_000_000))).is_err());
}

#[test]
fn extreme_magnitudes_cost_no_more() {
    let huge = long(1e8).exp();
    assert!((huge.ln() - long(1e8)).log2_abs() < -160.0);
    assert_eq!(&huge + long(1.0), huge);
    assert_eq!(long(1.0) - huge.recip(), long(1.0));
    assert_eq!(huge.recip().sin_cos().0, huge.recip());
    assert_eq!(huge.atan2(&long(1.0)).to_f64(), std::f64::consts::FRAC_PI_2);
    assert!((huge.sqrt().ln() - long(5e7)).log2_abs() < -160.0);
    assert!(long(-1e30).exp().is_zero() && (-huge.recip()).floor() == long(-1.0));
}

#[test]
fn arctangents_keep_their_bits() {
    for bits in [64, 300, 5000] {
        let atan = |x: i64| Float::one(bits).atan2(&Float::from_i64(x, bits));
        // Euler's and Machin's formulas for a quarter of pi.
        for quarter in [atan(2) + atan(3), atan(5).scaled(2) - atan(239), atan(1)] {
            let error = quarter.scaled(2) - Float::pi(bits);
            assert!(error.log2_abs() < 5.0 - f64::from(bits), "at {bits} bits");
        }
    }
}
