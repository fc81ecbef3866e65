//! Limits, sums and radii whose values are in the textbooks.

use super::*;
use crate::expr::{Expr, Facts, Signs, Symbol};

fn read(text: &str) -> Expr {
    text.parse().unwrap()
}

/// Holds `find` against each line `given ; expected`.
fn expect(cases: &str, find: impl Fn(&Expr) -> String) {
    let wrong = |line: &str| {
        let (given, expected) = line.split_once(';')?;
        let found = find(&read(given));
        (found != expected.trim()).then(|| format!("{line}, not {found}"))
    };
    let faults: Vec<_> = cases.lines().filter_map(wrong).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn limits_are_taken_and_impulses_sifted() {
    let cases = "
        limit(sin(t)/t, t, 0) ; 1
        limit((1 - cos(a*t))/t^2, t, 0) ; a^2/2
        limit(1/t - cot(t), t, 0) ; 0
        limit((1 + a/t)^t, t, inf) ; exp(a)
        limit(t*log(t), t, 0) ; 0
        limit(t*gamma(t), t, 0) ; 1
        limit(besselj(1, t)/t, t, 0) ; 1/2
        limit(erf(t) + atan(t), t, -inf) ; -1 - pi/2
        limit(sin(t)/t, t, inf) ; 0
        limit(t^3*erfc(t), t, inf) ; 0
        limit(rect(t)*sin(t)/t, t, 0) ; 1
        limit(sin(t), t, inf) ; none
        limit(1/t^2, t, 0) ; none
        limit(abs(t)/t, t, 0) ; none
        limit(u(t), t, 0) ; none
        limit(exp(-1/t), t, 0) ; none
        limit(sqrt(-1 + j*t), t, 0) ; none
        limit(log(-1 + j*t), t, 0) ; none
        sin(t)/t*delta(t) ; delta(t)
        cos(t)*delta(2*t) ; delta(t)/2
        t*delta(t, 1) ; -delta(t)
        delta(t)/t ; none";
    let facts = Facts::default().with_usual_variables(Symbol::T);
    let worked = |x: &Expr| match x.args_of(crate::expr::Func::Limit) {
        Some([body, v, point]) => {
            limit(body, v.main_variable(), point, &facts).unwrap().unwrap_or(x.clone())
        }
        _ => carried_out(x, &facts).unwrap(),
    };
    expect(cases, |x| match worked(x) {
        same if same == *x => "none".into(),
        other => other.to_string(),
    });
}

fn verdict(terms: &Expr, sense: Sense) -> String {
    let facts = Facts::default().with_variable(Symbol::T, Signs::REAL);
    match convergence(terms, Symbol::N, sense, &facts).unwrap() {
        Convergence::Provided(all) => format!("{} < 0", Expr::list(all)),
        other => format!("{other:?}"),
    }
}

#[test]
fn sums_converge_or_do_not() {
    let cases = "
        1/n^2 ; Yes
        1/n ; No
        1 ; No
        (-1)^n ; No
        (-1)^n/sqrt(n) ; Yes
        cos(n*t)/n^2 ; Yes
        log(n)/n^2 ; Yes
        n^5/2^n ; Yes
        1/(2^n + 1) ; Yes
        5^n/factorial(n) ; Yes
        factorial(n)/5^n ; No
        exp(-sqrt(n)) ; Yes
        binomial(2*n, n)/(4^n*n) ; Yes
        besselj(0, n)/n ; Yes
        a^n ; [log(a)] < 0
        1/n^a ; [1 - a] < 0
        1/n - 1/(n + 1) ; Unknown
        n^(5 + j)/n^2 ; Unknown
        1/(n*log(n)^2) ; Unknown
        1/(n^2*sin(n)) ; Unknown
        1/(2^n*sin(n)) ; Unknown
        sin(pi*n)*factorial(n) ; Unknown";
    expect(cases, |x| verdict(x, Sense::Ordinary));
    let cases = "
        n^3*delta(t - n) ; Yes
        exp(-2*pi*j*t*n) ; Yes
        n*sin(n*t) ; Yes
        rect(t - n) ; Yes
        n*sinc(t - n) ; Yes
        factorial(n)*exp(-j*t*n) ; No
        2^n*exp(-j*t*n) ; No
        exp(sqrt(n)) ; No
        n^log(n) ; Unknown";
    expect(cases, |x| verdict(x, Sense::Tempered));
}

#[test]
fn a_radius_sees_terms_cancel() {
    let cases = "
        2^n*(1/(n + 1) + n/(n + 1) - 1) + 1 ; 1
        n*(-3)^n + 2^n ; 3
        binomial(2*n, n) ; 4
        cosh(a*n) ; exp(a)
        1/factorial(n) ; 0
        n^n ; none
        tan(n) ; none";
    let show = |x: Option<Expr>| x.map_or("none".into(), |x| x.to_string());
    expect(cases, |x| show(radius(x, Symbol::N, &Facts::default()).unwrap()));
}

#[test]
fn growth_is_reached_only_where_nothing_can_undo_it() {
    let cases = "
        cosh(t^2) ; true
        (t - 1)*exp(t^2) ; true
        besseli(0, t) ; true
        exp(t)*cos(t) ; true
        exp(t)*cos(exp(t)) ; false
        exp(t + j*exp(t)) ; false
        exp(t)*(atan(t) + atan(1/t) - pi/2) ; false
        exp(t^2)*atan(erfc(2*t)) ; false
        4^t - exp(2*t*log(2)) ; false
        exp(t)*(1 - tanh(t)) ; false";
    let facts = Facts::default();
    let rises =
        |x: &Expr| growth_reached(x, Symbol::T, &facts).unwrap().is_some_and(|x| x.rises(&facts));
    expect(cases, |x| rises(x).to_string());
}

#[test]
fn the_zero_test_has_three_answers() {
    let cases = "
        gamma(a + 1) - a*gamma(a) ; Some(true)
        factorial(a) - a*(a - 1)*gamma(a - 1) ; Some(true)
        3*gamma(4/3) - gamma(1/3) ; Some(true)
        gamma(a + 1) - gamma(a) ; Some(false)
        sin(a) - a ; Some(false)
        atan(1/2) + atan(1/3) - pi/4 ; None
        (a + b + c + 1)^200 - (a + b + c + 1)^199*(a + b) - (a + b + c + 1)^199*(c + 1) ; None";
    expect(cases, |x| format!("{:?}", Facts::default().zero_test(x).unwrap()));
}

#[test]
fn the_commands_rest_on_all_this() {
    let diverges = |outcome| matches!(outcome, Err(crate::Error::Diverges { .. }));
    assert!(diverges(crate::ztransform(&read("cosh(n^2)"))));
    assert!(diverges(crate::fourier(&read("besseli(0, t)"))));
    assert_eq!(crate::simplify(&read("limit(sin(t)/t, t, 0)")).unwrap().to_string(), "1");
    let double_pole = crate::ilaplace(&read("1/((s + gamma(a + 1))*(s + a*gamma(a)))")).unwrap();
    assert_eq!(*double_pole.formula(), read("t*exp(-a*t*gamma(a))"));
}
