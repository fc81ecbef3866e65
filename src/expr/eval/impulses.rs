//! What the impulses in a formula contribute to its integral.

use super::digits::estimate;
use super::landmarks::{MAX_PLACES, each_term, zeros};
use super::scales::number;
use super::walk::{exactly, wide_value};
use crate::expr::{Expr, Func, Kind, Symbol};
use crate::numeric::{Estimate, Integral, Magnitude};

/// `weight*delta(argument, order)` at one zero of the argument.
#[derive(Clone)]
struct NumericImpulse {
    weight: Expr,
    argument: Expr,
    order: u32,
    place: Expr,
    /// Whether it is one of a train that goes on beyond the radius.
    in_train: bool,
}

pub(crate) fn has_impulse(formula: &Expr) -> bool {
    formula.has_any(&[Func::Delta, Func::Comb])
}

pub(crate) fn has_impulse_derivative(formula: &Expr) -> bool {
    formula.any(&|x| x.args_of(Func::Delta).is_some_and(|args| args.len() > 1))
}

pub(crate) fn without_impulses(formula: &Expr) -> Expr {
    formula.replace(&mut |part| match part.as_call() {
        _ if !has_impulse(part) => Some(part.clone()),
        Some((Func::Delta | Func::Comb, _)) => Some(Expr::zero()),
        Some((Func::Integral | Func::Conv, _)) => Some(part.clone()),
        Some((Func::Sum | Func::Periodic, [body, ..])) if without_impulses(body).is_zero() => {
            Some(Expr::zero())
        }
        _ => None,
    })
}

/// The integral of the impulses from `lower` to `upper`, both included. Trains are cut off at
/// `radius`, and their outermost members count towards the error.
pub(crate) fn impulse_integral(
    formula: &Expr,
    variable: Symbol,
    [lower, upper]: [f64; 2],
    radius: f64,
) -> Option<Integral> {
    let mut total = Integral::default();
    for impulse in (Finder { variable, radius }).impulses(formula)? {
        let place = number(&impulse.place)?.re;
        let margin = 4.0 * f64::EPSILON * place.abs();
        if place < lower - margin || place > upper + margin {
            continue;
        }
        let mut share = impulse.integral(variable)?;
        let cut_off = if place < 0.0 { lower < -radius } else { upper > radius };
        if impulse.in_train && cut_off && place.abs() > 0.8 * radius {
            share = share.widened(10.0 * share.size());
        }
        total += Integral { estimate: share, mass: share.size() };
    }
    Some(total)
}

impl NumericImpulse {
    /// `(-1/g' d/dx)^n (weight/|g'|)` at the place, for the argument g.
    fn integral(&self, variable: Symbol) -> Option<Estimate> {
        let slope = self.argument.derivative(variable);
        let sign = number(&slope.subs(variable, &self.place)).filter(|x| x.re != 0.0)?.re.signum();
        let mut density = &self.weight / &slope;
        for _ in 0..self.order {
            density = (-density.derivative(variable) / &slope).expand().ok()?;
        }
        Some(estimate(&density, variable, &self.place) * sign).filter(|x| x.is_known())
    }
}

struct Finder {
    variable: Symbol,
    radius: f64,
}

