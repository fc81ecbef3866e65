//! The modulus of a complex formula.
