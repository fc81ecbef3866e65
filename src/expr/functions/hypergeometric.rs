//! The hypergeometric functions, Meijer's G and the function of Mittag-Leffler, as chapters 13, 15
//! and 16 and section 10.46 of the DLMF define them.

use std::slice::from_ref;

use super::special::{halves, series};
use super::words::*;
use crate::numeric::special;

family! { hypergeometric:
    MittagLeffler(alpha, beta, x) Higher Neither ["mittagleffler" "mittaglefflere"] latex: _,
        sympy: "Sum(#2**Symbol('?')/gamma(#0*Symbol('?') + #1), (Symbol('?'), 0, oo))",
        matlab: "symsum(#2^sym('?')/gamma(#0*sym('?') + #1), sym('?'), 0, Inf)",
        real: Reals, sign: [REAL, ANY], singular: Entire,
        zero: series(int(0), move |k| x.powi(k) * reciprocal_gamma(&(alpha * k + beta))),
        ends: mittag_leffler_ends(alpha, beta, x), exact: mittag_leffler(alpha, beta, x),
        derivative: Some({
            let at = |beta: Expr| Expr::call(MittagLeffler, vec![alpha.clone(), beta, x.clone()]);
            (at(alpha + beta - 1) - (beta - 1) * at(alpha + beta)) / alpha
        }),
        value: special::mittag_leffler(alpha, beta, x);
    Hyp0F1(b, x) Hypergeometric Neither ["hyp0f1" "hypergeometric0f1"]
        latex: _, sympy: "hyper([], [$0], $1)", matlab: "hypergeom([], [$0], $1)",
        real: Reals, sign: [REAL, ANY], singular: Entire, zero: Taylor, ends: ends(&[], from_ref(b), x),
        exact: at(x, 0, 1), derivative: Some(slope(&[], from_ref(b), x)), value: special::hyp0f1(b, x);
    Hyp1F1(a, b, x) Hypergeometric Neither ["hyp1f1" "hypergeometric1f1" "kummerm"]
        latex: _, sympy: "hyper([$0], [$1], $2)", matlab: "hypergeom([$0], [$1], $2)",
        real: Reals, sign: [REAL, ANY], singular: Entire, zero: Taylor,
        ends: ends(from_ref(a), from_ref(b), x), exact: at(x, 0, 1).or_else(|| at(a, 0, 1)),
        derivative: Some(slope(from_ref(a), from_ref(b), x)), value: special::hyp1f1(a, b, x);
    HyperU(a, b, x) Hypergeometric Neither ["hyperu" "hypergeometricu" "kummeru"] latex: _,
        sympy: "(meijerg([[1 - #0], []], [[0, 1 - #1], []], $2)/(gamma($0)*gamma(#0 - #1 + 1)))",
        matlab: "kummerU", real: Above(0), sign: [REAL, ANY], singular: Cut(x.clone()), zero: NoSeries,
        ends: both(Power(-a)), exact: at(a, 0, 1),
        derivative: Some(-a * Expr::call(HyperU, vec![a + 1, b + 1, x.clone()])), value: special::hyperu(a, b, x);
    Hyp2F1(a, b, c, x) Hypergeometric Neither ["hyp2f1" "hypergeometric2f1"]
        latex: _, sympy: "hyper([$0, $1], [$2], $3)", matlab: "hypergeom([$0, $1], [$2], $3)",
        real: OffCut, sign: [REAL, ANY], singular: Cut(1 - x), zero: Taylor,
        ends: ends(&[a.clone(), b.clone()], from_ref(c), x), exact: at(x, 0, 1).or_else(|| at(&(a * b), 0, 1)),
        derivative: Some(slope(&[a.clone(), b.clone()], from_ref(c), x)), value: special::hyp2f1([a, b, c], x);
    Hyper(a: List, b: List, x) Hypergeometric Neither ["hyper" "hypergeom" "hypergeometricpfq"]
        latex: _, sympy: _, matlab: "hypergeom", real: OffCut, sign: [REAL, ANY],
        singular: match a.children().len().saturating_sub(b.children().len()) {
            0 => Entire,
            excess => Cut(i64::from(excess == 1) - x),
        },
        zero: Taylor, ends: ends(a.children(), b.children(), x), exact: at(x, 0, 1),
        derivative: Some(slope(a.children(), b.children(), x)), value: special::hyper(a, b, x);
    MeijerG(a: Lists, b: Lists, x) Hypergeometric Neither ["meijerg"] latex: _, sympy: _, matlab: "meijerG",
        real: OffCut, sign: [REAL, ANY],
        singular: match rows(a, b)? {
            [an, ap, bm, bq] if an.len() + ap.len() != bm.len() + bq.len() || bm.len() > ap.len() => Cut(x.clone()),
            _ => Anywhere,
        },
        zero: NoSeries, ends: [Unknown, end(rows(a, b)?, 0, x)], exact: None,
        derivative: meijer_slope(a, b, x), value: special::meijerg([&a[0], &a[1]], [&b[0], &b[1]], x);
}

