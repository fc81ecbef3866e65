//! Piecewise waves, written with `u`, `abs` and `sgn` about each point, with `rect` and `tri`
//! between the points, or by cases.

use super::{better, gathered, mirrored, scaled, short, sort_by_point};
use crate::error::Result;
use crate::expr::{Expr, Facts, Func, Signs, Symbol};
use crate::transform::signal::Wave;

/// Beyond this many points, only the form with steps is tried.
const MANY: usize = 16;

/// What changes at one point. The waves are in the distance from it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Turn {
    pub(crate) point: Expr,
    /// Ends here.
    pub(crate) before: Wave,
    /// Starts here.
    pub(crate) after: Wave,
    /// Starts here, and as it does not decay may as well be written as ending, or with a sign.
    pub(crate) level: Wave,
}

/// `everywhere` plus the turns.
#[derive(Clone, Debug)]
pub(crate) struct Pieces {
    everywhere: Wave,
    turns: Vec<Turn>,
}

fn plus(a: &Wave, factor: i64, b: &Wave) -> Wave {
    Wave::sum([a.clone(), scaled(b, &factor.into())])
}

fn moved(wave: &Wave, by: &Expr) -> Result<Wave> {
    if by.is_zero() { Ok(wave.clone()) } else { wave.shifted(by) }
}

/// The sum of one wave of each turn, in the variable itself.
fn total(turns: &[Turn], pick: impl Fn(&Turn) -> &Wave) -> Result<Wave> {
    let waves = turns.iter().map(|turn| moved(pick(turn), &turn.point.negated()));
    Ok(Wave::sum(waves.collect::<Result<Vec<_>>>()?))
}

impl Pieces {
    /// With each level wave times half the sign, not times the step.
    pub(crate) fn balanced(everywhere: Wave, turns: Vec<Turn>) -> Result<Pieces> {
        let half = scaled(&total(&turns, |turn| &turn.level)?, &Expr::ratio(1, 2));
        Ok(Pieces { everywhere: plus(&everywhere, -1, &half), turns })
    }

    /// `base + Σ jump(v - point)*u(v - point)`.
    pub(crate) fn from_jumps(
        base: Wave,
        jumps: Vec<(Expr, Wave)>,
        facts: &Facts,
    ) -> Result<Pieces> {
        let base = base.pruned(facts)?;
        let mut turns = Vec::new();
        for (point, jump) in jumps {
            let jump = jump.pruned(facts)?;
            let mut sides = [Vec::new(), Vec::new(), Vec::new()];
            for ((rate, power, weight), growth) in jump.modes().zip(jump.growth_rates(facts)?) {
                let ends = facts.peek(&growth) == Signs::POSITIVE
                    && base.modes().any(|(known, ..)| known == rate);
                let side = if growth.is_zero() { 2 } else { usize::from(!ends) };
                sides[side].push((
                    rate.clone(),
                    power,
                    if ends { weight.negated() } else { weight.clone() },
                ));
            }
            let [before, after, level] = sides.map(Wave::collect);
            turns.push(Turn { point, before, after, level });
        }
        Ok(Pieces { everywhere: plus(&base, -1, &total(&turns, |turn| &turn.before)?), turns })
    }

    /// The best form in the variable `v`.
    pub(crate) fn formula(mut self, v: Symbol, facts: &Facts) -> Result<Expr> {
        self.turns.retain(|turn| {
            [&turn.before, &turn.after, &turn.level].iter().any(|wave| !wave.is_empty())
        });
        self.everywhere = self.everywhere.pruned(facts)?;
        let stepped = self.about_each_point(&v.into(), facts)?;
        if !(2..=MANY).contains(&self.turns.len())
            || !sort_by_point(&mut self.turns, |turn| &turn.point, facts)
        {
            return Ok(stepped);
        }
        let stretches = self.stretches(facts)?;
        let forms = [stretches.as_pulses(v, facts)?, stretches.about_centre(v, facts)?];
        let best = forms.into_iter().flatten().fold(stepped.clone(), better);
        if best != stepped {
            // The form rests on the order of the points.
            for pair in stretches.points.windows(2) {
                facts.signs(&(&pair[1] - &pair[0]));
            }
        }
        Ok(best)
    }

