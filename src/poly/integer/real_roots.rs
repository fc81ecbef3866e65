//! Exact isolation and counting of real roots, by bisection with Descartes' rule of signs (Collins
//! and Akritas). Each interval costs a Taylor shift, quadratic in the degree.

use super::ZPoly;
use super::dense::steps;
use crate::error::Result;
use crate::limits::spend;
use crate::number::{Int, Rat};

/// Replaces p(x) by p(x + 1).
fn shift_by_one(mut coefficients: Vec<Int>) -> Result<Vec<Int>> {
    for done in 1..coefficients.len() {
        spend(steps(coefficients.len() - done))?;
        for k in (done..coefficients.len()).rev() {
            coefficients[k - 1] = &coefficients[k - 1] + &coefficients[k];
        }
    }
    Ok(coefficients)
}

fn sign_changes(coefficients: &[Int]) -> usize {
    let signs = coefficients.iter().map(Int::signum).filter(|&sign| sign != 0);
    signs.clone().zip(signs.skip(1)).filter(|(a, b)| a != b).count()
}

/// Isolates the positive roots of a square-free polynomial, all of them below 2^`bound_bits`.
fn positive_roots(f: Vec<Int>, bound_bits: u64) -> Result<Vec<(Rat, Rat)>> {
    let mut roots = Vec::new();
    if sign_changes(&f) == 0 {
        return Ok(roots);
    }
    let stretch = |(c, power): (&Int, u64)| spend(1).map(|()| c << (power * bound_bits));
    let stretched = f.iter().zip(0..).map(stretch).collect::<Result<Vec<_>>>()?;
    // Each polynomial has in (0, 1) the roots that `f` has in the interval beside it.
    let mut pending = vec![(stretched, Rat::zero(), Rat::from(&Int::one() << bound_bits))];
    while let Some((local, lower, upper)) = pending.pop() {
        let on_half_line = shift_by_one(local.iter().rev().cloned().collect())?;
        let ends_on_root = local[0].is_zero() || on_half_line[0].is_zero();
        match sign_changes(&on_half_line) {
            0 => {}
            1 if !ends_on_root => roots.push((lower, upper)),
            _ => {
                let middle = (&lower + &upper) * Rat::ratio(1, 2);
                let degree = local.len() as u64 - 1;
                let left: Vec<Int> =
                    local.iter().zip(0..).map(|(c, k)| c << (degree - k)).collect();
                let right = shift_by_one(left.clone())?;
                if right[0].is_zero() {
                    roots.push((middle.clone(), middle.clone()));
                }
                pending.extend([(left, lower, middle.clone()), (right, middle, upper)]);
            }
        }
    }
    Ok(roots)
}

fn isolate(square_free: &ZPoly) -> Result<Vec<(Rat, Rat)>> {
    let (coefficients, bound_bits) = (square_free.coefficients(), square_free.root_bound_bits());
    let mirrored =
        coefficients.iter().enumerate().map(|(k, c)| if k % 2 == 1 { -c } else { c.clone() });
    let negative = positive_roots(mirrored.collect(), bound_bits)?;
    let mut roots = positive_roots(coefficients.to_vec(), bound_bits)?;
    roots.extend(negative.into_iter().map(|(lower, upper)| (-upper, -lower)));
    if coefficients.first().is_some_and(Int::is_zero) {
        roots.push((Rat::zero(), Rat::zero()));
    }
    roots.sort();
    Ok(roots)
}

impl ZPoly {
    /// One interval for each distinct real root, in ascending order; none for a constant.
    ///
    /// Equal ends are the root itself. Otherwise neither end is a root, so the square-free part
    /// changes sign across the interval. Neighbours may share such an end.
    pub(crate) fn isolate_real_roots(&self) -> Result<Vec<(Rat, Rat)>> {
        isolate(&self.square_free_part()?)
    }

    /// The number of distinct roots in an open interval, where `None` is an infinite end.
    pub(crate) fn count_real_roots(
        &self,
        lower: Option<&Rat>,
        upper: Option<&Rat>,
    ) -> Result<usize> {
        let f = self.square_free_part()?;
        // The sign of the root minus `x`.
        let side = |(left, right): &(Rat, Rat), x: &Rat| -> Result<i32> {
            Ok(match () {
                () if x < left => 1,
                () if x > right => -1,
                () => f.sign_at(x)? * f.sign_at(left)?,
            })
        };
        let mut count = 0;
        for root in &isolate(&f)? {
            let is_above = lower.map_or(Ok(1), |x| side(root, x))? > 0;
            let is_below = upper.map_or(Ok(-1), |x| side(root, x))? < 0;
            count += usize::from(is_above && is_below);
        }
        Ok(count)
    }
}

#[cfg(test)]
mod tests {
    use super::super::samples::{Random, binomial, poly, product, swinnerton_dyer};
    use super::*;

    #[test]
    fn planted_rational_roots_are_isolated_and_counted() {
        let mut random = Random::new(10);
        let mut point = || Rat::new(random.int(4), random.int(2).abs() + Int::one()).unwrap();
        for round in 0..150 {
            let mut roots: Vec<Rat> = (0..round % 8).map(|_| point()).collect();
            let linears: Vec<_> =
                roots.iter().map(|r| ZPoly::new(vec![-r.numer(), r.denom()])).collect();
            let f = &product(&linears) * &poly(&[-3, 1, -1]);
            roots.sort();
            roots.dedup();
            let intervals = f.isolate_real_roots().unwrap();
            assert_eq!(intervals.len(), roots.len());
            for ((lower, upper), root) in intervals.iter().zip(&roots) {
                assert!(lower <= root && root <= upper);
                assert!(lower == upper || !roots.contains(lower) && !roots.contains(upper));
            }
            let (a, b) = (roots.first().cloned().unwrap_or_default(), point());
            let between = roots.iter().filter(|&r| a < *r && *r < b).count();
            assert_eq!(f.count_real_roots(Some(&a), Some(&b)), Ok(between));
            assert_eq!(
                f.count_real_roots(None, Some(&b)),
                Ok(roots.iter().filter(|&r| *r < b).count())
            );
        }
    }

    #[test]
    fn irrational_and_nearly_equal_roots() {
        assert_eq!(swinnerton_dyer(&[2, 3, 5, 7]).count_real_roots(None, None), Ok(16));
        // x²⁰ = 2(100x − 1)² has a root within 10⁻²¹ on each side of 1/100.
        let mignotte = &binomial(20, 0) - &poly(&[2, -400, 20_000]);
        let [zero, centre, one] = [0, 1, 100].map(|n| Rat::ratio(n, 100));
        assert_eq!(mignotte.count_real_roots(Some(&zero), Some(&centre)), Ok(1));
        assert_eq!(mignotte.count_real_roots(Some(&centre), Some(&one)), Ok(1));
        assert_eq!(poly(&[]).count_real_roots(None, None), Ok(0));
    }
}
