//! Tables of poles and zeros, exact where radicals are short, and the damping of their modes.

use crate::error::Result;
use crate::expr::{Expr, Func, Signs, approximate};
use crate::poly::Poly;
use crate::problem::{Answer, Context, Detail, Value};
use crate::rational::Rational;
use crate::systems::terms::rounded;
use crate::systems::transfer::Transfer;

/// The digits of a root without radicals in an answer that is otherwise exact.
const DIGITS: u32 = 6;

/// As [`Rational::roots`], with digits to spare.
fn roots(factor: &Poly, rational: &Rational, cx: &Context) -> Result<Option<(Vec<Expr>, bool)>> {
    rational.roots(factor, cx.options.digits.unwrap_or(DIGITS).saturating_add(12), &cx.facts)
}

/// A row for each root, from right to left, with `heading` over the values.
pub(crate) fn root_table(
    factors: &[(Poly, u32)],
    rational: &Rational,
    heading: &str,
    cx: &Context,
) -> Result<Vec<Value>> {
    let mut rows: Vec<([f64; 3], Value)> = Vec::new();
    for (factor, count) in factors {
        let mut add = |root: &Expr, value: Detail| {
            let place = approximate(root, &[]).map_or([f64::MIN; 3], |z| [z.re, -z.im.abs(), z.im]);
            let count = Detail::new("multiplicity", "Multiplicity", u64::from(*count));
            let row = rows.partition_point(|(other, _)| *other >= place);
            rows.insert(row, (place, Value::Record(vec![value, count])));
        };
        let Some((roots, exact)) = roots(factor, rational, cx)? else {
            let polynomial = rational.show(&rational.cleared(factor)?.0);
            let equation = Func::Equal.of2(&polynomial, &Expr::zero());
            add(&polynomial, Detail::new("value", heading, equation));
            continue;
        };
        for root in &roots {
            if exact || cx.options.digits.is_some() {
                add(root, Detail::new("value", heading, root.clone()));
            } else {
                add(root, Detail::decimal("value", heading, rounded(root, DIGITS)?));
            }
        }
    }
    Ok(rows.into_iter().map(|(_, row)| row).collect())
}

/// The natural frequency and the damping ratio of `s^2 + b*s + c`, if `c` is positive.
pub(crate) fn damping(b: &Expr, c: &Expr, cx: &Context) -> Result<Option<[Expr; 2]>> {
    if !cx.facts.is_real(b) || !cx.facts.is_positive(c) {
        return Ok(None);
    }
    let frequency = cx.facts.sqrt(c)?;
    Ok(Some([cx.facts.tidy(&frequency), cx.facts.shorten(&(b / (2 * frequency)))?]))
}

/// Adds the time constant of a first-order system, the damping of a second-order one, or a table
/// of the oscillating modes of any other.
pub(super) fn with_damping(answer: Answer, transfer: &Transfer, cx: &Context) -> Result<Answer> {
    match &transfer.denominator()?[..] {
        _ if cx.problem.discrete => {}
        [rate, _] if cx.facts.is_positive(rate) => {
            let time = cx.facts.shorten(&rate.recip())?;
            return Ok(answer.with("time_constant", "Time constant", time));
        }
        [c, b, _] => {
            let Some([frequency, ratio]) = damping(b, c, cx)? else { return Ok(answer) };
            let discriminant = cx.facts.possible_signs(&(b.powi(2) - 4 * c));
            let kind = match (cx.facts.possible_signs(&ratio), discriminant) {
                (Signs::ZERO, _) => " (undamped)",
                (Signs::POSITIVE, Signs::NEGATIVE) => " (underdamped)",
                (Signs::POSITIVE, Signs::ZERO) => " (critically damped)",
                (Signs::POSITIVE, Signs::POSITIVE) => " (overdamped)",
                _ => "",
            };
            let answer = answer.with("natural_frequency", "Natural frequency", frequency);
            return Ok(answer.with("damping", format!("Damping ratio{kind}"), ratio));
        }
        _ => {}
    }
    let mut modes = Vec::new();
    for (factor, _) in transfer.poles().iter().filter(|(factor, _)| factor.degree() > 1) {
        modes.extend(modes_of(factor, &transfer.rational, cx)?);
    }
    Ok(if modes.is_empty() { answer } else { answer.with("modes", "Complex pairs", modes) })
}

fn modes_of(factor: &Poly, rational: &Rational, cx: &Context) -> Result<Vec<Value>> {
    let Some((roots, exact)) = roots(factor, rational, cx)? else { return Ok(Vec::new()) };
    let columns = cx.plane().pick(
        [("natural_frequency", "Natural frequency"), ("damping", "Damping ratio")],
        [("radius", "Radius"), ("angle", "Angle")],
    );
    let mut rows = Vec::new();
    for root in roots.iter().filter(|root| root.has_j()) {
        let (re, im) = cx.facts.complex_parts(root)?;
        if !cx.facts.is_positive(&im) {
            continue;
        }
        let values: [Value; 2] = if exact {
            let radius = cx.facts.modulus(root)?;
            let cosine = cx.facts.shorten(&(&re / &radius))?;
            [radius.into(), cx.plane().pick(-&cosine, Func::Acos.of(&cosine)).into()]
        } else {
            let z = approximate(root, &[]).unwrap_or(f64::NAN.into());
            [z.norm(), cx.plane().pick(-z.re / z.norm(), z.arg())].map(Value::from)
        };
        let fields =
            columns.into_iter().zip(values).map(|((key, label), x)| Detail::new(key, label, x));
        rows.push(Value::Record(fields.collect()));
    }
    Ok(rows)
}
