//! Piecewise exponential polynomials, written with `u`, `abs` and `sgn` about each point, with
//! `rect` and `tri` between the points, or by cases.

use super::sort_by_point;
use crate::error::Result;
use crate::expr::{Expr, Facts, Func, Signs, Symbol};
use crate::rewrite::shortest::{factor_out, short};
use crate::signal::ExpPoly;

/// Beyond this many points, only the form with steps is tried.
const MANY: usize = 16;

/// What changes at one point. The exponential polynomials are in the distance from it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Breakpoint {
    pub(crate) point: Expr,
    /// Ends here.
    pub(crate) before: ExpPoly,
    /// Starts here.
    pub(crate) after: ExpPoly,
    /// Starts here, and as it does not decay may as well be written as ending, or with a sign.
    pub(crate) level: ExpPoly,
}

/// `everywhere` plus the breakpoints.
#[derive(Clone, Debug)]
pub(crate) struct Pieces {
    everywhere: ExpPoly,
    breakpoints: Vec<Breakpoint>,
}

/// The terms with `j`.
fn turning(x: &Expr) -> Expr {
    x.partition_terms(Expr::has_j).0
}

fn middle(a: &Expr, b: &Expr) -> Expr {
    (a + b).scaled(&crate::number::Rat::ratio(1, 2))
}

/// The pulse in `v` from `start` to `end`.
pub(crate) fn rectangle(v: &Expr, start: &Expr, end: &Expr) -> Expr {
    Func::Rect.of(&((v - middle(start, end)) / (end - start)))
}

fn plus(a: &ExpPoly, factor: i64, b: &ExpPoly) -> ExpPoly {
    ExpPoly::sum([a.clone(), b.scaled(&factor.into())])
}

/// The sum of one exponential polynomial of each breakpoint, in the variable itself.
fn total(breakpoints: &[Breakpoint], pick: impl Fn(&Breakpoint) -> &ExpPoly) -> Result<ExpPoly> {
    let exp_polys = breakpoints.iter().map(|x| pick(x).shifted(&x.point.negated()));
    Ok(ExpPoly::sum(exp_polys.collect::<Result<Vec<_>>>()?))
}

impl Pieces {
    /// With each level exponential polynomial times half the sign, not times the step.
    pub(crate) fn balanced(everywhere: ExpPoly, breakpoints: Vec<Breakpoint>) -> Result<Pieces> {
        let half = total(&breakpoints, |x| &x.level)?.scaled(&Expr::ratio(1, 2));
        Ok(Pieces { everywhere: plus(&everywhere, -1, &half), breakpoints })
    }

    /// `base + Σ jump(v - point)*u(v - point)`.
    pub(crate) fn from_jumps(
        base: ExpPoly,
        jumps: Vec<(Expr, ExpPoly)>,
        facts: &Facts,
    ) -> Result<Pieces> {
        let base = base.pruned(facts)?;
        let mut breakpoints = Vec::new();
        for (point, jump) in jumps {
            let jump = jump.pruned(facts)?;
            let mut sides = [Vec::new(), Vec::new(), Vec::new()];
            for ((rate, power, weight), growth) in jump.modes().zip(jump.growth_rates(facts)?) {
                let ends = facts.possible_signs(&growth) == Signs::POSITIVE
                    && base.modes().any(|(known, ..)| known == rate);
                let side = if growth.is_zero() { 2 } else { usize::from(!ends) };
                let weight = if ends { weight.negated() } else { weight.clone() };
                sides[side].push((rate.clone(), power, weight));
            }
            let [before, after, level] = sides.map(ExpPoly::collect);
            breakpoints.push(Breakpoint { point, before, after, level });
        }
        let everywhere = plus(&base, -1, &total(&breakpoints, |x| &x.before)?);
        Ok(Pieces { everywhere, breakpoints })
    }

