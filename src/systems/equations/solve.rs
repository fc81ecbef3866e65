//! Transformed equations solved for the transforms of their unknowns, and those inverted.

use super::Model;
use super::conditions::{self, Values};
use super::image::Images;
use crate::error::{Error, Result};
use crate::expr::Expr;
use crate::problem::{Answer, Context, Step};
use crate::signal::Support;
use crate::systems::output::{self, ForcingTerm, Output};
use crate::systems::{domain, periodic};
use crate::text::Setting;

/// The unknowns in the transform domain.
pub(crate) struct Solved {
    /// `Y(s)` and the like, for the unknowns and then for the inputs.
    pub(crate) names: Vec<Expr>,
    pub(crate) outputs: Vec<Output>,
    /// Its zeros are the natural frequencies.
    pub(crate) determinant: Expr,
}

impl Solved {
    /// With no initial `values`, the system is at rest.
    pub(crate) fn of(
        model: &Model,
        values: Option<&[(Expr, Expr)]>,
        cx: &Context,
    ) -> Result<Solved> {
        let Images { names, matrix, sides } = Images::of(model, values, cx)?;
        cx.step(|| {
            let collected = matrix.0.iter().zip(&sides).map(|(row, side)| {
                let forcing_terms =
                    side.forcing_terms.iter().map(|drive| &drive.gain * &drive.transform);
                let unknowns = row.iter().zip(&names).map(|(weight, name)| weight * name);
                [Expr::sum(unknowns), Expr::sum(forcing_terms) + &side.free]
            });
            collected.fold(Step::new("Collect the unknown transforms on the left"), Step::equal)
        });
        let (inverse, determinant) = matrix.inverse(&cx.facts)?.ok_or_else(dependent)?;
        let outputs = inverse.0.iter().map(|row| combined(row, &sides)).collect();
        Ok(Solved { names, outputs, determinant })
    }

    pub(super) fn transforms(&self, cx: &Context) -> Result<Vec<Expr>> {
        self.outputs.iter().map(|output| output.transform(cx)).collect()
    }

    pub(super) fn signals(&self, transforms: &[Expr], cx: &Context) -> Result<Vec<Expr>> {
        self.outputs.iter().zip(transforms).map(|(output, x)| output.signal(x, cx)).collect()
    }
}

pub(super) fn dependent() -> Error {
    Error::input("the equations are not independent, so they do not fix the unknowns")
}

/// The sum of the right sides with these weights, each signal once.
fn combined(weights: &[Expr], sides: &[Output]) -> Output {
    let mut sum = Output::default();
    for (weight, side) in weights.iter().zip(sides).filter(|(weight, _)| !weight.is_zero()) {
        sum.free = &sum.free + weight * &side.free;
        for drive in &side.forcing_terms {
            let gain = weight * &drive.gain;
            match sum.forcing_terms.iter_mut().find(|known| known.signal == drive.signal) {
                Some(known) => known.gain = &known.gain + gain,
                None => sum.forcing_terms.push(ForcingTerm { gain, ..drive.clone() }),
            }
        }
    }
    sum
}

