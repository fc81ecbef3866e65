//! The forms in which a filter is built or handed to another program: rows of coefficients, the
//! difference equation, parallel terms and sections of the second order.

use num_complex::Complex64;

use super::terms::rounded;
use crate::error::Result;
use crate::expr::{Expr, Func, Symbol, roots_of};
use crate::problem::{Answer, Context, Detail};
use crate::rational::{Plane, Rational, centre_of};
use crate::transform::discrete::forms::in_inverse_powers;

/// The least digits of a section, which keep its poles where they are.
const SECTION_DIGITS: u32 = 15;
/// The highest order for which the equation and the parallel terms are short enough to read.
const READABLE: usize = 8;

/// Adds the forms of `h`, if it is a rational function; in `z`, one that is causal.
pub(super) fn with_structures(answer: Answer, h: &Expr, cx: &Context) -> Result<Answer> {
    let cx = &cx.quiet();
    let Some(rational) = cx.optional(|| Rational::of(h, cx.frequency, &cx.facts))? else {
        return Ok(answer);
    };
    let both = [rational.fraction.numerator.clone(), rational.fraction.denominator()?];
    let [above, below] = both.map(|polynomial| rational.formulas(&polynomial));
    let (order, mut answer) = (below.len() - 1, answer);
    let Some(rows) = rows([above, below], cx)? else { return Ok(answer) };
    answer = with_rows(answer, &rows, cx);
    if cx.plane() == Plane::S {
        return Ok(answer);
    }
    let is_recursive = rows[1].len() > 1;
    if is_recursive && order <= READABLE {
        let terms = cx.unconditional(|| parallel(h, cx))?;
        answer =
            terms.into_iter().fold(answer, |answer, x| answer.with("parallel", "Parallel form", x));
    }
    if rows[1].len() > 3 && rows.iter().flatten().all(|x| x.is_constant() && !x.has_j()) {
        let cascade = cx.optional(|| Cascade::of(&rational.formula()?, cx))?;
        answer.details.extend(cascade.map(|x| x.detail(cx)).transpose()?);
    }
    Ok(answer)
}

/// From coefficients with the constant first: in falling powers of `s`, or in rising ones of `1/z`.
pub(super) fn rows(
    [mut above, below]: [Vec<Expr>; 2],
    cx: &Context,
) -> Result<Option<[Vec<Expr>; 2]>> {
    if cx.plane() == Plane::Z {
        some!((above.len() <= below.len()).then_some(()));
        above.resize(below.len(), Expr::zero());
    }
    let leading = some!(below.last()).clone();
    let row = |mut all: Vec<Expr>| -> Result<Vec<Expr>> {
        all.reverse();
        while cx.plane() == Plane::Z && all.len() > 1 && all.pop_if(|x| x.is_zero()).is_some() {}
        let short = |x: Expr| {
            if x.size() > 3 && !x.has_func(Func::Sinc) {
                Ok(cx.facts.shorten(&x)?.or_shorter(x))
            } else {
                Ok(x)
            }
        };
        all.iter().map(|x| short(x / &leading)).collect()
    };
    Ok(Some([row(above)?, row(below)?]))
}

pub(super) fn with_rows(answer: Answer, [above, below]: &[Vec<Expr>; 2], cx: &Context) -> Answer {
    let powers = cx.plane().pick(
        text!("falling powers of {}", cx.frequency),
        text!("rising powers of {}", cx.s().recip()),
    );
    let answer = answer
        .with("numerator", text!("Numerator, in {}", powers), Expr::list(above.clone()))
        .with("denominator", "Denominator", Expr::list(below.clone()));
    if cx.plane() == Plane::S || above.len().max(below.len()) > READABLE + 1 {
        return answer;
    }
    let is_taken = |name: Symbol| above.iter().chain(below).any(|x| x.has(name));
    let [x, y] = [["x", "v"], ["y", "q"]].map(|wishes| Symbol::fresh(&wishes, is_taken));
    let delayed = |name: Symbol, row: &[Expr], first: usize| {
        Expr::sum(
            row.iter()
                .zip(0..)
                .skip(first)
                .map(|(c, k): (_, i64)| c * Expr::apply(name, 0, cx.t() - k)),
        )
    };
    let right = delayed(x, above, 0) + delayed(y, below, 1).negated();
    answer.with(
        "equation",
        "Difference equation",
        Func::Equal.of2(&Expr::apply(y, 0, cx.t()), &right),
    )
}

/// The partial fractions of `h/z`, each times `z`.
fn parallel(h: &Expr, cx: &Context) -> Result<Option<Expr>> {
    let over_z = h / cx.s();
    let terms =
        some!(Rational::of(&over_z, cx.frequency, &cx.facts)).partial_fractions(&over_z, cx)?.0;
    in_inverse_powers(&terms.times_each(&cx.s()), cx.frequency).map(Some)
}

