//! What lies on the unit circle: the tones of a sequence, and their angles within one turn.

use crate::error::{Error, Result};
use crate::expr::{Expr, Func, Signs, Symbol};
use crate::number::Rat;
use crate::problem::Context;
use crate::transform::z::Modes;

/// `weight*n^power*exp(j*angle*n)`.
pub(super) struct Tone {
    pub(super) angle: Expr,
    pub(super) power: u32,
    pub(super) weight: Expr,
}

/// A formula without switches, taken apart.
pub(super) struct Tail {
    pub(super) tones: Vec<Tone>,
    /// The moduli of the other poles.
    pub(super) radii: Vec<Expr>,
    /// The terms that are no modes.
    pub(super) others: Expr,
}

impl Tail {
    pub(super) fn of(x: &Expr, cx: &Context) -> Result<Tail> {
        let facts = &cx.facts;
        let (modes, others) = Modes::split(x, cx.time, facts)?;
        let mut tail = Tail { tones: Vec::new(), radii: Vec::new(), others };
        for (ratio, (rate, power, weight)) in modes.all() {
            let (growth, turn) = facts.complex_parts(rate)?;
            let radius = facts.modulus(ratio)? * growth.exp();
            if facts.are_equal(&radius, &Expr::one())? {
                let (re, im) = facts.complex_parts(ratio)?;
                let angle = (facts.angle(&re, &im) + turn).expand()?;
                tail.tones.push(Tone { angle, power, weight: weight.clone() });
            } else {
                tail.radii.push(radius);
            }
        }
        Ok(tail)
    }

    /// Makes it a condition that no other pole lies on the circle.
    pub(super) fn require_radii_apart(&self, cx: &Context) {
        self.radii.iter().for_each(|radius| cx.require(&(radius - 1), Signs::NONZERO));
    }
}

impl Tone {
    pub(super) fn at(&self, n: &Expr) -> Expr {
        &self.weight * n.powi(self.power.into()) * (Expr::j() * &self.angle * n).exp()
    }
}

/// A constant angle less the whole turns that bring it into (−π, π].
pub(crate) fn principal(angle: &Expr, cx: &Context) -> Result<Expr> {
    let turns = ((angle / Expr::pi() - 1) / 2).expand()?;
    let guess = match turns.as_rat() {
        Some(exact) => Some(Expr::from(exact.ceil())),
        None => turns.approximate_real().and_then(|x| Rat::from_f64(x.ceil())).map(Expr::from),
    };
    let proved = guess.filter(|k| {
        cx.facts.is_nonnegative(&(k - &turns)) && cx.facts.is_positive(&(&turns - k + 1))
    });
    let open = || Error::unknown(text!("the whole turns in the angle `{}` were not found", angle));
    (angle - 2 * Expr::pi() * proved.ok_or_else(open)?).expand()
}

/// As [`principal`]; an angle with parameters is taken to lie inside already, on that condition.
pub(super) fn folded(angle: &Expr, cx: &Context) -> Result<Expr> {
    if angle.is_constant() {
        return principal(angle, cx);
    }
    let gaps = [Expr::pi() - angle, Expr::pi() + angle];
    let turn = gaps.iter().position(|gap| cx.facts.is(gap, Signs::NONPOSITIVE));
    let angle = turn.map_or(angle.clone(), |side| angle + [-2, 2][side] * Expr::pi());
    [1, -1].into_iter().for_each(|side| cx.require(&(Expr::pi() - side * &angle), Signs::POSITIVE));
    Ok(angle)
}

/// `x` in `z` for `exp(j*unit*v)`, if it is an analytic function of whole powers of that.
pub(super) fn in_z(x: &Expr, (v, unit): (Symbol, &Expr), z: Symbol, cx: &Context) -> Option<Expr> {
    let has_line = |part: &Expr| part.has(v) && part.children()[0].as_line(v).is_some();
    let open = x.replace(&mut |part| {
        let is_wave = part.as_call()?.0.is_circular() && has_line(part);
        is_wave.then(|| part.top_as_exponentials())?
    });
    let turned = open.replace(&mut |part| {
        let (slope, offset) = part.arg_of(Func::Exp).filter(|x| x.has(v))?.as_line(v)?;
        let count = (slope / (Expr::j() * unit)).expand().ok()?;
        cx.facts.is_integer(&count).then(|| Expr::sym(z).pow(&count) * offset.exp())
    });
    // A root or a logarithm keeps its branch only if its argument stays right of 0 on the circle.
    let stays_right = |x: &Expr| {
        let (level, waves) = x.split_terms(z);
        let size = |term: &Expr| {
            let (weight, power) = term.split_factors(z);
            cx.facts.modulus(&weight).ok().filter(|_| power.base().as_sym() == Some(z))
        };
        let sizes = waves.terms().iter().map(size).collect::<Option<Vec<_>>>();
        sizes.is_some_and(|sizes| cx.facts.is_nonnegative(&(level - Expr::sum(sizes))))
    };
    let is_rough = |part: &Expr| match part.as_call() {
        _ if !part.has(z) => false,
        Some((Func::Log, [inner])) => !stays_right(inner),
        Some((func, _)) => func != Func::Exp && !func.is_circular() && !func.is_hyperbolic(),
        None => {
            part.base().has(z)
                && !cx.facts.is_integer(&part.exponent())
                && !stays_right(part.base())
        }
    };
    (!turned.has(v) && !turned.any(&is_rough)).then_some(turned)
}
