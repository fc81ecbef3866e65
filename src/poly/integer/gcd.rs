//! Brown's modular gcd, proved by division, and Yun's square-free decomposition on top of it.
//!
//! Each prime costs the square of the degree, and one prime is enough for coprime operands.

use super::ZPoly;
use super::finite_field::PrimeField;
use crate::error::Result;
use crate::limits::{Limit, spend};
use crate::number::Int;

/// A candidate is tried once the modulus is this many bits longer than its coefficients.
const SETTLED_BITS: u64 = 6;

/// A polynomial known modulo a growing product of primes, by its least residues in magnitude.
struct Remainders {
    coefficients: Vec<Int>,
    modulus: Int,
}

impl Remainders {
    fn unknown(length: usize) -> Remainders {
        Remainders { coefficients: vec![Int::zero(); length], modulus: Int::one() }
    }

    /// Garner's step of the Chinese remainder theorem.
    fn include(&mut self, field: PrimeField, image: &[u32]) {
        let unit = field.inverse(field.residue(&self.modulus));
        for (known, &residue) in self.coefficients.iter_mut().zip(image) {
            let digit = field.times(residue + field.prime - field.residue(known), unit);
            let wrap = if digit > field.prime / 2 { field.prime } else { 0 };
            *known += &self.modulus * Int::from(i64::from(digit) - i64::from(wrap));
        }
        self.modulus *= Int::from(field.prime);
    }

    fn settled(&self) -> Option<ZPoly> {
        let is_short = |c: &Int| c.bits() + SETTLED_BITS <= self.modulus.bits();
        self.coefficients.iter().all(is_short).then(|| ZPoly::new(self.coefficients.clone()))
    }
}

/// A common divisor with the two quotients by it.
type Cofactors = (ZPoly, ZPoly, ZPoly);

/// The primitive gcd of `a`, which is not zero, and `b`; `None` if they are coprime.
fn common_factor(a: &ZPoly, b: &ZPoly) -> Result<Option<Cofactors>> {
    if b.is_zero() {
        let (content, primitive) = a.clone().split_content();
        return Ok((a.degree() > 0).then(|| (primitive, ZPoly::new(vec![content]), b.clone())));
    }
    // The gcd is scaled to this leading coefficient, which is a multiple of its own.
    let leading = a.leading().gcd(b.leading());
    let mut known = Remainders::unknown(0);
    for field in PrimeField::all() {
        spend(1)?;
        let scale = field.residue(&leading);
        if scale == 0 {
            continue;
        }
        let image = field.gcd(&field.image(a), &field.image(b))?;
        if image.len() == 1 {
            return Ok(None);
        }
        // An unlucky prime shows itself by a gcd of too high a degree.
        if known.coefficients.is_empty() || image.len() < known.coefficients.len() {
            known = Remainders::unknown(image.len());
        } else if image.len() > known.coefficients.len() {
            continue;
        }
        known.include(field, &field.scaled(image, scale));
        if let Some((_, common)) = known.settled().map(ZPoly::split_content)
            && let Some(b_rest) = b.div_exact(&common)
            && let Some(a_rest) = a.div_exact(&common)
        {
            return Ok(Some((common, a_rest, b_rest)));
        }
    }
    Err(Limit::Digits.passed())
}

impl ZPoly {
    /// The gcd over the integers, contents included, with a positive leading coefficient.
    pub(crate) fn gcd(&self, other: &ZPoly) -> Result<ZPoly> {
        if self.is_zero() {
            return Ok(other.scaled(&other.leading().signum().into()));
        }
        let ((a_content, a), (b_content, b)) =
            (self.clone().split_content(), other.clone().split_content());
        let common = common_factor(&a, &b)?.map_or_else(ZPoly::one, |(common, ..)| common);
        Ok(common.scaled(&a_content.gcd(&b_content)))
    }

    /// A primitive polynomial as a product of powers of square-free, pairwise coprime, primitive
    /// polynomials of positive degree, by ascending multiplicity.
    pub(crate) fn square_free(self) -> Result<Vec<(ZPoly, u32)>> {
        if self.degree() == 0 {
            return Ok(Vec::new());
        }
        let Some((_, mut rest, mut slope)) = common_factor(&self, &self.derivative())? else {
            return Ok(vec![(self, 1)]);
        };
        let (mut parts, mut multiplicity, mut degree_left) = (Vec::new(), 1, self.degree());
        // `rest` has each root of at least this multiplicity once.
        while rest.degree() > 1 && degree_left > rest.degree() * multiplicity {
            slope = &slope - &rest.derivative();
            if let Some((part, other_roots, their_slope)) = common_factor(&rest, &slope)? {
                degree_left -= part.degree() * multiplicity;
                parts.push((part, multiplicity as u32));
                (rest, slope) = (other_roots, their_slope);
            }
            multiplicity += 1;
        }
        if let Some(multiplicity) = degree_left.checked_div(rest.degree()) {
            parts.push((rest, multiplicity as u32));
        }
        Ok(parts)
    }
}

#[cfg(test)]
mod tests {
    use super::super::samples::{Random, expand, poly};
    use super::*;

    #[test]
    fn a_planted_factor_is_the_gcd() {
        let mut random = Random::new(4);
        for round in 0..120 {
            let bits = [2, 30, 200][round % 3];
            let common = random.poly(round % 8, bits).primitive();
            let a = random.poly(1 + round % 5, bits);
            let b = &(&a * &random.poly(round % 4, bits)) + &ZPoly::one();
            assert_eq!((&a * &common).gcd(&(&b * &common)), Ok(common));
        }
    }

    #[test]
    fn zero_and_contents() {
        assert_eq!(poly(&[]).gcd(&poly(&[2, -4])), Ok(poly(&[-2, 4])));
        assert_eq!(poly(&[2, -4]).gcd(&poly(&[])), Ok(poly(&[-2, 4])));
        assert_eq!(poly(&[6]).gcd(&poly(&[4, 8])), Ok(poly(&[2])));
        assert_eq!(poly(&[]).gcd(&poly(&[])), Ok(poly(&[])));
    }

    #[test]
    fn unlucky_primes_are_passed_over() {
        let common = poly(&[1 << 40, 3]);
        for field in PrimeField::all().take(3) {
            let prime = i64::from(field.prime);
            let (a, b) = (&common * &poly(&[1, 1]), &common * &poly(&[1 + prime, 1]));
            assert_eq!(a.gcd(&b), Ok(common.clone()));
            let vanishing = poly(&[1, prime]);
            assert_eq!((&a * &vanishing).gcd(&vanishing), Ok(vanishing));
        }
    }

    #[test]
    fn planted_multiplicities_come_back() {
        let mut random = Random::new(5);
        for pattern in 1..64u32 {
            let multiplicities = (1..=6).filter(|m| pattern >> (m - 1) & 1 == 1);
            let part = |m| (random.poly(1 + ((pattern + m) % 3) as usize, 12).primitive(), m);
            let parts: Vec<_> = multiplicities.map(part).collect();
            assert_eq!(expand(&parts).scaled(&(-6).into()).primitive().square_free(), Ok(parts));
        }
    }
}
