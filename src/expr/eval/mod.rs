//! Numerical values of formulas.
