//! Transfer functions: given as a formula in `s` or `z`, or derived from equations.

use num_complex::Complex64;

use super::equations::{Model, Solved, Variables};
use super::given::{of_frequency_response, of_impulse_response};
use super::terms::{in_lowest_terms, rational_terms};
use crate::error::{Error, Result};
use crate::expr::{Class, Expr, Func, Symbol, roots_of};
use crate::poly::Poly;
use crate::problem::{Answer, Context, Operation, Options, Problem, Step};
use crate::rational::Rational;
use crate::signal::sequence::are_sequences;

/// A rational function times one delay.
pub(super) struct Transfer {
    pub(super) rational: Rational,
    pub(super) delay: Expr,
}

impl Transfer {
    /// `None` for any other formula.
    pub(super) fn of(h: &Expr, cx: &Context) -> Result<Option<Transfer>> {
        if cx.facts.is_zero(h)? {
            return Err(Error::input("the transfer function is 0"));
        }
        let only = <[_; 1]>::try_from(some!(rational_terms(h, cx))).ok();
        Ok(only.map(|[(delay, rational)]| Transfer { rational, delay }))
    }

    /// As [`Transfer::of`], for work that needs poles and zeros.
    pub(super) fn required(h: &Expr, cx: &Context) -> Result<Transfer> {
        Transfer::of(h, cx)?.ok_or_else(|| {
            Error::unknown(text!("`{}` is not a rational function of `{}` times one delay, so it has no finite list of poles and zeros; `bode` takes it as it is", h, cx.frequency))
        })
    }

    pub(super) fn numerator(&self) -> &Poly {
        &self.rational.fraction.numerator
    }

    pub(super) fn poles(&self) -> &[(Poly, u32)] {
        &self.rational.fraction.poles
    }

    pub(super) fn zeros(&self) -> Result<Vec<(Poly, u32)>> {
        Ok(self.numerator().factor()?.1)
    }

    /// Conjugate factors may be written with `j`, and still multiply out to real coefficients.
    pub(super) fn is_real(&self) -> bool {
        let mut polynomials = self.poles().iter().map(|(q, _)| q).chain([self.numerator()]);
        !polynomials.any(|p| self.rational.show(p).has_j()) && !self.delay.has_j()
    }

    /// The number of poles less the number of zeros.
    pub(super) fn excess(&self) -> i64 {
        self.rational.fraction.order() as i64 - self.numerator().degree() as i64
    }

    /// The coefficients of the monic denominator, constant term first.
    pub(super) fn denominator(&self) -> Result<Vec<Expr>> {
        Ok(self.rational.formulas(&self.rational.fraction.denominator()?))
    }

    /// The value at s = 0 or z = 1; `None` at a pole.
    pub(super) fn dc_gain(&self, cx: &Context) -> Result<Option<Expr>> {
        let rest = cx.plane().rest().into();
        let below = self.rational.fraction.denominator()?.eval(&rest);
        if cx.facts.is_zero(&self.rational.algebra.formula(&below))? {
            return Ok(None);
        }
        self.rational.coefficient(&self.numerator().eval(&rest).div(&below)?, &cx.facts).map(Some)
    }

    /// The roots of factors with constant coefficients, each with its multiplicity.
    pub(super) fn roots(&self, factors: &[(Poly, u32)]) -> Result<Vec<(Complex64, usize)>> {
        let mut roots = Vec::new();
        for (factor, count) in factors {
            let found = roots_of(&self.rational.formulas(factor), 12)?;
            roots.extend(found.iter().map(|root| {
                let re = if root.re().abs() <= root.radius() { 0.0 } else { root.re() };
                (Complex64::new(re, root.im()), root.multiplicity() * *count as usize)
            }));
        }
        Ok(roots)
    }
}

/// Whether `x` holds no symbol but `variable`, and no unknown function.
pub(super) fn is_numerical(x: &Expr, variable: Symbol) -> bool {
    !x.has_unknown() && x.symbols().into_iter().all(|name| name == variable)
}

