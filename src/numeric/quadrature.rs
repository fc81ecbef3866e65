//! Adaptive Gauss-Kronrod quadrature. Panels halve towards each break and double towards infinity,
//! and their sums are extrapolated, which takes in end singularities, finite parts and slow tails.

use num_complex::Complex64;

use super::estimate::Estimate;
use super::extrapolation::{extrapolate, fade};
use crate::limits;

/// The 21-point rule from the edge to the centre: node, Kronrod weight, Gauss weight.
const RULE: [(f64, f64, f64); 11] = [
    (0.995_657_163_025_808_1, 0.011_694_638_867_371_874, 0.0),
    (0.973_906_528_517_171_7, 0.032_558_162_307_964_725, 0.066_671_344_308_688_14),
    (0.930_157_491_355_708_2, 0.054_755_896_574_351_995, 0.0),
    (0.865_063_366_688_984_5, 0.075_039_674_810_919_96, 0.149_451_349_150_580_6),
    (0.780_817_726_586_416_9, 0.093_125_454_583_697_6, 0.0),
    (0.679_409_568_299_024_4, 0.109_387_158_802_297_64, 0.219_086_362_515_982_04),
    (0.562_757_134_668_604_7, 0.123_491_976_262_065_84, 0.0),
    (0.433_395_394_129_247_2, 0.134_709_217_311_473_34, 0.269_266_719_309_996_35),
    (0.294_392_862_701_460_2, 0.142_775_938_577_060_09, 0.0),
    (0.148_874_338_981_631_22, 0.147_739_104_901_338_49, 0.295_524_224_714_752_87),
    (0.0, 0.149_445_554_002_916_9, 0.0),
];
const POINTS: usize = 21;

/// Fills in the values at some points; an error up to the given slack does no harm.
pub(crate) type Integrand<'a> = &'a mut dyn FnMut(&[f64], f64, &mut [Estimate]);

/// What is known of an integrand beforehand.
#[derive(Clone, Debug)]
pub(crate) struct Plan {
    /// The places where it may jump, peak or be singular, in any order.
    pub(crate) breaks: Vec<f64>,
    /// The width of its narrowest feature beside a break.
    pub(crate) finest: f64,
    /// The distance from the outermost break within which it settles into its final course.
    pub(crate) reach: f64,
    /// Whether a pole inside the range means the principal value or Hadamard's finite part.
    pub(crate) finite_parts: bool,
    /// The error aimed at, relative to the integral of the modulus.
    pub(crate) tolerance: f64,
    /// How many panels may be tried.
    pub(crate) panels: u32,
}

/// An integral, with that of the modulus to judge it by.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Integral {
    pub(crate) estimate: Estimate,
    pub(crate) mass: f64,
}

impl std::ops::AddAssign for Integral {
    fn add_assign(&mut self, other: Self) {
        self.estimate += other.estimate;
        self.mass += other.mass;
    }
}

/// The integrand as a function of the distance from `origin`.
#[derive(Clone, Copy)]
struct Ray {
    origin: f64,
    direction: f64,
    /// Whether the value on the other side is added.
    folded: bool,
    /// The distance from which it fades out, to vanish at twice that.
    fading: Option<f64>,
}

impl Ray {
    fn new(origin: f64, direction: f64) -> Self {
        Ray { origin, direction, folded: false, fading: None }
    }
}

struct Quadrature<'a> {
    integrand: Integrand<'a>,
    plan: &'a Plan,
    panels_left: u32,
    /// The size of the whole integral as far as it has been seen.
    scale: f64,
}

/// The integral from `lower` up to `upper`, either of which may be infinite; `None` if the
/// integrand is undefined, or the integral diverges or needs more panels than planned.
pub(crate) fn integrate(
    integrand: Integrand,
    lower: f64,
    upper: f64,
    plan: &Plan,
) -> Option<Integral> {
    let inside = plan.breaks.iter().copied().filter(|x| lower < *x && *x < upper);
    let mut marks: Vec<f64> = inside.chain([lower, upper]).filter(|x| x.is_finite()).collect();
    marks.sort_by(f64::total_cmp);
    marks.dedup_by(|b, a| *b - *a <= 1e-13 * a.abs().max(plan.finest));
    if marks.is_empty() {
        marks.push(0.0);
    }
    let mut work = Quadrature { integrand, plan, panels_left: plan.panels, scale: 0.0 };
    work.survey(&marks, lower, upper);
    let mut total = Integral::default();
    for (i, &mark) in marks.iter().enumerate() {
        let left = if i == 0 { lower.is_infinite().then_some(lower) } else { Some(marks[i - 1]) };
        let right = marks.get(i + 1).copied().or(upper.is_infinite().then_some(upper));
        let room = |next: Option<f64>| next.map_or(0.0, |next| (next - mark).abs() / 2.0);
        total += work.around(mark, room(left), room(right))?;
    }
    total.estimate.is_known().then_some(total)
}

