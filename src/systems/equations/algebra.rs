//! Linear equations between transforms, such as those of a block diagram or of the loops of a circuit.

use std::cmp::Reverse;

use super::image::linear_parts;
use crate::error::{Error, Result};
use crate::expr::{Expr, Func, Matrix, Symbol};
use crate::problem::{Answer, Context, Step};
use crate::systems::terms::in_lowest_terms;
use crate::text::Setting;

/// The variable of the transforms, if `formulas` are equations between such.
pub(super) fn variable(formulas: &[Expr]) -> Option<Symbol> {
    let all = Expr::list(formulas.iter().cloned());
    let found = [Symbol::S, Symbol::Z].into_iter().find(|&name| all.has(name));
    let is_transform =
        |(_, order, at): (_, u32, &Expr)| order == 0 && at.as_sym() == found && found.is_some();
    let is_capital = |name: Symbol| name.name().starts_with(char::is_uppercase);
    let is_plain =
        formulas.iter().flat_map(|x| x.entries(Func::And)).all(|x| x.is_call(&[Func::Equal]))
            && !all.has_any(&[Func::Integral, Func::Sum, Func::Conv])
            && ![Symbol::T, Symbol::N].into_iter().any(|name| all.has(name))
            && all.unknowns().into_iter().all(is_transform);
    let is_named = all.has_unknown() || all.symbols().into_iter().any(is_capital);
    (is_plain && is_named).then(|| found.unwrap_or(Symbol::S))
}

fn name_of(x: &Expr) -> Option<Symbol> {
    x.as_sym().or(x.as_unknown().map(|(name, ..)| name))
}

fn starts_with(x: &Expr, letters: &str) -> bool {
    name_of(x).is_some_and(|name| name.name().starts_with(|c| letters.contains(c)))
}

fn holds(x: &Expr, name: &Expr) -> bool {
    x.any(&|part| part == name)
}

struct Equations {
    /// Each as its two sides.
    sides: Vec<[Expr; 2]>,
    /// The symbols and functions, in the order in which they come.
    names: Vec<Expr>,
}

impl Equations {
    /// A block or an input that an equation gives, as `G = 1/s` does, is put into the others.
    fn of(formulas: &[Expr], cx: &Context) -> Equations {
        let all = formulas.iter().flat_map(|x| x.entries(Func::And));
        let mut sides = Vec::from_iter(all.filter_map(|x| x.children().first_chunk().cloned()));
        let signals = Vec::from_iter(sides.iter().map(|[left, _]| left.clone()));
        for i in (0..sides.len()).rev() {
            let [left, value] = sides[i].clone();
            let is_given = name_of(&left).is_some_and(|name| Some(name) != cx.problem.output)
                && !signals.iter().any(|signal| holds(&value, signal))
                && sides.iter().flatten().filter(|x| holds(x, &left)).count() > 1
                && (starts_with(&left, "GHKPCF")
                    || value.symbols().iter().all(|&x| x == cx.frequency) && !value.has_unknown());
            if is_given {
                sides.remove(i);
                let given = [(left, value)];
                sides.iter_mut().flatten().for_each(|side| *side = side.with_parts(&given));
            }
        }
        let mut names = Vec::new();
        for side in sides.iter().flatten() {
            side.visit(&mut |part| {
                let is_new =
                    name_of(part).is_some_and(|name| name != cx.frequency) && !names.contains(part);
                names.extend(is_new.then(|| part.clone()));
            });
        }
        Equations { sides, names }
    }

    /// The coefficients of `unknowns` and the right sides; `None` unless they are linear in them.
    fn rows(&self, unknowns: &[Expr]) -> Result<Option<(Matrix, Vec<Expr>)>> {
        let mut rows = (Matrix::default(), Vec::new());
        for [left, right] in &self.sides {
            match linear_parts(&(left - right), unknowns) {
                Ok((row, rest)) => (rows.0.0.push(row), rows.1.push(rest.negated())),
                Err(Error::Input { .. }) => return Ok(None),
                Err(error) => return Err(error),
            };
        }
        Ok(Some(rows))
    }

