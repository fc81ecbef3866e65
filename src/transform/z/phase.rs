//! A cosine and a sine of one angle as a single wave with a phase, where that phase is plain.

use crate::error::Result;
use crate::expr::{Expr, Facts, Func};
use crate::limits;
use crate::signal::Oscillation;

/// The largest denominator of an angle that is recognised as a rational multiple of π.
const FINEST_TURN: i64 = 24;

/// `amplitude*func(angle*n + phase)`.
pub(super) struct Phased {
    amplitude: Expr,
    func: Func,
    angle: Expr,
    phase: Expr,
}

impl Phased {
    /// The phase is one that the weights name, the angle itself, or a rational multiple of π.
    pub(super) fn of(
        oscillation: &Oscillation,
        [even, odd]: &[Expr; 2],
        facts: &Facts,
    ) -> Result<Option<Phased>> {
        let (angle, [cos, sin], turn) = match oscillation {
            _ if even.is_zero() || odd.is_zero() => return Ok(None),
            Oscillation::None => return Ok(None),
            Oscillation::Circular(angle) => (angle, [Func::Cos, Func::Sin], -1),
            Oscillation::Hyperbolic(spread) => (spread, [Func::Cosh, Func::Sinh], 1),
        };
        let named = even.factors().iter().filter_map(|x| match x.as_call()? {
            (func, [phase]) if [cos, sin].contains(&func) => Some((func, phase.clone())),
            _ => None,
        });
        let mut guesses: Vec<_> =
            named.flat_map(|(func, phase)| [(func, phase.negated()), (func, phase)]).collect();
        guesses.extend(sin.of(angle).has_func(sin).then(|| (sin, angle.clone())));
        for (func, phase) in guesses {
            let amplitude = even / func.of(&phase);
            let slope = if func == sin { cos.of(&phase) } else { turn * sin.of(&phase) };
            if !amplitude.is_invalid() && facts.are_equal(odd, &(&amplitude * slope))? {
                return Ok(Some(Phased { amplitude, func, angle: angle.clone(), phase }));
            }
        }
        if cos != Func::Cos
            || ![even, odd].iter().all(|x| x.is_constant() && !x.has_calls() && !x.has_j())
        {
            return Ok(None);
        }
        let sign = if facts.is_negative(even) { -1 } else { 1 };
        let amplitude = sign * facts.sqrt(&(even.powi(2) + odd.powi(2)).expand()?)?;
        let direction = if facts.is_negative(&(even * odd)) { 1 } else { -1 };
        let phase = rational_angle(&(even / &amplitude).expand()?, facts)?;
        let angle = angle.clone();
        Ok(phase.map(|phase| Phased { amplitude, func: cos, angle, phase: direction * phase }))
    }

    pub(super) fn at(&self, n: &Expr) -> Expr {
        let argument = if self.phase == self.angle {
            &self.angle * (n + 1)
        } else {
            &self.angle * n + &self.phase
        };
        let turned = argument.negated();
        // sin(p - b) is known as -sin(b - p).
        let falls = n.looks_negative() && argument.is_sum();
        &self.amplitude
            * match self.func {
                Func::Sin | Func::Sinh if falls => -self.func.of(&turned),
                _ if falls => self.func.of(&turned),
                _ => self.func.of(&argument),
            }
    }
}

/// The even and the odd function at one sample, with no `atan` or `acos` left inside them.
pub(super) fn first_sample(oscillation: &Oscillation, facts: &Facts) -> Result<[Expr; 2]> {
    let root = |x: Expr| facts.sqrt(&x);
    Ok(match oscillation {
        Oscillation::Circular(angle) => match angle.as_call() {
            Some((Func::Atan, [x])) => {
                let cos = root(1 + x.powi(2))?.recip();
                [cos.clone(), x * cos]
            }
            Some((Func::Acos, [x])) => [x.clone(), root(1 - x.powi(2))?],
            _ => oscillation.at(&Expr::one()),
        },
        _ => oscillation.at(&Expr::one()),
    })
}

/// `k*pi/m` if that has the cosine `cos`: guessed in doubles, and proved by `T_m(cos) = ±1`.
pub(super) fn rational_angle(cos: &Expr, facts: &Facts) -> Result<Option<Expr>> {
    let value = some!(cos.approximate_real());
    let half_turns = value.acos() / std::f64::consts::PI;
    let is_whole = |x: f64| (x - x.round()).abs() < 1e-9;
    let m = some!((2..=FINEST_TURN).find(|&m| is_whole(half_turns * m as f64)));
    let k = (half_turns * m as f64).round() as i64;
    let proof = limits::within(200_000, || {
        let (mut before, mut last) = (Expr::one(), cos.clone());
        for _ in 1..m {
            (before, last) = (last.clone(), (2 * cos * last - before).expand()?);
        }
        facts.is_zero(&(last - Expr::int(-1).powi(k)))
    })?;
    Ok((proof == Some(true)).then(|| Expr::ratio(k, m) * Expr::pi()))
}
