//! poly/integer
