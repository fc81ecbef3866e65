//! The transforms of equations, term by term, by the derivative, shift and convolution theorems.

use super::{Model, windows};
use crate::error::{Error, Result};
use crate::expr::Matrix;
use crate::expr::{Expr, Func, Signs, Symbol};
use crate::limits::{self, Limit};
use crate::problem::{Context, Step};
use crate::systems::domain;
use crate::systems::given::is_causal;
use crate::systems::output::{ForcingTerm, Output};
use crate::transform::search::operators::{initial_values, lagged, partner};

/// Transformed equations: `matrix` times the transforms of the unknowns equals `sides`.
pub(super) struct Images {
    /// `Y(s)` and the like, for the unknowns and then for the inputs.
    pub(super) names: Vec<Expr>,
    pub(super) matrix: Matrix,
    pub(super) sides: Vec<Output>,
}

/// The name of the theorem that applies, if any, and the transform that it gives.
type Image = (&'static str, Expr);

struct Transformer<'a> {
    model: &'a Model,
    functions: Vec<Symbol>,
    names: Vec<Expr>,
    /// The initial values that are known; `None` if the system is at rest.
    values: Option<&'a [(Expr, Expr)]>,
    cx: &'a Context<'a>,
    /// The uses of theorems so far: the name of each, and its chain of equal sides.
    uses: Vec<(&'static str, [Expr; 3])>,
}

impl Images {
    /// With no `values`, the system is at rest.
    pub(super) fn of(
        model: &Model,
        values: Option<&[(Expr, Expr)]>,
        cx: &Context,
    ) -> Result<Images> {
        let functions = [&model.unknowns[..], &model.inputs].concat();
        let names = transform_names(&functions, cx);
        let mut transformer = Transformer { model, functions, names, values, cx, uses: Vec::new() };
        let mut sides = Vec::new();
        for [left, right] in &model.equations {
            sides.push([transformer.side(left)?, transformer.side(right)?]);
        }
        transformer.explain();
        let mut images =
            Images { names: transformer.names, matrix: Matrix::default(), sides: Vec::new() };
        let mut step = Step::new("Transform both sides");
        for [(left, on_left), (right, on_right)] in sides {
            let signal = on_right - on_left;
            let transform = domain::forward(&signal, cx)?;
            step = step.equal([left.clone(), &right + &transform]);
            let mut forcing_terms = vec![ForcingTerm { gain: Expr::one(), signal, transform }];
            let (mut row, constant) = linear_parts(&(left - right), &images.names)?;
            let inputs = model.inputs.iter().zip(&images.names[model.unknowns.len()..]);
            for ((&name, transform), gain) in inputs.zip(row.split_off(model.unknowns.len())) {
                let (signal, transform) = (Expr::apply(name, 0, cx.t()), transform.clone());
                forcing_terms.push(ForcingTerm { gain: gain.negated(), signal, transform });
            }
            forcing_terms.retain(|drive| !drive.gain.is_zero() && !drive.signal.is_zero());
            let free = Expr::sum(constant.terms().iter().map(|x| -x));
            images.matrix.0.push(row);
            images.sides.push(Output { free, forcing_terms });
        }
        cx.step(|| step);
        Ok(images)
    }
}

/// The coefficient of each of `parts` in a formula that is linear in them, and the rest.
pub(crate) fn linear_parts(x: &Expr, parts: &[Expr]) -> Result<(Vec<Expr>, Expr)> {
    limits::spend((x.size() * parts.len()) as u64)?;
    let holds = |x: &Expr| x.any(&|part| parts.contains(part));
    let mut terms = vec![Vec::new(); parts.len() + 1];
    for term in x.expand_where(&holds)?.terms() {
        match parts.iter().position(|part| term.factors().contains(part)) {
            Some(i) => terms[i].push(term / &parts[i]),
            None => terms[parts.len()].push(term.clone()),
        }
    }
    if terms.iter().flatten().any(holds) {
        return Err(Error::input(
            "the equations or conditions are not linear in the unknown functions",
        ));
    }
    let mut sums: Vec<Expr> = terms.into_iter().map(Expr::sum).collect();
    let rest = sums.pop().unwrap_or_default();
    Ok((sums, rest))
}

/// Whether `x` is a value that a theorem brings in, such as `y'(0)`.
pub(super) fn is_initial_value(x: &Expr, cx: &Context) -> bool {
    let is_value = x.as_unknown().is_some() || x.args_of(Func::Integral).is_some();
    is_value && x.has_unknown() && !x.has(cx.frequency) && !x.has(cx.time)
}

/// `Y(s)` for `y`; a letter that is free where the capital is not.
fn transform_names(functions: &[Symbol], cx: &Context) -> Vec<Expr> {
    let mut taken = functions.to_vec();
    for function in functions {
        let capital = Some(partner(*function)).filter(|x| x.name().starts_with(char::is_uppercase));
        let is_taken = |name| taken.contains(&name) || [cx.time, cx.frequency].contains(&name);
        let first = capital.unwrap_or(*function);
        taken.push(Symbol::fresh(&[first.name(), "Y", "X", "F", "G", "W"], is_taken));
    }
    taken[functions.len()..].iter().map(|&name| Expr::apply(name, 0, cx.s())).collect()
}

impl Transformer<'_> {
    /// The transform of the terms that hold the functions, and the sum of the other terms.
    fn side(&mut self, x: &Expr) -> Result<(Expr, Expr)> {
        let (mut images, mut forcing) = (Vec::new(), Vec::new());
        for term in x.expand_where(&Expr::has_unknown)?.terms() {
            let in_time = |x: &Expr| x.has_unknown() && x.has(self.cx.time);
            if term.factors().iter().any(in_time) {
                images.push(self.term(term)?);
            } else if term.has_function(&self.model.unknowns) {
                return Err(Error::unknown(text!(
                    "`{}` is a number that depends on the solution; call it a parameter, and find that afterwards",
                    term
                )));
            } else {
                forcing.push(term.clone());
            }
        }
        Ok((Expr::sum(images), Expr::sum(forcing)))
    }

    fn term(&mut self, term: &Expr) -> Result<Expr> {
        let (cx, t) = (self.cx, self.cx.time);
        let (weight, core) = split_core(term)?;
        let (scale, mut varying) = weight.split_factors(t);
        if varying == cx.t().step() && core.as_unknown().is_some_and(|(_, order, _)| order == 0) {
            varying = Expr::one();
        }
        let accumulates = cx.plane().pick(Func::Integral, Func::Sum);
        let (theorem, image) = match (core.as_unknown(), core.as_call()) {
            (_, Some((func, args))) if func == accumulates => match self
                .integral(&core, &varying, args)
            {
                Err(open @ Error::Unknown { .. }) => self.window(&core, &varying)?.ok_or(open)?,
                outcome => outcome?,
            },
            _ if !varying.is_one() && self.is_delayed_input(&core, &varying) => {
                return Ok(scale * self.term(&core)?);
            }
            _ if !varying.is_one() => return Err(varies(term, t)),
            (Some((name, order, at)), _) => self.function(&core, name, order, at)?,
            (_, Some((Func::Conv, [a, b, _]))) if a.has_unknown() != b.has_unknown() => {
                let (kernel, signal) = if a.has_unknown() { (b, a) } else { (a, b) };
                ("convolution", self.convolution(kernel, signal)?)
            }
            _ => return Err(nonlinear(term)),
        };
        let at_rest = self.values.is_none();
        let vanishes = |x: &Expr| is_initial_value(x, cx) && (at_rest || self.precedes_input(x));
        let known = image.with_parts(self.values.unwrap_or_default());
        let known = known.replace(&mut |x| vanishes(x).then(Expr::zero));
        let general = if at_rest { known.clone() } else { image };
        let chain = [cx.plane().transform_of(&(varying * core), cx), general, known.clone()];
        if cx.shows_steps() && !theorem.is_empty() && self.uses.iter().all(|(_, x)| *x != chain) {
            self.uses.push((theorem, chain));
        }
        Ok(scale * known)
    }

    /// Whether this is `x(t - a)` of an input, with the `u(t - a)` that says it starts at 0.
    fn is_delayed_input(&self, core: &Expr, gate: &Expr) -> bool {
        (core.as_unknown())
            .is_some_and(|(name, _, at)| self.model.inputs.contains(&name) && *gate == at.step())
    }

    /// Whether `value` is one of an input before it starts.
    fn precedes_input(&self, value: &Expr) -> bool {
        value.has_function(&self.model.inputs)
            && (!self.cx.problem.discrete || value.children().iter().all(Expr::looks_negative))
    }

    fn function(&self, core: &Expr, name: Symbol, order: u32, at: &Expr) -> Result<Image> {
        let (cx, s) = (self.cx, self.cx.s());
        let place = self.functions.iter().position(|&known| known == name).unwrap_or(0);
        let (transform, shift) = (&self.names[place], at - cx.t());
        if at.has_unknown() {
            return Err(nonlinear(core));
        }
        if shift.has(cx.time) || cx.problem.discrete && !cx.facts.is_integer(&shift) {
            let fault = text!("its argument is not `{}` plus a fixed step", cx.time);
            return Err(Error::unknown(text!("`{}` cannot be transformed: {}", core, fault)));
        }
        if let Some(steps) = shift.as_int().filter(|&k| cx.problem.discrete && k != 0) {
            charge_order(steps.unsigned_abs())?;
            let value = |k: i64| Expr::apply(name, 0, k.into()) * s.powi(steps - k);
            let values = Expr::sum((steps.min(0)..steps.max(0)).map(value));
            return Ok(("shift", s.powi(steps) * transform - values * steps.signum()));
        }
        charge_order(order.into())?;
        let power = s.powi(order.into());
        if !shift.is_zero() {
            if self.values.is_some() {
                if place < self.model.unknowns.len() || cx.facts.is_positive(&shift) {
                    return Err(Error::unknown(text!(
                        "`{}` makes this a delay equation, whose solution depends on a whole history and not on initial values; `response` solves it from rest",
                        core
                    )));
                }
                cx.require(&shift, Signs::NONPOSITIVE);
            }
            return Ok(("delay", power * cx.plane().delay(&shift.negated(), cx) * transform));
        }
        let theorem = if order > 0 { "derivative" } else { "" };
        Ok((theorem, power * transform - initial_values(name, order, &s)))
    }

    /// `outside` times an integral or a sum up to the present, which has to be a convolution.
    fn integral(&mut self, core: &Expr, outside: &Expr, args: &[Expr]) -> Result<Image> {
        let (cx, t) = (self.cx, self.cx.t());
        let not_convolution = || {
            Error::unknown(text!(
                "`{}` is not a convolution: it must run from 0 to `{}`, with a kernel that depends on the time elapsed alone",
                core * outside,
                t
            ))
        };
        let [body, lag, lower, upper] = args else { return Err(not_convolution()) };
        if let Some(index) = lag.as_sym().filter(|_| cx.problem.discrete && *upper == &t - 1) {
            let whole = Func::Sum.between(body.clone(), lag.clone(), [lower.clone(), t.clone()]);
            return Ok(("summation", self.side(&((whole - body.subs(index, &t)) * outside))?.0));
        }
        let plain = !body.has(cx.time) && outside.is_one() || *lag == t;
        let has_past = plain && !cx.problem.discrete && lower.infinite_sign() == Some(-1);
        let lag = lag.as_sym().filter(|_| *upper == t && (lower.is_zero() || has_past));
        let lag = lag.ok_or_else(not_convolution)?;
        let mut images = Vec::new();
        if has_past {
            let past = Func::Integral.between(body.clone(), lag, [lower.clone(), Expr::zero()]);
            images.push(past / cx.s());
        }
        if plain {
            if !outside.is_one() {
                return Err(not_convolution());
            }
            images.push(self.convolution(&Expr::one(), &body.subs(lag, &t))?);
            return Ok((cx.plane().pick("integral", "summation"), Expr::sum(images)));
        }
        for term in (body * outside).expand_where(&Expr::has_unknown)?.terms() {
            split_core(term)?;
            for [f, g] in lagged(term, lag, cx.time)?.ok_or_else(not_convolution)? {
                let (kernel, signal) = if g.has_unknown() { (f, g) } else { (g, f) };
                let known = signal.partition_factors(Expr::has_unknown).1;
                if signal.has_unknown() && known.has(cx.time) {
                    return Err(not_convolution());
                }
                images.push(self.convolution(&kernel, &signal)?);
            }
        }
        Ok(("convolution", Expr::sum(images)))
    }

    /// `outside` times an integral or a sum over any window, where no history comes into it.
    fn window(&mut self, core: &Expr, outside: &Expr) -> Result<Option<Image>> {
        let (cx, at_rest) = (self.cx, self.values.is_none());
        some!((at_rest || !core.has_function(&self.model.unknowns)).then_some(()));
        let mut images = Vec::new();
        for [gain, signal] in some!(windows::convolutions(core.children(), outside, cx)) {
            // What an advance moves before 0 is lost to the one-sided transform.
            some!((at_rest || is_causal(&gain, cx)?).then_some(()));
            images.push(gain * self.side(&signal)?.0);
        }
        Ok(Some(("convolution", Expr::sum(images))))
    }

    fn convolution(&mut self, kernel: &Expr, signal: &Expr) -> Result<Expr> {
        let quiet = self.cx.quiet();
        let (image, known) = self.side(signal)?;
        Ok(domain::forward(kernel, &quiet)? * (image + domain::forward(&known, &quiet)?))
    }

    fn explain(&self) {
        let cx = self.cx;
        let setting = if self.values.is_some() { "" } else { ", with the system at rest" };
        for theorem in ["derivative", "shift", "delay", "integral", "summation", "convolution"] {
            let chains = self.uses.iter().filter(|(name, _)| *name == theorem);
            let step = || Step::new(format!("Use the {theorem} theorem{setting}"));
            cx.step(|| chains.map(|(_, chain)| chain.clone()).fold(step(), Step::equal));
        }
    }
}

/// Charges for an equation of this order, each initial value of which may meet every mode.
fn charge_order(order: u64) -> Result<()> {
    Limit::Degree.check(order)?;
    limits::spend(order.saturating_mul(order).saturating_mul(20))
}

/// The factors of a term that are known, and the one that holds an unknown function.
fn split_core(term: &Expr) -> Result<(Expr, Expr)> {
    let (core, known) = term.partition_factors(Expr::has_unknown);
    if core.factors().len() > 1 { Err(nonlinear(term)) } else { Ok((known, core)) }
}

fn nonlinear(term: &Expr) -> Error {
    Error::input(text!("the equation is not linear, because of `{}`", term))
        .help("transforms solve linear equations only: linearise it, or integrate it numerically")
}

fn varies(term: &Expr, t: Symbol) -> Error {
    Error::input(text!("the coefficient in `{}` varies with `{}`", term, t))
        .help("transforms solve equations with constant coefficients only")
}