pub(crate) fn answer(model: &Model, cx: &Context) -> Result<Answer> {
    let quiet = cx.quiet();
    let unforced = Images::of(&model.unforced()?, Some(&[]), &quiet)?;
    let mut needed = conditions::initial_values(unforced.sides.iter().map(|x| &x.free), cx);
    needed.retain(|value| value.has_function(&model.unknowns));
    let (known, mut others) = conditions::sorted(model, &needed);
    let earlier = model.steps_before_zero(cx)?;
    let mut before = conditions::initial_values(earlier.iter().flatten(), cx);
    before.retain(|x| x.children().iter().all(Expr::looks_negative) && !needed.contains(x));
    let starts = Values::from_iter(needed.iter().map(|x| (x.clone(), x.with_parts(&known))));
    let pasts = model.has_other_past(cx).then(|| model.reversed_solutions(&starts, &quiet));
    let mut pasts = pasts.transpose()?.unwrap_or_default();
    others.extend(earlier);
    needed.splice(0..0, before);
    needed.retain(|value| known.iter().all(|(name, _)| name != value));

    let mut solved = Solved::of(model, Some(&known), cx)?;
    let mut transforms = solved.transforms(cx)?;
    cx.step(|| {
        let title = match &solved.names[..transforms.len()] {
            [only] => Step::new("Solve for {}").about(only.clone()),
            _ => Step::new("Solve these linear equations"),
        };
        let chains = solved.names.iter().zip(&transforms).map(|(a, b)| [a.clone(), b.clone()]);
        chains.fold(title, Step::define)
    });
    let mut signals = solved.signals(&transforms, cx)?;
    if !others.is_empty() {
        explain("The general solution", &signals, model, cx, Step::equal);
        let mut found =
            conditions::fitted(&others, (&known, &needed), [&pasts, &signals], model, cx)?;
        for (_, value) in found.iter_mut().filter(|_| !pasts.is_empty()) {
            *value = crate::rewrite::simplify(value, &cx.facts)?;
        }
        pasts.iter_mut().for_each(|x| *x = x.with_parts(&found).subs(cx.time, &-cx.t()));
        solved.outputs.iter_mut().for_each(|output| output.free = output.free.with_parts(&found));
        transforms = solved.transforms(cx)?;
        signals = solved.signals(&transforms, &quiet)?;
    }
    explain("The solution", &signals, model, cx, Step::define);
    for input in &model.inputs {
        cx.note(text!("`{}` is taken as the input, which is 0 before {} = 0", input, cx.time));
    }
    let answer = described(&solved, &transforms[model.wanted], &signals, model, &quiet)?;
    let Some(past) = pasts.get(model.wanted) else { return Ok(answer) };
    let past = crate::analysis::reform::by_intervals(past, Support::Whole, &quiet)?;
    Ok(answer.with("past", text!("Solution before ${} = 0$", cx.time), past))
}

fn explain(
    title: &str,
    signals: &[Expr],
    model: &Model,
    cx: &Context,
    add: fn(Step, [Expr; 2]) -> Step,
) {
    let pairs = model.unknowns.iter().zip(signals);
    let chains = pairs.map(|(&name, signal)| [Expr::apply(name, 0, cx.t()), signal.clone()]);
    cx.step(|| chains.fold(Step::new(title), add));
}

/// The wanted solution with its parts.
fn described(
    solved: &Solved,
    transform: &Expr,
    signals: &[Expr],
    model: &Model,
    cx: &Context,
) -> Result<Answer> {
    let (output, signal) = (&solved.outputs[model.wanted], &signals[model.wanted]);
    let mut answer = Answer::new(signal.clone(), cx.time);
    if signals.len() > 1 {
        let names = model.unknowns.iter().map(|&name| Expr::apply(name, 0, cx.t()));
        answer = answer.with_solutions(names.zip(signals.iter().cloned()));
        if model.wanted == 0 {
            let shown = Expr::apply(model.unknowns[0], 0, cx.t());
            let others =
                text!("{} picks another unknown, and {} shows all", Setting::For, Setting::Details);
            cx.note(text!("the result is {}; {}", shown, others));
        }
    }
    let (zero_input, zero_state) = match (output.free.is_zero(), output.forcing_terms.is_empty()) {
        (true, _) => (Expr::zero(), signal.clone()),
        (_, true) => (signal.clone(), Expr::zero()),
        _ => {
            let forced = Output { free: Expr::zero(), ..output.clone() };
            (domain::inverse(&output.free, cx)?, forced.signal(&forced.transform(cx)?, cx)?)
        }
    };
    answer = answer
        .with("transform", text!("Transform {}", solved.names[model.wanted]), transform.clone())
        .with("zero_input", "Zero-input response", zero_input)
        .with("zero_state", "Zero-state response", zero_state);
    if output::is_stable(&solved.determinant.recip(), cx)? {
        answer =
            periodic::with_findings(output::with_steady_state(answer, transform, cx)?, output, cx)?;
    }
    Ok(answer)
}

impl Model {
    /// These equations without the terms that are known.
    fn unforced(&self) -> Result<Model> {
        let mut model = self.clone();
        for side in model.equations.iter_mut().flatten() {
            *side = side.expand_where(&Expr::has_unknown)?.partition_terms(Expr::has_unknown).0;
        }
        Ok(model)
    }
}