    /// The best form in the variable `v`.
    pub(crate) fn formula(mut self, v: Symbol, facts: &Facts) -> Result<Expr> {
        self.breakpoints
            .retain(|x| !(x.before.is_empty() && x.after.is_empty() && x.level.is_empty()));
        self.everywhere = self.everywhere.pruned(facts)?;
        let stepped = self.about_each_point(&v.into(), facts)?;
        if !(2..=MANY).contains(&self.breakpoints.len())
            || !sort_by_point(&mut self.breakpoints, |x| &x.point, facts)
        {
            return Ok(stepped);
        }
        let stretches = self.stretches(facts)?;
        let forms = [stretches.as_pulses(v, facts)?, stretches.about_centre(v, facts)?];
        let best = forms.into_iter().flatten().fold(stepped.clone(), Expr::or_shorter);
        if best != stepped {
            // The form rests on the order of the points.
            for pair in stretches.points.windows(2) {
                facts.signs_relied_on(&(&pair[1] - &pair[0]));
            }
        }
        Ok(best)
    }

    fn about_each_point(&self, v: &Expr, facts: &Facts) -> Result<Expr> {
        // The share of the level exponential polynomials that is written as ending is the one that
        // leaves least over.
        let (mut share, mut rest) = (Expr::zero(), self.everywhere.clone());
        if !rest.is_empty() {
            let level = total(&self.breakpoints, |x| &x.level)?;
            for other in [Expr::ratio(1, 2), Expr::one()] {
                let left =
                    ExpPoly::sum([self.everywhere.clone(), level.scaled(&other)]).pruned(facts)?;
                if left.modes().count() < rest.modes().count() {
                    (share, rest) = (other, left);
                }
            }
        }
        let mut terms = vec![written(&rest, v, facts)?];
        for Breakpoint { point, before, after, level } in &self.breakpoints {
            let ending = level.scaled(&share);
            let after = plus(&ExpPoly::sum([after.clone(), level.clone()]), -1, &ending);
            terms.push(two_sided(&plus(before, -1, &ending), &after, &(v - point), facts)?);
        }
        facts.scale_out(&Expr::sum(terms))
    }

    fn stretches(&self, facts: &Facts) -> Result<Stretches> {
        let before = total(&self.breakpoints, |x| &x.before)?;
        let mut exp_poly = plus(&self.everywhere, 1, &before).pruned(facts)?;
        let mut exp_polys = vec![exp_poly.clone()];
        for Breakpoint { point, before, after, level } in &self.breakpoints {
            let jump = plus(&ExpPoly::sum([after.clone(), level.clone()]), -1, before);
            exp_poly = ExpPoly::sum([exp_poly, jump.shifted(&point.negated())?]).pruned(facts)?;
            exp_polys.push(exp_poly.clone());
        }
        let points = self.breakpoints.iter().map(|x| x.point.clone()).collect();
        Ok(Stretches { points, exp_polys })
    }
}

/// Ascending points, and the exponential polynomials before, between and after them.
struct Stretches {
    points: Vec<Expr>,
    exp_polys: Vec<ExpPoly>,
}

impl Stretches {
    /// A rectangle for each stretch, or a triangle for each corner.
    fn as_pulses(&self, v: Symbol, facts: &Facts) -> Result<Option<Expr>> {
        let ([first, inner @ .., last], [start, .., end]) = (&self.exp_polys[..], &self.points[..])
        else {
            return Ok(None);
        };
        let v = Expr::sym(v);
        let tails = written(first, &v, facts)? * (start - &v).step()
            + written(last, &v, facts)? * (&v - end).step();
        let mut pulses = vec![tails];
        for (exp_poly, ends) in inner.iter().zip(self.points.windows(2)) {
            let centre = middle(&ends[0], &ends[1]);
            let gate = rectangle(&v, &ends[0], &ends[1]);
            let local = written(&exp_poly.shifted(&centre)?, &(&v - centre), facts)?;
            pulses.push(written(exp_poly, &v, facts)?.or_shorter(local) * gate);
        }
        let rectangles = facts.scale_out(&Expr::sum(pulses))?;
        Ok(Some(self.as_triangles(&v, facts)?.into_iter().fold(rectangles, Expr::or_shorter)))
    }

