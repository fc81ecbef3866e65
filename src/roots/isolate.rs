//! Separates the roots that machine floats cannot, by Bini and Robol's method: long arithmetic only
//! evaluates the polynomial at the nodes, and machine floats solve the secular equation on them.
//! A round gains some 45 bits of conditioning for one evaluation at each unsettled node.

use num_complex::Complex64;

use super::discs::{LongDisc, reach_per_bound};
use super::horner::{Evaluator, Point};
use super::normalised::Normalised;
use super::pair::split_pair;
use super::secular::Secular;
use super::sweep::{Points, iterate};
use crate::error::Result;
use crate::limits::spend;
use crate::number::{LongComplex, power_of_two};

/// A node is settled once it is this many bits nearer to a root than to any other node.
pub(super) const SETTLED_BITS: f64 = 40.0;

/// The bits that a weight must have right.
const WEIGHT_BITS: f64 = 48.0;

/// Nodes that share more leading bits than this are subtracted in long arithmetic.
const SHARED_BITS: i64 = 10;

/// A weight this many bits above its gap marks a node too many in a cluster.
const SURPLUS_BITS: i64 = 16;

const SWEEPS: usize = 60;

/// An approximation to one root.
struct Node {
    /// The bound is finite if the node is settled.
    disc: LongDisc,
    rounded: Normalised,
    /// The precision that the next evaluation here is expected to need.
    bits: u32,
}

impl Node {
    fn is_settled(&self) -> bool {
        self.disc.log_bound < f64::INFINITY
    }

    fn move_to(&mut self, z: &LongComplex, bits: u32) -> Point {
        let point = Point::near(z, bits);
        (self.disc.centre, self.rounded) = (point.z.clone(), Normalised::from_long(&point.z));
        point
    }

    #[inline]
    fn minus(&self, other: &Node) -> Normalised {
        let difference = self.rounded - other.rounded;
        if difference.exponent >= self.rounded.exponent - SHARED_BITS && !difference.is_zero() {
            difference
        } else {
            Normalised::from_long(&(&self.disc.centre - &other.disc.centre))
        }
    }

    /// The precision that places this node to 53 bits of a length of `2^power`.
    fn bits_to_resolve(&self, power: i64) -> u32 {
        53 + (self.rounded.exponent - power).clamp(0, 1 << 30) as u32
    }
}

/// An unsettled node with its weight `p(b_i) / (a_n Π (b_i - b_j))`.
#[derive(Clone, Copy)]
struct Pole {
    index: usize,
    weight: Normalised,
    /// The exponent of the distance to the nearest other node.
    gap: i64,
}

struct Isolation<'a, 'b> {
    polynomial: &'a mut Evaluator<'b>,
    leading: Normalised,
    nodes: Vec<Node>,
    /// The binary logarithm of the room that a settled node keeps clear, over its bound.
    log_room: f64,
}

/// Moves the discs of infinite bound until each root of a square-free polynomial is isolated.
/// The others must be isolated from each other already.
pub(super) fn isolate(
    polynomial: &mut Evaluator,
    leading: Normalised,
    discs: Vec<LongDisc>,
) -> Result<Vec<LongDisc>> {
    let log_room = (2.0 * reach_per_bound(discs.len())).log2() + 0.01;
    let node =
        |disc: LongDisc| Node { rounded: Normalised::from_long(&disc.centre), disc, bits: 128 };
    let nodes = discs.into_iter().map(node).collect();
    let mut state = Isolation { polynomial, leading, nodes, log_room };
    for node in state.nodes.iter_mut().filter(|node| !node.is_settled()) {
        node.move_to(&node.disc.centre.clone(), 53);
    }
    while !state.nodes.iter().all(Node::is_settled) {
        let mut poles = Vec::new();
        for index in 0..state.nodes.len() {
            if !state.nodes[index].is_settled() {
                poles.extend(state.weigh(index)?);
            }
        }
        for cluster in state.clusters(poles)? {
            state.improve(&cluster)?;
        }
    }
    Ok(state.nodes.into_iter().map(|node| node.disc).collect())
}

impl Isolation<'_, '_> {
    /// `a_n Π (b_i - b_j)` and the exponent of its least factor. A settled node whose room this
    /// one has entered is unsettled again.
    fn distances(&mut self, index: usize) -> Result<(Normalised, i64)> {
        spend(1 + self.nodes.len() as u64 / 8)?;
        let (mut product, mut gap) = (self.leading, i64::MAX / 4);
        for other in (0..self.nodes.len()).filter(|&other| other != index) {
            let difference = self.nodes[index].minus(&self.nodes[other]);
            product *= difference;
            gap = gap.min(difference.exponent);
            let log_bound = &mut self.nodes[other].disc.log_bound;
            if difference.exponent as f64 <= *log_bound + self.log_room {
                *log_bound = f64::INFINITY;
            }
        }
        Ok((product, gap))
    }

