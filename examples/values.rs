//! Evaluates an inverse transform at a million points, and prints the best of nine times in
//! seconds and the sum of the values.

use std::time::Instant;

use heaviside::{Evaluator, ilaplace};

fn main() -> heaviside::Result<()> {
    let transform = std::env::args().nth(1).unwrap_or_else(|| "1/(s^2 + s + 1)".into());
    let signal = Evaluator::new(ilaplace(&transform.parse()?)?.formula(), "t")?;
    let times: Vec<f64> = (0..1_000_000).map(|k| f64::from(k) / 1e5).collect();
    let (mut best, mut values) = (f64::INFINITY, Vec::new());
    for _ in 0..9 {
        let start = Instant::now();
        values = signal.values(&times);
        best = best.min(start.elapsed().as_secs_f64());
    }
    println!("{best} {}", values.iter().sum::<f64>());
    Ok(())
}
