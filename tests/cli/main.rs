//! The commands, run as a user runs them. All tests are one program, so that it is linked once.

#![cfg(feature = "cli")]

mod bounds;
mod files;
mod manual;
mod pipes;
mod released;
mod shell;
mod snapshots;