impl Quadrature<'_> {
    /// Gets a first idea of the size, so that no effort goes into parts that are negligible.
    fn survey(&mut self, marks: &[f64], lower: f64, upper: f64) {
        let mut gaps: Vec<(f64, f64)> = marks.windows(2).map(|m| (m[0], m[1] - m[0])).collect();
        for (end, mark) in [(lower, marks.first()), (upper, marks.last())] {
            if let Some(&mark) = mark.filter(|_| end.is_infinite()) {
                gaps.push((mark, (self.plan.reach / 16.0).copysign(end)));
            }
        }
        for (start, width) in gaps {
            let mut value = [Estimate::UNKNOWN];
            (self.integrand)(&[start + 0.47 * width], f64::INFINITY, &mut value);
            let size = (value[0].size() - value[0].error) * width.abs().min(self.plan.reach) / 10.0;
            self.scale = self.scale.max(size);
        }
    }

    fn allowed(&self, mass: f64) -> f64 {
        self.plan.tolerance * self.scale.max(mass) + f64::MIN_POSITIVE
    }

    /// The integral from `left` before `mark` to `right` after it.
    fn around(&mut self, mark: f64, left: f64, right: f64) -> Option<Integral> {
        let mut total = Integral::default();
        let near = |room: f64| room.min(self.plan.reach / 16.0);
        let shared = if self.plan.finite_parts { near(left.min(right)) } else { 0.0 };
        if shared > 0.0 {
            total += self.inward(Ray { folded: true, ..Ray::new(mark, 1.0) }, shared)?;
        }
        for (direction, room) in [(1.0, right), (-1.0, left)] {
            if room > 0.0 {
                let ray = Ray::new(mark, direction);
                let start = if shared > 0.0 { shared } else { near(room) };
                if shared == 0.0 {
                    total += self.inward(ray, start)?;
                }
                total += self.outward(ray, start, room)?;
            }
        }
        Some(total)
    }

    /// One panel, and whether the rule resolves the integrand on it.
    fn panel(&mut self, ray: Ray, from: f64, to: f64) -> Option<(Integral, bool)> {
        self.panels_left = self.panels_left.checked_sub(1)?;
        limits::spend(20).ok()?;
        let (centre, half) = ((from + to) / 2.0, (to - from) / 2.0);
        let row = |i: usize| RULE[i.min(POINTS - 1 - i)];
        let distance =
            |i: usize| centre + half * row(i).0 * if i < POINTS / 2 { -1.0 } else { 1.0 };
        let points: [f64; 2 * POINTS] = std::array::from_fn(|i| {
            let side = if i < POINTS { ray.direction } else { -ray.direction };
            ray.origin + side * distance(i % POINTS)
        });
        let count = if ray.folded { 2 * POINTS } else { POINTS };
        let mut values = [Estimate::ZERO; 2 * POINTS];
        let slack = self.allowed(0.0) / (to - from);
        (self.integrand)(&points[..count], slack, &mut values[..count]);
        let (mut fine, mut coarse, mut mass) = (Estimate::ZERO, Complex64::ZERO, 0.0);
        for i in 0..POINTS {
            let weight = half * ray.fading.map_or(1.0, |start| fade(distance(i) / start - 1.0));
            let (here, mirrored) = (values[i] * weight, values[i + POINTS] * weight);
            fine += (here + mirrored) * row(i).1;
            coarse += (here + mirrored).value * row(i).2;
            mass += (here.size() + mirrored.size()) * row(i).1;
        }
        let gap = (fine.value - coarse).l1_norm();
        let resolved = gap <= self.allowed(mass) + 2.0 * fine.error;
        let estimate = fine.widened(gap + f64::EPSILON * mass);
        estimate.is_known().then_some((Integral { estimate, mass }, resolved))
    }

    /// Bisects until every panel is resolved or too narrow to split.
    fn adaptive(&mut self, ray: Ray, from: f64, to: f64) -> Option<Integral> {
        let mut total = Integral::default();
        let mut pending = vec![(from, to)];
        while let Some((from, to)) = pending.pop() {
            let (part, resolved) = self.panel(ray, from, to)?;
            if resolved {
                total += part;
            } else if to - from < 1e-13 * (ray.origin.abs() + to) {
                total += Integral { estimate: part.estimate.widened(100.0 * part.mass), ..part };
            } else {
                let middle = (from + to) / 2.0;
                pending.extend([(middle, to), (from, middle)]);
            }
        }
        Some(total)
    }

    /// The integral over the distances below `start`.
    fn inward(&mut self, ray: Ray, start: f64) -> Option<Integral> {
        let nearest = (1e-11 * ray.origin.abs()).max(1e-30 * self.plan.finest.min(start));
        let finest = self.plan.finest.max(1e-7 * ray.origin.abs());
        let mut sum = Integral::default();
        let (mut sums, mut best) =
            (Vec::new(), Integral { estimate: Estimate::UNKNOWN, mass: 0.0 });
        let (mut edge, mut last_mass, mut last_ratio) = (start, f64::INFINITY, 0.0);
        while edge > nearest || sums.len() < 3 {
            // A pole of odd order cancels on a folded ray, and leaves a rest that only seems
            // smooth.
            if edge <= finest
                && let Some((rest, true)) = self.panel(ray, 0.0, edge)
            {
                sum += rest;
                if sum.estimate.error < best.estimate.error || contradicts(sum, best) {
                    best = sum;
                }
                break;
            }
            let Some(part) = self.adaptive(ray, edge / 2.0, edge) else {
                return (edge <= finest && best.estimate.is_known()).then_some(best);
            };
            sum += part;
            sums.push(sum.estimate.value);
            let converging = part.mass <= 0.999 * last_mass;
            let is_slow = creeps([last_ratio, part.mass / last_mass], sums.len());
            (edge, last_ratio, last_mass) = (edge / 2.0, part.mass / last_mass, part.mass);
            if (converging || ray.folded) && !is_slow {
                let mut estimate = extrapolate(&sums);
                if ray.folded {
                    let other = without_logarithm(&sums, edge);
                    estimate = if 100.0 * other.error < estimate.error { other } else { estimate };
                }
                let estimate = estimate.widened(sum.estimate.error);
                let mass = if converging { sum.mass } else { estimate.size() };
                let limit = Integral { estimate, mass };
                if estimate.error < best.estimate.error || contradicts(limit, best) {
                    best = limit;
                }
            } else {
                best.estimate = Estimate::UNKNOWN;
            }
            let hopeless = sums.len() > 8 && sum.estimate.error > best.estimate.error;
            // A layer that is too thin for one panel shows only in those within it. At a finite part
            // such panels would add nothing but rounding.
            let is_settled = best.estimate.error <= 10.0 * self.allowed(best.mass);
            let depth = if ray.folded { 1.0 } else { 64.0 };
            if depth * edge <= finest && (hopeless || is_settled) {
                break;
            }
        }
        self.scale = self.scale.max(best.mass);
        best.estimate.is_known().then_some(best)
    }

    /// The integral over the distances from `start` to `end`.
    fn outward(&mut self, ray: Ray, start: f64, end: f64) -> Option<Integral> {
        let mut sum = Integral::default();
        let (mut edge, mut last_mass) = (start, f64::INFINITY);
        while edge < end {
            let next = if 2.5 * edge < end { 2.0 * edge } else { end };
            let part = self.adaptive(ray, edge, next)?;
            sum += part;
            self.scale = self.scale.max(sum.mass);
            if end.is_infinite() && next >= self.plan.reach {
                if part.mass <= self.allowed(0.0) && part.mass <= 0.5 * last_mass {
                    return Some(Integral { estimate: sum.estimate.widened(part.mass), ..sum });
                }
                if next >= 4.0 * self.plan.reach || part.mass > 1e-3 * last_mass {
                    return self.slow_tail(ray, next, sum);
                }
            }
            (edge, last_mass) = (next, part.mass);
        }
        Some(sum)
    }

    /// `head` plus the integral from `start` on of something that falls like a power at best.
    fn slow_tail(&mut self, ray: Ray, start: f64, head: Integral) -> Option<Integral> {
        let (mut sum, mut edge) = (head, start);
        let (mut sums, mut best) = (Vec::<Complex64>::new(), Estimate::UNKNOWN);
        while sums.len() < 40 && best.error > 10.0 * self.allowed(0.0) + 2.0 * sum.estimate.error {
            let faded = self.adaptive(Ray { fading: Some(edge), ..ray }, edge, 2.0 * edge);
            let Some((faded, part)) = faded.zip(self.adaptive(ray, edge, 2.0 * edge)) else {
                break;
            };
            let cut = sum.estimate + faded.estimate;
            sums.push(cut.value);
            let gaps =
                Vec::from_iter(sums.windows(2).rev().take(3).map(|x| (x[1] - x[0]).l1_norm()));
            if let [last, second, first] = gaps[..]
                && last > 100.0 * cut.error
                && creeps([second / first, last / second], sums.len())
            {
                best = Estimate::UNKNOWN;
            } else if let [.., first, second, last] = sums[..]
                && (last - second).l1_norm() <= 0.99 * (second - first).l1_norm() + cut.error
            {
                let limit = extrapolate(&sums).widened(cut.error);
                best = if limit.error < best.error { limit } else { best };
            }
            sum += part;
            edge *= 2.0;
        }
        best.is_known().then_some(Integral { estimate: best, mass: head.mass })
    }
}

