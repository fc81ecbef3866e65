//! Strips and rings of convergence, and the side of them on which a pole lies.

use super::Plane;
use crate::error::{Error, Result};
use crate::expr::{Expr, Func, Signs};
use crate::problem::{Context, Region};
use crate::text::{Argument, Setting};

/// Where a pole lies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum PoleSide {
    /// At or below the lower bound.
    Below,
    Inside,
    Above,
}

impl Plane {
    /// The region that the problem gives for an inverse; a ring with no lower bound starts at 0.
    pub(crate) fn given_region(self, cx: &Context) -> Result<Option<Region>> {
        let example = |text: &str| Setting::Region.with(text);
        let radii = || {
            text!(
                "give the radii of the ring, as in {} or {}",
                example("1/2..2"),
                example("0..1/2")
            )
        };
        let Some(region) = &cx.problem.region else {
            if !cx.problem.two_sided {
                return Ok(None);
            }
            return Err(Error::input("a two-sided inverse depends on the region of convergence")
                .help(self.pick(text!("give it as in {}", example("-3..2")), radii())));
        };
        let (lower, upper, ring) = (region.lower(), region.upper(), self == Plane::Z);
        if let Some((lower, upper)) = lower.zip(upper)
            && cx.facts.is_nonnegative(&(lower - upper))
        {
            return Err(Error::input(text!("the region {}..{} is empty", lower, upper))
                .help(self.pick("give the lower bound first".into(), radii())));
        }
        if ring
            && (lower.is_some_and(|x| cx.facts.is_negative(x))
                || upper.is_some_and(|x| cx.facts.is(x, Signs::NONPOSITIVE)))
        {
            let negative = "the bounds of the region are radii, which are not negative";
            return Err(Error::input(negative).help(radii()));
        }
        let lower = lower.cloned().or(ring.then(Expr::zero));
        Ok(Some(Region { lower, upper: upper.cloned(), ring }))
    }

    /// The region above all of `lower` and below all of `upper`. It fails if that is proved empty,
    /// and where that is open makes it a condition that it is not.
    pub(crate) fn region(
        self,
        lower: impl IntoIterator<Item = Expr>,
        upper: impl IntoIterator<Item = Expr>,
        cx: &Context,
    ) -> Result<Region> {
        let (lower, upper) =
            (cx.facts.extreme(Func::Max, lower), cx.facts.extreme(Func::Min, upper));
        if let (Some(lower), Some(upper)) = (&lower, &upper) {
            if cx.facts.is_nonnegative(&(lower - upper)) {
                let measure = self.pick(text!("Re({})", cx.frequency), text!("|{}|", cx.frequency));
                return Err(Error::diverges(text!(
                    "the transform does not exist: the right side needs {} > {} and the left side {} < {}",
                    measure,
                    lower,
                    measure,
                    upper
                )));
            }
            // A ring between a radius and its reciprocal asks only that the radius be less than 1.
            let width = match lower.exponent().as_int() {
                _ if self == Plane::S || !(lower * upper).is_one() => upper - lower,
                Some(-1) => lower.base() - 1,
                _ => 1 - lower,
            };
            cx.require(&width, Signs::POSITIVE);
        }
        Ok(Region { lower, upper, ring: self == Plane::Z })
    }

    /// As [`Plane::region`], for what some regions have in common.
    pub(crate) fn intersection(self, regions: &[&Region], cx: &Context) -> Result<Region> {
        let lower = regions.iter().filter_map(|region| region.lower.clone());
        self.region(lower, regions.iter().filter_map(|region| region.upper.clone()), cx)
    }

    /// Where a pole lies. A symbolic one is taken to lie outside the region, on a condition.
    pub(crate) fn side(self, pole: &Expr, region: &Region, cx: &Context) -> Result<PoleSide> {
        let (facts, measure) = (&cx.facts, &self.measure(pole, &cx.facts)?);
        let below = region.lower().map(|x| x - measure).filter(|gap| !facts.is_negative(gap));
        let above = region.upper().map(|x| measure - x).filter(|gap| !facts.is_negative(gap));
        let (side, gap) = match (below, above) {
            (None, None) => return Ok(PoleSide::Inside),
            (Some(below), Some(above))
                if facts.is_nonnegative(&above) || !facts.at_least(&below, &Expr::zero())? =>
            {
                (PoleSide::Above, above)
            }
            (Some(below), _) => (PoleSide::Below, below),
            (None, Some(above)) => (PoleSide::Above, above),
        };
        cx.require(&gap, Signs::NONNEGATIVE);
        Ok(side)
    }

    /// Poles inside the region have to cancel between the delays, as those of a pulse do. `left`
    /// has the measures of those that do not, if that was decided.
    pub(crate) fn refuse_poles_inside(self, left: Option<&[impl Argument]>) -> Result<()> {
        let open = || Error::unknown("whether the poles inside the region cancel was not decided");
        let Some(measure) = left.ok_or_else(open)?.first() else { return Ok(()) };
        let name = self.pick("real part", "modulus");
        Err(Error::input(text!("a pole with the {} {} lies inside the region", name, measure))
            .help("a region of convergence ends at the poles"))
    }
}