    /// For a continuous broken line whose corners off the axis have neighbours equally far away.
    fn as_triangles(&self, v: &Expr, facts: &Facts) -> Result<Option<Expr>> {
        let is_line = |exp_poly: &ExpPoly| {
            exp_poly.modes().all(|(rate, power, _)| rate.is_zero() && power < 2)
        };
        let [first, .., last] = &self.exp_polys[..] else { return Ok(None) };
        if !first.is_empty() || !last.is_empty() || !self.exp_polys.iter().all(is_line) {
            return Ok(None);
        }
        let mut triangles = Vec::new();
        for (i, point) in self.points.iter().enumerate() {
            let [left, right] =
                [self.exp_polys[i].value_at(point)?, self.exp_polys[i + 1].value_at(point)?];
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
        facts.scale_out(&Expr::sum(triangles)).map(Some)
    }

    /// For points that lie symmetrically: nested pulses, or cases on the distance from the centre.
    fn about_centre(&self, v: Symbol, facts: &Facts) -> Result<Option<Expr>> {
        let count = self.points.len();
        let twice = &self.points[0] + &self.points[count - 1];
        if self.points.iter().zip(self.points.iter().rev()).any(|(a, b)| a + b != twice) {
            return Ok(None);
        }
        let centre = middle(&self.points[0], &self.points[count - 1]);
        let y = Expr::sym(v) - &centre;
        let exp_polys = self.exp_polys.iter().map(|exp_poly| exp_poly.shifted(&centre));
        let exp_polys = exp_polys.collect::<Result<Vec<_>>>()?;
        if count.is_multiple_of(2)
            && exp_polys[0] != exp_polys[count]
            && exp_polys[0] != exp_polys[count].mirrored()
        {
            return Ok(None);
        }
        let outermost = two_sided(&exp_polys[0], &exp_polys[count], &y, facts)?;
        let (mut nested, mut cases) = (vec![outermost.clone()], Vec::new());
        for i in (0..count / 2).rev() {
            let (left, right) = (&exp_polys[i + 1], &exp_polys[count - i - 1]);
            let reach = short(&(&centre - &self.points[i]), facts)?;
            cases.extend([two_sided(left, right, &y, facts)?, Func::Less.of2(&y.abs(), &reach)]);
            let rises = plus(left, -1, &exp_polys[i]).pruned(facts)?;
            let falls = plus(right, -1, &exp_polys[count - i]).pruned(facts)?;
            nested.push(pulse(&rises, &falls, &y, &reach, facts)?);
        }
        cases.push(outermost);
        let (nested, cases) =
            (facts.scale_out(&Expr::sum(nested))?, Expr::call(Func::Piecewise, cases));
        let even = exp_polys[0] == exp_polys[count].mirrored();
        Ok(Some(if even && cases.weight() + 4 < nested.weight() { cases } else { nested }))
    }
}

/// `left` for `-reach < y < 0` and `right` for `0 < y < reach`.
fn pulse(left: &ExpPoly, right: &ExpPoly, y: &Expr, reach: &Expr, facts: &Facts) -> Result<Expr> {
    let degree = right.modes().map(|(_, power, _)| power).max().unwrap_or(0);
    let gated = two_sided(left, right, y, facts)? * Func::Rect.of(&(y / (2 * reach)));
    let parity = [1, -1].into_iter().find(|&sign| left.mirrored().scaled(&sign.into()) == *right);
    let Some(parity) = parity.filter(|_| degree > 0) else { return Ok(gated) };
    // A power of the triangle is a single power of the distance from the end.
    let from_end = right.shifted(&reach.expand()?)?.pruned(facts)?;
    Ok(match from_end.modes().collect::<Vec<_>>()[..] {
        [(rate, power, weight)] if rate.is_zero() => {
            let height = facts.shorten(&(weight * (-reach).powi(power.into())))?;
            let sign = if parity == 1 { Expr::one() } else { Func::Sgn.of(y) };
            (height * sign * Func::Tri.of(&(y / reach)).powi(power.into())).or_shorter(gated)
        }
        _ => gated,
    })
}

/// The exponential polynomial at `y`, factored if it is a polynomial that is shorter so.
pub(crate) fn written(exp_poly: &ExpPoly, y: &Expr, facts: &Facts) -> Result<Expr> {
    let mut formula = exp_poly.formula(y, facts)?;
    let has_phase = |weight: &Expr| weight.factor_arg(Func::Exp).is_some_and(Expr::has_j);
    if exp_poly.modes().any(|(rate, _, weight)| rate.has_j() && has_phase(weight)) {
        formula = with_phases(exp_poly, y, facts)?.or_shorter(formula);
    }
    if formula.terms().len() < 2 {
        return Ok(formula);
    }
    let gathered = formula.clone().or_shorter(factor_out(&formula, facts));
    let is_polynomial = exp_poly.modes().all(|(rate, ..)| rate.is_zero());
    if is_polynomial && !y.is_sum() {
        Ok(gathered.or_shorter(short(&formula, facts)?))
    } else {
        Ok(gathered)
    }
}

/// With each pair of conjugate modes whose weights are conjugate exponentials as one sinusoid
/// with a phase.
fn with_phases(exp_poly: &ExpPoly, y: &Expr, facts: &Facts) -> Result<Expr> {
    let polar = |weight: &Expr| {
        let phase =
            weight.factor_arg(Func::Exp).map(|x| turning(&x.scaled(&1.into()))).unwrap_or_default();
        (weight * phase.negated().exp(), phase)
    };
    let (mut terms, mut rest) = (Vec::new(), Vec::new());
    for (rate, power, weight) in exp_poly.modes() {
        let (spin, (size, phase)) = (turning(rate), polar(weight));
        let partner = exp_poly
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
            let envelope = y.powi(power.into()) * ((rate - spin) * y).exp();
            terms.push(facts.shorten(&(2 * size))? * sinusoid * envelope);
        }
    }
    Ok(Expr::sum(terms) + ExpPoly::collect(rest).formula(y, facts)?)
}

