//! Poles and zeros in the complex plane, over the region of convergence.

use std::f64::consts::TAU;

use num_complex::Complex64;

use super::figure::{Axis, Ink, Mark, Panel, Point, Scale, Sign, extent};
use super::signal::name_of;
use crate::error::{Error, Result};
use crate::expr::{Evaluator, Expr, Facts, Symbol, approximate, is_rational};
use crate::problem::{Answer, Operation, Options, Region};
use crate::rational::delayed_terms;
use crate::systems::pole_zero_map;

/// Each root with its multiplicity.
type Roots = Vec<(Complex64, usize)>;

/// How many times the size of the picture a line goes on, to leave it whatever its shape.
const FAR: f64 = 100.0;

/// The roots that could be found.
#[derive(Clone, Copy, PartialEq)]
enum Known {
    All,
    Poles,
    Nothing,
}

pub(super) struct Plane {
    variable: Symbol,
    discrete: bool,
    poles: Roots,
    zeros: Roots,
    known: Known,
    /// The bounds of the region, which may be infinite.
    pub(super) region: Option<[f64; 2]>,
}

impl Plane {
    /// The plane of a transform in `variable`, in which sequences have a unit circle.
    pub(super) fn of(transform: &Expr, variable: Symbol, discrete: bool) -> Result<Plane> {
        let map = |x: &Expr| {
            let time = if discrete { Symbol::N } else { Symbol::T };
            let time = Symbol::fresh(&[time.name()], |name| name == variable);
            let mut problem = Options::new().problem(Operation::SYSTEM, &[x], (time, variable));
            problem.discrete = discrete;
            pole_zero_map(&Answer { problem, ..Answer::default() })
        };
        let plane =
            |poles, zeros, known| Plane { variable, discrete, poles, zeros, known, region: None };
        let terms = delayed_terms(transform, variable, &Facts::default())?;
        if !terms.iter().all(|(_, term)| is_rational(term, variable)) {
            return Ok(plane(Vec::new(), Vec::new(), Known::Nothing));
        }
        if terms.len() <= 1 {
            let [poles, zeros] = map(transform)?;
            return Ok(plane(poles, zeros, Known::All));
        }
        let mut candidates = Vec::new();
        for (_, term) in &terms {
            candidates.extend(map(term)?[0].iter().map(|(pole, _)| pole));
        }
        let poles = surviving(candidates, &Evaluator::new(transform, variable.name())?);
        Ok(plane(poles, Vec::new(), Known::Poles))
    }

    /// The region beyond the last pole, if the poles are known.
    pub(super) fn causal(&self) -> Option<[f64; 2]> {
        let measures = self.poles.iter().map(|(z, _)| if self.discrete { z.norm() } else { z.re });
        let last = measures.fold(f64::NEG_INFINITY, f64::max);
        (self.known != Known::Nothing).then_some([last, f64::INFINITY])
    }

    pub(super) fn panel(&self, title: &str) -> Result<Panel> {
        let is_bare = self.poles.is_empty() && self.zeros.is_empty();
        if is_bare && !self.region.into_iter().flatten().any(f64::is_finite) {
            return Err(Error::input("there are no poles or zeros that could be drawn"));
        }
        let name = name_of(self.variable);
        let [across, up] = self.ranges();
        let axis = |part: &str, range| Axis::new(format!("{part}({name})"), range, Scale::Linear);
        let title = if is_bare { "Region of convergence" } else { title };
        let mut panel =
            Panel { is_plane: true, ..Panel::new(title, axis("Re", across), axis("Im", up)) };
        let far = FAR * (panel.x.span() + panel.y.span());
        panel.marks.extend(self.region.into_iter().flat_map(|bounds| self.shading(bounds, far)));
        if self.discrete {
            panel.marks.push(Mark::curve(circle(1.0), Ink::Guide));
        }
        let kinds =
            [(&self.poles, Sign::Pole, 1, "× pole"), (&self.zeros, Sign::Zero, 0, "○ zero")];
        for (roots, sign, number, name) in kinds.into_iter().filter(|kind| !kind.0.is_empty()) {
            panel.marks.extend(roots.iter().map(|&(root, count)| {
                let label = if count > 1 { format!("({count})") } else { String::new() };
                Mark::Spot { at: [root.re, root.im], sign, label, ink: Ink::Series(number) }
            }));
            panel.key.push((None, name.to_owned()));
        }
        let omission = match self.known {
            Known::All => None,
            Known::Poles => Some("zeros are not marked"),
            Known::Nothing => Some("singularities and zeros are not marked"),
        };
        let shaded = self.region.map(|_| "shaded: region of convergence");
        panel.key.extend(shaded.into_iter().chain(omission).map(|words| (None, words.to_owned())));
        Ok(panel)
    }

