//! The kin of the Bessel and the gamma functions, elliptic integrals and further polynomials, as
//! chapters 4, 5, 7, 9 to 12, 18, 19 and 25 of the DLMF define them.

use super::special::{cut_unless_whole, factorial, halves, series};
use super::words::*;
use crate::numeric::special;

family! { higher:
    Beta(a, b) Higher Neither ["beta"] latex: r"\operatorname{B}", sympy: _, matlab: _,
        real: Reals, sign: [if a.join(*b) == POSITIVE { POSITIVE } else { REAL }, ANY],
        singular: PolesDownFrom(b.clone()), zero: NoSeries, ends: [Unknown, Power(-a)],
        exact: (a.as_rat().and(b.as_rat()))
            .map(|_| Gamma.of(a) * Gamma.of(b) / Gamma.of(&(a + b)))
            .filter(|x| !x.has_calls() && !x.is_invalid()),
        derivative: Some(Beta.of2(a, b) * (Digamma.of(b) - Digamma.of(&(a + b)))),
        value: special::beta(a, b);
    Polygamma(n, x) Higher Neither ["polygamma"] latex: _, sympy: _, matlab: "psi",
        real: Reals, sign: [REAL, ANY], singular: PolesDownFrom(x.clone()), zero: NoSeries,
        ends: [Unknown, Power(-n)], exact: polygamma(n, x),
        derivative: Some(Polygamma.of2(&(n + 1), x)), value: special::polygamma(n, x);
    Zeta(x, a) Higher Neither ["zeta" "hurwitzzeta"] latex: r"\zeta", sympy: _, matlab: "hurwitzZeta",
        real: Above(0), sign: [REAL, ANY], singular: Cut(a.clone()), zero: NoSeries,
        ends: [Unknown, Power(1 - x)], exact: zeta(x.as_int()?, a),
        derivative: Some(-x * Zeta.of2(&(x + 1), a)), value: special::zeta(x, a);
    Polylog(n: Order, x) Higher Neither ["polylog"] latex: "Li", sympy: _, matlab: _,
        real: OffCut, sign: [REAL, ANY], singular: Cut(1 - x),
        zero: series(int(0), move |k| x.powi(k + 1) / int(k + 1).pow(n)),
        ends: both(if n.as_rat().is_some_and(|n| n.is_positive()) { Power(int(0)) } else { Within(int(0)) }),
        exact: polylog(n, x), derivative: Some(Polylog.of2(&(n - 1), x) / x),
        value: special::polylog(n, x);
    LambertW(x) Higher Neither ["lambertw" "productlog"]
        latex: r"\operatorname{W}", sympy: "LambertW", matlab: _, real: OffCut, sign: [*x, ANY],
        singular: Cut(x + int(-1).exp()),
        zero: series(int(0), move |k| int(-k - 1).powi(k) * x.powi(k + 1) / factorial(k + 1)),
        ends: both(Power(int(0))), exact: at(x, 0, 0),
        derivative: Some((-LambertW.of(x)).exp() / (1 + LambertW.of(x))), value: special::lambertw(x);
    Dawson(x) IntegralFunction Odd ["dawson" "dawsonf"]
        latex: _, sympy: "(sqrt(pi)*exp(-#0**2)*erfi($0)/2)", matlab: _,
        real: Reals, sign: [*x, ANY], singular: Entire, zero: Taylor, ends: both(Power(int(-1))),
        exact: at(x, 0, 0), derivative: Some(1 - 2 * x * Dawson.of(x)), value: special::dawson(x);
    EllipK(m) Higher Neither ["ellipk" "elliptic_k" "elliptick"]
        latex: _, sympy: "elliptic_k", matlab: "ellipticK", real: OffCut, sign: [POSITIVE, ANY],
        singular: Cut(1 - m), zero: series(int(0), move |k| elliptic_term(m, k)),
        ends: both(Power(halves(-1))),
        exact: at(m, 0, 1).map(|_| Expr::pi() / 2).or_else(|| undefined_at(m, 1, EllipK)),
        derivative: Some((EllipE.of(m) / (1 - m) - EllipK.of(m)) / (2 * m)), value: special::elliptic(m).0;
    EllipE(m) Higher Neither ["ellipe" "elliptic_e" "elliptice"]
        latex: _, sympy: "elliptic_e", matlab: "ellipticE", real: OffCut, sign: [POSITIVE, ANY],
        singular: Cut(1 - m), zero: series(int(0), move |k| elliptic_term(m, k) / (1 - 2 * k)),
        ends: both(Power(halves(1))),
        exact: at(m, 0, 1).map(|_| Expr::pi() / 2).or_else(|| at(m, 1, 1)),
        derivative: Some((EllipE.of(m) - EllipK.of(m)) / (2 * m)), value: special::elliptic(m).1;

    AiryAi(x) Higher Neither ["airyai" "airy_ai" "airy"]
        latex: r"\operatorname{Ai}", sympy: _, matlab: "airy", real: Reals, sign: [REAL, ANY],
        singular: Entire, zero: Taylor,
        ends: [Within(Expr::ratio(-1, 4)), Falls(-2 * x.pow(&halves(3)) / 3, Expr::ratio(-1, 4))],
        exact: x.is_zero().then(|| airy_part(2, x)),
        derivative: Some(x.powi(2) * airy_part(5, x) - airy_part(1, x)), value: special::airy(true, x);
    AiryBi(x) Higher Neither ["airybi" "airy_bi"]
        latex: r"\operatorname{Bi}", sympy: _, matlab: "airy(2, $0)", real: Reals, sign: [REAL, ANY],
        singular: Entire, zero: Taylor,
        ends: [Within(Expr::ratio(-1, 4)), Rises(2 * x.pow(&halves(3)) / 3, Expr::ratio(-1, 4))],
        exact: x.is_zero().then(|| int(3).sqrt() * airy_part(2, x)),
        derivative: Some(int(3).sqrt() * (x.powi(2) * airy_part(5, x) + airy_part(1, x))),
        value: special::airy(false, x);
    StruveH(n: Order, x) Higher Neither ["struveh" "struve_h"] latex: "struveh",
        sympy: "(2*(#1/2)**(#0 + 1)*hyper([1], [Rational(3, 2), #0 + Rational(3, 2)], -#1**2/4)/(sqrt(pi)*gamma(#0 + Rational(3, 2))))",
        matlab: "(2*(#1/2)^(#0 + 1)*hypergeom([1], [3/2, #0 + 3/2], -#1^2/4)/(sqrt(pi)*gamma(#0 + 3/2)))",
        real: WholeOrAbove(0), sign: [REAL, ANY], singular: if n.as_count().is_some() { Entire } else { Cut(x.clone()) },
        zero: series(int(0), move |k| int(-1).powi(k) * struve_term(n, x, k)),
        ends: both(Within(Max.of2(&(n - 1), &halves(-1)))), exact: at(x, 0, 0).filter(|_| is_above(n, -1)),
        derivative: Some(StruveH.of2(&(n - 1), x) - n * StruveH.of2(n, x) / x), value: special::struve(-1.0, n, x);
    StruveL(n: Order, x) Higher Neither ["struvel" "struve_l"] latex: "struvel",
        sympy: "(2*(#1/2)**(#0 + 1)*hyper([1], [Rational(3, 2), #0 + Rational(3, 2)], #1**2/4)/(sqrt(pi)*gamma(#0 + Rational(3, 2))))",
        matlab: "(2*(#1/2)^(#0 + 1)*hypergeom([1], [3/2, #0 + 3/2], #1^2/4)/(sqrt(pi)*gamma(#0 + 3/2)))",
        real: WholeOrAbove(0), sign: [REAL, ANY], singular: if n.as_count().is_some() { Entire } else { Cut(x.clone()) },
        zero: series(int(0), move |k| struve_term(n, x, k)),
        ends: [Rises(-x, halves(-1)), Rises(x.clone(), halves(-1))], exact: at(x, 0, 0).filter(|_| is_above(n, -1)),
        derivative: Some(StruveL.of2(&(n - 1), x) - n * StruveL.of2(n, x) / x), value: special::struve(1.0, n, x);
    Ber(n: Order, x) Higher Neither ["ber" "kelvinber"] latex: "ber",
        sympy: "re(besselj($0, #1*exp(3*I*pi/4)))", matlab: "real(besselj($0, #1*exp(3i*pi/4)))",
        real: WholeOrAbove(0), sign: [REAL, ANY], singular: cut_unless_whole(n, x.clone()),
        zero: series(int(0), move |k| kelvin_term(Cos, n, x, k)), ends: [Unknown, Rises(x / int(2).sqrt(), halves(-1))],
        exact: at(x, 0, n.is_zero().into()).filter(|_| n.is_zero() || is_above(n, 0)),
        derivative: Some(kelvin_slope([Ber, Bei], 1, n, x)), value: special::ber_bei(n, x).0;
    Bei(n: Order, x) Higher Neither ["bei" "kelvinbei"] latex: "bei",
        sympy: "im(besselj($0, #1*exp(3*I*pi/4)))", matlab: "imag(besselj($0, #1*exp(3i*pi/4)))",
        real: WholeOrAbove(0), sign: [REAL, ANY], singular: cut_unless_whole(n, x.clone()),
        zero: series(int(0), move |k| kelvin_term(Sin, n, x, k)), ends: [Unknown, Rises(x / int(2).sqrt(), halves(-1))],
        exact: at(x, 0, 0).filter(|_| n.is_zero() || is_above(n, 0)),
        derivative: Some(kelvin_slope([Bei, Ber], -1, n, x)), value: special::ber_bei(n, x).1;
    Ker(n: Order, x) Higher Neither ["ker" "kelvinker"] latex: "ker",
        sympy: "re(exp(-I*pi*#0/2)*besselk($0, #1*exp(I*pi/4)))",
        matlab: "real(exp(-1i*pi*#0/2)*besselk($0, #1*exp(1i*pi/4)))",
        real: Above(0), sign: [REAL, ANY], singular: Cut(x.clone()), zero: NoSeries,
        ends: [Unknown, Falls(-x / int(2).sqrt(), halves(-1))], exact: None,
        derivative: Some(kelvin_slope([Ker, Kei], 1, n, x)), value: special::ker_kei(n, x).0;
    Kei(n: Order, x) Higher Neither ["kei" "kelvinkei"] latex: "kei",
        sympy: "im(exp(-I*pi*#0/2)*besselk($0, #1*exp(I*pi/4)))",
        matlab: "imag(exp(-1i*pi*#0/2)*besselk($0, #1*exp(1i*pi/4)))",
        real: Above(0), sign: [REAL, ANY], singular: Cut(x.clone()), zero: NoSeries,
        ends: [Unknown, Falls(-x / int(2).sqrt(), halves(-1))], exact: None,
        derivative: Some(kelvin_slope([Kei, Ker], -1, n, x)), value: special::ker_kei(n, x).1;
    Pcfd(n: Order, x) Higher Neither ["pcfd" "paraboliccylinderd"] latex: "pcfd",
        sympy: "(2**(#0/2)*sqrt(pi)*exp(-#1**2/4)*(hyper([-#0/2], [Rational(1, 2)], #1**2/2)/gamma((1 - #0)/2) - sqrt(2)*#1*hyper([(1 - #0)/2], [Rational(3, 2)], #1**2/2)/gamma(-#0/2)))",
        matlab: "(2^(-#0/2)*exp(-#1^2/4)*hermiteH($0, #1/sqrt(2)))",
        real: Reals, sign: [REAL, ANY], singular: Entire, zero: Taylor,
        ends: [Unknown, Falls(-x.powi(2) / 4, n.clone())], exact: n.is_zero().then(|| (-x.powi(2) / 4).exp()),
        derivative: Some(x * Pcfd.of2(n, x) / 2 - Pcfd.of2(&(n + 1), x)), value: special::pcfd(n, x);

    ChebyU(n: Order, x) Orthogonal Neither ["chebyu" "chebyshevu" "chebyshev_u"]
        latex: "chebyu", sympy: "chebyshevu", matlab: "chebyshevU", real: WholeOrAbove(-1),
        sign: [REAL, ANY], singular: cut_unless_whole(n, x + 1), zero: Taylor,
        ends: both(Degree(n.clone())), exact: at(n, 0, 1),
        derivative: Some(2 * Expr::call(Gegenbauer, vec![n - 1, int(2), x.clone()])),
        value: special::gegenbauer(n, &x.constant(1.0), x);
    Gegenbauer(n, a, x) Orthogonal Neither ["gegenbauer" "gegenbauerc"]
        latex: _, sympy: _, matlab: "gegenbauerC", real: WholeOrAbove(-1), sign: [REAL, ANY],
        singular: cut_unless_whole(n, x + 1), zero: Taylor,
        ends: both(if a.looks_negative() { Unknown } else { Degree(n.clone()) }),
        exact: written_out(n, |k| {
            rising(a, n.as_int()? - k)
                .zip((n - 2 * k).as_count())
                .map(|(top, rest)| int(-1).powi(k) * top * (2 * x).powi(rest.into()) / (factorial(k) * Expr::factorial(rest)))
        }),
        derivative: Some(2 * a * Expr::call(Gegenbauer, vec![n - 1, a + 1, x.clone()])),
        value: special::gegenbauer(n, a, x);
    Jacobi(n, a, b, x) Orthogonal Neither ["jacobi" "jacobip"]
        latex: _, sympy: _, matlab: "jacobiP", real: WholeOrAbove(-1), sign: [REAL, ANY],
        singular: cut_unless_whole(n, x + 1), zero: Taylor, ends: both(Degree(n.clone())),
        exact: written_out(n, |k| {
            let rest = (n - k).as_count()?;
            let top = rising(&(n + a + b + 1), k)? * rising(&(a + k + 1), rest.into())?;
            Some(top * ((x - 1) / 2).powi(k) / (factorial(k) * Expr::factorial(rest)))
        }),
        derivative: Some((n + a + b + 1) / 2 * Expr::call(Jacobi, vec![n - 1, a + 1, b + 1, x.clone()])),
        value: special::jacobi([n, a, b], x);
}

