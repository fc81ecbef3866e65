//! A cosine and a sine of one angle as a single wave with a phase, where that phase is plain.

use super::poles::rational_angle;
use crate::error::Result;
use crate::expr::{Expr, Facts, Func};
use crate::signal::Oscillation;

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
        Ok(phase.map(|phase| Phased {
            amplitude,
            func: cos,
            angle: angle.clone(),
            phase: direction * phase,
        }))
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
