//! Tests of the reader of rules, the matcher and the simplifier.

use num_complex::Complex64;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

use super::*;
use crate::expr::{Expr, Facts, Func, Signs, Symbol, approximate};

fn read(text: &str) -> Expr {
    text.parse().unwrap()
}

/// The scale and the values of the slots, in the order of their names.
fn matched(pattern: &str, conditions: &[&str], x: &str) -> Option<Vec<Expr>> {
    let relations = conditions.iter().map(|text| read(text)).collect();
    let conditions = Conditions { relations, ..Conditions::default() };
    let pattern = Pattern::new(&read(pattern), Symbol::T, &conditions).unwrap();
    let facts = Facts::default().with_variable(Symbol::T, Signs::POSITIVE);
    let x = spread(&read(x), Symbol::T, &facts).unwrap();
    let found = pattern.find(&x, Symbol::T, &facts).unwrap()?;
    Some([found.scale].into_iter().chain(found.values.into_iter().map(|(_, x)| x)).collect())
}

#[test]
fn disguises_are_seen_through() {
    for (pattern, conditions, x, expected) in [
        ("sin(a*t + b)", &[][..], "3*sin(t)", &["3", "1", "0"][..]),
        ("sin(a*t + b)", &[], "sin(b*(t - a))", &["1", "b", "-a*b"]),
        ("erf(a*sqrt(t))", &["a > 0"], "erf(sqrt(4*k*t))", &["1", "2*sqrt(k)"]),
        ("exp(-k^2/(4*t))", &["k > 0"], "exp(2 - 9/t)", &["exp(2)", "6"]),
        ("1/sqrt(t^2 + a^2)", &["a > 0"], "1/sqrt(4*t^2 + 9)", &["1/2", "3/2"]),
        ("t^nu*besselj(nu, a*t)", &[], "besselj(0, 2*t)", &["1", "2", "0"]),
        ("1/(t + a)^n", &[], "1/(2 - t)^3", &["-1", "-2", "3"]),
        ("exp(-a*t^2 + b*t)", &[], "exp(-(t - 1)^2)", &["exp(-1)", "1", "2"]),
    ] {
        let expected: Vec<Expr> = expected.iter().map(|text| read(text)).collect();
        assert_eq!(matched(pattern, conditions, x), Some(expected), "{pattern} against {x}");
    }
}

#[test]
fn near_misses_are_no_matches() {
    assert_eq!(matched("1/sqrt(t^2 + a^2)", &[], "1/sqrt(t^2 - 4)"), None);
    assert_eq!(matched("1/sqrt(t + a)", &[], "1/sqrt(1 - t)"), None);
    assert_eq!(matched("1/(t + a)", &["a > 0"], "1/(t - 1)"), None);
    assert_eq!(matched("t^nu*besselj(nu, t)", &[], "t*besselj(2, t)"), None);
    assert_eq!(matched("sin(a*t)", &[], "sin(j*t + 1)"), None);
}

#[test]
fn an_entry_is_indexed_and_read() {
    let file = "family: Some\n\n[one]\nsignal: gamma(n)*erf(sqrt(a*t))\n  + 1 # why\nif: a > 0, n integer\nregion: -a..inf\nsample: a = 1/2\n";
    let source = Source::all(file)[0];
    assert_eq!((source.family, source.name), ("Some", "one"));
    assert_eq!(source.functions("signal", Some(Symbol::T)), Func::Erf.into());
    let entry = source.parse().unwrap();
    assert_eq!(entry.formula("signal"), Ok(read("gamma(n)*erf(sqrt(a*t)) + 1")));
    assert_eq!(entry.range("region"), Some([Some(read("-a")), None]));
    assert_eq!(entry.values("sample"), [(Symbol::of("a"), read("1/2"))]);
    assert_eq!(entry.conditions().integers, [Symbol::N]);
}

fn simplified(text: &str) -> Expr {
    simplify(&read(text), &Facts::default().with_usual_variables(Symbol::T)).unwrap()
}

