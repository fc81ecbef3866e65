//! Whatever repeats, written with `floor`: `mod`, `ceil`, and sinusoids that are switched,
//! rectified, clipped or inverted.

use crate::error::Result;
use crate::expr::{Expr, Facts, Func, Symbol};
use crate::problem::Context;
use crate::signal::{ExpPoly, Oscillation};

/// The most jumps of one `floor` in a common period.
const JUMPS: i64 = 64;

/// Whether `x` holds something that may repeat.
pub(crate) fn repeats(x: &Expr, t: Symbol) -> bool {
    use Func::*;
    let funcs = [Periodic, Floor, Ceil, Mod, Sin, Cos, Tan];
    let is_one = |part: &Expr| part.has(t) && part.is_call(&funcs);
    x.has_any(&funcs) && x.any(&is_one)
}

pub(super) struct Floors<'a> {
    pub(super) cx: &'a Context<'a>,
    /// Those of the problem, with the time positive if the signal starts at 0.
    pub(super) facts: Facts,
}

impl Floors<'_> {
    /// `x` with `floor` of rising lines, and `periodic`, as all that repeats.
    pub(super) fn in_floors(&self, x: &Expr) -> Result<Option<Expr>> {
        let t = self.cx.time;
        if !repeats(x, t) {
            return Ok(Some(x.clone()));
        }
        if let Some(sinusoid) = x.arg_of(Func::Abs)
            && let Some(angle) =
                angle_of(sinusoid).filter(|z| z.as_line(t).is_some() && self.cx.facts.is_real(z))
        {
            return Ok(self
                .floor(&(angle / Expr::pi()))?
                .map(|turns| Expr::int(-1).pow(&turns) * sinusoid));
        }
        if let Some(ramps) = clipped(x) {
            return self.in_floors(&ramps);
        }
        if let Some(steps) = x.top_as_steps().filter(|_| {
            x.args_of(Func::Piecewise).is_some() || self.cx.facts.is_real(&x.children()[0])
        }) {
            return self.in_floors(&steps);
        }
        let children = x.children().iter().map(|child| self.in_floors(child));
        let x = x.with_children(some!(children.collect::<Result<Option<Vec<_>>>>()));
        Ok(Some(match x.as_call() {
            Some((Func::Ceil, [z])) if z.has(t) => some!(self.floor(z)) + 1,
            Some((Func::Floor, [z])) if z.has(t) => some!(self.floor(z)),
            Some((func @ (Func::Asin | Func::Acos), [sinusoid])) if sinusoid.has(t) => {
                let angle = some!(angle_of(sinusoid));
                let turns = some!(self.floor(&(&angle / Expr::pi() + Expr::ratio(1, 2))));
                let zigzag = Expr::int(-1).pow(&turns) * (angle - Expr::pi() * turns);
                if func == Func::Asin { zigzag } else { Expr::pi() / 2 - zigzag }
            }
            Some((Func::Atan, [inner])) if inner.is_call(&[Func::Tan]) => {
                let angle = &inner.children()[0];
                angle - Expr::pi() * some!(self.floor(&(angle / Expr::pi() + Expr::ratio(1, 2))))
            }
            Some((Func::Mod, [z, m])) if z.has(t) => z - m * some!(self.floor(&(z / m))),
            Some((Func::Step, [z])) if z.has_any(&[Func::Sin, Func::Cos]) => some!(self.crests(z)),
            _ => x,
        }))
    }

    fn floor(&self, z: &Expr) -> Result<Option<Expr>> {
        let (scale, shape) = z.split_factors(self.cx.time);
        if let Some(inner) =
            shape.arg_of(Func::Floor).filter(|_| scale.recip().as_count().is_some())
        {
            return self.floor(&(inner * scale));
        }
        let (slope, _) = some!(z.as_line(self.cx.time));
        let z = z.expand()?;
        Ok(Some(if self.facts.sign_or_split(&slope)?.is_lt() {
            -Func::Floor.of(&z.negated()) - 1
        } else {
            Func::Floor.of(&z)
        }))
    }

    /// The step of a sinusoid plus a constant, as the count of its rises less that of its falls.
    fn crests(&self, z: &Expr) -> Result<Option<Expr>> {
        let (facts, t) = (&self.cx.facts, self.cx.time);
        let (level, sinusoid) = z.split_terms(t);
        let (scale, shape) = sinusoid.split_factors(t);
        let kept =
            shape.factors().iter().filter(|x| !self.facts.is_nonnegative(x) || !level.is_zero());
        let shape = Expr::product(kept.map(|x| match x.exponent().as_int() {
            Some(power) if level.is_zero() && power % 2 != 0 => x.base().clone(),
            _ => x.clone(),
        }));
        let (amplitude, angle): (Expr, Expr) = match angle_of(&shape) {
            Some(angle) => (scale, angle),
            None => match &some!(ExpPoly::of(&(scale * shape), t, facts)).harmonics(facts)?[..] {
                [only] if only.rate.is_zero() && only.power == 0 => {
                    let Oscillation::Circular(omega) = &only.oscillation else { return Ok(None) };
                    let amplitude = facts.sqrt(&(only.even.powi(2) + only.odd.powi(2)))?;
                    (amplitude, omega * self.cx.t() + facts.angle(&only.odd, &only.even))
                }
                _ => return Ok(None),
            },
        };
        let (amplitude, angle) = if facts.sign_or_split(&amplitude)?.is_lt() {
            (-amplitude, angle + Expr::pi())
        } else {
            (amplitude, angle)
        };
        if !facts.is_positive(&(amplitude.powi(2) - level.powi(2))) {
            return Ok(None);
        }
        let rise = Func::Asin.of(&(-level / amplitude));
        let count = |at: Expr| self.floor(&((&angle - at) / (2 * Expr::pi())));
        Ok(Some(some!(count(rise.clone())) - some!(count(Expr::pi() - rise))))
    }

    /// `x` at `t + n*period`, for t between 0 and the period.
    pub(super) fn on_period(&self, x: &Expr, period: &Expr, n: Symbol) -> Result<Option<Expr>> {
        let (t, shift) = (self.cx.t(), Expr::sym(n) * period);
        match x.as_call() {
            _ if !x.has(self.cx.time) => Ok(Some(x.clone())),
            _ if *x == t => Ok(Some(t + shift)),
            Some((Func::Floor, [z])) => {
                let (slope, offset) = some!(z.as_line(self.cx.time));
                let Some(count @ 1..=JUMPS) = (&slope * period).as_int() else { return Ok(None) };
                let start = some!(whole_part(&offset, &self.facts));
                let jump = |k: i64| (&t - (start + k - &offset) / &slope).step();
                Ok(Some(Expr::sym(n) * count + start + Expr::sum((1..=count).map(jump))))
            }
            Some((Func::Periodic, [shape, own, _])) => {
                let Some(count @ 1..=JUMPS) = (period / own).as_int() else { return Ok(None) };
                let shape = some!(self.on_period(shape, period, n)).subs(n, &Expr::zero());
                let copy = |k: i64| {
                    let local = &t - k * own;
                    let from = if k == 0 { Expr::one() } else { local.step() };
                    let until = if k + 1 == count { Expr::zero() } else { (&local - own).step() };
                    shape.subs(self.cx.time, &local) * (from - until)
                };
                Ok(Some(Expr::sum((0..count).map(copy))))
            }
            _ => {
                let children = x.children().iter().map(|child| self.on_period(child, period, n));
                Ok(Some(x.with_children(some!(children.collect::<Result<Option<Vec<_>>>>()))))
            }
        }
    }
}