    /// Settles a node, or else gives its weight.
    fn weigh(&mut self, index: usize) -> Result<Option<Pole>> {
        let (point, product, gap) = loop {
            let node = &mut self.nodes[index];
            let bits = node.disc.centre.bits();
            let point = node.move_to(&node.disc.centre.clone(), bits);
            let (product, gap) = self.distances(index)?;
            if !product.is_zero() {
                break (point, product, gap);
            }
            let node = &mut self.nodes[index];
            let power = if node.rounded.is_zero() { 0 } else { node.rounded.exponent };
            let nudge = Normalised::new(Complex64::new(3.0, 4.0), power - i64::from(bits));
            node.move_to(&(&node.disc.centre + nudge.to_long(bits)), bits);
        };
        let node = &mut self.nodes[index];
        let gap = if node.rounded.is_zero() { gap } else { gap.min(node.rounded.exponent) };
        let enough = gap as f64 - SETTLED_BITS.max(self.log_room);
        loop {
            let value = self.polynomial.at(0, &point, node.bits)?;
            // The weight only hints at convergence: it is also small where other nodes are far off.
            if value.log_most() - product.log2_abs() < enough + 4.0 {
                let log_bound =
                    value.log_quotient_bound(&self.polynomial.at(1, &point, node.bits)?);
                if log_bound < enough {
                    node.disc.log_bound = log_bound;
                    return Ok(None);
                }
            }
            let spare = value.right_bits() - WEIGHT_BITS;
            if spare >= 0.0 {
                // The next value will be smaller by about as many bits as the weights have right.
                node.bits = (f64::from(node.bits) - spare + WEIGHT_BITS + 12.0) as u32;
                let weight = Normalised::from_long(&value.value) / product;
                return Ok(Some(Pole { index, weight, gap }));
            }
            node.bits += if value.right_bits() > 0.0 { 56 } else { 56 + node.bits / 4 };
        }
    }

    /// The sets of poles whose Gerschgorin discs are connected.
    fn clusters(&self, mut poles: Vec<Pole>) -> Result<Vec<Vec<Pole>>> {
        let margin = i64::from(poles.len().max(1).ilog2()) + 4;
        let mut clusters = Vec::new();
        while let Some(first) = poles.pop() {
            let (mut cluster, mut visited) = (vec![first], 0);
            while let Some(&pole) = cluster.get(visited) {
                spend(poles.len() as u64 / 12)?;
                cluster.extend(poles.extract_if(.., |other| {
                    let distance = self.nodes[pole.index].minus(&self.nodes[other.index]);
                    distance.exponent <= pole.weight.exponent.max(other.weight.exponent) + margin
                }));
                visited += 1;
            }
            cluster.sort_unstable_by_key(|pole| pole.index);
            clusters.push(cluster);
        }
        Ok(clusters)
    }

    /// Moves the nodes of a cluster to the roots of its secular equation, in coordinates of its
    /// own.
    fn improve(&mut self, cluster: &[Pole]) -> Result<()> {
        if let [pole] = cluster {
            let node = &mut self.nodes[pole.index];
            let bits = node.bits_to_resolve(pole.gap + SHARED_BITS - 1);
            node.move_to(&(&node.disc.centre - pole.weight.to_long(bits)), bits);
            return Ok(());
        }
        let first = &self.nodes[cluster[0].index];
        let members = || cluster.iter().map(|pole| &self.nodes[pole.index]);
        let mut places: Vec<Normalised> = members().map(|node| node.minus(first)).collect();
        let extent = |places: &[Normalised]| places.iter().map(|z| z.exponent).max().unwrap_or(0);
        let (origin, bits) = if extent(&places) < first.rounded.exponent - SHARED_BITS {
            (first.disc.centre.clone(), first.bits_to_resolve(extent(&places)))
        } else {
            places = members().map(|node| node.rounded).collect();
            (LongComplex::zero(53), 53)
        };
        let unit = extent(&places);
        if cluster.len() == 2
            && bits > 100
            && let Some(pair) = split_pair(self.polynomial, &origin, unit)?
        {
            for (pole, z) in cluster.iter().zip(pair) {
                let node = &mut self.nodes[pole.index];
                node.move_to(&z, z.bits());
                node.bits = node.bits.max(2 * z.bits());
            }
            return Ok(());
        }
        for (pole, place) in cluster.iter().zip(solve_secular(cluster, &places, unit)?) {
            if let Some(place) = place {
                let z = &origin + Normalised::new(place, unit).to_long(bits);
                self.nodes[pole.index].move_to(&z, bits);
            }
        }
        Ok(())
    }
}

/// The new place of each node that moves, in units of `2^unit`.
fn solve_secular(
    cluster: &[Pole],
    places: &[Normalised],
    unit: i64,
) -> Result<Vec<Option<Complex64>>> {
    let heaviest = cluster.iter().map(|pole| pole.weight.exponent).fold(unit, i64::max);
    let equation = Secular {
        constant: power_of_two(unit - heaviest),
        nodes: places.iter().map(|z| z.in_units(unit)).collect(),
        weights: cluster.iter().map(|pole| pole.weight.in_units(heaviest)).collect(),
    };
    // Nodes far smaller than the unit wait until the large ones have left the cluster.
    let in_range = |&i: &usize| places[i].exponent.max(cluster[i].weight.exponent) > unit - 400;
    // Where more nodes have gathered than there are roots, their weights dwarf their gaps and the
    // iteration cannot part them. One of them a round starts far away.
    let crowding = |&i: &usize| cluster[i].weight.exponent.min(unit) - cluster[i].gap;
    let surplus = (0..cluster.len()).max_by_key(crowding).filter(|i| crowding(i) > SURPLUS_BITS);
    // A start beside the node breaks any symmetry that would trap the points on a line.
    let start = |(i, pole): (usize, &Pole)| {
        let (limit, shrink) = if surplus == Some(i) { (unit, 0) } else { (pole.gap, 8) };
        let aside =
            Normalised::new(Complex64::new(0.6, 0.8), pole.weight.exponent.min(limit) - shrink);
        equation.nodes.get(i) + aside.in_units(unit)
    };
    let mut points: Points = cluster.iter().enumerate().map(start).collect();
    iterate(&equation, &mut points, (0..cluster.len()).filter(in_range).collect(), SWEEPS)?;
    let moved = |i| (in_range(&i) && points.get(i) != equation.nodes.get(i)).then(|| points.get(i));
    Ok((0..cluster.len()).map(moved).collect())
}
