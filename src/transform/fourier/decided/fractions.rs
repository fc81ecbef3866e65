//! Rational functions times sinusoids over the whole line, by the Heaviside expansion: a pole off
//! the axis gives an exponential on the side where it decays, and one on the axis half on each.

use std::cmp::Ordering;

use super::{modulated, term_by_term};
use crate::error::Result;
use crate::expr::Expr;
use crate::problem::Step;
use crate::rational::{Division, Inertia, Plane, PoleSide, PrincipalPart, Rational, RootSumPart};
use crate::signal::{ExpPoly, Impulse, Oscillation, PiecewiseSignal};
use crate::transform::fourier::form::{Breakpoint, Pieces, impulse_sum};
use crate::transform::fourier::kernel::{FourierKernel, grows};

/// The transform of a `signal` with no switches, which is `x` taken apart.
pub(super) fn transform(
    x: &Expr,
    signal: &PiecewiseSignal,
    kernel: &FourierKernel,
) -> Result<Option<Expr>> {
    let cx = &kernel.cx;
    let terms = some!(modulated(&signal.base, cx.time, &cx.facts));
    let mut result = Collected::default();
    for (rate, factor) in &terms {
        let growth = cx.facts.real_part(rate)?;
        match cx.facts.sign_or_split(&growth)? {
            Ordering::Equal if result.add(rate, factor, kernel)? => {}
            Ordering::Equal => return Ok(None),
            side => return Err(grows(&(growth * cx.t()).exp(), side as i64, cx)),
        }
    }
    let spin = -Expr::j() * &kernel.rate;
    let lines = signal.impulses.iter().map(|Impulse { point, order, weight }| {
        let weight = weight * &kernel.scale * (-&spin).powi((*order).into());
        (point.times_each(&spin), *order, weight)
    });
    let pieces = Pieces::balanced(ExpPoly::collect(lines), result.breakpoints)?;
    let formula = pieces.formula(kernel.target(), &cx.facts)?
        + impulse_sum(result.impulses, &cx.s(), &cx.facts)?
        + Expr::sum(result.root_sums);
    let expanded = Expr::sum(
        result.expansion.into_iter().chain(signal.impulses.iter().map(|x| x.formula(&cx.t()))),
    );
    cx.show("Expand in partial fractions", || [x.clone(), expanded.clone()]);
    if cx.shows_steps() {
        let title = "Use the pairs of the decaying exponential and the sign: each pole gives an exponential on the side where that decays, or half on each";
        let each = term_by_term(Step::new(title), &expanded, kernel)?;
        cx.step(|| each.equal([kernel.of(&expanded), formula.clone()]));
    }
    Ok(Some(formula))
}

#[derive(Default)]
struct Collected {
    breakpoints: Vec<Breakpoint>,
    impulses: Vec<Impulse>,
    root_sums: Vec<Expr>,
    /// The partial fractions, if steps are wanted.
    expansion: Vec<Expr>,
}

impl Collected {
    /// Adds the transform of `factor*exp(rate*t)`; false if a pole's side cannot be told.
    fn add(&mut self, rate: &Expr, factor: &Expr, kernel: &FourierKernel) -> Result<bool> {
        let (cx, t) = (&kernel.cx, kernel.source());
        let is_complex_below = |x: &Expr| x.divides_by(t) && x.has_j();
        // The poles are sought in the plane in which the denominator is more likely to be real.
        let spin = -Expr::j() * &kernel.rate;
        let mut unit = if factor.any(&is_complex_below) { spin.clone() } else { Expr::one() };
        let s = cx.fresh(&["s", "p"], factor);
        let (rational, poles) = loop {
            let formula = factor.subs(t, &(Expr::sym(s) / &unit));
            let Some(rational) = Rational::of(&formula, s, &cx.facts)? else { return Ok(false) };
            let poles = rational.poles(&cx.between(t, s))?;
            if poles.summed.is_empty() || unit == spin {
                break (rational, poles);
            }
            unit = spin.clone();
        };
        let carrier = (rate * cx.t()).exp();
        for (weight, power) in rational.polynomial_part(&cx.facts)?.iter().zip(0..) {
            let weight = weight * unit.powi(power.into());
            self.impulses.push(kernel.impulse(rate, power, &weight));
            self.expansion.push(weight * cx.t().powi(power.into()) * &carrier);
        }
        let mut breakpoint = Breakpoint { point: kernel.line(rate), ..Breakpoint::default() };
        for part in &poles.explicit {
            add_part(&mut breakpoint, part, &(&spin / &unit), kernel)?;
        }
        for part in &poles.summed {
            let Some(sum) = over_roots(part, &(cx.s() - &breakpoint.point), kernel)? else {
                return Ok(false);
            };
            self.root_sums.push(sum * kernel.impulse_weight());
        }
        self.breakpoints.push(breakpoint);
        if cx.shows_steps() {
            let s = unit * cx.t();
            let explicit = poles.explicit.iter().map(|part| part.fractions(&s, &cx.facts));
            let fractions = explicit.chain(poles.summed.iter().map(|part| Ok(part.fractions(&s))));
            self.expansion.push(Expr::try_sum(fractions)? * carrier);
        }
        Ok(true)
    }
}

/// Adds the modes of a principal part, whose poles times `stretch` are their rates.
fn add_part(
    breakpoint: &mut Breakpoint,
    part: &PrincipalPart,
    stretch: &Expr,
    kernel: &FourierKernel,
) -> Result<()> {
    let facts = &kernel.cx.facts;
    let centre = &part.place.centre;
    // Two real poles with a positive product lie on the side of their centre.
    let shared_side = match &part.place.offset {
        Oscillation::Hyperbolic(spread) if stretch.is_one() && facts.is_real(centre) => {
            facts.is_positive(&(centre.powi(2) - spread.powi(2)).expand()?)
        }
        _ => false,
    };
    for (pole, coefficients) in part.laurent() {
        let rate = (pole * stretch).expand()?;
        let growth = if shared_side { centre.clone() } else { facts.real_part(&rate)? };
        let (side, sign) = match facts.sign_or_split(&growth)? {
            Ordering::Less => (&mut breakpoint.after, 1),
            Ordering::Equal => (&mut breakpoint.level, 1),
            Ordering::Greater => (&mut breakpoint.before, -1),
        };
        let mut modes = Vec::new();
        for (c, power) in coefficients.iter().zip(0..) {
            let weight = c * sign * stretch.powi(i64::from(power) + 1) / Expr::factorial(power);
            modes.push((rate.clone(), power, (weight * kernel.impulse_weight()).expand()?));
        }
        *side = ExpPoly::sum([std::mem::take(side), ExpPoly::collect(modes)]);
    }
    Ok(())
}

/// The two-sided inverse over the roots of a polynomial, at `y`; `None` if one lies on the axis.
fn over_roots(part: &RootSumPart, y: &Expr, kernel: &FourierKernel) -> Result<Option<Expr>> {
    let division = match part.inertia(&Expr::zero(), Plane::S, &kernel.cx.facts)? {
        Some(Inertia { lasting: 1.., .. }) => return Ok(None),
        Some(Inertia { growing: 0, .. }) => Division::All(PoleSide::Below),
        Some(Inertia { decaying: 0, .. }) => Division::All(PoleSide::Above),
        Some(_) => Division::At(Expr::zero()),
        None => {
            kernel
                .cx
                .note(text!("the answer holds if no root of {} is imaginary", part.polynomial));
            Division::At(Expr::zero())
        }
    };
    Ok(Some(part.two_sided(part.mode(y), &division, Plane::S, [y.step(), -y.negated().step()])))
}
