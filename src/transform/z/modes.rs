//! Sums of `weight*n^power*ratio^n`, alone or times a circular or hyperbolic function of `n`.

use std::collections::BTreeMap;

use crate::error::Result;
use crate::expr::{Constant, Expr, Facts, Func, Symbol};
use crate::limits::Limit;
use crate::number::Rat;
use crate::signal::{ExpPoly, Oscillation, geometric_factor};

/// For each ratio, the exponential polynomial that its powers multiply.
#[derive(Clone, Debug, Default)]
pub(crate) struct Modes(BTreeMap<Expr, ExpPoly>);

/// `ratio^n*Σ n^k*(even*cos + odd*sin)`, where entry `k` of `weights` is `[even, odd]`.
pub(super) struct Mode {
    pub(super) ratio: Expr,
    pub(super) oscillation: Oscillation,
    pub(super) weights: Vec<[Expr; 2]>,
}

/// `x` multiplied out, with the binomials and quotients of factorials that are polynomials in `n`
/// written as such.
pub(super) fn multiplied_out(x: &Expr, n: Symbol, facts: &Facts) -> Result<Expr> {
    let plain = x.transform(&mut |part| match part.as_call() {
        Some((Func::Binomial, [top, bottom])) if top.has(n) => {
            match bottom.as_count().or_else(|| (top - bottom).as_count()) {
                Some(count) => Ok(falling(top, count)? / Expr::factorial(count)),
                None => Ok(part),
            }
        }
        Some((Func::Gamma, [x])) if x.has(n) => Ok(Func::Factorial.of(&(x - 1))),
        None if part.has_func(Func::Factorial) => without_factorials(part, n),
        None if part.base().has(n) && !part.base().is_sum() && !part.exponent().has(n) => {
            let geometric = !part.base().base().has(n) && part.exponent().as_int().is_none();
            if geometric { facts.root(part.base(), &part.exponent()) } else { Ok(part) }
        }
        _ => Ok(part),
    })?;
    plain.expand_in(n)
}

/// `top*(top - 1)*...` with `count` factors.
fn falling(top: &Expr, count: u32) -> Result<Expr> {
    Limit::Degree.check(count.into())?;
    Ok(Expr::product((0..i64::from(count)).map(|k| top - k)))
}

/// A product with a factorial of `n` in its denominator joined to a neighbour.
fn without_factorials(product: Expr, n: Symbol) -> Result<Expr> {
    let factorial = |x: &Expr| Func::Factorial.of(x);
    let factorials = |below: bool| {
        let matching =
            product.factors().iter().filter(move |x| x.exponent().looks_negative() == below);
        matching.filter_map(|x| x.base().arg_of(Func::Factorial))
    };
    for bottom in factorials(true).filter(|x| x.as_line(n).is_some_and(|(slope, _)| slope.is_one()))
    {
        for top in factorials(false) {
            let rest = top - bottom;
            let quotient = match rest
                .as_int()
                .map(|gap| (gap, u32::try_from(gap.unsigned_abs()).unwrap_or(u32::MAX)))
            {
                Some((1.., count)) => falling(top, count)?,
                Some((_, count)) => falling(bottom, count)?.recip(),
                None if !rest.has(n) || factorials(true).any(|x| *x == rest) => {
                    Func::Binomial.of2(top, bottom) * factorial(&rest)
                }
                None => continue,
            };
            return Ok(&product * factorial(bottom) / factorial(top) * quotient);
        }
        let next = bottom + 1;
        if product.factors().contains(&next.recip()) {
            return Ok(&product * factorial(bottom) * &next / factorial(&next));
        }
    }
    Ok(product)
}

impl Modes {
    /// The terms of `x` that are modes in `n`, and the sum of the others.
    pub(crate) fn split(x: &Expr, n: Symbol, facts: &Facts) -> Result<(Modes, Expr)> {
        let (mut modes, mut others) = (Vec::new(), Vec::new());
        for term in multiplied_out(x, n, facts)?.terms() {
            let (ratio, rest) = geometric_factor(term, n, false, facts)?;
            match ExpPoly::of(&rest, n, facts)? {
                Some(exp_poly) => modes.extend(exp_poly.modes().map(|(rate, power, weight)| {
                    let (ratio, rate) = without_aliases(&ratio, rate);
                    (ratio, (rate, power, weight.clone()))
                })),
                None => others.push(term.clone()),
            }
        }
        Ok((Modes::collect(modes, facts)?, Expr::sum(others)))
    }

    fn collect(modes: Vec<(Expr, (Expr, u32, Expr))>, facts: &Facts) -> Result<Modes> {
        let mut by_ratio: BTreeMap<Expr, Vec<_>> = BTreeMap::new();
        for (mut ratio, mode) in modes {
            if ratio.as_rat().is_none() && !by_ratio.contains_key(&ratio) {
                for known in by_ratio.keys() {
                    if facts.are_equal(known, &ratio)? {
                        ratio = known.clone();
                    }
                }
            }
            by_ratio.entry(ratio).or_default().push(mode);
        }
        let mut exp_polys = BTreeMap::new();
        for (ratio, modes) in by_ratio {
            let exp_poly = ExpPoly::collect(modes).pruned(facts)?;
            exp_polys.extend((!exp_poly.is_empty()).then_some((ratio, exp_poly)));
        }
        Ok(Modes(exp_polys))
    }

