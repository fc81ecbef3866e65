//! The period theorem, for signals built from `periodic`, `floor`, `mod` and switched sinusoids.
//!
//! Everything that repeats is written with `floor`. On the period number n the signal is then a
//! sum of `n^k*r^n` times fixed pulses, and the periods add up as geometric series.

use std::collections::BTreeMap;

use super::Laplace;
use crate::error::Result;
use crate::expr::{Expr, Func, Kind, Signs, Symbol, approximate};
use crate::limits;
use crate::number::Rat;
use crate::problem::{Context, Step};
use crate::signal::{ExpPoly, Oscillation, PiecewiseSignal, Support};
use crate::transform::search::Found;
use crate::transform::table::Side::Signal;

/// The most jumps of one `floor` in a common period.
const JUMPS: i64 = 64;

/// The pulse that goes with `n^power*ratio^n`, by `(ratio, power)`.
pub(super) type Modes = BTreeMap<(Expr, u32), Expr>;

/// Whether `x` holds something that may repeat.
pub(super) fn repeats(x: &Expr, t: Symbol) -> bool {
    use Func::*;
    x.has_any(&[Periodic, Floor, Ceil, Mod, Sin, Cos])
        && x.find(&|part| {
            part.has(t)
                && part.as_call().is_some_and(|(func, _)| {
                    matches!(func, Periodic | Floor | Ceil | Mod | Sin | Cos)
                })
        })
        .is_some()
}

/// A period of a signal that repeats over the whole line, and its formula from 0 to that period.
pub(crate) fn one_period(x: &Expr, cx: &Context) -> Result<Option<(Expr, Expr)>> {
    let search = Laplace::new(&cx.quiet(), false);
    let (period, mut modes) = some!(search.period_by_period(x, true));
    let pulse = modes.remove(&(Expr::one(), 0)).unwrap_or_default();
    let flips = modes.remove(&((-1).into(), 0));
    Ok(modes.is_empty().then(|| match flips {
        None => (period, pulse),
        Some(flips) => {
            let (later, second) = (cx.t() - &period, (cx.t() - &period).step());
            let both =
                (&pulse + &flips) * (1 - &second) + (pulse - flips).subs(cx.time, &later) * second;
            (2 * period, both)
        }
    }))
}

