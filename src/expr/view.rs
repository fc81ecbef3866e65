//! What a program may see of a formula, and do with it.
