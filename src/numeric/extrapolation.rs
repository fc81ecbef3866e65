//! Limits of sequences by Wynn's epsilon algorithm, O(n²), and sums of slowly converging series.

use errorfunctions::RealErrorFunctions;
use num_complex::Complex64;

use super::estimate::Estimate;

/// Only this many of the latest members count: earlier ones may follow another law.
const MEMORY: usize = 25;

/// The limit of a sequence that is a constant plus geometric sequences, growing ones included.
pub(super) fn extrapolate(sequence: &[Complex64]) -> Estimate {
    let mut column = sequence[sequence.len().saturating_sub(MEMORY)..].to_vec();
    let mut before = vec![Complex64::ZERO; column.len()];
    let mut best = Estimate::UNKNOWN;
    for order in 0.. {
        let [.., first, second, last] = column[..] else { break };
        let error = (last - second).l1_norm() + (last - first).l1_norm();
        if order % 2 == 0 && error < best.error {
            best = Estimate { value: last, error };
        }
        for (i, pair) in column.windows(2).enumerate() {
            before[i] = before[i + 1] + (pair[1] - pair[0]).finv();
        }
        before.truncate(column.len() - 1);
        std::mem::swap(&mut before, &mut column);
    }
    best
}

/// Falls smoothly from 1 to 0 as `x` goes from 0 to 1.
///
/// Cut off in this way, the oscillating part of a sum or an integral converges faster than any
/// power, and what is left is a series in powers of the place of the cut, fit for extrapolation.
pub(super) fn fade(x: f64) -> f64 {
    0.5 * RealErrorFunctions::erfc(11.0 * (x - 0.5))
}

/// The sum from 0 on of terms that fall like a power, oscillating or not.
pub(crate) fn slow_series(mut term: impl FnMut(u32) -> Estimate) -> Estimate {
    let mut head: Estimate = (0..16).map(&mut term).sum();
    let (mut sums, mut best, mut last_peak) = (Vec::new(), Estimate::UNKNOWN, f64::INFINITY);
    for start in (4..14).map(|k| 1u32 << k) {
        let (mut faded, mut peak) = (head, 0.0f64);
        for k in 0..start {
            let next = term(start + k);
            faded += next * fade(f64::from(k) / f64::from(start));
            head += next;
            peak = peak.max(next.size());
        }
        if !head.is_known() {
            break;
        }
        let settling = match sums[..] {
            [.., first, second] => {
                let step = |a: Complex64, b: Complex64| (a - b).l1_norm();
                step(faded.value, second) < 0.95 * step(second, first) + 8.0 * head.error
            }
            _ => false,
        };
        sums.push(faded.value);
        let limit = extrapolate(&sums).widened(head.error);
        if settling && peak < 0.95 * last_peak && limit.error < best.error {
            best = limit;
        }
        if best.error < 1e-13 * best.size() + 4.0 * head.error {
            break;
        }
        last_peak = peak;
    }
    best
}
