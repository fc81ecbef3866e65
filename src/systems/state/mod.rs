//! State space: from the matrices to the resolvent, the transfer matrix and the response, and back.

mod from_equations;
mod modal;
mod plant;
mod realisation;
#[cfg(test)]
mod tests;

pub(crate) use plant::Plant;
pub use realisation::realise;

use super::description::{root_table, with_stability};
use super::domain;
use super::output::{ForcingTerm, Output};
use super::response::drive;
use super::transfer::transfer_function;
use crate::error::{Error, Result};
use crate::expr::Matrix;
use crate::expr::{Expr, Func, Symbol};
use crate::problem::{Answer, Context, Operation, Options, Step};
use crate::rational::Rational;
use crate::systems::terms::in_lowest_terms;
use crate::text::Setting;
use from_equations::Built;

/// The system x' = A x + B u, y = C x + D u, with any initial state and input.
///
/// A matrix is a list of rows, such as `[[0, 1], [-2, -3]]`; a vector may be given as a row.
/// With an input in `n`, the system is x\[n + 1\] = A x\[n\] + B u\[n\].
#[derive(Clone, Debug)]
#[must_use]
pub struct StateSpace {
    /// A, B, C, D, the initial state and the input; an empty list for each that is not given.
    parts: [Expr; 6],
}

impl StateSpace {
    /// The system with the square matrix A alone.
    pub fn new(a: &Expr) -> StateSpace {
        StateSpace { parts: std::array::from_fn(|_| Expr::list([])) }.with(0, a)
    }

    /// Gives B, which has a column for each input.
    pub fn b(self, b: &Expr) -> StateSpace {
        self.with(1, b)
    }

    /// Gives C, which has a row for each output.
    pub fn c(self, c: &Expr) -> StateSpace {
        self.with(2, c)
    }

    /// Gives D, which is otherwise 0.
    pub fn d(self, d: &Expr) -> StateSpace {
        self.with(3, d)
    }

    /// Gives the state at 0⁻, which is otherwise 0.
    pub fn initial_state(self, state: &Expr) -> StateSpace {
        self.with(4, state)
    }

    /// Gives the input: a signal, or a list of one for each column of B.
    pub fn input(self, input: &Expr) -> StateSpace {
        self.with(5, input)
    }

    fn with(mut self, place: usize, part: &Expr) -> StateSpace {
        self.parts[place] = part.clone();
        self
    }
}

/// Solves a system in state space.
///
/// With an input or an initial state, the result is the output, or without C the state. Otherwise
/// it is the transfer matrix if B and C are given, and else e^(At). The details are
/// `characteristic`, `eigenvalues`, `stability`, `resolvent` and `transition`, and where they apply
/// `transfer`, `controllable`, `observable`, `state` and `output`.
///
/// ```
/// let system = heaviside::StateSpace::new(&"[[0, 1], [-1, 0]]".parse()?)
///     .c(&"[1, 0]".parse()?)
///     .initial_state(&"[0, 2]".parse()?);
/// assert_eq!(heaviside::state(&system)?.to_string(), "2*sin(t)");
/// # Ok::<(), heaviside::Error>(())
/// ```
pub fn state(system: &StateSpace) -> Result<Answer> {
    Options::new().state(system)
}

impl Options {
    /// As [`state`], under these options; in `n` if [`Options::from`] names that.
    pub fn state(&self, system: &StateSpace) -> Result<Answer> {
        let input = &system.parts[5];
        let in_index = input.has(Symbol::N) && !input.has(Symbol::T);
        let discrete = self.from.map_or(in_index, |name| ["n", "k"].contains(&name.name()));
        let usual = if discrete { (Symbol::N, Symbol::Z) } else { (Symbol::T, Symbol::S) };
        let problem = self.problem(Operation::STATE, &system.parts.each_ref(), usual);
        self.solve(problem, |cx, inputs| solved(&Plant::of(inputs, cx)?, cx))
    }

