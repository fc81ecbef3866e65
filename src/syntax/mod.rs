//! The readers and writers of each notation.

mod read;
#[cfg(test)]
mod tests;
mod write;

pub(crate) use read::*;
pub use write::*;