    /// Ranges that hold the roots, the origin, the edges of the region and any unit circle.
    fn ranges(&self) -> [[f64; 2]; 2] {
        let mut points: Vec<Point> =
            self.poles.iter().chain(&self.zeros).map(|(z, _)| [z.re, z.im]).collect();
        let edges = self.region.into_iter().flatten().filter(|edge| edge.is_finite());
        if self.discrete {
            points.extend(edges.chain([1.0]).flat_map(|radius| [[-radius; 2], [radius; 2]]));
        } else {
            points.extend(edges.chain([0.0]).map(|edge| [edge, 0.0]));
        }
        let ranges =
            [0, 1].map(|i| extent(points.iter().map(|point| point[i])).unwrap_or_default());
        let longest = ranges.iter().map(|[low, high]| high - low).fold(0.0, f64::max);
        let margin = if longest > 0.0 { 0.16 * longest } else { 1.0 };
        ranges.map(|[low, high]| [low - margin, high + margin])
    }

    fn shading(&self, bounds: [f64; 2], far: f64) -> Vec<Mark> {
        let [low, high] =
            bounds.map(|bound| bound.clamp(if self.discrete { 0.0 } else { -far }, far));
        let edge = |at: f64| if self.discrete { circle(at) } else { vec![[at, -far], [at, far]] };
        let outline = edge(high).into_iter().chain(edge(low).into_iter().rev()).collect();
        let dashed = |at| Mark::Curve { points: edge(at), ink: Ink::Series(0), dashed: true };
        vec![Mark::Shade(outline), dashed(low), dashed(high)]
    }
}

pub(super) fn bounds(region: &Region) -> Option<[f64; 2]> {
    let bound = |x: Option<&Expr>, open| x.map_or(Some(open), |x| Some(approximate(x, &[])?.re));
    Some([bound(region.lower(), f64::NEG_INFINITY)?, bound(region.upper(), f64::INFINITY)?])
}

fn circle(radius: f64) -> Vec<Point> {
    let points = (0..=120).map(|k| Complex64::from_polar(radius, TAU * f64::from(k) / 120.0));
    points.map(|z| [z.re, z.im]).collect()
}

/// The poles of its terms that a sum with delays keeps, as `(1 - exp(-s))/s` does not. The order of
/// a pole is the number of decades by which the sum grows in a decade of approach.
fn surviving(mut candidates: Vec<Complex64>, sum: &Evaluator) -> Roots {
    let mut poles = Roots::new();
    while let Some(pole) = candidates.pop() {
        let scale = if pole.norm() > 0.0 { pole.norm() } else { 1e-6 };
        candidates.retain(|other| (other - pole).norm() > 1e-10 * scale);
        let [near, nearer] = [1e-7, 1e-8].map(|distance| {
            let (re, im) = sum.complex_value((pole.re + distance * scale, pole.im));
            re.hypot(im)
        });
        let order = (nearer / near).log10().round();
        let count = if order.is_finite() { order as usize } else { 1 };
        poles.extend((order >= 1.0).then_some((pole, count)));
    }
    poles
}
