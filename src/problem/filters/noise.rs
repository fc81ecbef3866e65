//! Terms that are 0 for the true filter, and that the rounding of its coefficients leaves behind.

use crate::expr::{Expr, Func};

/// A term this many digits below those that an answer shows is taken for noise.
const MARGIN: u32 = 12;

/// `x`, which is in decimals, without the terms that others outweigh at every point.
pub(crate) fn without_noise(x: &Expr, digits: u32) -> Expr {
    let x = x.map(|child| without_noise(child, digits));
    if !x.is_sum() || x.terms().len() > 200 {
        return x;
    }
    let gap = f64::from(digits.saturating_add(MARGIN));
    let counts = |term: &&Expr| rival(term, x.terms()).is_none_or(|rival| size(term) > rival - gap);
    Expr::sum(x.terms().iter().filter(counts).cloned())
}

/// The logarithm to base 10 of the coefficient.
fn size(term: &Expr) -> f64 {
    term.coefficient().abs().to_f64().log10()
}

/// The size that the other terms reach wherever this one has its own: that of the cosine beside a
/// sine, of the real part beside an imaginary one, or of the Newton polygon above a power.
fn rival(term: &Expr, terms: &[Expr]) -> Option<f64> {
    let envelope = |x: &Expr| {
        let turns = |x: &&Expr| x.is_call(&[Func::Cos, Func::Sin]) || **x == Expr::j();
        x.body().iter().filter(|x| !turns(x)).cloned().collect::<Vec<_>>()
    };
    let partners = terms.iter().filter(|other| envelope(other) == envelope(term)).map(size);
    let power = |x: &Expr| match (x.body(), term.body()) {
        ([], _) => Some(0.0),
        ([own], [given]) if own.base() == given.base() => Some(own.exponent().as_rat()?.to_f64()),
        _ => None,
    };
    let points: Vec<(f64, f64)> = terms.iter().filter_map(|x| Some((power(x)?, size(x)))).collect();
    let here = power(term).unwrap_or(f64::NAN);
    let chords = points.iter().filter(|low| low.0 < here).flat_map(|low| {
        let above = points.iter().filter(|high| high.0 > here);
        above.map(|high| low.1 + (high.1 - low.1) * (here - low.0) / (high.0 - low.0))
    });
    partners.chain(chords).filter(|x| x.is_finite()).reduce(f64::max)
}