impl Expr {
    /// The series with these parameters, under the most special name that it has.
    pub(crate) fn hypergeometric(upper: &[Expr], lower: &[Expr], x: &Expr) -> Expr {
        let func = match (upper, lower) {
            ([], []) => return x.exp(),
            ([a], []) => return (1 - x).pow(&-a),
            ([], [_]) => Hyp0F1,
            ([_], [_]) => Hyp1F1,
            ([_, _], [_]) => Hyp2F1,
            _ => {
                let [upper, lower] = [upper, lower].map(|row| Expr::list(row.to_vec()));
                return Expr::call(Hyper, vec![upper, lower, x.clone()]);
            }
        };
        Expr::call(func, [upper, lower, from_ref(x)].concat())
    }

    /// The upper and the lower parameters and the argument, if this is a hypergeometric series.
    pub(crate) fn as_hypergeometric(&self) -> Option<(&[Expr], &[Expr], &Expr)> {
        match self.as_call()? {
            (Hyper, [upper, lower, x]) => Some((upper.children(), lower.children(), x)),
            (Hyp0F1 | Hyp1F1 | Hyp2F1, [upper @ .., lower, x]) => Some((upper, from_ref(lower), x)),
            _ => None,
        }
    }

    pub(crate) fn as_meijer(&self) -> Option<([&[Expr]; 4], &Expr)> {
        let [a, b, x] = self.args_of(MeijerG)? else { return None };
        Some((rows(a, b)?, x))
    }

    /// Meijer's G of its four rows of parameters, in the order in which they are written.
    pub(crate) fn meijer(rows: [&[Expr]; 4], x: &Expr) -> Expr {
        let [an, ap, bm, bq] = rows.map(|row| Expr::list(row.to_vec()));
        Expr::call(MeijerG, vec![Expr::list([an, ap]), Expr::list([bm, bq]), x.clone()])
    }
}

fn rows<'a>(a: &'a Expr, b: &'a Expr) -> Option<[&'a [Expr]; 4]> {
    let ([an, ap], [bm, bq]) = (a.children(), b.children()) else { return None };
    Some([an, ap, bm, bq].map(Expr::children))
}

fn reciprocal_gamma(x: &Expr) -> Expr {
    Some(Gamma.of(x)).filter(|x| !x.is_invalid()).map_or(int(0), |x| x.recip())
}

fn slope(upper: &[Expr], lower: &[Expr], x: &Expr) -> Expr {
    let [a, b] = [upper, lower].map(|row| Vec::from_iter(row.iter().map(|x| x + 1)));
    Expr::product(upper.to_vec()) / Expr::product(lower.to_vec()) * Expr::hypergeometric(&a, &b, x)
}