    /// Each mode as its ratio, and its rate, power and weight.
    pub(crate) fn all(&self) -> impl Iterator<Item = (&Expr, (&Expr, u32, &Expr))> {
        self.0.iter().flat_map(|(ratio, exp_poly)| exp_poly.modes().map(move |mode| (ratio, mode)))
    }

    /// The moduli of the poles, none of which cancels against another.
    pub(super) fn radii(&self, facts: &Facts) -> Result<Vec<Expr>> {
        let mut flat = Vec::new();
        for (ratio, exp_poly) in &self.0 {
            for (rate, power, weight) in exp_poly.modes() {
                let growth = facts.real_part(rate)?.expand()?;
                flat.push((ratio * growth.exp(), (rate - &growth, power, weight.clone())));
            }
        }
        Modes::collect(flat, facts)?.0.keys().map(|ratio| facts.modulus(ratio)).collect()
    }

    /// The modes in real form, one for each pole or pair of poles.
    pub(super) fn real(&self, facts: &Facts) -> Result<Vec<Mode>> {
        let mut modes: BTreeMap<(Expr, Oscillation), Vec<[Expr; 2]>> = BTreeMap::new();
        for (ratio, exp_poly) in &self.0 {
            let harmonics = exp_poly.harmonics(facts)?;
            for harmonic in &harmonics {
                let (rate, mirrored) = (&harmonic.rate, harmonic.rate.negated());
                let plain = harmonic.oscillation == Oscillation::None;
                let paired = plain
                    && !rate.is_zero()
                    && harmonics
                        .iter()
                        .any(|x| x.rate == mirrored && x.oscillation == Oscillation::None);
                let (key, added) = if paired {
                    let upright = rate.terms().first().is_some_and(|x| !x.looks_negative());
                    let (spread, sign) = if upright { (rate.clone(), 1) } else { (mirrored, -1) };
                    let weights = [harmonic.even.clone(), sign * &harmonic.even];
                    ((ratio.clone(), Oscillation::Hyperbolic(spread)), weights)
                } else {
                    let weights = [harmonic.even.clone(), harmonic.odd.clone()];
                    ((ratio * rate.exp(), harmonic.oscillation.clone()), weights)
                };
                let (weights, power) = (modes.entry(key).or_default(), harmonic.power as usize);
                weights.resize(weights.len().max(power + 1), Default::default());
                weights[power] = [0, 1].map(|i| &weights[power][i] + &added[i]);
            }
        }
        let mode = |((ratio, oscillation), mut weights): ((Expr, Oscillation), Vec<[Expr; 2]>)| {
            if matches!(oscillation, Oscillation::Hyperbolic(_)) {
                weights.iter_mut().flatten().for_each(|x| *x = as_hyperbolic(x));
            }
            Mode { ratio, oscillation, weights }
        };
        Ok(modes.into_iter().map(mode).collect())
    }
}

/// `c*exp(x) ± c*exp(-x)` as a multiple of `cosh(x)` or `sinh(x)`.
fn as_hyperbolic(sum: &Expr) -> Expr {
    let [a, b] = sum.terms() else { return sum.clone() };
    let quotient = a / b;
    let (sign, [only]) = (quotient.coefficient(), quotient.body()) else { return sum.clone() };
    let Some(twice) = only.arg_of(Func::Exp).filter(|_| sign.abs().is_one()) else {
        return sum.clone();
    };
    let x = twice.scaled(&Rat::ratio(1, 2));
    let func = if sign.is_one() { Func::Cosh } else { Func::Sinh };
    2 * a * x.negated().exp() * func.of(&x)
}

/// The same samples of `ratio^n*exp(rate*n)` with the multiple of π in the phase between -π and π,
/// and a negative ratio only where there is no such multiple.
fn without_aliases(ratio: &Expr, rate: &Expr) -> (Expr, Expr) {
    let is_turn = |x: &&Expr| matches!(x.body(), [j, pi] if j.is_const(Constant::J) && pi.is_const(Constant::Pi));
    let Some(phase) = rate.terms().iter().find(is_turn) else {
        return (ratio.clone(), rate.clone());
    };
    let flipped = ratio.looks_negative();
    let (ratio, rest) = (if flipped { ratio.negated() } else { ratio.clone() }, rate - phase);
    let half_turns = phase.coefficient() + Rat::from(i64::from(flipped));
    let whole = Rat::from(((&half_turns - &Rat::one()) * Rat::ratio(1, 2)).ceil());
    match half_turns - whole * Rat::from(2) {
        angle if angle.is_one() => (ratio.negated(), rest),
        angle => (ratio, rest + Expr::from(angle) * Expr::j() * Expr::pi()),
    }
}
