//! Greatest common divisors. Euclid's algorithm swells with parameters, so it is the last resort:
//! after the integers, a proof of coprimality at a point, and the factors of sparse polynomials.

use super::Poly;
use crate::error::Result;
use crate::poly::field::Ring;
use crate::poly::field::coef::Specialisation;

impl Poly {
    /// Monic, or zero if both are.
    pub(crate) fn gcd(&self, other: &Poly) -> Result<Poly> {
        let (low, high) = if self.0.len() <= other.0.len() { (self, other) } else { (other, self) };
        if low.degree() == 0 {
            return euclid(high, low);
        }
        if low.is_rational()
            && let (Some((_, a)), Some((_, b))) = (high.to_integers(), low.to_integers())
        {
            return Poly::from_integers(&a.gcd(&b)?).monic();
        }
        let ring = low.ring().longer(high.ring());
        let mut polynomials = low.0.iter().chain(&high.0).flat_map(|c| c.polynomials());
        if polynomials.all(|poly| ring.is_numeric(poly)) {
            return euclid(high, low);
        }
        if coprime_at_a_point(ring, high, low).is_some() {
            return Ok(Poly::one());
        }
        if low.degree() == 1 {
            return euclid(high, low);
        }
        let variable = ring.len();
        let common = high.to_sparse(variable).gcd(&low.to_sparse(variable))?;
        let common = Poly::from_sparse(ring, &common, variable).monic()?;
        if !low.has_roots() && !high.has_roots() {
            return Ok(common);
        }
        let (high, low) = (high.div_rem(&common)?.0, low.div_rem(&common)?.0);
        if common.degree() > 0 && coprime_at_a_point(ring, &high, &low).is_some() {
            return Ok(common);
        }
        Ok(common * euclid(&high, &low)?)
    }

    /// Yun's algorithm on a monic polynomial: coprime square-free parts with their exponents.
    pub(crate) fn square_free(&self) -> Result<Vec<(Poly, u32)>> {
        let derivative = self.derivative();
        let common = self.gcd(&derivative)?;
        if common.degree() == 0 {
            return Ok(vec![(self.clone(), 1)]);
        }
        let (mut rest, mut slope) = (self.div_rem(&common)?.0, derivative.div_rem(&common)?.0);
        let mut parts = Vec::new();
        let mut exponent = 0;
        while rest.degree() > 0 {
            exponent += 1;
            slope -= rest.derivative();
            let part = rest.gcd(&slope)?;
            (rest, slope) = (rest.div_rem(&part)?.0, slope.div_rem(&part)?.0);
            parts.extend((part.degree() > 0).then_some((part, exponent)));
        }
        Ok(parts)
    }
}

pub(super) fn euclid(a: &Poly, b: &Poly) -> Result<Poly> {
    let (mut a, mut b) = (a.clone(), b.clone());
    while b.degree() > 0 {
        let divisor = b.monic()?;
        b = a.div_rem(&divisor)?.1;
        a = divisor;
    }
    if b.is_zero() { a.monic() } else { Ok(Poly::one()) }
}

/// Succeeds if the resultant is a unit at a point, which proves that it is not zero.
///
/// The roots may depend on each other there, so each divisor must be seen to have an inverse.
fn coprime_at_a_point(ring: &Ring, a: &Poly, b: &Poly) -> Option<()> {
    let map = Specialisation::new(ring);
    let image = |poly: &Poly| {
        let image = Poly::new(poly.0.iter().map(|c| map.apply(c)).collect::<Option<_>>()?);
        (image.0.len() == poly.0.len()).then_some(image)
    };
    let (mut a, mut b) = (image(a)?, image(b)?);
    if a.is_rational() && b.is_rational() {
        return (a.gcd(&b).ok()?.degree() == 0).then_some(());
    }
    loop {
        let inverse = b.leading().inv().ok().filter(|inverse| inverse.denominator().is_empty())?;
        if b.degree() == 0 {
            return Some(());
        }
        let divisor = b.scaled(&inverse);
        b = a.div_rem(&divisor).ok()?.1;
        a = divisor;
    }
}
