//! Formulas sorted into equations and conditions, and their functions into unknowns and inputs.

use std::cmp::Reverse;

use crate::error::{Error, Result};
use crate::expr::{Expr, Func, Symbol};
use crate::limits;
use crate::problem::{Context, Operation, Options, Problem, Step};
use crate::text::Setting;

/// The independent variable of some equations, and that of their transforms.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Variables {
    pub(crate) time: Symbol,
    pub(crate) frequency: Symbol,
    pub(crate) discrete: bool,
}

impl Variables {
    pub(crate) fn of(formulas: &[Expr], named: Option<Symbol>) -> Variables {
        let any = |test: &dyn Fn(&Expr) -> bool| formulas.iter().any(test);
        let mut candidates = Vec::new();
        for formula in formulas.iter().filter(|x| x.has_unknown()) {
            formula.visit(&mut |part| {
                let end = part.args_of(Func::Integral).or(part.args_of(Func::Sum));
                let place = part.as_unknown().map(|(.., x)| x).or(end.and_then(<[Expr]>::last));
                let names = place.map(Expr::symbols).unwrap_or_default();
                candidates.extend(names.into_iter().filter(|&name| formula.has(name)));
            });
        }
        let usual = ["n", "x", "t", "k"].map(Symbol::of);
        let found = usual.into_iter().find(|name| candidates.contains(name));
        let time = named.or(found).or(candidates.first().copied()).unwrap_or(Symbol::T);
        let calculus = any(&|x| {
            x.has_func(Func::Integral) || x.unknowns().iter().any(|(_, order, _)| *order > 0)
        });
        let shifted = any(&|x| x.unknowns().iter().any(|(.., at)| at.is_sum() && at.has(time)));
        let is_index = ["n", "k", "m"].contains(&time.name());
        let discrete = !calculus && (is_index || shifted && any(&|x| !x.has(time)));
        let wishes = if discrete { ["z", "w"] } else { ["s", "p"] };
        let frequency = Symbol::fresh(&wishes, |name| name == time || any(&|x| x.has(name)));
        Variables { time, frequency, discrete }
    }

    pub(crate) fn problem(self, options: &Options, kind: Operation, inputs: &[&Expr]) -> Problem {
        let problem = options.problem(kind, inputs, (self.time, self.frequency));
        Problem { discrete: self.discrete, ..problem }
    }
}

/// Equations, each as its two sides.
#[derive(Clone, Debug, Default)]
pub(crate) struct Model {
    pub(crate) equations: Vec<[Expr; 2]>,
    pub(crate) conditions: Vec<[Expr; 2]>,
    /// As many as there are equations.
    pub(crate) unknowns: Vec<Symbol>,
    /// The place among them of the one that is asked for.
    pub(crate) wanted: usize,
    /// The other functions.
    pub(crate) inputs: Vec<Symbol>,
}

impl Model {
    pub(crate) fn of(formulas: &[Expr], wanted: Option<Symbol>, cx: &Context) -> Result<Model> {
        let mut model = Model::default();
        formulas.iter().try_for_each(|formula| model.add(formula, cx))?;
        if model.equations.is_empty() {
            return Err(Error::input(text!("there is no equation in `{}` to solve", cx.time))
                .help("write one such as `y' + 2y = 1`, and then conditions such as `y(0) = 0`"));
        }
        model.put_in_definitions(wanted, cx)?;
        model.choose_unknowns(wanted, cx)?;
        if cx.problem.discrete {
            model.align_with_conditions(cx);
        }
        Ok(model)
    }

    fn add(&mut self, formula: &Expr, cx: &Context) -> Result<()> {
        let member =
            formula.arg_of(Func::Equal).filter(|_| cx.problem.discrete).and_then(subscripted);
        let sides = match formula.as_call() {
            Some((Func::And | Func::List, parts)) => {
                return parts.iter().try_for_each(|part| self.add(part, cx));
            }
            _ if formula.as_truth() == Some(true) => return Ok(()),
            _ if member.is_none() && !formula.has_unknown() => {
                return Err(Error::input(text!("`{}` holds no unknown function", formula)).help(
                    text!("write the unknown as `y(t)` or with a prime, and give parameters their values with {}", Setting::Let),
                ));
            }
            Some((Func::Equal, [left, right])) => [member.unwrap_or(left.clone()), right.clone()],
            Some((func, _)) if func.is_relation() || func == Func::Or => {
                return Err(Error::input(text!("`{}` is not an equation", formula)));
            }
            _ => {
                cx.note(text!("`{}` is taken to equal 0", formula));
                [formula.clone(), Expr::zero()]
            }
        };
        if formula.has(cx.time) { &mut self.equations } else { &mut self.conditions }.push(sides);
        Ok(())
    }