/// The floor of a constant; a symbolic one has to lie within a period of 0.
pub(super) fn whole_part(x: &Expr, facts: &Facts) -> Result<Option<i64>> {
    let guess = match x.approximate_real() {
        Some(value) if value.abs() < 1e9 => value.round() as i64,
        Some(_) => return Ok(None),
        None => {
            x.expand()?.rational_term().floor().to_i64().filter(|n| n.abs() < 1 << 30).unwrap_or(0)
        }
    };
    let reaches = |k: i64| facts.reaches_zero(&(x - k));
    Ok(match reaches(guess)? {
        true => (!reaches(guess + 1)?).then_some(guess),
        false => reaches(guess - 1)?.then_some(guess - 1),
    })
}

/// The angle of which a sine or a cosine is the sine.
pub(crate) fn angle_of(sinusoid: &Expr) -> Option<Expr> {
    let of_cosine = || Some(sinusoid.arg_of(Func::Cos)? + Expr::pi() / 2);
    sinusoid.arg_of(Func::Sin).cloned().or_else(of_cosine)
}

/// A formula that is clipped at two numbers, with ramps.
fn clipped(x: &Expr) -> Option<Expr> {
    let (outer, [first, inner]) = x.as_call()? else { return None };
    let [second, y] = inner.args_of(if outer == Func::Max { Func::Min } else { Func::Max })? else {
        return None;
    };
    let (low, high) = if outer == Func::Max { (first, second) } else { (second, first) };
    (low.as_rat()? < high.as_rat()?)
        .then(|| low + Func::Ramp.of(&(y - low)) - Func::Ramp.of(&(y - high)))
}