    fn about_each_point(&self, v: &Expr, facts: &Facts) -> Result<Expr> {
        // The share of the level waves that is written as ending is the one that leaves least over.
        let (mut share, mut rest) = (Expr::zero(), self.everywhere.clone());
        if !rest.is_empty() {
            let level = total(&self.turns, |turn| &turn.level)?;
            for other in [Expr::ratio(1, 2), Expr::one()] {
                let left =
                    Wave::sum([self.everywhere.clone(), scaled(&level, &other)]).pruned(facts)?;
                if left.modes().count() < rest.modes().count() {
                    (share, rest) = (other, left);
                }
            }
        }
        let mut terms = vec![wave_formula(&rest, v, facts)?];
        for Turn { point, before, after, level } in &self.turns {
            let ending = scaled(level, &share);
            let after = plus(&Wave::sum([after.clone(), level.clone()]), -1, &ending);
            terms.push(two_sided(&plus(before, -1, &ending), &after, &(v - point), facts)?);
        }
        facts.gathered(&Expr::sum(terms))
    }

    fn stretches(&self, facts: &Facts) -> Result<Stretches> {
        let mut wave =
            Wave::sum([self.everywhere.clone(), total(&self.turns, |turn| &turn.before)?])
                .pruned(facts)?;
        let mut waves = vec![wave.clone()];
        for Turn { point, before, after, level } in &self.turns {
            let jump = plus(&Wave::sum([after.clone(), level.clone()]), -1, before);
            wave = Wave::sum([wave, moved(&jump, &point.negated())?]).pruned(facts)?;
            waves.push(wave.clone());
        }
        Ok(Stretches { points: self.turns.iter().map(|turn| turn.point.clone()).collect(), waves })
    }
}

/// Ascending points, and the waves before, between and after them.
struct Stretches {
    points: Vec<Expr>,
    waves: Vec<Wave>,
}

impl Stretches {
    /// A rectangle for each stretch, or a triangle for each corner.
    fn as_pulses(&self, v: Symbol, facts: &Facts) -> Result<Option<Expr>> {
        let ([first, inner @ .., last], [start, .., end]) = (&self.waves[..], &self.points[..])
        else {
            return Ok(None);
        };
        let v = Expr::sym(v);
        let tails = wave_formula(first, &v, facts)? * (start - &v).step()
            + wave_formula(last, &v, facts)? * (&v - end).step();
        let mut pulses = vec![tails];
        for (wave, ends) in inner.iter().zip(self.points.windows(2)) {
            let centre = (&ends[0] + &ends[1]).scaled(&crate::number::Rat::ratio(1, 2));
            let gate = Func::Rect.of(&((&v - &centre) / (&ends[1] - &ends[0])));
            let local = wave_formula(&moved(wave, &centre)?, &(&v - centre), facts)?;
            pulses.push(better(wave_formula(wave, &v, facts)?, local) * gate);
        }
        let rectangles = facts.gathered(&Expr::sum(pulses))?;
        Ok(Some(self.as_triangles(&v, facts)?.into_iter().fold(rectangles, better)))
    }

    /// For a continuous broken line whose corners off the axis have neighbours equally far away.
    fn as_triangles(&self, v: &Expr, facts: &Facts) -> Result<Option<Expr>> {
        let is_line =
            |wave: &Wave| wave.modes().all(|(rate, power, _)| rate.is_zero() && power < 2);
        let ends_at_zero =
            [self.waves.first(), self.waves.last()].into_iter().flatten().all(Wave::is_empty);
        if !ends_at_zero || !self.waves.iter().all(is_line) {
            return Ok(None);
        }
        let mut triangles = Vec::new();
        for (i, point) in self.points.iter().enumerate() {
            let [left, right] = [i, i + 1].map(|k| value(&self.waves[k], point));
            if !facts.are_equal(&left, &right)? {
                return Ok(None);
            }
            if !facts.is_zero(&left)? && !facts.is_zero(&right)? {
                let Some([before, _, after]) = self.points.get(i.saturating_sub(1)..=i + 1) else {
                    return Ok(None);
                };
                if point - before != after - point {
                    return Ok(None);
                }
                triangles
                    .push(facts.shorten(&left)? * Func::Tri.of(&((v - point) / (after - point))));
            }
        }
        facts.gathered(&Expr::sum(triangles)).map(Some)
    }

