//! Seeded random choices for the generators of problems.

use proptest::prelude::RngExt;
use proptest::test_runner::{RngAlgorithm, TestRng};

pub struct Draw(TestRng);

impl Draw {
    pub fn seeded(seed: u64) -> Draw {
        Draw(TestRng::from_seed(RngAlgorithm::ChaCha, &[seed.to_le_bytes(); 4].concat()))
    }

    pub fn between(&mut self, low: i64, high: i64) -> i64 {
        self.0.random_range(low..=high)
    }

    pub fn one_in(&mut self, n: i64) -> bool {
        self.between(1, n) == 1
    }

    pub fn pick<'a>(&mut self, choices: &[&'a str]) -> &'a str {
        choices[self.0.random_range(0..choices.len())]
    }

    /// Between `low` and `high` draws of `item`, joined by `separator`.
    pub fn several(
        &mut self,
        low: i64,
        high: i64,
        separator: &str,
        mut item: impl FnMut(&mut Draw) -> String,
    ) -> String {
        (0..self.between(low, high)).map(|_| item(self)).collect::<Vec<_>>().join(separator)
    }

    /// A positive number, most often a small whole one.
    pub fn size(&mut self) -> String {
        match self.between(0, 11) {
            0 | 1 => format!("({}/{})", self.between(1, 7), self.between(2, 5)),
            2 => self.pick(&["sqrt(2)", "sqrt(3)", "pi", "(pi/2)"]).into(),
            _ => self.between(1, 5).to_string(),
        }
    }

    pub fn signed(&mut self) -> String {
        if self.one_in(3) { format!("(-{})", self.size()) } else { self.size() }
    }

    /// A product of linear and quadratic factors in `x`, some of them repeated.
    pub fn denominator(&mut self, x: &str, most: i64, number: fn(&mut Draw) -> String) -> String {
        self.several(1, most, "*", |draw| {
            let factor = match draw.between(0, 9) {
                0 => x.to_string(),
                1..=5 => format!("({x} + {})", number(draw)),
                6 => format!("({x}^2 + {})", number(draw)),
                7 | 8 => format!("({x}^2 + {}*{x} + {})", number(draw), number(draw)),
                _ => format!(
                    "({x}^{} + {}*{x} + {})",
                    draw.between(3, 4),
                    draw.between(0, 2),
                    draw.between(1, 3)
                ),
            };
            if draw.one_in(4) { format!("{factor}^{}", draw.between(2, 3)) } else { factor }
        })
    }

    pub fn polynomial(&mut self, x: &str, degree: i64) -> String {
        let lower: String =
            (0..degree).map(|k| format!(" + ({})*{x}^{k}", self.between(-6, 9))).collect();
        format!("({}*{x}^{degree}{lower})", self.between(1, 4))
    }
}
