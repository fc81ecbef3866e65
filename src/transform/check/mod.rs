//! Numerical checks that share nothing with the rules.