    /// For points that lie symmetrically: nested pulses, or cases on the distance from the centre.
    fn about_centre(&self, v: Symbol, facts: &Facts) -> Result<Option<Expr>> {
        let count = self.points.len();
        let twice = &self.points[0] + &self.points[count - 1];
        if self.points.iter().zip(self.points.iter().rev()).any(|(a, b)| a + b != twice) {
            return Ok(None);
        }
        let centre = twice.scaled(&crate::number::Rat::ratio(1, 2));
        let y = Expr::sym(v) - &centre;
        let waves =
            self.waves.iter().map(|wave| moved(wave, &centre)).collect::<Result<Vec<_>>>()?;
        if count.is_multiple_of(2)
            && waves[0] != waves[count]
            && waves[0] != mirrored(&waves[count])
        {
            return Ok(None);
        }
        let outermost = two_sided(&waves[0], &waves[count], &y, facts)?;
        let (mut nested, mut cases) = (vec![outermost.clone()], Vec::new());
        for i in (0..count / 2).rev() {
            let (left, right) = (&waves[i + 1], &waves[count - i - 1]);
            let reach = short(&(&centre - &self.points[i]), facts)?;
            cases.extend([two_sided(left, right, &y, facts)?, Func::Less.of2(&y.abs(), &reach)]);
            let rises = plus(left, -1, &waves[i]).pruned(facts)?;
            let falls = plus(right, -1, &waves[count - i]).pruned(facts)?;
            nested.push(pulse(&rises, &falls, &y, &reach, facts)?);
        }
        cases.push(outermost);
        let (nested, cases) =
            (facts.gathered(&Expr::sum(nested))?, Expr::call(Func::Piecewise, cases));
        let even = waves[0] == mirrored(&waves[count]);
        Ok(Some(if even && cases.weight() + 4 < nested.weight() { cases } else { nested }))
    }
}

fn value(wave: &Wave, at: &Expr) -> Expr {
    Expr::sum(wave.modes().map(|(rate, n, weight)| weight * at.powi(n.into()) * (rate * at).exp()))
}

/// `left` for `-reach < y < 0` and `right` for `0 < y < reach`.
fn pulse(left: &Wave, right: &Wave, y: &Expr, reach: &Expr, facts: &Facts) -> Result<Expr> {
    let degree = right.modes().map(|(_, power, _)| power).max().unwrap_or(0);
    let gated = two_sided(left, right, y, facts)? * Func::Rect.of(&(y / (2 * reach)));
    let parity = [1, -1].into_iter().find(|&sign| scaled(&mirrored(left), &sign.into()) == *right);
    let Some(parity) = parity.filter(|_| degree > 0) else { return Ok(gated) };
    // A power of the triangle is a single power of the distance from the end.
    let from_end = right.shifted(&reach.expand()?)?.pruned(facts)?;
    Ok(match from_end.modes().collect::<Vec<_>>()[..] {
        [(rate, power, weight)] if rate.is_zero() => {
            let height = facts.shorten(&(weight * (-reach).powi(power.into())))?;
            let sign = if parity == 1 { Expr::one() } else { Func::Sgn.of(y) };
            better(height * sign * Func::Tri.of(&(y / reach)).powi(power.into()), gated)
        }
        _ => gated,
    })
}

/// The wave at `y`, factored if it is a polynomial that is shorter so.
pub(crate) fn wave_formula(wave: &Wave, y: &Expr, facts: &Facts) -> Result<Expr> {
    let mut formula = wave.formula(y, facts)?;
    if wave.modes().any(|(rate, _, weight)| {
        rate.has_j()
            && weight.factors().iter().any(|x| x.arg_of(Func::Exp).is_some_and(Expr::has_j))
    }) {
        formula = better(with_phases(wave, y, facts)?, formula);
    }
    if formula.terms().len() < 2 {
        return Ok(formula);
    }
    let gathered = formula.clone().or_lighter(gathered(&formula, facts));
    let is_polynomial = wave.modes().all(|(rate, ..)| rate.is_zero());
    if is_polynomial && !y.is_sum() {
        Ok(gathered.or_lighter(short(&formula, facts)?))
    } else {
        Ok(gathered)
    }
}

