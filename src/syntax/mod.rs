//! The readers and writers of each notation.

mod read;
#[cfg(test)]
mod tests;
mod write;

pub use read::*;
pub use write::*;
