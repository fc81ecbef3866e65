//! Dense polynomials over the integers: arithmetic, gcd, factoring and real roots.

mod cyclotomic;
mod dense;
mod factor;
mod finite_factor;
mod finite_field;
mod gcd;
mod hensel;
mod peel;
mod recombine;
#[cfg(test)]
mod samples;
mod zassenhaus;

pub(crate) use dense::ZPoly;
