//! Hensel lifting of each modular factor on its own, by Newton's iteration. Every pass doubles the
//! precision, and costs the square of the degree for all the factors together.

use super::ZPoly;
use super::dense::add_multiple;
use super::finite_field::{ModPoly, PrimeField};
use crate::error::Result;
use crate::limits::spend;
use crate::number::Int;

/// Monic factors of a polynomial modulo a power of a prime.
pub(super) struct Lifted {
    pub(super) modulus: Int,
    pub(super) factors: Vec<ZPoly>,
}

/// The residue of least magnitude.
pub(super) fn balanced(n: &Int, modulus: &Int) -> Int {
    let residue = n.mod_floor(modulus);
    if residue > modulus >> 1 { residue - modulus } else { residue }
}

pub(super) fn reduced(coefficients: &[Int], modulus: &Int) -> ZPoly {
    coefficients.iter().map(|c| c.mod_floor(modulus)).collect()
}

fn from_residues(residues: &[u32]) -> ZPoly {
    residues.iter().map(|&c| Int::from(c)).collect()
}

fn div_rem(a: &ZPoly, monic: &ZPoly, modulus: &Int) -> Result<(ZPoly, ZPoly)> {
    let degree = monic.degree();
    let mut rest = a.coefficients().to_vec();
    for top in (degree..rest.len()).rev() {
        spend(0)?;
        rest[top] = rest[top].mod_floor(modulus);
        let negated = -&rest[top];
        add_multiple(&mut rest[top - degree..top], &negated, monic.coefficients());
    }
    let quotient = rest.split_off(degree.min(rest.len()));
    Ok((ZPoly::new(quotient), reduced(&rest, modulus)))
}

fn mul_mod(a: &ZPoly, b: &ZPoly, monic: &ZPoly, modulus: &Int) -> Result<ZPoly> {
    Ok(div_rem(&(a * b), monic, modulus)?.1)
}

/// Lifts monic factors of `f`, whose image is square-free, to a modulus of at least `bits` bits.
pub(super) fn lift(f: &ZPoly, field: PrimeField, factors: &[ModPoly], bits: u64) -> Result<Lifted> {
    let prime = Int::from(field.prime);
    let exponent = bits.div_ceil(field.prime.ilog2().into()).max(1) as u32;
    let halvings = std::iter::successors(Some(exponent), |&e| (e > 1).then(|| e.div_ceil(2)));
    let mut moduli: Vec<Int> = halvings.map(|e| prime.pow(e)).collect();
    let modulus = moduli[0].clone();
    if exponent == 1 {
        return Ok(Lifted { modulus, factors: factors.iter().map(|g| from_residues(g)).collect() });
    }
    moduli.reverse();
    let images: Vec<ZPoly> = moduli[1..].iter().map(|m| reduced(f.coefficients(), m)).collect();
    let image = field.image(f);
    let lift_one = |factor: &ModPoly| {
        let inverse = field.inverse_mod(&field.div_rem(&image, factor).0, factor);
        newton(from_residues(factor), from_residues(&inverse), &moduli, &images)
    };
    Ok(Lifted { modulus, factors: factors.iter().map(lift_one).collect::<Result<_>>()? })
}

/// If f = gh + r, then g + (r/h mod g) is a factor to twice the precision. `inverse` is 1/h mod g
/// to the first modulus, and `images` holds f to each later one.
fn newton(mut g: ZPoly, mut inverse: ZPoly, moduli: &[Int], images: &[ZPoly]) -> Result<ZPoly> {
    for (pass, f) in images.iter().enumerate() {
        let (coarse, fine) = (&moduli[pass], &moduli[pass + 1]);
        let (cofactor, remainder) = div_rem(f, &g, fine)?;
        if pass > 0 {
            let cofactor = div_rem(&cofactor, &g, coarse)?.1;
            let defect = &ZPoly::one() - &mul_mod(&cofactor, &inverse, &g, coarse)?;
            inverse = &inverse + &mul_mod(&defect, &inverse, &g, coarse)?;
        }
        let excess = remainder.coefficients().iter().map(|c| c.div_exact(coarse)).collect();
        let correction = mul_mod(&excess, &inverse, &g, coarse)?.scaled(coarse);
        g = reduced((&g + &correction).coefficients(), fine);
    }
    Ok(g)
}

#[cfg(test)]
mod tests {
    use super::super::samples::{Random, product};
    use super::*;

    #[test]
    fn lifted_factors_multiply_back() {
        let mut random = Random::new(6);
        for (degree, field) in (2..16).zip(PrimeField::all()) {
            let (f, bits) = (random.poly(degree, 90), 20 * degree as u64 - 20);
            let factors = field.factor(field.monic(field.image(&f)), degree).unwrap();
            let lifted = lift(&f, field, &factors, bits).unwrap();
            assert!(lifted.modulus.bits() > bits);
            let difference = &product(&lifted.factors).scaled(f.leading()) - &f;
            assert!(reduced(difference.coefficients(), &lifted.modulus).is_zero());
        }
    }
}
