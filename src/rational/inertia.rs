//! Exact counts of the roots on each side of the imaginary axis or the unit circle, from Cauchy
//! indices by Sturm chains, in a quadratic number of field operations.

use super::{Plane, Rational};
use crate::error::Result;
use crate::expr::{Algebra, Expr, Facts, Signs, Symbol};
use crate::limits;
use crate::poly::{Coef, Poly};
use crate::problem::Context;

/// Numbers of roots, with multiplicity, by what their modes do.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Inertia {
    /// Left of the axis, or inside the circle.
    pub(crate) decaying: usize,
    /// On the axis or the circle.
    pub(crate) lasting: usize,
    pub(crate) growing: usize,
}

/// A polynomial with real coefficients whose roots have to lie left of the axis.
pub(crate) struct HalfPlane {
    pub(crate) algebra: Algebra,
    pub(crate) polynomial: Poly,
    /// The roots at z = -1, which the map from the circle sends to infinity.
    pub(crate) lost: usize,
    /// The leading coefficient before any map, whose sign a stable first column has.
    pub(crate) leading: Coef,
    /// 2 if the coefficients were made real by multiplying by their conjugates, or else 1.
    pub(crate) copies: usize,
}

/// A polynomial at z = (1 + w)/(1 - w), times `(1 - w)^degree`.
pub(crate) fn from_circle(polynomial: &Poly, degree: usize) -> Result<Poly> {
    let [above, below] = [1, -1].map(|k| Poly::new(vec![Coef::one(), Coef::from(k)]));
    let (mut mapped, mut power) = (Poly::zero(), Poly::one());
    for k in (0..=degree).rev() {
        limits::spend(degree as u64)?;
        mapped = &mapped * &above + power.scaled(&polynomial.coefficient(k));
        power = &power * &below;
    }
    Ok(mapped)
}

impl HalfPlane {
    /// From coefficients, constant term first. The unit circle is mapped by z = (1 + w)/(1 - w).
    pub(crate) fn of(coefficients: &[Expr], plane: Plane, facts: &Facts) -> Result<HalfPlane> {
        let mut algebra = Algebra::new(coefficients)?;
        let mut poly = |coefficients: &[Expr]| {
            coefficients.iter().map(|c| algebra.element(c)).collect::<Result<_>>().map(Poly::new)
        };
        let (mut polynomial, mut copies) = (poly(coefficients)?, 1);
        if coefficients.iter().any(Expr::has_j) {
            let conjugates = coefficients.iter().map(|c| facts.conjugate(c));
            (polynomial, copies) =
                (polynomial * poly(&conjugates.collect::<Result<Vec<_>>>()?)?, 2);
        }
        let (degree, leading) = (polynomial.degree(), polynomial.leading());
        if plane == Plane::Z {
            polynomial = from_circle(&polynomial, degree)?;
        }
        Ok(HalfPlane { lost: degree - polynomial.degree(), algebra, polynomial, leading, copies })
    }

    /// The polynomial with its coefficients, from the leading one down, times `signs` in turn.
    fn signed(&self, signs: [i64; 4]) -> Poly {
        let (degree, coefficients) = (self.polynomial.degree(), self.polynomial.coefficients());
        let signed = |(k, c): (usize, &Coef)| c * &Coef::from(signs[(degree - k) % 4]);
        Poly::new(coefficients.iter().enumerate().map(signed).collect())
    }

    /// The terms of the parity of the leading one, and the others: the first two rows of the array.
    pub(crate) fn halves(&self) -> [Poly; 2] {
        [[1, 0, 1, 0], [0, 1, 0, 1]].map(|signs| self.signed(signs))
    }

    /// The monic factor whose roots are mirrored in the origin, those on the axis among them.
    pub(crate) fn mirrored(&self) -> Result<Poly> {
        let [first, second] = self.halves();
        if second.is_zero() { first.monic() } else { first.gcd(&second)?.monic() }
    }

    /// `None` if the facts leave a sign open.
    pub(crate) fn inertia(&self, facts: &Facts) -> Result<Option<Inertia>> {
        let degree = self.polynomial.degree();
        // Up to a power of j, these are the real and imaginary parts on the axis.
        let [re, im] = [[1, 0, -1, 0], [0, 1, 0, -1]].map(|signs| self.signed(signs));
        let (surplus, mut mirrored) = some!(self.index(re, im, facts));
        let mut on_axis = 0;
        while mirrored.degree() > 0 {
            let slope = mirrored.derivative();
            let (distinct, repeated) = some!(self.index(mirrored, slope, facts));
            (on_axis, mirrored) = (on_axis + distinct, repeated);
        }
        let off_axis = degree as i64 - on_axis;
        let share = |count: i64| count as usize / self.copies;
        Ok(Some(Inertia {
            decaying: share((off_axis + surplus) / 2),
            lasting: share(on_axis + self.lost as i64),
            growing: share((off_axis - surplus) / 2),
        }))
    }

    /// The Cauchy index of `second/first` over the real line, and their greatest common divisor.
    fn index(&self, first: Poly, second: Poly, facts: &Facts) -> Result<Option<(i64, Poly)>> {
        let (mut first, mut second, mut index) = (first, second, 0);
        while !second.is_zero() {
            limits::spend(10 * first.degree() as u64)?;
            let ratio = self.algebra.formula(&second.leading().div(&first.leading())?);
            let odd = (first.degree() + second.degree()) as i64 % 2;
            match facts.signs_relied_on(&ratio) {
                Signs::POSITIVE => index += odd,
                Signs::NEGATIVE => index -= odd,
                Signs::ZERO => {
                    second = Poly::new(second.coefficients()[..second.degree()].to_vec());
                    continue;
                }
                _ => return Ok(None),
            }
            let remainder = first.div_rem(&second)?.1;
            (first, second) = (second, -&remainder);
        }
        Ok(Some((index, first)))
    }
}

impl Inertia {
    /// For coefficients, constant term first; `None` if the facts leave a sign open.
    pub(crate) fn of(
        coefficients: &[Expr],
        plane: Plane,
        facts: &Facts,
    ) -> Result<Option<Inertia>> {
        HalfPlane::of(coefficients, plane, facts)?.inertia(facts)
    }

    /// For constant coefficients, as if the line or the circle with the measure `bound` were the
    /// boundary; `None` if that takes too long or a sign stays open.
    pub(crate) fn against(
        coefficients: &[Expr],
        bound: &Expr,
        plane: Plane,
        facts: &Facts,
    ) -> Result<Option<Inertia>> {
        let x = Expr::sym(Symbol::S);
        let moved = Expr::polynomial(coefficients.to_vec(), &plane.pick(&x + bound, &x * bound));
        let count =
            || moved.as_polynomial(Symbol::S)?.map_or(Ok(None), |x| Inertia::of(&x, plane, facts));
        Ok(limits::within(4_000_000, count)?.flatten())
    }

    /// For a factor of the numerator or the denominator of `rational`.
    pub(crate) fn of_factor(
        factor: &Poly,
        rational: &Rational,
        cx: &Context,
    ) -> Result<Option<Inertia>> {
        Inertia::of(&rational.formulas(factor), cx.plane(), &cx.facts)
    }

    pub(crate) fn is_stable(self) -> bool {
        self.lasting + self.growing == 0
    }
}
