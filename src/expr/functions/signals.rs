//! The sinc function, and steps, pulses and impulses.

use super::nonanalytic::larger;
use super::words::*;
use crate::number::Rat;
use crate::numeric::Magnitude;

family! { signals:
    Sinc(x) Sinc Even ["sinc"] latex: _, sympy: _, matlab: _,
        real: Reals, sign: [REAL, ANY], singular: Entire, zero: NoSeries,
        ends: both(Within(int(-1))), exact: values::sinc(x),
        derivative: Some(((Expr::pi() * x).cos() - Sinc.of(x)) / x), value: sinc(x);
    Sgn(x) Signal Odd ["sgn" "sign" "signum"] latex: _, sympy: "sign", matlab: "sign",
        real: Reals, sign: [*x, ANY], singular: Anywhere, zero: NoSeries, ends: both(Power(int(0))),
        exact: Some(int(x.as_rat()?.signum().into())), derivative: Some(2 * x.delta(0)),
        value: by_sign(x, [-1.0, 0.0, 1.0]);
    Ramp(x) Signal Neither ["ramp"] latex: _, sympy: "Max($0, 0)", matlab: "max($0, 0)",
        real: Reals, sign: [NONNEGATIVE, ANY], singular: Anywhere, zero: NoSeries,
        ends: [Within(int(0)), Power(int(1))],
        exact: Some(x.as_rat()?.clone().max(Rat::zero()).into()), derivative: Some(x.step()),
        value: larger(x.as_real(), x.constant(0.0));
    Rect(x) Signal Even ["rect" "rectangularpulse" "unitbox" "heavisidepi"]
        latex: _, sympy: "Piecewise((1, Abs($0) < Rational(1, 2)), (0, True))", matlab: "rectangularPulse",
        real: Reals, sign: [NONNEGATIVE, ANY], singular: Anywhere, zero: Taylor,
        ends: both(Within(int(0))), exact: Some(int((x.as_rat()?.abs() < Rat::ratio(1, 2)).into())),
        derivative: Some((x + Expr::ratio(1, 2)).delta(0) - (x - Expr::ratio(1, 2)).delta(0)),
        value: by_sign(&(x.as_real().abs() - 0.5), [1.0, 0.0, 0.0]);
    Tri(x) Signal Even ["tri" "triang" "triangle" "triangularpulse" "unittriangle" "heavisidelambda"]
        latex: _, sympy: "Max(1 - Abs($0), 0)", matlab: "triangularPulse", real: Reals,
        sign: [NONNEGATIVE, ANY], singular: Anywhere, zero: NoSeries, ends: both(Within(int(0))),
        exact: Some((Rat::one() - x.as_rat()?.abs()).max(Rat::zero()).into()),
        derivative: Some((x + 1).step() - 2 * x.step() + (x - 1).step()),
        value: larger(-x.as_real().abs() + 1.0, x.constant(0.0));
    Step(x) Signal Neither ["u" "heaviside" "step" "unitstep" "unit_step" "heavisidetheta" "hstep" "ustep"]
        latex: "u", sympy: "Heaviside($0, 1)", matlab: "heaviside", real: Reals,
        sign: [NONNEGATIVE, ANY], singular: Anywhere, zero: NoSeries,
        ends: [Within(int(0)), Power(int(0))],
        exact: Some(int((!x.as_rat()?.is_negative()).into())), derivative: Some(x.delta(0)),
        value: by_sign(x, [0.0, 1.0, 1.0]);
    // An order of 0 is left out. An impulse counts as 0 in a numerical value.
    Delta(x, order: Optional) Signal Neither ["delta" "dirac" "diracdelta" "impulse"]
        latex: r"\delta", sympy: "DiracDelta", matlab: "dirac", real: Reals, sign: [REAL, ANY],
        singular: Anywhere, zero: NoSeries, ends: both(Unknown),
        exact: (!x.as_rat()?.is_zero()).then(Expr::zero), derivative: None, value: x.constant(0.0);
    Comb(x) Signal Even ["comb" "diraccomb" "shah" "III"]
        latex: _, sympy: "Sum(DiracDelta($0 - Symbol('?')), (Symbol('?'), -oo, oo))", matlab: "symsum(dirac($0 - sym('?')), sym('?'), -Inf, Inf)",
        real: Reals, sign: [REAL, ANY], singular: Anywhere, zero: NoSeries, ends: both(Unknown),
        exact: (!x.as_rat()?.is_integer()).then(Expr::zero), derivative: None,
        value: x.constant(0.0);
    Kronecker(x) Signal Even ["kronecker" "kroneckerdelta" "kron_delta" "discretedelta"]
        latex: r"\delta", sympy: "KroneckerDelta($0, 0)", matlab: "kroneckerDelta", real: Reals,
        sign: [NONNEGATIVE, ANY], singular: Anywhere, zero: NoSeries, ends: both(Within(int(0))),
        exact: Some(int(x.as_rat()?.is_zero().into())), derivative: None,
        value: by_sign(&x.abs(), [0.0, 1.0, 0.0]);
}

fn sinc<M: Midpoint>(x: &Ball<M>) -> Ball<M> {
    let square = x.bound() * x.bound();
    if square < x.epsilon() {
        return x.constant(1.0).blurred(square * 2.0, x.is_real());
    }
    x.sin_cos_pi().0 / (x * Ball::pi(x.bits()))
}

/// One of three values by the sign of a real number; a ball around all if that is in doubt.
fn by_sign<M: Midpoint>(x: &Ball<M>, values: [f64; 3]) -> Ball<M> {
    let x = x.as_real();
    match x.sign() {
        Some(sign) => x.constant(values[(sign as i8 + 1) as usize]),
        None if x.is_known() => x.constant(0.0).widened(Magnitude::ONE),
        None => x,
    }
}