/// `x` without a leading `H(s) =`.
fn unlabelled(x: &Expr) -> &Expr {
    let is_label = |x: &Expr| {
        x.as_unknown().is_some_and(|(.., at)| [Symbol::S, Symbol::Z].map(Expr::sym).contains(at))
    };
    match x.as_call() {
        Some((Func::List, [only])) if only.args_of(Func::Equal).is_some() => unlabelled(only),
        Some((Func::Equal, [label, formula])) if is_label(label) && !formula.has_unknown() => {
            formula
        }
        _ => x,
    }
}

pub(super) fn is_equation(x: &Expr) -> bool {
    x.has_func(Func::Equal) && x.has_unknown()
}

impl Options {
    /// A problem on the transfer function `h`, in the variables that it and the `others` are in.
    pub(super) fn transfer_problem(
        &self,
        operation: Operation,
        h: &Expr,
        others: &[&Expr],
    ) -> Problem {
        let h = unlabelled(h);
        let inputs = [&[h], others].concat();
        if is_equation(h) {
            let problem =
                Variables::of(h.entries(Func::List), self.to).problem(self, operation, &inputs);
            return if problem.discrete { problem.with_whole_delays() } else { problem };
        } else if operation != Operation::ROUTH && are_sequences(&[h], self) {
            let mut problem = self.problem(operation, &inputs, (Symbol::N, Symbol::Z));
            problem.inputs[0] = h.subs(Symbol::N, &problem.time.into());
            return problem.with_whole_delays();
        }
        let in_time = others.iter().any(|x| x.has(Symbol::T))
            || operation == Operation::DISCRETISE
            || self.to == Some(Symbol::T);
        if let Some(v) = self
            .frequency_of(h)
            .filter(|_| ![Operation::ROUTH, Operation::LIMITS].contains(&operation))
        {
            let (h, note) = of_frequency_response(h, v, !in_time);
            return Problem { reading: Some(note), ..self.transfer_problem(operation, &h, others) };
        }
        let in_index = others.iter().any(|x| x.has(Symbol::N) && !x.has(Symbol::T));
        let discrete = match self.from {
            Some(variable) => variable == Symbol::Z,
            None => !h.has(Symbol::S) && (h.has(Symbol::Z) || in_index),
        };
        // Heaviside's own operator was p.
        let p = Symbol::of("p");
        let in_p = h.has(p) && !h.has(Symbol::S) && !h.has_class(Class::Filter);
        let s = if in_p { p } else { Symbol::S };
        let usual = if discrete { (Symbol::N, Symbol::Z) } else { (Symbol::T, s) };
        self.problem(operation, &inputs, usual)
    }

    /// Solves a problem on `h`; the solver is given the transfer function and the `others`.
    pub(super) fn solve_transfer(
        &self,
        operation: Operation,
        h: &Expr,
        others: &[&Expr],
        solver: fn(&Context, &Expr, &[Expr]) -> Result<Answer>,
    ) -> Result<Answer> {
        self.solve(self.transfer_problem(operation, h, others), |cx, inputs| {
            solver(cx, &transfer_function(&inputs[0], cx)?, &inputs[1..])
        })
    }
}

/// The transfer function that `given` is, or that its equations have.
pub(crate) fn transfer_function(given: &Expr, cx: &Context) -> Result<Expr> {
    if is_equation(given) {
        return derived(given, cx);
    }
    let s = cx.frequency;
    let operation = cx.problem.operation;
    let takes_signals =
        operation != Operation::ROUTH && (operation != Operation::LIMITS || cx.problem.discrete);
    if takes_signals && cx.problem.has_for_signal(given) {
        return of_impulse_response(given, cx);
    }
    if given.has(cx.time) {
        let message = text!("a transfer function is a formula in `{}`, without `{}`", s, cx.time);
        return Err(Error::input(message)
            .help("give a transform, an impulse response, or the whole equation with its `=`"));
    }
    if given.has_any(&[Func::List, Func::Equal]) || given.has_infinity() {
        return Err(Error::input(text!("`{}` is not a transfer function", given))
            .help("write one such as `1/(s + 1)`, or an equation such as `y' + y = x(t)`"));
    }
    Ok(given.clone())
}

