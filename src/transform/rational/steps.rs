//! The partial-fraction expansion as a textbook works it.
