//! The exponential, the logarithm, and the circular and hyperbolic functions with their inverses.

use super::words::*;
use crate::expr::build::trigonometric::{direct, inverse};

family! { elementary:
    Exp(x) Exponential Neither ["exp"] latex: r"\exp", sympy: _, matlab: _,
        real: Reals, sign: [POSITIVE, Signs::NONZERO], singular: Entire, zero: Taylor,
        ends: [Falls(x.clone(), int(0)), Rises(x.clone(), int(0))], exact: values::exponential(x),
        derivative: Some(x.exp()), value: x.exp();
    Log(x) Logarithm Neither ["log" "ln" "Ln" "LN"] latex: r"\ln", sympy: _, matlab: _,
        real: Above(0), sign: [REAL, ANY], singular: Cut(x.clone()), zero: NoSeries,
        ends: both(Power(int(0))), exact: values::logarithm(x), derivative: Some(x.recip()),
        value: x.ln();
    Cos(x) Circular Even ["cos"] latex: r"\cos", sympy: _, matlab: _,
        real: Reals, sign: [REAL, ANY], singular: Entire, zero: Taylor, ends: both(Within(int(0))),
        exact: direct(Cos, x), derivative: Some(-x.sin()), value: x.sin_cos().1;
    Sin(x) Circular Odd ["sin" "sen"] latex: r"\sin", sympy: _, matlab: _,
        real: Reals, sign: [REAL, ANY], singular: Entire, zero: Taylor, ends: both(Within(int(0))),
        exact: direct(Sin, x), derivative: Some(x.cos()), value: x.sin_cos().0;
    Tan(x) Circular Odd ["tan" "tg"] latex: r"\tan", sympy: _, matlab: _,
        real: Reals, sign: [REAL, ANY], singular: Poles(x.cos()), zero: Taylor, ends: both(Repeats),
        exact: direct(Tan, x), derivative: Some(Sec.of(x).powi(2)), value: tangent(x);
    Cot(x) Circular Odd ["cot" "ctg" "cotan" "cotg"] latex: r"\cot", sympy: _, matlab: _,
        real: Reals, sign: [REAL, ANY], singular: Poles(x.sin()), zero: NoSeries,
        ends: both(Repeats), exact: direct(Cot, x), derivative: Some(-Csc.of(x).powi(2)),
        value: tangent(x).recip();
    Sec(x) Circular Even ["sec"] latex: r"\sec", sympy: _, matlab: _,
        real: Reals, sign: [REAL, ANY], singular: Poles(x.cos()), zero: Taylor, ends: both(Repeats),
        exact: direct(Sec, x), derivative: Some(Sec.of(x) * Tan.of(x)),
        value: x.sin_cos().1.recip();
    Csc(x) Circular Odd ["csc" "cosec"] latex: r"\csc", sympy: _, matlab: _,
        real: Reals, sign: [REAL, ANY], singular: Poles(x.sin()), zero: NoSeries,
        ends: both(Repeats), exact: direct(Csc, x), derivative: Some(-Csc.of(x) * Cot.of(x)),
        value: x.sin_cos().0.recip();
    Cosh(x) Hyperbolic Even ["cosh"] latex: r"\cosh", sympy: _, matlab: _,
        real: Reals, sign: [POSITIVE, ANY], singular: Entire, zero: Taylor,
        ends: [Rises(-x, int(0)), Rises(x.clone(), int(0))], exact: at(x, 0, 1),
        derivative: Some(Sinh.of(x)), value: x.sinh_cosh().1;
    Sinh(x) Hyperbolic Odd ["sinh" "senh"] latex: r"\sinh", sympy: _, matlab: _,
        real: Reals, sign: [*x, ANY], singular: Entire, zero: Taylor,
        ends: [Rises(-x, int(0)), Rises(x.clone(), int(0))], exact: at(x, 0, 0),
        derivative: Some(Cosh.of(x)), value: x.sinh_cosh().0;
    Tanh(x) Hyperbolic Odd ["tanh"] latex: r"\tanh", sympy: _, matlab: _,
        real: Reals, sign: [*x, ANY], singular: Poles(Cosh.of(x)), zero: Taylor,
        ends: both(Power(int(0))), exact: at(x, 0, 0), derivative: Some(Sech.of(x).powi(2)),
        value: x.tanh();
    Coth(x) Hyperbolic Odd ["coth"] latex: r"\coth", sympy: _, matlab: _,
        real: Reals, sign: [*x, ANY], singular: Poles(Sinh.of(x)), zero: NoSeries,
        ends: both(Power(int(0))), exact: undefined_at(x, 0, Coth),
        derivative: Some(-Csch.of(x).powi(2)), value: x.tanh().recip();
    Sech(x) Hyperbolic Even ["sech"] latex: _, sympy: _, matlab: _,
        real: Reals, sign: [POSITIVE, ANY], singular: Poles(Cosh.of(x)), zero: Taylor,
        ends: [Falls(x.clone(), int(0)), Falls(-x, int(0))], exact: at(x, 0, 1),
        derivative: Some(-Sech.of(x) * Tanh.of(x)), value: x.sinh_cosh().1.recip();
    Csch(x) Hyperbolic Odd ["csch" "cosech"] latex: _, sympy: _, matlab: _,
        real: Reals, sign: [*x, ANY], singular: Poles(Sinh.of(x)), zero: NoSeries,
        ends: [Falls(x.clone(), int(0)), Falls(-x, int(0))], exact: undefined_at(x, 0, Csch),
        derivative: Some(-Csch.of(x) * Coth.of(x)), value: x.sinh_cosh().0.recip();
    Asin(x) InverseCircular Odd ["asin" "arcsin"] latex: r"\arcsin", sympy: _, matlab: _,
        real: Unit, sign: [*x, ANY], singular: Cut(1 - x.powi(2)), zero: Taylor,
        ends: both(Power(int(0))), exact: inverse(Asin, x),
        derivative: Some((1 - x.powi(2)).sqrt().recip()), value: x.asin();
    Acos(x) InverseCircular Neither ["acos" "arccos"] latex: r"\arccos", sympy: _, matlab: _,
        real: Unit, sign: [NONNEGATIVE, ANY], singular: Cut(1 - x.powi(2)), zero: Taylor,
        ends: both(Power(int(0))), exact: inverse(Acos, x),
        derivative: Some(-(1 - x.powi(2)).sqrt().recip()), value: x.acos();
    Atan(x) InverseCircular Odd ["atan" "arctan" "arctg"] latex: r"\arctan", sympy: _, matlab: _,
        real: Reals, sign: [*x, ANY], singular: Cut(1 + x.powi(2)), zero: Taylor,
        ends: both(Power(int(0))), exact: inverse(Atan, x),
        derivative: Some((1 + x.powi(2)).recip()), value: x.atan();
    Acot(x) InverseCircular Odd ["acot" "arccot"]
        latex: r"\operatorname{arccot}", sympy: _, matlab: _, real: Reals, sign: [REAL, ANY],
        singular: Cut(1 + x.powi(-2)), zero: NoSeries, ends: both(Power(int(-1))),
        exact: inverse(Acot, x), derivative: Some(-(1 + x.powi(2)).recip()),
        value: if x.vanishes() { Ball::pi(x.bits()) * 0.5 } else { x.recip().atan() };
    Asinh(x) InverseHyperbolic Odd ["asinh" "arcsinh" "arsinh"]
        latex: r"\operatorname{arsinh}", sympy: _, matlab: _, real: Reals, sign: [*x, ANY],
        singular: Cut(1 + x.powi(2)), zero: Taylor, ends: both(Power(int(0))), exact: at(x, 0, 0),
        derivative: Some((1 + x.powi(2)).sqrt().recip()), value: x.asinh();
    Acosh(x) InverseHyperbolic Neither ["acosh" "arccosh" "arcosh"]
        latex: r"\operatorname{arcosh}", sympy: _, matlab: _, real: AtLeast(1),
        sign: [NONNEGATIVE, ANY], singular: Cut(x - 1), zero: Taylor, ends: both(Power(int(0))),
        exact: at(x, 1, 0), derivative: Some(((x - 1).sqrt() * (x + 1).sqrt()).recip()),
        value: x.acosh();
    Atanh(x) InverseHyperbolic Odd ["atanh" "arctanh" "artanh"]
        latex: r"\operatorname{artanh}", sympy: _, matlab: _, real: Unit, sign: [*x, ANY],
        singular: Cut(1 - x.powi(2)), zero: Taylor, ends: both(Power(int(0))),
        exact: at(x, 0, 0).or(undefined_at(x, 1, Atanh)), derivative: Some((1 - x.powi(2)).recip()),
        value: x.atanh();
    Acoth(x) InverseHyperbolic Odd ["acoth" "arccoth" "arcoth"]
        latex: r"\operatorname{arcoth}", sympy: _, matlab: _, real: Unclaimed, sign: [REAL, ANY],
        singular: Cut(1 - x.powi(-2)), zero: NoSeries, ends: both(Power(int(-1))),
        exact: undefined_at(x, 1, Acoth), derivative: Some((1 - x.powi(2)).recip()),
        value: if x.vanishes() { Ball::pi(x.bits()).times_j() * 0.5 } else { x.recip().atanh() };
}

fn tangent<M: Midpoint>(x: &Ball<M>) -> Ball<M> {
    let (sin, cos) = x.sin_cos();
    sin / cos
}
