//! The loop of a simultaneous iteration: eight roots at a time, finished roots dropped, threads for
//! large degrees. A sweep costs the degree times the number of unfinished roots.

use std::sync::LazyLock;

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f64x8, mask64x8};
use num_complex::Complex64;
use rayon::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

use super::lanes::{LANES, Lanes};
use crate::error::Result;
use crate::limits::spend;

/// From this many points on, all corrections of a sweep are taken from the same positions, so
/// that they can be shared among any number of threads with one outcome.
const LARGE: usize = 768;

/// The pairs of points that make a task worth handing to a thread.
const TASK: usize = 100_000;

/// The points that are moved towards the roots.
#[derive(Clone)]
pub(super) struct Points {
    pub(super) re: Vec<f64>,
    pub(super) im: Vec<f64>,
}

impl Points {
    pub(super) fn get(&self, index: usize) -> Complex64 {
        Complex64::new(self.re[index], self.im[index])
    }

    #[inline(always)]
    pub(super) fn gather<S: Simd>(&self, simd: S, indices: &[usize; LANES]) -> Lanes<S> {
        // `map` on an array is not always inlined into a vector kernel.
        let (mut re, mut im) = ([0.0; LANES], [0.0; LANES]);
        for (lane, &i) in indices.iter().enumerate() {
            (re[lane], im[lane]) = (self.re[i], self.im[i]);
        }
        Lanes { re: f64x8::load_array(simd, re), im: f64x8::load_array(simd, im) }
    }
}

impl FromIterator<Complex64> for Points {
    fn from_iter<I: IntoIterator<Item = Complex64>>(points: I) -> Points {
        let (re, im) = points.into_iter().map(|z| (z.re, z.im)).unzip();
        Points { re, im }
    }
}

/// What one step found for eight points.
pub(super) struct Step<S: Simd> {
    pub(super) next: Lanes<S>,
    /// The points that this precision cannot improve; they stay where they are.
    pub(super) finished: mask64x8<S>,
    /// For a finished point, a bound on its error.
    pub(super) bound: f64x8<S>,
}

/// A rule that moves each point, given all of them.
pub(super) trait Iteration: Sync {
    /// The pairs of points that are charged as one step of work.
    const PAIRS_PER_STEP: usize;

    fn step<S: Simd>(&self, simd: S, points: &Points, indices: &[usize; LANES]) -> Step<S>;
}

/// A [`Step`] out of the registers.
struct Outcome {
    re: [f64; LANES],
    im: [f64; LANES],
    bound: [f64; LANES],
    finished: u64,
}

fn advance(level: Level, rule: &impl Iteration, points: &Points, block: &[usize]) -> Outcome {
    let indices = std::array::from_fn(|lane| block[lane.min(block.len() - 1)]);
    dispatch!(level, simd => {
        let Step { next, finished, bound } = rule.step(simd, points, &indices);
        Outcome { re: *next.re, im: *next.im, bound: *bound, finished: finished.to_bitmask() }
    })
}

/// `None` where no thread can start, which would make rayon's global pool panic.
static POOL: LazyLock<Option<ThreadPool>> = LazyLock::new(|| ThreadPoolBuilder::new().build().ok());

/// One step of a rule for a block of the points. Behind it, the threads are compiled only once.
type Advance<'a> = &'a (dyn Fn(&Points, &[usize]) -> Outcome + Sync);

fn advance_all(advance: Advance, points: &Points, active: &[usize]) -> Vec<Outcome> {
    let advance = |block| advance(points, block);
    let blocks_per_task = TASK.div_ceil(LANES * points.re.len());
    // A worker that waits takes up other tasks, which would then spend this problem's budget.
    let shared =
        active.len() >= 2 * LANES * blocks_per_task && rayon::current_thread_index().is_none();
    match shared.then(|| POOL.as_ref()).flatten() {
        Some(pool) => pool.install(|| {
            active.par_chunks(LANES).with_min_len(blocks_per_task).map(advance).collect()
        }),
        None => active.chunks(LANES).map(advance).collect(),
    }
}

/// Moves the `active` points for at most `sweeps`, and gives the error bound of each point:
/// infinity where it did not finish.
pub(super) fn iterate<I: Iteration>(
    rule: &I,
    points: &mut Points,
    mut active: Vec<usize>,
    sweeps: usize,
) -> Result<Vec<f64>> {
    let (level, count) = (Level::new(), points.re.len());
    let advance: Advance = &|points, block| advance(level, rule, points, block);
    let mut bounds = vec![f64::INFINITY; count];
    let mut unfinished = Vec::with_capacity(active.len());
    for _ in 0..sweeps {
        if active.is_empty() {
            break;
        }
        spend(
            (2 + active.len().next_multiple_of(LANES) * (count + 16) / I::PAIRS_PER_STEP) as u64,
        )?;
        let together =
            if count < LARGE { Vec::new() } else { advance_all(advance, points, &active) };
        let mut together = together.into_iter();
        for block in active.chunks(LANES) {
            let outcome = together.next().unwrap_or_else(|| advance(points, block));
            for (lane, &index) in block.iter().enumerate() {
                let (re, im) = (outcome.re[lane], outcome.im[lane]);
                if outcome.finished >> lane & 1 == 1 {
                    bounds[index] = outcome.bound[lane];
                } else if re.abs() + im.abs() < 1e150 {
                    (points.re[index], points.im[index]) = (re, im);
                    unfinished.push(index);
                }
            }
        }
        std::mem::swap(&mut active, &mut unfinished);
        unfinished.clear();
    }
    Ok(bounds)
}
