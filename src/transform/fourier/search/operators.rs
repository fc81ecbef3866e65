//! Unknown functions, and the theorems of the derivative, the integral, the conjugate, the
//! convolution and the product.

use super::Search;
use crate::error::{Error, Result};
use crate::expr::{Expr, Func, Kind, Signs, Symbol, is_rational};
use crate::problem::{Context, Step};
use crate::signal::limit_at;
use crate::transform::fourier::form::{plain_arguments, sifted};
use crate::transform::fourier::integral;

impl Search<'_> {
    pub(super) fn operator(&self, x: &Expr) -> Result<Option<Expr>> {
        let (kernel, cx, t) = (self.kernel, &self.kernel.cx, self.kernel.source());
        let is_own = |variable: &Expr| variable.as_sym() == Some(t);
        match (x.kind(), x.as_call()) {
            (Kind::Apply(name, order, argument), _) => self.unknown(x, *name, *order, argument),
            (_, Some((Func::Conv, [first, second, along]))) if is_own(along) => {
                self.convolution("Use the convolution theorem", x, first, second)
            }
            (_, Some((Func::Integral, [body, along, lower, upper]))) => {
                let Some(along) = along.as_sym().filter(|&along| along == t || !body.has(t)) else {
                    return Ok(None);
                };
                let gate = match (lower.infinite_sign(), lower.as_line(t), upper.as_line(t)) {
                    (Some(-1), _, Some((slope, ahead))) if slope.is_one() => {
                        (cx.t() + ahead).step()
                    }
                    (None, Some((first, behind)), Some((second, ahead)))
                        if first.is_one() && second.is_one() =>
                    {
                        (cx.t() + ahead).step() - (cx.t() + behind).step()
                    }
                    _ => return Ok(None),
                };
                self.convolution(
                    "Use the integration theorem",
                    x,
                    &body.subs(along, &cx.t()),
                    &gate,
                )
            }
            (_, Some((Func::Diff, [inner, along, order]))) if is_own(along) => {
                let Some(found) = self.transform(inner)? else { return Ok(None) };
                let factor = (Expr::j() * kernel.omega()).pow(order);
                self.theorem(
                    || Step::new("Use the differentiation theorem"),
                    x,
                    || &factor * kernel.of(inner),
                    &factor * found,
                )
            }
            (_, Some((func @ (Func::Conj | Func::Re | Func::Im), [inner])))
                if inner.has_unknown() =>
            {
                let Some(found) = self.transform(inner)? else { return Ok(None) };
                let image = Func::Conj.of(&found.subs(kernel.target(), &-cx.s()));
                let result = match func {
                    Func::Conj => image,
                    Func::Re => (found + image) / 2,
                    _ => (found - image) / (2 * Expr::j()),
                };
                self.theorem(
                    || Step::new("Use the conjugation theorem"),
                    x,
                    || kernel.of(x),
                    result,
                )
            }
            _ => Ok(None),
        }
    }

    /// A signal is named in lower case and its spectrum in upper case.
    fn unknown(&self, x: &Expr, name: Symbol, order: u32, argument: &Expr) -> Result<Option<Expr>> {
        let (kernel, cx) = (self.kernel, &self.kernel.cx);
        let line = argument.as_line(kernel.source()).filter(|(_, offset)| offset.is_zero());
        let Some((slope, _)) = line.filter(|_| cx.facts.is_real(argument)) else { return Ok(None) };
        let (first, tail) = name.name().split_at(1);
        let is_spectrum = first != first.to_lowercase();
        let partner = if is_spectrum { first.to_lowercase() } else { first.to_uppercase() } + tail;
        let (partner, at) = (Symbol::of(&partner), cx.s() / &slope);
        let dual = is_spectrum != kernel.is_inverse();
        let found = if dual {
            &kernel.scale * kernel.impulse_weight() * Expr::apply(partner, 0, -at)
        } else {
            Expr::apply(partner, 0, at)
        };
        let factor = (Expr::j() * kernel.omega() / &slope).powi(order.into());
        let result = super::settled(&(found * factor / slope.abs()), &cx.facts);
        let theorems = [
            (dual, "duality"),
            (!slope.is_one(), "the scaling theorem"),
            (order > 0, "the differentiation theorem"),
        ];
        let used: Vec<&str> =
            theorems.iter().filter(|(used, _)| *used).map(|(_, name)| *name).collect();
        let title = if used.is_empty() {
            "Name the transform".into()
        } else {
            format!("Use {}", used.join(" and "))
        };
        self.theorem(|| Step::new(title), x, || kernel.of(x), result)
    }

    fn convolution(
        &self,
        title: &str,
        x: &Expr,
        first: &Expr,
        second: &Expr,
    ) -> Result<Option<Expr>> {
        let kernel = self.kernel;
        let (Some(a), Some(b)) = (self.transform(first)?, self.transform(second)?) else {
            return Ok(None);
        };
        let (a, b) = (self.polished(&a)?, self.polished(&b)?);
        let result = spectral_product(&a, &b, &kernel.inverse().cx.quiet())? / &kernel.scale;
        self.theorem(
            || Step::new(title),
            x,
            || kernel.of(first) * kernel.of(second) / &kernel.scale,
            result,
        )
    }

    /// A product goes to a convolution, which stays unevaluated for unknown functions.
    pub(super) fn product(&self, x: &Expr) -> Result<Option<Expr>> {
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
        let (second, inner) = (x / &first, Search { rewritten: self.rewritten | PRODUCT, ..*self });
        let conv = |a: Expr, b: Expr| {
            let ((first, a), (second, b)) = (a.split_factors(v), b.split_factors(v));
            first * second * Expr::call(Func::Conv, vec![a, b, v.into()]) / kernel.impulse_weight()
        };
        let found = kernel.cx.optional(|| {
            let (Some(a), Some(b)) = (inner.transform(&first)?, inner.transform(&second)?) else {
                return Ok(None);
            };
            let (a, b) = (self.polished(&a)?, self.polished(&b)?);
            if x.has_unknown() {
                return Ok(Some(conv(a, b)));
            }
            let direct = integral::convolution(&a, &b, &kernel.inverse().cx.quiet())?;
            Ok(direct.map(|direct| direct / kernel.impulse_weight()))
        })?;
        let Some(result) = found else { return Ok(None) };
        self.theorem(
            || Step::new("Use the product theorem"),
            x,
            || conv(kernel.of(&first), kernel.of(&second)),
            result,
        )
    }
}

