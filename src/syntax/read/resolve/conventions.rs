//! From the arguments as written to a call: arity, defaults, and the habits of other programs.

use super::survey::VARIABLES;
use super::{Resolver, is_condition, is_list};
use crate::error::{Error, Result};
use crate::expr::{Expr, Func, Symbol};
use crate::limits::Limit;
use crate::syntax::read::vocabulary::{Callee, DERIVED};

pub(super) struct Call<'w> {
    pub callee: Callee,
    pub word: &'w str,
    /// Whether the arguments stand in square brackets.
    pub square: bool,
    pub args: Vec<Expr>,
    /// The token of its name.
    pub from: usize,
}

/// The arguments with their tuples opened, and the tuples in those.
fn flattened(args: &[Expr]) -> Vec<Expr> {
    args.iter()
        .flat_map(|x| x.entries(Func::List))
        .flat_map(|x| x.entries(Func::List))
        .cloned()
        .collect()
}

impl Call<'_> {
    pub(super) fn is_mathematica(&self) -> bool {
        self.square && self.word.starts_with(char::is_uppercase)
    }
}

impl Resolver<'_> {
    /// The variable that an operator on this formula works along.
    pub(super) fn variable_of(&self, formula: &Expr) -> Symbol {
        let mut candidates = self.hints.variable.into_iter().chain(VARIABLES);
        candidates.find(|&name| formula.has(name)).or(self.hints.variable).unwrap_or(Symbol::T)
    }

    pub(super) fn meaning(&mut self, mut call: Call) -> Result<Expr> {
        if let Callee::Known(func) = call.callee
            && let Some(value) = self.rearrange(func, &mut call)?
        {
            return Ok(value);
        }
        let (callee, args) = (call.callee, &call.args);
        match callee {
            Callee::Known(func) if func.arity().contains(&args.len()) => self.known(func, call),
            Callee::Matrix if args.len() == 1 => self.matrix_call(&call),
            _ if self.names_roots(&call) => {
                let error =
                    self.fault(call.from..self.at, "the roots of a polynomial are no number");
                Err(error.help("a sum over them is `rootsum(polynomial, r, term)`"))
            }
            Callee::Derived(row) if callee.arity().contains(&args.len()) => {
                Ok(self.real_root(&call).unwrap_or_else(|| (DERIVED[usize::from(row)].build)(args)))
            }
            _ => Err(self.wrong_count(&call)),
        }
    }

    fn known(&self, func: Func, call: Call) -> Result<Expr> {
        let is_number = |x: &Expr| !is_condition(x) && !is_list(x);
        let fits = |(slot, x): (usize, &Expr)| match func {
            Func::List => true,
            Func::And | Func::Or => is_condition(x),
            _ if func.takes_list(slot) => func.fits_list(slot, x) && !x.any(&is_condition),
            _ => is_number(x),
        };
        let order = match (func, &call.args[..]) {
            (Func::Delta, [_, order]) | (Func::Diff, [_, _, order]) => order.as_rat(),
            _ => None,
        };
        let (name, variable) = (func.name(), func.variable_slot().map(|slot| &call.args[slot]));
        let message = if variable.is_some_and(|x| x.as_sym().is_none()) {
            format!("the variable of `{name}` has to be a name")
        } else if !call.args.iter().enumerate().all(fits) {
            format!("`{name}` cannot take such arguments")
        } else if order.is_some_and(|order| !order.is_integer() || order.is_negative()) {
            "the order of a derivative has to be a whole number".into()
        } else {
            return Ok(Expr::call(func, call.args));
        };
        let mend = format!("write `{name}({})`", call.callee.usage());
        Err(self.fault(call.from..self.at, message).help(mend))
    }

    pub(super) fn wrong_count(&self, call: &Call) -> Error {
        let (name, usage) = (self.quote(call.from..call.from + 1), call.callee.usage());
        let takes = match usage.split(',').count() {
            1 => "1 argument".into(),
            count => format!("{count} arguments"),
        };
        self.fault(call.from..self.at, format!("`{name}` takes {takes}, not {}", call.args.len()))
            .help(format!("write `{name}({usage})`"))
    }

    /// Puts the arguments in our order, or gives the value where the call is not one of ours.
    fn rearrange(&mut self, func: Func, call: &mut Call) -> Result<Option<Expr>> {
        let is_mathematica = call.is_mathematica();
        let is_named = |name: &str| call.word.eq_ignore_ascii_case(name);
        Ok(Some(match (func, &call.args[..]) {
            (Func::Log, [base, x]) if is_mathematica => x.log() / base.log(),
            (Func::Log, [x, base]) => x.log() / base.log(),
            (Func::Atan, [x, y]) if is_mathematica => Func::Atan2.of2(y, x),
            (Func::Atan, [y, x]) => Func::Atan2.of2(y, x),
            (Func::Sinc, [x]) => self.sinc(call, x),
            (Func::Periodic, _) => return Ok(self.periodic(call)),
            (Func::At, args) => return Ok(self.substituted(args)),
            (Func::RootSum, [polynomial, function, ..]) if is_list(function) => Expr::call(
                func,
                [std::slice::from_ref(polynomial), some!(function.children().get(..2))].concat(),
            ),
            (Func::Fourier | Func::InverseFourier, _) if is_mathematica => {
                let error = self.fault(call.from..self.at, "this call has a convention of its own");
                return Err(error.help("give it alone, as the whole problem"));
            }
            (Func::Gamma, [a, x]) if call.word == "gamma" => Func::LowerGamma.of2(a, x),
            (Func::Gamma, [a, x]) => Func::UpperGamma.of2(a, x),
            (Func::Expint, [x]) => Func::Expint.of2(&Expr::one(), x),
            (Func::Digamma, [order, x]) => Func::Polygamma.of2(order, x),
            (Func::AiryAi, [kind, x]) if is_named("airy") && kind.is_zero() => Func::AiryAi.of(x),
            (Func::AiryAi, [kind, x]) if is_named("airy") && kind.as_int() == Some(2) => {
                Func::AiryBi.of(x)
            }
            (Func::Polygamma, [x]) => Func::Digamma.of(x),
            (Func::Ber | Func::Bei | Func::Ker | Func::Kei, [x]) => func.of2(&Expr::zero(), x),
            // MATLAB leaves the brackets off a row of one number.
            (Func::Hyper, [upper, lower, x]) => {
                Expr::hypergeometric(upper.entries(Func::List), lower.entries(Func::List), x)
            }
            (Func::MeijerG, [an, ap, bm, bq, x]) => {
                Expr::meijer([an, ap, bm, bq].map(|row| row.entries(Func::List)), x)
            }
            (Func::Step, [x]) => self.step(call, x, None),
            (Func::Step, [x, at_zero]) if is_named("heaviside") && !self.varies(at_zero) => {
                self.step(call, x, Some(at_zero))
            }
            (Func::Delta, [order, x]) if is_named("dirac") && !self.varies(order) => {
                let is_first = order.as_count().is_some() || self.varies(x);
                call.args.rotate_left(is_first.into());
                return Ok(None);
            }
            (Func::Delta, [n]) if !is_named("diracdelta") && self.is_discrete(n, call.square) => {
                Func::Kronecker.of(n)
            }
            (Func::Kronecker, [n, k]) => Func::Kronecker.of(&(n - k)),
            (Func::Rect, [a, b, x]) if is_named("rectangularpulse") => {
                (x - a).step() - (x - b).step()
            }
            (Func::Tri, [a, c, x]) if is_named("triangularpulse") => {
                Func::Tri.of(&((2 * x - a - c) / (c - a)))
            }
            (Func::Tri, [a, b, c, x]) if is_named("triangularpulse") => {
                let flank = |from: &Expr, to: &Expr, foot: &Expr| match from == to {
                    true => Expr::zero(),
                    false => ((x - from).step() - (x - to).step()) * (x - foot) / (b - foot),
                };
                flank(a, b, a) + flank(b, c, c)
            }
            (Func::Conv, [p, q]) if is_list(p) => {
                return self.product_of_rows(p, q).map(Some);
            }
            (Func::Piecewise, args) => {
                let mut items = flattened(args);
                if items.first().is_some_and(is_condition) {
                    items.chunks_exact_mut(2).for_each(|matlab| matlab.swap(0, 1));
                }
                return self.piecewise(items, call.from).map(Some);
            }
            _ => {
                self.complete(func, call);
                return Ok(None);
            }
        }))
    }

    fn is_discrete(&self, argument: &Expr, square: bool) -> bool {
        let in_n = self.hints.variable == Some(Symbol::N) && argument.has(Symbol::N);
        let continuous =
            [Symbol::T, Symbol::F, Symbol::W, Symbol::of("omega")].iter().any(|&x| argument.has(x));
        in_n || square && !continuous
    }

    /// MATLAB's `conv` of two rows of coefficients.
    fn product_of_rows(&self, p: &Expr, q: &Expr) -> Result<Expr> {
        let (p, q) = (p.entries(Func::List), q.entries(Func::List));
        Limit::Size.check(p.len() as u64 * q.len() as u64)?;
        let coefficient = |k: usize| {
            let reach = (k + 1).saturating_sub(q.len())..p.len().min(k + 1);
            Expr::sum(reach.map(|i| &p[i] * &q[k - i]))
        };
        Ok(Expr::list((0..(p.len() + q.len()).saturating_sub(1)).map(coefficient)))
    }

    /// Supplies the arguments that the notation leaves out.
    fn complete(&mut self, func: Func, call: &mut Call) {
        if matches!(func, Func::Diff | Func::Derivative | Func::Sum | Func::Integral) {
            call.args = flattened(&call.args);
        }
        if func == Func::Derivative && call.word != "derivative" {
            call.callee = Callee::Known(Func::Diff);
        }
        let args = &mut call.args;
        match (func, &args[..]) {
            (Func::Conv, [_, _]) => args.push(self.variable_of(&Expr::list(args.clone())).into()),
            (Func::Diff | Func::Derivative, [x, rest @ ..]) => {
                // `diff(x, t, t)` names its variable once for each order.
                let repeats = rest.iter().all(|next| next.as_sym().is_some() && *next == rest[0]);
                let (variable, order) = match rest {
                    [] => (self.variable_of(x).into(), Expr::one()),
                    [n] if n.as_count().is_some() => (self.variable_of(x).into(), n.clone()),
                    _ if repeats => (rest[0].clone(), (rest.len() as i64).into()),
                    _ => return,
                };
                *args = vec![x.clone(), variable, order];
            }
            (Func::Integral, [body] | [body, _]) => {
                let variable =
                    args.get(1).cloned().unwrap_or_else(|| self.variable_of(body).into());
                *args = vec![body.clone(), variable.clone(), Expr::zero(), variable];
                self.note(call.from..self.at, "the integral from 0");
            }
            (Func::Sum | Func::Integral, [body, lower, _]) if lower.as_sym().is_none() => {
                args.insert(1, self.variable_of(body).into());
            }
            (_, [_]) if func.is_transform() => {
                args.extend(transform_variables(func, &args[0]).map(Expr::from))
            }
            _ => {}
        }
    }
}

fn transform_variables(func: Func, body: &Expr) -> [Symbol; 2] {
    match func {
        Func::Laplace => [Symbol::T, Symbol::S],
        Func::InverseLaplace => [Symbol::S, Symbol::T],
        Func::Fourier => [Symbol::T, Symbol::F],
        Func::InverseFourier => {
            [if body.has(Symbol::W) { Symbol::W } else { Symbol::F }, Symbol::T]
        }
        Func::Z => [Symbol::N, Symbol::Z],
        _ => [Symbol::Z, Symbol::N],
    }
}