/// Hadamard's finite part of integrals down to distances that halve and end at `edge`, where a
/// term in the reciprocal of the distance makes them grow like its logarithm.
fn without_logarithm(sums: &[Complex64], edge: f64) -> Estimate {
    let step = extrapolate(&Vec::from_iter(sums.windows(2).map(|pair| pair[1] - pair[0])));
    if step.size() <= 1e4 * step.error || !step.is_known() {
        return Estimate::UNKNOWN;
    }
    let depths = (0..sums.len()).rev().map(|back| edge.log2() + back as f64);
    let rest = Vec::from_iter(sums.iter().zip(depths).map(|(sum, depth)| sum + step.value * depth));
    let doubt = 10.0 * step.error + 100.0 * f64::EPSILON * step.size();
    extrapolate(&rest).widened(doubt * (edge.log2().abs() + sums.len() as f64))
}

/// Whether the ratio of successive parts moves on towards 1 at part number `count`, as it does
/// where a logarithm decides about convergence. No extrapolation holds there.
fn creeps([before, now]: [f64; 2], count: usize) -> bool {
    (0.85..1.0).contains(&now) && 1.0 - now < (1.0 - before) * (1.0 - 0.2 / count as f64)
}

/// Whether two estimates of one integral cannot both be right.
fn contradicts(one: Integral, other: Integral) -> bool {
    let difference = one.estimate - other.estimate;
    difference.size() > 30.0 * difference.error
}