impl Laplace<'_> {
    pub(super) fn periodic(&self, x: &Expr) -> Found {
        if self.whole_line
            || !repeats(x, self.cx.time)
            || x.has_any(&[Func::Sum, Func::Comb, Func::Conv, Func::Integral])
        {
            return Ok(None);
        }
        let (period, modes) = some!(self.period_by_period(x, false));
        let window = 1 - (self.cx.t() - &period).step();
        let pulses = modes.into_iter().map(|(mode, pulse)| (mode, pulse * &window)).collect();
        let result = some!(self.repeated(&pulses, &period));
        self.cx.step(|| {
            Step::new("Use the period theorem: the copies delayed by multiples of {} add up as a geometric series")
                .about(period)
                .equal([self.operator(Signal, x), result.clone()])
        });
        Ok(Some(result))
    }

    /// The transform of the sum over n ≥ 0 of the pulses, delayed by n periods.
    pub(super) fn repeated(&self, modes: &Modes, period: &Expr) -> Found {
        let (s, mut terms) = (self.cx.frequency, Vec::new());
        for ((ratio, power), pulse) in modes {
            let series = (1 - ratio * (-period * self.cx.s()).exp()).recip();
            limits::spend(1000 * u64::from(*power).pow(2).min(1 << 40))?;
            let weighted = (0..*power).fold(series, |series, _| -series.derivative(s) / period);
            let pulse =
                PiecewiseSignal::of(pulse, Support::Causal, &self.cx)?.formula(&self.cx.t());
            terms.push(some!(self.causal(&pulse)) * weighted);
        }
        self.in_delays(&Expr::sum(terms)).map(Some)
    }

    fn period_by_period(&self, x: &Expr, with_sinusoids: bool) -> Result<Option<(Expr, Modes)>> {
        let t = self.cx.time;
        let x = some!(self.in_floors(x));
        let mut periods = Vec::new();
        x.visit(&mut |part| match part.as_call() {
            Some((Func::Floor, [z])) if z.has(t) => {
                periods.push(z.as_line(t).map(|(slope, _)| slope.recip()))
            }
            Some((Func::Periodic, [_, period, _])) => periods.push(Some(period.clone())),
            Some((Func::Sin | Func::Cos, [z])) if with_sinusoids && z.has(t) => {
                periods.extend(z.as_line(t).map(|(slope, _)| Some(Expr::pi() / slope)));
            }
            _ => {}
        });
        let Some(mut period) =
            periods.into_iter().collect::<Option<Vec<_>>>().and_then(|all| common_multiple(&all))
        else {
            return Ok(None);
        };
        if self.facts.sign_or_split(&period)?.is_lt() {
            period = period.negated();
        }
        let n = self.cx.fresh(&["n", "k", "m"], &Expr::zero());
        let local = some!(self.on_period(&x, &period, n));
        Ok(self.modes(&local, n)?.map(|modes| (period, modes)))
    }

    /// `x` with `floor` of rising lines, and `periodic`, as all that repeats.
    fn in_floors(&self, x: &Expr) -> Found {
        let t = self.cx.time;
        if !repeats(x, t) {
            return Ok(Some(x.clone()));
        }
        if let Some(exp_poly) = x.arg_of(Func::Abs)
            && let Some(angle) =
                angle_of(exp_poly).filter(|z| z.as_line(t).is_some() && self.cx.facts.is_real(z))
        {
            return Ok(self
                .floor(&(angle / Expr::pi()))?
                .map(|turns| Expr::int(-1).pow(&turns) * exp_poly));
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
            Some((func @ (Func::Asin | Func::Acos), [exp_poly])) if exp_poly.has(t) => {
                let Some(angle) = angle_of(exp_poly) else { return Ok(None) };
                let turns = some!(self.floor(&(&angle / Expr::pi() + Expr::ratio(1, 2))));
                let zigzag = Expr::int(-1).pow(&turns) * (angle - Expr::pi() * turns);
                if func == Func::Asin { zigzag } else { Expr::pi() / 2 - zigzag }
            }
            Some((Func::Mod, [z, m])) if z.has(t) => z - m * some!(self.floor(&(z / m))),
            Some((Func::Step, [z])) if z.has_any(&[Func::Sin, Func::Cos]) => some!(self.crests(z)),
            _ => x,
        }))
    }

    fn floor(&self, z: &Expr) -> Found {
        let (scale, shape) = z.split_factors(self.cx.time);
        if let Some(inner) =
            shape.arg_of(Func::Floor).filter(|_| scale.recip().as_count().is_some())
        {
            return self.floor(&(inner * scale));
        }
        let Some((slope, _)) = z.as_line(self.cx.time) else { return Ok(None) };
        let z = z.expand()?;
        Ok(Some(if self.facts.sign_or_split(&slope)?.is_lt() {
            -Func::Floor.of(&z.negated()) - 1
        } else {
            Func::Floor.of(&z)
        }))
    }

    /// The step of a sinusoid plus a constant, as the count of its rises less that of its falls.
    fn crests(&self, z: &Expr) -> Found {
        let (facts, t) = (&self.cx.facts, self.cx.time);
        let (level, exp_poly) = z.split_terms(t);
        let (scale, shape) = exp_poly.split_factors(t);
        let kept =
            shape.factors().iter().filter(|x| !self.facts.is_nonnegative(x) || !level.is_zero());
        let shape = Expr::product(kept.map(|x| match x.exponent().as_int() {
            Some(power) if level.is_zero() && power % 2 != 0 => x.base().clone(),
            _ => x.clone(),
        }));
        let (amplitude, angle): (Expr, Expr) = match angle_of(&shape) {
            Some(angle) => (scale, angle),
            None => match &some!(ExpPoly::of(&(scale * shape), t, facts)).harmonics(facts)?[..] {
                [only]
                    if only.rate.is_zero()
                        && only.power == 0
                        && let Oscillation::Circular(omega) = &only.oscillation =>
                {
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
    fn on_period(&self, x: &Expr, period: &Expr, n: Symbol) -> Found {
        let (t, shift) = (self.cx.t(), Expr::sym(n) * period);
        match x.as_call() {
            _ if !x.has(self.cx.time) => Ok(Some(x.clone())),
            _ if *x == t => Ok(Some(t + shift)),
            Some((Func::Floor, [z])) => {
                let Some((slope, offset)) = z.as_line(self.cx.time) else { return Ok(None) };
                let Some(count @ 1..=JUMPS) = (&slope * period).as_int() else { return Ok(None) };
                let start = some!(self.whole_part(&offset));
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

    /// The floor of a constant; a symbolic one has to lie within a period of 0.
    pub(super) fn whole_part(&self, x: &Expr) -> Result<Option<i64>> {
        let guess = match approximate(x, &[]).filter(|_| x.is_constant()) {
            Some(value) if value.re.abs() < 1e9 => value.re.round() as i64,
            Some(_) => return Ok(None),
            None => x
                .expand()?
                .rational_term()
                .floor()
                .to_i64()
                .filter(|n| n.abs() < 1 << 30)
                .unwrap_or(0),
        };
        let reaches = |k: i64| {
            self.facts
                .choose(&(x - k), &[Signs::NONNEGATIVE, Signs::NEGATIVE])
                .map(|case| case == 0)
        };
        Ok(match reaches(guess)? {
            true => (!reaches(guess + 1)?).then_some(guess),
            false => reaches(guess - 1)?.then_some(guess - 1),
        })
    }

    /// `x` as a sum of `n^power*ratio^n` times formulas free of the whole number `n`.
    pub(super) fn modes(&self, x: &Expr, n: Symbol) -> Result<Option<Modes>> {
        let open = x.transform(&mut |part| {
            let Some((func, _)) = part.as_call().filter(|_| part.has(n)) else { return Ok(part) };
            let part = part.try_map(Expr::expand)?;
            Ok(match part.args_of(func) {
                Some([z]) if matches!(func, Func::Sin | Func::Cos) => match z.as_line(n) {
                    Some((slope, rest)) if let Some(halves) = (&slope / Expr::pi()).as_int() => {
                        Expr::int(1 - 2 * halves.rem_euclid(2)).pow(&n.into()) * func.of(&rest)
                    }
                    _ => part,
                },
                _ if func.is_relation() => {
                    func.of2(&(&part.children()[0] - &part.children()[1]), &Expr::zero())
                }
                _ => part,
            })
        })?;
        let mut modes = Modes::new();
        for term in open.expand_in(n)?.terms() {
            limits::spend(20)?;
            let (mut ratio, mut power, mut pulse) = (Expr::one(), 0, Vec::new());
            for factor in term.factors() {
                let slope = |x: &Expr| x.as_line(n).map(|(slope, _)| slope);
                let step = match factor.kind() {
                    _ if factor.base().as_sym() == Some(n)
                        && let Some(count) = factor.exponent().as_count() =>
                    {
                        power = count;
                        continue;
                    }
                    _ if !factor.has(n) => Some(Expr::one()),
                    Kind::Call(Func::Exp, args) => slope(&args[0]).map(|slope| slope.exp()),
                    Kind::Pow([base, exponent]) if !base.has(n) => {
                        slope(exponent).map(|slope| base.pow(&slope))
                    }
                    _ => None,
                };
                let Some(step) = step.filter(|x| !x.has(self.cx.time)) else { return Ok(None) };
                ratio = ratio * step;
                pulse.push(factor.subs(n, &Expr::zero()));
            }
            let sum = modes.entry((ratio, power)).or_default();
            *sum = &*sum + Expr::product(pulse);
        }
        modes.retain(|_, pulse| !pulse.is_zero());
        Ok(Some(modes))
    }
}

/// The angle of which a sine or a cosine is the sine.
pub(super) fn angle_of(exp_poly: &Expr) -> Option<Expr> {
    exp_poly
        .arg_of(Func::Sin)
        .cloned()
        .or_else(|| Some(exp_poly.arg_of(Func::Cos)? + Expr::pi() / 2))
}

/// The least multiple of quantities that are in rational proportions.
fn common_multiple(quantities: &[Expr]) -> Option<Expr> {
    let first = quantities.first()?;
    let shares =
        quantities.iter().map(|x| (first / x).as_rat().cloned()).collect::<Option<Vec<_>>>()?;
    Some(first / Expr::from(shares.iter().fold(Rat::zero(), |all, share| all.gcd(share))))
}