/// With each pair of conjugate modes whose weights are conjugate exponentials as one sinusoid
/// with a phase.
fn with_phases(wave: &Wave, y: &Expr, facts: &Facts) -> Result<Expr> {
    let turning = |x: &Expr| Expr::sum(x.terms().iter().filter(|term| term.has_j()).cloned());
    let polar = |weight: &Expr| {
        let phase = weight
            .factors()
            .iter()
            .find_map(|x| x.arg_of(Func::Exp))
            .map(|x| turning(&x.scaled(&1.into())))
            .unwrap_or_default();
        (weight * phase.negated().exp(), phase)
    };
    let (mut terms, mut rest) = (Vec::new(), Vec::new());
    for (rate, power, weight) in wave.modes() {
        let (spin, (size, phase)) = (turning(rate), polar(weight));
        let partner = wave
            .modes()
            .find(|(other, k, _)| *k == power && !spin.is_zero() && **other == rate - 2 * &spin);
        let angle = (&spin * y + &phase).times_each(&-Expr::j());
        let sinusoid = match partner.map(|(.., other)| polar(other)) {
            Some((other, back)) if back == phase.negated() && other == size => angle.cos(),
            Some((other, back)) if back == phase.negated() && other == size.negated() => {
                Expr::j() * angle.sin()
            }
            _ => {
                rest.push((rate.clone(), power, weight.clone()));
                continue;
            }
        };
        if spin.terms().first().is_some_and(|term| !term.looks_negative()) {
            terms.push(
                facts.shorten(&(2 * size))?
                    * sinusoid
                    * y.powi(power.into())
                    * ((rate - spin) * y).exp(),
            );
        }
    }
    Ok(Expr::sum(terms) + Wave::collect(rest).formula(y, facts)?)
}

/// `before` for `y < 0` and `after` for `y > 0`.
fn two_sided(before: &Wave, after: &Wave, y: &Expr, facts: &Facts) -> Result<Expr> {
    if before == after {
        return wave_formula(after, y, facts);
    }
    let stepped = wave_formula(after, y, facts)? * y.step()
        + wave_formula(before, y, facts)? * y.negated().step();
    if before.is_empty() || after.is_empty() {
        return Ok(match after.modes().collect::<Vec<_>>()[..] {
            [(rate, 1, slope)] if rate.is_zero() && y.is_sum() => {
                facts.shorten(slope)? * Func::Ramp.of(y)
            }
            _ => stepped,
        });
    }
    let turning = |rate: &Expr| Expr::sum(rate.terms().iter().filter(|x| x.has_j()).cloned());
    let mut spins = before.modes().chain(after.modes()).map(|(rate, ..)| turning(rate));
    let shared = spins.next().filter(|first| spins.all(|spin| spin == *first)).unwrap_or_default();
    let plain = |wave: &Wave| {
        Wave::collect(wave.modes().map(|(rate, n, weight)| (rate - &shared, n, weight.clone())))
    };
    let (left, right) = (mirrored(&plain(before)), plain(after));
    let half = |sign| {
        let wave = scaled(&plus(&right, sign, &left), &Expr::ratio(1, 2)).pruned(facts)?;
        wave_formula(&wave, &y.abs(), facts)
    };
    let (even, odd) = (half(1)?, half(-1)?);
    let sign = Func::Sgn.of(y);
    let folded = without_needless_abs(&(even + odd * &sign), y);
    let folded = folded.clone().or_lighter(without_needless_abs(&folded.with_common_factor(), y));
    let by_cases = Expr::call(
        Func::Piecewise,
        vec![
            wave_formula(before, y, facts)?,
            Func::Less.of2(y, &Expr::zero()),
            wave_formula(after, y, facts)?,
        ],
    );
    let best = better(folded * (shared * y).exp(), stepped);
    Ok(if 2 * by_cases.weight() < best.weight() { by_cases } else { best })
}

/// Takes `abs(y)` out of even powers and even functions, and lets it cancel against `sgn(y)`.
fn without_needless_abs(x: &Expr, y: &Expr) -> Expr {
    let (modulus, sign) = (y.abs(), Func::Sgn.of(y));
    let signed = |x: &Expr| x.replace(&mut |part| (*part == modulus).then(|| y.clone()));
    let x = x.map(|child| without_needless_abs(child, y));
    let is_odd = |part: &Expr| {
        *part.base() == modulus && part.exponent().as_int().is_some_and(|n| n % 2 == 1)
            || part
                .arg_of(Func::Sin)
                .or(part.arg_of(Func::Sinh))
                .is_some_and(|angle| angle.factors().contains(&modulus))
    };
    let is_even = *x.base() == modulus && x.exponent().as_int().is_some_and(|n| n % 2 == 0)
        || x.arg_of(Func::Cos)
            .or(x.arg_of(Func::Cosh))
            .is_some_and(|angle| angle.factors().contains(&modulus));
    match x.factors().iter().find(|factor| is_odd(factor)) {
        _ if is_even => signed(&x),
        Some(odd) if x.factors().contains(&sign) => &x / &sign / odd * signed(odd),
        _ => x,
    }
}
