//! Seeded random signals of finite energy, and the laws that their transforms obey.

use num_complex::Complex64;

use super::read;
use crate::check::Verdict;
use crate::expr::{Expr, Symbol, approximate};
use crate::problem::{Convention, Options, Value};

const CONVENTIONS: [Convention; 3] = [Convention::Hertz, Convention::Omega, Convention::Unitary];
const POINTS: [f64; 6] = [-3.37, -1.21, -0.43, 0.29, 0.83, 2.61];

/// A linear congruential generator.
struct Dice(u64);

impl Dice {
    fn pick<'a>(&mut self, choices: &[&'a str]) -> &'a str {
        self.0 =
            self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        choices[(self.0 >> 33) as usize % choices.len()]
    }

    fn term(&mut self, shapes: &[&str]) -> String {
        let place = format!(
            "({}*t + {})",
            self.pick(&["1", "-1", "2", "1/2"]),
            self.pick(&["0", "0", "1", "-3/2"])
        );
        let shape = self.pick(shapes).replace('y', &place);
        format!(
            "{}*{shape}*{}",
            self.pick(&["1", "-2", "3/2", "j"]),
            self.pick(&["1", "1", "1", "t", "cos(2*t)", "exp(3*j*t)"])
        )
    }

    fn signal(&mut self, shapes: &[&str]) -> Expr {
        read(&format!("{} + {}", self.term(shapes), self.term(shapes)))
    }
}

const PIECEWISE: &[&str] =
    &["rect(y)", "tri(y)", "exp(-y)*u(y)", "exp(-abs(y))", "y*exp(2*y)*u(-y)"];
const ANY: &[&str] = &[
    "rect(y)",
    "tri(y)",
    "exp(-y)*u(y)",
    "exp(-abs(y))",
    "sinc(y)^2",
    "exp(-y^2)",
    "1/(1 + y^2)",
    "sech(y)",
    "u(y)",
    "sgn(y)",
];

fn value(x: &Expr, variable: Symbol, point: f64) -> Complex64 {
    approximate(x, &[(variable, point.into())]).unwrap_or_else(|| panic!("{x} at {point}"))
}

fn assert_close(got: Complex64, wanted: Complex64, about: &Expr) {
    assert!((got - wanted).norm() <= 1e-8 * (1.0 + wanted.norm()), "{about}: {got}, not {wanted}");
}

#[test]
fn the_inverse_undoes_the_transform() {
    let mut dice = Dice(1);
    for convention in CONVENTIONS.into_iter().cycle().take(24) {
        let (x, options) = (dice.signal(ANY), Options::new().convention(convention));
        let spectrum = options.fourier(&x).unwrap_or_else(|error| panic!("{x}: {error}"));
        let back =
            options.ifourier(spectrum.exact()).unwrap_or_else(|error| panic!("{x}: {error}"));
        for t in POINTS {
            assert_close(value(back.exact(), Symbol::T, t), value(&x, Symbol::T, t), &x);
        }
    }
}

#[test]
fn the_three_conventions_agree() {
    let (mut dice, turn) = (Dice(2), std::f64::consts::TAU);
    for _ in 0..12 {
        let x = dice.signal(ANY);
        let [hertz, omega, unitary] = CONVENTIONS
            .map(|convention| Options::new().convention(convention).fourier(&x).unwrap());
        for w in POINTS {
            let wanted = value(omega.exact(), Symbol::W, w);
            assert_close(value(hertz.exact(), Symbol::F, w / turn), wanted, &x);
            assert_close(value(unitary.exact(), Symbol::W, w) * turn.sqrt(), wanted, &x);
        }
    }
}

/// The energy comes from the square in time; the density is summed here by the midpoint rule.
#[test]
fn parseval_s_theorem_holds() {
    let mut dice = Dice(3);
    for _ in 0..6 {
        let x = dice.signal(&["tri(y)", "exp(-abs(y))", "y*exp(2*y)*u(-y)"]);
        let answer = crate::energy(&x).unwrap_or_else(|error| panic!("{x}: {error}"));
        let Some(Value::Formula(density)) = answer.detail("density") else {
            panic!("{x} has no density")
        };
        let points: Vec<f64> = (-2000..2000).map(|k| (f64::from(k) + 0.5) / 64.0).collect();
        let area =
            crate::Evaluator::new(density, "f").unwrap().values(&points).iter().sum::<f64>() / 64.0;
        let energy = value(answer.exact(), Symbol::F, 0.0).re;
        assert!((area - energy).abs() < 1e-4 * energy, "{x}: {area}, not {energy}");
    }
}

#[test]
fn convolutions_are_their_integrals() {
    let mut dice = Dice(4);
    for _ in 0..10 {
        let (x, y) = (
            read(&dice.term(PIECEWISE)),
            read(&dice.term(&["rect(y)", "exp(-abs(y))", "u(y)", "sgn(y)", "y"])),
        );
        let answer = Options::new()
            .two_sided(true)
            .convolve(&x, &y)
            .unwrap_or_else(|error| panic!("{x}, {y}: {error}"));
        assert_eq!(answer.check(), Verdict::Agrees, "{x}, {y}: {answer}");
    }
}
