//! The frequency response of a system: as formulas, as numbers, and its bandwidth and margins.

mod feedback;
mod formulas;
mod hertz;
mod linear_phase;
mod margins;
mod orders;
mod spectrum;
mod standard;
#[cfg(test)]
mod tests;

use num_complex::Complex64;

use super::given::{has_past, is_causal};
use super::transfer::{Transfer, is_numerical, transfer_function};
use crate::error::{Error, Result};
use crate::expr::{Expr, Signs, Symbol, evaluable};
use crate::problem::{Answer, Context, Operation, Options};
use crate::text::Setting;
use formulas::Formulas;
pub(crate) use spectrum::FrequencyPoint;
use spectrum::Spectrum;

/// The frequency response of the system `h`, given as for [`system`](crate::system). The result is
/// its magnitude, a formula in the angular frequency `w`, or in hertz if [`Options::to`] names `f`.
///
/// The details `phase` (unwrapped, in radians), `phase_delay` and `group_delay` are formulas too.
/// Where they exist there follow `corners`, `standard_form` with its `slopes`, `resonance` and
/// `quality`, `bandwidth`, `peak_bandwidth`, `notch_width`, `cutoffs`, `peak_db` and
/// `peak_frequency`, and for `h` as an open loop `gain_crossover`, `phase_margin` (in degrees),
/// `phase_crossover`, `gain_margin`, `gain_margin_db` and `closed_loop_stable`. The margins are the
/// smallest; where there are several, `gain_crossovers` and `phase_crossovers` list them all.
///
/// ```
/// let answer = heaviside::bode(&"1/(s + 1)".parse()?)?;
/// assert_eq!(answer.to_string(), "1/sqrt(w^2 + 1)");
/// # Ok::<(), heaviside::Error>(())
/// ```
pub fn bode(h: &Expr) -> Result<Answer> {
    Options::new().bode(h)
}

impl Options {
    /// As [`bode`], under these options.
    pub fn bode(&self, h: &Expr) -> Result<Answer> {
        if self.to == Some(Symbol::F)
            || self.to.is_none() && self.frequency_of(h) == Some(Symbol::F)
        {
            let is_sampled = Options { to: None, ..self.clone() }
                .transfer_problem(Operation::BODE, h, &[])
                .discrete;
            if self.rate.is_some() && !is_sampled {
                return Err(misplaced_rate());
            }
            let rate = self.rate.clone().unwrap_or_else(Expr::one);
            return Options { to: None, rate: Some(rate), ..self.clone() }.frequency_response(h);
        }
        if self.rate.is_some() && !self.transfer_problem(Operation::BODE, h, &[]).discrete {
            return Err(misplaced_rate().help(text!("{} answers in hertz", Setting::To.with("f"))));
        }
        self.frequency_response(h)
    }

    fn frequency_response(&self, h: &Expr) -> Result<Answer> {
        self.solve_transfer(Operation::BODE, h, &[], |cx, h, _| {
            let w = cx.fresh(&["w", "omega", "nu"], &Expr::zero());
            let cx = &cx.with_facts(cx.facts.with_variable(w, Signs::POSITIVE));
            let mut answer = angular(h, w, cx)?;
            // The stability of a closed loop is that of a causal system.
            let (given, problem) = (&cx.problem.inputs[0], cx.problem);
            if problem.has_for_signal(given) && has_past(given, cx.time, cx.plane())
                || problem.reading.is_some() && !is_causal(h, cx)?
            {
                answer.details.retain(|detail| detail.key != "closed_loop_stable");
            }
            match (&cx.problem.rate, cx.problem.discrete) {
                (Some(rate), _) => return hertz::restated(answer, w, rate, cx),

                (None, true) => {
                    cx.note(text!("`{}` is in radians per sample, between 0 and $pi$", w))
                }
                (None, false) => {}
            }
            Ok(answer)
        })
    }
}

fn misplaced_rate() -> Error {
    Error::input("a rate belongs to a sampled system, in `z` or `n`")
}

/// The frequency response in the angular frequency `w`.
fn angular(h: &Expr, w: Symbol, cx: &Context) -> Result<Answer> {
    if let Some(answer) = orders::answer(h, w, cx)? {
        return Ok(answer);
    }
    let whole = Transfer::of(h, cx)?;
    let transfer = whole.as_ref().filter(|_| !h.has_j());
    let (formulas, further) = match (cx.attempt(|| linear_phase::of(h, w, cx))?, transfer) {
        (Some(found), _) => found,
        (_, Some(transfer)) => (Formulas::by_factors(transfer, w, cx)?, Vec::new()),
        (_, None) => (Formulas::direct(h, w, cx)?, Vec::new()),
    };
    let mut answer = formulas.answer(h, w, cx);
    answer.details.extend(further);
    if is_numerical(h, cx.frequency) && cx.problem.rate.iter().all(Expr::is_constant) {
        answer.details.extend(margins::measured(h, whole.as_ref(), cx)?);
    } else if let Some(transfer) = transfer.filter(|_| !cx.problem.discrete) {
        answer.details.extend(margins::by_formula(transfer, w, cx)?);
    }
    Ok(answer)
}

/// Runs `work` on the transfer function that an answer is about, which must have no parameters.
fn on_system<T>(answer: &Answer, work: impl Fn(&Expr, &Context) -> Result<T>) -> Result<T> {
    Options::new().examine(answer.problem.clone(), |cx, inputs| {
        let h = transfer_function(inputs.first().unwrap_or(&answer.exact), cx)?;
        evaluable(&h, Some(cx.frequency))?;
        work(&h, cx)
    })
}

/// The response of the system of `answer` at angular frequencies, or with a rate at those in hertz.
pub(crate) fn frequency_response(
    answer: &Answer,
    frequencies: &[f64],
) -> Result<Vec<FrequencyPoint>> {
    let unit = hertz::unit(&answer.problem)?;
    let angular = Vec::from_iter(frequencies.iter().map(|f| f / unit));
    let points = on_system(answer, |h, cx| Spectrum::of(h, cx)?.points(&angular))?;
    let restated = |(point, &f): (FrequencyPoint, _)| point.in_hertz(f, unit);
    Ok(if answer.problem.rate.is_some() {
        points.into_iter().zip(frequencies).map(restated).collect()
    } else {
        points
    })
}

/// About `count` frequencies that show every feature: whole decades, or from 0 to π for H(z).
pub(crate) fn default_frequencies(answer: &Answer, count: usize) -> Result<Vec<f64>> {
    let unit = hertz::unit(&answer.problem)?;
    on_system(answer, |h, cx| Ok(Spectrum::of(h, cx)?.overview(count.max(2), unit)))
}

/// The poles and the zeros of the system of `answer`, each with its multiplicity.
pub(crate) fn pole_zero_map(answer: &Answer) -> Result<[Vec<(Complex64, usize)>; 2]> {
    on_system(answer, |h, cx| {
        let transfer = Transfer::required(h, cx)?;
        Ok([transfer.roots(transfer.poles())?, transfer.roots(&transfer.zeros()?)?])
    })
}