    /// The model of some `equations`; with a condition among them, an `initial` state or an `input`,
    /// its solution.
    pub(crate) fn state_of(
        &self,
        equations: &Expr,
        [initial, input]: [Option<&Expr>; 2],
    ) -> Result<Answer> {
        let options = Options { to: self.from, from: None, ..self.clone() };
        let problem = options.transfer_problem(Operation::SYSTEM, equations, &[]);
        let (time, mut start) = (problem.time, None);
        let found = std::cell::RefCell::new(&mut start);
        let model = options.solve(problem, |cx, inputs| {
            let Some(Built { plant, names }) = from_equations::built(&inputs[0], cx)? else {
                let plant = realisation::realised(&transfer_function(&inputs[0], cx)?, cx)?;
                return Ok(plant.as_answer(cx));
            };
            **found.borrow_mut() = plant.start.as_ref().map(Matrix::formula);
            let labels = [("states", "States"), ("inputs", "Inputs"), ("outputs", "Outputs")];
            let named = labels.into_iter().zip(names).filter(|(_, all)| !all.is_empty());
            Ok(named.fold(plant.as_answer(cx), |answer, ((key, label), all)| {
                answer.with(key, label, Expr::list(all))
            }))
        })?;
        if initial.is_some() && start.is_some() {
            return Err(Error::input(
                "the initial state is given twice: by conditions, and by an option",
            ));
        }
        let given = [initial.or(start.as_ref()), input];
        if given == [None; 2] {
            return Ok(model);
        }
        let blocks = ["a", "b", "c", "d"].map(|key| model.formula_of(key));
        let parts = std::array::from_fn(|i| {
            [&blocks[..], &given].concat()[i].cloned().unwrap_or(Expr::list([]))
        });
        let mut answer =
            Options { from: Some(time), ..self.clone() }.state(&StateSpace { parts })?;
        answer.details.extend(model.details.into_iter().filter(|x| x.key == "states"));
        answer.steps.splice(0..0, model.steps);
        answer.notes.splice(0..0, model.notes);
        answer.conditions.extend(model.conditions);
        crate::problem::drop_repeats(&mut answer.conditions);
        Ok(answer)
    }
}

pub(crate) fn solved(plant: &Plant, cx: &Context) -> Result<Answer> {
    let (resolvent, mut answer) = resolved(&plant.a, cx)?;
    // A sequence starts from its initial state through z(zI - A)⁻¹.
    let unit = cx.plane().unit(cx);
    let free = resolvent.try_map(|x| Ok(x * &unit))?;
    let to_state = plant.b.as_ref().map(|b| resolvent.times(b)).transpose()?;
    let moves = plant.start.is_some() || !plant.input.is_empty();
    match free.try_map(|x| domain::inverse(x, &cx.quiet())) {
        Err(Error::Undecided(_)) if !moves && to_state.is_some() && plant.c.is_some() => {
            cx.note(text!("the transition matrix has several cases: give A alone for them, or settle them with {}", Setting::Assume));
        }
        transition => answer = with_transition(answer, &free, &transition?, cx)?,
    }
    answer = plant.with_ranks(answer, cx)?;
    let both = plant.c.as_ref().zip(to_state.as_ref());
    let to_output = both.map(|(c, x)| transfer(c, x, plant, cx)).transpose()?;
    if let Some(formula) = to_output.as_ref().map(Matrix::scalar_or_formula) {
        let label =
            if formula.has_func(Func::List) { "Transfer matrix" } else { "Transfer function" };
        answer = with_result(answer, "transfer", label, formula, cx.frequency);
    }
    if !moves {
        return Ok(answer);
    }
    let free = free.times(&plant.start())?;
    let forcing_terms =
        plant.input.iter().map(|x| drive(Expr::one(), x, cx)).collect::<Result<Vec<_>>>()?;
    let title = "For the state, apply the resolvent to the initial state and to $B$ times the input, and invert";
    let state = motion(title, &free, to_state.as_ref(), &forcing_terms, cx)?;
    answer = with_result(answer, "state", "State", state, cx.time);
    let Some(c) = &plant.c else { return Ok(answer) };
    let title = "For the output, take C times the state and D times the input, and invert";
    let output = motion(title, &c.times(&free)?, to_output.as_ref(), &forcing_terms, cx)?;
    Ok(with_result(answer, "output", "Output", output, cx.time))
}

/// Adds a detail, which is the result unless a later one is.
fn with_result(
    answer: Answer,
    key: &'static str,
    label: impl Into<crate::text::Text>,
    formula: Expr,
    variable: Symbol,
) -> Answer {
    Answer { exact: formula.clone(), variable: Some(variable), ..answer }.with(key, label, formula)
}

/// Records that a new name stands for a matrix in the transform variable.
fn define(title: String, wishes: &[&str], matrix: &Matrix, cx: &Context) {
    let name = || Expr::apply(cx.fresh(wishes, &Expr::zero()), 0, cx.s());
    cx.step(|| Step::new(title).define([name(), matrix.scalar_or_formula()]));
}

