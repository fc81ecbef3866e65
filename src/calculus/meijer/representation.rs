//! A product as a power and an exponential times one G-function of a power.

use super::function::Meijer;
use crate::error::Result;
use crate::expr::{Expr, Facts, Func, Symbol};
use crate::number::Rat;
use crate::rewrite::{spread, synonyms};

/// `scale*exp(rate*v)*v^power*G(weight*v^degree)`.
#[derive(Clone)]
pub(crate) struct Term {
    pub(crate) scale: Expr,
    pub(crate) rate: Expr,
    pub(crate) power: Expr,
    pub(crate) function: Meijer,
    pub(crate) weight: Expr,
    pub(crate) degree: Rat,
}

impl Term {
    /// With a degree of this sign. A series in a variable of either sign cannot be turned round.
    pub(crate) fn towards(self, sign: i32, facts: &Facts) -> Option<Term> {
        if self.degree.signum() == sign {
            return Some(self);
        }
        let (function, weight, degree) =
            (self.function.flipped(), self.weight.recip(), -&self.degree);
        facts.is_positive(&self.weight).then_some(Term { function, weight, degree, ..self })
    }
}

/// `(c, k)` of `c*v^k`.
fn monomial(x: &Expr, v: Symbol) -> Option<(Expr, Rat)> {
    let (scale, shape) = x.split_factors(v);
    (shape.base().as_sym() == Some(v)).then_some((scale, shape.exponent().as_rat()?.clone()))
}

/// The ways to write the product `x`, in a positive `v`.
pub(crate) fn representations(x: &Expr, v: Symbol, facts: &Facts) -> Result<Vec<Term>> {
    let is_plain = |x: &Expr| !x.has(v) || x.base().as_sym() == Some(v) || x.is_call(&[Func::Exp]);
    let (plain, special) = x.partition_factors(is_plain);
    let mut ways = synonyms::MEIJER.each(&special, facts)?;
    ways.extend(binomials(&special, v, facts));
    ways.push(special);
    let mut terms = Vec::new();
    for way in ways {
        terms.extend(term(&spread(&(way * &plain), v, facts)?, v, facts)?);
    }
    Ok(terms)
}

/// A power of two monomials as a series in their ratio, or with a step that ends or starts it.
fn binomials(x: &Expr, v: Symbol, facts: &Facts) -> Vec<Expr> {
    let (gate, power) = x.partition_factors(|x| x.is_call(&[Func::Step]));
    // The factors of a binomial such as s^3 + 1 come with one exponent.
    let exponent = power.factors().first().map_or(Expr::zero(), Expr::exponent);
    let base = Expr::product(power.factors().iter().map(|x| x.base().clone()));
    let base = gate.arg_of(Func::Step).filter(|_| power.is_one()).unwrap_or(&base);
    let is_alike = !exponent.has(v) && power.factors().iter().all(|x| x.exponent() == exponent);
    let Some(base) = is_alike.then(|| base.expand().ok()).flatten() else { return Vec::new() };
    let (level, varying) = base.split_terms(v);
    let (a, b) = match varying.terms() {
        [only] if !level.is_zero() => (&level, only),
        [a, b] if level.is_zero() => (a, b),
        _ => return Vec::new(),
    };
    let way = |(lead, other): (&Expr, &Expr)| {
        let (ratio, front) = (-other / lead, lead.pow(&exponent));
        let (weight, degree) = monomial(&ratio, v).filter(|_| facts.is_positive(lead))?;
        let Some(edge) = gate.arg_of(Func::Step) else {
            let lists = [Expr::list([exponent.negated()]), Expr::list([]), ratio];
            return gate.is_one().then(|| front * Expr::call(Func::Hyper, lists.to_vec()));
        };
        // The step has to be on just where the ratio is below 1.
        let [c, d] = edge.terms() else { return None };
        let (on, off) = if facts.is_positive(c) { (c, d) } else { (d, c) };
        let (own, order) = monomial(&(-off / on), v).filter(|_| facts.is_positive(on))?;
        let times = Expr::from(degree.checked_div(&order).filter(|x| x.is_positive())?);
        (facts.is_positive(&own) && facts.is_positive(&(&exponent + 1))).then_some(())?;
        facts.are_equal(&own.pow(&times), &weight).ok()?.then_some(())?;
        let function = Expr::meijer([&[], &[&exponent + 1], &[Expr::zero()], &[]], &ratio);
        Some(front * Func::Gamma.of(&(&exponent + 1)) * function)
    };
    [(a, b), (b, a)].into_iter().filter_map(way).collect()
}

fn term(x: &Expr, v: Symbol, facts: &Facts) -> Result<Option<Term>> {
    let (scale, x) = x.split_factors(v);
    let (power, exponent) = (x.power_of(v), x.factor_arg(Func::Exp).cloned().unwrap_or_default());
    let rest = &x / (Expr::sym(v).pow(&power) * exponent.exp());
    let (line, curved) = exponent.expand_in(v)?.partition_terms(|x| x.as_line(v).is_some());
    let call = match (rest.is_one(), curved.is_zero()) {
        (true, false) => Expr::call(Func::Hyper, vec![Expr::list([]), Expr::list([]), curved]),
        (false, true) => rest,
        _ => return Ok(None),
    };
    let ((constant, function, z), (rate, offset)) =
        (some!(Meijer::of(&call)), some!(line.as_line(v)));
    let (weight, degree) = some!(monomial(&z, v));
    let is_fixed = |x: &Expr| !x.has(v) && facts.is_real(x);
    let fits = function.rows.iter().flatten().chain([&power, &weight]).all(is_fixed)
        && (call.as_meijer().is_none() || facts.is_positive(&weight));
    let scale = scale * constant * offset.exp();
    Ok((fits && !scale.is_invalid()).then_some(Term {
        scale,
        rate,
        power,
        function,
        weight,
        degree,
    }))
}
