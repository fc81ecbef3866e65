//! Values with an SI prefix or a unit, as a circuit diagram has them: `4.7k`, `100 nF`, `4k7`.

use crate::expr::{Expr, Func, Symbol};

#[rustfmt::skip]
const PREFIXES: [(&str, i32); 14] = [
    ("meg", 6), ("Meg", 6), ("MEG", 6), ("f", -15), ("p", -12), ("n", -9), ("u", -6), ("µ", -6),
    ("μ", -6), ("m", -3), ("k", 3), ("K", 3), ("M", 6), ("G", 9),
];

/// The units that cannot be parameters come first.
const UNITS: [&str; 13] =
    ["Ω", "\u{2126}", "ohm", "ohms", "Ohm", "Ohms", "Hz", "F", "H", "V", "A", "s", "W"];
const DISTINCT_UNITS: usize = 7;

pub(super) struct Quantity {
    /// The number alone, as a formula.
    pub(super) number: String,
    /// The letter that would make the value a product, if it is a parameter of the problem.
    pub(super) letter: Option<Symbol>,
}

/// The value of the parameter `name`, if it is a number with a prefix or a unit.
pub(super) fn read(name: &str, value: &str) -> Option<Quantity> {
    let value = value.trim();
    let (number, rest) =
        value.split_at(value.find(|c: char| !c.is_ascii_digit() && !"-.,".contains(c))?);
    number.replace(',', ".").parse::<f64>().ok()?;
    let (rest, element) = (rest.trim_start(), name.trim().chars().next()?);
    let quantity = |digits: &str, power: i32, letter: &str| {
        let point = if digits.is_empty() { "" } else { "." };
        let letter = Symbol::new(&letter.replace(['µ', 'μ'], "mu"));
        Some(Quantity { number: format!("{number}{point}{digits}*10^({power})"), letter })
    };
    if UNITS[..DISTINCT_UNITS].contains(&rest) {
        return quantity("", 0, "");
    } else if matches!((element, rest), ('C', "F") | ('L', "H") | ('V', "V") | ('I', "A")) {
        return quantity("", 0, rest);
    }
    let (after, power) =
        PREFIXES.iter().find_map(|(x, power)| Some((rest.strip_prefix(x)?, *power)))?;
    let is_decimals = after.bytes().all(|b| b.is_ascii_digit()) && !number.contains(['.', ',']);
    match after {
        _ if UNITS.contains(&after) => quantity("", power, ""),
        _ if !matches!(element, 'R' | 'L' | 'C') => None,
        _ if after.is_empty() || is_decimals => quantity(after, power, rest),
        _ => None,
    }
}

/// Whether `name` is calculated with in `x`, and is not just a bound of a sum, an integral or a case.
pub(super) fn is_operand(x: &Expr, name: Symbol) -> bool {
    let is_alone = |bound: &Expr| bound.body().iter().all(|x| x.as_sym().is_some());
    let inner = |part: &Expr| is_operand(part, name);
    match x.as_call() {
        _ if !x.has(name) => false,
        Some((Func::Sum | Func::Integral, [body, bounds @ ..])) => {
            inner(body) || bounds.iter().filter(|x| !is_alone(x)).any(inner)
        }
        Some((func, sides)) if func.is_relation() && func != Func::Equal => {
            sides.iter().filter(|x| !is_alone(x)).any(inner)
        }
        _ => x.as_sym().is_some() || x.children().iter().any(inner),
    }
}
