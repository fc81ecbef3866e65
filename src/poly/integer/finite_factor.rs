//! Factoring modulo a prime by Cantor and Zassenhaus: first by degree, then at random within a
//! degree. The cost is cubic in the degree.

use super::finite_field::{ModPoly, PrimeField, accumulate, cost, trimmed};
use crate::error::Result;
use crate::limits::spend;

/// The map a ↦ aᵖ modulo the divisors of one polynomial. It is linear, so a table of the images
/// of the powers of x makes each use cost no more than one product.
struct Frobenius {
    field: PrimeField,
    /// Empty if the map is used too seldom to repay a table.
    rows: Vec<ModPoly>,
}

impl Frobenius {
    fn tabulate(&mut self, image_of_x: &[u32], modulus: &[u32]) -> Result<()> {
        self.rows = vec![vec![1]];
        for power in 1..modulus.len() - 1 {
            spend(0)?;
            self.rows.push(self.field.mul_mod(&self.rows[power - 1], image_of_x, modulus));
        }
        Ok(())
    }

    /// `a` is reduced modulo `divisor`.
    fn apply(&self, a: &[u32], divisor: &[u32]) -> Result<ModPoly> {
        if self.rows.is_empty() {
            return self.field.pow_mod(a, self.field.prime, divisor);
        }
        spend(cost(a.len(), self.rows.len()))?;
        let mut sums = vec![0; self.rows.len()];
        a.iter().zip(&self.rows).for_each(|(&c, row)| accumulate(&mut sums, c, row));
        Ok(self.field.div_rem(&self.field.reduce_all(&sums), divisor).1)
    }

    /// Splits a product of irreducibles of one degree. The trace of a random polynomial is a
    /// constant modulo each of them, and a square for about half of them.
    fn split(&self, product: ModPoly, degree: usize, found: &mut Vec<ModPoly>) -> Result<()> {
        let field = self.field;
        let mut state = 0u64;
        let mut random = || {
            state = state.wrapping_mul(0x5851_F42D_4C95_7F2D).wrapping_add(0x9E37_79B9_7F4A_7C15);
            field.reduce(state >> 24)
        };
        let mut pending = vec![product];
        while let Some(product) = pending.pop() {
            if product.len() == degree + 1 {
                found.push(product);
                continue;
            }
            let mut conjugate = trimmed((0..2 * degree).map(|_| random()).collect());
            let mut negated_trace = field.sub(&[], &conjugate);
            for _ in 1..degree {
                conjugate = self.apply(&conjugate, &product)?;
                negated_trace = field.sub(&negated_trace, &conjugate);
            }
            let character = field.pow_mod(&negated_trace, field.prime / 2, &product)?;
            let part = field.gcd(&product, &field.sub(&character, &[1]))?;
            let parts = [field.div_rem(&product, &part).0, part];
            pending.extend(parts.into_iter().filter(|part| part.len() > 1));
        }
        Ok(())
    }
}

impl PrimeField {
    /// The monic irreducible factors of a monic square-free polynomial, by ascending degree.
    /// Those of a degree beyond `highest` may be missing.
    pub(super) fn factor(self, mut rest: ModPoly, highest: usize) -> Result<Vec<ModPoly>> {
        const X: [u32; 2] = [0, 1];
        let mut frobenius = Frobenius { field: self, rows: Vec::new() };
        let mut found = Vec::new();
        let mut power = X.to_vec();
        for degree in 1..=highest {
            if rest.len() <= 2 * degree {
                found.extend((rest.len() > 1).then_some(rest));
                break;
            }
            if degree == 2 && highest > 2 {
                frobenius.tabulate(&power, &rest)?;
            }
            // x^(p^d) − x is the product of all irreducibles whose degree divides d.
            power = frobenius.apply(&power, &rest)?;
            let product = self.gcd(&rest, &self.sub(&power, &X))?;
            if product.len() > 1 {
                rest = self.div_rem(&rest, &product).0;
                power = self.div_rem(&power, &rest).1;
                frobenius.split(product, degree, &mut found)?;
            }
        }
        Ok(found)
    }
}

#[cfg(test)]
mod tests {
    use super::super::samples::{Random, binomial};
    use super::*;

    #[test]
    fn factors_multiply_back() {
        let mut random = Random::new(3);
        for (degree, field) in (1..30).zip(PrimeField::all()) {
            let f = field.square_free_image(&random.poly(degree, 30)).unwrap().unwrap();
            let factors = field.factor(f.clone(), degree).unwrap();
            assert_eq!(factors.iter().fold(vec![1], |product, g| field.mul(&product, g)), f);
        }
    }

    #[test]
    fn roots_of_unity_group_by_the_order_of_the_prime() {
        for field in PrimeField::all().take(8) {
            let order = (1..13).find(|&k| u64::from(field.prime % 13).pow(k) % 13 == 1).unwrap();
            let factors = field.factor(field.image(&binomial(13, -1)), 13).unwrap();
            assert_eq!(factors.len(), 1 + 12 / order as usize);
        }
    }
}
