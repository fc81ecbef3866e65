//! The letters behind a number in SPICE: a scale, the decimals of `4k7`, and a unit.

use crate::error::Result;
use crate::expr::Expr;
use crate::number::Rat;

/// The longer of two that start alike comes first.
#[rustfmt::skip]
const SCALES: [(&str, &str); 13] = [
    ("meg", "1e6"), ("mil", "25.4e-6"), ("t", "1e12"), ("g", "1e9"), ("k", "1e3"), ("m", "1e-3"),
    ("u", "1e-6"), ("µ", "1e-6"), ("μ", "1e-6"), ("n", "1e-9"), ("p", "1e-12"), ("f", "1e-15"),
    ("", "1"),
];
const UNITS: [&str; 12] = ["", "v", "a", "f", "h", "hz", "s", "sec", "ohm", "ohms", "ω", "r"];

pub(super) struct Number {
    pub(super) value: Expr,
    pub(super) is_decimal: bool,
    pub(super) is_scaled: bool,
    /// Whether the letters behind the scale, if there are any, are a known unit.
    pub(super) is_plain: bool,
    /// What to write instead, where the letters are often meant otherwise.
    pub(super) pitfall: Option<&'static str>,
}

impl Number {
    pub(super) fn read(mantissa: &str, suffix: &str) -> Result<Number> {
        let lower = suffix.to_lowercase();
        let (scale, factor) =
            SCALES.into_iter().find(|(x, _)| lower.starts_with(x)).unwrap_or_default();
        let is_whole = mantissa.bytes().all(|b| b.is_ascii_digit());
        let point = if scale.is_empty() && lower.starts_with('r') { 1 } else { scale.len() };
        let unit = lower[point..]
            .trim_start_matches(|c: char| is_whole && point > 0 && c.is_ascii_digit());
        let decimals = &lower[point..lower.len() - unit.len()];
        let digits = if decimals.is_empty() { mantissa } else { &format!("{mantissa}.{decimals}") };
        let pitfall = match suffix {
            "F" => Some("a farad has no letter"),
            _ if scale == "m" && suffix.starts_with('M') => Some("mega is `Meg`"),
            _ => None,
        };
        Ok(Number {
            value: (Rat::from_decimal(digits)? * Rat::from_decimal(factor)?).into(),
            is_decimal: !is_whole || !decimals.is_empty(),
            is_scaled: !scale.is_empty(),
            is_plain: UNITS.contains(&unit),
            pitfall,
        })
    }
}
