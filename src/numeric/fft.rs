//! The fast Fourier transform and the chirp-z transform, each with a bound on its rounding error.

use std::f64::consts::TAU;

use num_complex::Complex64;
use rustfft::FftPlanner;

/// The error of a transform with these values: that of the largest, and noise from all of them.
fn rounding(values: &[Complex64]) -> f64 {
    let peak = values.iter().fold(0.0, |peak, z| z.l1_norm().max(peak));
    let mean = values.iter().map(|z| (z / peak).norm_sqr()).sum::<f64>() / values.len() as f64;
    let noise = if peak > 0.0 { mean.sqrt() * (values.len() as f64).log2() } else { 0.0 };
    1e-15 * peak * (1.0 + noise) + f64::MIN_POSITIVE
}

/// The inverse is divided by the length.
pub(crate) fn transform(mut values: Vec<Complex64>, is_inverse: bool) -> (Vec<Complex64>, f64) {
    let (mut planner, count) = (FftPlanner::new(), values.len());
    if is_inverse {
        planner.plan_fft_inverse(count).process(&mut values);
        values.iter_mut().for_each(|z| *z /= count as f64);
    } else {
        planner.plan_fft_forward(count).process(&mut values);
    }
    let error = rounding(&values);
    (values, error)
}

/// The spectrum at `count` frequencies from `first` on, in cycles per sample, by Bluestein's
/// convolution.
pub(crate) fn chirp_z(
    samples: &[Complex64],
    [first, step]: [f64; 2],
    count: usize,
) -> (Vec<Complex64>, f64) {
    let (size, longest) = ((samples.len() + count).next_power_of_two(), samples.len().max(count));
    let turned = |turns: f64| Complex64::cis(-TAU * turns.fract());
    let chirp = |k: usize| turned(step * (k * k) as f64 / 2.0);
    let (mut signal, mut filter) = (vec![Complex64::ZERO; size], vec![Complex64::ZERO; size]);
    for (n, x) in samples.iter().enumerate() {
        signal[n] = x * turned(first * n as f64) * chirp(n);
        filter[(size - n) % size] = chirp(n).conj();
    }
    (0..count).for_each(|k| filter[k] = chirp(k).conj());
    let [signal, filter] = [signal, filter].map(|x| transform(x, false).0);
    let (sums, error) = transform(signal.iter().zip(filter).map(|(x, y)| x * y).collect(), true);
    // Each angle is rounded in proportion to its whole turns.
    let turns = 1.0 + (first.abs() + step.abs() * longest as f64) * longest as f64;
    let mass: f64 = samples.iter().map(|x| x.norm()).sum();
    (
        sums.iter().take(count).enumerate().map(|(k, x)| x * chirp(k)).collect(),
        10.0 * error + 2e-15 * turns * mass,
    )
}
