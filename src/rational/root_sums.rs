//! The poles at the roots of a factor that has no short radicals, and where they lie.
//!
//! Inclusion discs place a root against a bound; where one meets it, Sturm's theorem decides.

use super::{Inertia, Plane, PoleSide, Rational, laurent_sum};
use crate::error::Result;
use crate::expr::{Expr, Facts, Func, Signs, Symbol, roots_of};
use crate::limits;
use crate::poly::Poly;
use crate::problem::{Context, Region};
use crate::roots::Root;

const DIGITS: u32 = 30;

/// The principal parts at all the roots of a polynomial: the sum of
/// `coefficients[k]/(s - root)^(k + 1)`.
#[derive(Clone, Debug)]
pub(crate) struct RootSumPart {
    pub(crate) polynomial: Expr,
    /// The coefficients of the polynomial, constant term first.
    pub(super) equation: Vec<Expr>,
    pub(crate) root: Symbol,
    pub(crate) coefficients: Vec<Expr>,
}

/// How a region parts the roots of a polynomial.
pub(crate) enum Division {
    All(PoleSide),
    /// At this measure.
    At(Expr),
}

impl RootSumPart {
    /// `body`, a formula in the root, summed over the roots.
    pub(crate) fn sum(&self, body: Expr) -> Expr {
        Expr::call(Func::RootSum, vec![self.polynomial.clone(), self.root.into(), body])
    }

    /// The partial fractions at the point `s`.
    pub(crate) fn fractions(&self, s: &Expr) -> Expr {
        self.sum(laurent_sum(&self.coefficients, &(s - Expr::sym(self.root))))
    }

    /// The term of one root in the inverse Laplace transform at the time `t`.
    pub(crate) fn mode(&self, t: &Expr) -> Expr {
        let term = |(c, k): (&Expr, u32)| c * t.powi(k.into()) / Expr::factorial(k);
        Expr::sum(self.coefficients.iter().zip(0..).map(term)) * (Expr::sym(self.root) * t).exp()
    }

    /// The counts of the roots against the line, or the circle, with the measure `bound`; `None`
    /// with parameters, and where it cannot be told whether a root lies on it.
    pub(crate) fn inertia(
        &self,
        bound: &Expr,
        plane: Plane,
        facts: &Facts,
    ) -> Result<Option<Inertia>> {
        if !self.equation.iter().chain([bound]).all(Expr::is_constant) {
            return Ok(None);
        }
        let mut inertia = Inertia::default();
        for root in roots_of(&self.equation, DIGITS)? {
            let (gap, radius) =
                (plane.measure_of_root(&root) - bound, Expr::from(root.radius_exact()));
            if facts.is_positive(&(&gap - &radius)) {
                inertia.growing += root.multiplicity();
            } else if facts.is_negative(&(gap + radius)) {
                inertia.decaying += root.multiplicity();
            } else {
                return Inertia::against(&self.equation, bound, plane, facts);
            }
        }
        Ok(Some(inertia))
    }

    /// How a region parts the roots; it fails if one lies inside.
    pub(crate) fn division(&self, region: &Region, plane: Plane, cx: &Context) -> Result<Division> {
        let bounds = [region.lower().filter(|x| plane == Plane::S || !x.is_zero()), region.upper()];
        let parted = match bounds {
            [Some(lower), Some(upper)] => Division::At((lower + upper) / 2),
            [_, None] => Division::All(PoleSide::Below),
            [None, _] => Division::All(PoleSide::Above),
        };
        let count = |x: Option<&Expr>| {
            x.map_or(Ok(Some(Inertia::default())), |x| self.inertia(x, plane, &cx.facts))
        };
        let is_numerical = self.equation.iter().all(Expr::is_constant);
        let (Some(lower), Some(upper), true) = (count(bounds[0])?, count(bounds[1])?, is_numerical)
        else {
            cx.note(text!(
                "the answer holds if no root of {} lies inside the region",
                self.polynomial
            ));
            return Ok(parted);
        };
        // A root on an edge of the region is on that side of it.
        let (below, above) = (lower.decaying + lower.lasting, upper.growing + upper.lasting);
        if below + above < self.equation.len() - 1 {
            let measure = |root: &Root| plane.pick(root.re(), root.re().hypot(root.im()));
            let mut all: Vec<f64> = roots_of(&self.equation, DIGITS)?.iter().map(measure).collect();
            all.sort_by(f64::total_cmp);
            let inside = all.get(below).map(|x| [format!("{x:.6}")]);
            plane.refuse_poles_inside(inside.as_ref().map(|x| &x[..]))?;
        }
        Ok(match (below, above) {
            (_, 0) => Division::All(PoleSide::Below),
            (0, _) => Division::All(PoleSide::Above),
            _ => parted,
        })
    }

    /// The sum of `mode` times `after` over the roots below a region, and times `before` over
    /// those above it.
    pub(crate) fn two_sided(
        &self,
        mode: Expr,
        division: &Division,
        plane: Plane,
        [after, before]: [Expr; 2],
    ) -> Expr {
        match division {
            Division::All(PoleSide::Above) => self.sum(mode) * before,
            Division::All(_) => self.sum(mode) * after,
            Division::At(bound) => {
                let measure = plane.pick(Func::Re, Func::Abs).of(&self.root.into());
                let cases = vec![after, Func::Less.of2(&measure, bound), before];
                self.sum(mode * Expr::call(Func::Piecewise, cases))
            }
        }
    }
}

impl Rational {
    pub(crate) fn root_part(&self, factor: usize, cx: &Context) -> Result<RootSumPart> {
        let polynomial = &self.fraction.poles[factor].0;
        let root = cx.fresh(&["r", "p", "q"], &self.variable.into());
        let show = |poly: &Poly| -> Result<Expr> {
            let (cleared, scale) = self.cleared(poly)?;
            Ok(self.algebra.polynomial(&cleared, &root.into()).with_common_factor()
                / self.algebra.formula(&scale))
        };
        let unreduced = self.fraction.principal_part_unreduced(factor)?;
        let quotients = unreduced.iter().map(|(above, below)| Ok(show(above)? / show(below)?));
        let mut coefficients = quotients.collect::<Result<Vec<_>>>()?;
        // Inverting modulo the factor makes long numbers, which pay only at a multiple pole; with
        // parameters it also shows the values at which poles coincide.
        let is_symbolic = |q: &Poly| !self.formulas(q).iter().all(Expr::is_constant);
        let symbolic = self.fraction.poles.iter().any(|(q, _)| is_symbolic(q));
        if symbolic || coefficients.len() > 1 {
            match limits::within(400_000, || self.fraction.principal_part(factor))? {
                Some(reduced) => {
                    for (kept, c) in coefficients.iter_mut().zip(&reduced) {
                        let other = show(c)?;
                        for below in other.body().iter().filter(|x| x.exponent().looks_negative()) {
                            let below = below.base().factored()?;
                            below.body().iter().for_each(|x| cx.require(x.base(), Signs::NONZERO));
                        }
                        *kept = kept.clone().or_shorter(other);
                    }
                }
                None if symbolic => {
                    cx.note("the answer holds where the parameters keep the poles distinct")
                }
                None => {}
            }
        }
        let cleared = self.cleared(polynomial)?.0;
        let polynomial = self.algebra.polynomial(&cleared, &root.into());
        Ok(RootSumPart { polynomial, equation: self.formulas(&cleared), root, coefficients })
    }
}
