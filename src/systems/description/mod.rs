//! A transfer function described: poles and zeros, gains, damping, stability and realisability.

mod delays;
mod realisability;
mod roots;
#[cfg(test)]
mod tests;

pub(super) use roots::{damping, root_table};

use super::stability::StableRange;
use super::transfer::Transfer;
use crate::error::Result;
use crate::expr::{Expr, Func, Signs};
use crate::poly::Poly;
use crate::problem::{Answer, Context, Operation, Options, Step};
use crate::rational::{Inertia, Rational};
use crate::signal::sequence::are_sequences;
use crate::systems::structures::with_structures;
use crate::systems::terms::in_lowest_terms;
use crate::text::Setting;
use crate::transform::discrete::forms::in_inverse_powers;

/// Describes the system with the transfer function `h`, a formula in `s` or `z`, or with the
/// equation `h`. The result is the transfer function in lowest terms.
///
/// The details are `poles`, `zeros`, `order`, `gain` and `stability`, and where they apply
/// `cancelled`, `delay`, `dc_gain`, `type`, `time_constant`, `natural_frequency`, `damping`,
/// `modes`, `stable_if`, `minimum_phase`, `lumped`, `passive` and `positive_real` or `causal`, the rows `numerator` and
/// `denominator`, and in `z` the `equation`, the `parallel` form and the `sections`. A formula in `t`
/// or `n`, or a row, is taken as the impulse response, and one in `w` or `f` as the frequency response.
///
/// ```
/// use heaviside::Value;
/// let answer = heaviside::system(&"4/(s^2 + 2s + 4)".parse()?)?;
/// assert_eq!(answer.detail("damping"), Some(&Value::Formula("1/2".parse()?)));
/// assert_eq!(answer.detail("stability"), Some(&Value::Text("stable".into())));
/// # Ok::<(), heaviside::Error>(())
/// ```
pub fn system(h: &Expr) -> Result<Answer> {
    Options::new().system(h)
}

impl Options {
    /// As [`system`], under these options.
    pub fn system(&self, h: &Expr) -> Result<Answer> {
        self.solve_transfer(Operation::SYSTEM, h, &[], |cx, h, _| described(h, cx))
    }
}

fn described(h: &Expr, cx: &Context) -> Result<Answer> {
    let is_delay =
        |x: &Expr| x.base().as_sym() == Some(cx.frequency) && !x.exponent().is_constant();
    if cx.problem.discrete && h.any(&is_delay) {
        cx.note(text!(
            "the poles and zeros are listed once the delays have values, from {}",
            Setting::Let
        ));
        return Ok(Answer::new(h.clone(), cx.frequency));
    }
    if Transfer::of(h, cx)?.is_none()
        && let Some(answer) = delays::described(h, cx)?
    {
        return Ok(answer);
    } else if cx.problem.reading.is_some() && !super::given::is_causal(h, cx)? {
        cx.note("the system with this frequency response may not be causal; the findings are for the causal one with this transfer function");
    }
    let transfer = Transfer::required(h, cx)?;
    let (rational, zeros) = (&transfer.rational, transfer.zeros()?);
    let mut formula = in_lowest_terms(h, cx)?;
    if written_order(h, cx)? == Some(rational.fraction.order()) {
        formula = h.clone().or_shorter(formula);
    }
    let is_inverse = |x: &Expr| x.terms().iter().any(|x| x.power_of(cx.frequency).looks_negative());
    let given = &cx.problem.inputs[0];
    if cx.problem.discrete
        && (given.any(&|x| x.is_sum() && is_inverse(x)) || are_sequences(&[given], cx.options))
    {
        formula = in_inverse_powers(&formula, cx.frequency)?;
    }
    if cx.shows_steps() {
        let factored = rational.factored(cx)?.exact * cx.plane().delay(&transfer.delay, cx);
        cx.show("Factor: the roots above are the zeros, and those below are the poles", || {
            [h.clone(), factored]
        });
    }
    let mut answer = Answer::new(formula, cx.frequency)
        .with("poles", "Poles", root_table(transfer.poles(), rational, "Pole", cx)?)
        .with("zeros", "Zeros", root_table(&zeros, rational, "Zero", cx)?);
    answer = with_cancellations(answer, h, cx)?.with("order", "Order", rational.fraction.order());
    answer = with_gains(answer, &transfer, cx)?;
    answer = roots::with_damping(answer, &transfer, cx)?;
    answer = with_stability(answer, transfer.poles(), rational, cx)?;
    if transfer.excess() < 0 {
        let stability = answer.details.iter_mut().filter(|detail| detail.key == "stability");
        stability.for_each(|detail| detail.label = "Stability of the modes".into());
    }
    answer = with_minimum_phase(answer, &transfer, &zeros, cx)?;
    with_structures(realisability::with_realisability(answer, &transfer, cx)?, h, cx)
}

