//! Unknown functions, and the theorems of the derivative, the integral, the conjugate, the
//! convolution and the product.

use super::Fourier;
use crate::calculus::{Puiseux, value_at};
use crate::error::{Error, Result};
use crate::expr::{Expr, Func, Signs, Symbol, is_rational, without_impulses};
use crate::problem::{Context, Step};
use crate::transform::fourier::form::{plain_arguments, sifted};
use crate::transform::fourier::integral;
use crate::transform::laplace::convolved_from_starts;
use crate::transform::search::operators::{
    UnknownCall, convolution, convolutions, lagged, partner,
};
use crate::transform::search::{Found, Kernel, Search};

impl Fourier<'_> {
    pub(super) fn of_operator(&self, x: &Expr) -> Found {
        let (kernel, cx, t) = (self.kernel, &self.kernel.cx, self.kernel.source());
        match x.as_call() {
            None => self.unknown(x),
            Some((Func::Conv, args)) => match cx.attempt(|| convolution(self, x)) {
                failure @ (Ok(None) | Err(Error::Diverges { .. } | Error::Unknown { .. })) => {
                    let Some(signal) = convolved_from_starts(&args[0], &args[1], cx)? else {
                        return failure;
                    };
                    cx.show("Convolve by the Laplace transform", || [x.clone(), signal.clone()]);
                    self.find(&signal)
                }
                outcome => outcome,
            },
            Some((Func::Integral, args)) => self.integral(x, args),
            Some((Func::Diff, [inner, along, order])) if along.as_sym() == Some(t) => {
                let factor = (Expr::j() * kernel.omega()).pow(order);
                let step = Step::new("Use the derivative theorem");
                self.conclude(step, x, factor * some!(self.find(inner)))
            }
            Some((func @ (Func::Conj | Func::Re | Func::Im), [inner])) if inner.has_unknown() => {
                let found = some!(self.find(inner));
                let image = Func::Conj.of(&found.subs(kernel.target(), &-cx.s()));
                let result = match func {
                    Func::Conj => image,
                    Func::Re => (found + image) / 2,
                    _ => (found - image) / (2 * Expr::j()),
                };
                self.conclude(Step::new("Use the conjugation theorem"), x, result)
            }
            _ => Ok(None),
        }
    }

    /// A signal is named in lower case and its spectrum in upper case.
    fn unknown(&self, x: &Expr) -> Found {
        let (kernel, t) = (self.kernel, self.kernel.source());
        let is_real = |_: &UnknownCall| self.cx().facts.is_real(&x.children()[0]);
        let call = some!(UnknownCall::of(x, t).filter(is_real));
        let dual = call.name.name().starts_with(char::is_uppercase) != kernel.is_inverse();
        let named = |at: &Expr| match dual {
            true => {
                &kernel.scale * kernel.impulse_weight() * Expr::apply(partner(call.name), 0, -at)
            }
            false => Expr::apply(partner(call.name), 0, at.clone()),
        };
        call.transform(self, x, dual.then_some("duality"), &named, &|_| Expr::zero())
    }

    /// An integral up to the present, over a moving window, or over the whole line.
    fn integral(&self, x: &Expr, args: &[Expr]) -> Found {
        let (t, [body, along, lower, upper]) = (self.kernel.source(), args) else {
            return Ok(None);
        };
        let edge = |end: &Expr, side: i32| match end.as_line(t) {
            _ if end.infinite_sign() == Some(side) => Some(i64::from(side > 0).into()),
            line => line.filter(|(slope, _)| slope.is_one()).map(|_| end.step()),
        };
        let (Some(along), Some(from), Some(to)) = (along.as_sym(), edge(lower, -1), edge(upper, 1))
        else {
            return Ok(None);
        };
        let mut pairs = some!(lagged(body, along, t));
        let theorem = if pairs[0][1].is_one() { "integration" } else { "convolution" };
        pairs.iter_mut().for_each(|[_, g]| *g = &*g * (&to - &from));
        convolutions(self, &format!("Use the {theorem} theorem"), x, &pairs)
    }

    /// A product goes to a convolution, which stays unevaluated for unknown functions.
    pub(super) fn product(&self, x: &Expr) -> Found {
        let (kernel, t, v) = (self.kernel, self.kernel.source(), self.kernel.target());
        let squared = x.exponent().as_int().filter(|&n| n > 1 && x.has_unknown());
        let is_elementary =
            |factor: &&Expr| is_rational(factor, t) || factor.base().arg_of(Func::Sinc).is_some();
        let first = match squared {
            Some(_) => x.base().clone(),
            None if x.has_unknown() => {
                x.factors().iter().find(|x| x.has_unknown()).cloned().unwrap_or_default()
            }
            None => Expr::product(x.factors().iter().filter(is_elementary).cloned()),
        };
        if !first.has(t) || first == *x || self.rewritten & PRODUCT != 0 && !x.has_unknown() {
            return Ok(None);
        }
        let (second, inner) =
            (x / &first, Fourier { rewritten: self.rewritten | PRODUCT, ..*self });
        let conv = |a: Expr, b: Expr| {
            let ((first, a), (second, b)) = (a.split_factors(v), b.split_factors(v));
            first * second * Expr::call(Func::Conv, vec![a, b, v.into()]) / kernel.impulse_weight()
        };
        let found = kernel.cx.optional(|| {
            let (a, b) = (some!(inner.operand(&first)), some!(inner.operand(&second)));
            if x.has_unknown() {
                return Ok(Some(conv(a, b)));
            }
            let direct = integral::convolution(&a, &b, &self.target())?;
            Ok(direct.map(|direct| direct / kernel.impulse_weight()))
        })?;
        let result = some!(found);
        let middle = || Some(conv(kernel.of(&first), kernel.of(&second)));
        self.show(Step::new("Use the product theorem"), x, &middle, &result);
        Ok(Some(result))
    }
}