    /// Those that the equations define in turn, or else those that look most like signals.
    fn unknowns(&self, wanted: Option<Symbol>) -> Result<Vec<Expr>> {
        let is_alone = |name: &Expr| self.sides.iter().any(|[left, _]| left == name);
        let are_defined = self.names.iter().filter(|x| is_alone(x)).count() == self.sides.len();
        let mut candidates = self.names.clone();
        candidates.sort_by_cached_key(|name| {
            let uses =
                self.sides.iter().filter(|sides| sides.iter().any(|x| holds(x, name))).count();
            let is_signal = is_alone(name) || starts_with(name, "EIQUVWXY");
            let is_wanted = wanted.is_some() && name_of(name) == wanted;
            Reverse((
                is_wanted,
                are_defined && is_alone(name),
                is_signal,
                uses,
                starts_with(name, "IY"),
            ))
        });
        let mut unknowns = Vec::new();
        for name in candidates {
            unknowns.push(name);
            if unknowns.len() > self.sides.len() || self.rows(&unknowns)?.is_none() {
                unknowns.pop();
            }
        }
        unknowns.sort_by_key(|name| self.names.iter().position(|x| x == name));
        Ok(unknowns)
    }

    /// The one signal that all right sides are multiples of.
    fn input(&self, unknowns: &[Expr]) -> Result<Option<Expr>> {
        let mut others = Vec::from_iter(self.names.iter().filter(|name| !unknowns.contains(name)));
        others.retain(|name| starts_with(name, "RXUVIEDFW"));
        others.sort_by_key(|name| (name.as_sym().is_some(), !starts_with(name, "XUV")));
        for name in others {
            let rows = self.rows(&[unknowns, std::slice::from_ref(name)].concat())?;
            if rows.is_some_and(|(_, rests)| rests.iter().all(Expr::is_zero)) {
                return Ok(Some(name.clone()));
            }
        }
        Ok(None)
    }
}

pub(super) fn answer(formulas: &[Expr], cx: &Context) -> Result<Answer> {
    let (equations, wanted) = (Equations::of(formulas, cx), cx.problem.output);
    let unknowns = equations.unknowns(wanted)?;
    let rows = equations.rows(&unknowns)?.filter(|_| unknowns.len() == equations.sides.len());
    let (matrix, rests) = rows.ok_or_else(|| {
        Error::input("the equations are not linear in as many names as there are equations")
    })?;
    let place = |test: &dyn Fn(&Expr) -> bool| unknowns.iter().position(test);
    let place = match wanted {
        Some(name) => place(&|x| name_of(x) == Some(name))
            .ok_or_else(|| Error::input(text!("the equations cannot be solved for `{}`", name)))?,
        None => place(&|x| name_of(x).is_some_and(|name| ["Y", "C"].contains(&name.name())))
            .unwrap_or(0),
    };
    cx.step(|| {
        let collected = matrix.0.iter().zip(&rests).map(|(row, rest)| {
            [Expr::sum(row.iter().zip(&unknowns).map(|(weight, name)| weight * name)), rest.clone()]
        });
        collected.fold(Step::new("Collect the unknown transforms on the left"), Step::equal)
    });
    let (inverse, _) = matrix.inverse(&cx.facts)?.ok_or_else(super::solve::dependent)?;
    let tidy = |x: &Expr| match x.has_unknown() || !x.has(cx.frequency) {
        true => cx.facts.shorten(&x.together()?),
        false => in_lowest_terms(x, cx),
    };
    let column = inverse.times(&Matrix(vec![rests]).transposed())?;
    let solutions = column.try_map(tidy)?.0.concat();
    let pairs = || unknowns.iter().cloned().zip(solutions.iter().cloned());
    cx.step(|| {
        pairs().map(<[Expr; 2]>::from).fold(Step::new("Solve these linear equations"), Step::equal)
    });
    let listed = unknowns.iter().map(|x| text!("{}", x)).reduce(|a, b| text!("{}, {}", a, b));
    let others =
        text!("of the unknowns {}; {} picks another", listed.unwrap_or_default(), Setting::For);
    cx.note(if unknowns.len() > 1 {
        text!("the result is {}, {}", unknowns[place], others)
    } else {
        text!("the result is {}", unknowns[0])
    });
    let answer = Answer::new(solutions[place].clone(), cx.frequency).with_solutions(pairs());
    let Some(input) = equations.input(&unknowns)? else { return Ok(answer) };
    let label = text!("Transfer function {}", &unknowns[place] / &input);
    Ok(answer.with("transfer", label, tidy(&solutions[place].with_parts(&[(input, Expr::one())]))?))
}

/// The equations with what they define put in, for the check.
pub(crate) fn sides(formulas: &[Expr], cx: &Context) -> Vec<[Expr; 2]> {
    Equations::of(formulas, cx).sides
}
