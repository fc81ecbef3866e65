//! Answers in decimals: every constant rounded, to more digits where the terms cancel.

mod probes;
mod root_sums;

use num_complex::Complex64;

use super::{Answer, Operation};
use crate::error::Result;
use crate::expr::{
    Class, Constant, Expr, Facts, Func, Kind, Symbol, approximate, exactly, sums_by_key, to_digits,
};
use crate::limits::{self, Limit};

pub(crate) const USUAL_DIGITS: u32 = 6;
/// The digits by which the formula that a rounding is held against is more precise.
const GUARD: u32 = 12;
/// log₁₀ of a constant that leaves its factors too little of the range of doubles.
const LARGEST_LOG: f64 = 200.0;

/// Gives the answer its decimal form, if `digits` asks for one or a sum over roots needs one
/// beside it. A solver may leave in `answer.decimal` another form of the result to be rounded.
pub(super) fn round(answer: &mut Answer, digits: Option<u32>, facts: &Facts) -> Result<()> {
    let source = answer.decimal.take();
    if digits.is_none() && source.is_none() && !root_sums::any_numerical(&answer.exact) {
        return Ok(());
    }
    Limit::Digits.check(digits.unwrap_or(0).into())?;
    let problem = &answer.problem;
    let is_sampled = problem.operation == Operation::DISCRETISE;
    let rounder = Rounder {
        facts,
        keeps_pi: problem.operation.is_fourier() || problem.discrete || problem.in_degrees,
        complex: problem.operation.is_rewrite() && answer.exact.has_func(Func::RootSum),
        variables: match answer.variable.filter(|_| is_sampled) {
            Some(z) => [problem.time, z],
            None => [problem.time, problem.frequency],
        },
        circle: (!problem.operation.is_fourier()).then_some(problem.discrete || is_sampled),
    };
    let source = source.as_ref().unwrap_or(&answer.exact);
    let Some(digits) = digits else {
        // Beside an exact answer the decimals are a courtesy, and no reason to refuse it.
        let beside =
            limits::within(Limit::Work.value() / 2, || rounder.faithful(source, USUAL_DIGITS));
        answer.decimal = beside.unwrap_or(None);
        return Ok(());
    };
    answer.decimal = Some(rounder.faithful(source, digits)?);
    (answer.in_decimals, answer.digits) = (true, digits);
    answer.exact_details.clone_from(&answer.details);
    if let Some(region) = &mut answer.region {
        *region = region.try_map(|x| rounder.rounded(x, digits))?;
    }
    answer.change_findings(&mut |x| rounder.faithful(x, digits))?;
    rounder.round_rows(answer, digits)
}

/// `x` with its sums over numerical roots in long decimals; `None` if it has none.
pub(super) fn with_roots_written_out(
    x: &Expr,
    digits: Option<u32>,
    facts: &Facts,
) -> Result<Option<Expr>> {
    let digits = digits.unwrap_or(USUAL_DIGITS).saturating_add(3 * GUARD);
    root_sums::any_numerical(x).then(|| root_sums::written_out(x, digits, false, facts)).transpose()
}

struct Rounder<'a> {
    facts: &'a Facts,
    /// Whether `pi` stays where it multiplies a variable, as in `2*pi*f`.
    keeps_pi: bool,
    /// Whether conjugate roots stay apart.
    complex: bool,
    variables: [Symbol; 2],
    /// Whether the edge of stability of a transform is the unit circle; a spectrum has none.
    circle: Option<bool>,
}

