//! Floating-point numbers longer than a machine word.

mod complex;
mod functions;
mod real;
#[cfg(test)]
mod tests;

pub(crate) use complex::LongComplex;
pub(crate) use real::Float;