/// The highest degree at which a call is replaced by its polynomial.
const HIGHEST: i64 = 24;

fn is_above(order: &Expr, bound: i64) -> bool {
    order.as_rat().is_some_and(|order| *order > bound.into())
}

/// Pochhammer's symbol.
fn rising(a: &Expr, count: i64) -> Option<Expr> {
    (count >= 0).then(|| Expr::product((0..count).map(|k| a + k)))
}

/// The sum of the terms that a polynomial of a low degree has.
fn written_out(degree: &Expr, term: impl Fn(i64) -> Option<Expr>) -> Option<Expr> {
    let degree = degree.as_int().filter(|degree| (0..=HIGHEST).contains(degree))?;
    Some(Expr::sum((0..=degree).filter_map(term)))
}

/// Bernoulli's polynomial, as a sum of the differences of a power.
fn bernoulli(n: i64, x: &Expr) -> Expr {
    let difference = |k: i64| {
        let term = |i: i64| int(-1).powi(i) * Binomial.of2(&int(k), &int(i)) * (x + i).powi(n);
        Expr::sum((0..=k).map(term)) / (k + 1)
    };
    Expr::sum((0..=n).map(difference))
}

/// At the exponents from 0 down, and at even ones for small whole and half numbers.
fn zeta(x: i64, a: &Expr) -> Option<Expr> {
    match x {
        1 => Some(undefined(Zeta)),
        _ if !(-HIGHEST..=HIGHEST).contains(&x) => None,
        ..=0 => (bernoulli(1 - x, a) / (x - 1)).expand().ok(),
        _ => {
            let twice = (2 * a).as_int().filter(|twice| x % 2 == 0 && (1..=40).contains(twice))?;
            let whole = bernoulli(x, &int(0)).abs() * (2 * Expr::pi()).powi(x) / (2 * factorial(x));
            let passed = (2 - twice % 2..twice).step_by(2).map(|k| halves(k).powi(-x));
            Some(whole * (twice % 2 * ((1 << x) - 2) + 1) - Expr::sum(passed))
        }
    }
}