const PRODUCT: u8 = 1 << 7;

/// The product of two transforms in `cx.time`. Fails where they are singular at one place, for
/// then the convolution that it stands for diverges.
pub(crate) fn spectral_product(a: &Expr, b: &Expr, cx: &Context) -> Result<Expr> {
    let v = cx.time;
    // Two signals that last towards the same end only may still have a convolution.
    let diverges = |place: &Expr| {
        if [a, b].iter().all(|x| !without_impulses(x).is_zero() && x.has_func(Func::Delta)) {
            return singular(place);
        }
        Error::diverges(text!(
            "the integral diverges: neither signal dies away at the frequency {}",
            place
        ))
    };
    let lines = [a, b].map(|x| impulse_places(x, v));
    let is_train =
        |x: &Expr| x.has_func(Func::Comb) || x.has_func(Func::Sum) && x.has_func(Func::Delta);
    if is_train(a) && b.has_any(&[Func::Delta, Func::Comb])
        || is_train(b) && a.has_any(&[Func::Delta, Func::Comb])
    {
        return Err(Error::diverges(
            "the integral diverges: one signal is periodic, and the other does not die away",
        ));
    }
    for (places, other) in lines.iter().zip([b, a]) {
        let ordinary = without_impulses(other);
        for place in places {
            let shared = lines[0].contains(place) && lines[1].contains(place);
            if shared {
                return Err(diverges(place));
            } else if !other.has_func(Func::Sum)
                && value_at(&ordinary, v, place, &cx.facts)?.is_none()
            {
                let facts = cx.facts.with_variable(v, Signs::POSITIVE);
                let first = Puiseux::leading(&ordinary.subs(v, &(cx.t() + place)), v, &facts)?;
                let is_bounded = first.is_none_or(|(power, lead)| {
                    power.is_positive() || power.is_zero() && !lead.has(v)
                });
                return Err(if is_bounded { singular(place) } else { diverges(place) });
            }
        }
    }
    for place in divisor_places(a, v).iter().filter(|x| divisor_places(b, v).contains(x)) {
        // The product can be integrated if it is smaller than a pole.
        let weighed = without_impulses(a) * without_impulses(b) * (cx.t() - place);
        if value_at(&weighed, v, place, &cx.facts)?.is_none_or(|x| !x.is_zero()) {
            return Err(singular(place));
        }
    }
    let parts = |x: &Expr| -> Result<[Expr; 2]> {
        let lines = x.with_impulses_apart()?.partition_terms(|x| x.has_func(Func::Delta)).0;
        let is_line =
            |x: &Expr| x.is_call(&[Func::Delta, Func::Sum]) && x.has_func(Func::Delta) && x.has(v);
        Ok([x.replace(&mut |part| is_line(part).then(Expr::zero)), lines])
    };
    let ([a, a_lines], [b, b_lines]) = (parts(a)?, parts(b)?);
    // Impulses at different places multiply to nothing.
    for place in &lines[0] {
        lines[1].iter().for_each(|other| cx.require(&(place - other), Signs::NONZERO));
    }
    let product = &a * &b + &a * b_lines + a_lines * &b;
    sifted(&plain_arguments(&product, v, &cx.facts)?, cx)
}

fn singular(place: &Expr) -> Error {
    Error::unknown(text!("both transforms are singular at {}, so they cannot be multiplied", place))
}

/// The zeros of the lines that `x` divides by, under roots and moduli too.
fn divisor_places(x: &Expr, v: Symbol) -> Vec<Expr> {
    let mut places = Vec::new();
    x.visit(&mut |part| {
        let base = part.base().arg_of(Func::Abs).unwrap_or(part.base());
        places.extend(part.divides_by(v).then(|| base.zero_in(v)).flatten().filter(|x| !x.has_j()));
    });
    places
}

/// The places of the impulses outside sums.
fn impulse_places(x: &Expr, v: Symbol) -> Vec<Expr> {
    match x.as_call() {
        Some((Func::Delta, [line, ..])) => Vec::from_iter(line.zero_in(v)),
        Some(_) => Vec::new(),
        None => x.children().iter().flat_map(|child| impulse_places(child, v)).collect(),
    }
}
