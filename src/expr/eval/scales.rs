//! The scales on which a formula in one variable changes, read off its coefficients.

use num_complex::Complex64;

use super::digits::approximate;
use crate::expr::{Expr, Func, Kind, Symbol};

/// The rates, as inverse lengths, at which the parts of a formula change; ascending.
#[derive(Clone, Debug, Default)]
pub(crate) struct Scales(pub(crate) Vec<f64>);

impl Scales {
    pub(crate) fn slowest(&self) -> f64 {
        self.0.first().copied().unwrap_or(1.0)
    }

    pub(crate) fn fastest(&self) -> f64 {
        self.0.last().copied().unwrap_or(1.0)
    }

    /// These rates and some more.
    pub(crate) fn with(mut self, rates: impl IntoIterator<Item = f64>) -> Scales {
        self.0.extend(rates.into_iter().filter(|rate| (1e-100..1e100).contains(rate)));
        self.0.sort_by(f64::total_cmp);
        self.0.dedup_by(|b, a| *b < *a * 1.01);
        self
    }
}

pub(super) fn number(formula: &Expr) -> Option<Complex64> {
    approximate(formula, &[])
}

impl Expr {
    /// The real part of a constant as a float.
    pub(crate) fn approximate_real(&self) -> Option<f64> {
        number(self).filter(|_| self.is_constant()).map(|z| z.re)
    }
}

/// `(|c|, p)` for a term `c*x^p`; `abs` and `mod` change no scale.
fn monomial(term: &Expr, variable: Symbol) -> Option<(f64, f64)> {
    term.factors().iter().try_fold((1.0, 0.0), |(size, power), factor| {
        if !factor.has(variable) {
            return Some((size * number(factor)?.norm(), power));
        }
        let base = factor.base();
        let (inner, degree) = match base.arg_of(Func::Abs).or(base.arg_of(Func::Mod)) {
            Some(inside) => monomial(inside, variable)?,
            None if base.is_sum() => match base.split_terms(variable).1 {
                varying if varying.is_sum() => return None,
                varying => monomial(&varying, variable)?,
            },
            None => base.as_sym().map(|_| (1.0, 1.0))?,
        };
        let exponent = number(&factor.exponent())?.re;
        Some((size * inner.powf(exponent), power + degree * exponent))
    })
}

pub(crate) fn scales(formula: &Expr, variable: Symbol) -> Scales {
    let mut rates = Vec::new();
    gather_rates(formula, variable, &mut rates);
    Scales::default().with(rates)
}

fn gather_rates(formula: &Expr, variable: Symbol, rates: &mut Vec<f64>) {
    if !formula.has(variable) {
        return;
    }
    let monomials =
        |x: &Expr| -> Vec<_> { x.terms().iter().filter_map(|x| monomial(x, variable)).collect() };
    let mut argument = |x: &Expr, unit: f64| {
        let varying = monomials(x).into_iter().filter(|&(_, power)| power != 0.0);
        rates.extend(varying.map(|(size, power)| (size / unit).powf(power.recip())));
    };
    match formula.kind() {
        Kind::Add(_) => {
            let mut terms = monomials(formula);
            terms.sort_by(|a, b| a.1.total_cmp(&b.1));
            let unlike = terms.windows(2).filter(|pair| pair[0].1 != pair[1].1);
            rates.extend(unlike.map(|p| (p[1].0 / p[0].0).powf((p[1].1 - p[0].1).recip())));
        }
        Kind::Pow([base, exponent]) if !base.has(variable) => {
            argument(exponent, number(base).map_or(1.0, |base| base.ln().norm().recip()));
        }
        Kind::Call(Func::Periodic | Func::Mod, args) => {
            let along = if args.len() == 3 { &args[2] } else { &args[0] };
            argument(along, number(&args[1]).map_or(1.0, Complex64::norm));
        }
        Kind::Call(Func::Sum, args) => {
            let index = args[1].as_sym().unwrap_or(variable);
            return gather_rates(&args[0].subs(index, &Expr::one()), variable, rates);
        }
        Kind::Call(Func::RootSum | Func::Integral, args) => {
            gather_rates(&args[0], args[1].as_sym().unwrap_or(variable), rates);
        }
        Kind::Call(func, args) if func.is_relation() => {
            gather_rates(&(&args[0] - &args[1]), variable, rates)
        }
        Kind::Call(Func::Step | Func::Sgn | Func::Abs | Func::Ramp | Func::Delta, _) => {}
        Kind::Call(func, args) if func.variable_slot().is_none() && *func != Func::Piecewise => {
            args.iter().for_each(|x| argument(x, 1.0));
        }
        _ => {}
    }
    formula.children().iter().for_each(|part| gather_rates(part, variable, rates));
}
