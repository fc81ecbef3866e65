//! The frequency response in hertz and seconds. A continuous system has the rate 1.

use std::f64::consts::TAU;

use super::FrequencyPoint;
use crate::error::{Error, Result};
use crate::expr::{Expr, Symbol, evaluable};
use crate::problem::{Answer, Context, Detail, Problem, Step, Value};

#[rustfmt::skip]
const FREQUENCIES: [&str; 12] = [
    "corners", "slopes", "resonance", "bandwidth", "peak_bandwidth", "cutoffs", "notch_frequency",
    "notch_width", "peak_frequency", "gain_crossover", "phase_crossover", "w",
];

/// The hertz in one radian per sample; 1 where there is no rate.
pub(super) fn unit(problem: &Problem) -> Result<f64> {
    let Some(rate) = &problem.rate else { return Ok(1.0) };
    evaluable(rate, None)?;
    let value = rate.approximate_real().map(|rate| rate / TAU);
    value.ok_or_else(|| Error::input(text!("the rate `{}` has no value", rate)))
}

impl FrequencyPoint {
    /// At the `frequency` in hertz, with the delays in seconds.
    pub(super) fn in_hertz(self, frequency: f64, unit: f64) -> FrequencyPoint {
        let [phase_delay, group_delay] =
            [self.phase_delay, self.group_delay].map(|x| x / (TAU * unit));
        FrequencyPoint { frequency, phase_delay, group_delay, ..self }
    }
}

/// An answer in `w`, restated for the `rate`.
pub(super) fn restated(mut answer: Answer, w: Symbol, rate: &Expr, cx: &Context) -> Result<Answer> {
    let f = cx.fresh(&["f", "nu"], rate);
    let point = 2 * Expr::pi() * Expr::sym(f) / rate;
    let put = |x: &Expr| {
        let plain = x.subs(w, &point);
        Ok(plain.clone().or_shorter(cx.facts.tidy(&with_scales_out(&plain, cx)?)))
    };
    let exact = put(&answer.exact)?;
    cx.remark(|| {
        Step::new("Put {} for {}, which gives {}")
            .about(point.clone())
            .about(w)
            .about(exact.clone())
    });
    let unit = if rate.is_constant() { unit(cx.problem)? } else { f64::NAN };
    for detail in &mut answer.details {
        let scale = match detail.key {
            "phase_delay" | "group_delay" => rate.recip(),
            key if FREQUENCIES.contains(&key) => rate / (2 * Expr::pi()),
            _ => Expr::one(),
        };
        detail.value.change_formulas(&mut |x| {
            (if x.has(w) { put(x)? } else { x.clone() } * &scale).checked()
        })?;
    }
    answer.details.iter_mut().for_each(|detail| scale(detail, unit));
    let range = if cx.problem.discrete { text!(" between 0 and {},", rate / 2) } else { "".into() };
    cx.note(text!("`{}` is in hertz,{} and the delays are in seconds", f, range));
    Ok(Answer { exact, variable: Some(f), ..answer })
}

/// With the positive factor that the terms of a bracket share, such as `4*pi^2`, taken out of it.
fn with_scales_out(x: &Expr, cx: &Context) -> Result<Expr> {
    if x.is_sum() {
        return Ok(x.clone());
    }
    let each = x.factors().iter().map(|factor| {
        let gathered = factor.base().with_common_factor();
        let (scale, rest) =
            gathered.partition_factors(|x| x.is_constant() && cx.facts.is_positive(x));
        Ok(cx.facts.root(&scale, &factor.exponent())? * rest.pow(&factor.exponent()))
    });
    each.collect::<Result<Vec<_>>>().map(Expr::product)
}

/// Puts the measured frequencies of a finding into hertz.
fn scale(detail: &mut Detail, unit: f64) {
    let is_frequency = FREQUENCIES.contains(&detail.key);
    detail.key = if detail.key == "w" { "f" } else { detail.key };
    let change = |value: &mut Value| match value {
        Value::Number(x) if is_frequency => *x *= unit,
        Value::Record(fields) => fields.iter_mut().for_each(|field| scale(field, unit)),
        _ => {}
    };
    match &mut detail.value {
        Value::List(items) => items.iter_mut().for_each(change),
        value => change(value),
    }
}
