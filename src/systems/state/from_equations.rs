//! A state model whose states are the unknowns of some equations, with their lower derivatives or shifts.

use super::Plant;
use crate::error::{Error, Result};
use crate::expr::{Expr, Matrix, Symbol};
use crate::problem::{Context, Step};
use crate::systems::equations::{Model, linear_parts, offset};
use crate::systems::transfer::name_the_input;

/// The plant, and what its states, inputs and outputs stand for.
pub(super) struct Built {
    pub(super) plant: Plant,
    pub(super) names: [Vec<Expr>; 3],
}

/// A function from its lowest use to its highest: `y, y', y''` or `y(n - 2), y(n - 1), y(n)`.
fn chain(name: Symbol, model: &Model, cx: &Context) -> Result<Vec<Expr>> {
    let uses =
        model.equations.iter().flatten().flat_map(Expr::unknowns).filter(|(x, ..)| *x == name);
    let rank = |(_, order, at): (_, u32, &Expr)| {
        if cx.problem.discrete { offset(at, cx) } else { Some(order.into()) }
    };
    let ranks = Vec::from_iter(uses.filter_map(rank).chain((!cx.problem.discrete).then_some(0)));
    let [low, high] = [ranks.iter().min(), ranks.iter().max()].map(|x| x.copied().unwrap_or(0));
    crate::limits::Limit::Degree.check(high.abs_diff(low))?;
    let member = |k: i64| match cx.problem.discrete {
        true => Expr::apply(name, 0, cx.t() + k),
        false => Expr::apply(name, k as u32, cx.t()),
    };
    Ok((low..=high).map(member).collect())
}

/// `None` if the equations hold a derivative or a shift of an input, or an integral.
pub(super) fn built(equations: &Expr, cx: &Context) -> Result<Option<Built>> {
    let mut model = Model::of(std::slice::from_ref(equations), cx.problem.output, cx)?;
    let is_forced = |side: &Expr| Ok(side.expand()?.terms().iter().any(|x| !x.has_unknown()));
    let forced = model.equations.iter().flatten().map(is_forced).collect::<Result<Vec<_>>>()?;
    if model.inputs.is_empty() && forced.contains(&true) {
        name_the_input(&mut model, cx)?;
    }
    let chains =
        model.unknowns.iter().map(|&name| chain(name, &model, cx)).collect::<Result<Vec<_>>>()?;
    let tops = Vec::from_iter(chains.iter().filter_map(|chain| chain.last().cloned()));
    let links = Vec::from_iter(chains.iter().flat_map(|chain| chain.windows(2)));
    let states = Vec::from_iter(links.iter().map(|link| link[0].clone()));
    let present = |&name: &Symbol| Expr::apply(name, 0, cx.t());
    let inputs = Vec::from_iter(model.inputs.iter().map(present));
    let known = [&states[..], &inputs].concat();
    let mut rows = Vec::new();
    for [left, right] in &model.equations {
        let (row, rest) = linear_parts(&(left - right), &[&tops[..], &known].concat())?;
        some!((!rest.has_unknown() && !states.is_empty()).then_some(()));
        if !rest.is_zero() || row.iter().any(|x| x.has(cx.time) || x.has_unknown()) {
            let message = "a state model is linear, has constant coefficients, and has functions for its inputs";
            return Err(Error::input(message).help(text!("write an input as `x({})`", cx.time)));
        }
        rows.push(row);
    }
    let echelon = Matrix(rows).echelon(tops.len(), &cx.facts)?;
    some!((echelon.pivots.len() == tops.len()).then_some(()));
    let row_of = |x: &Expr| match tops.iter().position(|top| top == x) {
        Some(i) => echelon.rows[i][tops.len()..].iter().map(|x| cx.facts.shorten(&-x)).collect(),
        None if known.contains(x) => Ok(known.iter().map(|y| i64::from(y == x).into()).collect()),
        None => Err(Error::input(text!("`{}` is neither a state nor given by the equations", x))),
    };
    let defined = model.unknowns.iter().zip(&chains).filter(|(_, chain)| chain.len() == 1);
    let mut outputs = Vec::from_iter(defined.map(|(name, _)| present(name)));
    if outputs.is_empty() || cx.problem.output.is_some() {
        outputs = vec![present(&model.unknowns[model.wanted])];
    }
    let rates = links.iter().map(|link| row_of(&link[1])).collect::<Result<Vec<Vec<_>>>>()?;
    let readings = outputs.iter().map(row_of).collect::<Result<Vec<_>>>()?;
    cx.step(|| {
        let sum = |row: &Vec<Expr>| Expr::sum(row.iter().zip(&known).map(|(weight, x)| weight * x));
        let lefts = links.iter().map(|link| &link[1]).chain(&outputs);
        let all = lefts.zip(rates.iter().chain(&readings)).map(|(left, row)| [left.clone(), sum(row)]);
        let title = "Take {} as the states, and write how they change, and the outputs, in them and the inputs";
        all.fold(Step::new(title).about(Expr::list(states.clone())), Step::equal)
    });
    let split = |rows: &[Vec<Expr>]| {
        let (left, right) = rows
            .iter()
            .map(|row| row.split_at(states.len()))
            .map(|(a, b)| (a.to_vec(), b.to_vec()))
            .unzip();
        (Matrix(left), Some(Matrix(right)).filter(|_| !inputs.is_empty()))
    };
    let ((a, b), (c, d)) = (split(&rates), split(&readings));
    let plant =
        Plant { a, b, c: Some(c), d, start: start(&states, &model, cx)?, input: Vec::new() };
    Ok(Some(Built { plant, names: [states, inputs, outputs] }))
}

/// The initial state, if the equations have conditions; what they leave open stays so.
fn start(states: &[Expr], model: &Model, cx: &Context) -> Result<Option<Matrix>> {
    let values = Vec::from_iter(states.iter().map(|x| x.subs(cx.time, &Expr::zero())));
    let mut given = Vec::new();
    for [left, right] in &model.conditions {
        if !values.contains(left) || right.has_unknown() {
            let all = Expr::list(values);
            return Err(Error::input(text!(
                "the initial state is {}, and `{}` is no part of it",
                all,
                left
            )));
        }
        given.push((left.clone(), right.clone()));
    }
    Ok((!given.is_empty())
        .then(|| Matrix(values.iter().map(|x| vec![x.with_parts(&given)]).collect())))
}