fn derived(given: &Expr, cx: &Context) -> Result<Expr> {
    let mut model = Model::of(std::slice::from_ref(given), cx.problem.output, cx)?;
    if cx.problem.output.is_none() {
        model.wanted = model.unknowns.iter().position(|name| name.name() == "y").unwrap_or(0);
    }
    if model.inputs.is_empty() {
        name_the_input(&mut model, cx)?;
    }
    let (output, input) = (model.unknowns[model.wanted], model.inputs[0]);
    let roles = text!("the input is `{}`, and the output is `{}`", input, output);
    let solved = Solved::of(&model, None, cx)?;
    let gain = match &solved.outputs[model.wanted].forcing_terms[..] {
        [only] if only.signal.has_unknown() => only.gain.clone(),
        [] => return Err(Error::input(text!("`{}` does not depend on `{}`", output, input))),
        _ => {
            let error =
                Error::input("a transfer function has one input, and the equation has several");
            return Err(error.help("leave out all forcing terms but those of one input"));
        }
    };
    cx.note(roles);
    if !model.conditions.is_empty() {
        cx.note("a transfer function is that of a system at rest, so the conditions are not used");
    }
    let gain = gain.with_bases_negated(&|x| x.is_bracket() && x.base().looks_negative());
    let reduced = in_lowest_terms(&gain, cx)?;
    cx.step(|| {
        let ratio = &solved.names[model.wanted] / &solved.names[model.unknowns.len()];
        Step::new("Divide the output by the input").equal([ratio, gain.clone(), reduced])
    });
    Ok(gain)
}

/// Makes a function of the input that was read as a step, a ramp or a parameter: `u(t)`, `r(t)`,
/// `x`.
pub(super) fn name_the_input(model: &mut Model, cx: &Context) -> Result<()> {
    let mut forcing = Vec::new();
    for side in model.equations.iter().flatten() {
        forcing.extend(side.expand()?.terms().iter().filter(|x| !x.has_unknown()).cloned());
    }
    let everywhere = |name: &Symbol| forcing.iter().all(|x| x.factors().contains(&(*name).into()));
    let symbols = forcing.first().map(Expr::symbols).unwrap_or_default();
    let symbols: Vec<Symbol> =
        symbols.into_iter().filter(|x| *x != cx.time).filter(everywhere).collect();
    let usual = |letter| symbols.iter().find(|name| name.name().to_lowercase().starts_with(letter));
    let symbol =
        "xufvrei".chars().find_map(usual).or(symbols.first().filter(|_| symbols.len() == 1));
    let has = |func| forcing.iter().any(|x| x.has_func(func));
    let (name, first) = match symbol {
        _ if has(Func::Ramp) => (Symbol::of("r"), 0),
        _ if has(Func::Step) => (Symbol::of("u"), 1),
        Some(&name) if !forcing.iter().any(|x| x.has(cx.time)) => (name, u32::MAX),
        _ => {
            return Err(Error::input("the equation has no input")
                .help(text!("write the input as a function, such as `x({})`", cx.time)));
        }
    };
    let signal =
        |order: u32, at: &Expr| Some(Expr::apply(name, order.checked_sub(first)?, at.clone()));
    for side in model.equations.iter_mut().flatten() {
        *side = side.replace(&mut |part| match part.as_call() {
            Some((Func::Ramp, [at])) => signal(0, at),
            Some((Func::Step, [at])) => signal(1, at),
            Some((Func::Delta, [at])) => signal(2, at),
            Some((Func::Delta, [at, order])) => signal(order.as_count()?.checked_add(2)?, at),
            _ => (part.as_sym() == Some(name)).then(|| Expr::apply(name, 0, cx.t())),
        });
    }
    model.inputs.push(name);
    Ok(())
}
