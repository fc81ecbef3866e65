//! The last touches that a textbook gives a formula: signs, roots and common factors.

use crate::error::Result;
use crate::expr::{Expr, Facts, Func, Kind, Signs};
use crate::number::Rat;

impl Facts {
    /// Without `abs` and `sgn` of parameters whose signs are known.
    pub(crate) fn with_known_signs(&self, x: &Expr) -> Expr {
        x.replace(&mut |part| {
            let (func @ (Func::Abs | Func::Sgn), [inner]) = part.as_call()? else { return None };
            let sign = self.only_parameters(inner).then(|| self.known_sign(inner))??;
            Some(if func == Func::Abs { sign * inner } else { sign.into() })
        })
    }

    /// Merges roots and turns differences round so that few minus signs stand in front.
    pub(crate) fn tidy(&self, x: &Expr) -> Expr {
        if x.size() == 1 {
            return x.clone();
        }
        let x = x.map(|child| self.tidy(child));
        if matches!(x.kind(), Kind::Mul(_) | Kind::Pow(_)) {
            self.merge_roots(&self.turn_differences(&x))
        } else {
            x
        }
    }

    /// `-1/(a - b)` as `1/(b - a)`, and a difference of known sign as the positive one.
    fn turn_differences(&self, product: &Expr) -> Expr {
        let odd_sum =
            |x: &&Expr| x.base().is_sum() && x.exponent().as_int().is_some_and(|n| n % 2 != 0);
        let (mut turned, mut free) = (Vec::new(), None);
        for factor in product.factors().iter().filter(odd_sum) {
            let sum = factor.base();
            let minuses = sum.terms().iter().filter(|term| term.looks_negative()).count();
            let of_parameters = minuses > 0 && sum.size() < 30 && self.only_parameters(sum);
            let signs = if of_parameters { self.signs_by_short_proof(sum) } else { Signs::ANY };
            if sum.looks_negative() || signs == Signs::NEGATIVE {
                turned.push(factor);
            } else if of_parameters && signs != Signs::POSITIVE && 2 * minuses >= sum.terms().len()
            {
                free = Some(factor);
            }
        }
        let is_negative = product.looks_negative() != (turned.len() % 2 == 1);
        turned.extend(free.filter(|_| is_negative));
        if turned.is_empty() {
            return product.clone();
        }
        product.with_bases_negated(&|x| turned.contains(&x))
    }

    /// A sum with what its terms share taken out, where that is shorter: `K*(1 - exp(-t))`.
    ///
    /// Only factors that hold no variable are taken out, and a number alone is left in.
    pub(crate) fn scale_out(&self, sum: &Expr) -> Result<Expr> {
        let is_scale = |x: &Expr| self.only_parameters(x);
        if !sum.is_sum()
            || sum.terms().len() > 24
            || !sum.terms().iter().any(|x| x.body().iter().any(is_scale))
        {
            return Ok(sum.clone());
        }
        let parts = Vec::from_iter(sum.terms().iter().map(|term| term.partition_factors(is_scale)));
        let scales = parts.iter().map(|(scale, _)| Ok(oriented(&self.split_roots(scale)?)));
        let scales = scales.collect::<Result<Vec<_>>>()?;
        let mut best = sum.clone();
        for denominators in [false, true] {
            let common = common_factor(&scales, denominators);
            if !common.body().is_empty() {
                let inner = scales.iter().zip(&parts).map(|(x, (_, rest))| x / &common * rest);
                let candidate = self.tidy(&(Expr::sum(inner) * &common));
                best = if candidate.weight() <= best.weight() { candidate } else { best };
            }
        }
        Ok(best)
    }
}

impl Expr {
    /// A sum with its rational content and the factors common to its terms taken out.
    pub(crate) fn with_common_factor(&self) -> Expr {
        if !self.is_sum() {
            return self.clone();
        }
        let common = common_factor(self.terms(), false);
        let common = if self.looks_negative() { -common } else { common };
        self.times_each(&common.recip()) * common
    }
}

/// A product in which each sum has one fixed sign of the two, so that `a - b` meets `b - a`.
fn oriented(product: &Expr) -> Expr {
    product.with_bases_negated(&|x| x.is_bracket() && x.base().terms()[0].looks_negative())
}

/// What all the products share; with `denominators`, over the least common denominator.
fn common_factor(products: &[Expr], denominators: bool) -> Expr {
    let content = products.iter().fold(Rat::zero(), |content, x| content.gcd(&x.coefficient()));
    let mut bases: Vec<&Expr> = products.iter().flat_map(Expr::body).map(Expr::base).collect();
    bases.sort();
    bases.dedup();
    let shared = bases.into_iter().filter_map(|base| {
        let power =
            |x: &Expr| x.body().iter().find(|factor| factor.base() == base).map(Expr::exponent);
        let powers: Vec<Expr> = products.iter().map(|x| power(x).unwrap_or_default()).collect();
        if powers.iter().all(|power| *power == powers[0]) {
            return Some(base.pow(&powers[0]));
        }
        let numbers = powers.iter().map(Expr::as_rat).collect::<Option<Vec<_>>>()?;
        let (least, most) = (*numbers.iter().min()?, *numbers.iter().max()?);
        // Sums that only some terms divide by would make long numerators of the others.
        let widens = denominators && (most.is_negative() || !base.is_sum() || products.len() == 2);
        let power = Some(least).filter(|least| widens || least.is_positive())?;
        // A step cannot be divided by.
        (base.arg_of(Func::Step).is_none()).then(|| base.pow(&power.clone().into()))
    });
    Expr::product(shared.chain([content.into()]))
}