/// The resolvent of `a`, and an answer with what that shows.
fn resolved(a: &Matrix, cx: &Context) -> Result<(Matrix, Answer)> {
    let (s, size) = (cx.frequency, a.height());
    let shifted = Matrix::of(size, size, |i, k| cx.s() * i64::from(i == k) - &a.0[i][k]);
    let singular = || Error::input("A does not hold constants alone");
    let (resolvent, determinant) = shifted.inverse(&cx.facts)?.ok_or_else(singular)?;
    let resolvent = resolvent.try_map(|x| in_lowest_terms(x, cx))?;
    let characteristic = Rational::of(&determinant, s, &cx.facts)?.ok_or_else(singular)?;
    let polynomial = characteristic.show(&characteristic.fraction.numerator);
    define(format!("Form ${s}I - A$"), &["M", "N"], &shifted, cx);
    cx.remark(|| {
        Step::new("Its determinant is the characteristic polynomial {}").about(polynomial.clone())
    });
    define("Divide its adjugate by that, for the resolvent".into(), &["Phi", "R"], &resolvent, cx);
    let factors = characteristic.fraction.numerator.factor()?.1;
    let eigenvalues = root_table(&factors, &characteristic, "Eigenvalue", cx)?;
    let answer = Answer::default().with("characteristic", "Characteristic polynomial", polynomial);
    let answer = answer.with("eigenvalues", "Eigenvalues", eigenvalues);
    let answer = with_modes(answer, &resolvent, cx)?;
    let answer =
        answer.with("resolvent", text!("Resolvent $({}I - A)^-1$", s), resolvent.formula());
    Ok((resolvent, answer))
}

fn with_transition(
    answer: Answer,
    transform: &Matrix,
    transition: &Matrix,
    cx: &Context,
) -> Result<Answer> {
    explain_inverses("Invert each entry for the transition matrix", transform, transition, cx)?;
    let t = cx.time;
    let label = cx
        .plane()
        .pick(text!("Transition matrix $exp(A {})$", t), text!("Transition matrix $A^{}$", t));
    Ok(with_result(answer, "transition", label, transition.formula(), cx.time))
}

fn transfer(c: &Matrix, to_state: &Matrix, plant: &Plant, cx: &Context) -> Result<Matrix> {
    let product = c.times(to_state)?;
    let sum = plant.d.as_ref().map_or(product.clone(), |d| product.plus(d));
    let transfer = sum.try_map(|x| in_lowest_terms(x, cx))?;
    let title = format!("Multiply out $C ({}I - A)^-1 B + D$", cx.frequency);
    define(title, &["H", "G"], &transfer, cx);
    Ok(transfer)
}

/// Adds the stability, which goes by the poles of the resolvent: a repeated eigenvalue with enough
/// eigenvectors is a simple pole of it.
fn with_modes(answer: Answer, resolvent: &Matrix, cx: &Context) -> Result<Answer> {
    let mut powers = std::collections::BTreeMap::new();
    for entry in resolvent.0.iter().flatten() {
        let Some(entry) = Rational::of(entry, cx.frequency, &cx.facts)? else { continue };
        for (factor, count) in &entry.fraction.poles {
            let highest = powers.entry(entry.show(factor)).or_insert(0);
            *highest = i64::from(*count).max(*highest);
        }
    }
    let minimal = Expr::product(powers.iter().map(|(factor, count)| factor.powi(-count)));
    match Rational::of(&minimal, cx.frequency, &cx.facts)? {
        Some(minimal) => with_stability(answer, &minimal.fraction.poles, &minimal, cx),
        None => Ok(answer),
    }
}

/// The signals whose transforms are the column `free` plus `gains` times those of the inputs.
fn motion(
    title: &str,
    free: &Matrix,
    gains: Option<&Matrix>,
    inputs: &[ForcingTerm],
    cx: &Context,
) -> Result<Expr> {
    let (mut transforms, mut signals) = (Matrix::default(), Matrix::default());
    for (i, row) in free.0.iter().enumerate() {
        let gains = gains.map_or(&[][..], |gains| &gains.0[i]).iter().zip(inputs);
        let forcing_terms = gains.filter(|(gain, _)| !gain.is_zero());
        let forcing_terms =
            forcing_terms.map(|(gain, input)| ForcingTerm { gain: gain.clone(), ..input.clone() });
        let output = Output { free: row[0].clone(), forcing_terms: forcing_terms.collect() };
        let transform = output.transform(cx)?;
        signals.0.push(vec![output.signal(&transform, &cx.quiet())?]);
        transforms.0.push(vec![transform]);
    }
    explain_inverses(title, &transforms, &signals, cx)?;
    Ok(signals.scalar_or_formula())
}

fn explain_inverses(title: &str, images: &Matrix, signals: &Matrix, cx: &Context) -> Result<()> {
    if !cx.shows_steps() {
        return Ok(());
    }
    let (mut step, mut seen) = (Step::new(title), vec![Expr::zero()]);
    for (transform, signal) in images.0.iter().flatten().zip(signals.0.iter().flatten()) {
        if seen.contains(transform) {
            continue;
        }
        seen.push(transform.clone());
        let apart = match Rational::of(transform, cx.frequency, &cx.facts)? {
            Some(x) if !cx.problem.discrete => x.partial_fractions(transform, &cx.quiet())?.0,
            _ => transform.clone(),
        };
        let [whole, apart] = [transform, &apart].map(|x| cx.plane().inverse_of(x, cx));
        step = step.equal([whole, apart, signal.clone()]);
    }
    cx.step(|| step);
    Ok(())
}