const PRODUCT: u8 = 1 << 7;

/// The product of two transforms in `cx.time`. Fails where they are singular at one place, for
/// then the convolution that it stands for diverges.
pub(crate) fn spectral_product(a: &Expr, b: &Expr, cx: &Context) -> Result<Expr> {
    let v = cx.time;
    let diverges = |place: &Expr| {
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
        let ordinary = other.replace(&mut |part| part.arg_of(Func::Delta).map(|_| Expr::zero()));
        for place in places {
            let shared = lines[0].contains(place) && lines[1].contains(place);
            if shared || !other.has_func(Func::Sum) && limit_at(&ordinary, v, place, cx)?.is_none()
            {
                return Err(diverges(place));
            }
        }
    }
    let parts = |x: &Expr| -> Result<[Expr; 2]> {
        let ordinary = x.replace(&mut |part| {
            part.arg_of(Func::Delta).filter(|x| x.has(v)).map(|_| Expr::zero())
        });
        let open = x.times_each(&Expr::one()).expand_where(&|part| part.has_func(Func::Delta))?;
        Ok([ordinary, Expr::sum(open.terms().iter().filter(|x| x.has_func(Func::Delta)).cloned())])
    };
    let ([a, a_lines], [b, b_lines]) = (parts(a)?, parts(b)?);
    // Impulses at different places multiply to nothing.
    for place in &lines[0] {
        lines[1].iter().for_each(|other| cx.require(&(place - other), Signs::NONZERO));
    }
    let product = &a * &b + &a * b_lines + a_lines * &b;
    sifted(&plain_arguments(&product, v, &cx.facts)?, cx)
}

/// The places of the impulses outside sums.
fn impulse_places(x: &Expr, v: Symbol) -> Vec<Expr> {
    match x.as_call() {
        Some((Func::Delta, [line, ..])) => {
            Vec::from_iter(line.as_line(v).map(|(slope, offset)| offset.negated() / slope))
        }
        Some(_) => Vec::new(),
        None => x.children().iter().flat_map(|child| impulse_places(child, v)).collect(),
    }
}