/// DLMF 16.19.5, with whichever parameter there is.
fn meijer_slope(a: &Expr, b: &Expr, x: &Expr) -> Option<Expr> {
    let mut own = rows(a, b)?.map(<[Expr]>::to_vec);
    let whole = |rows: &[Vec<Expr>; 4]| Expr::meijer(rows.each_ref().map(Vec::as_slice), x);
    let (before, row) = (whole(&own), [2, 0].into_iter().find(|&row| !own[row].is_empty())?);
    let (first, sign) = (own[row][0].clone(), if row == 2 { 1 } else { -1 });
    own[row][0] = &first + sign;
    Some(((first + sign.min(0)) * before - sign * whole(&own)) / x)
}

fn ends(upper: &[Expr], lower: &[Expr], x: &Expr) -> [End; 2] {
    let may_end = |a: &&Expr| match a.as_rat() {
        Some(a) => a.is_integer() && !a.is_positive(),
        None => a.terms().iter().all(|term| term.is_whole() || term.looks_negative()),
    };
    if let Some(a) = upper.iter().filter(may_end).max_by_key(|a| a.as_rat())
        && (upper.len() <= lower.len() || a.is_whole())
    {
        return both(Degree(-a));
    }
    let [a, b] = [upper, lower].map(|row| Vec::from_iter(row.iter().map(|x| 1 - x)));
    let rows = [&a[..], &[], &[int(0)], &b];
    [end(rows, 0, &-x), end(rows, 1, x)]
}

/// The size of G at a large `x`, turned by so many `half_turns` (DLMF 16.11).
fn end([an, ap, bm, bq]: [&[Expr]; 4], half_turns: i64, x: &Expr) -> End {
    let [n, p, m, q] =
        [an.len(), an.len() + ap.len(), bm.len(), bm.len() + bq.len()].map(|x| x as i64);
    let (excess, slack) = (q - p, 2 * (m + n - half_turns) - p - q);
    let sum = |rows: [&[Expr]; 2]| Expr::sum(rows.concat());
    // The zeros of a gamma function below the bar may cancel all the poles of one above it.
    let (mut lasting, mut zeros) = (an.to_vec(), bq.to_vec());
    lasting.retain(|a| {
        let cancels =
            zeros.iter().position(|b| (b - a).flat().is_ok_and(|x| x.as_count().is_some()));
        cancels.map(|at| zeros.remove(at)).is_none()
    });
    let powers = || lasting.iter().map(|a| a - 1);
    let power = || (sum([bm, bq]) - sum([an, ap]) + halves(1 - excess)) / excess;
    let exponent =
        || -excess * x.pow(&Expr::ratio(1, excess)) * (Expr::pi() * slack / (2 * excess)).sin();
    match () {
        _ if !lasting.is_empty() && (excess <= 0 || slack > 0) => {
            Within(Expr::call(Max, powers().collect()))
        }
        _ if excess <= 0 || slack.abs() > excess => Unknown,
        _ if slack == 0 => Within(Expr::call(Max, powers().chain([power()]).collect())),
        _ if slack > 0 => Falls(exponent(), power()),
        _ => Rises(exponent(), power()),
    }
}

/// On the left it has waves that grow only for an order above 2.
fn mittag_leffler_ends(alpha: &Expr, beta: &Expr, x: &Expr) -> [End; 2] {
    let power = (1 - beta) / alpha;
    let left = match alpha.as_rat() {
        Some(order) if !order.is_positive() => return both(Unknown),
        Some(order) if *order <= 2.into() => Within(Max.of2(&power, &int(-1))),
        _ => Rises(
            (-x).pow(&alpha.recip()) * (Expr::pi() / Max.of2(alpha, &int(2))).cos(),
            power.clone(),
        ),
    };
    [left, Rises(x.pow(&alpha.recip()), power)]
}

fn mittag_leffler(alpha: &Expr, beta: &Expr, x: &Expr) -> Option<Expr> {
    match (alpha.as_int(), beta.as_int()) {
        _ if alpha.as_rat().is_some_and(|alpha| !alpha.is_positive()) => {
            Some(undefined(MittagLeffler))
        }
        _ if x.is_zero() => Some(reciprocal_gamma(beta)),
        (Some(1), Some(beta @ ..=1)) if beta > -100 => Some(x.powi(1 - beta) * x.exp()),
        _ => None,
    }
}
