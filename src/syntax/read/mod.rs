//! Readers: text to formulas.
