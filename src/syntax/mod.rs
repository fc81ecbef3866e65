//! The readers and writers of each notation.

mod read;
mod write;

pub use read::*;
pub use write::*;
