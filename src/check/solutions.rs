//! Numerical checks: a solution is put back into its equations, and a response is held against the
//! integral that defines its transform.

use super::{Check, RegionClaim, Verdict};
use crate::error::{Error, Result};
use crate::expr::Matrix;
use crate::expr::{Expr, Func, Symbol, without_impulses};
use crate::problem::{Answer, Context, Options, Problem};
use crate::systems::domain::{self, as_signal};
use crate::systems::equations::{self, Model, initial_values, offset};
use crate::systems::state::{self, Plant};
use crate::systems::transfer::transfer_function;

/// `x` with a smooth signal that starts at 0 in place of each of the unknown `inputs`.
fn with_specimens(x: &Expr, inputs: &[Symbol], cx: &Context) -> Expr {
    inputs.iter().zip(4..).fold(x.clone(), |x, (&name, power)| {
        let specimen = cx.t().powi(power) * (-cx.t()).exp() * cx.t().step();
        x.with_function(name, &specimen, cx.time)
    })
}

/// Whether the transform of the output is the gain times the defining integral or sum of the input.
pub(crate) fn check_response(answer: &Answer, inputs: &[Expr], cx: &Context) -> Result<Verdict> {
    let functions: Vec<Symbol> = inputs[1].unknowns().iter().map(|(name, ..)| *name).collect();
    let [input, output] = [&inputs[1], &answer.exact].map(|x| with_specimens(x, &functions, cx));
    let (plane, gain) = (cx.plane(), transfer_function(&inputs[0], cx)?);
    let (input, check) = (as_signal(&input, cx)?, Check::of(cx));
    let holds =
        |x: &Expr, spectrum: &Expr| check.transform(plane, x, spectrum, RegionClaim::Unstated);
    // Near the edge of its region the integral is hard to take, so a closed form stands in once it agrees.
    let closed = cx.unconditional(|| domain::forward(&input, cx).map(Some))?;
    let spectrum = closed.filter(|x| holds(&input, x) == Verdict::Agrees).unwrap_or_else(|| {
        let (body, ends) = (&input * plane.delay(&cx.t(), cx), [Expr::zero(), Expr::infinity()]);
        plane.pick(Func::Integral, Func::Sum).between(body, cx.time, ends)
    });
    Ok(holds(&output, &(gain * spectrum)).reversed())
}

pub(crate) fn check_ode(answer: &Answer, inputs: &[Expr], cx: &Context) -> Result<Verdict> {
    let (result, mut model) = (&answer.exact, Model::of(inputs, None, cx)?);
    // A function that is left in the solution was an input, so another was asked for.
    let is_left =
        |name: &Symbol| result.unknowns().iter().any(|(x, _, at)| x == name && !at.is_constant());
    if model.unknowns.iter().any(is_left) {
        model = Model::of(inputs, model.inputs.first().copied(), cx)?;
    }
    let solution = |&name: &Symbol| {
        let solver = |cx: &Context, inputs: &[Expr]| {
            equations::solution(&Model::of(inputs, Some(name), cx)?, cx)
        };
        Options::new().solve(cx.problem.clone(), solver)
    };
    let mut answers = model.unknowns.iter().map(solution).collect::<Result<Vec<_>>>()?;
    let place = answers.iter().position(|x| x.exact == *result).unwrap_or(0);
    answers[place] = answer.clone();
    let solutions = Vec::from_iter(answers.iter().map(|x| x.exact.clone()));
    match answers.iter().map(|x| x.formula_of("past")).collect::<Option<Vec<_>>>() {
        Some(pasts) => Ok(holds_throughout(&model, &pasts, &solutions, cx)),
        None => satisfies(&model, &solutions, cx),
    }
}

/// Whether solutions meet the equations at all times, and the conditions, with these `pasts`.
fn holds_throughout(model: &Model, pasts: &[&Expr], solutions: &[Expr], cx: &Context) -> Verdict {
    let put = |x: &Expr| {
        let all = model.unknowns.iter().zip(pasts.iter().zip(solutions));
        let x = all.fold(x.clone(), |x, (&name, (&past, y))| {
            let whole = past * (1 - cx.t().step()) + with_past(y, &[], cx);
            x.replace(&mut |part| {
                let (_, order, at) = part.as_unknown().filter(|(other, ..)| *other == name)?;
                let is_early = cx.facts.is_nonnegative(&-at);
                Some(
                    if is_early { past } else { &whole }
                        .nth_derivative(cx.time, order)
                        .subs(cx.time, at),
                )
            })
        });
        with_specimens(&x, &model.inputs, cx) + 1 + cx.t().delta(0)
    };
    let (all, check) = (
        model.equations.iter().chain(&model.conditions),
        Check { two_sided: true, ..Check::of(cx) },
    );
    match initial_values(solutions, cx).is_empty() {
        true => Verdict::all(all.map(|[left, right]| check.equal(&put(left), &put(right)))),
        false => Verdict::cannot("the conditions leave an initial value open"),
    }
}

