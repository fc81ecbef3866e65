use proptest::collection::vec;

use crate::expr::Expr;
use crate::systems::testing::{assert_details, parse, polynomial, seeded};
use crate::{Options, Root, Value, roots, routh};

/// Products of small polynomials, which often have zero entries, zero rows and repeated roots.
fn products(variable: &str) -> Vec<Expr> {
    let factor = |mut c: Vec<i64>| {
        c.push(1);
        polynomial(&c, variable)
    };
    let draws = seeded(vec(vec(-1..3i64, 1..5), 1..4), 150);
    draws.into_iter().map(|factors| Expr::product(factors.into_iter().map(factor))).collect()
}

fn assert_counts(p: &Expr, beyond: impl Fn(&Root) -> f64) {
    let (answer, roots) = (routh(p).unwrap(), roots(p).unwrap());
    for (key, side) in [("right", 1), ("axis", 0), ("left", -1)] {
        let side_of = |root| i32::from(beyond(root) > 1e-9) - i32::from(beyond(root) < -1e-9);
        let count: usize =
            roots.iter().filter(|root| side_of(*root) == side).map(Root::multiplicity).sum();
        assert_eq!(answer.detail(key), Some(&Value::Count(count as u64)), "{key} of {p}");
    }
    assert!(
        answer.notes().iter().all(|note| !note.contains("Sturm")),
        "the array of {p} miscounts"
    );
}

#[test]
fn counts_agree_with_the_root_finder() {
    products("s").iter().for_each(|p| assert_counts(p, Root::re));
}

#[test]
fn counts_about_the_circle_agree_with_the_root_finder() {
    for p in products("z").iter().take(60) {
        assert_counts(p, |root| root.re().hypot(root.im()) - 1.0);
    }
}

#[test]
fn roots_next_to_the_axis_and_complex_coefficients() {
    assert_details(&routh(&parse("s^3 + s^2 + s + 1 + 10^-40")).unwrap(), &["right: 2", "axis: 0"]);
    assert_details(
        &routh(&parse("(s + 1 + j)(s - 2j)(s - 3)")).unwrap(),
        &["right: 1", "axis: 1", "left: 1"],
    );
}

#[test]
fn a_zero_row_takes_the_derivative() {
    let answer = routh(&parse("s^3 + 2s^2 + 4s + 8")).unwrap();
    assert_details(&answer, &["array: [[1, 4], [2, 8], [4, 0], [8, 0]]", "axis: 2"]);
}

#[test]
fn ranges_by_hand() {
    for (p, range) in [
        ("(s + 2)^3 + K", "-8 < K < 64"),
        ("1 + K/(s(s + 1)(s + 3))", "0 < K < 12"),
        ("s^3 + K s^2 + K s + 2", "K > sqrt(2)"),
        ("s^2 + (K^2 - 1)s + 1", "K < -1 or K > 1"),
        ("s^2 + K", "false"),
        ("z - 1 + K", "0 < K < 2"),
        ("s^2 + a s + b", "a > 0 and b > 0"),
    ] {
        assert_eq!(routh(&parse(p)).unwrap().exact().to_string(), range, "{p}");
    }
    let p = parse("(s + 2)^3 + K");
    assert_details(&routh(&p).unwrap(), &["boundaries: 64, 2*sqrt(3)"]);
    assert_eq!(
        Options::new().assume("K>0").unwrap().routh(&p).unwrap().exact().to_string(),
        "K < 64"
    );
}

#[test]
fn ranges_agree_with_the_root_finder() {
    let gain = crate::expr::Symbol::of("K");
    for (mut below, above) in seeded((vec(0..7i64, 2..5), vec(1..4i64, 1..3)), 30) {
        below.push(1);
        let p = polynomial(&below, "s") + parse("K") * polynomial(&above, "s");
        let answer = routh(&p).unwrap();
        for k in [-91, -13, 3, 17, 59, 401].map(|k| Expr::ratio(k, 23)) {
            let stable = roots(&p.subs(gain, &k)).unwrap().iter().all(|root| root.re() < -1e-9);
            let claimed = crate::expr::Facts::default().truth(&answer.exact().subs(gain, &k));
            assert_eq!(claimed, Some(stable), "{p} at {k}: {answer}");
        }
    }
}

#[test]
fn critical_gains_that_nearly_tie_keep_the_range_between_them() {
    // Both coefficients are positive just for 1 < K < 1 + 10^-60.
    let answer = crate::routh(&parse("s^2 + (K - 1)*s + 1 + 10^(-60) - K")).unwrap();
    for (gain, stable) in [("1", false), ("1 + 10^(-61)", true), ("1 + 10^(-59)", false)] {
        assert_eq!(
            answer.exact().subs(crate::expr::Symbol::of("K"), &parse(gain)).as_truth(),
            Some(stable),
            "{answer}"
        );
    }
}
