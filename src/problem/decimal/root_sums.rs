//! Sums over the roots of a numerical polynomial as real terms with rational approximations.

use std::collections::BTreeMap;

use crate::error::Result;
use crate::expr::{Expr, Facts, Func, Kind, Signs, Symbol, roots_of, to_digits};
use crate::limits::Limit;
use crate::roots::Root;

/// The polynomial, the root and the body of a `rootsum` whose polynomial has no parameter.
fn as_numerical(x: &Expr) -> Option<(&Expr, Symbol, &Expr)> {
    let [polynomial, root, body] = x.args_of(Func::RootSum)? else { return None };
    let root = root.as_sym()?;
    polynomial.symbols().iter().all(|&name| name == root).then_some((polynomial, root, body))
}

pub(super) fn any_numerical(x: &Expr) -> bool {
    x.has_func(Func::RootSum) && x.any(&|part| as_numerical(part).is_some())
}

/// `x` with each such sum written out to `digits`; conjugates are paired unless `complex`.
pub(super) fn written_out(x: &Expr, digits: u32, complex: bool, facts: &Facts) -> Result<Expr> {
    if !x.has_func(Func::RootSum) {
        return Ok(x.clone());
    }
    x.transform(&mut |part| {
        let Some((polynomial, root, body)) = as_numerical(&part) else { return Ok(part) };
        let Some(coefficients) = polynomial.as_polynomial(root)? else { return Ok(part) };
        let paired = !complex && !part.has_j();
        let summand = Summand::new(body, root, paired, facts)?;
        // A coefficient may lose digits of the root, so the precision rises until two rounds agree.
        let (mut precision, mut previous) = (digits + 3, None);
        loop {
            let total = summand.total(&roots_of(&coefficients, precision)?, digits)?;
            if previous.replace(total.clone()).is_some_and(|previous| previous == total) {
                return Ok(total);
            }
            precision += precision / 2 + 5;
            Limit::Digits.check(precision.into())?;
        }
    })
}

/// The body of a sum over roots, as `Σ carrier*(Σ constant*shape)`.
struct Summand {
    root: Symbol,
    /// The carrier holds the root and a variable, a constant only the root, a shape not the root.
    terms: BTreeMap<Expr, Vec<(Expr, Expr)>>,
    paired: bool,
    facts: Facts,
}

impl Summand {
    fn new(body: &Expr, root: Symbol, paired: bool, facts: &Facts) -> Result<Summand> {
        let is_mixed = |x: &Expr| x.has(root) && x.symbols().len() > 1;
        // r^(n + 2) and r^n have one carrier.
        let unshifted = |factor: &Expr| match factor.exponent().terms() {
            [shift, _, ..] if shift.as_int().is_some() && factor.base().as_sym() == Some(root) => {
                vec![factor.base().pow(shift), factor.base().pow(&(factor.exponent() - shift))]
            }
            _ => vec![factor.clone()],
        };
        let mut terms: BTreeMap<Expr, Vec<(Expr, Expr)>> = BTreeMap::new();
        for term in body.expand_where(&is_mixed)?.terms() {
            let (carrier, rest): (Vec<_>, Vec<_>) =
                term.factors().iter().flat_map(unshifted).partition(is_mixed);
            let parts = Expr::product(rest).partition_factors(|x| x.has(root) || x.is_constant());
            terms.entry(Expr::product(carrier)).or_default().push(parts);
        }
        // An identity between real parts that holds for real values of a variable holds for all.
        let is_complex = |name: &Symbol| *name != root && !facts.is_real(&(*name).into());
        let complex = body.symbols().into_iter().filter(is_complex);
        let facts = complex.fold(facts.clone(), |facts, x| facts.with_variable(x, Signs::REAL));
        Ok(Summand { root, terms, paired, facts })
    }

    fn total(&self, roots: &[Root], digits: u32) -> Result<Expr> {
        let mut total = Vec::new();
        for root in roots.iter().filter(|root| !self.paired || !root.im_exact().is_negative()) {
            let (re, im) = (root.re_exact(), root.im_exact());
            let value = Expr::complex((re.clone(), im.clone()));
            let pair = self.paired && !im.is_zero();
            let count = Expr::int(root.multiplicity() as i64 * if pair { 2 } else { 1 });
            let [re, im] = [re, im].map(|x| Expr::from(x.round_significant(digits)));
            for (carrier, terms) in &self.terms {
                let (mut real, mut imaginary) = (Vec::new(), Vec::new());
                for (constant, shape) in terms {
                    let weight = Func::At.over(&(constant * &count), self.root, value.clone());
                    let (a, b) = to_digits(&weight, digits)?;
                    real.push(Expr::from(a) * shape);
                    imaginary.push(Expr::from(b) * shape);
                }
                let (real, imaginary) = (Expr::sum(real), Expr::sum(imaginary));
                let carrier = carrier.with_parts(&[(Func::Re.of(&self.root.into()), re.clone())]);
                total.push(if pair {
                    let (envelope, cos, sin) = self.polar(&carrier, &re, &im)?;
                    envelope * (real.times_each(&cos) - imaginary.times_each(&sin)).expand()?
                } else {
                    (real + imaginary.times_each(&Expr::j()))
                        * carrier.subs(self.root, &(&re + Expr::j() * &im))
                });
            }
        }
        Ok(Expr::sum(total))
    }

    /// The carrier at the root `re + j*im` as `envelope*(cos + j*sin)`.
    fn polar(&self, carrier: &Expr, re: &Expr, im: &Expr) -> Result<(Expr, Expr, Expr)> {
        let (mut envelope, others) = carrier.split_factors(self.root);
        let (mut phase, mut rest) = (Expr::zero(), Vec::new());
        for factor in others.factors() {
            let line = |x: &Expr| x.as_line(self.root);
            match (factor.kind(), factor.arg_of(Func::Exp).and_then(line), line(factor.base())) {
                (_, Some((slope, offset)), _) => {
                    (envelope, phase) =
                        (envelope * (&slope * re + offset).exp(), phase + slope * im)
                }
                (Kind::Pow([base, exponent]), ..) if base.as_sym() == Some(self.root) => {
                    envelope = envelope * (re.powi(2) + im.powi(2)).sqrt().pow(exponent);
                    phase = phase + exponent * self.facts.angle(re, im);
                }
                (Kind::Pow([_, exponent]), _, Some((slope, offset)))
                    if exponent.looks_negative() =>
                {
                    let (x, y) = (offset + &slope * re, slope * im);
                    envelope = envelope * (x.powi(2) + y.powi(2)).expand()?.pow(exponent);
                    rest.push((x - Expr::j() * y).pow(&-exponent));
                }
                _ => rest.push(factor.subs(self.root, &(re + Expr::j() * im))),
            }
        }
        let (a, b) = self.facts.complex_parts(&Expr::product(rest))?;
        Ok((envelope, &a * phase.cos() - &b * phase.sin(), a * phase.sin() + b * phase.cos()))
    }
}