/// `before` for `y < 0` and `after` for `y > 0`.
fn two_sided(before: &ExpPoly, after: &ExpPoly, y: &Expr, facts: &Facts) -> Result<Expr> {
    if before == after {
        return written(after, y, facts);
    }
    let (late, early) = (written(after, y, facts)?, written(before, y, facts)?);
    let stepped = &late * y.step() + &early * y.negated().step();
    if before.is_empty() || after.is_empty() {
        return Ok(match after.modes().collect::<Vec<_>>()[..] {
            [(rate, 1, slope)] if rate.is_zero() && y.is_sum() => {
                facts.shorten(slope)? * Func::Ramp.of(y)
            }
            _ => stepped,
        });
    }

    let mut spins = before.modes().chain(after.modes()).map(|(rate, ..)| turning(rate));
    let shared = spins.next().filter(|first| spins.all(|spin| spin == *first)).unwrap_or_default();
    let plain = |exp_poly: &ExpPoly| {
        ExpPoly::collect(
            exp_poly.modes().map(|(rate, n, weight)| (rate - &shared, n, weight.clone())),
        )
    };
    let (left, right) = (plain(before).mirrored(), plain(after));
    let half = |sign| {
        let exp_poly = plus(&right, sign, &left).scaled(&Expr::ratio(1, 2)).pruned(facts)?;
        written(&exp_poly, &y.abs(), facts)
    };
    let (even, odd) = (half(1)?, half(-1)?);
    let sign = Func::Sgn.of(y);
    let folded = without_needless_abs(&(even + odd * &sign), y);
    let folded = folded.clone().or_shorter(without_needless_abs(&folded.with_common_factor(), y));
    let by_cases = Expr::call(Func::Piecewise, vec![early, Func::Less.of2(y, &Expr::zero()), late]);
    let best = (folded * (shared * y).exp()).or_shorter(stepped);
    Ok(if 2 * by_cases.weight() < best.weight() { by_cases } else { best })
}

/// Takes `abs(y)` out of even powers and even functions, and lets it cancel against `sgn(y)`.
fn without_needless_abs(x: &Expr, y: &Expr) -> Expr {
    let (modulus, sign) = (y.abs(), Func::Sgn.of(y));
    let signed = |x: &Expr| x.replace(&mut |part| (*part == modulus).then(|| y.clone()));
    let x = x.map(|child| without_needless_abs(child, y));
    let has_parity = |part: &Expr, parity: i64, funcs: [Func; 2]| {
        *part.base() == modulus && part.exponent().as_int().is_some_and(|n| n % 2 == parity)
            || part.is_call(&funcs) && part.children()[0].factors().contains(&modulus)
    };
    match x.factors().iter().find(|factor| has_parity(factor, 1, [Func::Sin, Func::Sinh])) {
        _ if has_parity(&x, 0, [Func::Cos, Func::Cosh]) => signed(&x),
        Some(odd) if x.factors().contains(&sign) => &x / &sign / odd * signed(odd),
        _ => x,
    }
}
