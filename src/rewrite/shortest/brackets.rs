//! Common factors and signs as a textbook places them.

use crate::expr::{Expr, Facts, Kind};

/// A sum with its common factor in front, if that is no longer and leaves no constant below a bar
/// inside.
pub(crate) fn factor_out(sum: &Expr, facts: &Facts) -> Expr {
    if !sum.is_sum() {
        return sum.clone();
    }
    let product = sum.with_common_factor();
    let divides = |term: &Expr| {
        term.body().iter().any(|x| x.exponent().looks_negative() && facts.only_parameters(x))
    };
    let inner = product.factors().iter().filter(|x| x.is_sum());
    if inner.flat_map(Expr::terms).any(divides) && product.weight() + 3 > sum.weight() {
        sum.clone()
    } else {
        product.or_shorter(sum.clone())
    }
}

/// [`Facts::tidy`], with the brackets of each product factored out, turned and paired.
pub(crate) fn rebracketed(x: &Expr, facts: &Facts) -> Expr {
    brackets(&facts.tidy(x), facts)
}

fn brackets(x: &Expr, facts: &Facts) -> Expr {
    match x.kind() {
        Kind::Add(_) => x.map(|term| brackets(term, facts)),
        Kind::Mul(_) | Kind::Pow(_) if x.factors().iter().any(Expr::is_bracket) => {
            let inner = |x: &Expr| brackets(x.base(), facts);
            let each = |change: &dyn Fn(Expr) -> Expr| {
                Expr::product(x.factors().iter().map(|x| {
                    if x.is_bracket() { change(inner(x)).pow(&x.exponent()) } else { x.clone() }
                }))
            };
            let product = [each(&|sum| factor_out(&sum, facts)), each(&|sum| cleared(&sum, facts))]
                .into_iter()
                .fold(each(&|sum| sum), Expr::or_shorter);
            turned(&paired(&product))
        }
        _ => x.clone(),
    }
}

/// A sum over the constants that divide its terms.
fn cleared(sum: &Expr, facts: &Facts) -> Expr {
    let mut above = sum.clone();
    let mut below = Expr::one();
    for i in 0..sum.terms().len() {
        let Some(term) = above.terms().get(i) else { break };
        let (divisor, _) = term.as_quotient().1.partition_factors(|x| facts.only_parameters(x));
        (above, below) = (above.times_each(&divisor), below * divisor);
    }
    above.with_common_factor() / below
}

/// `(a - b)*(a + b)` as `a^2 - b^2`.
fn paired(product: &Expr) -> Expr {
    let is_pair = |x: &&Expr| x.is_bracket() && x.base().terms().len() == 2;
    let pairs: Vec<&Expr> = product.factors().iter().filter(is_pair).collect();
    for (i, first) in pairs.iter().enumerate() {
        for second in pairs[..i].iter().filter(|second| second.exponent() == first.exponent()) {
            let (a, b) = (first.base(), second.base());
            let (mean, gap) = (a + b, a - b);
            if !mean.is_sum() && !gap.is_sum() {
                let squares = (mean.powi(2) / 4 - gap.powi(2) / 4).pow(&first.exponent());
                return paired(&(product / *first / *second * squares));
            }
        }
    }
    product.clone()
}

/// With no bracket whose real terms are all negative, and no minus in front that a bracket can
/// take.
fn turned(product: &Expr) -> Expr {
    let is_upside_down = |sum: &Expr| sum.base().partition_terms(Expr::has_j).1.looks_negative();
    let product = product.with_bases_negated(&|x| x.is_bracket() && is_upside_down(x));
    let takes_sign = |x: &&Expr| {
        let minuses = x.base().terms().iter().filter(|term| term.looks_negative()).count();
        x.is_bracket()
            && x.exponent().as_int().is_some_and(|n| n % 2 != 0)
            && 2 * minuses >= x.base().terms().len()
            && !is_upside_down(&x.base().negated())
    };
    match product.factors().iter().find(takes_sign) {
        Some(bracket) if product.looks_negative() => product.with_bases_negated(&|x| x == bracket),
        _ => product,
    }
}
