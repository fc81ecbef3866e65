//! Panels of signals: curves with their jumps, impulses as arrows, and sequences as stems.

use num_complex::Complex64;

use super::figure::{Axis, Ink, Mark, Panel, Scale, extent, padded};
use super::ticks::number;
use super::trace::{Function, Impulse, Trace};
use super::window;
use crate::error::{Error, Result};
use crate::expr::{Expr, Symbol};
use crate::syntax::{Style, inline};

/// The most stems that can be told apart; a longer sequence is drawn as a curve.
const MOST_STEMS: usize = 130;

/// Formulas under their names.
pub(super) type Signals<'a> = &'a [(&'a str, &'a Expr)];

/// The axis that signals are drawn over.
#[derive(Clone, Copy)]
pub(super) struct Time {
    pub(super) variable: Symbol,
    pub(super) discrete: bool,
    pub(super) one_sided: bool,
    /// The name of a signal that has a panel to itself.
    pub(super) letter: Option<Symbol>,
}

/// One real part of a trace.
pub(super) struct Layer<'a> {
    pub(super) trace: &'a Trace,
    pub(super) part: fn(Complex64) -> f64,
    pub(super) name: String,
}

pub(super) fn name_of(variable: Symbol) -> String {
    inline(&variable.into(), &Style::default())
}

impl Time {
    fn functions(&self, signals: Signals) -> Result<Vec<Function>> {
        signals.iter().map(|(_, signal)| Function::new(signal, self.variable)).collect()
    }

    pub(super) fn window(&self, signals: Signals) -> Result<[f64; 2]> {
        let window = if self.discrete { window::for_sequences } else { window::for_signals };
        Ok(window(&self.functions(signals)?, self.one_sided))
    }

    /// Named signals in one panel, over the window that suits them.
    pub(super) fn panel(&self, title: &str, signals: Signals) -> Result<Panel> {
        self.over(self.window(signals)?, title, signals)
    }

    pub(super) fn over(&self, window: [f64; 2], title: &str, signals: Signals) -> Result<Panel> {
        let sampled = |x: &Function| {
            if self.discrete { Ok(x.at_whole_numbers(window)) } else { x.trace(window) }
        };
        let traces = self.functions(signals)?.iter().map(sampled).collect::<Result<Vec<_>>>()?;
        let mut layers = Vec::new();
        for (trace, (name, _)) in traces.iter().zip(signals) {
            let named = |words: &str| format!("{name} {words}").trim().to_owned();
            if trace.is_complex() {
                layers.push(Layer { trace, part: |x| x.re, name: named("real part") });
                layers.push(Layer { trace, part: |x| x.im, name: named("imaginary part") });
            } else {
                layers.push(Layer { trace, part: |x| x.re, name: named("") });
            }
        }
        let [open, close] = if self.discrete { ["[", "]"] } else { ["(", ")"] };
        let quantity = match self.letter.filter(|_| signals.len() == 1) {
            Some(letter) => [&name_of(letter), open, &name_of(self.variable), close].concat(),
            None => "value".to_owned(),
        };
        let scale = if self.discrete { Scale::Whole } else { Scale::Linear };
        layered(title, Axis::new(name_of(self.variable), window, scale), &quantity, &layers)
    }
}

/// Layers in one panel; over whole numbers they are stems.
pub(super) fn layered(title: &str, mut x: Axis, quantity: &str, layers: &[Layer]) -> Result<Panel> {
    let extents: Vec<_> =
        layers.iter().filter_map(|layer| layer.trace.extent(layer.part)).collect();
    let [low, high] = extent(extents.iter().flatten().copied().chain([0.0]))
        .filter(|_| !extents.is_empty())
        .ok_or_else(|| Error::input("this formula has no values that could be drawn"))?;
    let arrows = arrows(layers, high.max(-low));
    let tips = arrows.iter().filter_map(|mark| match mark {
        Mark::Arrow { tip, .. } => Some(1.15 * tip[1]),
        _ => None,
    });
    let range = extent(tips.chain([low, high])).unwrap_or([low, high]);
    let is_sparse = |layer: &Layer| {
        layer.trace.samples.iter().filter(|(_, x)| x.norm() > 0.0).count() < MOST_STEMS
    };
    let has_stems = x.scale == Scale::Whole && layers.iter().all(is_sparse);
    if has_stems || !arrows.is_empty() {
        x.range = padded(x.range, 0.03);
    }
    let mut panel = Panel::new(title, x, Axis::new(quantity, padded(range, 0.07), Scale::Linear));
    // The first layer matters most, and so is drawn last.
    for (number, layer) in layers.iter().enumerate().rev() {
        let points = layer.trace.samples.iter().map(|&(x, value)| [x, (layer.part)(value)]);
        let (ink, points) = (Ink::Series(number), points.collect::<Vec<_>>());
        if has_stems {
            let shown = points.iter().filter(|tip| tip[1] != 0.0 || points.len() < MOST_STEMS);
            panel.marks.extend(shown.map(|&tip| Mark::Stem { tip, ink }));
        } else {
            panel.marks.push(Mark::curve(points, ink));
        }
    }
    panel.marks.extend(arrows);
    let named = layers.iter().enumerate().filter(|_| layers.len() > 1);
    panel.key.extend(named.map(|(number, layer)| (Some(Ink::Series(number)), layer.name.clone())));
    Ok(panel)
}

/// An arrow for each impulse, as tall as its weight. A weight is an area, not a value, so the
/// arrows are scaled together where they would dwarf a curve of this `size` or vanish beside it.
fn arrows(layers: &[Layer], size: f64) -> Vec<Mark> {
    let weights = layers.iter().enumerate().flat_map(|(number, layer)| {
        layer.trace.impulses.iter().map(move |x| (x, (layer.part)(x.weight), Ink::Series(number)))
    });
    let weights =
        weights.filter(|(impulse, weight, _)| weight.abs() > 1e-9 * impulse.weight.norm());
    let largest = weights.clone().map(|(_, weight, _)| weight.abs()).fold(0.0, f64::max);
    let scale = if size > 0.0 { largest.clamp(0.4 * size, 3.5 * size) / largest } else { 1.0 };
    let arrow = |(impulse, weight, ink): (&Impulse, f64, Ink)| {
        let label = match impulse.order {
            0 => format!("({})", number(weight, 3)),
            order @ 1..=3 => format!("({}) δ{}", number(weight, 3), "′".repeat(order as usize)),
            order => format!("({}) δ, order {order}", number(weight, 3)),
        };
        Mark::Arrow { tip: [impulse.place, weight * scale], label, ink }
    };
    weights.map(arrow).collect()
}
