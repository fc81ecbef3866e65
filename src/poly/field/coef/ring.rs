//! The generators and their relations: reduction to normal form, and norms.

use std::sync::Arc;

use super::Coef;
use crate::limits::charge;
use crate::number::{Int, Rat};
use crate::poly::field::{MPoly, Monomial, affordable, scatter};

/// The greatest degree of an extension over which a norm is taken.
const LARGEST_EXTENSION: u32 = 64;

/// A list of generators, which only grows.
///
/// The zero test is exact as long as no root already lies in the field of the generators before
/// it: whoever has pushed √2 and √3 must write √6 as their product.
#[derive(Clone, Debug, Default)]
pub(crate) struct Ring {
    count: usize,
    roots: Option<Arc<Vec<Root>>>,
}

/// The relation `generator^degree = numerator / denominator`.
#[derive(Clone, Debug)]
pub(in crate::poly::field) struct Root {
    pub(in crate::poly::field) generator: usize,
    pub(in crate::poly::field) degree: u32,
    numerator: MPoly,
    denominator: Int,
    /// Whether it depends on no free generator.
    numeric: bool,
}

impl Ring {
    pub(crate) const fn new() -> Ring {
        Ring { count: 0, roots: None }
    }

    /// The number of generators.
    pub(crate) fn len(&self) -> usize {
        self.count
    }

    /// Appends a generator that obeys no relation.
    pub(crate) fn push_free(&mut self) -> Coef {
        self.count += 1;
        self.element(MPoly::variable(self.count - 1))
    }

    /// Appends a generator g with `g^degree = power`, a polynomial in the earlier generators.
    pub(crate) fn push_root(&mut self, degree: u32, power: &Coef) -> Coef {
        if degree == 0 || !power.denominator().is_empty() {
            debug_assert!(false, "a root of degree {degree} of {power:?}");
            charge(u64::MAX);
            return self.push_free();
        }
        let (scale, numerator) = (power.scale(), power.numerator());
        let root = Root {
            generator: self.count,
            degree,
            numeric: self.is_numeric(&numerator),
            numerator: numerator.scaled(&scale.numer()),
            denominator: scale.denom(),
        };
        if affordable(self.roots().len() as u64) {
            Arc::make_mut(self.roots.get_or_insert_default()).push(root);
        }
        self.push_free()
    }

    /// A polynomial in the generators as an element of the field.
    pub(crate) fn element(&self, poly: MPoly) -> Coef {
        Coef::reduced(self, Rat::one(), poly, Vec::new())
    }

    pub(in crate::poly::field) fn longer<'a>(&'a self, other: &'a Ring) -> &'a Ring {
        if self.count >= other.count { self } else { other }
    }

    fn roots(&self) -> &[Root] {
        self.roots.as_deref().map_or(&[], Vec::as_slice)
    }

    fn root(&self, generator: usize) -> Option<&Root> {
        let place = self.roots().binary_search_by_key(&generator, |root| root.generator).ok()?;
        self.roots().get(place)
    }

    pub(in crate::poly::field) fn has_roots(&self, poly: &MPoly) -> bool {
        self.roots.is_some() && poly.degrees().powers().any(|(g, _)| self.root(g).is_some())
    }

    /// Whether no free generator occurs, not even under a root.
    pub(in crate::poly::field) fn is_numeric(&self, poly: &MPoly) -> bool {
        poly.degrees().powers().all(|(g, _)| self.root(g).is_some_and(|root| root.numeric))
    }

    /// The roots that occur in `poly` or under one that does, latest first.
    pub(in crate::poly::field) fn roots_under(&self, poly: &MPoly) -> Vec<&Root> {
        charge(self.roots().len() as u64 / 16);
        let mut seen = poly.degrees();
        let occurs = |root: &&Root| {
            let occurs = seen.exponent(root.generator) > 0;
            if occurs {
                seen = seen.lcm(&root.numerator.degrees());
            }
            occurs
        };
        self.roots().iter().rev().filter(occurs).collect()
    }