#[cfg(test)]
mod tests {
    use std::f64::consts::PI;

    use super::*;

    fn integral(
        f: fn(f64) -> f64,
        [lower, upper]: [f64; 2],
        finite_parts: bool,
    ) -> Option<Estimate> {
        let plan = Plan {
            breaks: vec![0.0],
            finest: 10.0,
            reach: 10.0,
            finite_parts,
            tolerance: 1e-11,
            panels: 5000,
        };
        let mut sample = |points: &[f64], _, values: &mut [Estimate]| {
            for (&x, slot) in points.iter().zip(values) {
                *slot = Estimate { value: f(x).into(), error: 4.0 * f64::EPSILON * f(x).abs() };
            }
        };
        integrate(&mut sample, lower, upper, &plan).map(|integral| integral.estimate)
    }

    #[track_caller]
    fn assert_finds(found: Option<Estimate>, truth: f64) {
        let found = found.unwrap();
        assert!((found.value - truth).norm() <= found.error && found.error < 1e-8, "{found:?}");
    }

    #[test]
    fn singular_ends_and_slow_tails() {
        assert_finds(integral(|x| x.powi(30), [-1.0, 1.0], false), 2.0 / 31.0);
        assert_finds(integral(|x| x.ln() / x.sqrt(), [0.0, 1.0], false), -4.0);
        assert_finds(integral(|x| (1.0 - x * x).sqrt().recip(), [-1.0, 1.0], false), PI);
        assert_finds(integral(|x| x.sin() / x, [0.0, f64::INFINITY], false), PI / 2.0);
        assert_finds(integral(|x| (x.sin() / x).powi(2), [0.0, f64::INFINITY], false), PI / 2.0);
    }

    #[test]
    fn poles_count_only_as_finite_parts() {
        assert_finds(integral(f64::recip, [-1.0, 2.0], true), 2f64.ln());
        assert_finds(integral(|x| x.powi(-2), [-1.0, 2.0], true), -1.5);
        assert_finds(integral(|x| 1.0 + x.abs().recip(), [-3.0, 2.0], true), 5.0 + 6f64.ln());
        assert_eq!(integral(f64::recip, [-1.0, 2.0], false), None);
        assert_eq!(integral(f64::recip, [1.0, f64::INFINITY], false), None);
    }
}
