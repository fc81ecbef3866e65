//! Factoring over the integers: content, square-free parts, and for each part the cheapest method
//! that applies.

use super::cyclotomic::factor_binomial;
use super::peel::peel;
use super::{ZPoly, zassenhaus};
use crate::error::Result;
use crate::limits::{spend, within};
use crate::number::Int;

/// The budget of the general method on one square-free part.
const GENERAL_STEPS: u64 = 8_000_000;

/// A polynomial as its content times a product of powers.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Factored {
    /// Carries the sign; zero for the zero polynomial.
    pub(crate) content: Int,
    /// Primitive, square-free and pairwise coprime, with positive leading coefficients. They are
    /// ordered by degree, then by coefficients from the leading one down.
    pub(crate) factors: Vec<(ZPoly, u32)>,
    /// False if a factor was kept whole because splitting it would cost too much.
    pub(crate) irreducible: bool,
}

impl ZPoly {
    pub(crate) fn factor(&self) -> Result<Factored> {
        let zeros = self.coefficients().iter().take_while(|c| c.is_zero()).count();
        let (content, rest) = ZPoly::new(self.coefficients()[zeros..].to_vec()).split_content();
        let mut factored = Factored { content, factors: Vec::new(), irreducible: true };
        if zeros > 0 {
            factored.push(ZPoly::new(vec![Int::zero(), Int::one()]), zeros as u32);
        }
        if rest.degree() <= 2 {
            factored.push(rest, 1);
        } else {
            for (part, multiplicity) in rest.square_free()? {
                factored.split(part, multiplicity)?;
            }
        }
        factored.factors.sort_by(|(a, _), (b, _)| {
            let [a, b] = [a, b].map(|f| f.coefficients().iter().rev());
            a.len().cmp(&b.len()).then_with(|| a.cmp(b))
        });
        spend(1).map(|()| factored)
    }
}

impl Factored {
    /// Adds the factors of a primitive square-free polynomial with no root at zero.
    fn split(&mut self, mut part: ZPoly, multiplicity: u32) -> Result<()> {
        let mut found = |factor| self.push(factor, multiplicity);
        if part.degree() > 2
            && let Some(factors) = factor_binomial(&part)?
        {
            factors.into_iter().for_each(found);
            return Ok(());
        }
        peel(&mut part, &mut found);
        let is_complete = part.degree() <= 2
            || within(GENERAL_STEPS, || zassenhaus::split(&mut part, &mut found))? == Some(true);
        self.irreducible &= is_complete || part.degree() <= 2;
        self.push(part, multiplicity);
        Ok(())
    }

    /// Adds a primitive factor, split by the quadratic formula if that is possible.
    fn push(&mut self, factor: ZPoly, multiplicity: u32) {
        if let [c, b, a] = factor.coefficients()
            && let Some(root) = (b * b - a * c * Int::from(4)).exact_root(2)
        {
            let linear = |constant| ZPoly::new(vec![constant, a + a]).primitive();
            if root.is_zero() {
                self.factors.push((linear(b.clone()), 2 * multiplicity));
            } else {
                self.factors.extend([b - &root, b + &root].map(|c| (linear(c), multiplicity)));
            }
        } else if factor.degree() > 0 {
            self.factors.push((factor, multiplicity));
        }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashMap;

    use super::super::samples::{Random, binomial, expand, poly, product, swinnerton_dyer};
    use super::*;
    use crate::limits::{Limit, Limits, metered};

    /// Asserts that the product of these irreducibles factors into just them.
    fn assert_recovers(irreducibles: &[ZPoly]) {
        let mut expected = HashMap::new();
        irreducibles.iter().for_each(|f| *expected.entry(f.clone()).or_insert(0) += 1);
        let factored = metered(|| product(irreducibles).scaled(&(-3).into()).factor()).unwrap();
        assert_eq!((factored.content, factored.irreducible), ((-3).into(), true));
        assert_eq!(factored.factors.len(), expected.len());
        assert_eq!(HashMap::from_iter(factored.factors), expected);
    }

    #[test]
    fn constants_and_low_degrees() {
        let factors = |c: &[i64]| poly(c).factor().unwrap().factors;
        assert_eq!(poly(&[]).factor().unwrap().content, Int::zero());
        assert_eq!(factors(&[-5]), []);
        assert_eq!(factors(&[0, 0, 4, 12, 9]), [(poly(&[0, 1]), 2), (poly(&[2, 3]), 2)]);
        assert_eq!(factors(&[3, 1, -2]), [(poly(&[1, 1]), 1), (poly(&[-3, 2]), 1)]);
        assert_eq!(factors(&[4, 0, 0, 0, 1]), [(poly(&[2, -2, 1]), 1), (poly(&[2, 2, 1]), 1)]);
    }

    #[test]
    fn products_of_small_linear_and_quadratic_factors() {
        let mut random = Random::new(7);
        for order in (3..30).chain([60, 100, 200]) {
            assert_recovers(&random.textbook_factors(order));
        }
        assert_recovers(&(1..=100).map(|k| poly(&[k, 1])).collect::<Vec<_>>());
    }

    #[test]
    fn products_of_irreducibles_of_any_degree_and_length() {
        let mut random = Random::new(8);
        for round in 0..90 {
            let bits = [2, 12, 50, 130, 300][round % 5];
            let factor = |k| random.irreducible(1 + (round + k * k) % 7, bits);
            assert_recovers(&(0..1 + round % 4).map(factor).collect::<Vec<_>>());
        }
    }

    #[test]
    fn many_factors_with_fifteen_digits() {
        let mut random = Random::new(9);
        assert_recovers(&(0..20).map(|k| random.irreducible(1 + k % 2, 50)).collect::<Vec<_>>());
    }

    #[test]
    fn polynomials_that_split_modulo_every_prime() {
        assert_recovers(&[swinnerton_dyer(&[2, 3, 5, 7, 11])]);
        assert_recovers(&[swinnerton_dyer(&[2, 3, 5]), swinnerton_dyer(&[2, 3, 7, 11])]);
        let cyclotomic = factor_binomial(&binomial(60, -1)).unwrap().unwrap();
        assert_recovers(&cyclotomic[1..]);
    }

    #[test]
    fn a_search_beyond_its_budget_keeps_the_factor_whole() {
        let parts = [(poly(&[1, 3]), 1), (swinnerton_dyer(&[2, 3, 5, 7, 11, 13]), 1)];
        let factored = metered(|| expand(&parts).factor()).unwrap();
        assert_eq!((factored.factors, factored.irreducible), (parts.to_vec(), false));
    }

    #[test]
    fn a_high_degree_still_gives_up_its_small_factors() {
        let parts = [(poly(&[2, 3]), 1), (poly(&[5, 1, 1]), 1), (binomial(501, 2), 1)];
        let factored = metered(|| expand(&parts).factor()).unwrap();
        assert_eq!((factored.factors, factored.irreducible), (parts.to_vec(), false));
    }

    #[test]
    fn a_spent_budget_is_an_error_at_every_stage() {
        let f = &swinnerton_dyer(&[2, 3, 5]) * &poly(&[1, 5, 8, 4]);
        let run = |work| Limits::default().with(Limit::Work, work).apply(|| metered(|| f.factor()));
        let outcomes: Vec<_> = (0..40).map(|k| run(1 + k * k * k)).collect();
        assert!(outcomes[0].is_err() && outcomes[39].is_ok());
        assert!(outcomes.iter().all(|outcome| outcome.is_err() || *outcome == f.factor()));
    }
}