    /// Whether a root in `poly` depends on the generator.
    pub(in crate::poly::field) fn hides(&self, poly: &MPoly, generator: usize) -> bool {
        self.roots_under(poly).iter().any(|root| root.numerator.degree_in(generator) > 0)
    }

    /// The normal form, in which each root is below its degree, as a numerator over an integer.
    pub(in crate::poly::field) fn reduce(&self, mut poly: MPoly) -> (MPoly, Int) {
        let mut denominator = Int::one();
        if !affordable(self.roots().len() as u64 / 8) {
            return (poly, denominator);
        }
        let mut degrees = if self.roots.is_some() { poly.degrees() } else { Monomial::ONE };
        for root in self.roots().iter().rev() {
            if degrees.exponent(root.generator) < root.degree {
                continue;
            }
            let coefficients = poly.coefficients_in(root.generator);
            let mut blocks = (coefficients.chunks(root.degree as usize).rev())
                .map(|block| MPoly::from_coefficients(root.generator, block));
            poly = blocks.next().unwrap_or(poly);
            let mut cleared = Int::one();
            for block in blocks.take_while(|_| affordable(1)) {
                cleared *= &root.denominator;
                poly = (&poly * &root.numerator).combination(&Int::one(), &block, &cleared);
            }
            denominator *= cleared;
            degrees = poly.degrees();
        }
        (poly, denominator)
    }

    /// A polynomial `cofactor`, and the `norm = poly * cofactor` that is free of roots; `None` if
    /// the extension is too large. It is the Faddeev–LeVerrier recurrence, one root at a time.
    pub(in crate::poly::field) fn norm(&self, poly: &MPoly) -> Option<(Coef, Coef)> {
        let (mut cofactor, mut norm) = (Coef::one(), self.element(poly.clone()));
        let mut extension = 1u32;
        for root in self.roots_under(poly) {
            if !norm.has(root.generator) {
                continue;
            }
            extension = extension.checked_mul(root.degree).filter(|&n| n <= LARGEST_EXTENSION)?;
            let (mut adjugate, mut product) = (Coef::one(), norm.clone());
            for k in 1..root.degree {
                let constant = product.numerator().coefficients_in(root.generator).swap_remove(0);
                let weight = product.scale() * Rat::ratio(root.degree.into(), k.into());
                adjugate = product - Coef::reduced(self, weight, constant, Vec::new());
                product = &norm * &adjugate;
            }
            (cofactor, norm) = (cofactor * adjugate, product);
        }
        Some((cofactor, norm))
    }
}

/// A homomorphism that takes each free generator to an integer, and each root to a root of a
/// number.
pub(in crate::poly::field) struct Specialisation(Vec<Coef>);

impl Specialisation {
    pub(in crate::poly::field) fn new(ring: &Ring) -> Specialisation {
        let (mut target, mut map) = (Ring::new(), Specialisation(Vec::new()));
        for generator in 0..ring.count {
            let image = match ring.root(generator) {
                None => Coef::from(2 + (scatter(generator as u64) % 997) as i64),
                Some(root) => {
                    let scale = Rat::from(root.denominator.clone()).recip().unwrap_or_default();
                    target.push_root(root.degree, &(map.value(&root.numerator) * Coef::from(scale)))
                }
            };
            map.0.push(image);
        }
        map
    }

    fn value(&self, poly: &MPoly) -> Coef {
        poly.terms().take_while(|_| affordable(2)).fold(Coef::zero(), |sum, (monomial, c)| {
            let images = monomial.powers().filter_map(|(g, e)| Some(self.0.get(g)?.power(e)));
            sum + images.fold(Coef::from(Rat::from(c.clone())), |product, image| product * image)
        })
    }

    /// The image of an element, unless its denominator has no inverse there.
    pub(in crate::poly::field) fn apply(&self, element: &Coef) -> Option<Coef> {
        let mut image = self.value(&element.numerator()) * Coef::from(element.scale());
        for (factor, exponent) in element.denominator() {
            image *= self.value(factor).inv().ok()?.power(*exponent);
        }
        image.denominator().is_empty().then_some(image)
    }
}
