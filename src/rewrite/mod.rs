//! Patterns, rules and the simplifier.
