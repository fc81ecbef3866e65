//! Rising precision: a formula is evaluated with more and more bits until its error is small
//! enough, and where it is undefined, as a limit from the right.

use num_complex::Complex64;

use super::walk::Walker;
use crate::error::{Error, Result};
use crate::expr::{Class, Expr, Func, Kind, Symbol};
use crate::limits;
use crate::number::{Float, LongComplex, Rat};
use crate::numeric::{Ball, Magnitude, SNAP_BITS};
use crate::text::Setting;

pub(super) type Long = Ball<LongComplex>;
type Enough<'a> = &'a dyn Fn(&Long) -> bool;

/// Fails, naming the cause, unless the formula has a value once `variable` has one.
pub(crate) fn evaluable(formula: &Expr, variable: Option<Symbol>) -> Result<()> {
    let formula = formula.clone().checked()?;
    if let Some(name) = formula.symbols().into_iter().find(|&name| Some(name) != variable) {
        let hint = text!("give it one, as in `{}`", Setting::Let.with(format!("{name}=1")));
        return Err(Error::input(text!("the parameter `{}` has no value", name)).help(hint));
    }
    has_values(&formula)
}

fn has_values(x: &Expr) -> Result<()> {
    match x.kind() {
        Kind::Apply(name, ..) => {
            Err(Error::input(text!("the unknown function `{}` has no values", name)))
        }
        Kind::Call(func, _)
            if *func == Func::Limit
                || matches!(func.class(), Class::Transform | Class::Filter | Class::List) =>
        {
            Err(Error::input(text!("`{}` has no numerical value", func.name())))
        }
        _ => x.operands().try_for_each(has_values),
    }
}

/// A formula in at most one variable, with a walker for each precision that has been needed.
pub(super) struct Ladder<'a> {
    pub(super) formula: &'a Expr,
    variable: Symbol,
    walkers: Vec<Walker<LongComplex>>,
}

/// The real and the imaginary part of an exact point.
pub(super) type Point = (Rat, Rat);

/// How a formula behaves towards a point at which it is undefined.
pub(super) enum Approach {
    Finite(Long),
    /// It grows without bound in this direction.
    Infinite(Complex64),
}

impl<'a> Ladder<'a> {
    pub(super) fn new(formula: &'a Expr, variable: Symbol) -> Self {
        Ladder { formula, variable, walkers: Vec::new() }
    }

    pub(super) fn value(&mut self, (re, im): &Point, bits: usize) -> Long {
        let rung =
            self.walkers.iter().position(|walker| walker.bits == bits).unwrap_or_else(|| {
                self.walkers.push(Walker::new(bits));
                self.walkers.len() - 1
            });
        let point = Ball::rational(re, bits) + Ball::rational(im, bits).times_j();
        self.walkers[rung].value_with(self.formula, self.variable, point)
    }

    /// The first value that is `enough`, or else the best, for a result of about `wanted` bits.
    pub(super) fn climb(&mut self, point: &Point, wanted: usize, enough: Enough) -> Long {
        let first = (wanted + 40).next_multiple_of(64);
        let snapping = (4 * first).max(SNAP_BITS + 256);
        let in_doubles = self.formula.has_any(&[Func::Integral, Func::Conv, Func::Sum]);
        let mut best = self.value(point, first);
        for bits in [2 * first + 64, snapping] {
            if enough(&best) {
                return best;
            }
            let next = self.value(point, bits);
            // Quadrature and slow series gain nothing from more bits, but a step in doubt does.
            let stalled = in_doubles
                && next.radius() > best.radius() * 1e-3
                && next.radius() < next.size().max(Magnitude::ONE) * 1e-3;
            best = next;
            if stalled {
                return best;
            }
        }
        if enough(&best) || !best.is_known() {
            return best;
        }
        let last = limits::within(4_000_000, || Ok(self.value(point, 3 * snapping)));
        last.ok().flatten().filter(Ball::is_known).unwrap_or(best)
    }

    /// The limit from the right, judged from two points that are extremely near.
    pub(super) fn approach(&mut self, (re, im): &Point, wanted: usize) -> Option<Approach> {
        let tolerance = Magnitude::two_to(-(wanted as i64));
        let [far, near] = [3, 6].map(|depth| {
            let step = Float::one(64).scaled(-depth * wanted as i64).to_rat().unwrap_or_default();
            let enough = |x: &Long| {
                x.radius() <= x.size() * tolerance
                    || x.radius() < tolerance * tolerance * tolerance && x.may_be_zero()
            };
            self.climb(&(re + &step, im.clone()), (depth as usize + 1) * wanted, &enough)
        });
        if !far.is_known() || !near.is_known() {
            return None;
        }
        let change = (&near - &far).bound();
        if change <= near.size() * tolerance * 8.0 {
            Some(Approach::Finite(near.widened(change)))
        } else if near.bound() * 256.0 <= far.bound()
            || near.may_be_zero() && near.radius() < tolerance
        {
            Some(Approach::Finite(near.constant(0.0)))
        } else if near.size().less(near.radius()) > far.bound() * 1.5 {
            Some(Approach::Infinite((&near / near.abs()).to_complex()))
        } else {
            None
        }
    }
}
