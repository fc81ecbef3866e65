//! Products: flattened, sorted by base and collected in O(n log n).

use std::cmp::Ordering;

use super::radical;
use crate::expr::{Constant, Expr, Func, Kind};
use crate::limits;
use crate::number::Rat;

impl Expr {
    pub(crate) fn product(factors: impl IntoIterator<Item = Expr>) -> Expr {
        Expr::product_of(&mut factors.into_iter())
    }

    fn product_of(factors: &mut dyn Iterator<Item = Expr>) -> Expr {
        let mut coefficient = Rat::one();
        let mut body = Vec::with_capacity(4);
        for factor in factors {
            match factor.kind() {
                Kind::Invalid(_) => return factor,
                Kind::Num(value) => coefficient *= value,
                Kind::Mul(_) => {
                    coefficient *= &factor.coefficient();
                    body.extend_from_slice(factor.body());
                }
                _ => body.push(factor),
            }
        }
        if coefficient.is_zero() {
            return Expr::zero();
        }
        body.sort_by(by_base);
        limits::charge(body.len() as u64);
        let of_numbers = body.iter().take_while(|x| x.base().as_rat().is_some());
        if of_numbers.filter(|x| is_radical(x)).count() > 1 {
            let roots = body.extract_if(.., |x| is_radical(x));
            let powers = roots.map(|x| (x.base().coefficient(), x.exponent().coefficient()));
            let merged = radical::product(&Vec::from_iter(powers));
            if merged.is_invalid() {
                return merged;
            }
            coefficient *= &merged.coefficient();
            body.extend_from_slice(merged.body());
            body.sort_by(by_base);
        }
        if body.windows(2).any(|pair| merges(&pair[0], &pair[1])) {
            return Expr::product(body.chunk_by(merges).map(merged).chain([coefficient.into()]));
        }
        Expr::from_parts(coefficient, body)
    }

    /// A number times factors that are canonical together already.
    pub(crate) fn with_coefficient(coefficient: Rat, body: &[Expr]) -> Expr {
        let mut factors = Vec::with_capacity(body.len() + 1);
        factors.extend_from_slice(body);
        Expr::from_parts(coefficient, factors)
    }

    fn from_parts(mut coefficient: Rat, mut body: Vec<Expr>) -> Expr {
        if body.is_empty() || coefficient.is_zero() {
            return coefficient.into();
        }
        if matches!(&body[..], [only] if only.is_const(Constant::Infinity)) {
            coefficient = coefficient.signum().into();
        }
        if !coefficient.is_one() {
            body.insert(0, coefficient.into());
        }
        if body.len() == 1 { body.swap_remove(0) } else { Expr::raw(Kind::Mul(body)) }
    }
}

fn by_base(a: &Expr, b: &Expr) -> Ordering {
    a.base().cmp(b.base()).then_with(|| a.cmp(b))
}

fn is_radical(factor: &Expr) -> bool {
    matches!(factor.kind(), Kind::Pow([base, exponent])
        if base.as_rat().is_some_and(Rat::is_positive) && exponent.as_rat().is_some())
}

fn is_exponential(factor: &Expr) -> bool {
    matches!(factor.kind(), Kind::Call(Func::Exp, _))
}

/// `sqrt(2)*2^t` stays apart, so that roots of numbers have one form wherever they stand.
fn merges(a: &Expr, b: &Expr) -> bool {
    a.base() == b.base() && !is_radical(a) && !is_radical(b)
        || is_exponential(a) && is_exponential(b)
}

fn merged(alike: &[Expr]) -> Expr {
    match alike {
        [only] => only.clone(),
        _ if alike.iter().all(is_exponential) => {
            Expr::sum(alike.iter().flat_map(Expr::children).cloned()).exp()
        }
        [first, ..] if is_exponential(first.base()) => {
            // exp(x)*exp(x)^p: only whole powers of an exponential pass into its argument.
            let (plain, powers): (Vec<_>, Vec<_>) =
                alike.iter().cloned().partition(|x| x.base() != first.base());
            first.base().pow(&Expr::sum(powers.iter().map(Expr::exponent))) * Expr::product(plain)
        }
        [first, ..] => first.base().pow(&Expr::sum(alike.iter().map(Expr::exponent))),
        [] => Expr::one(),
    }
}