/// The degree of the denominator, if `h` is written as one quotient of polynomials and delays.
fn written_order(h: &Expr, cx: &Context) -> Result<Option<u64>> {
    let mut order = 0;
    for factor in h.factors().iter().filter(|x| x.has(cx.frequency) && !x.is_call(&[Func::Exp])) {
        let (base, power) =
            some!(factor.base().as_polynomial(cx.frequency)?.zip(factor.exponent().as_int()));
        order += base.len().saturating_sub(1) as u64 * power.min(0).unsigned_abs();
    }
    Ok(Some(order))
}

/// Points out the roots that the numerator and the denominator share as they are written.
fn with_cancellations(answer: Answer, h: &Expr, cx: &Context) -> Result<Answer> {
    let mut sides = [Expr::one(), Expr::one()];
    for factor in h.factors().iter().filter(|x| x.has(cx.frequency)) {
        let base = Rational::of(factor.base(), cx.frequency, &cx.facts)?;
        if let Some((base, power)) = base.zip(factor.exponent().as_int()) {
            let side = &mut sides[usize::from(power < 0)];
            *side = &*side * base.show(&base.fraction.numerator).powi(power.saturating_abs());
        }
    }
    // Both sides are needed in one field, which their sum provides.
    let Some(mut field) = Rational::of(&(&sides[0] + &sides[1]), cx.frequency, &cx.facts)? else {
        return Ok(answer);
    };
    let [above, below] = sides.map(|side| field.algebra.poly(&side, cx.frequency));
    let mut shared = above?.gcd(&below?)?.factor()?.1;
    shared.retain(|(factor, _)| !cx.problem.discrete || *factor != Poly::variable());
    if shared.is_empty() {
        return Ok(answer);
    }
    for (factor, _) in &shared {
        if Inertia::of_factor(factor, &field, cx)?.is_some_and(|inertia| !inertia.is_stable()) {
            cx.note(text!("the factor `{}` cancels, but its mode does not decay: the system is not stable inside", field.show(factor)));
        }
    }
    let table = root_table(&shared, &field, "Root", cx)?;
    Ok(answer.with("cancelled", "Poles cancelled by zeros", table))
}

fn with_gains(mut answer: Answer, transfer: &Transfer, cx: &Context) -> Result<Answer> {
    if !transfer.delay.is_zero() {
        answer = answer.with("delay", "Delay", transfer.delay.clone());
    }
    let gain = transfer.rational.coefficient(&transfer.numerator().leading(), &cx.facts)?;
    answer = answer.with("gain", "Gain of the pole-zero form", gain);
    if let Some(gain) = transfer.dc_gain(cx)? {
        return Ok(answer.with("dc_gain", "DC gain", gain));
    }
    let rest = cx.plane().rest().into();
    let integrators = transfer.poles().iter().filter(|(factor, _)| factor.eval(&rest).is_zero());
    let count: u64 = integrators.map(|(_, count)| u64::from(*count)).sum();
    let answer = answer.with("dc_gain", "DC gain", Expr::infinity());
    Ok(answer.with("type", "Type (integrators)", count))
}