    /// An input that is given by an equation of its own, `x(t) = exp(-t)`, goes into the others.
    fn put_in_definitions(&mut self, wanted: Option<Symbol>, cx: &Context) -> Result<()> {
        for i in (0..self.equations.len()).rev() {
            limits::spend(self.equations.len() as u64)?;
            let [left, value] = self.equations[i].clone();
            let Some((name, 0, at)) = left.as_unknown() else { continue };
            let uses = |sides: &&[Expr; 2]| sides.iter().any(|x| x.has_function(&[name]));
            if *at != cx.t()
                || value.has_unknown()
                || wanted == Some(name)
                || self.conditions.iter().any(|sides| uses(&sides))
                || self.equations.iter().filter(uses).count() < 2
            {
                continue;
            }
            self.equations.remove(i);
            for side in self.equations.iter_mut().flatten() {
                *side = side.with_function(name, &value, cx.time).checked()?;
            }
        }
        Ok(())
    }

    /// Each equation in turn names the function that it most plainly governs.
    fn choose_unknowns(&mut self, wanted: Option<Symbol>, cx: &Context) -> Result<()> {
        let mut functions: Vec<Symbol> = Vec::new();
        for (name, ..) in self.equations.iter().flatten().flat_map(Expr::unknowns) {
            limits::spend(functions.len() as u64)?;
            functions.extend((!functions.contains(&name)).then_some(name));
        }
        let conditioned = self.conditions.iter().flatten().flat_map(Expr::unknowns);
        let conditioned: Vec<Symbol> = conditioned.map(|(name, ..)| name).collect();
        if let Some(name) = conditioned.iter().chain(&wanted).find(|x| !functions.contains(x)) {
            return Err(Error::input(text!("no equation holds the function `{}`", name)));
        }
        if functions.len() < self.equations.len() {
            return Err(Error::input("there are more equations than unknown functions")
                .help("a condition holds at one point, as in `y(0) = 1`"));
        }
        let spare = functions.len() > self.equations.len();
        for sides in &self.equations {
            limits::spend((functions.len() * (sides[0].size() + sides[1].size())) as u64)?;
            let rank = |&(i, name): &(usize, Symbol)| {
                let named = spare && (wanted == Some(name) || conditioned.contains(&name));
                let [left, right] = [0, 1].map(|k| sides[k].has_function(&[name]));
                let output = spare && left && name.name() == "y";
                (named, left || right, output, order(sides, name, cx), left, Reverse(i))
            };
            let best = functions.iter().copied().enumerate().max_by_key(rank);
            self.unknowns.extend(best.map(|(i, _)| functions.remove(i)));
        }
        self.wanted = self.unknowns.iter().position(|&name| Some(name) == wanted).unwrap_or(0);
        if let Some(name) = wanted.filter(|name| functions.contains(name)) {
            return Err(Error::input(text!("there are too few equations to find `{}`", name)));
        }
        self.inputs = functions;
        Ok(())
    }

    /// Moves the index, so that the values which the shift theorem asks for are those given.
    fn align_with_conditions(&mut self, cx: &Context) {
        let places = |all: &[[Expr; 2]]| -> Vec<i64> {
            let uses = all.iter().flatten().flat_map(Expr::unknowns);
            let uses = uses.filter(|(name, ..)| self.unknowns.contains(name));
            uses.filter_map(|(.., at)| offset(at, cx)).collect()
        };
        let (shifts, given) = (places(&self.equations), places(&self.conditions));
        let (Some(&low), Some(&high)) = (shifts.iter().min(), shifts.iter().max()) else { return };
        let by = match given.iter().min() {
            Some(&first) if given.iter().any(|i| !(low..high).contains(i)) => first.min(0) - low,
            _ => 0,
        };
        let by = by.clamp(-high, -low);
        if by == 0 {
            return;
        }
        let moved = cx.t() + by;
        self.equations.iter_mut().flatten().for_each(|side| *side = side.subs(cx.time, &moved));
        cx.step(|| {
            let step =
                Step::new("Write {} for {}, so that the equation starts at the given values");
            self.equations.iter().cloned().fold(step.about(moved).about(cx.time), Step::equal)
        });
    }
}

/// The member `a(2)` of a sequence, for the name `a_2`.
fn subscripted(x: &Expr) -> Option<Expr> {
    let symbol = x.as_sym()?;
    let (name, index) = symbol.name().split_once('_')?;
    Some(Expr::apply(Symbol::new(name)?, 0, index.parse::<i64>().ok()?.into()))
}

/// The `k` of a place `n + k` or `k`.
pub(crate) fn offset(place: &Expr, cx: &Context) -> Option<i64> {
    place.subs(cx.time, &Expr::zero()).as_int().filter(|k| i32::try_from(*k).is_ok())
}

/// The order of an equation in one function: its highest derivative, or the span of its shifts.
fn order(sides: &[Expr; 2], name: Symbol, cx: &Context) -> i64 {
    let uses = || sides.iter().flat_map(Expr::unknowns).filter(|(other, ..)| *other == name);
    if cx.problem.discrete {
        let shifts = || uses().filter_map(|(.., at)| offset(at, cx));
        return shifts().max().unwrap_or(0) - shifts().min().unwrap_or(0);
    }
    let is_integral = |x: &Expr| x.args_of(Func::Integral).is_some() && x.has_function(&[name]);
    let integrated = sides.iter().any(|x| x.any(&is_integral));
    uses().map(|(_, order, _)| i64::from(order)).max().unwrap_or(0) + i64::from(integrated)
}
