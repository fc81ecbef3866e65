//! The library alone, from text to text: `cargo bench`. The race against peers is in `race/`.

use divan::{Bencher, black_box};
use heaviside::{Answer, Expr, Result};

fn main() {
    divan::main();
}

fn solve(operation: fn(&Expr) -> Result<Answer>, text: &str) -> String {
    let answer = black_box(text).parse().and_then(|formula| operation(&formula));
    answer.expect("a benchmark's problem has an answer").to_string()
}

#[divan::bench(args = [
    "(s+8)/(s^3+8*s^2+25*s+26)",
    "(s^4+5*s^3+12*s^2+7*s+15)/(s^5+2*s^4+2*s^3+4*s^2+s+2)",
    "(2*s+1)/(s^6+10*s^5+47*s^4+140*s^3+271*s^2+330*s+225)",
    "1/((s+a)*(s+b)*(s+c))",
    "1/sqrt(s^2+2*s+5)",
    "exp(-2*sqrt(s))/(s*(sqrt(s)+3))",
])]
fn ilaplace(text: &str) -> String {
    solve(heaviside::ilaplace, text)
}

#[divan::bench(args = ["4*t^2*exp(-3*t)*sin(5*t)+t*cos(2*t)+3*exp(-t)", "t*exp(-t)*besselj(0,3*t)", "abs(sin(2*t))"])]
fn laplace(text: &str) -> String {
    solve(heaviside::laplace, text)
}

#[divan::bench(args = ["rect(t/2)*cos(20*pi*t)", "exp(-a*abs(t))", "t*exp(-pi*t^2)"])]
fn fourier(text: &str) -> String {
    solve(heaviside::fourier, text)
}

#[divan::bench]
fn refusal() -> bool {
    "exp(-t)*sin(t)/(1+log(1+t^2))"
        .parse()
        .and_then(|formula| heaviside::laplace(&formula))
        .is_err()
}

#[divan::bench(args = [20, 100, 1000])]
fn roots(bencher: Bencher, degree: u64) {
    // A multiplicative hash spreads the coefficients evenly over -100 to 100.
    let coefficient =
        |k: u64| ((k + 1).pow(2).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 40) as f64 % 200.0 - 99.5;
    let coefficients: Vec<f64> = (0..=degree).map(coefficient).collect();
    bencher.bench(|| {
        heaviside::polynomial_roots(black_box(&coefficients), &[], 12).expect("the roots are found")
    });
}
