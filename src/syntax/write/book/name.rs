//! A name as a stem, which may be Greek, and a subscript.

use super::Edge;
use crate::expr::Symbol;

pub(in crate::syntax::write) struct Name<'a> {
    pub stem: &'a str,
    /// Empty if there is none.
    pub subscript: &'a str,
}

/// The Greek letters that TeX has a command for.
#[rustfmt::skip]
const GREEK: [(&str, &str); 38] = [
    ("omega", "ω"), ("tau", "τ"), ("zeta", "ζ"), ("alpha", "α"), ("beta", "β"), ("gamma", "γ"),
    ("delta", "δ"), ("epsilon", "ε"), ("eta", "η"), ("theta", "θ"), ("iota", "ι"), ("kappa", "κ"),
    ("lambda", "λ"), ("mu", "μ"), ("nu", "ν"), ("xi", "ξ"), ("pi", "π"), ("rho", "ρ"),
    ("sigma", "σ"), ("upsilon", "υ"), ("phi", "φ"), ("chi", "χ"), ("psi", "ψ"), ("Gamma", "Γ"),
    ("Delta", "Δ"), ("Theta", "Θ"), ("Lambda", "Λ"), ("Xi", "Ξ"), ("Pi", "Π"), ("Sigma", "Σ"),
    ("Upsilon", "Υ"), ("Phi", "Φ"), ("Psi", "Ψ"), ("Omega", "Ω"), ("varphi", "φ"),
    ("varepsilon", "ε"), ("vartheta", "ϑ"), ("varrho", "ϱ"),
];

/// The letter that `word` names.
pub(crate) fn greek(word: &str) -> Option<&'static str> {
    GREEK.iter().find(|(name, _)| *name == word).map(|(_, letter)| *letter)
}

impl Name<'_> {
    pub fn of(symbol: &Symbol) -> Name<'_> {
        let name = symbol.name();
        let (stem, subscript) = match name.split_once('_') {
            Some((stem, subscript)) if !subscript.is_empty() => (stem, subscript),
            _ => name.split_at(name.trim_end_matches(|c: char| c.is_ascii_digit()).len()),
        };
        Name { stem, subscript }
    }

    pub(super) fn edge(&self) -> Edge {
        match (self.stem.as_bytes(), self.subscript.as_bytes()) {
            ([_, _, ..], _) if greek(self.stem).is_none() => Edge::Word,
            ([letter], []) if b"abckmnstzABCKLRT".contains(letter) => Edge::Letter,
            ([letter], _) if b"abckmABCR".contains(letter) => Edge::Letter,
            _ => Edge::Callable,
        }
    }
}
