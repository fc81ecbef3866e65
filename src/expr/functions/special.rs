//! The gamma function, integrals of elementary functions, Bessel functions and orthogonal
//! polynomials, as chapters 5 to 8, 10 and 18 of the DLMF define them.

use super::words::*;
use crate::expr::Constant;
use crate::number::Rat;
use crate::numeric::special::{self, Bessel};

family! { special:
    Gamma(x) Gamma Neither ["gamma"] latex: r"\Gamma", sympy: _, matlab: _,
        real: Above(0), sign: [POSITIVE, Signs::NONZERO], singular: PolesDownFrom(x.clone()),
        zero: NoSeries, ends: [Unknown, Rises(x * x.log() - x, halves(-1))],
        exact: values::gamma(x.as_rat()?, Gamma), derivative: Some(Gamma.of(x) * Digamma.of(x)),
        value: special::gamma(x);
    Factorial(x) Gamma Neither ["factorial"] latex: _, sympy: _, matlab: _,
        real: Above(-1), sign: [POSITIVE, Signs::NONZERO], singular: PolesDownFrom(x + 1),
        zero: Taylor, ends: [Unknown, Rises(x * x.log() - x, halves(1))],
        exact: values::gamma(&(x.as_rat()? + &Rat::one()), Factorial),
        derivative: Some(Factorial.of(x) * Digamma.of(&(x + 1))), value: special::gamma(&(x + 1.0));
    Binomial(n, k) Gamma Neither ["binomial" "nchoosek" "binom"]
        latex: r"\binom", sympy: _, matlab: "nchoosek", real: Reals, sign: [REAL, ANY],
        singular: Entire, zero: NoSeries, ends: both(Within(-n - 1)),
        exact: values::binomial(n, k.as_rat()?), derivative: None, value: special::binomial(n, k);
    Digamma(x) Gamma Neither ["digamma" "psi"] latex: r"\psi", sympy: _, matlab: "psi",
        real: Reals, sign: [REAL, ANY], singular: PolesDownFrom(x.clone()), zero: NoSeries,
        ends: [Repeats, Power(int(0))], exact: values::digamma(x.as_rat()?),
        derivative: Some(Polygamma.of2(&int(1), x)), value: special::digamma(x);

    UpperGamma(a, x) IntegralFunction Neither ["uppergamma" "igamma" "gamma_incomplete"]
        latex: r"\Gamma", sympy: _, matlab: "igamma", real: Above(0), sign: [REAL, ANY],
        singular: Cut(x.clone()), zero: series(Gamma.of(a), move |k| -lower_gamma_term(a, x, k)),
        ends: [Rises(-x, a - 1), Falls(-x, a - 1)], exact: None,
        derivative: Some(-x.pow(&(a - 1)) * (-x).exp()), value: special::upper_gamma(a, x);
    LowerGamma(a, x) IntegralFunction Neither ["lowergamma" "gamma_incomplete_lower"]
        latex: r"\gamma", sympy: _, matlab: "feval(@(a, x) gamma(a) - igamma(a, x), $0, $1)",
        real: Above(0), sign: [REAL, ANY], singular: Cut(x.clone()),
        zero: series(int(0), move |k| lower_gamma_term(a, x, k)),
        ends: [Rises(-x, a - 1), Power(int(0))], exact: None,
        derivative: Some(x.pow(&(a - 1)) * (-x).exp()), value: special::lower_gamma(a, x);
    Erf(x) IntegralFunction Odd ["erf"] latex: _, sympy: _, matlab: _,
        real: Reals, sign: [*x, ANY], singular: Entire, zero: Taylor, ends: both(Power(int(0))),
        exact: at(x, 0, 0), derivative: Some(2 * (-x.powi(2)).exp() / Expr::pi().sqrt()),
        value: special::erf(x);
    Erfc(x) IntegralFunction Neither ["erfc"] latex: _, sympy: _, matlab: _,
        real: Reals, sign: [POSITIVE, ANY], singular: Entire, zero: Taylor,
        ends: [Power(int(0)), Falls(-x.powi(2), int(-1))], exact: at(x, 0, 1),
        derivative: Some(-2 * (-x.powi(2)).exp() / Expr::pi().sqrt()), value: special::erfc(x);
    Erfi(x) IntegralFunction Odd ["erfi"] latex: _, sympy: _, matlab: _,
        real: Reals, sign: [*x, ANY], singular: Entire, zero: Taylor,
        ends: both(Rises(x.powi(2), int(-1))), exact: at(x, 0, 0),
        derivative: Some(2 * x.powi(2).exp() / Expr::pi().sqrt()), value: special::erfi(x);
    // It is continued from each half of the real axis, so its cut is the imaginary axis.
    Ei(x) IntegralFunction Neither ["Ei" "ei" "EI" "expintegralei" "expintegral_ei"]
        latex: _, sympy: _, matlab: "ei", real: Reals, sign: [REAL, ANY], singular: Cut(x.powi(2)),
        zero: series(gamma_plus_log(&x.abs()), move |k| integrated(x, k + 1)),
        ends: [Falls(x.clone(), int(-1)), Rises(x.clone(), int(-1))], exact: undefined_at(x, 0, Ei),
        derivative: Some(x.exp() / x), value: special::ei(x);
    Si(x) IntegralFunction Odd ["Si" "si" "SI" "sinint" "sinintegral" "expintegral_si"]
        latex: _, sympy: _, matlab: "sinint", real: Reals, sign: [*x, ANY], singular: Entire,
        zero: series(int(0), move |k| alternating(k) * integrated(x, 2 * k + 1)),
        ends: both(Power(int(0))), exact: at(x, 0, 0), derivative: Some(x.sin() / x),
        value: special::si_ci(x).0;
    Ci(x) IntegralFunction Neither ["Ci" "ci" "CI" "cosint" "cosintegral" "expintegral_ci"]
        latex: _, sympy: _, matlab: "cosint", real: Above(0), sign: [REAL, ANY],
        singular: Cut(x.clone()),
        zero: series(gamma_plus_log(x), move |k| -alternating(k) * integrated(x, 2 * k + 2)),
        ends: [Power(int(0)), Within(int(-1))], exact: undefined_at(x, 0, Ci),
        derivative: Some(x.cos() / x), value: special::si_ci(x).1;
    Shi(x) IntegralFunction Odd ["Shi" "sinhint" "sinhintegral" "expintegral_shi"]
        latex: _, sympy: _, matlab: "sinhint", real: Reals, sign: [*x, ANY], singular: Entire,
        zero: series(int(0), move |k| integrated(x, 2 * k + 1)),
        ends: [Rises(-x, int(-1)), Rises(x.clone(), int(-1))], exact: at(x, 0, 0),
        derivative: Some(Sinh.of(x) / x), value: special::shi_chi(x).0;
    Chi(x) IntegralFunction Neither ["Chi" "coshint" "coshintegral" "expintegral_chi"]
        latex: _, sympy: _, matlab: "coshint", real: Above(0), sign: [REAL, ANY],
        singular: Cut(x.clone()),
        zero: series(gamma_plus_log(x), move |k| integrated(x, 2 * k + 2)),
        ends: [Rises(-x, int(-1)), Rises(x.clone(), int(-1))], exact: undefined_at(x, 0, Chi),
        derivative: Some(Cosh.of(x) / x), value: special::shi_chi(x).1;
    FresnelS(x) IntegralFunction Odd ["fresnels" "fresnel_s"]
        latex: r"\operatorname{S}", sympy: _, matlab: _, real: Reals, sign: [*x, ANY],
        singular: Entire, zero: Taylor, ends: both(Power(int(0))), exact: at(x, 0, 0),
        derivative: Some((Expr::pi() * x.powi(2) / 2).sin()), value: special::fresnel(x).0;
    FresnelC(x) IntegralFunction Odd ["fresnelc" "fresnel_c"]
        latex: r"\operatorname{C}", sympy: _, matlab: _, real: Reals, sign: [*x, ANY],
        singular: Entire, zero: Taylor, ends: both(Power(int(0))), exact: at(x, 0, 0),
        derivative: Some((Expr::pi() * x.powi(2) / 2).cos()), value: special::fresnel(x).1;
    Expint(n: Order, x) IntegralFunction Neither ["expint" "expintegrale" "expintegral_e"]
        latex: "E", sympy: _, matlab: _, real: Above(0), sign: [REAL, ANY],
        singular: Cut(x.clone()),
        zero: if !n.is_one() { NoSeries } else { series(-gamma_plus_log(x), move |k| -integrated(&-x, k + 1)) },
        ends: [Rises(-x, int(-1)), Falls(-x, int(-1))], exact: n.is_zero().then(|| (-x).exp() / x),
        derivative: Some(-Expint.of2(&(n - 1), x)), value: special::expint(n, x);

    BesselJ(n: Order, x) Bessel Neither ["besselj" "bessel_j"] latex: "J", sympy: _, matlab: _,
        real: WholeOrAbove(0), sign: [REAL, ANY], singular: cut_unless_whole(n, x.clone()),
        zero: series(int(0), move |k| alternating(k) * bessel_term(n, x, k)),
        ends: both(Within(halves(-1))), exact: bessel_at_zero(n, x),
        derivative: Some(n * BesselJ.of2(n, x) / x - BesselJ.of2(&(n + 1), x)),
        value: special::bessel(Bessel::J, n, x);
    BesselY(n: Order, x) Bessel Neither ["bessely" "bessel_y"] latex: "Y", sympy: _, matlab: _,
        real: Above(0), sign: [REAL, ANY], singular: Cut(x.clone()),
        zero: second_kind(n, x, -2 / Expr::pi()), ends: both(Within(halves(-1))),
        exact: undefined_at(x, 0, BesselY),
        derivative: Some(n * BesselY.of2(n, x) / x - BesselY.of2(&(n + 1), x)),
        value: special::bessel(Bessel::Y, n, x);
    BesselI(n: Order, x) Bessel Neither ["besseli" "bessel_i"] latex: "I", sympy: _, matlab: _,
        real: WholeOrAbove(0), sign: [REAL, ANY], singular: cut_unless_whole(n, x.clone()),
        zero: series(int(0), move |k| bessel_term(n, x, k)),
        ends: [Rises(-x, halves(-1)), Rises(x.clone(), halves(-1))], exact: bessel_at_zero(n, x),
        derivative: Some(n * BesselI.of2(n, x) / x + BesselI.of2(&(n + 1), x)),
        value: special::bessel(Bessel::I, n, x);
    BesselK(n: Order, x) Bessel Neither ["besselk" "bessel_k"] latex: "K", sympy: _, matlab: _,
        real: Above(0), sign: [REAL, ANY], singular: Cut(x.clone()),
        zero: second_kind(n, x, int(1)), ends: [Rises(-x, halves(-1)), Falls(-x, halves(-1))],
        exact: undefined_at(x, 0, BesselK),
        derivative: Some(n * BesselK.of2(n, x) / x - BesselK.of2(&(n + 1), x)),
        value: special::bessel(Bessel::K, n, x);

    Laguerre(n: Order, x) Orthogonal Neither ["laguerre" "laguerrel"]
        latex: "L", sympy: _, matlab: "laguerreL", real: Reals, sign: [REAL, ANY], singular: Entire,
        zero: series(int(0), move |k| Binomial.of2(n, &int(k)) * (-x).powi(k) / factorial(k)),
        ends: both(Degree(n.clone())), exact: at(n, 0, 1),
        derivative: Some(n * (Laguerre.of2(n, x) - Laguerre.of2(&(n - 1), x)) / x),
        value: special::laguerre(n, x);
    Hermite(n: Order, x) Orthogonal Neither ["hermite" "hermiteh"]
        latex: "H", sympy: _, matlab: "hermiteH", real: Reals, sign: [REAL, ANY], singular: Entire,
        zero: Taylor, ends: [Degree(n.clone()), Power(n.clone())], exact: at(n, 0, 1),
        derivative: Some(2 * n * Hermite.of2(&(n - 1), x)), value: special::hermite(n, x);
    Legendre(n: Order, x) Orthogonal Neither ["legendre" "legendrep" "legendre_p"]
        latex: "P", sympy: _, matlab: "legendreP", real: WholeOrAbove(-1), sign: [REAL, ANY],
        singular: cut_unless_whole(n, x + 1), zero: Taylor,
        ends: both(Power((n + halves(1)).abs() - halves(1))), exact: at(n, 0, 1),
        derivative: Some(n * (x * Legendre.of2(n, x) - Legendre.of2(&(n - 1), x)) / (x.powi(2) - 1)),
        value: special::legendre(n, x);
    ChebyT(n: Order, x) Orthogonal Neither ["chebyt" "chebyshevt" "chebyshev_t"]
        latex: "T", sympy: "chebyshevt", matlab: "chebyshevT", real: WholeOrAbove(-1),
        sign: [REAL, ANY], singular: cut_unless_whole(n, x + 1), zero: Taylor,
        ends: both(Power(n.abs())), exact: at(n, 0, 1),
        derivative: Some(n * (x * ChebyT.of2(n, x) - ChebyT.of2(&(n - 1), x)) / (x.powi(2) - 1)),
        value: special::chebyshev(n, x);
}

