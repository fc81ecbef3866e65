//! The program that a formula was copied from, where the same spelling differs between programs.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Origin {
    Matlab,
    Sympy,
    /// Python that shows no sign of SymPy.
    Python,
    Mathematica,
    Maple,
}

/// Spellings that give a program away; the first that occurs counts.
#[rustfmt::skip]
const MARKS: [(Origin, &[&str]); 3] = [
    (Origin::Sympy, &["sympy.", "sp.", "sym.", "Symbol(", "Rational(", "DiracDelta(", "Heaviside(", "Piecewise(", "Derivative("]),
    (Origin::Python, &["**", "np.", "numpy."]),
    (Origin::Matlab, &[".*", "./", ".^"]),
];

impl Origin {
    pub(super) fn of(text: &str) -> Option<Origin> {
        let shows = |marks: &[&str]| marks.iter().any(|mark| text.contains(mark));
        MARKS.iter().find(|(_, marks)| shows(marks)).map(|(origin, _)| *origin)
    }

    /// The program of the module whose prefix `before` ends in.
    pub(crate) fn of_module(before: &str) -> Option<Origin> {
        let module = before.strip_suffix('.')?.rsplit(|c: char| !c.is_alphabetic()).next()?;
        match module {
            "sympy" | "sp" | "sym" | "smp" => Some(Origin::Sympy),
            "numpy" | "np" | "special" => Some(Origin::Python),
            _ => None,
        }
    }
}
