//! The theorems on unknown functions and on convolutions, for every kernel.

use super::{Found, Kernel};
use crate::error::Result;
use crate::expr::{Expr, Func, Symbol};
use crate::problem::Step;

/// The name on the other side of a transform: `X` for `x`, and `x` for `X`.
pub(crate) fn partner(name: Symbol) -> Symbol {
    let mut letters = name.name().chars();
    let first = letters.next().into_iter();
    let other = first
        .map(|c| if c.is_uppercase() { c.to_ascii_lowercase() } else { c.to_ascii_uppercase() });
    Symbol::of(&other.chain(letters).collect::<String>())
}

/// What the derivative theorem takes off `s^order*X(s)` where the integral starts at 0⁻.
pub(crate) fn initial_values(name: Symbol, order: u32, s: &Expr) -> Expr {
    let value = |k| s.powi(i64::from(order - 1 - k)) * Expr::apply(name, k, Expr::zero());
    Expr::sum((0..order).map(value))
}

/// The derivative of some order of an unknown function, at `slope*t + offset`.
pub(crate) struct UnknownCall {
    pub(crate) name: Symbol,
    pub(crate) order: u32,
    pub(crate) slope: Expr,
    pub(crate) offset: Expr,
}

impl UnknownCall {
    pub(crate) fn of(x: &Expr, t: Symbol) -> Option<UnknownCall> {
        let (name, order, argument) = x.as_unknown()?;
        let (slope, offset) = argument.as_line(t)?;
        Some(UnknownCall { name, order, slope, offset })
    }

    /// The theorems of the derivative, the scale and the delay. The function itself has the
    /// transform `named(v)`, which `theorem` may explain, and `lost(v)` is what a start at 0 takes
    /// off that of its derivative.
    pub(crate) fn transform<K: Kernel<Image = Expr>>(
        &self,
        k: &K,
        x: &Expr,
        theorem: Option<&str>,
        named: &dyn Fn(&Expr) -> Expr,
        lost: &dyn Fn(&Expr) -> Expr,
    ) -> Found {
        let at = Expr::sym(k.variables()[1]) / &self.slope;
        let frequency = k.exponent() / &self.slope;
        let derivative = frequency.powi(self.order.into()) * named(&at) - lost(&at);
        let size = k.cx().facts.with_known_signs(&self.slope.abs());
        let inverse = k.exponent().looks_negative();
        let names = match inverse {
            true => ["the theorem on the derivative of a transform", "the shift theorem"],
            false => ["the derivative theorem", "the delay theorem"],
        };
        let scaling = (!self.slope.is_one(), "the scaling theorem");
        let theorems = [scaling, (self.order > 0, names[0]), (!self.offset.is_zero(), names[1])];
        let used = theorems.into_iter().filter_map(|(used, name)| used.then_some(name));
        let title = match Vec::from_iter(theorem.into_iter().chain(used)).join(" and ") {
            used if !used.is_empty() => format!("Use {used}"),
            _ => if inverse { "Name the signal" } else { "Name the transform" }.into(),
        };
        k.conclude(Step::new(title), x, derivative * (frequency * &self.offset).exp() / size)
    }
}

/// The convolution theorem, if `x` is a convolution in the variable.
pub(crate) fn convolution<K: Kernel>(k: &K, x: &Expr) -> Found<K::Image> {
    match x.args_of(Func::Conv) {
        Some([a, b, along]) if along.as_sym() == Some(k.variables()[0]) => {
            convolutions(k, "Use the convolution theorem", x, &[[a.clone(), b.clone()]])
        }
        _ => Ok(None),
    }
}

/// The transform of `x`, which is the sum of the convolutions of some pairs of signals.
pub(crate) fn convolutions<K: Kernel>(
    k: &K,
    title: &str,
    x: &Expr,
    pairs: &[[Expr; 2]],
) -> Found<K::Image> {
    let mut products = Vec::new();
    for [a, b] in pairs {
        products.push(k.convolved(some!(k.operand(a)), some!(k.operand(b)))?);
    }
    k.conclude(Step::new(title), x, k.added(products)?)
}

/// `body` as a sum of products `f(index)*g(t - index)`: the pairs `[f(t), g(t)]`. With `t` itself
/// for the index, all of it is `f`.
pub(crate) fn lagged(body: &Expr, index: Symbol, t: Symbol) -> Found<Vec<[Expr; 2]>> {
    if index == t || !body.has(t) {
        return Ok(Some(vec![[body.subs(index, &t.into()), Expr::one()]]));
    }
    let open = |x: &Expr| -> Result<Expr> {
        x.subs(t, &(Expr::sym(t) + Expr::sym(index))).transform(&mut |part| part.expand_in(index))
    };
    let apart = |product: &Expr| {
        let (mut own, mut delayed) = (Vec::new(), Vec::new());
        for factor in product.factors() {
            let halves = match factor.arg_of(Func::Exp) {
                Some(exponent) => <[Expr; 2]>::from(exponent.split_terms(t)).map(|x| x.exp()),
                None if factor.base().has(t) => [Expr::one(), factor.clone()],
                None => <[Expr; 2]>::from(factor.exponent().split_terms(t))
                    .map(|x| factor.base().pow(&x)),
            };
            let [early, late] = Some(halves).filter(|[_, late]| !late.has(index))?;
            own.push(early.subs(index, &t.into()));
            delayed.push(late);
        }
        Some([own, delayed].map(Expr::product))
    };
    let whole = Expr::product(body.factors().iter().map(open).collect::<Result<Vec<_>>>()?);
    Ok(match apart(&whole) {
        Some(pair) => Some(vec![pair]),
        None => whole.expand()?.terms().iter().map(apart).collect(),
    })
}
