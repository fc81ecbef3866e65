//! Round numbers along an axis, and numbers as labels.

use std::f64::consts::PI;

use super::figure::{Axis, Scale};
use crate::report::number::push_rounded;
use crate::syntax::superscript;

/// The values of about `most` ticks, or fewer, with their labels; a minor tick has an empty one.
pub(super) fn ticks(axis: &Axis, most: f64) -> Vec<(f64, String)> {
    let least = axis.span() / most.max(2.0);
    let first_of = |steps: &[f64]| steps.iter().copied().find(|&step| step >= least);
    let step = match axis.scale {
        Scale::Linear => round_step(least),
        Scale::Whole | Scale::Decades => round_step(least.max(1.0)),
        Scale::Degrees if least < 10.0 => round_step(least),
        Scale::Degrees => {
            first_of(&[15.0, 30.0, 45.0]).unwrap_or(90.0 * round_step((least / 90.0).max(1.0)))
        }
        Scale::Radians => first_of(&[PI / 4.0, PI / 2.0]).unwrap_or(PI),
    };
    let first = (axis.range[0] / step - 1e-9).ceil();
    let values = (0..100).map(|k| (first + f64::from(k)) * step);
    let label = |value: f64| match axis.scale {
        Scale::Decades if value.abs() < 4.0 => number(10f64.powf(value), 1),
        Scale::Decades => format!("10{}", superscript(value as i64)),
        Scale::Radians => quarter_turns((value / PI * 4.0).round() as i64),
        _ => number(value, 12),
    };
    let inside = values.take_while(|&value| value <= axis.range[1] + 1e-9 * step);
    let mut ticks: Vec<_> = inside.map(|value| (value, label(value))).collect();
    if axis.scale == Scale::Decades && step == 1.0 {
        let decades = ticks.iter().map(|tick| tick.0).collect::<Vec<_>>().into_iter();
        let minor = decades.flat_map(|decade| (2..10).map(move |k| decade + f64::from(k).log10()));
        ticks.extend(minor.filter(|&x| x < axis.range[1]).map(|x| (x, String::new())));
    }
    ticks
}

/// The least of 1, 2 and 5 times a power of ten that is not below `least`.
fn round_step(least: f64) -> f64 {
    let decade = 10f64.powf(least.log10().floor());
    [1.0, 2.0, 5.0].into_iter().find(|k| k * decade >= least).unwrap_or(10.0) * decade
}

fn quarter_turns(quarters: i64) -> String {
    let (count, divisor) = match quarters {
        0 => return "0".to_owned(),
        _ if quarters % 4 == 0 => (quarters / 4, ""),
        _ if quarters % 2 == 0 => (quarters / 2, "/2"),
        _ => (quarters, "/4"),
    };
    let sign = if count < 0 { "−" } else { "" };
    let count = if count.abs() == 1 { String::new() } else { count.abs().to_string() };
    format!("{sign}{count}π{divisor}")
}

/// A number with at most `digits` significant digits, as a book prints it.
pub(super) fn number(value: f64, digits: u32) -> String {
    let mut text = String::new();
    push_rounded(&mut text, value, digits);
    if let Some(rounded) = text.parse().ok().filter(|x: &f64| *x != 0.0 && x.is_finite())
        && !(1e-4..1e6).contains(&rounded.abs())
    {
        text = format!("{rounded:e}");
    }
    let text = match text.split_once('e').and_then(|(x, decade)| Some((x, decade.parse().ok()?))) {
        Some(("1", decade)) => format!("10{}", superscript(decade)),
        Some((digits, decade)) => format!("{digits}×10{}", superscript(decade)),
        None => text.replace("inf", "∞"),
    };
    text.replace('-', "−")
}