impl Finder {
    /// `None` if an impulse stands where it has no meaning.
    fn impulses(&self, formula: &Expr) -> Option<Vec<NumericImpulse>> {
        if !has_impulse(formula) {
            return Some(Vec::new());
        }
        match formula.kind() {
            Kind::Add(terms) => Some(
                terms.iter().map(|term| self.impulses(term)).collect::<Option<Vec<_>>>()?.concat(),
            ),
            Kind::Mul(factors) => {
                let (impulsive, rest): (Vec<_>, Vec<_>) =
                    factors.iter().cloned().partition(has_impulse);
                let ([only], weight) = (&impulsive[..], Expr::product(rest)) else { return None };
                let weighted =
                    |x: NumericImpulse| NumericImpulse { weight: &x.weight * &weight, ..x };
                Some(self.impulses(only)?.into_iter().map(weighted).collect())
            }
            Kind::Call(func, args) => match (func, &args[..]) {
                (Func::Delta, [x]) => self.delta(x, 0),
                (Func::Delta, [x, order]) => self.delta(x, order.as_count()?),
                (Func::Comb, [x]) => {
                    let (slope, offset) = x.as_line(self.variable)?;
                    self.train(self.delta(&(x - Func::Floor.of(&offset)), 0)?, &slope.abs().recip())
                }
                (Func::Periodic, [shape, period, _]) => {
                    let mut inside = self.impulses(shape)?;
                    inside.retain(|x| {
                        number(&(&x.place / period)).is_some_and(|x| (0.0..1.0).contains(&x.re))
                    });
                    self.train(inside, period)
                }
                (Func::Sum, [_, _, ends @ ..]) if ends.iter().all(|x| !x.has(self.variable)) => {
                    self.sum(args)
                }
                (Func::Piecewise, _) => self.impulses(&formula.top_as_steps()?),
                // One integration leaves nothing of an impulse but a jump.
                (Func::Integral, [body, along, ..])
                    if !body.has(self.variable) || along.as_sym() == Some(self.variable) =>
                {
                    (!has_impulse_derivative(body)).then(Vec::new)
                }
                _ => None,
            },
            _ => None,
        }
    }

    fn delta(&self, argument: &Expr, order: u32) -> Option<Vec<NumericImpulse>> {
        let at = |place| NumericImpulse {
            weight: Expr::one(),
            argument: argument.clone(),
            order,
            place,
            in_train: false,
        };
        if let Some((slope, offset)) = argument.as_line(self.variable) {
            return Some(vec![at(-offset / slope)]);
        }
        let mut places = zeros(argument, self.variable, self.radius)?;
        places.sort_by(f64::total_cmp);
        places.dedup();
        let slope = argument.derivative(self.variable);
        places.retain(|&x| {
            let size = |formula| wide_value(formula, self.variable, x.into()).size();
            size(argument) <= size(&slope) * Magnitude::of(1e-9 * x.abs().max(1e-9))
        });
        let in_train = argument.has_any(&[Func::Sin, Func::Cos, Func::Tan]);
        places
            .into_iter()
            .map(|x| Some(NumericImpulse { in_train, ..at(exactly(x.into())?) }))
            .collect()
    }

    fn train(&self, first: Vec<NumericImpulse>, period: &Expr) -> Option<Vec<NumericImpulse>> {
        let count = (self.radius / number(period)?.re).ceil().max(4.0);
        (count * first.len() as f64 <= MAX_PLACES as f64).then_some(())?;
        let copies = (-count as i64..=count as i64).flat_map(|k| {
            let delay = period * k;
            let earlier = Expr::sym(self.variable) - &delay;
            first.iter().map(move |x| NumericImpulse {
                weight: x.weight.subs(self.variable, &earlier),
                argument: x.argument.subs(self.variable, &earlier),
                order: x.order,
                place: &x.place + &delay,
                in_train: true,
            })
        });
        Some(copies.collect())
    }

    fn sum(&self, args: &[Expr]) -> Option<Vec<NumericImpulse>> {
        let mut all = Vec::new();
        let [body, index, ..] = args else { return None };
        // A term that happens to vanish must not end the train, so each is placed without its
        // weight.
        let bare = Expr::list([body.clone(), first_impulse(body)?.clone()]);
        let args = [bare, index.clone(), args[2].clone(), args[3].clone()];
        let in_train =
            number(&(&args[3] - &args[2])).is_none_or(|count| count.re > MAX_PLACES as f64);
        each_term(&args, self.radius, |pair| {
            let [term, marker] = pair.children() else { return None };
            all.extend(
                self.impulses(term)?
                    .into_iter()
                    .map(|x| NumericImpulse { in_train: in_train || x.in_train, ..x }),
            );
            let mut places = self.impulses(marker)?.into_iter().map(|x| number(&x.place));
            places.try_fold(f64::INFINITY, |nearest, place| Some(place?.re.abs().min(nearest)))
        })?;
        Some(all)
    }
}

fn first_impulse(formula: &Expr) -> Option<&Expr> {
    formula.find(&|x| matches!(x.kind(), Kind::Call(Func::Delta | Func::Comb, _)))
}