pub(crate) fn check_algebra(answer: &Answer, inputs: &[Expr], cx: &Context) -> Result<Verdict> {
    let solutions = Vec::from_iter(
        answer.solutions(true).iter().map(|[name, x]| ((*name).clone(), (*x).clone())),
    );
    let check = Check { time: cx.frequency, ..Check::of(cx) };
    let put = |x: &Expr| x.with_parts(&solutions) + 1;
    let sides = equations::algebra::sides(inputs, cx);
    Ok(Verdict::all(sides.iter().map(|[left, right]| check.equal(&put(left), &put(right)))))
}

/// Whether a state model has the transfer function that it was built for, or is the given one in the
/// coordinates of its modal matrix.
pub(crate) fn check_model(answer: &Answer, inputs: &[Expr], cx: &Context) -> Result<Verdict> {
    let (plant, check) = (answer.plant(cx)?, Check { time: cx.frequency, ..Check::of(cx) });
    let same = |x: Matrix, y: Matrix| {
        let pairs = x.0.concat().into_iter().zip(y.0.concat());
        Verdict::all(pairs.map(|(x, y)| check.equal(&(x + 1), &(y + 1))))
    };
    let basis = answer.formula_of("modal").and_then(Matrix::read);
    if let Some(basis) = basis.filter(|_| inputs.len() > 1) {
        let old = Plant::of(inputs, cx)?;
        let mut verdicts = vec![same(old.a.times(&basis)?, basis.times(&plant.a)?)];
        for (old, new) in old.b.into_iter().zip(&plant.b) {
            verdicts.push(same(old, basis.times(new)?));
        }
        for (old, new) in old.c.iter().zip(plant.c) {
            verdicts.push(same(old.times(&basis)?, new));
        }
        return Ok(Verdict::all(verdicts));
    }
    let Plant { a, b: Some(b), c: Some(c), d: Some(d), .. } = plant else {
        return Ok(Verdict::cannot("the model has no input"));
    };
    if d.height() * d.width() > 1 {
        return Ok(Verdict::cannot("the model has several inputs or outputs"));
    }
    let output = answer.formula_of("outputs").and_then(|x| x.unknowns().first().map(|x| x.0));
    let problem = Problem { output: output.or(cx.problem.output), ..cx.problem.clone() };
    let h = Options::new().examine(problem, |cx, x| transfer_function(&x[0], cx))?;
    let shifted =
        Matrix::of(a.height(), a.height(), |i, k| cx.s() * i64::from(i == k) - &a.0[i][k]);
    let resolvent =
        shifted.inverse(&cx.facts)?.ok_or_else(|| Error::unknown("the model has no resolvent"))?.0;
    Ok(same(c.times(&resolvent)?.times(&b)?.plus(&d), Matrix(vec![vec![h]])))
}

