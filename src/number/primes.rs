//! Primes: Miller–Rabin for words, and factoring of integers at a bounded cost by trial division,
//! Pollard's rho and a test for perfect powers.

use super::int::{Int, word_gcd};
use super::power_by_squaring;
use crate::limits::charge;

/// Trial division stops here, so every prime factor of what is left has over ten bits.
const TRIAL_BOUND: u64 = 1 << 10;
/// Enough rounds of rho to find nearly every prime factor below 10⁸.
const RHO_ROUNDS: u32 = 1 << 15;
/// A longer rest is not tested for being a perfect power beyond a cube.
const POWER_TEST_BITS: u64 = 2048;

fn mul_mod(a: u64, b: u64, modulus: u64) -> u64 {
    (u128::from(a) * u128::from(b) % u128::from(modulus)) as u64
}

/// Exact: no composite word is a strong pseudoprime to all of the first twelve primes.
pub(crate) fn is_prime(n: u64) -> bool {
    const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
    if let Some(&base) = BASES.iter().find(|&&base| n.is_multiple_of(base)) {
        return n == base;
    }
    if n < 41 * 41 {
        return n > 1;
    }
    let twos = (n - 1).trailing_zeros();
    let odd = (n - 1) >> twos;
    let needed = if n < 3_215_031_751 { 4 } else { BASES.len() };
    BASES[..needed].iter().all(|&base| {
        charge(10);
        let x = power_by_squaring(&base, odd, |&a, &b| mul_mod(a, b, n)).unwrap_or(1);
        let squares = std::iter::successors(Some(x), |&x| Some(mul_mod(x, x, n)));
        x == 1 || squares.take(twos as usize).any(|x| x == n - 1)
    })
}

/// A proper divisor of the composite `n`, if a short search finds one.
fn rho(n: u64) -> Option<u64> {
    // Differences are multiplied up in batches to save gcds. A batch that catches every prime at
    // once gives `n` itself, and the search starts again with shorter ones.
    for (increment, batch) in [(1, 32), (2, 4), (3, 1), (4, 1), (5, 1)] {
        let step = |x| mul_mod(x, x, n) + increment;
        let (mut slow, mut fast) = (2, 2);
        let mut gcds = (0..RHO_ROUNDS / batch).map(|_| {
            charge(2 + u64::from(batch) / 2);
            let product = (0..batch).fold(1, |product, _| {
                (slow, fast) = (step(slow), step(step(fast)));
                mul_mod(product, slow.abs_diff(fast), n)
            });
            word_gcd(product, n)
        });
        let divisor = gcds.find(|&divisor| divisor != 1)?;
        if divisor != n {
            return Some(divisor);
        }
    }
    None
}

impl Int {
    /// This number with every factor `base` taken out, and how many there were. `base` exceeds 1.
    pub(crate) fn remove_factor(&self, base: &Int) -> (Int, u32) {
        let Some(quotient) = self.checked_div_exact(base).filter(|_| !self.is_zero()) else {
            return (self.clone(), 0);
        };
        let (rest, pairs) = quotient.remove_factor(&(base * base));
        match rest.checked_div_exact(base) {
            Some(rest) => (rest, 2 * pairs + 2),
            None => (rest, 2 * pairs + 1),
        }
    }

    /// The magnitude as a product of powers of pairwise coprime bases, in ascending order.
    /// The last base may be composite. Empty for 0 and 1.
    pub(crate) fn factor_partly(&self) -> Vec<(Int, u32)> {
        let mut factors = Vec::new();
        let mut rest = self.abs();
        for divisor in std::iter::once(2).chain((3..TRIAL_BOUND).step_by(2)) {
            if rest < Int::from(divisor * divisor) {
                factors.extend((rest > Int::one()).then_some((rest, 1)));
                return factors;
            }
            if rest.residue(divisor) == 0 {
                let count;
                (rest, count) = rest.remove_factor(&divisor.into());
                factors.push((divisor.into(), count));
            }
        }
        charge(TRIAL_BOUND / 16);
        split_rough(rest, 1, &mut factors);
        factors.sort();
        factors
    }
}

/// Adds the factors of `n^power`, where `n` has none below the bound of trial division.
fn split_rough(n: Int, power: u32, factors: &mut Vec<(Int, u32)>) {
    if n.is_one() {
        return;
    }
    let highest =
        if n.bits() > POWER_TEST_BITS { 3 } else { n.bits() as u32 / TRIAL_BOUND.ilog2() };
    let mut orders = (2..=highest).filter(|&order| is_prime(order.into()));
    if let Some((root, order)) = orders.find_map(|order| Some((n.exact_root(order)?, order))) {
        return split_rough(root, power * order, factors);
    }
    let composite = n.to_i64().map(i64::unsigned_abs).filter(|&word| !is_prime(word));
    let Some(mut prime) = composite.and_then(rho) else { return factors.push((n, power)) };
    while !is_prime(prime) {
        let Some(divisor) = rho(prime) else { return factors.push((n, power)) };
        prime = divisor;
    }
    let (rest, count) = n.remove_factor(&prime.into());
    factors.push((prime.into(), power * count));
    split_rough(rest, power, factors);
}