#[test]
fn simplifying_gives_the_expected_form() {
    let cases = "
        sin(t)^2 + cos(t)^2 ; 1
        a*cosh(s)^2 - a*sinh(s)^2 + b ; a + b
        2*sin(t)*cos(t) ; sin(2*t)
        cos(t)^2 - sin(t)^2 ; cos(2*t)
        sin(a)*cos(t) + cos(a)*sin(t) ; sin(a + t)
        sin(2*t)/cos(t) ; 2*sin(t)
        sin(t)/cos(t) ; tan(t)
        1 + tan(t)^2 ; sec(t)^2
        3*sin(t) - 4*sin(t)^3 ; sin(3*t)
        (exp(j*t) - exp(-j*t))/(2*j) ; sin(t)
        (exp(t) + exp(-t))/2 ; cosh(t)
        cosh(t) - sinh(t) ; exp(-t)
        log(a*b) - log(b) ; log(a)
        log(8) - log(2) ; log(4)
        log(exp(t)) + exp(2*log(a)) ; t + a^2
        log(exp(s)) ; log(exp(s))
        sqrt(t^2) + sqrt(a^2) ; abs(t) + a
        abs(a*t)/a + u(-a) + sgn(b) ; abs(t) + 1
        t*sgn(t) ; abs(t)
        u(t)*u(t - 1) ; u(t - 1)
        max(a, a + b, 0) ; a + b
        piecewise(1, a < 0, abs(t), t > 0, 2) ; piecewise(t, t > 0, 2)
        re((1 + j*t)^2) + im(exp(j*t)) ; 1 - t^2 + sin(t)
        abs(1/(1 + j*t)) ; 1/sqrt(1 + t^2)
        conj(a + j*t) ; a - j*t
        gamma(a + 1)/gamma(a) ; a
        factorial(n)/factorial(n - 1) ; n
        (a + 1)*gamma(a + 1) ; gamma(a + 2)
        besselj(1/2, a)*sqrt(pi*a/2) ; sin(a)
        besselj(0, t) + besselj(2, t) ; 2*besselj(1, t)/t
        hermite(2, t) + 2 ; 4*t^2
        erf(t) + erfc(t) ; 1
        cos(asin(t))^2 ; 1 - t^2";
    let wrong = |line: &str| {
        let (given, expected) = line.split_once(';')?;
        let found = simplified(given);
        (found != read(expected)).then(|| format!("{line}, not {found}"))
    };
    let faults: Vec<_> = cases.lines().filter_map(wrong).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

/// Whether two formulas agree at a point; `None` if either has no value there.
fn agree(a: &Expr, b: &Expr, point: &[(Symbol, Complex64)]) -> Option<bool> {
    let (a, b) = (approximate(a, point)?, approximate(b, point)?);
    (a.norm() < 1e6).then(|| (a - b).norm() <= 1e-7 * (1.0 + a.norm()))
}

#[test]
fn every_rule_is_true() {
    let mut faults = Vec::new();
    for source in [
        &rule::REDUCTIONS,
        &rule::IDENTITIES,
        &rule::PRODUCTS,
        &rule::Rules::new(files::FUNCTIONS, None),
        &rule::Rules::new(files::MEIJER_REPRESENTATIONS, None),
        &rule::Rules::new(files::MEIJER_REDUCTIONS, None),
    ]
    .into_iter()
    .flat_map(rule::Rules::sources)
    {
        let entry = source.parse().unwrap();
        let (from, to, conditions) =
            (entry.formula("from").unwrap(), entry.formula("to").unwrap(), entry.conditions());
        let values =
            ["3", "-5/4", "2/7", "-2", "17/10", "-1/3", "2", "1/3 - 5*j/2", "j/2 - 2"].map(read);
        let mut tested = 0;
        for round in 0..values.len().pow(2) {
            let pick = |(i, name): (usize, Symbol)| {
                (name, values[(round + i * (round / values.len())) % values.len()].clone())
            };
            let point: Vec<(Symbol, Expr)> =
                from.symbols().into_iter().enumerate().map(pick).collect();
            let allowed = |(name, value): &(Symbol, Expr)| {
                (conditions.complex.contains(name) || !value.has_j())
                    && (!conditions.integers.contains(name) || value.as_int().is_some())
            };
            let holds =
                |relation: &Expr| Facts::default().truth(&relation.subs_all(&point)) == Some(true);
            if point.iter().all(allowed) && conditions.relations.iter().all(holds) {
                let verdict = agree(&from.subs_all(&point), &to.subs_all(&point), &[]);
                faults.extend(
                    (verdict == Some(false)).then(|| format!("{} at {point:?}", source.name)),
                );
                tested += verdict.iter().len();
            }
        }
        faults.extend((tested == 0).then(|| format!("{} was never tested", source.name)));
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

fn formulas() -> impl Strategy<Value = Expr> {
    use Func::*;
    let leaves = ["t", "s", "a", "2", "-1", "1/2", "pi", "2*t", "t - a", "j*t"].map(read);
    let funcs = vec![Sin, Cos, Tan, Sinh, Cosh, Exp, Log, Abs, Re, Conj, Erf, Erfc, Gamma, Atan];
    select(leaves.to_vec()).prop_recursive(3, 12, 2, move |inner| {
        prop_oneof![
            3 => (select(funcs.clone()), inner.clone()).prop_map(|(func, x)| func.of(&x)),
            2 => (inner.clone(), inner.clone()).prop_map(|(a, b)| a + b),
            2 => (inner.clone(), inner.clone()).prop_map(|(a, b)| a * b),
            1 => (inner, select(["2", "-1", "1/2"].map(read).to_vec())).prop_map(|(a, b)| a.pow(&b)),
        ]
    })
}

#[test]
fn simplifying_keeps_the_value() {
    let (mut runner, facts) =
        (TestRunner::deterministic(), Facts::default().with_usual_variables(Symbol::T));
    let point = |t: f64| {
        [
            (Symbol::T, t.into()),
            (Symbol::S, Complex64::new(-t, 2.3)),
            (Symbol::of("a"), 0.61.into()),
        ]
    };
    let mut compared = 0;
    for _ in 0..200 {
        let x = formulas().new_tree(&mut runner).unwrap().current();
        let Ok(short) = simplify(&x, &facts) else { continue };
        for verdict in [0.83, -1.37].into_iter().filter_map(|t| agree(&x, &short, &point(t))) {
            assert!(verdict, "{x} became {short}");
            compared += 1;
        }
    }
    assert!(compared > 300, "only {compared} comparisons");
}

#[test]
fn every_rule_file_is_embedded() {
    for file in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/rules")).unwrap() {
        let path = file.unwrap().path();
        let text = std::fs::read_to_string(&path).unwrap();
        assert!(files::ALL.concat().contains(&text.as_str()), "{}", path.display());
    }
}

#[test]
fn a_list_is_read_and_matched_item_by_item() {
    let file = "\n[rows]\nsignal: list([a, 2*b], [], [c*t])\n";
    let pattern = Source::all(file)[0].parse().unwrap().formula("signal").unwrap();
    let pattern = Pattern::new(&pattern, Symbol::T, &Conditions::default()).unwrap();
    let values = |first: &[&str]| {
        let row = |items: &[&str]| Expr::list(items.iter().map(|x| read(x)));
        let x = Expr::list([row(first), row(&[]), row(&["5*t"])]);
        let found = pattern.find(&x, Symbol::T, &Facts::default()).unwrap()?;
        Some(found.values.into_iter().map(|(_, x)| x).collect::<Vec<_>>())
    };
    assert_eq!(values(&["1", "6"]), Some(["1", "3", "5"].map(read).to_vec()));
    assert_eq!(values(&["1"]), None);
}

#[test]
fn every_family_of_identities_names_its_source() {
    let files = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/rules")).unwrap();
    let texts = files.map(|file| std::fs::read_to_string(file.unwrap().path()).unwrap());
    let identities = Vec::from_iter(texts.filter(|text| text.contains("\nfrom:")));
    assert!(identities.len() >= 7);
    identities.iter().for_each(|text| assert!(text.contains("\nsource: "), "{text}"));
}

#[test]
fn an_identity_that_does_not_help_leaves_no_condition() {
    assert_eq!(crate::simplify(&read("lowergamma(a, t)")).unwrap().to_string(), "lowergamma(a, t)");
}