fn polygamma(n: &Expr, x: &Expr) -> Option<Expr> {
    match n.as_rat()?.to_i64() {
        Some(0) => Some(Digamma.of(x)),
        _ if x.is_whole() && !is_above(x, 0) => Some(undefined(Polygamma)),
        Some(n @ 1..HIGHEST) if x.is_one() => {
            Some(int(-1).powi(n + 1) * factorial(n) * Zeta.of2(&int(n + 1), x))
        }
        Some(n @ 1..HIGHEST) => zeta(n + 1, x).map(|value| factorial(n) * value),
        Some(1..) => None,
        _ => Some(undefined(Polygamma)),
    }
}

fn polylog(n: &Expr, x: &Expr) -> Option<Expr> {
    match (n.as_int(), x.as_int()) {
        (_, Some(0)) => Some(int(0)),
        (Some(0), _) => Some(x / (1 - x)),
        (Some(1), _) => Some(-(1 - x).log()),
        (_, Some(1)) if is_above(n, 1) => Some(Zeta.of2(n, x)),
        (_, Some(-1)) if is_above(n, 1) => Some((int(2).pow(&(1 - n)) - 1) * Zeta.of2(n, &int(1))),
        _ => None,
    }
}

fn elliptic_term(m: &Expr, k: i64) -> Expr {
    Expr::pi() / 2 * Binomial.of2(&halves(-1), &int(k)).powi(2) * m.powi(k)
}

