//! The numerical value of each known function.

use std::cmp::Ordering;

use crate::expr::Func;
use crate::numeric::special::{self, Bessel};
use crate::numeric::{Ball, Magnitude, Midpoint};

/// `None` for an operator, or for the wrong number of arguments.
pub(super) fn apply<M: Midpoint>(func: Func, args: &[Ball<M>]) -> Option<Ball<M>> {
    if !args.iter().all(Ball::is_known) {
        return None;
    }
    match (func, args) {
        (Func::Max | Func::Min, [first, rest @ ..]) => {
            let sign = if func == Func::Max { 1.0 } else { -1.0 };
            Some(
                rest.iter().fold(first.as_real() * sign, |a, b| larger(a, b.as_real() * sign))
                    * sign,
            )
        }
        (_, [x]) => elementary(func, x).or_else(|| signal(func, x)).or_else(|| higher(func, x)),
        (_, [first, x]) => binary(func, first, x),
        _ => None,
    }
}

fn larger<M: Midpoint>(a: Ball<M>, b: Ball<M>) -> Ball<M> {
    match (&a - &b).sign() {
        Some(Ordering::Less) => b,
        Some(_) => a,
        None => a.clone().widened((a - b).bound()),
    }
}

fn elementary<M: Midpoint>(func: Func, x: &Ball<M>) -> Option<Ball<M>> {
    let quotient = |(above, below): (Ball<M>, Ball<M>)| above / below;
    let right_angle = || Ball::pi(x.bits()) * 0.5;
    Some(match func {
        Func::Exp => x.exp(),
        Func::Log => x.ln(),
        Func::Sin => x.sin_cos().0,
        Func::Cos => x.sin_cos().1,
        Func::Tan => quotient(x.sin_cos()),
        Func::Cot => quotient(x.sin_cos()).recip(),
        Func::Csc => x.sin_cos().0.recip(),
        Func::Sec => x.sin_cos().1.recip(),
        Func::Sinh => x.sinh_cosh().0,
        Func::Cosh => x.sinh_cosh().1,
        Func::Tanh => x.tanh(),
        Func::Coth => x.tanh().recip(),
        Func::Csch => x.sinh_cosh().0.recip(),
        Func::Sech => x.sinh_cosh().1.recip(),
        Func::Asin => x.asin(),
        Func::Acos => x.acos(),
        Func::Atan => x.atan(),
        Func::Acot if x.vanishes() => right_angle(),
        Func::Acot => x.recip().atan(),
        Func::Asinh => x.asinh(),
        Func::Acosh => x.acosh(),
        Func::Atanh => x.atanh(),
        Func::Acoth if x.vanishes() => right_angle().times_j(),
        Func::Acoth => x.recip().atanh(),
        Func::Abs => x.abs(),
        Func::Floor => x.floor(),
        Func::Ceil => -(-x).floor(),
        Func::Re => x.re(),
        Func::Im => x.im(),
        Func::Arg => x.arg(),
        Func::Conj => x.conj(),
        _ => return None,
    })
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

fn signal<M: Midpoint>(func: Func, x: &Ball<M>) -> Option<Ball<M>> {
    Some(match func {
        Func::Step => by_sign(x, [0.0, 1.0, 1.0]),
        Func::Sgn => by_sign(x, [-1.0, 0.0, 1.0]),
        Func::Kronecker => by_sign(&x.abs(), [0.0, 1.0, 0.0]),
        Func::Rect => by_sign(&(x.as_real().abs() - 0.5), [1.0, 0.0, 0.0]),
        Func::Ramp => larger(x.as_real(), x.constant(0.0)),
        Func::Tri => larger(-x.as_real().abs() + 1.0, x.constant(0.0)),
        Func::Sinc if x.is_zero() => x.constant(1.0),
        Func::Sinc if x.bound() * x.bound() < x.epsilon() => {
            x.constant(1.0).blurred(x.bound() * x.bound() * 2.0, x.is_real())
        }
        Func::Sinc => x.sin_cos_pi().0 / (x * Ball::pi(x.bits())),
        _ => return None,
    })
}

fn higher<M: Midpoint>(func: Func, x: &Ball<M>) -> Option<Ball<M>> {
    Some(match func {
        Func::Gamma => special::gamma(x),
        Func::Factorial => special::gamma(&(x + 1.0)),
        Func::Digamma => special::polygamma(0, x),
        Func::Erf => special::erf(x),
        Func::Erfc => special::erfc(x),
        Func::Erfi => special::erfi(x),
        Func::Ei => special::ei(x),
        Func::Si => special::si_ci(x).0,
        Func::Ci => special::si_ci(x).1,
        Func::Shi => special::shi_chi(x).0,
        Func::Chi => special::shi_chi(x).1,
        Func::FresnelS => special::fresnel(x).0,
        Func::FresnelC => special::fresnel(x).1,
        _ => return None,
    })
}

fn binary<M: Midpoint>(func: Func, first: &Ball<M>, x: &Ball<M>) -> Option<Ball<M>> {
    Some(match func {
        Func::Atan2 => (x.as_real() + first.as_real().times_j()).arg(),
        Func::Mod => first.as_real() - x.as_real() * (first / x).floor(),
        Func::Binomial => special::binomial(first, x),
        Func::UpperGamma => special::upper_gamma(first, x),
        Func::LowerGamma => special::lower_gamma(first, x),
        Func::Expint => special::expint(first, x),
        Func::BesselJ => special::bessel(Bessel::J, first, x),
        Func::BesselY => special::bessel(Bessel::Y, first, x),
        Func::BesselI => special::bessel(Bessel::I, first, x),
        Func::BesselK => special::bessel(Bessel::K, first, x),
        Func::Laguerre => special::laguerre(first, x),
        Func::Hermite => special::hermite(first, x),
        Func::Legendre => special::legendre(first, x),
        Func::ChebyT => special::chebyshev(first, x),
        _ => return None,
    })
}