/// What some factors show when each is counted alone.
struct Survey {
    grows: bool,
    /// The factors with roots on the boundary, and how often each is repeated.
    lasting: Vec<(Poly, u32)>,
    /// The product of those on which the facts are silent.
    open: Poly,
}

impl Survey {
    fn of(factors: &[(Poly, u32)], rational: &Rational, cx: &Context) -> Result<Survey> {
        let mut survey = Survey { grows: false, lasting: Vec::new(), open: Poly::one() };
        for (factor, count) in factors {
            match Inertia::of_factor(factor, rational, cx)? {
                Some(inertia) if inertia.growing > 0 => survey.grows = true,
                Some(inertia) if inertia.lasting > 0 => {
                    survey.lasting.push((factor.clone(), *count))
                }
                Some(_) => {}
                None => survey.open = &survey.open * factor,
            }
        }
        Ok(survey)
    }

    /// The condition for the open factors to be stable.
    fn condition(&self, rational: &Rational, cx: &Context) -> Result<Expr> {
        if self.open.degree() == 0 {
            return Ok(Expr::truth(true));
        }
        let range = StableRange::of(&rational.formulas(&self.open), cx)?;
        Ok(range.rounded.filter(|_| cx.options.digits.is_some()).unwrap_or(range.condition))
    }
}

/// Adds the kind of stability of a system with these poles.
pub(super) fn with_stability(
    answer: Answer,
    poles: &[(Poly, u32)],
    rational: &Rational,
    cx: &Context,
) -> Result<Answer> {
    let survey = Survey::of(poles, rational, cx)?;
    let [inside, boundary, outside] = cx.plane().sides();
    let decided = |kind: &str, reason: String| {
        cx.remark(|| Step::new(format!("{reason}, so the system is {kind}")));
        Ok(answer.clone().with("stability", "Stability", kind))
    };
    if survey.grows {
        return decided("unstable", format!("A pole lies {outside}"));
    }
    if survey.lasting.iter().any(|(_, count)| *count > 1) {
        return decided("unstable", format!("A repeated pole lies {boundary}"));
    }
    for (i, (first, _)) in survey.lasting.iter().enumerate() {
        for (second, _) in &survey.lasting[..i] {
            let gap = rational.formulas(&(first - second));
            if let [only] = gap.iter().filter(|x| !x.is_zero()).collect::<Vec<_>>()[..] {
                cx.require(only, Signs::NONZERO);
            }
        }
    }
    let condition = survey.condition(rational, cx)?;
    match (condition.as_truth(), survey.lasting.is_empty()) {
        (Some(true), true) => decided("stable", format!("Every pole lies {inside}")),
        (Some(true), false) => decided(
            "marginally stable",
            format!("The poles {boundary} are simple, and none lies {outside}"),
        ),
        (Some(false), _) => decided("not stable", format!("The poles cannot all lie {inside}")),
        (None, strictly) => {
            let (kind, label) = match strictly {
                true => ("conditionally stable", "Stable if"),
                false => ("at best marginally stable", "Marginally stable if"),
            };
            Ok(answer.with("stability", "Stability", kind).with("stable_if", label, condition))
        }
    }
}

/// Minimum phase is taken to mean no delay, and no pole or zero beyond the boundary.
fn with_minimum_phase(
    answer: Answer,
    transfer: &Transfer,
    zeros: &[(Poly, u32)],
    cx: &Context,
) -> Result<Answer> {
    let survey = Survey::of(&[zeros, transfer.poles()].concat(), &transfer.rational, cx)?;
    if survey.grows || !transfer.delay.is_zero() {
        return Ok(answer.with("minimum_phase", "Minimum phase", false));
    }
    let condition = survey.condition(&transfer.rational, cx)?;
    Ok(match condition.as_truth() {
        Some(true) => answer.with("minimum_phase", "Minimum phase", true),
        Some(false) => answer,
        None => answer.with("minimum_phase", "Minimum phase if", condition),
    })
}
