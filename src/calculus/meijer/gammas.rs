//! Short products of gamma functions, by the recurrence and the formulas of Gauss and Euler.

use crate::error::Result;
use crate::expr::{Expr, Func, sums_by_key};

/// The arguments, each with its rational term in (0, 1], and their exponents.
type Gammas = Vec<(Expr, i64)>;

/// Takes the gamma functions out of a product, and leaves the rest.
fn split(x: &Expr) -> Result<(Gammas, Expr)> {
    let (mut gammas, mut rest) = (Vec::new(), Vec::new());
    for factor in x.factors() {
        let Some((z, power)) = factor.base().arg_of(Func::Gamma).zip(factor.exponent().as_int())
        else {
            rest.push(factor.clone());
            continue;
        };
        let z = z.flat()?;
        let steps = z.rational_term().ceil().to_i64().map(|k| k - 1).filter(|k| k.abs() <= 12);
        let (steps, low) = (steps.unwrap_or(0), z - steps.unwrap_or(0));
        let passed = Expr::product((steps.min(0)..steps.max(0)).map(|k| &low + k));
        rest.push(passed.powi(power * steps.signum()));
        gammas.push((low, Expr::int(power)));
    }
    let gammas = sums_by_key(gammas).into_iter().filter_map(|(z, k)| Some((z, k.as_int()?)));
    Ok((gammas.collect(), Expr::product(rest)))
}

fn joined((gammas, rest): (Gammas, Expr)) -> Expr {
    Expr::product(gammas.iter().map(|(z, power)| Func::Gamma.of(z).powi(*power))) * rest
}

/// Powers of small primes with one exponent each, so that they cancel.
fn with_prime_bases(x: &Expr) -> Expr {
    let (mut powers, mut rest) = (Vec::new(), Vec::new());
    for factor in x.factors() {
        let (exponent, base) = (factor.exponent(), factor.base().as_rat());
        let parts = base.and_then(|x| x.numer().to_i64().zip(x.denom().to_i64()));
        let Some((mut above, mut below)) = parts.filter(|x| x.0 > 0 && exponent.as_rat().is_none())
        else {
            rest.push(factor.clone());
            continue;
        };
        for (part, sign) in [(&mut above, 1), (&mut below, -1)] {
            for prime in [2, 3, 5] {
                while *part % prime == 0 {
                    *part /= prime;
                    powers.push((prime, exponent.times_each(&sign.into())));
                }
            }
        }
        rest.push(Expr::ratio(above, below).pow(&exponent));
    }
    let power = |(prime, exponent): (i64, Expr)| {
        let exponent = exponent.flat().unwrap_or(exponent);
        Expr::int(prime).pow(&exponent)
    };
    Expr::product(sums_by_key(powers).into_iter().map(power).chain(rest))
}

/// Quotients that are 1, of which one may cancel the gamma function of `z` and some others.
fn units(z: &Expr) -> impl Iterator<Item = Expr> {
    let (gamma, pi) = (|z: Expr| Func::Gamma.of(&z), Expr::pi());
    let gauss = move |z: Expr, count: i64| {
        let parts = Expr::product((0..count).map(|i| gamma(&z + Expr::ratio(i, count))));
        let scale = (2 * Expr::pi()).pow(&Expr::ratio(count - 1, 2));
        gamma(count * &z) * scale * Expr::int(count).pow(&(Expr::ratio(1, 2) - count * z)) / parts
    };
    let euler = &pi / ((&pi * z).sin() * gamma(z.clone()) * gamma(1 - z));
    let others = [euler, gauss(z / 2, 2).recip()];
    Vec::from_iter((2..=6).map(|count| gauss(z.clone(), count)).chain(others)).into_iter()
}

/// A product with as few gamma functions as are found.
pub(crate) fn with_gammas_joined(x: &Expr) -> Result<Expr> {
    let count = |gammas: &Gammas| gammas.iter().map(|(_, power)| power.abs()).sum::<i64>();
    let mut best = split(x)?;
    'search: while count(&best.0) > 1 {
        for (z, power) in best.0.clone() {
            for unit in units(&z).filter(|unit| !unit.is_invalid()) {
                let other = split(&(joined(best.clone()) * unit.powi(power.signum())))?;
                if count(&other.0) < count(&best.0) && !other.1.is_invalid() {
                    best = other;
                    continue 'search;
                }
            }
        }
        break;
    }
    // A factor that the recurrence has put beside a gamma function goes back into it.
    let (mut gammas, mut rest) = best;
    for (z, power) in &mut gammas {
        for step in [-1, 1] {
            let gained = |z: &Expr| if step < 0 { (z - 1).powi(*power) } else { z.powi(-*power) };
            while z.as_rat().is_none() && (&rest * gained(z)).size() < rest.size() {
                (rest, *z) = (&rest * gained(z), &*z + step);
            }
        }
    }
    with_prime_bases(&joined((gammas, rest))).checked()
}