/// A real factor of up to the second order in `1/z`, and its root of the greatest modulus.
#[derive(Clone)]
struct Factor {
    row: [Expr; 3],
    root: Complex64,
}

/// Sections `[b0, b1, b2, 1, a1, a2]` in long decimals, the poles nearest to the circle last.
pub(super) struct Cascade(Vec<[Expr; 6]>);

impl Cascade {
    /// For a causal product of powers of real polynomials with constant coefficients.
    pub(super) fn of(h: &Expr, cx: &Context) -> Result<Option<Cascade>> {
        let digits = cx.options.digits.unwrap_or(0).max(SECTION_DIGITS).saturating_add(15);
        let (mut gain, shape) = h.split_factors(cx.frequency);
        let (mut roots, mut delay) = ([Vec::new(), Vec::new()], 0);
        for factor in shape.factors().iter().filter(|x| !x.is_one()) {
            let (all, power) =
                some!(factor.base().as_polynomial(cx.frequency)?.zip(factor.exponent().as_int()));
            gain = gain * some!(all.last()).powi(power);
            delay -= power * (all.len() as i64 - 1);
            for root in roots_of(&all, digits)?.iter().filter(|root| root.im() >= 0.0) {
                let copies = root.multiplicity() * power.unsigned_abs() as usize;
                roots[usize::from(power < 0)].extend(vec![
                    (
                        centre_of(root),
                        Complex64::new(root.re(), root.im())
                    );
                    copies
                ]);
            }
        }
        let [zeros, poles] = roots;
        let (mut zeros, mut poles) =
            (factors(zeros, some!(usize::try_from(delay).ok()))?, factors(poles, 0)?);
        let unit = Factor { row: [1, 0, 0].map(Expr::int), root: Complex64::ZERO };
        poles.sort_by(|a, b| b.root.norm().total_cmp(&a.root.norm()));
        poles.resize(poles.len().max(zeros.len()).max(1), unit.clone());
        let mut sections = Vec::new();
        for Factor { row: [a0, a1, a2], root } in poles {
            let distance = |&i: &usize| (zeros[i].root - root).norm();
            let nearest = (0..zeros.len()).min_by(|i, k| distance(i).total_cmp(&distance(k)));
            let [b0, b1, b2] = nearest.map_or(unit.clone(), |i| zeros.remove(i)).row;
            sections.insert(0, [b0, b1, b2, a0, a1, a2]);
        }
        let gain = rounded(&gain, digits)?;
        sections[0][..3].iter_mut().for_each(|x| *x = &*x * &gain);
        Ok(Some(Cascade(sections)))
    }

    /// The product of the sections in `1/z`, with the gain in front.
    pub(super) fn formula(&self, z: &Expr) -> Expr {
        let bracket = |row: &[Expr]| {
            let first = row.iter().find(|x| !x.is_zero()).cloned().unwrap_or_else(Expr::one);
            Expr::polynomial(row.iter().map(|x| x / &first), &z.recip()) * first
        };
        Expr::product(self.0.iter().map(|row| bracket(&row[..3]) / bracket(&row[3..])))
    }

    pub(super) fn detail(&self, cx: &Context) -> Result<Detail> {
        let digits = cx.options.digits.unwrap_or(0).max(SECTION_DIGITS);
        let row = |row: &[Expr; 6]| {
            Ok(Expr::list(row.iter().map(|x| rounded(x, digits)).collect::<Result<Vec<_>>>()?))
        };
        let rows = self.0.iter().map(row).collect::<Result<Vec<_>>>()?;
        Ok(Detail::decimal("sections", "Sections of the second order", Expr::list(rows)))
    }
}

/// One factor for each complex root with its conjugate, and one for each two real roots or delays.
fn factors(mut roots: Vec<(Expr, Complex64)>, delays: usize) -> Result<Vec<Factor>> {
    roots.retain(|(x, _)| !x.is_zero());
    roots.sort_by(|a, b| b.1.norm().total_cmp(&a.1.norm()));
    let (mut all, mut lines) = (Vec::new(), Vec::new());
    for (exact, root) in roots {
        let (imaginary, real) = exact.partition_terms(Expr::has_j);
        match imaginary.is_zero() {
            true => lines.push(([Expr::one(), -real], root)),
            false => all.push(Factor {
                row: [Expr::one(), -2 * &real, (real.powi(2) - imaginary.powi(2)).expand()?],
                root,
            }),
        }
    }
    lines.extend(vec![([Expr::zero(), Expr::one()], Complex64::from(f64::MAX)); delays]);
    all.extend(lines.chunks(2).map(|pair| {
        let ([a, b], [c, d]) =
            (&pair[0].0, pair.get(1).map_or([Expr::one(), Expr::zero()], |x| x.0.clone()));
        Factor { row: [a * &c, a * &d + b * c, b * d], root: pair[0].1 }
    }));
    Ok(all)
}
