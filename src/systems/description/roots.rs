//! Tables of poles and zeros, exact where radicals are short, and the damping of their modes.

use crate::error::Result;
use crate::expr::{Expr, Signs, approximate, roots_of};
use crate::poly::Poly;
use crate::problem::{Answer, Context, Detail, Value};
use crate::rational::{Rational, places};
use crate::syntax::{Format, Style, write};
use crate::systems::transfer::Transfer;

/// The roots of one factor.
enum Roots {
    Exact(Vec<Expr>),
    /// Long decimals.
    Numerical(Vec<Expr>),
    /// With parameters and without radicals.
    Implicit,
}

impl Roots {
    fn of(factor: &Poly, rational: &Rational, cx: &Context) -> Result<Roots> {
        let coefficients = rational.formulas(factor);
        if let [c, b, _] = &coefficients[..] {
            // One formula serves for every damping, so an open sign needs no cases.
            let square = (b.powi(2) / 4 - c).together()?;
            if ![Signs::POSITIVE, Signs::NEGATIVE].contains(&cx.facts.possible_signs(&square)) {
                let centre = cx.facts.shorten(&(-b / 2))?;
                let spread = cx.facts.tidy(&cx.facts.sqrt(&square)?);
                return Ok(Roots::Exact(vec![&centre + &spread, centre - spread]));
            }
        }
        if let Some(places) = places(rational, factor, &cx.facts)? {
            return Ok(Roots::Exact(places.iter().flat_map(|place| place.roots()).collect()));
        }
        if !coefficients.iter().all(Expr::is_constant) {
            return Ok(Roots::Implicit);
        }
        let roots = roots_of(&coefficients, digits(cx).saturating_add(12))?;
        let value = |root: &crate::roots::Root| {
            Expr::from(root.re_exact()) + Expr::j() * Expr::from(root.im_exact())
        };
        Ok(Roots::Numerical(roots.iter().map(value).collect()))
    }
}

fn digits(cx: &Context) -> u32 {
    cx.options.digits.unwrap_or(6)
}

/// A root that is known only in decimals, as the plain notation writes it.
fn in_decimals(root: &Expr, cx: &Context) -> Result<Value> {
    if cx.options.digits.is_some() {
        return Ok(root.clone().into());
    }
    let (re, im) = crate::expr::to_digits(root, digits(cx))?;
    let rounded = Expr::from(re) + Expr::j() * Expr::from(im);
    Ok(write(&rounded, Format::Plain, &Style { decimal: true, ..Style::default() }).into())
}

/// A row for each root, from right to left, with `heading` over the values.
pub(crate) fn root_table(
    factors: &[(Poly, u32)],
    rational: &Rational,
    heading: &str,
    cx: &Context,
) -> Result<Vec<Value>> {
    let mut rows = Vec::new();
    for (factor, count) in factors {
        let mut add = |root: &Expr, value: Value| {
            let place = approximate(root, &[]).map_or([f64::MIN; 3], |z| [z.re, -z.im.abs(), z.im]);
            let value = Detail::new("value", heading, value);
            let count = Detail::new("multiplicity", "Multiplicity", u64::from(*count));
            rows.push((place, Value::Record(vec![value, count])));
        };
        match Roots::of(factor, rational, cx)? {
            Roots::Exact(roots) => roots.iter().for_each(|root| add(root, root.clone().into())),
            Roots::Numerical(roots) => {
                for root in &roots {
                    add(root, in_decimals(root, cx)?);
                }
            }
            Roots::Implicit => {
                let polynomial = rational.show(&rational.cleared(factor)?.0);
                add(&polynomial, crate::expr::Func::Equal.of2(&polynomial, &Expr::zero()).into());
            }
        }
    }
    rows.sort_by(|(a, _), (b, _)| b.partial_cmp(a).unwrap_or(std::cmp::Ordering::Equal));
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
            return Ok(answer.with(
                "time_constant",
                "Time constant",
                cx.facts.shorten(&rate.recip())?,
            ));
        }
        [c, b, _] => {
            let Some([frequency, ratio]) = damping(b, c, cx)? else { return Ok(answer) };
            let kind = match (
                cx.facts.possible_signs(&ratio),
                cx.facts.possible_signs(&(b.powi(2) - 4 * c)),
            ) {
                (Signs::ZERO, _) => " (undamped)",
                (Signs::POSITIVE, Signs::NEGATIVE) => " (underdamped)",
                (Signs::POSITIVE, Signs::ZERO) => " (critically damped)",
                (Signs::POSITIVE, Signs::POSITIVE) => " (overdamped)",
                _ => "",
            };
            return Ok(answer.with("natural_frequency", "Natural frequency", frequency).with(
                "damping",
                format!("Damping ratio{kind}"),
                ratio,
            ));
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
    let (roots, exact) = match Roots::of(factor, rational, cx)? {
        Roots::Exact(roots) => (roots, true),
        Roots::Numerical(roots) => (roots, false),
        Roots::Implicit => return Ok(Vec::new()),
    };
    let columns = match cx.problem.discrete {
        true => [("radius", "Radius"), ("angle", "Angle")],
        false => [("natural_frequency", "Natural frequency"), ("damping", "Damping ratio")],
    };
    let mut rows = Vec::new();
    for root in roots.iter().filter(|root| root.has_j()) {
        let (re, im) = cx.facts.complex_parts(root)?;
        if !cx.facts.is_positive(&im) {
            continue;
        }
        let values: [Value; 2] = if exact {
            let radius =
                cx.facts.tidy(&cx.facts.sqrt(&cx.facts.shorten(&(re.powi(2) + im.powi(2)))?)?);
            let cosine = cx.facts.shorten(&(&re / &radius))?;
            let second =
                if cx.problem.discrete { crate::expr::Func::Acos.of(&cosine) } else { -cosine };
            [radius.into(), second.into()]
        } else {
            let z = approximate(root, &[]).unwrap_or_default();
            [z.norm(), if cx.problem.discrete { z.arg() } else { -z.re / z.norm() }]
                .map(Value::from)
        };
        let fields =
            columns.into_iter().zip(values).map(|((key, label), x)| Detail::new(key, label, x));
        rows.push(Value::Record(fields.collect()));
    }
    Ok(rows)
}
