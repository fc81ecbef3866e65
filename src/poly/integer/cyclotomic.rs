//! The factors of xⁿ ± 1, which are cyclotomic polynomials, from Möbius's product formula. They
//! split into so many factors modulo every prime that recombination is at its worst on them.

use super::ZPoly;
use super::dense::steps;
use crate::error::Result;
use crate::limits::spend;
use crate::number::Int;

/// The irreducible factors of `f`, if it is xⁿ ± 1.
pub(super) fn factor_binomial(f: &ZPoly) -> Result<Option<Vec<ZPoly>>> {
    let [constant, middle @ .., leading] = f.coefficients() else { return Ok(None) };
    if !leading.is_one() || constant.bits() != 1 || !middle.iter().all(Int::is_zero) {
        return Ok(None);
    }
    let n = f.degree();
    let is_order = |&order: &usize| match constant.is_one() {
        true => (2 * n).is_multiple_of(order) && !n.is_multiple_of(order),
        false => n.is_multiple_of(order),
    };
    (1..=2 * n).filter(is_order).map(cyclotomic).collect::<Result<_>>().map(Some)
}

/// Φₙ, as the power series of the product of (1 − x^(n/d))^μ(d) over the divisors d of n.
fn cyclotomic(n: usize) -> Result<ZPoly> {
    let mut degree = n;
    let mut binomials = vec![(n, true)];
    for prime in Int::from(n).factor_partly().iter().filter_map(|(prime, _)| prime.to_i64()) {
        let prime = prime as usize;
        degree -= degree / prime;
        let divided = binomials.iter().map(|&(power, multiplies)| (power / prime, !multiplies));
        binomials.extend(divided.collect::<Vec<_>>());
    }
    let mut series = vec![Int::zero(); degree + 1];
    series[0] = Int::one();
    for (power, multiplies) in binomials {
        spend(steps(degree))?;
        if multiplies {
            (power..=degree).rev().for_each(|k| series[k] = &series[k] - &series[k - power]);
        } else {
            (power..=degree).for_each(|k| series[k] = &series[k] + &series[k - power]);
        }
    }
    Ok(ZPoly::new(series).primitive())
}

#[cfg(test)]
mod tests {
    use super::super::samples::{binomial, product};
    use super::*;

    #[test]
    fn there_is_one_factor_for_each_order_of_root() {
        let divisors = |n: usize| (1..=n).filter(|&d| n.is_multiple_of(d)).count();
        for n in (1..40).chain([105, 360]) {
            for (constant, count) in [(-1, divisors(n)), (1, divisors(2 * n) - divisors(n))] {
                let factors = factor_binomial(&binomial(n, constant)).unwrap().unwrap();
                assert_eq!((factors.len(), product(&factors)), (count, binomial(n, constant)));
            }
        }
    }
}