/// Where every condition is an initial value, the solutions are given that past, so that a wrong
/// start shows as an impulse. Otherwise the conditions are evaluated.
fn satisfies(model: &Model, solutions: &[Expr], cx: &Context) -> Result<Verdict> {
    let pasts: Vec<Vec<Expr>> =
        model.unknowns.iter().map(|&name| past_values(name, model, cx)).collect();
    let (mut stated, mut others) = (Vec::new(), Vec::new());
    for [left, right] in &model.conditions {
        match pasts.iter().any(|past| past.contains(left)) && !right.has_unknown() {
            true => stated.push((left.clone(), right.clone())),
            false => others.push([left.clone(), right.clone()]),
        }
    }
    if model.conditions.iter().flatten().any(|x| x.has_function(&model.inputs)) {
        return Err(Error::unknown("an input that is not given has a condition"));
    }
    let is_early =
        |x: &Expr| x.unknowns().iter().any(|(.., at)| cx.problem.discrete && at.looks_negative());
    if others.iter().flatten().any(is_early) {
        return Err(Error::unknown(
            "a condition lies before the values that the solution starts from",
        ));
    }
    let has_past = others.is_empty();
    let signals = solutions.iter().zip(&pasts).map(|(solution, past)| match has_past {
        true => with_past(solution, past, cx).with_parts(&stated),
        false => solution.clone(),
    });
    let signals: Vec<Expr> = signals.collect();
    let mut free = initial_values(&signals, cx);
    free.retain(|value| !value.has_function(&model.inputs));
    let free: Vec<_> =
        free.into_iter().zip(3..).map(|(value, k)| (value, Expr::ratio(k, 7))).collect();
    let put = |x: &Expr| {
        let pairs = model.unknowns.iter().zip(&signals);
        let x = pairs
            .fold(x.clone(), |x, (&name, y)| x.with_function(name, &y.with_parts(&free), cx.time));
        with_specimens(&x, &model.inputs, cx)
    };
    let lag = pasts.iter().map(Vec::len).max().unwrap_or(0) as i64;
    let after_start = |x: Expr| match () {
        () if has_past => x,
        () if cx.problem.discrete => x.subs(cx.time, &(cx.t() + lag)),
        () => x.replace(&mut |part| (part.arg_of(Func::Delta) == Some(&cx.t())).then(Expr::zero)),
    };
    let mut pairs: Vec<[Expr; 2]> =
        model.equations.iter().map(|sides| sides.each_ref().map(put).map(after_start)).collect();
    if !has_past {
        let jumps = model.equations.iter().flatten().any(|x| x.has_func(Func::Delta));
        let is_before = |x: &Expr| pasts.iter().any(|past| past.contains(x));
        let holds_after =
            |sides: &&[Expr; 2]| !(jumps || cx.problem.discrete) || !is_before(&sides[0]);
        let conditions = model.conditions.iter().filter(holds_after);
        pairs.extend(conditions.map(|sides| sides.each_ref().map(put)));
    }
    // The same signal on both sides keeps a comparison with 0 from being one of rounding errors.
    let floor = if cx.problem.discrete { Expr::one() } else { 1 + cx.t().delta(0) };
    let equal =
        |[left, right]: &[Expr; 2]| Check::of(cx).equal(&(left + &floor), &(right + &floor));
    Ok(Verdict::all(pairs.iter().map(equal)))
}

/// The values before 0 on which the equations depend: `y(0)`, `y'(0)`, ... or `y(-1)`, `y(-2)`, ...
fn past_values(name: Symbol, model: &Model, cx: &Context) -> Vec<Expr> {
    let uses =
        model.equations.iter().flatten().flat_map(Expr::unknowns).filter(|(x, ..)| *x == name);
    if cx.problem.discrete {
        let lag = uses.filter_map(|(.., at)| offset(at, cx)).min().unwrap_or(0);
        return (lag..0).map(|k| Expr::apply(name, 0, k.into())).collect();
    }
    let order = uses.map(|(_, order, _)| order).max().unwrap_or(0);
    (0..order).map(|k| Expr::apply(name, k, Expr::zero())).collect()
}

fn with_past(solution: &Expr, past: &[Expr], cx: &Context) -> Expr {
    let t = cx.t();
    let before = past.iter().filter_map(|value| {
        let (_, order, at) = value.as_unknown()?;
        Some(match cx.problem.discrete {
            true => value * Func::Kronecker.of(&(&t - at)),
            false => value * t.powi(order.into()) / Expr::factorial(order) * (1 - t.step()),
        })
    });
    // What is switched on later needs no step at 0, whose impulse would meet its own.
    let regular = without_impulses(solution);
    let early = regular.replace(&mut |part| {
        part.arg_of(Func::Step).filter(|_| !cx.problem.discrete).map(|_| Expr::zero())
    });
    Expr::sum(before) + &early * t.step() + (solution - early)
}