/// One of the series that the Airy functions and their derivatives are made of.
fn airy_part(thirds: i64, x: &Expr) -> Expr {
    let b = Expr::ratio(thirds, 3);
    Hyp0F1.of2(&b, &(x.powi(3) / 9)) / (int(3).pow(&b) * Gamma.of(&b))
}

fn struve_term(n: &Expr, x: &Expr, k: i64) -> Expr {
    let below = Gamma.of(&halves(2 * k + 3)) * Gamma.of(&(n + halves(2 * k + 3)));
    if below.is_invalid() { int(0) } else { (x / 2).pow(&(n + 2 * k + 1)) / below }
}

fn kelvin_term(wave: Func, n: &Expr, x: &Expr, k: i64) -> Expr {
    let below = factorial(k) * Gamma.of(&(n + k + 1));
    let above = wave.of(&(Expr::pi() * (3 * n + 2 * k) / 4)) * (x / 2).pow(&(n + 2 * k));
    if below.is_invalid() { int(0) } else { above / below }
}

fn kelvin_slope([own, other]: [Func; 2], sign: i64, n: &Expr, x: &Expr) -> Expr {
    (own.of2(&(n + 1), x) + sign * other.of2(&(n + 1), x)) / int(2).sqrt() + n * own.of2(n, x) / x
}
