//! Floating-point numbers longer than a machine word.
