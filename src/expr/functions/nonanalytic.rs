//! Moduli, whole parts, extremes and the parts of a complex number.

use std::cmp::Ordering;

use super::words::*;

family! { nonanalytic:
    Atan2(y, x) Nonanalytic Neither ["atan2" "arctan2"] latex: _, sympy: _, matlab: _,
        real: Reals, sign: [REAL, ANY], singular: Anywhere, zero: NoSeries,
        ends: both(Within(int(0))), exact: None, derivative: None,
        value: (x.as_real() + y.as_real().times_j()).arg();
    Abs(x) Nonanalytic Even ["abs"] latex: _, sympy: "Abs", matlab: _,
        real: Always, sign: [x.modulus(), ANY], singular: Anywhere, zero: NoSeries,
        ends: both(Power(int(1))), exact: values::modulus(x), derivative: Some(Sgn.of(x)),
        value: x.abs();
    Floor(x) Nonanalytic Neither ["floor"] latex: _, sympy: _, matlab: _,
        real: Reals, sign: [x.join(Signs::ZERO), ANY], singular: Anywhere, zero: NoSeries,
        ends: both(Power(int(1))), exact: x.as_rat().map(|x| x.floor().into()),
        derivative: Some(Comb.of(x)), value: x.floor();
    Ceil(x) Nonanalytic Neither ["ceil" "ceiling"] latex: _, sympy: "ceiling", matlab: _,
        real: Reals, sign: [x.join(Signs::ZERO), ANY], singular: Anywhere, zero: NoSeries,
        ends: both(Power(int(1))), exact: x.as_rat().map(|x| x.ceil().into()),
        derivative: Some(Comb.of(x)), value: -(-x).floor();
    Mod(x, m) Nonanalytic Neither ["mod"] latex: _, sympy: "Mod", matlab: _,
        real: Reals, sign: [if *m == POSITIVE { NONNEGATIVE } else { REAL }, ANY],
        singular: Anywhere, zero: NoSeries, ends: both(Within(int(1))),
        exact: values::remainder(x, m), derivative: None,
        value: x.as_real() - m.as_real() * (x / m).floor();
    Max(x, y: Many) Nonanalytic Neither ["max"] latex: r"\max", sympy: "Max", matlab: _,
        real: Reals, sign: [extreme_sign(*x, y, POSITIVE), ANY], singular: Anywhere, zero: NoSeries,
        ends: both(Unknown), exact: None, derivative: None, value: extreme(x, y, 1.0);
    Min(x, y: Many) Nonanalytic Neither ["min"] latex: r"\min", sympy: "Min", matlab: _,
        real: Reals, sign: [extreme_sign(*x, y, Signs::NEGATIVE), ANY], singular: Anywhere,
        zero: NoSeries, ends: both(Unknown), exact: None, derivative: None,
        value: extreme(x, y, -1.0);
    Re(x) Nonanalytic Odd ["re" "Re" "RE" "real" "realpart"]
        latex: r"\operatorname{Re}", sympy: _, matlab: "real", real: Always,
        sign: [if x.within(REAL) { *x } else { REAL }, ANY], singular: Anywhere, zero: NoSeries,
        ends: both(Power(int(1))), exact: x.as_rat().map(|_| x.clone()), derivative: None,
        value: x.re();
    Im(x) Nonanalytic Odd ["im" "Im" "IM" "imag" "imagpart"]
        latex: r"\operatorname{Im}", sympy: _, matlab: "imag", real: Always, sign: [REAL, ANY],
        singular: Anywhere, zero: NoSeries, ends: both(Within(int(0))),
        exact: x.as_rat().map(|_| int(0)), derivative: None, value: x.im();
    Arg(x) Nonanalytic Neither ["arg" "angle" "carg"] latex: r"\arg", sympy: _, matlab: "angle",
        real: Always, sign: [REAL, ANY], singular: Anywhere, zero: NoSeries,
        ends: both(Within(int(0))),
        exact: x.as_rat().map(|x| i64::from(x.is_negative()) * Expr::pi()), derivative: None,
        value: x.arg();
    Conj(x) Nonanalytic Odd ["conj" "conjugate"] latex: _, sympy: "conjugate", matlab: _,
        real: Reals, sign: [*x, ANY], singular: Anywhere, zero: NoSeries, ends: both(Power(int(1))),
        exact: x.as_rat().map(|_| x.clone()), derivative: None, value: x.conj();
}

fn extreme_sign(first: Signs, rest: &[Signs], winner: Signs) -> Signs {
    let wins = first == winner || rest.contains(&winner);
    if wins { winner } else { rest.iter().copied().fold(first, Signs::join) }
}

fn extreme<M: Midpoint>(first: &Ball<M>, rest: &[Argument<M>], sign: f64) -> Option<Ball<M>> {
    let best = rest.iter().try_fold(first.as_real() * sign, |best, next| match next {
        Argument::Number(x) => Some(larger(best, x.as_real() * sign)),
        _ => None,
    });
    Some(best? * sign)
}

pub(super) fn larger<M: Midpoint>(a: Ball<M>, b: Ball<M>) -> Ball<M> {
    match (&a - &b).sign() {
        Some(Ordering::Less) => b,
        Some(_) => a,
        None => a.clone().widened((a - b).bound()),
    }
}