impl Rounder<'_> {
    /// `x` rounded to the fewest digits, from `digits` up, at which its value keeps `digits`.
    fn faithful(&self, x: &Expr, digits: u32) -> Result<Expr> {
        // Sample values of the parameters would try only one case.
        let is_case = |condition: &Expr| self.variables.iter().all(|&name| !condition.has(name));
        if x.args_of(Func::Piecewise)
            .is_some_and(|args| args.iter().skip(1).step_by(2).all(is_case))
        {
            let each = x.children().iter().enumerate().map(|(place, part)| match place % 2 {
                0 => {
                    // The sample values of the parameters have to lie in this case.
                    let mut facts = self.facts.clone();
                    let is_possible =
                        x.children().get(place + 1).is_none_or(|x| facts.add(x).is_ok());
                    Rounder { facts: if is_possible { &facts } else { self.facts }, ..*self }
                        .faithful(part, digits)
                }
                // A border that moved would give some values the formula of another case.
                _ => {
                    let is_long = part.any(&|x| x.as_rat().is_some_and(|x| x.bits() > 60));
                    if is_long { self.rounded(part, digits) } else { Ok(part.clone()) }
                }
            });
            return Ok(Expr::call(Func::Piecewise, each.collect::<Result<_>>()?));
        }
        Ok(self
            .with_enough_digits(
                &self.with_monic_brackets(&self.with_plain_exponentials(x)?)?,
                digits,
            )?
            .0)
    }

    /// Rounds the rows of a transfer function, and its equation, to the digits that their ratio needs.
    fn round_rows(&self, answer: &mut Answer, digits: u32) -> Result<()> {
        let rows = ["numerator", "denominator"]
            .map(|key| Some(answer.formula_of(key)?.entries(Func::List).to_vec()));
        let ([Some(above), Some(below)], v) = (rows, Expr::sym(self.variables[1])) else {
            return Ok(());
        };
        let length = if self.circle == Some(true) { above.len().max(below.len()) } else { 0 };
        let is_recursive = below.len() > 1;
        let [above, below] = [above, below].map(|mut row| {
            row.resize(row.len().max(length), Expr::zero());
            Expr::polynomial(row.into_iter().rev(), &v)
        });
        let needed = || {
            Ok(if is_recursive {
                self.with_enough_digits(&(above / below), digits)?.1
            } else {
                digits
            })
        };
        let used = limits::within(Limit::Work.value() / 8, needed)?.unwrap_or(digits.max(17));
        if used > 15 && digits <= 15 && answer.detail("sections").is_some() {
            answer.notes.push(
                "the rows need more digits than machine numbers have, so use the sections".into(),
            );
        }
        for (detail, exact) in answer.details.iter_mut().zip(&answer.exact_details) {
            if let Some(x) = exact
                .value
                .as_formula()
                .filter(|_| ["numerator", "denominator", "equation"].contains(&detail.key))
            {
                detail.value = self.rounded(x, used)?.into();
            }
        }
        Ok(())
    }

    /// Whether a root meets a parameter in a denominator, so that terms cancel where the two are near.
    fn may_resonate(&self, x: &Expr) -> bool {
        let is_gap = |part: &Expr| {
            let is_free = self.variables.iter().all(|&name| !part.has(name));
            part.base().is_sum()
                && part.exponent().looks_negative()
                && is_free
                && part.symbols().len() > 1
        };
        x.has_func(Func::RootSum)
            && x.any(&|part| part.args_of(Func::RootSum).is_some_and(|args| args[2].any(&is_gap)))
    }

    fn with_enough_digits(&self, x: &Expr, digits: u32) -> Result<(Expr, u32)> {
        // A parameter may bring poles nearer to each other and to the circle than any probe shows.
        let is_open = |part: &Expr| {
            let order = || part.base().as_polynomial(self.variables[1]).ok()?.map(|all| all.len());
            part.divides_by(self.variables[1]) && part.symbols().len() > 1 && order() > Some(2)
        };
        let mut used = if self.circle == Some(true) && x.any(&is_open) || self.may_resonate(x) {
            digits.saturating_mul(2)
        } else {
            digits
        };
        loop {
            Limit::Digits.check(used.into())?;
            let precise = root_sums::written_out(x, used + GUARD, self.complex, self.facts)?;
            let rounded = self.rounded(&precise, used)?;
            match self.digits_short(&precise, &rounded, digits, used)? {
                0 => return Ok((rounded, used)),
                missing => used += missing,
            }
        }
    }

    /// `exp(-a*t)*sinh(b*t)` as two exponentials. The slow rate is then a number of its own, and
    /// no factor overflows while the product is small.
    fn with_plain_exponentials(&self, x: &Expr) -> Result<Expr> {
        let (t, hyperbolic) = (self.variables[0], [Func::Sinh, Func::Cosh]);
        let rate = |x: &Expr| Some(x.children().first()?.as_line(t)?.0).filter(|x| !x.is_zero());
        let is_open = |x: &Expr| x.is_call(&hyperbolic) && rate(x).is_some_and(|x| x.is_constant());
        if !x.has_any(&hyperbolic) {
            return Ok(x.clone());
        }
        x.transform(&mut |part| {
            let damping = part.factor_call(Func::Exp).filter(|x| rate(x).is_some() && *x != &part);
            let (open, others) = part.partition_factors(|x| x.any(&is_open));
            let Some(damping) = damping.filter(|_| !open.is_one()) else { return Ok(part) };
            let spelled = open.replace(&mut |x| is_open(x).then(|| x.top_as_exponentials())?);
            let (scale, gates) = (others / damping).split_factors(t);
            Ok((spelled * damping * scale).expand_where(&|x| x.has_func(Func::Exp))? * gates)
        })
    }

    /// Undoes the clearing of long fractions: `1e30*s + 5e29` becomes `1e30*(s + 0.5)`.
    fn with_monic_brackets(&self, x: &Expr) -> Result<Expr> {
        let is_long = |c: &Expr| c.as_rat().is_some_and(|c| c.is_integer() && c.bits() > 16);
        let monic = |factor: &Expr| {
            let (base, power) = (factor.base(), factor.exponent());
            let cleared = factor.is_bracket()
                && base.terms().iter().all(|x| is_long(&x.coefficient().into()));
            let variable = self.variables.into_iter().rev().find(|&name| cleared && base.has(name));
            let Some(variable) = variable else { return Ok(factor.clone()) };
            let leading = base.as_polynomial(variable)?.and_then(|mut all| all.pop());
            Ok(match leading.filter(is_long) {
                Some(leading) => {
                    base.times_each(&leading.recip()).pow(&power) * leading.pow(&power)
                }
                None => factor.clone(),
            })
        };
        x.transform(&mut |part| match part.kind() {
            Kind::Mul(factors) => {
                factors.iter().map(monic).collect::<Result<Vec<_>>>().map(Expr::product)
            }
            Kind::Pow(_) => monic(&part),
            _ => Ok(part),
        })
    }

    fn rounded(&self, x: &Expr, digits: u32) -> Result<Expr> {
        let is_number = |x: &Expr| {
            x.is_constant()
                && !x.has_infinity()
                && x.as_truth().is_none()
                && !x.has_any(&[Func::List, Func::Delta])
                && !x.as_call().is_some_and(|(func, _)| func.is_condition())
        };
        let round = |x: &Expr| self.rounded(x, digits);
        if is_number(x) {
            // Rounding a short whole number would only hide that it is one.
            let is_short = x.as_rat().is_some_and(|x| x.is_integer() && x.bits() < 50);
            return if is_short { Ok(x.clone()) } else { to_digits(x, digits).map(Expr::complex) };
        }
        match x.kind() {
            Kind::Add(terms) => {
                // Terms that differ only in their constants are one term.
                let alike =
                    sums_by_key(terms.iter().map(|x| x.partition_factors(|x| !is_number(x))));
                // The sum would multiply a rounded number into a bracket, and give it false digits.
                let term = |(rest, number): (Expr, Expr)| match rest.is_sum() {
                    true => rest.times_each(&number),
                    false => rest * number,
                };
                Expr::try_sum(alike.into_iter().map(|x| round(&term(x))))
            }
            Kind::Mul(_) => {
                let keeps_pi = self.keeps_pi && self.variables.iter().any(|&name| x.has(name));
                // An angle such as pi*n/3 stays as it is.
                let is_angle =
                    x.body().iter().all(|x| x.is_const(Constant::Pi) || x.as_sym().is_some());
                if keeps_pi
                    && is_angle
                    && x.body()[0].is_const(Constant::Pi)
                    && x.coefficient().denom() <= 12.into()
                    && x.coefficient().bits() < 12
                {
                    return Ok(x.clone());
                }
                let stays = |x: &Expr| {
                    x.is_const(Constant::J)
                        || keeps_pi
                            && x.base().is_const(Constant::Pi)
                            && x.exponent().as_count().is_some()
                };
                let (number, others) = x.partition_factors(|x| is_number(x) && !stays(x));
                if let Some(moderate) = self.with_moderate_scale(&number, &others, digits)? {
                    return Ok(moderate);
                }
                let each = |x: &Expr| if stays(x) { Ok(x.clone()) } else { round(x) };
                let factors = others.factors().iter().map(each).chain([round(&number)]);
                factors.collect::<Result<Vec<_>>>().map(Expr::product)
            }
            Kind::Pow([base, exponent]) if exponent.as_rat().is_some() => {
                Ok(round(base)?.pow(exponent))
            }
            Kind::Call(Func::RootSum, _) => Ok(x.clone()),
            Kind::Call(func, args) if func.has_order() => Ok(func.of2(&args[0], &round(&args[1])?)),
            Kind::Call(func, args)
                if matches!(func.class(), Class::Higher | Class::Hypergeometric) =>
            {
                let last = args.len() - 1;
                Ok(x.with_children([&args[..last], &[round(&args[last])?]].concat()))
            }
            _ => x.try_map(round),
        }
    }

    /// `number*others` rounded, if doubles cannot hold the number and an exponent can take it in.
    fn with_moderate_scale(
        &self,
        number: &Expr,
        others: &Expr,
        digits: u32,
    ) -> Result<Option<Expr>> {
        let t = self.variables[0];
        let is_mode = |x: &&Expr| x.has(t) && (x.is_call(&[Func::Exp]) || x.base().is_constant());
        let size = some!(others.any(&|x| is_mode(&x)).then(|| log_size(number)).flatten());
        if size.abs() < LARGEST_LOG || !size.is_finite() {
            return Ok(None);
        }
        let Some(mode) = others.factors().iter().find(is_mode) else {
            let sum = some!(others.factors().iter().find(|x| x.is_sum() && x.has(t)));
            return self.rounded(&(sum.times_each(number) * (others / sum)), digits).map(Some);
        };
        let base = if mode.is_call(&[Func::Exp]) { Expr::one().exp() } else { mode.base().clone() };
        let unit = some!(log_size(&base).filter(|x| x.is_normal()));
        let shift = Expr::int((size / unit).round() as i64);
        let shifted = match mode.arg_of(Func::Exp) {
            Some(exponent) => (exponent + &shift).exp(),
            None => base.pow(&(mode.exponent() + &shift)),
        };
        let parts = [number / base.pow(&shift), shifted, others / mode];
        let parts = parts.iter().map(|x| self.rounded(x, digits));
        parts.collect::<Result<Vec<_>>>().map(|all| Some(Expr::product(all)))
    }

    /// How many more digits `rounded`, which has `used`, needs for its value to keep `digits`.
    ///
    /// The two are compared at each cluster of probes, against the largest value there or a tenth
    /// of the peak, so that a zero crossing asks for nothing.
    fn digits_short(&self, precise: &Expr, rounded: &Expr, digits: u32, used: u32) -> Result<u32> {
        let comparable =
            precise != rounded && !precise.has_unknown() && !precise.has_func(Func::List);
        let variable = self.variables.into_iter().find(|&name| comparable && precise.has(name));
        let Some(variable) = variable else { return Ok(0) };
        let Some(mut samples) = self.facts.samples(&[precise], 0) else { return Ok(0) };
        samples.retain(|(name, _)| *name != variable);
        let (precise, rounded) = (precise.subs_all(&samples), rounded.subs_all(&samples));
        let mut families = vec![match self.facts.is_integer(&variable.into()) {
            true => (probes::on_samples(&rounded, variable), 1.3),
            false => (probes::on_scales([&precise, &rounded], variable), 1.3),
        }];
        if let Some(circle) = self.circle.filter(|_| variable == self.variables[1]) {
            families.push((probes::on_boundary(&precise, variable, circle)?, 1.0));
        }
        let mut worst = 0.0f64;
        for (family, slack) in families {
            let mut clusters = Vec::new();
            for points in family {
                let sizes = points.iter().filter_map(|&point| {
                    log_sizes(&precise, &rounded, variable, point, used).transpose()
                });
                let largest = |[a, b]: [f64; 2], [c, d]: [f64; 2]| [a.max(c), b.max(d)];
                clusters.extend(sizes.collect::<Result<Vec<_>>>()?.into_iter().reduce(largest));
            }
            let values = clusters.iter().map(|[value, _]| *value);
            let peak = values.clone().fold(f64::NEG_INFINITY, f64::max);
            let floor = values.filter(|x| x.is_finite()).fold(peak, f64::min).max(peak - 1.0);
            let excess = |[x, error]: &[f64; 2]| error - x.max(floor) + f64::from(digits) - slack;
            worst = clusters.iter().map(excess).filter(|x| x.is_finite()).fold(worst, f64::max);
        }
        Ok(worst.ceil().min(f64::from(used)) as u32)
    }
}

/// log₁₀ of the size of the value at `point`, and of the error that rounding made in it.
fn log_sizes(
    precise: &Expr,
    rounded: &Expr,
    variable: Symbol,
    point: Complex64,
    used: u32,
) -> Result<Option<[f64; 2]>> {
    limits::spend(10 * precise.size() as u64)?;
    let at = [(variable, point)];
    if used <= 11
        && let Some((value, other)) = approximate(precise, &at).zip(approximate(rounded, &at))
    {
        return Ok(Some([value, value - other].map(|z| z.norm().log10())));
    }
    let point = some!(exactly(point));
    let size = |x: &Expr| log_size(&Func::At.over(x, variable, point.clone()));
    let value = some!(size(precise));
    // Rounding may have put a pole on the point.
    let error = size(&(precise - rounded)).or_else(|| size(rounded).is_none().then_some(value));
    Ok(error.map(|error| [value, error]))
}

/// log₁₀ of the size of a constant, however large or small.
fn log_size(x: &Expr) -> Option<f64> {
    let (re, im) = to_digits(x, 6).ok()?;
    let size = (re.abs() + im.abs()).to_decimal();
    Some(size.map_or(f64::NEG_INFINITY, |(digits, power)| digits.to_f64().log10() + power as f64))
}
