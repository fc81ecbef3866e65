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

/// `x` with the jumps that multiply an impulse a little earlier, so that it takes the value after
/// them; in the terms that take the `mean`, half of them are a little later instead.
pub(crate) fn beside_jumps(x: &Expr, variable: Symbol, mean: &dyn Fn(&Expr) -> bool) -> Expr {
    let meets = |x: &Expr| x.may_sample_a_jump(variable);
    let Some(open) = meets(x).then(|| x.with_impulses_apart().ok()).flatten() else {
        return x.clone();
    };
    let moved = |term: &Expr, side: i64| {
        let place = Expr::sym(variable) + side * Expr::int(2).powi(-900);
        let is_weight = |x: &Expr| x.is_switch(variable) && !has_impulse(x);
        term.replace(&mut |part| match is_weight(part) {
            true => Some(part.subs(variable, &place)),
            false => part.is_call(&[Func::Integral, Func::Conv]).then(|| part.clone()),
        })
    };
    Expr::sum(open.terms().iter().map(|term| match meets(term) {
        true if mean(term) => (moved(term, 1) + moved(term, -1)) / 2,
        true => moved(term, 1),
        false => term.clone(),
    }))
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
        match (formula.kind(), formula.children()) {
            (Kind::Add(_), terms) => {
                Some(terms.iter().map(|x| self.impulses(x)).collect::<Option<Vec<_>>>()?.concat())
            }
            (Kind::Mul(_), _) => {
                let (impulsive, weight) = formula.partition_factors(has_impulse);
                let [only] = impulsive.factors() else { return None };
                let mut impulses = self.impulses(only)?;
                impulses.iter_mut().for_each(|x| x.weight = &x.weight * &weight);
                Some(impulses)
            }
            (Kind::Call(Func::Delta, _), [x]) => self.delta(x, 0),
            (Kind::Call(Func::Delta, _), [x, order]) => self.delta(x, order.as_count()?),
            (Kind::Call(Func::Comb, _), [x]) => {
                let (slope, offset) = x.as_line(self.variable)?;
                self.train(self.delta(&(x - Func::Floor.of(&offset)), 0)?, &slope.abs().recip())
            }
            (Kind::Call(Func::Periodic, _), [shape, period, _]) => {
                let mut inside = self.impulses(shape)?;
                let phase = |x: &NumericImpulse| number(&(&x.place / period));
                inside.retain(|x| phase(x).is_some_and(|x| (0.0..1.0).contains(&x.re)));
                self.train(inside, period)
            }
            (Kind::Call(Func::Sum, args), [_, _, ends @ ..])
                if ends.iter().all(|x| !x.has(self.variable)) =>
            {
                self.sum(args)
            }
            (Kind::Call(Func::Piecewise, _), _) => self.impulses(&formula.top_as_steps()?),
            // One integration leaves nothing of an impulse but a jump.
            (Kind::Call(Func::Integral, _), [body, along, ..])
                if !body.has(self.variable) || along.as_sym() == Some(self.variable) =>
            {
                (!has_impulse_derivative(body)).then(Vec::new)
            }
            _ => None,
        }
    }

    fn delta(&self, argument: &Expr, order: u32) -> Option<Vec<NumericImpulse>> {
        let at = |place, in_train| {
            let argument = argument.clone();
            NumericImpulse { weight: Expr::one(), argument, order, place, in_train }
        };
        if let Some((slope, offset)) = argument.as_line(self.variable) {
            return Some(vec![at(-offset / slope, false)]);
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
        places.into_iter().map(|x| Some(at(exactly(x.into())?, in_train))).collect()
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
        let [body, index, first, last] = args else { return None };
        // A term that happens to vanish must not end the train, so each is placed without its
        // weight.
        let bare = body.find(&|x| x.is_call(&[Func::Delta, Func::Comb]))?;
        let paired =
            [Expr::list([body.clone(), bare.clone()]), index.clone(), first.clone(), last.clone()];
        let in_train = number(&(last - first)).is_none_or(|count| count.re > MAX_PLACES as f64);
        each_term(&paired, self.radius, &mut |pair| {
            let [term, marker] = pair.children() else { return None };
            all.extend(self.impulses(term)?);
            let mut places = self.impulses(marker)?.into_iter().map(|x| number(&x.place));
            places.try_fold(f64::INFINITY, |nearest, place| Some(place?.re.abs().min(nearest)))
        })?;
        all.iter_mut().for_each(|x: &mut NumericImpulse| x.in_train |= in_train);
        Some(all)
    }
}