pub(super) fn halves(count: i64) -> Expr {
    Expr::ratio(count, 2)
}

pub(super) fn series<'a>(head: Expr, term: impl Fn(i64) -> Expr + 'a) -> NearZero<'a> {
    Series(head, Box::new(term))
}

pub(super) fn factorial(k: i64) -> Expr {
    Factorial.of(&int(k))
}

fn alternating(k: i64) -> Expr {
    int(-1).powi(k)
}

fn gamma_plus_log(x: &Expr) -> Expr {
    Expr::constant(Constant::EulerGamma) + x.log()
}

/// A term of the integral of `exp(x)/x`.
fn integrated(x: &Expr, k: i64) -> Expr {
    x.powi(k) / (k * factorial(k))
}

fn lower_gamma_term(a: &Expr, x: &Expr, k: i64) -> Expr {
    alternating(k) * x.pow(&(a + k)) / (factorial(k) * (a + k))
}

fn bessel_term(n: &Expr, x: &Expr, k: i64) -> Expr {
    (x / 2).pow(&(n + 2 * k)) / (factorial(k) * Gamma.of(&(n + k + 1)))
}

fn bessel_at_zero(n: &Expr, x: &Expr) -> Option<Expr> {
    at(x, 0, n.as_rat().filter(|n| !n.is_negative())?.is_zero().into())
}

/// `weight` times the leading term of K.
fn second_kind<'a>(n: &Expr, x: &Expr, weight: Expr) -> NearZero<'a> {
    match n.as_rat() {
        Some(order) if order.is_zero() => Leading(-weight * gamma_plus_log(&(x / 2)), Rat::one()),
        Some(order) if order.is_positive() => {
            Leading(weight * Gamma.of(n) * (x / 2).pow(&-n) / 2, order.clone().min(Rat::one()))
        }
        _ => NoSeries,
    }
}

pub(super) fn cut_unless_whole(order: &Expr, cut: Expr) -> Singular {
    if order.is_whole() { Entire } else { Cut(cut) }
}
