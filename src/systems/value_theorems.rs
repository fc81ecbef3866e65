//! The initial and the final value theorem, used only where their conditions are proved.

use super::output::lasting_part;
use super::stability::positive_quantities;
use super::terms::rational_terms;
use crate::error::{Error, Result};
use crate::expr::{Expr, Func, Signs};
use crate::problem::{Answer, Context, Operation, Options, Step, Value};
use crate::rational::{Inertia, Rational};

/// The final value of the signal with the transform `x`, a formula in `s` or `z`.
///
/// The details are `initial_value`, which is the reason in words if an impulse at 0 keeps the
/// theorem from applying, and `final_value`.
///
/// # Errors
///
/// [`Error::Diverges`] if the signal has no final value; the reason gives the initial one.
///
/// ```
/// let answer = heaviside::limits(&"(2s + 3)/(s (s + 1))".parse()?)?;
/// assert_eq!(answer.to_string(), "3");
/// assert_eq!(answer.detail("initial_value"), Some(&heaviside::Value::Formula(2.into())));
/// assert!(heaviside::limits(&"1/(s^2 + 1)".parse()?).is_err());
/// # Ok::<(), heaviside::Error>(())
/// ```
pub fn limits(x: &Expr) -> Result<Answer> {
    Options::new().limits(x)
}

impl Options {
    /// As [`limits()`], under these options.
    pub fn limits(&self, x: &Expr) -> Result<Answer> {
        self.solve_transfer(Operation::LIMITS, x, &[], |cx, x, _| {
            let terms = rational_terms(x, cx)?.ok_or_else(|| not_rational(x))?;
            let initial = initial_value(&terms, x, cx)?;
            let last = final_value(x, cx)?.map_err(|reason| {
                let initial = match &initial {
                    Ok(value) => format!("the initial value is {value}"),
                    Err(reason) => reason.clone(),
                };
                Error::diverges(text!("there is no final value: {}; {}", reason, initial))
            })?;
            let initial = initial.map_or_else(Value::from, Value::from);
            let answer = Answer::new(last.clone(), cx.time);
            let answer = answer.with("initial_value", "Initial value", initial);
            Ok(answer.with("final_value", "Final value", last))
        })
    }
}

fn not_rational(x: &Expr) -> Error {
    Error::unknown(text!(
        "`{}` is not made of rational functions and delays, so its singularities cannot be placed as the theorems require; invert it and look at its values",
        x
    ))
}

/// A value, or the reason why the theorem gives none.
type Finding = Result<Expr, String>;

fn initial_value(terms: &[(Expr, Rational)], x: &Expr, cx: &Context) -> Result<Finding> {
    let too_early =
        || Error::input("no signal that starts at 0 has this transform: it would begin earlier");
    let mut value = Expr::zero();
    for (delay, rational) in terms {
        if cx.facts.is_negative(delay) {
            return Err(too_early());
        }
        if !delay.is_zero() {
            cx.require(delay, Signs::POSITIVE);
            continue;
        }
        let (fraction, order) = (&rational.fraction, rational.fraction.order() as usize);
        let whole = fraction.polynomial_part()?;
        if cx.problem.discrete {
            if whole.degree() > 0 {
                return Err(too_early());
            }
            value = rational.coefficient(&whole.leading(), &cx.facts)?;
        } else if order > 0 {
            let proper = fraction.numerator.div_rem(&fraction.denominator()?)?.1;
            value = rational.coefficient(&proper.coefficient(order - 1), &cx.facts)?;
        }
        if !cx.problem.discrete && !whole.is_zero() {
            return Ok(Err(format!(
                "the initial value theorem does not apply, as there is an impulse at 0 (just after it the signal is {value})"
            )));
        }
    }
    cx.step(|| {
        let scaled = x * cx.s() / cx.plane().unit(cx);
        let limit = Func::Limit.over(&scaled, cx.frequency, Expr::infinity());
        Step::new("Use the initial value theorem").equal([limit, value.clone()])
    });
    Ok(Ok(value))
}

fn final_value(x: &Expr, cx: &Context) -> Result<Finding> {
    let [inside, boundary, outside] = cx.plane().sides();
    let (rest, mut obstacles) = (Expr::int(cx.plane().rest()), Vec::new());
    let mut lasts = |factor: &[Expr]| {
        let inertia = Inertia::of(factor, cx.plane(), &cx.facts)?;
        if inertia.is_none()
            && let Some(quantities) = positive_quantities(factor, cx)?
        {
            quantities.iter().for_each(|quantity| cx.require(quantity, Signs::POSITIVE));
            return Ok(false);
        }
        let shown = Expr::polynomial(factor.iter().cloned(), &cx.s());
        let (s, gives) = (cx.frequency, format!("the factor `{shown}` gives a pole"));
        obstacles.push(match inertia {
            Some(inertia) if inertia.is_stable() => return Ok(false),
            Some(x) if x.growing > 0 => (0, format!("{gives} {outside}, so the signal grows")),
            Some(_) if shown == cx.s() - &rest => {
                (2, format!("the pole at {s} = {rest} is repeated, so the signal grows"))
            }
            Some(_) => (1, format!("{gives} {boundary}, so the signal keeps oscillating")),
            None => (1, format!("the roots of `{shown}` cannot all lie {inside}")),
        });
        Ok(true)
    };
    let (lasting, _) = lasting_part(x, &mut lasts, cx)?.ok_or_else(|| not_rational(x))?;
    if lasting.has(cx.time) {
        // A zero may cancel the pole for one value of a parameter.
        let weights = lasting.terms().iter().map(|term| term.split_factors(cx.time));
        for (weight, _) in weights.filter(|(_, shape)| !shape.is_one()) {
            let above = weight.together()?.as_quotient().0;
            let is_linear = above.symbols().into_iter().any(|x| above.as_line(x).is_some());
            if is_linear && cx.facts.is_real(&above) && !cx.facts.is_nonzero(&above) {
                cx.facts.sign_or_split(&above)?;
            }
        }
        return obstacles.into_iter().min().map(|(_, why)| Err(why)).ok_or_else(|| not_rational(x));
    }
    let value = cx.facts.shorten(&lasting)?;
    cx.step(|| {
        let scaled = x * (cx.s() - &rest);
        Step::new(format!("Every pole of {{}} lies {inside}, so use the final value theorem"))
            .about(scaled.clone())
            .equal([Func::Limit.over(&scaled, cx.frequency, rest), value.clone()])
    });
    Ok(Ok(value))
}