pub(crate) fn check_state(answer: &Answer, inputs: &[Expr], cx: &Context) -> Result<Verdict> {
    let (result, plant) = (&answer.exact, Plant::of(inputs, cx)?);
    let size = plant.a.height();
    if plant.start.is_some() || !plant.input.is_empty() {
        let mut without_output = inputs.to_vec();
        without_output[2..4].fill(Expr::list([]));
        let states = if plant.c.is_some() { &solved(without_output, cx)? } else { answer };
        let states = entries(&states.exact, size, 1);
        let input = Matrix(plant.input.iter().map(|x| vec![x.clone()]).collect());
        let times_input = |x: &Option<Matrix>, rows| match x {
            Some(x) if input.height() > 0 => x.times(&input),
            _ => Ok(Matrix::of(rows, 1, |_, _| Expr::zero())),
        };

        let verdict = moves(&plant.a, &times_input(&plant.b, size)?, &plant.start(), &states, cx)?;
        let Some(c) = &plant.c else { return Ok(verdict) };
        let outputs = c.times(&states)?.plus(&times_input(&plant.d, c.height())?).0.concat();
        let claimed = entries(result, c.height(), 1).0.concat();
        let equal = claimed.iter().zip(&outputs).map(|(x, y)| Check::of(cx).equal(x, y));
        return Ok(verdict.and(|| Verdict::all(equal)));
    }
    let Some((b, c)) = plant.b.as_ref().zip(plant.c.as_ref()) else {
        let column = |x: &Matrix, k: usize| Matrix::of(size, 1, |i, _| x.0[i][k].clone());
        let (states, units) = (entries(result, size, size), Matrix::identity(size));
        let none = Matrix::of(size, 1, |_, _| Expr::zero());
        let verdicts =
            (0..size).map(|k| moves(&plant.a, &none, &column(&units, k), &column(&states, k), cx));
        return Ok(Verdict::all(verdicts.collect::<Result<Vec<_>>>()?));
    };
    let mut alone = inputs.to_vec();
    alone[1..].fill(Expr::list([]));
    let transition = solved(alone.clone(), cx)?;
    let kernels = c.times(&entries(&transition.exact, size, size))?.times(b)?;
    let transfer = entries(result, c.height(), b.width());
    let places = (0..c.height()).flat_map(|i| (0..b.width()).map(move |k| (i, k)));
    let verdicts = places.map(|(i, k)| {
        let direct = plant.d.as_ref().map_or(Expr::zero(), |d| d.0[i][k].clone());
        let transform = (&transfer.0[i][k] - direct) * cx.plane().unit(cx);
        Check::of(cx).transform(cx.plane(), &kernels.0[i][k], &transform, RegionClaim::Unstated)
    });
    Ok(check_state(&transition, &alone, cx)?.and(|| Verdict::all(verdicts)))
}

/// The answer for other matrices.
fn solved(inputs: Vec<Expr>, cx: &Context) -> Result<Answer> {
    let problem = Problem { inputs, ..cx.problem.clone() };
    Options::new().solve(problem, |cx, inputs| state::solved(&Plant::of(inputs, cx)?, cx))
}

/// The entries of a matrix that may be given case by case.
fn entries(x: &Expr, height: usize, width: usize) -> Matrix {
    Matrix::of(height, width, |i, k| {
        x.replace(&mut |part| part.args_of(Func::List)?.get(i)?.children().get(k).cloned())
    })
}

/// Whether the column of `states` starts at `start` and follows the state equation.
fn moves(
    a: &Matrix,
    forcing: &Matrix,
    start: &Matrix,
    states: &Matrix,
    cx: &Context,
) -> Result<Verdict> {
    let unknowns: Vec<Symbol> = (0..a.height()).map(|i| Symbol::of(&format!("state{i}"))).collect();
    let at = |i: usize, order, point: Expr| Expr::apply(unknowns[i], order, point);
    let rates = a.times(&Matrix::of(a.height(), 1, |i, _| at(i, 0, cx.t())))?.plus(forcing);
    let change = |i| if cx.problem.discrete { at(i, 0, cx.t() + 1) } else { at(i, 1, cx.t()) };
    let (rows, inputs) = (0..a.height(), forcing.0.iter().flatten().flat_map(Expr::unknowns));
    let model = Model {
        equations: rows.clone().map(|i| [change(i), rates.0[i][0].clone()]).collect(),
        conditions: rows.map(|i| [at(i, 0, Expr::zero()), start.0[i][0].clone()]).collect(),
        inputs: inputs.map(|(name, ..)| name).collect(),
        unknowns: unknowns.clone(),
        wanted: 0,
    };
    satisfies(&model, &states.0.concat(), cx)
}
